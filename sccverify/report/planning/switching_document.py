"""What the document of `switching` holds: a page for the control room at each horizon, and the states."""

from typing import Any

from sccverify.messages import Message
from sccverify.planning.instruction import consequence, order, provisos, shortened
from sccverify.planning.switching import Switching
from sccverify.rows import Row, Rows

NAME, TITLE = "switching", Message("Permissible states of the switches")

_LINES_ON_A_PAGE = 14
_MOST_ROWS_ON_PAPER = 120
_MOST_COLUMNS = 16


def content(answer: Switching, language: str, on_paper: bool) -> dict[str, Any]:
    titles = {id: rule.title(language) for id, rule in answer.rulebook.by_id.items()}
    return {
        "horizons": [_horizon(found, titles) for found in answer.horizons],
        "most_rows": _MOST_ROWS_ON_PAPER if on_paper else None,
        "most_columns": _MOST_COLUMNS,
    }


def _horizon(found: Row, titles: dict[str, str]) -> Row:
    def worded(lines: list[Row]) -> list[Row]:
        return [
            line
            | {"order": order(line["closed"], line["open"])}
            | {"consequence": consequence(line | {"rule": titles.get(line["rule"], line["rule"])})}
            for line in lines
        ]

    pinned, given_up = shortened(found, _LINES_ON_A_PAGE)
    typed = set(found["closed_as_typed"])
    broken = [
        number
        for number, line in enumerate(pinned, start=1)
        if typed.issuperset(line["closed"]) and typed.isdisjoint(line["open"])
    ]
    return found | {
        "pinned": worded(pinned),
        "lines": worded(found["instructions"]),
        "given_up": given_up,
        "broken": broken,
    }


def summary(answer: Switching, language: str) -> list[tuple[str, str]]:
    lines: list[tuple[str, str]] = []
    for found in answer.horizons:
        count = Message("Largest permissible states: {count}.", count=len(found["states"]))
        lines += [(found["horizon"], text) for text in (*provisos(found), count)]
    return lines


def tables(answer: Switching) -> dict[str, tuple[Message, Rows]]:
    def table(key: str, *columns: str) -> Rows:
        rows = [{"horizon": found["horizon"]} | row for found in answer.horizons for row in found[key]]
        return Rows.of(rows, ("horizon", "closed", *columns))

    return {
        "states": (Message("Permissible states"), table("states", "utilisation", "limited_by", "rule")),
        "forbidden": (Message("Forbidden sets"), table("forbidden", "utilisation", "rule", "equipment")),
        "instructions": (Message("Operating instruction"), table("instructions", "open", "text")),
    }
