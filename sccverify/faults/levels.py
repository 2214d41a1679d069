"""The fault levels of one scenario, whether they come from a network or are given."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import fields
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from sccverify.arrays import Bools, Complexes, Floats, Ints, Texts, filled, repeated
from sccverify.faults.duty import Duty
from sccverify.iec60909.fault_types import LEAST_EARTHED_RATIO
from sccverify.iec60909.thermal import ac_heat_factor, dc_heat_factor, thermal_current_ka
from sccverify.messages import Message, Notes
from sccverify.network import voltage_factors, with_gaps
from sccverify.rows import Rows
from sccverify.study import FAULTS, Scenario

USUAL_TMIN_S = 0.02

USUAL_TMIN = Message(
    "Where no earliest separation time is given, the contacts are taken to part after 0.02 s."
)
_NO_DURATION = Message("Ith needs the fault's duration, tk_s.")
_ROUNDING_RX = 1e-9  # what rounding may leave of no resistance
_NO_RESISTANCE = Message("X/R is infinite, since there is no resistance.")


class Bound(NamedTuple):
    """A bound stands for a missing field in the currents of some buses."""

    field: str
    # "opened" is an unbalanced fault in a bay whose element, once out, leaves converters alone.
    affects: Literal["dc", "earth", "unbalanced", "opened", "all"]
    # By bus, the field with the elements that lack it, as a text: for a fault at that bus, and for one
    # anywhere in its island. None where it has no effect.
    missing: Texts
    in_island: Texts


class Levels(ABC):
    """In every method, `buses` are rows of the scenario's table and may repeat, each with its own tmin."""

    def __init__(self, scenario: Scenario, notes: Notes) -> None:
        self.scenario = scenario
        self.notes = notes
        # Of a second end: the fault types in which it may be worse than the first, and whether a bus's own
        # current may be, or only its shares and the voltages.
        self.own_faults: Sequence[str] = FAULTS
        self.only_shares = False

    @property
    @abstractmethod
    def energised(self) -> Bools:
        """By bus. True also where the current is unknown."""

    @property
    @abstractmethod
    def near_generator(self) -> Bools: ...

    @abstractmethod
    def duty(self, fault: str, buses: Ints, tmin_s: Floats) -> Duty: ...

    @abstractmethod
    def bay_duty(
        self, fault: str, buses: Ints, element_table: Texts, element: Ints, tmin_s: Floats
    ) -> dict[str, Duty]:
        """The current through each element's bay at its bus, in each of the three situations."""

    @abstractmethod
    def source_duty(
        self, fault: str, buses: Ints, element_table: Texts, element: Ints, tmin_s: Floats
    ) -> dict[str, Duty]:
        """The same for the bay of a source, with the fourth situation `source_alone`."""

    @abstractmethod
    def duty_through_resistance(self, fault: str, buses: Ints, tmin_s: Floats, rf_ohm: Floats) -> Duty: ...

    @abstractmethod
    def earth_fault_factor(self, buses: Ints) -> Floats:
        """k_e, the highest voltage of a healthy phase in an earth fault over E. NaN where not computed."""

    @abstractmethod
    def _impedances_ohm(self) -> tuple[Complexes, Complexes]:
        """Z1 and Z0 by bus."""

    @abstractmethod
    def dc_rx(self, fault: str, buses: Ints, tmin_s: Floats) -> Floats: ...

    @property
    @abstractmethod
    def _motor_share(self) -> Floats: ...

    @property
    @abstractmethod
    def bounds(self) -> Sequence[Bound]: ...

    @property
    @abstractmethod
    def ends(self) -> Sequence["Levels"]:
        """The levels that every check tries. There are several where missing data has no safe end."""

    @property
    @abstractmethod
    def favourable_ends(self) -> Sequence["Levels"]:
        """A check fails for certain only if it fails in each of these."""

    @property
    def caveat(self) -> Texts:
        """By bus: why a check on its currents can fail but not pass; mostly None."""
        return repeated(None, len(self.scenario.buses))

    def phase_duty(self, fault: str, buses: Ints, tmin_s: Floats) -> Duty:
        """The duty of equipment in the phases. Given levels are completed with the fault types they imply."""
        return self.duty(fault, buses, tmin_s)

    def initial_duty(self, fault: str, buses: Ints) -> Duty:
        """For a caller that reads no figure which depends on tmin."""
        return self.duty(fault, buses, np.full(len(buses), USUAL_TMIN_S))

    def ikss_ka(self, fault: str, buses: Ints) -> Floats:
        return self.initial_duty(fault, buses).ikss_ka

    def isolated_neutral(self, buses: Ints) -> Bools:
        """Where an earth fault may last until a second one joins it: I"k1 < 0.6·I"k3. False if unknown."""
        return self.ikss_ka("1ph", buses) < LEAST_EARTHED_RATIO * self.ikss_ka("3ph", buses)

    def figures(self, fault: str, buses: Ints, tmin_s: Floats) -> dict[str, NDArray[Any]]:
        """The columns of `rows`, for any list of buses."""
        duty, rx = self.phase_duty(fault, buses, tmin_s), self.dc_rx(fault, buses, tmin_s)
        return self._columns(buses, repeated(fault, len(buses)), duty, rx)

    def rows(self, faults: Sequence[str]) -> Rows:
        """One row for each bus in service and each fault type, bus by bus."""
        buses = np.flatnonzero(self.scenario.buses.active)
        tmin_s = self.tmin_s(buses)
        duty = _side_by_side([self.duty(fault, buses, tmin_s) for fault in faults])
        rx = _interleaved([self.dc_rx(fault, buses, tmin_s) for fault in faults])
        fault_names = np.tile(np.array(faults, dtype=object), len(buses))
        rows = Rows(self._columns(np.repeat(buses, len(faults)), fault_names, duty, rx))
        return rows if duty.considered.all() else rows.where(duty.considered)

    def tmin_s(self, buses: Ints) -> Floats:
        given = self._bus_setting("tmin_s")[buses]
        if np.isnan(given).any():
            self.notes.assume(USUAL_TMIN)
        return np.nan_to_num(given, nan=USUAL_TMIN_S)

    def _bus_setting(self, field: str) -> Floats:
        """Each bus's own `tk_s` or `tmin_s`, else the study's, else NaN."""
        own, general = self.scenario.buses.number(field), getattr(self.scenario.settings, field)
        return own if general is None else filled(own, general)

    @with_gaps
    def _columns(self, buses: Ints, faults: Texts, duty: Duty, rx: Floats) -> dict[str, NDArray[Any]]:
        scenario, count = self.scenario, len(buses)
        z1, z0 = (np.where(np.isfinite(z), z, complex(np.nan, np.nan))[buses] for z in self._impedances_ohm())
        tk_s = self._bus_setting("tk_s")[buses]
        m = dc_heat_factor(duty.kappa, scenario.settings.frequency_hz, tk_s)
        ith_ka = thermal_current_ka(duty.ikss_ka, m, ac_heat_factor(duty.ikss_ka, duty.ik_ka, tk_s))
        no_current, lossless = duty.ikss_ka == 0, abs(rx) < _ROUNDING_RX
        return {
            "horizon": repeated(scenario.horizon, count),
            "regime": repeated(scenario.regime, count),
            "bus": scenario.buses.names[buses],
            "fault": faults,
            "ikss_ka": duty.ikss_ka,
            "ip_ka": duty.ip_ka,
            "ib_ka": duty.ib_ka,
            "idc_ka": duty.idc_ka,
            "ik_ka": duty.ik_ka,
            "ith_ka": np.where(no_current, 0.0, ith_ka),
            "skss_mva": np.sqrt(3) * scenario.buses.un_kv[buses] * duty.ikss_ka,
            "r1_ohm": z1.real,
            "x1_ohm": z1.imag,
            "r0_ohm": z0.real,
            "x0_ohm": z0.imag,
            "ike_ka": duty.ike_ka,
            "x_r": np.where(rx >= _ROUNDING_RX, 1 / rx, np.nan),
            "idc_percent": np.where(no_current, 0.0, 100 * duty.idc_ka / (np.sqrt(2) * duty.ib_ka)),
            "ib_asym_ka": np.hypot(duty.ib_ka, duty.idc_ka),
            "c": voltage_factors(scenario)[buses],
            "kappa": duty.kappa,
            "motor_share": self._motor_share[buses],
            "near_generator": self.near_generator[buses],
            "reason": first_reason(duty.reason, (np.isnan(tk_s), _NO_DURATION), (lossless, _NO_RESISTANCE)),
        }


def first_reason(reasons: Texts, *others: tuple[Bools, Message]) -> Texts:
    """`reasons`, with each place that has none filled by the first of the others that holds there."""
    reasons = reasons.copy()
    for holds, reason in others:
        if holds.any():
            places = np.flatnonzero(np.broadcast_to(holds, reasons.shape))
            reasons.flat[places[~reasons.flat[places].astype(bool)]] = repeated(reason, 1)
    return reasons


def _side_by_side(duties: list[Duty]) -> Duty:
    return Duty(*(_interleaved([getattr(duty, field.name) for duty in duties]) for field in fields(Duty)))


def _interleaved(columns: list[NDArray[Any]]) -> NDArray[Any]:
    return columns[0] if len(columns) == 1 else np.array(columns).T.ravel()
