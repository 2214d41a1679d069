"""The highest potential rise of each station with a limit, over every earth fault in it and near it."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from sccverify.arrays import Bools, Complexes, Floats, Ints, Texts, repeated
from sccverify.faults.bus_currents import BusCurrents
from sccverify.faults.clock import read_clock, zero_turn
from sccverify.faults.earth.approaches import Approaches, find_approaches
from sccverify.faults.earth.line_constants import LineConstants, line_constants, note_lines
from sccverify.faults.earth.stations import NO_STATION, Stations, find_stations, note_stations
from sccverify.faults.levels import Levels, first_reason
from sccverify.faults.network_levels import NetworkLevels
from sccverify.faults.points import NO_LINE, FaultPoints
from sccverify.faults.terminals import Terminals, members_in
from sccverify.iec60909 import earth_return
from sccverify.iec60909.fault_types import sequence_currents
from sccverify.iec60909.voltage_factor import LOW_VOLTAGE_KV
from sccverify.messages import Message, Notes
from sccverify.network import Network, with_gaps
from sccverify.network.sequence import UNSOLVABLE
from sccverify.solver import grouped, members_of

_NO_NETWORK = Message("The potential rise needs a network, but the study has only given fault levels.")
_AT_A_TOWER = Message("The bus is a tower, which belongs to no station.")
_NO_CABLE_FAULTS = Message(
    "For a station's potential rise, its cables are faulted at their far ends, not along their length."
)
_NO_WAY_OUT = Message(
    "No line of the study leaves the station from the network of this bus, so no fault outside on that "
    "network is a candidate for the potential rise."
)


class _Candidates(NamedTuple):
    """Faults of one type, each with the current that raises its station."""

    station: Ints
    bus: Ints  # of that station
    current_ka: Floats
    reason: Texts


def potential_rise_kv(levels: Levels, fault: str, buses: Ints, notes: Notes) -> tuple[Floats, Texts]:
    """The highest rise of each bus's station for the faults of that bus's network, and why it is unknown.

    These lie at the bus, at the towers near it and at the far ends of its cables. "2ph" is the double earth
    fault, whatever the neutral. Where one fault is unknown, so is the rise, unless another exceeds the limit.
    """
    scenario = levels.scenario
    if not isinstance(levels, NetworkLevels):
        return np.full(len(buses), np.nan), repeated(_NO_NETWORK, len(buses))
    constants, stations = levels.recent(_layout, levels.network)
    reasons = np.append(stations.reasons(), repeated(_AT_A_TOWER, 1))[stations.of_bus]
    reasons[~levels.energised] = None
    rise_kv, wanted = np.zeros(len(reasons)), np.zeros(len(reasons), dtype=bool)
    wanted[buses] = (levels.energised & ~reasons.astype(bool))[buses]
    if wanted.any():
        note_stations(
            scenario, stations, constants, np.isin(np.arange(len(stations)), stations.of_bus[wanted]), notes
        )
        for found in levels.recent(_Search, levels.currents, wanted, notes).candidates(fault):
            unknown = np.isnan(found.current_ka)
            reasons[found.bus[unknown]] = first_reason(found.reason, (unknown, UNSOLVABLE))[unknown]
            np.fmax.at(rise_kv, found.bus, found.current_ka * abs(stations.earthing_ohm[found.station]))
    reasons[rise_kv > np.append(stations.permitted_kv, np.nan)[stations.of_bus]] = None
    return np.where(reasons.astype(bool), np.nan, rise_kv)[buses], reasons[buses]


def _layout(network: Network) -> tuple[LineConstants, Stations]:
    constants = line_constants(network.scenario.lines, network.scenario.settings.frequency_hz)
    return constants, find_stations(network.scenario, constants)


class _Search:
    def __init__(self, currents: BusCurrents, wanted: Bools, notes: Notes) -> None:
        self._currents, self._network, self._notes = currents, currents.network, notes
        self._constants, self._stations = _layout(self._network)
        scenario, stations = self._network.scenario, self._stations
        self._in_wanted = wanted
        self._in_stations = np.isin(stations.of_bus, stations.of_bus[wanted])
        self._line_ends = scenario.lines.ends
        self._turn = zero_turn(read_clock(self._network).hours)

    def candidates(self, fault: str) -> Iterator[_Candidates]:
        if fault == "2ph":
            yield self._double_faults(np.flatnonzero(self._in_wanted))
        else:
            yield from (self._single_faults(fault, *places) for places in self._places)

    @cached_property
    def _places(self) -> list[tuple[FaultPoints, Ints, Floats]]:
        """The faults at buses and at towers, each with its station's bus and the share that raises that."""
        buses = np.flatnonzero(self._in_wanted)
        approaches = find_approaches(self._network.scenario.lines, self._stations, self._constants)
        approaches = approaches.take(self._in_wanted[approaches.origin])
        own, faulted = np.hstack([[buses, buses], self._far_ends(approaches)])
        at_buses = FaultPoints.at_buses(self._network, faulted)
        return [
            self._with_shares(at_buses, own, np.zeros(len(own), dtype=complex)),
            self._with_shares(*self._towers(approaches)),
        ]

    def _far_ends(self, approaches: Approaches) -> Ints:
        """A station's bus, and the bus at which a cable from it ends or a line meets the next station.

        A fault there is all that a cable offers, and the worst of a line too short for the soil to take over.
        """
        lines = self._network.scenario.lines
        overhead = np.array([approaches.origin, approaches.far_bus(lines)])
        cables = self._line_ends[lines.active & ~self._constants.overhead].T
        at_station = self._stations.of_bus[overhead[1]] != NO_STATION
        ends = np.hstack([overhead[:, at_station], cables, cables[::-1]])
        return ends[:, self._in_wanted[ends[0]]]

    def _towers(self, approaches: Approaches) -> tuple[FaultPoints, Ints, Complexes]:
        """Every tower within DF of a station, or without a chain the first; that station's bus; and k^−m."""
        lines, constants = self._network.scenario.lines, self._constants
        used = lines.active & self._in_wanted[self._line_ends].any(axis=1)
        self._notes.assume(_NO_CABLE_FAULTS, lines.names[used & ~constants.overhead])
        used[approaches.line] = True
        note_lines(lines, constants, used, self._notes)

        length_km, span_km = lines.length_km[approaches.line], constants.span_km[approaches.line]
        within_far = np.floor((constants.far_km[approaches.line] - approaches.start_km) / span_km)
        towers = np.fmax(np.minimum(within_far, np.ceil(length_km / span_km)), 1).astype(np.intp)
        stretch, number = members_of(np.append(0, np.cumsum(towers)), np.arange(len(towers)))
        spans = number - (np.cumsum(towers) - towers)[stretch] + 1
        along_km = np.minimum(spans * np.nan_to_num(span_km)[stretch], length_km[stretch])
        each = approaches.take(stretch)
        fraction = along_km / length_km[stretch]
        points = FaultPoints.on_lines(
            self._network, each.line, np.where(each.forward, fraction, 1 - fraction)
        )
        return points, each.origin, each.from_station(constants, along_km)[1]

    @with_gaps
    def _with_shares(
        self, points: FaultPoints, buses: Ints, coupling: Complexes
    ) -> tuple[FaultPoints, Ints, Floats]:
        station = self._stations.of_bus[buses]
        factor = np.append(self._constants.factor, 0)[points.line]
        certain, unstated = self._soil_shares(points, station)
        # The faulted line brings each of its ends that end's part of the fault current less.
        at_station = (self._stations.of_bus[points.buses] == station) & (points.line != NO_LINE)
        certain -= factor * (points.weights * at_station).sum(axis=0)
        share = earth_return.station_current_ka(certain, factor, coupling)
        return points, buses, np.maximum(abs(share), abs(share + unstated))

    @with_gaps
    def _single_faults(self, fault: str, points: FaultPoints, buses: Ints, share: Floats) -> _Candidates:
        network, station = self._network, self._stations.of_bus[buses]
        impedances, node = points.impedances_ohm(fault), points.nearest_node
        # Between two buses this is an upper bound of what the converters add.
        rise_kv = (points.weights * network.sources(fault).rise_kv[points.nodes]).sum(axis=0)
        source_kv = points.driving_kv(fault, impedances) + rise_kv
        reason = np.where(np.isnan(impedances[0]), network.positive.reason[node], network.zero.reason[node])
        earth_ka = 3 * abs(sequence_currents(fault, source_kv, *impedances)[2])
        return _Candidates(station, buses, np.where(reason.astype(bool), np.nan, share * earth_ka), reason)

    def _soil_shares(self, points: FaultPoints, station: Ints) -> tuple[Complexes, Complexes]:
        """Σ r·3I0 into the station for each ampere to earth: of all with an r, and of feeders with none."""
        draw, turn = points.draw(self._network.zero), self._turn[points.nearest_node]
        count = self._network.node_count
        distinct, place = np.unique(station[:, None] * count + draw.nodes, return_inverse=True)
        at_nodes = self._into_stations(*np.divmod(distinct, count))[:, place.reshape(draw.nodes.shape)]
        shares = (draw.weights * at_nodes).sum(axis=2) / turn
        if draw.line_ka.any():
            ends = self._line_ends[draw.lines]
            inward = (self._stations.of_bus[ends] == station[:, None, None]) @ np.array([-1, 1])
            factor = self._constants.factor[draw.lines] * self._turn[self._network.node[ends[:, :, 0]]]
            shares[0] += (inward * factor * draw.line_ka).sum(axis=1) / turn
        return shares[0], shares[1]

    def _into_stations(self, stations: Ints, nodes: Ints) -> Complexes:
        """Those two sums, (2, stations), for a zero-sequence current that is drawn at each one's node."""
        network, sums = self._network, np.zeros((2, len(stations)), dtype=complex)
        lines, feeders = network.scenario.lines, network.scenario.feeders
        for table, factors in ((lines, self._constants.factor), (feeders, feeders.reduction_factor)):
            if (stamp := network.zero.stamps.get(table.name)) is None:
                continue
            rows, terminals = np.nonzero(stamp.joined & self._in_stations[stamp.buses])
            buses = stamp.buses[rows, terminals]
            starts, order = grouped(self._stations.of_bus[buses], np.arange(len(rows)), len(self._stations))
            owner, entry = members_of(starts, stations)
            rows, buses, drawn_at = rows[order[entry]], buses[order[entry]], nodes[owner]
            inflows = Terminals(network, buses, members_in(network, table.name, rows, buses), drawn_at)
            share = inflows.share(network.zero, np.arange(len(rows)), drawn_at)
            share *= self._turn[network.node[buses]] * np.nan_to_num(factors[rows], nan=1)
            np.add.at(sums, (np.isnan(factors[rows]).astype(np.intp), owner), share)
        return sums

    def _double_faults(self, buses: Ints) -> _Candidates:
        """IS = r·(√3/2)·I"k3, with the largest |r| of that network's lines and feeders at the station."""
        scenario, network, stations = self._network.scenario, self._network, self._stations
        buses = buses[scenario.buses.un_kv[buses] > LOW_VOLTAGE_KV]
        lines, feeders = scenario.lines, scenario.feeders
        line_ends = self._line_ends[lines.active]
        leaving = np.not_equal(*stations.of_bus[line_ends].T)
        exits = np.append(line_ends[leaving], feeders.bus[feeders.active])
        factors = np.append(
            np.repeat(abs(self._constants.factor[lines.active][leaving]), 2),
            np.nan_to_num(feeders.reduction_factor[feeders.active], nan=1),
        )
        part = network.galvanic_part[network.node]
        _, group = np.unique(stations.of_bus * network.node_count + part, return_inverse=True)
        largest = np.zeros(len(group))
        np.maximum.at(largest, group[exits], factors)
        reaches_soil = largest[group[buses]] > 0
        self._notes.assume(_NO_WAY_OUT, scenario.buses.names[buses[~reaches_soil]])
        buses = buses[reaches_soil]
        current_ka = largest[group[buses]] * np.sqrt(3) / 2 * abs(self._currents.initial.total_ka[buses])
        reason = network.positive.reason[network.node[buses]]
        return _Candidates(stations.of_bus[buses], buses, current_ka, reason)
