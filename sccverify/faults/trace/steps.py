"""One step of a traced calculation, and the list that collects them."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from sccverify.faults.duty import Duty
from sccverify.messages import Message
from sccverify.study.elements.element import Formula

_NAME = re.compile(r"[a-z_]\w*")


class Operand(NamedTuple):
    symbol: str
    value: float | complex
    unit: str


class CurrentStep(NamedTuple):
    """One figure. `formula` is empty where it was given, or comes from the solution of the network.

    A formula is written like a rule's, with j = √−1 and a = e^(j120°). `operands` holds its other names.
    """

    symbol: str  # what follows "_" is the subscript
    meaning: Message
    value: float | complex
    unit: str
    fault: str  # empty for a step that serves every fault type
    formula: str
    operands: Mapping[str, Operand]

    @property
    def written(self) -> str:
        """The formula in symbols."""
        return self._with({name: operand.symbol for name, operand in self.operands.items()})

    @property
    def numbers(self) -> str:
        """The formula with its numbers put in."""
        return self._with({name: _number(operand.value) for name, operand in self.operands.items()})

    def _with(self, texts: dict[str, str]) -> str:
        known = {"sqrt": "√", "pi": "π"} | texts
        signs = self.formula.replace(" * ", "·").replace("-", "−")
        return _NAME.sub(lambda name: known.get(name[0], name[0]), signs)


class Steps:
    """Collects steps. A formula names earlier steps, and takes the latest of each name."""

    def __init__(self, bus: int, tmin_s: float) -> None:
        self.buses, self.tmin_s = np.array([bus]), np.array([tmin_s])
        self.fault = ""
        self.listed: list[CurrentStep] = []
        self._named: dict[str, Operand] = {}

    def add(self, name: str, symbol: str, meaning: Message, value: Any, unit: str, formula: str = "") -> None:
        value = np.asarray(value).item()
        names = [name for name in _NAME.findall(formula) if name in self._named]
        operands = {name: self._named[name] for name in names}
        self._named[name] = Operand(symbol, value, unit)
        if not all(np.isfinite(operand.value) for operand in operands.values()):
            formula, operands = "", {}
        if np.isfinite(value):
            self.listed.append(CurrentStep(symbol, meaning, value, unit, self.fault, formula, operands))

    def add_impedance(self, name: str, symbol: str, meaning: Message, ohm: complex, formula: Formula) -> None:
        """Its operands are an element's data, and no steps."""
        operands = {key: Operand(sign, float(value), "") for key, (sign, value) in formula.operands.items()}
        self._named[name] = Operand(symbol, ohm, "Ω")
        self.listed.append(CurrentStep(symbol, meaning, ohm, "Ω", self.fault, formula.text, operands))

    def impedance(self, sequence: str, ohm: Any, formula: str = "") -> None:
        self.add(f"z{sequence}", f"Z_{sequence}", _IMPEDANCES[sequence], ohm, "Ω", formula)

    def current(self, name: str, duty: Duty, formula: str) -> None:
        symbol, meaning = CURRENTS[name]
        self.add(name, symbol, meaning, getattr(duty, f"{name}_ka"), "kA", formula)


_IMPEDANCES = {
    "1": Message("Positive-sequence impedance Z1"),
    "2": Message("Negative-sequence impedance Z2"),
    "0": Message("Zero-sequence impedance Z0"),
}
CURRENTS = {
    "ikss": ('I"_k', Message("Initial symmetrical short-circuit current")),
    "ike": ('I"_kE', Message("Current to earth")),
    "ip": ("i_p", Message("Peak current")),
    "ib": ("I_b", Message("Symmetrical breaking current")),
    "idc": ("i_dc", Message("D.c. component when the contacts part")),
    "ik": ("I_k", Message("Steady-state current")),
}
KAPPA = "1.02 + 0.98 * exp(-3 * rx)"
DC_DECAY = "exp(-2 * pi * f * tmin * rx_dc)"


def _number(value: float | complex) -> str:
    if isinstance(value, complex):
        return f"({value.real:.5g} {'-' if value.imag < 0 else '+'} j{abs(value.imag):.5g})".replace("-", "−")
    return f"(−{-value:.5g})" if value < 0 else f"{value:.5g}"
