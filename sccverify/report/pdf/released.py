"""The data that only the templates of version 1.0 read. It keeps users' copies of those working."""

import re
from collections.abc import Iterable, Mapping, Sequence
from math import ceil
from operator import itemgetter
from typing import Any

from sccverify.report.pdf.checks import items_with_checks
from sccverify.report.pdf.volumes import Excerpt, Index
from sccverify.rows import Row, Rows, grouped
from sccverify.rulebook import Line, Worked

_IDENTITY = ("equipment", "position")
_ITEM_HEADING = ("kind", "bus", "type", "verdict", "headroom_ka", "note")
_BARE_FIGURE = re.compile(r"[\d.?]*")
# The width of a table of input data, in characters.
_CHARACTERS_IN_A_LINE = 135
_WRAPPED_FROM = 30
_HEADER_WIDTH = 1.2  # its letters are wider than figures
_GAP = 2
_AIRINESS = 1.6
_PRINTED_LAST = ("in_service", "from_year", "until_year", "source", "note")


def add_to(
    content: Row, index: Index, equipment: Rows, elements: Mapping[str, Sequence[Row]], most_rows: int
) -> None:
    content["substations"] = _substation_checks(index, equipment)
    content["symbols"] = _symbols_used(content["substations"])
    content["record"]["tables"] = [_table(name, rows, most_rows) for name, rows in elements.items() if rows]


def _substation_checks(index: Index, equipment: Rows) -> list[Row]:
    """Substations with their items, bus by bus in the order of the study, each with `worked` added."""
    items = items_with_checks(index, equipment)
    governing = [(item, check) for item in items for check in item["checks"] if check["governs"]]
    workings = index.verification.work_out([check["position"] for _, check in governing])
    for item in items:
        item["worked"] = None
    for (item, check), worked in zip(governing, workings, strict=True):
        item["worked"] = worked and {"check": check, **_plain_working(worked)}

    def place(item: Row) -> tuple[list[int], str, str]:
        return index.bus_rows([item["bus"]]).tolist(), item["kind"], item["name"]

    items.sort(key=place)
    return [
        {"name": name, "equipment": _alike_merged(own)}
        for name, own in grouped(items, itemgetter("substation")).items()
    ]


def _alike_merged(items: Sequence[Row]) -> list[Row]:
    """Items that would be printed the same share one entry, which has all their names."""

    def wording(item: Row) -> str:
        checks = [{key: check[key] for key in check if key not in _IDENTITY} for check in item["checks"]]
        worked = item["worked"] and {**item["worked"], "check": None}
        return repr([checks, worked, *(item[column] for column in _ITEM_HEADING)])

    return [
        {**alike[0], "name": ", ".join(item["name"] for item in alike)}
        for alike in grouped(items, wording).values()
    ]


def _symbols_used(substations: Iterable[Row]) -> list[Row]:
    """Each symbol of the worked checks with its meaning and formulas, which the workings need not repeat."""
    workings = (item["worked"] for station in substations for item in station["equipment"] if item["worked"])
    formulas: dict[tuple[str, str], dict[str, None]] = {}
    for step in (step for worked in workings for step in worked["steps"]):
        formulas.setdefault((step["symbol"], step["meaning"]), {})[step["formula"]] = None
    return [
        {"symbol": symbol, "meaning": meaning, "formulas": list(filter(None, formulas[symbol, meaning]))}
        for symbol, meaning in sorted(formulas, key=lambda key: (key[0].casefold(), key))
    ]


def _plain_working(worked: Worked) -> dict[str, Any]:
    steps = [
        {
            "symbol": step.symbol,
            "meaning": step.meaning,
            "value": step.value if isinstance(step.value, str) else float(step.value),
            "unit": step.unit,
            "formula": step.formula,
            "origin": step.origin,
        }
        for step in worked.steps
    ]
    return {"demand": _stages(worked.demand), "capacity": _stages(worked.capacity), "steps": steps}


def _stages(line: Line) -> list[str]:
    """The formula, then its numbers, leaving out what is no more than the result again."""
    return [text for text in dict.fromkeys((line.formula, line.numbers)) if not _BARE_FIGURE.fullmatch(text)]


def _table(name: str, rows: Sequence[Row], most: int) -> Row:
    printed = [_in_reading_order(row) for row in rows[:most]]
    shown = Excerpt(printed, len(rows) - len(printed))
    return {"name": name, "count": len(rows), "shown": shown, **_columns(shown.rows)}


def _in_reading_order(row: Row) -> Row:
    return dict(sorted(row.items(), key=lambda cell: cell[0] in _PRINTED_LAST))


def _columns(rows: Sequence[Row]) -> Row:
    """The table's share of the page, and each field's of the table; no columns where they would not fit."""
    widths: dict[str, int] = {}
    for row in rows:
        for field, value in row.items():
            widths[field] = max(
                widths.get(field, ceil(_HEADER_WIDTH * len(field))), min(len(str(value)), _WRAPPED_FROM)
            )
    total = sum(widths.values()) + _GAP * len(widths)
    if total > _CHARACTERS_IN_A_LINE:
        return {"percent": 100, "columns": None}
    return {
        "percent": min(100, round(_AIRINESS * 100 * total / _CHARACTERS_IN_A_LINE)),
        "columns": [
            {"field": field, "percent": round(100 * (width + _GAP) / total, 2)}
            for field, width in widths.items()
        ],
    }
