"""The types that come with sccverify. Each kind has its own files, so a study reads only those it needs."""

import csv
import hashlib
from dataclasses import replace
from functools import cache
from pathlib import Path

from sccverify.catalog.catalog_type import CatalogType
from sccverify.catalog.checks import checked_types
from sccverify.catalog.files import RawRow, read_catalog
from sccverify.catalog.kinds import catalog_kinds
from sccverify.files.shipped import shipped_folder
from sccverify.messages import Message
from sccverify.problems import InputError, Problem

_FOLDER = shipped_folder("equipment_catalog")


@cache
def builtin_types(kind: str) -> tuple[CatalogType, ...]:
    """All of a kind, checked, the generic classes first. Only an unusual file needs the general reader."""
    found: list[Problem] = []
    if plain := _plain_rows(kind):
        types = checked_types([RawRow(row, "", str) for row in plain.values()], catalog_kinds(), found)
        if not found and all(entry.kind == kind for entry in types.values()):
            return tuple(map(_with_translatable_texts, types.values()))
    reading = read_catalog(_files_of(kind), catalog_kinds())
    rows, problems = reading.rows, [*reading.problems, *map(Problem, reading.warnings)]
    problems += [
        Problem(f"This file is for kind {kind}. Move the row.", row.file, row.place("kind"), field="kind")
        for row in rows
        if row.cells.get("kind", kind) != kind
    ]
    types = checked_types(rows, catalog_kinds(), problems)
    if problems:
        raise InputError(problems)
    return tuple(map(_with_translatable_texts, types.values()))


def builtin_type(kind: str, id: str) -> CatalogType | None:
    """One type. Checking whole files would take longer than verifying a small study.

    Anything unusual goes to `builtin_types`, which reads any spreadsheet and names every error.
    """
    rows = _plain_rows(kind)
    if rows is not None:
        if id not in rows:
            return None
        entry = checked_types([RawRow(rows[id], file="", place=str)], catalog_kinds(), problems=[]).get(id)
        if entry and entry.kind == kind:
            return _with_translatable_texts(entry)
    return next((entry for entry in builtin_types(kind) if entry.id == id), None)


def builtin_texts() -> list[str]:
    """The templates of all sources and notes, for the message catalogs."""
    types = [entry for kind in catalog_kinds().names for entry in builtin_types(kind)]
    texts = {text for entry in types for text in (entry.source, entry.note)}
    return sorted(text.template for text in texts if isinstance(text, Message))


@cache
def builtin_digest() -> bytes:
    digest = hashlib.sha256()
    for path in sorted(_FOLDER.rglob("*.csv"), key=lambda path: path.name):
        # Git may check the files out with either line ending.
        digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.digest()


def _files_of(kind: str) -> list[Path]:
    paths = (_FOLDER / f"{prefix}{kind}.csv" for prefix in ("generic_", "generic_lv_", "", "lv_"))
    return [path for path in paths if path.exists()]


@cache
def _plain_rows(kind: str) -> dict[str, dict[str, str]] | None:
    """Unchecked cells by id; None unless the files are UTF-8 with commas, exact headers and unique ids."""
    rows = []
    for path in _files_of(kind):
        try:
            header, *lines = csv.reader(path.read_text("utf-8").splitlines(keepends=True))
            rows += [dict(zip(header, line, strict=True)) for line in lines]
        except (ValueError, csv.Error):
            return None
        if "id" not in header or len(catalog_kinds().all_columns.keys() & header) < len(header):
            return None
    by_id = {row["id"].strip(): row for row in rows}
    return by_id if len(by_id) == len(rows) else None


def _with_translatable_texts(entry: CatalogType) -> CatalogType:
    return replace(entry, source=_translatable(entry.source), note=_translatable(entry.note))


@cache
def _translatable(text: str) -> str:
    return text and Message(text.replace("{", "{{").replace("}", "}}"))
