"""What each item's checks read of the network, as far as the study as typed shows it."""

from typing import NamedTuple

import numpy as np

from sccverify.arrays import Bools
from sccverify.rulebook import Rulebook
from sccverify.study import Equipment
from sccverify.verify.checks import Checks

_AT_ITS_BUS = ("none", "level", "phase", "bus", "earth", "through", "winding")
_AT_MANY_BUSES = ("station", "exposure")


class Locality(NamedTuple):
    """By item."""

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
