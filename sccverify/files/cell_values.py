"""What a cell gives to a field, and the cells that could mean two things."""

import math
import re

from sccverify.files.headers import NUMERIC, USER_PREFIX
from sccverify.files.numbers import both_readings, number_and_unit, quoted, two_readings, with_thousands_point
from sccverify.files.sheets.cells import (
    ERROR_TEXT,
    Broken,
    Cell,
    Dated,
    Disguised,
    Shown,
    Stale,
    Struck,
    digits_of,
)
from sccverify.files.units import converted, has_unit, unit_key

Raw = str | float | bool

_MAY_BE_DATES = ("date", "source", "note")
_COUNTED_IN_THOUSANDS = ("a", "v", "va", "kva", "w", "kw", "kvar", "n", "dan", "m", "mm", "ms")
_NOT_GIVEN = ("-", "–", "—", "?", "n/a", "n.a.")
_MONTH = "(jan|ian|feb|mar|mär|mrz|apr|ma[iy]|[ij]un|[ij]ul|aug|sep|o[ck]t|no[vi]|de[cz])[a-z]*"
_DATE_TEXT = re.compile(rf"\d+([./-])\d+\1\d+|\d+[./ -]+{_MONTH}\.?|{_MONTH}[./ -]+\d+", re.IGNORECASE)
_DECIMAL = re.compile(r"[+-]?\d+([.,])\d")


def raw_value(cell: Cell, field: str, kind: str) -> Raw | None:
    """The cell's value for a field, or None if it says "not given". Raises ValueError if it is unclear."""
    is_free = field == "note" or field.startswith(USER_PREFIX)
    if isinstance(cell, str):
        return cell if is_free else _from_text(cell, kind)
    if isinstance(cell, Broken):
        if is_free and cell.text:
            return cell.text
        raise ValueError(_why_broken(cell.text))
    if isinstance(cell, Struck | Stale | Disguised):
        # A rule may read a figure in a column of the user's own.
        if field == "note" or (is_free and (isinstance(cell, Disguised) or not cell.text[:1].isdigit())):
            return cell.text
        raise ValueError(_why_misleading(cell))
    if isinstance(cell, Dated):
        if is_free or field in _MAY_BE_DATES:
            return cell.text
        raise ValueError(_why_dated(cell.text, kind))
    if isinstance(cell, bool):
        return str(cell).upper() if kind == "text" else cell
    if isinstance(cell, Shown):
        return _from_shown(cell, field, kind)
    return digits_of(cell) if kind in ("text", "list") else _finite(cell)


def in_field_unit(value: Raw, field: str, unit: str) -> Raw:
    """A value that stands under a header in `unit`. Raises ValueError with the cause and the way out."""
    if isinstance(value, bool):
        return value
    if not isinstance(value, str):
        return converted(value, unit, field)
    number, own_unit = number_and_unit(field, value)
    if own_unit and has_unit(field, own_unit):
        return value
    if own_unit and unit_key(own_unit) != unit_key(unit):
        raise ValueError(f"{field} is {quoted(value)}, but its column is in {unit}. Convert the figure.")
    if (digits := with_thousands_point(value)) and unit_key(unit) in _COUNTED_IN_THOUSANDS:
        raise ValueError(two_readings(field, value, digits))
    return converted(number, unit, field)


def decimal_mark(cell: Cell) -> str | None:
    """The decimal mark that a typed number proves its writer to use."""
    if not isinstance(cell, str) or with_thousands_point(cell.replace(",", ".")):
        return None
    decimal = _DECIMAL.match(cell)
    return decimal[1] if decimal else None


def refuse_thousands_point(cell: Cell) -> None:
    """Raise ValueError for a figure such as 1.250, which beside decimal commas may mean 1250."""
    if digits := with_thousands_point(cell):
        raise ValueError(
            f'is "{cell}", and in a table with decimal commas or semicolons the point may mark thousands. '
            f"Write {both_readings(digits)}."
        )


def _from_text(text: str, kind: str) -> str | None:
    if text[0] in "#E" and ERROR_TEXT.fullmatch(text):
        raise ValueError(_why_broken(text))
    if kind in NUMERIC:
        if text.lower() in _NOT_GIVEN:
            return None
        if len(text) > 4 and _DATE_TEXT.fullmatch(text):
            raise ValueError(_why_dated(text, kind))
    return text


def _from_shown(cell: Shown, field: str, kind: str) -> Raw:
    number = _finite(cell.number)
    if kind in ("text", "list"):
        return cell.text
    if field.startswith(USER_PREFIX):
        return cell.digits if re.match(r"0\d", cell.digits) and cell.unit != "%" else number
    if cell.unit == "%" and (number == 0 or float(cell.digits) != number):
        if kind in NUMERIC and (number == 0 or has_unit(field, "pu")):
            return number
        raise ValueError(
            f"is formatted as a percentage: it shows {cell.digits}% and holds {digits_of(number)}. "
            "Format the cell as a plain number, and type the figure that you mean."
        )
    if (cell.unit or cell.prefix) and field != "cost":  # a cost may be in any currency
        # With a fourth decimal, a stored 1.234 is not taken for a typed thousand.
        digits = digits_of(number)
        return cell._replace(digits=f"{digits}0" if with_thousands_point(digits) else digits).text
    return cell.digits if kind == "any" and not with_thousands_point(cell.digits) else number


def _finite(number: float) -> float:
    if not math.isfinite(number):
        raise ValueError(_why_broken(str(number)))
    return int(number) if number.is_integer() and abs(number) < 1e15 else number


def _why_broken(text: str) -> str:
    if text:
        return f"is the spreadsheet error {text}. Mend the formula, or type the value."
    return "is a formula with no stored value. Recalculate the file in a spreadsheet program, and save it."


def _why_misleading(cell: Struck | Stale | Disguised) -> str:
    if isinstance(cell, Struck):
        return "is struck through, wholly or in part. Delete what does not hold, or remove the line."
    if isinstance(cell, Stale):
        return (
            "is a formula, and the workbook was saved without being recalculated. "
            "Turn automatic calculation on, recalculate it, and save it."
        )
    return (
        f"shows {quoted(cell.shown) if cell.shown else 'nothing'} but holds {quoted(cell.text)}. "
        "Set the cell's format to General, and check the value."
    )


def _why_dated(text: str, kind: str) -> str:
    cell_format = "a number" if kind in NUMERIC else "text"
    return (
        f"is the date or time {text}. Spreadsheet programs turn entries such as 31.5 or 1-2 into dates: "
        f"format the cell as {cell_format}, and type it again."
    )
