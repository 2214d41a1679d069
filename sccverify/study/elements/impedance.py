"""Series impedances: branches of network equivalents, and series capacitors."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from sccverify.arrays import Bools, Complexes, Texts, filled
from sccverify.messages import Message
from sccverify.study.columns import Choice, Flag, Number, Terminal
from sccverify.study.elements.element import ElementTable, Model, Models, Step
from sccverify.study.elements.line import NEGATIVE_IMPEDANCE
from sccverify.study.elements.stamps import (
    Stamp,
    Variant,
    at_each_terminal,
    complex_of,
    rx_ratio,
    series_admittance,
)
from sccverify.study.review import Review

# The offset decays with the loop's whole inductance, which a capacitor does not lessen.
_CAPACITOR_IN_THE_OFFSET = 1e-3

_NO_RESISTANCE = Message("A series impedance with no R or R0 given has no resistance in that sequence.")
_NO_BYPASS = Message(
    "The spark gap or varistor of a series capacitor is not modelled. It lowers the current when it "
    "conducts, so a min regime should bypass the capacitor."
)


class Impedances(ElementTable, name="impedances", row="Impedance"):
    from_bus = Terminal("One end; the ohms are those at its voltage")
    to_bus = Terminal("The other end")
    kind = Choice(("equivalent", "capacitor"), "What it stands for; needed if x_ohm is negative")
    r_ohm = Number("Resistance, of either sign", "0")
    x_ohm = Number("Reactance, of either sign", required=True)
    r0_ohm = Number("Zero-sequence resistance", "0")
    x0_ohm = Number("Zero-sequence reactance; or give blocks_zero_sequence")
    blocks_zero_sequence = Flag("True if no zero-sequence current passes", "false")
    ur_from_kv = Number("Between voltage levels: the from side of an ideal ratio", gt=0)
    ur_to_kv = Number("The to side of that ratio", gt=0)

    title = Message("Series impedances")
    alternatives = (((x0_ohm, r0_ohm), (blocks_zero_sequence,)),)

    @property
    def has_ratio(self) -> Bools:
        return (self.ur_from_kv > 0) | (self.ur_to_kv > 0)

    @property
    def galvanic(self) -> Bools:
        return ~self.has_ratio & ~self.blocks_zero_sequence

    @property
    def symbols(self) -> Texts:
        return np.where(self.kind == "capacitor", self.kind, "impedance")

    def check(self, review: Review) -> None:
        review.terminals(~self.has_ratio, "Between voltage levels, give ur_from_kv and ur_to_kv.")
        for side in ("from", "to"):
            review.need(f"ur_{side}_kv", where=self.has_ratio, way_out=": a ratio has two sides")
            review.rated_voltage(f"ur_{side}_kv", f"{side}_bus")
        review.not_zero(Impedances.r_ohm, Impedances.x_ohm)
        review.not_zero(Impedances.r0_ohm, Impedances.x0_ohm, "Leave both empty if they are not known.")
        review.need(
            Impedances.kind, where=self.x_ohm < 0, way_out=": x_ohm is negative, as equivalent or capacitor"
        )
        review.refuse(
            (self.kind == "capacitor") & (self.x_ohm >= 0),
            Impedances.x_ohm,
            lambda row: f"x_ohm is {self.x_ohm[row]:g}, but a capacitor's is negative. Give it its sign.",
        )
        review.need(Impedances.x0_ohm, where=self.given(Impedances.r0_ohm), way_out=" beside r0_ohm")
        review.refuse(
            self.blocks_zero_sequence & self.given(Impedances.x0_ohm),
            Impedances.x0_ohm,
            "give the zero sequence in one way only: x0_ohm, or blocks_zero_sequence: true.",
        )


class ImpedanceModel(Model[Impedances], table=Impedances):
    def __init__(self, models: Models) -> None:
        super().__init__(models)
        table = self.table
        self.impedance_ohm = complex_of(self.default(table.r_ohm, 0.0, _NO_RESISTANCE), table.x_ohm)
        self.rated_kv = filled(np.stack([table.ur_from_kv, table.ur_to_kv], axis=1), 1.0)
        self._ratio = self.rated_kv[:, 0] / self.rated_kv[:, 1]
        self._capacitor = table.kind == "capacitor"
        self.rx = np.where(self._capacitor, np.nan, rx_ratio(self.impedance_ohm))
        self.warn(_NO_BYPASS, self._capacitor)
        self.warn(NEGATIVE_IMPEDANCE, (table.kind == "") & (table.r_ohm < 0))

    @property
    def zero_series_ohm(self) -> Complexes:
        table = self.table
        return complex_of(
            self.default(table.r0_ohm, 0.0, _NO_RESISTANCE, table.given(Impedances.x0_ohm)), table.x0_ohm
        )

    def stamp(self, variant: Variant) -> Stamp:
        impedance = self.impedance_ohm
        if variant.purpose in ("peak", "dc"):
            kept = np.where(self._capacitor, _CAPACITOR_IN_THE_OFFSET, 1.0)
            impedance = complex_of(impedance.real, impedance.imag * kept)
        return self._behind_ratio(variant.scaled(impedance), self.active)

    def zero_stamp(self) -> Stamp:
        stamp = self._behind_ratio(self.zero_series_ohm, self.active & ~self.table.blocks_zero_sequence)
        return replace(stamp, gaps={"x0_ohm / blocks_zero_sequence": np.isnan(self.table.x0_ohm)})

    def explain(self, row: int, inside_unit: bool) -> Iterator[Step]:
        label = Message("Series impedance {name}, uncorrected", name=self.table.names[row])
        yield Step("Z_s", label, self.impedance_ohm[row], "Ω")

    def _behind_ratio(self, impedance: Complexes, present: Bools) -> Stamp:
        admittance = series_admittance(impedance / self._ratio**2, self._ratio)
        return Stamp(self.buses, admittance, at_each_terminal(present, 2), np.zeros_like(present))
