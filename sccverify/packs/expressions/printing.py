"""An expression as a report prints it: with names, or with the numbers put in."""

import math
from collections.abc import Callable

from sccverify.packs.expressions.nodes import (
    PRECEDENCE,
    UNARY_PRECEDENCE,
    Binary,
    Call,
    Given,
    If,
    Matches,
    Name,
    Node,
    Number,
    Physics,
    Text,
    Truth,
    Unary,
)

_SIGNS = {"*": "·", "-": "−", "<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}
_TIGHTEST = max(PRECEDENCE.values()) + 1


def printed(node: Node, name_as: Callable[[str], str] = str) -> str:
    """`name_as` gives what stands for a name."""

    def show(part: Node, context: int = 0) -> str:
        text = bare(part)
        negative = isinstance(part, Name) and text.startswith("−")
        return f"({text})" if _precedence(part) < context or (negative and context) else text

    def bare(part: Node) -> str:
        match part:
            case Name():
                return name_as(part.name)
            case Number(math.pi):
                return "π"
            case Number():
                return f"{part.value:.12g} {part.unit}".rstrip()
            case Binary("^", base, exponent):
                power = show(exponent, _TIGHTEST)
                return show(base, _TIGHTEST) + ("²" if power == "2" else f"^{power}")
            case Binary(operator, left, right):
                binding = PRECEDENCE[operator]
                return f"{show(left, binding)} {_SIGNS.get(operator, operator)} {show(right, binding + 1)}"
            case Unary(operator, operand):
                return ("not " if operator == "not" else "−") + show(operand, UNARY_PRECEDENCE[operator])
            case Call(function, arguments):
                return f"{'√' if function == 'sqrt' else function}({', '.join(map(show, arguments))})"
            case If():
                return f"if({show(part.condition)}, {show(part.then)}, {show(part.otherwise)})"
            case Given():
                return f"{part.question}({part.name})"
            case Matches(name, options):
                return f"{name_as(name)} " + (f"in {options}" if options[1:] else f"= {options[0]!r}")
            case Truth():
                return "true" if part.value else "false"
            case Text():
                return part.value
            case Physics(function, _, arguments):
                return f"{function.__name__}({', '.join(map(show, arguments))})"

    return show(node)


def _precedence(node: Node) -> int:
    match node:
        case Binary():
            return PRECEDENCE[node.operator]
        case Unary():
            return UNARY_PRECEDENCE[node.operator]
        case Matches():
            return PRECEDENCE["=="]
        case Number() if node.unit:
            return PRECEDENCE["^"]
    return _TIGHTEST
