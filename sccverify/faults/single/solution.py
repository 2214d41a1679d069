"""A fault solved in symmetrical components, and the currents that it causes in every element.

Every array has the sequences 1, 2, 0 on its first axis.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sccverify.arrays import Complexes, Ints, Texts, repeated
from sccverify.faults.clock import Clock, turned
from sccverify.faults.levels import Levels
from sccverify.faults.network_levels import NetworkLevels
from sccverify.faults.points import NO_LINE, Draw, FaultPoints, sequences_of
from sccverify.faults.terminals import Stamped, at_both_ends, table_currents_ka
from sccverify.iec60909.fault_types import EARTH_FAULTS, largest_phase, sequence_currents
from sccverify.network import Network, with_gaps
from sccverify.network.current_sources import CurrentSources, aligned_ka

AT_THE_FAULT = -1


@dataclass(frozen=True)
class Solution:
    """The sequence currents and voltages of one fault, without the transformers' phase shifts."""

    points: FaultPoints
    source_kv: float
    raised_kv: float  # with what the converters add
    impedances_ohm: Complexes
    currents_ka: Complexes  # (3, points): into the fault
    voltages_kv: Complexes  # at the first point
    change_kv: Complexes  # (3, nodes); without the zero-sequence voltage of a network with no earth
    sources: CurrentSources
    injected_ka: Complexes  # by each of them
    sequences: Sequence[Stamped]  # the networks of those that are involved
    draws: tuple[Draw, ...] = ()  # one for each of them
    unearthed_kv: complex = 0  # the zero-sequence voltage of the first point's network, if it has no earth

    @property
    def network(self) -> Network:
        return self.points.network

    @property
    def node(self) -> int:
        return int(self.points.nearest_node[0])

    @cached_property
    def terminals_ka(self) -> dict[str, Complexes]:
        """By table, what each element sends into each of its buses: (3, rows, terminals)."""
        return {table: self._of_table(table) for table in self.network.scenario.elements}

    def _of_table(self, table: str) -> Complexes:
        currents = table_currents_ka(self.network, table, self.sequences, self.change_kv, self.node)
        injecting = self.sources.table == table
        currents[0, self.sources.row[injecting], 0] += self.injected_ka[injecting]
        if table == "lines" and (line := self.points.line[0]) != NO_LINE:
            currents[:, line] -= self.currents_ka * self.points.weights.T
            for number, draw in enumerate(self.draws):
                added_ka = draw.line_ka[0] * self.currents_ka[number]
                np.subtract.at(currents[number], draw.lines[0], at_both_ends(added_ka[:, None]))
        currents[:, ~self.network.scenario.elements[table].active] = 0
        return currents


@with_gaps
def solve_fault(points: FaultPoints, fault: str, rf_ohm: float) -> Solution:
    network, node = points.network, int(points.nearest_node[0])
    impedances = points.impedances_ohm(fault)[:, 0]
    source_kv = (
        0.0 if np.isinf(impedances[0]) else float(points.driving_kv(fault, impedances[:, None], rf_ohm)[0])
    )
    sequences = sequences_of(network, fault)
    columns = np.zeros((3, network.node_count), dtype=complex)
    draws = tuple(map(points.draw, sequences))
    for number, (sequence, draw) in enumerate(zip(sequences, draws, strict=True)):
        columns[number] = sequence.columns(draw.nodes[0], np.array([node])) @ draw.weights[0]
    sources = network.sources(fault)
    injected_ka, converter_change_kv, rise_kv = source_effects(network, sources, columns[0], node)
    raised_kv = source_kv + rise_kv

    z1, z2, z0 = impedances
    currents = np.array(sequence_currents(fault, np.array(raised_kv), z1, z2, z0, rf_ohm))
    if np.isnan(currents).any():
        currents[:] = np.nan
    reached = (network.positive.island == network.positive.island[node]) | (columns != 0)
    change = np.where(reached, -columns * currents[:, None], 0)
    change[0] += converter_change_kv
    voltages = np.array([raised_kv, 0, 0]) - np.where(currents == 0, 0, impedances * currents)
    if fault == "1ph" and np.isnan(network.zero.impedance_ohm[node]):
        # A feeder's given I"k1 may still fix the current, but not how it divides, nor the voltages.
        change[2, reached[2]] = voltages[:] = np.nan
    unearthed = fault in EARTH_FAULTS and np.isinf(impedances[2])
    if unearthed:  # no current tells U0, but the faulted phases are at earth potential
        voltages[2] = -voltages[0] if fault == "1ph" else voltages[1]
    return Solution(
        points=points,
        source_kv=source_kv,
        raised_kv=raised_kv,
        impedances_ohm=impedances,
        currents_ka=currents[:, None],
        voltages_kv=voltages,
        change_kv=change,
        sources=sources,
        injected_ka=injected_ka,
        sequences=sequences,
        draws=draws,
        unearthed_kv=voltages[2] if unearthed else 0,
    )


def source_effects(
    network: Network, sources: CurrentSources, transfer_ohm: Complexes, fault_node: int
) -> tuple[Complexes, Complexes, float]:
    """Each current source's phasor, the voltages that they all cause, and what they add to E."""
    currents_ka = aligned_ka(sources.current_ka, transfer_ohm[sources.node])
    injected_ka = np.zeros(network.node_count, dtype=complex)
    np.add.at(injected_ka, sources.node, currents_ka)
    rise_kv = float(abs(transfer_ohm[sources.node]) @ sources.current_ka)
    return currents_ka, network.positive.response_kv(injected_ka, fault_node), rise_kv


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
