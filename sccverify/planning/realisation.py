"""A choice of measures made into a study: with the types of what must still be replaced, and checked."""

from collections.abc import Container, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from sccverify.arrays import Bools, Ints
from sccverify.messages import Message, Notes
from sccverify.planning.judge import Judge, Outcomes
from sccverify.planning.prices import Prices
from sccverify.rows import Row
from sccverify.rulebook import Rulebook, Verdict
from sccverify.study import Draft, Study, build_study
from sccverify.study.measures import overridden
from sccverify.verify.checks import Checks
from sccverify.verify.headroom import bus_levels_ka, headroom_of
from sccverify.verify.items import Items
from sccverify.verify.remedies import reactors_for, remedies_for
from sccverify.verify.remedies.failures import Failures, Proposal
from sccverify.verify.remedies.replacement import replace, replace_insulator
from sccverify.verify.steps import checks_at_safe_ends

_MOST_ROUNDS = 4
_MOST_SUGGESTIONS = 12
_REPLACEMENTS = ("replace", "replace_insulator")

_NO_TYPE = Message("No measure clears it, and no type of the catalog holds in its place.")
_TYPE_FAILS = Message("It does not hold with its new type either, once the study's later changes apply.")


class Replacement(NamedTuple):
    horizon: int
    type: str
    text: str


@dataclass
class Realisation:
    taken: Mapping[str, str]  # the horizon of each measure
    before: tuple[Study, Checks]  # with the measures alone
    planned: Study
    unresolved: Bools
    replaced: dict[int, Replacement] = field(default_factory=dict)
    why_unresolved: list[Row] = field(default_factory=list)
    interplay: bool = False  # whether a replacement might have spared another

    def study(self, keep_measures: Container[str]) -> Study:
        """The measures that were not taken stay on offer, if they are the user's own."""
        data = self.planned.to_data()
        data["measures"] = [row for row in data.get("measures", ()) if row["name"] in keep_measures]
        data["changes"] = [
            row for row in data.get("changes", ()) if "measure" not in row or row["measure"] in keep_measures
        ]
        return self.planned.revised({name: value for name, value in data.items() if value != []})


def realise(judge: Judge, taken: Mapping[str, str]) -> Realisation:
    """Take the measures, then replace what still fails, round by round.

    Each round is an ordinary check of the study so far. A new cable, say, may overstress other items.
    """
    study = judge.study.with_measures(taken)
    if study.alterations:
        data = study.to_data() | {"changes": study.changes_with_what_if()}
        study = build_study(Draft.of(data), study.types, folder=study.folder)
    checks = judge.checks_of(study) if taken else judge.checks
    done = Realisation(taken, (study, checks), study, np.zeros(len(judge.names), dtype=bool))
    horizons, never = list(judge.horizons), len(judge.horizons)
    for left in range(_MOST_ROUNDS, -1, -1):
        items, number = checks.items, judge.numbers_of(checks.items)
        found = judge.outcomes(items.scenario[checks.item], checks, number)
        live, horizon = ~items.obstructed, judge.horizon_of[items.scenario]
        troubled = (found.verdict != Verdict.PASS) & (live | (found.verdict == Verdict.FAIL))
        first = np.full(len(judge.names), never)
        np.minimum.at(first, number[troubled], horizon[troubled])
        done.unresolved = first < never
        due = live & (horizon >= first[number]) & ~np.isin(number, list(done.replaced))
        proposals = (
            replacements(items.take(np.flatnonzero(due)), done.planned, judge.rulebook) if left else {}
        )
        if not proposals:
            break
        for item, proposal in proposals.items():
            chosen = proposal.remedy.get("type") or proposal.remedy["insulator"]
            done.replaced[item] = Replacement(int(first[item]), chosen, proposal.remedy["text"])
        devices = set(items.table.protected_by[troubled].tolist())
        done.interplay |= not devices.isdisjoint(proposals)
        done.planned = _with_replacements(done, proposals, horizons)
        checks = judge.checks_of(done.planned)
    done.why_unresolved = _why(judge, done, found, number, np.where(troubled, horizon, never))
    return done


def _with_replacements(done: Realisation, proposals: Mapping[int, Proposal], horizons: list[str]) -> Study:
    study, data = done.planned, done.planned.to_data()
    tables = study.scenarios()[0].tables
    every = list(dict.fromkeys(one.horizon for one in study.scenarios()))
    changes: list[dict[str, Any]] = [
        ({"horizon": horizons[done.replaced[item].horizon]} if study.horizons else {})
        | {"table": table, "element": tables[table].names[row], "field": name, "value": value}
        for item, proposal in sorted(proposals.items())
        for table, row, name, value in proposal.cells
    ]
    # Two items may stand for one line.
    distinct = {(row.get("horizon"), row["table"], row["element"], row["field"]): row for row in changes}
    return study.revised(data | {"changes": overridden(data.get("changes", []), distinct.values(), every)})


def _why(judge: Judge, done: Realisation, found: Outcomes, number: Ints, horizon: Ints) -> list[Row]:
    rows, names = [], list(judge.horizons)
    for item in np.flatnonzero(done.unresolved).tolist():
        own = np.flatnonzero((number == item) & (horizon < len(names)))
        row = own[horizon[own].argmin()]
        share = float(found.utilisation[row])
        rows.append(
            {
                "equipment": judge.names[item],
                "horizon": names[horizon[row]],
                "verdict": Verdict(found.verdict[row]).key,
                "rule": judge.rule_id(found.rule[row]),
                "utilisation": share if np.isfinite(share) else None,
                "reason": _TYPE_FAILS if item in done.replaced else _NO_TYPE,
            }
        )
    return rows


def suggestions(judge: Judge, done: Realisation, steps: list[Row]) -> list[Row]:
    """Remedies that would spare replacements or mend what is left, and that are no measure yet."""
    study, checks = done.before
    if not done.replaced and not done.unresolved.any():
        return []
    headroom = headroom_of(checks, bus_levels_ka(checks.items.levels))
    listed = {(row.element, row.field) for row in judge.study.changes if row.measure}
    costs = {step["name"]: step["cost"] for step in steps if step["kind"] == "replace"}
    by_text: dict[str, Row] = {}
    for item, remedies in sorted(
        remedies_for(study, checks, lambda: reactors_for(study, checks, headroom), Notes()).items()
    ):
        for remedy in remedies:
            cells = {(name, "closed") for name in remedy["open"]}
            cells |= {tuple(target.rsplit(".", 1)) for target in remedy["set"]}
            if remedy["kind"] in _REPLACEMENTS or remedy["breaks"] or (cells and cells <= listed):
                continue
            blank = {
                "kind": remedy["kind"],
                "text": remedy["text"],
                "clears": [],
                "open": remedy["open"],
                "set": {},
            }
            row = by_text.setdefault(remedy["text"], blank)
            row["clears"].append(judge.names[item])
            row["set"] |= remedy["set"]
    for row in by_text.values():
        spared = [costs.get(name) for name in row["clears"]]
        row["spares"] = sum(filter(None, spared)) if any(spared) else None
    mends = set(judge.names[done.unresolved].tolist())
    ranked = sorted(
        by_text.values(),
        key=lambda row: (mends.isdisjoint(row["clears"]), -(row["spares"] or 0), -len(row["clears"])),
    )
    return ranked[:_MOST_SUGGESTIONS]


def left_unverifiable(judge: Judge, prices: Prices, done: Realisation) -> list[Row]:
    """The items that the plan leaves not verifiable, each with its earliest such check.

    `cost` is the present value of a replacement at that horizon.
    """
    if not (judge.checks.verdict == Verdict.NOT_VERIFIABLE).any():
        return []
    checks = judge.checks_of(done.planned) if done.replaced else done.before[1]
    item = judge.numbers_of(checks.items)[checks.item]
    horizons, horizon = list(judge.horizons), judge.horizon_of[checks.items.scenario[checks.item]]
    rows = np.flatnonzero((checks.verdict == Verdict.NOT_VERIFIABLE) & ~done.unresolved[item])
    rows = rows[np.argsort(horizon[rows], kind="stable")]
    rows = rows[np.unique(item[rows], return_index=True)[1]]
    costs = prices.items[horizon[rows], item[rows]]
    return [
        {
            "equipment": judge.names[item[row]],
            "horizon": horizons[horizon[row]],
            "rule": judge.rule_id(checks.rule[row]),
            "reason": reason,
            "cost": None if np.isnan(cost) else float(cost),
        }
        for row, reason, cost in zip(rows, checks.reasons(rows), costs, strict=True)
    ]


def replacements(items: Items, study: Study, rulebook: Rulebook) -> dict[int, Proposal]:
    """By id, the smallest type that holds in every row of the item; for a bar, else, other insulators."""
    if not len(items):
        return {}
    failures = Failures(checks_at_safe_ends(items, rulebook.rules), study)
    # An item that is merely not verifiable is to be replaced too.
    failures.ids, failures.failing_rows = np.unique(items.id), np.arange(len(items))
    return {proposal.item: proposal for proposal in (*replace_insulator(failures), *replace(failures))}
