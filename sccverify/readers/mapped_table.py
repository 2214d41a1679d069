"""The rows of a table that someone else keeps, read through a column map."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple

from sccverify.files.header_units import duration_in
from sccverify.files.headers import USER_PREFIX, Headers
from sccverify.files.records import Records, records_of
from sccverify.files.refusal import refusal
from sccverify.files.sheets.cells import text_of
from sccverify.files.sheets.reading import read_sheets
from sccverify.files.sheets.sheet import Sheet
from sccverify.files.table_layout import find_header
from sccverify.files.tree import Steps, Tree
from sccverify.files.units import key_of
from sccverify.messages import Message, Notes
from sccverify.problems import Problem
from sccverify.readers.column_map import SHEET, ColumnMap, Specs
from sccverify.readers.sheet_study import is_help, is_set_aside, part_named, pass_over, row_of
from sccverify.readers.tree_study import TREE_SUFFIXES, read_tree
from sccverify.study import UNREADABLE, Draft

SHORT_TIME_FIELDS = ("short_time_ka", "short_time_multiple", "earth_short_time_ka")
_EQUIPMENT = "equipment"
_MOST_HEADERS_SHOWN = 30
_MOST_NAMES = 20
_MAP_THE_HEADERS = (
    "Its headers are not fields: rename them, or map them with --columns (`sccverify columns` drafts a map)."
)


class MappedRow(NamedTuple):
    cells: Any  # a dict, unless a YAML or JSON file is at fault
    place: Callable[[str], str]  # of a field
    missing_column: Callable[[str], tuple[str, str] | None] = lambda field: None
    sheet: str = ""
    headers: Mapping[str, str] = {}  # as typed, by the key of the cell

    def with_cells(self, cells: dict[str, Any], columns: Mapping[str, str]) -> "MappedRow":
        """Other cells in the same place. `columns` names the one that a field came from, if it is another."""
        return self._replace(
            cells=cells,
            place=lambda name: self.place(columns.get(name, name)),
            missing_column=lambda name: self.missing_column(columns.get(name, name)),
        )


@dataclass
class MappedTable:
    file: str
    rows: list[MappedRow] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)
    _notes: Notes = field(default_factory=Notes)

    def assume(self, message: str, name: str = "") -> None:
        self._notes.assume(message, [name] if name else None)

    def refuse(self, row: MappedRow, field: str, message: str) -> None:
        self.problems.append(Problem(message, self.file, row.place(field), name_of(row.cells), field))

    def joined_to(self, draft: Draft, row_at: Callable[[str, int, str], MappedRow | None]) -> Draft:
        """The draft with this table's findings, and with errors in this table's rows placed here.

        `row_at` takes a table of the study, a position and a field, and gives the row that they came from.
        """

        def origin(steps: Steps) -> tuple[MappedRow | None, str]:
            table, position, field = (*steps, "", "", "")[:3]
            row = row_at(str(table), position, str(field)) if isinstance(position, int) else None
            return row, str(field)

        def locate(steps: Steps) -> tuple[str, str]:
            row, field = origin(steps)
            return (self.file, row.place(field)) if row else draft.locate(tuple(steps))

        def missing_column(steps: Steps) -> tuple[str, str] | None:
            row, field = origin(steps)
            return row.missing_column(field) if row else draft.missing_column(tuple(steps))

        assumptions = (note.sentence(_MOST_NAMES) for note in self._notes.assumptions)
        return replace(
            draft,
            locate=locate,
            missing_column=missing_column,
            problems=[*draft.problems, *self.problems],
            warnings=[*draft.warnings, *self.warnings],
            assumptions=[*draft.assumptions, *assumptions],
        )


def read_mapped(path: Path, columns: ColumnMap, specs: Specs) -> MappedTable:
    """The cells of a row are named by `Target.key`, which in a register is the field."""
    types = {name: spec.type for name, spec in specs.items()}
    types |= {target.key: types[target.field] for target in columns.targets.values() if target.field in types}
    renamed = {header: target.key for header, target in columns.targets.items()}
    units = {header: target.unit for header, target in columns.targets.items() if target.unit}
    parts = _fields_of_parts(columns, Headers(types, renamed))
    headers = Headers(types, renamed | parts, units, converts=True)
    is_tree = path.suffix.lower() in TREE_SUFFIXES
    table = _from_tree(path, headers) if is_tree else _from_sheets(path, headers, columns)
    for row in table.rows:
        if isinstance(row.cells, dict):
            _take_durations(row, table)
            _complete(row, columns, parts, table)
    return table


def name_of(cells: Any) -> str:
    name = cells.get("name") if isinstance(cells, dict) else None
    return name.strip() if isinstance(name, str) else ""


def _fields_of_parts(columns: ColumnMap, headers: Headers) -> dict[str, str]:
    """By header, where each part of a joined name is kept. One that is no field becomes the user's own."""
    return {
        part: headers.lookup(part) or USER_PREFIX + key_of(part)
        for parts in columns.joined.values()
        for part in parts
    }


def _take_durations(row: MappedRow, table: MappedTable) -> None:
    """A current under "Ith 0.5 s" must not be taken to hold for the usual second."""
    stated = {
        key: duration
        for key, header in row.headers.items()
        if key in row.cells
        and key.rpartition(" ")[2] in SHORT_TIME_FIELDS
        and (duration := duration_in(header))
    }
    for key, duration in sorted(stated.items(), key=lambda entry: entry[1]):
        own, header = f"{key.rpartition(' ')[0]} short_time_s".strip(), row.headers[key]
        # An earth circuit shares the duration of the main one, and must not lengthen it.
        is_safe = duration <= 1 or key.replace("earth_short_time", "short_time") in stated
        if is_safe and row.cells.keys().isdisjoint((own, "short_time_s")):
            row.cells[own] = duration
            message = Message(
                'The header "{header}" gives short_time_s = {duration}.', header=header, duration=duration
            )
            table.assume(message)


def _complete(row: MappedRow, columns: ColumnMap, parts: dict[str, str], table: MappedTable) -> None:
    cells = row.cells
    typed = dict(cells)
    for name, headers in columns.joined.items():
        found = [typed.get(parts[part], row.sheet if key_of(part) == SHEET else "") for part in headers]
        cells[name] = (
            UNREADABLE if UNREADABLE in found else " ".join(str(part) for part in found if part != "")
        )
    of_sheet = columns.sheets.get(key_of(row.sheet)) or {}
    kind_of_sheet = {"kind": kind} if (kind := columns.words.get(key_of(row.sheet))) else {}
    for name, value in (columns.every_row | kind_of_sheet | of_sheet).items():
        if cells.get(name) is None:
            cells[name] = value
            assumed = Message("The column map gives {field} the value {value}.", field=name, value=str(value))
            if name != "kind":  # which the schedule shows
                table.assume(assumed, name_of(cells))
    for name in ("kind", "fault"):
        if isinstance(word := cells.get(name), str):
            cells[name] = columns.words.get(key_of(word), word)


def _from_sheets(path: Path, headers: Headers, columns: ColumnMap) -> MappedTable:
    records = Records()
    sheets = [sheet for sheet in read_sheets(path, headers.knows) if sheet.rows and not is_help(sheet)]
    is_study = any(part_named(sheet.name) == "buses" for sheet in sheets) and len(sheets) > 1
    for sheet in sheets:
        if columns.sheets.get(key_of(sheet.name), {}) is None:
            records.warnings.append(Message("The column map leaves out the sheet {name}.", name=sheet.name))
        elif is_study and part_named(sheet.name) not in (None, _EQUIPMENT):
            records.warnings.append(_not_joined(sheet.name, path))
        elif _holds_the_table(sheet, headers, is_alone=len(sheets) == 1):
            records.join(
                records_of(sheet, headers, has_footer=True, skips_struck_rows=columns.skips_struck_rows)
            )
        elif len(sheets) == 1:
            records.problems.append(_no_header(sheet))
        else:
            records.join(pass_over(sheet, _MAP_THE_HEADERS))
    table = MappedTable(path.name, [], records.problems, records.warnings)
    for assumption in records.assumptions:
        table.assume(assumption)
    for record in records:
        sheet, _, _, typed = record.layout
        table.rows.append(MappedRow(row_of(record), record.place, record.missing_column, sheet.name, typed))
    return table


def _no_header(sheet: Sheet) -> Problem:
    number, widest = max(sheet.rows.items(), key=lambda entry: len(set(entry[1].values())))
    cells = ", ".join(text_of(cell)[:40] for cell in list(widest.values())[:_MOST_HEADERS_SHOWN])
    return sheet.problem(f"No header was found. {_MAP_THE_HEADERS} This row has: {cells}.", number)


def _holds_the_table(sheet: Sheet, headers: Headers, *, is_alone: bool) -> bool:
    fields_named = find_header(sheet, headers.knows).fields_named
    return fields_named > 0 if is_alone else fields_named > 1 and not is_set_aside(sheet.name)


def _from_tree(path: Path, headers: Headers) -> MappedTable:
    tree = read_tree(path)
    table = MappedTable(tree.file, [], list(tree.problems), list(tree.warnings))
    rows, steps = tree.data, []
    if isinstance(rows, dict):
        for key in (key for key in rows if key not in (_EQUIPMENT, "format")):
            if isinstance(rows[key], list | dict) and not (part_named(key) == key or is_set_aside(key)):
                message = f'"{key}" would not be read. Move its rows under "equipment:", or delete it.'
                table.problems.append(Problem(message, tree.file, tree.place([key])))
            else:
                table.warnings.append(_not_joined(key, path))
        rows, steps = rows.get(_EQUIPMENT), [_EQUIPMENT]
    if not isinstance(rows, list):
        raise refusal(path, 'A register is a list of equipment, alone or under "equipment:".')
    for position, row in enumerate(rows):
        table.rows.append(_tree_row(row, tree, [*steps, position], headers, table))
    return table


def _tree_row(row: Any, tree: Tree, steps: Steps, headers: Headers, table: MappedTable) -> MappedRow:
    as_typed = MappedRow(row, lambda key: tree.place([*steps, key]))
    if not isinstance(row, dict):
        return as_typed
    keys, refused = headers.keys_by_field(row)
    for key, why in refused.items():
        table.refuse(as_typed, key, why)
    cells = {name: row[key] for name, key in keys.items()}
    return MappedRow(cells, lambda name: as_typed.place(keys.get(name, "")), headers=keys)


def _not_joined(part: str, path: Path) -> Message:
    return Message("Only equipment is read from {file}, and not its {part}.", file=path.name, part=part)
