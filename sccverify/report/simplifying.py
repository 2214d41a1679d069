"""The evaluated expressions of a check, without the steps that say nothing."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Self

from sccverify.packs.expressions.syntax import (
    Binary,
    Call,
    ExpressionError,
    Name,
    Node,
    Number,
    Physics,
    children,
    names_in,
    parse,
    with_children,
)
from sccverify.rulebook import Worked

_ZERO, _ONE = Number(0), Number(1)


class _Neutral(Name):
    """A name worth 1 or 0. It is dropped as a factor or a term, and kept by its symbol anywhere else."""

    worth: float | str

    def __new__(cls, name: str, worth: float | str) -> Self:
        neutral = super().__new__(cls, name)
        neutral.worth = worth
        return neutral


def simplified_trees(worked: Worked) -> tuple[dict[str, Node | None], tuple[Node, Node]]:
    """Each step's formula, then those of demand and capacity.

    A step that only renames another, or is a constant such as √3/2, gives way to what it stands for.
    """
    trees: dict[str, Node | None] = {}
    stand_ins: dict[str, Node] = {}
    for step in worked.steps:
        tree = None if step.tree is None or isinstance(step.value, str) else _simplified(step.tree, stand_ins)
        if isinstance(tree, Physics) and step.value == 1 and not step.unit:
            tree = _ONE
        trees[step.symbol] = tree
        constant = isinstance(tree, Binary | Call) and not any(names_in(tree)) and not step.unit
        if tree and (isinstance(tree, Name) or constant) and not step.assumption:
            stand_ins[step.symbol] = tree
        elif (step.value == 1 and not step.unit) or (
            step.value == 0 and step.origin in ("default", "derived")
        ):
            stand_ins[step.symbol] = _Neutral(step.symbol, step.value)
    return trees, (_simplified(worked.demand.tree, stand_ins), _simplified(worked.capacity.tree, stand_ins))


def functions_in(node: Node) -> Iterator[Physics]:
    if isinstance(node, Physics):
        yield node
    for child in children(node):
        yield from functions_in(child)


def with_functions_named(node: Node, name: str) -> Node:
    parts = tuple(with_functions_named(child, name) for child in children(node))
    return Call(name, parts) if isinstance(node, Physics) else with_children(node, parts)


def _simplified(node: Node, stand_ins: Mapping[str, Node]) -> Node:
    if isinstance(node, Name):
        return stand_ins.get(node.name, node)
    parts = tuple(_simplified(child, stand_ins) for child in children(node))
    match node:
        case Physics() if closed_form := _closed_form(node.equation, node.parameters):
            return _simplified(closed_form, dict(zip(node.parameters, parts, strict=True)))
        case Call("sqrt") if _is(parts[0], 1):
            return _ONE
        case Call("min" | "max") if len(set(parts)) == 1:
            return parts[0]
        case Binary(operator):
            return _without_neutrals(operator, *parts)
    return with_children(node, parts)


@cache
def _closed_form(equation: str, parameters: tuple[str, ...]) -> Node | None:
    try:
        tree = parse(equation.replace("·", "*").replace("−", "-"))
    except ExpressionError:
        return None
    return tree if set(names_in(tree)) <= set(parameters) else None


def _is(node: Node, worth: int) -> bool:
    if isinstance(node, _Neutral):
        return node.worth == worth
    return isinstance(node, Number) and node.value == worth


def _without_neutrals(operator: str, left: Node, right: Node) -> Node:
    neutral = {"+": 0, "-": 0, "*": 1, "/": 1, "^": 1}.get(operator)
    if neutral is None:
        return Binary(operator, left, right)
    if _is(right, neutral):
        return left
    if operator in "+*" and _is(left, neutral):
        return right
    if operator == "*" and (_is(left, 0) or _is(right, 0)):
        return _ZERO
    if operator in "^/" and _is(left, 0) and isinstance(right, Number) and right.value > 0:
        return _ZERO
    if operator == "^" and _is(left, 1):
        return _ONE
    if operator == "-" and _is(left, 1) and _is(right, 1):
        return _ZERO
    if operator == "+" and left == _ONE and right == _ONE:
        return Number(2)
    return Binary(operator, left, right)
