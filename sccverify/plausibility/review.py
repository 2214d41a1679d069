"""One pass over a study's scenarios, which finds its suspect figures."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from functools import cached_property, lru_cache
from itertools import chain
from typing import NamedTuple

import numpy as np

from sccverify.arrays import Ints, Texts, repeated
from sccverify.faults import Levels, NetworkLevels
from sccverify.messages import Notes
from sccverify.packs import Packs
from sccverify.plausibility.blind_spots import note_blind_spots
from sccverify.plausibility.figures import Cells, Outliers, outliers, settings_table
from sccverify.plausibility.omissions import note_omissions
from sccverify.plausibility.placement import fed_end_suspects, source_suspects, unjoined_sources
from sccverify.plausibility.ranges import Range, ranges_of
from sccverify.plausibility.surroundings import tables_read_by
from sccverify.plausibility.suspects import Figure, Suspect, Wording
from sccverify.plausibility.touched import Touched
from sccverify.rulebook import Rule
from sccverify.study import SOURCE_TABLES, Equipment, Scenario, Study, Table


class Plausibility:
    """`suspects` are the figures outside their ranges, and `confirmed` those of them that the user means."""

    def __init__(
        self,
        study: Study,
        levels: Sequence[Levels],
        found: Sequence[Sequence[Suspect]],
        reviewer: "_Reviewer | None" = None,
    ) -> None:
        self._study, self._levels, self._reviewer = study, levels, reviewer
        self._distinct = list({(s.figure[:4], s.confirmed): s for some in found for s in some}.values())
        self._touched = [
            Touched(study, one, [suspect for suspect in some if _stands(suspect)])
            for one, some in zip(levels, found, strict=True)
        ]
        self.suspects: tuple[Figure, ...] = tuple(s.figure for s in self._distinct if _stands(s))

    @cached_property
    def confirmed(self) -> tuple[Figure, ...]:
        """An imported grid may have tens of thousands, so they are worded only when they are read."""
        return tuple(self.each_confirmed())

    def each_confirmed(self) -> Iterator[Figure]:
        said = set()
        for suspect in chain(self._reviewer.plainly_confirmed() if self._reviewer else (), self._distinct):
            if suspect.confirmed and (key := suspect.figure[:4]) not in said:
                said.add(key)
                yield suspect.figure

    def note(self, notes: Notes) -> None:
        """Warn of the suspect figures, and of the duties that no check gets to see."""
        for suspect in self._distinct:
            if not suspect.confirmed:
                notes.warn(suspect.warning, [suspect.figure.row] if suspect.figure.row else None)
        explained = {suspect.figure[:2] for suspect in self._distinct}
        for found, table, _ in self._reviewer.unworded if self._reviewer else ():
            if table.name in SOURCE_TABLES:
                explained.update((table.name, name) for name in table.names[found.rows].tolist())
        note_blind_spots(self._study, explained, notes)
        note_omissions(self._study, self._levels, notes)

    def reasons(self, rule: Rule, scenario: Ints, items: Equipment, item: Ints) -> Texts:
        """For each check of `rule`, the suspect figure that keeps it from passing; mostly None.

        `scenario` is the check's position among the levels, and `item` its row in the study's equipment.
        """
        reasons = repeated(None, len(items))
        for position in np.flatnonzero(np.bincount(scenario)).tolist() if self.suspects else ():
            rows = np.flatnonzero(scenario == position)
            reasons[rows] = self._touched[position].reasons(rule, items.take(rows), item[rows])
        return reasons


def review_figures(
    study: Study, levels: Sequence[Levels], earlier: Plausibility | None = None
) -> Plausibility:
    """`earlier` is a review of the same study. The tables that it has seen are not looked at again."""
    reviewer = _Reviewer(study, earlier._reviewer if earlier else None)
    return Plausibility(study, levels, [list(reviewer.suspects(one)) for one in levels], reviewer)


class _Unworded(NamedTuple):
    found: Outliers
    table: Table
    scenario: Scenario


class _Reviewer:
    """Holds each distinct table against its ranges once, however many scenarios share it."""

    def __init__(self, study: Study, earlier: "_Reviewer | None") -> None:
        scenarios = study.scenarios()
        self._wording: Wording = earlier._wording if earlier else Wording(study)
        self._settings: Table = earlier._settings if earlier else settings_table(scenarios[0].settings)
        self._study = study
        self._unjoined = unjoined_sources(scenarios)
        self._ranges = _by_tables_read(study.packs)
        self._found: dict[Hashable, tuple[list[Suspect], list[_Unworded]]] = {}
        self._earlier: Mapping[Hashable, tuple[list[Suspect], list[_Unworded]]] = (
            earlier._found if earlier else {}
        )

    @property
    def unworded(self) -> list[_Unworded]:
        return [one for _, some in self._found.values() for one in some]

    def plainly_confirmed(self) -> Iterator[Suspect]:
        """Each figure once, however many versions of its table hold it."""
        said: dict[Hashable, set[tuple[int, float]]] = {}
        for found, table, scenario in self.unworded:
            cells = list(
                zip(found.rows.tolist(), table.number(found.range.field)[found.rows].tolist(), strict=True)
            )
            before = said.setdefault((table.name, found.range.field), set())
            new = np.array([cell not in before for cell in cells], dtype=bool)
            before.update(cells)
            yield from self._wording.suspects(found.where(new), table, scenario)

    def suspects(self, levels: Levels) -> Iterator[Suspect]:
        scenario = levels.scenario
        for table in (self._settings, *scenario.tables.values()):
            for others, ranges in self._ranges.get(table.name, {}).items() if len(table) else ():
                yield from self._of_table(table, scenario, others, ranges)
        if scenario.case == "max" and isinstance(levels, NetworkLevels):
            yield from source_suspects(scenario, self._unjoined, self._wording)
            yield from fed_end_suspects(levels, self._wording)

    def _of_table(
        self, table: Table, scenario: Scenario, others: tuple[str, ...], ranges: Sequence[Range]
    ) -> list[Suspect]:
        key = (table, scenario.case, *(scenario.tables[name] for name in ("buses", *others)))
        if key not in self._found:
            self._found[key] = self._earlier.get(key) or self._against_ranges(table, scenario, ranges)
        return self._found[key][0]

    def _against_ranges(
        self, table: Table, scenario: Scenario, ranges: Sequence[Range]
    ) -> tuple[list[Suspect], list[_Unworded]]:
        suspects: list[Suspect] = []
        unworded = []
        for found in outliers(Cells(table, scenario, self._study), ranges):
            confirmed = self._wording.plainly_confirmed(found, table)
            suspects += self._wording.suspects(found.where(~confirmed), table, scenario)
            unworded.append(_Unworded(found.where(confirmed), table, scenario))
        return suspects, unworded


@lru_cache(maxsize=8)
def _by_tables_read(packs: Packs) -> dict[str, dict[tuple[str, ...], list[Range]]]:
    """Each table's ranges, by the other tables that they read: a what-if repeats only those that it moves."""
    grouped: dict[str, dict[tuple[str, ...], list[Range]]] = {}
    for one in ranges_of(packs):
        read = tables_read_by(f"{one.when} {one.least} {one.most}")
        others = tuple(name for name in read if name != one.table)
        grouped.setdefault(one.table, {}).setdefault(others, []).append(one)
    return grouped


def _stands(suspect: Suspect) -> bool:
    return not suspect.confirmed and suspect.range.acts_as != "remark"
