"""The part of a large study's results that goes to the browser with each click."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from sccverify.api import Results
from sccverify.messages.notes import notes_about
from sccverify.rows import Rows

MOST_ITEMS_SENT_WHOLE = 400


def excerpt(results: Results, buses: Collection[str], items: Collection[str]) -> Results:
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
