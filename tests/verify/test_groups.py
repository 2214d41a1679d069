"""The highest row of each group, against Python's own `max`."""

import math

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from sccverify.verify.groups import highest_of_each

GROUP = st.sampled_from([0, 1, 2, 7, 10**9])
FIGURE = st.sampled_from([math.nan, -math.inf, -1.0, 0.0, 0.5, math.inf])


@settings(derandomize=True)
@given(st.lists(st.tuples(GROUP, st.integers(0, 2), FIGURE), min_size=1, max_size=12))
def test_the_first_key_counts_most_and_the_first_row_wins_a_tie(rows):
    def keys(row):
        return rows[row][1], -math.inf if math.isnan(rows[row][2]) else rows[row][2]

    groups = sorted({group for group, *_ in rows})
    expected = [max((row for row in range(len(rows)) if rows[row][0] == one), key=keys) for one in groups]

    assert highest_of_each(*map(np.array, zip(*rows, strict=True))).tolist() == expected
