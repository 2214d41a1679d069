"""A whole map: the tables on the sheets, a guess for each column, and the names and kinds of the rows."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import combinations, islice, pairwise
from pathlib import Path
from typing import NamedTuple

from sccverify.files.refusal import refusal
from sccverify.files.sheets.cells import Shown, Struck, text_of
from sccverify.files.sheets.reading import read_sheets
from sccverify.files.sheets.sheet import Row, Sheet
from sccverify.files.table_layout import (
    Header,
    holds_words,
    numbers_the_columns,
    possible_headers,
    totals_and_signatures,
)
from sccverify.files.units import is_unit, key_of, words_of
from sccverify.files.yaml_output import yaml_value
from sccverify.packs import Packs
from sccverify.readers.column_map import (
    CONFIRMED,
    EVERY_ROW,
    IGNORE,
    SHEET,
    STRUCK_ROWS,
    UNSURE,
    Target,
    peak_mismatch,
)
from sccverify.readers.map_draft import vocabulary
from sccverify.readers.map_draft.guessing import Guess, Guesser
from sccverify.readers.map_draft.vocabulary import named_by
from sccverify.readers.operator_table import CURRENTS, table_fields
from sccverify.readers.register_ratings import MAP_FIELDS
from sccverify.readers.sheet_study import is_help, is_set_aside
from sccverify.study import fields_of

_VALUES_LOOKED_AT = 200
_VALUES_SHOWN = 3
_MOST_WORDS = 50
_RATINGS = ("breaking_ka", "breaking_mva", "making_ka", "peak_ka", "short_time_ka")


class Line(NamedTuple):
    key: str
    value: str | dict[str, str]
    caveat: str = ""
    remark: str = ""

    @property
    def entry(self) -> str:
        """The line as YAML. A guess gets the mark that makes the map be refused until it is removed."""
        mark = UNSURE if self.caveat else ""
        if isinstance(self.value, str):
            return f"{yaml_value(self.key)}: {self.value}{mark}"
        first, value = next(iter(self.value.items()))
        return f"{yaml_value(self.key)}: {yaml_value(self.value | {first: value + mark})}"


class MapDraft(NamedTuple):
    of_levels: bool  # an operator's table, for `import`; else a register, for `check --equipment`
    lines: list[Line]
    advice: list[str]  # what the table lacks

    def text(self, file: str) -> str:
        head = [
            f"The column map of {file}. Read every line against the table.",
            f'A "{UNSURE}" marks a guess. The map is refused until you have checked it and removed the mark.',
            f'"{IGNORE}" leaves a column out. docs/spreadsheets.md has all that a map can say.',
        ]
        lines = [*map(_comment, head), ""]
        for line in self.lines:
            remark = f"{line.caveat} {line.remark}".strip()
            lines.append(f"{line.entry}  {_comment(remark)}" if remark else line.entry)
        return "\n".join([*lines, *([""] if self.advice else []), *map(_comment, self.advice), ""])


class _Table(NamedTuple):
    sheet: Sheet
    headers: dict[int, str]
    rows: list[Row]

    def values(self, header: str | None) -> list[str]:
        """One for each row. It is empty where the cell is, or if there is no such column."""
        column = next(
            (c for c, text in self.headers.items() if header and key_of(text) == key_of(header)), -1
        )
        cells = (row.get(column, "") for row in self.rows)
        return [cell.text if isinstance(cell, Shown) else text_of(cell) for cell in cells]


def draft_map(path: Path, packs: Packs, *, of_levels: bool | None = None) -> MapDraft:
    """Guess the column map of a table. Without `of_levels`, its headers decide what sort of table it is."""
    equipment = fields_of("equipment", packs)
    for_register = Guesser({**equipment, **MAP_FIELDS}, packs.kinds, of_levels=False)
    for_levels = Guesser(table_fields(equipment), packs.kinds, of_levels=True)

    @cache
    def merit(header: str) -> int:
        guesses = (guesser.guess(header) for guesser in (for_register, for_levels))
        return max(guess.is_recognised + (not guess.caveat) for guess in guesses)

    # No text that holds a separator is one header.
    sheets = read_sheets(path, lambda text: not re.search("[,;\t|]", text) and merit(text) > 1)
    sheets = [sheet for sheet in sheets if sheet.rows and not is_help(sheet)]
    sheets = [sheet for sheet in sheets if len(sheets) == 1 or not is_set_aside(sheet.name)]
    found = [_table_on(sheet, merit) for sheet in sheets]
    tables = [table for table in found if table]
    if not tables:
        raise refusal(path, "No table was found: a row of headers, with rows of values below it.")
    drafter = _Drafter(tables, for_register, of_levels=False)
    if of_levels is not False:
        of_operator = _Drafter(tables, for_levels, of_levels=True)
        if of_levels or (
            of_operator.gives(*CURRENTS) and not drafter.knows_a_kind and not drafter.gives("name")
        ):
            drafter = of_operator
    others = [
        Line(f"{SHEET} {sheet.name}", IGNORE, "No table was recognised on this sheet.")
        for sheet, table in zip(sheets, found, strict=True)
        if table is None
    ]
    return MapDraft(drafter.of_levels, [*drafter.lines(), *others], list(drafter.advice()))


def _table_on(sheet: Sheet, merit: Callable[[str], int]) -> _Table | None:
    def rank(header: Header) -> tuple[int, int, int]:
        texts = set(header.texts.values())
        # A row of units belongs to the header even where it makes no guess surer.
        return sum(map(merit, texts)), len(texts), len(header.rows)

    candidates = [header for header in possible_headers(sheet, lambda _: False) if _could_head(sheet, header)]
    header = max(candidates, key=rank, default=None)
    if header is None:
        return None
    top = [sheet.rows[number] for number in header.rows]
    below = {
        number: row
        for number, row in sheet.rows.items()
        if number > header.rows[-1] and row not in top and number not in sheet.banners
    }
    footer = totals_and_signatures(below)
    rows = [row for number, row in below.items() if number not in footer and not numbers_the_columns(row)]
    headers = {column: " ".join(text.split()) for column, text in header.texts.items()}
    return _Table(sheet, headers, rows) if rows else None


def _could_head(sheet: Sheet, header: Header) -> bool:
    rows = [sheet.rows[number] for number in header.rows]
    if not holds_words(rows[0]) or len(set(rows[0].values())) < 2:
        return False
    # A further row must hold units, or divide a heading that stands over several columns.
    return all(
        any(is_unit(text_of(cell)) and len(text_of(cell)) > 1 for cell in lower.values())
        or len(set(upper.values())) < len(upper)
        or not lower.keys() <= upper.keys()
        for upper, lower in pairwise(rows)
    )


class _Drafter:
    def __init__(self, tables: Sequence[_Table], guesser: Guesser, *, of_levels: bool) -> None:
        self._tables, self.of_levels, self._kind_named = tables, of_levels, guesser.kind_named
        by_key = {key_of(header): header for table in tables for header in table.headers.values()}
        self._values = {header: self._filled(header) for header in by_key.values()}
        self._guesses = {
            header: guesser.guess(header, values[:_VALUES_LOOKED_AT])
            for header, values in self._values.items()
        }
        for table in tables:
            self._caveats_of_columns(table, [by_key[key_of(header)] for header in table.headers.values()])

    @property
    def knows_a_kind(self) -> bool:
        return self.gives("kind") or any(
            self._kind_named(words_of(table.sheet.name)) for table in self._tables
        )

    def gives(self, *fields: str) -> bool:
        return any(guess.target.field in fields for guess in self._guesses.values())

    def lines(self) -> Iterator[Line]:
        joined = self._joined_name()
        for header, (target, caveat) in self._guesses.items():
            if joined and joined.value == target.field:
                yield joined
            else:
                # Whoever removes the mark has read the doubt, and so confirms the line.
                mismatch = peak_mismatch(header, target.field)
                value = _as_value(target, confirmed=bool(mismatch))
                yield Line(header, value, f"{mismatch} {caveat}".strip(), _examples(self._values[header]))
        yield from self._kind_lines()
        for word in islice(dict.fromkeys(self._filled(self._header_of("fault"))), _MOST_WORDS):
            if (fault := named_by(vocabulary.FAULT_WORDS, words_of(word))) != word:
                yield Line(word, fault or "3ph", "" if fault else "Which fault type is this?")
        rows = (row for table in self._tables for row in table.rows)
        if any(2 * sum(isinstance(cell, Struck) for cell in row.values()) > len(row) for row in rows):
            yield Line(STRUCK_ROWS, IGNORE, "Some rows are struck through. Are they void?")

    def advice(self) -> Iterator[str]:
        if not self.gives("bus"):
            yield f'No column names the bus. Map one to bus, or add "{EVERY_ROW}: {{bus: NAME}}".'
        if not self.of_levels:
            if not self.gives("name"):
                yield 'No column names the items. Map one to name, or join several: "Bay + Kind: name".'
            return
        faults = {guess.target.fault for guess in self._guesses.values()} - {""}
        yield "Other fault types stay not verifiable. To verify only these, and to set the times, add:"
        yield f"settings: {{faults: [{', '.join(sorted(faults)) or '3ph'}], tk_s: …, tmin_s: …}}"

    def _filled(self, header: str | None) -> list[str]:
        return [value for table in self._tables for value in table.values(header) if value]

    def _header_of(self, field: str) -> str | None:
        return next((header for header, guess in self._guesses.items() if guess.target.field == field), None)

    def _caveats_of_columns(self, table: _Table, headers: list[str]) -> None:
        """Of columns that seem to give one field, keep the surest, and make user_ fields of the rest."""
        firsts: dict[str, str] = {}
        for header in sorted(dict.fromkeys(headers), key=lambda header: bool(self._guesses[header].caveat)):
            target, caveat = self._guesses[header]
            if target.field != IGNORE and (first := firsts.setdefault(target.key, header)) != header:
                own = Target(f"user_{key_of(header)}")
                self._guesses[header] = Guess(own, f'It could give {target.field}, as "{first}" does.')
                if not caveat and target.field != "note":
                    self._add_caveat(first, f'"{header}" could give it too.')
        for column, header in zip(table.headers, headers, strict=True):
            if column in table.sheet.hidden_columns and self._guesses[header].target.field != IGNORE:
                self._add_caveat(header, "The column is hidden.")
        substation = self._header_of("substation")
        if self.of_levels and not self.gives("bus") and (other := self._header_of("name") or substation):
            self._guesses[other] = Guess(Target("bus"), "No other column names the bus.")

    def _add_caveat(self, header: str, caveat: str) -> None:
        target, earlier = self._guesses[header]
        self._guesses[header] = Guess(target, earlier if caveat in earlier else f"{earlier} {caveat}".strip())

    def _joined_name(self) -> Line | None:
        """Where names recur, as a bay's does, the fewest columns that tell the rows apart."""
        field = "bus" if self.of_levels else "name"
        header = self._header_of(field)
        is_long_table = self.of_levels and self.gives("name", "fault", "horizon", "regime")
        if header is None or is_long_table or self._is_unique([header]):
            return None
        fields = ("un_kv",) if self.of_levels else ("kind", "bus")
        others = [other for other in map(self._header_of, fields) if other is not None]
        others += [SHEET] if len(self._tables) > 1 else []
        for count in range(1, len(others) + 1):
            for more in combinations(others, count):
                if self._is_unique([header, *more]):
                    caveat = self._guesses[header].caveat
                    return Line(" + ".join([header, *more]), field, caveat, f'"{header}" alone recurs.')
        self._add_caveat(header, 'Some of its values recur. Join it with another column: "A + B".')
        return None

    def _is_unique(self, headers: list[str]) -> bool:
        names: Counter[tuple[str, ...]] = Counter()
        for table in self._tables:
            columns = (
                len(table.rows) * [table.sheet.name] if h == SHEET else table.values(h) for h in headers
            )
            names.update(name for name in zip(*columns, strict=True) if name[0])
        return max(names.values(), default=1) == 1

    def _kind_lines(self) -> Iterator[Line]:
        header = self._header_of("kind")
        words = {key_of(word): word for word in self._filled(header)}
        for key, word in islice(words.items(), _MOST_WORDS):
            if (kind := self._kind_named(words_of(word))) != key:
                likely = kind or named_by(vocabulary.KIND_WORDS, words_of(word)) or "switchgear"
                yield Line(word, likely, "" if kind else "Which kind is this?")
        if self.of_levels:
            if self.gives(*_RATINGS) and header is None:
                yield Line(EVERY_ROW, {"kind": "breaker"}, "The ratings are taken for those of a breaker.")
            return
        for table in self._tables:
            if not any(table.values(header)):
                yield self._kind_of_sheet(table)

    def _kind_of_sheet(self, table: _Table) -> Line:
        name = words_of(table.sheet.name)
        key = f"{SHEET} {table.sheet.name}"
        kind = self._kind_named(name)
        if kind and not table.sheet.separator:
            return Line(key, kind, remark="The kind of every item on this sheet.")
        title = words_of(" ".join(map(text_of, next(iter(table.sheet.rows.values())).values())))
        likely = named_by(vocabulary.KIND_WORDS, name) or named_by(vocabulary.KIND_WORDS, title)
        likely = likely or ("breaker" if self.gives("breaking_ka", "breaking_mva") else "switchgear")
        caveat = "No column gives the kind. Delete this line if the study's items have theirs."
        return (
            Line(EVERY_ROW, {"kind": likely}, caveat) if len(self._tables) == 1 else Line(key, likely, caveat)
        )


def _as_value(target: Target, *, confirmed: bool) -> str | dict[str, str]:
    stated = {key: value for key, value in target._asdict().items() if value}
    stated |= {CONFIRMED: "yes"} if confirmed else {}
    return stated if len(stated) > 1 else target.field


def _examples(values: Sequence[str]) -> str:
    shown = [value[:20] for value in islice(dict.fromkeys(values), _VALUES_SHOWN)]
    return f"Values: {'; '.join(shown)}" if shown else "It is empty."


def _comment(text: str) -> str:
    return "# " + "".join(letter if letter.isprintable() else " " for letter in text)
