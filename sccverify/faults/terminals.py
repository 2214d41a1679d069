"""The current at an element's terminal. `Terminals.currents_ka` is the one place where it is computed.

Bays, couplers, relays, windings, exposed lines and stations give it single entries of Z, through `share`.
A fault in depth gives it the voltages of the whole network, through `table_currents_ka`.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple, Protocol

import numpy as np

from sccverify.arrays import Bools, Complexes, Floats, Ints, Texts
from sccverify.network import Network, SequenceNetwork
from sccverify.network.coupled_lines import CoupledLines
from sccverify.solver import SearchTree, grouped, members_of
from sccverify.study import ELEMENTS, Scenario

MOST_TERMINALS = 3
TABLES = tuple(ELEMENTS)


class Stamped(Protocol):
    """A sequence network, as far as the currents at terminals depend on it."""

    @property
    def stamps(self) -> Mapping[str, object]: ...
    @property
    def coupled(self) -> CoupledLines | None: ...
    def blocks(self, table: str, rows: Ints, fault_nodes: Ints) -> Complexes: ...


class Members(NamedTuple):
    """The elements whose currents add up at each place: one in a bay, all those of one side at a coupler."""

    place: Ints  # in rising order
    table: Ints  # its position in TABLES
    row: Ints
    counted: Bools  # (members, MOST_TERMINALS): the terminals that stand at the place
    portion: Floats  # below 1 for one of a row's several circuits

    def by_table(self) -> Iterator[tuple[str, Ints]]:
        for number in np.bincount(self.table).nonzero()[0].tolist():
            yield TABLES[number], np.flatnonzero(self.table == number)


def table_numbers(tables: Texts) -> Ints:
    numbers = {table: number for number, table in enumerate(TABLES)}
    return np.array([numbers[table] for table in tables.tolist()], dtype=np.intp)


def own_elements(
    network: Network, buses: Ints, table: Ints, rows: Ints, *, one_circuit: Bools | bool
) -> Members:
    """One element for each place, with its terminal on that bus, or else on one coupled to it."""
    count = len(rows)
    members = Members(np.arange(count), table, rows, np.zeros((count, MOST_TERMINALS), bool), np.ones(count))
    for name, these in members.by_table():
        ends, own = network.scenario.elements[name].ends[rows[these]], buses[these, None]
        nearness = (ends == own) * 1 + ((ends >= 0) & (network.node[ends] == network.node[own]))
        members.counted[these, nearness.argmax(axis=1)] = True
        if name in network.models:
            members.portion[these] = 1 / network.models[name].circuits[rows[these]]
    return members._replace(portion=np.where(one_circuit, members.portion, 1.0))


def members_in(network: Network, table: str, rows: Ints, buses: Ints) -> Members:
    """The same for elements of one table, each with all its circuits."""
    return own_elements(network, buses, np.full(len(rows), TABLES.index(table)), rows, one_circuit=False)


class CouplerSides:
    """The two sides that a closed coupler parts when it is taken from the graph of closed couplers."""

    def __init__(self, scenario: Scenario) -> None:
        switches, count = scenario.switches, len(scenario.buses)
        closed = np.flatnonzero(switches.active & switches.closed)
        # Each coupler is a vertex between its two buses.
        self._tree = tree = SearchTree(
            count + len(switches),
            np.repeat(count + closed, 2),
            switches.ends[closed].ravel(),
            np.arange(count),
        )
        vertex = count + np.arange(len(switches))
        self._second = np.where(tree.parent[switches.from_bus] == vertex, switches.from_bus, switches.to_bus)
        # False where it is open, or other closed couplers join its sides too.
        self.exist: Bools = (tree.parent[self._second] == vertex) & tree.hangs_on_parent[self._second]

    def side_of(self, couplers: Ints, buses: Ints) -> Bools:
        """Which of its coupler's two sides each bus is on."""
        return self._tree.is_under(buses, self._second[couplers])

    def elements(self, network: Network, couplers: Ints, sides: Bools) -> Members:
        """All the elements on one side of each coupler."""
        parts = []
        for name, model in network.models.items():
            rows = np.flatnonzero(model.active)
            ends = np.full((len(rows), MOST_TERMINALS), -1)
            ends[:, : model.buses.shape[1]] = model.table.ends[rows]
            parts.append((np.full(len(rows), TABLES.index(name)), rows, ends))
        table, row, ends = map(np.concatenate, zip(*parts, strict=True))
        element, terminal = np.nonzero(ends >= 0)
        starts, at_node = grouped(network.node[ends[element, terminal]], element, network.node_count)
        place, found = members_of(starts, network.node[self._second[couplers]])
        place, element = np.divmod(np.unique(place * len(row) + at_node[found]), len(row))
        ends, coupler = ends[element], couplers[place, None]
        counted = (ends >= 0) & (network.node[ends] == network.node[self._second[coupler]])
        counted &= self.side_of(coupler, ends) == sides[place, None]
        kept = counted.any(axis=1)
        return Members(
            place[kept], table[element[kept]], row[element[kept]], counted[kept], np.ones(kept.sum())
        )


class _Mutual(NamedTuple):
    """What the members of some places add between the ends of coupled lines, beyond their own stamps."""

    place: Ints
    ports: Ints
    blocks: Complexes


class Admittances(NamedTuple):
    """The members of each place in one sequence network. Spare ports repeat its node and carry nothing."""

    nodes: Ints  # (places, ports)
    own_row: Complexes  # the current from the place's bus into its members, for 1 kV at each port
    width: Ints  # by place: the ports in use
    mutual: _Mutual | None = None


class Terminals:
    """Places at which a current is wanted. Each is on one of `buses`, with a fault at its `fault_nodes`."""

    def __init__(self, network: Network, buses: Ints, members: Members, fault_nodes: Ints) -> None:
        self.network, self.buses, self.members, self.fault_nodes = network, buses, members, fault_nodes
        self.node = network.node[buses]
        self.member_count = np.bincount(members.place, minlength=len(buses))
        rank = np.arange(len(members.place)) - np.searchsorted(members.place, members.place)
        self.ports: Ints = MOST_TERMINALS * rank[:, None] + np.arange(MOST_TERMINALS)  # of each member
        self._width = MOST_TERMINALS * np.maximum(self.member_count, 1)
        self._nodes = np.repeat(self.node[:, None], self._width.max(initial=MOST_TERMINALS), axis=1)
        for table, these in members.by_table():
            if (ends := network.topology.ends.get(table)) is not None:
                ports = self.ports[these, : ends.shape[1]]
                self._nodes[members.place[these, None], ports] = ends[members.row[these]]
        self._admittances: dict[Stamped, Admittances] = {}

    def __len__(self) -> int:
        return len(self.buses)

    def currents_ka(
        self, sequence: Stamped, places: Ints, drop_kv: Callable[[Ints, Ints], Complexes]
    ) -> Complexes:
        """What the members of these places send into their bus.

        `drop_kv(some, ports)` is by how much the voltage has fallen at these nodes, for some of `places`.
        """
        own, found = self.admittances(sequence), np.empty(len(places), dtype=complex)
        for some, width in by_width(own.width[places]):
            place = places[some]
            found[some] = (own.own_row[place, :width] * drop_kv(some, own.nodes[place, :width])).sum(axis=1)
        return found

    def share(self, sequence: SequenceNetwork, places: Ints, nodes: Ints) -> Complexes:
        """The part of a current drawn at `nodes` that the members of these places send into their bus."""

        def drop_kv(some: Ints, ports: Ints) -> Complexes:
            return sequence.entries(ports, nodes[some, None], self.fault_nodes[places[some], None])

        return self.currents_ka(sequence, places, drop_kv)

    def has_member(self, places: Ints, table: Ints, rows: Ints) -> Bools:
        """Whether each of these elements is one of its place's."""
        members = self.members
        shape = len(self), len(TABLES), max(members.row.max(initial=0), rows.max(initial=0)) + 1
        own = np.ravel_multi_index((members.place, members.table, members.row), shape)
        return np.isin(np.ravel_multi_index((places, table, rows), shape), own)

    def admittances(self, sequence: Stamped) -> Admittances:
        if sequence not in self._admittances:
            own_row = np.zeros(self._nodes.shape, dtype=complex)
            counted = self.members.counted[:, :, None] * self._member_blocks(sequence)
            own_row[self.members.place[:, None], self.ports] = counted.sum(axis=1)
            own = Admittances(self._nodes, own_row, self._width)
            self._admittances[sequence] = self._with_coupled_lines(own, sequence)
        return self._admittances[sequence]

    def blocks(self, sequence: SequenceNetwork) -> Iterator[tuple[Ints, Complexes]]:
        """Some places at a time, with what their members add to the admittance matrix between their ports."""
        members, member_blocks = self.members, self._member_blocks(sequence)
        _, _, widths, mutual = self.admittances(sequence)
        for places, width in by_width(widths):
            blocks = np.zeros((len(places), width, width), dtype=complex)
            these = np.flatnonzero(np.isin(members.place, places))
            place, ports = np.searchsorted(places, members.place[these]), self.ports[these]
            blocks[place[:, None, None], ports[:, :, None], ports[:, None, :]] = member_blocks[these]
            if mutual is not None and len(here := np.flatnonzero(np.isin(mutual.place, places))):
                place, ports = (
                    np.searchsorted(places, mutual.place[here]),
                    mutual.ports[here].clip(max=width - 1),
                )
                at = place[:, None, None], ports[:, :, None], ports[:, None, :]
                np.add.at(blocks, at, mutual.blocks[here])
            yield places, blocks

    def _with_coupled_lines(self, own: Admittances, sequence: Stamped) -> Admittances:
        """A coupled line's current depends on the voltages across its group, whose ends become ports."""
        members, coupled = self.members, sequence.coupled
        these = np.flatnonzero(members.table == TABLES.index(self.network.scenario.lines.name))
        if coupled is None or not len(these := these[coupled.of_line[members.row[these]]]):
            return own
        places, place = np.unique(members.place[these], return_inverse=True)
        group, present, yp = coupled_lines(coupled, place, members.row[these])
        slot = place, (group[place] == members.row[these, None]).argmax(axis=1)
        is_member, outward = np.zeros(group.shape, dtype=bool), np.zeros(group.shape)
        is_member[slot], outward[slot] = True, members.counted[these, :2] @ np.array([1, -1])
        live, identity = present & coupled.in_service[group], np.eye(group.shape[1])
        # Opening the members takes Yp[:, S]·Yp[S, S]⁻¹·Yp[S, :] from Yp. Their own stamps hold Yp[k, k].
        of_members = yp * is_member[:, :, None]
        among = np.where(is_member[:, None, :] & is_member[:, :, None], yp, identity)
        opened = of_members.transpose(0, 2, 1) @ np.linalg.solve(among, of_members) - identity * of_members
        opened *= live[:, :, None] & live[:, None, :]

        ports = own.width[places, None] + np.arange(2 * group.shape[1])
        spare = max(ports.max() + 1 - own.nodes.shape[1], 0)
        nodes = np.hstack([own.nodes, np.repeat(self.node[:, None], spare, axis=1)])
        own_row, width = np.pad(own.own_row, ((0, 0), (0, spare))), own.width.copy()
        ends = np.where(live[:, :, None], coupled.ends[group], self.node[places, None, None])
        nodes[places[:, None], ports] = ends.reshape(len(places), -1)
        own_row[places[:, None], ports] = at_both_ends(
            np.einsum("pi,pij->pj", outward, yp * (1 - identity)) * live
        )
        width[places] += 2 * present.sum(axis=1)
        blocks = at_both_ends(at_both_ends(opened).transpose(0, 2, 1))
        return Admittances(nodes, own_row, width, _Mutual(places, ports, blocks))

    def _member_blocks(self, sequence: Stamped) -> Complexes:
        members = self.members
        blocks = np.zeros((len(members.row), MOST_TERMINALS, MOST_TERMINALS), dtype=complex)
        for table, these in members.by_table():
            if table in sequence.stamps:
                own = sequence.blocks(table, members.row[these], self.fault_nodes[members.place[these]])
                blocks[these, : own.shape[1], : own.shape[1]] = own
        blocks *= members.portion[:, None, None]
        return blocks


def table_currents_ka(
    network: Network, table: str, sequences: Sequence[Stamped], change_kv: Complexes, fault_node: int
) -> Complexes:
    """What each element of a table sends into each of its buses in one fault: (sequences, rows, terminals).

    `change_kv` is (sequences, nodes). Past the last of `sequences` no current flows.
    """
    elements = network.scenario.elements[table]
    found = np.zeros((len(change_kv), *elements.ends.shape), dtype=complex)
    if table not in network.models:
        return found
    rows, sides = np.nonzero(elements.active[:, None] & (elements.ends >= 0))
    buses, places = elements.ends[rows, sides], np.arange(len(rows))
    terminals = Terminals(
        network, buses, members_in(network, table, rows, buses), np.full(len(rows), fault_node)
    )
    for currents, sequence, drop_kv in zip(found, sequences, -change_kv, strict=False):
        if table in sequence.stamps:
            currents[rows, sides] = terminals.currents_ka(sequence, places, partial(_at_ports, drop_kv))
    return found


def _at_ports(by_node: Complexes, _: Ints, ports: Ints) -> Complexes:
    return by_node[ports]


def coupled_lines(coupled: CoupledLines, place: Ints, lines: Ints) -> tuple[Ints, Bools, Complexes]:
    """For each place, its `lines` and then the others of their groups; which entries are in use; and Yp."""
    matrix, count = coupled.admittance, len(coupled.of_line)
    owner, entry = members_of(matrix.indptr.astype(np.intp), lines)
    keys = np.unique(place[owner] * count + matrix.indices[entry])
    keys = keys[np.lexsort((~np.isin(keys, place * count + lines), keys // count))]
    row, line = np.divmod(keys, count)
    column = np.arange(len(row)) - np.searchsorted(row, row)
    group = np.repeat(line[column == 0, None], column.max() + 1, axis=1)
    present = np.zeros(group.shape, dtype=bool)
    group[row, column], present[row, column] = line, True
    first, second = np.broadcast_arrays(group[:, :, None], group[:, None, :])
    yp = matrix[first.ravel(), second.ravel()].reshape(first.shape)
    return group, present, yp * (present[:, :, None] & present[:, None, :])


def at_both_ends(by_line: Complexes) -> Complexes:
    """Values by line, on the last axis, as + at each line's from node and − at its to node."""
    return np.stack([by_line, -by_line], axis=-1).reshape(*by_line.shape[:-1], -1)


def by_width(widths: Ints) -> Iterator[tuple[Ints, int]]:
    """Groups of places with about as many ports, so that a few wide ones do not widen every array."""
    octave = np.frexp(widths)[1]
    for each in np.unique(octave).tolist():
        places = np.flatnonzero(octave == each)
        yield places, int(widths[places].max())
