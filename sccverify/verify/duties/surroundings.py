"""The variables that are the same for every fault of an item: those of its study, its bus and its element."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sccverify.arrays import Floats, Ints, Texts, repeated
from sccverify.faults import Levels
from sccverify.faults.levels import USUAL_TMIN_S
from sccverify.rows import Rows
from sccverify.rulebook.variables.duties import ELEMENT_PREFIX, SURROUNDINGS
from sccverify.study import Equipment, Settings
from sccverify.verify.duties import exposure, least, through
from sccverify.verify.duties.devices import Devices, Refusal, is_declared
from sccverify.verify.duties.phase import earth_fault_missing, largest_current_ka
from sccverify.verify.items import Items

_Source = Callable[[Levels, Equipment], NDArray[Any]]


def _of_study(value: Callable[[Settings], float | str]) -> _Source:
    def source(levels: Levels, items: Equipment) -> NDArray[Any]:
        cell = value(levels.scenario.settings)
        return repeated(cell, len(items)) if isinstance(cell, str) else np.full(len(items), cell)

    return source


def _of_bus(figure: Callable[[Levels, Ints], NDArray[Any]]) -> _Source:
    return lambda levels, items: figure(levels, items.bus)


def _initial_ka(fault: str) -> _Source:
    return _of_bus(lambda levels, buses: levels.ikss_ka(fault, buses))


def _of_currents_table(column: str) -> _Source:
    return _of_bus(
        lambda levels, buses: levels.figures("3ph", buses, np.full(len(buses), USUAL_TMIN_S))[column]
    )


def _of_element(field: str) -> _Source:
    return lambda levels, items: levels.scenario.of_elements(items, field)


_SOURCES: dict[str, _Source] = {
    "frequency_hz": _of_study(lambda study: study.frequency_hz),
    "assumed:frequency_hz": _of_study(lambda study: "frequency_hz" not in study.model_fields_set),
    "new_equipment": _of_study(lambda study: study.purpose == "new"),
    "verifies_earth_faults": _of_study(lambda study: "1ph" in study.faults),
    "study_breaking_duty": _of_study(lambda study: study.breaking_duty or ""),
    "levels_given": lambda levels, items: np.full(len(items), levels.scenario.levels_given),
    "ik3_ka": _initial_ka("3ph"),
    "ik2_ka": _initial_ka("2ph"),
    "ik1_ka": _initial_ka("1ph"),
    "largest_ikss_ka": _of_bus(lambda levels, buses: largest_current_ka(levels)[buses]),
    "voltage_factor": _of_bus(lambda levels, buses: levels.scenario.voltage_factors()[buses]),
    "near_generator": _of_bus(lambda levels, buses: levels.near_generator[buses]),
    "isolated_neutral": _of_bus(lambda levels, buses: levels.isolated_neutral(buses)),
    "healthy_phase_factor": _of_bus(lambda levels, buses: levels.earth_fault_factor(buses)),
    "earth_fault_missing": _of_bus(earth_fault_missing),
    **{name: _of_currents_table(name) for name in ("r1_ohm", "x1_ohm", "r0_ohm", "x0_ohm", "motor_share")},
    "device_is_declared": lambda _, items: is_declared(items),
    "on_delta": through.on_delta,
    "buried_delta": through.has_buried_delta,
    "pipeline": exposure.is_pipeline,
    "zone_un_kv": least.zone_un_kv,
    "has_earth_relay": least.has_earth_relay,
    **{
        variable.name: _of_element(variable.name.removeprefix(ELEMENT_PREFIX))
        for variable in SURROUNDINGS
        if variable.name.startswith(ELEMENT_PREFIX)
    },
}
BY_REFUSAL = {"device_counts": Refusal.NONE, "device_refused_for_motors": Refusal.MOTORS}


class Surroundings:
    """Works these variables out for a scenario when a rule first reads them there."""

    def __init__(self, items: Items, devices: Devices) -> None:
        self._items, self.devices = items, devices
        self._columns: dict[tuple[str, int], NDArray[Any]] = {}
        self.names = frozenset((*items.conditions, *_SOURCES, *BY_REFUSAL, "motor_backfeed_ka", "x_r"))

    def of(self, name: str, duties: Rows, scale: Floats | None) -> NDArray[Any]:
        """Its value for each row of a table of duties."""
        rows = duties.column("item")
        if name == "x_r":
            return self._x_r(rows, duties.column("fault"), duties.column("end"))
        if name in BY_REFUSAL:
            return self.devices.refusal(rows, scale) == BY_REFUSAL[name]
        if name == "motor_backfeed_ka":
            return self.devices.motor_backfeed_ka[rows]
        if name in self._items.conditions:
            return self._items.conditions[name][rows]
        ends = duties.column("end")
        values = self._worked_out(name, 0)[rows]
        for end in range(1, ends.max(initial=0) + 1):
            values = np.where(ends == end, self._worked_out(name, end)[rows], values)
        return values

    def _worked_out(self, name: str, end: int) -> NDArray[Any]:
        if (name, end) not in self._columns:
            items, source = self._items, _SOURCES[name]
            parts = [
                (rows, source(at_end(levels, end), items.table.take(rows)))
                for levels, rows in items.by_scenario()
            ]
            values = np.empty(len(items), dtype=object if parts and parts[0][1].dtype == object else float)
            for rows, part in parts:
                values[rows] = part
            self._columns[name, end] = values
        return self._columns[name, end]

    def _x_r(self, rows: Ints, faults: Texts, ends: Ints) -> Floats:
        """That of the bus, which given fault levels state for each fault type."""
        items, values = self._items.take(rows), np.full(len(rows), np.nan)
        for fault, end in set(zip(faults.tolist(), ends.tolist(), strict=True)):
            for levels, here in (
                items.by_scenario(np.flatnonzero((faults == fault) & (ends == end))) if fault else ()
            ):
                tmin_s = items.conditions["tmin_s"][here]
                values[here] = at_end(levels, end).figures(fault, items.bus[here], tmin_s)["x_r"]
        return values


def at_end(levels: Levels, end: int) -> Levels:
    """A scenario with fewer ends than another repeats its last."""
    ends = levels.ends
    return ends[min(end, len(ends) - 1)]
