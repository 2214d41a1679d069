"""Names that point at other rows or at the catalog, turned into positions or refused."""

from collections.abc import Mapping
from itertools import repeat

import numpy as np

from sccverify.arrays import Ints, Texts, repeated
from sccverify.packs import Packs
from sccverify.problems import did_you_mean
from sccverify.study.catalog_figures import CATALOG_FIELDS, TypeLibrary, use_of
from sccverify.study.equipment import Equipment
from sccverify.study.fields import fields_of
from sccverify.study.models.tables import BAY_TABLES, TERMINALS
from sccverify.study.review import CellReview
from sccverify.study.table import Table
from sccverify.study.values import quoted

RowsByName = Mapping[str, Mapping[str, int]]

_ONE_ROW_OF = {
    "lines": "a line",
    "buses": "a bus",
    "transformers": "a two-winding transformer",
    "equipment": "an item of equipment",
}
# Each suggestion searches all names, which a table full of wrong ones would make slow.
_MOST_SUGGESTIONS = 50


def targets_of(table: Table, packs: Packs) -> dict[str, str]:
    """The fields that name a bus or another row, each with the table of that row."""
    specs = fields_of(table.name, packs)
    return table.references | {field: spec.refers_to for field, spec in specs.items() if spec.refers_to}


def with_positions(review: CellReview, rows_by_name: RowsByName, packs: Packs, like: Table | None) -> Table:
    """`like` is another version of the table. It lends the positions of the columns that both share."""
    table = review.table
    found = {
        field: like.position(field)
        if like and like.text(field) is table.text(field)
        else _positions(review, field, target, rows_by_name[target])
        for field, target in targets_of(table, packs).items()
    }
    return table.with_positions(found)


def _positions(review: CellReview, field: str, target: str, rows: Mapping[str, int]) -> Ints:
    if field not in review.table.fields:
        return review.table.position(field)
    names = review.table.text(field)
    found = _rows_named(names, rows)
    if target == "buses" and not rows:
        return found
    for count, row in enumerate(np.flatnonzero((found < 0) & (names != "")).tolist()):
        suggestion = did_you_mean(names[row], rows) if count < _MOST_SUGGESTIONS else ""
        way_out = suggestion or f" Add it to {target}, or correct the name."
        review.complain(row, field, f"{field} {quoted(names[row])} is not {_ONE_ROW_OF[target]}.{way_out}")
    return found


def _rows_named(names: Texts, rows: Mapping[str, int]) -> Ints:
    return np.fromiter(map(rows.get, names.tolist(), repeat(-1)), np.intp, len(names))


def check_catalog_ids(review: CellReview, types: TypeLibrary) -> None:
    table = review.table
    kinds = table.text(Equipment.kind)
    for field in (field for field in CATALOG_FIELDS if field in table.fields):
        ids = table.text(field)
        messages: dict[tuple[str, str], str] = {}
        for row in np.flatnonzero(ids != "").tolist():
            use = use_of(table.name, {"kind": kinds[row]}, field)
            if use and (use, ids[row]) not in messages:
                messages[use, ids[row]] = _unknown_id(field, use, ids[row], types, len(messages))
            if message := messages.get((use, ids[row])):
                review.complain(row, field, message)
                review.mark_unread(row, field)


def _unknown_id(field: str, use: str, id: str, types: TypeLibrary, searches: int) -> str:
    if types.figures(use, id) is not None:
        return ""
    suggestion = did_you_mean(id, types.ids(use)) if searches < _MOST_SUGGESTIONS else ""
    return (
        f"{field} {quoted(id)} is not in the catalog for {use}.{suggestion} "
        "`sccverify catalog` lists the types, and --catalog adds your own."
    )


def with_elements(
    review: CellReview, equipment: Equipment, tables: Mapping[str, Table], rows_by_name: RowsByName
) -> Equipment:
    """The items with the table and the position of the element in whose bay each stands."""
    names, wanted, buses = equipment.element_name, equipment.element_table, equipment.bus_name
    in_table, position = repeated("", len(equipment)), np.full(len(equipment), -1, dtype=np.intp)
    named, matches = np.zeros(len(equipment), dtype=bool), np.zeros(len(equipment), dtype=np.intp)
    for name in (name for name in BAY_TABLES if len(tables[name])):
        rows = _rows_named(names, rows_by_name[name])
        if not (here := rows >= 0).any():
            continue
        here &= (wanted == "") | (wanted == name)
        at_terminal = here & np.any(
            [tables[name].text(end)[rows] == buses for end in TERMINALS[name]], axis=0
        )
        in_table[at_terminal], position[at_terminal] = name, rows[at_terminal]
        named |= here
        matches += at_terminal
    at_fault = (names != "") & (matches != 1) & (~named | (equipment.bus >= 0))
    for count, row in enumerate(np.flatnonzero(at_fault).tolist()):
        if matches[row]:
            cause = "names several elements on this bus. Say which is meant with element_table."
        elif named[row]:
            cause = (
                f"has no terminal on bus {quoted(buses[row])}. {_terminals(names[row], tables, rows_by_name)}"
            )
        else:
            known = (known for name in BAY_TABLES for known in rows_by_name[name])
            suggestion = did_you_mean(names[row], known) if count < _MOST_SUGGESTIONS else ""
            cause = (
                f"is not in {wanted[row] or 'the network'}.{suggestion or ' Correct it, or leave it empty.'}"
            )
        review.complain(row, "element", f"element {quoted(names[row])} {cause}")
    return equipment.with_columns({Equipment.element_table: in_table}).with_positions(
        {Equipment.element: position}
    )


def _terminals(element: str, tables: Mapping[str, Table], rows_by_name: RowsByName) -> str:
    buses = [
        tables[name].text(end)[rows_by_name[name][element]]
        for name in BAY_TABLES
        if element in rows_by_name[name]
        for end in TERMINALS[name]
    ]
    return f"Set bus to {' or '.join(quoted(bus) for bus in buses if bus)}."
