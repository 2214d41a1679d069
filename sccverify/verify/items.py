"""The items of equipment to check, each once for every scenario in which it is in service and energised."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from sccverify.arrays import Bools, Floats, Ints, Texts, filled, has_text
from sccverify.catalog import bus_highest_voltage_kv
from sccverify.faults import Levels
from sccverify.faults.levels import USUAL_TMIN_S
from sccverify.rulebook import Rule
from sccverify.study import Equipment, Settings
from sccverify.study.elements.bus import Buses


@dataclass(frozen=True)
class Items:
    """A row is one item in one scenario. A search checks copies with another `table` or other `levels`."""

    levels: Sequence[Levels]  # by scenario
    table: Equipment  # the fields of each row
    id: Ints  # the item's row in the study's equipment; stations and routes follow after the last
    scenario: Ints
    in_min_case: Bools  # whether the rules of min cases apply to it, or those of max cases
    obstacle: Texts  # why it cannot pass whatever the rules say; mostly None
    favourable: bool = False  # whether defaults with two ends take the favourable one
    device_rules: Sequence[Rule] = ()  # those by which the device in an item's protected_by is judged

    def __len__(self) -> int:
        return len(self.id)

    @property
    def settings(self) -> Settings:
        return self.levels[0].scenario.settings

    @property
    def bus(self) -> Ints:
        return self.table.bus

    @cached_property
    def obstructed(self) -> Bools:
        return has_text(self.obstacle)

    def take(self, rows: Ints) -> "Items":
        picked = (self.id[rows], self.scenario[rows], self.in_min_case[rows], self.obstacle[rows])
        return Items(self.levels, self.table.take(rows), *picked, self.favourable, self.device_rules)

    def with_table(self, table: Equipment) -> "Items":
        return replace(self, table=table)

    def with_levels(self, levels: Sequence[Levels]) -> "Items":
        return replace(self, levels=levels)

    def of_kinds(self, kinds: Iterable[str]) -> Bools:
        return self.table.is_one_of(Equipment.kind, *sorted(self._kinds.intersection(kinds)))

    def by_scenario(self, rows: Ints | None = None) -> Iterator[tuple[Levels, Ints]]:
        """These rows, or all, scenario by scenario."""
        rows = np.arange(len(self)) if rows is None else rows
        scenarios = self.scenario[rows]
        for scenario in np.flatnonzero(np.bincount(scenarios)).tolist():
            yield self.levels[scenario], rows[scenarios == scenario]

    def of_bus(self, field: str) -> Floats:
        """A numeric field of each row's bus, in the row's scenario."""
        values = np.empty(len(self))
        for levels, rows in self.by_scenario():
            values[rows] = levels.scenario.buses.number(field)[self.bus[rows]]
        return values

    def of_scenario(self, attribute: str) -> Texts:
        """The horizon, year or regime of each row."""
        values = [getattr(levels.scenario, attribute) for levels in self.levels]
        return np.array(values, dtype=object)[self.scenario]

    @property
    def delay_s(self) -> Floats:
        """How long the item's own release, or that of a breaker before it, lets a fault last; else NaN."""
        table = self.table
        longest_s: Floats = np.fmax.reduce(
            [table.short_time_delay_s, table.device_short_time_delay_s, table.incomer_delay_s]
        )
        return longest_s

    @cached_property
    def conditions(self) -> dict[str, Floats]:
        """The variables that an item takes from its own row, else from its bus, else from the study."""
        settings, table, un_kv = self.settings, self.table, self.of_bus(Buses.un_kv)
        half_cycle_s = 0.5 / settings.frequency_hz
        own_tmin_s = filled(table.tmin_s, table.min_opening_ms / 1000 + half_cycle_s)
        um_kv = self.of_bus(Buses.um_kv)
        tmin_s = filled(own_tmin_s, self.of_bus(Buses.tmin_s), settings.tmin_s or np.nan)
        tk_s = filled(table.tk_s, self.of_bus(Buses.tk_s), settings.tk_s or np.nan)
        return {
            "un_kv": un_kv,
            "um_kv": filled(um_kv, bus_highest_voltage_kv(un_kv)),
            "assumed:um_kv": np.isnan(um_kv).astype(float),
            "tk_s": np.maximum(tk_s, np.nan_to_num(self.delay_s)),
            "tmin_s": filled(tmin_s, USUAL_TMIN_S),
            "assumed:tmin_s": np.isnan(tmin_s).astype(float),
            "own_tmin": np.isfinite(own_tmin_s).astype(float),
            "double_earth_fault": filled(table.double_earth_fault, self.of_bus(Buses.double_earth_fault)),
        }

    @cached_property
    def _kinds(self) -> set[str]:
        return set(self.table.kind.tolist())
