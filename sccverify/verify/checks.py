"""The checks: every rule tried on every duty of an item in a scenario, and the worst duty kept."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sccverify.arrays import Bools, Floats, Ints, Texts, has_text, repeated
from sccverify.messages import Message, in_a_row
from sccverify.rows import Rows
from sccverify.rulebook import Frame, Rule, Verdict, Worked, evaluate, reasons_for, work_out
from sccverify.verdict import gravity
from sccverify.verify.duties import Duties, DutyGroup
from sccverify.verify.groups import all_of_each, blocks_of_whole_groups, highest_of_each, members
from sccverify.verify.items import Items

NO_RULE = -1
# A frame keeps some hundred columns. With no more rows than this, they stay near the processor.
DUTIES_AT_ONCE = 20_000

_NOT_COVERED = Message("No rule covers this item.")


@dataclass(frozen=True)
class Checks:
    """A row for each row of `items` and each rule that applies to it, sorted by both.

    Columns: item, rule and duty (positions in `items`, `rules` and the rule's duties); fault, situation,
    demand, capacity, utilisation and verdict; safe_verdict, that of the safe ends with every figure taken
    as it stands; withheld, why the two verdicts differ or the duty lets no check pass; and fill_in, the
    fields that would settle a check that lies between the two ends of its defaults.
    """

    duties: Duties
    rows: Rows

    def __len__(self) -> int:
        return len(self.rows)

    @property
    def items(self) -> Items:
        return self.duties.items

    @property
    def rules(self) -> Sequence[Rule]:
        return self.duties.rules

    @property
    def item(self) -> Ints:
        return self.rows.column("item")

    @property
    def rule(self) -> Ints:
        return self.rows.column("rule")

    @property
    def verdict(self) -> Ints:
        return self.rows.column("verdict")

    @property
    def has_band(self) -> Bools:
        """For each check, whether its rule has a marginal band."""
        return self.under(lambda rule: rule.marginal)

    def under(self, is_meant: Callable[[Rule], object]) -> Bools:
        """For each check, whether it was made by such a rule."""
        return np.array([*map(bool, map(is_meant, self.rules)), False])[self.rule]

    def of_rules(self, values: Sequence[object]) -> Texts:
        """For each check, the value that belongs to its rule; None without a rule."""
        return np.fromiter([*values, None], dtype=object)[self.rule]

    def duties_of(self, rule: int) -> Rows:
        return next(group.rows for group in self.duties.groups if rule in group.rules)

    def by_rule(self, checks: Ints) -> Iterator[tuple[int, Ints]]:
        """Each rule among these checks, with the positions of its own in `checks`."""
        rules = self.rule[checks]
        for rule in np.flatnonzero(np.bincount(rules - NO_RULE)[1:]).tolist():
            yield rule, np.flatnonzero(rules == rule)

    def frames(self, checks: Ints) -> Iterator[tuple[Rule, Ints, Frame]]:
        """Each rule among these checks, their positions, and the variables of their governing duties."""
        for rule, positions in self.by_rule(checks):
            duties = self.duties_of(rule).where(self.rows.column("duty")[checks[positions]])
            yield self.rules[rule], positions, self.duties.frame(duties)

    def reasons(self, checks: Ints) -> Texts:
        """Why each of these checks is not verifiable, and what its rule has to say of a failure."""
        reasons = self.rows.column("withheld")[checks]
        reasons[self.verdict[checks] != Verdict.NOT_VERIFIABLE] = None
        obstructed = self.items.obstructed[self.item[checks]]
        asked = np.flatnonzero((self.rows.column("safe_verdict")[checks] > Verdict.MARGINAL) & ~obstructed)
        for rule, positions, frame in self.frames(checks[asked]):
            own, others = reasons_for(rule, frame), reasons[asked[positions]]
            for row in np.flatnonzero(own.astype(bool) & others.astype(bool)).tolist():
                own[row] = in_a_row(others[row], own[row])
            reasons[asked[positions]] = np.where(own.astype(bool), own, others)
        return reasons

    def worked_out(self, checks: Sequence[int]) -> list[Worked | None]:
        """Formula, numbers and result of each; None where no rule made the check."""
        worked: list[Worked | None] = [None] * len(checks)
        for rule, positions, frame in self.frames(np.asarray(checks, dtype=np.intp)):
            for position, calculation in zip(positions.tolist(), work_out(rule, frame), strict=True):
                worked[position] = calculation
        return worked

    def unconfirmed_in(self, checks: Ints) -> list[tuple[str, str]]:
        """What is unconfirmed in these checks: rule id and sentence. An unknown condition counts as met."""
        doubtful = self.under(lambda rule: rule.unconfirmed)
        return [
            (rule.id, sentence)
            for rule, _, frame in self.frames(checks[doubtful[checks]])
            for condition, sentence in rule.unconfirmed
            if condition is None or not frame.truth(condition)[1].all()
        ]

    def withholding(self, checks: Ints, reasons: Texts, fill_in: Texts | None = None) -> "Checks":
        """A copy in which these checks are not verifiable."""
        cells = {"verdict": Verdict.NOT_VERIFIABLE, "utilisation": np.nan, "withheld": reasons}
        columns = dict(self.rows.columns)
        for name, values in (cells if fill_in is None else {**cells, "fill_in": fill_in}).items():
            columns[name] = columns[name].copy()
            columns[name][checks] = values
        return replace(self, rows=Rows(columns))

    def ids_failing_at_safe_ends(self) -> Ints:
        return np.unique(self.items.id[self.item[self.rows.column("safe_verdict") == Verdict.FAIL]])

    def hold_with(self, rows: Ints, field: str, values: Floats) -> Bools:
        """Whether some rows of `items` hold with other values of a field on which no duty depends."""
        reads = np.array([*(field in rule.reads for rule in self.rules), False])
        holds = ~(self._safe_verdicts[rows][:, ~reads] == Verdict.FAIL).any(axis=1)
        groups = [DutyGroup([n for n in one.rules if reads[n]], one.rows) for one in self.duties.groups]
        groups, values = [group for group in groups if group.rules], values[holds]

        def frame(group: int, duties: Ints, served: Ints) -> Frame:
            return self.duties.frame(groups[group].rows.where(duties), None, {field: values[served]})

        holds[holds] = self.verdict_on(rows[holds], groups, frame) <= Verdict.MARGINAL
        return holds

    def verdict_on(
        self, rows: Ints, groups: Sequence[DutyGroup], frame_of: Callable[[int, Ints, Ints], Frame]
    ) -> Ints:
        """`frame_of` gets a group's position, some of its duties, and which of `rows` each serves.

        A rule that is not verifiable as things stand counts only if it then fails.
        """
        worst = np.zeros(len(rows), dtype=np.intp)
        for position, group in enumerate(groups):
            duties, served = members(group.rows.column("item"), rows)
            if not len(duties):
                continue
            frame = frame_of(position, duties, served)
            for rule in group.rules:
                outcome = evaluate(self.rules[rule], frame, self.items.settings.marginal_at)
                odd = np.flatnonzero(outcome.applies & (outcome.verdict != Verdict.PASS))
                odd = odd[~self._excused(rows[served[odd]], rule, outcome.verdict[odd])]
                np.maximum.at(worst, served[odd], outcome.verdict[odd])
        return worst

    def cleared_in(self, altered: "Checks", originals: Ints) -> Bools:
        """Whether each altered row holds, but for rules that are not verifiable on its original either."""
        excused = self._excused(originals[altered.item], altered.rule, altered.verdict)
        return all_of_each((altered.verdict <= Verdict.MARGINAL) | excused, altered.item, len(altered.items))

    def excused(self, rows: Ints, rules: Ints | int) -> Bools:
        """Whether these checks are not verifiable already, so that a remedy need not clear them."""
        return self._safe_verdicts[rows, rules] == Verdict.NOT_VERIFIABLE

    def _excused(self, rows: Ints, rules: Ints | int, verdicts: Ints) -> Bools:
        return (verdicts == Verdict.NOT_VERIFIABLE) & self.excused(rows, rules)

    @cached_property
    def _safe_verdicts(self) -> NDArray[np.int8]:
        """By row of `items` and rule; the last column is that of no rule."""
        verdicts = np.full((len(self.items), len(self.rules) + 1), Verdict.PASS, dtype=np.int8)
        verdicts[self.item, self.rule] = self.rows.column("safe_verdict")
        return verdicts


def worst_of_each(group: Ints, checks: Rows, *tie_breaks: NDArray[Any], yields: Bools | None = None) -> Ints:
    """The worst check of each group: by `gravity`, then by the `tie_breaks`."""
    keys = gravity(checks.column("verdict"), checks.column("utilisation"), *tie_breaks, yields=yields)
    return highest_of_each(group, *keys)


def strain_keys(demand: Floats, capacity: Floats, where: Bools) -> list[Floats]:
    """What tells checks with no utilisation apart: demand over capacity, else whichever of them is known."""
    if not where.any():
        return []
    with np.errstate(all="ignore"):
        return [np.where(where, key, 0) for key in (demand / capacity, demand, -capacity)]


def check_duties(duties: Duties) -> Checks:
    found = [
        part
        for group in duties.groups
        for block in blocks_of_whole_groups(group.rows.column("item"), DUTIES_AT_ONCE)
        for part in _check_group(duties, group._replace(rows=group.rows.where(block)), block.start)
    ]
    found.append(_uncovered(duties.items, found))

    def joined(name: str) -> NDArray[Any]:
        return np.concatenate([part.column(name) for part in found])

    order = np.lexsort((joined("rule"), joined("item")))
    rows = Rows({name: joined(name)[order] for name in found[0].columns})
    more = {"safe_verdict": rows.column("verdict"), "fill_in": repeated((), len(rows))}
    return Checks(duties, Rows(rows.columns | more))


def _check_group(duties: Duties, group: DutyGroup, first_duty: int) -> Iterator[Rows]:
    frame, item = duties.frame(group.rows), group.rows.column("item")
    obstructed = duties.items.obstructed[item]
    withheld = group.rows.column("caveat").copy()
    withheld[obstructed] = duties.items.obstacle[item[obstructed]]
    best_possible = np.where(has_text(withheld), Verdict.NOT_VERIFIABLE, Verdict.PASS)
    for rule in group.rules:
        outcome = evaluate(duties.rules[rule], frame, duties.items.settings.marginal_at)
        if not len(tried := np.flatnonzero(outcome.applies)):
            continue
        verdict = np.maximum(outcome.verdict, best_possible)[tried]
        utilisation = np.where(verdict == Verdict.NOT_VERIFIABLE, np.nan, outcome.utilisation[tried])
        results = Rows({"verdict": verdict, "utilisation": utilisation})
        strains = strain_keys(outcome.demand[tried], outcome.capacity[tried], ~np.isfinite(utilisation))
        worst = worst_of_each(item[tried], results, *strains)
        duty = tried[worst]
        yield Rows(
            {
                "item": item[duty],
                "rule": np.full(len(duty), rule),
                "duty": first_duty + duty,
                "fault": group.rows.column("fault")[duty],
                "situation": group.rows.column("situation")[duty],
                "demand": outcome.demand[duty],
                "capacity": outcome.capacity[duty],
                **results.where(worst).columns,
                "withheld": withheld[duty],
            }
        )


def _uncovered(items: Items, found: Sequence[Rows]) -> Rows:
    """A row of a max case to which no rule applies does not pass; nor does an item without any check."""
    covered = np.zeros(len(items), dtype=bool)
    for part in found:
        covered[part.column("item")] = True
    has_checks = np.isin(items.id, items.id[covered])
    rows = np.flatnonzero(~covered & ~(items.in_min_case & has_checks))
    count = len(rows)
    return Rows(
        {
            "item": rows,
            **dict.fromkeys(("rule", "duty"), np.full(count, NO_RULE)),
            "fault": repeated("", count),
            "situation": repeated(None, count),
            **dict.fromkeys(("demand", "capacity", "utilisation"), np.full(count, np.nan)),
            "verdict": np.full(count, int(Verdict.NOT_VERIFIABLE)),
            "withheld": np.where(items.obstructed[rows], items.obstacle[rows], repeated(_NOT_COVERED, 1)),
        }
    )
