"""Finding a substation, a bus, an element or an item by a part of its name."""

import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from heapq import nsmallest
from typing import NamedTuple

from sccverify.messages import Message
from sccverify.serve.edition import Edition

_MOST_FOUND = 12


class Found(NamedTuple):
    name: str
    sort: str  # substation, bus, element or item
    title: str
    bus: str


def search(edition: Edition, text: str) -> list[Found]:
    """Every word must be in the name. The shortest names come first, so an exact one leads."""
    words = _folded(text).split()
    matching = (found for name, found in _index(edition) if words and all(word in name for word in words))
    return nsmallest(_MOST_FOUND, matching, key=lambda found: len(found.name))


def _folded(text: str) -> str:
    """The text without case or accents, so that "statia" finds "Stația"."""
    return "".join(c for c in unicodedata.normalize("NFD", text.casefold()) if not unicodedata.combining(c))


@lru_cache(maxsize=1)
def _index(edition: Edition) -> list[tuple[str, Found]]:
    return [(_folded(found.name), found) for found in _everything(edition)]


def _everything(edition: Edition) -> Iterator[Found]:
    scenario, kinds = edition.study.scenarios()[-1], edition.study.packs.kinds
    buses = scenario.buses.names
    for substation, bus in dict(zip(scenario.buses.substation[::-1], buses[::-1], strict=True)).items():
        if substation:
            yield Found(substation, "substation", Message("Substation"), bus)
    title = Message("Bus")
    yield from (Found(bus, "bus", title, bus) for bus in buses)
    for table in scenario.elements.values():
        for name, bus in zip(table.names, buses[table.ends[:, 0]], strict=True):
            yield Found(name, "element", table.title, bus)
    items = scenario.equipment
    for name, kind, bus in zip(items.names, items.kind, items.bus_name, strict=True):
        yield Found(name, "item", kinds[kind].title, bus)
