"""Variants of a scenario side by side, as the islands of one network. One run of the rules judges all."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from sccverify.arrays import Bools, Ints, Texts
from sccverify.packs import Packs
from sccverify.study import Equipment, Scenario, Table
from sccverify.study.elements.bus import Buses
from sccverify.study.elements.exposure import Exposures
from sccverify.study.references import targets_of

_COPY_MARK = "\x1f"


class Varied(NamedTuple):
    """The tables in which some variants differ, one variant under the other."""

    tables: Mapping[str, Table]
    versions: Mapping[str, Ints] = {}  # by table and row: 0 where its figures are as typed
    may_be_out_of_phase: bool = False
    may_be_suspect: bool = False


def stacked(scenario: Scenario, count: int, packs: Packs, varied: Mapping[str, Table]) -> Scenario:
    """`count` copies. A table in `varied` holds the rows of all copies, each as if it stood alone."""
    if count == 1:
        return replace(scenario, **dict[str, Any](varied))
    tables = {
        name: varied[name] if name in varied else tiled(table, count)
        for name, table in scenario.tables.items()
    }
    lengths = {name: len(table) // count for name, table in tables.items()}
    moved: dict[str, Any] = {name: _moved(table, count, lengths, packs) for name, table in tables.items()}
    if has_stations(buses := moved["buses"]):
        marks = _marks(buses, count)
        stations = np.where(buses.substation == "", "", buses.substation + marks)
        moved["buses"] = buses.with_columns({"name": buses.names + marks, Buses.substation: stations})
    if len(sections := moved["exposures"]):
        moved["exposures"] = sections.with_columns(
            {Exposures.route: sections.routes + _marks(sections, count)}
        )
    return replace(scenario, **moved)


def tiled(table: Table, count: int) -> Table:
    return table.take(np.tile(np.arange(len(table)), count))


def narrowed(varied: Varied, typed: Equipment, count: int, wanted: Bools) -> tuple[Varied, Ints]:
    """The variants with only these of their listed items and those that protect them; and which that are."""
    table = varied.tables.get(typed.name) or tiled(typed, count)
    devices = table.position(Equipment.protected_by).reshape(count, len(typed))
    keeps = wanted[: len(typed)].copy()
    while not keeps[named := devices[:, keeps][devices[:, keeps] >= 0]].all():
        keeps[named] = True
    rows, place = np.flatnonzero(np.tile(keeps, count)), np.append(np.cumsum(keeps) - 1, -1)
    table = table.take(rows).with_positions({Equipment.protected_by: place[devices.ravel()[rows]]})
    versions = {name: one[rows] if name == typed.name else one for name, one in varied.versions.items()}
    tables = {**varied.tables, typed.name: table}
    return varied._replace(tables=tables, versions=versions), np.flatnonzero(keeps)


def has_stations(buses: Buses) -> bool:
    return bool((buses.given(Buses.earth_grid_ohm) | buses.given(Buses.permitted_potential_rise_kv)).any())


def own_name(label: str) -> str:
    """The name of a station or a route, without the mark of its copy and without its ending."""
    return label.partition(_COPY_MARK)[0].removesuffix(" (station)").removesuffix(" (route)")


def _moved(table: Table, count: int, lengths: Mapping[str, int], packs: Packs) -> Table:
    """The table with the references of each copy pointing into that copy."""
    if not len(table):
        return table
    strides: dict[str, Ints | int] = {
        name: lengths[target] for name, target in targets_of(table, packs).items()
    }
    length = lengths[table.name]
    if table.has(Equipment.element):
        homes = table.text(Equipment.element_table).tolist()
        strides[Equipment.element] = np.fromiter(
            map({"": 0, **lengths}.__getitem__, homes), np.intp, len(table)
        )
    copy, columns = np.repeat(np.arange(count), length), {}
    for field, stride in strides.items():
        if ((position := table.position(field)) >= 0).any():
            columns[field] = np.where(position >= 0, position + copy * stride, -1)
    return table.with_positions(columns)


def _marks(table: Table, count: int) -> Texts:
    """By row. Buses share an earthing grid by name, and sections a route, so each copy needs its own."""
    return np.repeat(np.array([f"{_COPY_MARK}{n}" for n in range(count)], dtype=object), len(table) // count)
