"""Row by row, the power of the fault level to which a rule's demand and capacity are proportional.

A power is NaN where the formula bends, or where a condition on the way could turn. A condition that cannot
turn has the power 0. Nothing is sampled: the powers follow from the expressions, along the branches taken.
"""

from collections.abc import Mapping
from functools import cached_property, reduce
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from sccverify.arrays import Bools, Floats, Ints
from sccverify.packs.expressions.arithmetic import DECISIVE_TRUTH, compute
from sccverify.packs.expressions.syntax import (
    COMPARISONS,
    Binary,
    Call,
    Given,
    If,
    Matches,
    Name,
    Node,
    Physics,
    Unary,
)
from sccverify.rulebook.frame import Frame
from sccverify.rulebook.rule import Rule
from sccverify.rulebook.variables.model import Variable

Power: TypeAlias = Any  # one float for all rows, or Floats

# Where these parameters rise together, and no other, a function's result rises with this power of them.
RISING_TOGETHER = ("ikss_ka", "ib_ka", "idc_ka", "ik_ka")
POWER_OF_FUNCTION = {"ac_heat_factor": 0, "worst_separation_s": 0, "worst_last_loop": 1}


class Proportion:
    """`powers` are those of the variables that the frame is given. All others that it is given stay put."""

    def __init__(self, frame: Frame, powers: Mapping[str, Power]) -> None:
        self._frame, self._given = frame, powers
        self._of_variables: dict[str, Power] = {}

    def of_utilisation(self, rule: Rule) -> Floats:
        """0 where the rule never applies."""
        everywhere = np.zeros(len(self._frame))
        if rule.when is None:
            return everywhere + self._of(rule.demand) - self._of(rule.capacity)
        never = self._frame.truth(rule.when)[1]
        ratio = 0.0 if never.all() else self._of(rule.demand) - self._of(rule.capacity)
        return np.where(never, everywhere, ratio) + self._of(rule.when)

    def onset(self, condition: Node) -> Floats:
        """The scale above which a condition holds: infinite if it never turns, and NaN if not known."""
        onset = np.where(self._of(condition) == 0, np.full(len(self._frame), np.inf), np.nan)
        if isinstance(condition, Binary) and condition.operator == ">" and np.isnan(onset).any():
            power = self._of(condition.left) - self._of(condition.right)
            left, right = (compute(side, self._frame) for side in (condition.left, condition.right))
            with np.errstate(all="ignore"):
                return np.where((power > 0) & (left > 0) & (right > 0), (right / left) ** (1 / power), onset)
        return onset

    def scaled(self, frame: Frame, rows: Ints, scale: Floats) -> Frame:
        """`frame`, which holds these rows at `scale` times the level, spared all that is proportional."""
        return _Scaled(frame, self._frame, self._proportional, rows, scale)

    @cached_property
    def _proportional(self) -> dict[str, Power]:
        return {name: power for name, power in self._of_variables.items() if not np.isnan(power).any()}

    def _of(self, node: Node) -> Power:
        match node:
            case Name():
                return self._of_variable(node.name)
            case Matches() | Given(question="known"):
                return 0 * self._of_variable(node.name)
            case Unary():
                return self._of(node.operand)
            case Binary():
                return self._of_operation(node)
            case If():
                return self._of_choice(node)
            case Call("sqrt" | "abs" as function, (argument,)):
                return self._of(argument) * (0.5 if function == "sqrt" else 1)
            case Call("min" | "max", arguments):
                return self._common(arguments)
            case Physics() if node.function.__name__ in POWER_OF_FUNCTION:
                parts = dict(zip(node.parameters, node.arguments, strict=True))
                rising = self._common(tuple(parts.pop(name) for name in RISING_TOGETHER if name in parts))
                return POWER_OF_FUNCTION[node.function.__name__] * rising + self._steady(*parts.values())
            case Call() | Physics():
                return self._steady(*node.arguments)
        return 0.0

    def _of_operation(self, node: Binary) -> Power:
        operator, left, right = node
        if operator in ("*", "/"):
            return self._of(left) + self._of(right) * (1 if operator == "*" else -1)
        if operator == "^":
            base = self._of(left)
            raised = np.where(base == 0, 0, base * compute(right, self._frame)) if np.any(base) else 0.0
            return raised + self._steady(right)
        if operator not in DECISIVE_TRUTH:
            return self._common((left, right)) * (operator not in COMPARISONS)
        powers = self._of(left), self._of(right)
        if not np.isnan(both := powers[0] + powers[1]).any():
            return 0.0
        for side, power in zip((left, right), powers, strict=True):
            both = np.where((power == 0) & (compute(side, self._frame) == DECISIVE_TRUTH[operator]), 0, both)
        return both

    def _of_choice(self, node: If) -> Power:
        power, truth = self._of(node.condition), compute(node.condition, self._frame)
        for branch, taking in ((node.then, truth == 1), (node.otherwise, truth == 0)):
            if taking.any():
                power = power + _only(taking, self._of(branch))
        return power

    def _of_variable(self, name: str) -> Power:
        if name not in self._of_variables:
            frame, variable = self._frame, self._frame.variables[name]
            power = self._given.get(name, 0.0) if name in frame.given else 0.0
            if variable.branches and (open_rows := ~frame.supplied(name)).any():
                power = _only(~open_rows, power) if np.any(power) else 0.0
                for limit in variable.limits:
                    power = power + _only(open_rows, self._of(limit.condition))
                    open_rows = open_rows & (compute(limit.condition, frame) == 0)
                for branch, asking, taking in frame.branches_taken(variable, open_rows):
                    if branch.condition is not None:
                        power = power + _only(asking, self._of(branch.condition))
                    if taking.any():
                        power = power + _only(taking, self._of(frame.formula_of(branch)))
            self._of_variables[name] = power
        return self._of_variables[name]

    def _steady(self, *nodes: Node) -> Power:
        """0 where none of them moves."""
        return sum(np.where(self._of(node) == 0, 0.0, np.nan) for node in nodes)

    def _common(self, nodes: tuple[Node, ...]) -> Power:
        """The power that they share. One that is zero or unknown at every level goes with any."""
        powers = [self._of(node) for node in nodes]
        if all(np.all(power == powers[0]) for power in powers):
            return powers[0]
        counted = [
            np.where(np.abs(compute(node, self._frame)) > 0, power, np.nan)
            for node, power in zip(nodes, powers, strict=True)
        ]
        least, most = reduce(np.fmin, counted), reduce(np.fmax, counted)
        return np.where(least < most, np.nan, np.nan_to_num(least)) + 0 * sum(powers)


class _Scaled(Frame):
    def __init__(
        self, frame: Frame, base: Frame, powers: Mapping[str, Power], rows: Ints, scale: Floats
    ) -> None:
        super().__init__(
            frame.items, frame.given, frame.reasons, variables=frame.variables, favourable=frame.favourable
        )
        self._base, self._powers, self._rows, self._scale = base, powers, rows, scale

    def supplied(self, name: str) -> Bools:
        return self._base.supplied(name)[self._rows]

    def matches(self, name: str, options: tuple[str, ...]) -> Floats:
        if name in self._powers:
            return self._base.matches(name, options)[self._rows]
        return super().matches(name, options)

    def _work_out(self, variable: Variable) -> NDArray[Any]:
        if (power := self._powers.get(variable.name)) is None:
            return super()._work_out(variable)
        value = self._base.value(variable.name)[self._rows]
        if not np.any(power):
            return value
        return value * self._scale ** (power[self._rows] if np.ndim(power) else power)


def _only(rows: Any, power: Power) -> Power:
    """0 in the other rows."""
    return power if (isinstance(power, float) and power == 0) or rows.all() else np.where(rows, power, 0.0)
