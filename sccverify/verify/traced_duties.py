"""The fault currents behind some checks, traced to their causes."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from sccverify.arrays import Floats, repeated
from sccverify.faults import CurrentStep, Levels, NetworkLevels, trace
from sccverify.faults.bay_situations import SITUATIONS
from sccverify.faults.duty import Duty
from sccverify.faults.through.windings import delta_currents, other_buses
from sccverify.faults.trace import trace_share
from sccverify.faults.trace.share import trace_delta
from sccverify.iec60909.fault_types import EARTH_FAULTS, in_a_delta
from sccverify.rows import Row
from sccverify.study import Equipment
from sccverify.verify.checks import Checks
from sccverify.verify.duties.exposure import route_of, worst_fault
from sccverify.verify.duties.phase import TWO_SOURCES, far_side_of_coupler
from sccverify.verify.duties.rows import CURRENTS
from sccverify.verify.duties.through import delta_winding
from sccverify.verify.items import Items


class LineVoltages(NamedTuple):
    """What the worse of the two earth faults induces in a route, as it moves along one line."""

    line: str
    buses: Sequence[str]
    sections_km: Sequence[tuple[float, float]]
    at_km: Floats
    voltages_v: Floats  # (3, places): with the line closed, open at the first bus, and open at the second


class TracedDuty(NamedTuple):
    """Where the current of a bus comes from, in one scenario."""

    bus: str  # for an exposed route, the faulted line
    horizon: str
    regime: str
    steps: Sequence[CurrentStep]  # from its impedances to its currents, at the item's own tmin and Tk
    contributions: dict[str, list[tuple[str, float]]]  # by fault type: element and kA, the largest first
    lines: Sequence[LineVoltages] = ()  # of an exposed route
    # Where the steps lead to the item's part of the bus's current: a check's situation, or "delta".
    share: str = ""

    @property
    def figures(self) -> list[tuple[str, float | complex, str]]:
        """Each step's meaning, value and unit."""
        return [(step.meaning, step.value, step.unit) for step in self.steps]


def traced_duties(checks: Checks, shown: Sequence[int]) -> list[TracedDuty]:
    from sccverify.faults.single import largest_contributions

    items = checks.items
    traced = []
    of_items: dict[tuple[object, ...], TracedDuty] = {}
    # By scenario, end and bus: a row of the items, and its faults.
    places: dict[tuple[int, int, int], tuple[int, dict[str, None]]] = {}
    for check in checks.rows.where(np.array(shown, dtype=np.intp)):
        if not check["fault"]:
            continue
        row, item = check["item"], items.take(np.array([check["item"]]))
        duty, duty_name = checks.duties_of(check["rule"])[check["duty"]], checks.rules[check["rule"]].duty
        end, fault = duty["end"], check["fault"]
        levels = items.levels[item.scenario[0]].ends[end]
        if duty_name == "exposure":
            traced += _of_route(levels, item.table, fault)
            continue
        zone_end = item.table.zone_end_bus
        near = zone_end if duty_name == "zone_end" and zone_end[0] >= 0 else item.bus
        if isinstance(levels, NetworkLevels) and (own := _of_item(levels, item, duty_name, duty)):
            of_items[row, end, fault, own.share, own.steps[-1].value] = own
            near = np.flatnonzero(levels.scenario.buses.names == own.bus)
        far = far_side_of_coupler(items.levels[item.scenario[0]].scenario, item.table)
        for bus in (*near.tolist(), *far[far >= 0].tolist()):
            places.setdefault((int(item.scenario[0]), end, bus), (row, {}))[1][fault] = None
    for (number, end, bus), (row, faults) in places.items():
        levels, scenario = items.levels[number].ends[end], items.levels[number].scenario
        times_s = (float(items.conditions[name][row]) for name in ("tmin_s", "tk_s"))
        steps = trace(levels, bus, list(faults), *times_s)
        shares = {
            fault: largest_contributions(levels, bus, fault) for fault in faults if not scenario.levels_given
        }
        traced.append(TracedDuty(scenario.buses.names[bus], scenario.horizon, scenario.regime, steps, shares))
    return [*traced, *of_items.values()]


def _of_item(levels: NetworkLevels, item: Items, duty_name: str, duty: Row) -> TracedDuty | None:
    """The item's part of the fault's current, if it does not bear the whole."""
    scenario, fault, situation = levels.scenario, duty["fault"], duty["situation"]
    element = item.table.element
    if duty_name == "delta" and duty["delta_current_ka"]:
        winding = delta_winding(levels, item.table)[0]
        at_buses = {
            int(bus[0]): delta_currents(levels, fault, element, winding, bus)
            for bus in other_buses(levels, element, winding)
        }
        bus = max(at_buses, key=lambda bus: in_a_delta(*at_buses[bus].in_the_delta_ka)[0])
        situation, steps = "delta", trace_delta(at_buses[bus], fault)
    elif duty_name == "phase" and situation in (*SITUATIONS, *TWO_SOURCES) and duty["ikss_ka"]:
        bus, tmin_s = int(item.bus[0]), item.conditions["tmin_s"]
        if levels.currents.initial.converters_alone[bus]:
            return None
        shares = (
            share
            for share in levels.bays.shares(
                fault,
                item.bus,
                item.table.element_table,
                element,
                tmin_s,
                of_source=situation in TWO_SOURCES,
            )
            if share.situation in TWO_SOURCES.get(situation, [situation])
        )
        share = min(shares, key=lambda share: abs(share.ikss_ka - duty["ikss_ka"]))
        figures = {name: np.array([duty[name]], dtype=float) for name in CURRENTS}
        own = Duty(**figures, reason=repeated(None, 1), considered=np.ones(1, dtype=bool))
        steps = trace_share(levels, bus, fault, share, own, tmin_s[0], item.conditions["tk_s"][0])
    else:
        return None
    return TracedDuty(
        scenario.buses.names[bus], scenario.horizon, scenario.regime, steps, {}, share=situation
    )


def _of_route(levels: Levels, route: Equipment, fault: str) -> list[TracedDuty]:
    from sccverify.faults.trace.exposure import trace_route

    if not isinstance(levels, NetworkLevels):
        return []
    scenario, exposed = levels.scenario, route_of(levels, route.section[0])
    place = None if fault == "2ph" else worst_fault(exposed, fault)
    name = scenario.lines.names[place[0].line if place else exposed.lines[0]]
    lines = []
    for line in exposed.lines.tolist():
        profiles = [exposed.profile(each, line, whole_line=True) for each in EARTH_FAULTS]
        beside = exposed.sections.take(np.flatnonzero(exposed.sections.line == line))
        lines.append(
            LineVoltages(
                scenario.lines.names[line],
                scenario.buses.names[scenario.lines.ends[line]].tolist(),
                list(zip(beside.from_km.tolist(), beside.to_km.tolist(), strict=True)),
                profiles[0].at_km.reshape(3, -1)[0],
                np.max([each.voltage_v for each in profiles], axis=0).reshape(3, -1),
            )
        )
    steps = trace_route(exposed, fault, place)
    return [TracedDuty(name, scenario.horizon, scenario.regime, steps, {}, lines)]
