"""Feeders: the grid beyond the study, known by its fault level."""

from collections.abc import Iterator

import numpy as np

from sccverify.arrays import Bools, Complexes, Floats, filled
from sccverify.iec60909 import impedances
from sccverify.iec60909.voltage_factor import MEDIUM_VOLTAGE_KV
from sccverify.messages import Message
from sccverify.study.columns import Number, Terminal, Text, YesNo
from sccverify.study.elements.element import ElementTable, Formula, Model, Models, Step
from sccverify.study.elements.stamps import Stamp, Variant
from sccverify.study.review import Review

# With Z0 = 0, I"k1 would be this many times I"k3.
_HIGHEST_IK1_OVER_IK3 = 1.5

# Below this I"k1/I"k3, the neutral holds a resistor or a coil.
_IMPEDANCE_EARTHED_BELOW = 0.25

_RESISTOR_OR_COIL = Message(
    "A feeder whose phase-to-earth current is below a quarter of its three-phase current is earthed through "
    "a resistor or a coil. With no R0/X0, max regimes take the worse of the two."
)
_AS_IN_MAX_CASES = Message(
    "In min regimes, a feeder with no R/X, X0/X1 or R0/X0 given for them keeps the ratio of the max regimes."
)
_USUAL_RX = Message("A feeder up to 35 kV with no rx has R/X = 0.1.")
_SAME_RX = Message("A feeder with no R0/X0 has the same R/X in the zero sequence as in the positive one.")


class Feeders(ElementTable, name="feeders", row="Feeder"):
    bus = Terminal("Where the outside grid is connected")
    ikss_max_ka = Number("Greatest three-phase current; or give sk_max_mva", gt=0)
    sk_max_mva = Number("Greatest short-circuit power", gt=0)
    ikss_min_ka = Number("Least three-phase current, for min cases; or sk_min_mva", gt=0)
    sk_min_mva = Number("Least short-circuit power", gt=0)
    rx = Number("R/X; needed above 35 kV", "0.1", ge=0)
    x0_x1 = Number("X0/X1; or give ik1_max_ka, or earthed: false", gt=0)
    r0_x0 = Number("R0/X0; high where a resistor earths the grid", "rx", ge=0)
    rx_min = Number("R/X in min cases", "rx", ge=0)
    x0_x1_min = Number("X0/X1 in min cases", "x0_x1", gt=0)
    r0_x0_min = Number("R0/X0 in min cases", "r0_x0", ge=0)
    ik1_max_ka = Number("Greatest phase-to-earth current", gt=0)
    ik1_min_ka = Number("Least phase-to-earth current", gt=0)
    earthed = YesNo("False if the outside grid gives no path to earth")
    reduction_factor = Number("Share of its 3·I0 that crosses the soil", "the worse of 0 and 1", ge=0, le=1)
    source = Text("Who gave the figures, and when")

    title = Message("Network feeders")
    is_source = supplies = True
    alternatives = (
        ((ikss_max_ka,), (sk_max_mva,)),
        ((ikss_min_ka,), (sk_min_mva,)),
        ((x0_x1, x0_x1_min), (ik1_max_ka, ik1_min_ka)),
    )
    symbol = "feeder"

    def check(self, review: Review) -> None:
        un_kv = review.nominal_kv(self.bus)
        review.need(Feeders.ikss_max_ka, Feeders.sk_max_mva, where=review.scenario.case == "max")
        review.need(
            Feeders.rx, where=un_kv > MEDIUM_VOLTAGE_KV, way_out=": above 35 kV it decides ip and idc"
        )
        ikss_ka = {}
        for case in ("max", "min"):
            from_power = impedances.three_phase_ka(getattr(self, f"sk_{case}_mva"), un_kv)
            review.agrees(f"ikss_{case}_ka", f"sk_{case}_mva", from_power)
            ikss_ka[case] = np.fmax(getattr(self, f"ikss_{case}_ka"), from_power)
            review.below_limit(
                f"ik1_{case}_ka",
                _HIGHEST_IK1_OVER_IK3 * ikss_ka[case],
                "1.5 times the three-phase current",
                "No network gives that: ask the operator.",
            )
        swapped, greatest_mva = "Were they swapped?", np.sqrt(3) * un_kv * ikss_ka["max"] * (1 + 1e-9)
        review.below_limit(Feeders.ikss_min_ka, ikss_ka["max"], "the maximum", swapped, or_equal=True)
        review.below_limit(Feeders.sk_min_mva, greatest_mva, "the maximum", swapped, or_equal=True)
        review.below(Feeders.ik1_min_ka, Feeders.ik1_max_ka, swapped, or_equal=True)
        by_ratio = (self.x0_x1 > 0) | (self.x0_x1_min > 0)
        ways = [(self.ik1_max_ka > 0) | (self.ik1_min_ka > 0), by_ratio, self.earthed == 0]
        review.refuse(
            np.sum(ways, axis=0) > 1,
            Feeders.x0_x1,
            "give the zero sequence in one way only: x0_x1, or ik1_max_ka, or earthed: false.",
        )


class FeederModel(Model[Feeders], table=Feeders):
    def __init__(self, models: Models) -> None:
        super().__init__(models)
        feeders, case = self.table, self.scenario.case
        ikss_ka, sk_mva, self._ik1_ka = {
            "max": (feeders.ikss_max_ka, feeders.sk_max_mva, feeders.ik1_max_ka),
            "min": (feeders.ikss_min_ka, feeders.sk_min_mva, feeders.ik1_min_ka),
        }[case]
        self._ikss_ka = filled(ikss_ka, impedances.three_phase_ka(sk_mva, self.un_kv))
        self.c = self.scenario.voltage_factors()[feeders.bus]
        self.rx = self.default(self._ratio("rx"), 0.1, _USUAL_RX)
        self.impedance_ohm = impedances.feeder_ohm(self.c, self.un_kv, self._ikss_ka, self.rx)
        self._gaps = {f"ikss_{case}_ka": np.isnan(self._ikss_ka)}

    def stamp(self, variant: Variant) -> Stamp:
        return self.shunt(variant.scaled(self.impedance_ohm), self.active, self._gaps)

    def zero_stamp(self) -> Stamp:
        case, by_ratio = self.scenario.case, np.isnan(self._ik1_ka)
        earthed = self.active & (self.table.earthed != 0)
        x0_x1, r0_x0 = self._ratio("x0_x1"), self._ratio("r0_x0")
        either = self.resistor_or_coil
        matters = earthed & ~either & ~(by_ratio & np.isnan(x0_x1))
        direction = self.default(r0_x0, self.rx, _SAME_RX, matters).astype(complex) + 1j
        direction[either] = 1 if self.scenario.ends.resistor else 1j
        impedance = np.where(by_ratio, x0_x1 * self.impedance_ohm.imag * direction, self.zero_ohm(direction))
        self._zero_ohm = impedance
        gaps = {**self._gaps, f"x0_x1 / ik1_{case}_ka": by_ratio & np.isnan(x0_x1)}
        if case == "min":
            gaps["r0_x0"] = either
        else:
            self.assume(_RESISTOR_OR_COIL, either)
            self.bound("r0_x0", either, "earth", "neutral")
        return self.shunt(impedance, earthed, gaps)

    @property
    def resistor_or_coil(self) -> Bools:
        """The feeders of whose Z0 only the size is known."""
        return (self._ik1_ka < _IMPEDANCE_EARTHED_BELOW * self._ikss_ka) & np.isnan(self._ratio("r0_x0"))

    def zero_ohm(self, direction: Complexes) -> Complexes:
        """Z0 from the phase-to-earth current."""
        return impedances.feeder_zero_ohm(self.impedance_ohm, self._ikss_ka / self._ik1_ka, direction)

    def _ratio(self, field: str) -> Floats:
        usual = getattr(self.table, field)
        if self.scenario.case == "max":
            return usual
        return self.default(getattr(self.table, f"{field}_min"), usual, _AS_IN_MAX_CASES, ~np.isnan(usual))

    def impedance_formula(self, row: int) -> Formula:
        return Formula(
            "c * un * (rx + j) / (sqrt(3) * ik * sqrt(1 + rx^2))",
            {
                "c": ("c_Q", self.c[row]),
                "un": ("U_nQ", self.un_kv[row]),
                "ik": ('I"_kQ', self._ikss_ka[row]),
                "rx": ("R/X", self.rx[row]),
            },
        )

    def explain_zero(self, row: int) -> Iterator[Step]:
        meaning = Message("Zero-sequence impedance of feeder {name}", name=self.table.names[row])
        yield Step("Z_0Q", meaning, self._zero_ohm[row], "Ω")

    def explain(self, row: int, inside_unit: bool) -> Iterator[Step]:
        yield Step(
            "c_Q", Message("Voltage factor c in feeder {name}", name=self.table.names[row]), self.c[row]
        )
