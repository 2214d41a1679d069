"""The duties of min cases: the least current that a relay or a fuse must still detect."""

from collections.abc import Iterator

import numpy as np

from sccverify.arrays import Bools, Floats, Ints
from sccverify.faults import Levels
from sccverify.faults.through import least_current_ka
from sccverify.iec60909.voltage_factor import LOW_VOLTAGE_KV
from sccverify.messages import Message
from sccverify.rows import Rows
from sccverify.study import Equipment
from sccverify.verify.duties.rows import duty_rows
from sccverify.verify.items import Items

_NO_EARTH_FAULT = Message(
    "The earth fault at the end of their zone is not known, so these devices were not verified for it."
)


def zone_end_duties(levels: Levels, items: Items, rows: Ints) -> Iterator[Rows]:
    """The least currents at the zone's end. A phase device must see earth faults if it clears them."""
    relays = items.table.take(rows)
    for fault in levels.own_faults:
        current_ka, reason, seen = least_current_ka(levels, fault, relays)
        if fault == "1ph":
            seen = seen & ~_without_earth_fault_level(levels, relays, seen)
        yield duty_rows(rows, fault, {"least_current_ka": current_ka}, reason=reason).where(seen)


def _without_earth_fault_level(levels: Levels, relays: Equipment, seen: Bools) -> Bools:
    """The phase devices above 1 kV that may be verified without an unknown earth fault, with a warning."""
    zones, declared = relays.zone_end_bus, relays.clears_earth_faults
    phase = (relays.measures != "earth") & (zones >= 0)
    if not phase.any() or "1ph" not in levels.scenario.settings.faults:
        return np.zeros(len(relays), dtype=bool)
    level_ka = levels.ikss_ka("1ph", zones)
    left_out = phase & np.isnan(level_ka) & (declared != 1) & (zone_un_kv(levels, relays) > LOW_VOLTAGE_KV)
    given_as_zero = phase & (level_ka == 0) & levels.scenario.levels_given
    relied_on = (declared == 1) | ((declared != 0) & ~has_earth_relay(levels, relays))
    levels.notes.warn(_NO_EARTH_FAULT, relays.names[((left_out & seen) | given_as_zero) & relied_on])
    return left_out


def zone_un_kv(levels: Levels, items: Equipment) -> Floats:
    return np.append(levels.scenario.buses.un_kv, np.nan)[items.zone_end_bus]


def has_earth_relay(levels: Levels, items: Equipment) -> Bools:
    """Whether an earth relay in service guards the same zone at the same voltage, and in no other bay."""
    equipment = levels.scenario.equipment
    relays = equipment.take(
        np.flatnonzero(equipment.active & equipment.is_one_of(Equipment.measures, "earth"))
    )
    bays_by_zone: dict[tuple[int, int], set[str]] = {}
    for zone, bay in zip(_zones(relays), relays.element_name, strict=True):
        bays_by_zone.setdefault(zone, set()).add(bay)
    same_level = zone_un_kv(levels, items) == levels.scenario.buses.un_kv[items.bus]
    guarded = items.take(np.flatnonzero(same_level))
    same_level[same_level.copy()] = [
        zone in bays_by_zone and (not bay or not bays_by_zone[zone].isdisjoint({bay, ""}))
        for zone, bay in zip(_zones(guarded), guarded.element_name, strict=True)
    ]
    return same_level


def _zones(items: Equipment) -> Iterator[tuple[int, int]]:
    return zip(items.bus.tolist(), items.zone_end_bus.tolist(), strict=True)
