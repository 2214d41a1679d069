"""Which items are checked in which scenarios. One that is never energised stays, as not verifiable."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

import numpy as np

from sccverify.arrays import Bools, Ints, Texts, repeated
from sccverify.faults import Levels
from sccverify.messages import Message, Notes
from sccverify.rulebook import Rule
from sccverify.study import Equipment, Scenario, Table
from sccverify.verify.duties import may_concern
from sccverify.verify.duties.devices import DEVICE_RULES, incomer_delays_s, with_device_figures
from sccverify.verify.duties.exposure import route_tables
from sccverify.verify.duties.phase import element_is_out, far_side_of_coupler
from sccverify.verify.duties.station import station_tables
from sccverify.verify.groups import highest_of_each
from sccverify.verify.items import Items

_NO_REGIME = {
    "max": Message("The study has no maximum regime. Add one with case: max."),
    "min": Message("The study has no minimum regime. Add one with case: min."),
}
_MAX_LEFT_OUT = Message("Its withstand was not verified, since no maximum regime was asked for.")
_MIN_LEFT_OUT = Message(
    "No minimum regime was asked for, so it was not verified that the least current trips the protection."
)
_NEVER_IN_SERVICE = {
    "max": Message("It is in service in no maximum regime of any horizon."),
    "min": Message("It is in service in no minimum regime of any horizon."),
}
_NEVER_FED = {
    "max": Message("No source feeds its bus in any maximum regime."),
    "min": Message("No source feeds its bus in any minimum regime."),
}
_SOMETIMES_DEAD = Message(
    "In some scenarios no source feeds this equipment. It was verified in the others alone."
)


def items_to_check(
    levels: Sequence[Levels], rules: Sequence[Rule], notes: Notes, others: Sequence[Scenario] = ()
) -> Items:
    """The study's items, by item and then by scenario.

    `others` are its scenarios that were not asked for. An item that serves only in those is left out.
    But one that serves in the min cases alone of those asked for stays, as its withstand is open.
    """
    device_rules = tuple(rule for rule in rules if rule.id in DEVICE_RULES)
    every = replace(_every_item_in_every_scenario(levels), device_rules=device_rules)
    has_max_rules = every.of_kinds({kind for rule in rules if rule.case == "max" for kind in rule.applies_to})
    # Most cables and fuses have no use for a min case.
    has_min_rules = np.isin(
        every.id, every.id[may_concern(every, [rule for rule in rules if rule.case == "min"])]
    )
    active = _in_service(every)
    live = active & _supplied(every)
    parts = [
        _rows_of_case(every, "max", has_max_rules | ~has_min_rules, active, live, notes),
        _rows_of_case(every, "min", has_min_rules, active, live, notes),
    ]
    rows, obstacle = (np.concatenate(columns) for columns in zip(*parts, strict=True))
    in_min_case = np.arange(len(rows)) >= len(parts[0][0])
    order = np.lexsort((every.scenario[rows], every.id[rows]))
    if others:
        idle = ~active[rows] | (every.in_min_case[rows] != in_min_case)
        elsewhere = idle & _serves_in(others, every.id[rows], in_min_case)
        only_min = every.in_min_case.all()
        shown = every.id[active & every.in_min_case & (has_min_rules | only_min)]
        withstand_open = elsewhere & ~in_min_case & np.isin(every.id[rows], shown)
        if only_min:
            obstacle[withstand_open] = repeated(_MAX_LEFT_OUT, 1)
        if not every.in_min_case.any():
            notes.limit(_MIN_LEFT_OUT, every.table.names[rows[elsewhere & in_min_case]])
        order = order[(~elsewhere | withstand_open)[order]]
    return replace(every.take(rows[order]), in_min_case=in_min_case[order], obstacle=obstacle[order])


def _serves_in(scenarios: Sequence[Scenario], ids: Ints, in_min_case: Bools) -> Bools:
    """Whether each of these items is in service in one of the scenarios of its case."""
    serves = np.zeros(len(ids), dtype=bool)
    for scenario in scenarios:
        # Stations and routes, which follow the equipment, find the added entry.
        active = np.append(scenario.equipment.active, True)[np.minimum(ids, len(scenario.equipment))]
        serves |= active & (in_min_case == (scenario.case == "min"))
    return serves


def _every_item_in_every_scenario(levels: Sequence[Levels]) -> Items:
    versions = {
        table: with_device_figures(table) for table in dict.fromkeys(one.scenario.equipment for one in levels)
    }
    equipment = [_with_incomer_delays(versions[one.scenario.equipment], one.scenario) for one in levels]
    stations = station_tables(levels)
    routes = route_tables(levels, chain(equipment[0].names, stations[0].names))
    by_scenario = list(zip(equipment, stations, routes, strict=True))
    count = sum(map(len, by_scenario[0]))
    scenario = np.repeat(np.arange(len(levels)), count)
    in_min_case = np.array([one.scenario.case == "min" for one in levels])[scenario]
    # Most scenarios share their equipment, which is held once.
    parts = [table for tables in by_scenario for table in tables if len(table) or table is equipment[0]]
    distinct = list(dict.fromkeys(parts))
    start = dict(zip(distinct, np.cumsum([0, *map(len, distinct)]), strict=False))
    table = Table.joined(distinct).take(
        np.concatenate([start[part] + np.arange(len(part)) for part in parts])
    )
    ids = np.tile(np.arange(count), len(levels))
    return Items(levels, table, ids, scenario, in_min_case, repeated(None, len(ids)))


def _with_incomer_delays(equipment: Equipment, scenario: Scenario) -> Equipment:
    if not equipment.given(Equipment.short_time_delay_s).any():
        return equipment
    return equipment.with_columns({Equipment.incomer_delay_s: incomer_delays_s(scenario)})


def _in_service(items: Items) -> Bools:
    """With its element out of service, a neutral has no duty, and nor has any item in a min case."""
    active = items.table.active
    neutrals = items.of_kinds(items.levels[0].scenario.packs.kinds_where("duty", "neutral"))
    for levels, rows in items.by_scenario(np.flatnonzero(items.in_min_case | neutrals)):
        active[rows] &= ~element_is_out(levels.scenario, items.table.take(rows))
    return active


def _supplied(items: Items) -> Bools:
    supplied = np.zeros(len(items), dtype=bool)
    for levels, rows in items.by_scenario():
        near, far = items.bus[rows], far_side_of_coupler(levels.scenario, items.table.take(rows))
        # A given level of 0 is a dead bus too, unless its earth fault says otherwise: then it is a slip.
        fed = levels.energised & (levels.ikss_ka("3ph", np.arange(len(levels.scenario.buses))) != 0)
        if len(at_zero := np.flatnonzero(levels.energised & ~fed)):
            fed[at_zero] = levels.ikss_ka("1ph", at_zero) > 0
        supplied[rows] = fed[near] | (fed[far] & (far >= 0))
    return supplied


def _rows_of_case(
    every: Items, case: str, concerned: Bools, active: Bools, live: Bools, notes: Notes
) -> tuple[Ints, Texts]:
    """The live rows of one case and their obstacles. An item that has none keeps one row, with the cause."""
    of_case = every.in_min_case == (case == "min")
    judged = concerned & of_case & live
    covered = np.isin(every.id, every.id[judged])
    notes.warn(_SOMETIMES_DEAD, every.table.names[covered & of_case & active & ~live])
    left_out = np.flatnonzero(concerned & ~covered)
    kept = left_out[highest_of_each(every.id[left_out], active[left_out], of_case[left_out])]
    obstacles = repeated((_NEVER_IN_SERVICE if of_case.any() else _NO_REGIME)[case], len(kept))
    obstacles[(active & of_case)[kept]] = repeated(_NEVER_FED[case], 1)
    rows = np.flatnonzero(judged)
    return np.concatenate([rows, kept]), np.concatenate([repeated(None, len(rows)), obstacles])
