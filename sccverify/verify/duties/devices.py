"""The device that an item names in `protected_by`: its figures, and whether the item may rely on it."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from enum import IntEnum
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from sccverify.arrays import Bools, Floats, Ints, repeated
from sccverify.messages import Message, Notes
from sccverify.network.connectivity import far_terminal
from sccverify.rulebook import Rule, Verdict, evaluate
from sccverify.rulebook.variables.duties import DEVICE_PREFIX
from sccverify.study import Equipment, Scenario, Table
from sccverify.verify.duties.supply import supply_of
from sccverify.verify.groups import members
from sccverify.verify.items import Items

if TYPE_CHECKING:
    from sccverify.verify.duties import Duties

# A device protects nothing unless it can itself break the current at its place, and bear the voltage.
_BREAKING_RULES = ("fuse.breaking", "breaker.breaking")
_VOLTAGE_RULE = "switchgear.voltage"
DEVICE_RULES = (*_BREAKING_RULES, "breaker.power_factor", _VOLTAGE_RULE)
_ROUNDED = 1.01  # what two given levels may differ by, and yet be one
_BARS = ("switchgear", "rigid_busbar")
_PLACE = ("name", "bus", "element", "element_table", "protected_by", "in_service")


class Refusal(IntEnum):
    """Why a device does not count."""

    NONE = 0
    MOTORS = 1
    BYPASSED = 2
    NO_ELEMENT = 3
    DOWNSTREAM = 4
    TOO_WEAK = 5
    OUT_OF_SERVICE = 6
    NOT_NAMED = 7


_WARNINGS = {
    Refusal.MOTORS: Message(
        "The protective device is not credited, since motors feed in behind it. If its maker's figures allow"
        " for them, set motor_backfeed_accepted: true on the item."
    ),
    Refusal.BYPASSED: Message(
        "The protective device is not credited: with its element open, the item's bus is still fed. If the "
        "item is in the device's own bay, give it the same element."
    ),
    Refusal.NO_ELEMENT: Message(
        "The protective device is not credited, since it has no element that shows what it feeds. Give the "
        "device its element. Within one board, that is a closed switch to a bus of its own, on which the "
        "items behind the device stand."
    ),
    Refusal.DOWNSTREAM: Message(
        "The protective device is not credited: the item's bus has a higher fault level than the device's, "
        "so the current cannot all pass through it."
    ),
    Refusal.TOO_WEAK: Message(
        "The protective device is not credited, since its own rated voltage fails or its own breaking "
        "capacity is not shown to be enough."
    ),
    Refusal.OUT_OF_SERVICE: Message("The protective device is not credited where it is out of service."),
}
_FED_FROM_BOTH_SIDES = Message(
    "These items are fed from both sides. The protective device limits only the current that passes through "
    "it, so a fault inside the item is not verified for the current from the other side."
)
_NOTHING_BEHIND = Message("Nothing is taken to feed in behind the protective device.")


def with_device_figures(equipment: Equipment) -> Equipment:
    """A scenario's equipment, with each field of an item's device as its column `device_<field>`."""
    device = equipment.protected_by
    if not (named := device >= 0).any():
        return equipment
    devices, columns = equipment.take(device), dict[str, NDArray[Any]]()
    for field in equipment.fields:
        if field not in _PLACE and not field.startswith("user_") and devices.given(field)[named].any():
            cells = devices.text(field)
            columns[DEVICE_PREFIX + field] = np.where(named, cells, "" if cells.dtype == object else np.nan)
    return equipment.with_columns(columns)


def incomer_delays_s(scenario: Scenario) -> Floats:
    """For each item that is the bars of its bus, the longest delay of a breaker that feeds it; else NaN."""
    equipment, by_bus = scenario.equipment, np.full(len(scenario.buses), np.nan)
    delay_s = equipment.short_time_delay_s
    rows = np.flatnonzero(equipment.active & (delay_s > 0) & (equipment.element >= 0))
    if scenario.levels_given or not len(rows):
        return np.full(len(equipment), np.nan)
    breakers = equipment.take(rows)
    tables, elements = breakers.element_table, breakers.element
    own, far, un_kv = breakers.bus, far_terminal(scenario, breakers), scenario.buses.un_kv
    # A source or a step-down transformer feeds its bus even where it runs in parallel with others.
    from_above = np.isin(tables, ("feeders", "generators", "transformers3")) | (
        (far >= 0) & (tables == "transformers") & (un_kv[far] > un_kv[own])
    )
    for buses, surely in ((own, from_above), (far, False)):
        feeds = surely | supply_of(scenario).behind(tables, elements, buses)[0]
        np.fmax.at(by_bus, buses[feeds], delay_s[rows[feeds]])
    has_own_time = (equipment.tk_s > 0) | (equipment.protected_by >= 0) | (equipment.element >= 0)
    is_bars = np.isin(equipment.kind, _BARS) & ~has_own_time
    return np.where(is_bars, by_bus[equipment.bus], np.nan)


def is_declared(items: Equipment) -> Bools:
    """Whether the item's maker has declared it safe behind exactly the device that protects it."""
    own = items.device_designation
    designation = np.where(own == "", items.device_type, own)
    return (designation != "") & (designation == items.conditional_device)


def is_behind(scenario: Scenario, items: Equipment, devices: Equipment) -> tuple[Bools, Floats]:
    """Whether only motors feed each item past its device, and their fault power. Given levels cannot tell."""
    element, table = devices.element, devices.element_table
    same_bay = (items.element == element) & (items.element_table == table)
    beside = (items.bus == devices.bus) & np.where(element >= 0, same_bay, items.kind == "cable")
    behind, motor_mva = scenario.levels_given | beside, np.zeros(len(items))
    if len(tested := np.flatnonzero(~behind & (element >= 0))):
        behind[tested], motor_mva[tested] = supply_of(scenario).behind(
            table[tested], element[tested], items.bus[tested]
        )
    return behind, motor_mva


def _fed_from_both_sides(scenario: Scenario, items: Equipment) -> Bools:
    """The items in their device's own bay whose element has a source beyond each of its ends."""
    tables, elements, far = items.element_table, items.element, far_terminal(scenario, items)
    devices = scenario.equipment.take(items.protected_by)
    fed = (far >= 0) & (elements == devices.element) & (tables == devices.element_table)
    for end in (items.bus, far) if fed.any() else ():
        fed &= ~supply_of(scenario).behind(tables, elements, end)[0]
    return fed


class Devices:
    """Whether protective devices count for their items. A device must itself pass its own rules."""

    def __init__(self, items: Items, duties_of: Callable[[Items, Sequence[Rule]], "Duties"]) -> None:
        self._items, self._duties_of = items, duties_of
        self._named = (items.table.protected_by >= 0) & ~items.in_min_case & ~items.obstructed

    def refusal(self, rows: Ints, scale: Floats | None = None) -> Ints:
        """Why the device of each of these rows does not count, at the present level or `scale` times it."""
        refusal = self._placement[0][rows]
        asked = np.flatnonzero(refusal < Refusal.TOO_WEAK)
        if len(asked):
            device = self._devices[1][rows[asked]]
            holds = self._holds_now[device] if scale is None else self._holds(device, scale[asked])
            refusal[asked[~holds]] = Refusal.TOO_WEAK
        return refusal

    @property
    def motor_backfeed_ka(self) -> Floats:
        return self._placement[1]

    def note(self, notes: Notes) -> None:
        if not len(rows := np.flatnonzero(self._named)):
            return
        refusal, names = self.refusal(rows), self._items.table.names[rows]
        for cause, warning in _WARNINGS.items():
            notes.warn(warning, names[refusal == cause])
        if self._items.levels[0].scenario.levels_given:
            notes.assume(_NOTHING_BEHIND, names[refusal == Refusal.NONE])
            return
        for levels, counted in self._items.by_scenario(rows[refusal == Refusal.NONE]):
            items = self._items.table.take(counted)
            notes.warn(_FED_FROM_BOTH_SIDES, items.names[_fed_from_both_sides(levels.scenario, items)])

    @cached_property
    def _placement(self) -> tuple[Ints, Floats]:
        """What the network has against each device, and the current of the motors behind it."""
        items = self._items
        refusal, motor_ka = np.full(len(items), int(Refusal.NOT_NAMED)), np.zeros(len(items))
        for levels, rows in items.by_scenario(np.flatnonzero(self._named)):
            scenario, own = levels.scenario, items.table.take(rows)
            device = scenario.equipment.take(own.protected_by)
            behind, motor_mva = is_behind(scenario, own, device)
            motor_ka[rows] = motor_mva / (np.sqrt(3) * items.conditions["un_kv"][rows])
            tmin_s = items.conditions["tmin_s"][rows]
            own_ka, device_ka = (levels.duty("3ph", one.bus, tmin_s).ikss_ka for one in (own, device))
            downstream = scenario.levels_given & (own_ka > _ROUNDED * device_ka)
            motors = (motor_ka[rows] > 0) & ~own.motor_backfeed_accepted
            refusal[rows] = np.select(
                [~device.active, downstream, ~behind & (device.element < 0), ~behind, motors],
                [
                    Refusal.OUT_OF_SERVICE,
                    Refusal.DOWNSTREAM,
                    Refusal.NO_ELEMENT,
                    Refusal.BYPASSED,
                    Refusal.MOTORS,
                ],
            )
        return refusal, motor_ka

    @cached_property
    def _devices(self) -> tuple["Duties", Ints]:
        """The duties of the devices, and which of them is that of each row of the items."""
        items, parts, order = self._items, [], []
        for levels, rows in items.by_scenario(np.flatnonzero(self._placement[0] < Refusal.TOO_WEAK)):
            equipment = with_device_figures(levels.scenario.equipment)
            parts.append(equipment.take(items.table.protected_by[rows]))
            order.append(rows)
        served = items.take(rows := np.concatenate(order))
        figures = {
            name.removeprefix(DEVICE_PREFIX): served.table.text(name)
            for name in served.table.fields
            if name.startswith(DEVICE_PREFIX)
        }
        devices = replace(
            served,
            table=Table.joined(parts).with_columns(figures),
            id=served.table.protected_by,
            obstacle=repeated(None, len(rows)),
        )
        device_of_row = np.full(len(items), -1)
        device_of_row[rows] = np.arange(len(rows))
        return self._duties_of(devices, items.device_rules), device_of_row

    @cached_property
    def _holds_now(self) -> Bools:
        return self._holds(np.arange(len(self._devices[0].items)), None)

    def _holds(self, devices: Ints, scale: Floats | None) -> Bools:
        duties = self._devices[0]
        breaks, unproven = np.zeros(len(devices), dtype=bool), np.zeros(len(devices), dtype=bool)
        for group in duties.groups:
            rows, served = members(group.rows.column("item"), devices)
            frame = duties.frame(group.rows.where(rows), None if scale is None else scale[served])
            withheld = group.rows.column("caveat")[rows].astype(bool)
            for rule in (duties.rules[position] for position in group.rules):
                outcome = evaluate(rule, frame, 1.0)
                if rule.id == _VOLTAGE_RULE:
                    unproven[served[outcome.verdict == Verdict.FAIL]] = True
                else:
                    unproven[served[outcome.applies & (withheld | (outcome.verdict > Verdict.MARGINAL))]] = (
                        True
                    )
                breaks[served[outcome.applies & (rule.id in _BREAKING_RULES)]] = True
        return breaks & ~unproven
