"""The rows of a catalog file, as they were typed: CSV, a workbook, YAML or JSON."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from sccverify.catalog.kinds import CatalogKinds
from sccverify.files.headers import USER_PREFIX, Headers
from sccverify.files.json_file import read_json
from sccverify.files.records import records_of
from sccverify.files.sheets.reading import CSV_SUFFIXES, WORKBOOK_SUFFIXES, read_sheets
from sccverify.files.tree import Tree
from sccverify.files.units import key_of
from sccverify.files.yaml_file import read_yaml
from sccverify.messages import Message
from sccverify.problems import InputError, Problem

_TREE_READERS = {".yaml": read_yaml, ".yml": read_yaml, ".json": read_json}
_SUFFIXES = (*CSV_SUFFIXES, *WORKBOOK_SUFFIXES, *_TREE_READERS)
_FORMS = "CSV, a workbook, YAML or JSON"
_LIKENESS_OF_A_TYPO = 0.8


class RawRow(NamedTuple):
    cells: Mapping[str, Any]
    file: str
    place: Callable[[str], str]  # of a field's cell
    refused: tuple[str, ...] = ()  # fields whose cells have had their error already


@dataclass
class Reading:
    rows: list[RawRow] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)


def read_catalog(paths: Iterable[Path], kinds: CatalogKinds) -> Reading:
    """The rows of these files and folders together. A file that cannot be read is one more problem."""
    whole = Reading()
    for file in (file for path in paths for file in _files_in(path, whole.problems)):
        try:
            reading = _read_file(file, kinds)
        except InputError as error:
            reading = Reading(problems=list(error.problems))
        whole.rows += reading.rows
        whole.problems += reading.problems
        whole.warnings += reading.warnings
    return whole


def _files_in(path: Path, problems: list[Problem]) -> list[Path]:
    """The file itself, or those of a folder, without the hidden ones that editors leave."""
    if not path.is_dir():
        return [path]
    visible = (file for file in sorted(path.iterdir()) if not file.name.startswith((".", "~$")))
    if not (files := [file for file in visible if file.suffix.lower() in _SUFFIXES]):
        problems.append(Problem(f"The folder {path} holds no catalog: no file in it is {_FORMS}."))
    return files


def _read_file(path: Path, kinds: CatalogKinds) -> Reading:
    suffix = path.suffix.lower()
    if suffix not in _SUFFIXES and path.exists():
        raise InputError(f"{path} is not a catalog by its extension. Save it as {_FORMS}.")
    headers = _CatalogHeaders(kinds)
    read_tree = _TREE_READERS.get(suffix)
    reading = _from_tree(read_tree(path), headers) if read_tree else _from_sheets(path, headers)
    if not reading.rows and not reading.problems:
        reading.problems.append(Problem("It holds no types. Give each one a row.", path.name, path.name))
    if headers.unused:
        reading.warnings.append(
            Message(
                "No check reads these columns of the catalog {file}: {columns}.",
                file=path.name,
                columns=tuple(headers.unused),
            )
        )
    return reading


class _CatalogHeaders(Headers):
    """Makers' tables have columns that no rule needs. They are kept, unless they look like a mistake."""

    def __init__(self, kinds: CatalogKinds) -> None:
        super().__init__({name: spec.type for name, spec in kinds.all_columns.items()})
        self._study_fields = kinds.packs.fields
        self.unused: dict[str, None] = {}

    def field_of(self, header: str) -> str:
        if self.knows(header):
            return super().field_of(header)
        key = key_of(header)
        if key in self._study_fields:
            way_out = "Call the column id" if key in ("name", "type") else "Give it in the study"
            raise ValueError(f'"{header}" is a field of a study, not of a catalog. {way_out}.')
        if self._resembles_a_field(key):
            return super().field_of(header)
        self.unused[header] = None
        return USER_PREFIX + key

    def _resembles_a_field(self, key: str) -> bool:
        """Misspelt, or in another unit, or with none."""
        stems = {name.rpartition("_")[0] for name in self.types if "_" in name}
        return bool(
            stems & {key, key.rpartition("_")[0]}
            or get_close_matches(key, self.types, 1, _LIKENESS_OF_A_TYPO)
        )


def _from_sheets(path: Path, headers: Headers) -> Reading:
    reading = Reading()
    for sheet in read_sheets(path, headers.knows):
        records = records_of(sheet, headers)
        reading.rows += [RawRow(row.cells, row.file, row.place, row.refused) for row in records]
        reading.problems += records.problems
        reading.warnings += records.warnings
    return reading


def _from_tree(tree: Tree, headers: Headers) -> Reading:
    reading = Reading(problems=list(tree.problems))
    is_wrapped = isinstance(tree.data, dict) and set(tree.data) - {"format"} == {"types"}
    steps, rows = (("types",), tree.data["types"]) if is_wrapped else ((), tree.data)
    if not isinstance(rows, list):
        message = 'A catalog is a list of types, alone or under the one key "types".'
        reading.problems.append(Problem(message, tree.file, tree.place(steps)))
        return reading
    for index, row in enumerate(rows):
        place = partial(_place_in, tree, (*steps, index))
        if isinstance(row, dict):
            reading.rows.append(_named_cells(RawRow(row, tree.file, place), headers, reading.problems))
        else:
            message = "A type must name its fields, as in {id: …, kind: breaker}."
            reading.problems.append(Problem(message, tree.file, place("")))
    return reading


def _place_in(tree: Tree, steps: tuple[str | int, ...], key: str) -> str:
    return tree.place((*steps, key))


def _named_cells(row: RawRow, headers: Headers, problems: list[Problem]) -> RawRow:
    keys, refused = headers.keys_by_field(row.cells)
    problems += [Problem(why, row.file, row.place(key), field=key) for key, why in refused.items()]
    return row._replace(cells={name: row.cells[key] for name, key in keys.items()})
