"""The conditions that packs put on the input, tested on the cells as they were given."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sccverify.arrays import Bools, Floats
from sccverify.packs import FieldError, Packs
from sccverify.packs.expressions.arithmetic import compute
from sccverify.study.elements.bus import Buses
from sccverify.study.equipment import Equipment
from sccverify.study.table import Table


class GivenCells:
    """The items' own fields, without defaults, and the nominal voltage of their buses."""

    def __init__(self, items: Equipment, un_kv: Floats, packs: Packs) -> None:
        self._items, self._packs = items.with_columns({"un_kv": un_kv}), packs
        self._matches: dict[tuple[str, str], Bools] = {}

    @classmethod
    def on_buses(cls, items: Equipment, buses: Buses, packs: Packs) -> "GivenCells":
        # Position -1, an empty or wrong bus, finds the added entry.
        return cls(items, np.append(buses.un_kv, np.nan)[items.bus], packs)

    def __len__(self) -> int:
        return len(self._items)

    def value(self, name: str) -> NDArray[Any]:
        is_text = name != "un_kv" and self._packs.fields[name].type == "text"
        return self._items.text(name) if is_text else self._items.number(name)

    def known(self, name: str) -> Bools:
        return ~self._equals(name, "") if self.value(name).dtype.kind == "O" else ~np.isnan(self.value(name))

    supplied = known

    def from_catalog(self, name: str) -> Bools:
        return from_catalog(self._items, name)

    def matches(self, name: str, options: tuple[str, ...]) -> Floats:
        return np.where(
            self.known(name), np.any([self._equals(name, one) for one in options], axis=0), np.nan
        )

    def errors(self) -> Iterator[tuple[FieldError, Bools]]:
        """Each of the packs' errors that some items have, with those items."""
        present = set(self._items.kind.tolist())
        for error in self._packs.errors:
            if not error.kinds or present.intersection(error.kinds):
                at_fault = compute(error.condition, self) == 1
                if error.kinds and at_fault.any():
                    at_fault &= self.matches("kind", error.kinds) == 1
                if at_fault.any():
                    yield error, at_fault

    def not_checked(self) -> Iterator[tuple[str, str]]:
        """The kinds that occur, each with the sentences that may be true of one of its items."""
        for kind in set(self._items.kind.tolist()):
            for condition, sentence in self._packs.kinds[kind].not_checked:
                if (compute(condition, self)[self._equals("kind", kind)] != 0).any():
                    yield kind, sentence

    def _equals(self, name: str, text: str) -> Bools:
        if (name, text) not in self._matches:
            self._matches[name, text] = self._items.text(name) == text
        return self._matches[name, text]


def from_catalog(items: Table, field: str) -> Bools:
    sources = items.origin(field)
    return (sources != "") & (sources != items.text(Equipment.element))
