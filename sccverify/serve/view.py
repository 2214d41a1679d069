"""What the page shows of one state: the report's diagram and tables, and the findings beside them."""

from collections import Counter
from collections.abc import Collection
from dataclasses import replace
from typing import Any

import numpy as np

from sccverify.api import Results
from sccverify.messages import translate
from sccverify.messages.notes import notes_about
from sccverify.report.conclusion import verdict_counts
from sccverify.report.diagram import Diagram, area_diagram, network_of
from sccverify.report.diagram.network import Network, positions
from sccverify.report.diagram.sheets import MOST_BUSES_SHOWN_WHOLE, screen_diagram, severity
from sccverify.report.html.tables import positions_in, result_tables
from sccverify.rows import Row, Rows
from sccverify.serve.edition import Edition, compared
from sccverify.serve.page import fragments
from sccverify.serve.state import ViewRequest
from sccverify.serve.steps import unsupplied
from sccverify.serve.tasks import Searched
from sccverify.study import fields_of
from sccverify.verdict import WORST_FIRST

_MOST_FINDINGS = 30
_MOST_ITEMS_FROM_ELSEWHERE = 60
_MOST_ITEMS_SENT_WHOLE = 400


def view(edition: Edition, request: ViewRequest, searched: Searched | None) -> dict[str, Any]:
    language, state = request.language, request.state
    results, typed = edition.results(state), edition.results(state.as_typed)
    if searched:
        results = _with_searches(results, searched)
    network = _network(results, typed, language)
    diagram = _diagram(network, request.at)
    changes = _most_telling_first(compared(typed, results).changes)
    turned = int((changes.column("old_verdict") != changes.column("new_verdict")).sum())
    counts = verdict_counts(results.equipment)
    findings = results.equipment[: len(results.equipment) - counts["pass"]]
    here = findings.among("bus", diagram.buses)

    is_excerpt = max(len(results.equipment), len(results.buses)) > _MOST_ITEMS_SENT_WHOLE
    sent, sent_changes, typed_currents = results, changes, typed.currents
    if is_excerpt:
        listed = (findings.column("name")[~here], changes.column("equipment"))
        items = {name for names in listed for name in names[:_MOST_ITEMS_FROM_ELSEWHERE]}
        sent = _excerpt(results, diagram.buses, {request.item or "", *items})
        sent_changes = changes.where(changes.among("equipment", sent.equipment.column("name")))
        typed_currents = typed_currents.where(typed_currents.among("bus", sent.buses.column("bus")))
    levels = compared(replace(sent, currents=typed_currents), sent, levels=True)
    sent = replace(sent, baseline=replace(levels, changes=sent_changes))

    show, lost = fragments(results, language), unsupplied(typed, results)
    scenarios = edition.study.scenarios()
    has_network = not scenarios[0].levels_given
    return {
        "verdict": results.verdict,
        "project": edition.study.project or "",
        "horizons": list(dict.fromkeys(scenario.horizon for scenario in scenarios)),
        "regimes": list(dict.fromkeys(scenario.regime for scenario in scenarios)),
        "summary": show("summary", counts=counts, state=state, unsupplied=lost),
        "findings": show(
            "findings",
            counts=counts,
            here=findings.where(here)[:_MOST_FINDINGS],
            elsewhere=findings.where(~here)[:_MOST_FINDINGS],
            place=diagram.title if 0 < len(diagram.buses) < len(network.buses) else "",
            is_altered=state != state.as_typed,
            typed=typed,
            changes=changes,
            turned=turned,
            unsupplied=lost,
        ),
        "basis": show("basis"),
        "diagram": _described(diagram, network, typed),
        "data": {"verdicts": WORST_FIRST, "tables": result_tables(sent, language)},
        "excerpt": is_excerpt,
        "searched": searched is not None,
        "remedies": [
            (item["name"], [_tried(one, item["name"], has_network, language) for one in item["remedies"]])
            for item in (sent.equipment if searched else ())
            if item["remedies"]
        ],
        "has_network": has_network,
        **_figures_to_try(results, request.item),
    }


def _most_telling_first(changes: Rows) -> Rows:
    """Changes of verdict in their order of urgency, then the largest moves."""
    moves = np.nan_to_num(abs(changes.column("new_utilisation") - changes.column("old_utilisation")))
    moves[changes.column("old_verdict") != changes.column("new_verdict")] = np.inf
    return changes.where(np.argsort(-moves, kind="stable"))


def _tried(remedy: Row, item: str, has_network: bool, language: str) -> dict[str, Any]:
    is_reactor = remedy["kind"] == "reactor" and has_network
    return {
        "text": translate(remedy["text"], language),
        "set": remedy["set"],
        "open": remedy["open"],
        "reactors": [{"item": item, "x_ohm": remedy["x_ohm"]}] if is_reactor else [],
    }


def _figures_to_try(results: Results, item: str | None) -> dict[str, Any]:
    """The fields of an item, those that it lacks first, and its name as --set takes it."""
    scenario, packs = results.scenarios[0], results.study.packs
    if not (kinds := scenario.equipment.kind[scenario.equipment.names == item].tolist()):
        return {"fields": [], "item_target": ""}
    lacking = results.checks.column("fill_in")[results.checks.column("equipment") == item]
    specs, own = fields_of("equipment", packs), packs.kinds[kinds[0]].fields
    wanted = [field for fields in lacking for field in fields or () if field in specs]
    fields = dict.fromkeys(
        [*wanted, "type", *(field for field in specs if field in own), "tk_s", "duty_basis"]
    )
    is_shared = any(item in table.names for table in (scenario.buses, *scenario.elements.values()))
    return {"fields": list(fields), "item_target": f"equipment:{item}" if is_shared else item}


def _with_searches(results: Results, searched: Searched) -> Results:
    def filled(rows: Rows, source: Rows, name: str, *keys: str) -> Rows:
        found = positions_in(source.column(name), rows.column(name))
        return Rows(rows.columns | {key: source.column(key)[found] for key in keys})

    return replace(
        results,
        equipment=filled(results.equipment, searched.equipment, "name", "headroom_ka", "remedies"),
        buses=filled(results.buses, searched.buses, "bus", "headroom_ka", "limited_by"),
    )


def _network(results: Results, typed: Results, language: str) -> Network:
    network = network_of(results, language)
    now, was = results.buses.column("ikss_ka"), typed.buses.column("ikss_ka")
    rises = np.nan_to_num(now - np.append(was, now[len(was) :])).tolist()
    buses = [bus._replace(rise_ka=rise) for bus, rise in zip(network.buses, rises, strict=True)]
    return replace(network, buses=buses, switchable=True)


def _diagram(network: Network, at: str | None) -> Diagram:
    """The diagram around the bus `at`. Without one, the area of a large grid, or its worst bus."""
    names = [bus.name for bus in network.buses]
    if not names:
        return Diagram("", 0, 0)
    if at in names:
        return screen_diagram(network, names.index(at))
    area = area_diagram(network) if len(names) > MOST_BUSES_SHOWN_WHOLE else None
    return area or screen_diagram(network, network.buses.index(min(network.buses, key=severity)))


def _described(diagram: Diagram, network: Network, typed: Results) -> dict[str, Any]:
    as_typed: dict[str, dict[str, str]] = {}
    for table in {element.table for element in diagram.elements}:
        names = typed.scenarios[0].elements[table].names
        as_typed[table] = dict(zip(names.tolist(), positions(typed.scenarios, table).tolist(), strict=True))
    bearers = Counter(name for table in typed.scenarios[0].elements.values() for name in table.names.tolist())
    shown = set(diagram.buses)
    # A place and a bus of it: those that the arrows lead to, or in the area every substation.
    if shown:
        ends = (network.buses[end] for element in diagram.elements for end in element.buses)
        places = {
            (bus.substation if bus.substation != diagram.substation else "") or bus.name: bus.name
            for bus in ends
            if bus.name not in shown
        }
    else:
        worst_last = sorted(network.buses, key=severity)[::-1]
        places = {bus.substation: bus.name for bus in worst_last if bus.substation}
    return {
        "title": diagram.title,
        "svg": diagram.svg,
        "buses": diagram.buses,
        "is_whole": len(shown) == len(network.buses),
        "has_area": len({bus.substation for bus in network.buses} - {""}) > 1,
        "elements": [
            {
                "name": one.name,
                # As --close and --open take it.
                "target": f"{one.table}:{one.name}" if bearers[one.name] > 1 else one.name,
                "is_coupler": one.is_coupler,
                "position": one.position,
                "as_typed": as_typed[one.table].get(one.name, "on"),
            }
            for one in diagram.elements
        ],
        "places": list(places.items()),
    }


def _excerpt(results: Results, buses: Collection[str], items: Collection[str]) -> Results:
    """These items and all at these buses, with their checks, buses and currents."""
    equipment = results.equipment
    kept = equipment.among("bus", buses) | equipment.among("name", items)
    left_out = set(equipment.column("name")[~kept].tolist())
    equipment = equipment.where(kept)
    checks = results.checks.among("equipment", equipment.column("name").tolist())
    governing = np.cumsum(checks)[equipment.column("check").astype(np.intp)] - 1
    buses = {*buses, *equipment.column("bus").tolist()}
    left_out |= set(results.buses.column("bus").tolist()) - buses
    return replace(
        results,
        equipment=Rows(equipment.columns | {"check": governing}),
        checks=results.checks.where(checks),
        buses=results.buses.where(results.buses.among("bus", buses)),
        currents=results.currents.where(results.currents.among("bus", buses)),
        warnings=notes_about(results.warnings, left_out),
        assumptions=notes_about(results.assumptions, left_out),
    )
