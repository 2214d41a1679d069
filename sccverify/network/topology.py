"""The nodes of a scenario, and the places in the matrix that its elements fill."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

import numpy as np

from sccverify.arrays import Complexes, Ints
from sccverify.network.connectivity import coupled_groups
from sccverify.solver import Pattern, Places, shared_pattern
from sccverify.study import Scenario
from sccverify.study.elements.element import Model


class Topology:
    """Every bus has a node, which those joined by closed switches share.

    The sequence networks of the scenario use one pattern, and so one order of elimination. Only a zero
    sequence with coupled lines has its own. Branches that are out of service keep their places, so that
    other scenarios and what-ifs can share it too.
    """

    def __init__(self, scenario: Scenario, models: Mapping[str, Model[Any]]) -> None:
        self.scenario = scenario
        self.node = coupled_groups([scenario])
        self.node_count = int(self.node.max(initial=-1)) + 1
        self.ends: dict[str, Ints] = {table: self.node[model.buses] for table, model in models.items()}
        self._branches = [table for table, ends in self.ends.items() if ends.shape[1] > 1]

    @cached_property
    def pattern(self) -> Pattern | Places:
        return self.pattern_with(np.empty(0, dtype=np.intp), np.empty(0, dtype=np.intp))

    def pattern_with(self, further_rows: Ints, further_columns: Ints) -> Pattern | Places:
        """These places come before the branches' own."""
        rows, columns = [further_rows], [further_columns]
        for ends in map(self.ends.__getitem__, self._branches):
            rows.append(np.repeat(ends, ends.shape[1], axis=1).ravel())
            columns.append(np.tile(ends, ends.shape[1]).ravel())
        return shared_pattern(self.node_count, np.concatenate(rows), np.concatenate(columns))

    def matrix_terms(self, admittances: Mapping[str, Complexes]) -> tuple[Complexes, Complexes]:
        """The branches' values in the order of the pattern, and the other elements' sum at each node."""
        values = [admittances[table].ravel() for table in self._branches]
        diagonal = np.zeros(self.node_count, dtype=complex)
        for table in admittances:
            if table not in self._branches:
                np.add.at(diagonal, self.ends[table][:, 0], admittances[table][:, 0, 0])
        return np.concatenate([np.empty(0, dtype=complex), *values]), diagonal
