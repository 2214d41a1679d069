"""A table under review: whole columns are tested, and each complaint lands on the cell at fault."""

from collections.abc import Callable, Mapping
from functools import reduce
from itertools import combinations
from typing import TYPE_CHECKING

import numpy as np

from sccverify.arrays import Bools, Floats, Ints
from sccverify.study.draft import CellPath, Complaints
from sccverify.study.fault_levels import FaultLevels
from sccverify.study.table import Table

if TYPE_CHECKING:
    from sccverify.study.scenario import Scenario

_RATED_OVER_NOMINAL = (0.8, 1.25)
# Neighbours name one level differently: 380 and 400 kV, 220 and 225 kV, 20 and 22 kV.
_WIDEST_LEVEL = 1.1 * (1 + 1e-9)
_ROUNDING = 0.01


class CellReview:
    """Complaints about a table's cells. One about a cell that a row of `changes` set goes to that row."""

    def __init__(
        self, table: Table, changed_by: Mapping[tuple[int, str], int], complaints: Complaints
    ) -> None:
        self.table = table
        self._changed_by = changed_by
        self._complaints = complaints
        self.refused_fields: set[str] = set()

    def place(self, row: int, field: str) -> str:
        return self._complaints.place(self._path(row, field))

    def complain(self, row: int, field: str, message: str) -> None:
        self.refused_fields.add(field)
        name = self.table.names[row] or self.table.text(FaultLevels.bus)[row]
        self._complaints.add(self._path(row, field), message, name, field)

    def mark_unread(self, row: int, field: str) -> None:
        self._complaints.unread.add((self.table.name, row, field))

    def _path(self, row: int, field: str) -> CellPath:
        if (row, field) in self._changed_by:
            return "changes", self._changed_by[row, field], "value"
        return self.table.name, row, field


class Review(CellReview):
    """The checks of one table of a scenario. The rows that are not in service take no part."""

    def __init__(
        self,
        scenario: "Scenario",
        name: str,
        changed_by: Mapping[tuple[int, str], int],
        complaints: Complaints,
    ) -> None:
        super().__init__(scenario.tables[name], changed_by, complaints)
        self.scenario = scenario

    def refuse(self, at_fault: Bools, field: str, message: str | Callable[[int], str]) -> None:
        """`message` is one for all the rows at fault, or words it for each."""
        for row in np.flatnonzero(at_fault & self.table.active).tolist():
            self.complain(row, field, message if isinstance(message, str) else message(row))

    def need(self, *alternatives: str, where: Bools | bool = True, way_out: str = "") -> None:
        """One of these fields must be given."""
        missing = (
            self.table.active & where & ~np.any([self.table.given(field) for field in alternatives], axis=0)
        )
        for row in np.flatnonzero(missing).tolist():
            already_refused = [(self.table.name, row, field) for field in (*alternatives, "type")]
            if self._complaints.unread.isdisjoint([(self.table.name, row), *already_refused]):
                self.complain(row, alternatives[0], f"give {' or '.join(alternatives)}{way_out}.")

    def below(self, field: str, other: str, way_out: str = "", *, or_equal: bool = False) -> None:
        """`field` must be smaller than `other` where both are given."""
        self.below_limit(field, self.table.number(other), other, way_out, or_equal=or_equal)

    def below_limit(
        self, field: str, limit: Floats, name: str, way_out: str = "", *, or_equal: bool = False
    ) -> None:
        value = self.table.number(field)
        words = "not be above" if or_equal else "be below"
        self.refuse(
            value > limit if or_equal else value >= limit,
            field,
            lambda row: (
                f"{field} is {value[row]:g}, but it must {words} {name} ({limit[row]:g}). {way_out}".strip()
            ),
        )

    def agrees(self, field: str, other: str, implied: Floats) -> None:
        """Two ways of giving one figure may stand side by side only if they agree."""
        value = self.table.number(field)
        self.refuse(
            np.abs(value - implied) > _ROUNDING * np.abs(implied),
            field,
            lambda row: (
                f"{field} is {value[row]:g}, but {other} makes it {implied[row]:.4g}. Give one of the two."
            ),
        )

    def not_zero(
        self, resistance: str, reactance: str, way_out: str = "To join two buses, use a closed switch."
    ) -> None:
        is_zero = (np.nan_to_num(self.table.number(resistance)) == 0) & (self.table.number(reactance) == 0)
        self.refuse(is_zero, reactance, f"{resistance} and {reactance} are both zero. {way_out}")

    def nominal_kv(self, buses: Ints) -> Floats:
        """NaN where a terminal is empty or names no bus."""
        return np.append(self.scenario.buses.un_kv, np.nan)[buses]

    def rated_voltage(self, field: str, terminal: str) -> None:
        """It must suit the bus at that terminal."""
        table, (low, high) = self.table, _RATED_OVER_NOMINAL
        rated, nominal = table.number(field), self.nominal_kv(table.position(terminal))
        self.refuse(
            (rated < low * nominal * (1 - 1e-9)) | (rated > high * nominal * (1 + 1e-9)),
            field,
            lambda row: (
                f'{field} is {rated[row]:g}, but bus "{table.text(terminal)[row]}" has {nominal[row]:g} kV. '
                f"It must be {low} to {high} times that: look for swapped sides, or volts for kV."
            ),
        )

    def terminals(self, one_level: Bools, way_out: str = "Only a transformer joins voltage levels.") -> None:
        """Each terminal has a bus of its own. In the rows of `one_level`, these have one voltage."""
        table = self.table
        for first, second in combinations(table.terminals, 2):
            bus = table.text(second)
            alike = np.flatnonzero((table.position(first) == table.position(second)) & table.active)
            for row in alike[(table.text(first)[alike] == bus[alike]) & (bus[alike] != "")].tolist():
                self.complain(
                    row, second, f'{first} and {second} are both "{bus[row]}". Correct one of them.'
                )
        kv, (first, second, *_) = self.nominal_kv(table.ends), table.terminals
        self.refuse(
            one_level & (reduce(np.maximum, kv.T) > _WIDEST_LEVEL * reduce(np.minimum, kv.T)),
            second,
            lambda row: (
                f'{first} "{table.text(first)[row]}" has {kv[row, 0]:g} kV and {second} '
                f'"{table.text(second)[row]}" has {kv[row, 1]:g} kV. {way_out}'
            ),
        )
