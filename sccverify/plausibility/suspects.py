"""A suspect figure: what is said of it, whether the user has confirmed it, and which way it misleads."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from sccverify.arrays import Bools
from sccverify.messages import Message
from sccverify.plausibility.figures import Outliers
from sccverify.plausibility.ranges import SETTINGS, Range
from sccverify.study import FaultLevels, Scenario, Study, Table, unit_of

_ALL = "all"
# By a field's unit, the unit in which a figure that is too high, or too low, was most likely given.
_SMALLER_UNIT = {
    **{"kA": "A", "kV": "V", "MVA": "kVA", "MW": "kW", "Mvar": "kvar", "kW": "W", "kN": "N, daN"},
    **{"km": "m", "m": "cm, mm", "s": "ms", "Ω": "mΩ", "Ω/km": "mΩ/km", "p.u.": "%", "kg": "g"},
    **{"kg/m": "kg/km", "kA²·s": "A²·s", "cm³": "mm³", "cm⁴": "mm⁴", "N/mm": "N/m", "nF/km": "pF/km"},
}
_LARGER_UNIT = {
    **{"A": "kA", "V": "kV", "mm": "cm, m", "m": "km", "ms": "s", "%": "p.u.", "MVA": "GVA", "kW": "MW"},
    **{
        "Ω/km": "Ω/m",
        "Ω": "kΩ",
        "kg/km": "kg/m",
        "MPa": "GPa",
        "mm²": "cm², m²",
        "kN": "MN",
        "N/mm": "kN/mm",
    },
}
_TAKEN_AS_IT_STANDS = Message("The checks take the figure as it stands.")
_ANY_SLIP = Message("Check its unit, its decimal mark and its column.")


class Figure(NamedTuple):
    """A figure outside its plausible range. `row` is the row's name, and empty for a setting."""

    table: str
    row: str
    field: str
    value: float | str
    reason: str


class Suspect(NamedTuple):
    figure: Figure
    range: Range
    too_high: bool
    position: int  # of its row
    warning: Message  # the same for all rows with this slip
    confirmed: bool

    @property
    def lowers_currents(self) -> bool:
        return self.range.acts_as == "any" or self._is("impedance", "current")

    @property
    def raises_currents(self) -> bool:
        return self.range.acts_as == "any" or self._is("current", "impedance")

    def flatters(self, case: str) -> bool:
        """Whether checks of this case look better with the figure than with a plausible one."""
        by_current = self.lowers_currents if case == "max" else self.raises_currents
        return by_current or self._is("capacity", "demand")

    def _is(self, if_too_high: str, if_too_low: str) -> bool:
        return self.range.acts_as == (if_too_high if self.too_high else if_too_low)


class Wording:
    """Turns outliers into suspects. A figure that a row of `changes` set is named, and confirmed, there."""

    def __init__(self, study: Study) -> None:
        self._study = study
        self._changes = {(change.element, change.field, change.value): change for change in study.changes}

    def plainly_confirmed(self, found: Outliers, table: Table) -> Bools:
        """Which of these figures the study or their own row confirms. Most need never be put into words."""
        if _ALL in self._study.confirmed:
            return np.ones(len(found.rows), dtype=bool)
        cells, field = table.confirmed[found.rows], found.range.field
        confirmed = np.zeros(len(cells), dtype=bool)
        for cell in set(cells.tolist()):
            if {field, _ALL} & {*cell.split(",")}:
                confirmed |= cells == cell
        if changed := {name for name, other, _ in self._changes if other == field}:
            confirmed &= [name not in changed for name in table.names[found.rows].tolist()]
        return confirmed

    def suspects(self, found: Outliers, table: Table, scenario: Scenario) -> Iterator[Suspect]:
        one, too_high, field = found.range, found.too_high, found.range.field
        slip = _slip(one, too_high)
        warning = (
            Message(
                "{field} in {table} is implausibly high. {slip}", field=field, table=table.name, slip=slip
            )
            if too_high
            else Message(
                "{field} in {table} is implausibly low. {slip}", field=field, table=table.name, slip=slip
            )
        )
        if one.acts_as == "remark":
            warning = Message("{first} {second}", first=warning, second=_TAKEN_AS_IT_STANDS)
        rows = table.take(found.rows)
        values, limits = rows.number(field).tolist(), found.limits.tolist()
        # An empty column is made anew each time that it is read.
        rows = rows.with_columns({name: rows.text(name) for name in ("name", "confirmed", f"origin:{field}")})
        for place, position in enumerate(found.rows.tolist()):
            figures = {"field": field, "value": values[place], "limit": limits[place], "slip": slip}
            finding = (
                Message("{field} is {value}, but is plausible only up to {limit:.4g}. {slip}", **figures)
                if too_high
                else Message("{field} is {value}, but is plausible only from {limit:.4g}. {slip}", **figures)
            )
            figure, confirmed = self.figure(rows, place, field, values[place], finding)
            yield Suspect(figure, one, too_high, position, warning, confirmed)

    def figure(
        self, table: Table, row: int, field: str, value: float | str, finding: str
    ) -> tuple[Figure, bool]:
        """The figure with its reason, and whether it is confirmed."""
        name, place = _name(table, row), table.name
        meant = {*table.confirmed[row].split(",")}
        if change := self._changes.get((name, field, value)):
            place, meant = "changes", {field if word == "value" else word for word in change.confirmed}
        elif isinstance(table, FaultLevels) and field == FaultLevels.ikss_ka and table.sk_mva[row] >= 0:
            meant |= {field} if "sk_mva" in meant else set()
        confirmed = bool(meant & {field, _ALL}) or _ALL in self._study.confirmed
        where: str = f'{place} "{name}"' if place != SETTINGS else place
        if origin := table.origin(field)[row]:
            where = Message('{row}, from the catalog entry "{entry}"', row=where, entry=origin)
        reason = (
            Message("{row}: {finding}", row=where, finding=finding)
            if confirmed
            else Message(
                "{row}: {finding} Correct it, or add confirmed: [{field}] there if it is meant.",
                row=where,
                finding=finding,
                field=field,
            )
        )
        return Figure(place, name, field, value, reason), confirmed


def _name(table: Table, row: int) -> str:
    if table.name != "fault_levels":
        return str(table.names[row])
    fields = FaultLevels.bus, FaultLevels.fault, FaultLevels.horizon, FaultLevels.regime
    return " ".join(filter(None, (table.text(field)[row] for field in fields)))


def _slip(one: Range, too_high: bool) -> str:
    if worded := (one.high if too_high else one.low):
        return worded
    unit = unit_of(one.field)
    if other := (_SMALLER_UNIT if too_high else _LARGER_UNIT).get(unit):
        return Message(
            "The field is in {unit}: was it given in another unit ({other})?", unit=unit, other=other
        )
    return _ANY_SLIP
