"""The scenarios under any set of measures, put together row by row from those under each measure alone."""

from collections.abc import Sequence

import numpy as np

from sccverify.arrays import Bools, Ints
from sccverify.faults import solve_scenarios
from sccverify.messages import Notes
from sccverify.planning.judge import Judge, Vary
from sccverify.planning.stack import Varied
from sccverify.plausibility import review_figures
from sccverify.problems import InputError, Problem
from sccverify.solver import islands
from sccverify.study import BAY_TABLES, TERMINALS, Equipment, Scenario, Table
from sccverify.study.measures import exclusions

_Row = tuple[str, int]


class Measures:
    """A set of measures is a number, whose bit k says whether measure k is taken."""

    def __init__(self, judge: Judge) -> None:
        self._judge, self._study = judge, judge.study
        self.names = [measure.name for measure in self._study.measures]
        pairs = exclusions(self._study.to_data())
        self.exclusions = sorted(
            (min(both), max(both)) for pair in pairs for both in [[*map(self.names.index, pair)]]
        )
        self._scenarios: dict[int, Sequence[Scenario] | None] = {0: judge.scenarios}
        alone = self._each_alone()
        written = [self._rows_written(number, scenarios) for number, scenarios in enumerate(alone)]
        # Measures that meet in a row are applied together, and all others apart.
        self.meeting = _meeting(written, [_rows_read(*pair) for pair in zip(written, alone, strict=True)])
        label = islands(len(self.names), *np.array(self.meeting, np.intp).reshape(-1, 2).T)
        self._clusters = [set_of(np.flatnonzero(label == one)) for one in np.unique(label)]
        self._alters_loops = any(
            len(TERMINALS[table]) > 1 or table == "buses"
            for number, rows in enumerate(written)
            if not self._only_opens(number, alone[number])
            for table, _ in rows
        )
        self._has_suspects = any(
            review_figures(self._study, solve_scenarios(scenarios, Notes())).suspects for scenarios in alone
        )
        self._changed: dict[tuple[int, int], dict[str, Bools]] = {}

    def possible(self, taken: int) -> bool:
        """Whether they exclude none of each other, and make a valid study."""
        return not any(taken >> a & taken >> b & 1 for a, b in self.exclusions) and all(
            self._under(taken & cluster) for cluster in self._clusters
        )

    def vary(self, sets: Sequence[int]) -> Vary:
        def vary(place: int, numbers: Ints) -> Varied:
            typed = self._judge.scenarios[place].tables
            variants: dict[int, list[int]] = {}
            for variant, number in enumerate(numbers.tolist()):
                for cluster in self._clusters:
                    variants.setdefault(sets[number] & cluster, []).append(variant)
            pools: dict[str, list[Table]] = {}
            source, versions = dict[str, Ints](), dict[str, Ints]()
            serials = {taken: serial for serial, taken in enumerate(self._scenarios)}
            for taken, these in variants.items():
                scenario = (self._under(taken) or ())[place]
                for name, changed in self._changed_rows(taken, place, scenario).items():
                    if name not in pools:
                        pools[name] = [typed[name]]
                        source[name], versions[name] = np.zeros((2, len(numbers), len(changed)), np.intp)
                    cells = np.ix_(np.array(these), np.flatnonzero(changed))
                    source[name][cells], versions[name][cells] = len(pools[name]), serials[taken]
                    pools[name].append(scenario.tables[name])
            tables = {
                name: Table.joined(pool).take((source[name] * len(pool[0]) + np.arange(len(pool[0]))).ravel())
                for name, pool in pools.items()
            }
            flat = {name: version.ravel() for name, version in versions.items()}
            return Varied(tables, flat, self._alters_loops, self._has_suspects)

        return vary

    def _resolved(self, taken: int) -> Sequence[Scenario]:
        study = self._study.with_measures({self.names[number]: None for number in members_of(taken)})
        asked = {(one.horizon, one.regime) for one in self._judge.scenarios}
        return [one for one in study.scenarios() if (one.horizon, one.regime) in asked]

    def _under(self, taken: int) -> Sequence[Scenario] | None:
        if taken not in self._scenarios:
            try:
                self._scenarios[taken] = self._resolved(taken)
            except InputError:
                self._scenarios[taken] = None
        return self._scenarios[taken]

    def _each_alone(self) -> list[Sequence[Scenario]]:
        alone, problems = [], list[Problem]()
        for number, name in enumerate(self.names):
            try:
                alone.append(self._scenarios.setdefault(1 << number, self._resolved(1 << number)) or ())
            except InputError as error:
                place = f'With the measure "{name}",'
                problems += [problem._replace(file="", place=place) for problem in error.problems]
        if problems:
            raise InputError(problems)
        return alone

    def _only_opens(self, number: int, scenarios: Sequence[Scenario]) -> bool:
        fields = {row.field for row in self._study.changes if row.measure == self.names[number]}
        return fields == {"closed"} and not any(
            (after.switches.closed & ~typed.switches.closed).any()
            for typed, after in zip(self._judge.scenarios, scenarios, strict=True)
        )

    def _changed_rows(self, taken: int, place: int, scenario: Scenario) -> dict[str, Bools]:
        if (taken, place) not in self._changed:
            self._changed[taken, place] = _differences(self._judge.scenarios[place], scenario)
        return self._changed[taken, place]

    def _rows_written(self, number: int, scenarios: Sequence[Scenario]) -> set[_Row]:
        """The rows that a measure alters or names. With another measure it may alter those that it names."""
        named = {row.element for row in self._study.changes if row.measure == self.names[number]}
        rows = {
            (name, row)
            for name, table in scenarios[0].tables.items()
            for row in np.flatnonzero(np.isin(table.names, list(named))).tolist()
        }
        for typed, scenario in zip(self._judge.scenarios, scenarios, strict=True):
            for name, changed in _differences(typed, scenario).items():
                rows |= {(name, row) for row in np.flatnonzero(changed).tolist()}
            if (typed.buses.active != scenario.buses.active).any():
                rows.add(_BUSES_IN_SERVICE)
                rows.update(_rows_at(scenario, typed.buses.active != scenario.buses.active))
        return rows


# Whether a row is in service may depend on two buses, so the measures that switch buses count as meeting.
_BUSES_IN_SERVICE = ("buses", -1)


def set_of(numbers: Sequence[int] | Ints) -> int:
    return sum(1 << int(number) for number in numbers)


def members_of(taken: int) -> list[int]:
    return [number for number in range(taken.bit_length()) if taken >> number & 1]


def _differences(typed: Scenario, other: Scenario) -> dict[str, Bools]:
    found = {}
    for name, table in typed.tables.items():
        both = Table.joined([table, other.tables[name]])
        changed = np.zeros(len(table), dtype=bool)
        for field in (*both.fields, "active") if len(table) else ():
            first, second = both.text(field).reshape(2, -1)
            changed |= (first != second) & both.given(field).reshape(2, -1).any(axis=0)
        if changed.any():
            found[name] = changed
    return found


def _rows_at(scenario: Scenario, buses: Bools) -> list[_Row]:
    return [
        (name, row)
        for name, table in scenario.tables.items()
        for terminal in TERMINALS[name]
        for row in np.flatnonzero(np.append(buses, False)[table.position(terminal)]).tolist()
    ]


def _rows_read(written: set[_Row], scenarios: Sequence[Scenario]) -> set[_Row]:
    """What the rows take from others: an item its element's figures, and any row its buses' service."""
    read = set()
    for scenario in scenarios:
        for name, row in written - {_BUSES_IN_SERVICE}:
            table = scenario.tables[name]
            if isinstance(table, Equipment) and (home := table.element_table[row]) in BAY_TABLES:
                read.add((home, int(table.element[row])))
            read |= {("buses", int(bus)) for end in TERMINALS[name] if (bus := table.position(end)[row]) >= 0}
    return read


def _meeting(written: list[set[_Row]], read: list[set[_Row]]) -> list[tuple[int, int]]:
    def shown(rows: set[_Row]) -> set[_Row]:
        return rows if _BUSES_IN_SERVICE in rows else {row for row in rows if row[0] != "buses"}

    return [
        (first, second)
        for first, rows in enumerate(written)
        for second in range(len(written))
        if first != second and (rows & written[second] or shown(rows) & read[second])
    ]
