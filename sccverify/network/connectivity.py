"""Which buses hang together in a scenario, read from the graph alone."""

from collections.abc import Iterable, Sequence

import numpy as np

from sccverify.arrays import Bools, Ints
from sccverify.solver import islands_of
from sccverify.study import Equipment, Scenario
from sccverify.study.elements.element import ElementTable


def island_of_bus(scenario: Scenario) -> Ints:
    return _joined(len(scenario.buses), scenario.elements.values())


def supplied_buses(scenario: Scenario) -> Bools:
    """For feeders and for generators, the buses that reach one. Motors and converters supply no bus."""
    island = island_of_bus(scenario)
    by_feeder, by_generator = (
        np.isin(island, island[sources.bus[sources.active]])
        for sources in (scenario.feeders, scenario.generators)
    )
    return np.array([by_feeder, by_feeder | by_generator])


def coupled_groups(scenarios: Sequence[Scenario]) -> Ints:
    """Buses share a number if couplers merge them, each in any of these scenarios."""
    return _joined(len(scenarios[0].buses), (scenario.switches for scenario in scenarios))


def far_terminal(scenario: Scenario, items: Equipment) -> Ints:
    """The other bus of each item's element, if that has two terminals and is in service; else -1."""
    far = np.full(len(items), -1, dtype=np.intp)
    for name, table in scenario.elements.items():
        if len(table.terminals) == 2 and len(table):
            rows = np.flatnonzero(items.is_one_of(Equipment.element_table, name))
            elements = table.take(items.element[rows])
            far[rows] = np.where(elements.active, elements.ends.sum(axis=1) - items.bus[rows], -1)
    return far


def _joined(bus_count: int, tables: Iterable[ElementTable]) -> Ints:
    joining = (one.ends.compress(one.active & (one.has_bay | one.galvanic), axis=0) for one in tables)
    return islands_of(bus_count, joining)
