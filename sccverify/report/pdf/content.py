"""Everything that the templates of one document may see.

It is plain data only: through a path or an array, a user's template could reach files.
"""

from collections.abc import Sequence
from functools import cached_property
from itertools import count
from typing import Any

from markupsafe import Markup

from sccverify.report.calculation import Calculator
from sccverify.report.columns import kind_titles
from sccverify.report.conclusion import conclusion, first_failing_horizon, verdict_counts
from sccverify.report.data_tables import Symbol, Tabulator
from sccverify.report.diagram import Diagram, area_diagram, diagrams_of, network_of
from sccverify.report.diagram.network import Network
from sccverify.report.notation import HtmlNotation
from sccverify.report.options import ReportOptions
from sccverify.report.pdf import released
from sccverify.report.pdf.basis import basis
from sccverify.report.pdf.checks import (
    by_substation,
    items_with_checks,
    numbered_rules,
    rules_used,
    schedules,
    worked_checks,
)
from sccverify.report.pdf.currents import buses_to_print, currents, derivations
from sccverify.report.pdf.findings import findings
from sccverify.report.pdf.given import GivenData
from sccverify.report.pdf.plots import AXIS_END, level_panels, utilisation_bars
from sccverify.report.pdf.record import MOST_ROWS, record
from sccverify.report.pdf.title_page import title_page
from sccverify.report.pdf.volumes import (
    SUBSTATION_FOLDER,
    Index,
    Volume,
    excerpt,
    plan_volumes,
)
from sccverify.report.route_plots import route_plots
from sccverify.rows import Row, Rows, grouped
from sccverify.rulebook import Rule
from sccverify.verify.verification import Verification

_WORST_ITEMS = 5
_WORST_COLUMNS = ("name", "rule", "horizon", "utilisation", "verdict")
# WeasyPrint sets about two pages a second, and a page holds about five items.
_MOST_ITEMS_IN_DETAIL = 300
_MOST_BARS = 40
_MOST_PANELS = 18
_MOST_SUBSTATIONS_LISTED = 1000
_MOST_DIAGRAMS = 24
_TALLEST_DIAGRAM_MM = 228


class Content:
    """The documents of one verification, and the content of each."""

    def __init__(self, verification: Verification, options: ReportOptions) -> None:
        study, self._index = verification.study, Index(verification)
        self.volumes = plan_volumes(self._index, options.substations, options.detail)
        self._language, self._detail = options.language, options.detail
        self._notation, self._given = HtmlNotation(options.language), GivenData(study)
        own_templates = options.template.iterdir() if options.template else ()
        self._common: Row = {
            **title_page(study, options.logo),
            "marginal_at": study.marginal_at,
            "study_verdict": verification.verdict,
            "horizons": self._index.horizons,
            "detail": options.detail,
            "own_templates": sorted(path.name for path in own_templates),
            "kind_titles": kind_titles(study),
        }

    def of(self, volume: Volume) -> dict[str, Any]:
        index, summary = self._index, volume.kind == "summary"
        detailed = volume.equipment[: 0 if summary or self._detail == "summary" else _MOST_ITEMS_IN_DETAIL]
        rules, buses = rules_used(index, volume.equipment), buses_to_print(index, volume)
        calculator, tabulator = Calculator(self._notation), Tabulator(self._notation)
        stations = self._stations(detailed, rules, calculator)
        worked = [entry for station in stations for entry in station["worked"]]
        content: Row = {
            **self._common,
            "document": {"kind": volume.kind, "substation": volume.substation, "verdict": volume.verdict},
            "total": len(volume.equipment),
            "counts": verdict_counts(volume.equipment),
            "conclusion": conclusion(
                volume.verdict, volume.equipment, index.horizons, index.verification.study.marginal_at
            ),
            "foremost": [
                {column: item[column] for column in _WORST_COLUMNS}
                for item in volume.equipment[:_WORST_ITEMS]
            ],
            "scope": self._given.notes_for(volume, index.verification.scope),
            "rules": numbered_rules(rules, self._language),
            "findings": findings(index, volume, self._detail),
            "basis": basis(index, self._given, volume, self._notation, worked),
            "diagrams": excerpt(self._diagrams_of(volume), _MOST_DIAGRAMS),
            "currents": currents(index, volume, buses, self._language),
            "derivations": derivations(index, worked, calculator, self._detail == "full"),
            "axis_end": AXIS_END,
            "bars": excerpt(
                utilisation_bars(volume.equipment),
                _MOST_ITEMS_IN_DETAIL if self._detail == "full" and not summary else _MOST_BARS,
            ),
            "panels": excerpt(level_panels(index, buses), _MOST_PANELS),
            "route_plots": [
                plot._asdict() for plot in route_plots(index.verification, volume.equipment, self._language)
            ],
            "stations": stations,
            "items_left_out": len(volume.equipment) - len(detailed) if len(detailed) else 0,
            "overview": self._overview() if summary else None,
            "record": record(
                index, self._given, volume, tabulator, not summary and self._detail != "summary"
            ),
        }
        content["list_of_symbols"] = _list_of_symbols(
            worked if self._detail == "full" else (), tabulator.symbols
        )
        if content["own_templates"]:
            released.add_to(
                content, index, detailed, self._given.elements(volume), 0 if summary else MOST_ROWS
            )
        return content

    def _stations(self, equipment: Rows, rules: Sequence[Rule], calculator: Calculator) -> list[Row]:
        given = {
            row["name"]: {"bay": row.get("element"), "model": row.get("user_model")}
            for row in self._given.tables["equipment"]
        }
        items: list[Row] = [
            item | {"bay": None, "model": None, "numbers": {}} | given.get(item["name"], {})
            for item in items_with_checks(self._index, equipment)
        ]
        numbers = (f"C{number}" for number in count(1))
        return [
            {
                "name": name,
                "worked": worked_checks(self._index, own, calculator, self._detail == "full", numbers),
                "schedules": schedules(own, rules, self._language),
            }
            for name, own in by_substation(self._index, items).items()
        ]

    def _overview(self) -> Row:
        """The summary's list of substations, worst first."""
        index = self._index
        written = dict.fromkeys(volume.substation or "" for volume in self.volumes[1:])
        names = excerpt(
            list(dict.fromkeys([*index.equipped_substations, *written])), _MOST_SUBSTATIONS_LISTED
        )
        return {
            "substations": [
                {
                    "name": volume.substation,
                    "verdict": volume.verdict,
                    "counts": verdict_counts(volume.equipment),
                    "since": first_failing_horizon(volume.equipment, index.horizons),
                    "file": volume.file if volume.substation in written else None,
                }
                for volume in map(index.substation_volume, names.rows)
            ],
            "left_out": names.left_out,
            "folder": SUBSTATION_FOLDER,
            "without_document": len(index.equipped_substations - written.keys()),
            "without_equipment": len(index.files.keys() - {"", *index.equipped_substations}),
        }

    def _diagrams_of(self, volume: Volume) -> list[Row]:
        """The area comes first wherever the network takes more than one diagram."""
        if volume.kind == "substation":
            drawn = self._substation_diagrams.get(volume.substation or "", [])
        else:
            drawn = diagrams_of(self._network) if volume.kind == "whole" else []
            if len(drawn) != 1 and (area := area_diagram(self._network)):
                drawn.insert(0, area)
        return [diagram.on_paper(_TALLEST_DIAGRAM_MM) for diagram in drawn]

    @cached_property
    def _network(self) -> Network:
        return network_of(self._index.verification, self._language)

    @cached_property
    def _substation_diagrams(self) -> dict[str, list[Diagram]]:
        drawn = diagrams_of(self._network, [volume.substation or "" for volume in self.volumes[1:]])
        return grouped(drawn, lambda diagram: diagram.substation)


def _list_of_symbols(worked: Sequence[Row], of_tables: Sequence[Symbol]) -> list[Symbol]:
    """Each symbol once for each unit, with its meanings; Latin letters before Greek."""
    lines = (line for entry in worked for line in (*entry["calculation"].given, *entry["calculation"].steps))
    meanings: dict[tuple[str, str], dict[str, None]] = {}
    for line in (*lines, *of_tables):
        meanings.setdefault((line.symbol, line.unit), {})[line.meaning] = None
    return [
        Symbol(symbol, "; ".join(_fullest(list(meanings[symbol, unit]))), unit)
        for symbol, unit in sorted(meanings, key=lambda key: (Markup(key[0]).striptags().casefold(), key))
    ]


def _fullest(meanings: list[str]) -> list[str]:
    """The meanings, without any that is only the beginning of another."""
    return [one for one in meanings if sum(other.startswith(one) for other in meanings) == 1]
