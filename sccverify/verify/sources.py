"""The catalog entries that a study uses, with where their figures come from."""

import numpy as np

from sccverify.arrays import repeated
from sccverify.catalog import Catalog, CatalogType
from sccverify.messages import Message, Notes
from sccverify.rows import Rows
from sccverify.study import Equipment, Study
from sccverify.study.catalog_figures import CATALOG_FIELDS, use_of


def source_rows(study: Study, catalog: Catalog, notes: Notes) -> Rows:
    entries: dict[tuple[str, str], CatalogType] = {}
    users: dict[tuple[str, str], dict[str, None]] = {}
    for (use, id), names in _uses(study).items():
        if entry := catalog.entry(use, id):
            entries[entry.kind, entry.id] = entry
            users.setdefault((entry.kind, entry.id), {}).update(names)
    columns = {name: repeated(None, len(entries)) for name in ("id", "kind", "source", "note", "used_by")}
    for row, (key, entry) in enumerate(sorted(entries.items())):
        cells = entry.id, entry.kind, entry.source, entry.note or None, tuple(users[key])
        for column, cell in zip(columns.values(), cells, strict=True):
            column[row] = cell
        if entry.suspect:
            notes.warn(
                Message("The figures of {type} are in doubt. {why}", type=entry.id, why=entry.note),
                users[key],
            )
        if entry.generic:
            notes.warn(
                Message(
                    "These items have a generic rating class, not a maker's type. Confirm their ratings."
                ),
                users[key],
            )
    return Rows(columns)


def _uses(study: Study) -> dict[tuple[str, str], dict[str, None]]:
    """The names of the rows that use each entry, in any scenario."""
    uses: dict[tuple[str, str], dict[str, None]] = {}
    for table in dict.fromkeys(table for scenario in study.scenarios() for table in scenario.tables.values()):
        for field in (field for field in CATALOG_FIELDS if field in table.fields):
            named = table.take(np.flatnonzero(table.given(field) & table.active))
            for name, kind, id in zip(
                named.names, named.text(Equipment.kind), named.text(field), strict=True
            ):
                uses.setdefault((use_of(table.name, {"kind": kind}, field), id), {})[name] = None
    return uses
