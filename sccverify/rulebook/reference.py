"""The pages of the manual that are made from the packs: every variable, and every kind with its rules."""

from collections.abc import Iterable, Sequence

from sccverify.packs import Kind
from sccverify.packs.expressions.syntax import Node, printed
from sccverify.rulebook.book import Rulebook
from sccverify.rulebook.rule import Rule
from sccverify.rulebook.variables.model import Branch, Variable, Variables

_INTRODUCTION = """\
# Variables of the rules

Every name that a [rule](rules.md) can use, besides your own `user_` columns. Derived variables carry the
symbols of the standards. Where several lines are listed, the first whose condition holds is taken.
A field's default is listed in the results as an assumption whenever it is used.

This page is made by `sccverify rules variables --markdown > docs/variables.md`."""

_OF_KINDS = """\
# Kinds and rules

Every kind of equipment with its fields, its rules and what is left unchecked, and then every rule as it is
evaluated. [Equipment checks](equipment.md) explains them, [Fields](fields.md) describes each field, and
[Variables](variables.md) gives each formula and default.

This page is made by `sccverify rules kinds --markdown > docs/kinds.md`."""
_OF_RULES = """\
## Rules

A rule marked ° has no marginal band. One marked (min) runs in the min regimes."""
_OF_TWO_ENDS = """\
## Defaults with two ends

What fails only at the safe end is [not verifiable](verdicts.md#defaults-with-two-ends)."""


def kinds_page(book: Rulebook) -> str:
    kinds = [
        f"## {name}\n\n"
        + "\n".join(f"- **{head}:** {text}" for head, text in about_kind(book, kind, "`").items())
        for name, kind in sorted(book.kinds.items())
    ]
    rules = _table(("rule", "title", "exists if", "demand", "capacity", "unit"), map(_rule, book.rules))
    ends = [
        (f"`{one.name}`", _code(branch.value), _code(branch.favourable), _code(branch.condition))
        for one in book.variables.values()
        for branch in one.branches
        if branch.favourable
    ]
    two_ends = _table(("figure", "safe end", "favourable end", "where"), ends)
    return "\n\n".join([_OF_KINDS, *kinds, _OF_RULES, rules, _OF_TWO_ENDS, two_ends])


def about_kind(book: Rulebook, kind: Kind, quote: str = "") -> dict[str, str]:
    """The fields that every kind has are left out."""
    fields = [name for name, spec in book.packs.fields.items() if kind.name in spec.kinds]
    origin = " (made from the study's other tables, not listed in equipment)" if kind.internal else ""
    facts = {
        "Title": kind.title + origin,
        "Fields": ", ".join(quote + name + quote for name in fields),
        "Rules": ", ".join(quote + rule.id + quote for rule in book.for_kind(kind.name)),
        "Left out": " ".join(sentence for _, sentence in kind.not_checked),
    }
    return {head: text for head, text in facts.items() if text}


def _rule(rule: Rule) -> tuple[str, ...]:
    marks = ("" if rule.marginal else " °") + (" (min)" if rule.case == "min" else "")
    return (
        f"`{rule.id}`{marks}",
        rule.title(),
        *map(_code, (rule.when, rule.demand, rule.capacity)),
        rule.unit,
    )


def _code(node: Node | None) -> str:
    return f"`{printed(node)}`" if node else ""


def _table(heads: Sequence[str], rows: Iterable[Iterable[str]]) -> str:
    return "\n".join([_row(heads), "|" + "---|" * len(heads), *map(_row, rows)])


def reference_page(variables: Variables) -> str:
    groups: dict[str, list[Variable]] = {}
    for variable in variables.values():
        groups.setdefault(variable.group, []).append(variable)
    return "\n\n".join([_INTRODUCTION, *(_section(title, group) for title, group in groups.items())])


def unit_or_type(variable: Variable) -> str:
    return {"flag": "yes/no", "text": "text"}.get(variable.type, variable.unit or "")


def _section(title: str, group: Sequence[Variable]) -> str:
    last_column = "formula and range" if group[0].origin == "derived" else "choices and default"
    rows = [(f"`{one.name}`", one.symbol, unit_or_type(one), one.meaning, _details(one)) for one in group]
    return f"## {title}\n\n" + _table(("variable", "symbol", "unit", "meaning", last_column), rows)


def _details(variable: Variable) -> str:
    choices = [f"One of {', '.join(variable.choices)}."] if variable.choices else []
    limits = [f"Not verifiable if `{printed(limit.condition)}`" for limit in variable.limits]
    return "<br>".join([*choices, *map(_branch, variable.branches), *limits])


def _branch(branch: Branch) -> str:
    favourable = f" (favourable end `{printed(branch.favourable)}`)" if branch.favourable else ""
    return f"`{printed(branch.value)}`{favourable}" + (
        f" if `{printed(branch.condition)}`" if branch.condition else ""
    )


def _row(cells: Iterable[str]) -> str:
    return f"| {' | '.join(cells)} |"
