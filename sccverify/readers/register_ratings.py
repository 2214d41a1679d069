"""Ratings as registers state them: a nominal voltage, a breaking power, a ratio, a multiple of In."""

import math
import re
from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

from sccverify.catalog.voltages import highest_voltage_kv
from sccverify.files.numbers import quoted, two_readings, with_thousands_point
from sccverify.messages import Message
from sccverify.readers.column_map import Specs
from sccverify.readers.mapped_table import MappedRow, MappedTable, name_of
from sccverify.study import UNREADABLE, FieldSpec, parse_value

_POSITIVE = (("gt", 0.0),)
MAP_FIELDS = {
    spec.name: spec
    for spec in (
        FieldSpec("un_kv", "number", "kV", limits=_POSITIVE),
        FieldSpec("breaking_mva", "number", "MVA", limits=_POSITIVE),
        FieldSpec("ratio", "text"),
        FieldSpec("peak_primary_multiple", "number", limits=_POSITIVE),
    )
}
_SECONDARY_A = r"(?:0[.,]5|[125])"
_RATIO = re.compile(
    rf"(?:(?P<sections>[24]|\(?1-2(?:-4)?\)?)[x×*])?(?P<primaries>[1-9]\d*(?:[-–/(][1-9]\d*\)?)*?)a?"
    rf"(?P<secondaries>//?{_SECONDARY_A}a?(?:[-/]{_SECONDARY_A}a?)*)"
)
# A power and a current on one nameplate differ by no more than Un and Um do.
_POWER_OVER_CURRENT = (0.75, 1.25)

_Fields = dict[str, Any]


def with_ratings(row: MappedRow, in_study: _Fields, specs: Specs, table: MappedTable) -> MappedRow:
    """The row with fields of `equipment` for those of MAP_FIELDS. `in_study` is the study's own item."""
    if not isinstance(row.cells, dict) or row.cells.keys().isdisjoint(MAP_FIELDS):
        return row
    cells = {name: value for name, value in row.cells.items() if name not in MAP_FIELDS}
    origins: dict[str, str] = {}
    for source, (derive, gives) in _DERIVATIONS.items():
        try:
            if row.cells.get(source) is UNREADABLE:
                cells.setdefault(gives, UNREADABLE)
            elif (value := _parsed(source, row.cells.get(source))) is not None:
                derived, assumption = derive(value, _Item(in_study | cells, specs))
                cells |= derived
                origins |= dict.fromkeys(derived, source)
                if assumption:
                    table.assume(assumption, name_of(cells))
        except ValueError as error:
            table.refuse(row, source, str(error))
            cells.setdefault(gives, UNREADABLE)
    return row.with_cells(cells, origins)


def primaries_and_secondaries(ratio: str) -> tuple[list[int], set[float]] | None:
    """The currents in amperes of a ratio such as 600/5, 100/5/5, 2x200/5 or 200-400/1."""
    found = _RATIO.fullmatch("".join(ratio.lower().split())) if len(ratio) < 60 else None
    if found is None:
        return None
    primaries = [int(primary) for primary in re.findall(r"\d+", found["primaries"])]
    if found["sections"]:
        primaries.append(int(found["sections"].rstrip(")")[-1]) * primaries[-1])
    secondaries = re.findall(_SECONDARY_A, found["secondaries"])
    return primaries, {float(secondary.replace(",", ".")) for secondary in secondaries}


@cache
def voltage_class_kv(un_kv: float) -> float:
    """Um of a nominal voltage. Any other voltage, such as a class, stays as it is."""
    return float(np.fmax(un_kv, highest_voltage_kv(np.array([un_kv]))[0]))


class _Item:
    def __init__(self, cells: _Fields, specs: Specs) -> None:
        self.cells, self._specs = cells, specs

    def value(self, name: str) -> Any:
        """The parsed figure, or None. A wrong cell gets its error later, when the study is checked."""
        try:
            return parse_value(self._specs[name], self.cells.get(name))
        except ValueError:
            return None

    def is_given(self, name: str) -> bool:
        return self.cells.get(name) not in (None, "")

    def can_have(self, name: str) -> bool:
        kind, owners = self.value("kind"), self._specs[name].kinds
        return kind is None or not owners or kind in owners


_Derived = tuple[_Fields, Message | None]


def _parsed(name: str, raw: Any) -> Any:
    if name == "breaking_mva" and (digits := with_thousands_point(raw)):
        raise ValueError(two_readings(name, raw, digits))
    return parse_value(MAP_FIELDS[name], raw)


def _from_nominal_voltage(un_kv: float, item: _Item) -> _Derived:
    if item.is_given("rated_voltage_kv") or item.is_given("type") or not item.can_have("rated_voltage_kv"):
        return {"user_un_kv": un_kv}, None
    um_kv = voltage_class_kv(un_kv)
    assumption = Message(
        "The nominal voltage {un} kV is taken to mean equipment of the class {um} kV.", un=un_kv, um=um_kv
    )
    return {"rated_voltage_kv": um_kv}, assumption if um_kv != un_kv else None


def _from_breaking_power(power_mva: float, item: _Item) -> _Derived:
    rated_kv, stated_ka = item.value("rated_voltage_kv"), item.value("breaking_ka")
    if rated_kv is None and item.is_given("rated_voltage_kv"):
        return {"breaking_ka": UNREADABLE}, None
    if rated_kv is None:
        raise ValueError("breaking_mva needs the voltage at which it holds. Give rated_voltage_kv or un_kv.")
    # The highest voltage gives the lowest current.
    um_kv = voltage_class_kv(rated_kv)
    current_ka = power_mva / (math.sqrt(3) * um_kv)
    if (
        stated_ka is not None
        and not _POWER_OVER_CURRENT[0] <= current_ka / stated_ka <= _POWER_OVER_CURRENT[1]
    ):
        raise ValueError(
            f"breaking_mva is {power_mva:g}, or {current_ka:.3g} kA at {um_kv:g} kV, "
            f"but breaking_ka is {stated_ka:g}. Correct one of them."
        )
    if item.is_given("breaking_ka"):
        return {}, None
    return {"breaking_ka": current_ka}, Message(
        "The breaking power {power} MVA is taken at {um} kV, where it is {current:.3g} kA.",
        power=power_mva,
        um=um_kv,
        current=current_ka,
    )


def _from_ratio(ratio: str, item: _Item) -> _Derived:
    if not item.can_have("rated_primary_a"):
        return {"user_ratio": ratio}, None
    found = primaries_and_secondaries(ratio)
    if found is None:
        raise ValueError(f"ratio is {quoted(ratio)}. Write it in amperes, as 600/5, 100/5/5 or 2x200/5.")
    primaries, secondaries = found
    derived: _Fields = {"rated_primary_a": min(primaries)}
    if len(secondaries) == 1:
        derived["rated_secondary_a"] = min(secondaries)
    assumption = Message(
        "The ratio {ratio} can be connected for several currents. The lowest is taken: {primary} A.",
        ratio=ratio,
        primary=min(primaries),
    )
    is_assumed = len(primaries) > 1 and not item.is_given("rated_primary_a")
    missing = {name: value for name, value in derived.items() if not item.is_given(name)}
    return missing, assumption if is_assumed else None


def _from_peak_multiple(multiple: float, item: _Item) -> _Derived:
    primary_a = item.value("rated_primary_a") or item.value("rated_current_a")
    if primary_a is None and item.is_given("rated_primary_a"):
        return {}, None
    if primary_a is None:
        raise ValueError("peak_primary_multiple needs In. Give ratio or rated_primary_a.")
    peak_ka, stated_ka = multiple * primary_a / 1000, item.value("peak_ka")
    if item.is_given("peak_ka") and (stated_ka is None or stated_ka <= peak_ka):
        return {}, None
    return {"peak_ka": peak_ka}, Message(
        "A peak of {multiple} times In = {primary} A is taken as {peak} kA, with no factor √2.",
        multiple=multiple,
        primary=primary_a,
        peak=peak_ka,
    )


# In the order in which they build on each other, each with the field that it gives.
_DERIVATIONS: dict[str, tuple[Callable[[Any, _Item], _Derived], str]] = {
    "un_kv": (_from_nominal_voltage, "rated_voltage_kv"),
    "breaking_mva": (_from_breaking_power, "breaking_ka"),
    "ratio": (_from_ratio, "rated_primary_a"),
    "peak_primary_multiple": (_from_peak_multiple, "peak_ka"),
}
