"""The items that fail, with their rows in every scenario."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from sccverify.arrays import Bools, Ints
from sccverify.packs import Kind
from sccverify.rulebook import Verdict
from sccverify.study import Study
from sccverify.verify.checks import Checks
from sccverify.verify.groups import members
from sccverify.verify.items import Items
from sccverify.verify.steps import checks_at_safe_ends

Remedy = dict[str, Any]
Remedies = Iterator[tuple[int, Remedy]]  # each with the id of its item


class Cell(NamedTuple):
    """One figure that a remedy sets."""

    table: str
    row: int
    field: str
    value: Any


class Proposal(NamedTuple):
    """A remedy and its changes. It is `proven` if it clears the item's own checks in the present network."""

    item: int
    remedy: Remedy
    cells: Sequence[Cell] = ()
    proven: bool = True


Proposals = Iterator[Proposal]


class Failures:
    """The failing items. A remedy must make all their checks hold at the safe ends of the defaults."""

    def __init__(self, checks: Checks, study: Study) -> None:
        self.study = study
        self.checks, self.items, self.rules = checks, checks.items, checks.duties.stated_rules
        items, failing = checks.items, checks.rows.column("safe_verdict") == Verdict.FAIL
        # An item that is never live cannot be shown to hold.
        never_live = items.obstructed & ~items.in_min_case
        self.ids = np.setdiff1d(items.id[checks.item[checks.verdict == Verdict.FAIL]], items.id[never_live])
        self.failing_rows = np.intersect1d(checks.item[failing], self.rows_of(self.ids)[0])
        # By id and rule; the last column is that of no rule.
        self.failed_rules = np.zeros((items.id.max(initial=0) + 1, len(checks.rules) + 1), bool)
        self.failed_rules[items.id[checks.item[failing]], checks.rule[failing]] = True

    def rows_of(self, ids: Ints) -> tuple[Ints, Ints]:
        """The rows of these items, and the position in `ids` that each belongs to."""
        return members(self.items.id, ids)

    def ids_where(self, row_qualifies: Bools) -> Ints:
        """The failing items of which every row qualifies."""
        return self.ids[~np.isin(self.ids, self.items.id[~row_qualifies])]

    def open_to(self, remedy: str) -> Bools:
        """The rows of the failing items whose kind has this remedy in its pack."""
        kinds = [kind.name for kind in self.kinds() if remedy in kind.remedies]
        return self.items.of_kinds(kinds) & np.isin(self.items.id, self.ids)

    def kinds(self) -> list[Kind]:
        """The kinds of the failing items."""
        names = set(self.items.table.kind[self.failing_rows].tolist())
        return [self.study.packs.kinds[name] for name in sorted(names)]

    def first_row(self, item: int) -> Items:
        return self.items.take(np.searchsorted(self.items.id, [item]))

    def cleared_by(self, altered: Items, originals: Ints) -> Bools:
        """Whether each of these altered rows holds."""
        return self.checks.cleared_in(checks_at_safe_ends(altered, self.rules), originals)
