"""Writing a study, or one table, in the form that the file's extension names."""

import json
import os
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path
from typing import Any

from sccverify.files.atomic import staged, write_whole
from sccverify.files.sheets.csv_file import csv_bytes
from sccverify.files.sheets.xlsx_output import Grid, xlsx_bytes
from sccverify.files.yaml_output import yaml_text
from sccverify.packs import Packs
from sccverify.problems import InputError
from sccverify.readers.sheet_study import SETTINGS, part_named
from sccverify.readers.study_grids import help_grid, plain_grid, study_grids
from sccverify.study import TABLES, FieldSpec, fields_of, parse_value


def write_study(
    data: Mapping[str, Any],
    path: Path,
    *,
    every_field: bool = False,
    kinds: Collection[str] = (),
    read_from: Path | None = None,
    packs: Packs | None = None,
) -> None:
    """Without an extension, `path` is a folder of CSV files. `every_field` adds empty columns to fill in.

    `kinds` are further kinds of equipment that get such columns.
    `read_from` is the folder to which the study's logo is relative.
    """
    data = _typed_study(data, packs)
    if read_from is not None and data.get("logo"):
        data["logo"] = _as_seen_from(path, str(data["logo"]), read_from.resolve())
    match "" if path.is_dir() else path.suffix.lower():
        case ".yaml" | ".yml":
            write_whole(path, yaml_text(data).encode())
        case ".json":
            write_whole(path, _json_text(data).encode())
        case ".xlsx" | ".ods":
            grids = study_grids(data, packs, every_field=every_field, kinds=kinds)
            _write_workbook([*grids, help_grid(packs)], path)
        case "":
            _write_folder(study_grids(data, packs, every_field=every_field, kinds=kinds), path)
        case other:
            raise InputError(
                f"A study cannot be written as {other}. "
                "End the name in .yaml, .json, .xlsx or .ods, or name a folder for CSV files."
            )


def write_table(rows: Sequence[Mapping[str, Any]], path: Path) -> None:
    grid = plain_grid("table", rows)
    match path.suffix.lower():
        case ".csv":
            write_whole(path, csv_bytes([grid.header, *grid.rows]))
        case ".xlsx" | ".ods":
            _write_workbook([grid], path)
        case _:
            raise InputError(f"{path.name} is one table, so its name must end in .csv, .xlsx or .ods.")


def _as_seen_from(study: Path, logo: str, old_folder: Path) -> str:
    new_folder = (study if study.is_dir() or not study.suffix else study.parent).resolve()
    if Path(logo).is_absolute() or old_folder == new_folder:
        return logo
    file = old_folder / logo
    is_same_drive = file.anchor == new_folder.anchor
    return Path(os.path.relpath(file, new_folder) if is_same_drive else file).as_posix()


def _write_workbook(grids: Sequence[Grid], path: Path) -> None:
    from sccverify.files.sheets.ods_output import ods_bytes

    write_whole(path, ods_bytes(grids) if path.suffix.lower() == ".ods" else xlsx_bytes(grids))


def _write_folder(grids: Sequence[Grid], folder: Path) -> None:
    earlier = {part: file.name for file in folder.glob("*.csv") if (part := part_named(file.stem))}
    with staged(folder) as scratch:
        # A table of an earlier study must not become part of this one.
        for name in earlier.values():
            (scratch / name).write_bytes(b"")
        for grid in grids:
            name = earlier.get(grid.name, f"{grid.name}.csv")
            (scratch / name).write_bytes(csv_bytes([grid.header, *grid.rows]))


def _json_text(data: Mapping[str, Any]) -> str:
    """The study as JSON, with one row to a line."""
    encode = json.JSONEncoder(ensure_ascii=False).encode
    parts = []
    for key, value in data.items():
        if key in TABLES and value:
            rows = ",\n".join(f"    {encode(row)}" for row in value)
            parts.append(f"  {encode(key)}: [\n{rows}\n  ]")
        else:
            parts.append(f"  {encode(key)}: {encode(value)}")
    return "{\n" + ",\n".join(parts) + "\n}\n"


def _typed_study(data: Mapping[str, Any], packs: Packs | None) -> dict[str, Any]:
    """Settings first, and numbers as numbers: `data` may come straight from a reader."""
    typed = _typed_row({key: value for key, value in data.items() if key not in TABLES}, fields_of(SETTINGS))
    for table in TABLES:
        if data.get(table) is not None:
            specs = fields_of(table, packs)
            typed[table] = [_typed_row(row, specs) for row in data[table]]
    return typed


def _typed_row(row: Mapping[str, Any], specs: Mapping[str, FieldSpec]) -> dict[str, Any]:
    typed = ((name, _typed(value, specs.get(name))) for name, value in row.items())
    return {name: value for name, value in typed if value is not None}


def _typed(value: Any, spec: FieldSpec | None) -> Any:
    if spec is None or not isinstance(value, str):
        return value
    try:
        return parse_value(spec, value)
    except ValueError:
        return value  # it is written as it stands, and refused when the study is read
