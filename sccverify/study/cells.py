"""The first pass over a draft: known fields, values of the right type and range, unique names."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from itertools import repeat
from typing import Any

from sccverify.packs import Packs
from sccverify.problems import did_you_mean
from sccverify.study.draft import UNREADABLE, CellPath, Complaints
from sccverify.study.fields import USER_PREFIX, fields_of, spec_of
from sccverify.study.models.settings import STUDY_FORMAT
from sccverify.study.models.tables import TABLES
from sccverify.study.table import rows_by_fields
from sccverify.study.values import is_empty, parse_column, parse_value, quoted

Cells = dict[str, Any]


def typed_cells(data: Any, packs: Packs, complaints: Complaints) -> tuple[Cells, dict[str, list[Cells]]]:
    """The settings and the rows of every table, without the cells that are empty or at fault."""
    if not isinstance(data, Mapping) or not data:
        complaints.add(
            (), "This is no study: it holds no settings and tables. `sccverify init` writes a starter."
        )
        complaints.raise_if_any()
    _refuse_other_formats(data.get("format"), complaints)
    given_settings = {key: raw for key, raw in data.items() if key not in TABLES}
    settings = _typed_row("settings", (), given_settings, packs, complaints)
    tables = {table: _typed_table(table, data.get(table), packs, complaints) for table in TABLES}
    if not tables["buses"] and ("buses",) not in complaints.unread:
        complaints.refuse(("buses",), "The study has no buses. List them under buses, with name and un_kv.")
    return settings, tables


def name_of(row: Mapping[str, Any]) -> str:
    """What an error calls a row."""
    name = row.get("name") or row.get("element") or row.get("bus")
    return str(name).strip()[:80] if isinstance(name, str | int | float) else ""


def unknown_field(field: str, table: str, choices: Iterable[str]) -> str:
    what = "a setting or a table" if table == "settings" else f"a field of {table}"
    choices = list(choices)
    if field.lower() in ("xr", "x_r", "x/r") and "rx" in choices:
        way_out = " Give rx, which is its inverse: R/X is 0.1 where X/R is 10."
    else:
        way_out = did_you_mean(field, choices) or (
            f" Remove it, or keep it under a name that starts with {USER_PREFIX}."
        )
    return f"{quoted(field)} is not {what}.{way_out}"


def foreign_field(field: str, kind: str, packs: Packs) -> str:
    owners = ", ".join(packs.fields[field].kinds)
    return f"{field} does not belong to kind {kind}, but to {owners}. Remove it, or correct the kind."


def _refuse_other_formats(raw: Any, complaints: Complaints) -> None:
    """The fields of another format would only give a flood of false errors."""
    if (
        not is_empty(raw)
        and raw is not UNREADABLE
        and str(raw).strip() not in (f"{STUDY_FORMAT}", f"{STUDY_FORMAT}.0")
    ):
        complaints.add(
            ("format",),
            f"format is {quoted(raw)}, but this version reads format {STUDY_FORMAT}. "
            "If a later sccverify saved the study, upgrade.",
        )
        complaints.raise_if_any()


def _typed_table(table: str, rows: Any, packs: Packs, complaints: Complaints) -> list[Cells]:
    if rows is UNREADABLE:
        complaints.unread.add((table,))
    elif isinstance(rows, list | tuple):
        required = [name for name, spec in fields_of(table, packs).items() if spec.required]
        sound: dict[int, Cells] = {}
        for fields, indices in rows_by_fields(rows).items():
            with suppress(ValueError):
                alike = _sound_rows(table, fields, [rows[index] for index in indices], required, packs)
                sound.update(zip(indices, alike, strict=True))
        typed = [
            sound.get(index) or _checked_row(table, index, row, required, packs, complaints)
            for index, row in enumerate(rows)
        ]
        _refuse_repeated_names(table, typed, complaints)
        return typed
    elif not is_empty(rows):
        complaints.refuse((table,), f"{table} must be a list of rows. In YAML, start each row with a dash.")
    return []


def _sound_rows(
    table: str, fields: tuple[Any, ...], rows: list[Cells], required: list[str], packs: Packs
) -> list[Cells]:
    """Rows with the same fields, typed column by column. A ValueError says that one needs a closer look."""
    if not fields:
        raise ValueError(table)
    columns = {}
    for field, raws in zip(fields, zip(*map(dict.values, rows), strict=True), strict=True):
        spec = spec_of(table, field, packs) if isinstance(field, str) else None
        if spec is None:
            raise ValueError(field)
        columns[field] = parse_column(spec, raws)
    typed = list(map(dict, map(zip, repeat(fields), zip(*columns.values(), strict=True))))
    if any(not all(column) and None in column for column in columns.values()):
        typed = [{field: value for field, value in cells.items() if value is not None} for cells in typed]
    # One row stands for all that agree in what these checks read.
    shapes = {
        (one.get("kind"), one.get("field"), tuple(one.get("confirmed", ())), *one): one for one in typed
    }
    for cells in shapes.values():
        unconfirmable = set(cells.get("confirmed", ())).difference(_confirmable(table, cells, packs))
        if unconfirmable or not cells.keys() >= {*required} or _foreign_fields(table, cells, packs):
            raise ValueError(cells)
    return typed


def _foreign_fields(table: str, cells: Cells, packs: Packs) -> list[str]:
    """Those that belong to other kinds of equipment."""
    if table != "equipment" or "kind" not in cells:
        return []
    own = packs.kinds[cells["kind"]].fields
    return [field for field in cells if field not in own and not field.startswith(USER_PREFIX)]


def _checked_row(
    table: str, index: int, row: Any, required: list[str], packs: Packs, complaints: Complaints
) -> Cells:
    if not isinstance(row, Mapping):
        complaints.refuse(
            (table, index), f"A row of {table} must name its fields, as in {{{required[0]}: …}}."
        )
        return {}
    cells = _typed_row(table, (table, index), row, packs, complaints)
    for field in required:
        if field not in cells and (table, index, field) not in complaints.unread:
            meaning = fields_of(table, packs)[field].meaning
            complaints.refuse((table, index, field), f"{field} is missing. Give it: {meaning}.", name_of(row))
    for field in _foreign_fields(table, cells, packs):
        complaints.refuse((table, index, field), foreign_field(field, cells["kind"], packs), name_of(row))
        del cells[field]
    return cells


def _typed_row(
    table: str, path: CellPath, row: Mapping[Any, Any], packs: Packs, complaints: Complaints
) -> Cells:
    fields = fields_of(table, packs)
    cells = {}
    unknown = []
    for field, raw in row.items():
        spec = fields.get(field) or spec_of(table, str(field))
        if spec is None:
            unknown.append(str(field))
        elif raw is UNREADABLE:
            complaints.unread.add((*path, field))
        else:
            try:
                value = parse_value(spec, raw)
            except ValueError as error:
                complaints.refuse((*path, field), str(error), name_of(row))
            else:
                if value is not None:
                    cells[field] = value
    if table == "equipment" and _of_unknown_pack(row, cells, packs):
        # That pack may declare these fields too. They are judged once the kind is known.
        complaints.unread.update((*path, field) for field in unknown)
        return cells
    for field in unknown:
        _refuse_unknown(table, path, field, row, packs, complaints)
    for name in cells.get("confirmed", ()):
        choices = _confirmable(table, cells, packs)
        if name not in choices:
            what = "a setting" if table == "settings" else f"a field of this row of {table}"
            message = f"confirmed names {quoted(name)}, which is not {what}.{did_you_mean(name, choices)}"
            complaints.add((*path, "confirmed"), message, name_of(row))
    return cells


def _of_unknown_pack(row: Mapping[Any, Any], cells: Cells, packs: Packs) -> bool:
    """Whether the row names a kind that is neither known nor a slip for a known one."""
    kind = row.get("kind")
    named = isinstance(kind, str) and not is_empty(kind)
    return named and "kind" not in cells and not did_you_mean(str(kind).lower(), packs.equipment_kinds)


def _confirmable(table: str, cells: Cells, packs: Packs) -> list[str]:
    of_kind = table == "equipment" and "kind" in cells
    fields = packs.kinds[cells["kind"]].fields if of_kind else fields_of(table, packs)
    return ["all", *sorted(fields), *([cells["field"]] if table == "changes" and "field" in cells else [])]


def _refuse_unknown(
    table: str, path: CellPath, field: str, row: Mapping[Any, Any], packs: Packs, complaints: Complaints
) -> None:
    choices = [*fields_of(table, packs), *(TABLES if table == "settings" else ())]
    message = unknown_field(field, table, choices)
    complaints.add((*path, field), message, name_of(row))
    # A misspelt field is one error, not also a missing one.
    complaints.unread.update((*path, choice) for choice in choices if message.endswith(f'"{choice}"?'))


def _refuse_repeated_names(table: str, rows: list[Cells], complaints: Complaints) -> None:
    if len({row.get("name") for row in rows}) == len(rows):
        return
    first_rows: dict[str, int] = {}
    for index, row in enumerate(rows):
        if "name" in row and (first := first_rows.setdefault(row["name"], index)) != index:
            place = complaints.place((table, first, "name"))
            message = f"this name is already used in {table}, at {place}. Rename one of the two."
            complaints.add((table, index, "name"), message, row["name"])
