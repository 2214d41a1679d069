"""The value of an expression for every row at once.

NaN means unknown, and stays unknown through every operation. A condition is 1, 0 or NaN, and is known
only if it would be the same whatever the unknown parts were: `false and unknown` is false.
"""

from collections.abc import Callable
from functools import reduce
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from sccverify.arrays import Bools, Floats
from sccverify.packs.expressions.syntax import (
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

FUNCTIONS: dict[str, Callable[..., Floats]] = {
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
    "abs": np.abs,
    "sqrt": np.sqrt,
    "exp": np.exp,
    "ln": np.log,
    "log10": np.log10,
    "expm1": np.expm1,
    "floor": np.floor,
    "ceil": np.ceil,
    "sin": np.sin,
    "cos": np.cos,
    "tan": np.tan,
    "asin": np.arcsin,
    "acos": np.arccos,
    "atan": np.arctan,
}
DECISIVE_TRUTH = {"and": 0.0, "or": 1.0}


class Values(Protocol):
    def __len__(self) -> int: ...
    def value(self, name: str) -> NDArray[Any]: ...
    def known(self, name: str) -> Bools: ...
    def supplied(self, name: str) -> Bools: ...
    def from_catalog(self, name: str) -> Bools: ...
    def matches(self, name: str, options: tuple[str, ...]) -> Floats: ...


def compute(node: Node, values: Values) -> NDArray[Any]:
    result = _quiet_value(node, values)
    if isinstance(result, np.ndarray) and result.ndim:
        return result
    return np.full(len(values), result, dtype=object if isinstance(node, Text) else float)


def finite(values: Floats) -> Floats:
    """An overflow or a division by zero is unknown too."""
    infinite = np.isinf(values)
    return np.where(infinite, np.nan, values) if np.count_nonzero(infinite) else values


def _value(node: Node, values: Values) -> Any:
    return _BY_FORM[type(node)](node, values)


_quiet_value = np.errstate(all="ignore")(_value)


def _binary(node: Binary, values: Values) -> Any:
    operator, left = node.operator, _value(node.left, values)
    if operator in DECISIVE_TRUTH and (left == DECISIVE_TRUTH[operator]).all():
        return left
    return _BINARY[operator](left, _value(node.right, values))


def _unary(node: Unary, values: Values) -> Any:
    operand = _value(node.operand, values)
    return 1 - operand if node.operator == "not" else -operand


def _given(node: Given, values: Values) -> Floats:
    ask = getattr(values, "supplied" if node.question == "given" else node.question)
    return ask(node.name).astype(float)


def _call(node: Call, values: Values) -> Floats:
    return finite(FUNCTIONS[node.function](*(_value(part, values) for part in node.arguments)))


def _choice(node: If, values: Values) -> Any:
    condition = _value(node.condition, values)
    if (yes := condition == 1).all():
        return _value(node.then, values)
    if (no := condition == 0).all():
        return _value(node.otherwise, values)
    then = _value(node.then, values) if yes.any() else np.nan
    otherwise = _value(node.otherwise, values) if no.any() else np.nan
    return np.where(yes, then, otherwise if (yes | no).all() else np.where(no, otherwise, np.nan))


def _physics(node: Physics, values: Values) -> Floats:
    """The function sees only the rows in which all its arguments are known."""
    arguments = [compute(part, values) for part in node.arguments]
    known = np.ones(len(values), dtype=bool)
    for part, argument in zip(node.arguments, arguments, strict=True):
        known &= values.known(part.name) if isinstance(part, Name) else ~np.isnan(argument)
    if known.all() and len(known):
        return finite(node.function(*arguments))
    result = np.full(len(values), np.nan)
    if known.any():
        result[known] = node.function(*(argument[known] for argument in arguments))
    return finite(result)


def _strictly(operation: Callable[[Floats, Floats], Any]) -> Callable[[Floats, Floats], Floats]:
    """For operations that would lose a NaN: a comparison with it is false, and 1 to its power is 1."""

    def strict(left: Floats, right: Floats) -> Floats:
        result, unknown = operation(left, right).astype(float, copy=False), np.isnan(left) | np.isnan(right)
        return np.where(unknown, np.nan, result) if np.count_nonzero(unknown) else result

    return strict


def _logical(decisive: float) -> Callable[[Floats, Floats], Floats]:
    plain = np.maximum if decisive else np.minimum

    def logical(left: Floats, right: Floats) -> Floats:
        if not np.isnan(result := plain(left, right)).any():
            return result
        return np.where((left == decisive) | (right == decisive), decisive, result)

    return logical


_BY_FORM: dict[type, Callable[[Any, Values], Any]] = {
    Name: lambda node, values: values.value(node.name),
    Number: lambda node, _: np.float64(node.value),
    Truth: lambda node, _: np.float64(node.value),
    Text: lambda node, _: node.value,
    Matches: lambda node, values: values.matches(node.name, node.options),
    Given: _given,
    Unary: _unary,
    Binary: _binary,
    Call: _call,
    If: _choice,
    Physics: _physics,
}
_BINARY: dict[str, Callable[[Floats, Floats], Floats]] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": lambda left, right: finite(np.divide(left, right)),
    "^": _strictly(lambda left, right: finite(np.power(left, right))),
    "<": _strictly(np.less),
    "<=": _strictly(np.less_equal),
    ">": _strictly(np.greater),
    ">=": _strictly(np.greater_equal),
    "==": _strictly(np.equal),
    "!=": _strictly(np.not_equal),
    **{operator: _logical(decisive) for operator, decisive in DECISIVE_TRUTH.items()},
}
