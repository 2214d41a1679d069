"""The sequence networks of one scenario. Each is built and factorised when it is first asked for."""

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from sccverify.arrays import Bools, Complexes, Floats, Ints
from sccverify.iec60909.peak import METHOD_C_SCALE
from sccverify.iec60909.voltage_factor import equivalent_source_kv
from sccverify.messages import Message, Notes
from sccverify.network.coupled_lines import CoupledLines
from sccverify.network.current_sources import CurrentSources, with_lone_sources_shorted
from sccverify.network.graph import SequenceGraph
from sccverify.network.machines import Machines
from sccverify.network.referral import no_load_voltages
from sccverify.network.sequence import SequenceNetwork
from sccverify.network.topology import Topology
from sccverify.network.units import Units
from sccverify.study import Scenario
from sccverify.study.elements.converter import ConverterModel
from sccverify.study.elements.element import Model, Models
from sccverify.study.elements.feeder import FeederModel
from sccverify.study.elements.generator import GeneratorModel
from sccverify.study.elements.line import LineModel
from sccverify.study.elements.stamps import Stamp, Variant, same_stamps, with_gaps

_NEGATIVE = Variant("negative")

_ONE_LEVEL = Message(
    "Some branches join buses whose nominal voltages differ by up to 10 %. These are taken as one voltage "
    "level, and each bus keeps its own Un."
)


class Bound(NamedTuple):
    """A `Bounded`, with the buses whose currents it reaches."""

    field: str
    table: str
    rows: Ints
    affects: str
    buses: Bools
    gap: str


class Network:
    """A scenario's sequence networks. `reactance` chooses X"d, X'd or Xd for synchronous machines.

    `kin` is the network of the same scenario at other ends of its missing data. What they agree in is shared.
    """

    def __init__(
        self, scenario: Scenario, notes: Notes, reactance: str = "subtransient", kin: "Network | None" = None
    ) -> None:
        self.scenario, self.notes, self.reactance = scenario, notes, reactance
        self.profile = scenario.profile
        self.model_of = Models(scenario, notes, reactance)
        self.models = self.model_of.taking_part()
        stamps = self._stamps_by(lambda model: model.stamp(Variant()))
        self.elements = {table: self.models[table] for table in stamps}
        if kin and not (kin.models.keys() == self.models.keys() and same_stamps(stamps, kin._own_stamps)):
            kin = None
        self.topology: Topology = kin.topology if kin else Topology(scenario, self.models)
        self.node, self.node_count = self.topology.node, self.topology.node_count
        self._own_stamps: dict[str, Stamp] = kin._own_stamps if kin else stamps
        self._own_graph: SequenceGraph = kin._own_graph if kin else SequenceGraph(self.topology, stamps)
        self._stamps, self.graph = with_lone_sources_shorted(
            self.topology, self.models, self._own_stamps, self._own_graph, "3ph"
        )
        self._kin: Network | None = kin if kin and kin.graph is self.graph else None
        self.c = scenario.voltage_factors()
        self._note_unlike_voltages()
        self._sources: dict[str, CurrentSources] = {}
        self._variants: dict[Variant, SequenceNetwork] = {}

    @property
    def lines(self) -> LineModel:
        return self.model_of[LineModel]

    @property
    def generators(self) -> GeneratorModel:
        return self.model_of[GeneratorModel]

    @property
    def converters(self) -> ConverterModel:
        return self.model_of[ConverterModel]

    def sources(self, purpose: str) -> CurrentSources:
        """The current sources in a fault of this type, or in the "steady" state. Equal sets are shared."""
        if purpose not in self._sources:
            sequence = self.without_motors if purpose == "steady" else self.positive
            found = CurrentSources(self.topology, self.models, sequence, purpose)
            self._sources[purpose] = next(filter(found.equals, self._sources.values()), found)
        return self._sources[purpose]

    @cached_property
    def lacks_negative_path(self) -> Bools:
        """By node: converters feed it alone, and none of them states a negative-sequence impedance."""
        alone = self.sources("3ph").alone
        if not alone.any():
            return alone
        return (
            alone
            & ~SequenceGraph(self.topology, self._stamps_by(lambda model: model.stamp(_NEGATIVE))).anchored
        )

    @cached_property
    def source_kv(self) -> Floats:
        """E of each bus. At the terminals of a unit's generator, UrG stands for Un."""
        voltage_kv = self.scenario.buses.un_kv
        if self.units is not None:
            generators = self.scenario.generators.take(self.units.generators)
            rated_kv = np.zeros(self.node_count)
            np.maximum.at(rated_kv, self.node[generators.bus], generators.ur_kv)
            voltage_kv = np.where(rated_kv[self.node] > 0, rated_kv[self.node], voltage_kv)
        return equivalent_source_kv(self.c, voltage_kv)

    @cached_property
    def energised(self) -> Bools:
        """By bus. Motors alone keep no island alive."""
        supplies = {
            table: stamp.anchored & self.models[table].keeps_alive for table, stamp in self._stamps.items()
        }
        island = self.graph.island
        fed = [
            island[self.topology.ends[table][current_ka > 0, 0]]
            for table, model in self.models.items()
            if (current_ka := model.source_ka("3ph")) is not None
        ]
        return (self.graph.touched_by(supplies) | np.isin(island, np.concatenate([[], *fed])))[self.node]

    @cached_property
    def galvanic_part(self) -> Ints:
        """By node, a label shared by those that conductors join."""
        part = np.empty(self.node_count, dtype=np.intp)
        part[self.node] = self.scenario.galvanic_parts()
        return part

    @cached_property
    def units(self) -> Units | None:
        if "generators" not in self.models or not len(self.generators.units):
            return None
        generators = self.generators
        return Units(self.node, self.node_count, self._stamps, generators.units, generators.unit_transformers)

    @cached_property
    def positive(self) -> SequenceNetwork:
        if self._kin:
            return self._kin.positive
        return SequenceNetwork(self.topology, self._stamps, self.graph, self.units)

    @property
    def negative(self) -> SequenceNetwork:
        return self.variant(_NEGATIVE)

    @cached_property
    def zero(self) -> SequenceNetwork:
        stamps, graph, notes = self._zero_graph
        self.notes.extend(notes)
        return SequenceNetwork(self.topology, stamps, graph, self.units)

    @cached_property
    def bounds(self) -> list[Bound]:
        """The bounds that stand for missing data in this scenario."""
        parts = {"dc": self.graph.island[self.node], "earth": self._zero_graph[1].cluster[self.node]}
        return [
            Bound(
                one.field, one.table, one.rows, one.affects, np.isin(part, part[one.terminal_buses]), one.gap
            )
            for one in self.model_of.bounded.values()
            for part in (parts[one.affects],)
        ]

    @cached_property
    @with_gaps
    def _zero_graph(self) -> tuple[dict[str, Stamp], SequenceGraph, Notes]:
        """Its assumptions are kept aside, since they count only once an earth fault is solved."""
        self.model_of.notes = notes = Notes()
        stamps = self._stamps_by(lambda model: model.zero_stamp())
        coupled = CoupledLines.of(self.lines, self.node) if "lines" in stamps else None
        if coupled:
            coupled.own_terms_in(stamps["lines"])
        self.model_of.notes = self.notes
        return stamps, SequenceGraph(self.topology, stamps, coupled), notes

    @cached_property
    @with_gaps
    def zero_ohm_in_1ph(self) -> Complexes:
        """Z0 by node. A feeder's given I"k1 holds at its own bus whatever its neutral is, if it is the only
        path to earth; of resistor and coil, the one with the lesser current is taken."""
        impedance = self.zero.impedance_ohm
        if self.scenario.case == "min" and "feeders" in self.models:
            feeders, nodes = self.model_of[FeederModel], self.topology.ends["feeders"][:, 0]
            rows = np.flatnonzero(
                feeders.active & feeders.resistor_or_coil & (self.zero.graph.paths_to_earth[nodes] == 1)
            )
            if len(rows):
                impedance, nodes = impedance.copy(), nodes[rows]
                others = self.positive.impedance_ohm[nodes] + self.negative.impedance_ohm[nodes]
                resistor, coil = (feeders.zero_ohm(np.full(1, u))[rows] for u in (1, 1j))
                impedance[nodes] = np.where(abs(others + resistor) > abs(others + coil), resistor, coil)
        return impedance

    def is_zero(self, sequence: SequenceNetwork) -> bool:
        """Without building the zero sequence to find out."""
        return sequence is vars(self).get("zero")

    @property
    def without_motors(self) -> SequenceNetwork:
        return self.variant(Variant("without_motors"))

    @property
    def peak(self) -> SequenceNetwork:
        return self.scaled(METHOD_C_SCALE, fictitious=True)

    def scaled(self, scale: float, fictitious: bool = False) -> SequenceNetwork:
        """The positive sequence with all reactances scaled: for idc, or for κ with the `fictitious` R_Gf."""
        return self.variant(Variant("peak" if fictitious else "dc", scale))

    @cached_property
    def machines(self) -> Machines:
        return self.machines_of(self.positive)

    def machines_of(self, sequence: SequenceNetwork) -> Machines:
        return Machines(sequence, self.node, self.units, self.models)

    @cached_property
    def referral(self) -> Floats:
        """By node. A current at node m is referral[m]/referral[k] times as great when referred to node k."""
        return (
            self._kin.referral if self._kin else no_load_voltages(self.topology, self.positive, self.models)
        )

    @with_gaps
    def _stamps_by(self, stamp_of: Callable[[Model[Any]], Stamp | None]) -> dict[str, Stamp]:
        return {table: stamp for table, model in self.models.items() if (stamp := stamp_of(model))}

    def variant(self, variant: Variant) -> SequenceNetwork:
        """It shares with the positive sequence what is the same in both."""
        if variant not in self._variants:
            stamps = self._stamps_by(lambda model: model.stamp(variant))
            same_sources = _equal(stamps, self._own_stamps, "anchored")
            graph = self._own_graph if same_sources else SequenceGraph(self.topology, stamps)
            purpose = "steady" if variant.purpose == "without_motors" else "3ph"
            stamps, graph = with_lone_sources_shorted(self.topology, self.models, stamps, graph, purpose)
            if same_sources and variant.reactance_scale == 1 and _equal(stamps, self._stamps, "admittance"):
                self._variants[variant] = self.positive
            elif (
                self._kin and (known := self._kin._variants.get(variant)) and known.is_made_of(stamps, graph)
            ):
                self._variants[variant] = known
            else:
                self._variants[variant] = SequenceNetwork(self.topology, stamps, graph, self.units)
        return self._variants[variant]

    def _note_unlike_voltages(self) -> None:
        for table in self.scenario.elements.values():
            if len(table.terminals) == 2 and len(table):
                unlike = (
                    table.active & table.galvanic & np.not_equal(*self.scenario.buses.un_kv[table.ends].T)
                )
                self.notes.assume(_ONE_LEVEL, table.names[unlike].tolist())


def _equal(first: Mapping[str, Stamp], second: Mapping[str, Stamp], part: str) -> bool:
    pairs = ((getattr(first[table], part), getattr(second[table], part)) for table in first)
    return first.keys() == second.keys() and all(
        one.tobytes() == other.tobytes() or np.array_equal(one, other, equal_nan=True) for one, other in pairs
    )
