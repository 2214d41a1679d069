"""Series reactors."""

import numpy as np

from sccverify.arrays import Bools, Complexes, Floats, filled
from sccverify.iec60909 import impedances
from sccverify.messages import Message
from sccverify.study.columns import Number, Terminal
from sccverify.study.elements.element import ElementTable, Model, Models
from sccverify.study.elements.line import NEGATIVE_IMPEDANCE
from sccverify.study.elements.stamps import Stamp, Variant, complex_of, rx_ratio
from sccverify.study.review import Review

_NO_RESISTANCE = Message("A reactor with no resistance given has none.")


class Reactors(ElementTable, name="reactors", row="Reactor"):
    from_bus = Terminal("One end")
    to_bus = Terminal("The other end")
    x_ohm = Number("Reactance; or give ur_kv, ir_ka and uk_percent")
    ur_kv = Number("Rated voltage", gt=0)
    ir_ka = Number("Rated current", gt=0, le=100)
    uk_percent = Number("Voltage drop at rated current", gt=0)
    r_ohm = Number("Resistance", "0")

    title = Message("Reactors")
    alternatives = (((x_ohm,), (uk_percent, ir_ka)),)
    symbol = "reactor"

    @property
    def galvanic(self) -> Bools:
        return np.ones(len(self), dtype=bool)

    @property
    def reactance_ohm(self) -> Floats:
        """As given, or from the nameplate."""
        return filled(self.x_ohm, impedances.reactor_ohm(self.uk_percent, self.ur_kv, self.ir_ka))

    def check(self, review: Review) -> None:
        review.terminals(self.galvanic)
        review.rated_voltage(Reactors.ur_kv, Reactors.from_bus)
        review.need(Reactors.x_ohm, Reactors.uk_percent)
        by_nameplate = (self.uk_percent > 0) & np.isnan(self.x_ohm)
        for field in (Reactors.ur_kv, Reactors.ir_ka):
            review.need(field, where=by_nameplate, way_out=" beside uk_percent")
        nameplate_ohm = impedances.reactor_ohm(self.uk_percent, self.ur_kv, self.ir_ka)
        review.agrees(Reactors.x_ohm, Reactors.uk_percent, nameplate_ohm)
        review.not_zero(Reactors.r_ohm, Reactors.x_ohm)


class ReactorModel(Model[Reactors], table=Reactors):
    def __init__(self, models: Models) -> None:
        super().__init__(models)
        resistance = self.default(self.table.r_ohm, 0.0, _NO_RESISTANCE)
        self.impedance_ohm = complex_of(resistance, self.table.reactance_ohm)
        self.rx = rx_ratio(self.impedance_ohm)
        self.warn(NEGATIVE_IMPEDANCE, (resistance < 0) | (self.impedance_ohm.imag < 0))

    @property
    def zero_series_ohm(self) -> Complexes:
        return self.impedance_ohm

    def stamp(self, variant: Variant) -> Stamp:
        return self.series(variant.scaled(self.impedance_ohm))

    def zero_stamp(self) -> Stamp:
        return self.series(self.impedance_ohm)
