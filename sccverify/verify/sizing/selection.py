"""For many items at once, the first options with which every rule holds in every scenario."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from sccverify.arrays import Bools, Ints
from sccverify.packs.expressions.arithmetic import compute
from sccverify.plausibility import has_suspect_figure
from sccverify.rulebook import Rule, Verdict
from sccverify.study.conditions import GivenCells, from_catalog
from sccverify.verify.checks import Checks
from sccverify.verify.groups import all_of_each, highest_of_each, members
from sccverify.verify.items import Items
from sccverify.verify.sizing.options import Options, fitted
from sccverify.verify.steps import checks_at_safe_ends

NONE = -1
_PAIRS_AT_ONCE = 2_000
_LEAST_OPTIONS_AT_ONCE = 4
_ROUNDING = 1 + 1e-9


class Selection:
    """Tries options on items. A subject is one item, with all its rows; the rows must be sorted by item.

    `must_apply` is by item and rule. An option that lacks the figure on which such a rule runs does not fit.
    """

    def __init__(
        self, items: Items, rules: Sequence[Rule], options: Options, must_apply: Bools | None = None
    ) -> None:
        self.items, self.rules, self.options = items, rules, options
        self._must_apply = must_apply
        self.ids, self.first_rows = np.unique(items.id, return_index=True)
        self.subjects = items.take(self.first_rows)
        self._suspect = np.zeros((len(self.ids), len(options.ids)), dtype=bool)

    def first_fitting(self, eligible: Bools, limit: float, count: int = 1) -> Ints:
        """By subject, its first `count` eligible options within the limit of utilisation; NONE for a gap."""
        found = np.full((len(self.ids), count), NONE)
        waiting = self._possible(self._plausible(eligible, limit))
        while len(subjects := np.flatnonzero(waiting.any(axis=1) & (found[:, -1] == NONE))):
            at_once = max(_LEAST_OPTIONS_AT_ONCE, _PAIRS_AT_ONCE // len(subjects))
            row, option = np.nonzero(waiting[subjects] & (np.cumsum(waiting[subjects], axis=1) <= at_once))
            subject = subjects[row]
            waiting[subject, option] = False
            fits = self._fit(subject, option, limit)
            subject, option = subject[fits], option[fits]
            place = (
                (found != NONE).sum(axis=1)[subject]
                + np.arange(len(subject))
                - np.searchsorted(subject, subject)
            )
            found[subject[place < count], place[place < count]] = option[place < count]
        return found

    def holding(self, eligible: Bools) -> Bools:
        """Those of the eligible options with which a subject passes, or is marginal."""
        holds = self._possible(self._plausible(eligible, 1.0))
        subject, option = np.nonzero(holds)
        holds[holds] = self._fit(subject, option, 1.0)
        return holds

    def nearest(self, eligible: Bools) -> Ints:
        """By subject, the eligible option that comes closest to passing, or NONE if it has none."""
        subject, option = np.nonzero(self._possible(eligible))
        checks, pair = self._checks(subject, option)
        holds = all_of_each(checks.verdict <= Verdict.MARGINAL, pair, len(subject))
        failures = np.bincount(pair[checks.verdict == Verdict.FAIL], minlength=len(subject))
        only_lacks_data = ~holds & (failures == 0)
        strain = only_lacks_data.astype(float)
        np.fmax.at(strain, pair, checks.rows.column("utilisation"))
        # An infinite strain is a demand on no capacity at all. It tells no two options apart.
        best = highest_of_each(
            subject, holds, only_lacks_data, -failures * np.isinf(strain), -strain, -failures
        )
        found = np.full(len(self.ids), NONE)
        found[subject[best]] = option[best]
        return found

    def objections(self, eligible: Bools, chosen: Ints, limit: float) -> dict[int, list[str]]:
        """By item, what the rules have to say of the failure of the option before the chosen one."""
        smaller = self._plausible(eligible & (np.arange(len(self.options.ids)) < chosen[:, None]), limit)
        subject, option = np.nonzero(self._possible(smaller))
        last = highest_of_each(subject, option)
        checks, _ = self._checks(subject[last], option[last])
        failing = np.flatnonzero(checks.verdict == Verdict.FAIL)
        found: dict[int, list[str]] = {}
        ids = checks.items.id[checks.item[failing]].tolist()
        for item, reason in zip(ids, checks.reasons(failing).tolist(), strict=True):
            found.setdefault(item, []).extend([reason] if reason else [])
        return found

    def passed_over(self, chosen: Ints) -> dict[int, list[str]]:
        """By item, the options before its chosen one that `first_fitting` left out for a suspect figure."""
        found: dict[int, list[str]] = {}
        for subject, option in np.argwhere(self._suspect).tolist():
            if option < chosen[subject]:
                found.setdefault(int(self.ids[subject]), []).append(self.options.ids[option])
        return found

    def _fit(self, subjects: Ints, options: Ints, limit: float) -> Bools:
        """For each pair of subject and option, whether every check holds within the limit."""
        checks, pair = self._checks(subjects, options)
        fits = all_of_each((checks.verdict <= Verdict.MARGINAL) & ~_above(checks, limit), pair, len(subjects))
        if self._must_apply is not None:
            escaped = self._must_apply[self.ids[subjects]]
            escaped[pair, checks.rule] = False
            fits &= ~escaped.any(axis=1)
        return fits

    def _checks(self, subjects: Ints, options: Ints) -> tuple[Checks, Ints]:
        """The checks of these pairs, and the pair that each belongs to."""
        rows, pair = members(self.items.id, self.ids[subjects])
        checks = checks_at_safe_ends(self._fitted(rows, options[pair]), self.rules)
        return checks, pair[checks.item]

    def _possible(self, eligible: Bools) -> Bools:
        """Without the options that would make the item's row an error, or that its pack rules out."""
        subject, option = np.nonzero(eligible)
        items = self._fitted(self.first_rows[subject], option)
        cells = GivenCells(items.table, items.conditions["un_kv"], self.options.packs)
        misfits = [rows for _, rows in cells.errors()]
        if self.options.size.unless is not None:
            misfits.append(compute(self.options.size.unless, cells) == 1)
        possible, misfit = eligible.copy(), np.any(misfits, axis=0)
        possible[subject[misfit], option[misfit]] = False
        return possible

    def _plausible(self, eligible: Bools, limit: float) -> Bools:
        """The rules that need no current are cheap, and rule out most options."""
        subject, option = np.nonzero(eligible)
        cheap = [rule for rule in self.rules if rule.duty == "none"]
        items = self._fitted(self.first_rows[subject], option)
        checks = checks_at_safe_ends(items, cheap)
        ruled_out = ~all_of_each(
            (checks.verdict != Verdict.FAIL) & ~_above(checks, limit), checks.item, len(items)
        )
        if self.options.of_user and "all" not in self.items.settings.confirmed:
            suspect = has_suspect_figure(
                items.table, items.conditions["un_kv"], self.options.packs, partial(from_catalog, items.table)
            )
            self._suspect[subject, option] = suspect & ~ruled_out
            ruled_out |= suspect
        plausible = eligible.copy()
        plausible[subject[ruled_out], option[ruled_out]] = False
        return plausible

    def _fitted(self, rows: Ints, options: Ints) -> Items:
        items = self.items.take(rows)
        return items.with_table(fitted(items.table, self.options, options))


def _above(checks: Checks, limit: float) -> Bools:
    """The limit of utilisation holds only for the rules that have a marginal band."""
    return checks.has_band & (checks.rows.column("utilisation") > limit * _ROUNDING)
