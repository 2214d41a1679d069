"""`sccverify rules`: list, show and test the rules, and list the kinds and the variables."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from sccverify.cli.options import AsJson, RulePaths, rulebook_of
from sccverify.cli.terminal import print_json, print_table, say
from sccverify.problems import InputError, did_you_mean

if TYPE_CHECKING:
    from sccverify.rulebook import Rule, Rulebook

EXAMPLE_FAILED = 1

command = typer.Typer(
    help="List, show and test the rules, yours included.", no_args_is_help=True, rich_markup_mode=None
)


@command.command("list")
def list_rules(
    kind: Annotated[
        str | None, typer.Option("--kind", metavar="KIND", help="Only this kind's rules.")
    ] = None,
    rules: RulePaths = None,
    as_json: AsJson = False,
) -> None:
    """List the rules in force, and what your packs changed."""
    book = rulebook_of(rules)
    _check_kind(book, kind)
    listed = book.for_kind(kind) if kind else book.rules
    if as_json:
        amendments = [amendment._asdict() for amendment in book.amendments]
        print_json({"rules": [_facts(rule) for rule in listed], "amendments": amendments})
        return
    print_table(
        ("rule", "title", "unit", "pack"), ((rule.id, rule.title(), rule.unit, rule.pack) for rule in listed)
    )
    if book.amendments:
        say()
    for amendment in book.amendments:
        say(f"{amendment.rule} is {amendment.action} by {amendment.pack}.")
    for rule in book.rules:
        if rule.dropped_kinds:
            say(f"{rule.id} no longer covers {', '.join(rule.dropped_kinds)}.")


@command.command("show")
def show_rule(
    rule_id: Annotated[str, typer.Argument(metavar="ID", help="A rule's id, such as switchgear.thermal.")],
    rules: RulePaths = None,
) -> None:
    """Show one rule whole, with the variables that it reads and its examples."""
    rule = _rule(rulebook_of(rules), rule_id)
    for key, fact in _facts(rule).items():
        if fact not in ("", None, []):
            text = (
                ", ".join(fact) if isinstance(fact, list) else {True: "true", False: "false"}.get(fact, fact)
            )
            say(f"{key + ':':16}{text}")
    say()
    variables = (rule.variables[name] for name in rule.names)
    print_table(
        ("variable", "unit", "meaning"), ((one.name, one.unit or "", one.meaning) for one in variables)
    )
    say()
    print_table(("verdict", "example"), ((example.verdict, str(example)) for example in rule.examples))


@command.command("test")
def run_examples(
    packs: Annotated[
        list[Path] | None, typer.Argument(metavar="[PACK]...", help="The same as --rules PACK.")
    ] = None,
    rules: RulePaths = None,
) -> None:
    """Run every rule's examples. Exit 1 if one gets another verdict, or a rule lacks a pass or a fail."""
    from sccverify.rulebook import failed_examples

    book = rulebook_of([*(rules or ()), *(packs or ())])
    failures = [problem for rule in book.rules for problem in failed_examples(rule)]
    for problem in failures:
        say(str(problem))
    examples = sum(len(rule.examples) for rule in book.rules)
    outcome = f"{len(failures)} failed" if failures else "all hold"
    say(f"{len(book.rules)} rules, {examples} examples: {outcome}.")
    if failures:
        raise typer.Exit(EXAMPLE_FAILED)


@command.command("kinds")
def list_kinds(
    kind: Annotated[str | None, typer.Argument(metavar="[KIND]", help="Show this kind whole.")] = None,
    markdown: Annotated[bool, typer.Option("--markdown", help="Print docs/kinds.md.")] = False,
    rules: RulePaths = None,
) -> None:
    """List the kinds of equipment, or show one with its fields, its rules and what is not checked."""
    from sccverify.rulebook.reference import about_kind, kinds_page

    book = rulebook_of(rules)
    _check_kind(book, kind)
    if markdown:
        say(kinds_page(book))
    elif kind is None:
        print_table(
            ("kind", "title"), ((name, book.kinds[name].title) for name in sorted(book.packs.equipment_kinds))
        )
    else:
        own = (spec for spec in book.packs.fields.values() if kind in spec.kinds)
        print_table(("field", "unit", "meaning"), ((spec.name, spec.unit, spec.meaning) for spec in own))
        for head, text in about_kind(book, book.kinds[kind]).items():
            if head in ("Rules", "Left out"):
                say(f"\n{head}: {text}")


@command.command("variables")
def list_variables(
    text: Annotated[str, typer.Argument(metavar="[TEXT]", help="Only those that mention this.")] = "",
    markdown: Annotated[bool, typer.Option("--markdown", help="Print docs/variables.md.")] = False,
    rules: RulePaths = None,
) -> None:
    """List the variables that a rule can use, with their units."""
    from sccverify.rulebook.reference import reference_page, unit_or_type

    variables = rulebook_of(rules).variables
    if markdown:
        say(reference_page(variables))
        return
    rows = [(one.name, unit_or_type(one), one.origin, one.meaning) for one in variables.values()]
    rows = [row for row in rows if text.lower() in " ".join(row).lower()]
    if not rows:
        raise InputError(f'No variable mentions "{text}".{did_you_mean(text, variables)}')
    print_table(("variable", "unit", "origin", "meaning"), rows)


def _check_kind(book: Rulebook, kind: str | None) -> None:
    if kind is not None and kind not in book.kinds:
        advice = did_you_mean(kind, book.kinds) or f" Choose from {', '.join(book.kinds)}."
        raise InputError(f'"{kind}" is not a kind of equipment.{advice}')


def _rule(book: Rulebook, rule_id: str) -> Rule:
    if rule_id in book.by_id:
        return book.by_id[rule_id]
    for amendment in reversed(book.amendments):
        if amendment.rule == rule_id:
            raise InputError(f"{rule_id} is disabled by {amendment.pack}. Leave that pack out to see it.")
    advice = did_you_mean(rule_id, book.by_id) or ' "sccverify rules list" names them all.'
    raise InputError(f'There is no rule "{rule_id}".{advice}')


def _facts(rule: Rule) -> dict[str, Any]:
    return {
        "id": rule.id,
        "title": str(rule.title()),
        "clause": str(rule.clause),
        "applies_to": list(rule.applies_to),
        **rule.written,
        "unit": rule.unit,
        "marginal": rule.marginal,
        "duty": rule.duty,
        "case": rule.case,
        "faults": [] if rule.duty == "none" else list(rule.faults),
        "not_verifiable": " ".join(limit.message for limit in rule.not_verifiable) or None,
        "unconfirmed": rule.standing and str(rule.standing),
        "pack": rule.pack,
        "place": rule.place,
    }
