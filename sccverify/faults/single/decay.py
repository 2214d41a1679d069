"""How one fault's current goes on: its peak, breaking and steady values, its waveform and its decrement."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from sccverify.arrays import Floats
from sccverify.faults.levels import USUAL_TMIN_S
from sccverify.faults.network_levels import NetworkLevels
from sccverify.faults.single.solution import Solution
from sccverify.iec60909.converters import limited_kappa, loop_ohm
from sccverify.iec60909.dc_component import idc
from sccverify.iec60909.peak import peak_current
from sccverify.messages import Message, Notes
from sccverify.study import Scenario

_DECREMENT_TIMES_S = (0.0, 0.1, 0.2, 0.5, 1.0, 3.0)

_BOLTED_DECAY = Message(
    "With a fault resistance, κ and the decay of the d.c. part stay those of the bolted fault, "
    "and Ib and Ik are at most its own. This errs upward."
)
_UNBALANCED = Message("The a.c. part is drawn constant: the method lets no unbalanced fault decay.")
_MOTORS_ALONE = Message(
    "The a.c. part is drawn constant: the motors' share dies away, but its time constant is not known."
)
_NO_SYNCHRONOUS_MACHINE = Message("No synchronous machine feeds this fault.")


class Site(NamedTuple):
    """The fault's place as a bus of some levels. A double earth fault has two such buses."""

    levels: NetworkLevels
    buses: list[int]


class Characteristics(NamedTuple):
    ip_ka: float
    kappa: float
    tmin_s: float
    ib_ka: float
    idc_ka: float
    ik_ka: float
    dc_rx: float
    reason: str | None


@dataclass(frozen=True)
class Waveform:
    """The current in the worst phase, switched on at the instant that gives the largest offset."""

    frequency_hz: float
    ikss_ka: float
    initial_dc_ka: float
    dc_time_constant_s: float
    transient_ka: float = math.nan  # I'k
    steady_ka: float = math.nan
    tdss_s: float = math.nan
    tds_s: float = math.nan
    remark: str | None = None  # why a part of the decay is not drawn

    def ac_ka(self, t_s: Floats) -> Floats:
        """The r.m.s. value of the a.c. part; constant without the machines' data."""
        if math.isnan(self.transient_ka):
            return np.full(len(t_s), self.ikss_ka)
        subtransient = (self.ikss_ka - self.transient_ka) * np.exp(-t_s / self.tdss_s)
        return (
            subtransient + (self.transient_ka - self.steady_ka) * np.exp(-t_s / self.tds_s) + self.steady_ka
        )

    def dc_ka(self, t_s: Floats) -> Floats:
        return self.initial_dc_ka * np.exp(-t_s / self.dc_time_constant_s)

    def envelope_ka(self, t_s: Floats) -> tuple[Floats, Floats]:
        dc_ka, crest_ka = self.dc_ka(t_s), math.sqrt(2) * self.ac_ka(t_s)
        return dc_ka + crest_ka, dc_ka - crest_ka

    def current_ka(self, t_s: Floats) -> Floats:
        return self.dc_ka(t_s) - math.sqrt(2) * self.ac_ka(t_s) * np.cos(2 * np.pi * self.frequency_hz * t_s)


@dataclass(frozen=True)
class Decrement:
    """The entry and the readings of PE 134's decrement curves, for the synchronous machines at work."""

    x_calc: float  # Xk·ΣSr/Un²
    rated_ka: float  # ΣIr at the fault's voltage
    k_t: dict[float, float]  # I(t)/ΣIr by time in seconds
    reason: str | None = None


def characteristics(
    site: Site, solution: Solution, ikss_ka: float, *, fault: str, rf_ohm: float
) -> Characteristics:
    """The fault's ip, Ib, idc and Ik. A double fault takes the larger κ and slower decay of its places."""
    levels, buses = site.levels, np.array(site.buses)
    tmin_s = np.full(len(buses), levels.tmin_s(buses).min())
    if rf_ohm:
        levels.notes.assume(_BOLTED_DECAY)
    kappa, dc_rx = levels.currents.kappa[buses].max(), levels.currents.dc_rx(buses, tmin_s).min()
    offset_ka = np.array(_offset_ka(solution, ikss_ka))
    frequency_hz, converter_ka = levels.scenario.settings.frequency_hz, ikss_ka - offset_ka
    if solution.sources.alone[solution.node]:
        points, loop = solution.points, loop_ohm(fault, solution.impedances_ohm[:, None], rf_ohm)
        kappa, converter_ka = limited_kappa(points.source_kv, points.limit_ka(fault), loop)[0], 0 * offset_ka
    ip_ka = peak_current(kappa, np.array(ikss_ka), converter_ka)
    idc_ka = idc(offset_ka, dc_rx, frequency_hz, tmin_s[0])
    ib_ka, ik_ka, reason = ikss_ka, ikss_ka, None
    if fault == "3ph":
        bolted = levels.duty("3ph", buses, tmin_s)
        ib_ka, ik_ka = np.minimum(ikss_ka, [bolted.ib_ka[0], bolted.ik_ka[0]])
        reason = bolted.reason[0]
    figures = (ip_ka, kappa, tmin_s[0], ib_ka, idc_ka, ik_ka, dc_rx)
    return Characteristics._make([*map(float, figures), reason])


def waveform(
    site: Site, solution: Solution, ikss_ka: float, dc_rx: float, *, balanced: bool
) -> Waveform | None:
    """The current over time; None if no current flows."""
    if not ikss_ka > 0:
        return None
    scenario = site.levels.scenario
    frequency_hz = scenario.settings.frequency_hz
    time_constant_s = 1 / (2 * math.pi * frequency_hz * dc_rx) if dc_rx > 0 else math.inf
    offset = frequency_hz, ikss_ka, math.sqrt(2) * _offset_ka(solution, ikss_ka), time_constant_s
    shares_ka = _generator_shares_ka(solution)
    if not shares_ka.any():
        motors_feed = any(
            solution.terminals_ka[table].any() for table in set(solution.network.machines.table)
        )
        return Waveform(*offset, remark=_MOTORS_ALONE if motors_feed else None)
    if not balanced:
        return Waveform(*offset, remark=_UNBALANCED)
    machine = int(shares_ka.argmax())
    tdss_s, tds_s = float(scenario.generators.tdss_s[machine]), float(scenario.generators.tds_s[machine])
    transient_ka = _three_phase_ka(scenario, "transient", site.buses)[0]
    if math.isnan(tdss_s + tds_s + transient_ka):
        remark = Message(
            "The a.c. part is drawn constant: its decay needs xds_pu of every generator, "
            "and tdss_s and tds_s of {machine}.",
            machine=scenario.generators.names[machine],
        )
        return Waveform(*offset, remark=remark)
    transient_ka = min(transient_ka, ikss_ka)
    steady_ka = _three_phase_ka(scenario.with_settings(ik_method="lambda"), "subtransient", site.buses)[1]
    return Waveform(*offset, transient_ka, float(np.fmin(steady_ka, transient_ka)), tdss_s, tds_s)


def decrement(solution: Solution, wave: Waveform | None, reason: str | None) -> Decrement:
    """PE 134's decrement figures. Xk is the reactance that the positive-sequence current meets."""
    feeding = _generator_shares_ka(solution) > 0
    if wave is None or not feeding.any():
        return Decrement(math.nan, math.nan, {}, _NO_SYNCHRONOUS_MACHINE if wave else reason)
    scenario = solution.network.scenario
    sr_mva = float(scenario.generators.sr_mva[feeding].sum())
    un_kv = float(scenario.buses.un_kv[solution.points.nearest_bus[0]])
    reactance_ohm = solution.impedances_ohm[0].imag
    if len(solution.points) == 1:
        reactance_ohm = (solution.raised_kv / solution.currents_ka[0, 0]).imag
    rated_ka = sr_mva / (math.sqrt(3) * un_kv)
    times_s = _DECREMENT_TIMES_S[:1] if wave.remark else _DECREMENT_TIMES_S
    k_t = (wave.ac_ka(np.array(times_s)) / rated_ka).tolist()
    return Decrement(
        float(reactance_ohm) * sr_mva / un_kv**2, rated_ka, dict(zip(times_s, k_t, strict=True)), wave.remark
    )


def _offset_ka(solution: Solution, ikss_ka: float) -> float:
    """The part of I"k that has a d.c. component: all but the converters'."""
    if solution.sources.alone[solution.node]:
        return 0 * ikss_ka
    return ikss_ka * solution.source_kv / solution.raised_kv if solution.raised_kv else ikss_ka


def _generator_shares_ka(solution: Solution) -> Floats:
    """Each generator's positive-sequence current, all referred to one voltage."""
    network = solution.network
    own_ka = np.nan_to_num(np.abs(solution.terminals_ka["generators"][0, :, 0]))
    if not own_ka.any():
        return own_ka
    return own_ka * network.referral[network.node[network.scenario.generators.bus]]


def _three_phase_ka(scenario: Scenario, reactance: str, buses: list[int]) -> tuple[float, float]:
    """The initial and the steady current. The notes of this side calculation concern no reported figure."""
    duty = NetworkLevels(scenario, Notes(), reactance).duty("3ph", np.array(buses), np.array([USUAL_TMIN_S]))
    return float(duty.ikss_ka[0]), float(duty.ik_ka[0])
