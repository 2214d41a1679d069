"""The built-in types with a user's laid over them."""

import hashlib
import json
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Any

from sccverify.catalog.builtin import builtin_digest, builtin_type, builtin_types
from sccverify.catalog.catalog_type import CatalogType
from sccverify.catalog.checks import checked_types
from sccverify.catalog.files import read_catalog
from sccverify.catalog.kinds import catalog_kinds
from sccverify.messages import Message
from sccverify.packs import Packs
from sccverify.problems import InputError, Problem

_LINE_KINDS = {"cable": "cable", "overhead_line": "overhead"}


class Catalog:
    """A `use` is an equipment kind, "lines", "transformers", "transformers3", "grade" or "insulator"."""

    def __init__(
        self, own: Mapping[str, CatalogType], warnings: Iterable[Message] = (), packs: Packs | None = None
    ) -> None:
        self.kinds = catalog_kinds(packs)
        self.packs = self.kinds.packs
        self.own = own  # the user's types, by id
        self.warnings = tuple(warnings)  # what was skipped or guessed in reading them
        self._entries: dict[tuple[str, str], CatalogType | None] = {}

    def entry(self, use: str, id: str) -> CatalogType | None:
        if (use, id) not in self._entries:
            self._entries[use, id] = self._find(self.kinds.serving(use), id)
        return self._entries[use, id]

    def ids(self, use: str) -> Iterable[str]:
        return [entry.id for entry in self._types_of(self.kinds.serving(use))]

    def figures(self, use: str, id: str) -> Mapping[str, Any] | None:
        """The study fields that a type supplies in this use; None if it has no such use."""
        entry = self.entry(use, id)
        if entry is None:
            return None
        fields = self.kinds.fields[use]
        figures = {field: value for field, value in entry.figures.items() if field in fields}
        return {**figures, "kind": _LINE_KINDS[entry.kind]} if use == "lines" else figures

    def candidates(self, use: str) -> Sequence[CatalogType]:
        """What sizing may choose from: the user's types, then generic classes, then makers' types."""
        serving = self.kinds.serving(use)
        built_in = (use in self.packs.kinds and self.packs.kinds[use].size.offer) or serving
        return [
            entry
            for entry in self._types_of(serving)
            if entry.offered and not entry.suspect and (entry.kind in built_in or entry.id in self.own)
        ]

    def types(self, kind: str | None = None) -> list[CatalogType]:
        """All types, or those that are of a kind or can serve as it."""
        kinds = self.kinds.names if kind is None else dict.fromkeys((kind, *self.kinds.serving(kind)))
        return self._types_of(tuple(kinds))

    @cached_property
    def sha256(self) -> str:
        """Changes with any figure, but not with the form or the order of a user's files."""
        own = {name: entry.to_dict() for name, entry in self.own.items()}
        return hashlib.sha256(builtin_digest() + json.dumps(own, sort_keys=True).encode()).hexdigest()

    def _find(self, kinds: tuple[str, ...], id: str) -> CatalogType | None:
        if id in self.own:
            return self.own[id] if self.own[id].kind in kinds else None
        return next(filter(None, (builtin_type(kind, id) for kind in kinds)), None)

    def _types_of(self, kinds: tuple[str, ...]) -> list[CatalogType]:
        own = [entry for entry in self.own.values() if entry.kind in kinds]
        return own + [entry for kind in kinds for entry in builtin_types(kind) if entry.id not in self.own]


def load_catalog(
    paths: Iterable[str | PathLike[str]] | str | PathLike[str] = (), packs: Packs | None = None
) -> Catalog:
    """The built-in catalog, and the files or folders named. A later one replaces an earlier one's ids."""
    own: dict[str, CatalogType] = {}
    problems: list[Problem] = []
    warnings: list[Message] = []
    for path in [paths] if isinstance(paths, str | PathLike) else paths:
        reading = read_catalog([Path(path)], catalog_kinds(packs))
        problems += reading.problems
        warnings += reading.warnings
        own |= checked_types(reading.rows, catalog_kinds(packs), problems)
    if problems:
        raise InputError(problems)
    return Catalog(own, warnings, packs)
