"""Static loads, which count as shunt impedances if the study asks for it."""

from dataclasses import replace

import numpy as np

from sccverify.messages import Message
from sccverify.study.columns import Number, Terminal
from sccverify.study.elements.element import ElementTable, Model, Models
from sccverify.study.elements.stamps import Stamp, Variant, complex_of

_LEFT_OUT = Message("Loads are left out of the calculation, as the method prescribes.")
_NO_POWER = Message("A load's P or Q is taken as 0 where it is not given.")


class Loads(ElementTable, name="loads", row="Load"):
    bus = Terminal("The bus that feeds it")
    p_mw = Number("Active power", "0")
    q_mvar = Number("Reactive power", "0")

    title = Message("Loads")
    raises_currents = False
    symbol = "load"


class LoadModel(Model[Loads], table=Loads):
    @classmethod
    def takes_part(cls, models: Models) -> bool:
        if not models.scenario.settings.include_loads:
            models.notes.assume(_LEFT_OUT)
        return models.scenario.settings.include_loads

    def stamp(self, variant: Variant) -> Stamp:
        power_mva = complex_of(
            self.default(self.table.p_mw, 0.0, _NO_POWER), self.default(self.table.q_mvar, 0.0, _NO_POWER)
        )
        impedance = variant.scaled(np.divide(self.un_kv**2, power_mva.conj()))
        stamp = self.shunt(impedance, self.active & (power_mva != 0))
        return replace(stamp, anchored=np.zeros(len(self.table), dtype=bool))
