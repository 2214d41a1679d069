"""What the diagrams show of a verification: its buses and elements, over all scenarios."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from sccverify.arrays import Bools, Texts
from sccverify.messages import Message, translate
from sccverify.report import figures
from sccverify.study import unit_of
from sccverify.study.elements.element import ElementTable
from sccverify.study.scenario import ELEMENTS, Scenario
from sccverify.verify.verification import Verification

# Couplers come first, so that the buses they join end up side by side.
_DRAWN_TABLES = sorted(ELEMENTS, key=lambda name: ELEMENTS[name].has_bay)
_MOST_REMARKS = 3
COUPLER_STATES = {
    "closed_coupler": Message("closed"),
    "open_coupler": Message("open"),
    "switched_coupler": Message("open or closed"),
}


class Bus(NamedTuple):
    name: str
    substation: str
    un_kv: float
    ikss_ka: float | None
    verdict: str | None
    always_there: bool
    # On a screen: by how much a what-if has moved I″k.
    rise_ka: float = 0
    # The lines that stand in place of I″k and the verdict, in a diagram of the room for new plant.
    figures: tuple[str, ...] | None = None


class Element(NamedTuple):
    name: str
    symbol: str
    # Positions in `Network.buses`; a transformer's are in the order of its windings.
    buses: tuple[int, ...]
    detail: str = ""
    always_there: bool = True
    table: str = ""
    # "on", "off" or "mixed" over the scenarios in which it is built; empty if there are none.
    position: str = "on"

    @property
    def is_coupler(self) -> bool:
        return self.symbol.endswith("_coupler")


@dataclass(frozen=True)
class Network:
    buses: list[Bus]
    elements: list[Element]
    language: str
    # Every bay gets a switch, and no label's room depends on the results: nothing moves under the pointer.
    switchable: bool = False

    @cached_property
    def _at_bus(self) -> list[list[int]]:
        """For each bus, the positions of its elements."""
        at_bus: list[list[int]] = [[] for _ in self.buses]
        for position, element in enumerate(self.elements):
            for bus in element.buses:
                at_bus[bus].append(position)
        return at_bus

    def elements_at(self, buses: list[int]) -> list[Element]:
        return [self.elements[index] for index in sorted({i for bus in buses for i in self._at_bus[bus]})]


def network_of(verification: Verification, language: str) -> Network:
    scenarios = verification.scenarios
    tables: list[ElementTable] = [scenario.buses for scenario in scenarios]
    found = {row["bus"]: row for row in verification.buses}
    buses = [
        Bus(name, row["substation"] or "", row["un_kv"], row["ikss_ka"], row["verdict"], bool(there))
        for name, there in zip(tables[0].names, _always_active(tables), strict=True)
        for row in (found[name],)
    ]
    return Network(buses, elements_of(scenarios, language), language)


def elements_of(scenarios: Sequence[Scenario], language: str) -> list[Element]:
    return [element for name in _DRAWN_TABLES for element in _elements(scenarios, name, language)]


def _always_active(tables: list[ElementTable]) -> Bools:
    return np.logical_and.reduce([table.active for table in tables])


def positions(scenarios: Sequence[Scenario], name: str) -> Texts:
    """`Element.position` for each row of a table."""
    tables = [scenario.elements[name] for scenario in scenarios]
    built = np.array([table.built(scenario) for table, scenario in zip(tables, scenarios, strict=True)])
    on = np.array([table.active & (table.has_bay | table.galvanic) for table in tables])
    return np.select(
        [~built.any(axis=0), ~on.any(axis=0), (built & ~on).any(axis=0)], ["", "off", "mixed"], "on"
    )


def _elements(scenarios: Sequence[Scenario], table_name: str, language: str) -> Iterator[Element]:
    """An element that a change moves to another bus is drawn in each of its places."""
    tables = [scenario.elements[table_name] for scenario in scenarios]
    if not len(tables[0]):
        return
    ends = np.array([table.ends for table in tables])
    steady = (_always_active(tables) & (ends == ends[0]).all(axis=(0, 2))).tolist()
    symbols = zip(*(table.symbols.tolist() for table in tables), strict=True)
    figures_shown = [_figures(tables, column.field, language) for column in tables[0].caption]
    columns = ends.transpose(1, 0, 2).tolist(), symbols, steady, positions(scenarios, table_name).tolist()
    rows = zip(tables[0].names, *columns, *figures_shown, strict=True)
    remarks = _remarks(scenarios[0], table_name, language)
    for row, (name, places, states, always_there, position, *shown) in enumerate(rows):
        symbol = "switched_coupler" if {"closed_coupler", "open_coupler"} <= set(states) else states[0]
        detail = translate(COUPLER_STATES.get(symbol, ""), language) or " ".join(filter(None, shown))
        detail = ", ".join(filter(None, (detail, *remarks.get(row, ())[:_MOST_REMARKS])))
        for place in dict.fromkeys(map(tuple, places)):
            buses = tuple(bus for bus in place if bus >= 0)
            yield Element(name, symbol, buses, detail, always_there, table_name, position)


def _remarks(scenario: Scenario, table_name: str, language: str) -> dict[int, list[str]]:
    """By row, what the rows that lie along it say, such as its couplings."""
    found: dict[int, dict[str, None]] = {}
    for other in scenario.tables.values():
        for table, row, remark in other.remarks(scenario) if isinstance(other, ElementTable) else ():
            if table == table_name:
                found.setdefault(row, {})[translate(remark, language)] = None
    return {row: list(remarks) for row, remarks in found.items()}


def _figures(tables: list[ElementTable], field: str, language: str) -> list[str]:
    """A field of each row as a caption. It is empty if not given, if it changes, and for a count of 1."""
    values, unit = np.array([table.number(field) for table in tables]), unit_of(field)
    shown = (values == values[0]).all(axis=0) & (bool(unit) | (values[0] > 1))
    distinct, place = np.unique(np.where(shown, values[0], np.nan), return_inverse=True)
    texts = [
        f"{figures.number(value, language)} {unit or '×'}" if figures.known(value) else ""
        for value in distinct.tolist()
    ]
    return [texts[index] for index in place.tolist()]
