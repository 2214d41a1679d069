"""The graph of a sequence network: which nodes are joined to a source or an earth, and which lack data."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

import numpy as np

from sccverify.arrays import Bools, Ints, Texts, repeated
from sccverify.messages import Message, first_few
from sccverify.network.coupled_lines import CoupledLines
from sccverify.network.topology import Topology
from sccverify.solver import SearchTree, islands
from sccverify.study.elements.stamps import Stamp

_MOST_GAPS_NAMED = 5


class _Gap(NamedTuple):
    """The elements that lack a field, each with a node where it is missed."""

    field: str
    names: Texts
    nodes: Ints


class SequenceGraph:
    """An island is `anchored` if it has a source or an earth, and `complete` if it then lacks no data.

    Coupled lines tie islands into a `cluster`, which shares its gaps but no path to earth. An island with no
    earth of its own is `floating` if its cluster is complete: currents are induced in its loops.
    """

    def __init__(
        self, topology: Topology, stamps: Mapping[str, Stamp], coupled: CoupledLines | None = None
    ) -> None:
        self._topology = topology
        self._stamps = stamps
        self.coupled = coupled
        edges = [np.empty((2, 0), dtype=np.intp)]
        for table, stamp in stamps.items():
            ends, linked = topology.ends[table].T, stamp.linked.T
            for one, other in combinations(range(len(ends)), 2):
                edges.append(ends[[one, other]].compress(linked[one] & linked[other], axis=1))
        self.cluster = self.island = islands(topology.node_count, *np.hstack(edges))
        self.anchored = self._sharing(self.island, self._anchors())
        self._gaps = list(self._gaps_of_stamps())
        if coupled is not None:
            self.cluster = islands(topology.node_count, *self.island[coupled.ends[coupled.pairs, 0]])[
                self.island
            ]
            self._gaps.append(_Gap("x0_ohm_per_km", *coupled.lacking))
        possible = list(self._possible_paths())
        self._gaps += possible
        self.anchored |= self._sharing(self.island, (gap.nodes for gap in possible))
        lacking = self._sharing(self.cluster, (gap.nodes for gap in self._gaps))
        self.complete = self.anchored & ~lacking
        self.floating = ~self.anchored & self._sharing(self.cluster, [np.flatnonzero(self.complete)])

    @cached_property
    def paths_to_earth(self) -> Ints:
        """By node, how many elements anchor its island, or may do so."""
        nodes = [*self._anchors()]
        for table, stamp in self._stamps.items():
            nodes += [self._topology.ends[table][terminals] for terminals in stamp.may_earth.values()]
        return np.bincount(self.island[np.concatenate(nodes)], minlength=len(self.island))[self.island]

    def touched_by(self, rows_by_table: Mapping[str, Bools]) -> Bools:
        """The nodes that share an island with one of these elements."""
        ends, stamps = self._topology.ends, self._stamps
        nodes = (ends[table][stamps[table].joined & rows[:, None]] for table, rows in rows_by_table.items())
        return self._sharing(self.island, nodes)

    @cached_property
    def missing_data(self) -> Texts:
        """For each node, a Message that names what its island lacks, or None."""
        found: dict[int, set[tuple[str, str]]] = {}
        matters = self._sharing(self.cluster, [np.flatnonzero(self.anchored)])
        for field, names, nodes in self._gaps:
            here = matters[nodes]
            for cluster, name in zip(self.cluster[nodes[here]].tolist(), names[here].tolist(), strict=True):
                found.setdefault(cluster, set()).add((name, field))
        by_cluster = repeated(None, len(self.island))
        for cluster, gaps_here in found.items():
            by_cluster[cluster] = _listing(sorted(gaps_here))
        return np.where(self.anchored, by_cluster[self.cluster], repeated(None, 1))

    def cut_off(self, table: str, rows: Ints) -> Bools:
        """The terminals, (rows, k), that lose every source or earth when that one element is taken out."""
        tree, first_vertex = self._search
        ends = self._topology.ends[table][rows]
        vertices = first_vertex[table] + _vertices(self._stamps[table])[rows]
        hangs = tree.hangs_on_parent[ends] & (tree.parent[ends] == vertices)
        return (tree.is_under(ends[:, :, None], ends[:, None, :]) & hangs[:, None, :]).any(axis=2)

    @cached_property
    def fed_radially(self) -> Bools:
        """The nodes that each source reaches over a path of its own."""
        count = self._topology.node_count
        first, second, first_vertex, size = self._graph(with_reference=False)
        sources = np.zeros(size, dtype=np.intp)
        for table, stamp in self._stamps.items():
            sources[first_vertex[table] + np.flatnonzero(stamp.anchored)] = 1
        tree = SearchTree(size, first, second, np.arange(count))
        below = tree.subtree_totals(sources)
        branches = np.flatnonzero(tree.hangs_on_parent)
        in_branches = np.bincount(tree.parent[branches], below[branches], size)[:count]
        shared = np.bincount(tree.parent[branches], below[branches] > 1, size)[:count] > 0
        roots = np.flatnonzero(tree.parent[:count] < 0)
        in_island = np.bincount(self.island[roots], below[roots])[self.island]
        return self.anchored & ~shared & (in_island - in_branches <= 1)

    @cached_property
    def _search(self) -> tuple[SearchTree, dict[str, int]]:
        first, second, first_vertex, size = self._graph(with_reference=True)
        return SearchTree(size, first, second, np.array([size - 1])), first_vertex

    def _graph(self, with_reference: bool) -> tuple[Ints, Ints, dict[str, int], int]:
        """Edges between vertices for the nodes, then for each table's rows, and last for the reference."""
        first_vertex, size = {}, self._topology.node_count
        for table, stamp in self._stamps.items():
            first_vertex[table], size = size, size + len(stamp.buses) * (1 if stamp.apart is None else 2)
        first, second = [np.empty(0, dtype=np.intp)], [np.empty(0, dtype=np.intp)]
        for table, stamp in self._stamps.items():
            vertices = first_vertex[table] + _vertices(stamp)
            first.append(vertices[stamp.joined])
            second.append(self._topology.ends[table][stamp.joined])
            if with_reference:
                first.append(np.unique(vertices[_anchoring(stamp)]))
                second.append(np.full(len(first[-1]), size))
        return np.concatenate(first), np.concatenate(second), first_vertex, size + 1

    def _anchors(self) -> Iterator[Ints]:
        return (self._topology.ends[table][_anchoring(stamp)] for table, stamp in self._stamps.items())

    def _gaps_of_stamps(self) -> Iterator[_Gap]:
        for table, stamp in self._stamps.items():
            unusable = stamp.joined & ~np.isfinite(np.einsum("rij->ri", stamp.admittance))
            for field, lacking in stamp.gaps.items():
                if lacking.any():
                    terminals = stamp.joined & lacking.reshape(len(lacking), -1)
                    unusable &= ~terminals
                    yield self._gap(table, field, terminals)
            if unusable.any():
                yield self._gap(table, _AN_IMPEDANCE, unusable)

    def _possible_paths(self) -> Iterator[_Gap]:
        """A path that is left open for want of data must not make an island seem to have no earth."""
        for table, stamp in self._stamps.items():
            for field, terminals in stamp.may_earth.items():
                yield self._gap(table, field, terminals & ~self.anchored[self._topology.ends[table]])

    def _gap(self, table: str, field: str, terminals: Bools) -> _Gap:
        names = self._topology.scenario.tables[table].names[np.nonzero(terminals)[0]]
        return _Gap(field, names, self._topology.ends[table][terminals])

    @staticmethod
    def _sharing(label: Ints, nodes: Iterable[Ints]) -> Bools:
        """The nodes that have the label of one of these."""
        touched = np.zeros(len(label), dtype=bool)
        for some in nodes:
            touched[label[some]] = True
        return touched[label]


def _anchoring(stamp: Stamp) -> Bools:
    terminals = stamp.joined & stamp.anchored[:, None]
    return terminals if stamp.apart is None else terminals | stamp.apart


def _vertices(stamp: Stamp) -> Ints:
    """The vertex on which each terminal hangs: its row's, or a second one for those that stand apart."""
    rows = np.broadcast_to(np.arange(len(stamp.buses))[:, None], stamp.buses.shape)
    return rows if stamp.apart is None else rows + len(stamp.buses) * stamp.apart


def _listing(gaps: list[tuple[str, str]]) -> Message:
    named = first_few(
        gaps, _MOST_GAPS_NAMED, lambda gap: Message("{field} of {element}", element=gap[0], field=gap[1])
    )
    return Message("The network lacks data: {gaps}.", gaps=named)


_AN_IMPEDANCE = Message("a usable impedance")
