"""The currents of a solved fault in every element, and those that meet at the fault."""

from dataclasses import dataclass

import numpy as np

from sccverify.arrays import Complexes, Ints, Texts, repeated
from sccverify.faults.clock import Clock, turned
from sccverify.faults.levels import Levels
from sccverify.faults.network_levels import NetworkLevels
from sccverify.faults.points import NO_LINE, FaultPoints
from sccverify.faults.single.solution import Solution, solve_fault
from sccverify.iec60909.fault_types import largest_phase
from sccverify.network import with_gaps

AT_THE_FAULT = -1


@dataclass(frozen=True)
class Flows:
    """One entry for each terminal: what its element sends into that bus."""

    element: Texts
    table: Texts
    bus: Ints  # AT_THE_FAULT at a point on a line
    currents_ka: Complexes  # (3, entries)

    def take(self, entries: Ints) -> "Flows":
        return Flows(
            self.element[entries], self.table[entries], self.bus[entries], self.currents_ka[:, entries]
        )

    def largest_first(self) -> "Flows":
        return self.take(np.argsort(-largest_phase(*self.currents_ka), kind="stable"))


def turned_ka(solution: Solution, table: str, clock: Clock) -> Complexes:
    """A table's `terminals_ka` as they appear behind the transformers' phase shifts."""
    network = solution.network
    nodes = network.node[network.scenario.elements[table].ends]
    return turned(solution.terminals_ka[table], clock.lag(nodes, solution.node))


def terminal_flows(solution: Solution, clock: Clock | None = None) -> Flows:
    """Every terminal of the elements that take part in this case."""
    parts = []
    for table in solution.network.models:
        elements = solution.network.scenario.elements[table]
        rows, terminals = np.nonzero(elements.active[:, None] & (elements.ends >= 0))
        currents = turned_ka(solution, table, clock) if clock else solution.terminals_ka[table]
        names, buses = elements.names[rows], elements.ends[rows, terminals]
        parts.append((names, repeated(table, len(rows)), buses, currents[:, rows, terminals]))
    return Flows(*(np.concatenate(column, axis=-1) for column in zip(*parts, strict=True)))


def contributions(solution: Solution) -> Flows:
    """What flows straight into the fault, or into the first place of a double fault."""
    if solution.points.line[0] != NO_LINE:
        name = solution.network.scenario.lines.names[solution.points.line[0]]
        names = np.array([f"{name}:from", f"{name}:to"], dtype=object)
        return Flows(names, repeated("lines", 2), np.full(2, AT_THE_FAULT), line_sides_ka(solution))
    flows = terminal_flows(solution)
    return flows.take(np.flatnonzero(solution.network.node[flows.bus] == solution.node)).largest_first()


@with_gaps
def line_sides_ka(solution: Solution) -> Complexes:
    """(3, 2): what reaches a fault on a line through the faulted circuit, from either end."""
    points, through_ka = solution.points, np.zeros(3, dtype=complex)
    for number, draw in enumerate(solution.draws):
        across_kv = -np.diff(solution.change_kv[number, draw.nodes[0]].reshape(-1, 2))[:, 0]
        through_ka[number] = np.where(across_kv == 0, 0, draw.admittance_s[0] * across_kv).sum()
        through_ka[number] += draw.line_ka[0, 0] * solution.currents_ka[number, 0]
    return solution.currents_ka * points.weights.T + through_ka[:, None] * np.array([1, -1])


def largest_contributions(levels: Levels, bus: int, fault: str, most: int = 5) -> list[tuple[str, float]]:
    """The elements that bring the most to a bolted fault at a bus, each with its largest phase current."""
    if not isinstance(levels, NetworkLevels):
        return []
    solution = solve_fault(FaultPoints.at_buses(levels.network, np.array([bus])), fault, 0.0)
    flows = contributions(solution)
    sizes_ka = largest_phase(*flows.currents_ka)
    shown = sizes_ka > 1e-9 * largest_phase(*solution.currents_ka)
    return list(zip(flows.element[shown].tolist(), sizes_ka[shown].tolist(), strict=True))[:most]
