"""Names, types and units of an expression, checked before it is ever evaluated."""

from collections.abc import Callable
from functools import reduce
from typing import NamedTuple

from sccverify.packs.expressions.arithmetic import DECISIVE_TRUTH, FUNCTIONS
from sccverify.packs.expressions.syntax import (
    COMPARISONS,
    QUESTIONS,
    Binary,
    Call,
    ExpressionError,
    Given,
    If,
    Matches,
    Name,
    Node,
    Number,
    Physics,
    Truth,
    Unary,
    printed,
)
from sccverify.packs.expressions.units import NO_UNIT, Unit, parse_unit, unit_of_number
from sccverify.packs.fields import FieldSpec
from sccverify.problems import did_you_mean

_GREATEST_POWER_OF_A_UNIT = 12
_LONGEST_QUOTATION = 60


class Signature(NamedTuple):
    """What the checker must know of a name."""

    type: str  # "number", "flag", "text", or "any" for a user's column
    unit: str | None = ""  # None: not known, so it fits every unit
    choices: tuple[str, ...] = ()
    derived: bool = False

    @classmethod
    def of_field(cls, spec: FieldSpec) -> "Signature":
        return cls("number" if spec.type == "integer" else spec.type, spec.unit, spec.choices)


class Quantity(NamedTuple):
    unit: Unit | None
    plain: bool = False  # made of numbers alone, so it takes the unit of what it is compared with


class Checker:
    """Each method raises ExpressionError at the first fault. `signature_of` raises it for an unknown name."""

    def __init__(self, signature_of: Callable[[str], Signature], *, units: bool = True) -> None:
        """Without `units`, for an empirical formula, only names and types are checked."""
        self._signature_of = signature_of if units else lambda name: signature_of(name)._replace(unit=None)

    def condition(self, node: Node) -> None:
        match node:
            case Truth():
                pass
            case Given():
                if self._signature_of(node.name).derived and node.question != "known":
                    raise ExpressionError(
                        f"{node.name} is worked out, so {node.question}({node.name}) is never true. "
                        "Ask for a field that it needs."
                    )
            case Name() if self._signature_of(node.name).type == "flag":
                pass
            case Matches():
                self._matches(node)
            case Unary("not", operand):
                self.condition(operand)
            case Binary(operator, left, right) if operator in DECISIVE_TRUTH or (
                operator in ("==", "!=") and isinstance(right, Truth)
            ):
                self.condition(left)
                self.condition(right)
            case Binary(operator, left, right) if operator in COMPARISONS:
                self._alike((left, right))
            case If():
                for part in (node.condition, node.then, node.otherwise):
                    self.condition(part)
            case _:
                raise ExpressionError(
                    f"{_quoted(node)} is not a condition. Compare it, as in x > 0 or x == 'yes'."
                )

    def in_unit(self, node: Node, unit_text: str | None, subject: str = "the rule") -> None:
        """With None for the unit, any will do."""
        found, wanted = self.quantity(node), None if unit_text is None else parse_unit(unit_text)
        if wanted and found.unit and not found.plain and not found.unit.shared_with(wanted):
            raise ExpressionError(
                f"{_quoted(node)} {_is_in(found.unit)}, but {subject} {_is_in(wanted)}."
                + _advice(found.unit, wanted)
            )

    def quantity(self, node: Node) -> Quantity:
        match node:
            case Number(value, unit):
                return Quantity(parse_unit(unit)) if unit else Quantity(unit_of_number(value), plain=True)
            case Name() if self._signature_of(node.name).type != "flag":
                return self._named(node.name)
            case Unary("-", operand):
                return self.quantity(operand)
            case Binary("+" | "-", left, right):
                return self._alike((left, right))
            case Binary("*" | "/" as operator, left, right):
                second = self.quantity(right)
                return _product(self.quantity(left), second if operator == "*" else _power(second, -1))
            case Binary("^", base, exponent):
                return self._raised(base, exponent)
            case Call():
                return self._call(node)
            case Physics():
                for argument in node.arguments:
                    if not isinstance(argument, Name):
                        self.quantity(argument)
                return Quantity(None)
            case If():
                self.condition(node.condition)
                return self._alike((node.then, node.otherwise))
        raise ExpressionError(
            f"{_quoted(node)} is yes or no, where a number is needed. Use if(condition, a, b)."
        )

    def _named(self, name: str) -> Quantity:
        signature = self._signature_of(name)
        if signature.type == "text":
            raise ExpressionError(f"{name} is text. Compare it as in {name} == 'word'.")
        return Quantity(None if signature.unit is None else parse_unit(signature.unit))

    def _matches(self, node: Matches) -> None:
        signature = self._signature_of(node.name)
        if signature.type == "flag":
            raise ExpressionError(f'{node.name} is yes or no. Write "{node.name}" or "not {node.name}".')
        if signature.type == "number":
            raise ExpressionError(f"{node.name} is a number, and cannot be compared with text.")
        for option in node.options:
            if not option.strip():
                raise ExpressionError(f'to ask whether {node.name} is empty, write "not given({node.name})".')
            if signature.choices and option not in signature.choices:
                raise ExpressionError(
                    f"{node.name} is never {option!r}. It is one of {', '.join(signature.choices)}."
                )

    def _alike(self, nodes: tuple[Node, ...]) -> Quantity:
        """The unit of things that are added, compared or chosen between."""
        found = [(node, self.quantity(node)) for node in nodes]
        with_units = [(node, part.unit) for node, part in found if part.unit and not part.plain]
        if not with_units:
            plain = all(part.plain for _, part in found)
            return Quantity(NO_UNIT if plain else None, plain)
        first, unit = with_units[0]
        for node, other in with_units[1:]:
            if not (shared := unit.shared_with(other)):
                raise ExpressionError(
                    f"{_quoted(first)} {_is_in(unit)}, but {_quoted(node)} {_is_in(other)}."
                    + _advice(unit, other)
                )
            unit = shared
        return Quantity(unit)

    def _raised(self, base: Node, exponent: Node) -> Quantity:
        match exponent:
            case Number(value, "") if value <= _GREATEST_POWER_OF_A_UNIT:
                return _power(self.quantity(base), value)
            case Unary("-", Number(value, "")) if value <= _GREATEST_POWER_OF_A_UNIT:
                return _power(self.quantity(base), -value)
        return reduce(_product, (self._without_unit(part, "this power") for part in (base, exponent)))

    def _call(self, node: Call) -> Quantity:
        function, arguments = node
        if function not in FUNCTIONS:
            known = [*FUNCTIONS, "if", *QUESTIONS]
            raise ExpressionError(
                f"{function[:40]}() is not a function.{did_you_mean(function, known)} "
                f"There are {', '.join(known)}."
            )
        if function in ("min", "max"):
            if len(arguments) < 2:
                raise ExpressionError(f"{function}() takes two values or more.")
            return self._alike(arguments)
        if len(arguments) != 1:
            raise ExpressionError(f"{function}() takes one value. Numbers take a decimal point.")
        if function in ("abs", "floor", "ceil", "sqrt"):
            return _power(self.quantity(arguments[0]), 0.5 if function == "sqrt" else 1)
        return self._without_unit(arguments[0], f"{function}()")

    def _without_unit(self, node: Node, user: str) -> Quantity:
        found = self.quantity(node)
        if found.unit and not found.unit.shared_with(NO_UNIT):
            raise ExpressionError(
                f"{_quoted(node)} {_is_in(found.unit)}, but {user} needs a value without a unit."
            )
        return Quantity(NO_UNIT, found.plain)


def _product(first: Quantity, second: Quantity) -> Quantity:
    return Quantity(
        first.unit and second.unit and first.unit.times(second.unit), first.plain and second.plain
    )


def _power(quantity: Quantity, exponent: float) -> Quantity:
    return quantity._replace(unit=quantity.unit and quantity.unit.raised_to(exponent))


def _quoted(node: Node) -> str:
    text = printed(node)
    return f'"{text}"' if len(text) <= _LONGEST_QUOTATION else f'"{text[:_LONGEST_QUOTATION]}…"'


def _is_in(unit: Unit) -> str:
    return f"is in {unit.text}" if unit.text not in ("", "1") else "has no unit"


def _advice(first: Unit, second: Unit) -> str:
    if first.powers == second.powers:
        return " Nothing is converted for you: multiply or divide by the power of ten between them."
    return " A number can carry a unit, as in 1 s. If a constant hides units, add empirical: true."
