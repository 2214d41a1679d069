"""Fault levels computed from a network."""

from collections.abc import Sequence
from copy import copy
from dataclasses import replace
from typing import Self

import numpy as np

from sccverify.arrays import Bools, Complexes, Floats, Ints, Texts, repeated
from sccverify.faults.bay import BayCurrents
from sccverify.faults.bus_currents import BusCurrents
from sccverify.faults.duty import Duty
from sccverify.faults.levels import USUAL_TMIN_S, Bound, Levels, first_reason
from sccverify.faults.points import FaultPoints
from sccverify.faults.recent import Recent
from sccverify.faults.terminals import CouplerSides
from sccverify.iec60909 import converters
from sccverify.iec60909.dc_component import idc
from sccverify.iec60909.fault_types import EARTH_FAULTS, earth_fault_factor, largest_phase, sequence_currents
from sccverify.iec60909.peak import peak_current
from sccverify.messages import Message, Notes, first_few
from sccverify.network import Network
from sccverify.network.sequence import UNSOLVABLE
from sccverify.rows import Rows
from sccverify.study import Scenario
from sccverify.study.scenario import Ends

_NO_SOURCE = Message("No source feeds this bus.")
CONVERTERS_ALONE = Message("Converters alone feed this bus. They limit their current, and have no impedance.")
_NO_NEGATIVE_PATH = Message(
    "Converters alone feed this bus. The least current of an unbalanced fault needs their x2_pu."
)
_SCATTERED_CONVERTERS = Message(
    "Converters on several buses feed this island alone, and how they share a fault's current is not known."
)
_MOST_NAMED = 3
_MOST_KEPT = 12
_NO_EARTH = Message("There is no path to earth.")
_NO_STEADY_CURRENT = Message("Ik needs xd_pu or lambda_min of the generators near this bus.")


class NetworkLevels(Levels):
    def __init__(self, scenario: Scenario, notes: Notes, reactance: str, kin: Network | None = None) -> None:
        super().__init__(scenario, notes)
        self.network = Network(scenario, notes, reactance, kin)
        self.currents = BusCurrents(self.network)
        self.bays = BayCurrents(self.currents)
        self.recent = Recent(_MOST_KEPT)
        self._at_other_ends: dict[Ends, NetworkLevels] = {}
        self._usual_tmin_s = scenario.settings.tmin_s or USUAL_TMIN_S
        self._at_every_bus: dict[str, Duty] = {}
        self._one_end = False  # whether it keeps to the scenario's own ends, and tries no other

    def shared_with(self, scenario: Scenario) -> Self:
        """The levels of a scenario with the same network. Whatever either works out serves both."""
        levels = copy(self)
        levels.scenario = scenario
        return levels

    def at_ends(self, **ends: bool) -> "NetworkLevels":
        """The levels with the missing data taken at just these ends."""
        scenario, levels = self.scenario.at_ends(**ends), self
        if scenario.ends != self.scenario.ends:
            if scenario.ends not in self._at_other_ends:
                # A report lists the assumptions of the safe ends.
                notes = (
                    Notes() if scenario.ends.favourable or scenario.ends.without_converters else self.notes
                )
                self._at_other_ends[scenario.ends] = NetworkLevels(
                    scenario, notes, self.network.reactance, self.network
                )
            levels = self._at_other_ends[scenario.ends]
        levels = levels.shared_with(scenario)
        levels._one_end = True
        return levels

    @property
    def neutral_ends(self) -> Sequence["NetworkLevels"]:
        """With a coil and with a resistor, where a feeder's neutral may hold either."""
        if not self._has_gap("neutral"):
            return [self]
        return [self.at_ends(resistor=False), self.at_ends(resistor=True)]

    @property
    def ends(self) -> Sequence["NetworkLevels"]:
        ends = list(self.neutral_ends)
        if self._has_gap("core"):
            ends = [*(end.at_ends() for end in ends), *(end.at_ends(favourable=True) for end in ends)]
        for end in ends[1:]:
            end.own_faults = EARTH_FAULTS
            end.only_shares = end.scenario.ends.favourable
        if self.scenario.case == "min" and len(self.network.sources("3ph")):
            ends += [end.at_ends(without_converters=True) for end in ends]
        return ends

    @property
    def favourable_ends(self) -> Sequence["NetworkLevels"]:
        ends = [end.at_ends(favourable=True) for end in self.neutral_ends]
        return [*ends, *(end.at_ends() for end in self.neutral_ends)] if self._has_gap("core") else ends

    @property
    def bounds(self) -> Sequence[Bound]:
        network = self.network
        bounds = [
            Bound(one.field, "dc" if one.affects == "dc" else "earth", *self._missing(*one[:3], one.buses))
            for one in network.bounds
        ]
        converters = self.scenario.converters
        if self.scenario.case == "max" and len(
            rows := np.flatnonzero(converters.active & np.isnan(converters.x2_pu))
        ):
            island = network.graph.island[network.node]
            alone, beside = (
                network.lacks_negative_path[network.node],
                np.isin(island, island[converters.bus[rows]]),
            )
            bounds.append(Bound("x2_pu", "unbalanced", *self._missing("x2_pu", converters.name, rows, alone)))
            bounds.append(Bound("x2_pu", "opened", *self._missing("x2_pu", converters.name, rows, beside)))
        return bounds

    @property
    def caveat(self) -> Texts:
        scattered = self.network.sources("3ph").scattered[self.network.node] & (self.scenario.case == "min")
        return first_reason(super().caveat, (scattered, _SCATTERED_CONVERTERS))

    def rows(self, faults: Sequence[str]) -> Rows:
        """Of a feeder's two neutrals, each row shows the one that gives the greater I"k."""
        if len(ends := self.neutral_ends) == 1:
            return super().rows(faults)
        coil, resistor = (end.rows(faults) for end in ends)
        greater = resistor.column("ikss_ka") > coil.column("ikss_ka")
        return Rows(
            {name: np.where(greater, resistor.column(name), coil.column(name)) for name in coil.columns}
        )

    @property
    def energised(self) -> Bools:
        return self.network.energised

    @property
    def near_generator(self) -> Bools:
        return self.currents.near_generator

    def duty(self, fault: str, buses: Ints, tmin_s: Floats) -> Duty:
        if fault in EARTH_FAULTS and len(ends := self.neutral_ends) > 1:
            coil, resistor = (end.duty(fault, buses, tmin_s) for end in ends)
            return coil.replaced(resistor.ikss_ka > coil.ikss_ka, resistor)
        if (tmin_s != self._usual_tmin_s).any():
            return self._duty(fault, buses, tmin_s)
        # Most callers ask at the study's own tmin, so the duty of all buses at that time is kept.
        if fault not in self._at_every_bus:
            every = np.arange(len(self.scenario.buses))
            self._at_every_bus[fault] = self._duty(fault, every, np.full(len(every), self._usual_tmin_s))
        return self._at_every_bus[fault].take(buses)

    def initial_duty(self, fault: str, buses: Ints) -> Duty:
        return self.duty(fault, buses, np.full(len(buses), self._usual_tmin_s))

    def ikss_ka(self, fault: str, buses: Ints) -> Floats:
        kept = self._at_every_bus.get(fault)
        if kept is None or (fault in EARTH_FAULTS and len(self.neutral_ends) > 1):
            return super().ikss_ka(fault, buses)
        return kept.ikss_ka[buses]

    def _duty(self, fault: str, buses: Ints, tmin_s: Floats) -> Duty:
        duty = self._undecayed(fault, buses, tmin_s, 0.0)
        if fault != "3ph":
            return duty
        ik_ka = self.currents.steady_ka[buses]
        reason = first_reason(duty.reason, (np.isnan(ik_ka), _NO_STEADY_CURRENT))
        ib_ka, ik_ka = np.minimum([self.currents.breaking_ka(buses, tmin_s), ik_ka], duty.ikss_ka)
        return replace(duty, ib_ka=ib_ka, ik_ka=ik_ka, reason=reason)

    def duty_through_resistance(self, fault: str, buses: Ints, tmin_s: Floats, rf_ohm: Floats) -> Duty:
        """κ and the d.c. decay stay those of the bolted fault, and Ib and Ik are capped by its own."""
        duty = self._undecayed(fault, buses, tmin_s, rf_ohm)
        if fault != "3ph":
            return duty
        bolted = self.duty(fault, buses, tmin_s)
        ib_ka, ik_ka = np.minimum(duty.ikss_ka, bolted.ib_ka), np.minimum(duty.ikss_ka, bolted.ik_ka)
        return replace(duty, ib_ka=ib_ka, ik_ka=ik_ka, reason=bolted.reason)

    def bay_duty(
        self, fault: str, buses: Ints, element_table: Texts, element: Ints, tmin_s: Floats
    ) -> dict[str, Duty]:
        return self.bays.duties(fault, buses, element_table, element, tmin_s, self.duty(fault, buses, tmin_s))

    def source_duty(
        self, fault: str, buses: Ints, element_table: Texts, element: Ints, tmin_s: Floats
    ) -> dict[str, Duty]:
        at_bus = self.duty(fault, buses, tmin_s)
        return self.bays.source_duties(fault, buses, element_table, element, tmin_s, at_bus)

    @property
    def couplers(self) -> CouplerSides:
        return self.bays.couplers

    def earth_fault_factor(self, buses: Ints) -> Floats:
        factor = earth_fault_factor(*FaultPoints.at_buses(self.network, buses).impedances_ohm("1ph"))
        return np.where(self.currents.initial.converters_alone[buses], np.nan, factor)

    def _has_gap(self, gap: str) -> bool:
        if self._one_end or (gap == "neutral" and self.scenario.case == "min"):
            return False
        return any(bound.gap == gap for bound in self.network.bounds)

    def _missing(self, field: str, table: str, rows: Ints, reached: Bools) -> tuple[Texts, Texts]:
        """By bus: the field, with the first of the elements in its island that lack it."""
        elements, island = self.scenario.elements[table], self.network.graph.island[self.network.node]
        by_island: dict[int, list[str]] = {}
        for label, name in zip(island[elements.ends[rows, 0]].tolist(), elements.names[rows], strict=True):
            by_island.setdefault(label, []).append(name)
        texts = repeated(field, self.network.node_count)
        for label, names in by_island.items():
            texts[label] = Message("{field} of {element}", field=field, element=first_few(names, _MOST_NAMED))
        missing, nothing = texts[island], repeated(None, 1)
        return np.where(reached, missing, nothing), np.where(
            np.isin(island, island[reached]), missing, nothing
        )

    def _undecayed(self, fault: str, buses: Ints, tmin_s: Floats, rf_ohm: Floats | float) -> Duty:
        network, initial = self.network, self.currents.initial
        points, nodes, alone = (
            FaultPoints.at_buses(network, buses),
            network.node[buses],
            initial.converters_alone[buses],
        )
        z1, z2, z0 = impedances_ohm = points.impedances_ohm(fault)
        reason = network.positive.reason[nodes]
        if fault in EARTH_FAULTS:
            reason = np.where(np.isfinite(z1) & np.isnan(z0), network.zero.reason[nodes], reason)
        source_kv, rise_kv = (
            points.driving_kv(fault, impedances_ohm, rf_ohm),
            network.sources(fault).rise_kv[nodes],
        )
        i1, i2, i0 = sequence_currents(fault, source_kv + rise_kv, z1, z2, z0, rf_ohm)
        unknown = np.where(np.isnan(z1), np.nan, 0.0)
        ikss_ka, ike_ka = largest_phase(i1, i2, i0) + unknown, 3 * np.abs(i0) + unknown
        converter_ka = ikss_ka * rise_kv / (points.source_kv + rise_kv)
        kappa, rx = self.currents.kappa[buses], self.currents.dc_rx(buses, tmin_s)
        if alone.any():
            limit_ka, loop_ohm = points.limit_ka(fault), converters.loop_ohm(fault, impedances_ohm, rf_ohm)
            kappa = np.where(alone, converters.limited_kappa(points.source_kv, limit_ka, loop_ohm), kappa)
            if fault == "2phe":  # with Z2 = 0 nothing would go to earth, so this has a bound of its own
                loop_ohm = converters.loop_ohm("1ph", impedances_ohm, rf_ohm)
                bound_ka = (
                    3 * converters.limited_source_kv(points.source_kv, limit_ka, loop_ohm) / abs(loop_ohm)
                )
                ike_ka = np.where(network.lacks_negative_path[nodes], bound_ka, ike_ka)
            reason = first_reason(reason, (alone & np.isnan(z2) & (fault != "3ph"), _NO_NEGATIVE_PATH))
        ip_ka = peak_current(kappa, ikss_ka, converter_ka)
        idc_ka = idc((ikss_ka - converter_ka) * ~alone, rx, self.scenario.settings.frequency_hz, tmin_s)
        reason = first_reason(
            reason,
            (initial.dead[buses], _NO_SOURCE),
            (np.isnan(ip_ka + idc_ka), UNSOLVABLE),
            (np.isinf(z0), _NO_EARTH),
            (alone, CONVERTERS_ALONE),
        )
        return Duty(
            ikss_ka, ip_ka, kappa, ikss_ka, idc_ka, ikss_ka, ike_ka, reason, np.ones(len(buses), bool)
        )

    def _impedances_ohm(self) -> tuple[Complexes, Complexes]:
        initial = self.currents.initial
        return np.where(
            initial.converters_alone, np.nan, initial.impedance_ohm
        ), self.network.zero.impedance_ohm[self.network.node]

    def dc_rx(self, fault: str, buses: Ints, tmin_s: Floats) -> Floats:
        return self.currents.dc_rx(buses, tmin_s)

    @property
    def _motor_share(self) -> Floats:
        return self.currents.motor_share
