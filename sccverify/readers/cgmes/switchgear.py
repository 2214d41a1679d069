"""The switches of a model: each becomes an equipment row, and a coupler where it stands between buses."""

from collections import Counter, defaultdict
from collections.abc import Mapping

from sccverify.readers.cgmes.model import Model
from sccverify.readers.cgmes.topology import SWITCHES, Topology, joined, node_of
from sccverify.readers.imported import Imported, SourceObject, known
from sccverify.readers.imported_branches import Added

_KINDS = {
    **dict.fromkeys(("Breaker", "DisconnectingCircuitBreaker", "Recloser"), "breaker"),
    **dict.fromkeys(("LoadBreakSwitch", "Sectionaliser", "Switch"), "switchgear"),
    **{"Disconnector": "disconnector", "GroundDisconnector": "earthing_switch", "Fuse": "fuse"},
}
_LEAST_LIKELY_BREAKING_KA = 1
_CARRYING_NO_CURRENT = (
    *("BusbarSection", "Junction", "GroundDisconnector", "SurgeArrester"),
    *("CurrentTransformer", "PotentialTransformer", "WaveTrap"),
)


def add_switchgear(
    model: Model, topology: Topology, added: Mapping[SourceObject, Added], imported: Imported
) -> None:
    """`added` are the rows that the model's branches and sources became."""
    busbars = {
        node_of(terminal) for bar in model.all("BusbarSection") for terminal in topology.terminals(bar)
    }
    elements = _bay_elements(model, topology, busbars)
    on_busbar = (terminal for terminal in model.all("Terminal") if node_of(terminal) in busbars)
    with_busbar = {end.bus for end in map(topology.end, on_busbar) if end}
    earths = {node_of(terminal) for earth in model.all("Ground") for terminal in topology.terminals(earth)}
    for switch in model.named(*SWITCHES, "GroundDisconnector"):
        if switch.kind == "GroundDisconnector":
            _add_earthing_switch(switch, earths, topology, imported)
        elif ends := topology.ends(switch, 2):
            # It stands at the busbar that it touches; failing that, at the bus that has one.
            ranks = {
                end.bus: (node_of(terminal) not in busbars, end.bus not in with_busbar)
                for terminal, end in zip(topology.terminals(switch), ends, strict=True)
            }
            buses = sorted((end.bus for end in ends), key=ranks.__getitem__)
            coupler = _add_coupler(switch, buses, topology.is_closed(switch), imported)
            element = added.get(elements[switch]) if switch in elements else None
            _add_equipment(switch, buses[0], coupler or _at_bus(element, buses[0], imported), imported)


def add_rated_busbars(model: Model, topology: Topology, imported: Imported) -> None:
    """A busbar with an allowed peak current is an item to verify. Exporters write 0 where they have none."""
    for busbar in model.named("BusbarSection"):
        if known(peak_ka := busbar.positive("ipMax") / 1000):
            for bus, _ in topology.ends(busbar, 1):
                fields = {"kind": "switchgear", "bus": bus, "peak_ka": peak_ka, "user_cim_id": busbar.key}
                imported.add("equipment", busbar.name, **fields)


def _add_coupler(switch: SourceObject, buses: list[str], closed: bool, imported: Imported) -> Added | None:
    start, end = buses
    if start != end:
        return Added(
            "switches", imported.add("switches", switch.name, from_bus=start, to_bus=end, closed=closed)
        )
    if not closed:
        imported.notes.assume("An open switch with both ends in one node separates nothing.", [switch.name])
    return None


def _at_bus(element: Added | None, bus: str, imported: Imported) -> Added | None:
    """The element, unless an open switch lies between it and the bus."""
    row = imported.row(*element) if element else {}
    return element if any(field.endswith("bus") and value == bus for field, value in row.items()) else None


def _add_earthing_switch(
    switch: SourceObject, earths: set[str], topology: Topology, imported: Imported
) -> None:
    live = (terminal for terminal in topology.terminals(switch) if node_of(terminal) not in earths)
    if end := next(filter(None, map(topology.end, live)), None):
        _add_equipment(switch, end.bus, None, imported)
    else:
        topology.note_unplaced(switch)


def _add_equipment(switch: SourceObject, bus: str, element: Added | None, imported: Imported) -> None:
    if not (kind := _KINDS.get(switch.kind)):
        imported.notes.assume(f"{switch.kind} has no impedance, and gets no equipment row.", [switch.name])
        return
    breaking_ka = switch.positive("breakingCapacity") / 1000 if kind == "breaker" else None
    if breaking_ka and breaking_ka < _LEAST_LIKELY_BREAKING_KA:
        imported.notes.assume(
            "breakingCapacity is read in amperes, as CIM has it. Is it in kA?", [switch.name]
        )
    if not element and kind != "earthing_switch":
        imported.notes.assume("Switchgear in no single element's bay takes its bus's duty.", [switch.name])
    imported.add(
        "equipment",
        switch.name,
        kind=kind,
        bus=bus,
        element=element.name if element else None,
        element_table=element.table if element else None,
        rated_current_a=switch.positive("ratedCurrent") if kind != "earthing_switch" else None,
        breaking_ka=breaking_ka,
        user_cim_id=switch.key,
    )


def _bay_elements(model: Model, topology: Topology, busbars: set[str]) -> dict[SourceObject, SourceObject]:
    """By switch: the only element of its bay, if the bay is no path between busbars.

    A bay is what switches join together without passing a busbar. On bay duty an `element` lowers a
    device's duty, so it is named only where no other current can pass.
    """
    switches = [switch for switch in model.all(*SWITCHES) if len(topology.terminals(switch)) == 2]
    links = topology.links(switches)
    bays = joined({node for link in links for node in link} - busbars, links)
    elements = _elements_by_bay(model, bays)
    bay_of: dict[SourceObject, str] = {}
    breakers: Counter[str] = Counter()
    closed_to_busbars: Counter[str] = Counter()
    for switch, link in zip(switches, links, strict=True):
        if bay := bays.get(link[0]) or bays.get(link[1]):
            bay_of[switch] = bay
            breakers[bay] += switch.kind.endswith("Breaker")
            closed_to_busbars[bay] += topology.is_closed(switch) and not busbars.isdisjoint(link)
    return {
        switch: elements[bay][0]
        for switch, bay in bay_of.items()
        if len(elements[bay]) == 1 and breakers[bay] <= 1 and closed_to_busbars[bay] <= 1
    }


def _elements_by_bay(model: Model, bays: dict[str, str]) -> dict[str, list[SourceObject]]:
    elements: dict[str, list[SourceObject]] = defaultdict(list)
    for terminal in model.all("Terminal"):
        item = model.referred(terminal, "ConductingEquipment")
        if item and item.kind not in (*SWITCHES, *_CARRYING_NO_CURRENT) and node_of(terminal) in bays:
            elements[bays[node_of(terminal)]].append(item)
    return elements
