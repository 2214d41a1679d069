"""Numbers and labels as every report prints them, in the report's language."""

import math
import re
from decimal import Decimal
from typing import TypeGuard

from sccverify.messages import Message, translate
from sccverify.messages.languages import decimal_mark

UNKNOWN = "\N{EN DASH}"
# A verdict always carries its word or its mark, so that it reads in black and white too.
VERDICT_MARKS = {"pass": "✓", "marginal": "▲", "not_verifiable": "?", "fail": "✗"}
VERDICT_COLOURS = {"pass": "#2b6a45", "marginal": "#96600a", "not_verifiable": "#5a4b8c", "fail": "#b3261e"}

_NO_BREAK = "\N{NARROW NO-BREAK SPACE}"
_GROUPED_FROM = 10_000
_MOST_DIGITS = 12
_MOST_PERCENT_DECIMALS = 3

_CONTROL_CODES = dict.fromkeys([*range(32), 0xFFFE, 0xFFFF], " ")


class _Labels(dict[str, Message]):
    def __call__(self, key: str | None) -> str:
        """A key that has no label stands for itself, and no key gives empty text."""
        return self.get(key, key) if key else ""


verdict_label = _Labels(
    {
        "pass": Message("pass"),
        "marginal": Message("marginal"),
        "not_verifiable": Message("not verifiable"),
        "fail": Message("fail"),
    }
)
fault_label = _Labels(
    {
        "3ph": Message("three-phase"),
        "2ph": Message("phase-to-phase"),
        "2phe": Message("two-phase-to-earth"),
        "1ph": Message("phase-to-earth"),
    }
)
situation_label = _Labels(
    bus=Message("whole fault current of the bus"),
    double_earth_fault=Message("double earth fault"),
    system_source=Message("fault fed from the system"),
    generator_source=Message("fault fed from the generator"),
    bus_side=Message("fault on the bus side of the bay"),
    far_side=Message("fault on the far side of the bay"),
    remote_end_open=Message("fault on the far side, remote end open"),
)
case_label = _Labels(max=Message("maximum regime"), min=Message("minimum regime"))
origin_label = _Labels(
    input=Message("given"),
    catalog=Message("catalog"),
    default=Message("assumed"),
    duty=Message("fault study"),
    derived=Message("method"),
)
change_label = _Labels(
    added=Message("added"),
    removed=Message("removed"),
    worsened=Message("worsened"),
    sooner=Message("fails sooner"),
    improved=Message("improved"),
    moved=Message("utilisation changed"),
)
# The horizon of a study that lists none is named by the program, and so is translated.
horizon_label = _Labels(present=Message("present"))


def known(value: float | None) -> TypeGuard[float]:
    return value is not None and math.isfinite(value)


def number(value: float | None, language: str, decimals: int | None = None, *, digits: int = 4) -> str:
    """A figure with `decimals` places, else with `digits` significant digits. Never with an exponent."""
    if not known(value):
        return UNKNOWN
    if decimals is None:
        whole_digits = len(f"{abs(value):.0f}")
        text = f"{Decimal(f'{value:.{max(digits, whole_digits)}g}'):,f}"
    else:
        text = f"{value:,.{decimals}f}"
    text = text.replace(",", _NO_BREAK if abs(value) >= _GROUPED_FROM else "")
    if value == 0:
        text = text.removeprefix("-")
    return text.replace(".", decimal_mark(language)).replace("-", "\N{MINUS SIGN}")


def as_given(value: float | None, language: str) -> str:
    """An input figure with all the digits that it was given with."""
    return number(value, language, digits=_MOST_DIGITS)


def pair(demand: float | None, capacity: float | None, language: str, digits: int = 4) -> tuple[str, str]:
    """Demand and capacity, with more digits where a demand above its capacity would look equal to it."""
    exceeded = known(demand) and known(capacity) and demand > capacity
    for shown in range(digits, _MOST_DIGITS):
        texts = number(demand, language, digits=shown), number(capacity, language, digits=shown)
        if not exceeded or texts[0] != texts[1]:
            return texts
    return number(demand, language), number(capacity, language)


def phasor(value: complex, language: str) -> str:
    """A complex figure. Each part has its own four digits, since a small resistance decides the peak."""
    imaginary = f"j{number(abs(value.imag), language)}" if abs(value.imag) > 1e-9 * abs(value) else ""
    sign = "−" if value.imag < 0 else "+"
    if imaginary and abs(value.real) <= 1e-9 * abs(value):
        return sign.strip("+") + imaginary
    return number(value.real, language) + (f" {sign} {imaginary}" if imaginary else "")


def with_unit(figure: str, unit: str | None) -> str:
    return f"{figure}\N{NO-BREAK SPACE}{unit}" if unit else figure


def capitalised(text: str) -> str:
    """The text with a capital if it starts with a word. A symbol such as m or κ keeps its case."""
    return text[0].upper() + text[1:] if re.match(r"[a-zăâîșț][a-zăâîșț.-]", text) else text


def percent(utilisation: float | None, verdict: str | None, language: str, marginal_at: float = 0.9) -> str:
    """A utilisation in per cent. It gets more than one decimal where rounding would hide an excess."""
    if not known(utilisation):
        return UNKNOWN
    value = 100 * utilisation
    limit = {"fail": 100.0, "marginal": 100 * marginal_at}.get(verdict or "")
    if limit is None or value < limit:
        return f"{number(value, language, 1)}{_NO_BREAK}%"
    for decimals in range(1, _MOST_PERCENT_DECIMALS + 1):
        if round(value, decimals) > round(limit, _MOST_DIGITS):
            return f"{number(value, language, decimals)}{_NO_BREAK}%"
    return f">{_NO_BREAK}{number(limit, language)}{_NO_BREAK}%"


def formula(text: str, language: str) -> str:
    """A printed formula. With a decimal comma, semicolons part the arguments of a function."""
    mark = decimal_mark(language)
    if mark == ".":
        return text
    return re.sub(r"(?<=\d)\.(?=\d)", mark, text.replace(", ", "; "))


def cell(value: object, language: str) -> str:
    """Any value of a study's table."""
    if isinstance(value, bool):
        return translate(Message("yes") if value else Message("no"), language)
    if isinstance(value, float):
        return as_given(value, language)
    if isinstance(value, list | tuple):
        return ", ".join(cell(part, language) for part in value)
    return UNKNOWN if value is None else translate(value if isinstance(value, str) else str(value), language)


def shortened(text: str, most_letters: int) -> str:
    return text if len(text) <= most_letters else f"{text[: most_letters - 1]}…"


def without_control_codes(text: str) -> str:
    """The text with a space for each control code, which XML cannot hold."""
    return text.translate(_CONTROL_CODES)
