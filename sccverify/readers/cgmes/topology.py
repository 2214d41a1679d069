"""The buses of a model, and the bus of each terminal.

A bus is a topological node. Connectivity nodes that the model assigns to none are merged here, over
the closed switches that are not retained.
"""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from sccverify.messages import Message
from sccverify.readers.cgmes.model import Model, in_service
from sccverify.readers.imported import Imported, SourceObject, first_known, known
from sccverify.readers.imported_branches import End
from sccverify.rows import grouped
from sccverify.solver import islands

SWITCHES = (
    *("Breaker", "Disconnector", "LoadBreakSwitch", "DisconnectingCircuitBreaker", "Recloser"),
    *("Sectionaliser", "Fuse", "Switch", "Jumper"),
)


class Topology:
    def __init__(self, model: Model, imported: Imported) -> None:
        self._model = model
        self._imported = imported
        self._terminals = model.grouped(["Terminal"], "ConductingEquipment")
        for terminals in self._terminals.values():
            terminals.sort(key=lambda terminal: terminal.number("sequenceNumber", 0))
        self._bus_keys = self._bus_key_by_node()
        self._bus_names = self._add_buses()

    def terminals(self, equipment: SourceObject) -> list[SourceObject]:
        return self._terminals.get(equipment.key, [])

    def end(self, terminal: SourceObject | None) -> End | None:
        bus = self._bus_names.get(self._bus_key(terminal)) if terminal else None
        return End(bus, terminal.flag("connected", True)) if terminal and bus else None

    def ends(self, equipment: SourceObject, count: int) -> list[End]:
        """All `count` ends; or none, with a warning, if the equipment cannot be placed."""
        terminals = self.terminals(equipment)
        ends = list(filter(None, map(self.end, terminals)))
        if len(ends) == len(terminals) == count:
            return ends
        self.note_unplaced(equipment)
        return []

    def note_unplaced(self, equipment: SourceObject) -> None:
        self._imported.notes.warn(
            Message(
                "Dropped: equipment with a terminal that is missing, or at a node outside the model. "
                "If it is in use, add the boundary set to the model."
            ),
            [equipment.name],
        )

    def is_closed(self, switch: SourceObject) -> bool:
        is_open = switch.flag("open", switch.flag("normalOpen"))
        is_connected = all(terminal.flag("connected", True) for terminal in self.terminals(switch))
        return not is_open and is_connected and in_service(switch)

    def links(self, switches: Sequence[SourceObject]) -> list[tuple[str, str]]:
        terminals = map(self.terminals, switches)
        return [(node_of(pair[0]), node_of(pair[1])) for pair in terminals if len(pair) == 2]

    def _bus_key(self, terminal: SourceObject) -> str:
        return terminal.values.get("TopologicalNode") or self._bus_keys.get(node_of(terminal), "")

    def _bus_key_by_node(self) -> dict[str, str]:
        terminals = self._model.all("Terminal")
        assigned = {}
        for terminal in terminals:
            for item in filter(None, (terminal, self._model.referred(terminal, "ConnectivityNode"))):
                if key := item.values.get("TopologicalNode"):
                    assigned[node_of(terminal)] = key
        others = set(map(node_of, terminals)) - {"", *assigned}
        switches = self._model.all(*SWITCHES)
        merging = [switch for switch in switches if self.is_closed(switch) and not switch.flag("retained")]
        if not assigned:
            self._imported.notes.assume("The model has no topology profile: buses follow from its switches.")
        return {**joined(others, self.links(merging)), **assigned}

    def _add_buses(self) -> dict[str, str]:
        at_bus = grouped(self._model.all("Terminal"), self._bus_key)
        at_bus.pop("", None)
        namesakes = {key: item for key in at_bus if (item := self._namesake(key, at_bus[key]))}
        boundary = self._reached_from(set(namesakes))
        names = self._model.unique_names(namesakes, "Node") | {key: f"Boundary {key}" for key in boundary}
        for key in sorted(names, key=names.__getitem__):
            around = self._surroundings(key, at_bus[key])
            substation = next((item.name for item in around if item.kind == "Substation"), None)
            un_kv = first_known(*map(self._base_voltage_kv, around))
            names[key] = self._imported.add("buses", names[key], un_kv=un_kv, substation=substation)
        self._note_buses(names, namesakes)
        return names

    def _note_buses(self, names: dict[str, str], namesakes: dict[str, SourceObject]) -> None:
        notes = self._imported.notes
        notes.warn(
            Message(
                "A boundary node is not in the model. Check that a feeder stands for the network behind it."
            ),
            (name for key, name in names.items() if key not in namesakes),
        )
        notes.assume(
            "Buses whose names were empty or repeated are named after their place or id.",
            (names[key] for key, item in namesakes.items() if names[key] != item.text("name")),
        )
        notes.assume(
            "A base voltage is not in the model. It is often in the boundary set, which can be added to it.",
            (name for name in names.values() if not known(self._imported.un_kv(name))),
        )

    def _namesake(self, key: str, terminals: list[SourceObject]) -> SourceObject | None:
        """What a bus is named after. None if the model does not describe its node."""
        node = self._model.get(key)
        if node and node.kind == "TopologicalNode":
            return node
        equipment = filter(None, (self._model.referred(item, "ConductingEquipment") for item in terminals))
        busbars = sorted(
            (item for item in equipment if item.kind == "BusbarSection"), key=lambda bar: bar.name
        )
        nodes = filter(None, (self._model.referred(terminal, "ConnectivityNode") for terminal in terminals))
        described = (item for item in nodes if "ConnectivityNodeContainer" in item.values)
        return next(iter(busbars), None) or node or next(described, None)

    def _reached_from(self, buses: set[str]) -> set[str]:
        """The nodes outside the model that a branch joins to these buses."""
        reached: set[str] = set()
        for terminals in self._terminals.values():
            if any(self._bus_key(item) in buses and item.flag("connected", True) for item in terminals):
                reached.update(map(self._bus_key, terminals))
        return reached - buses - {""}

    def _surroundings(self, key: str, terminals: list[SourceObject]) -> list[SourceObject]:
        """The objects that may know a bus's voltage and substation, the most trusted first."""
        fields = ("ConnectivityNode", "ConductingEquipment")
        attached = (self._model.referred(terminal, field) for field in fields for terminal in terminals)
        # A transformer may stand in the voltage level of any of its windings.
        items = [
            item for item in (self._model.get(key), *attached) if item and item.kind != "PowerTransformer"
        ]
        return [place for item in items for place in (item, *self._model.containers(item))]

    def _base_voltage_kv(self, item: SourceObject) -> float:
        base = self._model.referred(item, "BaseVoltage")
        return base.positive("nominalVoltage") if base else math.nan


def node_of(terminal: SourceObject) -> str:
    return terminal.values.get("ConnectivityNode") or terminal.values.get("TopologicalNode") or ""


def joined(nodes: Iterable[str], links: Iterable[tuple[str, str]]) -> dict[str, str]:
    """For each node, the least of the nodes that it is joined to. Links to other nodes are ignored."""
    numbers = {node: number for number, node in enumerate(sorted(set(nodes)))}
    pairs = [
        (numbers[first], numbers[second]) for first, second in links if {first, second} <= numbers.keys()
    ]
    labels = islands(len(numbers), *np.array(pairs, np.intp).reshape(-1, 2).T).tolist()
    least: dict[int, str] = {}
    return {node: least.setdefault(label, node) for node, label in zip(numbers, labels, strict=True)}
