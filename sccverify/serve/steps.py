"""Whether one switching step is permissible, and what forbids it."""

from typing import Literal, NamedTuple

import numpy as np

from sccverify.api import Results
from sccverify.network.connectivity import supplied_buses
from sccverify.rows import Row, grouped

Outcome = Literal["permissible", "unproven", "no_worse", "forbidden"]
_Key = tuple[str, str, str, str]
# Less than this is rounding, or the pull of a far part of the grid that no printed figure shows.
_LEAST_RISE = 1e-4
_LEAST_MOVE = 1e-3  # of a bus's level, for a step to bear on its items


class Lost(NamedTuple):
    buses: list[str]
    # The horizons and regimes in which they lose their supply, unless that is all of them.
    only_in: list[str]


class Step(NamedTuple):
    """`no_worse`: the step does no harm of its own, but the state that it leads to is not permissible.

    `unproven`: nothing forbids it, but something that could was not verified.
    """

    outcome: Outcome
    # The worst check of each item, worst first. `before` is the same check, if it failed then too.
    failing: list[Row]
    unverifiable: list[Row]
    unsupplied: Lost
    # Items that fail before the step and not after it, and the number that fail after it.
    cleared: list[str]
    still_failing: int
    # Checks that were not verifiable before either, at buses whose level the step moves.
    unjudged: list[Row]
    without_max_regime: bool


def judge_step(typed: Results, before: Results, after: Results) -> Step:
    """A state is permissible as in `switching`. Checks are compared one by one, in each scenario."""
    failed, fails = _checks(before, "fail"), _checks(after, "fail")
    failing = [
        check | {"before": failed.get(key)}
        for key, check in fails.items()
        if key not in failed or _utilisation(check) > _utilisation(failed[key]) + _LEAST_RISE
    ]
    failing.sort(key=lambda check: (check["before"] is not None, -_utilisation(check)))
    unknown, unknown_as_typed = _checks(after, "not_verifiable"), _checks(typed, "not_verifiable")
    new_unknown = [key for key in unknown if key not in unknown_as_typed]
    unknown_before = _checks(before, "not_verifiable")
    unverifiable = [unknown[key] for key in new_unknown if key not in unknown_before]
    lost = unsupplied(before, after)
    moved = _items_at_moved_buses(before, after)
    unjudged = [check for key, check in unknown.items() if key in unknown_before and key[0] in moved]
    without_max_regime = all(scenario.case == "min" for scenario in after.scenarios)
    outcome: Outcome = "permissible"
    if failing or unverifiable or lost.buses:
        outcome = "forbidden"
    elif fails or new_unknown or unsupplied(typed, after).buses:
        outcome = "no_worse"
    if outcome != "forbidden" and (unjudged or without_max_regime or not len(after.equipment)):
        outcome = "unproven"
    not_holding = {key[0] for key in (*fails, *new_unknown)}
    cleared = [name for name in dict.fromkeys(key[0] for key in failed) if name not in not_holding]
    still_failing = len({key[0] for key in fails})
    failing, unverifiable, unjudged = map(_first_of_each, (failing, unverifiable, unjudged))
    return Step(outcome, failing, unverifiable, lost, cleared, still_failing, unjudged, without_max_regime)


def _items_at_moved_buses(before: Results, after: Results) -> set[str]:
    """The items at buses whose current the step changes, in any scenario."""
    old, new = (results.currents.column("ikss_ka") for results in (before, after))
    buses = after.currents.column("bus")
    if old.shape == new.shape:
        buses = buses[~np.isclose(old, new, rtol=_LEAST_MOVE, atol=0, equal_nan=True)]
    moved = set(buses.tolist())
    items = zip(after.equipment.column("name"), after.equipment.column("bus"), strict=True)
    return {name for name, bus in items if bus in moved}


def unsupplied(before: Results, after: Results) -> Lost:
    """The buses that are supplied before and not after, as `switching` counts a supply."""
    # A bus that is only being tried comes last, and has nothing to be compared with.
    buses = min((results.scenarios[0].buses.names for results in (before, after)), key=len)
    if after.scenarios[0].levels_given or before is after:
        return Lost([], [])
    old, new = (
        np.array([supplied_buses(scenario)[:, : len(buses)] for scenario in results.scenarios])
        for results in (before, after)
    )
    lost = np.logical_or.reduce(old & ~new, axis=1)
    there = [scenario for scenario, of_it in zip(after.scenarios, lost, strict=True) if of_it.any()]
    only_in = []
    for key in ("horizon", "regime"):
        names = list(dict.fromkeys(getattr(scenario, key) for scenario in there))
        if len(names) < len({getattr(scenario, key) for scenario in after.scenarios}):
            only_in += names
    return Lost(buses[lost.any(axis=0)].tolist(), only_in)


def _checks(results: Results, verdict: str) -> dict[_Key, Row]:
    rows = results.checks.where(results.checks.column("verdict") == verdict)
    return {(row["equipment"], row["rule"], row["horizon"], row["regime"]): row for row in rows}


def _utilisation(check: Row) -> float:
    return np.inf if check["utilisation"] is None else check["utilisation"]


def _first_of_each(checks: list[Row]) -> list[Row]:
    return [own[0] for own in grouped(checks, lambda check: check["equipment"]).values()]
