"""How much new plant each bus can take, one bus at a time, before any item anywhere is in trouble."""

from collections.abc import Sequence
from dataclasses import dataclass
from operator import itemgetter
from typing import Any

import numpy as np

from sccverify.arrays import Bools, Floats, Ints
from sccverify.faults import NetworkLevels
from sccverify.faults.levels import USUAL_TMIN_S
from sccverify.messages import Message
from sccverify.planning.answer import Answer, basis_of
from sccverify.planning.judge import NONE, Judge, batches
from sccverify.planning.limits import Limits, Trouble, first_limits
from sccverify.planning.plant import NO_TRANSFORMER, Plant
from sccverify.planning.screening import Screen, can_screen
from sccverify.planning.sensitivity import rises
from sccverify.planning.stack import Varied
from sccverify.problems import InputError, Problem, did_you_mean
from sccverify.progress import announce
from sccverify.rows import Row, grouped
from sccverify.rulebook import Rulebook, Verdict
from sccverify.study import Scenario, Study
from sccverify.verify.checks import worst_of_each
from sccverify.verify.duties.phase import far_side_of_coupler

# In a mesh a plant adds something to every bus. It loads an item if it adds more than this share.
_LOADS = 1e-3
_WITHIN = 1.009
_FIRST_SHARE = 2.0**-10
# In buses and items, over all the plants that are tried.
_ROWS_IN_A_ROUND, _MOST_ROWS_UNSCREENED, _MOST_ROWS_RETRIED = 6_000, 1_000, 30_000
_ENTRIES_AT_ONCE = 4_000_000

_ONLY_SHORT_CIRCUITS = Message(
    "This is the short-circuit limit only: load flow, voltage and stability are not checked. It holds for "
    "one new plant at a time, so the figures of several buses must not be added."
)
_LOADED = Message(
    "An item that fails or is not verifiable already counts as loaded by the plant if the current at its bus "
    "rises by more than 0.1 %."
)
_SCREENED = Message(
    "The network is large. Each limit was verified by the rules on the items that the plant comes near to "
    "overloading, with currents from the impedance matrix; only a sample was run again as a whole study. "
    "What counts as near is a margin, not a proof: check the study with the real plant in it before you sign."
)
_NOT_BUILT = Message("The bus is not in service.")
_DEAD = Message("No source feeds this bus.")
_UNLIMITED = Message("No item of the study limits it.")


@dataclass(frozen=True, repr=False)
class Hosting(Answer):
    """`hosting` holds a row for each bus and horizon, with the keys that `--json` prints."""

    hosting: list[Row]
    plant: str
    figures: str  # the plant's per-unit data, in words

    def by_bus(self) -> dict[str, list[Row]]:
        return grouped(self.hosting, itemgetter("bus"))

    def content(self) -> dict[str, Any]:
        return {"hosting": self.hosting, "plant": self.plant}


def find_hosting(
    study: Study,
    rulebook: Rulebook,
    plant: Plant,
    buses: Sequence[str],
    horizon: str | None,
    regime: str | None,
) -> Hosting:
    asked = _rows_of(study.scenarios()[0], buses)
    judge = Judge(study, rulebook, horizon, regime)
    if not any(one.case == "max" for one in judge.scenarios):
        raise InputError("hosting needs a regime with case: max, in which the plant loads the equipment.")
    judge.notes.limit(_ONLY_SHORT_CIRCUITS)
    judge.notes.limit(NO_TRANSFORMER)
    judge.notes.assume(plant.figures)
    by_horizon = [_Search(judge, plant, name).rows(asked) for name in judge.horizons]
    announce("Found every limit", 1, 1)
    rows = [row for of_bus in zip(*by_horizon, strict=True) for row in of_bus]
    return Hosting(**basis_of(judge), hosting=rows, plant=plant.title, figures=plant.figures)


def _rows_of(scenario: Scenario, asked: Sequence[str]) -> Ints:
    if scenario.levels_given:
        raise InputError(
            "hosting needs a network, but this study has only fault_levels. check gives headroom."
        )
    rows = {name: row for row, name in enumerate(scenario.buses.names.tolist())}
    if unknown := [name for name in asked if name not in rows]:
        raise InputError(
            Problem(f'The study has no bus "{name}".{did_you_mean(name, rows)}', field="bus")
            for name in unknown
        )
    return np.array([rows[name] for name in dict.fromkeys(asked or rows)], dtype=np.intp)


class _Search:
    """The limits of the buses at one horizon."""

    def __init__(self, judge: Judge, plant: Plant, horizon: str) -> None:
        self._judge, self._plant, self._horizon = judge, plant, horizon
        self._places = [place for place in judge.places(horizon) if judge.scenarios[place].case == "max"]
        checks, items = judge.checks, judge.checks.items
        here = np.isin(items.scenario, judge.places(horizon))[checks.item]
        self._holding = np.ones(len(judge.names), dtype=bool)
        self._holding[items.id[checks.item[here & (checks.verdict == Verdict.FAIL)]]] = False
        # For each row of an item in a max case, its worst check, if that is one that does not hold.
        loaded = (np.isin(items.scenario, self._places) & ~items.obstructed)[checks.item]
        bad = np.flatnonzero(loaded & (checks.verdict > Verdict.MARGINAL))
        self._bad = bad[worst_of_each(checks.item[bad], checks.rows.where(bad))]

    def rows(self, asked: Ints) -> list[Row]:
        judge, buses = self._judge, self._judge.scenarios[self._places[0]].buses
        level_mva, reasons = self._levels(asked)
        fed = np.flatnonzero(level_mva > 0)
        limits = self._limits(asked[fed], level_mva[fed])
        blocked = self._loaded_in_trouble(asked[fed], np.where(limits.holds > 0, limits.holds, limits.fails))
        rows = [
            {"bus": buses.names[bus], "horizon": self._horizon, "mva": None, "limited_by": None, "rule": None}
            | {"reason": reason, "year": judge.horizons[self._horizon], "un_kv": float(buses.un_kv[bus])}
            for bus, reason in zip(asked.tolist(), reasons, strict=True)
        ]
        for place, row in enumerate(fed.tolist()):
            rows[row] |= (
                self._already(blocked[place]) if blocked[place] != NONE else self._limit(limits, place)
            )
        return rows

    def _levels(self, buses: Ints) -> tuple[Floats, list[str | None]]:
        """The short-circuit power of each bus, or why it has none."""
        level_mva, reasons = np.zeros(len(buses)), np.full(len(buses), None)
        built, known = np.zeros(len(buses), dtype=bool), np.ones(len(buses), dtype=bool)
        for levels in (self._judge.solved.levels[place] for place in self._places):
            table, duty = levels.scenario.buses, levels.duty("3ph", buses, np.full(len(buses), USUAL_TMIN_S))
            level_mva = np.fmax(
                level_mva, np.sqrt(3) * table.un_kv[buses] * duty.ikss_ka * levels.energised[buses]
            )
            built |= table.active[buses]
            known &= ~np.isnan(duty.ikss_ka)
            for row in np.flatnonzero(np.isnan(duty.ikss_ka)).tolist():
                reasons[row] = Message(
                    "The current at this bus is not known. {cause}", cause=duty.reason[row]
                )
        for row in np.flatnonzero(known & (level_mva == 0)).tolist():
            reasons[row] = _DEAD if built[row] else _NOT_BUILT
        return level_mva * known, reasons.tolist()

    def _limits(self, buses: Ints, level_mva: Floats) -> Limits:
        judge, start_mva = self._judge, level_mva * _FIRST_SHARE
        if len(buses) * judge.size <= _MOST_ROWS_UNSCREENED or not can_screen(judge, self._plant):
            return self._in_the_network(buses, level_mva, start_mva)
        screen = Screen(judge, self._plant, self._horizon, self._holding)
        # If the sample shows that the screen has missed an item, it looks wider; and then all is run again.
        for wider in (1, 8):
            found, needs_full_check = self._screened(screen, buses, level_mva, wider)
            sure = np.flatnonzero(~needs_full_check)
            sample = sure[:: max(1, len(sure) * judge.size // _MOST_ROWS_RETRIED)]
            if not len(wrong := self._refuted(buses, found, sample)) or len(sample) == len(sure):
                break
        rest = np.setdiff1d(np.arange(len(buses)), sample if len(wrong) else sure)
        if len(sample) + len(rest) < len(buses):
            judge.notes.limit(_SCREENED)
        wrong = np.union1d(wrong, self._refuted(buses, found, rest))
        start_mva = np.maximum(start_mva, np.minimum(found.holds, level_mva) / 16)
        found.put(wrong, self._in_the_network(buses[wrong], level_mva[wrong], start_mva[wrong]))
        return found

    def _screened(self, screen: Screen, buses: Ints, level_mva: Floats, wider: float) -> tuple[Limits, Bools]:
        found, needs_full_check = Limits.unknown(len(buses)), np.zeros(len(buses), dtype=bool)
        for some in batches(
            len(buses), _ENTRIES_AT_ONCE // self._judge.size + 1, f"Screening the buses in {self._horizon}"
        ):
            limits, needs_full_check[some] = screen.limits(buses[some], level_mva[some], wider)
            found.put(some, limits)
        return found, needs_full_check

    def _refuted(self, buses: Ints, found: Limits, asked: Ints) -> Ints:
        """Those of these limits that a trial in the whole network, just below and just above, overturns."""
        below, above = asked[found.holds[asked] > 0], asked[np.isfinite(found.fails[asked])]
        sizes = np.concatenate([found.holds[below], np.maximum(found.fails, found.holds * _WITHIN)[above]])
        trouble = self._trouble(buses[np.concatenate([below, above])], sizes, "Verifying the limits")
        return np.union1d(
            below[trouble.item[: len(below)] != NONE], above[trouble.item[len(below) :] == NONE]
        )

    def _in_the_network(self, buses: Ints, level_mva: Floats, start_mva: Floats) -> Limits:
        """The limits, found by checking the whole study with the plant in it at each size."""
        found, at_once = Limits.unknown(len(buses)), max(1, _ROWS_IN_A_ROUND // self._judge.size)
        for some in batches(len(buses), at_once, f"Connecting plant in {self._horizon}"):

            def try_sizes(subjects: Ints, mva: Floats, buses: Ints = buses[some]) -> Trouble:
                return self._trouble(buses[subjects], mva)

            found.put(some, first_limits(try_sizes, level_mva[some], start_mva[some], 2.0, at_once))
        return found

    def _trouble(self, buses: Ints, mva: Floats, label: str = "") -> Trouble:
        def vary(place: int, numbers: Ints) -> Varied:
            return self._plant.varied(self._judge.scenarios[place], buses[numbers], mva[numbers])

        trouble = Trouble.none(len(buses))
        for numbers, found in self._judge.findings(self._horizon, len(buses), vary):
            if label:
                announce(f"{label} in {self._horizon}", int(numbers[0]), len(buses))
            for variant in np.flatnonzero((found.troubled & self._holding).any(axis=1)).tolist():
                item = found.worst_first(variant, found.troubled[variant] & self._holding)[0]
                number = numbers[variant]
                trouble.item[number], trouble.rule[number] = item, found.rule[variant, item]
                trouble.verdict[number] = found.verdict[variant, item]
        return trouble

    def _loaded_in_trouble(self, buses: Ints, mva: Floats) -> Ints:
        """For each plant, the worst check that fails or is unverifiable already, among the items it loads."""
        checks, items = self._judge.checks, self._judge.checks.items
        worst, score = np.full(len(buses), NONE), np.zeros(len(buses))
        for levels, rows in items.by_scenario(checks.item[self._bad]):
            assert isinstance(levels, NetworkLevels)
            self._judge.notes.assume(_LOADED)
            bad = self._bad[np.isin(checks.item[self._bad], rows)]
            far = far_side_of_coupler(levels.scenario, items.table.take(rows))
            ends = np.array([items.bus[rows], np.where(far >= 0, far, items.bus[rows])])
            for some, rise in rises(self._plant, levels, buses, mva):
                share = rise[ends].max(axis=0)
                # A failure comes first, and then the item that the plant loads most.
                scores = np.where(share > _LOADS, checks.verdict[bad, None] + share / (1 + share), 0)
                better = scores.max(axis=0) > score[some]
                worst[some[better]] = bad[scores.argmax(axis=0)[better]]
                score[some[better]] = scores.max(axis=0)[better]
        return worst

    def _already(self, check: int) -> Row:
        checks = self._judge.checks
        name = checks.items.table.names[checks.item[check]]
        row = {"limited_by": name, "rule": self._judge.rule_id(checks.rule[check])}
        if checks.verdict[check] == Verdict.FAIL:
            return row | {"mva": 0.0, "reason": Message("{item} fails already.", item=name)}
        cause = checks.reasons(np.array([check]))[0] or ""
        return row | {"reason": Message("{item} is not verifiable. {cause}", item=name, cause=cause)}

    def _limit(self, limits: Limits, place: int) -> Row:
        item, rule, verdict = (int(column[place]) for column in limits.trouble)
        if item == NONE:
            return {"reason": _UNLIMITED}
        name = self._judge.names[item]
        reason = None
        if verdict == Verdict.NOT_VERIFIABLE:
            reason = Message("With more, {item} would no longer be verifiable.", item=name)
        return {
            "mva": float(limits.holds[place]),
            "limited_by": name,
            "rule": self._judge.rule_id(rule),
            "reason": reason,
        }
