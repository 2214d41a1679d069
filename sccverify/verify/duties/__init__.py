"""The duties: what each item must bear in each scenario, for every fault type and situation."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from sccverify.arrays import Bools, Floats, Ints
from sccverify.faults import Levels
from sccverify.messages import Message
from sccverify.rows import OnDemand, PickedRows, Rows
from sccverify.rulebook import Frame, Rule
from sccverify.rulebook.rule_duty import condition_on_the_item, may_apply, with_fault_selection
from sccverify.rulebook.variables.duties import CURRENTS, POWER_OF_THE_LEVEL
from sccverify.study import FAULTS
from sccverify.verify.duties import circuit, earth, exposure, least, neutral, phase, station, through
from sccverify.verify.duties.devices import Devices
from sccverify.verify.duties.rows import duty_rows, stacked
from sccverify.verify.duties.surroundings import BY_REFUSAL, Surroundings
from sccverify.verify.items import Items

# By a rule's `duty`. Each gives the rows of one item in the order 3ph, 2ph, 2phe, 1ph, which settles ties.
_DUTIES: dict[str, Callable[[Levels, Items, Ints], Iterable[Rows]]] = {
    "level": phase.level_duties,
    "phase": phase.phase_duties,
    "bus": phase.bus_duties,
    "earth": earth.earth_duties,
    "through": through.through_duties,
    "winding": through.winding_duties,
    "delta": through.delta_duties,
    "neutral": neutral.neutral_duties,
    "circuit": circuit.circuit_duties,
    "zone_end": least.zone_end_duties,
    "station": station.station_duties,
    "exposure": exposure.exposure_duties,
}
_CURRENTS = frozenset(variable.name for variable in CURRENTS)
# They tell how a network is earthed, whichever fault a duty is for.
EARTHING_VARIABLES = frozenset({"r0_ohm", "x0_ohm", "isolated_neutral", "healthy_phase_factor"})
_NO_FAULT_TYPE = Message("None of the fault types that this rule needs is among those verified.")


class DutyGroup(NamedTuple):
    """Rules that are tried on the same duties, and so share what they derive from them."""

    rules: list[int]
    rows: Rows  # sorted by item


@dataclass(frozen=True)
class Duties:
    items: Items
    stated_rules: Sequence[Rule]
    groups: Sequence[DutyGroup]
    surroundings: Surroundings

    @cached_property
    def rules(self) -> Sequence[Rule]:
        """The rules, each narrowed to leave out the faults that an item need not bear."""
        return [with_fault_selection(rule) for rule in self.stated_rules]

    def frame(
        self, rows: Rows, scale: Floats | None = None, cells: Mapping[str, Floats] | None = None
    ) -> Frame:
        """What the rules see of some rows: as they are, at `scale` times the level, or with other cells."""
        item, cells = rows.column("item"), cells or {}

        def variable(name: str) -> NDArray[Any]:
            if name in rows.columns:
                values = rows.column(name)
            else:
                values = cells[name] if name in cells else self.surroundings.of(name, rows, scale)
            if name == "tk_s" and "least_tk_s" in rows.columns:
                values = np.maximum(values, np.nan_to_num(rows.column("least_tk_s")))
            power = POWER_OF_THE_LEVEL.get(name)
            return values if scale is None or power is None else values * scale**power

        return Frame(
            self.items.table.take(item).with_columns(cells),
            OnDemand(self.surroundings.names | _CURRENTS.intersection(rows.columns), variable),
            OnDemand(_CURRENTS, lambda _: rows.column("reason")),
            variables=self.stated_rules[0].variables,
            favourable=self.items.favourable,
        )

    def powers_of_the_level(self, rows: Rows) -> dict[str, float | Floats]:
        """For each variable, the power of the fault level that it is proportional to, if there is one."""
        has_device = self.items.table.protected_by[rows.column("item")] >= 0
        turning = np.where(has_device, np.nan, 0.0) if has_device.any() else 0.0
        return {**POWER_OF_THE_LEVEL, **dict.fromkeys(BY_REFUSAL, turning)}


def duties_of(items: Items, rules: Sequence[Rule]) -> Duties:
    duties = _without_currents(items, rules)
    alike: dict[tuple[Any, ...], list[int]] = {}
    for position, rule in enumerate(rules):
        alike.setdefault((rule.duty, rule.case, rule.applies_to, rule.faults), []).append(position)
    by_duty: dict[str, list[tuple[list[int], Bools]]] = {}
    for (duty, *_), group in alike.items():
        if (concerned := _concerned(duties, [rules[position] for position in group])).any():
            by_duty.setdefault(duty, []).append((group, concerned))
    groups = []
    for duty, wanted in by_duty.items():
        own_rules = [rules[position] for group, _ in wanted for position in group]
        rows = _rows_of_duty(duty, items, np.any([concerned for _, concerned in wanted], axis=0), own_rules)
        groups += [
            DutyGroup(group, _own_rows(rows, concerned, rules[group[0]])) for group, concerned in wanted
        ]
    return replace(duties, groups=groups)


def may_concern(items: Items, rules: Sequence[Rule]) -> Bools:
    """The items that one of these rules may apply to, whatever their case and their currents."""
    duties, concerned = _without_currents(items, rules), np.zeros(len(items), dtype=bool)
    for rule in rules:
        rows = np.flatnonzero(items.of_kinds(rule.applies_to) & ~concerned)
        by_item = len(rows) and condition_on_the_item(rule)
        concerned[rows] = may_apply(rule, duties.frame(duty_rows(rows))) if by_item else True
    return concerned


def _without_currents(items: Items, rules: Sequence[Rule]) -> Duties:
    return Duties(items, rules, [], Surroundings(items, Devices(items, duties_of)))


def _concerned(duties: Duties, rules: Sequence[Rule]) -> Bools:
    """The items that one of these like rules may apply to. No current is worked out for the others."""
    items = duties.items
    concerned = items.of_kinds(rules[0].applies_to) & (items.in_min_case == (rules[0].case == "min"))
    if concerned.any() and all(map(condition_on_the_item, rules)):
        frame = duties.frame(duty_rows(np.flatnonzero(concerned)))
        concerned[concerned.copy()] = np.any([may_apply(rule, frame) for rule in rules], axis=0)
    return concerned


def _rows_of_duty(duty: str, items: Items, concerned: Bools, rules: Sequence[Rule]) -> Rows:
    if duty not in _DUTIES:
        return duty_rows(np.flatnonzero(concerned))
    reads_earthing = any(not EARTHING_VARIABLES.isdisjoint(rule.reads) for rule in rules)
    live = items.by_scenario(np.flatnonzero(concerned & ~items.obstructed))
    return stacked(
        part for levels, rows in live for part in _at_each_end(duty, levels, items, rows, reads_earthing)
    )


def _at_each_end(duty: str, levels: Levels, items: Items, rows: Ints, reads_earthing: bool) -> Iterator[Rows]:
    """Where missing data has no safe end, the duties of all its ends compete. One that is dead has none."""
    for number, end in enumerate(levels.ends):
        live = rows[end.energised[items.bus[rows]]] if number else rows
        if end.only_shares and duty in ("phase", "bus") and not reads_earthing:
            live = live[phase.takes_a_share(end.scenario, items.table.take(live)) & (duty == "phase")]
        caveats = end.caveat
        has_caveats = np.count_nonzero(caveats)
        for part in _DUTIES[duty](end, items, live) if len(live) else ():
            own = {"end": np.full(len(part), number)}
            if has_caveats:
                caveat = part.column("caveat")
                own["caveat"] = np.where(caveat.astype(bool), caveat, caveats[items.bus[part.column("item")]])
            yield Rows(part.columns | own)


def _own_rows(rows: Rows, concerned: Bools, rule: Rule) -> Rows:
    """An item that has none for this rule gets one with unknown currents, not a skipped check."""
    item = rows.column("item")
    chosen = np.flatnonzero(concerned[item])
    if not {*rule.faults} >= {*FAULTS}:
        chosen = chosen[np.isin(rows.column("fault")[chosen], (*rule.faults, ""))]
    own: Rows = PickedRows(rows, chosen[np.argsort(item[chosen], kind="stable")])
    without = concerned.copy()
    without[own.column("item")] = False
    if not without.any():
        return own
    own = stacked([own, duty_rows(np.flatnonzero(without), reason=_NO_FAULT_TYPE)])
    return own.where(np.argsort(own.column("item"), kind="stable"))
