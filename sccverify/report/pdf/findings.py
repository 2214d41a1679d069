"""What needs attention: failing and marginal items, missing data, and changes since the baseline."""

from typing import Any

import numpy as np

from sccverify.report.pdf.checks import items_with_checks
from sccverify.report.pdf.volumes import Excerpt, Index, Volume, excerpt, positions_by_key
from sccverify.rows import Row, Rows

_MOST_FINDINGS = 150
_MOST_FINDINGS_IN_A_SUMMARY = 40
_MOST_MARGINAL_IN_BRIEF = 10
_MOST_CHANGES = 100


def findings(index: Index, volume: Volume, detail: str) -> dict[str, Any]:
    most = _MOST_FINDINGS_IN_A_SUMMARY if volume.kind == "summary" else _MOST_FINDINGS
    verdicts = volume.equipment.column("verdict")
    failing = _most_urgent_first(index, volume.equipment.where(verdicts == "fail"))
    marginal = volume.equipment.where(verdicts == "marginal")
    gaps = _gaps(index, volume.equipment)
    return {
        "failing": _item_excerpt(index, failing, most),
        "marginal": _item_excerpt(index, marginal, _MOST_MARGINAL_IN_BRIEF if detail == "summary" else most),
        "gaps": excerpt(gaps, most),
        "items_with_gaps": len({name for gap in gaps for name in gap["names"]}),
        "baseline": _baseline(index, volume),
    }


def _most_urgent_first(index: Index, failing: Rows) -> Rows:
    """The failing items in the order of the replacement plan."""
    plan = index.rows("plan", "equipment", failing.column("name"))
    ranks = dict(zip(plan.column("equipment"), plan.column("rank"), strict=True))
    return failing.where(np.argsort([ranks[name] for name in failing.column("name")], kind="stable"))


def _item_excerpt(index: Index, equipment: Rows, most: int) -> Excerpt[Row]:
    shown = items_with_checks(index, equipment[:most])
    return Excerpt(shown, len(equipment) - len(shown))


def _gaps(index: Index, equipment: Rows) -> list[Row]:
    """Checks that could not be made, by reason; those of items that fail on another check too."""
    unproven = equipment.column("name")[np.isin(equipment.column("verdict"), ("fail", "not_verifiable"))]
    checks = index.rows("checks", "equipment", unproven)
    checks = checks.where(checks.column("verdict") == "not_verifiable")
    names, rules = checks.column("equipment"), checks.column("rule")
    rows = [
        {
            "reason": reason,
            "names": list(dict.fromkeys(names[positions])),
            "rules": list(dict.fromkeys(rules[positions])),
        }
        for reason, positions in positions_by_key(checks.column("reason")).items()
    ]
    return sorted(rows, key=lambda gap: -len(gap["names"]))


def _baseline(index: Index, volume: Volume) -> Row | None:
    comparison = index.verification.baseline
    if comparison is None:
        return None
    changes, levels = comparison.changes, comparison.fault_levels
    if volume.kind == "substation":
        changes = changes.where(changes.among("equipment", volume.equipment.column("name")))
        levels = levels.where(levels.among("bus", volume.buses.column("bus")))
    return {
        "old_verdict": comparison.old_verdict,
        "new_verdict": comparison.new_verdict,
        "inputs_changed": list(comparison.inputs_changed),
        "changes": excerpt(changes, _MOST_CHANGES),
        "fault_levels": excerpt(_largest_move_of_each_bus(levels), _MOST_CHANGES),
    }


def _largest_move_of_each_bus(levels: Rows) -> Rows:
    moves = np.nan_to_num(np.abs(levels.column("new_ikss_ka") - levels.column("old_ikss_ka")))
    largest: dict[str, int] = {}
    for position in np.argsort(-moves, kind="stable").tolist():
        largest.setdefault(levels.column("bus")[position], position)
    return levels.where(np.array(list(largest.values()), dtype=np.intp))
