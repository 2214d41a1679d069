"""The currents of each bus, a line for each horizon and regime."""

from collections.abc import Sequence
from operator import itemgetter
from typing import Any

import numpy as np

from sccverify.messages import Notes
from sccverify.report import figures
from sccverify.report.calculation import Calculator
from sccverify.report.pdf.checks import governing_first
from sccverify.report.pdf.volumes import Index, Volume, excerpt
from sccverify.rows import Row, Rows, grouped
from sccverify.study import FAULTS
from sccverify.study.elements.feeder import Feeders
from sccverify.verdict import WORST_FIRST

_MOST_LINES = 400
_MOST_LINES_IN_A_SUMMARY = 100
_MOST_BUSES = 60
_MOST_REASONS = 20
_FIGURE_WIDTH = 6
_HIGHEST_OF_ALL_FAULTS = ("ip_ka", "ib_ka", "idc_ka", "ik_ka", "ith_ka")


def buses_to_print(index: Index, volume: Volume) -> Rows:
    """The buses whose currents are printed. Of too many, the worst verdicts, then the highest currents."""
    lines = _MOST_LINES_IN_A_SUMMARY if volume.kind == "summary" else _MOST_LINES
    most = min(_MOST_BUSES, max(1, lines // len(index.verification.scenarios)))
    ranks = {verdict: rank for rank, verdict in enumerate(WORST_FIRST)}
    urgency = [ranks.get(verdict, len(ranks)) for verdict in volume.buses.column("verdict")]
    order = np.lexsort((-np.nan_to_num(volume.buses.column("ikss_ka")), urgency))
    return volume.buses.where(np.sort(order[:most]))


def currents(index: Index, volume: Volume, buses: Rows, language: str) -> dict[str, Any]:
    by_bus = [(bus, list(index.rows("currents", "bus", [bus["bus"]]))) for bus in buses]
    rows = [row for _, of_bus in by_bus for row in of_bus]
    reasons = Notes()
    for row in (row for row in rows if row["reason"]):
        reasons.assume(row["reason"], [row["bus"]])
    present = {row["fault"] for row in rows}
    faults = [fault for fault in FAULTS if fault in present]
    return {
        "faults": faults,
        "buses": [{**bus, "lines": _lines(own, faults, language)} for bus, own in by_bus],
        "left_out": len(volume.buses) - len(buses),
        "reasons": excerpt(reasons.assumptions, _MOST_REASONS),
    }


def derivations(index: Index, worked: Sequence[Row], calculator: Calculator, full: bool) -> list[Row]:
    """The currents of one bus, or in `full` of each, from its impedances: those of its worst worked check.

    A bus that a feeder stands at comes last, as its current is little more than the operator's figure.
    """
    results = index.verification
    fed = set(results.scenarios[0].feeders.text(Feeders.bus))

    def interest(entry: Row) -> tuple[object, ...]:
        check = entry["check"]
        of_phases = results.rulebook.by_id[check["rule"]].duty == "phase"
        return not of_phases, check["verdict"] != "fail" and entry["bus"] in fed

    by_bus: dict[str, Row] = {}
    ranked = (worked[position] for position in governing_first([entry["check"] for entry in worked]))
    for entry in sorted((entry for entry in ranked if entry["check"]["fault"]), key=interest):
        by_bus.setdefault(entry["bus"], entry["check"])
    return [
        {
            **{"bus": duty.bus, "horizon": duty.horizon, "regime": duty.regime, "fault": check["fault"]},
            "item": check["equipment"],
            "calculation": calculator.of_currents(duty.steps),
            "contributions": [
                (str(name), float(ka)) for name, ka in duty.contributions.get(check["fault"], ())
            ],
        }
        for check in list(by_bus.values())[: _MOST_BUSES if full else 1]
        for duty in results.trace_duties([check["position"]])[:1]
        if duty.steps and not duty.lines
    ]


def _as_columns(line: Row, faults: Sequence[str], language: str) -> str:
    """A line's figures as one text with tabs. WeasyPrint takes as long for a cell as for this line."""
    currents_ka = [*map(line["ikss_ka"].get, faults), *(line[column] for column in _HIGHEST_OF_ALL_FAULTS)]
    texts = [figures.number(current, language, 2) for current in currents_ka]
    texts = [text.rjust(_FIGURE_WIDTH, "\N{FIGURE SPACE}") for text in texts]
    power = figures.number(line["skss_mva"], language, 0 if (line["skss_mva"] or 0) >= 100 else 1)
    return "\t".join([*texts, power.rjust(_FIGURE_WIDTH, "\N{FIGURE SPACE}")])


def _lines(rows: Sequence[Row], faults: Sequence[str], language: str) -> list[Row]:
    lines = map(_line, grouped(rows, itemgetter("horizon", "regime")).values())
    return [line | {"text": _as_columns(line, faults, language)} for line in lines]


def _highest(currents_ka: Sequence[float | None]) -> float | None:
    """The 0 of a fault with no path is not the highest of currents that are unknown."""
    return max(filter(None, currents_ka), default=None if None in currents_ka else 0.0)


def _line(faults: Sequence[Row]) -> Row:
    highest = {column: _highest([row[column] for row in faults]) for column in _HIGHEST_OF_ALL_FAULTS}
    return {
        "horizon": faults[0]["horizon"],
        "regime": faults[0]["regime"],
        "ikss_ka": {row["fault"]: row["ikss_ka"] for row in faults},
        "skss_mva": next((row["skss_mva"] for row in faults if row["fault"] == "3ph"), None),
        **highest,
    }
