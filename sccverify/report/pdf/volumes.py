"""Which documents a verification makes, and the share of the results that each one holds."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Generic, Literal, NamedTuple, TypeVar

import numpy as np

from sccverify.arrays import Ints
from sccverify.rows import Rows
from sccverify.verdict import WORST_FIRST
from sccverify.verify.verification import Verification

Entry = TypeVar("Entry")
Key = TypeVar("Key")

MAIN_FILE = "report.pdf"
SUBSTATION_FOLDER = "report-substations"

_MOST_ITEMS_IN_ONE_DOCUMENT = 150
_MOST_SUBSTATIONS_IN_ONE_DOCUMENT = 12
_LONGEST_FILE_STEM = 50
_WINDOWS_DEVICES = re.compile(r"con|prn|aux|nul|com\d|lpt\d")


class Excerpt(NamedTuple, Generic[Entry]):
    """The start of a list that may be too long to print. The report says how many are left out."""

    rows: list[Entry]
    left_out: int


def excerpt(entries: Sequence[Entry], most: int) -> Excerpt[Entry]:
    return Excerpt(list(entries[:most]), max(0, len(entries) - most))


@dataclass(frozen=True)
class Volume:
    """One PDF. `substation` is set for that kind alone, and is empty for what lies in no substation."""

    kind: Literal["whole", "summary", "substation"]
    file: str
    equipment: Rows
    buses: Rows
    verdict: str
    substation: str | None = None


class Index:
    """Finds the rows of an item, a bus or a substation without searching, for each of many documents."""

    def __init__(self, verification: Verification) -> None:
        self.verification = verification
        self._groups: dict[tuple[str, str], dict[str, list[int]]] = {}

    def positions(self, table: str, column: str, keys: Iterable[str]) -> Ints:
        """The rows of a result table whose `column` holds one of `keys`, key by key."""
        if (table, column) not in self._groups:
            self._groups[table, column] = positions_by_key(getattr(self.verification, table).column(column))
        groups = self._groups[table, column]
        return np.array([row for key in keys for row in groups.get(key, ())], dtype=np.intp)

    def rows(self, table: str, column: str, keys: Iterable[str]) -> Rows:
        return getattr(self.verification, table).where(self.positions(table, column, keys))

    def bus_rows(self, names: Iterable[str]) -> Ints:
        """Where these buses stand in the study's table."""
        return np.array([row for name in names for row in self._bus_rows[name]], dtype=np.intp)

    @cached_property
    def _bus_rows(self) -> dict[str, list[int]]:
        return positions_by_key(self.verification.scenarios[0].buses.names)

    @cached_property
    def horizons(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(scenario.horizon for scenario in self.verification.scenarios))

    @cached_property
    def equipped_substations(self) -> tuple[str, ...]:
        """The substations that have equipment, worst first."""
        return tuple(dict.fromkeys(self.verification.equipment.column("substation")))

    @cached_property
    def files(self) -> dict[str, str]:
        names = file_names({*self.verification.buses.column("substation"), *self.equipped_substations})
        return {substation: f"{SUBSTATION_FOLDER}/{name}" for substation, name in names.items()}

    def substation_volume(self, substation: str) -> Volume:
        equipment = self.rows("equipment", "substation", [substation])
        buses = self.rows("buses", "substation", [substation])
        verdict = min(equipment.column("verdict"), key=WORST_FIRST.index, default="not_verifiable")
        return Volume("substation", self.files[substation], equipment, buses, verdict, substation)


def plan_volumes(index: Index, picked: Sequence[str] = (), detail: str = "standard") -> list[Volume]:
    """One document, or a summary followed by those of the picked substations, or of all with equipment."""
    results = index.verification
    equipped = index.equipped_substations
    large = len(equipped) > _MOST_SUBSTATIONS_IN_ONE_DOCUMENT or (
        len(equipped) > 1 and len(results.equipment) > _MOST_ITEMS_IN_ONE_DOCUMENT
    )
    if not (picked or large):
        return [Volume("whole", MAIN_FILE, results.equipment, results.buses, results.verdict)]
    summary = Volume("summary", MAIN_FILE, results.equipment, results.buses, results.verdict)
    substations = picked or (() if detail == "summary" else equipped)
    return [summary, *map(index.substation_volume, dict.fromkeys(substations))]


def positions_by_key(keys: Iterable[Key]) -> dict[Key, list[int]]:
    groups = defaultdict(list)
    for position, key in enumerate(keys):
        groups[key].append(position)
    return groups


def file_names(substations: Iterable[str]) -> dict[str, str]:
    """Names that are safe on every system, and distinct even where upper and lower case are not."""
    names: dict[str, str] = {}
    taken: set[str] = set()
    for substation in sorted(substations):
        stem = unique = _file_stem(substation)
        count = 1
        while unique.casefold() in taken:
            count += 1
            unique = f"{stem}_{count}"
        taken.add(unique.casefold())
        names[substation] = f"{unique}.pdf"
    return names


def _file_stem(substation: str) -> str:
    if not substation:
        return "no-substation"
    words = re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", substation))
    stem = "-".join(words)[:_LONGEST_FILE_STEM] or "substation"
    return f"{stem}-substation" if _WINDOWS_DEVICES.fullmatch(stem.casefold()) else stem
