"""From the `fields` and `variables` of packs to checked variables, with their defaults and formulas."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache, partial, reduce
from graphlib import CycleError, TopologicalSorter
from inspect import signature
from typing import Any

from sccverify.messages import Message
from sccverify.packs import USER_PREFIX, Caution, Entry, FieldSpec, Packs, unit_of
from sccverify.packs.declarations import field_entries
from sccverify.packs.expressions.checker import Checker, Signature
from sccverify.packs.expressions.syntax import (
    Binary,
    ExpressionError,
    Functions,
    Matches,
    Name,
    Node,
    Number,
    Physics,
    Text,
    printed,
)
from sccverify.packs.expressions.units import parse_unit
from sccverify.rulebook.variables.duties import DEVICE_KINDS, DEVICE_PREFIX
from sccverify.rulebook.variables.model import FIELDS, OF_DEVICE, Branch, Variable, Variables
from sccverify.withstand.named import named_functions

_VARIABLE_KEYS = ("title", "symbol", "unit", "type", "formula", "empirical", "limits", "warnings", "if_fails")
_BRANCH_KEYS = ("value", "when", "kinds", "assumption", "favourable", "fill_in", "empirical", "note")
_TABLE_KEYS = ("by", "values", "up_to")
_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]{0,59}")
_PLACEHOLDER = re.compile(r"\{(\w+)\}")
_KEYWORDS = ("and", "or", "not", "in", "true", "false", "pi")
# These are used up before any rule runs.
_NOT_FOR_RULES = ("in_service", "element_table", "tk_s", "tmin_s", "confirmed")
# Evaluation recurses along a chain of variables.
_LONGEST_CHAIN = 60
# Stands in for an expression that was refused, so that the faults of the other keys are found too.
REFUSED = Number(0)


class ExpressionReader:
    """Reads the expressions of an entry, and checks them against the variables."""

    def __init__(self, variables: Variables) -> None:
        self.variables = variables

    def condition(self, entry: Entry, key: str = "when", *, empirical: bool = False) -> Node | None:
        return self._read(entry, key, self._checker(empirical).condition)

    def quantity(
        self, entry: Entry, key: str, unit: str | None, subject: str, *, empirical: bool = False
    ) -> Node | None:
        check = partial(
            self._checker(empirical).in_unit, unit_text=None if empirical else unit, subject=subject
        )
        return self._read(entry, key, check)

    def cautions(
        self, entry: Entry, key: str, text_key: str, *, empirical: bool = False
    ) -> tuple[Caution, ...]:
        required = {"when": "the condition under which it holds", text_key: "a sentence for the report"}
        found = []
        for part in entry.one_or_more(key):
            part.allow_only(required)
            part.require(required)
            condition = self.condition(part, empirical=empirical) or REFUSED
            found.append(Caution(condition, part.wording(text_key, self.variables)))
        return tuple(found)

    def _checker(self, empirical: bool) -> Checker:
        return Checker(self.variables.signature, units=not empirical)

    def _read(self, entry: Entry, key: str, check: Callable[[Node], None]) -> Node | None:
        return entry.expression(key, self.variables.__getitem__, check, _functions())


def read_unit(entry: Entry) -> str | None:
    """Empty for a ratio; None if it is absent or refused."""
    unit = entry.text("unit")
    try:
        parse_unit(unit)
    except ExpressionError as error:
        entry.refuse(f"unit: {error}", "unit")
        return None
    return {"1": "", "percent": "%"}.get(unit, unit or None)


def read_variables(earlier: Variables, packs: Packs, roots: Sequence[Entry]) -> Variables:
    """Every name is declared before any formula is read, so that their order does not matter."""
    variables = Variables(earlier)
    of_fields = list(field_entries([root.reporting_to([]) for root in roots], packs.kinds))
    of_fields = [
        (entry.reporting_to(roots[0].problems), kinds)
        for entry, kinds in of_fields
        if entry.subject in packs.fields
    ]
    _declare_fields(variables, packs, {entry.subject: entry for entry, _ in of_fields})
    declared = [
        entry
        for root in roots
        for written in root.named_parts("variables")
        for entry, title in _variants(written)
        if _declare(variables, entry, title)
    ]
    reader = _FormulaReader(variables, packs)
    first_use = set(earlier)
    # The branches of an amendment are tried first, so they are read last.
    for entry, kinds in sorted(of_fields, key=lambda pair: "title" not in pair[0].cells):
        declares = entry.subject not in first_use and entry.steps[0] == "fields"
        first_use.add(entry.subject)
        reader.add_defaults(entry, () if declares else kinds)
    for entry in declared:
        reader.add_formula(entry)
    _refuse_circles(variables, [*declared, *(entry for entry, _ in of_fields if "default" in entry.cells)])
    return variables


@cache
def _functions() -> Functions:
    return {
        function.__name__: Physics(function, tuple(signature(function).parameters), (), equation)
        for function, equation in named_functions().items()
    }


def _declare_fields(variables: Variables, packs: Packs, entries: Mapping[str, Entry]) -> None:
    for name, spec in packs.fields.items():
        if name in _NOT_FOR_RULES:
            if name in entries and "default" in entries[name].cells:
                entries[name].refuse(
                    "a pack cannot give this field a default. Give it in the study.", "default"
                )
        elif name in variables and not variables[name].is_field and name in entries:
            entries[name].refuse("a variable has this name already. Choose another.")
        else:
            of_field = _of_field(spec._replace(choices=tuple(packs.kinds)) if name == "kind" else spec)
            before = variables.get(name, of_field)
            variables[name] = of_field._replace(branches=before.branches, warnings=before.warnings)
            if name == "kind" or not set(DEVICE_KINDS).isdisjoint(spec.kinds):
                variables[DEVICE_PREFIX + name] = _of_device(of_field)


def _of_device(field: Variable) -> Variable:
    """The same field of the device in `protected_by`, as it was given: no default stands in for it."""
    return field._replace(
        name=DEVICE_PREFIX + field.name,
        meaning=Message("{title} (protecting device)", title=field.meaning),
        choices=DEVICE_KINDS if field.name == "kind" else field.choices,
        kinds=(),
        symbol=field.symbol + (",d" if "_" in field.symbol else "_d") if field.symbol else "",
        group=OF_DEVICE,
    )


def _of_field(spec: FieldSpec) -> Variable:
    type = Signature.of_field(spec).type
    return Variable(
        spec.name,
        spec.unit,
        spec.meaning,
        "input",
        type,
        spec.choices,
        kinds=spec.kinds,
        symbol=spec.symbol,
        group=FIELDS,
    )


def _variants(entry: Entry) -> Iterator[tuple[Entry, str]]:
    """The variable with its title; with `for_each`, once for each word that stands for the placeholder."""
    title = entry.wording("title")
    if not (for_each := entry.part("for_each")):
        yield entry, title
        return
    if len(for_each.cells) != 1 or not (words := for_each.part(placeholder := next(iter(for_each.cells)))):
        entry.refuse(
            "for_each has one placeholder, as in {state: {cold: in winter, hot: in summer}}.", "for_each"
        )
        return
    for word, cell in words.cells.items():
        # A word may bring further placeholders, as in cold: {title: in winter, i: c}.
        more = words.part(word) if isinstance(cell, dict) and "en" not in cell else None
        texts = {key: more.text(key) for key in more.cells if key != "title"} if more else {}
        name, cells = _substituted([entry.subject, entry.cells], {placeholder: word, **texts})
        variant = more.wording("title") if more else words.wording(word)
        whole = Message("{title} ({variant})", title=title, variant=variant) if variant else title
        yield replace(entry, subject=name, cells=cells), whole


def _substituted(cell: Any, words: Mapping[str, str]) -> Any:
    if isinstance(cell, dict):
        return {key: _substituted(inner, words) for key, inner in cell.items()}
    if isinstance(cell, list):
        return [_substituted(inner, words) for inner in cell]
    return (
        _PLACEHOLDER.sub(lambda found: words.get(found[1], found[0]), cell) if isinstance(cell, str) else cell
    )


def _declare(variables: Variables, entry: Entry, title: str) -> bool:
    name = entry.subject
    entry.allow_only((*_VARIABLE_KEYS, "for_each", "replace", "note"))
    entry.require({"title": "what it is, in a few words", "formula": "the expression for its value"})
    type = entry.word("type", ("number", "flag")) or "number"
    unit = read_unit(entry) if "unit" in entry.cells else unit_of(name) if type == "number" else ""
    before = variables.get(name)
    if not _NAME.fullmatch(name) or name in _KEYWORDS or name.startswith(USER_PREFIX):
        entry.refuse(
            f"a variable's name is letters, digits and underscores, and neither starts with {USER_PREFIX} "
            f"nor is one of {', '.join(_KEYWORDS)}."
        )
    elif before and before.origin != "derived":
        entry.refuse("a field or a current has this name already. Choose another.")
    elif before and not entry.flag("replace"):
        entry.refuse(
            f"this variable exists already ({before.meaning}). Choose another name, "
            "or say replace: true to change it in every rule that uses it."
        )
    elif before and (before.type, before.unit) != (type, unit):
        entry.refuse(
            f"a replacement keeps the type ({before.type}) and the unit ({before.unit or 1}).", "unit"
        )
    else:
        group = entry.file.root([]).text("name") or entry.file.path.stem.replace("_", " ").capitalize()
        variables[name] = Variable(name, unit, title, "derived", type, symbol=entry.symbol(), group=group)
        return True
    return False


class _FormulaReader(ExpressionReader):
    def __init__(self, variables: Variables, packs: Packs) -> None:
        super().__init__(variables)
        self._packs = packs

    def add_defaults(self, entry: Entry, kinds: tuple[str, ...]) -> None:
        if entry.subject in _NOT_FOR_RULES:
            return
        variable = self.variables[entry.subject]
        of_kinds = Matches("kind", kinds) if kinds else None
        branches = [
            branch._replace(
                condition=_all_of(of_kinds, branch.condition), assumption=_assumption(variable, branch)
            )
            for branch in self._branches(entry, "default", variable)
        ]
        warnings = [
            Caution(_all_of(of_kinds, condition) or condition, message)
            for condition, message in self.cautions(entry, "warnings", "text")
        ]
        self.variables[variable.name] = variable._replace(
            branches=(*branches, *variable.branches), warnings=(*variable.warnings, *warnings)
        )

    def add_formula(self, entry: Entry) -> None:
        variable, empirical = self.variables[entry.subject], entry.flag("empirical")
        self.variables[variable.name] = variable._replace(
            branches=tuple(self._branches(entry, "formula", variable)),
            limits=self.cautions(entry, "limits", "reason", empirical=empirical),
            warnings=self.cautions(entry, "warnings", "text", empirical=empirical),
            if_fails=self.cautions(entry, "if_fails", "text", empirical=empirical),
        )

    def _branches(self, entry: Entry, key: str, variable: Variable) -> Iterator[Branch]:
        for branch in entry.one_or_more(key, "value"):
            branch.allow_only((*_BRANCH_KEYS, *_TABLE_KEYS))
            empirical = branch.flag("empirical", entry.flag("empirical"))
            kinds = branch.words("kinds", self._packs.kinds)
            when = _all_of(
                Matches("kind", kinds) if kinds else None, self.condition(branch, empirical=empirical)
            )
            favourable = self._value(branch, "favourable", variable, empirical)
            fill_in = branch.words("fill_in", self.variables)
            for cells, cell, condition in self._table(branch):
                value = self._value(cells, cell, variable, empirical) or REFUSED
                shown = {"value": value.value} if isinstance(value, Number | Text) else {}
                assumption = branch.wording("assumption", self.variables, **shown) or None
                unproven = favourable is not None and not entry.built_in
                yield Branch(value, _all_of(when, condition), assumption, favourable, fill_in, unproven)

    def _table(self, branch: Entry) -> Iterator[tuple[Entry, str, Node | None]]:
        """Where each value of a branch stands, and its condition. Without `by` there is one."""
        if branch.cells.keys().isdisjoint(_TABLE_KEYS):
            branch.require({"value": "an expression, or a table with by and values"})
            yield branch, "value", None
            return
        key = "up_to" if "up_to" in branch.cells else "values"
        branch.require({"by": "the variable that chooses the value", key: "a value for each, as in {cu: 56}"})
        by, table = branch.word("by", self.variables), branch.part(key)
        if not by or not table:
            return
        if self.variables[by].type != ("number" if key == "up_to" else "text"):
            branch.refuse("a table by a text has values, and one by a number has up_to.", "by")
            return
        table.require(dict.fromkeys(table.cells, "its value"))
        if key == "values":
            table.allow_only(self.variables[by].choices or table.cells)
            yield from ((table, word, Matches(by, (word,))) for word in table.cells)
            return
        ends = replace(table, cells={end: end for end in table.cells})
        for end, cell in sorted((ends.number(cell) or 0.0, cell) for cell in table.cells):
            yield table, cell, Binary("<=", Name(by), Number(end))

    def _value(self, entry: Entry, key: str, variable: Variable, empirical: bool) -> Node | None:
        if variable.type == "flag":
            return self.condition(entry, key, empirical=empirical)
        if variable.type == "number":
            return self.quantity(entry, key, variable.unit, variable.name, empirical=empirical)
        word = entry.word(key, variable.choices) if variable.choices else entry.text(key)
        return Text(word) if word else None


def _assumption(field: Variable, branch: Branch) -> str:
    """No default is silent."""
    return branch.assumption or Message(
        "{field} is not given, and is taken as {value}.", field=field.name, value=printed(branch.value)
    )


def _all_of(*conditions: Node | None) -> Node | None:
    present = [condition for condition in conditions if condition]
    return reduce(partial(Binary, "and"), present) if present else None


def _refuse_circles(variables: Variables, entries: Sequence[Entry]) -> None:
    if not entries:
        return
    by_name = {entry.subject: entry for entry in entries}
    needs = {name: set(variable.needs()) for name, variable in variables.items()}
    depth: dict[str, int] = {}
    try:
        for name in TopologicalSorter(needs).static_order():
            depth[name] = 1 + max((depth[other] for other in needs.get(name, ())), default=0)
    except CycleError as error:
        circle = error.args[1][::-1]
        entry = next((by_name[name] for name in circle if name in by_name), entries[0])
        entry.refuse(f"it depends on itself: {' needs '.join(circle)}. Break the circle.")
    if too_deep := [name for name, length in depth.items() if length > _LONGEST_CHAIN]:
        by_name.get(too_deep[0], entries[0]).refuse(
            f"it ends a chain of more than {_LONGEST_CHAIN} variables. Join some of them."
        )
