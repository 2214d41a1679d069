"""A small algebra of units, enough to refuse a rule that compares kA with kV, or with A.

No value is ever converted: what a report prints can be followed on a calculator. Instead, a power of ten
in a product may be read as a change of prefix, so that `pickup_a / 1000` is in kA as well as in A.
"""

import math
import re
from functools import cache
from typing import NamedTuple

from sccverify.packs.expressions.syntax import ExpressionError

_BASES = ("A", "V", "s", "m", "N", "g", "°C", "°")
_DERIVED = {
    "Ω": "V/A",
    "ohm": "V/A",
    "S": "A/V",
    "VA": "V·A",
    "W": "V·A",
    "var": "V·A",
    "J": "V·A·s",
    "F": "A·s/V",
    "Hz": "1/s",
    "Pa": "N/m²",
    "K": "°C",
    "degC": "°C",
    "deg": "°",
    "pu": "1",
    "percent": "%",
}
_PREFIXES = {"G": 9, "M": 6, "k": 3, "c": -2, "m": -3, "µ": -6, "μ": -6, "n": -9}
_FACTOR = re.compile(r"([·*/ ]*)(√?)(1|%|°C|°|[A-Za-zΩµμ]+)\^?([234²³⁴]?)")
_EXPONENTS = {"": 1, "2": 2, "3": 3, "4": 4, "²": 2, "³": 3, "⁴": 4}
_MOST_SCALES = 16
_DIGITS = 6


class Unit(NamedTuple):
    text: str
    powers: tuple[float, ...]  # of each base unit
    scales: frozenset[float]  # the powers of ten that its prefix may stand for

    def times(self, other: "Unit") -> "Unit":
        powers = tuple(round(a + b, _DIGITS) for a, b in zip(self.powers, other.powers, strict=True))
        scales = {round(a + b, _DIGITS) for a in self.scales for b in other.scales}
        text = "·".join(filter(None, (self.text, other.text))).replace("·1/", "/")
        return Unit(text, powers, frozenset(sorted(scales, key=abs)[:_MOST_SCALES]))

    def raised_to(self, exponent: float) -> "Unit":
        base = self.text if self.text.isalpha() else f"({self.text})"
        text = {-1: f"1/{base}", 0.5: f"√{base}", 1: self.text}.get(exponent, f"{base}^{exponent:g}")
        return Unit(
            text if self.text else "",
            tuple(round(power * exponent, _DIGITS) for power in self.powers),
            frozenset(round(scale * exponent, _DIGITS) for scale in self.scales),
        )

    def shared_with(self, other: "Unit") -> "Unit | None":
        """The unit that both can be in; None if there is none."""
        scales = self.scales & other.scales
        return self._replace(scales=scales) if scales and self.powers == other.powers else None


NO_UNIT = Unit("", (0.0,) * len(_BASES), frozenset({0.0}))


def unit_of_number(value: float) -> Unit:
    decades = math.log10(value) if value > 0 else 0.0
    return NO_UNIT._replace(scales=frozenset({0.0, -decades})) if decades.is_integer() else NO_UNIT


@cache
def parse_unit(text: str) -> Unit:
    """Such as kA, A/mm², kA2s or N/mm. A slash divides by the next factor alone."""
    unit, position = NO_UNIT, len(text) if text == "p.u." else 0
    while position < len(text):
        factor = _FACTOR.match(text, position)
        symbol = factor and _symbol(factor[3])
        if not factor or not symbol:
            raise ExpressionError(
                f'"{text[:40]}" is not a known unit. Write it as in kA, kV, s, mm2, kN or degC.'
            )
        exponent = _EXPONENTS[factor[4]] * (0.5 if factor[2] else 1) * (-1 if "/" in factor[1] else 1)
        unit, position = unit.times(symbol.raised_to(exponent)), factor.end()
    return unit._replace(text=text)


def _symbol(text: str) -> Unit | None:
    if text in ("1", "%"):
        return NO_UNIT._replace(scales=frozenset({-2.0 if text == "%" else 0.0}))
    if (unit := _without_prefix(text)) or text[0] not in _PREFIXES:
        return unit
    unit = _without_prefix(text[1:])
    return unit and unit._replace(scales=frozenset(scale + _PREFIXES[text[0]] for scale in unit.scales))


def _without_prefix(text: str) -> Unit | None:
    if text in _BASES:
        return NO_UNIT._replace(powers=tuple(float(base == text) for base in _BASES))
    return parse_unit(_DERIVED[text]) if text in _DERIVED else None
