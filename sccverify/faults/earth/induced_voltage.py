"""The voltage that an earth fault induces along a telecommunication line or a pipeline beside power lines."""

from typing import NamedTuple

import numpy as np

from sccverify.arrays import Complexes, Floats, Ints, filled
from sccverify.faults.earth.line_constants import NO_REDUCTION, line_constants
from sccverify.faults.levels import USUAL_TMIN_S
from sccverify.faults.network_levels import NetworkLevels
from sccverify.faults.points import CLOSED, FaultPoints
from sccverify.faults.terminals import Terminals, members_in
from sccverify.iec60909 import induction
from sccverify.iec60909.fault_types import TWO_PHASE_RATIO, sequence_currents
from sccverify.messages import Message
from sccverify.network import with_gaps

_STEPS = 50
_OPEN_ENDS = (CLOSED, 0, 1)
_BOUNDING_HEIGHT_M = 30.0

_NO_HEIGHT = Message(
    "A section with no height of the phases given takes a bound: phases 30 m high, yet as near as its "
    "separation."
)
_NO_SCREENING = Message("A section with no screening factor is not screened.")
_ON_THE_GROUND = Message("A section with no height of its own lies at the level of the ground.")
_THROUGH_A_RESISTANCE = Message("The fault resistance given for these items lowers their duty.")


class Profile(NamedTuple):
    """Faults of one type along one line. The last axis runs over them, the one before over the sections."""

    line: int
    at_km: Floats
    open_end: Ints  # CLOSED, or the position of the open end among the line's two
    # Of the part of each section that lies before the fault, and of the rest. Other lines have only a rest.
    mutual_ohm: Complexes  # (2, sections, faults)
    three_i0_ka: Complexes
    section_v: Floats

    @property
    def voltage_v(self) -> Floats:
        return self.section_v.sum(axis=0)


class Route:
    """Some rows of `exposures`, whose voltages add up."""

    def __init__(self, levels: NetworkLevels, rows: Ints) -> None:
        self._levels, self._network, scenario = levels, levels.network, levels.scenario
        self.sections = sections = scenario.exposures.take(rows)
        self.lines: Ints = np.unique(sections.line)
        self._soil_ohm_m = filled(
            sections.soil_resistivity_ohm_m, scenario.lines.soil_resistivity_ohm_m[sections.line]
        )
        self._rf_ohm = float(filled(sections.fault_resistance_ohm, 0.0)[0])
        constants = line_constants(scenario.lines.take(sections.line), scenario.settings.frequency_hz)
        self.screening: Floats = filled(sections.screening_factor, 1.0)
        self.reduction: Floats = np.abs(constants.factor)
        for assumption, holds in (
            (_NO_HEIGHT, np.isnan(sections.height_m)),
            (_ON_THE_GROUND, np.isnan(sections.own_height_m)),
            (_NO_SCREENING, np.isnan(sections.screening_factor)),
            (_THROUGH_A_RESISTANCE, sections.fault_resistance_ohm > 0),
        ):
            levels.notes.assume(assumption, sections.names[holds])
        levels.notes.assume(NO_REDUCTION, scenario.lines.names[sections.line[~constants.factor_known]])
        self.whole_ohm: Complexes = self._mutual_ohm(sections.to_km[:, None])[:, 0]

    @property
    def stronger_ends(self) -> Ints:
        """By section, the bus of its line that has the greater I"k3."""
        ends = self._levels.scenario.lines.ends[self.sections.line]
        level_ka = abs(self._levels.currents.initial.total_ka[ends])
        return np.where(level_ka[:, 1] > level_ka[:, 0], ends[:, 1], ends[:, 0])

    @property
    def double_fault_ka(self) -> Floats:
        """3I0 beside each section in a double earth fault."""
        buses = self.stronger_ends
        return TWO_PHASE_RATIO * self._levels.duty("3ph", buses, np.full(len(buses), USUAL_TMIN_S)).ikss_ka

    @property
    def double_fault_v(self) -> Floats:
        """By section."""
        return induction.induced_v(self.screening, self.reduction, self.whole_ohm * self.double_fault_ka)

    def reason(self, fault: str) -> str | None:
        """Why the voltage is unknown, if it is."""
        if np.isnan(self._soil_ohm_m).any():
            names = tuple(self.sections.names[np.isnan(self._soil_ohm_m)])
            return Message(
                "Missing: soil_resistivity_ohm_m of {sections}, or of the line beside it.", sections=names
            )
        buses = self._levels.scenario.lines.ends[self.lines].ravel()
        duty = self._levels.duty(fault, buses, np.full(len(buses), USUAL_TMIN_S))
        return next(iter(duty.reason[np.isnan(duty.ikss_ka)]), None)

    @with_gaps
    def profile(self, fault: str, line: int, *, whole_line: bool = False) -> Profile:
        """For faults at both ends of the line and along its sections, closed and with either end open.

        The greatest voltage is among these. A plot wants the `whole_line`.
        """
        sections, length_km = self.sections, self._levels.scenario.lines.length_km[line]
        beside = sections.line == line
        steps_km = np.linspace(sections.from_km[beside], sections.to_km[beside], _STEPS + 1).ravel()
        whole_km = np.linspace(0, length_km, _STEPS + 1 if whole_line else 2)
        places_km = np.unique(np.clip(np.append(whole_km, steps_km), 0, length_km))
        at_km, open_end = np.tile(places_km, len(_OPEN_ENDS)), np.repeat(_OPEN_ENDS, len(places_km))
        points = FaultPoints.on_lines(self._network, np.full(len(at_km), line), at_km / length_km, open_end)

        impedances_ohm = points.impedances_ohm(fault)
        source_kv = points.driving_kv(fault, impedances_ohm, self._rf_ohm) + points.rise_kv(fault)
        z1, z2, z0 = impedances_ohm
        to_earth_ka = 3 * sequence_currents(fault, source_kv, z1, z2, z0, self._rf_ohm)[2]
        sides = np.array([points.weights[0], -points.weights[1]])[:, None, :] * beside[:, None]
        three_i0_ka = np.where(to_earth_ka == 0, 0, (self._line_shares(points) + sides) * to_earth_ka)
        before_ohm = np.tile(self._mutual_ohm(np.where(beside[:, None], places_km, 0)), len(_OPEN_ENDS))
        mutual_ohm = np.array([before_ohm, self.whole_ohm[:, None] - before_ohm])
        emf_kv = (mutual_ohm * three_i0_ka).sum(axis=0)
        section_v = induction.induced_v(self.screening[:, None], self.reduction[:, None], emf_kv)
        return Profile(line, at_km, open_end, mutual_ohm, three_i0_ka, section_v)

    def _line_shares(self, points: FaultPoints) -> Complexes:
        """(sections, faults): the part of I0 in each one's line, from from_bus on; if faulted, the mean."""
        network, draw = self._network, points.draw(self._network.zero)
        rows, nodes = np.repeat(self.lines, 2), draw.nodes[0]
        buses = network.scenario.lines.ends[self.lines].ravel()
        members = members_in(network, network.scenario.lines.name, rows, buses)
        terminals = Terminals(network, buses, members, np.full(len(rows), points.nearest_node[0]))
        into_buses = terminals.share(
            network.zero, np.repeat(np.arange(len(rows)), len(nodes)), np.tile(nodes, len(rows))
        )
        into_from, into_to = into_buses.reshape(-1, 2, len(nodes)).transpose(1, 0, 2)
        shares = (into_to - into_from) / 2 @ draw.weights.T + (
            self.lines[:, None] == draw.lines[0]
        ) @ draw.line_ka.T
        return shares[np.searchsorted(self.lines, self.sections.line)]

    def _mutual_ohm(self, up_to_km: Floats) -> Complexes:
        """∫Z'm dx over each section, from its start up to these places of its line: (sections, places)."""
        sections, scenario = self.sections, self._levels.scenario
        start_km, whole_km = sections.from_km[:, None], (sections.to_km - sections.from_km)[:, None]
        length_km = np.clip(up_to_km - start_km, 0, whole_km)
        first_m, last_m = (
            sections.separation_m[:, None],
            filled(sections.end_separation_m, sections.separation_m)[:, None],
        )
        separations_m, lengths_m = induction.along_a_section(
            first_m, first_m + (last_m - first_m) * length_km / whole_km, 1000 * length_km
        )
        own_m, height_m = filled(sections.own_height_m, 0.0), sections.height_m
        above_m, heights_m = filled(height_m - own_m, 0.0), filled(height_m, _BOUNDING_HEIGHT_M) + own_m
        if scenario.ends.favourable:
            above_m, heights_m = filled(height_m, _BOUNDING_HEIGHT_M) - own_m, filled(height_m, 0.0) + own_m
        per_m = induction.mutual_ohm_per_m(
            np.hypot(separations_m, above_m[:, None, None]),
            heights_m[:, None, None],
            self._soil_ohm_m[:, None, None],
            scenario.settings.frequency_hz,
        )
        return (per_m * lengths_m).sum(axis=-1)
