"""Synchronous machines, alone or in a power station unit."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from sccverify.arrays import Bools, Complexes, Floats, Ints, Texts, filled
from sccverify.iec60909 import correction_factors, impedances
from sccverify.iec60909.steady_state import lambda_max, lambda_min
from sccverify.messages import Message
from sccverify.study.columns import Choice, Number, Reference, Terminal, YesNo
from sccverify.study.elements.element import ElementTable, Model, Models, Rotors, Step
from sccverify.study.elements.stamps import Stamp, Variant, complex_of
from sccverify.study.review import Review

_FICTITIOUS_RESISTANCE = Message(
    'A generator with no resistance given has the fictitious resistance RGf for I"k, not only for the peak.'
)
_NO_DC_DECAY = Message(
    "A generator with neither ta_s nor r_ohm is taken to have no resistance for the d.c. component, which "
    "is an upper bound. Give its armature time constant ta_s."
)
_ROUND_ROTOR = Message('A generator with no X"q given has X"q = X"d.')
_UNEARTHED = Message("A generator's neutral is taken as unearthed unless the study says otherwise.")
_GENERATOR = Message("A synchronous machine with no kind is corrected as a generator.")
_RATED_VOLTAGE = Message("A generator with no range of voltage regulation runs at its rated voltage.")
_NO_TAP_CHANGER = Message("A unit transformer with no oltc has no on-load tap changer.")
_MAIN_TAP = Message(
    "A unit transformer with no on-load tap changer and no off-load tap given is on its main tap."
)
_USUAL_CEILING = Message(
    "A machine with no excitation ceiling given has one of 1.6 if it is a turbo generator, and else 2.0."
)


class Generators(ElementTable, name="generators", row="Generator"):
    bus = Terminal("Bus of its terminals")
    kind = Choice(
        ("turbo", "salient", "motor", "condenser"),
        "Kind of synchronous machine",
        "a generator, with the higher ufmax_pu",
    )
    sr_mva = Number("Rated power", required=True, gt=0)
    ur_kv = Number("Rated voltage", required=True, gt=0)
    cos_phi = Number("Rated power factor", required=True, ge=0, le=1)
    xdss_pu = Number('Subtransient reactance x"d', required=True, gt=0, le=2)
    xqss_pu = Number('Subtransient reactance x"q', "xdss_pu", gt=0, le=2)
    xds_pu = Number("Transient reactance x'd", gt=0, le=3)
    xd_pu = Number("Saturated synchronous reactance xd", gt=0, le=10)
    x0_pu = Number("Zero-sequence reactance", gt=0, le=2)
    tdss_s = Number('Subtransient time constant T"d', gt=0)
    tds_s = Number("Transient time constant T'd", gt=0)
    ta_s = Number("Armature time constant Ta, for the d.c. component", "from r_ohm, else no decay", gt=0)
    r_ohm = Number("Stator resistance", "the method's fictitious value", ge=0)
    pg_percent = Number("Lasting rise of the terminal voltage above ur_kv", "0", gt=-50, lt=50)
    unit_transformer = Reference("transformers", "The transformer with which it forms a power station unit")
    earthed = YesNo("Whether its neutral is earthed", "false")
    rn_ohm = Number("Neutral resistance", "0", ge=0)
    xn_ohm = Number("Neutral reactance", "0", ge=0)
    ufmax_pu = Number("Ceiling excitation", "1.6 turbo, 2.0 salient", gt=0, le=10)
    lambda_max = Number("Factor λmax, from the maker's curves", "computed", gt=0)
    lambda_min = Number("Factor λmin, from the maker's curves", "computed", gt=0)

    title = Message("Generators")
    is_source = supplies = True
    caption = (sr_mva,)

    @property
    def symbols(self) -> Texts:
        return np.where(self.kind == "motor", self.kind, "generator")

    def check(self, review: Review) -> None:
        review.rated_voltage(Generators.ur_kv, Generators.bus)
        review.below(Generators.xdss_pu, Generators.xds_pu, or_equal=True)
        review.below(Generators.xdss_pu, Generators.xd_pu, or_equal=True)
        review.below(Generators.xds_pu, Generators.xd_pu, or_equal=True)
        review.below(Generators.lambda_min, Generators.lambda_max, or_equal=True)
        for field in (Generators.rn_ohm, Generators.xn_ohm):
            review.need(
                Generators.earthed, where=self.number(field) > 0, way_out=f": true, or {field} has no effect"
            )
        transformers = review.scenario.transformers
        owners: dict[int, int] = {}
        for row in np.flatnonzero((self.unit_transformer >= 0) & self.active).tolist():
            unit = self.unit_transformer[row]
            if (lv_bus := transformers.lv_bus_name[unit]) != self.text(Generators.bus)[row]:
                cause = f'has its lv_bus at "{lv_bus}", not at this generator\'s bus. Correct one of the two.'
            elif (owner := owners.setdefault(unit, row)) != row:
                cause = (
                    f'also belongs to generator "{self.names[owner]}" '
                    f"({review.place(owner, Generators.unit_transformer)}). "
                    "A unit has one generator: leave it empty for both."
                )
            else:
                continue
            name = transformers.names[unit]
            review.complain(row, Generators.unit_transformer, f'unit_transformer "{name}" {cause}')


REACTANCE_FIELDS = {
    "subtransient": Generators.xdss_pu,
    "transient": Generators.xds_pu,
    "synchronous": Generators.xd_pu,
}


class GeneratorModel(Model[Generators], table=Generators):
    """`correction` is K_G, or K_S or K_SO in a unit. `inside_correction` is for a fault inside it."""

    def __init__(self, models: Models) -> None:
        super().__init__(models)
        machines = self.table
        self.rated_ka = impedances.three_phase_ka(machines.sr_mva, machines.ur_kv)
        self.rotors = Rotors(self.rated_ka, synchronous=True)
        self.rx = impedances.fictitious_rx(machines.ur_kv, machines.sr_mva)
        self._rated_ohm = machines.ur_kv**2 / machines.sr_mva
        self._sin_phi = np.sqrt(1 - machines.cos_phi**2)
        self._fictitious_ohm = self.rx * machines.xdss_pu * self._rated_ohm
        self._resistance_ohm = self.default(machines.r_ohm, self._fictitious_ohm, _FICTITIOUS_RESISTANCE)
        self._no_dc_figure = np.isnan(machines.ta_s) & np.isnan(machines.r_ohm)
        self.bound("ta_s", self._no_dc_figure, "dc")
        in_service = np.append(self.scenario.transformers.active, False)[machines.unit_transformer]
        self.units = np.flatnonzero(self.active & in_service)
        self.unit_transformers = machines.unit_transformer[self.units]
        self.correction, self.inside_correction = self._corrections()

    def stamp(self, variant: Variant) -> Stamp:
        field, xdss = REACTANCE_FIELDS[self.models.reactance], self.table.xdss_pu
        reactance_pu = self.table.number(field)
        gaps = {field: np.isnan(reactance_pu)}
        if variant.purpose == "negative":
            reactance_pu = (xdss + self.default(self.table.xqss_pu, xdss, _ROUND_ROTOR)) / 2
        resistance = self._fictitious_ohm if variant.purpose == "peak" else self._resistance_ohm
        if variant.purpose == "dc":
            resistance = self._dc_resistance_ohm()
        impedance = variant.scaled(complex_of(resistance, reactance_pu * self._rated_ohm))
        return self._corrected(impedance, 0, self.active, gaps)

    def zero_stamp(self) -> Stamp:
        machines = self.table
        earthed = self.active & (self.default(machines.earthed, 0.0, _UNEARTHED) == 1)
        impedance = complex_of(self._resistance_ohm, machines.x0_pu * self._rated_ohm)
        neutral = 3 * self.neutral_ohm(machines.rn_ohm, machines.xn_ohm, earthed)
        return self._corrected(impedance, neutral, earthed, {"x0_pu": np.isnan(machines.x0_pu)})

    def steady_factor(self, rows: Ints, r: Floats) -> Floats:
        """λmax or λmin, by the case, at r = I"kG/IrG. It is at most r, and NaN without data."""
        machines = self.table
        xd, xdss = machines.xd_pu[rows], machines.xdss_pu[rows]
        if self.scenario.case == "min":
            return np.minimum(filled(machines.lambda_min[rows], lambda_min(xd, xdss, r)), r)
        usual = np.where(machines.kind == "turbo", 1.6, 2.0)
        matters = np.isnan(machines.lambda_max) & (machines.xd_pu > 0)
        ceiling = self.default(machines.ufmax_pu, usual, _USUAL_CEILING, matters)[rows]
        computed = lambda_max(xd, xdss, self._sin_phi[rows], ceiling, r)
        return np.minimum(filled(machines.lambda_max[rows], computed), r)

    def explain(self, row: int, inside_unit: bool) -> Iterator[Step]:
        name = self.table.names[row]
        if row not in self.units:
            symbol, label = "K_G", Message("Correction factor of {name}", name=name)
        elif inside_unit:
            symbol, label = (
                "K_G,S",
                Message("Correction factor of {name} inside its unit, whose transformer has none", name=name),
            )
        else:
            symbol, label = (
                "K_S",
                Message("Correction factor of {name} and its unit transformer", name=name),
            )
        yield Step(symbol, label, (self.inside_correction if inside_unit else self.correction)[row])
        if self.table.ta_s[row] > 0:
            meaning = Message('Resistance of {name} for the d.c. component, X"d/(ω·Ta)', name=name)
            yield Step("R_G", meaning, self._dc_resistance_ohm()[row], "Ω")

    def _dc_resistance_ohm(self) -> Floats:
        """R_Gf stands for the decay of the a.c. part in the first half cycle, and is far too high here."""
        machines, omega = self.table, 2 * np.pi * self.scenario.settings.frequency_hz
        self.warn(_NO_DC_DECAY, self._no_dc_figure)
        bound = self._fictitious_ohm if self.scenario.ends.favourable else 0.0
        return filled(
            machines.xdss_pu * self._rated_ohm / (omega * machines.ta_s), filled(machines.r_ohm, bound)
        )

    def _corrected(
        self, impedance: Complexes, uncorrected: Complexes | int, present: Bools, gaps: dict[str, Bools]
    ) -> Stamp:
        stamp = self.shunt(self.correction * impedance + uncorrected, present, gaps)
        inside = 1 / (self.inside_correction * impedance + uncorrected)[:, None, None]
        return replace(stamp, inside_unit=inside) if len(self.units) else stamp

    def _corrections(self) -> tuple[Floats, Floats]:
        machines, profile = self.table, self.scenario.profile
        if self.scenario.case not in profile.cases_with_generator_correction:
            return np.ones(len(machines)), np.ones(len(machines))
        c_max, p_g = (
            self.scenario.voltage_factors("max")[machines.bus],
            filled(machines.pg_percent, 0.0) / 100,
        )
        outside = correction_factors.k_g(
            self.un_kv, machines.ur_kv, p_g, c_max, machines.xdss_pu, self._sin_phi
        )
        inside, on_load = outside.copy(), np.zeros(len(machines), dtype=bool)
        if len(units := self.units):
            outside[units], on_load[units] = self._unit_correction(p_g[units])
            p_g[on_load] = 0
            inside[units] = correction_factors.k_g_inside_unit(p_g, c_max, machines.xdss_pu, self._sin_phi)[
                units
            ]
        corrected = ~np.isin(machines.kind, profile.uncorrected_machines)
        self.assume(_GENERATOR, (machines.kind == "") & bool(profile.uncorrected_machines))
        self.assume(_RATED_VOLTAGE, corrected & ~on_load & np.isnan(machines.pg_percent))
        return np.where(corrected, outside, 1.0), np.where(corrected, inside, 1.0)

    def _unit_correction(self, p_g: Floats) -> tuple[Floats, Bools]:
        """K_S or K_SO of each unit, and whether it has the on-load tap changer that decides between them."""
        scenario, transformers = self.scenario, self.scenario.transformers.take(self.unit_transformers)
        on_load, p_t = transformers.oltc == 1, filled(transformers.pt_percent, 0.0) / 100
        self.models.notes.assume(_NO_TAP_CHANGER, transformers.names[np.isnan(transformers.oltc)])
        self.models.notes.assume(_MAIN_TAP, transformers.names[~on_load & np.isnan(transformers.pt_percent)])
        c_max = scenario.voltage_factors("max")[transformers.hv_bus]
        rated_ratio = transformers.ur_hv_kv / transformers.ur_lv_kv
        n = scenario.buses.un_kv[transformers.hv_bus] / (self.table.ur_kv[self.units] * rated_ratio)
        xdss, sin_phi = self.table.xdss_pu[self.units], self._sin_phi[self.units]
        x_t = transformers.pairs[0].nameplate_pu.imag
        k_s = correction_factors.k_s(n, c_max, xdss, x_t, sin_phi, scenario.profile.signed_unit_reactance)
        return np.where(on_load, k_s, correction_factors.k_so(n, p_t, p_g, c_max, xdss, sin_phi)), on_load
