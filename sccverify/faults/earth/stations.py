"""Which buses share an earthing grid, and what that grid is."""

from dataclasses import dataclass

import numpy as np

from sccverify.arrays import Bools, Complexes, Floats, Ints, Texts, filled, repeated
from sccverify.faults.earth.line_constants import LineConstants
from sccverify.iec60909 import earth_return
from sccverify.messages import Message, Notes
from sccverify.network import with_gaps
from sccverify.solver import islands
from sccverify.study import Scenario

NO_STATION = -1


@dataclass(frozen=True)
class Stations:
    """The stations' earthing grids. The first three arrays are by bus, the others by station."""

    of_bus: Ints  # NO_STATION at a tower
    key_of_bus: Texts  # its substation, else its own name
    adopted: Bools  # names no station of its own, and was put in the one that it is built into
    names: Texts
    grid_ohm: Floats
    permitted_kv: Floats
    earthing_ohm: Complexes  # ZS: the grid with the chains of its lines
    open_boundary: Bools  # a coupler or reactor carries current out of it that no line accounts for
    split_transformer: Bools

    def __len__(self) -> int:
        return len(self.names)

    def reasons(self) -> Texts:
        """Why the potential rise of a station cannot be known, whatever the fault."""
        reasons = repeated(None, len(self))
        reasons[np.isnan(self.grid_ohm)] = repeated(Message("The station has no earth_grid_ohm."), 1)
        reasons[self.open_boundary] = repeated(
            Message(
                "A closed switch, a reactor or an impedance joins the station to a bus outside it. "
                "Give buses that share an earthing grid the same substation."
            ),
            1,
        )
        return reasons


@with_gaps
def find_stations(scenario: Scenario, constants: LineConstants) -> Stations:
    buses = scenario.buses
    substation = buses.substation
    key_of_bus = np.where(substation == "", buses.names, substation)
    tower = buses.site == "tower"
    grid_ohm, permitted_kv = buses.earth_grid_ohm, buses.permitted_potential_rise_kv
    declared = (substation != "") | ~np.isnan(grid_ohm) | ~np.isnan(permitted_kv)

    conductors, windings = _ties(scenario)
    joined_key = _joined_keys(key_of_bus, declared & ~tower, tower, np.hstack([conductors, windings]))
    names, number = np.unique(joined_key[~tower], return_inverse=True)
    of_bus = np.full(len(buses), NO_STATION)
    of_bus[~tower] = number

    count = len(names)
    resistance_ohm = _worst_given(grid_ohm, np.fmax, buses.active, of_bus, count)
    earthing_ohm = earth_return.earthing_ohm(resistance_ohm, _chains(scenario, constants, of_bus, count))
    return Stations(
        of_bus=of_bus,
        key_of_bus=key_of_bus,
        adopted=joined_key != key_of_bus,
        names=names,
        grid_ohm=resistance_ohm,
        permitted_kv=_worst_given(permitted_kv, np.fmin, buses.active, of_bus, count),
        earthing_ohm=earthing_ohm,
        open_boundary=_crossed(of_bus[conductors], count),
        split_transformer=_crossed(of_bus[windings], count),
    )


def note_stations(
    scenario: Scenario, stations: Stations, constants: LineConstants, used: Bools, notes: Notes
) -> None:
    """List what was assumed of the stations that a result rests on."""
    in_use = np.append(used, False)  # the last entry answers for NO_STATION
    notes.assume(
        Message(
            "A bus with no substation shares the earthing grid of the station "
            "to which a transformer, reactor or switch joins it."
        ),
        scenario.buses.names[stations.adopted & in_use[stations.of_bus] & scenario.buses.active],
    )
    notes.warn(
        Message(
            "A transformer has a winding on a bus outside the station, whose lines are left out of the "
            "potential rise. Give buses that share an earthing grid the same substation."
        ),
        stations.names[used & stations.split_transformer],
    )
    feeders = scenario.feeders
    unstated = feeders.active & np.isnan(feeders.reduction_factor)
    notes.assume(
        Message(
            "A feeder with no reduction factor is taken with 0 and with 1, and the higher result is kept."
        ),
        feeders.names[unstated & in_use[stations.of_bus[feeders.bus]]],
    )
    lines = scenario.lines
    ends = stations.of_bus[lines.ends.T]
    between = (
        lines.active & (ends != NO_STATION).all(axis=0) & (ends[0] != ends[1]) & in_use[ends].any(axis=0)
    )
    notes.warn(
        Message(
            "The line joins two stations that are less than twice its far distance apart, "
            "a case that the formulas for currents through earth do not cover."
        ),
        lines.names[between & (lines.length_km < 2 * constants.far_km)],
    )


def _ties(scenario: Scenario) -> tuple[Ints, Ints]:
    """The pairs of buses that equipment other than a line joins: by conductors, and through windings."""
    pairs: tuple[list[Ints], list[Ints]] = [], []
    for table in scenario.elements.values():
        for other in range(1, len(table.terminals)) if table is not scenario.lines else ():
            ends = table.ends[:, [0, other]]
            present = table.active & (ends[:, 1] >= 0)
            pairs[0].append(ends[present & table.galvanic])
            pairs[1].append(ends[present & table.has_bay & ~table.galvanic])
    return np.concatenate(pairs[0]).T, np.concatenate(pairs[1]).T


def _joined_keys(keys: Texts, declared: Bools, tower: Bools, ties: Ints) -> Texts:
    """Buses that are built together and name one station between them, or none, take one key."""
    ties = ties[:, ~tower[ties].any(axis=0)]
    group = islands(len(keys), *ties)
    count = int(group.max(initial=-1)) + 1
    sorted_keys, rank = np.unique(keys, return_inverse=True)
    eligible = declared | (np.bincount(group, declared, count) == 0)[group]
    first, last = np.full(count, len(keys)), np.full(count, -1)
    np.minimum.at(first, group[eligible], rank[eligible])
    np.maximum.at(last, group[declared], rank[declared])
    unambiguous = (last == -1) | (last == first)
    return np.where(unambiguous[group], sorted_keys[first[group]], keys)


def _worst_given(values: Floats, worse: np.ufunc, active: Bools, of_bus: Ints, count: int) -> Floats:
    """By station. A bus that is not in service counts only where no other gives a value."""
    by_station = np.full((2, count + 1), np.nan)  # the last column gathers the towers
    worse.at(by_station, (active.astype(np.intp), of_bus), values)
    idle, in_service = by_station[0, :count], by_station[1, :count]
    return filled(in_service, idle)


def _chains(scenario: Scenario, constants: LineConstants, of_bus: Ints, count: int) -> Complexes:
    """Σ 1/Zp over the lines that leave each station."""
    lines = scenario.lines
    ends = of_bus[lines.ends.T]
    leaving = lines.active & (ends[0] != ends[1])
    siemens = np.zeros(count + 1, dtype=complex)
    for station in ends:
        np.add.at(siemens, station[leaving], constants.chain_siemens[leaving])
    return siemens[:count]


def _crossed(ends: Ints, count: int) -> Bools:
    crossed = np.zeros(count + 1, dtype=bool)
    crossed[ends[:, ends[0] != ends[1]]] = True
    return crossed[:count]
