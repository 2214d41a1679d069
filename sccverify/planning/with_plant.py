"""The currents at one bus with a new plant at another, from the factorisation of the network without it.

A shunt y at node b turns Z into Z − Z[:, b]·Z[b, :]·y/(1 + y·Z[b, b]) in each sequence. A current source
leaves Z alone and adds |Z[k, b]|·Isk to E.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, cached_property
from typing import NamedTuple, NoReturn

import numpy as np

from sccverify.arrays import Bools, Complexes, Floats, Ints, Texts, repeated
from sccverify.faults import Levels, NetworkLevels
from sccverify.faults.decay import Pairs, sum_by_fault
from sccverify.faults.duty import Duty
from sccverify.faults.levels import Bound
from sccverify.iec60909 import dc_component, peak
from sccverify.iec60909.breaking import NEAR_RATIO, breaking_current, mu, q, voltage_drop
from sccverify.iec60909.fault_types import EARTH_FAULTS, earth_fault_factor, largest_phase, sequence_currents
from sccverify.messages import Notes
from sccverify.network import SequenceNetwork, with_gaps
from sccverify.planning.sensitivity import Sensitivity, model_of, shunts_s
from sccverify.solver import blocks_of
from sccverify.study.elements.stamps import Stamp, Variant


class Cases(NamedTuple):
    """A fault at `bus`, with the plant of this number in a Sensitivity, at this size."""

    bus: Ints
    plant: Ints
    mva: Floats


class _Changed:
    """One sequence network with the plant. Arrays are by case."""

    @with_gaps
    def __init__(self, owner: "WithPlant", sequence: SequenceNetwork, stamp: Stamp | None) -> None:
        self._owner, self.sequence, cases = owner, sequence, owner.cases
        every = np.arange(len(cases.bus))
        self.shunt_s = shunts_s(stamp, len(every))
        self.impedance_ohm = sequence.impedance_ohm[owner.node]
        self.to_plant_ohm, self.factor = np.zeros((2, len(every)), dtype=complex)
        if self.shunt_s.any():
            self.to_plant_ohm = self.column(owner.node, every)
            self.factor = self.shunt_s / (1 + self.shunt_s * self.column(owner.plant_node, every))
            self.impedance_ohm = self.impedance_ohm - self.factor * self.to_plant_ohm**2

    def column(self, nodes: Ints, cases: Ints) -> Complexes:
        """Z between these nodes and the plant of these cases, without the plant."""
        owner, units = self._owner, self._owner.base.network.units
        found = owner.plants.columns(self.sequence)[nodes, owner.cases.plant[cases]]
        if units is not None and (inside := units.region[owner.node[cases]] >= 0).any():
            cases = cases[inside]
            found[inside] = self.sequence.entries(nodes[inside], owner.plant_node[cases], owner.node[cases])
        return found

    @with_gaps
    def rise_kv(self, purpose: str) -> Floats:
        """What the current sources, the plant among them, add to E."""
        owner, sources = self._owner, self._owner.base.network.sources(purpose)
        rise_kv = sources.rise_kv[owner.node]
        if self.shunt_s.any() and len(nodes := np.flatnonzero(sources.by_node_ka)):
            rise_kv, ends = np.zeros(len(rise_kv)), np.column_stack([owner.node, owner.plant_node])
            for block in blocks_of(len(nodes), max(len(sources.by_node_ka), ends.size)):
                z = self.sequence.columns_at(ends, nodes[block], owner.node)
                z = z[:, 0] - (self.factor * self.to_plant_ohm)[:, None] * z[:, 1]
                rise_kv += abs(z) @ sources.by_node_ka[nodes[block]]
        if (own_ka := owner.model.source_ka(purpose)) is not None and own_ka.any():
            to_plant_ohm = self.column(owner.node, np.arange(len(rise_kv)))
            rise_kv = rise_kv + abs(to_plant_ohm) * own_ka
        return rise_kv


class WithPlant(Levels):
    """The fault levels with a new plant. Each of its buses is one of the cases; it knows no bay's current.

    It leaves out what is rare, such as radial sums or islands of converters. Whoever uses it first compares
    it with the network's own levels, for a plant of next to no size.
    """

    def __init__(
        self, base: NetworkLevels, plants: Callable[[NetworkLevels], Sensitivity], cases: Cases
    ) -> None:
        scenario = base.scenario
        super().__init__(scenario.with_table(scenario.buses.take(cases.bus)), Notes())
        self.base, self.cases, self._plants_in, self.plants = base, cases, plants, plants(base)
        self.node, self.plant_node = base.network.node[cases.bus], self.plants.nodes[cases.plant]
        self.model = model_of(self.plants.plant, base, self.plants.buses[cases.plant], cases.mva)
        self._source_kv = base.network.source_kv[cases.bus]
        self._changed: dict[Variant, _Changed] = {}
        self._duty_at = cache(self._duty_of_all)

    @property
    def energised(self) -> Bools:
        return self.base.energised[self.cases.bus]

    @cached_property
    def near_generator(self) -> Bools:
        pairs, current_ka, own_ka = self._machine_currents
        near = self._motor_share > 1 - 1 / 1.05
        near[pairs.fault[self.base.currents.initial.near.is_near_generator(pairs, current_ka)]] = True
        synchronous = (rotors := self.model.rotors) and np.any(rotors.synchronous)
        return near | (self._own_ratio(own_ka) > NEAR_RATIO) if synchronous else near

    @property
    def bounds(self) -> Sequence[Bound]:
        at = self.cases.bus
        return [
            one._replace(missing=one.missing[at], in_island=one.in_island[at]) for one in self.base.bounds
        ]

    @cached_property
    def ends(self) -> Sequence[Levels]:
        return self._at(self.base.ends)

    @cached_property
    def favourable_ends(self) -> Sequence[Levels]:
        return self._at(self.base.favourable_ends)

    def duty(self, fault: str, buses: Ints, tmin_s: Floats) -> Duty:
        if fault in EARTH_FAULTS and len(self._neutral_ends) > 1:
            coil, resistor = (end.duty(fault, buses, tmin_s) for end in self._neutral_ends)
            return coil.replaced(resistor.ikss_ka > coil.ikss_ka, resistor)

        def at(time_s: float) -> Duty:
            return Duty(*(column[buses] for column in vars(self._duty_at(fault, time_s)).values()))

        first, *others = np.unique(tmin_s).tolist() or [0.0]
        found = at(first)
        for time_s in others:
            found = found.replaced(tmin_s == time_s, at(time_s))
        return found

    def dc_rx(self, fault: str, buses: Ints, tmin_s: Floats) -> Floats:
        scales = dc_component.frequency_scale(self.scenario.settings.frequency_hz, tmin_s)
        rx = np.empty(len(buses))
        for scale in set(scales.tolist()):
            rx[scales == scale] = self._rx(Variant("dc", scale))[buses[scales == scale]]
        return rx

    @with_gaps
    def earth_fault_factor(self, buses: Ints) -> Floats:
        return earth_fault_factor(*(z[buses] for z in self._in_sequences("1ph")))

    def bay_duty(
        self, fault: str, buses: Ints, element_table: Texts, element: Ints, tmin_s: Floats
    ) -> NoReturn:
        raise TypeError("The current through a bay needs the whole network.")

    source_duty = bay_duty

    def duty_through_resistance(self, fault: str, buses: Ints, tmin_s: Floats, rf_ohm: Floats) -> NoReturn:
        raise TypeError("A fault through a resistance needs the whole network.")

    def _impedances_ohm(self) -> tuple[Complexes, Complexes]:
        return self._in(Variant()).impedance_ohm, self._zero.impedance_ohm

    @cached_property
    @with_gaps
    def _motor_share(self) -> Floats:
        return np.maximum(np.nan_to_num(1 - self._steady_ka / abs(self._total_ka)), 0)

    def _at(self, ends: Sequence[NetworkLevels]) -> Sequence["WithPlant"]:
        return [self if end is self.base else WithPlant(end, self._plants_in, self.cases) for end in ends]

    @cached_property
    def _neutral_ends(self) -> Sequence["WithPlant"]:
        return self._at(self.base.neutral_ends)

    @with_gaps
    def _in(self, variant: Variant) -> _Changed:
        if variant not in self._changed:
            sequence = self.base.network.variant(variant)
            self._changed[variant] = _Changed(self, sequence, self.model.stamp(variant))
        return self._changed[variant]

    @cached_property
    @with_gaps
    def _zero(self) -> _Changed:
        return _Changed(self, self.base.network.zero, self.model.zero_stamp())

    def _in_sequences(self, fault: str) -> tuple[Complexes, Complexes, Complexes]:
        z1 = self._in(Variant()).impedance_ohm
        z2 = z1 if fault == "3ph" else self._in(Variant("negative")).impedance_ohm
        return z1, z2, self._zero.impedance_ohm if fault in EARTH_FAULTS else z1

    def _rx(self, variant: Variant) -> Floats:
        return peak.equivalent_rx(self._in(variant).impedance_ohm, variant.reactance_scale)

    @cached_property
    def _kappa(self) -> Floats:
        if self.scenario.settings.kappa_method == "b":
            return peak.kappa_by_method_b(self._rx(Variant("peak")), self.scenario.buses.un_kv)
        return peak.kappa(self._rx(Variant("peak", peak.METHOD_C_SCALE)))

    @cached_property
    @with_gaps
    def _total_ka(self) -> Complexes:
        return (self._source_kv + self._rise_kv("3ph")) / self._in(Variant()).impedance_ohm

    @cached_property
    @with_gaps
    def _steady_ka(self) -> Floats:
        changed = self._in(Variant("without_motors"))
        return (self._source_kv + changed.rise_kv("steady")) / abs(changed.impedance_ohm)

    @cached_property
    def _rise_kv(self) -> Callable[[str], Floats]:
        return cache(self._in(Variant()).rise_kv)

    @cached_property
    @with_gaps
    def _machine_currents(self) -> tuple[Pairs, Complexes, Complexes]:
        """The machines near each fault, their currents, and that of the plant."""
        near, changed = self.base.currents.initial.near, self._in(Variant())
        pairs, fault_ka = near.pairs(self.node), self._source_kv / changed.impedance_ohm
        coupling_ohm, drawn = pairs.coupling_ohm, changed.factor * changed.to_plant_ohm
        if changed.shunt_s.any():
            to_plant_ohm = changed.column(near.machines.node[pairs.machine], pairs.fault)
            coupling_ohm = coupling_ohm - to_plant_ohm * drawn[pairs.fault]
        return pairs, pairs.admittance_s * coupling_ohm * fault_ka[pairs.fault], drawn * fault_ka

    @with_gaps
    def _own_ratio(self, own_ka: Complexes) -> Floats:
        assert self.model.rotors
        return abs(own_ka) / self.model.rotors.rated_ka

    @with_gaps
    def _breaking_ka(self, tmin_s: float) -> Floats:
        pairs, current_ka, own_ka = self._machine_currents
        times_s = np.full(len(current_ka), tmin_s)
        drop_kv = self.base.currents.initial.near.breaking_drop_kv(pairs, current_ka, times_s)
        drops_mva = sum_by_fault(pairs, drop_kv * current_ka, len(own_ka))
        if self.model.rotors:
            r, times_s = self._own_ratio(own_ka), np.full(len(own_ka), tmin_s)
            left = mu(r, times_s) * q(np.full(len(r), np.nan), times_s)
            drop_kv = voltage_drop((1 / self._in(Variant()).shunt_s).imag, own_ka, left)
            drops_mva += np.where(r > NEAR_RATIO, drop_kv * own_ka, 0)
        return breaking_current(self._total_ka, drops_mva, self._source_kv)

    @with_gaps
    def _duty_of_all(self, fault: str, tmin_s: float) -> Duty:
        count, rise_kv = len(self.node), self._rise_kv(fault)
        i1, i2, i0 = sequence_currents(fault, self._source_kv + rise_kv, *self._in_sequences(fault))
        ikss_ka, times_s = largest_phase(i1, i2, i0), np.full(count, tmin_s)
        converter_ka = ikss_ka * rise_kv / (self._source_kv + rise_kv)
        rx, frequency_hz = self.dc_rx(fault, np.arange(count), times_s), self.scenario.settings.frequency_hz
        duty = Duty(
            *(ikss_ka, peak.peak_current(self._kappa, ikss_ka, converter_ka), self._kappa, ikss_ka),
            *(dc_component.idc(ikss_ka - converter_ka, rx, frequency_hz, times_s), ikss_ka, 3 * np.abs(i0)),
            reason=repeated(None, count),
            considered=np.ones(count, dtype=bool),
        )
        if fault != "3ph":
            return duty
        ib_ka, ik_ka = np.minimum([self._breaking_ka(tmin_s), self._steady_ka], ikss_ka)
        return replace(duty, ib_ka=ib_ka, ik_ka=ik_ka)
