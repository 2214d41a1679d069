"""From one entry of a pack to a checked rule."""

import re
from collections.abc import Iterable, Iterator

from sccverify.packs import Entry, Packs
from sccverify.packs.expressions.syntax import ExpressionError, Node, names_in
from sccverify.rulebook.examples import read_example
from sccverify.rulebook.rule import Rule
from sccverify.rulebook.rule_duty import duty_of
from sccverify.rulebook.variable_reader import REFUSED, ExpressionReader, read_unit
from sccverify.rulebook.variables.duties import MIN_CASE_DUTIES
from sccverify.rulebook.variables.model import Variables
from sccverify.study import FAULTS

_REQUIRED = {
    "id": "a name such as utility.reserve",
    "applies_to": "the kinds of equipment, as in [breaker, disconnector]",
    "title": "a title, as in {en: Reserve, ro: Rezervă}",
    "clause": "the standard or company rule that it rests on",
    "demand": "the expression for what the item must bear",
    "capacity": "the expression for what it can bear",
    "unit": "the unit of demand and capacity, or 1 if they have none",
}
KEYS = (
    *_REQUIRED,
    "when",
    "duty",
    "case",
    "faults",
    "marginal",
    "not_verifiable",
    "if_fails",
    "empirical",
    "show",
    "unconfirmed",
    "examples",
    "disabled",
    "note",
)
_ID = re.compile(r"\w[\w.-]{0,99}")


def read_rule(entry: Entry, packs: Packs, variables: Variables, replaced: Rule | None) -> Rule:
    """The rule is fit for use only if the entry has reported no problem."""
    entry.allow_only(KEYS)
    entry.require(_REQUIRED)
    if entry.subject and not _ID.fullmatch(entry.subject):
        entry.refuse("an id is at most 100 letters, digits, dots, dashes and underscores.", "id")
    kinds, unit = entry.words("applies_to", packs.kinds), read_unit(entry)
    reader, empirical = ExpressionReader(variables), entry.flag("empirical")
    when = reader.condition(entry, empirical=empirical)
    demand, capacity = (
        reader.quantity(entry, key, unit, "the rule", empirical=empirical) or REFUSED
        for key in ("demand", "capacity")
    )
    limits = reader.cautions(entry, "not_verifiable", "reason", empirical=empirical)
    conditions = [limit.condition for limit in limits]
    by_key: dict[str, Iterable[Node | None]] = {
        "when": [when],
        "demand": [demand],
        "capacity": [capacity],
        "not_verifiable": conditions,
    }
    for key, nodes in by_key.items():
        _refuse_foreign_fields(entry, key, _names(nodes), kinds, variables)
    names = _names((when, demand, capacity, *conditions))
    needs = {one.name: one.duties for one in variables.reachable_from(names) if one.duties}
    duty = duty_of(entry, [packs.kinds[kind] for kind in kinds], needs, replaced)
    titles = entry.texts("title")
    return Rule(
        id=entry.subject,
        applies_to=kinds,
        dropped_kinds=_dropped_kinds(kinds, replaced),
        titles=titles | {"en": entry.wording("title")},
        clause=entry.wording("clause"),
        when=when,
        demand=demand,
        capacity=capacity,
        unit=unit or "",
        marginal=entry.flag("marginal", default=True),
        duty=duty,
        case=_case(entry, duty, replaced),
        faults=_faults(entry, duty),
        not_verifiable=limits,
        if_fails=reader.cautions(entry, "if_fails", "text", empirical=empirical),
        shown=_shown(entry, variables),
        unconfirmed=tuple(_unconfirmed(entry, reader, empirical)),
        names=names,
        examples=tuple(read_example(example, variables) for example in entry.parts("examples")),
        pack=entry.file.name,
        place=entry.place(),
        written={key: entry.text(key) for key in ("when", "demand", "capacity")},
        variables=variables,
    )


def _unconfirmed(
    entry: Entry, reader: ExpressionReader, empirical: bool
) -> Iterator[tuple[Node | None, str]]:
    if isinstance(entry.cells.get("unconfirmed"), list):
        for part in entry.one_or_more("unconfirmed", "text"):
            part.allow_only(("when", "text"))
            part.require({"text": "a sentence for the report"})
            yield reader.condition(part, empirical=empirical), part.wording("text")
    elif sentence := entry.wording("unconfirmed"):
        yield None, sentence


def _dropped_kinds(kinds: tuple[str, ...], replaced: Rule | None) -> tuple[str, ...]:
    before = (*replaced.applies_to, *replaced.dropped_kinds) if replaced else ()
    return tuple(kind for kind in before if kind not in kinds)


def _names(nodes: Iterable[Node | None]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(name for node in nodes if node for name in names_in(node)))


def _refuse_foreign_fields(
    entry: Entry, key: str, names: tuple[str, ...], kinds: tuple[str, ...], variables: Variables
) -> None:
    for name in names:
        if (owners := variables[name].kinds) and kinds and set(owners).isdisjoint(kinds):
            entry.refuse(
                f"{key}: {name} is not a field of {', '.join(kinds)}. It belongs to {', '.join(owners)}.", key
            )


def _shown(entry: Entry, variables: Variables) -> tuple[str, ...]:
    shown = []
    for name in entry.words("show"):
        try:
            shown.append(variables[name].name)
        except ExpressionError as error:
            entry.refuse(f"show: {error}", "show")
    return tuple(shown)


def _case(entry: Entry, duty: str, replaced: Rule | None) -> str:
    if duty in MIN_CASE_DUTIES:
        return entry.word("case", ("min",)) or "min"
    return entry.word("case", ("max", "min")) or (
        replaced.case if replaced and replaced.duty == duty else "max"
    )


def _faults(entry: Entry, duty: str) -> tuple[str, ...]:
    named = entry.words("faults", FAULTS)
    # A refused formula reads nothing, so after another fault this may not be one.
    if named and duty == "none" and not entry.problems:
        entry.refuse("faults has no effect, since the rule uses no current. Remove it.", "faults")
    return tuple(fault for fault in FAULTS if fault in (named or FAULTS))
