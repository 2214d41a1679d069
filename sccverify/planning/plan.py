"""The cheapest mix of measures and replacements that keeps every item from failing at every horizon."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from sccverify.arrays import Bools
from sccverify.messages import Message
from sccverify.planning.answer import ONLY_SHORT_CIRCUITS, Answer, basis_of
from sccverify.planning.influence import MOST_IN_A_GROUP, Group, effects, groups_of
from sccverify.planning.judge import Findings, Judge
from sccverify.planning.measure_search import MeasureSearch
from sccverify.planning.measures import Measures, members_of, set_of
from sccverify.planning.prices import Prices, has_prices, prices_of
from sccverify.planning.realisation import Realisation, left_unverifiable, realise, suggestions
from sccverify.planning.schedule import Chain, Weights
from sccverify.progress import announce
from sccverify.rows import Row
from sccverify.rulebook import Rulebook
from sccverify.study import Study

_NO_PRICES = Message(
    "The study has no prices, so this is the plan with the fewest replacements, and then the fewest measures."
)
_TOO_MANY = Message(
    "More than 12 measures influence each other, so not every combination was tried. This is the best plan "
    "that was found."
)
_NOT_APART = Message(
    "Groups of measures were searched apart, but some of their effects depend on another group. This is the "
    "best plan that was found."
)
_APART = Message(
    "Distant groups of measures were searched apart, each once alone and once beside the other groups' "
    "measures. The plan was verified as a whole."
)
_INTERPLAY = Message(
    "A replacement bears on other items or other horizons, which the search does not foresee. This is the "
    "best plan that was found."
)
_OUT_OF_TIME = Message(
    "The search for the cheapest schedule ran out of time. This is the best that was found."
)
_SAME_CELL = Message("Measures that give one field different values are taken to exclude each other.")


@dataclass(frozen=True, repr=False)
class Plan(Answer):
    """The fields are the keys that `--json` prints. `study` has the plan as changes."""

    cost: float | None
    cost_of_replacing_only: float | None
    currency: str | None
    complete: bool
    reason: str | None
    steps: list[Row]
    unresolved: list[str]
    why_unresolved: list[Row]
    unverifiable: list[Row]
    replacing_only: Row
    trade_off: list[Row]
    suggestions: list[Row]

    def content(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in Plan.__annotations__}


class _Outcome(NamedTuple):
    chain: Chain
    weight: float


def find_plan(study: Study, rulebook: Rulebook, horizon: str | None, regime: str | None) -> Plan:
    priced = has_prices(study)
    judge = Judge(study if priced else _with_couplers_as_measures(study), rulebook, horizon, regime)
    judge.notes.limit(ONLY_SHORT_CIRCUITS)
    measures, prices, nothing = Measures(judge), prices_of(judge), (0,) * len(judge.horizons)
    if len(measures.exclusions) > len({frozenset((m.name, o)) for m in study.measures for o in m.excludes}):
        judge.notes.assume(_SAME_CELL)
    plain = realise(judge, {})
    weights = _weights(prices, priced)
    searches = [
        MeasureSearch(judge, measures, weights, group, plain.unresolved, others)
        for group, others in _groups(judge, measures)
    ]
    chains = [search.search(pruning=priced) for search in searches]
    options = [_together(searches, chains)] if priced else _trade_off(searches, chains)
    announce("Verifying the plan", 0, 1)
    realised = [
        plain if one.chain == nothing else realise(judge, _taken(judge, measures, one.chain))
        for one in options
    ]
    chain, final = options[-1].chain, realised[-1]
    foreseen = np.isclose(_weight(weights, chain, final), options[-1].weight, rtol=1e-9, atol=0)
    if not foreseen and _weight(weights, nothing, plain) <= _weight(weights, chain, final):
        chain, final = nothing, plain
    steps = _steps(judge, measures, prices, chain, final)
    alone = _steps(judge, measures, prices, nothing, plain)
    unpriced = [
        m.name for m, cost in zip(judge.study.measures, prices.measures[0], strict=True) if np.isnan(cost)
    ]
    unpriced += [
        step["name"] for step in (*steps, *alone) if step["kind"] == "replace" and step["cost"] is None
    ]
    shortfalls = {
        _TOO_MANY: not all(search.exhausted for search in searches),
        _OUT_OF_TIME: not all(search.proved for search in searches),
        _NOT_APART: not all(search.independent for search in searches),
        _INTERPLAY: not foreseen or final.interplay,
        _lacking_prices(list(dict.fromkeys(unpriced))): priced and bool(unpriced),
    }
    reason = next((shortfall for shortfall, holds in shortfalls.items() if holds), None)
    if not priced and alone:
        judge.notes.inform(_NO_PRICES)
    suggested = suggestions(judge, final, steps)
    trade_off = [] if priced else [_option(judge, one) for one in realised]
    # The names of the measures that are not the user's own are translated.
    own = {measure.name for measure in study.measures}
    worded = {str(one): one for one in map(_opening, study.scenarios()[0].switches.names) if one not in own}
    for row in (*steps, *(one for option in trade_off for one in option["measures"])):
        row["name"] = worded.get(row["name"], row["name"])
    basis = basis_of(judge, study)
    basis["study"] = final.study(own)
    announce("Verified the plan", 1, 1)
    return Plan(
        **basis,
        cost=_total(steps) if priced else None,
        cost_of_replacing_only=_total(alone) if priced else None,
        currency=study.currency,
        complete=reason is None,
        reason=reason,
        steps=steps,
        unresolved=judge.names[final.unresolved].tolist(),
        why_unresolved=final.why_unresolved,
        unverifiable=left_unverifiable(judge, prices, final),
        replacing_only={"steps": alone, "unresolved": judge.names[plain.unresolved].tolist()},
        trade_off=trade_off,
        suggestions=suggested,
    )


def _with_couplers_as_measures(study: Study) -> Study:
    """Opening each closed coupler that no measure concerns, in every regime."""
    data, scenarios = study.to_data(), study.scenarios()
    concerned = {change.element for change in study.changes if change.measure}
    closed = np.any([one.switches.active & one.switches.closed for one in scenarios], axis=0)
    names = {measure.name for measure in study.measures}
    for coupler in [] if scenarios[0].levels_given else scenarios[0].switches.names[closed].tolist():
        if coupler not in concerned and (name := str(_opening(coupler))) not in names:
            own = [row for row in study.changes if (row.element, row.field) == (coupler, "closed")]
            change = {"table": "switches", "element": coupler, "field": "closed", "value": False}
            data.setdefault("measures", []).append({"name": name})
            data.setdefault("changes", []).extend(
                change | {"measure": name} | ({"regime": regime} if regime else {})
                for regime in dict.fromkeys([None, *(row.regime for row in own)])
            )
    return study.revised(data)


def _opening(coupler: str) -> Message:
    return Message("Open {coupler}", coupler=coupler)


def _weights(prices: Prices, priced: bool) -> Weights:
    """Fewest unresolved items first; then fewest steps without a price; then least money."""
    measures, items = prices.measures, prices.items
    if not priced:
        count = measures.shape[1]
        return Weights(np.full(measures.shape, 1 / (count + 1)), np.ones(items.shape), items.shape[1] + 2.0)
    money = 2 * sum(np.nan_to_num(part).max(axis=0).sum() for part in (measures, items)) or 1.0
    gaps = sum(np.isnan(part).any(axis=0).sum() for part in (measures, items))
    return Weights(np.nan_to_num(measures, nan=money), np.nan_to_num(items, nan=money), money * (gaps + 1))


def _groups(judge: Judge, measures: Measures) -> list[tuple[Group, list[int]]]:
    """The groups of measures that can be searched apart, each with the most of the others that combine."""
    count = len(measures.names)
    if count <= MOST_IN_A_GROUP:
        return [(Group(np.arange(count), np.ones(len(judge.names), dtype=bool)), [])]

    most = 0
    for number in range(count):
        announce("Finding the measures that interact", number, count)
        more = most | 1 << number
        if measures.possible(more) and all(
            judge.workable(name, measures.vary([more])) for name in judge.horizons
        ):
            most = more
    surroundings, found = np.array([np.zeros(count, bool), [most >> n & 1 for n in range(count)]], bool), []
    for horizon in judge.horizons:

        def find(states: Bools, horizon: str = horizon) -> Findings:
            sets = [set_of(np.flatnonzero(state)) for state in states]
            sets = [taken if measures.possible(taken) else sets[0] for taken in sets]
            return judge.all_findings(horizon, len(sets), measures.vary(sets))

        found.append(effects(surroundings, find))
    effect, at_risk = (np.max(part, axis=0) for part in zip(*found, strict=True))
    groups = groups_of(effect, at_risk, measures.exclusions + measures.meeting)
    if len(groups) > 1:
        judge.notes.assume(_APART)
    return [(group, [others] if (others := most & ~set_of(group.choices)) else []) for group in groups]


def _together(searches: list[MeasureSearch], chains: list[Chain]) -> _Outcome:
    weight = sum(search.weight(chain) for search, chain in zip(searches, chains, strict=True))
    return _Outcome(tuple(map(sum, zip(*chains, strict=True))), weight)


def _trade_off(searches: list[MeasureSearch], best: list[Chain]) -> list[_Outcome]:
    """For each number of measures, the best plan, if it spares more than any with fewer."""
    by_count: dict[int, _Outcome] = {0: _Outcome((0,) * len(best[0]), 0.0)}
    for search, chain in zip(searches, best, strict=True):
        own = [*(search.best(most) for most in range(chain[-1].bit_count())), chain]
        joined = [
            _Outcome(
                tuple(a | b for a, b in zip(other.chain, one, strict=True)), other.weight + search.weight(one)
            )
            for other in by_count.values()
            for one in own
        ]
        by_count = {one.chain[-1].bit_count(): one for one in sorted(joined, key=lambda one: -one.weight)}
    options: list[_Outcome] = []
    for _, option in sorted(by_count.items()):
        if not options or option.weight < options[-1].weight:
            options.append(option)
    return options


def _taken(judge: Judge, measures: Measures, chain: Chain) -> dict[str, str]:
    """Each measure of the chain and its horizon, earliest first."""
    taken: dict[str, str] = {}
    for horizon, numbers in zip(judge.horizons, map(members_of, chain), strict=True):
        for number in numbers:
            taken.setdefault(measures.names[number], horizon)
    return taken


def _weight(weights: Weights, chain: Chain, done: Realisation) -> float:
    added = (taken & ~earlier for earlier, taken in zip((0, *chain), chain, strict=False))
    return (
        sum(weights.of_set(taken, horizon) for horizon, taken in enumerate(added))
        + sum(weights.items[one.horizon, item] for item, one in done.replaced.items())
        + weights.unresolved * done.unresolved.sum()
    )


def _steps(judge: Judge, measures: Measures, prices: Prices, chain: Chain, done: Realisation) -> list[Row]:
    """`cost` is the present value, and `price` what is paid at that horizon."""
    steps, cleared = [], _cleared(judge, measures, chain, done)

    def step(kind: str, name: str, horizon: int, cost: float, price: float) -> Row:
        when, year = list(judge.horizons.items())[horizon]
        money = {"cost": None, "price": None} if np.isnan(cost) else {"cost": float(cost), "price": price}
        return {"horizon": when, "year": year, "kind": kind, "name": name, "type": None, **money}

    for horizon, (earlier, taken) in enumerate(zip((0, *chain), chain, strict=False)):
        for number in members_of(taken & ~earlier):
            measure, clears = judge.study.measures[number], judge.names[cleared[number]].tolist()
            row = step(
                "measure", measure.name, horizon, prices.measures[horizon, number], measure.cost or 0.0
            )
            steps.append(row | {"yearly_cost": measure.yearly_cost, "clears": clears, "text": measure.note})
        for item, one in sorted(done.replaced.items()):
            if one.horizon == horizon:
                cost, name = prices.items[horizon, item], judge.names[item]
                row = step("replace", name, horizon, cost, round(float(cost / prices.discount[horizon]), 6))
                steps.append(
                    row | {"type": one.type, "yearly_cost": None, "clears": [name], "text": one.text}
                )
    return steps


def _cleared(judge: Judge, measures: Measures, chain: Chain, done: Realisation) -> Bools:
    """By measure: the items that would fail without it alone, before they are replaced."""
    cleared = np.zeros((len(measures.names), len(judge.names)), dtype=bool)
    for horizon, (name, taken) in enumerate(zip(judge.horizons, chain, strict=True)):
        if numbers := [number for number in members_of(taken) if measures.possible(taken & ~(1 << number))]:
            sets = [taken, *(taken & ~(1 << number) for number in numbers)]
            troubled = judge.all_findings(name, len(sets), measures.vary(sets)).troubled
            troubled[:, [item for item, one in done.replaced.items() if one.horizon <= horizon]] = False
            cleared[numbers] |= troubled[1:] & ~troubled[0]
    return cleared


def _total(steps: list[Row]) -> float | None:
    costs = [step["cost"] for step in steps]
    return None if None in costs else float(sum(costs))


def _option(judge: Judge, done: Realisation) -> Row:
    return {
        "measures": [{"name": name, "horizon": horizon} for name, horizon in done.taken.items()],
        "replaced": judge.names[sorted(done.replaced)].tolist(),
        "unresolved": judge.names[done.unresolved].tolist(),
    }


def _lacking_prices(names: list[str]) -> Message:
    return Message(
        "Prices are missing for {count} of the possible steps, such as {names}. The plan avoids these "
        "where it can. Give them a cost or a replacement_cost, or add rows to costs.",
        count=len(names),
        names=tuple(names[:5]),
    )
