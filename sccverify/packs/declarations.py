"""What packs say of a study's input: the kinds of equipment, their fields, and what must be refused."""

import hashlib
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import orjson

from sccverify.packs.entries import Entry, PackFile
from sccverify.packs.expressions.checker import Checker, Signature
from sccverify.packs.expressions.syntax import ExpressionError, Node, Truth
from sccverify.packs.fields import USER_PREFIX, FieldSpec, unit_of
from sccverify.packs.sizing_keys import Adjustment, Size, amended_size, read_adjustments
from sccverify.packs.wording import Caution
from sccverify.problems import Problem, did_you_mean

REMEDIES = (
    *("replace", "replace_device", "back_up", "shorten_tk", "shorten_span"),
    *("open_coupler", "reactor", "bay_duty"),
)

_KIND_DUTIES = ("phase", "sources", "bus", "earth", "through", "neutral", "zone_end", "station", "exposure")
_KIND_LISTS = ("elements", "catalog", "keeps")
_KIND_FLAGS = ("bay_duty", "feeding_end", "internal")
_KIND_KEYS = ("title", "fields", "not_checked", "duty", "size", "remedies", "adjust", "note")
_FIELD_TRAITS = ("type", "choices", "range", "nameplate", "catalog", "refers_to")
_FIELD_KEYS = ("title", "symbol", "kinds", *_FIELD_TRAITS, "if_empty", "default", "warnings", "note")
_BOUNDS = {"above": "gt", "at_least": "ge", "below": "lt", "at_most": "le"}
_NAME = re.compile(r"[a-z][a-z0-9_]{0,59}")
# Catalogs and the language of the rules use these names.
_RESERVED_KINDS = ("lines", "transformers", "transformers3", "transformer3", "overhead_line", "conductor")
_RESERVED_FIELDS = (
    "id",
    "source",
    "cost",
    "generic",
    "suspect",
    "offered",
    "active",
    "un_kv",
    "pi",
    "true",
    "false",
)


class Kind(NamedTuple):
    """The keys of a kind are described in docs/rules.md."""

    name: str
    title: str
    fields: frozenset[str] = frozenset()
    not_checked: tuple[Caution, ...] = ()
    internal: bool = False  # made from other tables, such as a station: no row of equipment has it
    bay_duty: bool = True
    duty: str = "phase"
    feeding_end: bool = False
    elements: tuple[str, ...] = ()
    catalog: tuple[str, ...] = ()
    keeps: tuple[str, ...] = ()
    sized: bool = True
    size: Size = Size()
    remedies: tuple[str, ...] = REMEDIES
    adjust: Mapping[str, Adjustment] = {}


class FieldError(NamedTuple):
    """Rows of these kinds in which the condition holds are refused, at the cell of `field`."""

    field: str
    kinds: tuple[str, ...]  # empty for all
    condition: Node
    message: str


@dataclass(frozen=True, eq=False)
class Packs:
    """The packs in force, the built-in ones first. `rulebook` reads their variables and rules."""

    files: tuple[PackFile, ...] = ()
    kinds: Mapping[str, Kind] = field(default_factory=dict)
    fields: Mapping[str, FieldSpec] = field(default_factory=dict)  # of the table `equipment`
    errors: tuple[FieldError, ...] = ()
    sha256: str = ""  # of the packs' content; comments, layout and file names do not count

    @property
    def equipment_kinds(self) -> tuple[str, ...]:
        return self.fields["kind"].choices

    def kinds_where(self, trait: str, value: object = True) -> list[str]:
        return [name for name, kind in self.kinds.items() if getattr(kind, trait) == value]

    @cached_property
    def plausible(self) -> tuple[Entry, ...]:
        """The entries of every `plausible` list, unread."""
        return tuple(entry for file in self.files for entry in file.root([]).parts("plausible"))


def read_packs(earlier: Packs, files: Sequence[PackFile], problems: list[Problem]) -> Packs:
    """`earlier` as amended by the files. The result is fit for use only if no problem was added."""
    roots = [file.root(problems) for file in files]
    kind_entries = [entry for root in roots for entry in root.named_parts("kinds")]
    kinds = dict(earlier.kinds)
    for entry in sorted(kind_entries, key=_amends):
        if entry.subject in kinds or _is_new(entry, "kind", kinds, (*_RESERVED_KINDS, "grade", "insulator")):
            kinds.setdefault(entry.subject, Kind(entry.subject, ""))

    fields = dict(earlier.fields)
    for entry, owners in sorted(field_entries(roots, kinds), key=lambda pair: _amends(pair[0])):
        entry.allow_only(_FIELD_KEYS)
        if entry.subject in fields:
            fields[entry.subject] = _shared(entry, fields[entry.subject], owners)
        elif _is_new(entry, "field", fields, _RESERVED_FIELDS):
            fields[entry.subject] = _field(entry, owners)

    for name, kind in kinds.items():
        own = (spec.name for spec in fields.values() if not spec.kinds or name in spec.kinds)
        kinds[name] = kind._replace(fields=frozenset(own))
    for entry in (entry for entry in kind_entries if entry.subject in kinds):
        kinds[entry.subject] = _amended_kind(entry, kinds[entry.subject], fields)
    listed = tuple(name for name, kind in kinds.items() if not kind.internal)
    fields["kind"] = fields["kind"]._replace(choices=listed)

    errors = [_error(entry, kinds, fields) for root in roots for entry in root.parts("errors")]
    sha256 = earlier.sha256
    for root in roots:
        root.parts("plausible")  # so that a malformed list is refused with the rest
        content = orjson.dumps(root.file.data, option=orjson.OPT_SORT_KEYS)
        sha256 = hashlib.sha256(sha256.encode() + content).hexdigest()
    return Packs((*earlier.files, *files), kinds, fields, (*earlier.errors, *errors), sha256)


def field_entries(
    roots: Sequence[Entry], kinds: Mapping[str, Kind]
) -> Iterator[tuple[Entry, tuple[str, ...]]]:
    """Every entry that declares or amends a field, with the kinds that it is about."""
    for root in roots:
        for entry in root.named_parts("fields"):
            yield entry, entry.words("kinds", kinds)
        for kind in root.reporting_to([]).named_parts("kinds"):
            for entry in kind.reporting_to(root.problems).named_parts("fields"):
                yield entry, (kind.subject, *entry.words("kinds", kinds))


def _amends(entry: Entry) -> bool:
    return "title" not in entry.cells


def _is_new(entry: Entry, what: str, known: Mapping[str, Any], reserved: tuple[str, ...]) -> bool:
    name = entry.subject
    if not _NAME.fullmatch(name):
        entry.refuse(f"the name of a {what} is at most 60 small letters, digits and underscores.")
    elif name in reserved or name.startswith(USER_PREFIX):
        entry.refuse(f"this name is kept for another use, so a {what} cannot have it. Choose another.")
    elif _amends(entry):
        entry.refuse(
            f"there is no such {what} yet.{did_you_mean(name, known)} To declare it, give it a title."
        )
    else:
        return True
    return False


def _field(entry: Entry, kinds: tuple[str, ...]) -> FieldSpec:
    choices, refers_to = entry.words("choices"), entry.word("refers_to", ("buses", "equipment"))
    is_text = bool(choices or refers_to)
    type: Any = entry.word("type", ("text",) if is_text else ("number", "integer", "flag", "text"))
    type = type or ("text" if is_text else "number")
    numeric = type in ("number", "integer")
    if "range" in entry.cells and not numeric:
        entry.refuse("only a number has a range. Remove it.", "range")
    return FieldSpec(
        entry.subject,
        type,
        unit=unit_of(entry.subject) if numeric else "",
        meaning=entry.wording("title"),
        choices=choices,
        default=entry.text("if_empty") or _plain_default(entry),
        kinds=kinds,
        nameplate=entry.flag("nameplate"),
        limits=_limits(entry.part("range")) if numeric else (),
        symbol=entry.symbol(),
        in_catalog=entry.flag("catalog"),
        refers_to=refers_to,
    )


def _plain_default(entry: Entry) -> str:
    """The default in words, where it is one value for all items."""
    first = next(iter(entry.reporting_to([]).one_or_more("default", "value")), None)
    return first.text("value") if first and first.cells.keys().isdisjoint(("when", "kinds")) else ""


def _limits(entry: Entry | None) -> tuple[tuple[str, float], ...]:
    limits: dict[str, float] = {}
    if entry:
        entry.allow_only(_BOUNDS)
        limits = {bound: limit for key, bound in _BOUNDS.items() if (limit := entry.number(key)) is not None}
    if limits.keys().isdisjoint(("gt", "ge")):
        limits = {"gt": 0, **limits}
    lowest, highest = (
        next((limits[bound] for bound in bounds if bound in limits), None)
        for bounds in (("gt", "ge"), ("lt", "le"))
    )
    if entry and lowest is not None and highest is not None and highest <= lowest:
        entry.refuse(f"no value lies in this range, from {lowest:g} to {highest:g}. Correct its ends.")
    return tuple(limits.items())


def _shared(entry: Entry, spec: FieldSpec, kinds: tuple[str, ...]) -> FieldSpec:
    """A field means the same in every kind that has it."""
    stated = _field(entry, kinds)
    traits = ("type", "choices", "limits", "nameplate", "in_catalog", "refers_to")
    for key, trait in zip(_FIELD_TRAITS, traits, strict=True):
        if key in entry.cells and getattr(stated, trait) != getattr(spec, trait):
            entry.refuse(
                f"this field exists already, with another {key}. Leave {key} out, or choose another name.",
                key,
            )
    return spec._replace(
        kinds=spec.kinds and tuple(dict.fromkeys((*spec.kinds, *kinds))), symbol=spec.symbol or stated.symbol
    )


def _amended_kind(entry: Entry, kind: Kind, fields: Mapping[str, FieldSpec]) -> Kind:
    entry.allow_only((*_KIND_KEYS, *_KIND_FLAGS, *_KIND_LISTS))
    own = {name: fields[name] for name in sorted(kind.fields)}
    choices = {"elements": fields["element_table"].choices, "keeps": tuple(own), "remedies": REMEDIES}
    changes: dict[str, Any] = {key: entry.flag(key, getattr(kind, key)) for key in _KIND_FLAGS}
    changes |= {
        key: entry.words(key, choices.get(key)) for key in (*_KIND_LISTS, "remedies") if key in entry.cells
    }
    if isinstance(entry.cells.get("size"), dict) and (size := entry.part("size")):
        amended = amended_size(size, kind.size, own, lambda part, key: _condition(part, fields, key))
        changes |= {"sized": True, "size": amended}
    else:
        changes["sized"] = entry.flag("size", kind.sized)
    if adjust := entry.part("adjust"):
        changes["adjust"] = {**kind.adjust, **read_adjustments(adjust, own, fields)}
    return kind._replace(
        title=entry.wording("title") or kind.title,
        duty=entry.word("duty", _KIND_DUTIES) or kind.duty,
        not_checked=(
            *kind.not_checked,
            *(_not_checked(one, fields) for one in entry.one_or_more("not_checked", "text")),
        ),
        **changes,
    )


def _not_checked(entry: Entry, fields: Mapping[str, FieldSpec]) -> Caution:
    if "en" in entry.cells:
        entry = Entry(entry.file, entry.steps, {"text": entry.cells}, entry.problems, entry.subject)
    entry.allow_only(("text", "when"))
    entry.require({"text": "a sentence for the report"})
    return Caution(_condition(entry, fields) or Truth(True), entry.wording("text"))


def _error(entry: Entry, kinds: Mapping[str, Kind], fields: Mapping[str, FieldSpec]) -> FieldError:
    required = {
        "field": "the field whose cell is refused",
        "when": "the condition under which it is",
        "message": "the cause, and what to do",
    }
    entry.allow_only((*required, "kinds", "note"))
    entry.require(required)
    return FieldError(
        entry.word("field", fields),
        entry.words("kinds", kinds),
        _condition(entry, fields) or Truth(False),
        entry.wording("message", {*fields, "un_kv"}),
    )


def _condition(entry: Entry, fields: Mapping[str, FieldSpec], key: str = "when") -> Node | None:
    """A condition on the input alone: nothing has been calculated when it is tested."""

    def signature_of(name: str) -> Signature:
        if name not in fields and name != "un_kv":
            raise ExpressionError(
                f'"{name[:60]}" is not a field.{did_you_mean(name, fields)}'
                " Only fields and un_kv can stand here."
            )
        return Signature.of_field(fields.get(name) or FieldSpec(name, "number", "kV"))

    return entry.expression(key, signature_of, Checker(signature_of).condition)
