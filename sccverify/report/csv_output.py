"""Tables of results as CSV for scripts, with the keys and numbers of the JSON."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from sccverify.files.sheets.csv_file import csv_bytes
from sccverify.messages import translate
from sccverify.report.cells import Encoder, blocks, interleaved, is_numeric, numbers
from sccverify.report.columns import alternatives
from sccverify.report.options import CSV_TABLES
from sccverify.rows import Rows
from sccverify.verify.verification import Verification


def write_csv(verification: Verification, path: Path, language: str) -> list[Path]:
    tables = {name: getattr(verification, name) for name in CSV_TABLES}
    return write_tables(tables, path, language)


def write_tables(tables: Mapping[str, Rows], path: Path, language: str) -> list[Path]:
    """The first table goes into `path`. The others lie beside it, with their names added to its own."""
    paths = [path, *(path.with_stem(f"{path.stem}-{name}") for name in list(tables)[1:])]
    for target, rows in zip(paths, tables.values(), strict=True):
        with target.open("wb") as file:
            file.writelines(_chunks(rows, language))
    return paths


def _chunks(rows: Rows, language: str) -> Iterator[bytes]:
    encoder = Encoder(lambda value: _field(_cell(value, language)))
    commas = ["", *[","] * (len(rows.columns) - 1)]
    yield interleaved(commas, [[_field(key)] for key in rows.columns], "\r\n")
    for block in blocks(rows):
        columns = [
            numbers(cells, "") if is_numeric(cells) else encoder.column(cells)
            for cells in block.columns.values()
        ]
        yield interleaved(commas, columns, "\r\n")


def _field(value: Any) -> str:
    """Quoted and guarded as in every CSV file of ours, but without the byte-order mark that trips scripts."""
    return (
        "" if value is None or value == "" else csv_bytes([[value]]).decode("utf-8-sig").removesuffix("\r\n")
    )


def _cell(value: Any, language: str) -> Any:
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, tuple):
        are_remedies = bool(value) and isinstance(value[0], dict)
        return " ".join(alternatives(value, language)) if are_remedies else ", ".join(value)
    return translate(value, language) if isinstance(value, str) else value
