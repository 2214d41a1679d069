"""The whole area on one page: each substation is a node, and a stroke stands for the circuits between two."""

from collections import Counter
from functools import lru_cache
from html import escape
from itertools import combinations
from math import ceil, sqrt
from operator import attrgetter

import numpy as np

from sccverify.arrays import Floats, Ints
from sccverify.messages import Message, translate
from sccverify.report import figures
from sccverify.report.diagram.lettering import FAINT_INK, INK, LINE_HEIGHT, Label, Line, printable, wrapped
from sccverify.report.diagram.network import Bus, Network
from sccverify.report.diagram.sheets import MOST_WIDTH, severity
from sccverify.report.diagram.svg import MARGIN, Diagram, framed, lettered
from sccverify.rows import grouped

_MOST_NODES, _MOST_NODES_ON_A_SCREEN = 64, 1_000
# Nodes stand on a grid, so that their labels cannot overlap. Free cells leave the layout its shape.
_CELL_WIDTH, _CELL_HEIGHT, _CELLS_FOR_A_NODE = 105, 72, 1.7
_RADIUS = 8
_BOW = 34
_LAYOUT_ROUNDS = 80


def area_diagram(network: Network) -> Diagram | None:
    """The diagram of the substations, or None if there are fewer than two. Of too many, the worst."""
    members = grouped((bus for bus in network.buses if bus.substation), attrgetter("substation"))
    if len(members) < 2:
        return None
    most = _MOST_NODES_ON_A_SCREEN if network.switchable else _MOST_NODES
    names = sorted(members, key=lambda name: min(map(severity, members[name])))[:most]
    if network.switchable:
        names.sort()  # so that a change of verdict moves nothing
    circuits = _circuits(network, names)
    points = _placed(len(names), tuple(circuits), network.switchable)
    width, bottom = (points.max(axis=0) + np.array([_CELL_WIDTH / 2, _CELL_HEIGHT])).astype(int).tolist()
    width = max(width, 4 * _CELL_WIDTH)
    note = Message(
        "At each substation: its highest voltage, the highest I″k at that voltage, and the worst verdict. "
        "A figure on a line counts its circuits. Buses of no substation are left out. Not to scale."
    )
    notes = Label.of(wrapped(translate(note, network.language), width, colour=FAINT_INK))
    parts = [_stroke(points, *ends, count) for ends, count in circuits.items()]
    parts += [
        _node(name, members[name], x, y, network.language) for name, (x, y) in zip(names, points, strict=True)
    ]
    size = width + 2 * MARGIN, bottom + notes.height + MARGIN
    title = Message("The area")
    if len(names) < len(members):
        title = Message(
            "The area, the {shown} worst of {count} substations", shown=len(names), count=len(members)
        )
    svg = framed([*parts, lettered(notes, 0, bottom)], *size, indent=MARGIN)
    return Diagram(svg, *size).titled(title, network.language)


def _circuits(network: Network, names: list[str]) -> Counter[tuple[int, int]]:
    nodes = {name: node for node, name in enumerate(names)}
    node_of = [nodes.get(bus.substation, -1) for bus in network.buses]
    ends = (sorted({node_of[bus] for bus in element.buses} - {-1}) for element in network.elements)
    return Counter(pair for joined in ends for pair in combinations(joined, 2))


@lru_cache(maxsize=2)
def _placed(count: int, links: tuple[tuple[int, int], ...], on_a_screen: bool) -> Floats:
    cells = _CELLS_FOR_A_NODE * count
    columns = ceil(sqrt(cells))
    if not on_a_screen:
        columns = min(columns, (MOST_WIDTH - 2 * MARGIN) // _CELL_WIDTH)
    return _on_grid(_spread(count, links), np.array([columns, ceil(cells / columns)]))


def _spread(count: int, links: tuple[tuple[int, int], ...]) -> Floats:
    """Points about as far apart as the number of links between them: scaling, then stress majorisation."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import shortest_path
    from scipy.spatial.distance import cdist

    ends = np.array(links, dtype=np.int32).reshape(-1, 2).T
    hops = shortest_path(coo_array((np.ones(len(links)), tuple(ends)), shape=(count, count)), directed=False)
    hops[np.isinf(hops)] = hops[np.isfinite(hops)].max() + 1
    centring = np.eye(count) - 1 / count
    sizes, axes = np.linalg.eigh(-centring @ hops**2 @ centring / 2)
    # Nodes that are linked alike would start on one spot, and stay there.
    points = axes[:, -2:] * np.sqrt(np.abs(sizes[-2:])) + np.random.default_rng(0).normal(0, 0.05, (count, 2))
    weights = (1 - np.eye(count)) / np.maximum(hops, 1) ** 2
    pulls, totals = weights * hops, weights.sum(axis=1)[:, None]
    for _ in range(_LAYOUT_ROUNDS):
        pushes = pulls / np.maximum(cdist(points, points), 1e-9)
        wished = (weights - pushes) @ points + pushes.sum(axis=1)[:, None] * points
        points = (points + wished / totals) / 2
    return points


def _on_grid(points: Floats, shape: Ints) -> Floats:
    from scipy.optimize import linear_sum_assignment
    from scipy.spatial.distance import cdist

    grid = np.indices(tuple(shape)).reshape(2, -1).T
    wished = (points - points.min(axis=0)) / np.ptp(points, axis=0) * (shape - 1)
    taken = grid[linear_sum_assignment(cdist(wished, grid, "sqeuclidean"))[1]]
    return (taken - taken.min(axis=0)) * [_CELL_WIDTH, _CELL_HEIGHT] + [_CELL_WIDTH // 2, _BOW]


def _stroke(points: Floats, first: int, second: int, count: int) -> str:
    """The line between two nodes. It bows where it would run through a third, and seem to end there."""
    start, span = points[first], points[second] - points[first]
    across = np.array([span[1], -span[0]]) / np.linalg.norm(span)
    along = (points - start) @ span / (span @ span)
    blocked = ((along > 0.01) & (along < 0.99) & (np.abs((points - start) @ across) < 1.5 * _RADIUS)).any()
    bend = start + span / 2 + across * _BOW * blocked
    (x1, y1), (bend_x, bend_y), (x2, y2) = np.round([start, bend, start + span]).tolist()
    path = f'<path d="M{x1} {y1}Q{bend_x} {bend_y} {x2} {y2}" stroke="#9aa4b1"/>'
    x, y = np.round((start + span / 2 + bend) / 2).astype(int).tolist()
    if not span[0]:
        y += 2 * LINE_HEIGHT  # clear of the upper node's label
    return path + (
        lettered(Label.of([Line(str(count), bold=True)]), x + 3, y - LINE_HEIGHT) if count > 1 else ""
    )


def _node(name: str, buses: list[Bus], x: int, y: int, language: str) -> str:
    verdict = min(buses, key=severity).verdict or ""
    highest = max(buses, key=lambda bus: (bus.un_kv, bus.ikss_ka or 0))
    level, current = figures.as_given(highest.un_kv, language), figures.number(highest.ikss_ka, language, 1)
    label = Label.of([*wrapped(name, _CELL_WIDTH - 8, bold=True), Line(f"{level} kV, {current} kA")])
    colour = figures.VERDICT_COLOURS.get(verdict)
    mark = Label.of([Line(figures.VERDICT_MARKS.get(verdict, ""), bold=True, colour="#fff")])
    return (
        f'<g data-substation="{escape(printable(name))}" text-anchor="middle">'
        f'<rect x="{x - label.width / 2:.0f}" y="{y + _RADIUS + 1}" width="{label.width:.0f}" '
        f'height="{label.height}" fill="#fff" fill-opacity="0.8"/>'
        f'<circle cx="{x}" cy="{y}" r="{_RADIUS}" fill="{colour or "#fff"}" stroke="{colour or INK}"/>'
        f"{lettered(mark, x, y - 7)}{lettered(label, x, y + _RADIUS + 1)}</g>"
    )
