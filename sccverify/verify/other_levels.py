"""The verdicts of items at other fault levels, for the search for their headroom.

Most demands are proportional to a power of the level, so their rules need not be evaluated again.
"""

from collections.abc import Iterator
from copy import copy

import numpy as np

from sccverify.arrays import Bools, Floats, Ints
from sccverify.rulebook import Frame, Verdict, evaluate
from sccverify.rulebook.proportion import Proportion
from sccverify.verdict import ROUNDING
from sccverify.verify.checks import DUTIES_AT_ONCE, Checks
from sccverify.verify.duties import DutyGroup
from sccverify.verify.groups import blocks_of_whole_groups, highest_of_each, members


class AtOtherLevels:
    """For some rows of the checks' items: the range of scales in which their proportional checks hold."""

    def __init__(self, checks: Checks, rows: Ints) -> None:
        self._checks = checks
        self._lowest, self._highest = np.zeros(len(checks.items)), np.full(len(checks.items), np.inf)
        self._highest_verifiable = self._highest.copy()
        self._bending: list[DutyGroup] = []
        self._proportions: list[tuple[Proportion, Ints]] = []  # for each of those, with its duties' places
        wanted = np.zeros(len(checks.items), dtype=bool)
        wanted[rows] = True
        for group in checks.duties.groups:
            item = group.rows.column("item")
            duties = np.flatnonzero(wanted[item])
            for block in blocks_of_whole_groups(item[duties], DUTIES_AT_ONCE):
                self._sort_out(group._replace(rows=group.rows.where(duties[block])))

    def verdict(self, rows: Ints, scale: Floats) -> Ints:
        """At the safe ends and `scale` times the level. A proportional check is never marginal here."""
        verdict = np.full(len(rows), int(Verdict.FAIL))
        inside = np.flatnonzero((scale >= self._lowest[rows]) & (scale <= self._highest[rows]))

        def frame(group: int, duties: Ints, served: Ints) -> Frame:
            return self._frame(group, duties, scale[inside[served]])

        verdict[inside] = self._checks.verdict_on(rows[inside], self._bending, frame)
        unproven = np.where(scale > self._highest_verifiable[rows], Verdict.NOT_VERIFIABLE, Verdict.PASS)
        return np.maximum(verdict, unproven)

    def excess(self, rows: Ints, scale: Floats) -> Floats:
        """0 where the verdict turns to fail. Forces go with the scale squared, hence the root."""
        highest = np.fmax(scale / self._highest[rows], self._lowest[rows] / scale)
        for position, _, served, frame in self._frames(rows, scale):
            for rule in self._bending[position].rules:
                utilisation = evaluate(self._checks.rules[rule], frame, 1.0).utilisation
                np.fmax.at(highest, served, np.sqrt(utilisation / (1 + ROUNDING)))
        return highest - 1

    def with_what_fails_at(self, rows: Ints, scale: Floats) -> "AtOtherLevels":
        """A copy for these rows alone, which evaluates only the worst duty of each rule that fails there."""
        fewer = copy(self)
        fewer._bending, fewer._proportions = [], []
        for position, duties, served, frame in self._frames(rows, scale):
            group, (proportion, places), fails = self._bending[position], self._proportions[position], {}
            for rule in group.rules:
                outcome = evaluate(self._checks.rules[rule], frame, 1.0)
                odd = np.flatnonzero(outcome.applies & (outcome.verdict > Verdict.MARGINAL))
                worst = highest_of_each(served[odd], outcome.verdict[odd], outcome.utilisation[odd])
                fails[rule] = duties[odd[worst]]
            kept = np.unique(np.concatenate([*fails.values()]))
            fewer._bending.append(
                DutyGroup([rule for rule in fails if len(fails[rule])], group.rows.where(kept))
            )
            fewer._proportions.append((proportion, places[kept]))
        return fewer

    def proportional_limit(self, rows: Ints, failing: Bools) -> Floats:
        """The scale at which the first proportional check reaches its capacity, or the end of its method."""
        return np.minimum(
            self._highest[rows] / (1 + ROUNDING), np.where(failing, np.inf, self._highest_verifiable[rows])
        )

    def _frames(self, rows: Ints, scale: Floats) -> Iterator[tuple[int, Ints, Ints, Frame]]:
        """Each bending group that has duties of these rows: those, the row that each serves, their frame."""
        for position, group in enumerate(self._bending):
            duties, served = members(group.rows.column("item"), rows)
            if len(duties):
                yield position, duties, served, self._frame(position, duties, scale[served])

    def _frame(self, group: int, duties: Ints, scale: Floats) -> Frame:
        proportion, places = self._proportions[group]
        plain = self._checks.duties.frame(self._bending[group].rows.where(duties), scale)
        return proportion.scaled(plain, places[duties], scale)

    def _sort_out(self, group: DutyGroup) -> None:
        duties, item = self._checks.duties, group.rows.column("item")
        frame = duties.frame(group.rows)
        proportion = Proportion(frame, duties.powers_of_the_level(group.rows))
        bending_rules, bending_rows = [], np.zeros(len(item), dtype=bool)
        for number in group.rules:
            rule = duties.rules[number]
            outcome, power = evaluate(rule, frame, 1.0), proportion.of_utilisation(rule)
            bends = np.isnan(power) | ((power != 0) & ((outcome.demand < 0) | (outcome.capacity <= 0)))
            for limit in rule.not_verifiable if outcome.applies.any() else ():
                onset = np.where(outcome.applies, proportion.onset(limit.condition), np.inf)
                bends |= np.isnan(onset)
                counts = np.flatnonzero(~self._checks.excused(item, number))
                np.fmin.at(self._highest_verifiable, item[counts], onset[counts])
            if bends.any():
                bending_rules.append(number)
                bending_rows |= bends
            self._highest[item[(power == 0) & (outcome.verdict == Verdict.FAIL)]] = -np.inf
            moving = np.flatnonzero(~bends & (power != 0) & outcome.surely_applies & (outcome.demand > 0))
            room = outcome.capacity[moving] * (1 + ROUNDING) / outcome.demand[moving]
            turn, rising = room ** (1 / power[moving]), power[moving] > 0
            np.fmin.at(self._highest, item[moving[rising]], turn[rising])
            np.fmax.at(self._lowest, item[moving[~rising]], turn[~rising])
        if bending_rules:
            self._bending.append(DutyGroup(bending_rules, group.rows.where(bending_rows)))
            self._proportions.append((proportion, np.flatnonzero(bending_rows)))
