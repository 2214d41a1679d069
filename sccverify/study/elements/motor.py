"""Asynchronous motors."""

import numpy as np

from sccverify.arrays import filled
from sccverify.iec60909 import impedances
from sccverify.messages import Message
from sccverify.study.columns import Count, Number, Terminal
from sccverify.study.elements.element import ElementTable, Model, Models, Rotors
from sccverify.study.elements.stamps import Stamp, Variant
from sccverify.study.review import Review

_USUAL_RX = Message(
    "A motor with no rx has R/X = 0.42 at low voltage, 0.15 below 1 MW for each pole pair, and else 0.10."
)
_NO_POLE_PAIRS = Message(
    "A motor with no number of pole pairs keeps the factor q = 1 in the breaking current."
)
_BY_REACTANCE = {
    "transient": Message('With transient reactances, asynchronous motors keep their full current I"k.'),
    "synchronous": Message("With synchronous reactances, asynchronous motors give no current."),
}


class Motors(ElementTable, name="motors", row="Motor"):
    bus = Terminal("Bus of its terminals")
    pr_mw = Number("Rated mechanical power of one motor", required=True, gt=0)
    ur_kv = Number("Rated voltage", required=True, gt=0)
    cos_phi = Number("Rated power factor", required=True, gt=0, le=1)
    efficiency_percent = Number("Rated efficiency", required=True, ge=10, le=100)
    ilr_ir = Number("Locked-rotor current over rated current", required=True, gt=0)
    pole_pairs = Count("Pairs of poles", "no faster decay", ge=1)
    rx = Number("R/X", "the method's", ge=0)
    count = Count("Number of equal motors", "1", ge=1)

    title = Message("Motors")
    is_source = True
    symbol = "motor"
    caption = (count, pr_mw)

    def check(self, review: Review) -> None:
        review.rated_voltage(Motors.ur_kv, Motors.bus)


class MotorModel(Model[Motors], table=Motors):
    """Each row stands for `count` equal motors."""

    keeps_alive = False

    @classmethod
    def takes_part(cls, models: Models) -> bool:
        motors, is_max = models.scenario.motors, models.scenario.case == "max"
        if is_max and models.reactance in _BY_REACTANCE:
            models.notes.assume(_BY_REACTANCE[models.reactance], motors.names[motors.active].tolist())
        return is_max and models.reactance != "synchronous"

    def __init__(self, models: Models) -> None:
        super().__init__(models)
        motors = self.table
        each_mva = motors.pr_mw / (motors.efficiency_percent / 100 * motors.cos_phi)
        rated_ka = impedances.three_phase_ka(filled(motors.count, 1.0) * each_mva, motors.ur_kv)
        pole_pair_mw = motors.pr_mw / motors.pole_pairs
        self.assume(_NO_POLE_PAIRS, np.isnan(pole_pair_mw))
        self.rotors = Rotors(rated_ka, pole_pair_mw=pole_pair_mw)
        usual_rx = impedances.motor_rx(motors.ur_kv, filled(pole_pair_mw, motors.pr_mw))
        self.rx = self.default(motors.rx, usual_rx, _USUAL_RX)
        self.impedance_ohm = impedances.motor_ohm(motors.ur_kv, rated_ka, motors.ilr_ir, self.rx)

    def stamp(self, variant: Variant) -> Stamp | None:
        if variant.purpose == "without_motors":
            return None
        return self.shunt(variant.scaled(self.impedance_ohm), self.active)
