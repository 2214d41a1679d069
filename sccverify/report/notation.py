"""Symbols and formulas as an engineer writes them, set from the expressions that were evaluated.

`Notation` gives plain text, for the terminal. `HtmlNotation` gives subscripts, fractions and roots.
"""

import math
import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from html import escape
from typing import NamedTuple

from markupsafe import Markup

from sccverify.messages import Message, translate
from sccverify.messages.languages import decimal_mark
from sccverify.packs.expressions import syntax
from sccverify.packs.expressions.syntax import PRECEDENCE, UNARY_PRECEDENCE, Binary, Call, Name, Node, Number
from sccverify.report import figures

# The symbols that a language's own standard writes differently, as PE 134 does. Its catalog has them.
_NATIONAL = {
    str(symbol): symbol
    for symbol in (
        *(Message("i_p"), Message("κ"), Message("I_b"), Message("i_dc"), Message("I_th"), Message("T_k")),
        *(Message("U_r"), Message("I_r"), Message("S_r"), Message("I_kr"), Message("T_kr"), Message("i_pr")),
        *(Message("I_sc"), Message("i_ma"), Message("T_k2"), Message("HV"), Message("MV"), Message("LV")),
    )
}
_SIGNS = {"-": "−", "<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}
_SMALL_POWERS = {"2": "²", "3": "³"}
# A longer root or fraction may have to wrap, which brackets can and a bar cannot.
_LONGEST_STACKED = 75
_LONGEST_UNDER_A_BAR = 45
_FENCES = {"abs": "||", "floor": "⌊⌋", "ceil": "⌈⌉"}
_SUM, _PRODUCT, _POWER = PRECEDENCE["+"], PRECEDENCE["*"], PRECEDENCE["^"]
_NEGATIVE, _ATOM = UNARY_PRECEDENCE["-"], _POWER + 1
# In a symbol, a subscript runs from "_" to a space, a slash, a bracket or a dot of multiplication.
_SYMBOL_PARTS = re.compile(r"([^_\s/·()]*)(?:_([^\s/·()]+))?([\s/·()]*)")
_STACKED = re.compile('<span class="over"><span>(.*?)</span><span>(.*?)</span></span>')
_WORD = re.compile(r"[^\W\d²³⁴][^\W²³⁴]*")


def printed_length(formula: str) -> int:
    return len(re.sub("<[^>]*>", "", formula))


def printed_width(formula: str) -> float:
    """How wide a formula in HTML is when printed, roughly, in the widths of a digit."""
    flat = _STACKED.sub(lambda found: max(found.groups(), key=printed_length), formula)
    indices = "".join(re.findall("<su[bp][^>]*>(.*?)</su[bp]>", flat))
    narrow = len(re.findall("[ ·.,()/|]", re.sub("<[^>]*>", "", flat)))
    return printed_length(flat) - 0.3 * printed_length(indices) - 0.5 * narrow + flat.count("<big>")


class Unlettered(str):
    """The name of a variable in the place of a symbol. Its "_" starts no subscript."""


class Piece(NamedTuple):
    """A part of a formula, with how tightly it binds, and whether it holds a stacked fraction."""

    text: str
    binding: int = _ATOM
    tall: bool = False


class Notation:
    stacks_fractions = False

    def __init__(self, language: str) -> None:
        self.language = language
        self._formulas: dict[object, str] = {}
        self.between_arguments = ", " if decimal_mark(language) == "." else "; "
        self.symbol = lru_cache(maxsize=None, typed=True)(self._symbol)

    def with_symbols(self, node: Node, symbol_of: Callable[[str], str]) -> str:
        def operand(name: str) -> Piece:
            symbol = symbol_of(name)
            compound = re.search(r"[\s/·]", symbol) and not symbol.startswith("(")
            return Piece(str(self.symbol(symbol)), _PRODUCT if compound else _ATOM)

        key = (node, *map(symbol_of, syntax.names_in(node)))
        if key not in self._formulas:
            self._formulas[key] = self._finished(_Setter(self, operand).piece(node).text)
        return self._formulas[key]

    def with_numbers(self, node: Node, figure_of: Callable[[str], str]) -> str:
        def operand(name: str) -> Piece:
            figure = figure_of(name)
            binding = _SUM if "−" in figure or "+" in figure else _PRODUCT if "·" in figure else _ATOM
            return Piece(self.literal(figure), binding)

        return self._finished(_Setter(self, operand).piece(node).text)

    def definition(self, name: str, node: syntax.Physics, symbol_of: Callable[[str], str]) -> str:
        """A function that needs a root, a search or a table, in the symbols of its arguments."""
        signs = {
            parameter: self.symbol(symbol_of(argument.name) if isinstance(argument, Name) else f"x_{place}")
            for place, (parameter, argument) in enumerate(
                zip(node.parameters, node.arguments, strict=True), 1
            )
        }
        equation = figures.formula(node.equation, self.language)
        texts, start = [f"{self.symbol(name)}({self.between_arguments.join(signs.values())}) = "], 0
        for word in _WORD.finditer(equation):
            if word[0] in signs or "_" in word[0]:
                texts += [
                    self.literal(equation[start : word.start()]),
                    signs.get(word[0]) or self.symbol(word[0]),
                ]
                start = word.end()
        return self._finished("".join([*texts, self.literal(equation[start:])]))

    def _symbol(self, symbol: str) -> str:
        """`symbol` is written like I"_k or σ_m,d. A variable that has no symbol goes by its name."""
        if isinstance(symbol, Unlettered):
            return self._finished(self.literal(symbol))
        written = translate(symbol, self.language)
        if not isinstance(symbol, Message):
            written = re.sub(r"[^\s/·()]+", lambda part: self._national(part[0]), symbol)
        parts = _SYMBOL_PARTS.findall(written.replace('"', "″").replace("'", "′"))
        return self._finished("".join(self._lettered(base, index) + rest for base, index, rest in parts))

    def _national(self, symbol: str) -> str:
        """A qualified symbol follows the plain one: U_r,HV as U_r, and κ_b as κ."""
        parts = symbol.partition("_") if symbol[0] == "κ" else re.split("(,)", symbol)
        return "".join(translate(_NATIONAL.get(part, part), self.language) for part in parts)

    def _finished(self, text: str) -> str:
        return text

    def _lettered(self, base: str, index: str) -> str:
        return f"{base}_{index}" if index else base

    def literal(self, text: str) -> str:
        return text

    def fenced(self, piece: Piece, fences: str = "()") -> Piece:
        return Piece(f"{fences[0]}{piece.text}{fences[1]}")

    def bound(self, piece: Piece, binding: int) -> Piece:
        return self.fenced(piece) if piece.binding < binding else piece

    def fraction(self, above: Piece, below: Piece) -> Piece:
        """A fraction written on one line, with a slash."""
        return Piece(
            f"{self.bound(above, _PRODUCT).text} / {self.bound(below, _POWER).text}", _PRODUCT, above.tall
        )

    def stacked(self, above: Piece, below: Piece) -> Piece:
        return self.fraction(above, below)

    def root(self, piece: Piece) -> Piece:
        return Piece(f"√{self.bound(piece, _ATOM).text}", _POWER)

    def raised(self, exponent: Piece, high: bool) -> str:
        return _SMALL_POWERS.get(exponent.text) or f"^{self.bound(exponent, _ATOM).text}"


class HtmlNotation(Notation):
    """Its classes are styled in components/components.css."""

    stacks_fractions = True

    def _finished(self, text: str) -> str:
        return Markup(text)

    def _lettered(self, base: str, index: str) -> str:
        # Words, such as cos, stand upright.
        upright = re.fullmatch(r"[a-z]{3,}|[√\d]*", base)
        letters = escape(base) if upright else f"<i>{escape(base)}</i>"
        return letters + (f"<sub>{escape(index)}</sub>" if index else "")

    def literal(self, text: str) -> str:
        return escape(text)

    def fenced(self, piece: Piece, fences: str = "()") -> Piece:
        if not piece.tall:
            return super().fenced(piece, fences)
        return Piece(f"<big>{fences[0]}</big>{piece.text}<big>{fences[1]}</big>", tall=True)

    def stacked(self, above: Piece, below: Piece) -> Piece:
        if max(printed_length(above.text), printed_length(below.text)) > _LONGEST_STACKED:
            return self.fraction(above, below)
        return Piece(
            f'<span class="over"><span>{above.text}</span><span>{below.text}</span></span>', _PRODUCT, True
        )

    def root(self, piece: Piece) -> Piece:
        if piece.tall and printed_length(piece.text) > _LONGEST_UNDER_A_BAR:
            return Piece(f"<big>√</big>{self.fenced(piece).text}", _POWER, True)
        if piece.tall:
            return Piece(
                f'<nobr><big>√</big><span class="root tall">{piece.text}</span></nobr>', _POWER, True
            )
        if piece.text.isdigit():
            return super().root(piece)
        return Piece(f'√<span class="root">{piece.text}</span>', _POWER)

    def raised(self, exponent: Piece, high: bool) -> str:
        if high:
            return f'<sup class="high">{exponent.text}</sup>'
        return _SMALL_POWERS.get(exponent.text) or f"<sup>{exponent.text}</sup>"


class _Setter:
    """Walks one expression. Only the outermost fraction is stacked, so that no formula grows too tall."""

    def __init__(self, notation: Notation, operand: Callable[[str], Piece]) -> None:
        self._notation, self._operand = notation, operand

    def piece(self, node: Node, stack: bool = True) -> Piece:
        notation = self._notation
        match node:
            case Name(name) | syntax.Given(name):
                return self._operand(name)
            case Number(value):
                digits = 8 if float(f"{value:.8g}") == value else 4  # a third is not written out
                figure = "π" if value == math.pi else figures.number(value, notation.language, digits=digits)
                return Piece(figure, _NEGATIVE if value < 0 else _ATOM)
            case Binary("*" | "/"):
                return self._product(node, stack and notation.stacks_fractions)
            case Binary("^", base, exponent):
                return self._power(self.piece(base, stack), exponent)
            case Binary(operator, left, right):
                binding = PRECEDENCE[operator]
                sides = (
                    notation.bound(self.piece(left, stack), binding),
                    self._later(self.piece(right, stack), binding + (operator != "+")),
                )
                return _joined(f" {notation.literal(_SIGNS.get(operator, operator))} ", sides, binding)
            case syntax.Unary(operator, operand):
                inner = self._later(self.piece(operand, stack), _PRODUCT)
                return Piece(("¬" if operator == "not" else "−") + inner.text, _NEGATIVE, inner.tall)
            case Call(function, arguments):
                return self._call(function, arguments, stack)
            case syntax.If():
                return self._call("if", syntax.children(node), stack)
            case syntax.Matches(name, options):
                return Piece(f"{self._operand(name).text} = {notation.literal(' | '.join(options))}", 0)
        assert not isinstance(node, syntax.Physics)
        return Piece(notation.literal(figures.cell(node.value, notation.language)))

    def _later(self, piece: Piece, binding: int) -> Piece:
        """An operand after a sign, where a second sign needs brackets."""
        return self._notation.bound(piece, _ATOM if piece.text.startswith("−") else binding)

    def _product(self, node: Binary, stack: bool) -> Piece:
        factors = list(_factors(node))
        above = [factor for factor, divides in factors if not divides]
        below = [factor for factor, divides in factors if divides]
        if not below:
            return self._multiplied(above, stack)
        if len(above) == 1 and isinstance(above[0], Call) and all(isinstance(one, Number) for one in below):
            # A change of unit is no reason to stack.
            return self._notation.fraction(self.piece(above[0], stack), self._multiplied(below, False))
        # Long roots and functions stand beside the fraction, where they keep it short.
        beside = [one for one in above[1:] if stack and isinstance(one, Call) and _count_names(one) > 2]
        above = [factor for factor in above if not any(factor is other for other in beside)]
        divided = self._notation.stacked if stack else self._notation.fraction
        fraction = divided(self._multiplied(above, False), self._multiplied(below, False))
        rest = [self._later(self.piece(factor), _PRODUCT) for factor in beside]
        return _joined(" · ", [fraction, *rest], _PRODUCT)

    def _multiplied(self, factors: list[Node], stack: bool) -> Piece:
        first, *rest = (self.piece(factor, stack) for factor in factors)
        if not rest:
            return first
        pieces = [self._notation.bound(first, _PRODUCT), *(self._later(piece, _PRODUCT) for piece in rest)]
        return _joined(" · ", pieces, _PRODUCT)

    def _power(self, base: Piece, exponent: Node) -> Piece:
        base = self._notation.bound(base, _ATOM)
        power = self.piece(exponent, False)
        return Piece(base.text + self._notation.raised(power, base.tall), _POWER, base.tall)

    def _call(self, function: str, arguments: tuple[Node, ...], stack: bool) -> Piece:
        notation = self._notation
        if function == "expm1":
            return self.piece(Binary("-", Call("exp", arguments), Number(1)), stack)
        if function == "exp" and _count_names(arguments[0]) < 2:
            return self._power(Piece("e"), arguments[0])
        stack &= function in ("sqrt", "min", "max")
        pieces = [self.piece(part, stack and _count_names(part) > 2) for part in arguments]
        inner = _joined(notation.between_arguments, pieces, 0)
        if function == "sqrt":
            return notation.root(pieces[0])
        if function in _FENCES:
            return notation.fenced(inner, _FENCES[function])
        name = {"log10": "lg", "asin": "arcsin", "acos": "arccos", "atan": "arctan"}.get(function, function)
        name = str(notation.symbol(name)) if "_" in name else name
        return Piece("".join((name, notation.fenced(inner).text)), tall=inner.tall)


def _factors(node: Node, divides: bool = False) -> Iterator[tuple[Node, bool]]:
    """The factors of a product, each with whether it divides. A quotient that divides stays whole."""
    if isinstance(node, Binary) and (node.operator == "*" or (node.operator == "/" and not divides)):
        yield from _factors(node.left, divides)
        yield from _factors(node.right, divides or node.operator == "/")
    else:
        yield node, divides


def _count_names(node: Node) -> int:
    return len(list(syntax.names_in(node)))


def _joined(sign: str, pieces: list[Piece] | tuple[Piece, ...], binding: int) -> Piece:
    return Piece(sign.join(piece.text for piece in pieces), binding, any(piece.tall for piece in pieces))
