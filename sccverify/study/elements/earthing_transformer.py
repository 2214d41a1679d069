"""Earthing transformers: artificial neutrals, which are in the zero sequence alone."""

from dataclasses import replace

import numpy as np

from sccverify.messages import Message
from sccverify.study.columns import Number, Terminal, YesNo
from sccverify.study.elements.element import Z0_CONFIRMED, ElementTable, Model
from sccverify.study.elements.stamps import Stamp, complex_of
from sccverify.study.review import Review

_NO_RESISTANCE = Message("An earthing transformer with no R0 given has no resistance of its own.")


class EarthingTransformers(ElementTable, name="earthing_transformers", row="EarthingTransformer"):
    bus = Terminal("The bus that it earths")
    r0_ohm = Number("Zero-sequence resistance", "0", ge=0)
    x0_ohm = Number("Zero-sequence reactance", required=True, ge=0)
    rn_ohm = Number("Neutral resistance", "0", ge=0)
    xn_ohm = Number("Neutral reactance", "0", ge=0)
    z0_confirmed = YesNo(Z0_CONFIRMED, "true")

    title = Message("Earthing transformers")
    symbol = "earthing_transformer"

    def check(self, review: Review) -> None:
        review.refuse(
            self.x0_ohm + np.nansum([self.r0_ohm, self.rn_ohm, self.xn_ohm], axis=0) == 0,
            EarthingTransformers.x0_ohm,
            "its impedance is zero. Give x0_ohm from the nameplate.",
        )


class EarthingTransformerModel(Model[EarthingTransformers], table=EarthingTransformers):
    def zero_stamp(self) -> Stamp:
        units = self.table
        own_ohm = complex_of(self.default(units.r0_ohm, 0.0, _NO_RESISTANCE), units.x0_ohm)
        z0_ohm = own_ohm + 3 * self.neutral_ohm(units.rn_ohm, units.xn_ohm, self.active)
        return replace(self.shunt(z0_ohm, self.active), gaps=self.unconfirmed_z0(units.z0_confirmed))
