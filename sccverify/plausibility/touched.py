"""Which checks of one scenario its suspect figures could have turned from fail."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from sccverify.arrays import Bools, Floats, Ints, Texts, repeated
from sccverify.faults import Levels, NetworkLevels
from sccverify.packs.expressions.syntax import names_in
from sccverify.plausibility.figures import Cells
from sccverify.plausibility.neighbourhood import Influence, influence
from sccverify.plausibility.ranges import CURRENTS, SETTINGS, Range
from sccverify.plausibility.suspects import Suspect
from sccverify.rulebook import Rule
from sccverify.study import TERMINALS, ElementTable, Equipment, Study

# A bus is in the neighbourhood of the figures that could together move its current by this share.
_NOTICEABLE = 0.01
# Each costs a solve. With more, as when a whole column is in the wrong unit, every bus is touched.
_MOST_TRACED = 500
_EARTH_FAULTS = {"1ph", "2phe"}
_BUS_DUTIES = ("none", "phase", "earth", "level")
_NOT_IN_THE_NETWORK = (SETTINGS, "buses", "fault_levels", "equipment")


class _Group(NamedTuple):
    """The suspects at one end of one range, by their row. Row -1 finds an added entry, which has none."""

    example: Suspect
    reasons: Texts
    values: Floats


class _Zone(NamedTuple):
    """By bus, the reason of the element that could move its currents most."""

    earth_only: bool
    shares_only: (
        bool  # the figure errs on the safe side for a bus, but draws current from or to other branches
    )
    reasons: Texts


class Touched:
    def __init__(self, study: Study, levels: Levels, suspects: Sequence[Suspect]) -> None:
        self._study = study
        self._levels, self._scenario, self._suspects = levels, levels.scenario, suspects

    def reasons(self, rule: Rule, items: Equipment, item: Ints) -> Texts:
        """For each of these items, why its check under `rule` cannot pass; mostly None."""
        reasons = repeated(None, len(items))
        buses = self._buses_of_checks(rule, items)
        found = [part for group in self._groups for part in self._of_group(group, rule, items, item, buses)]
        if rule.duty != "none":
            found += self._of_network(rule, items, buses)
        for part in reversed(found):
            rows = part.nonzero()
            reasons[rows] = part[rows]
        return reasons

    def _of_group(
        self, group: _Group, rule: Rule, items: Equipment, item: Ints, buses: Sequence[Ints]
    ) -> Iterator[Texts]:
        one, flatters = group.example.range, group.example.flatters(rule.case)
        if (one.duty and rule.duty not in one.duty) or (
            one.earth_only and not _EARTH_FAULTS & {*rule.faults}
        ):
            return
        # An element's own item takes its rating from the same figures as its duty: no side is safe.
        in_element = rule.duty not in (*_BUS_DUTIES, "zone_end")
        fields = (CURRENTS,) if in_element else (one.field, f"element_{one.field}")
        if one.table not in _NOT_IN_THE_NETWORK and (in_element or not {*fields}.isdisjoint(rule.reads)):
            of_element = np.where(items.element_table == one.table, items.element, -1)
            yield from self._read(group.reasons, of_element, one, rule, items, fields)
        if not flatters:
            return
        variables = one.affects or (CURRENTS if one.table == "fault_levels" else one.field,)
        # A fault at another of a station's voltages lasts its own time, whatever the item's.
        overrides = not (rule.duty == "station" and one.field == "tk_s")
        variables = variables if overrides else (CURRENTS,)
        if one.table == "equipment":
            own = np.where(item < len(group.values) - 1, item, -1)
            if one.field != "bus":  # a type that is tried in sizing brings its own figure
                own = np.where(items.number(one.field) == group.values[own], own, -1)
            yield from self._read(group.reasons, own, one, rule, items, variables)
            of_device = (f"device_{one.field}", "device_counts")
            yield from self._read(group.reasons, items.protected_by, one, rule, items, of_device)
        elif one.table == SETTINGS:
            overridden = items.given(one.field) | self._scenario.buses.given(one.field)[buses[0]]
            yield from self._read(
                group.reasons, np.where(overridden & overrides, -1, 0), one, rule, items, variables
            )
        elif one.table in _NOT_IN_THE_NETWORK or one.affects:
            by_bus = self._at_terminals(one.table, group.reasons, rule)
            overridden = items.given(one.field) & (one.table == "buses" and overrides)
            for at in buses:
                yield from self._read(by_bus, np.where(overridden, -1, at), one, rule, items, variables)

    def _read(
        self, reasons: Texts, at: Ints, one: Range, rule: Rule, items: Equipment, variables: Sequence[str]
    ) -> Iterator[Texts]:
        """For each item whose check reads one of these variables, the reason `at` its place."""
        on_currents = CURRENTS in variables and rule.duty != "none"
        if not on_currents and {*variables}.isdisjoint(rule.reads):
            return
        if len(rows := np.flatnonzero(found := reasons[at])):
            chosen = items.take(rows)
            concerned = Cells(chosen, self._scenario, self._study).holds(one.items)
            found[rows[~(concerned & (on_currents or _reads(rule, chosen, variables)))]] = None
            yield found

    def _of_network(self, rule: Rule, items: Equipment, buses: Sequence[Ints]) -> Iterator[Texts]:
        by_bay = np.full(len(items), self._scenario.settings.duty_basis == "bay")
        if items.has(Equipment.duty_basis):
            by_bay = np.where(items.given(Equipment.duty_basis), items.duty_basis == "bay", by_bay)
        of_a_branch = (items.element >= 0) & (by_bay | (rule.duty not in _BUS_DUTIES))
        for zone in self._zones:
            if not zone.earth_only or _EARTH_FAULTS & {*rule.faults}:
                by_bus, concerned = (
                    self._over_stations(zone.reasons, rule),
                    of_a_branch | (not zone.shares_only),
                )
                yield from (by_bus[np.where(concerned, at, -1)] for at in buses if concerned.any())

    def _buses_of_checks(self, rule: Rule, items: Equipment) -> list[Ints]:
        """The buses whose faults a check tries, its item's first; -1 for none."""
        buses = [items.bus]
        if rule.duty == "zone_end":
            buses.append(items.zone_end_bus)
        elif rule.duty not in _BUS_DUTIES:
            for name in sorted(set(items.element_table.tolist()) - {""}):
                rows = np.where(items.element_table == name, items.element, -1)
                elements = self._scenario.tables[name]
                buses += [np.append(elements.position(end), -1)[rows] for end in TERMINALS[name]]
        return buses

    def _at_terminals(self, table: str, reasons: Texts, rule: Rule) -> Texts:
        if table == "buses":
            return self._over_stations(reasons, rule)
        by_bus, rows = repeated(None, len(self._scenario.buses) + 1), np.flatnonzero(reasons)
        of = self._scenario.tables[table]
        buses = of.nearest_buses(self._scenario).T if isinstance(of, ElementTable) else of.ends.T
        for at in buses:
            by_bus[at[rows]] = reasons[rows]
        by_bus[-1] = None
        return self._over_stations(by_bus, rule)

    def _over_stations(self, by_bus: Texts, rule: Rule) -> Texts:
        """A station's potential rise is that of a fault on any of its buses."""
        if rule.duty != "station":
            return by_bus
        stations = self._scenario.buses.substation
        of_station = {stations[bus]: by_bus[bus] for bus in np.flatnonzero(by_bus).tolist() if stations[bus]}
        spread = by_bus.copy()
        for bus, station in enumerate(stations.tolist()):
            spread[bus] = by_bus[bus] or of_station.get(station)
        return spread

    @cached_property
    def _groups(self) -> list[_Group]:
        groups: dict[tuple[Range, bool], _Group] = {}
        for suspect in self._suspects:
            if (key := (suspect.range, suspect.too_high)) not in groups:
                table = suspect.range.table
                length = 1 + (1 if table == SETTINGS else len(self._scenario.tables[table]))
                groups[key] = _Group(suspect, repeated(None, length), np.full(length, np.nan))
            groups[key].reasons[suspect.position] = suspect.figure.reason
            if isinstance(suspect.figure.value, float):
                groups[key].values[suspect.position] = suspect.figure.value
        return list(groups.values())

    @cached_property
    def _zones(self) -> list[_Zone]:
        count = len(self._scenario.buses) + 1
        totals: dict[tuple[bool, bool], tuple[Floats, Floats, Texts]] = {}
        for key, change, reason in self._influences():
            if key not in totals:
                totals[key] = np.zeros(count), np.zeros(count), repeated(None, count)
            total, greatest, reasons = (column[:-1] for column in totals[key])
            reasons[change > greatest] = repeated(reason, 1)
            total += change
            np.maximum(greatest, change, out=greatest)
        for total, _, reasons in totals.values():
            reasons[total <= _NOTICEABLE] = None
        return [_Zone(*key, totals[key][2]) for key in sorted(totals)]

    def _influences(self) -> Iterator[tuple[tuple[bool, bool], Floats, str]]:
        """For each suspect element: the zone that it counts in, its change by bus, and its reason."""
        if not isinstance(self._levels, NetworkLevels):
            return
        elements = [
            s for s in self._suspects if s.range.table not in _NOT_IN_THE_NETWORK and not s.range.affects
        ]
        with_earth = [True] * bool(_EARTH_FAULTS & {*self._scenario.settings.faults})
        for suspect in elements:
            one = suspect.range
            sequences = with_earth if one.earth_only else [False, *with_earth]
            directions = [True] * suspect.lowers_currents + [False] * suspect.raises_currents
            for in_zero_sequence, stronger in product(sequences, directions):
                # Where an unjoined source belongs, nobody knows.
                if one.field == "bus" or len(elements) > _MOST_TRACED:
                    found = Influence(np.ones(len(self._scenario.buses)), one.field != "bus")
                else:
                    found = influence(
                        self._levels.network, one.table, suspect.position, in_zero_sequence, stronger
                    )
                safe_side = stronger != (self._scenario.case == "max")
                if found.in_a_loop or not safe_side:
                    yield (in_zero_sequence, safe_side), found.change, suspect.figure.reason


def _reads(rule: Rule, items: Equipment, variables: Sequence[str]) -> Bools:
    """A field that an item gives has no need of what its default would read."""
    reached: dict[str, Bools] = {}
    nowhere = np.zeros(len(items), dtype=bool)
    waiting, fields = [(name, ~nowhere) for name in rule.names], set(items.fields)
    while waiting:
        name, rows = waiting.pop()
        if (new := rows & ~reached.get(name, nowhere)).any():
            reached[name] = reached.get(name, nowhere) | new
            open_rows = new & ~items.given(name) if name in fields else new
            read = {other for node in rule.variables[name].expressions() for other in names_in(node)}
            waiting += [(other, open_rows) for other in read]
    return np.any([reached.get(name, nowhere) for name in variables], axis=0)
