"""The keys `size` and `adjust` of a kind: how its type is chosen, and which figures a remedy may move."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from sccverify.packs.entries import Entry
from sccverify.packs.expressions.syntax import Node
from sccverify.packs.fields import FieldSpec

DEVICE, BUS = "device_", "bus_"

_ORDERS = ("by", "by_up_to_1kv", "at_least")
_FIELD_LISTS = ("rated_by", "exactly", "same", "ordered", "settings")
_DIRECTIONS = ("lower", "raise")

# Multiples by field, of which the greatest known one counts. Under the name "" stands a plain number.
Multiples = Mapping[str, float]


class Size(NamedTuple):
    """The keys are described in docs/type_choice.md."""

    by: tuple[str, ...] = ()
    by_up_to_1kv: tuple[str, ...] = ()
    rated_by: tuple[str, ...] = ()
    at_least: tuple[str, ...] = ("rated_current_a",)
    exactly: tuple[str, ...] = ()
    same: tuple[str, ...] = ()
    ordered: tuple[str, ...] = ("short_time_s",)
    settings: tuple[str, ...] = ()
    offer: tuple[str, ...] = ()
    unless: Node | None = None
    advice: str = ""


class Adjustment(NamedTuple):
    lower: bool
    start: Multiples  # where the search begins if the field is empty
    limit: Multiples
    steps: tuple[float, ...] = ()
    text: str = ""


def amended_size(
    entry: Entry, size: Size, own: Mapping[str, FieldSpec], condition: Callable[[Entry, str], Node | None]
) -> Size:
    entry.allow_only(Size._fields)
    choices = {key: _numbers(own) if key in _ORDERS else list(own) for key in (*_ORDERS, *_FIELD_LISTS)}
    lists: dict[str, Any] = {
        key: entry.words(key, choices.get(key)) for key in (*choices, "offer") if key in entry.cells
    }
    return size._replace(
        unless=condition(entry, "unless") or size.unless,
        advice=entry.wording("advice") or size.advice,
        **lists,
    )


def read_adjustments(
    entry: Entry, own: Mapping[str, FieldSpec], fields: Mapping[str, FieldSpec]
) -> dict[str, Adjustment]:
    figures = [*_numbers(own), *(DEVICE + name for name in _numbers(fields))]
    flags = [name for name, spec in own.items() if spec.type == "flag"]
    entry.allow_only([*figures, *flags, f"{BUS}earth_grid_ohm"])
    adjustments = {}
    for name in entry.cells:
        for one in entry.one_or_more(name, "direction"):
            one.allow_only(("direction", "start", "limit", "steps", "text"))
            one.require({"direction": "lower or raise"})
            lower = one.word("direction", _DIRECTIONS) == "lower"
            start, limit = (_multiples(one, key, [*figures, "tk_s"]) for key in ("start", "limit"))
            text = one.wording("text", ("value", "device", "bus"))
            adjustments[name] = Adjustment(lower, start, limit, _steps(one), text)
    return adjustments


def _numbers(fields: Mapping[str, FieldSpec]) -> list[str]:
    return [name for name, spec in fields.items() if spec.type in ("number", "integer")]


def _multiples(entry: Entry, key: str, names: list[str]) -> Multiples:
    if isinstance(entry.cells.get(key), dict) and (part := entry.part(key)):
        part.allow_only(names)
        found = {name: part.number(name) for name in part.cells}
    else:
        found = {"": entry.number(key)}
    if any(number is not None and number <= 0 for number in found.values()):
        entry.refuse(f"{key} must be above 0.", key)
    return {name: number for name, number in found.items() if number}


def _steps(entry: Entry) -> tuple[float, ...]:
    try:
        steps = sorted(map(float, entry.words("steps")))
    except ValueError:
        steps = [0]
    if not all(0 < step < float("inf") for step in steps):
        entry.refuse("steps must be a list of numbers above 0, as in [16, 25, 35].", "steps")
    return tuple(steps)
