"""What a cell can hold, and what a person makes of it who sees it formatted."""

import re
from collections.abc import Iterable
from typing import NamedTuple


class Dated(NamedTuple):
    """A date or a time of day."""

    text: str  # in ISO form


class Shown(NamedTuple):
    """A number whose format says more than the number does: 007, 1.10, 12 %, Q7 or 31.5 kA."""

    number: float
    digits: str
    unit: str = ""
    prefix: str = ""

    @property
    def text(self) -> str:
        return f"{self.prefix}{self.digits} {self.unit}".strip()


class Broken(NamedTuple):
    """An error such as #REF!, or, with no text, a formula whose result was never stored."""

    text: str = ""


class Stale(NamedTuple):
    """The result of a formula, in a workbook that was saved without being recalculated."""

    text: str


class Struck(NamedTuple):
    """A cell that is struck through, wholly or in part."""

    text: str


class Disguised(NamedTuple):
    """A value whose format shows another, or nothing."""

    text: str
    shown: str


class Run(NamedTuple):
    """A stretch of a cell's text in one font."""

    text: str
    is_struck: bool = False
    is_raised: bool = False  # or lowered


Cell = str | float | bool | Dated | Shown | Broken | Stale | Struck | Disguised

ERROR_TEXT = re.compile(r"#(N/A|NV|Н/Д|[^\W\d_]+(/0)?[!?]|##+)|Err:5\d\d")
_NUMBER_AS_SHOWN = re.compile(r"(\D*?)(-?[.,]?\d(?:[.,'\s]?\d)*(?:E[+-]?\d+)?)[.,]?\s*(.*)", re.DOTALL)
_PLAIN_DIGITS = re.compile(r"-?\d+(\.\d+)?")
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_COARSEST_ROUNDING = 0.05  # two significant digits are never further off


def as_shown(number: float, text: str) -> Cell:
    """The cell that holds `number` and shows `text`, with either decimal mark."""
    text = text.strip().replace("\N{MINUS SIGN}", "-")
    if ERROR_TEXT.fullmatch(text):
        return Broken(text)
    if text in ("TRUE", "FALSE"):
        return text == "TRUE"
    found = _NUMBER_AS_SHOWN.fullmatch(text)
    if not found:
        return text or Disguised(digits_of(number), "")
    prefix, digits, unit = found.groups()
    if not any(abs(reading - number) <= _COARSEST_ROUNDING * abs(number) for reading in _readings(digits)):
        return Disguised(digits_of(number), text)
    digits = digits.replace(",", ".")
    is_exact = _PLAIN_DIGITS.fullmatch(digits) and float(digits) == number
    return Shown(number, digits if is_exact else digits_of(number), unit, prefix)


def percentage(number: float) -> Shown:
    return Shown(number, digits_of(100 * number), "%")


def text_in_runs(runs: Iterable[Run]) -> Cell:
    """Raised and lowered digits become superscripts, so that 95² is not 952. After a letter they are safe."""
    runs = [run for run in runs if run.text]
    is_mixed = not all(run.is_raised for run in runs)
    parts = [""]
    for run in runs:
        is_set_off = is_mixed and run.is_raised and not parts[-1][-1:].isalpha()
        parts.append(run.text.translate(_RAISED) if is_set_off else run.text)
    text = "".join(parts)
    return Struck(text.strip()) if any(run.is_struck and run.text.strip() for run in runs) else text


def struck(cell: Cell) -> Cell:
    return Struck(text) if (text := text_of(cell).strip()) else cell


def text_of(cell: Cell) -> str:
    """The cell's content as text, roughly as a spreadsheet shows it."""
    if isinstance(cell, Shown):
        return cell.digits
    if isinstance(cell, float):
        return digits_of(cell)
    return cell.text if isinstance(cell, tuple) else str(cell)


def digits_of(number: float) -> str:
    """The fifteen digits that a spreadsheet keeps."""
    return f"{number:.15g}"


def _readings(digits: str) -> list[float]:
    bare = re.sub(r"['\s]", "", digits)
    candidates = (bare.replace(",", ""), bare.replace(".", "").replace(",", "."))
    return [float(candidate) for candidate in candidates if candidate.count(".") < 2]
