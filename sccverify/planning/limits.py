"""The size at which a plant first brings an item into trouble, for many buses at once."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from sccverify.arrays import Floats, Ints
from sccverify.planning.judge import NONE

# Sizes are searched between these shares of the bus's short-circuit power.
LEAST_SHARE, GREATEST_SHARE = 2.0**-20, 2.0**7
PRECISION = 1.004
_DIGITS = 4


class Trouble(NamedTuple):
    """For each size tried: the item that fares worst, or NONE if all hold; its rule and its verdict."""

    item: Ints
    rule: Ints
    verdict: Ints

    @classmethod
    def none(cls, count: int) -> "Trouble":
        return cls(*np.full((3, count), NONE))

    def put(self, places: Ints, other: "Trouble", theirs: Ints | slice = slice(None)) -> None:
        for own, new in zip(self, other, strict=True):
            own[places] = new[theirs]


class Limits(NamedTuple):
    """By bus: the two sizes between which its limit lies."""

    holds: Floats  # the greatest that was tried with no trouble, or 0
    fails: Floats  # the least that brings trouble; infinite if none does
    trouble: Trouble  # at `fails`

    @classmethod
    def unknown(cls, count: int) -> "Limits":
        return cls(np.zeros(count), np.full(count, np.inf), Trouble.none(count))

    def put(self, places: Ints, other: "Limits") -> None:
        self.holds[places], self.fails[places] = other.holds, other.fails
        self.trouble.put(places, other.trouble)


# From positions among the buses, which may repeat, and a size for each.
TrySizes = Callable[[Ints, Floats], Trouble]


def first_limits(
    try_sizes: TrySizes, level_mva: Floats, start_mva: Floats, step: float, at_once: int
) -> Limits:
    """Climb from `start_mva` by factors of `step`, then narrow in. `at_once` sizes make a cheap round."""
    found = Limits.unknown(len(level_mva))
    least, greatest = rounded(level_mva * LEAST_SHARE), rounded(level_mva * GREATEST_SHARE)
    waiting = np.arange(len(level_mva))
    while len(waiting):
        count = int(np.clip(at_once // len(waiting), 1, 12))
        holds, fails, rungs = found.holds[waiting, None], found.fails[waiting, None], np.arange(count)
        upward = np.where(holds > 0, holds * step, start_mva[waiting, None]) * step**rungs
        lower = np.where(holds > 0, holds, 1.0)
        between = lower * (fails / lower) ** ((rungs + 1) / (count + 1))
        sizes = np.where(
            np.isinf(fails), upward, np.where(holds > 0, between, fails / 4.0 ** (count - rungs))
        )
        _narrow(
            try_sizes, found, waiting, rounded(np.clip(sizes, least[waiting, None], greatest[waiting, None]))
        )
        settled = (
            (found.fails <= found.holds * PRECISION) | (found.holds >= greatest) | (found.fails <= least)
        )
        waiting = np.flatnonzero(~settled)
    return found


def _narrow(try_sizes: TrySizes, found: Limits, subjects: Ints, sizes: Floats) -> None:
    """Try a rising row of sizes for each subject, and move its bounds to the first trouble among them."""
    count = sizes.shape[1]
    trouble = try_sizes(np.repeat(subjects, count), sizes.ravel())
    steady = np.logical_and.accumulate(trouble.item.reshape(sizes.shape) == NONE, axis=1).sum(axis=1)
    rows = np.flatnonzero(steady > 0)
    found.holds[subjects[rows]] = sizes[rows, steady[rows] - 1]
    rows = np.flatnonzero(steady < count)
    found.fails[subjects[rows]] = sizes[rows, steady[rows]]
    found.trouble.put(subjects[rows], trouble, rows * count + steady[rows])


def rounded(mva: Floats) -> Floats:
    """The sizes to four digits, so that each is tried exactly as it will be printed."""
    return np.array([float(f"{size:.{_DIGITS}g}") for size in mva.ravel().tolist()]).reshape(mva.shape)
