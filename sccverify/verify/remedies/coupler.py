"""The remedy of opening a coupler, in every horizon and regime."""

import numpy as np

from sccverify.arrays import Bools, Ints
from sccverify.faults import solve_scenarios
from sccverify.messages import Message, Notes
from sccverify.network.connectivity import supplied_buses
from sccverify.progress import track
from sccverify.rulebook import Verdict
from sccverify.study import Scenario
from sccverify.study.elements.switch import Switches
from sccverify.verify.checks import worst_of_each
from sccverify.verify.groups import all_of_each
from sccverify.verify.remedies.coupler_screen import may_help
from sccverify.verify.remedies.failures import Failures, Remedies
from sccverify.verify.steps import checks_at_safe_ends

# While the couplers times the study's size stay below this, every coupler is tried for every failing item.
MOST_WORK_UNSCREENED = 100_000

_SCREENED = Message(
    "The study is large: a coupler was tried as a remedy only where opening it moves the current far enough."
)


def open_coupler(failures: Failures, notes: Notes) -> Remedies:
    """Propose a coupler whose opening clears the item, keeps every bus supplied and fails no other item."""
    items = failures.items
    scenarios = [levels.scenario for levels in items.levels]
    if scenarios[0].levels_given or not len(scenarios[0].switches):
        return
    checks = _worst_checks(failures)
    rows = failures.checks.item[checks]
    closed = np.array([scenario.switches.active & scenario.switches.closed for scenario in scenarios])
    # By coupler and failing item.
    hopeful: Bools = closed[items.scenario[rows]].T
    size = len(scenarios) * len(scenarios[0].buses) + len(items)
    if hopeful.any(axis=1).sum() * size > MOST_WORK_UNSCREENED:
        hopeful &= may_help(failures.checks, checks)
        notes.inform(_SCREENED)
    couplers = np.flatnonzero(hopeful.any(axis=1)).tolist()
    supplied = [supplied_buses(scenario) for scenario in scenarios] if couplers else []
    for coupler in track(couplers, "Trying couplers", len(couplers)):
        opened = [_with_open(scenario, coupler) for scenario in scenarios]
        if all(map(np.array_equal, map(supplied_buses, opened), supplied)):
            name = scenarios[0].switches.names[coupler]
            remedy = {
                "kind": "open_coupler",
                "text": Message('Keep the coupler "{name}" open in every regime.', name=name),
                "coupler": name,
            }
            yield from ((item, remedy) for item in _cured(failures, opened, rows[hopeful[coupler]]).tolist())


def _with_open(scenario: Scenario, coupler: int) -> Scenario:
    return scenario.with_table(scenario.switches.with_cells(Switches.closed, np.array([coupler]), 0))


def _worst_checks(failures: Failures) -> Ints:
    """That of each item which a coupler may help: none that fails whatever the current."""
    checks, ids = failures.checks, failures.items.id
    failing = np.flatnonzero((checks.verdict == Verdict.FAIL) & failures.open_to("open_coupler")[checks.item])
    fixed = checks.under(lambda rule: rule.duty == "none")
    failing = failing[~np.isin(ids[checks.item[failing]], ids[checks.item[failing[fixed[failing]]]])]
    return failing[worst_of_each(ids[checks.item[failing]], checks.rows.where(failing))]


def _cured(failures: Failures, scenarios: list[Scenario], worst_rows: Ints) -> Ints:
    """The items' worst rows are tried first. A scenario is solved only when one of its rows is judged."""
    before = failures.checks
    items = failures.items.with_levels(solve_scenarios(scenarios, Notes()))
    if not (helped := failures.cleared_by(items.take(worst_rows), worst_rows)).any():
        return np.arange(0)
    after = checks_at_safe_ends(items, failures.rules)
    if np.setdiff1d(after.ids_failing_at_safe_ends(), before.ids_failing_at_safe_ends()).size:
        return np.arange(0)
    ids = items.id[worst_rows[helped]]
    rows, owner = failures.rows_of(ids)
    return ids[all_of_each(before.cleared_in(after, np.arange(len(items)))[rows], owner, len(ids))]
