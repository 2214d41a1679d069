"""What the document of `hosting` holds: a heat map of buses by horizons, and the figures on the diagram."""

from math import log
from operator import itemgetter
from typing import Any

from sccverify.messages import Message
from sccverify.planning.hosting import Hosting
from sccverify.report import figures
from sccverify.rows import Row, Rows, grouped

NAME, TITLE = "hosting", Message("Room for new plant")

# From little room to much. The scale is logarithmic, since buses of all voltages share it.
_SHADES = ("#eef4fa", "#d3e3f3", "#aecbe8", "#82add8", "#4a7fb8", "#2f6098", "#1f3d5c")
_FIRST_DARK_SHADE = 4
_MOST_BUSES_ON_PAPER = 300
_MOST_SUBSTATIONS_DRAWN = {True: 12, False: 60}  # on paper, and on the page
_MOST_HORIZONS_IN_A_LABEL = 4
_TALLEST_DIAGRAM_MM = 215


def content(answer: Hosting, language: str, on_paper: bool) -> dict[str, Any]:
    sizes = [row["mva"] for row in answer.hosting if row["mva"]]
    least, most = min(sizes, default=1.0), max(sizes, default=1.0)
    by_bus = list(answer.by_bus().values())
    shown = by_bus[: _MOST_BUSES_ON_PAPER if on_paper else None]
    reasons = {row["reason"]: None for rows in shown for row in rows if row["reason"] and row["mva"] != 0}
    numbers = {reason: number for number, reason in enumerate(reasons, start=1)}

    def cell(row: Row) -> Row:
        looks: Row = {
            "figure": figures.as_given(row["mva"], language),
            "remark": numbers.get(row["reason"]),
            "shade": None,
        }
        if row["mva"]:
            share = log(row["mva"] / least) / log(most / least) if most > least else 0.5
            looks["shade"] = min(int(share * len(_SHADES)), len(_SHADES) - 1)
        return row | looks

    drawn, left_out = _diagrams(answer, language, _MOST_SUBSTATIONS_DRAWN[on_paper])
    return {
        "plant": answer.plant,
        "figures": answer.figures,
        "buses": [{"cells": list(map(cell, rows)), "limits": _limits(rows)} for rows in shown],
        "buses_left_out": len(by_bus) - len(shown),
        "remarks": list(reasons),
        "shades": [(shade, number >= _FIRST_DARK_SHADE) for number, shade in enumerate(_SHADES)],
        "scale": [figures.as_given(size, language) for size in (least, most)] if sizes else [],
        "diagrams": drawn,
        "substations_left_out": left_out,
    }


def _limits(rows: list[Row]) -> list[Row]:
    """Each limiting check once, with the horizons at which it is the one."""
    by_check = grouped((row for row in rows if row["limited_by"]), itemgetter("limited_by", "rule"))
    return [
        {"item": item, "rule": rule, "horizons": [row["horizon"] for row in own if len(own) < len(rows)]}
        for (item, rule), own in by_check.items()
    ]


def _diagrams(answer: Hosting, language: str, most: int) -> tuple[list[Row], int]:
    from sccverify.report.diagram import diagrams_of
    from sccverify.report.diagram.network import Bus, Network, elements_of

    by_bus, table, buses = answer.by_bus(), answer.scenarios[0].buses, []
    for place, name in enumerate(table.names.tolist()):
        rows = by_bus.get(name, [])
        rows = rows if len(rows) <= _MOST_HORIZONS_IN_A_LABEL else [rows[0], rows[-1]]
        sizes = (figures.as_given(row["mva"], language) + " MVA" * (row["mva"] is not None) for row in rows)
        lines = tuple(f"{row['horizon']}: {size}" for row, size in zip(rows, sizes, strict=True))
        there = all(scenario.buses.active[place] for scenario in answer.scenarios)
        buses.append(
            Bus(name, table.substation[place], float(table.un_kv[place]), None, None, there, figures=lines)
        )
    network = Network(buses, elements_of(answer.scenarios, language), language)
    stations = list(dict.fromkeys(bus.substation for bus in buses if bus.figures))
    whole = diagrams_of(network) if len({bus.substation for bus in buses}) <= most else []
    drawn = whole if len(whole) == 1 else diagrams_of(network, stations[:most])
    return [one.on_paper(_TALLEST_DIAGRAM_MM) for one in drawn], 0 if drawn is whole else len(stations[most:])


def summary(answer: Hosting, language: str) -> list[tuple[str, str]]:
    return [(Message("New plant"), answer.figures)]


def tables(answer: Hosting) -> dict[str, tuple[Message, Rows]]:
    headings = {one.horizon: Message("{horizon}, MVA", horizon=one.horizon) for one in answer.scenarios}
    wide = [
        {"bus": bus, "un_kv": rows[0]["un_kv"]} | {headings[row["horizon"]]: row["mva"] for row in rows}
        for bus, rows in answer.by_bus().items()
    ]
    return {
        "": (Message("Buses by horizon"), Rows.of(wide, ["bus", "un_kv", *headings.values()])),
        "limits": (
            Message("Limits"),
            Rows.of(answer.hosting, ("bus", "horizon", "mva", "limited_by", "rule", "reason")),
        ),
    }
