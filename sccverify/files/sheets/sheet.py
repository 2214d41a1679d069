"""One sheet of a workbook, or one CSV file."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from sccverify.files import limits
from sccverify.files.refusal import past_limit
from sccverify.files.sheets.cells import Cell
from sccverify.messages import Message
from sccverify.problems import InputError, Problem

Row = dict[int, Cell]  # the filled cells, by column from 0


class Allowance:
    """What one file may still hold. Its sheets share it."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._rows = self._values = self._characters = 0

    def spend(self, *, rows: int = 0, values: int = 0, characters: int = 0) -> None:
        self._rows += rows
        self._values += values
        self._characters += characters
        if self._rows > limits.MOST_ROWS:
            raise past_limit(self.path, limits.MOST_ROWS, "rows")
        if self._values > limits.MOST_VALUES:
            raise past_limit(self.path, limits.MOST_VALUES, "values")
        if self._characters > limits.LARGEST_FILE_BYTES:
            raise past_limit(self.path, limits.LARGEST_FILE_BYTES, "characters")


@dataclass
class Sheet:
    """The filled cells of one sheet. Empty ones are not kept, so a far-off cell costs nothing."""

    name: str
    allowance: Allowance
    separator: str = ""  # of a CSV file
    rows: dict[int, Row] = field(default_factory=dict)  # by number from 1, in order
    banners: set[int] = field(default_factory=set)  # rows that hold one cell, merged across several columns
    warnings: list[Message] = field(default_factory=list)
    is_hidden: bool = False
    hidden_rows: set[int] = field(default_factory=set)  # by hand, or by a filter
    hidden_columns: set[int] = field(default_factory=set)
    strikes_conditionally: bool = False

    @property
    def file(self) -> str:
        return self.allowance.path.name

    @property
    def title(self) -> str:
        return self.file if self.separator else self.name

    def place(self, row: int = 1, column: int = 0) -> str:
        return f"{self.title}!{column_letters(column)}{row}"

    def problem(
        self, message: str, row: int = 1, column: int = 0, element: str = "", field: str = ""
    ) -> Problem:
        return Problem(message, self.file, self.place(row, column), element, field)

    def add_row(self, number: int, cells: Iterable[tuple[int, Cell]], *, is_hidden: bool = False) -> None:
        row: Row = {}
        characters = 0
        for column, cell in cells:
            if isinstance(cell, str):
                characters += len(cell)
                if not (cell := trimmed(cell)):
                    continue
            if column >= limits.MOST_COLUMNS:
                message = f"This cell lies past the limit of {limits.MOST_COLUMNS:,} columns. Delete it."
                raise InputError([self.problem(message, number, column)])
            row[column] = cell
        self.allowance.spend(rows=bool(row), values=len(row), characters=characters)
        if row:
            self.rows.setdefault(number, {}).update(row)
            if is_hidden or self.is_hidden:
                self.hidden_rows.add(number)

    def hide_columns(self, columns: range) -> None:
        columns = range(max(columns.start, 0), min(columns.stop, limits.MOST_COLUMNS))
        self.allowance.spend(values=len(columns))
        self.hidden_columns.update(columns)

    def merge(self, rows: range, columns: range) -> None:
        """Give a merged cell's value to every cell that it covers, in the rows that hold anything."""
        first_row = self.rows.get(rows.start, {})
        value = first_row.get(columns.start)
        columns = range(columns.start, min(columns.stop, limits.MOST_COLUMNS))
        is_banner = value is not None and len(columns) > 1 and all(column in columns for column in first_row)
        candidates = rows if len(rows) <= len(self.rows) else list(self.rows)
        self.allowance.spend(values=len(candidates))
        for number in (number for number in candidates if number in rows and number in self.rows):
            self.allowance.spend(values=len(self.rows[number]) + len(columns) * (value is not None))
            # What a covered cell still holds is seen by nobody.
            row: Row = {column: cell for column, cell in self.rows[number].items() if column not in columns}
            if value is not None and (row or number == rows.start):
                row.update(dict.fromkeys(columns[:1] if is_banner and not row else columns, value))
            if row:
                self.rows[number] = dict(sorted(row.items()))
            else:
                del self.rows[number]
        if is_banner:
            self.banners.add(rows.start)


def trimmed(text: str) -> str:
    """The text without the spaces, visible or not, that pasting leaves around it."""
    return text.strip().strip("\u200b\u200e\u200f\u2060\ufeff").strip()


def column_letters(column: int) -> str:
    higher, letter = divmod(column, 26)
    return (column_letters(higher - 1) if higher else "") + chr(ord("A") + letter)
