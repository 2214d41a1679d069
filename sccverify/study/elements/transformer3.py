"""Three-winding transformers and autotransformers with a tertiary."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from sccverify.arrays import Bools, Complexes, Texts, filled
from sccverify.iec60909 import impedances
from sccverify.messages import Message
from sccverify.study.columns import Choice, Number, Terminal, Text, YesNo
from sccverify.study.elements.element import Z0_CONFIRMED, Models, Step
from sccverify.study.elements.line import OR_A_TYPE
from sccverify.study.elements.stamps import Stamp, Variant, with_gaps
from sccverify.study.elements.winding_model import WoundModel, star_admittance
from sccverify.study.elements.windings import AS_THE_GROUP, CORES, Pair, WoundTable
from sccverify.study.review import Review


class Transformers3(WoundTable, name="transformers3", row="Transformer3"):
    hv_bus = Terminal("Bus of the high-voltage winding")
    mv_bus = Terminal("Bus of the medium-voltage winding")
    lv_bus = Terminal("Bus of the low-voltage winding", "buried or unloaded", required=False)
    type = Text("A catalog id; or give the nameplate")
    ur_hv_kv = Number("Rated high voltage", nameplate=True, gt=0)
    ur_mv_kv = Number("Rated medium voltage", nameplate=True, gt=0)
    ur_lv_kv = Number("Rated low voltage", nameplate=True, gt=0)
    vector_group = Text("Such as YNyn0d5, or YNa0d11 for an autotransformer")
    sr_hv_mv_mva = Number("Power to which the HV–MV figures refer", nameplate=True, gt=0)
    uk_hv_mv_percent = Number("Short-circuit voltage, HV–MV", nameplate=True, gt=0)
    ukr_hv_mv_percent = Number("Its resistive part", nameplate=True)
    uk0_hv_mv_percent = Number("Zero-sequence uk, HV–MV", nameplate=True, gt=0)
    ukr0_hv_mv_percent = Number("Its resistive part", "ukr_hv_mv_percent", nameplate=True)
    sr_hv_lv_mva = Number("Power to which the HV–LV figures refer", nameplate=True, gt=0)
    uk_hv_lv_percent = Number("Short-circuit voltage, HV–LV", nameplate=True, gt=0)
    ukr_hv_lv_percent = Number("Its resistive part", nameplate=True)
    uk0_hv_lv_percent = Number("Zero-sequence uk, HV–LV", nameplate=True, gt=0)
    ukr0_hv_lv_percent = Number("Its resistive part", "ukr_hv_lv_percent", nameplate=True)
    sr_mv_lv_mva = Number("Power to which the MV–LV figures refer", nameplate=True, gt=0)
    uk_mv_lv_percent = Number("Short-circuit voltage, MV–LV", nameplate=True, gt=0)
    ukr_mv_lv_percent = Number("Its resistive part", nameplate=True)
    uk0_mv_lv_percent = Number("Zero-sequence uk, MV–LV", nameplate=True, gt=0)
    ukr0_mv_lv_percent = Number("Its resistive part", "ukr_mv_lv_percent", nameplate=True)
    uk0_hv_open_percent = Number(
        "Zero-sequence uk of the HV winding, the others open; on sr_hv_mv_mva", nameplate=True, gt=0
    )
    uk0_mv_open_percent = Number(
        "Zero-sequence uk of the MV winding, the others open; on sr_hv_mv_mva", nameplate=True, gt=0
    )
    uk0_lv_open_percent = Number(
        "Zero-sequence uk of the LV winding, the others open; on sr_hv_mv_mva", nameplate=True, gt=0
    )
    ukr0_hv_open_percent = Number(
        "Resistive part of uk0_hv_open_percent", "ukr0_hv_mv_percent", nameplate=True
    )
    ukr0_mv_open_percent = Number(
        "Resistive part of uk0_mv_open_percent", "ukr0_hv_mv_percent", nameplate=True
    )
    ukr0_lv_open_percent = Number(
        "Resistive part of uk0_lv_open_percent", "ukr0_hv_mv_percent", nameplate=True
    )
    z0_confirmed = YesNo(Z0_CONFIRMED, "true")
    core = Choice(
        CORES, "Kind of core; a three-limb core lets zero-sequence flux through the tank", "three_limb"
    )
    uk_tolerance_percent = Number("Tolerance on uk", "0, or by the setting uk_tolerance", ge=0, le=30)
    earthed_hv = YesNo("Whether the HV neutral is earthed", AS_THE_GROUP)
    earthed_mv = YesNo("Whether the MV neutral is earthed", AS_THE_GROUP)
    earthed_lv = YesNo("Whether the LV neutral is earthed", AS_THE_GROUP)
    rn_hv_ohm = Number("Resistance in the HV neutral", "0", ge=0)
    xn_hv_ohm = Number("Reactance in the HV neutral", "0", ge=0)
    rn_mv_ohm = Number("Resistance in the MV neutral", "0", ge=0)
    xn_mv_ohm = Number("Reactance in the MV neutral", "0", ge=0)
    rn_lv_ohm = Number("Resistance in the LV neutral", "0", ge=0)
    xn_lv_ohm = Number("Reactance in the LV neutral", "0", ge=0)

    title = Message("Three-winding transformers")
    sides = ("hv", "mv", "lv")
    caption = (sr_hv_mv_mva,)

    @property
    def pairs(self) -> list[Pair]:
        fields = ("sr{}_mva", "uk{}_percent", "ukr{}_percent", "uk0{}_percent", "ukr0{}_percent")
        return [
            Pair(name, sides, *(getattr(self, field.format(name)) for field in fields))
            for name, sides in (("_hv_mv", (0, 1)), ("_hv_lv", (0, 2)), ("_mv_lv", (1, 2)))
        ]

    @property
    def symbols(self) -> Texts:
        return np.where(self.connections.auto, "auto_tertiary", "three_winding").astype(object)

    def check(self, review: Review) -> None:
        super().check(review)
        for pair in self.pairs:
            review.need(f"ukr{pair.name}_percent", way_out=OR_A_TYPE)


class Transformer3Model(WoundModel[Transformers3], table=Transformers3):
    """The star is worked out in ohms at 1 kV, and its inner point is eliminated."""

    def __init__(self, models: Models) -> None:
        super().__init__(models)
        self._has_bus = (self.table.ends >= 0) & self.active[:, None]
        self._legs = self._star([pair.nameplate_pu for pair in self.pairs])

    def explain(self, row: int, inside_unit: bool) -> Iterator[Step]:
        yield from super().explain(row, inside_unit)
        for pair, factor in zip(self.pairs, self.corrections[:, row], strict=True):
            name = self.table.names[row]
            first, second = map(Message, pair.name[1:].upper().split("_"))
            meaning = Message(
                "Correction factor of {name}, {first}–{second}", name=name, first=first, second=second
            )
            yield Step("K_T", meaning, factor)

    def stamp(self, variant: Variant) -> Stamp:
        admittance = self.at_own_voltages(star_admittance(variant.scaled(self._legs), self._has_bus))
        return Stamp(self.buses, admittance, self._has_bus, np.zeros(len(self.table), dtype=bool))

    def zero_stamp(self) -> Stamp:
        """A star of four legs. The last is the core, which counts only where there is no delta."""
        windings, first_pair = self.table.connections, self.pairs[0]
        floating, stars, deltas = self._in_the_star
        open_percent, each = self.open_percent, np.arange(len(self.table))
        measured = stars & ~np.isnan(open_percent)
        first = np.where(measured.any(axis=1), measured.argmax(axis=1), stars.argmax(axis=1))
        no_delta = ~windings.delta.any(axis=1, keepdims=True)
        core = self.core_path(
            open_percent, first_pair.uk0_percent, stars & no_delta & (np.arange(3) == first[:, None]), stars
        )
        conducts = np.column_stack([stars | deltas, core.conducts.any(axis=1)])
        conducts &= conducts.sum(axis=1, keepdims=True) >= np.where(floating, 3, 2)[:, None]

        legs, gaps = self._zero_legs(conducts[:, :3])
        at_1_kv = (self.corrections[0] / first_pair.sr_mva)[:, None]
        legs = np.column_stack([legs, (core.impedance_pu * at_1_kv - legs)[each, first]])
        neutrals = 3 * self.neutrals_ohm(windings)
        joined = stars & conducts[:, :3]
        admittance = self.zero_star(legs, conducts, neutrals, windings)
        admittance = np.where(joined[:, :, None] & joined[:, None, :], admittance, 0)

        # A zigzag balances its own ampere-turns, so it leads to earth and couples with nothing.
        zigzag = windings.zigzag & windings.earthed & self._has_bus
        zigzag_ohm = self.open_pu(open_percent, zigzag) * at_1_kv * self.ur_kv**2 + neutrals
        admittance[:, range(3), range(3)] += np.where(zigzag, 1 / zigzag_ohm, 0)
        gaps = {field: rows[:, None] & joined for field, rows in gaps.items()}
        for side, own in zip(self.table.sides, np.eye(3, dtype=bool), strict=True):
            gaps[f"uk0_{side}_open_percent"] = zigzag & np.isnan(open_percent) & own

        unknown = windings.unknown & self._has_bus
        gaps["vector_group"] = unknown.any(axis=1)
        gaps |= self.unconfirmed_z0(self.table.z0_confirmed)
        to_earth = (conducts[:, 3] | np.any(deltas & conducts[:, :3], axis=1)) & (~floating | joined[:, 2])
        anchored = to_earth | unknown.any(axis=1) | (zigzag.any(axis=1) & ~joined.any(axis=1))
        return Stamp(
            self.buses, admittance, joined | unknown | zigzag, anchored, gaps, None, core.may_earth, zigzag
        )

    @cached_property
    @with_gaps
    def delta_share(self) -> Complexes:
        """By winding, the part that it carries of the zero-sequence current that the deltas balance."""
        _, stars, deltas = self._in_the_star
        legs = np.where(deltas, self._zero_legs(stars | deltas)[0], 0)
        both = legs.sum(axis=1, keepdims=True)
        return np.where(deltas, np.where(deltas.sum(axis=1, keepdims=True) > 1, 1 - legs / both, 1), 0)

    @cached_property
    def _in_the_star(self) -> tuple[Bools, Bools, Bools]:
        """The autotransformers with no earth; the stars that take zero-sequence current; and their deltas."""
        windings = self.table.connections
        floating = windings.auto & ~windings.earthed[:, 0] & self.active
        stars = windings.earthed & ~windings.zigzag & self._has_bus
        stars[floating, :2] = True
        return floating, stars, windings.delta & stars.any(axis=1, keepdims=True)

    def _zero_legs(self, conducts: Bools) -> tuple[Complexes, dict[str, Bools]]:
        """Two legs whose pairs with the third are not both measured share their own pair in halves."""
        deltas, pairs_pu = self.table.connections.delta, []
        gaps: dict[str, Bools] = {}
        known = np.ones(len(self.table), dtype=bool)
        for pair in self.pairs:
            needed = np.all(conducts[:, pair.sides], axis=1)
            impedance_pu, pair_gaps = self.zero_pu(pair, needed, np.any(deltas[:, pair.sides], axis=1))
            measured_pu = impedances.transformer_pu(
                pair.uk0_percent, filled(pair.ukr0_percent, pair.ukr_percent)
            )
            pairs_pu.append(np.where(needed, impedance_pu, measured_pu))
            known &= np.isfinite(pairs_pu[-1])
            gaps |= pair_gaps
        in_use = [
            np.where(conducts[:, p.sides].all(axis=1), z, 0)
            for p, z in zip(self.pairs, pairs_pu, strict=True)
        ]
        halves = self._star(in_use).sum(axis=1, keepdims=True)
        return np.where(known[:, None], self._star(pairs_pu), halves), gaps

    def _star(self, pairs_pu: list[Complexes]) -> Complexes:
        corrected = [
            impedance * correction / pair.sr_mva
            for impedance, correction, pair in zip(pairs_pu, self.corrections, self.pairs, strict=True)
        ]
        return impedances.star_legs(np.stack(corrected, axis=1))
