"""Currents and voltages of three phases, with their symmetrical components."""

import cmath
import math
from typing import NamedTuple

import numpy as np

from sccverify.arrays import Bools, Complexes, Floats
from sccverify.iec60909.fault_types import phase_values

# What is this much smaller than the quantities that it was computed from is rounding, and has no angle.
_ROUNDING = 1e-10

Polar = dict[str, float | None]


class ThreePhase(NamedTuple):
    """R.m.s. phasors, with phase a of the source at the fault as 0°. What is unknown is NaN."""

    a: complex
    b: complex
    c: complex
    positive: complex
    negative: complex
    zero: complex

    @property
    def phases(self) -> dict[str, complex]:
        return {"a": self.a, "b": self.b, "c": self.c}

    @property
    def sequences(self) -> dict[str, complex]:
        return {"1": self.positive, "2": self.negative, "0": self.zero}

    @property
    def between_phases(self) -> dict[str, complex]:
        return {"ab": self.a - self.b, "bc": self.b - self.c, "ca": self.c - self.a}

    @property
    def largest(self) -> float:
        return float(np.max(np.abs([self.a, self.b, self.c])))

    def as_currents(self) -> dict[str, Polar]:
        return {key: polar(value) for key, value in (self.phases | self.sequences).items()}

    def as_voltages(self) -> dict[str, Polar]:
        return self.as_currents() | {key: polar(value) for key, value in self.between_phases.items()}


def three_phases(
    sequences: Complexes, scale: Floats | float, phases_known: Bools | bool = True
) -> list[ThreePhase]:
    """One record for each column of `sequences` (positive, negative, zero); `scale` is its natural size."""
    phases = np.where(phases_known, np.array(phase_values(*sequences)), np.nan)
    values = np.concatenate([phases, sequences])
    noise = _ROUNDING * np.abs(scale)
    values.real[np.abs(values.real) <= noise] = 0
    values.imag[np.abs(values.imag) <= noise] = 0
    return [ThreePhase(*column) for column in values.T.tolist()]


def polar(value: complex) -> Polar:
    if not cmath.isfinite(value):
        return {"abs": None, "deg": None}
    return {"abs": abs(value), "deg": math.degrees(cmath.phase(value))}
