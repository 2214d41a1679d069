"""The duty of equipment in the phases: the current of its bus, or that through its bay."""

from collections.abc import Iterator

import numpy as np

from sccverify.arrays import Bools, Floats, Ints, filled
from sccverify.faults import Levels
from sccverify.faults.duty import Duty
from sccverify.faults.levels import USUAL_TMIN_S
from sccverify.faults.terminals import CouplerSides, table_numbers
from sccverify.iec60909.peak import GREATEST_KAPPA
from sccverify.messages import Message
from sccverify.network.connectivity import far_terminal
from sccverify.rows import Rows
from sccverify.study import Equipment, Scenario
from sccverify.study.scenario import ELEMENTS
from sccverify.verify.duties.rows import CURRENTS, duty_rows, figures_of, with_reason
from sccverify.verify.items import Items

# Above this, networks are earthed solidly and the earth fault is often the worst.
EARTH_FAULT_NEEDED_ABOVE_KV = 100
_TABLES_WITH_BAYS = tuple(name for name, table in ELEMENTS.items() if table.has_bay)
# A generator breaker's two duties, each with the bay's situations: that source alone, and both in service.
TWO_SOURCES = {
    "system_source": ("remote_end_open", "far_side"),
    "generator_source": ("source_alone", "bus_side"),
}

NO_ROW = {
    "3ph": Message("fault_levels has no 3ph row for this bus in this scenario."),
    "1ph": Message(
        "fault_levels has no 1ph row for this bus in this scenario. The earth fault may be the worst."
    ),
}
_NO_GENERATOR = Message("A generator breaker needs a network, with its generator as its element.")
_LEVEL_OF_ZERO = Message(
    "The 1ph level of this bus is 0, which is taken as not known. "
    "Give the current to earth, however small it is."
)
_NO_ROW_BEYOND = Message(
    "fault_levels lacks a row for the coupler's other bus, whose fault it may close onto. Add it."
)


def phase_duties(levels: Levels, items: Items, rows: Ints) -> Iterator[Rows]:
    """The currents of each item's bus or bay. A min case always takes the bus's."""
    scenario, table = levels.scenario, items.table.take(rows)
    if scenario.case == "min":
        yield from bus_duties(levels, items, rows)
        return
    of_generators = _has_two_sources(scenario, table)
    if of_generators.any():
        yield from _from_both_sources(levels, items, rows[of_generators])
        rows, table = rows[~of_generators], items.table.take(rows[~of_generators])
    in_bay, far_bus = takes_bay_duty(scenario, table), far_side_of_coupler(scenario, table)
    at_bus = np.concatenate([rows[~in_bay], rows[far_bus >= 0]])
    buses = np.concatenate([items.bus[rows[~in_bay]], far_bus[far_bus >= 0]])
    for fault in levels.own_faults:
        yield from _at_buses(levels, items, at_bus, buses, fault)
        if fault in items.settings.faults and in_bay.any():
            yield from _in_bays(levels, items, rows[in_bay], fault)


def bus_duties(levels: Levels, items: Items, rows: Ints) -> Iterator[Rows]:
    for fault in levels.own_faults:
        yield from _at_buses(levels, items, rows, items.bus[rows], fault)


def level_duties(levels: Levels, items: Items, rows: Ints) -> Iterator[Rows]:
    """One row, for a rule that reads the figures of the bus and no fault's."""
    three_phase = levels.duty("3ph", items.bus[rows], items.conditions["tmin_s"][rows])
    reason = with_reason(None, ~three_phase.considered, NO_ROW["3ph"])
    yield duty_rows(rows, reason=reason)


def largest_current_ka(levels: Levels) -> Floats:
    """The largest I"k of each bus over the fault types that are verified; NaN if none is known."""
    buses = np.arange(len(levels.scenario.buses))
    faults = levels.scenario.settings.faults
    return np.fmax.reduce([_level_ka(levels.initial_duty(fault, buses)) for fault in faults])


def _level_ka(duty: Duty) -> Floats:
    """I"k; or, of a given level that states none, the least that its breaking current and its peak allow."""
    least_ka = filled(duty.ib_ka, duty.ip_ka / (GREATEST_KAPPA * np.sqrt(2)))
    return filled(duty.ikss_ka, least_ka)


def earth_fault_missing(levels: Levels, buses: Ints) -> Bools:
    """The buses whose earth fault is to be verified, but has no given level. A level of 0 counts as none."""
    if not levels.scenario.levels_given or "1ph" not in levels.scenario.settings.faults:
        return np.zeros(len(buses), dtype=bool)
    return ~(_level_ka(levels.duty("1ph", buses, np.full(len(buses), USUAL_TMIN_S))) > 0)


def asks_for_bay_duty(scenario: Scenario, items: Equipment) -> Bools:
    by_default = [""] if scenario.settings.duty_basis == "bay" else []
    return items.is_one_of(Equipment.duty_basis, "bay", *by_default)


def takes_a_share(scenario: Scenario, items: Equipment) -> Bools:
    """Whether its duty is a part of its bus's current."""
    return takes_bay_duty(scenario, items) | _has_two_sources(scenario, items)


def _has_two_sources(scenario: Scenario, items: Equipment) -> Bools:
    kinds = [name for name, kind in scenario.packs.kinds.items() if kind.duty == "sources"]
    return items.is_one_of(Equipment.kind, *kinds)


def takes_bay_duty(scenario: Scenario, items: Equipment) -> Bools:
    """Whether each item is checked for the current through its bay, and not for that of its bus."""
    asked = asks_for_bay_duty(scenario, items)
    return asked & has_bay(scenario, items) if asked.any() else asked


def has_bay(scenario: Scenario, items: Equipment) -> Bools:
    """Whether a current through its bay can be told from that of its bus."""
    fitting = items.is_one_of(Equipment.kind, *scenario.packs.kinds_where("bay_duty")) & ~(
        items.fault_resistance_ohm > 0
    )
    return fitting & (element_in_network(scenario, items) | _parts_two_sides(scenario, items))


def _parts_two_sides(scenario: Scenario, items: Equipment) -> Bools:
    """Whether its element is a closed coupler, and no other closed couplers join the same two sides."""
    parts = (items.is_one_of(Equipment.element_table, scenario.switches.name)) & (not scenario.levels_given)
    if parts.any():
        parts[parts] = CouplerSides(scenario).exist[items.element[parts]]
    return parts


def element_is_out(scenario: Scenario, items: Equipment) -> Bools:
    """Whether its element is a branch or a source of the network, and not in service."""
    named = items.is_one_of(Equipment.element_table, *_TABLES_WITH_BAYS) & (not scenario.levels_given)
    return named & ~element_in_network(scenario, items)


def element_in_network(scenario: Scenario, items: Equipment) -> Bools:
    """Whether its element is a branch or a source that is in service."""
    present = np.zeros(len(items), dtype=bool)
    for name in () if scenario.levels_given else _TABLES_WITH_BAYS:
        here = items.is_one_of(Equipment.element_table, name)
        present[here] = scenario.tables[name].active[items.element[here]]
    return present


def far_side_of_coupler(scenario: Scenario, items: Equipment) -> Ints:
    """The other bus of each coupler, whose fault it may close onto; -1 for all other items.

    In a network, the two buses of a closed one are the same node.
    """
    far_bus = np.where(
        items.is_one_of(Equipment.element_table, "switches"), far_terminal(scenario, items), -1
    )
    un_kv = scenario.buses.un_kv
    counts = (un_kv[far_bus] == un_kv[items.bus]) & (scenario.levels_given | _is_open(scenario, items))
    return np.where(counts, far_bus, -1)


def _is_open(scenario: Scenario, items: Equipment) -> Bools:
    """Whether an item's element is an open coupler."""
    is_open = items.is_one_of(Equipment.element_table, "switches")
    is_open[is_open] = ~scenario.switches.closed[items.element[is_open]]
    return is_open


def bus_currents(
    levels: Levels, items: Items, rows: Ints, buses: Ints, fault: str, *, derived: bool = True
) -> Duty:
    """The currents of a bus at each item's own tmin, through its fault resistance if it has one.

    With `derived`, given levels are completed with the fault types that they imply.
    """
    tmin_s = items.conditions["tmin_s"][rows]
    resistance_ohm = np.nan_to_num(items.table.fault_resistance_ohm[rows])
    if resistance_ohm.any():
        return levels.duty_through_resistance(fault, buses, tmin_s, resistance_ohm)
    return (levels.phase_duty if derived else levels.duty)(fault, buses, tmin_s)


def _at_buses(levels: Levels, items: Items, rows: Ints, buses: Ints, fault: str) -> Iterator[Rows]:
    """A level that must be given but is not makes a row with unknown currents."""
    verified = fault in items.settings.faults
    if not verified and not (fault == "3ph" and levels.scenario.levels_given):
        return
    currents = bus_currents(levels, items, rows, buses, fault)
    lacking, reason = (fault == "3ph") & ~currents.considered, currents.reason
    if fault == "1ph":
        high_voltage = items.conditions["un_kv"][rows] > EARTH_FAULT_NEEDED_ABOVE_KV
        lacking = high_voltage & earth_fault_missing(levels, buses)
    figures = figures_of(currents)
    if lacking.any():
        far = buses != items.bus[rows]
        lacking &= ~far | _is_open(levels.scenario, items.table.take(rows))
        reason = with_reason(with_reason(reason, lacking, NO_ROW[fault]), lacking & far, _NO_ROW_BEYOND)
        reason = with_reason(reason, lacking & currents.considered, _LEVEL_OF_ZERO)
        figures = {name: np.where(lacking, np.nan, values) for name, values in figures.items()}
    kept = lacking | (currents.considered & verified)
    figures["generator_source"] = np.zeros(len(rows))
    found = duty_rows(rows, fault, figures, reason=reason, situation="bus")
    yield found if kept.all() else found.where(kept)


def _from_both_sources(levels: Levels, items: Items, rows: Ints) -> Iterator[Rows]:
    """A generator's breaker clears the system's current or the generator's, never their sum.

    With a current to earth, each side may bring more with both in than it does alone.
    """
    table, buses, tmin_s = items.table.take(rows), items.bus[rows], items.conditions["tmin_s"][rows]
    if not (named := table.given(Equipment.element)).all():
        for of_generator in (0.0, 1.0):
            figures = dict.fromkeys(CURRENTS, np.full(len(rows), np.nan)) | {
                "generator_source": np.full(len(rows), of_generator)
            }
            yield duty_rows(rows, "3ph", figures, reason=_NO_GENERATOR).where(~named)
        yield from _from_both_sources(levels, items, rows[named]) if named.any() else ()
        return
    for fault in items.settings.faults:
        duties = levels.source_duty(fault, buses, table.element_table, table.element, tmin_s)
        for situation, (alone, share) in TWO_SOURCES.items():
            for currents, counts in ((duties[alone], True), (duties[share], duties[share].ike_ka > 0)):
                figures = figures_of(currents) | {
                    "generator_source": np.full(len(rows), 1.0 * (alone == "source_alone"))
                }
                found = duty_rows(rows, fault, figures, reason=currents.reason, situation=situation)
                yield found.where(np.broadcast_to(counts, len(rows)))


def _in_bays(levels: Levels, items: Items, rows: Ints, fault: str) -> Iterator[Rows]:
    for situation, currents, spread in bay_currents(levels, items, rows, fault):
        figures = {name: values[spread] for name, values in figures_of(currents).items()}
        figures["generator_source"] = np.zeros(len(rows))
        yield duty_rows(rows, fault, figures, reason=currents.reason[spread], situation=situation)


def bay_currents(levels: Levels, items: Items, rows: Ints, fault: str) -> Iterator[tuple[str, Duty, Ints]]:
    """Each situation's duty of the distinct bays, and which of these is each row's."""
    tables, elements = items.table.element_table[rows], items.table.element[rows]
    buses, tmin_s = items.bus[rows], items.conditions["tmin_s"][rows]
    table_number = table_numbers(tables)
    tmin_number = np.unique(tmin_s, return_inverse=True)[1]
    parts = (table_number, elements, buses, tmin_number)
    bays = np.ravel_multi_index(parts, [int(part.max()) + 1 for part in parts])
    _, first, spread = np.unique(bays, return_index=True, return_inverse=True)
    for situation, currents in levels.bay_duty(
        fault, buses[first], tables[first], elements[first], tmin_s[first]
    ).items():
        yield situation, currents, spread
