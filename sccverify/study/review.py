"""A table under review: whole columns are tested, and each complaint lands on the cell at fault."""

from collections.abc import Callable, Mapping

import numpy as np

from sccverify.arrays import Bools, Floats
from sccverify.study.draft import CellPath, Complaints
from sccverify.study.fault_levels import FaultLevels
from sccverify.study.table import Table


class Review:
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

    def refuse(self, at_fault: Bools, field: str, message: Callable[[int], str]) -> None:
        """Complain of the rows at fault that are in service; the others take no part."""
        for row in np.flatnonzero(at_fault & self.table.active).tolist():
            self.complain(row, field, message(row))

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

    def mark_unread(self, row: int, field: str) -> None:
        self._complaints.unread.add((self.table.name, row, field))

    def _path(self, row: int, field: str) -> CellPath:
        if (row, field) in self._changed_by:
            return "changes", self._changed_by[row, field], "value"
        return self.table.name, row, field
