"""The rows that rules are evaluated on, with every variable worked out when it is first asked for."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sccverify.arrays import Bools, Floats, Ints, Texts, is_given, repeated
from sccverify.packs.expressions.arithmetic import compute, finite
from sccverify.packs.expressions.syntax import Node
from sccverify.rows import OnDemand
from sccverify.rulebook.variables.model import Branch, Variable, Variables
from sccverify.study import Equipment, FieldSpec, parse_value
from sccverify.study.conditions import from_catalog

_YES_OR_NO = FieldSpec("", "flag")


class Frame:
    """One row for each item, scenario and fault type.

    `given` holds the variables that are no columns of `items`, NaN where unknown; `reasons` may say why.
    Its column `assumed:<name>` marks where one of them is a default.
    With `favourable`, every default that has two ends takes its favourable one.
    """

    def __init__(
        self,
        items: Equipment,
        given: Mapping[str, NDArray[Any]],
        reasons: Mapping[str, Texts] | None = None,
        *,
        variables: Variables,
        favourable: bool = False,
    ) -> None:
        self.variables = variables
        self.favourable = favourable
        self.items = items
        self.given = given
        self.reasons = {} if reasons is None else reasons
        self._values: dict[str, NDArray[Any]] = {}
        self._known: dict[str, Bools] = {}
        self._supplied: dict[str, Bools] = {}
        self._truths: dict[int, tuple[Node, Bools, Bools]] = {}
        self._matches: dict[tuple[str, str], Bools] = {}

    def __len__(self) -> int:
        return len(self.items)

    def take(self, rows: Ints) -> "Frame":
        return Frame(
            self.items.take(rows),
            OnDemand.taken(self.given, rows),
            OnDemand.taken(self.reasons, rows),
            variables=self.variables,
            favourable=self.favourable,
        )

    def formula_of(self, branch: Branch) -> Node:
        return branch.favourable if self.favourable and branch.favourable is not None else branch.value

    def value(self, name: str) -> NDArray[Any]:
        """With defaults filled in. Unknown is NaN, or "" for text; yes and no are 1 and 0. Read-only."""
        if name not in self._values:
            self._values[name] = self._work_out(self.variables[name])
        return self._values[name]

    def known(self, name: str) -> Bools:
        if name not in self._known:
            plain = not (variable := self.variables[name]).branches and variable.type != "any"
            self._known[name] = self.supplied(name) if plain else is_given(self.value(name))
        return self._known[name]

    def supplied(self, name: str) -> Bools:
        """Where the row itself holds a value, before any default."""
        if name not in self._supplied:
            variable = self.variables[name]
            if not self._has_cells(variable):
                self._supplied[name] = np.zeros(len(self), dtype=bool)
            else:
                own = variable.type == "any" or name not in self.given
                self._supplied[name] = self.items.given(name) if own else is_given(self._cells(variable))
        return self._supplied[name]

    def from_catalog(self, name: str) -> Bools:
        return from_catalog(self.items, name)

    def matches(self, name: str, options: tuple[str, ...]) -> Floats:
        """Whether a text is one of `options`: 1, 0, or NaN where it is empty."""
        users_own = self.variables[name].type == "any"
        found = np.zeros(len(self), dtype=bool)
        known = self.supplied(name) if users_own else self.known(name)
        for option in options if np.count_nonzero(known) else ():
            if (name, option) not in self._matches:
                self._matches[name, option] = self._is(self.variables[name], option)
            found |= self._matches[name, option]
        return found.astype(float) if known.all() else np.where(known, found, np.nan)

    def _is(self, variable: Variable, option: str) -> Bools:
        name = variable.name
        if variable.type == "any":
            return _reads_as(self.items.text(name), option)
        if variable.origin == "input" and name not in self.given and self.supplied(name).all():
            return self.items.is_one_of(name, option)
        return self.value(name) == option

    def truth(self, condition: Node) -> tuple[Bools, Bools]:
        """Where it holds, and where it does not. It is unknown in the other rows."""
        if (known := self._truths.get(id(condition))) is None:
            value = compute(condition, self)
            # The node is kept, so that its id stays its own.
            known = self._truths[id(condition)] = condition, value == 1, value == 0
        return known[1:]

    def branches_taken(self, variable: Variable, rows: Bools) -> Iterator[tuple[Branch, Bools, Bools]]:
        """Each branch in turn, with the rows that test its condition and those for which it holds."""
        for branch in variable.branches:
            if not np.count_nonzero(rows):
                return
            if branch.condition is None:
                yield branch, rows, rows
                return
            yes, no = self.truth(branch.condition)
            yield branch, rows, rows & yes
            rows = rows & no

    def _has_cells(self, variable: Variable) -> bool:
        return variable.name in self.given or (variable.origin == "input" and self.items.has(variable.name))

    def _cells(self, variable: Variable) -> NDArray[Any]:
        is_text = variable.type == "text"
        if variable.name in self.given:
            cells = self.given[variable.name]
            return cells if is_text else finite(np.asarray(cells, dtype=float))
        if variable.origin == "input":
            return self.items.text(variable.name) if is_text else self.items.number(variable.name)
        return repeated("", len(self)) if is_text else np.full(len(self), np.nan)

    def _work_out(self, variable: Variable) -> NDArray[Any]:
        value = self._cells(variable)
        if not variable.branches:
            return value
        open_rows = ~is_given(value) if self._has_cells(variable) else np.ones(len(self), dtype=bool)
        for limit in variable.limits:
            open_rows &= self.truth(limit.condition)[1]
        for branch, _, taking in self.branches_taken(variable, open_rows):
            if taking.all():
                value = compute(self.formula_of(branch), self)
            elif np.count_nonzero(taking):
                value = np.where(taking, compute(self.formula_of(branch), self), value)
        return value


def _reads_as(cells: Texts, option: str) -> Bools:
    """A user's column is free text, so case does not count, and "yes", "true" and "da" are one answer."""
    alike = {cell: _plain(cell) == _plain(option) for cell in set(cells)}
    return np.fromiter(map(alike.__getitem__, cells), dtype=bool, count=len(cells))


def _plain(cell: object) -> object:
    try:
        return parse_value(_YES_OR_NO, cell)
    except ValueError:
        return str(cell).strip().casefold()
