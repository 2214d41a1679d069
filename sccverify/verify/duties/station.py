"""The duty of an earthing grid: the potential rise of its station, for the earth faults of every bus there.

A station with a permitted rise is judged like an item of equipment, and so is an earthing system.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from sccverify.arrays import Bools, Floats, Ints, filled
from sccverify.faults import Levels
from sccverify.iec60909.voltage_factor import LOW_VOLTAGE_KV
from sccverify.messages import Message
from sccverify.rows import Rows
from sccverify.study import Equipment
from sccverify.study.elements.bus import Buses
from sccverify.verify.duties.earth import DOUBLE_EARTH_FAULT, earth_duties
from sccverify.verify.duties.rows import duty_rows, stacked, with_reason
from sccverify.verify.groups import members
from sccverify.verify.items import Items

if TYPE_CHECKING:
    from sccverify.faults.earth.stations import Stations

STATION = "station"

_NO_GRID = Message("The station has no earth_grid_ohm.")
_NO_RISE = Message(
    "No earth fault raises this station's potential. Enter the lines and feeders that leave the station."
)
_ALL_IN_THE_SOIL = Message("No reduction factor is given: the whole current to earth enters the soil.")


def station_tables(levels: Sequence[Levels]) -> list[Equipment]:
    """For each scenario, a row for every station that has a limit in any; it is active where it has one."""
    with_limit = [_stations_with_limit(one) for one in levels]
    first_bus = {name: bus for stations in reversed(with_limit) for name, bus in stations.items()}
    names = sorted(first_bus, key=first_bus.__getitem__)
    taken = set(levels[0].scenario.equipment.names.tolist() if names else ())
    labels = [f"{name} (station)" if name in taken else name for name in names]
    tables = []
    for one, here in zip(levels, with_limit, strict=True):
        buses = np.array([here.get(name, first_bus[name]) for name in names], dtype=np.intp)
        rows = [
            {"name": label, "kind": STATION, "bus": bus}
            for label, bus in zip(labels, one.scenario.buses.names[buses], strict=True)
        ]
        active = np.array([name in here for name in names], dtype=float)
        tables.append(
            Equipment.of(rows).with_columns({Equipment.active: active}).with_positions({Equipment.bus: buses})
        )
    return tables


def station_duties(levels: Levels, items: Items, rows: Ints) -> Iterator[Rows]:
    from sccverify.faults.earth.line_constants import line_constants
    from sccverify.faults.earth.stations import find_stations

    scenario, buses = levels.scenario, levels.scenario.buses
    stations = find_stations(scenario, line_constants(scenario.lines, scenario.settings.frequency_hz))
    at_faults = _at_each_faulted_bus(levels, items.take(rows), stations)
    listed = at_faults.table.kind != STATION
    by_levels = listed & scenario.levels_given
    found = stacked(
        [
            *_from_network(levels, at_faults, np.flatnonzero(~by_levels)),
            _from_levels(levels, at_faults, np.flatnonzero(by_levels), stations),
        ]
    )
    place = found.column("item")
    item, bus = rows[at_faults.id[place]], at_faults.bus[place]
    double = filled(at_faults.conditions[DOUBLE_EARTH_FAULT][place], found.column(DOUBLE_EARTH_FAULT))
    isolated = levels.isolated_neutral(bus)
    selected = (found.column("fault") != "2ph") | (filled(double, isolated.astype(float)) == 1)
    rises = np.isin(item, item[selected & (found.column("potential_rise_kv") != 0)])
    own_level = buses.un_kv[bus] == buses.un_kv[items.bus[item]]
    more = {
        "item": item,
        "caveat": with_reason(None, listed[place] & ~rises, _NO_RISE),
        DOUBLE_EARTH_FAULT: double,
        "isolated_neutral": isolated * 1.0,
        "permitted_potential_rise_kv": np.append(stations.permitted_kv, np.nan)[stations.of_bus[bus]],
        "least_tk_s": np.where(own_level, 0, filled(buses.tk_s[bus], scenario.settings.tk_s or 0)),
    }
    yield Rows(found.columns | more)


def _at_each_faulted_bus(levels: Levels, items: Items, stations: "Stations") -> Items:
    """The items moved to each bus whose faults count for them; `id` is the row that each came from.

    An earthing system leaves out the other voltage levels of its station that have one of their own.
    """
    scenario, un_kv = levels.scenario, levels.scenario.buses.un_kv
    live = np.flatnonzero(levels.energised & scenario.buses.active)
    live = live[np.argsort(stations.of_bus[live], kind="stable")]
    found, row = members(stations.of_bus[live], stations.of_bus[items.bus])
    bus = live[found]

    level = np.unique(stations.of_bus + 1j * un_kv, return_inverse=True)[1]
    kinds, equipment = items.table.kind, scenario.equipment
    systems = equipment.active & np.isin(equipment.kind, list(set(kinds.tolist())))
    left_out = np.isin(level[bus], level[equipment.bus[systems]])
    left_out |= scenario.levels_given & (un_kv[bus] <= LOW_VOLTAGE_KV)
    own = (level[bus] == level[items.bus[row]]) & ~(scenario.levels_given & (un_kv[bus] <= LOW_VOLTAGE_KV))
    kept = own | ~left_out | (kinds[row] == STATION)
    moved = items.take(row[kept])
    return replace(moved, id=row[kept], table=moved.table.with_positions({Equipment.bus: bus[kept]}))


def _from_network(levels: Levels, items: Items, rows: Ints) -> Iterator[Rows]:
    from sccverify.faults.earth import potential_rise_kv

    for fault in ("2phe", "1ph", "2ph") if len(rows) else ():
        rise_kv, reason = potential_rise_kv(levels, fault, items.bus[rows], levels.notes)
        situation = DOUBLE_EARTH_FAULT if fault == "2ph" else None
        figures = {"potential_rise_kv": rise_kv, DOUBLE_EARTH_FAULT: np.full(len(rows), np.nan)}
        yield duty_rows(rows, fault, figures, reason=reason, situation=situation)


def _from_levels(levels: Levels, items: Items, rows: Ints, stations: "Stations") -> Rows:
    """The current of earth duty, as far as it enters the soil, through the grid's resistance."""
    none = duty_rows(rows[:0], "", dict.fromkeys(("ikss_ka", DOUBLE_EARTH_FAULT), np.empty(0)))
    currents = stacked([none, *(earth_duties(levels, items, rows) if len(rows) else ())])
    rows = currents.column("item")
    share: Floats = items.table.reduction_factor[rows]
    levels.notes.assume(_ALL_IN_THE_SOIL, items.table.names[rows[np.isnan(share)]])
    grid_ohm = np.append(stations.grid_ohm, np.nan)[stations.of_bus[items.bus[rows]]]
    figures = {
        "potential_rise_kv": filled(share, 1.0) * currents.column("ikss_ka") * grid_ohm,
        DOUBLE_EARTH_FAULT: currents.column(DOUBLE_EARTH_FAULT),
    }
    reason = with_reason(currents.column("reason"), np.isnan(grid_ohm), _NO_GRID)
    return duty_rows(
        rows, currents.column("fault"), figures, reason=reason, situation=currents.column("situation")
    )


def _stations_with_limit(levels: Levels) -> dict[str, int]:
    """Each station, and the bus that stands for it: a live one, of the highest voltage."""
    buses = levels.scenario.buses
    limited: Bools = buses.given(Buses.permitted_potential_rise_kv)
    if not limited.any():
        return {}
    stations = np.where(buses.given(Buses.substation), buses.substation, buses.names)
    wanted = set(stations[limited].tolist())
    best_last = np.lexsort((-np.arange(len(buses)), buses.un_kv, levels.energised & buses.active))
    return {stations[bus]: bus for bus in best_last.tolist() if stations[bus] in wanted}
