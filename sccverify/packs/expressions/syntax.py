"""Every form that an expression can take, parsed from text and printed. Nothing else is ever evaluated."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple, TypeAlias

from sccverify.arrays import Floats
from sccverify.files.limits import LONGEST_EXPRESSION


class ExpressionError(ValueError):
    """An expression cannot be used. The text gives the cause and the way out."""


class Number(NamedTuple):
    value: float
    unit: str = ""


class Truth(NamedTuple):
    value: bool


class Name(NamedTuple):
    name: str


class Given(NamedTuple):
    """A question about a variable: one of QUESTIONS."""

    name: str
    question: str = "given"


class Matches(NamedTuple):
    """`name == 'text'`, or `name in ('one', 'other')`."""

    name: str
    options: tuple[str, ...]


class Unary(NamedTuple):
    operator: str
    operand: Node


class Binary(NamedTuple):
    operator: str
    left: Node
    right: Node


class Call(NamedTuple):
    function: str
    arguments: tuple[Node, ...]


class If(NamedTuple):
    condition: Node
    then: Node
    otherwise: Node


class Text(NamedTuple):
    """The default of a text field. The parser never makes one."""

    value: str


class Physics(NamedTuple):
    """A call of a named function of `withstand`, with an argument for each parameter."""

    function: Callable[..., Floats]
    parameters: tuple[str, ...]
    arguments: tuple[Node, ...]
    equation: str = ""  # what defines its result, in the names of its parameters


Node: TypeAlias = Number | Truth | Name | Given | Matches | Unary | Binary | Call | If | Text | Physics

# Whether the row holds a value before any default; whether there is one at all; whether a type supplied it.
QUESTIONS = ("given", "known", "from_catalog")
COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")
# How tightly each operator binds its operands.
PRECEDENCE = {"or": 1, "and": 2, **dict.fromkeys(COMPARISONS, 4), "+": 5, "-": 5, "*": 6, "/": 6, "^": 8}
UNARY_PRECEDENCE = {"not": 3, "-": 7}


def children(node: Node) -> tuple[Node, ...]:
    match node:
        case Unary():
            return (node.operand,)
        case Binary():
            return node.left, node.right
        case Call() | Physics():
            return node.arguments
        case If():
            return node.condition, node.then, node.otherwise
    return ()


def with_children(node: Node, parts: tuple[Node, ...]) -> Node:
    match node:
        case Unary() | Binary():
            return type(node)(node.operator, *parts)
        case Call() | Physics():
            return node._replace(arguments=parts)
        case If():
            return If(*parts)
    return node


def names_in(node: Node, *, evaluated: bool = False) -> Iterator[str]:
    """With `evaluated`, only those whose value is needed: `given(x)` looks at the cell alone."""
    if isinstance(node, Name | Matches) or (
        isinstance(node, Given) and (node.question == "known" or not evaluated)
    ):
        yield node.name
    for child in children(node):
        yield from names_in(child, evaluated=evaluated)


# The named functions, each as a call without arguments.
Functions = Mapping[str, Physics]

DEEPEST_EXPRESSION = 100
_KEYWORDS = ("and", "or", "not", "in")
_TOKEN = re.compile(
    r"""\s*(?:
        (?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)
      | (?P<name>[^\W\d]\w*)
      | (?P<text>'[^']*'|"[^"]*")
      | (?P<sign>\*\*|[<>=!]=|[-+*/^<>(),])
      | (?P<stray>\S)
    )""",
    re.VERBOSE,
)
_ADVICE = {
    "=": 'To compare, write "==".',
    "&": 'Write "and".',
    "|": 'Write "or".',
    "%": "Write a percentage as a factor, such as 1.1.",
    ",": "Numbers take a decimal point.",
    "if": "Write if(condition, then, otherwise).",
    "'": "The quote is not closed.",
    '"': "The quote is not closed.",
}
_TOO_DEEP = f"it is more than {DEEPEST_EXPRESSION} operations deep. Split it into several rules."


class _Token(NamedTuple):
    kind: str
    text: str
    position: int


def parse(text: str, functions: Functions | None = None) -> Node:
    """Raises ExpressionError, and nothing else, whatever the text."""
    if len(text) > LONGEST_EXPRESSION:
        raise ExpressionError(
            f"it is longer than {LONGEST_EXPRESSION} characters. Split it into several rules."
        )
    node = _Parser(text, functions or {}).whole()
    if _depth(node) > DEEPEST_EXPRESSION:
        raise ExpressionError(_TOO_DEEP)
    return node


def _depth(node: Node) -> int:
    depth, level = 0, [node]
    while level:
        depth, level = depth + 1, [child for parent in level for child in children(parent)]
    return depth


def _tokens(text: str) -> list[_Token]:
    tokens = []
    for match in _TOKEN.finditer(text.rstrip()):
        kind = str(match.lastgroup)
        word = "^" if match[kind] == "**" else match[kind]
        tokens.append(_Token("sign" if word in _KEYWORDS else kind, word, match.start(kind) + 1))
    return [*tokens, _Token("end", "", len(text) + 1)]


class _Parser:
    """It reads by precedence climbing."""

    def __init__(self, text: str, functions: Functions) -> None:
        self._functions = functions
        self._ahead = _tokens(text)[::-1]
        self._nesting = 0

    def whole(self) -> Node:
        node = self._expression(0)
        if self._next.kind != "end":
            raise self._unexpected("an operator")
        return node

    @property
    def _next(self) -> _Token:
        return self._ahead[-1]

    def _accept(self, sign: str) -> bool:
        found = self._next.text == sign
        if found:
            self._ahead.pop()
        return found

    def _expect(self, sign: str) -> None:
        if not self._accept(sign):
            raise self._unexpected(f'"{sign}"')

    def _take(self, kind: str, wanted: str) -> str:
        if self._next.kind != kind:
            raise self._unexpected(wanted)
        return self._ahead.pop().text

    def _unexpected(self, wanted: str) -> ExpressionError:
        kind, text, position = self._next
        if kind == "end":
            return ExpressionError(f"it ends where {wanted} should follow.")
        advice = "Text is compared as in kind == 'breaker'." if kind == "text" else _ADVICE.get(text, "")
        return ExpressionError(
            f"{wanted} should stand at character {position}, not {text!r}. {advice}".strip()
        )

    def _expression(self, weakest: int) -> Node:
        """Everything up to the first operator that binds no tighter than `weakest`."""
        self._nesting += 1
        if self._nesting > DEEPEST_EXPRESSION:
            raise ExpressionError(_TOO_DEEP)
        node = self._operand()
        while PRECEDENCE.get(operator := self._next.text, 0) > weakest:
            self._ahead.pop()
            # 2^3^2 groups from the right, and every other operator from the left.
            node = Binary(operator, node, self._expression(PRECEDENCE[operator] - (operator == "^")))
            if operator in COMPARISONS and self._next.text in COMPARISONS:
                raise ExpressionError('comparisons cannot be chained. Join them with "and".')
        self._nesting -= 1
        return node

    def _operand(self) -> Node:
        if (operator := self._next.text) in UNARY_PRECEDENCE:
            self._ahead.pop()
            return Unary(operator, self._expression(UNARY_PRECEDENCE[operator]))
        if self._accept("("):
            node = self._expression(0)
            self._expect(")")
            return node
        if self._next.kind == "number":
            return self._number()
        name = self._take("name", "a number or a name")
        if self._accept("("):
            return self._call(name)
        if name in ("true", "false"):
            return Truth(name == "true")
        if name == "pi":
            return Number(math.pi)
        return self._match(name) or Name(name)

    def _number(self) -> Number:
        text = self._ahead.pop().text
        if not math.isfinite(float(text)):
            raise ExpressionError(f"the number {text[:20]} is too large.")
        return Number(float(text), self._ahead.pop().text if self._next.kind == "name" else "")

    def _call(self, function: str) -> Node:
        if function in QUESTIONS:
            name = self._take("name", "the name of a field")
            self._expect(")")
            return Given(name, function)
        arguments = [self._expression(0)]
        while self._accept(","):
            arguments.append(self._expression(0))
        self._expect(")")
        if named := self._functions.get(function):
            if len(arguments) != len(named.parameters):
                raise ExpressionError(f"{function}() takes {', '.join(named.parameters)}.")
            return named._replace(arguments=tuple(arguments))
        if function != "if":
            return Call(function, tuple(arguments))
        if len(arguments) != 3:
            raise ExpressionError("if() takes three parts: if(condition, then, otherwise).")
        return If(*arguments)

    def _match(self, name: str) -> Node | None:
        """A comparison of `name` with text, if one follows."""
        if self._next.text in ("==", "!=") and self._ahead[-2].kind == "text":
            negated = self._ahead.pop().text == "!="
            options = [self._quoted()]
        elif self._next.text in ("in", "not"):
            negated = self._accept("not")
            self._expect("in")
            self._expect("(")
            options = [self._quoted()]
            while self._accept(","):
                options.append(self._quoted())
            self._expect(")")
        else:
            return None
        matches = Matches(name, tuple(options))
        return Unary("not", matches) if negated else matches

    def _quoted(self) -> str:
        return self._take("text", "text in quotes")[1:-1]


_SIGNS = {"*": "·", "-": "−", "<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}
_TIGHTEST = max(PRECEDENCE.values()) + 1


def printed(node: Node, name_as: Callable[[str], str] = str) -> str:
    """As a report prints it. `name_as` gives what stands for a name, such as its number."""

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
