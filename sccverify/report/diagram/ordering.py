"""The order of the buses in each row and of the bays on each bus, chosen so that few wires cross."""

from collections import defaultdict
from itertools import combinations
from statistics import fmean

from sccverify.report.diagram.parts import ABOVE, BELOW, Bay, Layout, Node, Pin, Wire

_SWEEPS = 2
# In crossings, for each node between the two ends of a wire that stays in its row.
_COST_OF_A_LONG_LINE = 0.2
_COST_OF_A_LONG_COUPLER = 3

Places = dict[Node, int]


def put_in_order(layout: Layout) -> None:
    _order_nodes(layout)
    places = _places(layout.rows)
    _bring_couplers_in_line(layout, places)
    _order_bays(layout, places)


def _places(rows: list[list[Node]]) -> Places:
    return {node: place for row in rows for place, node in enumerate(row)}


def _order_nodes(layout: Layout) -> None:
    """Sweeps down and up the rows, and keeps the best order that it meets."""
    channels = layout.channels()
    places = _places(layout.rows)
    best, least_cost = dict(places), sum(_cost(wires, places) for wires in channels)
    for sweep in range(2 * _SWEEPS - 1):
        if not least_cost:
            break
        downward = sweep % 2 == 0
        for number in sorted(range(len(layout.rows)), reverse=not downward):
            row = layout.rows[number]
            behind, ahead = channels[number + (not downward)], channels[number + downward]
            _follow_neighbours(row, behind, places)
            # The rows ahead will follow this one, so its wires to them do not count yet.
            _move_where_better(row, [behind, [wire for wire in ahead if wire.loops_back]], places)
        if (cost := sum(_cost(wires, places) for wires in channels)) < least_cost:
            best, least_cost = dict(places), cost
    # A mirror image is as good, so the one is taken in which most couplers run from left to right.
    couplers = [wire for wire in layout.wires if wire.element.is_coupler and wire.loops_back]
    backward = sum(best[wire.start.node] > best[wire.end.node] for wire in couplers)
    for row in layout.rows:
        row.sort(key=best.__getitem__, reverse=2 * backward > len(couplers))


def _follow_neighbours(row: list[Node], wires: list[Wire], places: Places) -> None:
    """Sorts by the mean place of the neighbours across a channel. A node with none stays where it is."""
    neighbours = defaultdict(list)
    for wire in wires:
        if not wire.loops_back:
            # The third winding's lead is to the right of the straight one.
            neighbours[wire.end.node].append(places[wire.start.node] + wire.start.lead / 10)
            neighbours[wire.start.node].append(float(places[wire.end.node]))
    moving = iter(sorted(filter(neighbours.get, row), key=lambda node: fmean(neighbours[node])))
    row[:] = [next(moving) if neighbours.get(node) else node for node in row]
    places.update(_places([row]))


def _move_where_better(row: list[Node], channels: list[list[Wire]], places: Places) -> None:
    """Tries each node one place to either side, and at both ends of its row."""

    def cost_of(order: list[Node]) -> float:
        places.update(_places([order]))
        return sum(_cost(wires, places) for wires in channels)

    cost = cost_of(row)
    for node in list(row) if cost else ():
        place, others = row.index(node), [other for other in row if other is not node]
        for target in sorted({0, max(place - 1, 0), min(place + 1, len(others)), len(others)} - {place}):
            order = [*others[:target], node, *others[target:]]
            if (trial := cost_of(order)) < cost:
                cost, row[:] = trial, order
    places.update(_places([row]))


def _around(pin: Pin, places: Places) -> int:
    """A place on the rim of a channel, clockwise: along its top, then back along its bottom."""
    return places[pin.node] if pin.side == BELOW else 2 * len(places) - places[pin.node]


def _cost(wires: list[Wire], places: Places) -> float:
    """The crossings in a channel, plus a cost for long loops. Wires cross if their ends alternate."""
    chords = sorted(sorted((_around(wire.start, places), _around(wire.end, places))) for wire in wires)
    crossings = sum(a < c < b < d for (a, b), (c, d) in combinations(chords, 2))
    return crossings + sum(
        (abs(places[wire.start.node] - places[wire.end.node]) - 1)
        * (_COST_OF_A_LONG_COUPLER if wire.element.is_coupler else _COST_OF_A_LONG_LINE)
        for wire in wires
        if wire.loops_back
    )


def _bring_couplers_in_line(layout: Layout, places: Places) -> None:
    for wire in [wire for wire in layout.wires if wire.element.is_coupler and wire.loops_back]:
        left, right = sorted((wire.start.node, wire.end.node), key=places.__getitem__)
        if places[right] == places[left] + 1 and left.coupler is None:
            left.coupler = wire.start.bay
            layout.wires.remove(wire)
            for pin in (wire.start, wire.end):
                pin.node.bays[pin.side].remove(pin.bay)


def _order_bays(layout: Layout, places: Places) -> None:
    """Left to right: loops to the left, wires across the channel, dead ends, loops to the right."""
    keys: dict[Bay, tuple[int, int, int]] = {}
    straight_to: dict[Bay, tuple[int, int, int]] = {}
    for number, wire in enumerate(layout.wires):
        for pin, other in ((wire.start, wire.end), (wire.end, wire.start)):
            there = places[other.node]
            if not wire.loops_back:
                key = (1, there, number)
            elif there < places[pin.node]:
                key = (0, -there, -number)
            else:
                key = (3, -there, number)
            keys.setdefault(pin.bay, key)
            if not pin.lead:
                straight_to[pin.bay] = key
            elif key < straight_to.get(pin.bay, key):
                pin.bay.facing = -1
    for node in places:
        for side in (ABOVE, BELOW):
            node.bays[side].sort(key=lambda bay: keys.get(bay, (2, 0, 0)))
