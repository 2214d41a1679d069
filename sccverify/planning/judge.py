"""Variants of a study, judged by the ordinary rules and held against the study as typed."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from sccverify.arrays import Bools, Floats, Ints
from sccverify.faults import solve
from sccverify.messages import Message, Notes
from sccverify.network.connectivity import supplied_buses
from sccverify.planning.likeness import ALIKE, CLEAR, holds_for_its_like, likeness, locality_of
from sccverify.planning.stack import Varied, narrowed, own_name, stacked
from sccverify.plausibility import Plausibility, review_figures
from sccverify.problems import InputError
from sccverify.progress import announce, reported_to
from sccverify.rows import Rows
from sccverify.rulebook import Rulebook, Verdict
from sccverify.second_core import has_second_core, meanwhile
from sccverify.solver import kernels
from sccverify.solver.compiled import for_size
from sccverify.study import Equipment, Scenario, Study
from sccverify.study.checks.network import loops_out_of_phase
from sccverify.verdict import worst_first
from sccverify.verify.checks import NO_RULE, Checks, worst_of_each
from sccverify.verify.items import Items
from sccverify.verify.items_to_check import items_to_check
from sccverify.verify.solved_study import SolvedStudy, solve_study
from sccverify.verify.steps import checks_of, judged

Result = TypeVar("Result")

NONE = -1
# Three, so that three horizons keep two cores busy. Each holds a stack.
_MOST_PROCESSES = 3
# The size of one stack, in buses and items. Where a check costs a solve of it all, stacks are smaller.
_ROWS_AT_ONCE, _BUSES_AT_ONCE_WITH_SOLVES = 120_000, 6_000
_WORTH_A_FIRST_PASS = 0.4
# Up to this many items in all variants together, every one goes through the rules.
_MOST_JUDGED_WHOLE = 40_000

_SPARED = Message(
    "In this large search, a built-in check without jumps that lay more than {clear:g} % from its limit "
    "was not repeated for currents within {alike:g} % of those. This is a margin, not a proof. Each state "
    "or plan that is listed went through all checks, but not every other state that an instruction permits.",
    clear=100 * CLEAR,
    alike=100 * ALIKE,
)
_UNVERIFIABLE = Message(
    "Some checks are not verifiable in the study as typed, so this answer says nothing of them. "
    "Run check to see what they lack."
)
_NO_EQUIPMENT = Message("The study has no equipment, so nothing limits the answer.")


@dataclass
class Findings:
    """The worst check of each item in each variant, over the regimes of one horizon."""

    verdict: NDArray[np.int8]  # FAIL; NOT_VERIFIABLE, if a check is so that was not as typed; else PASS
    utilisation: Floats  # of the governing check; NaN if it has none
    rule: NDArray[np.int16]
    unsupplied: Ints  # by variant: a bus that loses its supply, or NONE
    out_of_phase: Bools  # by variant

    @classmethod
    def blank(cls, count: int, items: int) -> "Findings":
        shape = count, items
        cells = np.zeros(shape, np.int8), np.full(shape, np.nan), np.full(shape, NO_RULE, np.int16)
        return cls(*cells, np.full(count, NONE), np.zeros(count, dtype=bool))

    @classmethod
    def joined(cls, parts: Iterable["Findings"], items: int) -> "Findings":
        columns = (vars(part).values() for part in (cls.blank(0, items), *parts))
        return cls(*map(np.concatenate, zip(*columns, strict=True)))

    def one(self, variant: int) -> "Findings":
        return Findings(*(column[variant : variant + 1] for column in vars(self).values()))

    @property
    def failed(self) -> Bools:
        return self.verdict == Verdict.FAIL

    @property
    def troubled(self) -> Bools:
        return self.verdict != Verdict.PASS

    @property
    def workable(self) -> Bools:
        return (self.unsupplied == NONE) & ~self.out_of_phase

    def worst_first(self, variant: int, among: Bools) -> Ints:
        items = np.flatnonzero(among)
        return items[worst_first(self.verdict[variant, items], self.utilisation[variant, items])]

    def enter(self, variant: Ints, item: Ints, found: "Outcomes") -> None:
        """Keep the worse of what is there and of what was found."""
        before, share = self.verdict[variant, item], self.utilisation[variant, item]
        worse = (found.verdict > before) | ((found.verdict == before) & ~(found.utilisation <= share))
        worse &= (found.verdict > before) | ~np.isnan(found.utilisation)
        place = variant[worse], item[worse]
        self.verdict[place], self.utilisation[place], self.rule[place] = (c[worse] for c in found[:3])


class Outcomes(NamedTuple):
    """The worst check of each row of some items."""

    verdict: NDArray[Any]
    utilisation: Floats
    rule: NDArray[Any]
    clear: Bools  # whether it holds for nearly equal currents too; only known after probing

    @classmethod
    def joined(cls, *parts: "Outcomes") -> "Outcomes":
        empty = np.empty(0, np.int8), np.empty(0), np.empty(0, np.intp), np.empty(0, bool)
        return cls._make(map(np.concatenate, zip(empty, *parts, strict=True)))

    def where(self, rows: Ints | Bools) -> "Outcomes":
        return Outcomes._make(column[rows] for column in self)


# The scenario's place among the judge's, and the numbers of some variants.
Vary = Callable[[int, Ints], Varied]
# From the numbers of some variants and what is known of them so far: the items that still matter in each.
Wanted = Callable[[Ints, Findings], Bools]


class Judge:
    """Runs the checks on variants of a study. Items are numbered as in the checks of the study as typed."""

    def __init__(self, study: Study, rulebook: Rulebook, horizon: str | None, regime: str | None) -> None:
        self.study, self.rulebook, self._asked = study, rulebook, (horizon, regime)
        self.solved = solve_study(study, horizon, regime)
        self.notes, self.scenarios = self.solved.notes, self.solved.scenarios
        items = items_to_check(self.solved.levels, rulebook.rules, self.notes, self.solved.other_scenarios)
        self.checks = checks = checks_of(self.solved, items, rulebook)
        self.horizons = {one.horizon: one.year for one in self.scenarios}
        self.horizon_of = np.array([list(self.horizons).index(one.horizon) for one in self.scenarios])
        listed = self.scenarios[0].equipment
        self.names = np.empty(max(len(listed), items.id.max(initial=-1) + 1), dtype=object)
        self.names[: len(listed)], self.names[items.id] = listed.names, items.table.names
        self.size = len(self.scenarios[0].buses) + len(self.names)  # the rows of one variant
        others = items.take(np.flatnonzero(items.id >= len(listed)))
        self._numbers = dict(zip(_keys(others.table), others.id.tolist(), strict=True))
        self._of_case = {case: np.zeros(len(self.names), dtype=bool) for case in ("max", "min")}
        self._of_case["max"][items.id[~items.in_min_case]] = True
        self._of_case["min"][items.id[items.in_min_case]] = True
        # By scenario, item and rule: the checks that were not verifiable, or not made, to begin with.
        self._excused = np.ones((len(self.scenarios), len(self.names), len(checks.rules) + 1), dtype=bool)
        live = ~items.obstructed
        self._excused[items.scenario[live], items.id[live]] = False
        unverifiable = checks.rows.where(checks.verdict == Verdict.NOT_VERIFIABLE)
        row = unverifiable.column("item")
        self._excused[items.scenario[row], items.id[row], unverifiable.column("rule")] = True
        self.notes.limit(_UNVERIFIABLE, items.table.names[row])
        if not len(items):
            self.notes.limit(_NO_EQUIPMENT)
        self._supplied = [_supplied(one) for one in self.scenarios]
        self.locality = locality_of(checks, rulebook, len(self.names))
        self._limits: dict[Message, None] = {}
        self._seen: dict[tuple[int, Vary], _KnownOutcomes] = {}
        with_feeding_end = items.levels[0].scenario.packs.kinds_where("feeding_end")
        has_ends = items.of_kinds(with_feeding_end) & (items.table.element >= 0)
        self._has_fed_ends = bool(has_ends.any())

    def places(self, horizon: str) -> list[int]:
        """The positions of the horizon's scenarios, max cases first."""
        places = (place for place, one in enumerate(self.scenarios) if one.horizon == horizon)
        return sorted(places, key=lambda place: self.scenarios[place].case)

    def limit(self, limit: Message) -> None:
        """A limit of scope that also reaches the notes from another core."""
        self._limits[limit] = None
        self.notes.limit(limit)

    def by_horizon(self, work: Callable[[str], Result], variants: int) -> list[Result]:
        """`work` for each horizon, side by side where that pays. It may change nothing that is kept."""
        names, rows = list(self.horizons), variants * len(self.names)
        if len(names) < 2 or rows <= _MOST_JUDGED_WHOLE or not has_second_core(rows):
            return list(map(work, names))
        count = min(len(names), _MOST_PROCESSES)
        # Else each process would load the compiled kernels for itself.
        for_size(kernels.factor_pattern, variants * len(self.scenarios[0].buses))

        def share(first: int) -> tuple[list[Result], list[Message]]:
            with reported_to(lambda *_: None):
                return list(map(work, names[first::count])), list(self._limits)

        with ExitStack() as stack:
            others = [stack.enter_context(meanwhile(partial(share, n), rows)) for n in range(1, count)]
            results = {name: work(name) for name in names[::count]}
            for first, other in enumerate(others, start=1):
                theirs, limits = other()
                results.update(zip(names[first::count], theirs, strict=True))
                for limit in limits:
                    self.limit(limit)
        return [results[name] for name in names]

    def rule_id(self, rule: int) -> str | None:
        return None if rule == NO_RULE else self.checks.rules[rule].id

    def checks_of(self, study: Study) -> Checks:
        """The ordinary checks of another study, in the same scenarios."""
        solved = solve_study(study, *self._asked)
        items = items_to_check(solved.levels, self.rulebook.rules, solved.notes, solved.other_scenarios)
        return judged(solved, items, self.rulebook)

    def numbers_of(self, items: Items, copies: int = 1, kept: Ints | None = None) -> Ints:
        """The judge's number of each row of the items. Stations and routes are found by their names."""
        listed = np.arange(len(self.scenarios[0].equipment)) if kept is None else kept
        number, others = np.full(len(items), NONE), items.id >= len(listed) * copies
        number[~others] = listed[items.id[~others] % max(len(listed), 1)]
        for row, key in zip(
            np.flatnonzero(others), _keys(items.table.take(np.flatnonzero(others))), strict=True
        ):
            if key not in self._numbers:
                raise InputError(f'A measure brings in the {key[0]} "{key[1]}". Give it in the study itself.')
            number[row] = self._numbers[key]
        return number

    def portions(self, count: int) -> Iterator[Ints]:
        """The numbers of the variants that go into one stack."""
        return batches(count, _ROWS_AT_ONCE // self.size)

    def workable(self, horizon: str, vary: Vary) -> bool:
        """Whether variant 0 keeps every supply, and closes no loop out of phase."""
        found = Findings.blank(1, 0)
        for place in self.places(horizon):
            self._note_supply_and_loops(place, 1, vary(place, np.arange(1)), found)
        return bool(found.workable[0])

    def findings(
        self, horizon: str, count: int, vary: Vary, wanted: Wanted | None = None
    ) -> Iterator[tuple[Ints, Findings]]:
        """The findings of `count` variants, some at a time. Without `wanted`, all checks are run."""
        sparing = wanted is not None and count * len(self.names) > _MOST_JUDGED_WHOLE
        places, likely, settles = self.places(horizon), np.zeros(len(self.names), dtype=bool), True
        for numbers in self.portions(count):
            found = Findings.blank(len(numbers), len(self.names))

            def open_items(numbers: Ints = numbers, found: Findings = found) -> Bools:
                return wanted(numbers, found) & ~found.failed if wanted else np.ones_like(found.failed)

            for place in places:
                self._note_supply_and_loops(place, len(numbers), vary(place, numbers), found)
            # The items that have failed in earlier variants settle most of the later ones by themselves.
            if sparing and settles and likely.any():
                for place in (place for place in places if self.scenarios[place].case == "max"):
                    self._judge(place, numbers, vary, found, open_items, sparing, likely)
            for place in places:
                self._judge(place, numbers, vary, found, open_items, sparing)
            likely |= found.failed.any(axis=0) & self.locality.of_its_bus
            settles = (~open_items().any(axis=1)).mean() > _WORTH_A_FIRST_PASS
            yield numbers, found

    def all_findings(self, horizon: str, count: int, vary: Vary) -> Findings:
        return Findings.joined((found for _, found in self.findings(horizon, count, vary)), len(self.names))

    def items_of(
        self, place: int, count: int, varied: Varied, kept: Ints | None = None
    ) -> tuple[SolvedStudy, Items, Ints, Ints]:
        """Solve a stack of variants. Returns it, its items, and each item's variant and number.

        `kept` are the listed items that `varied` has been narrowed to. In a max case, suspect figures are
        then not traced: the findings can show a failure, and nothing else.
        """
        stack = stacked(self.scenarios[place], count, self.study.packs, varied.tables)
        notes = Notes()
        levels, last = [solve(stack, notes)], self.study.scenarios()[-1]
        by_ends = self._has_fed_ends and stack.case == "max"
        suspect = self.solved.plausibility.suspects or varied.may_be_suspect or by_ends
        if suspect and (kept is None or stack.case == "min"):
            whole = (stack, replace(stack, horizon=last.horizon, year=last.year))
            plausibility = review_figures(self.study.with_scenarios(whole), levels)
        else:
            plausibility = Plausibility(self.study, levels, [[]])
        items = items_to_check(levels, self.rulebook.rules, notes)
        items = items.take(np.flatnonzero(~items.obstructed))
        number = self.numbers_of(items, count, kept)
        variant = items.bus // (len(stack.buses) // count)
        return SolvedStudy(self.study, levels, plausibility, notes), items, variant, number

    def outcomes(self, place: Ints | int, checks: Checks, number: Ints, probing: bool = False) -> Outcomes:
        """The worst check of each row of the items, whose numbers are `number`. `place` is the scenario."""
        rows, count = checks.rows, len(checks.items)
        unverifiable = checks.verdict == Verdict.NOT_VERIFIABLE
        excused = self._excused[place, number[checks.item], checks.rule]
        counts = ~(unverifiable & excused)
        verdict = np.where(counts & (checks.verdict > Verdict.MARGINAL), checks.verdict, Verdict.PASS)
        # A rating that no current touches says nothing of a variant, unless it fails.
        telling = reads_currents(checks) | (verdict != Verdict.PASS)
        share = np.where(telling, rows.column("utilisation"), np.nan)
        worst = worst_of_each(checks.item, Rows({"verdict": verdict, "utilisation": share}))
        found = Outcomes(
            np.zeros(count, np.int8), np.full(count, np.nan), np.full(count, NO_RULE), np.zeros(count, bool)
        )
        for column, values in zip(found, (verdict, share, checks.rule), strict=False):
            column[checks.item[worst]] = values[worst]
        return found._replace(clear=holds_for_its_like(checks, excused)) if probing else found

    def _judge(
        self,
        place: int,
        numbers: Ints,
        vary: Vary,
        found: Findings,
        open_items: Callable[[], Bools],
        sparing: bool,
        likely: Bools | None = None,
    ) -> None:
        """Enter in `found` what the checks of one scenario say of these variants.

        With `sparing`, a check is not repeated for nearly equal currents. With `likely`, these items alone
        are tried, and for failures alone.
        """
        scenario = self.scenarios[place]
        concerned = self._of_case[scenario.case] & (True if likely is None else likely)
        chosen = np.flatnonzero((open_items() & concerned).any(axis=1))
        costly = (
            self.locality.of_many_buses.any() or self.solved.plausibility.suspects or scenario.case == "min"
        )

        def judge(some: Ints) -> None:
            varied, kept = vary(place, numbers[some]), None
            if likely is not None or scenario.case == "min":
                varied, kept = narrowed(varied, scenario.equipment, len(some), concerned)
            solved, items, variant, number = self.items_of(place, len(some), varied, kept)
            variant = some[variant]

            def run(rows: Ints, probing: bool = False) -> Outcomes:
                checks = judged(solved, items.take(rows), self.rulebook)
                return self.outcomes(place, checks, number[rows], probing)

            def enter(rows: Ints, outcomes: Outcomes) -> None:
                counts = (outcomes.verdict == Verdict.FAIL) | (likely is None)
                found.enter(variant[rows[counts]], number[rows[counts]], outcomes.where(counts))

            waiting = (open_items() & concerned)[variant, number]
            if sparing and scenario.case == "max" and not solved.plausibility.suspects:
                self.limit(_SPARED)
                plain = self.locality.of_its_bus & ~self.locality.under_own_rules
                rows = np.flatnonzero(waiting & plain[number])
                keys = likeness(items.take(rows), number[rows], varied.versions)
                rows, outcomes = self._seen.setdefault((place, vary), _KnownOutcomes()).recall(
                    rows, keys, run
                )
                enter(rows, outcomes)
                waiting[rows] = False
                waiting &= open_items()[variant, number]
            if len(rows := np.flatnonzero(waiting)):
                enter(rows, run(rows))

        at_once = _BUSES_AT_ONCE_WITH_SOLVES // len(scenario.buses) if costly else len(numbers)
        for batch in batches(len(chosen), at_once):
            judge(chosen[batch])

    def _note_supply_and_loops(self, place: int, count: int, varied: Varied, found: Findings) -> None:
        stack = stacked(self.scenarios[place], count, self.study.packs, varied.tables)
        lost = np.logical_or(*(self._supplied[place][:, None] & ~_supplied(stack).reshape(2, count, -1)))
        found.unsupplied = np.where(lost.any(axis=1), lost.argmax(axis=1), found.unsupplied)
        for loop, _ in loops_out_of_phase(stack) if varied.may_be_out_of_phase else ():
            found.out_of_phase[loop[0].row * count // len(stack.tables[loop[0].table])] = True


class _KnownOutcomes:
    """What the rules said of the first row with each key."""

    def __init__(self) -> None:
        self._keys = np.empty(0, dtype=np.uint64)
        self._outcomes = Outcomes.joined()

    def recall(
        self, rows: Ints, keys: NDArray[np.uint64], run: Callable[[Ints, bool], Outcomes]
    ) -> tuple[Ints, Outcomes]:
        """The rows that are settled, by a clear outcome of their like or by their own."""
        distinct, first = np.unique(keys, return_index=True)
        new = first[~np.isin(distinct, self._keys, assume_unique=True)]
        new.sort()
        if len(new):
            every = np.concatenate([self._keys, keys[new]])
            order = np.argsort(every, kind="stable")
            joined = Outcomes.joined(self._outcomes, run(rows[new], True))
            self._keys, self._outcomes = every[order], joined.where(order)
        outcomes = self._outcomes.where(np.searchsorted(self._keys, keys))
        settled = outcomes.clear.copy()
        settled[new] = True
        return rows[settled], outcomes.where(settled)


def batches(count: int, at_once: int, label: str = "") -> Iterator[Ints]:
    """The numbers below `count`, some at a time. With a `label`, the progress is announced."""
    at_once = max(1, at_once)
    for start in range(0, count, at_once):
        if label:
            announce(label, start, count)
        yield np.arange(start, min(start + at_once, count))


def reads_currents(checks: Checks) -> Bools:
    """By check, whether its rule depends on a fault current."""
    return np.array([*(rule.duty != "none" for rule in checks.rules), False])[checks.rule]


def _keys(stations_and_routes: Equipment) -> Iterator[tuple[str, str]]:
    return zip(stations_and_routes.kind, map(own_name, stations_and_routes.names), strict=True)


def _supplied(scenario: Scenario) -> Bools:
    return np.tile(scenario.buses.active, (2, 1)) if scenario.levels_given else supplied_buses(scenario)
