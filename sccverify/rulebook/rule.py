"""A rule: what is compared with what, for which equipment, and on whose authority."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from sccverify.messages import translate
from sccverify.packs import USER_PREFIX, Caution
from sccverify.packs.expressions.syntax import Node
from sccverify.rulebook.variables.model import Variables


class Example(NamedTuple):
    place: str
    values: Mapping[str, float | str]
    verdict: str  # or "not_applicable"
    figures: Mapping[str, float]  # the demand and the capacity, where the example states them

    def __str__(self) -> str:
        cells = {**self.values, **self.figures}.items()
        return ", ".join(
            f"{name}: {cell if isinstance(cell, str) else format(cell, 'g')}" for name, cell in cells
        )


@dataclass(frozen=True, eq=False)
class Rule:
    id: str
    applies_to: tuple[str, ...]
    # The kinds that the rule which it replaces covered, and it does not.
    dropped_kinds: tuple[str, ...]
    titles: Mapping[str, str]
    clause: str
    when: Node | None
    demand: Node
    capacity: Node
    unit: str
    marginal: bool
    duty: str  # which current its variables hold; one of DUTIES
    case: str  # whether it runs in the "max" regimes or in the "min" ones
    faults: tuple[str, ...]
    # Where one of these holds, the rule can fail but not pass.
    not_verifiable: tuple[Caution, ...]
    # What to tell the reader of a check that fails.
    if_fails: tuple[Caution, ...]
    # Further variables for the worked calculation.
    shown: tuple[str, ...]
    # What of its formulas has no published example behind it, each with the condition under which it is used.
    unconfirmed: tuple[tuple[Node | None, str], ...]
    # The variables that its expressions name.
    names: tuple[str, ...]
    examples: tuple[Example, ...]
    pack: str
    place: str
    # The expressions as they were written, by key.
    written: Mapping[str, str]
    variables: Variables = field(repr=False)

    @cached_property
    def reads(self) -> tuple[str, ...]:
        """Every variable that it may depend on."""
        return tuple(variable.name for variable in self.variables.reachable_from(self.names))

    @cached_property
    def has_unproven_ends(self) -> bool:
        """Whether it may use a default with two ends that a user's pack declares."""
        return any(branch.ends_unproven for name in self.reads for branch in self.variables[name].branches)

    @property
    def user_columns(self) -> tuple[str, ...]:
        return tuple(name for name in self.reads if name.startswith(USER_PREFIX))

    @property
    def standing(self) -> str | None:
        """All that is unconfirmed, whatever a study uses of it."""
        return " ".join(sentence for _, sentence in self.unconfirmed) or None

    def title(self, language: str = "en") -> str:
        return self.titles.get(language) or translate(self.titles["en"], language)
