"""The results by bus: its level, its worst verdict, the item that limits it, and its weakest rating."""

import numpy as np

from sccverify.arrays import Floats, repeated
from sccverify.network.connectivity import coupled_groups
from sccverify.rows import Rows
from sccverify.study import Equipment
from sccverify.verdict import VERDICT_KEYS
from sccverify.verify.checks import Checks, worst_of_each
from sccverify.verify.duties.phase import takes_bay_duty
from sccverify.verify.groups import highest_of_each
from sccverify.verify.items import Items


def bus_rows(checks: Checks, headroom: Rows, bus_level_ka: Floats) -> Rows:
    """A bus's headroom is the least of its items' and of those on buses that couplers merge with it.

    It is unknown while one of them is not verifiable.
    """
    items = checks.items
    buses = items.levels[-1].scenario.buses
    bus = items.bus[checks.item]
    worst = worst_of_each(bus, checks.rows)
    verdict = repeated(None, len(buses))
    verdict[bus[worst]] = VERDICT_KEYS[checks.verdict[worst]]

    rise_ka = headroom.column("headroom_ka")
    scenarios = [levels.scenario for levels in items.levels]
    group = coupled_groups([scenario for scenario in scenarios if scenario.case == "max"] or scenarios)
    limiting = headroom.where(
        highest_of_each(group[items.bus[headroom.column("item")]], rise_ka < 0, np.isnan(rise_ka), -rise_ka)
    )
    limiting = limiting.where(limiting.column("headroom_ka") != np.inf)
    rows = limiting.column("item")
    headroom_ka, limited_by = np.full(len(buses), np.nan), repeated(None, len(buses))
    headroom_ka[group[items.bus[rows]]] = limiting.column("headroom_ka")
    limited_by[group[items.bus[rows]]] = items.table.names[rows]
    return Rows(
        {
            "bus": buses.names,
            "substation": buses.substation,
            "un_kv": buses.un_kv,
            "ikss_ka": np.fmax.reduce(bus_level_ka),
            "verdict": verdict,
            "headroom_ka": headroom_ka[group],
            "limited_by": limited_by[group],
        }
    )


def bus_rating_rows(items: Items, bus_level_ka: Floats) -> Rows:
    """For each bus and horizon, its level beside the lowest rating that must bear the whole of it."""
    scenarios = [levels.scenario for levels in items.levels]
    horizons = list(dict.fromkeys(scenario.horizon for scenario in scenarios))
    names = scenarios[0].buses.names
    level_ka = np.fmax.reduce(bus_level_ka.reshape(len(horizons), -1, len(names)), axis=1)

    rating_ka = _rating_ka(items)
    rated = np.flatnonzero(np.isfinite(rating_ka))
    place = items.bus[rated] * len(horizons) + items.scenario[rated] // (len(scenarios) // len(horizons))
    weakest = highest_of_each(place, -rating_ka[rated])
    weakest_ka, weakest_name = np.full(level_ka.size, np.nan), repeated(None, level_ka.size)
    weakest_ka[place[weakest]] = rating_ka[rated[weakest]]
    weakest_name[place[weakest]] = items.table.names[rated[weakest]]
    return Rows(
        {
            "bus": np.repeat(names, len(horizons)),
            "horizon": np.tile(np.array(horizons, dtype=object), len(names)),
            "ikss_ka": level_ka.T.ravel(),
            "weakest_rating_ka": weakest_ka,
            "weakest_equipment": weakest_name,
        }
    )


def _rating_ka(items: Items) -> Floats:
    table = items.table
    fields = items.levels[0].scenario.packs.fields
    switchgear = (*fields["breaking_ka"].kinds, *fields["short_circuit_ka"].kinds)
    exposed = items.of_kinds(switchgear) & ~items.in_min_case & ~items.obstructed
    exposed &= ~table.given(Equipment.let_through_i2t_ka2s) & ~table.given(Equipment.protected_by)
    for levels, rows in items.by_scenario(np.flatnonzero(exposed)):
        exposed[rows] = ~takes_bay_duty(levels.scenario, table.take(rows))
    ratings = [table.breaking_ka, table.short_time_ka, table.short_circuit_ka]
    return np.where(exposed, np.fmin.reduce(ratings), np.nan)
