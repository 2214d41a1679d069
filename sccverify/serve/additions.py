"""What is tried on the page and needs new rows, which a what-if cannot make: plants and series reactors."""

from collections.abc import Callable
from itertools import count
from typing import Any

import numpy as np

from sccverify.planning.plant import plant_of
from sccverify.problems import InputError, did_you_mean
from sccverify.serve.state import Plant, Reactor, State
from sccverify.study import Study, Table, WhatIf, fields_of

Data = dict[str, Any]
# A second bus must not become a second earthing grid.
_NOT_COPIED = ("name", "note", "earth_grid_ohm", "permitted_potential_rise_kv")


def with_additions(study: Study, state: State) -> Study:
    """The study with the state's plants and reactors, whose rows come last in their tables."""
    if not state.plants and not state.reactors:
        return study
    data, scenario = study.to_data(), study.scenarios()[0]
    taken = {name for table in (scenario.buses, *scenario.elements.values()) for name in table.names.tolist()}

    def new_name(stem: str) -> str:
        taken.add(name := next(f"{stem} {n}" for n in count(1) if f"{stem} {n}" not in taken))
        return name

    for plant in state.plants:
        _add_plant(study, data, plant, new_name("New plant"))
    moves: Data = {}
    for reactor in state.reactors:
        moves |= _add_reactor(study, data, reactor, new_name)
    return study.revised(data).altered(WhatIf.of(set=moves))


def _row_of(table: Table, name: str, what: str) -> int:
    if name not in (names := table.names.tolist()):
        raise InputError(f'The study has no {what} "{name}".{did_you_mean(name, names)}')
    return names.index(name)


def _add_plant(study: Study, data: Data, plant: Plant, name: str) -> None:
    """Add a plant with the typical data that `hosting` takes, so that the two agree."""
    scenario, typical = study.scenarios()[0], plant_of(study, None, plant.kind)
    sized = typical.rows(
        scenario, np.array([_row_of(scenario.buses, plant.bus, "bus")]), np.array([plant.mva])
    )
    cells = {field: sized.text(field).tolist()[0] for field in typical.cells}
    data.setdefault(typical.table, []).append({"name": name, "bus": plant.bus, **cells})


def _add_reactor(study: Study, data: Data, reactor: Reactor, new_name: Callable[[str], str]) -> Data:
    """A new bus behind the reactor. Returns the cells that move the item's whole bay to it."""
    scenario = study.scenarios()[0]
    items = scenario.equipment
    row = _row_of(items, reactor.item, "item")
    bus, element, table = items.bus_name[row], items.element_name[row], items.element_table[row]
    behind = new_name("New bus")
    own = data["buses"][_row_of(scenario.buses, bus, "bus")]
    data["buses"].append(
        {"name": behind} | {key: cell for key, cell in own.items() if key not in _NOT_COPIED}
    )
    data["changes"] = data.get("changes", []) + [
        change | {"table": "buses", "element": behind}
        for change in data.get("changes", ())
        if (change["element"], change.get("table", "buses")) == (bus, "buses")
        and change["field"] in fields_of("buses").keys() - _NOT_COPIED
    ]
    ends = {"from_bus": bus, "to_bus": behind}
    data.setdefault("reactors", []).append({"name": new_name("New reactor"), **ends, "x_ohm": reactor.x_ohm})
    if table not in scenario.elements:
        return {f"equipment:{reactor.item}.bus": behind}
    in_bay = (items.element_name == element) & (items.element_table == table)
    elements, position = scenario.elements[table], items.element[row]
    return {f"equipment:{name}.bus": behind for name in items.names[in_bay & (items.bus_name == bus)]} | {
        f"{table}:{element}.{end}": behind
        for end in elements.terminals
        if elements.text(end)[position] == bus
    }
