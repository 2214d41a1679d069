"""The equipment schedule, and the checks that a document works out."""

from collections.abc import Callable, Iterable, Sequence
from math import inf
from operator import itemgetter

import numpy as np

from sccverify.report import figures
from sccverify.report.calculation import Calculator
from sccverify.report.data_tables import families
from sccverify.report.pdf.volumes import Index
from sccverify.rows import Row, Rows, grouped
from sccverify.rulebook import Rule
from sccverify.rulebook.variables.duties import DEVICE_PREFIX
from sccverify.verdict import rank_of, worst_first

_MOST_RULES_IN_A_SCHEDULE = 7
_CASE = ("rule", "horizon", "regime", "fault", "situation", "verdict", "reason")


def items_with_checks(index: Index, equipment: Rows) -> list[Row]:
    """The items. `checks` has the worst of each rule, and `since` the first horizon with its verdict."""
    items = []
    for item in equipment:
        by_rule = _checks_by_rule(index, item)
        items.append(
            {
                "note": None,
                **item,
                "remedies": [remedy["text"] for remedy in item["remedies"] or ()],
                "checks": [_worst(checks, index.horizons) for checks in by_rule],
                "every_check": [check for checks in by_rule for check in checks],
            }
        )
    return items


def by_substation(index: Index, items: Sequence[Row]) -> dict[str, list[Row]]:
    """The items of each substation, bus by bus in the order of the study."""
    order = {name: row for row, name in enumerate(index.verification.scenarios[0].equipment.names)}
    items = sorted(
        items, key=lambda item: (index.bus_rows([item["bus"]]).tolist(), order.get(item["name"], inf))
    )
    return grouped(items, itemgetter("substation"))


def worked_checks(
    index: Index, items: Sequence[Row], calculator: Calculator, full: bool, numbers: Iterable[str]
) -> list[Row]:
    """The calculations to print. Items that would read the same share one; `numbers` names theirs."""
    chosen = [(item, check) for item in items for check in _to_work_out(index, item, full)]
    workings = index.verification.work_out([check["position"] for _, check in chosen])
    free_numbers = iter(numbers)
    entries: dict[str, Row] = {}
    for (item, check), worked in zip(chosen, workings, strict=True):
        if worked is None:
            continue
        key = repr([calculator.of_check(check, worked), *map(check.get, _CASE)])
        if key not in entries:
            number = next(free_numbers)
            calculation = calculator.of_check(check, worked, number)
            entries[key] = {
                "number": number,
                "names": [],
                "bus": item["bus"],
                "buses": [],
                "devices": [],
                "check": check,
                "calculation": calculation,
            }
        entry = entries[key]
        entry["names"].append(item["name"])
        reads_device = any(step.symbol.startswith(DEVICE_PREFIX) for step in worked.steps)
        for part, name in (("buses", item["bus"]), ("devices", reads_device and _device(index, item, check))):
            if name and name not in entry[part]:
                entry[part].append(name)
        item["numbers"][check["rule"]] = entry["number"]
    return list(entries.values())


def _device(index: Index, item: Row, check: Row) -> str:
    """The fuse or breaker that protects the item in the check's scenario."""
    case = check["horizon"], check["regime"]
    equipment = next(
        one for one in index.verification.scenarios if (one.horizon, one.regime) == case
    ).equipment
    return "".join(equipment.protected_by_name[equipment.names == item["name"]])


def _to_work_out(index: Index, item: Row, full: bool) -> list[Row]:
    """Every failing check at its first failing horizon, and the governing short-circuit check.

    An item that must also work at the least current has a second one, of the min regimes.
    """
    worst = [
        check for check in item["checks"] if check["demand"] is not None and check["capacity"] is not None
    ]
    at_horizon = grouped(item["every_check"], itemgetter("rule", "horizon"))
    failing = [
        min(at_horizon[check["rule"], check["since"]], key=itemgetter("rank"))
        for check in worst
        if check["verdict"] == "fail"
    ]
    if full:
        return [*failing, *(check for check in worst if check["verdict"] != "fail")]
    rules = index.verification.rulebook.by_id
    of_faults = [check for check in item["checks"] if check["rule"] and rules[check["rule"]].duty != "none"]

    def yields(check: Row) -> bool:
        """As for the item's verdict, a passed rating that may be used in full gives way."""
        return check["verdict"] == "pass" and not rules[check["rule"]].marginal

    offered, of_case = [check for check in of_faults or worst if check in worst], dict[bool, Row]()
    for check in (offered[position] for position in worst_checks_first(offered, yields)):
        of_case.setdefault(rules[check["rule"]].case == "min", check)
    return [*failing, *(check for check in of_case.values() if check["verdict"] != "fail")]


def schedules(items: Sequence[Row], rules: Sequence[Rule], language: str) -> list[Row]:
    """A table for each family of items: an item a row, and for each rule its duty beside its rating."""
    rules_of = {item["name"]: [check["rule"] for check in item["checks"] if check["rule"]] for item in items}
    tables = []
    for names in map(set, families(rules_of, _MOST_RULES_IN_A_SCHEDULE)):
        used = {rule for name in names for rule in rules_of[name]}
        shown = [rule for rule in rules if rule.id in used]
        tables.append(
            {
                "rules": [{"id": rule.id, "unit": rule.unit} for rule in shown],
                "rows": [
                    {**item, "cells": [_schedule_cell(item, rule, language) for rule in shown]}
                    for item in items
                    if item["name"] in names
                ],
            }
        )
    return tables


def _schedule_cell(item: Row, rule: Rule, language: str) -> Row | None:
    check = next((check for check in item["checks"] if check["rule"] == rule.id), None)
    if check is None:
        return None
    return {
        "verdict": check["verdict"],
        "text": " / ".join(figures.pair(check["demand"], check["capacity"], language, digits=3)),
        "number": item["numbers"].get(rule.id),
    }


def rules_used(index: Index, equipment: Rows) -> list[Rule]:
    checks = index.positions("checks", "equipment", equipment.column("name"))
    used = set(index.verification.checks.column("rule")[checks])
    return [rule for rule in index.verification.rulebook.rules if rule.id in used]


def numbered_rules(rules: Iterable[Rule], language: str) -> dict[str, Row]:
    """The rules by id, each with its number in the report. Those that read the same share a number."""
    numbers: dict[tuple[str, str], int] = {}
    return {
        rule.id: {
            "number": numbers.setdefault((rule.title(language), rule.clause), len(numbers) + 1),
            **{"id": rule.id, "title": rule.title(language), "clause": rule.clause},
        }
        for rule in rules
    }


def _checks_by_rule(index: Index, item: Row) -> list[list[Row]]:
    positions = index.positions("checks", "equipment", [item["name"]])
    checks = [
        {**check, "position": position, "governs": position == item["check"]}
        for check, position in zip(
            index.verification.checks.where(positions), positions.tolist(), strict=True
        )
    ]
    for rank, position in enumerate(governing_first(checks)):
        checks[position]["rank"] = rank
    return list(grouped(checks, itemgetter("rule")).values())


def _worst(checks: Sequence[Row], horizons: Sequence[str]) -> Row:
    worst = min(checks, key=itemgetter("rank"))
    alike = {check["horizon"] for check in checks if check["verdict"] == worst["verdict"]}
    return {**worst, "since": next((horizon for horizon in horizons if horizon in alike), None)}


def worst_checks_first(checks: Sequence[Row], yields: Callable[[Row], bool] = lambda _: False) -> list[int]:
    """The positions of these rows by `worst_first`, and in a tie by their demand."""
    verdict = np.array([rank_of(check["verdict"]) for check in checks])
    # A row shows no utilisation where the capacity is 0, which is the worst of all.
    share = np.array([inf if check["utilisation"] is None else check["utilisation"] for check in checks])
    demand = np.array([check["demand"] or 0 for check in checks])
    return worst_first(verdict, share, demand, yields=np.fromiter(map(yields, checks), bool)).tolist()


def governing_first(checks: Sequence[Row]) -> list[int]:
    return worst_checks_first(checks, yields=lambda check: not check["governs"])
