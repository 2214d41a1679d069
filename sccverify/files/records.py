"""The rows of a table as people keep it: under a title, with gaps, remarks and repeated headers.

Nothing that could be a row of data is ever left out without an error or a warning.
"""

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from sccverify.files.cell_values import Raw, decimal_mark, in_field_unit, raw_value, refuse_thousands_point
from sccverify.files.headers import NUMERIC, USER_PREFIX, FieldTypes, Headers
from sccverify.files.limits import MOST_PROBLEMS
from sccverify.files.sheets.cells import Cell, Struck, text_of
from sccverify.files.sheets.reading import read_sheets
from sccverify.files.sheets.sheet import Row, Sheet, column_letters
from sccverify.files.table_layout import (
    ROWS_SEARCHED_FOR_HEADER,
    find_header,
    is_number,
    numbers_the_columns,
    reads_as_data,
    totals_and_signatures,
)
from sccverify.files.units import is_unit
from sccverify.messages import Message, first_few
from sccverify.problems import Problem

_MOST_ROWS_NAMED = 20


class Layout(NamedTuple):
    """Where a table lies."""

    sheet: Sheet
    header_row: int
    columns: dict[str, int]  # by field
    headers: dict[str, str]  # likewise


class Record(NamedTuple):
    """A row. `cells` has what was filled in; `refused` names the fields whose cells gave a problem."""

    cells: dict[str, Any]
    refused: tuple[str, ...]
    layout: Layout
    row: int

    @property
    def file(self) -> str:
        return self.layout.sheet.file

    def place(self, field: str = "") -> str:
        columns = self.layout.columns
        return self.layout.sheet.place(self.row, columns.get(field, min(columns.values(), default=0)))

    def missing_column(self, field: str) -> tuple[str, str] | None:
        """The file and the place of the header, if the table has no column for this field."""
        sheet, header_row, columns, _ = self.layout
        return None if field in columns else (sheet.file, sheet.place(header_row))


class Records(list[Record]):
    def __init__(self) -> None:
        super().__init__()
        self.problems: list[Problem] = []
        self.warnings: list[Message] = []
        self.assumptions: list[Message] = []

    def join(self, other: "Records") -> None:
        self.extend(other)
        self.problems += other.problems
        self.warnings += other.warnings
        self.assumptions += other.assumptions


def read_records(path: Path, known_fields: FieldTypes) -> Records:
    """The rows of a CSV file, or of every sheet of a workbook."""
    headers = Headers(known_fields)
    records = Records()
    for sheet in read_sheets(path, headers.knows):
        records.join(records_of(sheet, headers))
    return records


def records_of(
    sheet: Sheet, headers: Headers, *, has_footer: bool = False, skips_struck_rows: bool = False
) -> Records:
    """The rows of a sheet's table. With `has_footer`, totals and signatures are skipped and listed."""
    return _TableReader(sheet, headers, has_footer, skips_struck_rows).records()


def is_comment(row: Row) -> bool:
    return len(row) == 1 and text_of(*row.values()).startswith("# ")


def skipped_rows(sheet: Sheet, numbers: Sequence[int]) -> list[Message]:
    """One warning for all the headings of a sheet."""
    if not numbers:
        return []
    rows = _listed(sheet, numbers)
    return [
        Message(
            "These rows of {sheet} are taken for headings and are not read: {rows}.",
            sheet=sheet.title,
            rows=rows,
        )
    ]


def hidden_rows_problem(sheet: Sheet, numbers: Sequence[int]) -> Problem:
    what = (
        "This sheet is hidden"
        if sheet.is_hidden
        else f"Rows are hidden or filtered out: {_listed(sheet, numbers)}"
    )
    message = f"{what}. What nobody sees would still count. Show it, or delete it."
    return sheet.problem(message, numbers[0], min(sheet.rows[numbers[0]]))


def _is_remark(field: str) -> bool:
    return field == "note" or field.startswith(USER_PREFIX)


def _listed(sheet: Sheet, numbers: Sequence[int]) -> Message:
    def with_its_first_words(number: int) -> str:
        words = " ".join(map(text_of, sheet.rows[number].values())).split()
        return f"{number} ({' '.join(words)[:40]})"

    return first_few(numbers, _MOST_ROWS_NAMED, with_its_first_words)


class _TableReader:
    def __init__(self, sheet: Sheet, headers: Headers, has_footer: bool, skips_struck_rows: bool) -> None:
        self._sheet = sheet
        self._headers = headers
        self._has_footer, self._skips_struck_rows = has_footer, skips_struck_rows
        self._found = Records()
        self._header = find_header(sheet, headers.knows)
        self._header_row = self._header.rows[0]
        self._layout = Layout(sheet, self._header_row, {}, {})
        self._fields: dict[int, tuple[str, str]] = {}  # by column: the field and its type
        self._units: dict[int, str] = {}  # of the columns that are converted
        self._settled: set[int] = set()  # columns that are left out on request, or have had their error
        self._skipped: list[int] = []
        self._meant: dict[int, str] = {}  # by column: the field that a refused header stands for

    def records(self) -> Records:
        self._found.warnings += self._sheet.warnings
        rows = {number: row for number, row in self._sheet.rows.items() if not is_comment(row)}
        if not rows:
            return self._found
        if not self._header.fields_named:
            examples = ", ".join(islice((name for name in self._headers.types if name != "note"), 3))
            self._report(f"No header was found. A row near the top must name fields, such as {examples}.")
            return self._found
        header = [self._sheet.rows[number] for number in self._header.rows]
        below = {n: row for n, row in rows.items() if n > self._header.rows[-1] and row not in header}
        self._read_header(self._take_units(below))
        for number in (number for number in rows if number < self._header_row):
            self._skip_title(number, list(islice(below.values(), ROWS_SEARCHED_FOR_HEADER)))
        if self._has_footer:
            self._take_footer(below)
        self._take_struck_rows(below)
        self._read_rows(below)
        skipped = [number for number in sorted(self._skipped) if not self._refuse_as_data(number)]
        self._found.warnings += skipped_rows(self._sheet, skipped)
        self._note_what_is_unseen()
        return self._found

    def _take_units(self, below: dict[int, Row]) -> dict[int, str]:
        """Remove and return the row of units that may stand under the header."""
        row = next(iter(below.values()), {})
        above, texts = self._sheet.rows[self._header.rows[-1]], self._header.texts
        # A header that is merged over both rows shows in both.
        units = {column: text_of(cell) for column, cell in row.items() if cell != above.get(column)}
        stated = {column: unit.strip("[]() ") for column, unit in units.items() if unit.strip("[]() -")}
        # A bus may be called "A" or "MV", but that stands in a column of text.
        if not stated or not all(
            is_unit(unit) and (unit == "A/A" or not self._headers.is_text(texts.get(column, "")))
            for column, unit in stated.items()
        ):
            return {}
        for repeat in [number for number, other in below.items() if other == row]:
            del below[repeat]
        return stated

    def _take_footer(self, below: dict[int, Row]) -> None:
        if below and numbers_the_columns(below[first := next(iter(below))]):
            del below[first]
        if numbers := sorted(totals_and_signatures(below)):
            for number in numbers:
                if len(set(below[number].values())) == 1:
                    self._refuse_as_data(number)
            # A row that is as full as an item's could be one.
            fullest = max(len(set(below[number].values())) for number in numbers)
            doubtful = fullest > 2 and 2 * fullest > len(self._header.texts)
            (self._found.warnings if doubtful else self._found.assumptions).append(
                Message(
                    "These rows of {sheet} are taken for totals and signatures, and are not read: {rows}.",
                    sheet=self._sheet.title,
                    rows=_listed(self._sheet, numbers),
                )
            )
        for number in numbers:
            del below[number]

    def _take_struck_rows(self, below: dict[int, Row]) -> None:
        """Remove the rows that are wholly struck through. Each is one error, not one for every cell."""
        columns = {column for column, (field, _) in self._fields.items() if not _is_remark(field)}
        numbers = [
            number
            for number, row in below.items()
            if (read := row.keys() & columns) and all(isinstance(row[column], Struck) for column in read)
        ]
        for number in numbers:
            del below[number]
        if not self._skips_struck_rows:
            way_out = ' In a column map, "struck rows: ignore" leaves it out.' if self._has_footer else ""
            for number in numbers[:MOST_PROBLEMS]:
                message = f"This row is struck through. Delete it, or remove the line.{way_out}"
                self._report(message, number, min(self._sheet.rows[number]))
        elif numbers:
            self._found.warnings.append(
                Message(
                    "These rows of {sheet} are struck through and are not read: {rows}.",
                    sheet=self._sheet.title,
                    rows=_listed(self._sheet, numbers),
                )
            )

    def _note_what_is_unseen(self) -> None:
        sheet = self._sheet
        hidden = [record.row for record in self._found if record.row in sheet.hidden_rows]
        # A named row shows in the results. Any other, such as a change, would alter them unseen.
        if hidden and "name" not in self._headers.types and "id" not in self._headers.types:
            self._found.problems.append(hidden_rows_problem(sheet, hidden))
        elif hidden:
            self._found.warnings.append(
                Message(
                    "These rows of {sheet} are hidden or filtered out, but are read: {rows}.",
                    sheet=sheet.title,
                    rows=_listed(sheet, hidden),
                )
            )
        for column in sorted(sheet.hidden_columns & self._fields.keys()):
            self._note_hidden_column(column)
        if sheet.strikes_conditionally:
            self._found.warnings.append(
                Message(
                    "A conditional format of {sheet} can strike cells through, but they are still read.",
                    sheet=sheet.title,
                )
            )

    def _note_hidden_column(self, column: int) -> None:
        field, header = self._fields[column][0], self._header.texts[column]
        filled = next((record.row for record in self._found if field in record.cells), None)
        if filled is None or _is_remark(field):
            return
        if self._headers.is_renamed(header):
            self._found.warnings.append(
                Message(
                    'The column "{header}" of {sheet} is hidden, but is read.',
                    header=header,
                    sheet=self._sheet.title,
                )
            )
        else:
            message = f"The column {field} is hidden, but would still count. Show it, or delete it."
            self._report(message, filled, column, field=field)

    def _read_header(self, units: dict[int, str]) -> None:
        for column, text in self._header.texts.items():
            try:
                self._read_column(column, text, units.get(column, ""))
            except ValueError as error:
                self._report(str(error), self._header_row, column, field=text)
                if meant := self._headers.meant(text):
                    self._meant[column] = meant
            if column not in self._fields:
                self._settled.add(column)

    def _read_column(self, column: int, header: str, unit_below: str) -> None:
        field, unit = self._headers.column_of(header, unit_below)
        if not field:
            return
        if field in self._layout.columns:
            other = column_letters(self._layout.columns[field])
            raise ValueError(f'"{header}" and column {other} both give {field}. Keep one of them.')
        if any(isinstance(self._sheet.rows[number].get(column), Struck) for number in self._header.rows):
            raise ValueError(f'"{header}" is struck through. Delete what does not hold, or remove the line.')
        self._layout.columns[field], self._layout.headers[field] = column, header
        self._fields[column] = field, self._headers.types.get(field, "any")
        about = {"header": " ".join(header.split()), "sheet": self._sheet.title, "field": field}
        if unit:
            self._units[column] = unit
            self._found.assumptions.append(
                Message(
                    'The column "{header}" of {sheet} is converted from {unit} for {field}.',
                    unit=unit,
                    **about,
                )
            )
        elif not unit_below and self._headers.unread_remarks(header):
            self._found.warnings.append(
                Message(
                    'The brackets of "{header}" in {sheet} hold no known unit. It is read as {field}.',
                    **about,
                )
            )

    def _skip_title(self, number: int, data: list[Row]) -> None:
        row = self._sheet.rows[number]
        if len(set(row.values())) == 1:
            self._refuse_as_data(number)
        elif self._looks_like_data(row, data):
            message = f"This row looks like data, but the header is below it, in row {self._header_row}."
            self._report(f"{message} Move it under the header, or delete it.", number, min(row))
        elif row.items().isdisjoint(self._sheet.rows[self._header_row].items()):
            # Otherwise it is the top of the header, with which it shares merged cells.
            self._skipped.append(number)

    def _refuse_as_data(self, number: int) -> bool:
        """For a row that would be passed over."""
        row = self._sheet.rows[number]
        if is_data := reads_as_data(row, self._columns_of_words):
            message = (
                "This row looks like data, but its values do not stand under their headers. Give each its "
                'own cell. If it is a remark, put it into one cell that starts with "# ".'
            )
            self._report(message, number, min(row))
        return is_data

    @cached_property
    def _columns_of_words(self) -> dict[str, int]:
        columns = {column for column, (field, _) in self._fields.items() if not _is_remark(field)}
        return {
            cell: column
            for number, row in self._sheet.rows.items()
            if number > self._header.rows[-1] and len(row) > 1
            for column, cell in row.items()
            if column in columns and isinstance(cell, str) and not cell[0].isdigit()
        }

    def _looks_like_data(self, row: Row, data: list[Row]) -> bool:
        filled = row.keys() & self._fields.keys()
        fits = (
            is_number(row[column])
            if self._fields[column][1] in NUMERIC
            else any(row[column] == other.get(column) for other in data)
            for column in filled
        )
        return len(filled) >= min(3, len(self._fields)) and any(fits)

    def _read_rows(self, rows: dict[int, Row]) -> None:
        point_is_ambiguous = self._is_point_ambiguous(rows.values())
        for number, row in rows.items():
            if len(self._found.problems) >= MOST_PROBLEMS:
                self._report(f"Reading stops here, after {MOST_PROBLEMS:,} errors. Mend them first.", number)
                return
            if number in self._sheet.banners:
                self._skipped.append(number)
            elif (record := self._record(number, row, point_is_ambiguous)).cells or record.refused:
                self._found.append(record)
            elif row.keys() & self._settled:
                self._skipped.append(number)

    def _is_point_ambiguous(self, rows: Iterable[Row]) -> bool:
        numeric = [column for column, (_, kind) in self._fields.items() if kind in NUMERIC]
        cells = {row[column] for row in rows for column in numeric if column in row}
        marks = set(map(decimal_mark, cells))
        return "," in marks or (self._sheet.separator == ";" and "." not in marks)

    def _record(self, number: int, row: Row, point_is_ambiguous: bool) -> Record:
        cells: dict[str, Any] = {}
        refused: list[str] = []
        for column, cell in row.items():
            if column not in self._fields:
                self._report_headless(number, column)
                continue
            field = self._fields[column][0]
            try:
                if (value := self._value(cell, column, point_is_ambiguous)) is not None:
                    cells[field] = value
            except ValueError as error:
                name = text_of(row.get(self._layout.columns.get("name", -1), ""))
                self._report(f"{field} {str(error).removeprefix(f'{field} ')}", number, column, name, field)
                refused.append(field)
        refused += [field for column, field in self._meant.items() if column in row and field not in cells]
        return Record(cells, tuple(refused), self._layout, number)

    def _value(self, cell: Cell, column: int, point_is_ambiguous: bool) -> Raw | None:
        field, kind = self._fields[column]
        value = raw_value(cell, field, kind)
        if point_is_ambiguous and (kind in NUMERIC or field == "value"):
            refuse_thousands_point(cell)
        if value is None or column not in self._units:
            return value
        return in_field_unit(value, field, self._units[column])

    def _report_headless(self, number: int, column: int) -> None:
        if column not in self._settled:
            self._settled.add(column)
            header = f"{column_letters(column)}{self._header_row}"
            self._report(f"This cell has no header. Name its field in {header}, or clear it.", number, column)

    def _report(
        self, message: str, row: int = 1, column: int = 0, element: str = "", field: str = ""
    ) -> None:
        self._found.problems.append(self._sheet.problem(message, row, column, element, field))
