"""Two-winding transformers and autotransformers."""

from collections.abc import Callable, Iterator

import numpy as np

from sccverify.arrays import Complexes, Floats, Texts, filled
from sccverify.iec60909 import impedances
from sccverify.messages import Message
from sccverify.study.columns import Choice, NameIn, Number, Terminal, Text, YesNo
from sccverify.study.elements.element import Z0_CONFIRMED, Formula, Models, Step
from sccverify.study.elements.generator import GeneratorModel
from sccverify.study.elements.line import OR_A_TYPE
from sccverify.study.elements.stamps import Stamp, Variant, at_each_terminal, series_admittance
from sccverify.study.elements.winding_model import WoundModel
from sccverify.study.elements.windings import AS_THE_GROUP, CORES, Pair, WoundTable
from sccverify.study.review import Review


class Transformers(WoundTable, name="transformers", row="Transformer"):
    hv_bus = Terminal("Bus of the high-voltage winding")
    lv_bus = Terminal("Bus of the low-voltage winding")
    type = Text("A catalog id; or give the nameplate")
    sr_mva = Number("Rated power", nameplate=True, gt=0)
    ur_hv_kv = Number("Rated high voltage", nameplate=True, gt=0)
    ur_lv_kv = Number("Rated low voltage", nameplate=True, gt=0)
    uk_percent = Number("Short-circuit voltage", nameplate=True, gt=0)
    ukr_percent = Number("Its resistive part; or give pk_kw", nameplate=True)
    pk_kw = Number("Load losses", nameplate=True, ge=0)
    uk_min_percent = Number("Least uk over the taps, for max cases", "uk_percent", nameplate=True, gt=0)
    uk_max_percent = Number("Greatest uk over the taps, for min cases", "uk_percent", nameplate=True, gt=0)
    uk_tolerance_percent = Number("Tolerance on uk", "0, or by the setting uk_tolerance", ge=0, le=30)
    vector_group = Text("Such as YNd11, Dyn5 or YNa0; needed for earth faults")
    uk0_percent = Number("Zero-sequence uk", "star–delta only: from uk_percent", nameplate=True, gt=0)
    ukr0_percent = Number("Its resistive part", "ukr_percent", nameplate=True)
    uk0_hv_open_percent = Number(
        "Zero-sequence uk of the HV winding, with the other open", nameplate=True, gt=0
    )
    uk0_lv_open_percent = Number(
        "Zero-sequence uk of the LV winding, with the other open", nameplate=True, gt=0
    )
    ukr0_hv_open_percent = Number("Resistive part of uk0_hv_open_percent", "ukr0_percent", nameplate=True)
    ukr0_lv_open_percent = Number("Resistive part of uk0_lv_open_percent", "ukr0_percent", nameplate=True)
    z0_confirmed = YesNo(Z0_CONFIRMED, "true")
    core = Choice(
        CORES, "Kind of core; a three-limb core lets zero-sequence flux through the tank", "three_limb"
    )
    earthed_hv = YesNo("Whether the HV neutral is earthed", AS_THE_GROUP)
    earthed_lv = YesNo("Whether the LV neutral is earthed", AS_THE_GROUP)
    rn_hv_ohm = Number("Resistance in the HV neutral", "0", ge=0)
    xn_hv_ohm = Number("Reactance in the HV neutral", "0", ge=0)
    rn_lv_ohm = Number("Resistance in the LV neutral", "0", ge=0)
    xn_lv_ohm = Number("Reactance in the LV neutral", "0", ge=0)
    oltc = YesNo("Whether a unit transformer has an on-load tap changer", "false")
    pt_percent = Number("Off-load tap of a unit transformer", "0", gt=-50, lt=50)
    tap_percent = Number("Tap position, as a change of the HV voltage", "0", gt=-50, lt=50)
    lv_bus_name = NameIn(lv_bus)

    title = Message("Two-winding transformers")
    sides = ("hv", "lv")
    alternatives = (((ukr_percent,), (pk_kw,)),)
    caption = (sr_mva,)

    @property
    def pairs(self) -> list[Pair]:
        ukr_percent = filled(self.ukr_percent, self.pk_kw / (10 * self.sr_mva))
        return [
            Pair("", (0, 1), self.sr_mva, self.uk_percent, ukr_percent, self.uk0_percent, self.ukr0_percent)
        ]

    @property
    def symbols(self) -> Texts:
        return np.where(self.connections.auto, "auto", "transformer").astype(object)

    def check(self, review: Review) -> None:
        super().check(review)
        review.need(Transformers.ukr_percent, Transformers.pk_kw, way_out=OR_A_TYPE)
        review.below(Transformers.uk_min_percent, Transformers.uk_percent, or_equal=True)
        review.below(Transformers.uk_percent, Transformers.uk_max_percent, or_equal=True)
        kw_per_percent = 10 * self.sr_mva
        review.below_limit(
            Transformers.pk_kw, kw_per_percent * self.uk_percent, "the whole of uk_percent", "The unit is kW."
        )
        own_losses = np.where(self.origin(Transformers.pk_kw) == "", self.pk_kw, np.nan)
        review.agrees(Transformers.ukr_percent, Transformers.pk_kw, own_losses / kw_per_percent)


class TransformerModel(WoundModel[Transformers], table=Transformers):
    """Impedances are in ohms at the low-voltage side, where a tap does not change them."""

    def __init__(self, models: Models) -> None:
        super().__init__(models)
        self.ur_kv[:, 0] *= 1 + filled(self.table.tap_percent, 0.0) / 100
        self.ratio = self.ur_kv[:, 0] / self.ur_kv[:, 1]
        self._rated_ohm = self.table.ur_lv_kv**2 / self.table.sr_mva
        self.correction = self.corrections[0]
        self.in_unit = np.zeros(len(self.table), dtype=bool)
        if self.scenario.generators.active.any():
            generators = models[GeneratorModel]
            self.in_unit[generators.unit_transformers] = True
            self.correction[generators.unit_transformers] = generators.correction[generators.units]

    def impedance_formula(self, row: int) -> Formula | None:
        if self.in_unit[row]:
            return None
        pair = self.pairs[0]
        return Formula(
            "k * (ukr + j * sqrt(uk^2 - ukr^2)) * ur^2 / (100 * sr)",
            {
                "k": ("K_T", self.correction[row]),
                "uk": ("u_k", pair.uk_percent[row]),
                "ukr": ("u_Rr", pair.ukr_percent[row]),
                "ur": ("U_r,LV", self.table.ur_lv_kv[row]),
                "sr": ("S_r", self.table.sr_mva[row]),
            },
        )

    def explain(self, row: int, inside_unit: bool) -> Iterator[Step]:
        yield from super().explain(row, inside_unit)
        if not self.in_unit[row]:
            meaning = Message("Correction factor of {name}", name=self.table.names[row])
            yield Step("K_T", meaning, self.correction[row])

    def stamp(self, variant: Variant) -> Stamp:
        impedance = variant.scaled(self.pairs[0].nameplate_pu) * self._rated_ohm
        outside, inside = self._corrected(lambda factor: series_admittance(factor * impedance, self.ratio))
        no_source = np.zeros(len(self.table), dtype=bool)
        return Stamp(self.buses, outside, at_each_terminal(self.table.active, 2), no_source, {}, inside)

    def zero_stamp(self) -> Stamp:
        """Two stars form a T, whose third leg is the core. Any other earthed winding leads only to earth."""
        table, active, pair = self.table, self.active, self.pairs[0]
        windings = table.connections
        earthed, has_neutral = windings.earthed & active[:, None], windings.earthed | windings.lifted
        floating = windings.auto & ~earthed[:, 0] & active
        two_stars = ~np.any(windings.delta | windings.zigzag | windings.unknown, axis=1)
        in_series = floating | (two_stars & earthed.all(axis=1))
        on_delta = earthed & ~windings.zigzag & windings.delta[:, ::-1]
        on_core = (earthed & ~windings.zigzag & ~on_delta) | floating[:, None]
        zigzag = earthed & windings.zigzag

        # uk0_percent is measured between two stars with neutrals; else at a zigzag's; else at the only one.
        across = has_neutral.all(axis=1) | windings.auto
        series_percent = np.where(two_stars & across, pair.uk0_percent, np.nan)
        own = np.where(across[:, None], windings.zigzag, has_neutral)
        open_percent = filled(self.open_percent, np.where(own, pair.uk0_percent[:, None], np.nan))
        open_percent = filled(
            open_percent, np.where((two_stars & across)[:, None], open_percent[:, ::-1], np.nan)
        )
        measured = ~np.isnan(open_percent)

        by_pair = in_series | np.any(on_delta & ~measured, axis=1)
        pair_pu, gaps = self.zero_pu(pair, by_pair, on_delta.any(axis=1))
        faces_neutral = (two_stars & (series_percent > 0)) | (~two_stars & across)
        unmeasured = ~measured & (
            zigzag | (on_core & ~(faces_neutral | table.given(Transformers.core))[:, None])
        )
        no_series = gaps["uk0_percent"]
        unmeasured &= ~in_series[:, None]
        gaps["uk0_percent"] = no_series[:, None] | unmeasured
        on_core &= ~gaps["uk0_percent"]
        core = self.core_path(open_percent, series_percent, on_core, on_core)
        own_pu = self.open_pu(open_percent, (zigzag | on_delta) & measured)
        shunt_pu = np.where(on_core, core.impedance_pu, np.where(measured, own_pu, pair_pu[:, None]))
        to_earth = (zigzag | on_delta | core.conducts) & ~in_series[:, None]

        through_core = in_series & core.conducts[:, 0]
        in_series &= ~floating | through_core | no_series
        halves_pu = pair_pu[:, None] / 2 * np.ones(3)
        legs_pu = np.where(through_core[:, None], impedances.t_legs(pair_pu, *shunt_pu.T), halves_pu)
        conducts = np.stack([in_series, in_series, through_core], axis=1)
        neutrals = 3 * self.neutrals_ohm(windings)

        def admittance(factor: Floats) -> Complexes:
            at_1_kv = (factor / table.sr_mva)[:, None]
            shunts = np.where(to_earth, 1 / (shunt_pu * at_1_kv * self.ur_kv**2 + neutrals), 0)
            star = self.zero_star(legs_pu * at_1_kv.astype(complex), conducts, neutrals, windings)
            return np.where(in_series[:, None, None], star, shunts[:, :, None] * np.eye(2))

        outside, inside = self._corrected(admittance)
        unknown = windings.unknown & active[:, None]
        joined = to_earth | in_series[:, None] | unknown | unmeasured
        apart = to_earth | unmeasured
        anchored = np.any(unknown | apart, axis=1) | (in_series & ~floating & (through_core | no_series))
        gaps["vector_group"] = unknown.any(axis=1)
        gaps |= self.unconfirmed_z0(table.z0_confirmed)
        return Stamp(self.buses, outside, joined, anchored, gaps, inside, core.may_earth, apart)

    def _corrected(self, admittance: Callable[[Floats], Complexes]) -> tuple[Complexes, Complexes | None]:
        """For faults outside a power station unit, and inside it, where its transformer is uncorrected."""
        inside = admittance(np.where(self.in_unit, 1.0, self.correction)) if self.in_unit.any() else None
        return admittance(self.correction), inside
