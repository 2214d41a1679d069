"""The tables of the results: checks, equipment and the plan."""

from collections.abc import Mapping, Sequence

import numpy as np

from sccverify.arrays import Floats, Ints, Texts, repeated
from sccverify.rows import Row, Rows
from sccverify.rulebook import Verdict
from sccverify.study import FaultLevels, Scenario
from sccverify.study.fields import USER_PREFIX
from sccverify.verdict import VERDICT_KEYS, worst_first
from sccverify.verify.checks import Checks
from sccverify.verify.groups import highest_of_each
from sccverify.verify.items import Items
from sccverify.verify.verdicts import governing_checks


def or_none(texts: Texts) -> Texts:
    return np.where(texts == "", repeated(None, 1), texts)


def check_rows(checks: Checks) -> Rows:
    """The results' table `checks`, in the order of `checks`."""
    items, rows = checks.items, checks.rows
    judged = checks.verdict != Verdict.NOT_VERIFIABLE
    return Rows(
        {
            "equipment": items.table.names[checks.item],
            "rule": checks.of_rules([rule.id for rule in checks.rules]),
            "horizon": items.of_scenario("horizon")[checks.item],
            "regime": items.of_scenario("regime")[checks.item],
            "fault": np.where(judged, rows.column("fault"), ""),
            "demand": rows.column("demand"),
            "capacity": rows.column("capacity"),
            "unit": checks.of_rules([rule.unit for rule in checks.rules]),
            "utilisation": rows.column("utilisation"),
            "verdict": VERDICT_KEYS[checks.verdict],
            "reason": checks.reasons(np.arange(len(checks))),
            "situation": np.where(judged, rows.column("situation"), repeated(None, 1)),
            "fill_in": rows.column("fill_in"),
        }
    )


def equipment_rows(
    checks: Checks, check_rows: Rows, headroom: Rows, remedies: Mapping[int, Sequence[Row]]
) -> Rows:
    """One row for each item, worst first."""
    ids = checks.items.id
    headroom = headroom.where(highest_of_each(ids[headroom.column("item")], -headroom.column("headroom_ka")))
    governing = governing_checks(checks, headroom.column("item"))
    found, check = checks.rows.where(governing), check_rows.where(governing)
    chosen = checks.items.take(found.column("item"))
    items, count = chosen.table, int(ids.max(initial=-1)) + 1
    rows = Rows(
        {
            "name": items.names,
            "kind": items.kind,
            "bus": items.bus_name,
            "substation": _substations(chosen),
            "type": or_none(items.type),
            **{
                name: check.column(name)
                for name in ("verdict", "utilisation", "rule", "horizon", "regime", "reason")
            },
            "check": governing,
            "first_failing_horizon": _first_failing_horizons(checks, count)[chosen.id],
            "headroom_ka": _by_item(ids[headroom.column("item")], headroom.column("headroom_ka"), count)[
                chosen.id
            ],
            "remedies": _remedy_column(remedies, count)[chosen.id],
            "note": or_none(items.note),
            **{name: or_none(items.text(name)) for name in items.fields if name.startswith(USER_PREFIX)},
        }
    )
    return rows.where(worst_first(found.column("verdict"), found.column("utilisation")))


def plan_rows(equipment: Rows, scenarios: Sequence[Scenario]) -> Rows:
    """The failing items by the horizon from which they fail, then by how much."""
    years = {scenario.horizon: scenario.year for scenario in scenarios}
    failing = equipment.where(equipment.column("verdict") == Verdict.FAIL.key)
    order = {horizon: position for position, horizon in enumerate(years)}
    urgency = [order[horizon] for horizon in failing.column("first_failing_horizon")]
    failing = failing.where(np.argsort(urgency, kind="stable"))
    horizons = failing.column("first_failing_horizon")
    remedy = repeated(None, len(failing))
    for row, remedies in enumerate(failing.column("remedies")):
        remedy[row] = remedies[0]["text"] if remedies else None
    return Rows(
        {
            "rank": np.arange(1, len(failing) + 1),
            "equipment": failing.column("name"),
            "horizon": horizons,
            "year": np.array([years[horizon] for horizon in horizons], dtype=object),
            "utilisation": failing.column("utilisation"),
            "rule": failing.column("rule"),
            "remedy": remedy,
        }
    )


def _substations(items: Items) -> Texts:
    names = repeated("", len(items))
    for levels, rows in items.by_scenario():
        names[rows] = levels.scenario.buses.substation[items.bus[rows]]
    return names


def _first_failing_horizons(checks: Checks, count: int) -> Texts:
    items, failing = checks.items, checks.item[checks.verdict == Verdict.FAIL]
    first = failing[highest_of_each(items.id[failing], -items.scenario[failing])]
    horizons = repeated(None, count)
    horizons[items.id[first]] = items.of_scenario("horizon")[first]
    return horizons


def _by_item(items: Ints, values: Floats, count: int) -> Floats:
    column = np.full(count, np.nan)
    column[items] = values
    return column


def _remedy_column(remedies: Mapping[int, Sequence[Row]], count: int) -> Texts:
    column = repeated((), count)
    for item, found in remedies.items():
        column[item] = tuple(found)
    return column


def user_data(scenario: Scenario) -> list[dict[str, str]]:
    """The notes and `user_` columns of the network's elements. Those of equipment stand in its own table."""
    rows = []
    for name, table in scenario.tables.items():
        fields = [field for field in table.fields if field == "note" or field.startswith(USER_PREFIX)]
        if name == "equipment" or not fields:
            continue
        names = table.bus_name if isinstance(table, FaultLevels) else table.names
        for element, *cells in zip(names, *map(table.text, fields), strict=True):
            if own := {field: cell for field, cell in zip(fields, cells, strict=True) if cell != ""}:
                rows.append({"table": name, "name": element, **own})
    return rows
