"""The study's own tables, and the part of them that concerns one document."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property

from sccverify.messages import Note, notes_about
from sccverify.report.pdf.volumes import Volume
from sccverify.report.quantities import SCENARIO_TABLES
from sccverify.rows import Row
from sccverify.study import TABLES, ElementTable, FieldSpec, Study, spec_of


class GivenData:
    def __init__(self, study: Study) -> None:
        self._packs = study.packs
        data = study.to_data()
        self._scenario = study.scenarios()[0]
        self.tables: dict[str, list[Row]] = {table: data.get(table, []) for table in TABLES}
        # What a plan may choose from is no part of a verification.
        self.tables["changes"] = [row for row in self.tables["changes"] if "measure" not in row]
        del self.tables["measures"], self.tables["costs"]

    def elements(self, volume: Volume) -> dict[str, list[Row]]:
        """Every table but the scenarios'. For a substation, the rows that touch one of its buses."""
        tables = {name: rows for name, rows in self.tables.items() if name not in SCENARIO_TABLES}
        if volume.kind != "substation":
            return tables
        found: dict[str, set[int]] = defaultdict(set)
        for bus in volume.buses.column("bus"):
            for table, position in self._rows_at_bus.get(bus, ()):
                found[table].add(position)
        return {name: [rows[position] for position in sorted(found[name])] for name, rows in tables.items()}

    def names_in(self, volume: Volume) -> set[str]:
        return _names(self.elements(volume).values())

    def notes_for(self, volume: Volume, notes: Iterable[Note]) -> list[Note]:
        """The notes of one document. A substation's leaves out those on other substations' items."""
        kept = list(notes_about(notes, self.items_elsewhere(volume)))
        if volume.kind != "substation":
            return kept
        # Only the first few names are printed, so the substation's own go first.
        here = self.names_in(volume)
        return [
            note._replace(subjects=tuple(sorted(note.subjects, key=lambda name: name not in here)))
            for note in kept
        ]

    def items_elsewhere(self, volume: Volume) -> set[str]:
        return (
            self._item_names - set(volume.equipment.column("name")) if volume.kind == "substation" else set()
        )

    def table_of(self, change: Row) -> str:
        """The table of the element that a row of `changes` alters."""
        fitting = (
            table
            for table in self._tables_of_name.get(change["element"], ())
            if self.spec(table, change["field"])
        )
        return change.get("table") or next(fitting, "equipment")

    def spec(self, table: str, field: str) -> FieldSpec | None:
        return spec_of(table, field, self._packs)

    @cached_property
    def dated_rows(self) -> list[Row]:
        rows = (row for rows in self.tables.values() for row in rows)
        return [row for row in rows if "from_year" in row or "until_year" in row]

    @cached_property
    def _tables_of_name(self) -> dict[str, list[str]]:
        tables = defaultdict(list)
        for table, rows in self.tables.items():
            for name in _names([rows]) if table not in SCENARIO_TABLES else ():
                tables[name].append(table)
        return tables

    @cached_property
    def _item_names(self) -> set[str]:
        """The names of equipment, without those that a bus or an element has too."""
        return {name for name, tables in self._tables_of_name.items() if tables == ["equipment"]}

    @cached_property
    def _rows_at_bus(self) -> dict[str, list[tuple[str, int]]]:
        rows_at_bus = defaultdict(list)
        for table, rows in self.tables.items():
            for position, row in enumerate(rows):
                for field, value in row.items():
                    if _names_a_bus(table, field):
                        rows_at_bus[value].append((table, position))
        scenario = self._scenario
        for table, along in scenario.tables.items():
            if isinstance(along, ElementTable) and along.references and not along.terminals:
                for position, buses in enumerate(scenario.buses.names[along.nearest_buses(scenario)]):
                    for bus in buses:
                        rows_at_bus[bus].append((table, position))
        return rows_at_bus


def _names_a_bus(table: str, field: str) -> bool:
    if table == "buses":
        return field == "name"
    return field == "bus" or (field.endswith("_bus") and not field.startswith("user_"))


def _names(tables: Iterable[list[Row]]) -> set[str]:
    return {row["name"] for rows in tables for row in rows if "name" in row}
