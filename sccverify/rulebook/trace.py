"""Which variables each row's result really rests on, following the branches that the row took."""

from typing import NamedTuple

import numpy as np

from sccverify.arrays import Bools
from sccverify.packs import Caution
from sccverify.packs.expressions.arithmetic import DECISIVE_TRUTH
from sccverify.packs.expressions.syntax import Binary, If, Matches, Name, Node, children
from sccverify.rulebook.frame import Frame
from sccverify.rulebook.rule import Rule
from sccverify.rulebook.variables.model import Branch, Variable


class Use(NamedTuple):
    variable: Variable
    branch: Branch | None  # None where the value was supplied, or no branch applied
    rows: Bools


class Trace:
    """`uses` lists a variable after all that it depends on, and once for each row."""

    def __init__(self, rule: Rule, frame: Frame, rows: Bools | None = None) -> None:
        self.uses: list[Use] = []
        self.exceeded: list[tuple[str, Bools]] = []  # the limits that some rows are past
        self._frame = frame
        self._seen: dict[str, Bools] = {}
        self.add(rule, np.ones(len(frame), dtype=bool) if rows is None else rows)

    def add(self, rule: Rule, rows: Bools) -> None:
        """Follow a further rule, as far as it leads to what has not been met."""
        for node in (rule.when, rule.demand, rule.capacity):
            if node is not None:
                self.follow(node, rows)
        for limit in rule.not_verifiable:
            self._follow_limit(limit, rows)

    def follow(self, node: Node, rows: Bools) -> None:
        if np.count_nonzero(rows):
            self._follow(node, rows)

    def _follow(self, node: Node, rows: Bools) -> None:
        match node:
            case Name() | Matches():
                self._follow_variable(self._frame.variables[node.name], rows)
            case If():
                yes, no = self._frame.truth(node.condition)
                self._follow(node.condition, rows)
                self.follow(node.then, rows & yes)
                self.follow(node.otherwise, rows & no)
            case Binary(operator, left, right) if operator in DECISIVE_TRUTH:
                # A side that settles the matter makes the other irrelevant.
                settling = 0 if DECISIVE_TRUTH[operator] else 1
                if not np.count_nonzero(open_rows := rows & ~self._frame.truth(left)[settling]):
                    self._follow(left, rows)
                else:
                    self.follow(left, rows & ~(open_rows & self._frame.truth(right)[settling]))
                    self._follow(right, open_rows)
            case _:
                for child in children(node):
                    self._follow(child, rows)

    def _follow_variable(self, variable: Variable, rows: Bools) -> None:
        seen = self._seen.get(variable.name)
        rows = rows if seen is None else rows & ~seen
        if not np.count_nonzero(rows):
            return
        self._seen[variable.name] = rows if seen is None else rows | seen
        if not (variable.branches or variable.limits):
            self.uses.append(Use(variable, None, rows))
            return
        open_rows = rows & ~self._frame.supplied(variable.name)
        for limit in variable.limits:
            open_rows = open_rows & ~self._follow_limit(limit, open_rows)
        for branch, asking, taking in self._frame.branches_taken(variable, open_rows):
            if branch.condition is not None:
                self._follow(branch.condition, asking)
            if np.count_nonzero(taking):
                self._follow(self._frame.formula_of(branch), taking)
                self.uses.append(Use(variable, branch, taking))
                rows = rows & ~taking
        if np.count_nonzero(rows):
            self.uses.append(Use(variable, None, rows))

    def _follow_limit(self, limit: Caution, rows: Bools) -> Bools:
        """Returns those of the rows that are past it."""
        self.follow(limit.condition, rows)
        past = rows & self._frame.truth(limit.condition)[0]
        if np.count_nonzero(past):
            self.exceeded.append((limit.message, past))
        return past


def two_ended_fields(rule: Rule, frame: Frame) -> dict[str, Bools]:
    """The fields whose default has two ends, each with the rows in which the rule used that default."""
    used: dict[str, Bools] = {}
    for variable, branch, rows in Trace(rule, frame).uses:
        if branch and branch.favourable is not None:
            for field in branch.fill_in or (variable.name,):
                used[field] = used[field] | rows if field in used else rows
    return used
