"""Fills the template. The data goes in packed, as base64: it is small, and no name can break out of it."""

import zlib
from base64 import b64encode
from collections.abc import Callable
from hashlib import sha256
from pathlib import Path
from typing import Any

import numpy as np
import orjson
from markupsafe import Markup

from sccverify.arrays import Ints
from sccverify.progress import track
from sccverify.report.calculation import Calculation, Calculator
from sccverify.report.columns import heading, kind_titles, wording
from sccverify.report.conclusion import conclusion, verdict_counts
from sccverify.report.diagram import Diagram, area_diagram, diagrams_of, network_of, worst_substations
from sccverify.report.html.tables import (
    CURRENTS,
    Table,
    positions_in,
    result_tables,
    table,
    text_column,
    yielding,
)
from sccverify.report.notation import HtmlNotation
from sccverify.report.route_plots import route_plots
from sccverify.report.templating import COMPONENTS, environment
from sccverify.rows import Row
from sccverify.verdict import WORST_FIRST, Verdict, worst_first
from sccverify.verify.verification import Verification

_SOURCES = Path(__file__).parent / "source"
_SCRIPTS = ("tables.js", "explorer.js", "details.js", "diagram.js", "main.js")
_MOST_FINDINGS = 12
_MOST_SUBSTATIONS_DRAWN = 30
_MOST_WORKED_CHECKS = 1_000
_CHECKS_IN_A_BLOCK = 5_000


def write_html(verification: Verification, path: Path, language: str, *, full: bool = False) -> None:
    """Unless it is to be `full`, a large study's page works out and draws only what matters most."""
    drawn, not_drawn = _diagrams(verification, language, full)
    choices = _choices(verification)
    script = "\n".join((_SOURCES / name).read_text(encoding="utf-8") for name in _SCRIPTS)
    templates = environment(language, _SOURCES)
    components: Any = templates.get_template("components.html").module
    tables = result_tables(verification, language)
    tables["workings"] = _working_table(verification, language, components.calculation, full)
    styles = (
        path.read_text(encoding="utf-8") for path in (_SOURCES / "report.css", COMPONENTS / "components.css")
    )
    page = templates.get_template("report.html").render(
        kind_titles=kind_titles(verification.study),
        not_drawn=not_drawn,
        results=verification,
        study=verification.study,
        counts=verdict_counts(verification.equipment),
        conclusion=conclusion(
            verification.verdict,
            verification.equipment,
            choices["horizon"],
            verification.study.marginal_at,
        ),
        verdicts=WORST_FIRST,
        findings=_findings(verification),
        rule_title=wording(verification, "rule_title", language),
        heading=lambda key: heading(key, language),
        choices=choices,
        current_columns=CURRENTS,
        diagrams=drawn,
        route_plots=route_plots(verification, verification.equipment, language),
        data=_packed(_data(verification, drawn, tables)),
        style=Markup("\n".join(styles)),
        script=Markup(script),
        script_sha256=b64encode(sha256(script.encode()).digest()).decode(),
    )
    path.write_bytes(page.encode())


def _diagrams(verification: Verification, language: str, full: bool) -> tuple[list[Diagram], int]:
    """The diagrams, led by that of the area if there are several, and the number of substations left out."""
    network = network_of(verification, language)
    substations = worst_substations(network)
    left_out = 0 if full else max(0, len(substations) - _MOST_SUBSTATIONS_DRAWN)
    drawn = diagrams_of(network, substations[:_MOST_SUBSTATIONS_DRAWN] if left_out else None)
    area = area_diagram(network) if len(drawn) > 1 else None
    return [area, *drawn] if area else drawn, left_out


def _findings(verification: Verification) -> dict[str, list[Row]]:
    """The first items of each verdict but `pass`, each with its `row` in the equipment table."""
    equipment = verification.equipment
    return {
        verdict: [{**equipment[row], "row": row} for row in rows[:_MOST_FINDINGS].tolist()]
        for verdict in WORST_FIRST[:-1]
        if (rows := np.flatnonzero(equipment.column("verdict") == verdict)).size
    }


def _choices(verification: Verification) -> dict[str, list[str]]:
    """What the filters offer."""
    return {
        "substation": list(filter(None, dict.fromkeys(verification.buses.column("substation")))),
        "horizon": list(dict.fromkeys(scenario.horizon for scenario in verification.scenarios)),
        "regime": list(dict.fromkeys(scenario.regime for scenario in verification.scenarios)),
    }


def _data(verification: Verification, drawn: list[Diagram], tables: dict[str, Table]) -> dict[str, Any]:
    shown = positions_in(verification.buses.column("bus"), (bus for one in drawn for bus in one.buses))
    buses = np.split(shown, np.cumsum([len(one.buses) for one in drawn], dtype=np.intp))
    return {
        "verdicts": WORST_FIRST,
        "tables": tables,
        "diagrams": [
            {"substation": one.substation, "svg": one.svg, "buses": rows}
            for one, rows in zip(drawn, buses, strict=False)
        ],
    }


def _packed(data: dict[str, Any]) -> str:
    text = orjson.dumps(data, option=orjson.OPT_SERIALIZE_NUMPY | orjson.OPT_NON_STR_KEYS)
    return b64encode(zlib.compress(text, 4)).decode()


def _working_table(
    verification: Verification, language: str, as_html: Callable[[Calculation], str], full: bool
) -> Table:
    """The worked checks that go into the page: all of them, or in a large study those that matter most."""
    chosen = np.arange(len(verification.checks)) if full else _checks_that_matter(verification)
    calculator = Calculator(HtmlNotation(language))
    starts = range(0, len(chosen), _CHECKS_IN_A_BLOCK)
    pieces: dict[int, str] = {}
    for start in track(starts, "Worked checks", len(starts)):
        rows = chosen[start : start + _CHECKS_IN_A_BLOCK]
        workings = verification.work_out(rows.tolist())
        for row, check, worked in zip(rows.tolist(), verification.checks.where(rows), workings, strict=True):
            if worked:
                pieces[row] = as_html(calculator.of_check(check, worked))
    return table({"html": text_column(pieces.values())}, checks=np.array(list(pieces), dtype=np.intp))


def _checks_that_matter(verification: Verification) -> Ints:
    """While there is room: the governing check of each item, worst first, then the worst of the others."""
    checks = verification.checks
    governing = verification.equipment.column("check").astype(np.intp)
    verdict = np.select([checks.column("verdict") == one.key for one in Verdict], list(Verdict))
    ranked = worst_first(verdict, checks.column("utilisation"), yields=yielding(verification))
    in_order = np.concatenate([governing, ranked[~np.isin(ranked, governing)]])
    return np.sort(in_order[:_MOST_WORKED_CHECKS])
