"""One sequence network, factorised: its impedance matrix Z and the currents in its elements."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np

from sccverify.arrays import Bools, Complexes, Floats, Ints, Texts, repeated
from sccverify.messages import Message
from sccverify.network.graph import SequenceGraph
from sccverify.network.topology import Topology
from sccverify.network.units import Units
from sccverify.solver import Inverse, SingularMatrixError, blocks_of, grouped, invert, members_of
from sccverify.study.elements.stamps import Stamp, same_stamps

UNSOLVABLE = Message(
    "The network cannot be solved accurately: its reactances cancel each other, or an impedance is next to "
    "nothing. Give the elements their resistance, and join buses with a switch."
)


class SequenceNetwork:
    """Z is 0 at the nodes that are not `solved`. In a floating island, only its differences have a meaning.

    It depends on where the fault is, since a fault inside a power station unit changes that unit's
    correction factors. So each question names its fault nodes, and gets a low-rank update where needed.
    """

    def __init__(
        self, topology: Topology, stamps: Mapping[str, Stamp], graph: SequenceGraph, units: Units | None
    ) -> None:
        self._topology = topology
        self._units = units
        self.graph = graph
        self.island = graph.island
        self.coupled = graph.coupled
        self._pattern = topology.pattern_with(*self.coupled.places) if self.coupled else None
        self._in_matrix = graph.complete | graph.floating
        self.stamps = self._within(stamps, self._in_matrix)
        self._inverse: Inverse | None = None
        if self._in_matrix.any():
            try:
                self._inverse = self._invert(self.stamps, self._in_matrix)
            except SingularMatrixError:
                self._in_matrix = self._regular_part(self._in_matrix)
                self.stamps = self._within(stamps, self._in_matrix)
                self._inverse = self._invert(self.stamps, self._in_matrix)
        self.solved = self._in_matrix & graph.complete
        self._region = (
            np.full(len(self.solved), -1) if units is None else np.where(self.solved, units.region, -1)
        )
        self._inside = np.flatnonzero(self._region >= 0)

    def is_made_of(self, stamps: Mapping[str, Stamp], graph: SequenceGraph) -> bool:
        whole = self._in_matrix == graph.complete | graph.floating  # no singular island was left out
        return (
            graph is self.graph
            and whole.all()
            and same_stamps(self._within(stamps, self._in_matrix), self.stamps)
        )

    @cached_property
    def impedance_ohm(self) -> Complexes:
        """At each node. Infinite where there is no source or no earth, and NaN where it is unknown."""
        otherwise = np.where(self.graph.anchored, complex(np.nan, np.nan), np.inf)
        if self._inverse is None:
            return otherwise
        diagonal = self._inverse.diagonal.copy()
        if len(inside := self._inside):
            diagonal[inside] = self.entries(inside, inside, inside)
        return np.where(self.solved & (diagonal != 0), diagonal, otherwise)

    @cached_property
    def reason(self) -> Texts:
        """Why the impedance at a node is unknown; None where it is not."""
        unknown = np.isnan(self.impedance_ohm)
        reasons = self.graph.missing_data.copy() if unknown.any() else repeated(None, len(unknown))
        reasons[unknown & self.graph.complete] = repeated(UNSOLVABLE, 1)
        return reasons

    def entries(self, rows: Ints, columns: Ints, fault_nodes: Ints) -> Complexes:
        """Z[rows, columns] for a fault at `fault_nodes`. The three are broadcast against each other."""
        shape = np.broadcast(rows, columns, fault_nodes).shape
        rows, columns, fault_nodes = (_spread(each, shape) for each in (rows, columns, fault_nodes))
        found = self._outside_entries(rows, columns)
        if len(self._inside) and (inside := self._region[fault_nodes] >= 0).any():
            ports, parts = self._port_parts(rows[inside], fault_nodes[inside])
            found[inside] -= (parts * self._outside_entries(ports, columns[inside, None])).sum(axis=-1)
        return found

    def columns(self, nodes: Ints, fault_nodes: Ints | None = None) -> Complexes:
        """Z[:, nodes], each column for a fault at its own node unless `fault_nodes` says otherwise."""
        if self._inverse is None:
            return np.zeros((len(self.solved), len(nodes)), dtype=complex)
        outside = self._inverse.columns(nodes) * self._in_matrix[nodes]
        return self._for_faults(
            outside, np.broadcast_to(nodes if fault_nodes is None else fault_nodes, len(nodes))
        )

    def response_kv(self, injected_ka: Complexes, fault_node: int) -> Complexes:
        """The voltage at each node that these currents, by node, cause."""
        if self._inverse is None:
            return np.zeros(len(self.solved), dtype=complex)
        outside = self._inverse.solve(np.where(self._in_matrix, injected_ka, 0)[:, None])
        return self._for_faults(outside, np.array([fault_node]))[:, 0]

    def columns_at(self, rows: Ints, nodes: Ints, fault_nodes: Ints) -> Complexes:
        """Z[rows, nodes] as (faults, k, nodes), for `rows` of the shape (faults, k)."""
        assert self._inverse
        outside = self._inverse.columns(nodes) * self._in_matrix[nodes]
        found = outside[rows]
        if len(inside := np.flatnonzero(self._region[fault_nodes] >= 0)):
            ports, parts = self._port_parts(rows[inside], fault_nodes[inside, None])
            found[inside] -= parts @ outside[ports[:, 0]]
        return found

    def strong_couplings(self, weights: Floats, nodes: Ints, limits: Floats) -> tuple[Ints, Ints, Complexes]:
        """Each fault node k and place p with weights[k]·|Z[k, nodes[p]]| > limits[p], and that entry."""
        if self._inverse is None:
            return np.empty(0, np.intp), np.empty(0, np.intp), np.empty(0, complex)
        outside_weights = np.where(self.solved & (self._region < 0), weights, 0.0)
        found = [self._inverse.entries_above(outside_weights, nodes, limits)]
        if len(self._inside):
            faults, places = self._candidates_inside(weights, nodes, limits)
            z = self.entries(faults, nodes[places], faults)
            strong = weights[faults] * abs(z) > limits[places]
            found.append((faults[strong], places[strong], z[strong]))
        faults, places, values = map(np.concatenate, zip(*found, strict=True))
        return faults, places, values

    def voltage_sums_kv(self, currents_ka: Floats) -> Floats:
        """Σ |Z[k, j]|·currents[j] for a fault at each node k."""
        currents_ka = np.where(self.solved, currents_ka, 0.0)
        if self._inverse is None or not currents_ka.any():
            return np.zeros(len(currents_ka))
        sums = self._inverse.magnitude_sums(currents_ka)
        if len(inside := self._inside):
            sums[inside], sources = 0, np.flatnonzero(currents_ka)
            for block in blocks_of(len(sources), len(sums)):
                z = self.columns_at(inside[:, None], sources[block], inside)[:, 0]
                sums[inside] += (abs(z) * currents_ka[sources[block]]).sum(axis=1)
        return sums

    def blocks(self, table: str, rows: Ints, fault_nodes: Ints | int) -> Complexes:
        """The admittance between the terminals of these elements, for a fault at `fault_nodes`."""
        stamp = self.stamps[table]
        if stamp.inside_unit is None or self._units is None:
            return stamp.admittance[rows]
        inside = self._units.region_of_rows(table, len(stamp.buses))[rows] == self._units.region[fault_nodes]
        return np.where(inside[:, None, None], stamp.inside_unit[rows], stamp.admittance[rows])

    def _for_faults(self, voltages: Complexes, fault_nodes: Ints) -> Complexes:
        """Columns of voltages, corrected in place where the column's fault lies inside a unit."""
        regions = self._region[fault_nodes]
        if self._units and self._inverse and len(inside := np.flatnonzero(regions >= 0)):
            ports = self._units.ports[regions[inside]]
            currents = (self._update[regions[inside]] @ voltages[ports, inside[:, None], None])[:, :, 0]
            injected = np.zeros((len(voltages), len(inside)), dtype=complex)
            np.add.at(injected, (ports, np.arange(len(inside))[:, None]), currents)
            voltages[:, inside] -= self._inverse.solve(injected)
        return voltages

    def _port_parts(self, rows: Ints, fault_nodes: Ints) -> tuple[Ints, Complexes]:
        """For faults inside units: the ports, and how much of each one's row of Z to take from `rows`."""
        assert self._units
        regions = self._region[fault_nodes]
        ports = self._units.ports[regions]
        to_ports = self._outside_entries(rows[..., None], ports)
        return ports, (to_ports[..., None, :] @ self._update[regions])[..., 0, :]

    def _candidates_inside(self, weights: Floats, nodes: Ints, limits: Floats) -> tuple[Ints, Ints]:
        """A corrected entry is a sum of n uncorrected ones, so it passes a limit only if one of these passes
        an nth of it."""
        assert self._inverse
        ports, parts = self._port_parts(self._inside, self._inside)
        terms = np.column_stack([self._inside, ports])
        sizes = np.column_stack([np.ones(len(ports)), abs(parts)]) * weights[self._inside, None]
        term_weights = np.zeros(len(weights))
        np.maximum.at(term_weights, terms, sizes * terms.shape[1])
        passing, places, _ = self._inverse.entries_above(term_weights * self.solved, nodes, limits)
        starts, faults = grouped(terms.ravel(), np.repeat(self._inside, terms.shape[1]), len(weights))
        owners, members = members_of(starts, passing)
        return np.divmod(np.unique(faults[members] * len(nodes) + places[owners]), max(len(nodes), 1))

    def _outside_entries(self, rows: Ints, columns: Ints) -> Complexes:
        if rows.shape != columns.shape:
            rows, columns = np.broadcast_arrays(rows, columns)
        found = np.zeros(rows.shape, dtype=complex)
        if self._inverse is not None:
            near = self._in_matrix[rows] & (self.graph.cluster[rows] == self.graph.cluster[columns])
            found[near] = self._inverse.entries(rows[near], columns[near])
        return found

    @cached_property
    def _update(self) -> Complexes:
        assert self._units and self._inverse
        changes = []
        for table, rows in (
            ("transformers", self._units.transformers),
            ("generators", self._units.generators),
        ):
            stamp = self.stamps[table]
            assert stamp.inside_unit is not None
            changes.append(stamp.inside_unit[rows] - stamp.admittance[rows])
        return self._units.update(self._inverse, *changes)

    def _within(self, stamps: Mapping[str, Stamp], nodes: Bools) -> dict[str, Stamp]:
        """The stamps with no admittance left outside these nodes."""
        kept = {}
        for table, stamp in stamps.items():
            carries = stamp.joined & nodes[self._topology.ends[table]]
            if not carries.all():
                inside = None if stamp.inside_unit is None else _between(carries, stamp.inside_unit)
                stamp = replace(stamp, admittance=_between(carries, stamp.admittance), inside_unit=inside)
            kept[table] = stamp
        return kept

    def _invert(self, stamps: Mapping[str, Stamp], nodes: Bools) -> Inverse:
        """The other nodes are joined to nothing. They keep a 1 on the diagonal, so that the pattern holds."""
        values, diagonal = self._topology.matrix_terms(
            {table: stamp.admittance for table, stamp in stamps.items()}
        )
        if self.coupled:
            values = np.concatenate([self.coupled.values(nodes), values])
            # One reference node in each floating island. No current flows there, so any admittance serves.
            floating = np.flatnonzero(self.graph.floating & nodes)
            diagonal[floating[np.unique(self.island[floating], return_index=True)[1]]] += 1
        return invert(self._pattern or self._topology.pattern, values, diagonal + ~nodes)

    def _regular_part(self, nodes: Bools) -> Bools:
        """These nodes without the islands whose matrix is singular, found by halving."""
        try:
            self._invert(self._within(self.stamps, nodes), nodes)
        except SingularMatrixError:
            labels = np.unique(self.graph.cluster[nodes])
            if len(labels) == 1:
                return np.zeros(len(nodes), dtype=bool)
            lower = self.graph.cluster < labels[len(labels) // 2]
            return self._regular_part(nodes & lower) | self._regular_part(nodes & ~lower)
        return nodes


def _between(terminals: Bools, admittance: Complexes) -> Complexes:
    """A copy with no admittance at the other terminals."""
    rows, others = np.divmod(np.flatnonzero(~terminals), terminals.shape[1])
    admittance = admittance.copy()
    admittance[rows, others] = admittance[rows, :, others] = 0
    return admittance


def _spread(nodes: Ints, shape: tuple[int, ...]) -> Ints:
    """Several times quicker than numpy's broadcasting, on the few entries of a substation."""
    spread = np.empty(shape, dtype=np.intp)
    spread[...] = nodes
    return spread
