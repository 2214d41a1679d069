"""From scenarios to their fault levels, and to the rows of the currents at every bus."""

from collections.abc import Iterable, Sequence

from sccverify.faults.given_levels import GivenLevels
from sccverify.faults.levels import Levels
from sccverify.faults.network_levels import NetworkLevels
from sccverify.messages import Notes
from sccverify.progress import track
from sccverify.rows import Rows
from sccverify.study import Scenario


def solve(scenario: Scenario, notes: Notes, *, reactance: str = "subtransient") -> Levels:
    """A scenario's fault levels. A figure is computed, and its assumptions noted, when it is first read."""
    return (
        GivenLevels(scenario, notes) if scenario.levels_given else NetworkLevels(scenario, notes, reactance)
    )


def solve_scenarios(
    scenarios: Iterable[Scenario], notes: Notes, *, reactance: str = "subtransient"
) -> list[Levels]:
    """The levels of each scenario. Those with the same network share their work."""
    distinct: list[NetworkLevels] = []
    solved: list[Levels] = []
    for scenario in scenarios:
        if twin := next((levels for levels in distinct if levels.scenario.same_network(scenario)), None):
            solved.append(twin.shared_with(scenario))
            continue
        solved.append(levels := solve(scenario, notes, reactance=reactance))
        if isinstance(levels, NetworkLevels):
            distinct.append(levels)
    return solved


def current_rows(levels: Sequence[Levels], faults: Sequence[str]) -> Rows:
    return Rows.joined([each.rows(faults) for each in track(levels, "Fault currents", len(levels))])
