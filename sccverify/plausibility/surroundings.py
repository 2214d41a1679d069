"""What a row's figures are held against, besides each other: its bus, its type, and the rows around it."""

import re
from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from sccverify.arrays import Bools, Floats, Ints, filled
from sccverify.study import TERMINALS, Equipment, FaultLevels, Scenario, Study, Table
from sccverify.study.elements.bus import Buses
from sccverify.study.elements.coupling import Couplings

# Before a field's name: whether the row itself gives it; the figure of its type; that of its line.
OWN, OF_TYPE, OF_LINE = "own_", "type_", "line_"
# Resistance times section of stranded conductors at 20 °C, in Ω·mm²/km.
_RESISTIVITY = {"cu": 18.3, "al": 30.5}
_WORD = re.compile(r"\w+")


class Surroundings:
    """The figures around one table's rows; NaN where a row has none."""

    def __init__(self, table: Table, scenario: Scenario, study: Study) -> None:
        self.table, self.scenario, self.study = table, scenario, study

    def value(self, name: str) -> Floats | None:
        """None for a name that is no figure of the surroundings."""
        if name in NAMED:
            return np.broadcast_to(NAMED[name].figures(self), len(self.table)).astype(float)
        for prefix, figures in ((OWN, self._own), (OF_TYPE, self._of_type), (OF_LINE, self._of_line)):
            if name.startswith(prefix):
                return figures(name.removeprefix(prefix))
        return None

    @cached_property
    def un_kv(self) -> Floats:
        if isinstance(self.table, Buses):
            return self.table.un_kv
        return np.append(self.scenario.buses.un_kv, np.nan)[self._bus]

    def years(self) -> list[float]:
        return [one.year for one in self.study.scenarios() if one.year is not None] or [np.nan]

    def fewest_feeders(self) -> int:
        """Over all horizons: at one that has none the items are dead, and no check is left to touch."""
        counts: dict[str, int] = {}
        for one in self.study.scenarios():
            if one.case == "max":
                counts[one.horizon] = max(counts.get(one.horizon, 0), int(one.feeders.active.sum()))
        return min(counts.values(), default=0)

    def fed_mva(self) -> Floats:
        units = self.scenario.transformers
        return self._at_bus(np.fmax, units.hv_bus, units.sr_mva, units.active)

    def supply_mva(self) -> float:
        feeders, generators = self.scenario.feeders, self.scenario.generators
        un_kv = self.scenario.buses.un_kv[feeders.bus]
        sk_mva = np.fmax(feeders.sk_max_mva, np.sqrt(3) * un_kv * feeders.ikss_max_ka)
        return float(np.nansum([*sk_mva[feeders.active], *generators.sr_mva[generators.active]]))

    def level_ka(self, three_phase: bool) -> Floats:
        levels = self.scenario.fault_levels
        chosen = levels.active & ((levels.fault == "3ph") == three_phase)
        return self._at_bus(np.fmax, levels.bus, levels.ikss_ka, chosen)

    def other_case_ka(self) -> Floats:
        """The most lenient level over the horizons, so that growth alone never looks like a swap."""
        levels, in_max = self.scenario.fault_levels, self.scenario.case == "max"
        min_regimes = [regime.name for regime in self.study.regimes if regime.case == "min"]
        other = np.isin(levels.regime, min_regimes) == in_max
        found = np.full(len(self.table), np.nan)
        for fault in set(self.table.text(FaultLevels.fault).tolist()):
            chosen = other & (levels.fault == fault)
            at_bus = self._at_bus(np.fmin if in_max else np.fmax, levels.bus, levels.ikss_ka, chosen)
            found = np.where(self.table.text(FaultLevels.fault) == fault, at_bus, found)
        return found

    def element_rated_a(self) -> Floats:
        sr_mva = np.fmax(*(self._of_element(name, "sr_mva") for name in ("transformers", "generators")))
        return 1000 * sr_mva / (np.sqrt(3) * self.un_kv)

    def on_overhead_line(self) -> Floats:
        overhead = np.append(self.scenario.lines.kind == "overhead", False)
        return overhead[self._element_in("lines")].astype(float)

    def on_generator(self) -> Floats:
        return (self._element_in("generators") >= 0).astype(float)

    def bay_load_a(self) -> Floats | float:
        items = self.table
        return greatest_in_bay(items, items.load_current_a) if isinstance(items, Equipment) else np.nan

    def deltas(self) -> Floats:
        return np.char.count(np.char.lower(self.table.text(Equipment.vector_group).astype(str)), "d").astype(
            float
        )

    def lasts_s(self) -> Floats:
        of_bus_s = np.append(self.scenario.buses.tk_s, np.nan)[self._bus]
        tk_s = filled(
            self.table.number(Equipment.tk_s), filled(of_bus_s, self.scenario.settings.tk_s or np.nan)
        )
        return np.fmax(tk_s, self.table.number(Equipment.short_time_delay_s))

    def twin_uk_percent(self) -> Floats:
        units = self.scenario.transformers
        alike = np.column_stack([units.hv_bus, units.sr_mva, units.ur_lv_kv])
        twins, least = np.unique(alike, axis=0, return_inverse=True)[1].ravel(), np.full(len(units), np.nan)
        np.fmin.at(least, twins, units.uk_percent)
        return least[twins] if self.table.name == units.name else np.full(len(self.table), np.nan)

    def of_items(
        self, kind: str, figure: Callable[[Equipment], Floats], gather: np.ufunc = np.fmax, end: str = ""
    ) -> Floats:
        """For each element, a figure of the items of this kind that name it, if need be at one `end`."""
        items, found = self.scenario.equipment, np.full(len(self.table), np.nan)
        chosen = items.active & (items.kind == kind)
        items = items.take(np.flatnonzero(chosen & (items.element_table == self.table.name)))
        values, rows = figure(items), items.element
        known = ~np.isnan(values) & (self.table.position(end)[rows] == items.bus if end else True)
        found[rows[known]] = 0
        gather.at(found, rows[known], values[known])
        return found

    def _own(self, field: str) -> Floats:
        return (self.table.given(field) & (self.table.origin(field) == "")).astype(float)

    def _of_type(self, field: str) -> Floats:
        """Only where the row overrides its type, which is seldom."""
        table, found = self.table, np.full(len(self.table), np.nan)
        for row in np.flatnonzero(table.given(Equipment.type) & (self._own(field) == 1)).tolist():
            use = table.kind[row] if isinstance(table, Equipment) else table.name
            found[row] = (self.study.types.figures(use, table.text(Equipment.type)[row]) or {}).get(
                field, np.nan
            )
        return found

    def _of_line(self, field: str) -> Floats:
        if not isinstance(self.table, Couplings):
            return self._of_element("lines", field)
        of_lines = np.append(self.scenario.lines.number(field), np.nan)
        return np.sqrt(abs(of_lines[self.table.line_a] * of_lines[self.table.line_b]))

    def _of_element(self, table: str, field: str) -> Floats:
        return np.append(self.scenario.tables[table].number(field), np.nan)[self._element_in(table)]

    def _element_in(self, table: str) -> Ints:
        if not isinstance(self.table, Equipment):
            return np.full(len(self.table), -1)
        return np.where(self.table.element_table == table, self.table.element, -1)

    @cached_property
    def _bus(self) -> Ints:
        """The first terminal; -1 in a table that has none."""
        return self.table.position(next(iter(TERMINALS.get(self.table.name, ())), "bus"))

    def _at_bus(self, gather: np.ufunc, buses: Ints, values: Floats, counted: Bools) -> Floats:
        found = np.full(len(self.scenario.buses) + 1, np.nan)
        gather.at(found, buses[counted], values[counted])
        return found[self._bus]


def greatest_in_bay(items: Equipment, values: Floats) -> Floats:
    """For each item, the greatest figure of those in service that have its element and its bus."""
    values, found = np.where(items.active, values, np.nan), np.full(len(items), np.nan)
    tables = items.element_table
    for table in set(tables[~np.isnan(values)].tolist()) - {""}:
        rows = np.flatnonzero(tables == table)
        bay = np.unique(items.element[rows] + 1j * items.bus[rows], return_inverse=True)[1]
        greatest = np.full(len(rows), np.nan)
        np.fmax.at(greatest, bay, values[rows])
        found[rows] = greatest[bay]
    return found


def _resistance(cables: Equipment) -> Floats:
    resistivity = np.array([_RESISTIVITY.get(one, np.nan) for one in cables.material.tolist()])
    return resistivity / cables.section_mm2


def _length(cables: Equipment) -> Floats:
    return np.where(cables.origin(Equipment.length_m) == "", cables.length_m / 1000, np.nan)


class _Named(NamedTuple):
    figures: Callable[[Surroundings], Floats | float]
    tables: tuple[str, ...] = ()  # those that it reads, besides the row's own and the buses


def _of_item(kind: str, field: str, end: str = "") -> _Named:
    return _Named(
        lambda around: around.of_items(kind, lambda one: one.number(field), end=end), ("equipment",)
    )


NAMED = {
    "un_kv": _Named(lambda around: around.un_kv),
    "first_year": _Named(lambda around: min(around.years())),
    "last_year": _Named(lambda around: max(around.years())),
    "fewest_feeders": _Named(Surroundings.fewest_feeders, ("feeders",)),
    "fed_mva": _Named(Surroundings.fed_mva, ("transformers",)),
    "supply_mva": _Named(Surroundings.supply_mva, ("feeders", "generators")),
    "three_phase_ka": _Named(lambda around: around.level_ka(True), ("fault_levels",)),
    "unbalanced_ka": _Named(lambda around: around.level_ka(False), ("fault_levels",)),
    "other_case_ka": _Named(Surroundings.other_case_ka, ("fault_levels",)),
    "element_rated_a": _Named(Surroundings.element_rated_a, ("transformers", "generators")),
    "on_overhead_line": _Named(Surroundings.on_overhead_line, ("lines",)),
    "on_generator": _Named(Surroundings.on_generator),
    "study_frequency_hz": _Named(lambda around: around.scenario.settings.frequency_hz),
    "bay_load_a": _Named(Surroundings.bay_load_a),
    "deltas": _Named(Surroundings.deltas),
    "cable_ohm_per_km": _Named(lambda around: around.of_items("cable", _resistance), ("equipment",)),
    "cable_km": _Named(lambda around: around.of_items("cable", _length, np.add), ("equipment",)),
    "lasts_s": _Named(Surroundings.lasts_s),
    "twin_uk_percent": _Named(Surroundings.twin_uk_percent),
    "reactor_ka": _of_item("reactor", "short_time_ka"),
    "reactor_load_a": _of_item("reactor", "load_current_a"),
    **{
        f"neutral_{side}ka": _of_item("neutral_earthing", "short_time_ka", f"{side}bus")
        for side in ("", "hv_", "mv_", "lv_")
    },
}


def tables_read_by(expressions: str) -> tuple[str, ...]:
    """Found without parsing, since a study needs few of the expressions."""
    words = set(_WORD.findall(expressions))
    tables = {table for word in words & NAMED.keys() for table in NAMED[word].tables}
    return tuple(sorted(tables | {"lines" for word in words if word.startswith(OF_LINE)}))
