"""The map from a table's own headers, sheets and words to fields. docs/spreadsheets.md describes its form."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from sccverify.files.header_units import words_beside_units
from sccverify.files.headers import NUMERIC, USER_PREFIX
from sccverify.files.refusal import refusal
from sccverify.files.sheets.cells import text_of
from sccverify.files.sheets.reading import read_sheets
from sccverify.files.units import has_unit, key_of, power_of_ten, words_of
from sccverify.problems import InputError, Problem, did_you_mean
from sccverify.readers.tree_study import TREE_SUFFIXES, read_tree
from sccverify.study import FAULTS, FieldSpec, fields_of, parse_value

Specs = Mapping[str, FieldSpec]

IGNORE = "ignore"
UNSURE = "?"
EVERY_ROW = "every row"
SHEET = "sheet"
STRUCK_ROWS = "struck rows"
SETTINGS = "settings"
CONFIRMED = "confirmed"
_LEAVE_OUT = (None, "", "-", IGNORE)
_PAIR = re.compile(r"([^=]+)=([^,]*)(?:,|$)")
_Entry = tuple[str, Any, Problem]  # the key, what it is mapped to, and where they stand

_PEAK_FIELDS = ("making_ka", "peak_ka", "ip_ka")
_PEAK_MULTIPLES = ("peak_multiple", "peak_primary_multiple")
_RMS_FIELDS = (
    *("breaking_ka", "service_breaking_ka", "generator_breaking_ka", "short_time_ka", "short_time_multiple"),
    *("earth_short_time_ka", "delta_short_time_ka", "short_circuit_ka", "arc_ka", "ikss_ka", "ib_ka"),
)
_SAYS_PEAK = re.compile(
    r"\b(peak|crest|(electro)?d[yi]namic\w*|making|make|inchidere|soc|varf|^ip|ipk|ild|idin|idyn|icm|isoc)\b"
)
_SAYS_RMS = re.compile(
    r"\b(rms|r m s|efectiv\w*|eficace|thermal|termic\w*|short time|scurta durata|break|breaking|rupere"
    r"|ith|ilt|icw|icu|ics)\b"
)


def peak_mismatch(header: str, field: str) -> str:
    """Why a header contradicts its field as to peak and r.m.s. values, which differ 2.5 times; else empty."""
    # A unit such as "kA peak" is held against its field when the table is read.
    words = words_beside_units(header)
    if _SAYS_PEAK.search(words):
        return f"It names a peak, but {field} is an r.m.s. value." if field in _RMS_FIELDS else ""
    is_rms_for_peak = field in _PEAK_FIELDS and _SAYS_RMS.search(words)
    return f"It names an r.m.s. value, but {field} is a peak." if is_rms_for_peak else ""


class Target(NamedTuple):
    """Where a column goes. The empty field leaves it out."""

    field: str
    unit: str = ""  # of the column, whatever its header says
    item: str = ""  # in an operator's table, which of a row's items or fault levels it belongs to
    fault: str = ""
    horizon: str = ""
    regime: str = ""

    @property
    def key(self) -> str:
        """Such as "1ph 2030 ip_ka": it tells apart the columns that give one field."""
        return " ".join(filter(None, (self.item, self.fault, self.horizon, self.regime, self.field)))


@dataclass
class ColumnMap:
    targets: dict[str, Target] = field(default_factory=dict)  # by header
    # A kind or a fault type, by the key of the table's word for it.
    words: dict[str, str] = field(default_factory=dict)
    joined: dict[str, list[str]] = field(default_factory=dict)  # by field: the headers that make it up
    every_row: dict[str, Any] = field(default_factory=dict)  # values for the cells that are empty
    # By sheet, values like those of `every_row`. None leaves the sheet out.
    sheets: dict[str, dict[str, Any] | None] = field(default_factory=dict)
    settings: dict[str, Any] = field(default_factory=dict)
    skips_struck_rows: bool = False

    def unread_peaks(self) -> list[str]:
        """The headers of peak currents that no check reads, if no other column gives a peak."""
        if any(target.field in (*_PEAK_FIELDS, *_PEAK_MULTIPLES) for target in self.targets.values()):
            return []
        return [
            header
            for header, target in self.targets.items()
            if (not target.field or target.field.startswith(USER_PREFIX))
            and _SAYS_PEAK.search(words_of(header))
            and not {"a", "ka"}.isdisjoint(words_of(header).split())
        ]


def read_column_map(source: Path | str, specs: Specs) -> ColumnMap:
    """From a file, or from "Header=field,Word=kind,…". `specs` are the fields that a column may give."""
    if isinstance(source, str) and "=" in source:
        entries = _inline(source)
    elif (path := Path(source)).suffix.lower() in TREE_SUFFIXES:
        entries = _from_tree(path)
    else:
        entries = _from_sheets(path, specs)
    reader, problems = _MapReader(specs), []
    for key, value, where in entries:
        try:
            reader.add(key, value)
        except ValueError as error:
            problems.append(where._replace(message=str(error)))
    if problems:
        raise InputError(problems)
    return reader.map


class _MapReader:
    """Builds a ColumnMap entry by entry. A wrong entry raises ValueError with the cause and the way out."""

    def __init__(self, specs: Specs) -> None:
        self.map = ColumnMap()
        self._specs = specs
        self._kinds = specs["kind"].choices
        self._takes_levels = "fault" in specs
        self._by_key: dict[str, Any] = {}

    def add(self, key: str, value: Any) -> None:
        parts = value.values() if isinstance(value, dict) else [value]
        if any(isinstance(part, str) and part.endswith(UNSURE) for part in parts):
            raise ValueError(f'"{key}" is still marked as a guess. Check it, and remove the "{UNSURE}".')
        earlier = self._by_key.setdefault(key_of(key), value)
        if earlier != value and not (earlier in _LEAVE_OUT and value in _LEAVE_OUT):
            raise ValueError(f'"{key}" is mapped twice. Keep one.')
        first_word, _, sheet = key_of(key).partition("_")
        is_sheet = first_word == SHEET and bool(sheet)
        if isinstance(value, list):
            raise ValueError(f'"{key}" is mapped to a list. Give one field.')
        if isinstance(value, dict) and "field" not in value:
            self._add_values(key, value, sheet if is_sheet else "")
        elif key_of(key) == key_of(STRUCK_ROWS) and value == IGNORE:
            self.map.skips_struck_rows = True
        elif value in self._kinds and is_sheet:
            self.map.sheets[sheet] = {"kind": value}
        elif value in self._kinds or (self._takes_levels and value in FAULTS):
            self.map.words[key_of(key)] = value
        elif (value == "name" and "+" in key) or (value == "bus" and " + " in key):
            self.map.joined[value] = [part.strip() for part in key.split("+")]
        else:
            self.map.targets[key] = self._target(key, value if isinstance(value, dict) else {"field": value})
            if is_sheet and value == IGNORE:
                self.map.sheets[sheet] = None

    def _add_values(self, key: str, values: dict[str, Any], sheet: str) -> None:
        if key == SETTINGS and self._takes_levels:
            self.map.settings = _checked(values, fields_of(SETTINGS))
        elif key == SETTINGS:
            raise ValueError("The map of a register gives no settings. Put them in the study.")
        elif key_of(key) == key_of(EVERY_ROW):
            self.map.every_row = _checked(values, self._specs)
        elif sheet:
            self.map.sheets[sheet] = _checked(values, self._specs)
        else:
            raise ValueError(f'"{key}" has no field. Write {{field: …}}, or the name of the field alone.')

    def _target(self, header: str, entry: dict[str, Any]) -> Target:
        known = (*(Target._fields if self._takes_levels else ("field", "unit")), CONFIRMED)
        for key, value in entry.items():
            if key not in known or isinstance(value, dict | list):
                raise ValueError(f'"{header}" has "{key}", but takes one value each for {", ".join(known)}.')
        target = Target(**{key: str(value or "") for key, value in entry.items() if key != CONFIRMED})
        if target.field in _LEAVE_OUT:
            return Target("")
        if not _is_field(target.field, self._specs):
            advice = did_you_mean(target.field, [*self._specs, *self._kinds])
            if _is_field(header, self._specs):
                advice = " The table's header comes first, then the field."
            raise ValueError(f'"{header}" is mapped to "{target.field}", which is no field or kind.{advice}')
        if target.fault and target.fault not in FAULTS:
            raise ValueError(f'"{header}" has the fault "{target.fault}". Write one of {", ".join(FAULTS)}.')
        is_meant = parse_value(FieldSpec(CONFIRMED, "flag"), entry.get(CONFIRMED))
        if not is_meant and (why := peak_mismatch(header, target.field)):
            raise ValueError(
                f'"{header}" is mapped to {target.field}. {why} Choose another field. '
                f"If the header misleads, write {{field: {target.field}, {CONFIRMED}: yes}} in a YAML map."
            )
        is_numeric = target.field in self._specs and self._specs[target.field].type in NUMERIC
        if target.unit and not (
            is_numeric and (has_unit(target.field, target.unit) or power_of_ten(target.unit, target.field))
        ):
            raise ValueError(f'"{header}" is in {target.unit}, which does not convert to {target.field}.')
        return target


def _is_field(name: str, specs: Specs) -> bool:
    return name in specs or name.startswith(USER_PREFIX)


def _checked(values: dict[str, Any], specs: Specs) -> dict[str, Any]:
    for name, value in values.items():
        if not _is_field(name, specs):
            raise ValueError(f'"{name}" is not a field.{did_you_mean(name, specs)}')
        parse_value(specs.get(name) or FieldSpec(name, "any"), value)
    return {name: value for name, value in values.items() if value is not None}


def _inline(text: str) -> Iterator[_Entry]:
    if rest := _PAIR.sub("", text).strip():
        raise InputError(f'--columns: "{rest}" has no field. Write Header=field, with commas between them.')
    for header, target in _PAIR.findall(text):
        yield header.strip(), target.strip(), Problem("", place="--columns")


def _from_tree(path: Path) -> Iterator[_Entry]:
    tree = read_tree(path)
    if tree.problems:
        raise InputError(tree.problems)
    if not isinstance(tree.data, dict):
        raise refusal(path, 'A column map has one "Header: field" on each line.')
    for header, target in tree.data.items():
        yield header, target, Problem("", tree.file, tree.place([header]))


def _from_sheets(path: Path, specs: Specs) -> Iterator[_Entry]:
    for sheet in read_sheets(path, lambda text: _is_field(text, specs)):
        for number, row in sheet.rows.items():
            header, target, *_ = (*map(text_of, row.values()), "")
            if key_of(target) != "field":  # the map's own header
                yield header, target, sheet.problem("", number, min(row))
