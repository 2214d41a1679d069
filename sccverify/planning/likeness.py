"""When a check need not be run again in another variant of the study.

An item's nearly equal currents over many variants are grouped, so that each group is checked once. That needs
checks that read only the item's own bus, are smooth, and lie far from their limits and from any point where
a verdict jumps. It is a margin and no proof, so each answer is judged whole before it is given.
"""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from sccverify.arrays import Bools, Floats, Ints, filled
from sccverify.faults import Levels
from sccverify.faults.duty import Duty
from sccverify.iec60909.fault_types import LEAST_EARTHED_RATIO
from sccverify.packs.expressions.arithmetic import compute
from sccverify.packs.expressions.syntax import COMPARISONS, Binary, Node, children, names_in
from sccverify.rulebook import Frame, Rule, Rulebook, Verdict
from sccverify.study import FAULTS, Equipment
from sccverify.verify.checks import Checks
from sccverify.verify.duties.phase import bay_currents, far_side_of_coupler, takes_bay_duty
from sccverify.verify.items import Items

Keys = NDArray[np.uint64]

# Currents within this share of each other count as alike, for checks this far from their limit.
ALIKE, CLEAR = 0.015, 0.06
# The conditions under which a rule is not verifiable are steeper than its demand.
_CLEAR_OF_A_CAUTION = 0.1
# The heat of the d.c. component goes as 1/(2 − κ), so κ is compared by what it lacks of 2.
_ALIKE_IN_KAPPA = 0.06
# The rules whose utilisation has no jump, reads only the figures in the key, and moves by less than CLEAR
# among them. Any other rule is run in every variant: the forces on flexible conductors jump, a winding's
# temperature is steep, a transformer's peak factor has a step, and an arrester reads the earth fault factor.
SMOOTH = frozenset(
    {
        *(f"switchgear.{name}" for name in ("peak", "thermal", "making", "earth_thermal")),
        *(f"switchgear.{name}" for name in ("arc_current", "arc_peak", "arc_earth")),
        *(f"breaker.{name}" for name in ("breaking", "power_factor", "dc")),
        *(f"cable.{name}" for name in ("thermal", "screen", "peak")),
        *(f"rigid_busbar.{name}" for name in ("thermal", "stress", "subconductor_stress", "support_force")),
        *(f"{kind}.thermal" for kind in ("overhead_conductor", "earth_wire", "earthing_conductor")),
        *("current_transformer.knee_point", "current_transformer.accuracy_limit"),
        *("fuse.breaking", "surge_arrester.short_circuit"),
    }
)
_MIXER = np.uint64(0x9E3779B97F4A7C15)
_AT_ITS_BUS = ("none", "level", "phase", "bus", "earth", "through", "winding")
_AT_MANY_BUSES = ("station", "exposure")


def likeness(items: Items, item: Ints, versions: Mapping[str, Ints]) -> Keys:
    """By row of one scenario, a key that rows share if item, figures and currents are alike.

    `versions` tells apart, by table and row, the variants whose own figures differ.
    """
    (levels,), table = items.levels, items.table
    scenario, tmin_s = levels.scenario, items.conditions["tmin_s"]
    far_bus, of_buses = far_side_of_coupler(scenario, table), versions.get("buses")
    parts: list[NDArray[Any]] = [
        item,
        _of_buses(levels, items.bus, tmin_s, of_buses),
        np.zeros(len(item), dtype=np.uint64),
    ]
    if (far := far_bus >= 0).any():
        parts[2][far] = _of_buses(levels, far_bus[far], tmin_s[far], of_buses)
    for name, version in versions.items():
        if name == "equipment":
            parts.append(version[items.id])
        elif (own := table.element_table == name).any():
            parts.append(np.where(own, version[np.where(own, table.element, 0)], 0))
    keys = _mixed(*parts)
    if len(rows := np.flatnonzero(takes_bay_duty(scenario, table))):
        for end, fault in product(levels.ends, scenario.settings.faults):
            for _, duty, spread in bay_currents(end, items, rows, fault):
                keys[rows] = _mixed(keys[rows], _of_duty(duty)[spread])
    return keys


def holds_for_its_like(checks: Checks, excused: Bools) -> Bools:
    """By row of the items: whether its outcome stands for nearly equal currents too.

    `excused` marks the checks that were not verifiable to begin with.
    """
    demand, capacity = checks.rows.column("demand"), checks.rows.column("capacity")
    with np.errstate(all="ignore"):
        share = demand / capacity
    smooth = checks.under(lambda rule: rule.id in SMOOTH)
    steady = checks.under(lambda rule: rule.duty == "none")
    # Its like may fail on a default alone, and be not verifiable: that refuses it too, unless it is excused.
    fails = smooth & (checks.verdict == Verdict.FAIL) & (share > 1 + CLEAR) & ~excused
    holds = (checks.verdict <= Verdict.MARGINAL) & (share < 1 - CLEAR)
    # Any other check that is not verifiable may hide a duty that is about to fail.
    unrated = (checks.verdict == Verdict.NOT_VERIFIABLE) & excused & np.isfinite(demand) & np.isnan(capacity)
    clear = distance_to_a_caution(checks) > _CLEAR_OF_A_CAUTION
    clear[checks.item[~(steady | (smooth & (holds | unrated)))]] = False
    clear[checks.item[fails]] = True
    return clear


def holds_with_more_current(checks: Checks, rows: Ints, scale: Floats) -> Bools:
    """Whether these rows of the checks' items still hold with all their currents so many times as great."""
    duties = checks.duties

    def frame(group: int, own: Ints, served: Ints) -> Frame:
        return duties.frame(duties.groups[group].rows.where(own), scale[served])

    return checks.verdict_on(rows, duties.groups, frame) <= Verdict.MARGINAL


def _of_buses(levels: Levels, buses: Ints, tmin_s: Floats, versions: Ints | None) -> Keys:
    times = np.unique(tmin_s, return_inverse=True)[1]
    _, first, spread = np.unique(times * len(levels.scenario.buses) + buses, True, True)
    buses, tmin_s = buses[first], tmin_s[first]
    keys = _mixed(levels.near_generator[buses], 0 if versions is None else versions[buses])
    for end in levels.ends:
        duties = (_of_duty(end.duty(fault, buses, tmin_s)) for fault in FAULTS)
        keys = _mixed(keys, end.isolated_neutral(buses), end.caveat[buses].astype(bool), *duties)
    return keys[spread]


def _of_duty(duty: Duty) -> Keys:
    currents = (duty.ikss_ka, duty.ip_ka, duty.ib_ka, duty.ik_ka, duty.ike_ka)
    asymmetrical_ka = np.hypot(duty.ib_ka, 2 * duty.idc_ka)
    return _mixed(*map(_step, (*currents, asymmetrical_ka)), _step(2.001 - duty.kappa, _ALIKE_IN_KAPPA))


def _step(figure: Floats, alike: float = ALIKE) -> Ints:
    steps = np.log(np.maximum(figure, 1e-6)) / np.log1p(alike)
    return np.floor(np.nan_to_num(steps, nan=1e6, posinf=2e6)).astype(np.intp)


def _mixed(first: NDArray[np.generic], *others: NDArray[np.generic] | int) -> Keys:
    keys = np.zeros(len(first), dtype=np.uint64)
    for part in (first, *others):
        keys = (keys ^ np.asarray(part).astype(np.uint64)) * _MIXER
        keys ^= keys >> np.uint64(29)
    return keys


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
    return filled(share, np.inf)


@lru_cache(maxsize=1024)
def _comparisons(rule: Rule) -> tuple[Binary, ...]:
    """The comparisons under a rule's `not_verifiable` whose outcome depends on a current."""

    def within(node: Node) -> Iterator[Binary]:
        if isinstance(node, Binary) and node.operator in COMPARISONS:
            read = rule.variables.reachable_from(names_in(node, evaluated=True))
            if any(variable.origin == "duty" and variable.type == "number" for variable in read):
                yield node
        for child in children(node):
            yield from within(child)

    return tuple(found for caution in rule.not_verifiable for found in within(caution.condition))


class Locality(NamedTuple):
    """By item, what its checks read of the network, as far as the study as typed shows it."""

    of_its_bus: Bools  # in max cases it has the currents of its bus or of its bay, and no others
    of_many_buses: Bools
    under_own_rules: Bools  # nothing is known of how a user's rule or variable bends or jumps


def locality_of(checks: Checks, rulebook: Rulebook, count: int) -> Locality:
    items, table, rules = checks.items, checks.items.table, checks.rules
    amended = {one.rule for one in rulebook.amendments}
    own_kinds = {kind for rule in rules if amended & {rule.id, *rule.reads} for kind in rule.applies_to}

    def of_rows(rows: Bools) -> Bools:
        return np.bincount(items.id[rows], minlength=count) > 0

    def under(chosen: list[bool]) -> Bools:
        return (
            np.bincount(items.id[checks.item[np.array([*chosen, False])[checks.rule]]], minlength=count) > 0
        )

    special = table.multi_winding | (table.fault_resistance_ohm > 0) | table.given(Equipment.protected_by)
    special |= items.of_kinds(name for name, kind in rulebook.kinds.items() if kind.duty == "sources")
    farther = under([rule.case == "max" and rule.duty not in _AT_ITS_BUS for rule in rules])
    return Locality(
        of_rows(~items.obstructed & ~items.in_min_case) & ~of_rows(special) & ~farther,
        under([rule.duty in _AT_MANY_BUSES for rule in rules]),
        of_rows(items.of_kinds(own_kinds)),
    )
