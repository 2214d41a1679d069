"""What lets a reader repeat the verification: input data, catalog sources, and the limits of the checks."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from sccverify.catalog import CatalogType
from sccverify.catalog.builtin import builtin_type
from sccverify.messages import Message
from sccverify.report.data_tables import DataTable, Tabulator, families
from sccverify.report.pdf.given import GivenData
from sccverify.report.pdf.volumes import Index, Volume, excerpt
from sccverify.rows import Row, grouped
from sccverify.study import FieldSpec
from sccverify.study.elements.element import ElementTable
from sccverify.study.scenario import NETWORK_TABLES
from sccverify.verify.solved_study import catalog_of
from sccverify.verify.verification import Verification

MOST_ROWS = 200
_MOST_TYPES = 80
_MOST_CONFIRMED = 50
_MOST_FIELDS_IN_A_FAMILY = 10
_TITLES = {
    **{name: table.title for name, table in NETWORK_TABLES.items()},
    "fault_levels": Message("Given fault levels"),
    "equipment": Message("Equipment"),
}
_IN_THE_SCHEDULE = ("kind", "bus", "element", "type", "note", "confirmed", "replacement_cost")
_CATALOG_TABLES = ("equipment", *NETWORK_TABLES)


def record(
    index: Index, given: GivenData, volume: Volume, tabulator: Tabulator, printed: bool
) -> dict[str, Any]:
    """The content of the report's last part. Unless the input data are `printed`, they are only counted."""
    results = index.verification
    elements = {name: rows for name, rows in given.elements(volume).items() if rows}
    # A substation with no feeder of its own is fed by those of the whole study.
    operator = {
        name: elements.get(name, rows)
        for name, rows in given.tables.items()
        if rows and given.spec(name, "source")
    }
    types = excerpt(_types_used(index, given, volume), _MOST_TYPES)
    sources = grouped(types.rows, lambda entry: (entry.source, entry.note or None))
    return {
        "counts": [{"title": _TITLES.get(name, name), "count": len(rows)} for name, rows in elements.items()],
        "operator": [
            _data(name, rows, given, tabulator) | {"sourced": any("source" in row for row in rows)}
            for name, rows in operator.items()
        ],
        "data": [
            _data(name, rows, given, tabulator)
            for name, rows in elements.items()
            if printed and name not in operator
        ],
        "catalog": _catalog_tables(types.rows, list(sources), given, tabulator) if printed else [],
        "sources": {
            "groups": [
                {
                    "source": source,
                    "note": note,
                    "types": [{"id": entry.id, "figures": dict(entry.figures)} for entry in entries],
                }
                for (source, note), entries in sources.items()
            ],
            "left_out": types.left_out,
        },
        "confirmed": excerpt(_confirmed(results, given, volume), _MOST_CONFIRMED),
        "not_checked": _not_checked(results, volume),
        "unconfirmed": _unconfirmed(index, volume),
        "inputs": dict(results.inputs),
    }


def _data(name: str, rows: Sequence[Row], given: GivenData, tabulator: Tabulator) -> Row:
    shown = excerpt(rows, MOST_ROWS)
    left_out = _IN_THE_SCHEDULE if name == "equipment" else ("confirmed",)
    own = [{field: row[field] for field in row if field not in left_out} for row in shown.rows]
    kinds = [row["kind"] if name == "equipment" else name for row in shown.rows]
    tables = [
        table
        for family in _by_family(own, kinds)
        for table in tabulator.tables(family, partial(given.spec, name))
    ]
    return {"title": _TITLES.get(name, name), "tables": tables, "left_out": shown.left_out}


def _by_family(rows: Sequence[Row], kinds: Sequence[str]) -> list[list[Row]]:
    """Rows of kinds that have much the same fields stay together. A row with a name alone is left out."""
    fields: dict[str, set[str]] = {}
    for row, kind in zip(rows, kinds, strict=True):
        fields.setdefault(kind, set()).update(list(row)[1:])
    return [
        [row for row, kind in zip(rows, kinds, strict=True) if kind in family]
        for family in families(
            {kind: list(own) for kind, own in fields.items() if own}, _MOST_FIELDS_IN_A_FAMILY
        )
    ]


def _types_used(index: Index, given: GivenData, volume: Volume) -> list[CatalogType]:
    results = index.verification
    here = given.names_in(volume) if volume.kind == "substation" else None
    catalog = catalog_of(results.study)
    return [
        entry
        for row in results.sources
        if here is None or not here.isdisjoint(row["used_by"])
        if (entry := catalog.own.get(row["id"]) or builtin_type(row["kind"], row["id"]))
    ]


def _catalog_tables(
    types: Sequence[CatalogType],
    sources: list[tuple[str, str | None]],
    given: GivenData,
    tabulator: Tabulator,
) -> list[DataTable]:
    def spec_of(field: str) -> FieldSpec | None:
        return next(filter(None, (given.spec(table, field) for table in _CATALOG_TABLES)), None)

    rows = [
        {
            "type": entry.id,
            # A figure that is no field of a study plays no part in the checks.
            **{field: value for field, value in entry.figures.items() if spec_of(field)},
            "source": f"[S{sources.index((entry.source, entry.note or None)) + 1}]",
        }
        for entry in types
    ]
    return [
        table
        for family in _by_family(rows, [entry.kind for entry in types])
        for table in tabulator.tables(family, spec_of)
    ]


def _confirmed(results: Verification, given: GivenData, volume: Volume) -> list[Row]:
    elsewhere = given.items_elsewhere(volume)
    return [figure._asdict() for figure in results.confirmed if figure.row not in elsewhere]


def _not_checked(results: Verification, volume: Volume) -> list[Row]:
    present = set(volume.equipment.column("kind"))
    kinds: dict[str, list[str]] = {}
    for kind, sentences in results.study.not_checked().items():
        for sentence in sentences if kind in present else ():
            kinds.setdefault(sentence, []).append(kind)
    return [{"text": sentence, "kinds": of_sentence} for sentence, of_sentence in kinds.items()]


def _unconfirmed(index: Index, volume: Volume) -> list[Row]:
    """The formulas in use that no published example confirms: of the rules, then of the currents."""
    rules: dict[str, list[str]] = {}
    checks = index.positions("checks", "equipment", volume.equipment.column("name"))
    for rule, sentence in index.verification.unconfirmed_in(checks):
        rules.setdefault(sentence, []).append(rule)
    rules.update({sentence: [] for sentence in _unconfirmed_currents(index.verification)})
    return [{"text": sentence, "rules": tuple(ids)} for sentence, ids in rules.items()]


def _unconfirmed_currents(results: Verification) -> Iterator[Message]:
    study = results.study
    yield Message("The d.c. component of the short-circuit current.")
    if results.scenarios[0].levels_given:
        return
    if study.method == "pe134":
        yield Message("The voltage factors and impedance corrections of PE 134.")
    if "2phe" in study.faults:
        yield Message("The currents of the two-phase-to-earth fault.")
    if any(scenario.case == "min" for scenario in results.scenarios):
        yield Message("The currents of the minimum regimes.")
    for table in results.scenarios[0].tables.values():
        yield from table.unconfirmed() if isinstance(table, ElementTable) else ()
    if "bay" in {study.duty_basis, *results.scenarios[0].equipment.duty_basis}:
        yield Message("The current through a single bay.")
