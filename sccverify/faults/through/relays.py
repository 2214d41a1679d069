"""The least current that a relay or a fuse sees for a fault at the end of its zone, in a min case."""

from collections.abc import Iterator
from weakref import WeakKeyDictionary

import numpy as np

from sccverify.arrays import Bools, Floats, Ints, Texts, repeated
from sccverify.faults.clock import read_clock
from sccverify.faults.levels import Levels, first_reason
from sccverify.faults.network_levels import NetworkLevels
from sccverify.faults.points import FaultPoints
from sccverify.faults.terminals import Members, own_elements, table_numbers
from sccverify.faults.through.remote_faults import Injections, RemoteFaults
from sccverify.faults.through.sustained import SustainedFaults
from sccverify.iec60909.fault_types import largest_phase, sequence_currents
from sccverify.messages import Message
from sccverify.network import Network, SequenceNetwork, with_gaps
from sccverify.solver import SearchTree, grouped, members_of
from sccverify.study import Equipment

_NO_ZONE = Message("Missing: zone_end_bus.")
_NO_MEASURES = Message("Missing: measures, which is phase or earth.")
_NO_SHARE = Message("Missing: current_share. With a network, the relay's element can be named instead.")
_DEAD_ZONE = Message("The end of its zone has no supply in this regime.")
_HIDDEN_EARTH_FAULT = Message(
    "Its zone ends behind a transformer, which may hide an earth fault. "
    "This needs a network and the relay's element."
)
_NO_SUSTAINED_CURRENT = Message(
    "The sustained current needs xd_pu or lambda_min of the generators near the fault."
)
_DELTA_STAR = Message(
    "A device whose zone ends at another voltage level sees 1/√3 of a phase-to-earth fault there, "
    "as behind a delta–star transformer."
)
_INSIDE_A_CIRCUIT = Message(
    "The least current of the zone is that of a fault inside one of its parallel circuits, not at its end."
)
# A share of the fault's current that is smaller than this is what rounding leaves of none.
_ROUNDING = 1e-9
# The search for that place narrows three times, which finds the current to six digits.
_SEARCH_STEPS = np.linspace(-1, 1, 17)
_SEARCH_WIDTHS = (1 / 2, 1 / 16, 1 / 128)


def least_current_ka(levels: Levels, fault: str, relays: Equipment) -> tuple[Floats, Texts, Bools]:
    """By `protection` or `fuse` row: the current, why it is unknown, and whether it sees this fault type."""
    count = len(relays)
    has_zone = relays.zone_end_bus >= 0
    considered = _sees(levels, fault, relays)
    current_ka, reasons = np.full(count, np.nan), repeated(None, count)
    measured = (relays.kind == "fuse") | (relays.measures != "")
    if len(wanted := np.flatnonzero(considered & has_zone & measured)):
        current_ka[wanted], reasons[wanted] = _seen_ka(levels, fault, relays.take(wanted))
    return current_ka, first_reason(reasons, (~has_zone, _NO_ZONE), (~measured, _NO_MEASURES)), considered


def _sees(levels: Levels, fault: str, relays: Equipment) -> Bools:
    """A phase device is offered the earth fault too. Whether it has to clear it is for the rules to say."""
    earth, zones = relays.measures == "earth", relays.zone_end_bus
    sees = earth if fault == "1ph" else ~earth & (fault != "2phe")
    if fault == "1ph" and fault in levels.scenario.settings.faults and not earth.all():
        flows = levels.ikss_ka(fault, zones) != 0
        sees = earth | ((zones >= 0) & flows)
    return sees & (levels.scenario.of_elements(relays, Equipment.active) != 0)


def _behind_transformer(levels: Levels, relays: Equipment) -> Bools:
    buses, zones = relays.bus, relays.zone_end_bus
    if isinstance(levels, NetworkLevels):
        part = levels.network.galvanic_part[levels.network.node]
        return part[buses] != part[zones]
    un_kv = levels.scenario.buses.un_kv
    return un_kv[buses] != un_kv[zones]


def _seen_ka(levels: Levels, fault: str, relays: Equipment) -> tuple[Floats, Texts]:
    buses, zones = relays.bus, relays.zone_end_bus
    fuse = relays.kind == "fuse"
    whole_ka, reasons = _fault_current_ka(levels, fault, zones)
    dead = ~levels.energised[zones]
    reasons = np.where(np.isnan(whole_ka), reasons, repeated(None, 1))
    reasons = first_reason(reasons, (dead, _DEAD_ZONE))

    un_kv = levels.scenario.buses.un_kv
    earth, behind = relays.measures == "earth", _behind_transformer(levels, relays) & (fault == "1ph")
    share = np.where(fuse, 1, relays.current_share) / np.where(behind, np.sqrt(3), 1)
    current_ka = whole_ka * share * un_kv[zones] / un_kv[buses]
    by_share = np.ones(len(relays), dtype=bool)
    if isinstance(levels, NetworkLevels):
        node, island = levels.network.node, levels.network.positive.island
        current_ka *= island[node[buses]] == island[node[zones]]
        for these, members in _measured_terminals(levels, relays):
            current_ka[these] = _bay_current_ka(levels, fault, relays.take(these), members)
            by_share[these] = False
        if fault == "1ph":
            reasons = np.where(
                np.isnan(current_ka) & ~reasons.astype(bool), levels.network.zero.reason[node[zones]], reasons
            )
        current_ka *= _along_parallel_circuits(levels, fault, relays)
        current_ka[current_ka < _ROUNDING * whole_ka] = 0

    hidden = by_share & earth & behind
    reasons = first_reason(reasons, (hidden, _HIDDEN_EARTH_FAULT), (by_share & np.isnan(share), _NO_SHARE))
    levels.notes.assume(_DELTA_STAR, relays.names[by_share & ~earth & behind])
    return np.where(reasons.astype(bool), np.nan, current_ka), reasons


def _fault_current_ka(levels: Levels, fault: str, zones: Ints) -> tuple[Floats, Texts]:
    """The lesser of the initial and the sustained current at the fault."""
    duty = levels.initial_duty(fault, zones)
    if isinstance(levels, NetworkLevels):
        least_ka = duty.ikss_ka
        if len(levels.network.machines):
            least_ka = least_ka * levels.recent(SustainedFaults, levels.currents, fault, zones).part
        return least_ka, np.where(np.isnan(duty.ikss_ka), duty.reason, repeated(_NO_SUSTAINED_CURRENT, 1))
    least_ka = np.minimum(duty.ikss_ka, duty.ik_ka)
    if fault == "2ph":
        three_phase = levels.initial_duty("3ph", zones)
        least_ka = np.where(duty.considered, least_ka, np.sqrt(3) / 2 * three_phase.ikss_ka)
    return least_ka, duty.reason


def _measured_terminals(levels: NetworkLevels, relays: Equipment) -> Iterator[tuple[Ints, Members]]:
    """The devices whose current the network tells, with the terminals that it flows through.

    A fuse that guards its own bus has the fault at its terminals. A coupler carries what the elements on the
    side away from the fault supply; a `current_share` given for it stands.
    """
    network, tables, rows = levels.network, relays.element_table, relays.element
    buses, zones = relays.bus, relays.zone_end_bus
    named = (tables != "") & ~((relays.kind == "fuse") & (network.node[buses] == network.node[zones]))
    at_coupler = tables == network.scenario.switches.name
    if len(these := np.flatnonzero(named & ~at_coupler)):
        numbers = table_numbers(tables[these])
        yield these, own_elements(network, buses[these], numbers, rows[these], one_circuit=True)
    these = np.flatnonzero(named & at_coupler & ~relays.given(Equipment.current_share))
    if len(these) and len(these := these[levels.couplers.exist[rows[these]]]):
        away = ~levels.couplers.side_of(rows[these], zones[these])
        yield these, levels.couplers.elements(network, rows[these], away)


def _bay_current_ka(levels: NetworkLevels, fault: str, relays: Equipment, members: Members) -> Floats:
    """The largest phase current, or 3·I0 for an earth relay."""
    zones = relays.zone_end_bus
    faults = levels.recent(RemoteFaults, levels.network, relays.bus, members, zones)
    clock, earth = read_clock(levels.network), relays.measures == "earth"

    def seen_ka(*injections: Injections) -> Floats:
        currents_ka = faults.currents_ka(fault, injections)
        return np.where(earth, 3 * abs(currents_ka[2]), faults.largest_phase_ka(currents_ka, clock)[0])

    least_ka = seen_ka()
    if len(levels.network.machines):
        injections, factor = levels.recent(SustainedFaults, levels.currents, fault, zones).settled()
        least_ka = np.minimum(least_ka, factor * seen_ka(injections))
    return least_ka


@with_gaps
def _along_parallel_circuits(levels: NetworkLevels, fault: str, relays: Equipment) -> Floats:
    """By relay: the least current for a fault inside its zone's parallel circuits, over that at its end.

    Such a fault is fed from both ends of its circuit, and from three circuits on it meets more impedance
    than one at the far bus.
    """
    network, part = levels.network, np.ones(len(relays))
    on_line = relays.element_table == "lines"
    places = relays.bus, relays.zone_end_bus, relays.element
    relay, line = levels.recent(_parallel_circuits, network, on_line, *places)
    if not len(relay):
        return part
    distinct, place = np.unique(line, return_inverse=True)

    def current_ka(points: FaultPoints) -> Floats:
        """Referred to one voltage."""
        impedances_ohm = points.impedances_ohm(fault)
        currents = sequence_currents(fault, points.driving_kv(fault, impedances_ohm), *impedances_ohm)
        return largest_phase(*currents) * network.referral[points.nearest_node]

    fraction = np.full(len(distinct), 0.5)
    for width in _SEARCH_WIDTHS:
        tried = np.clip(fraction[:, None] + width * _SEARCH_STEPS, 0, 1)
        points = FaultPoints.on_lines(network, np.repeat(distinct, len(_SEARCH_STEPS)), tried.ravel())
        found_ka = current_ka(points).reshape(tried.shape)
        fraction = tried[np.arange(len(tried)), found_ka.argmin(axis=1)]
    at_end_ka = current_ka(FaultPoints.at_buses(network, relays.zone_end_bus))
    np.fmin.at(part, relay, found_ka.min(axis=1)[place] / at_end_ka[relay])
    levels.notes.assume(_INSIDE_A_CIRCUIT, relays.names[part < 1 - 1e-6])
    return part


class _LineGroups:
    """The lines in service, grouped by the two nodes that they join."""

    def __init__(self, network: Network) -> None:
        self.rows, count = np.flatnonzero(network.scenario.lines.active), network.node_count
        ends = np.sort(network.topology.ends["lines"][self.rows], axis=1)
        self.keys, self.group = np.unique(ends[:, 0] * count + ends[:, 1], return_inverse=True)
        self.parallel = np.flatnonzero(np.bincount(self.group, network.lines.circuits[self.rows]) > 1)
        if not len(self.parallel):
            return
        self.starts, self.members = grouped(self.group, self.rows, len(self.keys))
        # Each group of lines is a vertex between its two nodes.
        low, high = np.divmod(self.keys, count)
        edges = [np.array([end, count + np.arange(len(self.keys))]) for end in (low, high)]
        for table, stamp in network.positive.stamps.items():
            others = network.topology.ends[table][stamp.joined[:, 0] & (table != "lines")]
            edges += [others[:, [0, terminal]].T for terminal in range(1, others.shape[1])]
        first, second = np.hstack(edges)
        self.tree = tree = SearchTree(count + len(self.keys), first, second, np.arange(count))
        vertex, low, high = count + self.parallel, low[self.parallel], high[self.parallel]
        beyond = np.where(tree.parent[low] == vertex, low, high)
        # The parallel groups that are the only way to some nodes, and the first of those nodes.
        self.bridges = np.flatnonzero((tree.parent[beyond] == vertex) & tree.hangs_on_parent[beyond])
        self.beyond = beyond[self.bridges]


_line_groups: WeakKeyDictionary[SequenceNetwork, _LineGroups] = WeakKeyDictionary()


def _parallel_circuits(
    network: Network, on_line: Bools, buses: Ints, zones: Ints, elements: Ints
) -> tuple[Ints, Ints]:
    """Pairs of a relay and a row of lines, which with others in parallel leads to the end of its zone.

    A relay in the bay of one of them is left out: it sees least of a fault at the far bus.
    """
    none = np.empty(0, dtype=np.intp)
    if not network.scenario.lines.active.any():
        return none, none
    if (lines := _line_groups.get(network.positive)) is None:
        lines = _line_groups[network.positive] = _LineGroups(network)
    if not len(lines.parallel):
        return none, none
    start, end = network.node[buses, None], network.node[zones, None]
    own_key = np.minimum(start, end) * network.node_count + np.maximum(start, end)
    between = np.zeros((len(buses), len(lines.parallel)), dtype=bool)
    between[~on_line] = own_key[~on_line] == lines.keys[lines.parallel]
    between[:, lines.bridges] |= lines.tree.is_under(start, lines.beyond) != lines.tree.is_under(
        end, lines.beyond
    )
    own_group = np.full(len(buses), -1)
    own_group[on_line] = lines.group[np.searchsorted(lines.rows, elements[on_line])]
    relay, found = np.divmod(np.flatnonzero(between), len(lines.parallel))
    others = own_group[relay] != lines.parallel[found]
    pair, place = members_of(lines.starts, lines.parallel[found[others]])
    return relay[others][pair], lines.members[place]
