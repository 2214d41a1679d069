"""Faults along a line: the current from end to end, and the line cut at one place."""

import numpy as np

from sccverify.faults.network_levels import NetworkLevels
from sccverify.faults.points import NO_LINE, FaultPoints
from sccverify.faults.single.decay import Site
from sccverify.faults.single.result import LineProfile
from sccverify.faults.single.solution import line_sides_ka, solve_fault
from sccverify.iec60909.fault_types import largest_phase
from sccverify.study import Table
from sccverify.study.elements.element import AnyTable
from sccverify.study.elements.line import Lines

_STEPS = 40
# A piece of line shorter than this part of the whole would cost the matrix its digits.
_SHORTEST_PIECE = 1e-6


def line_profile(points: FaultPoints, fault: str, rf_ohm: float) -> LineProfile:
    network, line = points.network, points.line
    fractions = np.union1d(np.arange(_STEPS + 1) / _STEPS, points.fraction)
    currents_ka = []
    for fraction in fractions:
        solution = solve_fault(FaultPoints.on_lines(network, line, np.array([fraction])), fault, rf_ohm)
        currents_ka.append(largest_phase(*np.hstack([solution.currents_ka, line_sides_ka(solution)])))
    from_bus, to_bus = network.scenario.buses.names[points.buses[:, 0]]
    distance_km = fractions * network.scenario.lines.length_km[line[0]]
    return LineProfile(from_bus, to_bus, distance_km, *np.transpose(currents_ka))


def site_of(levels: NetworkLevels, points: FaultPoints) -> Site:
    """κ and the machines' decay are worked out for buses, so a fault on a line gets a bus of its own."""
    line, fraction = int(points.line[0]), float(points.fraction[0])
    if line == NO_LINE or not _SHORTEST_PIECE < fraction < 1 - _SHORTEST_PIECE:
        return Site(levels, points.nearest_bus.tolist())
    scenario = levels.scenario
    bus = len(scenario.buses)
    buses = _with_copies(scenario.buses, int(points.nearest_bus[0]), 1).with_cells(
        f"c_{scenario.case}", np.array([bus]), points.c
    )
    buses = buses.with_columns({"name": np.append(scenario.buses.names, scenario.lines.names[[line]])})
    cut = scenario.with_table(buses).with_table(_cut_lines(scenario.lines, line, fraction, bus))
    return Site(NetworkLevels(cut, levels.notes, "subtransient"), [bus])


def _cut_lines(lines: Lines, line: int, fraction: float, bus: int) -> Table:
    """One circuit of the line becomes two new rows that meet at `bus`."""
    pieces, row = len(lines) + np.arange(2), np.array([line])
    other_circuits = np.nan_to_num(lines.parallel[line], nan=1) - 1
    cut = _with_copies(lines, line, 2)
    cut = cut.with_cells(Lines.length_km, pieces, lines.length_km[line] * np.array([fraction, 1 - fraction]))
    cut = cut.with_cells(Lines.parallel, pieces, 1).with_cells(Lines.parallel, row, max(other_circuits, 1))
    cut = cut.with_cells(Lines.active, row, other_circuits > 0)
    starts, ends = cut.from_bus.copy(), cut.to_bus.copy()
    ends[pieces[0]] = starts[pieces[1]] = bus
    return cut.with_positions({Lines.from_bus: starts, Lines.to_bus: ends})


def _with_copies(table: AnyTable, row: int, copies: int) -> AnyTable:
    return table.take(np.append(np.arange(len(table)), [row] * copies))
