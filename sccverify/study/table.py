"""A table of the study as columns: the form in which everything past the input models sees it."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any, ClassVar, Self, TypeVar
from weakref import finalize

import numpy as np
from numpy.typing import NDArray

from sccverify.arrays import Bools, Floats, Ints, Texts, repeated
from sccverify.packs import USER_PREFIX
from sccverify.study.columns import Column, Flag, Number, Reference, Terminal, Text, YesNo
from sccverify.study.values import number_in

Columns = Mapping[str, NDArray[Any]]
AnyTable = TypeVar("AnyTable", bound="Table")

_LONG = 2000
_answers: dict[int, dict[tuple[str, ...], Bools]] = {}  # by the id of a long column, while it lives


class Table:
    """Rows keep their position in every scenario; `active` says which of them are there.

    Each table is a subclass, made with its name in a study and the name of the input model of one row.
    Its columns are attributes. `number`, `text` and `position` are for a name that comes from data.

    No default is filled in: whoever replaces an empty cell also lists the assumption.
    Columns are shared between scenarios and must not be written to.
    """

    name: ClassVar[str]
    row_name: ClassVar[str]
    inputs: ClassVar[dict[str, Column[Any]]]  # the fields that the subclass itself declares
    terminals: ClassVar[tuple[str, ...]]
    references: ClassVar[dict[str, str]]  # the table that each field points at

    active = Flag()  # in service, within its years, and on buses that are
    # `models/base.py` declares these.
    in_service = YesNo()
    from_year = Number()
    until_year = Number()
    note = Text()
    confirmed = Text()

    def __init_subclass__(cls, name: str = "", row: str = "") -> None:
        cls.name, cls.row_name = name, row
        cls.inputs = {
            field: one for field, one in vars(cls).items() if isinstance(one, Column) and one.meaning
        }
        cls.terminals = tuple(field for field, one in cls.inputs.items() if isinstance(one, Terminal))
        cls.references = {
            field: one.target for field, one in cls.inputs.items() if isinstance(one, Reference)
        }

    def __init__(self, length: int, columns: Columns) -> None:
        self._length = length
        self._columns = dict(columns)
        # After `take`: which rows of some of the columns this table holds. The first entry that names a
        # column counts, and None stands for all.
        self._picks: list[tuple[frozenset[str] | None, Ints | None]] = [(None, None)]
        self._read: dict[str, NDArray[Any]] = {}

    @classmethod
    def of(cls, rows: Sequence[Mapping[str, Any]]) -> Self:
        """The cells as they are: no reference is resolved and no row marked active."""
        filled: dict[str, tuple[list[Ints], list[Any]]] = defaultdict(lambda: ([], []))
        for fields, indices in rows_by_fields(rows).items():
            by_field, places = (
                zip(*(rows[index].values() for index in indices), strict=True),
                np.array(indices),
            )
            for field, cells in zip(fields, by_field, strict=True):
                filled[field][0].append(places)
                filled[field][1].extend(cells)
        columns = {}
        for field, (positions, values) in filled.items():
            if isinstance(values[0], list | tuple):
                values[:] = map(",".join, values)
            numeric = not field.startswith(USER_PREFIX) and not isinstance(values[0], str)
            columns[field] = _spread(len(rows), positions, values, numeric)
            if field.startswith(USER_PREFIX):
                columns[f"number:{field}"] = _spread(len(rows), positions, list(map(number_in, values)), True)
        return cls(len(rows), columns)

    @staticmethod
    def joined(parts: Sequence[AnyTable]) -> AnyTable:
        """Tables of one kind, one under the other."""
        if len(parts) == 1:
            return parts[0]
        blanks = {name: _blank(column) for part in parts for name, column in part._columns.items()}
        columns = {
            name: np.concatenate(
                [part._gathered(name) if name in part._columns else blank.repeat(len(part)) for part in parts]
            )
            for name, blank in blanks.items()
        }
        return type(parts[0])(sum(map(len, parts)), columns)

    def __len__(self) -> int:
        return self._length

    @property
    def names(self) -> Texts:
        return self.text("name")

    @cached_property
    def ends(self) -> Ints:
        """The buses of each row, (rows, terminals); -1 where a terminal has none."""
        ends = np.stack([self.position(terminal) for terminal in self.terminals], axis=1)
        ends.flags.writeable = False
        return ends

    @property
    def fields(self) -> tuple[str, ...]:
        """The columns in which at least one row of the study has a value."""
        return tuple(name for name in self._columns if ":" not in name and name != "active")

    def has(self, field: str) -> bool:
        """False for a column that is empty in every row of the study."""
        return field in self._columns

    def number(self, field: str) -> Floats:
        """NaN where empty. A yes/no field is 1 or 0, and a `user_` column NaN where it holds no number."""
        column = self._column(f"number:{field}" if field.startswith(USER_PREFIX) else field)
        return np.full(self._length, np.nan) if column is None else column

    def text(self, field: str) -> Texts:
        """An empty string where empty."""
        column = self._column(field)
        return repeated("", self._length) if column is None else column

    def given(self, field: str) -> Bools:
        """Where the field, of any type, is not empty."""
        if (column := self._columns.get(field)) is None:
            return np.zeros(self._length, dtype=bool)
        return ~np.isnan(self._gathered(field)) if column.dtype.kind == "f" else ~self.is_one_of(field, "")

    def is_one_of(self, field: str, *texts: str) -> Bools:
        """Where a text field holds one of these. A long column is compared once, whatever is taken of it."""
        if len(column := self._columns.get(field, ())) < _LONG:
            return _matching(self.text(field), texts)
        if (answers := _answers.get(id(column))) is None:
            answers = _answers[id(column)] = {}
            finalize(column, _answers.pop, id(column), None)
        if texts not in answers:
            answers[texts] = _matching(self._columns[field], texts)
        return answers[texts].copy() if (rows := self._picked(field)) is None else answers[texts][rows]

    def position(self, field: str) -> Ints:
        """The row that a reference names in its own table; -1 where empty."""
        column = self._column(f"position:{field}")
        return np.full(self._length, -1, dtype=np.intp) if column is None else column

    def origin(self, field: str) -> Texts:
        """The catalog id or the element that supplied a value; empty where the row itself did."""
        return self.text(f"origin:{field}")

    def take(self, rows: Ints) -> Self:
        """These rows, in this order, repeats allowed. A column is gathered when it is first read."""
        table = type(self)(len(rows), {})
        table._columns = self._columns
        distinct = {id(own): own for _, own in self._picks}
        picked = {key: rows if own is None else own[rows] for key, own in distinct.items()}
        table._picks = [(names, picked[id(own)]) for names, own in self._picks]
        return table

    def with_columns(self, columns: Columns) -> Self:
        """A copy in which these columns are added or replaced."""
        table = type(self)(self._length, {**self._columns, **columns})
        table._picks = [(frozenset(columns), None), *self._picks] if columns else self._picks
        table._read = {**self._read, **columns}
        return table

    def with_positions(self, positions: Mapping[str, Ints]) -> Self:
        """A copy in which these references point at other rows. The names that were typed stay."""
        return self.with_columns({f"position:{field}": rows for field, rows in positions.items()})

    def with_cells(self, field: str, rows: Ints, values: Any) -> Self:
        """A copy in which a numeric or yes/no field has other values in some rows."""
        column = self.number(field).copy()
        column[rows] = values
        return self.with_columns({field: column})

    def with_rows(self, rows: Ints, others: "Table") -> Self:
        """A copy with `others` in the place of these rows. It shares the columns that stay the same."""
        columns = {}
        for name, example in (others._columns | self._columns).items():
            blank = _blank(example)
            column = self._gathered(name) if name in self._columns else blank.repeat(len(self))
            cells = others._gathered(name) if name in others._columns else blank.repeat(len(rows))
            if not _same(column[rows], cells):
                column = column.copy()
                column[rows] = cells
                if name not in others._columns and _same(column, blank.repeat(len(self))):
                    continue
            columns[name] = column
        return type(self)(self._length, columns)

    def equals(self, other: "Table") -> bool:
        if self is other:
            return True
        return self._columns.keys() == other._columns.keys() and all(
            _same(self._gathered(name), other._gathered(name)) for name in self._columns
        )

    def _column(self, name: str) -> NDArray[Any] | None:
        return self._gathered(name) if name in self._columns else None

    def _picked(self, name: str) -> Ints | None:
        return next(rows for names, rows in self._picks if names is None or name in names)

    def _gathered(self, name: str) -> NDArray[Any]:
        if (column := self._read.get(name)) is None:
            rows = self._picked(name)
            column = self._read[name] = self._columns[name] if rows is None else self._columns[name][rows]
        return column


def rows_by_fields(rows: Iterable[Any]) -> dict[tuple[Any, ...], list[int]]:
    """The positions of the rows that have the same fields in the same order."""
    alike: dict[tuple[Any, ...], list[int]] = defaultdict(list)
    for index, row in enumerate(rows):
        alike[tuple(row) if type(row) is dict else ()].append(index)
    return alike


def _spread(length: int, positions: list[Ints], values: list[Any], numeric: bool) -> NDArray[Any]:
    """A column with these values at these positions, and empty elsewhere."""
    column = np.full(length, np.nan) if numeric else repeated("", length)
    column[np.concatenate(positions)] = np.fromiter(values, column.dtype, len(values))
    return column


def _matching(column: Texts, texts: Iterable[str]) -> Bools:
    found = np.zeros(len(column), dtype=bool)
    for text in texts:
        found |= column == text
    return found


def _blank(column: NDArray[Any]) -> NDArray[Any]:
    """One empty cell for this kind of column."""
    return np.array([{"f": np.nan, "i": -1, "O": ""}[column.dtype.kind]], dtype=column.dtype)


def _same(first: NDArray[Any], second: NDArray[Any]) -> bool:
    return first is second or np.array_equal(first, second, equal_nan=first.dtype.kind == "f")
