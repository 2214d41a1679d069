"""A study as the sheets of a workbook, or as a folder of CSV files."""

from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from sccverify.files.headers import USER_PREFIX, FieldTypes, Headers
from sccverify.files.records import Record, Records, records_of
from sccverify.files.sheets.reading import CSV_SUFFIXES, WORKBOOK_SUFFIXES, read_sheets
from sccverify.files.sheets.sheet import Sheet
from sccverify.files.table_layout import find_header, reads_as_data
from sccverify.files.tree import Steps
from sccverify.files.units import key_of
from sccverify.messages import Message
from sccverify.packs import Packs
from sccverify.problems import InputError, Problem, did_you_mean
from sccverify.readers.settings_sheet import settings_of
from sccverify.readers.tree_study import TREE_SUFFIXES
from sccverify.study import TABLES, UNREADABLE, Draft, fields_of

SETTINGS = "settings"
HELP_HEADER = ("sheet", "column", "unit", "required", "if empty", "meaning")
_PARTS = (SETTINGS, *TABLES)
_MAY_HOLD_DATA = (*WORKBOOK_SUFFIXES, *TREE_SUFFIXES, ".txt")
_OWN_OUTPUTS = ("results", "results-equipment", "results-currents", "report")
_NOT_READ = f'If it is not to be read, start its name with "_" or "{USER_PREFIX}".'


def workbook_draft(path: Path, packs: Packs | None = None) -> Draft:
    return _draft(path, read_sheets(path, _any_table().knows), Records(), packs)


def folder_draft(folder: Path, registers: Sequence[Path], packs: Packs | None = None) -> Draft:
    sheets: list[Sheet] = []
    findings = Records()
    for file in sorted(folder.glob("[!.~]*")):
        part = part_named(file.stem)
        if is_set_aside(file.stem) or file.stem in _OWN_OUTPUTS or _is_among(file, registers):
            continue
        if file.suffix.lower() in CSV_SUFFIXES:
            try:
                sheets += read_sheets(file, _any_table().knows)
            except InputError as error:
                findings.problems += error.problems
        elif part:
            message = f"A study's folder holds CSV files. Save this as {part}.csv. {_NOT_READ}"
            findings.problems.append(Problem(message, file.name, file.name))
        elif file.suffix.lower() in _MAY_HOLD_DATA or (file.is_dir() and _holds_tables(file)):
            findings.warnings.append(_not_read(file.name))
    if findings.problems:
        raise InputError(findings.problems)
    return _draft(folder, sheets, findings, packs)


def part_named(name: str) -> str | None:
    """The table, or the settings, that a sheet of this name holds."""
    letters = key_of(name).replace("_", "")
    return next((part for part in _PARTS if part.replace("_", "") == letters), None)


def is_set_aside(name: str) -> bool:
    return name.lower().startswith(("_", USER_PREFIX))


def is_help(sheet: Sheet) -> bool:
    """Whether it is the reference of fields that the workbooks written here end with."""
    return tuple(sheet.rows.get(1, {}).values()) == HELP_HEADER


def field_types(part: str, packs: Packs | None = None) -> FieldTypes:
    return {name: spec.type for name, spec in fields_of(part, packs).items()}


def row_of(record: Record) -> dict[str, Any]:
    return record.cells | dict.fromkeys(record.refused, UNREADABLE) if record.refused else record.cells


def pass_over(sheet: Sheet, way_out: str) -> Records:
    """For a sheet that is not read: an error if it could hold equipment or sources, else a warning."""
    findings = Records()
    if not sheet.rows or is_set_aside(sheet.name) or is_help(sheet):
        return findings
    wide_rows = sum(len(row) > 2 for row in sheet.rows.values())
    has_data = wide_rows > 1 or any(reads_as_data(row, {}) for row in sheet.rows.values())
    header = find_header(sheet, _any_element().knows)
    if has_data or (header.fields_named > 1 and header.rows[-1] < max(sheet.rows)):
        findings.problems.append(sheet.problem(f'"{sheet.name}" would not be read. {way_out} {_NOT_READ}'))
    else:
        findings.warnings.append(_not_read(sheet.title))
    return findings


def _draft(path: Path, sheets: Iterable[Sheet], findings: Records, packs: Packs | None) -> Draft:
    by_part: dict[str, Sheet] = {}
    for sheet in sheets:
        part = None if is_set_aside(sheet.name) else part_named(sheet.name)
        if part is None:
            findings.join(pass_over(sheet, _naming_advice(sheet.name)))
        elif part in by_part:
            message = f"This is a second table of {part}, beside {by_part[part].place()}. Join the two."
            findings.problems.append(sheet.problem(message))
        else:
            by_part[part] = sheet
    if not by_part:
        raise InputError([*findings.problems, _no_study(path)])
    tables = {part: _read_part(part, sheet, packs) for part, sheet in by_part.items()}
    data: dict[str, Any] = {}
    for part, records in tables.items():
        findings.join(records)
        if part == SETTINGS:
            data |= {field: value for record in records for field, value in row_of(record).items()}
        elif records:
            data[part] = [row_of(record) for record in records]
    name = path.resolve().name
    return Draft(
        name,
        data,
        lambda steps: _locate(steps, tables, name),
        findings.problems,
        findings.warnings,
        findings.assumptions,
        lambda steps: tables[steps[0]][steps[1]].missing_column(steps[2]),
    )


def _read_part(part: str, sheet: Sheet, packs: Packs | None) -> Records:
    read = settings_of if part == SETTINGS else records_of
    return read(sheet, Headers(field_types(part, packs), converts=part != SETTINGS))


def _locate(steps: Steps, tables: dict[str, Records], study_name: str) -> tuple[str, str]:
    first, position, field = (*steps, None, None, None)[:3]
    if first in TABLES:
        records = tables.get(str(first), Records())
        if isinstance(position, int) and position < len(records):
            return records[position].file, records[position].place(str(field))
        if records:
            return records[0].file, records[0].layout.sheet.place(records[0].layout.header_row)
    for record in tables.get(SETTINGS, ()):
        if first in record.layout.columns:
            return record.file, record.place(str(first))
    return study_name, study_name


def _not_read(name: str) -> Message:
    return Message("{name} is not part of the study and is not read.", name=name)


def _naming_advice(name: str) -> str:
    return f"It is not named after a table.{did_you_mean(name, _PARTS) or ' Rename it.'}"


def _no_study(path: Path) -> Problem:
    message = (
        f"No sheet or CSV file here is named after a table: {', '.join(_PARTS)}. "
        "`sccverify init` writes a study to start from, and --equipment joins a register to one."
    )
    return Problem(message, path.name, path.name)


def _is_among(file: Path, others: Sequence[Path]) -> bool:
    return file.resolve() in map(Path.resolve, others)


def _holds_tables(folder: Path) -> bool:
    return any(part_named(file.stem) for file in folder.glob("*.csv"))


@cache
def _any_table() -> Headers:
    return Headers({"setting": "text"} | {name: "any" for part in _PARTS for name in fields_of(part)})


@cache
def _any_element() -> Headers:
    return Headers({name: "any" for table in TABLES for name in fields_of(table)})
