"""What a screen shows: a small network whole, else a substation, else the buses around one of them."""

from sccverify.messages import Message
from sccverify.report.diagram.network import Network
from sccverify.report.diagram.ordering import put_in_order
from sccverify.report.diagram.placing import place
from sccverify.report.diagram.sheets import neighbours_together
from sccverify.report.diagram.svg import Diagram, picture
from sccverify.report.diagram.wiring import wired

MOST_BUSES_SHOWN_WHOLE = 30
_BUSES_AROUND = 12
_WIDTH = 1100


def screen_diagram(network: Network, centre: int) -> Diagram:
    """A diagram that holds the bus `centre`. It need not fit a page, since a screen pans and zooms."""
    substation = network.buses[centre].substation
    buses = [position for position, bus in enumerate(network.buses) if bus.substation == substation]
    title = substation
    if len(network.buses) <= MOST_BUSES_SHOWN_WHOLE:
        buses, title, substation = list(range(len(network.buses))), Message("Single-line diagram"), ""
    elif not substation or len(buses) > MOST_BUSES_SHOWN_WHOLE:
        buses, title = _around(network, centre), Message("Around {bus}", bus=network.buses[centre].name)
    layout = wired(network, neighbours_together(network, buses), network.elements_at(buses), _WIDTH)
    put_in_order(layout)
    place(layout, _WIDTH)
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
