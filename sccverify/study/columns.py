"""A field of a scenario's table is declared once, as a column.

Read from a table, a column is a typed array: `lines.length_km`. Read from the table's class, it is the
field's name: `Lines.length_km`. Either way mypy catches a misspelling. The input model, the schema, the
workbook and the manual's list of fields follow from the same declaration.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Generic, Literal, TypeVar, overload

from sccverify.arrays import Bools, Floats, Ints, Texts
from sccverify.study.models import base

if TYPE_CHECKING:
    from sccverify.study.table import Table

Array = TypeVar("Array")


class Column(Generic[Array]):
    """`if_empty` only documents. A `nameplate` figure may come from a catalog type.

    A column with no `meaning` declares no input: it reads a field that is declared elsewhere, or derived.
    """

    cell: Any

    def __init__(
        self,
        meaning: str = "",
        if_empty: str = "",
        *,
        required: bool = False,
        nameplate: bool = False,
        **limits: float,
    ) -> None:
        self.meaning, self._if_empty, self._limits = meaning, if_empty, limits
        self._required, self._nameplate = required, nameplate

    def __set_name__(self, owner: type, field: str) -> None:
        self.field = field

    @overload
    def __get__(self, table: None, owner: type) -> str: ...
    @overload
    def __get__(self, table: Table, owner: type) -> Array: ...
    def __get__(self, table: Table | None, owner: type) -> Array | str:
        return self.field if table is None else self._read(table)

    def input_field(self) -> tuple[Any, Any]:
        """The type and the declaration of one cell, as pydantic takes them."""
        limits: dict[str, Any] = self._limits
        if self._required:
            return self.cell, base.required(self.meaning, **limits)
        return self.cell | None, base.optional(
            self.meaning, self._if_empty, nameplate=self._nameplate, **limits
        )

    def _read(self, table: Table) -> Array:
        raise NotImplementedError


class Number(Column[Floats]):
    """NaN where empty."""

    cell: Any = float

    def _read(self, table: Table) -> Floats:
        return table.number(self.field)


class Count(Number):
    cell = int


class YesNo(Number):
    """1, 0, or NaN where empty."""

    cell = bool


class Flag(Column[Bools]):
    """False where empty."""

    cell = bool

    def _read(self, table: Table) -> Bools:
        return table.number(self.field) == 1


class Text(Column[Texts]):
    """An empty string where empty."""

    cell: Any = str

    def _read(self, table: Table) -> Texts:
        return table.text(self.field)


class Choice(Text):
    def __init__(self, choices: tuple[str, ...], meaning: str, if_empty: str = "", required: bool = False):
        super().__init__(meaning, if_empty, required=required)
        self.cell = Literal[choices]


class Position(Column[Ints]):
    """Typed as a name, and read as the position of the row that it names; -1 where empty."""

    cell = str

    def _read(self, table: Table) -> Ints:
        return table.position(self.field)


class NameIn(Column[Texts]):
    """The name that was typed in a column of positions; an empty string where empty."""

    def __init__(self, column: Position) -> None:
        super().__init__()
        self._column = column

    def _read(self, table: Table) -> Texts:
        return table.text(self._column.field)


class Reference(Position):
    """A position in the table `target`."""

    def __init__(self, target: str, meaning: str, if_empty: str = "", required: bool = False) -> None:
        super().__init__(meaning, if_empty, required=required)
        self.target = target


class Terminal(Reference):
    """A bus to which the element is connected."""

    def __init__(self, meaning: str, if_empty: str = "", required: bool = True) -> None:
        super().__init__("buses", meaning, if_empty, required)
