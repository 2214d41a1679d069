"""Networks of branches alone, which float until one of their nodes is held."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from sccverify.arrays import Bools, Complexes, Ints
from sccverify.network import Network
from sccverify.network.coupled_lines import CoupledLines
from sccverify.solver import invert


@dataclass(frozen=True, eq=False)
class FloatingNetwork:
    network: Network
    stamps: Mapping[str, Complexes]  # by table, the admittances between each row's terminals
    coupled: CoupledLines | None = None

    def blocks(self, table: str, rows: Ints, fault_nodes: Ints) -> Complexes:
        return np.nan_to_num(self.stamps[table][rows])

    def voltages_kv(self, nodes: Bools, held: int, injected_ka: Complexes) -> Complexes:
        """Those in the part `nodes`, with one shunt at `held`. 0 elsewhere.

        Where the only current enters at `held`, or the currents add up to nothing, the shunt's size changes
        no ratio or difference of voltages. So it is chosen like its neighbours, and costs no digits.
        """
        topology, coupled, within = self.network.topology, self.coupled, {}
        for table, ends in topology.ends.items():
            if (terminals := ends.shape[1]) > 1:
                inside = nodes[ends].all(axis=1) & self.network.scenario.tables[table].active
                blocks = self.stamps.get(table, np.zeros((terminals, terminals)))
                within[table] = np.where(inside[:, None, None], blocks, 0j)
        values, diagonal = topology.matrix_terms(within)
        beside = sum(abs(block[topology.ends[table] == held]).sum() for table, block in within.items())
        diagonal[held] += beside or 1
        pattern = topology.pattern_with(*coupled.places) if coupled else topology.pattern
        if coupled:
            values = np.concatenate([coupled.values(nodes), values])
        return invert(pattern, values, diagonal + ~nodes).solve(injected_ka)


def no_load_ratios(network: Network, node: int) -> Complexes:
    """The voltage that the transformers make of 1 kV at `node`, with every source and load taken away."""
    sequence = network.positive
    blocks = {
        table: sequence.blocks(table, np.arange(len(stamp.buses)), node)
        for table, stamp in sequence.stamps.items()
    }
    unit = (np.arange(network.node_count) == node).astype(complex)
    voltages = FloatingNetwork(network, blocks).voltages_kv(
        sequence.island == sequence.island[node], node, unit
    )
    return voltages / voltages[node]
