"""A check as a checker reads it: given values, steps, inequality. For the PDF, the page and `explain`."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from sccverify.faults.trace import CurrentStep
from sccverify.messages import Message, translate
from sccverify.packs.expressions.syntax import Name, Node, Number, names_in, parse
from sccverify.report import figures
from sccverify.report.notation import Notation, Unlettered, printed_width
from sccverify.report.quantities import choice_label, meaning_of
from sccverify.report.simplifying import functions_in, simplified_trees, with_functions_named
from sccverify.rows import Row
from sccverify.rulebook import Step, Worked
from sccverify.rulebook.variables.duties import DEVICE_PREFIX

_GIVEN_DIGITS = 6
_FIGURES_IN_A_LINE = 72
_WRITTEN_OUT_FROM = 1e-4
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_ORIGINS = ("duty", "input", "catalog", "default", "derived")
# A demand or a capacity that is a formula has no symbol of its own, so it takes its quantity's letter.
_LETTERS = {
    **dict.fromkeys(("A", "kA"), "I"),
    **dict.fromkeys(("V", "kV"), "U"),
    **dict.fromkeys(("N", "kN"), "F"),
    **dict.fromkeys(("s", "ms"), "t"),
    **dict.fromkeys(("m", "mm"), "l"),
    **{"MPa": "σ", "mm²": "S", "MVA": "S", "°C": "θ", "Ω": "Z", "kA²·s": "W", "A²·s": "W"},
}


class Quantity(NamedTuple):
    """One line of a calculation, ready to print. A value that was read has no formula."""

    meaning: str
    symbol: str
    value: str
    unit: str = ""
    origin: str = ""
    formula: str = ""
    numbers: str = ""

    @property
    def amount(self) -> str:
        return figures.with_unit(self.value, self.unit)

    @property
    def long(self) -> bool:
        """Whether the numbers should start a line of their own."""
        return printed_width(f"{self.symbol} = {self.formula} = {self.numbers}") > _FIGURES_IN_A_LINE


class Calculation(NamedTuple):
    given: list[Quantity]
    # Texts and flags that chose a formula or a constant, such as the material.
    conditions: list[Quantity]
    steps: list[Quantity]
    # Both are empty in a derivation that ends in no verdict.
    inequality: str = ""
    inequality_numbers: str = ""
    assumptions: tuple[str, ...] = ()
    # Of the functions in the steps that have no closed form.
    definitions: tuple[str, ...] = ()


class Calculator:
    """Sets the calculations of one document. What an earlier one worked out is only referred to."""

    def __init__(self, notation: Notation) -> None:
        self._notation = notation
        self._language = notation.language
        self._meanings: dict[tuple[str, str], str] = {}
        self._worked_in: dict[object, str] = {}

    def of_check(self, check: Row, worked: Worked, number: str = "") -> Calculation:
        """The calculation of a check. Those with a `number` refer to each other; one without stands alone."""
        notation, steps = self._notation, {step.symbol: step for step in worked.steps}
        trees, (demand, capacity) = simplified_trees(worked)
        lines: dict[str, Quantity] = {}
        definitions: dict[str, None] = {}

        # The fault type and the kind have no step: the heading of a check names them.
        def symbol_of(name: str) -> str:
            return (steps[name].notation if name in steps else "") or Unlettered(check.get(name) or name)

        def figure_of(name: str) -> str:
            return self._figure(steps[name]) if name in steps else symbol_of(name)

        def add(name: str, tree: Node | None, line: Quantity, step: Step | None) -> None:
            """Add a line to `lines`, after the lines of all that it is computed from."""
            function = "f_" + re.sub(r"[\W_]", "", symbol_of(name) if step else letter)
            if tree and not isinstance(tree, Number):
                shown = with_functions_named(tree, function)
                numbers = notation.with_numbers(shown, figure_of)
                formula = notation.with_symbols(shown, symbol_of)
                line = line._replace(
                    formula=formula, numbers="" if numbers in (line.value, formula) else numbers
                )
            operands = list(names_in(tree)) if tree else []
            key = (line.symbol, line.formula, line.numbers, line.value)
            if step and line.formula and (earlier := self._earlier(key, number)):
                origin = ", ".join(filter(None, (self._origin(step, computed=True), earlier)))
                lines[name] = line._replace(formula="", numbers="", origin=origin)
                return
            for operand in operands:
                add_step(operand)
            for call in functions_in(tree) if tree else ():
                earlier = self._earlier((call.equation, function), number)
                known = notation.symbol(function) + f": {earlier}"
                definitions[known if earlier else notation.definition(function, call, symbol_of)] = None
            lines[name] = line._replace(origin=self._origin(step, computed=bool(line.formula)))

        def add_step(name: str) -> None:
            if name not in lines and name in trees:
                step = steps[name]
                line = self._line(self._meaning(step), symbol_of(name), self._figure(step), step.unit)
                add(name, trees[name], line, step)

        def place(name: str) -> int:
            return _ORIGINS.index(steps[name].origin if name in steps else "derived")

        values, unit = figures.pair(check["demand"], check["capacity"], self._language), check["unit"] or ""
        letter = _LETTERS.get(unit, "X")
        sides = (
            (demand, Message("{letter}_dem", letter=letter), Message("Demand")),
            (capacity, Message("{letter}_adm", letter=letter), Message("Capacity")),
        )
        symbols = []
        for (tree, symbol, meaning), value in zip(sides, values, strict=True):
            if isinstance(tree, Name):
                add_step(tree.name)
            else:
                add(symbol, tree, self._line(meaning, symbol, value, unit), None)
            symbols.append(lines[tree.name if isinstance(tree, Name) else symbol].symbol)
        known = figures.known(check["demand"]) and figures.known(check["capacity"])
        sign = " > " if known and check["demand"] > check["capacity"] else " ≤ "
        return Calculation(
            [lines[name] for name in sorted(lines, key=place) if not lines[name].formula],
            self._conditions(step for name, step in steps.items() if name not in lines),
            [line for line in lines.values() if line.formula],
            symbols[0] + sign + symbols[1],
            sign.join(figures.with_unit(value, unit) for value in values) if known else "",
            tuple(step.assumption for step in worked.steps if step.assumption),
            tuple(definitions),
        )

    def of_currents(self, steps: Sequence[CurrentStep]) -> Calculation:
        """The derivation of a bus's currents. Complex figures are too wide for the table of given values."""
        lines = [self.of_current(step) for step in steps]
        given = [line for line in lines if not line.formula and "j" not in line.value]
        return Calculation(list(dict.fromkeys(given)), [], [line for line in lines if line not in given])

    def of_current(self, step: CurrentStep) -> Quantity:
        notation = self._notation
        line = self._line(step.meaning, step.symbol, self._number(step.value, step.unit), step.unit)
        if not step.formula:
            return line
        tree, operands = parse(step.formula), step.operands
        formula = notation.with_symbols(
            tree, lambda name: operands[name].symbol if name in operands else Unlettered(name)
        )
        numbers = notation.with_numbers(
            tree, lambda name: self._number(*operands[name][1:]) if name in operands else name
        )
        return line._replace(formula=formula, numbers="" if numbers == line.value else numbers)

    def _line(self, meaning: str, symbol: str, value: str, unit: str) -> Quantity:
        return Quantity(self._sentence(meaning), self._notation.symbol(symbol), value, unit)

    def _earlier(self, key: object, number: str) -> str:
        """Where an earlier calculation has this; the first to ask becomes that place."""
        first = self._worked_in.setdefault(key, number) if number else number
        return "" if first == number else translate(Message("see {number}", number=first), self._language)

    def _conditions(self, steps: Iterable[Step]) -> list[Quantity]:
        return [
            Quantity(self._meaning(step), "", self._figure(step))
            for step in steps
            if isinstance(step.value, str) and step.origin in ("input", "catalog")
            # The others are the program's own findings, not the user's words.
            if step.notation and not (step.source and step.value == "no")
        ]

    def _figure(self, step: Step) -> str:
        if isinstance(step.value, str):
            return translate(choice_label(step.value), self._language)
        read = step.tree is None and step.origin in ("input", "catalog")
        return self._number(step.value, step.unit, read)

    def _number(self, value: float | complex, unit: str, read: bool = False) -> str:
        if isinstance(value, complex):
            return figures.phasor(value, self._language)
        # What follows from κ hangs on how far it is below 2, so such factors get a fifth digit.
        digits = _GIVEN_DIGITS if read else 5 if not unit and 1.5 < value < 2 else 4
        if 0 < abs(value) < _WRITTEN_OUT_FROM:
            mantissa, _, exponent = f"{value:.{digits - 1}e}".partition("e-")
            power = exponent.lstrip("0").translate(_RAISED)
            return f"{figures.number(float(mantissa), self._language, digits=digits)}·10⁻{power}"
        return figures.number(value, self._language, digits=digits) if figures.known(value) else "?"

    def _origin(self, step: Step | None, computed: bool) -> str:
        if step is None:
            origin = "" if computed else figures.origin_label("derived")
        elif step.assumption or step.origin == "default":
            origin = figures.origin_label("default")
        elif computed:
            return ""
        elif not (isinstance(step.value, str) or figures.known(step.value)):
            origin = Message("missing")
        elif step.symbol.startswith(DEVICE_PREFIX):
            return ""  # its meaning names the device, whose figure may be given or from the catalog
        elif step.source and step.origin == "input":
            origin = Message("from {element}", element=step.source)
        else:
            origin = figures.origin_label(step.origin)
        return translate(origin, self._language)

    def _meaning(self, step: Step) -> str:
        if (key := (step.symbol, step.origin)) not in self._meanings:
            computed = step.origin in ("duty", "derived")
            self._meanings[key] = (
                self._sentence(step.meaning)
                if computed
                else meaning_of(step.symbol, step.meaning, self._language)
            )
        return self._meanings[key]

    def _sentence(self, text: str) -> str:
        return figures.capitalised(translate(text, self._language))
