"""The duty of a telecommunication line or a pipeline: the voltage that earth faults induce along it.

Each route of `exposures` is judged like an item of equipment, whatever the setting `faults` says.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np

from sccverify.arrays import Bools, Ints, filled
from sccverify.faults import Levels, NetworkLevels
from sccverify.faults.points import CLOSED
from sccverify.messages import Message
from sccverify.rows import Rows
from sccverify.study import Equipment, Scenario
from sccverify.verify.duties.earth import DOUBLE_EARTH_FAULT
from sccverify.verify.duties.rows import duty_rows
from sccverify.verify.items import Items

if TYPE_CHECKING:
    from sccverify.faults.earth.induced_voltage import Profile, Route

EXPOSURE = "exposure"

_NO_NETWORK = Message("The induced voltage needs a network, but the study has only given fault levels.")


def route_tables(levels: Sequence[Levels], other_names: Iterable[str]) -> list[Equipment]:
    """For each scenario, a row for every route. It stands at a bus of its first live line.

    The column `bounded` names the field for which a bound stands in its duty.
    """
    names = list(dict.fromkeys(route for one in levels for route in one.scenario.exposures.routes.tolist()))
    tables, taken = [], set(other_names if names else ())
    for one in levels:
        scenario, sections = one.scenario, one.scenario.exposures
        in_use, buses = _in_use(scenario), scenario.lines.from_bus[sections.line]
        best_last = np.lexsort((-np.arange(len(sections)), in_use & one.energised[buses], in_use))
        row_of = dict(zip(sections.routes[best_last].tolist(), best_last.tolist(), strict=True))
        rows = np.array([row_of.get(name, 0) for name in names], dtype=np.intp)
        cells = [
            {"name": f"{name} (route)" if name in taken else name, "kind": EXPOSURE, "bus": bus}
            for name, bus in zip(names, scenario.buses.names[buses[rows]], strict=True)
        ]
        no_height = set(sections.routes[in_use & np.isnan(sections.height_m)].tolist())
        columns = {
            Equipment.active: (in_use[rows] & np.array([name in row_of for name in names], dtype=bool)) * 1.0,
            Equipment.bounded: np.array(["height_m" * (name in no_height) for name in names], dtype=object),
            Equipment.tk_s: filled(sections.tk_s[rows], scenario.settings.tk_s or np.nan),
            **{field: sections.number(field)[rows] for field in ("limit_v", DOUBLE_EARTH_FAULT)},
        }
        table = Equipment.of(cells).with_positions({Equipment.bus: buses[rows], Equipment.section: rows})
        tables.append(table.with_columns(columns) if names else table)
    return tables


def is_pipeline(levels: Levels, items: Equipment) -> Bools:
    return np.append(levels.scenario.exposures.kind == "pipeline", False)[items.section]


def route_of(levels: NetworkLevels, section: int) -> "Route":
    """The route that this row of `exposures` belongs to, as far as it lies beside lines in service."""
    from sccverify.faults.earth.induced_voltage import Route

    routes = levels.scenario.exposures.routes
    return Route(levels, np.flatnonzero((routes == routes[section]) & _in_use(levels.scenario)))


def worst_fault(route: "Route", fault: str) -> tuple["Profile", int]:
    """The line and the place on it at which this fault type induces most. An unknown voltage comes first."""
    profiles = [route.profile(fault, line) for line in route.lines.tolist()]
    # In a tie the closed line is named, which comes first.
    ranks = [
        np.nan_to_num(each.voltage_v * (1 - 1e-9 * (each.open_end != CLOSED)), nan=np.inf)
        for each in profiles
    ]
    worst = int(np.argmax([rank.max() for rank in ranks]))
    return profiles[worst], int(ranks[worst].argmax())


def place_of(scenario: Scenario, profile: "Profile", point: int) -> Message:
    line, km = scenario.lines.names[profile.line], round(float(profile.at_km[point]), 3)
    if (end := profile.open_end[point]) == CLOSED:
        return Message("fault on {line} at {km:g} km", line=line, km=km)
    bus = scenario.buses.names[scenario.lines.ends[profile.line, end]]
    return Message("fault on {line} at {km:g} km, with its end at {bus} open", line=line, km=km, bus=bus)


def exposure_duties(levels: Levels, items: Items, rows: Ints) -> Iterator[Rows]:
    """The earth faults, and the double earth fault as "2ph", which counts if `double_earth_fault` is set."""
    if not isinstance(levels, NetworkLevels):
        yield duty_rows(rows, "1ph", {"induced_voltage_v": np.full(len(rows), np.nan)}, reason=_NO_NETWORK)
        return
    for row, section in zip(rows.tolist(), items.table.section[rows].tolist(), strict=True):
        route = route_of(levels, section)
        found = [(route.double_fault_v.sum(), DOUBLE_EARTH_FAULT, route.reason("3ph"))]
        for fault in ("2phe", "1ph"):
            profile, point = worst_fault(route, fault)
            found.append(
                (profile.voltage_v[point], place_of(levels.scenario, profile, point), route.reason(fault))
            )
        voltages_v, situations, reasons = (
            np.fromiter(column, dtype=object) for column in zip(*found, strict=True)
        )
        figures = {
            "induced_voltage_v": voltages_v.astype(float),
            "isolated_neutral": np.full(
                len(found), float(levels.isolated_neutral(route.stronger_ends).any())
            ),
        }
        faults = np.array(["2ph", "2phe", "1ph"], dtype=object)
        duties = duty_rows(np.full(len(found), row), faults, figures, reason=reasons, situation=situations)
        # Among checks that are not verifiable the first is shown, so the highest voltage leads.
        yield duties.where(np.argsort(-figures["induced_voltage_v"], kind="stable"))


def _in_use(scenario: Scenario) -> Bools:
    return scenario.exposures.active & scenario.lines.active[scenario.exposures.line]
