"""How far a plant at one bus moves the currents of all others: a rank-one change of the impedance matrix."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from sccverify.arrays import Complexes, Floats, Ints
from sccverify.faults import NetworkLevels
from sccverify.messages import Notes
from sccverify.network import SequenceNetwork, with_gaps
from sccverify.planning.plant import Plant
from sccverify.solver import blocks_of
from sccverify.study.elements.element import Model, Models
from sccverify.study.elements.stamps import Stamp, Variant


def model_of(plant: Plant, levels: NetworkLevels, buses: Ints, mva: Floats) -> Model[Any]:
    """The electrical model of a table that holds these plants alone."""
    scenario = levels.scenario.with_table(plant.rows(levels.scenario, buses, mva))
    model = scenario.elements[plant.table].model
    assert model
    return Models(scenario, Notes(), "subtransient")[model]


def shunts_s(stamp: Stamp | None, count: int) -> Complexes:
    return (
        np.zeros(count, complex) if stamp is None else np.where(stamp.anchored, stamp.admittance[:, 0, 0], 0)
    )


def rises(plant: Plant, levels: NetworkLevels, buses: Ints, mva: Floats) -> Iterator[tuple[Ints, Floats]]:
    """For some of the plants at a time: by bus and plant, the share by which it raises I"k or I"k1."""
    for block in blocks_of(len(buses), len(levels.scenario.buses)):
        some = np.arange(len(buses))[block]
        yield some, Sensitivity(plant, levels, buses[some]).rise(mva[some])


class Sensitivity:
    """How plants at a few buses change all currents. It keeps only those buses' columns of Z."""

    @with_gaps
    def __init__(self, plant: Plant, levels: NetworkLevels, buses: Ints) -> None:
        self._network, self.buses, self.nodes = levels.network, buses, levels.network.node[buses]
        self.plant = plant
        # Of 1 MVA. All three go with the size, but for a machine's fictitious resistance.
        self.model = model = model_of(plant, levels, buses, np.ones(len(buses)))
        self.positive_s = shunts_s(model.stamp(Variant()), len(buses))
        self.zero_s = shunts_s(model.zero_stamp(), len(buses))
        currents = [ka for fault in ("3ph", "2ph", "1ph") if (ka := model.source_ka(fault)) is not None]
        self.source_ka = np.max([np.zeros(len(buses)), *currents], axis=0)
        self._columns: dict[SequenceNetwork, Complexes] = {}

    def columns(self, sequence: SequenceNetwork) -> Complexes:
        """By node and plant, for a fault outside every power station unit."""
        if sequence not in self._columns:
            units = self._network.units
            outside = None if units is None else np.array([units.region.argmin()])
            self._columns[sequence] = sequence.columns(self.nodes, outside)
        return self._columns[sequence]

    @with_gaps
    def fall_ohm(self, sequence: SequenceNetwork, shunt_s: Complexes) -> Complexes:
        """By node and plant, what each shunt takes from the impedance there."""
        z = self.columns(sequence)
        return z**2 * (shunt_s / (1 + shunt_s * z[self.nodes, np.arange(len(self.nodes))]))

    @with_gaps
    def rise(self, mva: Floats) -> Floats:
        network = self._network
        z1, rise = network.positive.impedance_ohm[:, None], np.zeros((network.node_count, len(mva)))
        fall = np.zeros(1, dtype=complex)
        if self.positive_s.any():
            fall = self.fall_ohm(network.positive, self.positive_s * mva)
            rise = abs(fall) / abs(z1 - fall)
        if self.zero_s.any():
            zero, fall = network.zero, 2 * fall + self.fall_ohm(network.zero, self.zero_s * mva)
            rise = np.fmax(rise, abs(fall) / abs(2 * z1 + zero.impedance_ohm[:, None] - fall))
            # It earths a network that had no path to earth, or one whose paths are unknown.
            rise[(zero.island[:, None] == zero.island[self.nodes]) & ~zero.solved[:, None]] = 1
        rise = np.nan_to_num(rise[network.node])
        if self.source_ka.any():
            rise += (
                abs(self.columns(network.positive))[network.node]
                * self.source_ka
                * mva
                / network.source_kv[:, None]
            )
        return rise
