"""A layout as SVG. Only plain attributes are used, which print and screen renderers treat alike."""

from html import escape
from typing import Any, NamedTuple

from sccverify.messages import Message, translate
from sccverify.report import figures
from sccverify.report.diagram.lettering import (
    FAINT_INK,
    FONT_SIZE,
    FONTS,
    INK,
    LINE_HEIGHT,
    Label,
    Line,
    printable,
    wrapped,
)
from sccverify.report.diagram.network import Bus, Element
from sccverify.report.diagram.parts import ABOVE, BELOW, LABEL_GAP, LEAD, Bay, Layout, Node, Pin, Wire
from sccverify.report.diagram.routing import route
from sccverify.report.diagram.symbols import ARROW, THIRD_LEAD

MARGIN = 10
_TRACK = 9
_BAR = 4
_LEAST_NOTE_WIDTH = 420
_PALE_INK = "#7d8794"
_RISE_INK = "#1a549c"
_LEAST_RISE_KA = 0.005
_TEXT_WIDTH_MM, _MM_PER_PIXEL = 178, 25.4 / 96
_HANDLE = ' class="handle"'
_DASHED = ' stroke-dasharray="4 3"'


class Diagram(NamedTuple):
    svg: str
    width: int
    height: int
    # The names of the buses in it, in the order in which `svg` has them.
    buses: tuple[str, ...] = ()
    # Where it is switchable: what the numbers in `data-element` stand for.
    elements: tuple[Element, ...] = ()
    title: str = ""
    # Empty for the whole network, and for buses that belong to no substation.
    substation: str = ""

    def titled(self, title: str, language: str, substation: str = "") -> "Diagram":
        return self._replace(title=translate(title, language), substation=substation)

    def on_paper(self, tallest_mm: float) -> dict[str, Any]:
        """The diagram as a template takes it, with the size to which it shrinks on an A4 page."""
        scale = min(_MM_PER_PIXEL, _TEXT_WIDTH_MM / self.width, tallest_mm / self.height)
        size = {"width_mm": round(scale * self.width, 2), "height_mm": round(scale * self.height, 2)}
        return {"title": self.title, "svg": self.svg, "width": self.width, **size}


class _Heights(NamedTuple):
    """The y of each row's bars, of each channel's first track, and of the end of the last channel."""

    bars: list[int]
    tracks: list[int]
    bottom: int


def picture(layout: Layout, language: str, switchable: bool = False) -> Diagram:
    heights = _heights(layout)
    nodes = layout.nodes()
    drawn_width = max(node.right for node in nodes)
    width = max(drawn_width, _LEAST_NOTE_WIDTH)
    sentences = [] if switchable else [translate(note, language) for note in _notes(nodes)]
    notes = Label.of(line for sentence in sentences for line in wrapped(sentence, width, colour=FAINT_INK))
    numbers: dict[Element, int] = {}

    def of(element: Element | None, drawn: str, handle: bool = False) -> str:
        """The handle is the part with the symbol and the name."""
        if not (switchable and element):
            return drawn
        number = numbers.setdefault(element, len(numbers))
        return f'<g data-element="{number}"{_HANDLE if handle else ""}>{drawn}</g>'

    parts = [of(wire.element, _wire(wire, heights)) for wire in layout.wires]
    for row, y in zip(layout.rows, heights.bars, strict=True):
        for place, node in enumerate(row):
            if node.coupler:
                coupler = _coupler(node.coupler, node.right, row[place + 1].left, y)
                parts.append(of(node.coupler.element, coupler, handle=True))
            if node.bus:
                bays = [
                    of(bay.element, _bay(bay, side, y, switchable), handle=bool(bay.label.lines))
                    for side, bays in node.bays.items()
                    for bay in bays
                ]
                # On a screen the bays lie on top, so that a click on one is not taken by its bus.
                bus = _bus(node, node.bus, y, language)
                parts += [bus, *bays] if switchable else [*bays, bus]
    indent = (width - drawn_width) // 2
    parts.append(lettered(notes, -indent, heights.bottom + _TRACK))
    width, height = width + 2 * MARGIN, heights.bottom + _TRACK + notes.height + MARGIN
    svg = framed(parts, width, height, MARGIN + indent)
    return Diagram(svg, width, height, tuple(node.bus.name for node in nodes if node.bus), tuple(numbers))


def framed(parts: list[str], width: int, height: int, indent: int) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="{FONTS}" font-size="{FONT_SIZE}">'
        f'<g transform="translate({indent} 0)" fill="none" stroke-width="1.2">{"".join(parts)}</g></svg>'
    )


def _notes(nodes: list[Node]) -> list[Message]:
    bays = [bay for node in nodes for bay in (*node.bays[ABOVE], *node.bays[BELOW], node.coupler) if bay]
    shown = [*(bay.element for bay in bays), *(node.bus for node in nodes)]
    notes = [Message("At each bus: the highest I″k in a maximum regime, and the worst verdict.")]
    if any(node.bus and node.bus.figures is not None for node in nodes):
        notes = [Message("At each bus: the largest new plant, by horizon.")]
    if not all(thing.always_there for thing in shown if thing):
        notes.append(Message("Dashed: not in service at every horizon and in every regime."))
    if any(bay.arrows for bay in bays):
        notes.append(Message("An arrow leads to a bus on another diagram."))
    return notes


def _heights(layout: Layout) -> _Heights:
    bars, tracks, y = [], [], 0
    for number, wires in enumerate(layout.channels()):
        tracks.append(y + _TRACK)
        between_rows = 0 < number < len(layout.rows)
        y += _TRACK * (max(route(wires), between_rows) + 1)
        for row in layout.rows[number : number + 1]:
            bars.append(y + max(_depth(node, ABOVE) for node in row))
            y = bars[-1] + max(_depth(node, BELOW) for node in row)
    return _Heights(bars, tracks, y)


def _depth(node: Node, side: int) -> int:
    if side == ABOVE:
        own = node.label.height + _BAR
    else:
        own = node.coupler.label.height + LEAD if node.coupler else 0
    return max([own, *(bay.height for bay in node.bays[side])])


def _pen(element: Element | None) -> str:
    return f'stroke="{INK}"{_DASHED if element and not element.always_there else ""}'


def _wire(wire: Wire, heights: _Heights) -> str:
    def y_of(pin: Pin) -> int:
        symbol = pin.bay.symbol
        depth = LEAD + (symbol.third_length if pin.lead else symbol.length) if pin.node.bus else 0
        return heights.bars[pin.node.row] + pin.side * depth

    turns = "".join(f"V{heights.tracks[wire.channel] + _TRACK * track}H{x}" for track, x in wire.turns)
    steps = f"M{wire.start.x} {y_of(wire.start)}{turns}V{y_of(wire.end)}"
    # The white edge breaks whatever this wire crosses, so that a crossing is not read as a joint.
    edge = f'<path d="{steps}" stroke="#fff" stroke-width="5"/>'
    return f'{edge}<path class="wire" d="{steps}" {_pen(wire.element)}/>'


def _bay(bay: Bay, side: int, bar_y: int, switchable: bool) -> str:
    y = bar_y + side * LEAD
    parts = [
        f'<path class="wire" d="M{bay.x} {bar_y}V{y}" {_pen(bay.element)}/>',
        _switch(bay.element.position, bay.x, bar_y + side * 7)
        if switchable and bay.element and bay.element.position and not bay.element.is_coupler
        else f'<circle cx="{bay.x}" cy="{bar_y}" r="3.2" fill="{INK}"/>',
    ]
    shapes = bay.symbol.shapes
    for lead in bay.arrows:
        start = bay.symbol.third_length if lead else bay.symbol.length
        shapes += f'<g transform="translate({lead * THIRD_LEAD} {start})">{ARROW.shapes}</g>'
    if shapes:
        parts.append(_symbol(shapes, bay, f"translate({bay.x} {y}) scale({bay.facing} {side})"))
    if bay.symbol.letter:
        parts.append(
            f'<text class="letter" x="{bay.x}" y="{y + 15}" font-size="12" text-anchor="middle" '
            f'fill="{INK}">{bay.symbol.letter}</text>'
        )
    top = y + side * max(0, bay.symbol.length - bay.label.height) // 2 - (side == ABOVE) * bay.label.height
    return "".join(parts) + lettered(bay.label, bay.x + bay.extent(1) + LABEL_GAP, top)


def _switch(position: str, x: int, y: int) -> str:
    """A bay's switch: a filled square if it is on, empty if off, and half filled if that varies."""
    fill = INK if position == "on" else "#fff"
    square = f'<path d="M{x - 3.5} {y - 3.5}h7v7h-7z" stroke="{INK}" fill="{fill}"/>'
    return square + (f'<path d="M{x - 3.5} {y - 3.5}l7 7h-7z" fill="{INK}"/>' if position == "mixed" else "")


def _symbol(shapes: str, bay: Bay, transform: str) -> str:
    colour = _PALE_INK if bay.element and not bay.element.always_there else INK
    return f'<g class="symbol" transform="{transform}" stroke="{colour}">{shapes}</g>'


def _coupler(bay: Bay, left: int, right: int, y: int) -> str:
    middle, half = (left + right) // 2, bay.symbol.half_width
    leads = (f"M{left} {y}H{middle - half}", f"M{middle + half} {y}H{right}")
    return (
        "".join(f'<path class="wire" d="{lead}" {_pen(bay.element)}/>' for lead in leads)
        + _symbol(bay.symbol.shapes, bay, f"translate({middle} {y - half})")
        + lettered(bay.label, middle, y + LEAD - _BAR, ' text-anchor="middle"')
    )


def _bus(node: Node, bus: Bus, y: int, language: str) -> str:
    colour = figures.VERDICT_COLOURS.get(bus.verdict or "", INK)
    dashes = "" if bus.always_there else ' stroke-dasharray="10 3"'
    pen = f'stroke="{colour}" stroke-width="{_BAR}"{dashes}'
    rise = ""
    if abs(bus.rise_ka) >= _LEAST_RISE_KA:
        figure = ("+" if bus.rise_ka > 0 else "") + figures.number(bus.rise_ka, language, 2)
        right, top = node.left + int(node.label.width), y - _BAR - LINE_HEIGHT
        rise = lettered(
            Label.of([Line(figure, True, _RISE_INK)]), right, top, ' class="rise" text-anchor="end"'
        )
    return (
        f'<g data-bus="{escape(printable(bus.name))}">'
        f'<path class="bar" d="M{node.left} {y}H{node.right}" {pen}/>'
        f"{lettered(node.label, node.left, y - _BAR - node.label.height)}{rise}</g>"
    )


def lettered(label: Label, x: int, top: int, attributes: str = "") -> str:
    return "".join(
        f'<text x="{x}" y="{top + LINE_HEIGHT * number + FONT_SIZE}" fill="{line.colour}"{attributes}'
        + (' font-weight="bold">' if line.bold else ">")
        + f"{escape(line.text)}</text>"
        for number, line in enumerate(label.lines)
    )
