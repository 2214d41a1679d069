"""What the document of `plan` holds: a few sentences, its timeline and its cost, beside replacing only."""

from typing import Any

from sccverify.messages import Message, translate
from sccverify.messages.languages import decimal_mark
from sccverify.planning.plan import Plan
from sccverify.report import figures
from sccverify.rows import Row, Rows

NAME, TITLE = "plan", Message("Plan of measures and replacements")

_KINDS = {"measure": Message("measure"), "replace": Message("replacement")}
_STEP_COLUMNS = ("horizon", "step", "kind", "type", "price", "yearly_cost", "cost", "clears")
_MOST_STEPS_ON_PAPER = 400
_SMALL_SUM = 1000


def content(plan: Plan, language: str, on_paper: bool) -> dict[str, Any]:
    horizons = list(dict.fromkeys(scenario.horizon for scenario in plan.scenarios))
    greatest = max(plan.cost or 0, plan.cost_of_replacing_only or 0)

    def sum_of(amount: float | None) -> str:
        return money(amount, plan.currency, language)

    def at_horizon(steps: list[Row], cost: float | None) -> Row:
        names = {kind: [step["name"] for step in steps if step["kind"] == kind] for kind in _KINDS}
        total = cost and sum(step["cost"] for step in steps)
        return {**names, "cost": sum_of(total) if total else None}

    def line(label: Message, steps: list[Row], cost: float | None) -> Row:
        costs = {kind: [step["cost"] for step in steps if step["kind"] == kind] for kind in _KINDS}
        return {
            "label": label,
            "cost": None if cost is None else sum_of(cost),
            "shares": {kind: round(100 * sum(costs[kind]) / greatest, 2) if cost else 0 for kind in _KINDS},
            "horizons": [at_horizon([s for s in steps if s["horizon"] == name], cost) for name in horizons],
        }

    most = _MOST_STEPS_ON_PAPER if on_paper else None
    shown, unverifiable = plan.steps[:most], plan.unverifiable[:most]
    return {
        "sentences": plan_in_short(plan, language),
        "verdict": _verdict(plan),
        "horizons": horizons,
        "lines": [
            line(Message("This plan"), plan.steps, plan.cost),
            line(Message("Replacing only"), plan.replacing_only["steps"], plan.cost_of_replacing_only),
        ],
        "steps": [
            step
            | {key: money(step[key], None, language) for key in ("cost", "price")}
            | {"yearly_cost": step["yearly_cost"] and money(step["yearly_cost"], None, language)}
            for step in shown
        ],
        "steps_left_out": len(plan.steps) - len(shown),
        "total": None if plan.cost is None else money(plan.cost, None, language),
        "priced": any(step["cost"] is not None for step in plan.steps),
        "currency": plan.currency,
        "discount_percent": float(plan.study.discount_percent),
        "trade_off": plan.trade_off,
        "unresolved": plan.why_unresolved,
        "unverifiable": [row | {"cost": sum_of(row["cost"])} for row in unverifiable],
        "unverifiable_left_out": len(plan.unverifiable) - len(unverifiable),
        "suggestions": [
            row | {"spares": row["spares"] and sum_of(row["spares"])} for row in plan.suggestions
        ],
    }


def _verdict(plan: Plan) -> str:
    if plan.unresolved:
        return "fail"
    return "not_verifiable" if plan.unverifiable else "pass" if plan.complete else "marginal"


def summary(plan: Plan, language: str) -> list[tuple[str, str]]:
    currency: list[tuple[str, str]] = [(Message("Currency"), plan.currency)] if plan.currency else []
    return [*(("", sentence) for sentence in plan_in_short(plan, language)), *currency]


def tables(plan: Plan) -> dict[str, tuple[Message, Rows]]:
    def steps(rows: list[Row]) -> Rows:
        worded = [row | {"step": row["name"], "kind": _KINDS[row["kind"]]} for row in rows]
        return Rows.of(worded, _STEP_COLUMNS)

    unresolved = Rows.of(
        plan.why_unresolved, ("equipment", "horizon", "verdict", "utilisation", "rule", "reason")
    )
    unverifiable = Rows.of(plan.unverifiable, ("equipment", "horizon", "rule", "cost", "reason"))
    suggestions = Rows.of(plan.suggestions, ("text", "spares", "clears"))
    found = {
        "steps": (Message("Plan"), steps(plan.steps)),
        "replacing-only": (Message("Replacing only"), steps(plan.replacing_only["steps"])),
        "unresolved": (Message("Unresolved items"), unresolved),
        "unverifiable": (Message("Not verifiable"), unverifiable),
        "suggestions": (Message("Further measures to consider"), suggestions),
    }
    if plan.trade_off:
        options = [
            option | {"measures": [f"{one['name']} ({one['horizon']})" for one in option["measures"]]}
            for option in plan.trade_off
        ]
        found["trade-off"] = Message("Trade-off"), Rows.of(options, ("measures", "replaced", "unresolved"))
    return found


def money(amount: float | None, currency: str | None, language: str) -> str:
    if amount is None:
        return figures.UNKNOWN
    decimals = 0 if amount >= _SMALL_SUM or amount == round(amount) else 2
    digits = f"{amount:,.{decimals}f}".replace(",", "\N{NO-BREAK SPACE}").replace(".", decimal_mark(language))
    return f"{digits} {currency}" if currency else digits


def plan_in_short(plan: Plan, language: str) -> list[str]:
    measures = sum(step["kind"] == "measure" for step in plan.steps)
    said: list[str] = []
    if plan.unverifiable:
        said.append(
            Message(
                "This plan is not the whole answer. Items that are not verifiable, and may need replacing "
                "too: {count}.",
                count=len(plan.unverifiable),
            )
        )
    if not plan.steps and not plan.unresolved:
        said.append(
            Message("No other item fails at any horizon.")
            if plan.unverifiable
            else Message("No item fails at any horizon, so nothing needs to be done.")
        )
    else:
        said.append(
            Message(
                "Measures: {measures}. Items replaced: {replaced}. Items left unresolved: {unresolved}.",
                measures=measures,
                replaced=len(plan.steps) - measures,
                unresolved=len(plan.unresolved),
            )
        )
    if plan.steps and plan.cost is not None:
        cost, alone = (
            money(one, plan.currency, language) for one in (plan.cost, plan.cost_of_replacing_only)
        )
        said.append(
            Message("Its present value is {cost}, the least possible.", cost=cost)
            if plan.complete
            else Message("Its present value is {cost}.", cost=cost)
        )
        if plan.cost_of_replacing_only is not None:
            said.append(Message("Replacing only would cost {cost}.", cost=alone))
    at_stake = [row["cost"] for row in plan.unverifiable]
    if at_stake and None not in at_stake:
        cost = money(sum(at_stake), plan.currency, language)
        said.append(Message("Replacing the items that are not verifiable would add {cost}.", cost=cost))
    if (more := len(plan.replacing_only["unresolved"]) - len(plan.unresolved)) > 0:
        said.append(Message("Further items that replacing only would leave unresolved: {count}.", count=more))
    if plan.reason:
        said.append(Message("Not complete. {reason}", reason=plan.reason))
    return [translate(sentence, language) for sentence in said]
