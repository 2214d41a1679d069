"""Wind and small hydro units with induction or doubly fed generators."""

from collections.abc import Iterator

import numpy as np

from sccverify.arrays import Bools, Floats, filled
from sccverify.iec60909 import impedances, peak
from sccverify.messages import Message
from sccverify.study.columns import Choice, Count, Number, Terminal
from sccverify.study.elements.element import ElementTable, Model, Models, Rotors, Step
from sccverify.study.elements.stamps import Stamp, Variant
from sccverify.study.review import Review

_USUAL_RX = Message("An asynchronous generator with no rx has R/X = 0.1.")
_USUAL_KAPPA = Message("A doubly fed unit with no peak factor given has κ = 1.7.")
_NO_DECAY = Message(
    'A doubly fed unit with neither a decay factor nor a greatest steady-state current keeps its I"k in Ib.'
)
_STAYS = Message('A doubly fed unit with no greatest steady-state current keeps its I"k in Ik.')
_BY_REACTANCE = {
    "transient": Message('With transient reactances, asynchronous generators keep their full current I"k.'),
    "synchronous": Message(
        'With synchronous reactances, induction generators give no current and doubly fed units their I"k.'
    ),
}


class AsyncGenerators(ElementTable, name="async_generators", row="AsyncGenerator"):
    bus = Terminal("Bus of its terminals; of a doubly fed unit, the HV side of its transformer")
    kind = Choice(("induction", "doubly_fed"), "Kind of generator", required=True)
    sr_mva = Number("Rated power of one unit", required=True, gt=0)
    ur_kv = Number("Rated voltage", required=True, gt=0)
    count = Count("Number of equal units", "1", ge=1)
    rx = Number("R/X", "0.1", ge=0)
    ilr_ir = Number("Induction: locked-rotor current over rated current", gt=0)
    iwd_max_ka = Number("Doubly fed: highest instantaneous current of one unit", gt=0)
    kappa_wd = Number("Doubly fed: peak factor κWD", "1.7", gt=1.02, le=2)
    mu_wd = Number("Doubly fed: factor μWD of the breaking current", "from ikwd_max_ka, else 1", ge=0, le=1)
    ikwd_max_ka = Number("Doubly fed: steady-state current of one unit", "no decay", ge=0)

    title = Message("Asynchronous generators")
    is_source = True
    symbol = "async_generator"
    caption = (count, sr_mva)

    @property
    def doubly_fed(self) -> Bools:
        return self.kind == "doubly_fed"

    def unconfirmed(self) -> Iterator[Message]:
        if self.doubly_fed.any():
            yield Message("The peak, breaking and steady-state currents of doubly fed units.")

    def check(self, review: Review) -> None:
        review.rated_voltage(AsyncGenerators.ur_kv, AsyncGenerators.bus)
        induction = self.kind == "induction"
        review.need(AsyncGenerators.ilr_ir, where=induction, way_out=" for an induction generator")
        review.need(AsyncGenerators.iwd_max_ka, where=self.doubly_fed, way_out=" for a doubly fed unit")
        units = AsyncGenerators
        for field in (units.iwd_max_ka, units.kappa_wd, units.mu_wd, units.ikwd_max_ka, units.ilr_ir):
            kind, others = (
                ("induction", self.doubly_fed) if field == units.ilr_ir else ("doubly_fed", induction)
            )
            message = f"{field} is only for the kind {kind}. Correct one of them."
            review.refuse(others & self.given(field), field, message)
        review.below(AsyncGenerators.ikwd_max_ka, AsyncGenerators.iwd_max_ka, "Both are those of one unit.")


class AsyncGeneratorModel(Model[AsyncGenerators], table=AsyncGenerators):
    """Each row stands for `count` equal units."""

    keeps_alive = False

    @classmethod
    def takes_part(cls, models: Models) -> bool:
        return models.scenario.case == "max"

    def __init__(self, models: Models) -> None:
        super().__init__(models)
        units, count, doubly_fed = self.table, filled(self.table.count, 1.0), self.table.doubly_fed
        rated_ka = impedances.three_phase_ka(count * units.sr_mva, units.ur_kv)
        rx = self.default(units.rx, 0.1, _USUAL_RX)
        kappa = self.default(units.kappa_wd, 1.7, _USUAL_KAPPA, doubly_fed)
        self.impedance_ohm = np.where(
            doubly_fed,
            impedances.doubly_fed_ohm(units.ur_kv, count * units.iwd_max_ka, kappa, rx),
            impedances.motor_ohm(units.ur_kv, rated_ka, units.ilr_ir, rx),
        )
        # Alone, a doubly fed unit must reach the peak that its maker states.
        self.rx = np.where(doubly_fed, np.minimum(rx, peak.rx_of_kappa(kappa)), rx)
        self._steady_ka = count * units.ikwd_max_ka
        self._stays = doubly_fed & np.isnan(self._steady_ka)
        self.assume(_STAYS, self._stays)
        self.assume(_NO_DECAY, self._stays & np.isnan(units.mu_wd))
        self.rotors = Rotors(rated_ka, doubly_fed=doubly_fed, mu_wd=units.mu_wd, steady_ka=self._steady_ka)
        if models.reactance in _BY_REACTANCE:
            self.assume(_BY_REACTANCE[models.reactance], self.active)

    def stamp(self, variant: Variant) -> Stamp:
        impedance, present = self.impedance_ohm, self.active
        if self.models.reactance == "synchronous":
            present = present & self.table.doubly_fed
        if variant.purpose == "without_motors":
            present = present & self._stays
        if variant.purpose in ("peak", "dc"):
            impedance = impedance.imag * (self.rx + 1j)
        return self.shunt(variant.scaled(impedance), present)

    def source_ka(self, purpose: str) -> Floats | None:
        return np.where(self.active, filled(self._steady_ka, 0.0), 0.0) if purpose == "steady" else None

    def explain(self, row: int, inside_unit: bool) -> Iterator[Step]:
        meaning = Message("Impedance of {name}, all its units together", name=self.table.names[row])
        yield Step("Z_WD" if self.table.doubly_fed[row] else "Z_G", meaning, self.impedance_ohm[row], "Ω")
