"""The table of plausible ranges: the `plausible` rows of the packs, read and checked."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from sccverify.packs import USER_PREFIX, Entry, Packs
from sccverify.packs.expressions.checker import Checker, Signature
from sccverify.packs.expressions.syntax import ExpressionError, Node, parse
from sccverify.plausibility.surroundings import NAMED, OF_LINE, OF_TYPE, OWN
from sccverify.problems import InputError, Problem, did_you_mean
from sccverify.rulebook import rulebook_of
from sccverify.rulebook.variables.duties import DUTIES
from sccverify.study import TABLES, fields_of

SETTINGS = "settings"
# In `affects`: every check that uses a current.
CURRENTS = "currents"
# What a higher figure means. A `remark` is only warned of.
_ACTS_AS = ("current", "impedance", "capacity", "demand", "any", "remark")
_EXPRESSIONS = ("when", "least", "most", "items")
_KEYS = (
    "table",
    "kinds",
    "field",
    *_EXPRESSIONS,
    "acts_as",
    "low",
    "high",
    "affects",
    "earth_only",
    "duty",
    "note",
)


@dataclass(frozen=True, eq=False)
class Range:
    """The plausible values of one field. Expressions are kept as text, since a study needs few of them."""

    table: str
    field: str
    acts_as: str
    kinds: tuple[str, ...] = ()
    when: str = ""
    least: str = ""
    most: str = ""
    # The likely slip, for a figure below and above the range.
    low: str = ""
    high: str = ""
    # Which checks the figure feeds, where they are not the usual ones of its table.
    affects: tuple[str, ...] = ()
    earth_only: bool = False
    duty: tuple[str, ...] = ()
    items: str = ""


@cache
def expression(text: str) -> Node:
    return parse(text)


@lru_cache(maxsize=8)
def ranges_of(packs: Packs, *, check_built_in: bool = False) -> tuple[Range, ...]:
    """Raises InputError with every fault of the user's rows. The tests check the built-in ones."""
    problems: list[Problem] = []
    ranges: list[Range] = []
    for entry in (entry.reporting_to(problems) for entry in packs.plausible):
        if check_built_in or not entry.built_in:
            _check(entry, packs)
        ranges += _read(entry)
    if problems:
        raise InputError(list(dict.fromkeys(problems)))
    return tuple(ranges)


def texts_of(packs: Packs) -> Iterator[str]:
    """The wording of the table, for the message catalogs."""
    for one in ranges_of(packs):
        yield from filter(None, (one.low, one.high))


def _read(entry: Entry) -> Iterator[Range]:
    shared: dict[str, Any] = {
        **{key: entry.text(key) for key in _EXPRESSIONS},
        **{key: entry.words(key) for key in ("kinds", "affects", "duty")},
        **{key: entry.wording(key) for key in ("low", "high")},
        "acts_as": entry.word("acts_as", _ACTS_AS) or "any",
        "earth_only": entry.flag("earth_only"),
    }
    for table in entry.words("table") or ("equipment",):
        yield from (Range(table, field, **shared) for field in entry.words("field"))


def _check(entry: Entry, packs: Packs) -> None:
    entry.allow_only(_KEYS)
    entry.require({"field": "the field whose figures it bounds"})
    if not any(map(entry.text, ("least", "most", "note"))):
        entry.refuse("this row bounds nothing. Give least, most or both.")
    entry.words("kinds", packs.kinds)
    entry.words("duty", DUTIES)
    entry.words("affects", (CURRENTS, *rulebook_of(packs).variables))
    _check_expression(entry, "items", "equipment", packs)
    for table in entry.words("table", (SETTINGS, *TABLES)) if "table" in entry.cells else ("equipment",):
        numeric = [
            name for name, spec in fields_of(table, packs).items() if spec.type in ("number", "integer")
        ]
        entry.words("field", numeric)
        for key in ("when", "least", "most"):
            _check_expression(entry, key, table, packs)


def _check_expression(entry: Entry, key: str, table: str, packs: Packs) -> None:
    """The limits are rules of thumb, so units are not checked."""
    specs = fields_of(table, packs)

    def signature_of(name: str) -> Signature:
        if spec := specs.get(name):
            return Signature("number" if spec.type == "integer" else spec.type, None, spec.choices)
        if name == "case":
            return Signature("text", None, ("max", "min"))
        if name.removeprefix(OWN) in specs:
            return Signature("flag", None)
        of_another = name.removeprefix(OF_TYPE) in specs or (
            name.startswith(OF_LINE) and name.removeprefix(OF_LINE) in fields_of("lines", packs)
        )
        if of_another or name in NAMED or name.startswith(USER_PREFIX):
            return Signature("number", None)
        advice = did_you_mean(name, (*specs, *NAMED))
        raise ExpressionError(f'"{name[:60]}" is not a field of {table}.{advice}')

    checker = Checker(signature_of)
    is_limit = key in ("least", "most")
    entry.expression(
        key, signature_of, (lambda node: checker.in_unit(node, None)) if is_limit else checker.condition
    )
