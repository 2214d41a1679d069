"""Rows that stand in the wrong place: a source that nothing joins, and an item on the end that is fed."""

from collections.abc import Collection, Iterator, Sequence

import numpy as np

from sccverify.arrays import Bools, Ints
from sccverify.faults import NetworkLevels
from sccverify.messages import Message
from sccverify.network.connectivity import far_terminal
from sccverify.plausibility.neighbourhood import influence
from sccverify.plausibility.ranges import CURRENTS, Range
from sccverify.plausibility.suspects import Suspect, Wording
from sccverify.solver import islands_of
from sccverify.study import SOURCE_TABLES, Equipment, Scenario

_CLEARLY_MORE = 1.01

_UNJOINED = Message(
    "Nothing joins this source's bus to any equipment, so it feeds none. Was a line or a transformer "
    "forgotten, or is it the wrong bus?"
)
_FED_END = Message(
    "The other end of this item has the higher fault level, and was not verified. "
    "Set bus to the end that feeds, or add a row for that end."
)
_ON_THE_FED_END = Range("equipment", "bus", "current", affects=(CURRENTS,))
_AT_THE_WEAKER_END = Range("equipment", "bus", "remark")


def unjoined_sources(scenarios: Sequence[Scenario]) -> dict[str, Bools]:
    """By table, the sources that no branch joins to any equipment, in whatever state or year.

    A feeder with a network of its own is another area of the grid, and no slip.
    """
    first = scenarios[0]
    island = islands_in_any_state(scenarios, first.elements)
    accounted = np.zeros(len(island), dtype=bool)
    accounted[island[first.feeders.bus]] = True
    accounted &= np.bincount(island, minlength=len(island)) > 1
    for items in {scenario.equipment for scenario in scenarios}:
        accounted[island[items.bus]] = True
    return {
        name: ~accounted[island[first.tables[name].ends[:, 0]]] & (len(first.equipment) > 0)
        for name in SOURCE_TABLES
    }


def source_suspects(scenario: Scenario, unjoined: dict[str, Bools], wording: Wording) -> Iterator[Suspect]:
    for name, rows in unjoined.items():
        sources, one = scenario.tables[name], Range(name, "bus", "current")
        for row in np.flatnonzero(rows & sources.active).tolist():
            figure, confirmed = wording.figure(
                sources, row, "bus", sources.text(sources.terminals[0])[row], _UNJOINED
            )
            yield Suspect(figure, one, False, row, _UNJOINED, confirmed)


def fed_end_suspects(levels: NetworkLevels, wording: Wording) -> Iterator[Suspect]:
    scenario, everything = levels.scenario, levels.scenario.equipment
    rows = np.flatnonzero(everything.active & (everything.element >= 0))
    rows = rows[np.isin(everything.kind[rows], scenario.packs.kinds_where("feeding_end"))]
    rows = rows[~everything.multi_winding[rows]]
    if not len(rows):
        return
    items = everything.take(rows)
    near, far = items.bus, far_terminal(scenario, items)
    un_kv = scenario.buses.un_kv
    near_power, far_power = (un_kv[end] * levels.ikss_ka("3ph", end) for end in (near, far))
    bays = list(zip(*map(items.text, ("kind", "element_table", "element")), strict=True))
    covered = set(zip(bays, near.tolist(), strict=True))
    for place in np.flatnonzero((far >= 0) & (far_power > _CLEARLY_MORE * near_power)).tolist():
        if (bays[place], far[place]) not in covered:
            figure, confirmed = wording.figure(items, place, "bus", items.bus_name[place], _FED_END)
            one = _AT_THE_WEAKER_END if _is_meshed_overhead_line(levels, items, place) else _ON_THE_FED_END
            yield Suspect(figure, one, False, int(rows[place]), _FED_END, confirmed)


def _is_meshed_overhead_line(levels: NetworkLevels, items: Equipment, row: int) -> bool:
    """Both of its ends feed, and a station's study may well cover only the spans at its own."""
    table, element = items.element_table[row], items.element[row]
    is_overhead = items.kind[row] == "overhead_conductor"
    return bool(is_overhead) and influence(levels.network, table, element, False, True).in_a_loop


def islands_in_any_state(scenarios: Sequence[Scenario], tables: Collection[str]) -> Ints:
    versions = {one.elements[name] for one in scenarios for name in tables}
    return islands_of(len(scenarios[0].buses), (table.ends for table in versions))
