"""Rows that belong together, as arrays: the highest of each group, and all of some groups."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sccverify.arrays import Bools, Ints

# Groups are numbered anew where their numbers span this many times as much as there are rows.
_SPARSE = 20


def highest_of_each(group: Ints, *keys: NDArray[Any]) -> Ints:
    """For each group that occurs, in rising order, its row with the highest keys; in a tie, the first.

    The first key counts most. NaN counts as lowest, and floats that differ only by rounding as equal.
    """
    if not len(group):
        return np.arange(0)
    group = group - group.min()
    if (count := group.max() + 1) > _SPARSE * len(group):
        group, count = np.unique(group, return_inverse=True)[1], len(group)
    rows, groups = np.arange(len(group)), np.count_nonzero(np.bincount(group))
    for key in keys:
        if len(rows) == groups:
            break
        values = key if len(rows) == len(key) else key[rows]
        if values.min() == values.max():
            continue
        values, highest = np.fmax(values, -np.inf, dtype=float), np.full(count, -np.inf)
        np.maximum.at(highest, group, values)
        kept = np.flatnonzero(values >= (highest * (1 - 1e-11 * np.sign(highest)))[group])
        rows, group = rows[kept], group[kept]
    first = np.full(count, beyond := rows[-1] + 1)
    np.minimum.at(first, group, rows)
    return first[first < beyond]


def members(sorted_group: Ints, wanted: Ints) -> tuple[Ints, Ints]:
    """The rows of each wanted group, one group after the other, and which of `wanted` each row serves."""
    first = sorted_group.searchsorted(wanted, side="left")
    counts = sorted_group.searchsorted(wanted, side="right") - first
    served = np.repeat(np.arange(len(wanted)), counts)
    return np.arange(len(served)) + (first - np.cumsum(counts) + counts)[served], served


def blocks_of_whole_groups(sorted_group: Ints, size: int) -> Iterator[slice]:
    """Slices of about this many rows, none of which parts a group."""
    starts = np.unique(sorted_group.searchsorted(sorted_group[::size])).tolist()
    return map(slice, starts, [*starts[1:], len(sorted_group)])


def all_of_each(holds: Bools, group: Ints, count: int) -> Bools:
    """For each of `count` groups, whether all its rows hold."""
    return np.bincount(group[~holds], minlength=count) == 0
