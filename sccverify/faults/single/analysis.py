"""From a scenario and a place to everything that is known of that fault."""

import math

import numpy as np

from sccverify.arrays import repeated
from sccverify.faults.clock import Clock, read_clock
from sccverify.faults.earth import EarthCurrents, EarthFlows, earth_currents
from sccverify.faults.levels import USUAL_TMIN_S, first_reason
from sccverify.faults.network_levels import NetworkLevels
from sccverify.faults.single.along_line import line_profile, site_of
from sccverify.faults.single.decay import characteristics, decrement, waveform
from sccverify.faults.single.double import lines_without_zero_sequence, solve_double_fault
from sccverify.faults.single.request import Request
from sccverify.faults.single.result import FaultAnalysis, Flow, ThreePhase, three_phases
from sccverify.faults.single.solution import (
    AT_THE_FAULT,
    Flows,
    Solution,
    contributions,
    solve_fault,
    terminal_flows,
    turned_ka,
)
from sccverify.faults.single.voltages import NO_VECTOR_GROUP, bus_voltages
from sccverify.iec60909.fault_types import EARTH_FAULTS
from sccverify.messages import Message

_MOST_LINES_NAMED = 5

_EARTHED_NEUTRAL = Message(
    "This network has, or may have, a neutral that is earthed solidly or through a resistor, or a large "
    "capacitance to earth. "
    "The formula of the double earth fault leaves that path out."
)
_MIN_CASE_EARTH = Message(
    "This is a min regime. An earthing design needs the currents through earth of a max regime."
)


def analyse_fault(levels: NetworkLevels, request: Request) -> FaultAnalysis:
    """Where a feeder's neutral may hold a resistor or a coil, it is the one that gives more current."""
    ends = levels.neutral_ends if request.fault in EARTH_FAULTS else [levels]
    return max((_analysis(end, request) for end in ends), key=lambda analysis: analysis.ikss_ka)


def _analysis(levels: NetworkLevels, request: Request) -> FaultAnalysis:
    scenario, fault, rf_ohm = levels.scenario, request.fault, request.rf_ohm
    points = request.points(levels.network)
    solution = solve_double_fault(points, rf_ohm) if len(points) == 2 else solve_fault(points, fault, rf_ohm)
    if len(points) == 2 and _has_path_to_earth(levels, solution):
        levels.notes.warn(_EARTHED_NEUTRAL)
    clock, balanced, site = read_clock(levels.network), fault == "3ph", site_of(levels, points)
    un_kv = float(scenario.buses.un_kv[points.nearest_bus[0]])
    (currents,) = three_phases(solution.currents_ka[:, :1], abs(solution.currents_ka).max())
    (voltages,) = three_phases(solution.voltages_kv[:, None], un_kv)
    figures = characteristics(site, solution, currents.largest, fault=fault, rf_ohm=rf_ohm)
    reason = _reason(levels, solution, fault, figures.tmin_s)
    wave = waveform(site, solution, currents.largest, figures.dc_rx, balanced=balanced)
    z1_ohm, z2_ohm, z0_ohm = solution.impedances_ohm.tolist()
    if solution.sources.alone[solution.node]:
        z1_ohm = complex(math.nan, math.nan)
        z2_ohm = z1_ohm if levels.network.lacks_negative_path[solution.node] else z2_ohm
    return FaultAnalysis(
        **request._asdict(),
        horizon=scenario.horizon,
        regime=scenario.regime,
        un_kv=un_kv,
        c=float(points.worse(points.c)),
        z1_ohm=z1_ohm,
        z2_ohm=z2_ohm,
        z0_ohm=z0_ohm,
        ikss_ka=currents.largest,
        ip_ka=figures.ip_ka,
        kappa=figures.kappa,
        tmin_s=figures.tmin_s,
        ib_ka=figures.ib_ka,
        idc_ka=figures.idc_ka,
        ik_ka=figures.ik_ka,
        ike_ka=3 * abs(currents.zero),
        earth_fault_factor=_earth_fault_factor(voltages, solution, fault),
        reason=figures.reason if balanced else reason,
        currents_ka=currents,
        voltages_kv=voltages,
        contributions=_listed(contributions(solution), solution, clock, balanced, reason),
        branch_currents=_listed(terminal_flows(solution, clock), solution, clock, balanced, reason),
        bus_voltages=bus_voltages(solution, clock, balanced, reason),
        earth=_earth(solution, clock, reason) if fault in EARTH_FAULTS else None,
        waveform=wave,
        decrement=decrement(solution, wave, reason),
        along_line=None if request.line is None else line_profile(points, fault, rf_ohm),
        assumptions=levels.notes.assumptions,
        warnings=levels.notes.warnings,
        scope=levels.notes.scope,
    )


def _has_path_to_earth(levels: NetworkLevels, solution: Solution) -> bool:
    """Whether what the double fault's formula leaves out is, or may be, more than 2 % of its current."""
    single_ka = levels.duty("1ph", solution.points.nearest_bus, np.full(2, USUAL_TMIN_S)).ikss_ka
    return not single_ka.max() <= 0.02 * 3 * abs(solution.currents_ka[2, 0])


def _reason(levels: NetworkLevels, solution: Solution, fault: str, tmin_s: float) -> str | None:
    """Why the current is unknown, or none flows. A line has the reason of its buses."""
    double = len(solution.points) == 2
    if double and solution.sources.alone[solution.node]:
        return Message(
            "Converters alone feed these buses, which the double earth fault's formula does not cover."
        )
    if double and np.isnan(solution.impedances_ohm[2]) and np.isfinite(solution.impedances_ohm[0]):
        lacking = tuple(lines_without_zero_sequence(levels.network, solution.node)[:_MOST_LINES_NAMED])
        return Message(
            "Z0 between the two buses needs r0_ohm_per_km and x0_ohm_per_km of {lines}.", lines=lacking
        )
    duty = levels.duty("2ph" if double else fault, solution.points.nearest_bus[:1], np.array([tmin_s]))
    lacks_z0 = fault in EARTH_FAULTS and not double and np.isnan(solution.change_kv[2, solution.node])
    return duty.reason[0] or (levels.network.zero.reason[solution.node] if lacks_z0 else None)


def _earth_fault_factor(voltages: ThreePhase, solution: Solution, fault: str) -> float:
    """The highest voltage to earth of a healthy phase, over what it was before the fault."""
    if fault not in EARTH_FAULTS or not solution.raised_kv or solution.sources.alone[solution.node]:
        return math.nan
    if len(solution.points) == 2:
        healthy = [voltages.a, voltages.c]
    else:
        healthy = [voltages.b, voltages.c] if fault == "1ph" else [voltages.a]
    return float(np.abs(healthy).max() / solution.raised_kv)


def _listed(flows: Flows, solution: Solution, clock: Clock, balanced: bool, reason: str | None) -> list[Flow]:
    network = solution.network
    on_line = flows.bus == AT_THE_FAULT
    nodes = np.where(on_line, solution.node, network.node[flows.bus])
    # No current, no phase to be unsure of.
    phases_known = clock.known(nodes, solution.node) | balanced | ~flows.currents_ka.any(axis=0)
    phasors = three_phases(flows.currents_ka, abs(solution.currents_ka).max(), phases_known)
    buses = np.where(on_line, repeated(None, 1), network.scenario.buses.names[flows.bus])
    unknown = np.isnan(flows.currents_ka).any(axis=0)
    reasons = first_reason(
        np.where(unknown, repeated(reason, 1), repeated(None, 1)), (~phases_known, NO_VECTOR_GROUP)
    )
    return list(map(Flow, flows.element, flows.table, buses, phasors, reasons))


def _earth(solution: Solution, clock: Clock, reason: str | None) -> EarthCurrents:
    network = solution.network
    if network.scenario.case == "min":
        network.notes.warn(_MIN_CASE_EARTH)
    unknown = np.isnan(solution.currents_ka).any() or np.isnan(solution.voltages_kv).any()
    three = np.nan if unknown else 3
    lines_ka, feeders_ka = (three * turned_ka(solution, table, clock)[2] for table in ("lines", "feeders"))
    flows = EarthFlows(
        solution.points, 3 * solution.currents_ka[2], lines_ka, feeders_ka[:, 0], reason if unknown else None
    )
    return earth_currents(flows)
