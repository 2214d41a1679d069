"""The four verdicts: how a demand and a capacity give one, and the order from best to worst."""

from enum import IntEnum
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sccverify.arrays import Bools, Floats, Ints, Texts

# A demand equal to its capacity holds, whatever the rounding did to either.
ROUNDING = 1e-9


class Verdict(IntEnum):
    """From best to worst."""

    PASS = 0
    MARGINAL = 1
    NOT_VERIFIABLE = 2
    FAIL = 3

    @property
    def key(self) -> str:
        return self.name.lower()


VERDICT_KEYS: Texts = np.array([verdict.key for verdict in Verdict], dtype=object)
WORST_FIRST = tuple(verdict.key for verdict in reversed(Verdict))


def rank_of(key: str) -> Verdict:
    return Verdict[key.upper()]


def verdict_of(demand: Floats, capacity: Floats, marginal_at: float) -> tuple[Floats, Ints]:
    """The utilisation and the verdict. Where a figure is NaN, they are NaN and not verifiable."""
    with np.errstate(all="ignore"):
        limit = capacity + ROUNDING * np.abs(capacity)
        fails, holds = demand > limit, demand <= limit
        utilisation = np.where(capacity > 0, demand / capacity, np.where(fails, np.inf, 0.0))
    utilisation[~(fails | holds)] = np.nan
    verdict = np.full(len(utilisation), Verdict.NOT_VERIFIABLE, dtype=np.intp)
    verdict[holds] = Verdict.PASS
    verdict[holds & (utilisation > marginal_at * (1 + ROUNDING))] = Verdict.MARGINAL
    verdict[fails] = Verdict.FAIL
    return utilisation, verdict


def worst_first(
    verdict: Ints, utilisation: Floats, *tie_breaks: NDArray[Any], yields: Bools | None = None
) -> Ints:
    """The positions of some checks, sorted. Those that differ only by rounding keep their order."""
    share = np.nan_to_num(utilisation, nan=-1, posinf=np.inf).round(10)
    return np.lexsort([-key for key in reversed(gravity(verdict, share, *tie_breaks, yields=yields))])


def gravity(
    verdict: Ints, utilisation: Floats, *tie_breaks: NDArray[Any], yields: Bools | None
) -> list[NDArray[Any]]:
    """The one ranking of checks, as keys of which the first counts most. Higher is worse.

    The verdict comes before the utilisation. A check that `yields` comes after the others of its verdict.
    """
    return [verdict, *([] if yields is None else [1 - yields]), utilisation, *tie_breaks]
