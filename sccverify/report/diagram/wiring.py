"""Buses into rows by voltage level, and elements into bays and wires."""

from collections import Counter
from functools import cache
from itertools import groupby
from math import ceil

from sccverify.messages import Message, translate
from sccverify.report import figures
from sccverify.report.diagram.lettering import FAINT_INK, Label, Line, text_width, wrapped
from sccverify.report.diagram.network import COUPLER_STATES, Bus, Element, Network
from sccverify.report.diagram.parts import ABOVE, BELOW, BUS_GAP, Bay, Layout, Node, Pin, Wire
from sccverify.report.diagram.symbols import SYMBOLS
from sccverify.verdict import WORST_FIRST

_FIGURE_INK = "#1a549c"
_BUS_NAME_WIDTH = 130
_ELEMENT_NAME_WIDTH = 80
_LINES = ("line", "cable")


def wired(network: Network, buses: list[int], elements: list[Element], row_width: float) -> Layout:
    """The rows, bays and wires of a diagram. A level that is wider than `row_width` takes several rows."""
    nodes = {bus: Node(0, network.buses[bus], _bus_label(network.buses[bus], network)) for bus in buses}
    labels = [_element_label(element, network, nodes) for element in elements]
    layout = Layout(_rows(network, nodes, _widths(nodes, elements, labels), row_width), [])
    crossing = _wires_across(nodes, elements)
    # A line to another sheet takes the emptier side of its bus, so it comes after all that has no choice.
    for element, label in sorted(
        zip(elements, labels, strict=True), key=lambda pair: _is_stub(pair[0], nodes)
    ):
        _connect(layout, network, nodes, element, label, crossing)
    return layout


def _bus_label(bus: Bus, network: Network) -> Label:
    language = network.language
    level = f"{figures.as_given(bus.un_kv, language)} kV"
    if bus.figures is not None:
        lines = (line for text in bus.figures for line in wrapped(text, _BUS_NAME_WIDTH, colour=_FIGURE_INK))
        return Label.of([*wrapped(bus.name, _BUS_NAME_WIDTH, bold=True), Line(level), *lines])
    current = f"I″k {figures.number(bus.ikss_ka, language, 2)} kA"
    if bus.verdict:
        word = translate(figures.verdict_label(bus.verdict), language)
        mark, colour = figures.VERDICT_MARKS[bus.verdict], figures.VERDICT_COLOURS[bus.verdict]
        verdict = Line(f"{mark} {word}", bold=True, colour=colour)
    else:
        verdict = Line(translate(Message("no equipment"), language), colour=FAINT_INK)
    name = wrapped(bus.name, _BUS_NAME_WIDTH, bold=True)
    label = Label.of([*name, Line(f"{level}, {current}"), verdict])
    if not network.switchable:
        return label
    widest = Label.of([*name, Line(f"{level}, I″k 000.00 kA"), _widest_verdict(language)])
    return label._replace(width=widest.width)


@cache
def _widest_verdict(language: str) -> Line:
    words = (translate(figures.verdict_label(verdict), language) for verdict in WORST_FIRST)
    return Line(f"▲ {max(words, key=text_width)} +00.00", bold=True)


def _element_label(element: Element, network: Network, nodes: dict[int, Node]) -> Label:
    lines = wrapped(element.name, _ELEMENT_NAME_WIDTH)
    detail = wrapped(element.detail, _ELEMENT_NAME_WIDTH, colour=FAINT_INK)
    room = Label.of(detail)
    if network.switchable and element.is_coupler:
        longest = translate(COUPLER_STATES["switched_coupler"], network.language)
        room = Label.of(wrapped(longest, _ELEMENT_NAME_WIDTH))
    lines += detail + [Line(" ")] * (len(room.lines) - len(detail))
    for bus in element.buses:
        if bus not in nodes:
            far_end = f"→{network.buses[bus].name}"
            lines += wrapped(far_end, _ELEMENT_NAME_WIDTH, colour=FAINT_INK)
    label = Label.of(lines)
    return label._replace(width=max(label.width, room.width))


def _is_stub(element: Element, nodes: dict[int, Node]) -> bool:
    return element.symbol in _LINES and any(bus not in nodes for bus in element.buses)


def _widths(nodes: dict[int, Node], elements: list[Element], labels: list[Label]) -> dict[int, float]:
    """An estimate for each bus, made before it is known on which side each bay will stand."""
    above = {bus: node.label.width for bus, node in nodes.items()}
    below = dict.fromkeys(nodes, 0.0)
    for element, label in zip(elements, labels, strict=True):
        host, *others = (bus for bus in element.buses if bus in nodes)
        emptier_above = element.symbol in _LINES and above[host] < below[host]
        side = above if emptier_above or element.symbol == "feeder" else below
        side[host] += Bay(element, label, SYMBOLS[element.symbol]).width
        for bus in others:
            above[bus] += Bay().width
    return {bus: max(above[bus], below[bus]) + 2 * BUS_GAP for bus in nodes}


def _rows(
    network: Network, nodes: dict[int, Node], widths: dict[int, float], row_width: float
) -> list[list[Node]]:
    def level(bus: int) -> float:
        return -network.buses[bus].un_kv

    rows: list[list[Node]] = []
    for _, buses in groupby(sorted(nodes, key=level), key=level):
        boards = _boards(network, list(buses), widths, row_width)
        total = sum(widths[bus] for board in boards for bus in board)
        even_share = total / ceil(total / row_width)
        filled, row_end = 0.0, 0.0
        for board in boards:
            width = sum(widths[bus] for bus in board)
            if filled + width / 2 > row_end:
                rows.append([])
                row_end += even_share
            filled += width
            for bus in board:
                nodes[bus].row = len(rows) - 1
                rows[-1].append(nodes[bus])
    return rows


def _boards(
    network: Network, buses: list[int], widths: dict[int, float], row_width: float
) -> list[list[int]]:
    """Runs of coupled buses, which are to stay in one row. Those with a feeder come first, so lie highest."""
    boards: list[list[int]] = []
    for bus in buses:
        coupled = {
            end for element in network.elements_at([bus]) if element.is_coupler for end in element.buses
        }
        last = boards[-1] if boards else []
        if coupled.intersection(last) and sum(widths[one] for one in (*last, bus)) <= row_width:
            last.append(bus)
        else:
            boards.append([bus])
    return sorted(boards, key=lambda board: all(one.symbol != "feeder" for one in network.elements_at(board)))


def _wires_across(nodes: dict[int, Node], elements: list[Element]) -> Counter[int]:
    """For each channel, how many elements pass from one side of it to the other."""
    crossing: Counter[int] = Counter()
    for element in elements:
        rows = [nodes[bus].row for bus in element.buses if bus in nodes]
        crossing.update(range(min(rows) + 1, max(rows) + 1))
    return crossing


def _connect(
    layout: Layout,
    network: Network,
    nodes: dict[int, Node],
    element: Element,
    label: Label,
    crossing: Counter[int],
) -> None:
    """The symbol and the label stand at the element's highest bus; wires lead to its other buses."""
    host = min((bus for bus in element.buses if bus in nodes), key=lambda bus: nodes[bus].row)
    far_ends = [bus for bus in element.buses if bus != host]
    arrows = tuple(lead for lead, bus in enumerate(far_ends) if bus not in nodes)
    bay = Bay(element, label, SYMBOLS[_symbol_seen_from(host, element)], arrows=arrows)
    side = _side(network, nodes, element, host, crossing)
    nodes[host].bays[side].append(bay)
    for lead, bus in enumerate(far_ends):
        if bus in nodes:
            _run_wire(layout, element, Pin(nodes[host], side, bay, lead), nodes[bus])


def _symbol_seen_from(host: int, element: Element) -> str:
    """An autotransformer's arc is on its high-voltage side. Its tertiary sees separate windings."""
    if not element.symbol.startswith("auto"):
        return element.symbol
    return (element.symbol, f"{element.symbol}_reversed", "three_winding")[element.buses.index(host)]


def _side(
    network: Network, nodes: dict[int, Node], element: Element, host: int, crossing: Counter[int]
) -> int:
    node = nodes[host]
    near = [nodes[bus] for bus in element.buses if bus != host and bus in nodes]
    if _is_stub(element, nodes):
        above = node.side_width(ABOVE) < node.side_width(BELOW)
    elif near:
        stays_in_row = element.symbol in _LINES and near[0].row == node.row
        above = stays_in_row and crossing[node.row] < crossing[node.row + 1]
    else:
        fed_from_higher = network.buses[element.buses[0]].un_kv > network.buses[host].un_kv
        above = element.symbol == "feeder" or fed_from_higher
    return ABOVE if above else BELOW


def _run_wire(layout: Layout, element: Element, start: Pin, target: Node) -> None:
    for row in range(start.node.row + 1, target.row):
        passage = Bay(element)
        gap = Node(row, bays={ABOVE: [passage], BELOW: [passage]})
        layout.rows[row].append(gap)
        layout.wires.append(Wire(element, start, Pin(gap, ABOVE, passage)))
        start = Pin(gap, BELOW, passage)
    side = start.side if target.row == start.node.row else ABOVE
    landing = Bay(element)
    target.bays[side].append(landing)
    layout.wires.append(Wire(element, start, Pin(target, side, landing)))
