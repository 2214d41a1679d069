"""The examples inside a rule: reading them, and running them as its tests."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sccverify.arrays import repeated
from sccverify.packs.entries import Entry
from sccverify.packs.expressions.syntax import ExpressionError
from sccverify.problems import Problem
from sccverify.rulebook.evaluation import evaluate
from sccverify.rulebook.frame import Frame
from sccverify.rulebook.reasons import reasons_for
from sccverify.rulebook.rule import Example, Rule
from sccverify.rulebook.variables.model import Variables
from sccverify.study import Equipment, FieldSpec, parse_value
from sccverify.study.fields import USER_PREFIX
from sccverify.study.values import number_in
from sccverify.verdict import Verdict

NOT_APPLICABLE = "not_applicable"
_VERDICTS = (*(verdict.key for verdict in Verdict), NOT_APPLICABLE)
_FIGURES = ("demand", "capacity")
_MARGINAL_AT = 0.9
_TOLERANCE = 1e-3


def read_example(entry: Entry, variables: Variables) -> Example:
    entry.require({"verdict": "the verdict that the example should get"})
    verdict = _typed(entry, FieldSpec("verdict", "text", choices=_VERDICTS))
    figures = {key: _typed(entry, FieldSpec(key, "number")) for key in _FIGURES if entry.cells.get(key)}
    values = {
        name: _value(entry, name, variables) for name in entry.cells if name not in ("verdict", *_FIGURES)
    }
    return Example(
        entry.place(), {name: value for name, value in values.items() if value is not None}, verdict, figures
    )


def _value(entry: Entry, name: str, variables: Variables) -> Any:
    try:
        variable = variables[name]
    except ExpressionError as error:
        entry.refuse(f"examples: {error}", name)
        return None
    if variable.type in ("number", "flag"):
        return _typed(
            entry, FieldSpec(name, "flag" if variable.type == "flag" else "number", variable.unit or "")
        )
    return _typed(entry, FieldSpec(name, "text", choices=variable.choices))


def _typed(entry: Entry, spec: FieldSpec) -> Any:
    try:
        return parse_value(spec, entry.text(spec.name))
    except ValueError as error:
        entry.refuse(str(error), spec.name)
        return None


def example_frame(rule: Rule, example: Example) -> Frame:
    """One row, in which any variable can be set directly. By default it is a 3ph fault at 50 Hz."""
    values = {"kind": rule.applies_to[0], "fault": "3ph", "frequency_hz": 50.0, **example.values}
    given: dict[str, NDArray[Any]] = {}
    columns: dict[str, NDArray[Any]] = {"name": repeated("example", 1)}
    for name, value in values.items():
        cell = repeated(value, 1) if isinstance(value, str) else np.array([value], dtype=float)
        if name.startswith(USER_PREFIX):
            columns[name], cell = cell, np.array([number_in(value)])
        given[name] = cell
    return Frame(Equipment(1, columns), given, variables=rule.variables)


def failed_examples(rule: Rule) -> Iterator[Problem]:
    """What is wrong with the rule's examples; nothing if they prove that it can both pass and fail."""
    for wanted in ("pass", "fail"):
        if all(example.verdict != wanted for example in rule.examples):
            yield Problem(f"no example has the verdict {wanted}. Add one.", place=rule.place, element=rule.id)
    for example in rule.examples:
        for complaint in _complaints(rule, example):
            yield Problem(complaint, place=example.place, element=rule.id)


def _complaints(rule: Rule, example: Example) -> Iterator[str]:
    frame = example_frame(rule, example)
    outcome = evaluate(rule, frame, _MARGINAL_AT)
    found = {"demand": float(outcome.demand[0]), "capacity": float(outcome.capacity[0])}
    verdict = Verdict(outcome.verdict[0]).key if outcome.applies[0] else NOT_APPLICABLE
    if verdict != example.verdict:
        why = reasons_for(rule, frame)[0] or "Demand {demand:.5g}, capacity {capacity:.5g}.".format(**found)
        detail = why if outcome.applies[0] else "Its when is false."
        yield f"the verdict is {verdict}, not {example.verdict}. {detail}"
    for key, expected in example.figures.items():
        if not math.isclose(found[key], expected, rel_tol=_TOLERANCE):
            yield f"the {key} is {found[key]:.5g}, not {expected:.5g}."
