"""The limits of many buses of a large network, without solving it again.

Columns of the impedance matrix tell which items a plant comes near to overloading. Those whose duty is the
current of their bus go through the rules with that current, which `WithPlant` gives exactly. Where the plant
comes near any other item, the answer is marked for a trial in the whole network.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import cache

import numpy as np

from sccverify.arrays import Bools, Floats, Ints
from sccverify.faults import NetworkLevels
from sccverify.faults.levels import USUAL_TMIN_S
from sccverify.network import with_gaps
from sccverify.network.connectivity import far_terminal
from sccverify.planning.judge import NONE, Judge, Outcomes, batches, reads_currents
from sccverify.planning.likeness import (
    distance_to_a_caution,
    distance_to_a_double_fault,
    holds_with_more_current,
)
from sccverify.planning.limits import GREATEST_SHARE, Limits, Trouble, first_limits
from sccverify.planning.plant import Plant
from sccverify.planning.sensitivity import Sensitivity
from sccverify.planning.with_plant import Cases, WithPlant
from sccverify.rulebook import Verdict
from sccverify.study import ELEMENTS, Equipment
from sccverify.study.elements.generator import Generators
from sccverify.verify.duties.phase import far_side_of_coupler, largest_current_ka, takes_bay_duty
from sccverify.verify.groups import highest_of_each
from sccverify.verify.items import Items
from sccverify.verify.search import turning_point
from sccverify.verify.steps import checks_at_safe_ends
from sccverify.verify.two_ends import between_the_ends

# The d.c. component and the forces rise faster than I"k. An item counts as near if it would not bear
# this many times the rise of I"k, with its utilisation going as the square.
_SAFETY = 5
# Rules also switch formulas as the level rises, so no item is taken to have more room than this.
# A user's rule may do so at any point.
_MOST_ROOM, _ROOM_UNDER_OWN_RULES = 0.25, 0.005
# How much faster than its buses' the current through a winding, a neutral or a route is taken to rise.
_THROUGH_AN_ELEMENT = 10
_FIRST_BUSES = 2
_SIZES_IN_A_ROUND = 400
_ROWS_AT_ONCE = 40_000

Plants = Callable[[NetworkLevels], Sensitivity]


def can_screen(judge: Judge, plant: Plant) -> bool:
    """`WithPlant` knows neither how these methods nor how these machines change the currents."""
    settings = judge.study
    plain = not settings.radial_sums and settings.kappa_method != "a" and settings.ik_method != "lambda"
    return plain and plant.table in ("generators", "converters")


class Screen:
    """The screening of one horizon. `holding` marks the items that do not fail without a plant."""

    def __init__(self, judge: Judge, plant: Plant, horizon: str, holding: Bools) -> None:
        self._plant, places = plant, judge.places(horizon)
        self._max_cases = [
            _MaxCase(judge, plant, one, holding) for one in places if judge.scenarios[one].case == "max"
        ]
        self._min_cases = [
            _MinCase(judge, one, holding) for one in places if judge.scenarios[one].case == "min"
        ]

    def limits(self, buses: Ints, level_mva: Floats, wider: float) -> tuple[Limits, Bools]:
        """The buses' limits, and whether each needs a trial in the whole network.

        A greater `wider` counts more items as near to their limit.
        """
        by_network: dict[object, Sensitivity] = {}

        def plants(levels: NetworkLevels) -> Sensitivity:
            if levels.network not in by_network:
                by_network[levels.network] = Sensitivity(self._plant, levels, buses)
            return by_network[levels.network]

        guesses = [case.first_guess(plants, level_mva) for case in self._max_cases]
        watched = [rows for rows, _ in guesses]
        start_mva = np.minimum(np.min([mva for _, mva in guesses], axis=0), level_mva * GREATEST_SHARE)
        found, waiting = Limits.unknown(len(buses)), np.arange(len(buses))
        while len(waiting):

            def try_sizes(subjects: Ints, mva: Floats, these: Ints = waiting) -> Trouble:
                return self._trouble(
                    plants, these[subjects], mva, [rows[:, these[subjects]] for rows in watched]
                )[0]

            found.put(
                waiting,
                first_limits(try_sizes, level_mva[waiting], start_mva[waiting], 1.6, _SIZES_IN_A_ROUND),
            )
            # The items that were not watched meet the answer. Those that do not bear it are watched next.
            rises = [plants(case.levels).rise(found.holds) for case in self._max_cases]
            near = [
                (case.near(wider * rise) & ~rows)[:, waiting]
                for case, rise, rows in zip(self._max_cases, rises, watched, strict=True)
            ]
            trouble, troubled = self._trouble(plants, waiting, found.holds[waiting], near)
            for rows, more in zip(watched, troubled, strict=True):
                rows[:, waiting] |= more
            waiting = waiting[trouble.item != NONE]
            start_mva[waiting] = np.minimum(start_mva, found.holds / 2)[waiting]
        needs_full_check = [
            case.needs_full_check(plants, rise) for case, rise in zip(self._max_cases, rises, strict=True)
        ]
        needs_full_check += [case.needs_full_check(plants, found.holds) for case in self._min_cases]
        return found, np.any(needs_full_check, axis=0)

    def _trouble(
        self, plants: Plants, plant: Ints, mva: Floats, asked: list[Bools]
    ) -> tuple[Trouble, list[Bools]]:
        """`asked` is by scenario, row and trial. The second result says which of those are in trouble."""
        parts, troubled = [], []
        for case, rows in zip(self._max_cases, asked, strict=True):
            row, candidate = np.nonzero(rows)
            found = case.outcomes(plants, row, plant[candidate], np.maximum(mva[candidate], 1e-12), candidate)
            troubled.append(np.zeros(rows.shape, dtype=bool))
            troubled[-1][row, candidate] = bad = found.verdict != Verdict.PASS
            parts.append((candidate[bad], case.number[row[bad]], *found.where(bad)[:3]))
        candidate, item, verdict, utilisation, rule = map(np.concatenate, zip(*parts, strict=True))
        trouble, worst = Trouble.none(len(plant)), highest_of_each(candidate, verdict, utilisation, -item)
        trouble.put(candidate[worst], Trouble(item, rule, verdict), worst)
        return trouble, troubled


def _holding_items(judge: Judge, place: int, holding: Bools) -> tuple[NetworkLevels, Ints, Items]:
    """A scenario's currents; the rows of its items that can limit the plant; and those items."""
    every, levels = judge.checks.items, judge.checks.items.levels[place]
    rows = np.flatnonzero((every.scenario == place) & ~every.obstructed & holding[every.id])
    assert isinstance(levels, NetworkLevels)
    return levels, rows, every.take(rows)


def _room(judge: Judge, rows: Ints) -> Floats:
    """By row of the items as typed: the share by which its current may rise, at the least."""
    checks = judge.checks
    on_currents = reads_currents(checks)
    utilisation = np.full(len(checks.items), 1e-6)
    np.fmax.at(utilisation, checks.item[on_currents], checks.rows.column("utilisation")[on_currents])
    room = np.maximum(utilisation[rows] ** -0.5 - 1, 1e-9)
    # A rule may stop being verifiable well before its capacity is reached.
    tried = np.flatnonzero(~checks.items.in_min_case[rows])
    tried = tried[~holds_with_more_current(checks, rows[tried], 1 + np.minimum(room[tried], 1))]

    def turned(subjects: Ints, share: Floats) -> Bools:
        return ~holds_with_more_current(checks, rows[tried[subjects]], 1 + share)

    least = np.minimum(room[tried], 1) / 2**10
    room[tried] = turning_point(turned, least, least * 2**10, 0.2)[0] / 2
    return room


def _room_before_a_jump(judge: Judge, rows: Ints, levels: NetworkLevels) -> Floats:
    """A plant also changes the currents' proportions: X/R, the decay, and I"k1 over I"k3."""
    checks = judge.checks
    to_earth = np.isin(rows, checks.item[checks.under(lambda rule: rule.duty == "earth")])
    double = np.where(to_earth, distance_to_a_double_fault(levels)[checks.items.bus[rows]], np.inf)
    return np.maximum(np.minimum(distance_to_a_caution(checks)[rows], double), 1e-9)


class _MaxCase:
    """The items of one max scenario."""

    def __init__(self, judge: Judge, plant: Plant, place: int, holding: Bools) -> None:
        levels, rows, items = _holding_items(judge, place, holding)
        self._judge, self._place, self.levels = judge, place, levels
        in_bay, room = takes_bay_duty(levels.scenario, items.table), _room(judge, rows)
        sure_room = np.minimum(room, _room_before_a_jump(judge, rows, levels))
        plain = judge.locality.of_its_bus[items.id] & ~in_bay
        # An open coupler's breaker has the duties of both its buses, so it gets a row for each.
        far = far_side_of_coupler(levels.scenario, items.table)
        source = np.concatenate([np.flatnonzero(plain), np.flatnonzero(plain & (far >= 0))])
        self._bus = np.concatenate([items.bus[plain], far[plain & (far >= 0)]])
        table = items.table.take(source)
        homes = np.where(table.element_table == "switches", "", table.element_table)
        self._items = replace(items.take(source), table=table.with_columns({Equipment.element_table: homes}))
        self.number = self._items.id
        plain[source[~self._reproduced(plant)]] = False
        self._usable, self._room = plain[source], room[source]
        self._safe_room = np.where(
            judge.locality.under_own_rules[self.number], _ROOM_UNDER_OWN_RULES, _MOST_ROOM
        )
        self._safe_room = np.minimum(sure_room[source], self._safe_room)
        self._others = self._room_of_others(items, rows, ~plain, in_bay, sure_room)
        self._fed_ends = self._ends_that_feed(items)

    def outcomes(self, plants: Plants, row: Ints, plant: Ints, mva: Floats, candidate: Ints) -> Outcomes:
        """The worst check of each row with its plant. Rows on one bus in one trial share their currents."""
        found = []
        for some in batches(len(row), _ROWS_AT_ONCE):
            bus = self._bus[row[some]]
            _, first, case = np.unique(
                bus * (candidate.max() + 1) + candidate[some], return_index=True, return_inverse=True
            )
            levels = WithPlant(self.levels, plants, Cases(bus[first], plant[some][first], mva[some][first]))
            items = self._items.take(row[some])
            table = items.table.with_positions({Equipment.bus: case})
            items = replace(items, levels=[levels], table=table, scenario=np.zeros(len(some), dtype=np.intp))
            checks = between_the_ends(checks_at_safe_ends(items, self._judge.rulebook.rules))
            found.append(self._judge.outcomes(self._place, checks, items.id))
        return Outcomes.joined(*found)

    @with_gaps
    def first_guess(self, plants: Plants, level_mva: Floats) -> tuple[Bools, Floats]:
        """By row and plant, those to watch first; and by plant, a size that they probably bear."""
        room = np.full(len(self.levels.scenario.buses), np.inf)
        np.minimum.at(room, self._bus[self._usable], self._room[self._usable])
        buses = np.flatnonzero(np.isfinite(room))
        if not len(buses):
            return np.zeros((len(self._bus), len(level_mva)), dtype=bool), level_mva * GREATEST_SHARE
        # 1/rise is linear in 1/size, so two sizes tell the one that takes up the room.
        small, large = (1 / plants(self.levels).rise(level_mva * share)[buses] for share in (0.01, 1))
        slope = (small - large) / 99
        share = slope / (1 / room[buses, None] - (large - slope))
        share = np.where(share > 0, share, np.inf)
        first = np.argsort(share, axis=0)[:_FIRST_BUSES]
        watched = np.zeros((len(room), len(level_mva)), dtype=bool)
        watched[buses[first], np.arange(len(level_mva))] = np.isfinite(
            np.take_along_axis(share, first, axis=0)
        )
        return watched[self._bus] & self._usable[:, None], share.min(axis=0) * level_mva

    def near(self, rise: Floats) -> Bools:
        """By row and plant, whether this rise of the currents brings the item near its limit."""
        return (_SAFETY * rise[self._bus] > self._safe_room[:, None]) & self._usable[:, None]

    def needs_full_check(self, plants: Plants, rise: Floats) -> Bools:
        """By plant, whether it comes near an item that needs the whole network, or reverses a feeding end."""
        near, far, lead = self._fed_ends
        needs_full_check = (_SAFETY * rise > self._others[:, None]).any(axis=0)
        needs_full_check |= (1 + 1.5 * rise[far] > lead[:, None] * (1 + rise[near] / 1.5)).any(axis=0)
        network, own = self.levels.network, plants(self.levels)
        needs_full_check |= (
            self.levels.currents.initial.converters_alone[own.buses] | ~network.positive.solved[own.nodes]
        )
        if own.zero_s.any():
            needs_full_check |= (own.zero_s != 0) & ~network.zero.solved[own.nodes]
        return needs_full_check

    def _reproduced(self, plant: Plant) -> Bools:
        """By row, whether WithPlant gives the network's own currents for a plant of no size."""
        buses, place = np.unique(self._bus, return_inverse=True)
        plants = cache(lambda levels: Sensitivity(plant, levels, buses[:1]))
        own = WithPlant(
            self.levels, plants, Cases(buses, np.zeros(len(buses), np.intp), np.full(len(buses), 1e-12))
        )
        same, tmin_s = np.ones(len(place), dtype=bool), self._items.conditions["tmin_s"]
        for fault in {"3ph", *self.levels.scenario.settings.faults} if len(buses) else ():
            found, real = own.duty(fault, place, tmin_s), self.levels.duty(fault, self._bus, tmin_s)
            for name in ("ikss_ka", "ip_ka", "ib_ka", "idc_ka", "ik_ka"):
                same &= np.isclose(getattr(found, name), getattr(real, name), rtol=1e-7, equal_nan=True)
        return same

    @with_gaps
    def _room_of_others(self, items: Items, rows: Ints, others: Bools, in_bay: Bools, room: Floats) -> Floats:
        """By bus: the rise of its current that brings one of the items that need the network near."""
        scenario, own_ka = self.levels.scenario, np.zeros(len(self._judge.checks.items))
        for group in self._judge.checks.duties.groups:
            if "ikss_ka" in group.rows.columns:
                np.fmax.at(own_ka, group.rows.column("item"), group.rows.column("ikss_ka"))
        # All that the plant adds to the bus may pass through a bay that carried little.
        share = np.clip(np.nan_to_num(own_ka[rows] / largest_current_ka(self.levels)[items.bus]), 0, 1)
        room = np.where(self._judge.locality.under_own_rules[items.id], _ROOM_UNDER_OWN_RULES, room)
        room = np.minimum(room * np.where(in_bay, share, 1 / _THROUGH_AN_ELEMENT), _MOST_ROOM)
        by_bus = np.full(len(scenario.buses), np.inf)
        np.minimum.at(by_bus, items.bus[others], room[others])
        for name in ELEMENTS:
            own = others & (items.table.element_table == name)
            for ends in scenario.elements[name].ends[items.table.element[own]].T:
                np.minimum.at(by_bus, ends[ends >= 0], room[own][ends >= 0])
        # A station's or a route's duty comes from faults anywhere around it.
        anywhere = self._judge.locality.of_many_buses[items.id] & others
        if anywhere.any():
            by_bus = np.minimum(by_bus, distance_to_a_double_fault(self.levels))
        return np.minimum(by_bus, room[anywhere].min(initial=np.inf) * _THROUGH_AN_ELEMENT)

    @with_gaps
    def _ends_that_feed(self, items: Items) -> tuple[Ints, Ints, Floats]:
        """The items that must stand on their element's stronger end: that bus, the other, and its lead."""
        scenario = self.levels.scenario
        far = far_terminal(scenario, items.table)
        rows = items.of_kinds(scenario.packs.kinds_where("feeding_end")) & (far >= 0)
        ends, tmin_s = (items.bus[rows], far[rows]), np.full(rows.sum(), USUAL_TMIN_S)
        near_mva, far_mva = (
            scenario.buses.un_kv[at] * self.levels.duty("3ph", at, tmin_s).ikss_ka for at in ends
        )
        return *ends, np.where(far_mva > 1.02 * near_mva, np.inf, near_mva / far_mva)


class _MinCase:
    """The items of one min scenario. A plant blinds a relay by feeding its zone from the side."""

    def __init__(self, judge: Judge, place: int, holding: Bools) -> None:
        self._levels, rows, items = _holding_items(judge, place, holding)
        self._table = items.table
        self._utilisation = (1 + _room(judge, rows)) ** -2
        self._utilisation[judge.locality.under_own_rules[items.id]] = 1 - _ROOM_UNDER_OWN_RULES

    @with_gaps
    def needs_full_check(self, plants: Plants, mva: Floats) -> Bools:
        if not len(self._table):
            return np.zeros(len(mva), dtype=bool)
        network, own, table = self._levels.network, plants(self._levels), self._table
        zones = table.zone_end_bus
        buses = np.where(zones >= 0, zones, table.bus)
        zone, rise = network.node[buses], own.rise(mva)[buses]
        # Without a branch to go by, all that the plant adds to the fault is taken from the relay.
        loss = rise.copy()
        if own.positive_s.any():
            loss = np.where(np.isnan(through := self._loss_in_branches(own, zone, mva)), loss, through)
            # Without a steady current of its own, a plant that the fault is near leaves it unknown.
            if not own.model.table.given(Generators.xd_pu).any():
                loss[rise > 1e-4] = 1
        return np.any(self._utilisation[:, None] > 1 - 2 * loss, axis=0)

    def _loss_in_branches(self, own: Sensitivity, zone: Ints, mva: Floats) -> Floats:
        """By relay and plant: the share of its branch's current that it loses. NaN without a branch."""
        network, table, loss = self._levels.network, self._table, np.full((len(zone), len(mva)), np.nan)
        sequences = [(network.positive, own.positive_s)]
        if own.zero_s.any():
            sequences.append((network.zero, own.zero_s))
        for sequence, shunt_s in sequences:
            z, shunt_s = own.columns(sequence), shunt_s * mva
            factor = shunt_s / (1 + shunt_s * z[own.nodes, np.arange(len(mva))])
            for name, stamp in sequence.stamps.items():
                if len(relays := np.flatnonzero(table.element_table == name)) and stamp.buses.shape[1] > 1:
                    rows, at = table.element[relays], zone[relays]
                    side = (stamp.buses[rows] == table.bus[relays, None]).argmax(axis=1)
                    admittance, ends = stamp.admittance[rows, side], network.node[stamp.buses[rows]]
                    to_fault_ohm = sequence.entries(ends, at[:, None], at[:, None])
                    before = (admittance * to_fault_ohm).sum(axis=1, keepdims=True)
                    drawn = factor * z[at]
                    after = before - np.einsum("rt,rtp->rp", admittance, z[ends]) * drawn
                    left = abs(after / before) / abs(1 - drawn * z[at] / sequence.impedance_ohm[at, None])
                    loss[relays] = np.fmax(loss[relays], np.maximum(1 - left, 0))
        return loss
