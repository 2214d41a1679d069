"""Wind, solar and storage plant behind full-size converters: current sources in the positive sequence."""

from collections.abc import Iterator

import numpy as np

from sccverify.arrays import Bools, Floats
from sccverify.iec60909 import impedances
from sccverify.messages import Message
from sccverify.study.columns import Number, Terminal
from sccverify.study.elements.element import ElementTable, Model, Models
from sccverify.study.elements.stamps import Stamp, Variant, complex_of
from sccverify.study.review import Review

_AS_IN_THREE_PHASES = Message(
    "A converter with no current given for unbalanced faults feeds them with its three-phase current."
)
_NO_NEGATIVE_SEQUENCE = Message("A converter with no X2 given feeds no negative-sequence current.")
_NO_RESISTANCE = Message("A converter with no R2 given has no resistance in the negative sequence.")


class Converters(ElementTable, name="converters", row="Converter"):
    bus = Terminal("Where the wind, solar or storage plant is connected")
    sr_mva = Number("Rated power", required=True, gt=0)
    isk_ir = Number("Fault current over rated current", required=True, ge=0, le=20)
    isk2_ir = Number("Its positive-sequence current in 2ph and 2phe faults", "isk_ir", ge=0, le=20)
    isk1_ir = Number("Its positive-sequence current in 1ph faults", "isk_ir", ge=0, le=20)
    isk_min_ir = Number("The current that it is sure to give, for min cases", "left out", gt=0, le=20)
    x2_pu = Number("Negative-sequence reactance", "no negative-sequence current", gt=0)
    r2_pu = Number("Negative-sequence resistance", "0", ge=0)

    title = Message("Converters")
    is_source = True
    symbol = "converter"
    caption = (sr_mva,)

    def unconfirmed(self) -> Iterator[Message]:
        if not np.isnan([self.isk2_ir, self.isk1_ir, self.isk_min_ir, self.x2_pu]).all():
            yield Message("The currents of converters in unbalanced faults and in minimum regimes.")

    def check(self, review: Review) -> None:
        review.need(Converters.x2_pu, where=self.given(Converters.r2_pu), way_out=" beside r2_pu")
        for field in (Converters.isk_ir, Converters.isk2_ir, Converters.isk1_ir):
            review.below(Converters.isk_min_ir, field, "It is given in every fault type.", or_equal=True)


_FIELD_OF_FAULT = {"2ph": Converters.isk2_ir, "2phe": Converters.isk2_ir, "1ph": Converters.isk1_ir}


class ConverterModel(Model[Converters], table=Converters):
    @classmethod
    def takes_part(cls, models: Models) -> bool:
        return bool(models[cls].counted.any())

    @property
    def counted(self) -> Bools:
        """Min cases count only those that are sure to feed."""
        if self.scenario.case == "max":
            return self.active
        return self.active & (self.table.isk_min_ir > 0) & (not self.scenario.ends.without_converters)

    def current_ka(self, fault: str = "3ph") -> Floats:
        """Isk of each converter: its positive-sequence current in this fault type."""
        table = self.table
        multiple = table.isk_ir if self.scenario.case == "max" else table.isk_min_ir
        if self.scenario.case == "max" and fault in _FIELD_OF_FAULT:
            multiple = self.default(table.number(_FIELD_OF_FAULT[fault]), multiple, _AS_IN_THREE_PHASES)
        return np.where(self.counted, multiple * impedances.three_phase_ka(table.sr_mva, self.un_kv), 0.0)

    def source_ka(self, purpose: str) -> Floats:
        return self.current_ka(purpose)

    def stamp(self, variant: Variant) -> Stamp | None:
        if variant.purpose != "negative":
            return None
        table = self.table
        self.assume(_NO_NEGATIVE_SEQUENCE, self.counted & np.isnan(table.x2_pu))
        if not (present := self.counted & (table.x2_pu > 0)).any():
            return None
        impedance_pu = complex_of(self.default(table.r2_pu, 0.0, _NO_RESISTANCE, present), table.x2_pu)
        return self.shunt(impedance_pu * self.un_kv**2 / table.sr_mva, present)
