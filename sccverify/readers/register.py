"""Joining a separate register of equipment to a study."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from sccverify.files.refusal import refusal
from sccverify.messages import Message
from sccverify.packs import Packs
from sccverify.problems import InputError
from sccverify.readers.column_map import ColumnMap, Specs, read_column_map
from sccverify.readers.mapped_table import MappedRow, MappedTable, name_of, read_mapped
from sccverify.readers.register_ratings import MAP_FIELDS, with_ratings
from sccverify.study import UNREADABLE, Draft, fields_of, parse_value

_TABLE = "equipment"


def join_register(draft: Draft, path: Path, columns: Path | str | None, packs: Packs | None = None) -> Draft:
    """A row of the register completes the study's item of the same name; the other rows are added."""
    specs = fields_of(_TABLE, packs)
    try:
        register = _read(path, columns, specs)
    except InputError as error:
        raise InputError([*draft.problems, *error.problems]) from None
    own_rows = draft.data.get(_TABLE) or []
    if not isinstance(own_rows, list):
        return draft  # the study is refused for that
    rows = list(own_rows)
    unclaimed = {name_of(row): position for position, row in enumerate(rows) if name_of(row)}
    origins: dict[int, MappedRow] = {}
    for row in register.rows:
        position = unclaimed.pop(name_of(row.cells), len(rows))
        own = _given(rows[position]) if position < len(rows) else {}
        origins[position] = item = with_ratings(row, own, specs, register)
        if own:
            _refuse_conflicts(own, item, specs, register)
            rows[position] = _given(item.cells) | own
        else:
            rows.append(item.cells)

    def row_at(table: str, position: int, field: str) -> MappedRow | None:
        if table != _TABLE or position not in origins:
            return None
        is_own = position < len(own_rows) and field in _given(own_rows[position])
        return None if is_own else origins[position]

    return register.joined_to(replace(draft, data=draft.data | {_TABLE: rows}), row_at)


def _read(path: Path, source: Path | str | None, specs: Specs) -> MappedTable:
    columns = ColumnMap() if source is None else read_column_map(source, {**specs, **MAP_FIELDS})
    # These rest on assumptions, so a header alone never asks for them.
    mapped = {target.field for target in columns.targets.values()}
    asked_for = {name: spec for name, spec in MAP_FIELDS.items() if name in mapped}
    register = read_mapped(path, columns, {**specs, **asked_for})
    if not register.rows:
        raise InputError(register.problems or refusal(path, "This register holds no equipment.").problems)
    register.warnings += [
        Message(
            'No check reads the column "{header}". If it is a peak rating, map it to peak_ka or making_ka: '
            "the rating that is assumed instead may be higher.",
            header=header,
        )
        for header in columns.unread_peaks()
    ]
    return register


def _given(row: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in row.items() if value is not None and value != ""}


def _refuse_conflicts(own: dict[str, Any], item: MappedRow, specs: Specs, register: MappedTable) -> None:
    for name, value in _given(item.cells).items():
        if name in own and _differ(name, own[name], value, specs):
            message = f'{name} is "{value}" here, but "{own[name]}" in the study. Give it in one place.'
            register.refuse(item, name, message)


def _differ(name: str, first: Any, second: Any, specs: Specs) -> bool:
    if UNREADABLE in (first, second):
        return False
    try:
        return bool(parse_value(specs[name], first) != parse_value(specs[name], second))
    except (KeyError, ValueError):
        return str(first) != str(second)
