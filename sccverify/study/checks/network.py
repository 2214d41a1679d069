"""Checks of a scenario's network: each table's own, and that no loop closes out of phase."""

from collections import defaultdict, deque
from collections.abc import Hashable, Iterator, Mapping
from typing import NamedTuple, cast

import numpy as np

from sccverify.messages import first_few
from sccverify.study.elements.element import UNKNOWN_CLOCK
from sccverify.study.elements.windings import WoundTable
from sccverify.study.review import Review
from sccverify.study.scenario import NETWORK_TABLES, Scenario

_HOURS = 12
_MOST_NAMED = 8


class _Winding(NamedTuple):
    """It joins two galvanic parts of the network, of which the second lags by `hours`."""

    table: str
    row: int
    parts: tuple[int, int]
    hours: int


def check_network(scenario: Scenario, reviews: Mapping[str, Review], checked: set[Hashable]) -> None:
    """`checked` remembers the tables that an earlier scenario has shared with this one."""
    for name, table_class in NETWORK_TABLES.items():
        table, read = getattr(scenario, name), ("buses", *table_class.references.values())
        key = (scenario.case, table, *(scenario.tables[other] for other in read))
        if len(table) and key not in checked:
            checked.add(key)
            table.check(reviews[name])
    branches = tuple(table for table in scenario.elements.values() if len(table.terminals) > 1)
    if branches not in checked:
        checked.add(branches)
        # A branch on a wrong bus closes loops that nobody meant, and has been refused already.
        if any(reviews[table.name].refused_fields.intersection(table.terminals) for table in branches):
            return
        for loop, hours in loops_out_of_phase(scenario):
            reviews[loop[0].table].complain(loop[0].row, "vector_group", _about(loop, hours, scenario))


def _windings(scenario: Scenario) -> list[_Winding]:
    """Those in service whose clock number is given. One without it can close any loop in phase."""
    found: list[tuple[str, int, int, int, int]] = []
    for name, table in scenario.elements.items():
        if len(table.terminals) > 1 and len(table):
            ends, clock = table.ends, table.clock_numbers
            known = (table.active & ~table.galvanic & (ends[:, 0] >= 0))[:, None] & (clock != UNKNOWN_CLOCK)
            rows, sides = np.nonzero((known & (ends >= 0))[:, 1:])
            columns = (rows, ends[rows, 0], ends[rows, sides + 1], clock[rows, sides + 1])
            found += zip([name] * len(rows), *(each.tolist() for each in columns), strict=True)
    if not any(hours for *_, hours in found):
        return []
    part = scenario.galvanic_parts().tolist()
    return [_Winding(name, row, (part[high], part[low]), hours) for name, row, high, low, hours in found]


def loops_out_of_phase(scenario: Scenario) -> Iterator[tuple[list[_Winding], int]]:
    """A search gives each part its lag. A winding that disagrees closes a loop with the search's paths."""
    windings = _windings(scenario)
    at_part: dict[int, list[tuple[int, int, _Winding]]] = defaultdict(list)
    for winding in windings:
        high, low = winding.parts
        at_part[high].append((low, winding.hours, winding))
        at_part[low].append((high, -winding.hours, winding))
    lag: dict[int, int] = {}
    came_by: dict[int, tuple[int, _Winding]] = {}
    for root in (part for part in at_part if part not in lag):
        lag[root], waiting = 0, deque([root])
        while waiting:
            part = waiting.popleft()
            for other, hours, winding in at_part[part]:
                if other not in lag:
                    lag[other], came_by[other] = lag[part] + hours, (part, winding)
                    waiting.append(other)

    def path_from(part: int) -> Iterator[_Winding]:
        while part in came_by:
            part, winding = came_by[part]
            yield winding

    for winding in windings:
        high, low = winding.parts
        if hours := (lag[low] - lag[high] - winding.hours) % _HOURS:
            yield [winding, *sorted({*path_from(high)} ^ {*path_from(low)})], min(hours, _HOURS - hours)


def _about(loop: list[_Winding], hours: int, scenario: Scenario) -> str:
    named = dict.fromkeys(
        f'"{table.names[each.row]}" ({table.vector_group[each.row]}, clock number {each.hours})'
        for each in loop
        for table in (cast(WoundTable, scenario.tables[each.table]),)
    )
    listed = first_few(list(named), _MOST_NAMED)
    return (
        f"at horizon {scenario.horizon}, in regime {scenario.regime}, the loop through "
        f"{listed} is closed on voltages {30 * hours}° apart, which is a short circuit. "
        "Open the loop, or correct the vector groups. Where phases are crossed on purpose, give the clock "
        "number as connected."
    )
