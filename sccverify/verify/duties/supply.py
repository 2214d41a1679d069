"""What one element alone supplies: the buses that lose every source but their motors when it is opened."""

from weakref import WeakKeyDictionary

import numpy as np

from sccverify.arrays import Bools, Floats, Ints, Texts, filled
from sccverify.solver import SearchTree
from sccverify.study import Scenario

_WATTS_PER_MW = 1e6


class Supply:
    """A graph whose vertices are the buses, the elements, and one root that stands behind every source."""

    def __init__(self, scenario: Scenario) -> None:
        root = size = len(scenario.buses)
        self._first_vertex: dict[str, int] = {}
        self._ends = {name: table.ends for name, table in scenario.elements.items()}
        edges = [np.empty((2, 0), dtype=np.intp)]
        for name, table in scenario.elements.items():
            self._first_vertex[name] = size + 1
            rows = np.flatnonzero(table.active & (table.has_bay | table.is_source | table.galvanic))
            for buses in self._ends[name][rows].T:
                edges.append(np.stack([size + 1 + rows, buses])[:, buses >= 0])
            if table.is_source and name != "motors":
                edges.append(np.stack([size + 1 + rows, np.full(len(rows), root)]))
            size += len(table)
        first, second = np.concatenate(edges, axis=1)
        self._tree = SearchTree(size + 1, first, second, np.array([root]))
        motor_va = np.zeros(size + 1, dtype=np.intp)
        motor_va[self._first_vertex["motors"] + np.arange(len(scenario.motors))] = np.ceil(
            _WATTS_PER_MW * _motor_mva(scenario)
        )
        self._motor_mva = self._tree.subtree_totals(motor_va) / _WATTS_PER_MW

    def behind(self, tables: Texts, elements: Ints, buses: Ints) -> tuple[Bools, Floats]:
        """Whether that element is each bus's only supply, and the fault power of the motors behind it."""
        tree, hangs, motor_mva = self._tree, np.zeros(len(buses), dtype=bool), np.zeros(len(buses))
        for name in set(tables.tolist()) & self._ends.keys():
            rows = np.flatnonzero((tables == name) & (elements >= 0) & (buses >= 0))
            for terminal in self._ends[name][elements[rows]].T:
                below = (terminal >= 0) & (tree.parent[terminal] == self._first_vertex[name] + elements[rows])
                below &= tree.hangs_on_parent[terminal] & tree.is_under(buses[rows], terminal)
                hangs[rows[below]], motor_mva[rows[below]] = True, self._motor_mva[terminal[below]]
        return hangs, motor_mva


_BY_SCENARIO: WeakKeyDictionary[Scenario, Supply] = WeakKeyDictionary()


def supply_of(scenario: Scenario) -> Supply:
    if scenario not in _BY_SCENARIO:
        _BY_SCENARIO[scenario] = Supply(scenario)
    return _BY_SCENARIO[scenario]


def _motor_mva(scenario: Scenario) -> Floats:
    """For a fault on their own terminals, which no fault farther off exceeds."""
    motors, buses = scenario.motors, scenario.motors.bus
    rated_mva = filled(motors.count, 1.0) * motors.pr_mw / (motors.efficiency_percent / 100 * motors.cos_phi)
    voltage = scenario.voltage_factors()[buses] * (scenario.buses.un_kv[buses] / motors.ur_kv) ** 2
    return np.where(motors.active, voltage * motors.ilr_ir * rated_mva, 0)
