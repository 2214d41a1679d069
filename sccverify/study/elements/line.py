"""Overhead lines and cables."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from sccverify.arrays import Bools, Complexes, Floats, Texts, filled
from sccverify.iec60909 import impedances
from sccverify.iec60909.voltage_factor import MEDIUM_VOLTAGE_KV
from sccverify.messages import Message
from sccverify.study.columns import Choice, Count, Flag, Number, Terminal, Text
from sccverify.study.elements.element import ElementTable, Formula, Model, Models
from sccverify.study.elements.stamps import Stamp, Variant, complex_of, rx_ratio
from sccverify.study.review import Review

SAME_KM = 1e-6  # lengths that differ by this share are equal
OR_A_TYPE = ", or a type from the catalog"
NEGATIVE_IMPEDANCE = Message(
    "A negative resistance or reactance is used as given. It is right only for a network equivalent or a "
    "series capacitor."
)
_HOT = Message("In min regimes, a line with no end temperature given is taken at 250 °C.")
_NO_OVERHEAD_RESISTANCE = Message(
    "In max regimes, the resistance of overhead lines above 35 kV is neglected, as the study asks."
)
_NOT_OVERHEAD = Message("A line with no kind keeps its resistance, as a cable does.")
_UNCOUPLED = Message(
    "Parallel overhead circuits in one row are not coupled, which makes the least earth-fault current too "
    "high. Enter each circuit as a line, and join them in couplings."
)
_NO_CAPACITANCE = Message("A line with no C0 given has no capacitance to earth.")


class Lines(ElementTable, name="lines", row="Line"):
    """Negative R and X are allowed: network equivalents have them."""

    from_bus = Terminal("One end")
    to_bus = Terminal("The other end")
    length_km = Number("Length", required=True, gt=0)
    kind = Choice(("overhead", "cable"), "Overhead line or cable")
    parallel = Count("Number of equal circuits", "1", ge=1)
    type = Text("A catalog id; or give the impedances")
    r_ohm_per_km = Number("Resistance of one circuit at 20 °C", nameplate=True)
    x_ohm_per_km = Number("Reactance of one circuit", nameplate=True)
    r0_ohm_per_km = Number("Zero-sequence resistance", nameplate=True)
    x0_ohm_per_km = Number("Zero-sequence reactance", nameplate=True)
    c0_nf_per_km = Number("Zero-sequence capacitance", "0", nameplate=True, ge=0)
    earthed_when_out = Flag("Out of service, it is earthed at both ends; for couplings", "false")
    end_temperature_c = Number("Conductor temperature in min cases", "250", ge=20, le=1000)
    earth_wires = Count("Number of earth wires", ge=0, le=2)
    earth_wire_r_ohm_per_km = Number("Resistance of one earth wire", gt=0)
    earth_wire_radius_mm = Number("Radius of one earth wire", gt=0)
    earth_wire_mu_r = Number("Its relative permeability: steel 75, ACSR 1 to 10", ge=1)
    earth_wire_distance_m = Number("Geometric mean distance from wires to phases", gt=0)
    earth_wire_spacing_m = Number("Distance between two earth wires", gt=0)
    soil_resistivity_ohm_m = Number("Resistivity of the soil", gt=0)
    span_m = Number("Distance between towers", gt=0)
    tower_footing_ohm = Number("Footing resistance of a tower", gt=0)
    reduction_factor = Number("Real part of a given reduction factor", "computed", ge=0, le=1)
    reduction_factor_im = Number("Its imaginary part", "0", ge=-1, le=1)
    earth_loop_r_ohm_per_km = Number("Resistance of the loop of earth wires and soil", ge=0)
    earth_loop_x_ohm_per_km = Number("Reactance of that loop", gt=0)

    title = Message("Lines")
    caption = (parallel, length_km)

    @property
    def galvanic(self) -> Bools:
        return np.ones(len(self), dtype=bool)

    @property
    def symbols(self) -> Texts:
        return np.where(self.kind == "cable", self.kind, "line")

    def check(self, review: Review) -> None:
        review.terminals(self.galvanic)
        review.need(Lines.r_ohm_per_km, way_out=OR_A_TYPE)
        review.need(Lines.x_ohm_per_km, way_out=OR_A_TYPE)
        review.not_zero(Lines.r_ohm_per_km, Lines.x_ohm_per_km)
        review.not_zero(Lines.r0_ohm_per_km, Lines.x0_ohm_per_km, "Leave both empty if they are not known.")
        has_imaginary_part = ~np.isnan(self.reduction_factor_im)
        review.need(Lines.reduction_factor, where=has_imaginary_part, way_out=" beside reduction_factor_im")


class LineModel(Model[Lines], table=Lines):
    """Impedances are those of a whole row, with all its parallel circuits."""

    def __init__(self, models: Models) -> None:
        super().__init__(models)
        self.circuits = filled(self.table.parallel, 1.0)
        self.resistance_factor = self._hot_factor() if self.scenario.case == "min" else self._kept()
        self.impedance_ohm = self._whole_row(self.table.r_ohm_per_km, self.table.x_ohm_per_km)
        self.rx = rx_ratio(self.impedance_ohm)
        self.warn(NEGATIVE_IMPEDANCE, (self.impedance_ohm.real < 0) | (self.impedance_ohm.imag < 0))

    @cached_property
    def zero_series_ohm(self) -> Complexes:
        return self._whole_row(self.table.r0_ohm_per_km, self.table.x0_ohm_per_km)

    @cached_property
    def zero_shunt_s(self) -> Complexes:
        """The admittance to earth at each end."""
        per_km = self.default(self.table.c0_nf_per_km, 0.0, _NO_CAPACITANCE, ~np.isnan(self.zero_series_ohm))
        capacitance_f = 1e-9 * per_km * self.table.length_km * self.circuits
        return complex_of(0.0, np.pi * self.scenario.settings.frequency_hz * capacitance_f)

    def impedance_formula(self, row: int) -> Formula:
        lines, warming = self.table, np.broadcast_to(self.resistance_factor, len(self.table))[row]
        text = "(r + j * x) * l" if warming == 1 else "(k * r + j * x) * l"
        return Formula(
            text if self.circuits[row] == 1 else f"{text} / n",
            {
                "k": ("k_θ", warming),
                "r": ("R'", lines.r_ohm_per_km[row]),
                "x": ("X'", lines.x_ohm_per_km[row]),
                "l": ("l", lines.length_km[row]),
                "n": ("n", self.circuits[row]),
            },
        )

    def stamp(self, variant: Variant) -> Stamp:
        return self.series(variant.scaled(self.impedance_ohm))

    def zero_stamp(self) -> Stamp:
        gaps = {field: ~self.table.given(field) for field in (Lines.r0_ohm_per_km, Lines.x0_ohm_per_km)}
        if self.scenario.case == "min":
            self.warn(_UNCOUPLED, (self.circuits > 1) & (self.table.kind == "overhead"))
        stamp = self.series(self.zero_series_ohm, gaps)
        stamp.admittance[:, [0, 1], [0, 1]] += self.zero_shunt_s[:, None]
        return replace(stamp, anchored=self.active & (self.zero_shunt_s != 0))

    def _whole_row(self, r_ohm_per_km: Floats, x_ohm_per_km: Floats) -> Complexes:
        km = self.table.length_km / self.circuits
        return complex_of(r_ohm_per_km * self.resistance_factor * km, x_ohm_per_km * km)

    def _hot_factor(self) -> Floats | float:
        if (factor := self.scenario.profile.hot_resistance_factor) is not None:
            return factor
        return impedances.hot_resistance_factor(self.default(self.table.end_temperature_c, 250.0, _HOT))

    def _kept(self) -> Floats | float:
        """0 for the lines whose resistance PE 134's simplified method leaves out, else 1."""
        if not self.scenario.settings.neglect_overhead_resistance:
            return 1.0
        high_voltage = self.scenario.buses.un_kv[self.buses].min(axis=1) > MEDIUM_VOLTAGE_KV
        neglected = high_voltage & (self.table.kind == "overhead")
        self.assume(_NOT_OVERHEAD, high_voltage & (self.table.kind == ""))
        self.assume(_NO_OVERHEAD_RESISTANCE, neglected)
        return np.where(neglected, 0.0, 1.0)
