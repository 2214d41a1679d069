"""Which buses share a diagram, on paper and on a screen.

A small network is drawn whole. Else each substation is, as far as a page holds it; and a screen shows one
substation, or the buses around one bus.
"""

from collections.abc import Iterator, Sequence
from math import ceil

from sccverify.messages import Message
from sccverify.progress import track
from sccverify.report.diagram.network import Bus, Element, Network
from sccverify.report.diagram.ordering import put_in_order
from sccverify.report.diagram.placing import least_width, place
from sccverify.report.diagram.svg import MARGIN, Diagram, picture
from sccverify.report.diagram.wiring import wired
from sccverify.rows import grouped
from sccverify.verdict import WORST_FIRST

# Scaled down to the text area of an A4 page, a diagram of this size has letters of about 6 points.
MOST_WIDTH, MOST_HEIGHT = 860, 1080
_MOST_BUSES = 24
_MOST_ELEMENTS = 60
_BUSES_IN_A_PART = 10
# A grid that names no substations would fill hundreds of pages that nobody can find their way in.
_MOST_BUSES_TO_DRAW_ALL, _WORST_BUSES = 200, 60
# Shares of the width that a row's buses may fill; the rest is for wires that pass through.
_ROW_FILLS = (1.1, 0.75)
MOST_BUSES_SHOWN_WHOLE = 30
_BUSES_AROUND = 12
_SCREEN_WIDTH = 1100


def diagrams_of(network: Network, substations: Sequence[str] | None = None) -> list[Diagram]:
    """One diagram if the network fits a page; else, or if `substations` are named, one or more for each."""
    everything = list(range(len(network.buses)))
    if substations is None and 0 < len(everything) <= _MOST_BUSES:
        whole = _drawn(network, _neighbours_together(network, everything), network.elements)
        if whole:
            return [whole.titled(Message("Single-line diagram"), network.language)]
    members = grouped(everything, lambda bus: network.buses[bus].substation)
    chosen = [name for name in (members if substations is None else substations) if name in members]
    names = track(chosen, "Diagrams", len(chosen))
    return [diagram for name in names for diagram in _of_substation(network, name, members[name])]


def worst_substations(network: Network) -> list[str]:
    return list(dict.fromkeys(bus.substation for bus in sorted(network.buses, key=severity)))


def _of_substation(network: Network, substation: str, buses: list[int]) -> Iterator[Diagram]:
    name = substation or Message("Network")
    if len(buses) > _MOST_BUSES_TO_DRAW_ALL:
        name = Message(
            "{name}, the {shown} worst of {count} buses", name=name, shown=_WORST_BUSES, count=len(buses)
        )
        buses = sorted(buses, key=lambda bus: severity(network.buses[bus]))[:_WORST_BUSES]
    buses = _neighbours_together(network, buses)
    parts = _shares(buses, ceil(len(buses) / _BUSES_IN_A_PART) if len(buses) > _MOST_BUSES else 1)
    pictures = [one for part in parts for one in _fitted(network, part, network.elements_at(part))]
    for number, one in enumerate(pictures, start=1):
        title = Message("{name}, part {number} of {count}", name=name, number=number, count=len(pictures))
        yield one.titled(title if len(pictures) > 1 else name, network.language, substation)


def severity(bus: Bus) -> tuple[int, float]:
    rank = WORST_FIRST.index(bus.verdict) if bus.verdict else len(WORST_FIRST)
    return rank, -(bus.ikss_ka or 0)


def _fitted(network: Network, buses: list[int], elements: list[Element]) -> Iterator[Diagram]:
    """Halves the buses until they fit a page, and then the bays of a bus that is too long by itself."""
    if whole := _drawn(network, buses, elements):
        yield whole
    elif len(buses) > 1:
        for half in _shares(buses, 2):
            yield from _fitted(network, half, network.elements_at(half))
    else:
        middle = len(elements) // 2
        yield from _fitted(network, buses, elements[:middle])
        yield from _fitted(network, buses, elements[middle:])


def _drawn(network: Network, buses: list[int], elements: list[Element]) -> Diagram | None:
    """The diagram of these buses and elements, or None if it does not fit a page."""
    if len(elements) > _MOST_ELEMENTS:
        return None
    width = MOST_WIDTH - 2 * MARGIN
    for fill in _ROW_FILLS:
        layout = wired(network, buses, elements, fill * width)
        put_in_order(layout)
        if least_width(layout) <= width:
            place(layout, width)
            drawn = picture(layout, network.language)
            return drawn if drawn.height <= MOST_HEIGHT else None
    return None


def _shares(buses: list[int], count: int) -> list[list[int]]:
    return [buses[len(buses) * part // count : len(buses) * (part + 1) // count] for part in range(count)]


def _neighbours_together(network: Network, buses: list[int]) -> list[int]:
    """The buses in drawing order: depth first from the highest voltage, couplers before other branches."""
    unseen = set(buses)
    ordered = []
    stack = sorted(buses, key=lambda bus: -network.buses[bus].un_kv)[::-1]
    while stack:
        bus = stack.pop()
        if bus in unseen:
            unseen.remove(bus)
            ordered.append(bus)
            stack += reversed([end for element in network.elements_at([bus]) for end in element.buses])
    return ordered


def screen_diagram(network: Network, centre: int) -> Diagram:
    """A diagram that holds the bus `centre`. It need not fit a page, since a screen pans and zooms."""
    substation = network.buses[centre].substation
    buses = [position for position, bus in enumerate(network.buses) if bus.substation == substation]
    title = substation
    if len(network.buses) <= MOST_BUSES_SHOWN_WHOLE:
        buses, title, substation = list(range(len(network.buses))), Message("Single-line diagram"), ""
    elif not substation or len(buses) > MOST_BUSES_SHOWN_WHOLE:
        buses, title = _around(network, centre), Message("Around {bus}", bus=network.buses[centre].name)
    layout = wired(network, _neighbours_together(network, buses), network.elements_at(buses), _SCREEN_WIDTH)
    put_in_order(layout)
    place(layout, _SCREEN_WIDTH)
    return picture(layout, network.language, network.switchable).titled(title, network.language, substation)


def _around(network: Network, centre: int) -> list[int]:
    """The buses nearest to `centre`, found breadth first over all elements, in service or not."""
    found = [centre]
    for bus in found:
        if len(found) >= _BUSES_AROUND:
            break
        ends = (end for element in network.elements_at([bus]) for end in element.buses)
        found += [end for end in dict.fromkeys(ends) if end not in found]
    return found[:_BUSES_AROUND]
