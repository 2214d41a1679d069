"""Buses, and the checks of how an element fits the buses that it is connected to."""

from __future__ import annotations

from functools import reduce
from itertools import combinations
from typing import TYPE_CHECKING

import numpy as np

from sccverify.arrays import Bools, Floats, Ints
from sccverify.messages import Message
from sccverify.study.columns import Choice, Number, Text, YesNo
from sccverify.study.elements.element import ElementTable
from sccverify.study.models.settings import LATEST_TMIN_S

if TYPE_CHECKING:
    from sccverify.study.review import Review
    from sccverify.study.scenario import Scenario

_HIGHEST_VOLTAGE_KV = 1500
_RATED_OVER_NOMINAL = (0.8, 1.25)
# Neighbours name one level differently: 380 and 400 kV, 220 and 225 kV, 20 and 22 kV.
_WIDEST_LEVEL = 1.1 * (1 + 1e-9)
_ROUNDING = 0.01


class Buses(ElementTable, name="buses", row="Bus"):
    un_kv = Number("Nominal voltage", required=True, gt=0, le=_HIGHEST_VOLTAGE_KV)
    um_kv = Number("Highest operating voltage", "the standard value for un_kv", gt=0, le=_HIGHEST_VOLTAGE_KV)
    substation = Text("The substation that it belongs to")
    tk_s = Number("Fault duration", "the study's", gt=0)
    tmin_s = Number("Earliest contact separation", "the study's", gt=0, le=LATEST_TMIN_S)
    c_max = Number("Voltage factor in max cases", "the method's", ge=0.5, le=1.5)
    c_min = Number("Voltage factor in min cases", "the method's", ge=0.5, le=1.5)
    site = Choice(("station", "tower"), "Where it is earthed", "station")
    earth_grid_ohm = Number("Resistance of the station's earth grid alone", gt=0)
    permitted_potential_rise_kv = Number("Limit of the station's earth potential rise", gt=0, le=100)
    double_earth_fault = YesNo(
        "Whether a second earth fault may join the first here", 'true if I"k1 < 0.6·I"k3'
    )

    title = Message("Buses")

    def check(self, review: Review, scenario: Scenario) -> None:
        review.below("un_kv", "um_kv", or_equal=True)
        review.below("c_min", "c_max", or_equal=True)
        review.refuse(
            (self.site == "tower") & (self.permitted_potential_rise_kv > 0),
            "permitted_potential_rise_kv",
            lambda _: "a tower's potential rise is not verified. Give the limit at a bus of the station.",
        )
        stations = self.substation
        for field in ("earth_grid_ohm", "permitted_potential_rise_kv"):
            values = self.number(field)
            first_rows: dict[str, int] = {}
            for row in np.flatnonzero(self.given(field) & (stations != "") & self.active).tolist():
                first = first_rows.setdefault(stations[row], row)
                if values[first] != values[row]:
                    review.complain(
                        row,
                        field,
                        f'{field} is {values[row]:g}, but {values[first]:g} at bus "{self.names[first]}" '
                        f"({review.place(first, field)}) of the same substation. Give it once.",
                    )


def nominal_kv(buses: Buses, positions: Ints) -> Floats:
    """NaN where a terminal is empty or names no bus."""
    return np.append(buses.un_kv, np.nan)[positions]


def check_rated_voltage(review: Review, buses: Buses, field: str, terminal: str) -> None:
    table, (low, high) = review.table, _RATED_OVER_NOMINAL
    rated, nominal = table.number(field), nominal_kv(buses, table.position(terminal))
    review.refuse(
        (rated < low * nominal * (1 - 1e-9)) | (rated > high * nominal * (1 + 1e-9)),
        field,
        lambda row: (
            f'{field} is {rated[row]:g}, but bus "{table.text(terminal)[row]}" has {nominal[row]:g} kV. '
            f"It must be {low} to {high} times that: look for swapped sides, or volts for kV."
        ),
    )


def check_terminals(
    review: Review, table: ElementTable, buses: Buses, way_out: str = "", one_level: Bools | None = None
) -> None:
    """Each terminal has a bus of its own. The galvanic rows, or those of `one_level`, keep to a level."""
    for first, second in combinations(table.terminals, 2):
        bus = table.text(second)
        alike = np.flatnonzero((table.position(first) == table.position(second)) & table.active)
        for row in alike[(table.text(first)[alike] == bus[alike]) & (bus[alike] != "")].tolist():
            review.complain(row, second, f'{first} and {second} are both "{bus[row]}". Correct one of them.')
    kv, (first, second, *_) = nominal_kv(buses, table.ends), table.terminals
    review.refuse(
        (table.galvanic if one_level is None else one_level)
        & (reduce(np.maximum, kv.T) > _WIDEST_LEVEL * reduce(np.minimum, kv.T)),
        second,
        lambda row: (
            f'{first} "{table.text(first)[row]}" has {kv[row, 0]:g} kV and {second} '
            f'"{table.text(second)[row]}" has {kv[row, 1]:g} kV. '
            f"{way_out or 'Only a transformer joins voltage levels.'}"
        ),
    )


def check_agreement(review: Review, field: str, other: str, implied: Floats) -> None:
    """Two ways of giving one figure may stand side by side only if they agree."""
    value = review.table.number(field)
    review.refuse(
        np.abs(value - implied) > _ROUNDING * np.abs(implied),
        field,
        lambda row: (
            f"{field} is {value[row]:g}, but {other} makes it {implied[row]:.4g}. Give one of the two."
        ),
    )


def check_not_zero(
    review: Review, resistance: str, reactance: str, way_out: str = "To join two buses, use a closed switch."
) -> None:
    table = review.table
    review.refuse(
        (np.nan_to_num(table.number(resistance)) == 0) & (table.number(reactance) == 0),
        reactance,
        lambda _: f"{resistance} and {reactance} are both zero. {way_out}",
    )
