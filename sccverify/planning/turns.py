"""How near an item is to a point where its verdict jumps. Its utilisation does not show that."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from sccverify.arrays import Floats
from sccverify.faults import Levels
from sccverify.iec60909.fault_types import LEAST_EARTHED_RATIO
from sccverify.packs.expressions.arithmetic import compute
from sccverify.packs.expressions.nodes import COMPARISONS, Binary, Node, children, names_in
from sccverify.rulebook import Rule
from sccverify.verify.checks import Checks


def distance_to_a_caution(checks: Checks) -> Floats:
    """By row of the items: the least share that parts the sides of a comparison under `not_verifiable`."""
    distance = np.full(len(checks.items), np.inf)
    for group in checks.duties.groups:
        frame = None
        for rule in (checks.rules[position] for position in group.rules):
            for comparison in _comparisons(rule):
                frame = frame or checks.duties.frame(group.rows)
                apart = _apart(compute(comparison.left, frame), compute(comparison.right, frame))
                if rule.when is not None:
                    apart = np.where(frame.truth(rule.when)[1], np.inf, apart)
                np.minimum.at(distance, group.rows.column("item"), apart)
    return distance


def distance_to_a_double_fault(levels: Levels) -> Floats:
    """By bus: the share by which I"k3 may outgrow I"k1 before a double earth fault becomes a duty."""
    buses = np.arange(len(levels.scenario.buses))
    distance = np.full(len(buses), np.inf)
    for end in levels.ends:
        ik1_ka, ik3_ka = (end.ikss_ka(fault, buses) for fault in ("1ph", "3ph"))
        apart = _apart(ik1_ka, LEAST_EARTHED_RATIO * ik3_ka)
        distance = np.where(end.isolated_neutral(buses), distance, np.minimum(distance, apart))
    return distance


def _apart(first: Floats, second: Floats) -> Floats:
    with np.errstate(all="ignore"):
        share = abs(first - second) / np.maximum(abs(first), abs(second))
    return np.where(np.isnan(share), np.inf, share)


@lru_cache(maxsize=1024)
def _comparisons(rule: Rule) -> tuple[Binary, ...]:
    """Those that a current can turn."""

    def within(node: Node) -> Iterator[Binary]:
        if isinstance(node, Binary) and node.operator in COMPARISONS:
            read = rule.variables.reachable_from(names_in(node, evaluated=True))
            if any(variable.origin == "duty" and variable.type == "number" for variable in read):
                yield node
        for child in children(node):
            yield from within(child)

    return tuple(found for caution in rule.not_verifiable for found in within(caution.condition))
