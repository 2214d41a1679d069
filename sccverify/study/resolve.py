"""From a draft to its scenarios, with every fault of the input reported at once."""

from collections.abc import Hashable, Mapping, Sequence
from copy import copy
from functools import cached_property
from hashlib import sha256
from typing import Any, NamedTuple, cast

import numpy as np
import orjson

from sccverify.arrays import Bools
from sccverify.problems import InputError
from sccverify.study import references
from sccverify.study.catalog_figures import TypeLibrary, with_catalog_figures, with_value
from sccverify.study.cells import Cells, typed_cells
from sccverify.study.checks.equipment import check_equipment
from sccverify.study.checks.levels import check_as_typed, check_levels, winning_levels, with_currents
from sccverify.study.checks.network import check_network
from sccverify.study.draft import CellPath, Complaints, Draft
from sccverify.study.equipment import Equipment
from sccverify.study.fault_levels import FaultLevels
from sccverify.study.inheritance import with_element_figures
from sccverify.study.measures import check_measures
from sccverify.study.models.settings import Settings
from sccverify.study.models.tables import BAY_TABLES, ELEMENT_TABLES, TERMINALS
from sccverify.study.plan import REPLACEMENTS, Edit, plan_of
from sccverify.study.review import CellReview, Review
from sccverify.study.scenario import SCENARIO_TABLES, Scenario
from sccverify.study.table import Table
from sccverify.study.what_if import Alteration, Directory, WhatIf

_INHERITED_FROM = ("transformers", "transformers3", "reactors", "lines")
_ELSEWHERE = "Under the what-if:"


class _Version(NamedTuple):
    """A table after some set of changes."""

    table: Table
    changed_by: Mapping[tuple[int, str], int]


def resolve(draft: Draft, types: TypeLibrary) -> "Resolver":
    complaints = Complaints(draft)
    settings, tables = typed_cells(draft.data, types.packs, complaints)
    check_as_typed(tables, complaints)
    return Resolver(settings, tables, types, complaints)


class Resolver:
    """Builds and checks each distinct table once, however many scenarios and what-ifs share it."""

    scenarios: tuple[Scenario, ...]  # all regimes of the first horizon, then of the next
    _complaints: Complaints  # only while they are built

    def __init__(
        self, settings: Cells, rows: Mapping[str, list[Cells]], types: TypeLibrary, complaints: Complaints
    ) -> None:
        self.cells: Cells = settings | {name: table for name, table in rows.items() if table}
        self._settings, self._rows, self._types = Settings(**settings), rows, types
        self._rows_by_name = {
            name: {row["name"]: index for index, row in enumerate(rows[name]) if "name" in row}
            for name in ELEMENT_TABLES
        }
        self._plan = plan_of(self._settings.base_year, rows, self._rows_by_name, types.packs, complaints)
        check_measures(rows, self._plan.horizons, self._settings.discount_percent, types.packs, complaints)
        self._as_typed = {
            name: table.of([with_catalog_figures(name, row, types) for row in rows[name]])
            for name, table in SCENARIO_TABLES.items()
        }
        self._first_versions: dict[str, Table] = {}
        self._versions: dict[Hashable, _Version] = {}
        self._finished: dict[Hashable, Table] = {}
        self._active: dict[Hashable, Bools] = {}
        self._checked: set[Hashable] = set()
        self._build(complaints)

    @cached_property
    def sha256(self) -> str:
        content = {"format": self._settings.format, **self.cells}
        return sha256(orjson.dumps(content, option=orjson.OPT_SORT_KEYS)).hexdigest()

    def altered(
        self, what_if: WhatIf, horizon: str | None = None, regime: str | None = None
    ) -> tuple[tuple[Alteration, ...], tuple[Scenario, ...]]:
        """The cells that it sets, and the scenarios then. These share every table that it leaves alone."""
        alterations = Directory(self._rows, self._rows_by_name, self._types.packs).alterations(what_if)
        first = len(self._rows["changes"])

        def locate(path: CellPath) -> tuple[str, str]:
            own = len(path) > 1 and path[0] == "changes" and path[1] >= first
            return "", f"{alterations[path[1] - first].flag}:" if own else _ELSEWHERE

        other = copy(self)
        other._versions, other._finished = dict(self._versions), dict(self._finished)
        other._active, other._checked = dict(self._active), set(self._checked)
        other._plan = self._plan.then(first, ((a.table, a.row, a.field, a.value) for a in alterations))
        try:
            other._build(Complaints(Draft("", self._rows, locate)), horizon, regime)
        except InputError as error:
            # What is wrong with its own cells is the cause of all the rest.
            own = [problem for problem in error.problems if problem.place != _ELSEWHERE]
            raise InputError(own or error.problems) from None
        return alterations, other.scenarios

    def changes_with(self, changes: list[Cells], alterations: Sequence[Alteration]) -> list[Cells]:
        """The rows of `changes`, without those that the alterations override, and then their own."""
        last = sorted(alterations, key=lambda one: one.field not in REPLACEMENTS)
        overridden: set[int] = set()
        # A row with a horizon or a regime overrides one without, so the alteration is repeated there.
        when: dict[tuple[str, int], dict[tuple[str | None, str | None], None]] = {
            (one.table, one.row): {(None, None): None} for one in last
        }
        for edit in (edit for edit in self._plan.edits if (edit.table, edit.row) in when):
            row = self._rows[edit.table][edit.row] | {edit.field: edit.value}
            own = [one for one in last if (one.table, one.row) == (edit.table, edit.row)]
            for one in own:
                row = with_value(edit.table, row, one.field, one.value, self._types)
            if edit.field not in row or any(one.field == edit.field for one in own):
                overridden.add(edit.change)
            else:
                when[edit.table, edit.row][changes[edit.change].get("horizon"), edit.regime] = None
        added = [
            {**({"horizon": horizon} if horizon else {}), **({"regime": regime} if regime else {})}
            | one.as_change()
            for one in last
            for horizon, regime in when[one.table, one.row]
        ]
        return [change for index, change in enumerate(changes) if index not in overridden] + added

    def _build(
        self, complaints: Complaints, only_horizon: str | None = None, only_regime: str | None = None
    ) -> None:
        self._complaints = complaints
        self.scenarios = tuple(
            self._scenario(position, horizon, regime)
            for position, horizon in enumerate(self._plan.horizons)
            for regime in self._plan.regimes
            if only_horizon in (None, horizon["name"]) and only_regime in (None, regime["name"])
        )
        del self._complaints
        complaints.raise_if_any()

    def _scenario(self, position: int, horizon: Cells, regime: Cells) -> Scenario:
        year, case = horizon.get("year"), regime.get("case", "max")
        edits = {name: self._plan.edits_in(position, regime["name"], name) for name in SCENARIO_TABLES}
        tables: dict[str, Any] = {}
        changed_by = {}
        for name in SCENARIO_TABLES:
            version = self._version(name, edits[name])
            if name == "equipment":
                version = self._in_their_bays(version, tables, tuple(edits[table] for table in BAY_TABLES))
            review = CellReview(version.table, version.changed_by, self._complaints)
            if (key := (version.table, year, tables.get("buses"))) not in self._active:
                self._active[key] = _in_service(review, year, tables.get("buses"))
            active = self._active[key]
            if isinstance(levels := version.table, FaultLevels) and len(levels):
                active = active & winning_levels(review, levels, horizon["name"], regime["name"], case)
                version = version._replace(table=with_currents(review, levels, tables["buses"]))
            tables[name] = self._with_active(version.table, active)
            changed_by[name] = version.changed_by
        scenario = Scenario(
            horizon["name"], year, regime["name"], case, self._settings, **tables, packs=self._types.packs
        )
        reviews = {name: Review(scenario, name, changed_by[name], self._complaints) for name in tables}
        check_network(scenario, reviews, self._checked)
        if self._is_unchecked(scenario.equipment, scenario):
            check_equipment(reviews["equipment"], self._types)
        if self._is_unchecked(scenario.fault_levels, scenario):
            check_levels(reviews["fault_levels"])
        return scenario

    def _is_unchecked(self, table: Table, scenario: Scenario) -> bool:
        is_new = (key := (table, scenario.buses)) not in self._checked
        self._checked.add(key)
        return is_new and len(table) > 0

    def _version(self, name: str, edits: tuple[Edit, ...]) -> _Version:
        if (name, edits) not in self._versions:
            changed: dict[int, Cells] = {}
            for edit in edits:
                row = changed.get(edit.row, self._rows[name][edit.row])
                changed[edit.row] = with_value(name, row, edit.field, edit.value, self._types)
            table = self._as_typed[name]
            if changed:
                rows = [with_catalog_figures(name, row, self._types) for row in changed.values()]
                table = table.with_rows(np.array(list(changed)), table.of(rows))
            changed_by = {(edit.row, edit.field): edit.change for edit in edits}
            review = CellReview(table, changed_by, self._complaints)
            references.check_catalog_ids(review, self._types)
            first = self._first_versions.get(name)
            table = references.with_positions(review, self._rows_by_name, self._types.packs, first)
            self._first_versions.setdefault(name, table)
            self._versions[name, edits] = _Version(table, changed_by)
        return self._versions[name, edits]

    def _in_their_bays(
        self, equipment: _Version, tables: Mapping[str, Table], network_edits: tuple[tuple[Edit, ...], ...]
    ) -> _Version:
        items = cast(Equipment, equipment.table)
        if not items.has(Equipment.element):
            return equipment
        relevant = tuple(edit for edits in network_edits for edit in edits if _concerns_equipment(edit))
        if (key := (items, relevant)) not in self._versions:
            review = CellReview(items, equipment.changed_by, self._complaints)
            table = references.with_elements(review, items, tables, self._rows_by_name)
            self._versions[key] = _Version(
                with_element_figures(table, tables, self._settings), equipment.changed_by
            )
        return self._versions[key]

    def _with_active(self, table: Table, active: Bools) -> Table:
        if (key := (table, active.tobytes())) not in self._finished:
            self._finished[key] = table.with_columns({Table.active: active.astype(float)})
        return self._finished[key]


def _concerns_equipment(edit: Edit) -> bool:
    """Whether it moves an element or alters a nameplate that equipment inherits."""
    inherited = edit.table in _INHERITED_FROM and edit.field != "in_service"
    return inherited or edit.field in TERMINALS[edit.table]


def _in_service(review: CellReview, year: int | None, buses: Table | None) -> Bools:
    table = review.table
    active = table.in_service != 0
    first, last = table.from_year, table.until_year
    for row in np.flatnonzero(first > last).tolist():
        review.complain(
            row, "until_year", f"until_year {last[row]:g} lies before from_year {first[row]:g}. Swap them."
        )
    if year is not None:
        active &= ~(first > year) & ~(last < year)
    for field in (Table.from_year, Table.until_year) if year is None else ():
        for row in np.flatnonzero(review.table.given(field)).tolist():
            review.complain(
                row,
                field,
                f"{field} has no year to be compared with. "
                "Give each horizon a year, or, without horizons, set base_year.",
            )
    if buses is not None:
        # Position -1, an empty or wrong bus, finds the added entry.
        bus_active = np.append(buses.active, True)
        for terminal in TERMINALS[table.name]:
            active &= bus_active[table.position(terminal)]
    return active
