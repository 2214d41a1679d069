"""Results kept in columns that read as a list of rows."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any, TypeVar, overload

import numpy as np
from numpy.typing import NDArray

Row = dict[str, Any]
_Entry = TypeVar("_Entry")
_Key = TypeVar("_Key")


class Rows(Sequence[Row]):
    """A result table. `rows[3]` is a dict with None for what is unknown; `rows.column(name)` is an array."""

    def __init__(self, columns: Mapping[str, NDArray[Any]]) -> None:
        self.columns = dict(columns)

    @classmethod
    def joined(cls, parts: Sequence["Rows"]) -> "Rows":
        """Tables with the same columns, one under the other."""
        names = parts[0].columns if parts else ()
        return cls({name: np.concatenate([part.columns[name] for part in parts]) for name in names})

    @classmethod
    def of(cls, rows: Sequence[Row], keys: Iterable[str]) -> "Rows":
        """These keys of some dicts. A column that holds a float is numeric, and lists become tuples."""
        columns = {}
        for key in keys:
            cells = [tuple(row[key]) if isinstance(row[key], list) else row[key] for row in rows]
            is_numeric = any(isinstance(cell, float) for cell in cells)
            columns[key] = np.array(cells, float) if is_numeric else np.fromiter(cells, object, len(cells))
        return cls(columns)

    def column(self, name: str) -> NDArray[Any]:
        """One column. An unknown number is NaN here, and unknown text None."""
        return self.columns[name]

    def where(self, selection: NDArray[Any] | slice) -> "Rows":
        """The rows that a mask, a list of positions or a slice picks."""
        return Rows({name: column[selection] for name, column in self.columns.items()})

    def among(self, name: str, wanted: Iterable[Any]) -> NDArray[np.bool_]:
        """By row, whether its cell of this column is one of `wanted`."""
        return np.fromiter(map(set(wanted).__contains__, self.columns[name].tolist()), bool, len(self))

    def equals(self, other: "Rows") -> bool:
        return self.columns.keys() == other.columns.keys() and all(
            np.array_equal(column, other.columns[name], equal_nan=column.dtype.kind == "f")
            for name, column in self.columns.items()
        )

    def __len__(self) -> int:
        return len(next(iter(self.columns.values()), ()))

    def __iter__(self) -> Iterator[Row]:
        names = tuple(self.columns)
        for cells in zip(*map(_plain, self.columns.values()), strict=True):
            yield dict(zip(names, cells, strict=True))

    @overload
    def __getitem__(self, index: int) -> Row: ...
    @overload
    def __getitem__(self, index: slice) -> "Rows": ...
    def __getitem__(self, index: int | slice) -> "Row | Rows":
        if isinstance(index, slice):
            return self.where(index)
        return next(iter(self.where(np.array([range(len(self))[index]]))))

    def __repr__(self) -> str:
        return f"<{len(self)} rows of {', '.join(self.columns)}>"


def grouped(entries: Iterable[_Entry], key: Callable[[_Entry], _Key]) -> dict[_Key, list[_Entry]]:
    """The groups, and the entries in each, keep their order."""
    groups: dict[_Key, list[_Entry]] = {}
    for entry in entries:
        groups.setdefault(key(entry), []).append(entry)
    return groups


class OnDemand(Mapping[str, NDArray[Any]]):
    """Columns of which few are read, so that each is made when it is first asked for."""

    def __init__(self, names: Collection[str], make: Callable[[str], NDArray[Any]]) -> None:
        self._names, self._make = names, make
        self._made: dict[str, NDArray[Any]] = {}

    @classmethod
    def taken(cls, columns: Mapping[str, NDArray[Any]], rows: NDArray[np.intp]) -> "OnDemand":
        return cls(columns, partial(_gathered, columns, rows))

    def __getitem__(self, name: str) -> NDArray[Any]:
        if name not in self._made:
            if name not in self._names:
                raise KeyError(name)
            self._made[name] = self._make(name)
        return self._made[name]

    def __contains__(self, name: object) -> bool:
        return name in self._names

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)


class PickedRows(Rows):
    """Some rows of a table that nobody writes to. A column is gathered when it is first read."""

    def __init__(self, table: Rows, positions: NDArray[np.intp]) -> None:
        self._table, self._positions = table, positions
        self.columns = OnDemand.taken(table.columns, positions)  # type: ignore[assignment]

    def where(self, selection: NDArray[Any] | slice) -> Rows:
        return PickedRows(self._table, self._positions[selection])

    def __len__(self) -> int:
        return len(self._positions)


def _gathered(columns: Mapping[str, NDArray[Any]], rows: NDArray[np.intp], name: str) -> NDArray[Any]:
    return columns[name][rows]


def _plain(column: NDArray[Any]) -> list[Any]:
    if column.dtype.kind != "f":
        return column.tolist()
    cells = column.astype(object)
    cells[~np.isfinite(column)] = None
    return cells.tolist()
