"""The sequence currents at many terminals, each for a fault of its own somewhere else."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple, Self

import numpy as np

from sccverify.arrays import Bools, Complexes, Floats, Ints
from sccverify.faults.clock import Clock, turned
from sccverify.faults.points import FaultPoints, sequences_of
from sccverify.faults.terminals import Members, Terminals, members_in, table_numbers
from sccverify.iec60909.fault_types import largest_phase, sequence_currents
from sccverify.network import Network, SequenceNetwork, with_gaps
from sccverify.network.current_sources import aligned_ka
from sccverify.solver import blocks_of


class Injections(NamedTuple):
    """Positive-sequence currents that some elements put into the network while the fault `place` lasts."""

    place: Ints
    table: Ints
    row: Ints
    node: Ints
    current_ka: Complexes


class RemoteFaults:
    """For each place, its members' terminals on `buses`, and a fault at `fault_buses`."""

    def __init__(self, network: Network, buses: Ints, members: Members, fault_buses: Ints) -> None:
        self._network = network
        self._points = FaultPoints.at_buses(self._network, fault_buses)
        self._fault_node = self._network.node[fault_buses]
        self._terminals = Terminals(self._network, buses, members, self._fault_node)
        self._shares: dict[SequenceNetwork, Complexes] = {}

    @classmethod
    def of_table(cls, network: Network, table: str, rows: Ints, buses: Ints, fault_buses: Ints) -> Self:
        """One element's terminal at each place."""
        return cls(network, buses, members_in(network, table, rows, buses), fault_buses)

    @with_gaps
    def currents_ka(self, fault: str, injections: Iterable[Injections] = ()) -> Complexes:
        """I1, I2 and I0 from the members into their bus, without the transformers' phase shifts."""
        network, terminals, everywhere = self._network, self._terminals, np.arange(len(self._points))
        impedances_ohm = self._points.impedances_ohm(fault)
        source_kv = self._points.driving_kv(fault, impedances_ohm).astype(complex)
        currents = np.zeros((3, len(everywhere)), dtype=complex)
        for place, table, row, node, current_ka in chain(self._of_current_sources(fault), injections):
            fault_node = self._fault_node[place]
            np.add.at(source_kv, place, network.positive.entries(fault_node, node, fault_node) * current_ka)
            own: Bools = terminals.has_member(place, table, row)
            np.add.at(currents[0], place, (own - terminals.share(network.positive, place, node)) * current_ka)
        drawn = sequence_currents(fault, source_kv, *impedances_ohm)
        for number, sequence in enumerate(sequences_of(network, fault)):
            if sequence not in self._shares:
                self._shares[sequence] = terminals.share(sequence, everywhere, self._fault_node)
            currents[number] += self._shares[sequence] * drawn[number]
        return currents

    def largest_phase_ka(self, currents_ka: Complexes, clock: Clock) -> tuple[Floats, Floats]:
        """Its lower and upper bound, which differ where a vector group on the way is not known."""
        lag = clock.lag(self._terminals.node, self._fault_node)
        known = clock.known(self._terminals.node, self._fault_node)
        # Two hours more only swap the phases, so one even and one odd lag cover every vector group.
        both = [largest_phase(*turned(currents_ka, hours)) for hours in (lag, np.where(known, lag, 1))]
        return np.minimum(*both), np.maximum(*both)

    def _of_current_sources(self, fault: str) -> Iterator[Injections]:
        sources, count = self._network.sources(fault), len(self._points)
        table = table_numbers(sources.table)
        for block in blocks_of(len(sources), count):
            place, source = (
                each.ravel() for each in np.meshgrid(np.arange(count), np.arange(len(sources))[block])
            )
            node, fault_node = sources.node[source], self._fault_node[place]
            transfer_ohm = self._network.positive.entries(fault_node, node, fault_node)
            current_ka = aligned_ka(sources.current_ka[source], transfer_ohm)
            yield Injections(place, table[source], sources.row[source], node, current_ka)
