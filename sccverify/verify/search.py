"""Searches for the value at which a verdict changes, for many items at once. Demands need not be smooth."""

from collections.abc import Callable

import numpy as np

from sccverify.arrays import Bools, Floats, Ints
from sccverify.withstand.roots import bracketed_root

# The walk takes small steps first, so as not to jump over a narrow range in which the verdict differs.
_OCTAVES = np.concatenate([np.arange(1, 13) / 4, np.arange(4, 21)])
# Few subjects try many values in one evaluation; many try one.
_TRIES_AT_ONCE = 600
_MOST_TRIES_OF_ONE = 24
_LEAST_STEPS_AT_ONCE = 3
_MOST_ROOT_STEPS = 12

Turned = Callable[[Ints, Floats], Bools]
Excess = Callable[[Floats, Ints], Floats]


def turning_point(
    turned: Turned,
    start: Floats,
    limit: Floats,
    precision: float,
    guess: Floats | None = None,
    shortcut: Callable[[Ints, Floats], Excess] | None = None,
) -> tuple[Floats, Floats]:
    """Walk from `start` towards `limit` until `turned(subjects, values)` first holds.

    Returns the values just before and just after that, within the relative `precision`;
    the latter is NaN for a subject that never turns. A right `guess` saves most of the work.
    `shortcut(subjects, values)` looks at what does not hold at these values, the higher ends of their ranges,
    and gives a function that is 0 where that turns. Its root is then tried with the whole test.
    """
    before, after = start.copy(), np.full(len(start), np.nan)
    distance = np.log2(limit / start)
    walking, done = np.flatnonzero(distance != 0), 0
    while len(walking) and done < len(_OCTAVES):
        octaves = _OCTAVES[done : done + max(_tries(len(walking)), _LEAST_STEPS_AT_ONCE)]
        steps = np.minimum(octaves, np.abs(distance[walking, None])) * np.sign(distance[walking, None])
        _narrow(turned, walking, start[walking, None] * 2**steps, before, after)
        walking = walking[np.isnan(after[walking]) & (np.abs(distance[walking]) > octaves[-1])]
        done += len(octaves)
    if guess is not None:
        around = guess[:, None] * (1 + np.sign(distance)[:, None] * [-0.4 * precision, 0.4 * precision])
        inside = np.flatnonzero(((around - before[:, None]) * (after[:, None] - around) > 0).all(axis=1))
        _narrow(turned, inside, around[inside], before, after)
    if shortcut and len(wide := _wide(before, after, precision)) > _TRIES_AT_ONCE // _MOST_TRIES_OF_ONE:
        found = _around_the_root(shortcut(wide, np.maximum(before, after)[wide]), precision, before, after)
        sound = wide[~turned(wide, found[0][wide]) & turned(wide, found[1][wide])]
        before[sound], after[sound] = found[0][sound], found[1][sound]
    _close_in(turned, precision, before, after)
    return before, after


def _around_the_root(
    excess: Excess, precision: float, before: Floats, after: Floats
) -> tuple[Floats, Floats]:
    """The bounds that closing in would reach, in a third of the evaluations."""
    wide, root, rising = _wide(before, after, precision), np.full(len(before), np.nan), after > before
    with np.errstate(all="ignore"):
        root[wide] = bracketed_root(
            excess, before[wide], after[wide], wide, precision=precision / 100, most_steps=_MOST_ROOT_STEPS
        )
    found = before.copy(), after.copy()
    _close_in(lambda subjects, values: (values > root[subjects]) == rising[subjects], precision, *found)
    return found


def _wide(before: Floats, after: Floats, precision: float) -> Ints:
    return np.flatnonzero(np.abs(after / before - 1) > precision)


def _close_in(turned: Turned, precision: float, before: Floats, after: Floats) -> None:
    while len(wide := _wide(before, after, precision)):
        shares = np.linspace(0, 1, _tries(len(wide)) + 2)[1:-1]
        _narrow(turned, wide, before[wide, None] + (after - before)[wide, None] * shares, before, after)


def _tries(subjects: int) -> int:
    return max(1, min(_MOST_TRIES_OF_ONE, _TRIES_AT_ONCE // subjects))


def _narrow(turned: Turned, subjects: Ints, values: Floats, before: Floats, after: Floats) -> None:
    """Try a row of values for each subject, and move its two bounds to the first turn among them."""
    has_turned = turned(np.repeat(subjects, values.shape[1]), values.ravel()).reshape(values.shape)
    steady = np.logical_and.accumulate(~has_turned, axis=1).sum(axis=1)
    bounds = np.column_stack([before[subjects], values, after[subjects]])
    rows = np.arange(len(subjects))
    before[subjects], after[subjects] = bounds[rows, steady], bounds[rows, steady + 1]
