"""The rules in force, with the variables that they use: the built-in packs, as amended by the user's."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from sccverify.files.tree import Steps
from sccverify.messages import Message
from sccverify.packs import Entry, Kind, Packs, pack_files, read_packs
from sccverify.packs.cache import cached
from sccverify.packs.declarations import field_entries
from sccverify.packs.wording import Wording
from sccverify.problems import InputError, Problem, did_you_mean
from sccverify.rulebook.rule import Rule
from sccverify.rulebook.rule_reader import read_rule
from sccverify.rulebook.variable_reader import read_variables
from sccverify.rulebook.variables.duties import SUPPLIED
from sccverify.rulebook.variables.model import Variables
from sccverify.study import builtin_packs

_DISABLING_KEYS = ("id", "disabled", "note")


class Amendment(NamedTuple):
    rule: str  # or the variable or field whose formula or default was replaced
    action: str  # "added", "replaced" or "disabled"
    pack: str


@dataclass(frozen=True, eq=False)
class Rulebook:
    packs: Packs
    variables: Variables
    by_id: Mapping[str, Rule]
    amendments: tuple[Amendment, ...]

    @property
    def rules(self) -> tuple[Rule, ...]:
        return tuple(self.by_id.values())

    @property
    def kinds(self) -> Mapping[str, Kind]:
        return self.packs.kinds

    @property
    def sha256(self) -> str:
        return self.packs.sha256

    def for_kind(self, kind: str) -> tuple[Rule, ...]:
        return tuple(rule for rule in self.by_id.values() if kind in rule.applies_to)


def load_rulebook(paths: Iterable[Path | str] = (), earlier: Packs | None = None) -> Rulebook:
    """Each path is a pack or a folder of packs, and amends those before it. Raises InputError.

    `earlier` are the packs of a study. One of them that is named again is not read twice.
    """
    problems: list[Problem] = []
    packs = earlier or builtin_packs()
    known = [file.data for file in packs.files if not file.built_in]
    if files := [file for file in pack_files(map(Path, paths), problems) if file.data not in known]:
        packs = read_packs(packs, files, problems)
    return _amended(_built_in(), packs, problems)


def rulebook_of(packs: Packs) -> Rulebook:
    return load_rulebook((), packs)


def builtin_texts() -> Iterator[str]:
    """The wording of the built-in packs that the message catalogs translate."""
    book = _built_in()
    variables = [
        (one.meaning, one.branches, one.limits, one.warnings, one.if_fails) for one in book.variables.values()
    ]
    rules = [
        (rule.titles["en"], rule.clause, rule.unconfirmed, rule.not_verifiable, rule.if_fails)
        for rule in book.rules
    ]
    return _messages_in([list(book.kinds.values()), variables, rules])


def _messages_in(part: Any) -> Iterator[Message]:
    if isinstance(part, Message):
        if not isinstance(part, Wording) or len(part.templates) == 1:
            yield part
        yield from _messages_in(list(part.values.values()))
    elif isinstance(part, Mapping):
        yield from _messages_in(list(part.values()))
    elif isinstance(part, tuple | list):
        for inner in part:
            yield from _messages_in(inner)


@cache
def _built_in() -> Rulebook:
    def read() -> tuple[Variables, Mapping[str, Rule]]:
        book = _amended(Rulebook(Packs(), SUPPLIED, {}, ()), builtin_packs(), [])
        return book.variables, book.by_id

    return Rulebook(builtin_packs(), *cached("rules", read), amendments=())


def _amended(book: Rulebook, packs: Packs, problems: list[Problem]) -> Rulebook:
    """`packs` starts with the book's own files."""
    roots = [file.root(problems) for file in packs.files[len(book.packs.files) :]]
    if roots:
        variables = read_variables(book.variables, packs, roots)
        rules = {id: replace(rule, variables=variables) for id, rule in book.by_id.items()}
        amendments = [*book.amendments, *_redefinitions(book, packs, roots)]
        for root in roots:
            _read_rules(root, packs, variables, rules, amendments)
        book = Rulebook(packs, variables, rules, tuple(amendments))
    if problems:
        raise InputError(sorted(dict.fromkeys(problems), key=_position))
    return book


def _position(problem: Problem) -> tuple[str, int]:
    line = problem.place.rpartition(":")[2]
    return problem.file, int(line) if line.isdigit() else 0


def _redefinitions(book: Rulebook, packs: Packs, roots: Sequence[Entry]) -> Iterator[Amendment]:
    """A new formula or default changes rules that the pack does not name, so the report must say so."""
    for root in (root.reporting_to([]) for root in roots):
        names = [entry.subject for entry in root.named_parts("variables") if entry.flag("replace")]
        names += [
            entry.subject
            for entry, kinds in field_entries([root], packs.kinds)
            if "default" in entry.cells
            and entry.subject in book.variables
            and (not kinds or not book.kinds.keys().isdisjoint(kinds))
        ]
        yield from (Amendment(name, "replaced", root.file.name) for name in dict.fromkeys(names))


def _read_rules(
    pack: Entry, packs: Packs, variables: Variables, rules: dict[str, Rule], amendments: list[Amendment]
) -> None:
    known = [*rules, *(amendment.rule for amendment in amendments if amendment.action == "disabled")]
    seen: set[str] = set()
    for rule_id, entry, disabling, steps in _orders(pack):
        if rule_id in seen:
            entry.refuse(f"{rule_id} stands twice in this pack. Keep one.", *steps)
        elif pack.built_in and rule_id in known:
            entry.refuse(f"{rule_id} stands in another built-in pack too. Keep one.", *steps)
        seen.update([rule_id] if rule_id else [])
        if not disabling:
            rules[rule_id] = read_rule(entry, packs, variables, rules.get(rule_id))
            amendments.append(Amendment(rule_id, "replaced" if rule_id in known else "added", pack.file.name))
        elif rule_id not in known:
            entry.refuse(
                f'there is no rule "{rule_id[:100]}" to disable.{did_you_mean(rule_id, known)}', *steps
            )
        elif rules.pop(rule_id, None):
            amendments.append(Amendment(rule_id, "disabled", pack.file.name))


def _orders(pack: Entry) -> Iterator[tuple[str, Entry, bool, Steps]]:
    """Each id that the pack names, with its entry, whether it is to be disabled, and where it stands."""
    for entry in pack.parts("rules"):
        entry.subject = entry.text("id")
        disabling = entry.flag("disabled")
        if disabling and (idle := [key[:60] for key in entry.cells if key not in _DISABLING_KEYS]):
            entry.refuse(
                f"disabled switches the rule off for all equipment, whatever stands in {', '.join(idle)}. "
                "Give the id alone, or replace the rule by a narrower one.",
                "disabled",
            )
        yield entry.subject, entry, disabling, ("id",)
    for position, rule_id in enumerate(pack.words("disable")):
        yield rule_id, pack, True, ("disable", position)
