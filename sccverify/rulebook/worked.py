"""A check worked out: its formula, the numbers put in, and the steps that led to them."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from sccverify.arrays import Ints
from sccverify.messages import Message
from sccverify.packs import filled_in
from sccverify.packs.expressions.arithmetic import compute, finite
from sccverify.packs.expressions.syntax import (
    If,
    Name,
    Node,
    Number,
    Physics,
    Text,
    Truth,
    children,
    names_in,
    printed,
    with_children,
)
from sccverify.rulebook.frame import Frame
from sccverify.rulebook.rule import Rule
from sccverify.rulebook.trace import Trace, Use

# The heading of a check already says these.
_NOT_SHOWN = ("kind", "fault")
_ANSWERS = {1.0: Message("yes"), 0.0: Message("no")}
_DIGITS = 5


class Line(NamedTuple):
    formula: str
    numbers: str
    value: float
    tree: Node  # what was evaluated, with each if() replaced by the branch that was taken


class Step(NamedTuple):
    symbol: str  # the variable's name
    meaning: str
    value: float | str  # NaN where unknown
    unit: str
    formula: str  # empty for a figure that was read, not computed
    origin: str  # "input", "catalog", "default", "duty" or "derived"
    notation: str  # the symbol to print, such as "I_th"; empty if the pack gives none
    tree: Node | None  # as in Line; None where `formula` is empty
    definition: str  # the equations of the named functions that it calls
    source: str  # the catalog id or the element that supplied it
    assumption: str | None


class Worked(NamedTuple):
    """A step comes after all that it depends on."""

    demand: Line
    capacity: Line
    steps: tuple[Step, ...]


class _Formula(NamedTuple):
    tree: Node | None = None
    text: str = ""
    definition: str = ""


def work_out(rule: Rule, frame: Frame) -> list[Worked]:
    """One for each row. It is printed from the nodes that were evaluated, so it cannot drift from them."""
    trace = Trace(rule, frame)
    for name in rule.shown:
        trace.follow(Name(name), np.ones(len(frame), dtype=bool))
    steps: list[list[Step]] = [[] for _ in range(len(frame))]
    for use in trace.uses:
        if use.variable.name not in _NOT_SHOWN:
            for row, step in _steps(use, frame):
                steps[row].append(step)
    return list(map(Worked, _lines(rule.demand, frame), _lines(rule.capacity, frame), map(tuple, steps)))


def _steps(use: Use, frame: Frame) -> Iterator[tuple[int, Step]]:
    variable, branch, _ = use
    name, origin, rows = variable.name, variable.origin, np.flatnonzero(use.rows)
    formulas, assumptions, sources = [_Formula()] * len(rows), [None] * len(rows), [""] * len(rows)
    if branch and not isinstance(node := frame.formula_of(branch), Number | Text | Truth):
        formulas = _formulas(node, frame, rows)
    if branch and branch.assumption:
        assumptions = filled_in(branch.assumption, frame, use.rows)[rows].tolist()
    origins = ["default" if branch and origin == "input" else origin] * len(rows)
    if not branch and origin == "input":
        assumed = frame.given.get(f"assumed:{name}", np.zeros(len(frame)))[rows] == 1
        origins = np.select(
            [assumed, frame.from_catalog(name)[rows]], ["default", "catalog"], "input"
        ).tolist()
        sources = frame.items.origin(name)[rows].tolist()
    values = frame.value(name)[rows].tolist()
    if variable.type != "number":
        values = [_in_words(use, frame, row) for row in rows.tolist()]
    for at, (row, (tree, text, definition)) in enumerate(zip(rows.tolist(), formulas, strict=True)):
        in_words = (name, variable.meaning, values[at], variable.unit or "", text, origins[at])
        yield row, Step(*in_words, variable.symbol, tree, definition, sources[at], assumptions[at])


def _in_words(use: Use, frame: Frame, row: int) -> Any:
    name = use.variable.name
    if use.variable.type == "flag":
        return _ANSWERS.get(frame.value(name)[row], math.nan)
    return frame.value(name)[row] if frame.known(name)[row] else frame.items.text(name)[row] or math.nan


def _lines(node: Node, frame: Frame) -> Iterator[Line]:
    columns = {name: frame.value(name).tolist() for name in names_in(node, evaluated=True)}
    values = finite(compute(node, frame)).tolist()
    for row, (tree, text, _) in enumerate(_formulas(node, frame, np.arange(len(frame)))):
        assert tree
        figures = {name: _figure(column[row]) for name, column in columns.items()}
        yield Line(text, printed(tree, figures.__getitem__), values[row], tree)


def _formulas(node: Node, frame: Frame, rows: Ints) -> list[_Formula]:
    """The expression with the branches that each row took. Rows that took the same ones share it."""
    choices = [part for part in _parts(node) if isinstance(part, If)]
    truths = [np.nan_to_num(compute(choice.condition, frame)[rows], nan=-1).tolist() for choice in choices]
    patterns = list(zip(*truths, strict=True)) if choices else [()] * len(rows)
    formulas = {}
    for pattern in set(patterns):
        tree = _as_taken(node, dict(zip(map(id, choices), pattern, strict=True)))
        equations = dict.fromkeys(part.equation for part in _parts(tree) if isinstance(part, Physics))
        formulas[pattern] = _Formula(tree, printed(tree), "; ".join(equations))
    return [formulas[pattern] for pattern in patterns]


def _parts(node: Node) -> Iterator[Node]:
    yield node
    for child in children(node):
        yield from _parts(child)


def _as_taken(node: Node, truths: dict[int, float]) -> Node:
    """`truths` has the condition of every if(), by the node's identity; one that is unknown stays."""
    if isinstance(node, If) and truths[id(node)] >= 0:
        return _as_taken(node.then if truths[id(node)] else node.otherwise, truths)
    return with_children(node, tuple(_as_taken(child, truths) for child in children(node)))


def _figure(value: float | str) -> str:
    if isinstance(value, str):
        return repr(value) if value else "?"
    if not math.isfinite(value):
        return "?"
    text = f"{value:.0f}" if 10 ** (_DIGITS - 1) <= abs(value) < 1e12 else f"{value:.{_DIGITS}g}"
    return f"−{text[1:]}" if text.startswith("-") else text
