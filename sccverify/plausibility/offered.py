"""The types and figures that are not proposed, since a check that used them could not pass."""

from collections.abc import Callable

import numpy as np

from sccverify.arrays import Bools, Floats
from sccverify.packs import Packs
from sccverify.packs.expressions.arithmetic import compute
from sccverify.packs.expressions.syntax import names_in
from sccverify.plausibility.ranges import expression, ranges_of
from sccverify.study import Equipment
from sccverify.study.conditions import GivenCells

_FLATTERS_IF_HIGH = ("any", "capacity", "impedance")
_FLATTERS_IF_LOW = ("any", "demand", "current")


def has_suspect_figure(
    items: Equipment, un_kv: Floats, packs: Packs, judged: Callable[[str], Bools]
) -> Bools:
    """Whether a figure of each item lies beyond the unsafe end of its range, and is not confirmed.

    `judged` tells the rows in which a field counts.
    Ranges that read the item's surroundings are left to the review of the study.
    """
    cells, suspect = GivenCells(items, un_kv, packs), np.zeros(len(items), dtype=bool)
    kinds, fields, readable = set(items.kind.tolist()), set(items.fields), {*packs.fields, "un_kv"}
    for one in ranges_of(packs):
        if one.table != "equipment" or one.field not in fields or not kinds & set(one.kinds or kinds):
            continue
        concerned = judged(one.field)
        for limit, sign, unsafe in ((one.most, 1, _FLATTERS_IF_HIGH), (one.least, -1, _FLATTERS_IF_LOW)):
            read = {name for text in (limit, one.when) if text for name in names_in(expression(text))}
            if not (limit and one.acts_as in unsafe and read <= readable and concerned.any()):
                continue
            bound = compute(expression(limit), cells)
            beyond = concerned & (sign * (items.number(one.field) - bound) > 1e-9 * np.abs(bound))
            beyond &= compute(expression(one.when), cells) == 1 if one.when else True
            for row in np.flatnonzero(beyond).tolist():
                suspect[row] |= not {one.field, "all"} & {*items.confirmed[row].split(",")}
    return suspect
