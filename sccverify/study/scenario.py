"""The study at one horizon, in one regime."""

from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from sccverify.arrays import Floats, Ints, filled
from sccverify.iec60909.profiles import PROFILES, Profile
from sccverify.iec60909.voltage_factor import voltage_factor
from sccverify.packs import Packs
from sccverify.solver import islands_of
from sccverify.study.elements.async_generator import AsyncGenerators
from sccverify.study.elements.bus import Buses
from sccverify.study.elements.converter import Converters
from sccverify.study.elements.coupling import Couplings
from sccverify.study.elements.earthing_transformer import EarthingTransformers
from sccverify.study.elements.element import ElementTable
from sccverify.study.elements.exposure import Exposures
from sccverify.study.elements.feeder import Feeders
from sccverify.study.elements.generator import Generators
from sccverify.study.elements.impedance import Impedances
from sccverify.study.elements.line import Lines
from sccverify.study.elements.load import Loads
from sccverify.study.elements.motor import Motors
from sccverify.study.elements.reactor import Reactors
from sccverify.study.elements.switch import Switches
from sccverify.study.elements.transformer import Transformers
from sccverify.study.elements.transformer3 import Transformers3
from sccverify.study.equipment import Equipment
from sccverify.study.fault_levels import FaultLevels
from sccverify.study.models.settings import Settings
from sccverify.study.table import Table


class Ends(NamedTuple):
    """Where a scenario's missing data are taken. By default, each bound is at its safe end."""

    favourable: bool = False
    resistor: bool = False  # in a feeder's neutral that may hold either a resistor or a coil
    without_converters: bool = False  # in a min case, also without those that have isk_min_ir


_SAFE_ENDS = Ends()


def _builtin_packs() -> Packs:
    from sccverify.study.fields import builtin_packs  # it imports this module

    return builtin_packs()


@dataclass(frozen=True, eq=False, repr=False)
class Scenario:
    """Changes are applied and catalog figures filled in. Scenarios share the tables that they agree on."""

    horizon: str
    year: int | None
    regime: str
    case: str
    settings: Settings

    # The registry of the network's tables: all else that lists them is made from these lines.
    buses: Buses
    feeders: Feeders
    lines: Lines
    couplings: Couplings
    transformers: Transformers
    transformers3: Transformers3
    generators: Generators
    async_generators: AsyncGenerators
    motors: Motors
    converters: Converters
    reactors: Reactors
    impedances: Impedances
    earthing_transformers: EarthingTransformers
    loads: Loads
    switches: Switches
    exposures: Exposures

    fault_levels: FaultLevels
    equipment: Equipment

    ends: Ends = _SAFE_ENDS
    packs: Packs = field(default_factory=_builtin_packs)

    @cached_property
    def tables(self) -> dict[str, Table]:
        return {name: getattr(self, name) for name in SCENARIO_TABLES}

    @cached_property
    def elements(self) -> dict[str, ElementTable]:
        """The tables of what is connected to buses."""
        return {name: getattr(self, name) for name in ELEMENTS}

    @property
    def levels_given(self) -> bool:
        """Whether the currents come from `fault_levels` and not from a network."""
        return len(self.fault_levels) > 0

    @property
    def profile(self) -> Profile:
        return PROFILES[self.settings.method]

    def voltage_factors(self, case: str | None = None) -> Floats:
        """c of each bus, for the scenario's own case unless another is named."""
        case = case or self.case
        own = self.buses.c_max if case == "max" else self.buses.c_min
        return filled(own, self.tabled_c(self.buses.un_kv, case))

    def tabled_c(self, un_kv: Floats, case: str) -> Floats:
        return voltage_factor(self.profile, un_kv, case, int(self.settings.lv_tolerance_percent))

    def galvanic_parts(self) -> Ints:
        """By bus, a label shared by those that conductors in service join."""
        branches = (table for table in self.elements.values() if len(table.terminals) == 2)
        return islands_of(
            len(self.buses), (one.ends.compress(one.active & one.galvanic, 0) for one in branches)
        )

    def of_elements(self, items: Equipment, field: str) -> Floats:
        """A numeric or yes/no field of the element in whose bay each item stands; NaN without one."""
        values, tables = np.full(len(items), np.nan), items.element_table
        for name in set(tables.tolist()) - {""}:
            here = tables == name
            values[here] = self.tables[name].number(field)[items.element[here]]
        return values

    def with_table(self, table: Table) -> "Scenario":
        changed: dict[str, Any] = {table.name: table}
        return replace(self, **changed)

    def with_settings(self, **settings: Any) -> "Scenario":
        return replace(self, settings=self.settings.model_copy(update=settings))

    def at_ends(self, **ends: bool) -> "Scenario":
        return replace(self, ends=self.ends._replace(**ends))

    def same_network(self, other: "Scenario") -> bool:
        """Whether both have the same currents."""
        return (
            (self.case, self.ends) == (other.case, other.ends)
            and (self.settings is other.settings or self.settings == other.settings)
            and all(
                table.equals(getattr(other, name))
                for name, table in self.tables.items()
                if name != "equipment"
            )
        )

    def __repr__(self) -> str:
        return f"<Scenario {self.horizon}, {self.regime}>"


NETWORK_TABLES: dict[str, type[ElementTable]] = {
    field.name: field.type
    for field in fields(Scenario)
    if isinstance(field.type, type) and issubclass(field.type, ElementTable)
}
ELEMENTS = {name: table for name, table in NETWORK_TABLES.items() if table.terminals}
SCENARIO_TABLES: dict[str, type[Table]] = {
    **NETWORK_TABLES,
    "equipment": Equipment,
    "fault_levels": FaultLevels,
}
