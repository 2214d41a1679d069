"""Holding the figures of a scenario's tables against their ranges."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from sccverify.arrays import Bools, Floats, Ints, repeated
from sccverify.packs.expressions.arithmetic import compute
from sccverify.plausibility.ranges import SETTINGS, Range, expression
from sccverify.plausibility.surroundings import Surroundings
from sccverify.study import Equipment, Scenario, Settings, Study, Table
from sccverify.study.conditions import from_catalog

_YEARS = (Table.from_year, Table.until_year)
_ROUNDING = 1e-9


class Outliers(NamedTuple):
    """The rows of one table whose figure lies beyond one end of a range."""

    range: Range
    too_high: bool
    rows: Ints
    limits: Floats

    def where(self, chosen: Bools) -> "Outliers":
        return self._replace(rows=self.rows[chosen], limits=self.limits[chosen])


class Cells:
    """A table as an expression sees it: what its rows give, with no defaults, and their surroundings."""

    def __init__(self, table: Table, scenario: Scenario, study: Study) -> None:
        self.table = table
        self._case = scenario.case
        self._surroundings = Surroundings(table, scenario, study)
        self._values: dict[str, Floats] = {}
        self._matches: dict[tuple[str, tuple[str, ...]], Floats] = {}

    def __len__(self) -> int:
        return len(self.table)

    def value(self, name: str) -> Floats:
        if name not in self._values:
            around = None if self.table.has(name) else self._surroundings.value(name)
            self._values[name] = self.table.number(name) if around is None else around
        return self._values[name]

    def known(self, name: str) -> Bools:
        return self.table.given(name) if name in self.table.fields else ~np.isnan(self.value(name))

    supplied = known

    def from_catalog(self, name: str) -> Bools:
        return from_catalog(self.table, name)

    def matches(self, name: str, options: tuple[str, ...]) -> Floats:
        """An empty cell matches nothing, so `kind != 'cable'` holds for a line of no kind."""
        if (name, options) not in self._matches:
            texts = repeated(self._case, len(self)) if name == "case" else self.table.text(name)
            self._matches[name, options] = np.any([texts == one for one in options], axis=0).astype(float)
        return self._matches[name, options]

    def holds(self, condition: str) -> Bools:
        return compute(expression(condition), self) == 1 if condition else np.ones(len(self), dtype=bool)


class _Settings(Table, name=SETTINGS):
    """The settings, as a table of one row."""


def settings_table(settings: Settings) -> Table:
    """The numeric settings, as a table of one row."""
    columns: dict[str, NDArray[Any]] = {
        name: np.array([value], dtype=float) for name, value in settings if isinstance(value, int | float)
    }
    columns |= {"active": np.ones(1), "confirmed": repeated(",".join(settings.confirmed), 1)}
    return _Settings(1, columns)


def outliers(cells: Cells, ranges: Sequence[Range]) -> Iterator[Outliers]:
    """A figure is reported by the first range that it breaks, and a limit that is unknown breaks nothing."""
    table = cells.table
    fields, active = set(table.fields), table.active
    unreported: dict[str, Bools] = {}
    for one in ranges:
        if one.field not in fields:
            continue
        if one.field not in unreported:
            # A wrong year is the very thing that takes a row out of the scenario.
            in_use = table.in_service != 0 if one.field in _YEARS else active
            unreported[one.field] = in_use & table.given(one.field) & ~_inherited(table, one.field)
        concerned = unreported[one.field] & (cells.matches("kind", one.kinds) == 1 if one.kinds else True)
        if not concerned.any():
            continue
        concerned &= cells.holds(one.when)
        for too_high, text in ((False, one.least), (True, one.most)):
            if text:
                limits = compute(expression(text), cells)
                excess = (table.number(one.field) - limits) * (1 if too_high else -1)
                if len(rows := np.flatnonzero(concerned & (excess > _ROUNDING * np.abs(limits)))):
                    unreported[one.field][rows] &= one.acts_as == "remark"
                    yield Outliers(one, too_high, rows, limits[rows])


def _inherited(table: Table, field: str) -> Bools | np.bool_:
    """What an item takes from its element is judged on the element's row."""
    if not (table.has(Equipment.element) and table.has(f"origin:{field}")):
        return np.False_
    origin = table.origin(field)
    return (origin != "") & (origin == table.text(Equipment.element))
