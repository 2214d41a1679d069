"""What a table of elements adds to an admittance matrix."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

import numpy as np

from sccverify.arrays import Bools, Complexes, Floats, Ints

# Rows that are out of service or lack data hold NaN. They are picked out by masks, after the arithmetic.
with_gaps = np.errstate(divide="ignore", invalid="ignore")

Purpose = Literal["initial", "negative", "peak", "dc", "without_motors"]


class Variant(NamedTuple):
    """One form of the positive- or negative-sequence network, by the current that it is to give."""

    purpose: Purpose = "initial"
    reactance_scale: float = 1.0

    def scaled(self, impedance: Complexes) -> Complexes:
        if self.reactance_scale == 1:
            return impedance
        return impedance.real + (1j * self.reactance_scale) * impedance.imag


@dataclass(frozen=True)
class Stamp:
    """One entry for each row of the table, with k terminals each."""

    buses: Ints  # (rows, k)
    admittance: Complexes  # (rows, k, k), in siemens
    joined: Bools  # (rows, k): the terminals that carry current in this sequence
    anchored: Bools  # a source or, in the zero sequence, a path to earth
    gaps: Mapping[str, Bools] = field(default_factory=dict)  # the rows, or terminals, that lack each field
    inside_unit: Complexes | None = None  # the admittance for a fault inside the element's own unit
    # By the field that would settle it, the terminals (rows, k) that may lead to earth but are left open.
    may_earth: Mapping[str, Bools] = field(default_factory=dict)
    apart: Bools | None = None  # the joined terminals that lead to earth by themselves, and to no other

    @property
    def linked(self) -> Bools:
        """The terminals between which current passes."""
        return self.joined if self.apart is None else self.joined & ~self.apart


def same_stamps(first: Mapping[str, Stamp], second: Mapping[str, Stamp]) -> bool:
    """In every part, to the last bit."""
    return _same(first, second)


def _same(first: Any, second: Any) -> bool:
    if first is second or type(first) is not type(second):
        return first is second
    if isinstance(first, np.ndarray):
        return first.shape == second.shape and first.tobytes() == second.tobytes()
    if isinstance(first, Stamp):
        return _same(vars(first), vars(second))
    return list(first) == list(second) and all(_same(first[key], second[key]) for key in first)


def series_admittance(impedance: Complexes, ratio: Floats | float = 1.0) -> Complexes:
    """An impedance at the second terminal, behind an ideal transformer of `ratio`:1."""
    admittance = 1 / impedance
    blocks = np.empty((len(impedance), 2, 2), dtype=complex)
    blocks[:, 0, 0] = admittance * ratio**-2
    blocks[:, 0, 1] = blocks[:, 1, 0] = admittance * (-1 / ratio)
    blocks[:, 1, 1] = admittance
    return blocks


def at_each_terminal(rows: Bools, terminals: int) -> Bools:
    return np.repeat(rows[:, None], terminals, axis=1)


def complex_of(real: Floats | float, imaginary: Floats) -> Complexes:
    return np.add(real, 1j * imaginary)


def rx_ratio(impedance: Complexes) -> Floats:
    return impedance.real / impedance.imag
