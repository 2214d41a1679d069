"""One root for each row of an array, from a bracket."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sccverify.arrays import Floats

# Where the function hardly falls, the method would overshoot; there it halves, as the Illinois form does.
_SLOWEST_RATIO = 0.9


def bracketed_root(
    function: Callable[..., Floats],
    low: Floats,
    high: Floats,
    *parameters: NDArray[Any],
    precision: float = 1e-13,
    most_steps: int = 200,
) -> Floats:
    """The root of `function(x, *parameters)` between two bounds at which its signs differ; else NaN.

    Regula falsi in the form of Anderson and Björck: as sure as bisection, in about eight steps, not sixty.
    A row that has converged drops out, so its root does not depend on the other rows.
    """
    kept, newest = low, high
    at_kept, at_newest = function(kept, *parameters), function(newest, *parameters)
    roots, rows = np.full(len(low), np.nan), np.arange(len(low))
    bracketed = at_kept * at_newest <= 0
    found = bracketed & (at_newest == 0)
    searching = bracketed & ~found
    for _ in range(most_steps):
        if not searching.all():
            roots[rows[found]], left = newest[found], np.flatnonzero(searching)
            kept, newest, at_kept, at_newest = kept[left], newest[left], at_kept[left], at_newest[left]
            rows = rows[left]
            parameters = tuple(parameter[left] for parameter in parameters)
        if not len(rows):
            break
        step = at_newest * (kept - newest) / (at_newest - at_kept)
        trial = newest + step
        at_trial = function(trial, *parameters)
        ratio = at_trial / at_newest
        crossed, shrunk = ratio < 0, at_kept * np.where(ratio < _SLOWEST_RATIO, 1 - ratio, 0.5)
        kept, at_kept = np.where(crossed, newest, kept), np.where(crossed, at_newest, shrunk)
        newest, at_newest = trial, at_trial
        searching = (np.abs(step) > precision * np.abs(newest)) & (at_newest != 0)
        found = ~searching
    return roots
