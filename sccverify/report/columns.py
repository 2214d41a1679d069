"""The columns of the result tables as the workbook and the HTML page show them: headings and wording."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import TYPE_CHECKING, Any

from sccverify.messages import Message, translate
from sccverify.report import figures

if TYPE_CHECKING:
    from sccverify.planning.answer import Answer
    from sccverify.study import Study
    from sccverify.verify.verification import Verification

HEADINGS: dict[str, str] = {
    "name": Message("Equipment"),
    "equipment": Message("Equipment"),
    "kind": Message("Kind"),
    "bus": Message("Bus"),
    "substation": Message("Substation"),
    "type": Message("Type"),
    "id": Message("Type"),
    "verdict": Message("Verdict"),
    "utilisation": Message("Utilisation"),
    "rule": Message("Rule"),
    "rule_title": Message("Check"),
    "clause": Message("Clause"),
    "horizon": Message("Horizon"),
    "regime": Message("Regime"),
    "fault": Message("Fault"),
    "demand": Message("Demand"),
    "capacity": Message("Capacity"),
    "unit": Message("Unit"),
    "reason": Message("Reason"),
    "situation": Message("Duty"),
    "first_failing_horizon": Message("Fails from"),
    "headroom_ka": Message("Headroom, kA"),
    "remedies": Message("Remedies"),
    "remedy": Message("Remedy"),
    "fill_in": Message("Fields to fill in"),
    "table": Message("Table"),
    "row": Message("Name"),
    "field": Message("Field"),
    "value": Message("Value"),
    "note": Message("Note"),
    "rank": Message("Rank"),
    "year": Message("Year"),
    "limited_by": Message("Limited by"),
    "source": Message("Source"),
    "used_by": Message("Used by"),
    "near_generator": Message("Near to generator"),
    "motor_share": Message("Motors' share"),
    "change": Message("Change"),
    "old_verdict": Message("Verdict before"),
    "new_verdict": Message("Verdict now"),
    "old_utilisation": Message("Utilisation before"),
    "new_utilisation": Message("Utilisation now"),
    "old_failing_year": Message("Failed from"),
    "new_failing_year": Message("Fails from"),
    "old_ikss_ka": Message("I″k before, kA"),
    "new_ikss_ka": Message("I″k now, kA"),
    "ib_asym_ka": Message("Ib asymmetrical, kA"),
    "closed": Message("Closed"),
    "open": Message("Open switches"),
    "text": Message("Instruction"),
    "step": Message("Step"),
    "price": Message("Price"),
    "yearly_cost": Message("Each year"),
    "cost": Message("Present value"),
    "clears": Message("Clears"),
    "spares": Message("Replacements spared"),
    "measures": Message("Measures"),
    "replaced": Message("Replaced"),
    "unresolved": Message("Unresolved"),
    "mva": "MVA",
    "un_kv": "Un, kV",
    "ikss_ka": "I″k, kA",
    "ip_ka": Message("ip, kA"),
    "ib_ka": Message("Ib, kA"),
    "idc_ka": Message("idc, kA"),
    "ik_ka": "Ik, kA",
    "ith_ka": Message("Ith, kA"),
    "ike_ka": "I″kE, kA",
    "skss_mva": "S″k, MVA",
    "r1_ohm": "R1, Ω",
    "x1_ohm": "X1, Ω",
    "r0_ohm": "R0, Ω",
    "x0_ohm": "X0, Ω",
    "x_r": "X/R",
    "idc_percent": Message("idc, %"),
    "kappa": Message("κ"),
}


def heading(key: str, language: str) -> str:
    """A column that has no heading, such as a user's own, goes by its key."""
    return translate(HEADINGS.get(key, key), language)


def kind_titles(study: Study) -> dict[str, str]:
    return {name: kind.title for name, kind in study.packs.kinds.items()}


def wording(verification: Verification | Answer, key: str, language: str) -> Callable[[Any], str]:
    """Turns a cell of a text column into what the reader sees.

    `rule_title` and `clause` are further readings of the column `rule`.
    """
    rules, kinds = verification.rulebook.by_id, kind_titles(verification.study)
    readings: dict[str, Callable[[Any], str]] = {
        "verdict": figures.verdict_label,
        "old_verdict": figures.verdict_label,
        "new_verdict": figures.verdict_label,
        "kind": lambda kind: kinds.get(kind, kind),
        "fault": figures.fault_label,
        "situation": figures.situation_label,
        "change": figures.change_label,
        "rule_title": cache(lambda rule: rules[rule].title(language) if rule in rules else rule),
        "clause": lambda rule: rules[rule].clause if rule in rules else "",
        "near_generator": lambda near: Message("yes") if near else Message("no"),
        "remedies": lambda remedies: "\n".join(alternatives(remedies, language)),
    }
    read = readings.get(key, _as_text)
    return lambda cell: "" if cell is None else translate(read(cell), language)


def alternatives(remedies: Sequence[Mapping[str, Any]], language: str) -> list[str]:
    """The remedies' texts. Each is enough on its own, so all but the first begin with "Or"."""
    texts = [remedy["text"] for remedy in remedies]
    others = (Message("Or: {remedy}", remedy=text) for text in texts[1:])
    return [translate(text, language) for text in (*texts[:1], *others)]


def _as_text(cell: Any) -> str:
    if isinstance(cell, tuple | list):
        return ", ".join(cell)
    return cell if isinstance(cell, str) else str(cell)
