"""The x of every bus and bay: a linear programme that keeps wires straight and bars short.

Every constraint is a difference of two unknowns, so the solution lies on the grid.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from highspy import Highs

from sccverify.report.diagram.parts import (
    ABOVE,
    BAY_GAP,
    BELOW,
    BUS_GAP,
    GRID,
    Bay,
    Layout,
    Node,
    Pin,
    on_grid,
)

# Costs of a unit of length. Rows are drawn together weakly, so that loose parts do not drift apart.
_COUPLER = 6.0
_SIDESTEP = 4.0
_STEP_AT_A_BAR = 1.5
_BAR = 1.0
_LOOP = 0.3
_DRIFT = 0.01

Unknown = Bay | tuple[Node, str] | str


class _Gap(NamedTuple):
    """`right` is at least `least` to the right of `left`; each unit between them costs `cost`."""

    left: Unknown
    right: Unknown
    least: int
    cost: float = 0


def least_width(layout: Layout) -> int:
    reached: dict[Unknown, int] = {"left edge": 0}
    for gap in _gaps(layout):
        reached[gap.right] = max(reached.get(gap.right, 0), reached[gap.left] + gap.least)
    return reached["right edge"]


def place(layout: Layout, most_width: int) -> None:
    """Sets the coordinates, from x = 0. The layout is wider than `most_width` only where it has to be."""
    gaps = _gaps(layout)
    gaps.append(_Gap("right edge", "left edge", -max(most_width // GRID * GRID, least_width(layout))))
    for number, (pins, cost) in enumerate(_wishes(layout)):
        # Two further unknowns enclose the pins; the distance between them is paid for.
        low, high = f"low {number}", f"high {number}"
        gaps.append(_Gap(low, high, 0, cost))
        for pin in pins:
            gaps += [_Gap(low, pin.bay, -pin.offset), _Gap(pin.bay, high, pin.offset)]
    x = _solve(gaps)
    start = min(x[row[0], "left"] for row in layout.rows)
    for node in layout.nodes():
        node.left, node.right = x[node, "left"] - start, x[node, "right"] - start
        for bay in node.bays[ABOVE] + node.bays[BELOW]:
            bay.x = x[bay] - start


def _wishes(layout: Layout) -> Iterator[tuple[list[Pin], float]]:
    """Pins that are best one above the other, and what each unit between them costs."""
    for wire in layout.wires:
        yield [wire.start, wire.end], _LOOP if wire.loops_back else _SIDESTEP
    for node in layout.nodes():
        if node.bus and all(len(bays) == 1 for bays in node.bays.values()):
            yield [Pin(node, side, bays[0]) for side, bays in node.bays.items()], _STEP_AT_A_BAR


def _gaps(layout: Layout) -> list[_Gap]:
    """The constraints, from left to right in each row, so that `least_width` needs only one pass."""
    gaps = []
    for row in layout.rows:
        gaps.append(_Gap("left edge", (row[0], "left"), 0, _DRIFT))
        gaps += _gaps_within(row[0])
        for node, following in pairwise(row):
            gaps += [_gap_between(node, following), *_gaps_within(following)]
        gaps.append(_Gap((row[-1], "right"), "right edge", 0))
    return gaps


def _gap_between(node: Node, following: Node) -> _Gap:
    if node.coupler:
        least, cost = on_grid(max(node.coupler.label.width, BUS_GAP) + 3 * BAY_GAP), _COUPLER
    else:
        least, cost = BUS_GAP if node.bus or following.bus else 2 * GRID, _DRIFT
    return _Gap((node, "right"), (following, "left"), least, cost)


def _gaps_within(node: Node) -> list[_Gap]:
    left, right = (node, "left"), (node, "right")
    if node.bus is None:
        passage = node.bays[ABOVE][0]
        return [_Gap(left, passage, 0, _BAR), _Gap(passage, right, 0, _BAR)]
    gaps = [_Gap(left, right, on_grid(node.label.width), _BAR)]
    for side in (ABOVE, BELOW):
        previous: Unknown = left
        taken = node.label.width if side == ABOVE else 0
        for bay in node.bays[side]:
            gaps.append(_Gap(previous, bay, on_grid(taken + BAY_GAP + bay.extent(-1))))
            previous, taken = bay, bay.right
        gaps.append(_Gap(previous, right, on_grid(taken)))
    return gaps


def _solve(gaps: list[_Gap]) -> dict[Unknown, int]:
    unknowns = dict.fromkeys(end for gap in gaps for end in (gap.left, gap.right))
    columns = {unknown: column for column, unknown in enumerate(unknowns)}
    ends = np.array([columns[end] for gap in gaps for end in (gap.left, gap.right)])
    signs, leasts = np.tile([-1.0, 1.0], len(gaps)), np.array([gap.least / GRID for gap in gaps])
    costs = np.bincount(ends, signs * np.repeat([gap.cost for gap in gaps], 2)).astype(float)
    # SciPy has this solver too, but takes longer to import than a small study takes to verify.
    solver = Highs()  # type: ignore[no-untyped-call]
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("solver", "simplex")
    solver.addVars(len(columns), np.zeros(len(columns)), np.full(len(columns), np.inf))
    solver.changeColsCost(len(columns), np.arange(len(columns)), costs)
    starts = np.arange(0, len(ends), 2)
    solver.addRows(len(gaps), leasts, np.full(len(gaps), np.inf), len(ends), starts, ends, signs)
    solver.run()
    places = solver.getSolution().col_value
    return {unknown: GRID * round(place) for unknown, place in zip(columns, places, strict=True)}
