"""One cell as a person typed it, turned into the value of its field."""

import datetime
import math
import operator
import re
import unicodedata
from collections.abc import Callable, Sequence
from itertools import chain
from typing import Any

from sccverify.files.headers import USER_PREFIX
from sccverify.files.limits import LONGEST_REMARK, LONGEST_TEXT
from sccverify.files.numbers import PLAIN_NUMBER, number_and_unit, two_readings
from sccverify.files.numbers import quoted as quoted
from sccverify.files.sheets.sheet import trimmed
from sccverify.files.units import has_unit, unit_key
from sccverify.packs import FieldSpec
from sccverify.packs.fields import FLAG_WORDS
from sccverify.problems import did_you_mean
from sccverify.study.draft import UNREADABLE

_OWN_KIND = " If a pack of yours declares this kind, name that pack with --rules."
_AS_REPORTS_PRINT_IT = {"circuit_breaker": "breaker"}
_ROUND_THOUSANDS = re.compile(r"([1-9][0-9]?\.[0-9]{2}0)\s*A?")
_THOUSANDS = re.compile(r"([1-9][0-9]{0,2}\.[0-9]{3})")
_LIMITS = {
    "gt": (operator.gt, "above"),
    "ge": (operator.ge, "at least"),
    "lt": (operator.lt, "below"),
    "le": (operator.le, "at most"),
}
# Figures outside these sizes are typing errors, and their squares would leave the range of a float.
_SMALLEST, _LARGEST = 1e-30, 1e15
_LONG_TEXTS = ("note", "source", "warning", "value")  # and the user's own columns
_LOOK_ALIKES = str.maketrans("\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}", "  ")


def is_empty(raw: object) -> bool:
    return raw is None or (isinstance(raw, str) and not trimmed(raw))


def parse_value(spec: FieldSpec, raw: Any) -> Any:
    """The value of a cell, or None if it is empty. A ValueError gives the cause and the way out."""
    if is_empty(raw):
        return None
    if isinstance(raw, dict) or (isinstance(raw, list | tuple) and spec.type != "list"):
        raise ValueError(f"{spec.name} must be one value, not a list or a mapping.")
    if isinstance(raw, str) and len(raw) > LONGEST_TEXT and spec.type != "list":
        _refuse_long_text(spec.name, raw)
    return _PARSERS[spec.type](spec, raw)


def parse_column(spec: FieldSpec, raws: Sequence[Any]) -> Sequence[Any]:
    """`parse_value` of many cells. Each distinct text is read once, and plain ones all together."""
    if type(UNREADABLE) in (types := set(map(type, raws))):
        raise ValueError(spec.name)
    if types == {list} and set(map(type, chain.from_iterable(raws))) == {str}:
        lists = {texts: parse_value(spec, texts) for texts in set(map(tuple, raws))}
        return [lists[tuple(raw)].copy() for raw in raws]
    if types != {str} or spec.type == "list":
        return [parse_value(spec, raw) for raw in raws]
    texts = list(set(raws))
    values = _plain_values(spec, texts) or [parse_value(spec, text) for text in texts]
    if len(texts) == 1:
        return [*values] * len(raws)
    return raws if values is texts else list(map(dict(zip(texts, values, strict=True)).__getitem__, raws))


def _plain_values(spec: FieldSpec, texts: list[str]) -> Sequence[Any]:
    """Of names that need no trimming and of bare numbers; else nothing."""
    if max(map(len, texts)) > LONGEST_TEXT:
        return ()
    if spec.type == "text" and not spec.choices:
        plain = all(texts) and "".join(texts).isascii() and list(map(str.strip, texts)) == texts
        return texts if plain else ()
    if spec.type != "number" or _has_thousands(spec) or not all(map(PLAIN_NUMBER.fullmatch, texts)):
        return ()
    values = list(map(float, texts))
    for extreme in (min(values), max(values), min(filter(None, values), key=abs, default=0.0)):
        _number(spec, extreme)
    return values


def _has_thousands(spec: FieldSpec) -> bool:
    """Whether a point in such a figure may be meant to part the thousands."""
    return spec.unit == "A" or spec.name.endswith("cost")


def _refuse_long_text(field: str, text: str) -> None:
    limit = LONGEST_REMARK if field in _LONG_TEXTS or field.startswith(USER_PREFIX) else LONGEST_TEXT
    if len(text) > limit:
        raise ValueError(f"{field} has {len(text):,} characters, but the limit is {limit:,}. Shorten it.")


def number_in(raw: Any) -> float:
    """What a `user_` cell is worth to a rule: its number, 1 or 0 for yes or no, else NaN."""
    flag = FLAG_WORDS.get(str(raw).lower())
    if flag is not None:
        return float(flag)
    try:
        return _number(FieldSpec("", "number"), raw)
    except ValueError:
        return math.nan


def _number(spec: FieldSpec, raw: Any) -> float:
    if isinstance(raw, str):
        if _has_thousands(spec):
            _refuse_thousands_point(spec, raw)
        value = float(raw) if PLAIN_NUMBER.fullmatch(raw) else _typed_number(spec, raw)
    elif isinstance(raw, int | float) and not isinstance(raw, bool):
        value = raw
    else:
        raise ValueError(f"{spec.name} is {quoted(raw)}, but it must be a number.")
    if value != 0 and not _SMALLEST <= abs(value) <= _LARGEST:
        raise ValueError(f"{spec.name} must be a finite number of ordinary size.")
    for bound, limit in spec.limits:
        holds, words = _LIMITS[bound]
        if not holds(value, limit):
            hint = f" The unit is {spec.unit}." if spec.unit and limit else ""
            raise ValueError(f"{spec.name} is {value:g}, but it must be {words} {limit:g}.{hint}")
    return float(value)


def _refuse_thousands_point(spec: FieldSpec, raw: str) -> None:
    """Nobody gives amperes to three decimals, but half of Europe writes 1250 A as 1.250 A."""
    if found := (_ROUND_THOUSANDS if spec.unit == "A" else _THOUSANDS).fullmatch(raw.strip()):
        raise ValueError(two_readings(spec.name, raw, found[1]))


def _typed_number(spec: FieldSpec, raw: str) -> float:
    value, unit = number_and_unit(spec.name, raw)
    if unit and not has_unit(spec.name, unit):
        wanted = f"is in {spec.unit}. Convert the figure"
        if not spec.unit:
            wanted = "has no unit. Give the number alone"
        elif unit_key(unit) == unit_key(spec.unit):
            wanted = (
                "takes another kind of current. Peak, r.m.s. and asymmetrical values have their own fields"
            )
        raise ValueError(f"{spec.name} is {quoted(raw)}, but the field {wanted}.")
    return value


def _integer(spec: FieldSpec, raw: Any) -> int:
    value = _number(spec, raw)
    if not value.is_integer():
        raise ValueError(f"{spec.name} is {value:g}, but it must be a whole number.")
    if spec.choices and value not in spec.choices:
        raise ValueError(f"{spec.name} is {value:g}, but it must be {' or '.join(map(str, spec.choices))}.")
    return int(value)


def _flag(spec: FieldSpec, raw: Any) -> bool:
    flag = FLAG_WORDS.get(_as_text(raw).lower())
    if flag is None:
        raise ValueError(f"{spec.name} is {quoted(raw)}, but it must be true or false (or yes/no, da/nu).")
    return flag


def _text(spec: FieldSpec, raw: Any) -> str:
    text = _as_text(raw)
    if not spec.choices or text in spec.choices:
        return text
    choice = re.sub(r"[\s-]+", "_", text.lower())
    choice = _AS_REPORTS_PRINT_IT.get(choice, choice)
    if choice not in spec.choices:
        raise ValueError(
            f"{spec.name} is {quoted(text)}, but it must be one of {', '.join(spec.choices)}."
            + did_you_mean(choice, spec.choices)
            + (_OWN_KIND if "breaker" in spec.choices else "")
        )
    return choice


def _as_text(raw: Any) -> str:
    if isinstance(raw, str):
        return (
            raw.strip()
            if raw.isascii()
            else trimmed(unicodedata.normalize("NFC", raw).translate(_LOOK_ALIKES))
        )
    if isinstance(raw, bool):
        return str(raw).lower()
    if isinstance(raw, float) and raw.is_integer():
        return str(int(raw))
    if isinstance(raw, datetime.datetime) and raw.time() == datetime.time():
        return raw.date().isoformat()
    return str(raw)


def _list(spec: FieldSpec, raw: Any) -> list[str]:
    entry = r"[^\s,;][^,;]*" if spec.name == "excludes" else r"[^\s,;\[\]]+"  # names may hold spaces
    entries = raw if isinstance(raw, list | tuple) else re.findall(entry, _as_text(raw))
    if not spec.choices:
        return list(dict.fromkeys(map(_as_text, entries)))
    chosen = {_text(spec, entry) for entry in entries}
    if not chosen:
        raise ValueError(f"{spec.name} is empty. Name at least one of {', '.join(spec.choices)}.")
    return [choice for choice in spec.choices if choice in chosen]


def _any(spec: FieldSpec, raw: Any) -> Any:
    """A number only if it prints back as it was typed, so that 007 and 1.10 stay text."""
    text = _as_text(raw)
    if text in ("true", "false"):
        return text == "true"
    if PLAIN_NUMBER.fullmatch(text) and abs(number := float(text)) <= _LARGEST and _as_text(number) == text:
        return int(number) if number.is_integer() else number
    return text


_PARSERS: dict[str, Callable[[FieldSpec, Any], Any]] = {
    "number": _number,
    "integer": _integer,
    "flag": _flag,
    "text": _text,
    "list": _list,
    "any": _any,
}
