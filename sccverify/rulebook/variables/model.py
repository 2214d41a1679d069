"""A variable: where its value comes from, what stands in for it, and where its formula stops being true."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from sccverify.messages import Message
from sccverify.packs import USER_PREFIX, Caution, unit_of
from sccverify.packs.expressions.checker import Signature
from sccverify.packs.expressions.syntax import ExpressionError, Node, names_in
from sccverify.problems import did_you_mean

FIELDS = "Fields of the equipment"
OF_DEVICE = "Fields of the protecting device"


class Branch(NamedTuple):
    """One formula of a variable. The first whose condition holds counts; an unknown one stops the search."""

    value: Node
    condition: Node | None
    assumption: str | None
    # Of a default with two ends: the best that real equipment is likely to have, where `value` is safe.
    favourable: Node | None = None
    # The fields that would settle it; empty for the variable itself.
    fill_in: tuple[str, ...] = ()
    # A user's pack may have the two ends the wrong way round.
    ends_unproven: bool = False


class Variable(NamedTuple):
    name: str
    unit: str | None  # None for a user's column whose name does not say
    meaning: str
    origin: str  # "input", "duty", or "derived"
    type: str = "number"  # or "flag", "text", or "any" for a user's column
    choices: tuple[str, ...] = ()
    branches: tuple[Branch, ...] = ()  # of an input, its defaults
    limits: tuple[Caution, ...] = ()  # where one holds, or may hold, the value is unknown
    warnings: tuple[Caution, ...] = ()
    kinds: tuple[str, ...] = ()  # the kinds that have this field; empty for all
    duties: tuple[str, ...] = ()  # the duties under which it has a value; empty for all
    if_fails: tuple[Caution, ...] = ()  # for the reader of a check that used it and fails
    symbol: str = ""
    group: str = ""  # its heading in the manual

    @property
    def is_field(self) -> bool:
        return self.group == FIELDS

    def expressions(self) -> Iterator[Node]:
        """All that its value may depend on."""
        yield from (limit.condition for limit in self.limits)
        yield from (
            node for one in self.branches for node in (one.value, one.condition, one.favourable) if node
        )

    def needs(self) -> Iterator[str]:
        """The variables that may have to be worked out before it."""
        return (name for node in self.expressions() for name in names_in(node, evaluated=True))


class Variables(dict[str, Variable]):
    """By name. Any `user_` column exists, since a rule is loaded without the study."""

    def __missing__(self, name: str) -> Variable:
        if name.startswith(USER_PREFIX):
            return Variable(
                name, unit_of(name) or None, Message("a column of the user's own"), "input", "any"
            )
        advice = did_you_mean(name, self) or f" A column of your own starts with {USER_PREFIX}."
        raise ExpressionError(
            f'"{name[:60]}" is not a variable.{advice} "sccverify rules variables" lists them.'
        )

    def signature(self, name: str) -> Signature:
        variable = self[name]
        return Signature(variable.type, variable.unit, variable.choices, variable.origin == "derived")

    def reachable_from(self, names: Iterable[str]) -> list[Variable]:
        """These variables, and all that they may depend on."""
        found: dict[str, Variable] = {}
        waiting = list(names)
        while waiting:
            if (name := waiting.pop()) not in found:
                found[name] = self[name]
                waiting += (other for node in found[name].expressions() for other in names_in(node))
        return list(found.values())
