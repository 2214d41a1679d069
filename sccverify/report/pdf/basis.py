"""What the verification rests on: method, voltage factors, scenarios and the operator's figures."""

from collections.abc import Sequence
from operator import itemgetter
from typing import Any

import numpy as np
from markupsafe import Markup

from sccverify.messages import Note
from sccverify.report import figures
from sccverify.report.notation import Notation
from sccverify.report.pdf.checks import worst_checks_first
from sccverify.report.pdf.given import GivenData
from sccverify.report.pdf.volumes import Index, Volume, excerpt
from sccverify.report.quantities import head_of, symbol_of, value_text
from sccverify.rows import Row
from sccverify.study import FieldSpec, Scenario, fields_of

_MOST_CHANGES = 30
_MOST_FEEDERS = 30
_MOST_NOTES = 200


def basis(
    index: Index, given: GivenData, volume: Volume, notation: Notation, worked: Sequence[Row]
) -> dict[str, Any]:
    results = index.verification
    levels_given = results.scenarios[0].levels_given
    elements = given.elements(volume)
    here = given.names_in(volume)
    # Where the list is cut, the changes to the document's own elements are kept.
    changes = sorted(given.tables["changes"], key=lambda change: change["element"] not in here)
    changes = [change | {"text": _change_text(change, given, notation)} for change in changes]
    assumptions = _weightiest_first(given.notes_for(volume, results.assumptions), worked)
    return {
        **{setting: getattr(results.study, setting) for setting in fields_of("settings")},
        "levels_given": levels_given,
        "voltage_factors": [] if levels_given else _voltage_factors(index, volume),
        "horizons": _horizons(results.scenarios, given.dated_rows, changes),
        "regimes": _regimes(results.scenarios, changes),
        # A substation with no feeder of its own is fed by those of the whole study.
        "feeders": excerpt(elements["feeders"] or given.tables["feeders"], _MOST_FEEDERS),
        "levels": excerpt(elements["fault_levels"], _MOST_FEEDERS),
        "amendments": [amendment._asdict() for amendment in results.rulebook.amendments],
        "assumptions": excerpt([entry["note"] for entry in assumptions], _MOST_NOTES),
        "assumption_uses": [entry["numbers"] for entry in assumptions[:_MOST_NOTES]],
        "warnings": excerpt(
            sorted(given.notes_for(volume, results.warnings), key=lambda note: not note.may_change_verdict),
            _MOST_NOTES,
        ),
    }


def _change_text(change: Row, given: GivenData, notation: Notation) -> str:
    spec = given.spec(given.table_of(change), change["field"]) or FieldSpec(change["field"], "any")
    value = figures.with_unit(value_text(spec, change.get("value"), notation.language), spec.unit)
    sign = "\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}" if symbol_of(spec) else ": "
    return Markup("{}{}{}").format(head_of(spec, notation), sign, value)


def _weightiest_first(assumptions: Sequence[Note], worked: Sequence[Row]) -> list[Row]:
    """Those that enter a worked check come first, in the order of how near that check is to failing."""
    by_weight = [worked[position] for position in worst_checks_first([entry["check"] for entry in worked])]
    entries = []
    for note in assumptions:
        ranks = [
            rank for rank, entry in enumerate(by_weight) if note.message in entry["calculation"].assumptions
        ]
        entries.append((min(ranks, default=len(worked)), note, [by_weight[rank]["number"] for rank in ranks]))
    return [{"note": note, "numbers": numbers} for _, note, numbers in sorted(entries, key=itemgetter(0))]


def _voltage_factors(index: Index, volume: Volume) -> list[Row]:
    """The factors that served at each nominal voltage: several, where a bus has its own."""
    rows = index.bus_rows(volume.buses.column("bus"))
    factors: dict[float, dict[str, set[float]]] = {}
    for scenario in index.verification.scenarios:
        pairs = np.column_stack([scenario.buses.un_kv, scenario.voltage_factors()])[rows]
        for un_kv, factor in np.unique(pairs, axis=0).tolist():
            factors.setdefault(un_kv, {"max": set(), "min": set()})[scenario.case].add(factor)
    return [
        {"un_kv": un_kv, "max": sorted(cases["max"]), "min": sorted(cases["min"])}
        for un_kv, cases in sorted(factors.items(), reverse=True)
    ]


def _horizons(scenarios: Sequence[Scenario], dated: Sequence[Row], changes: Sequence[Row]) -> list[Row]:
    years = {scenario.horizon: scenario.year for scenario in scenarios}
    horizons = []
    for (name, year), year_before in zip(years.items(), [None, *years.values()], strict=False):
        now, before = _within_years(dated, year), _within_years(dated, year_before or year)
        # A change that names no horizon holds from the first.
        own = [
            row for row in changes if row.get("horizon", scenarios[0].horizon) == name and "regime" not in row
        ]
        horizons.append(
            {
                "name": name,
                "year": year,
                "added": [dated[position]["name"] for position in sorted(now - before)],
                "retired": [dated[position]["name"] for position in sorted(before - now)],
                "changes": excerpt(own, _MOST_CHANGES),
            }
        )
    return horizons


def _within_years(rows: Sequence[Row], year: int | None) -> set[int]:
    return {
        position
        for position, row in enumerate(rows)
        if year is None or row.get("from_year", year) <= year <= row.get("until_year", year)
    }


def _regimes(scenarios: Sequence[Scenario], changes: Sequence[Row]) -> list[Row]:
    return [
        {
            "name": name,
            "case": case,
            "changes": excerpt([row for row in changes if row.get("regime") == name], _MOST_CHANGES),
        }
        for name, case in {scenario.regime: scenario.case for scenario in scenarios}.items()
    ]
