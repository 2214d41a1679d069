"""The remedy of a series reactor. Each size tried is a stub of the network, so one solve serves all."""

from dataclasses import replace

import numpy as np

from sccverify.arrays import Bools, Floats, Ints, repeated
from sccverify.faults import Levels, solve_scenarios
from sccverify.faults.levels import USUAL_TMIN_S
from sccverify.iec60909.fault_types import EARTH_FAULTS
from sccverify.iec60909.peak import rx_of_kappa
from sccverify.messages import Message, Notes
from sccverify.network.connectivity import far_terminal
from sccverify.rows import Rows
from sccverify.study import Equipment, FaultLevels, Scenario, Table
from sccverify.study.elements.reactor import Reactors
from sccverify.verify.duties.phase import bay_currents, element_in_network
from sccverify.verify.groups import all_of_each, highest_of_each
from sccverify.verify.remedies.failures import Failures, Remedies

# Sizes are 10^(n/20), rounded to two digits: about 12 % apart. These steps are tried above the estimate.
_SIZES_IN_A_DECADE = 20
_STEPS = np.array([0, 1, 2, 3, 5, 8, 12])
_NO_INFEED_KA = 1e-6
# Nobody builds a reactor that lowers the level by less.
_LEAST_EFFECT = 0.02
# How often the reactor lies in the loop of a fault, and that loop's source voltage over c·Un/√3.
_LOOPS = {"3ph": (1, 1.0), "2ph": (2, np.sqrt(3)), "1ph": (3, 3.0)}


def series_reactor(failures: Failures, headroom: Rows) -> Remedies:
    items = failures.items
    headroom = headroom.where(np.isin(items.id[headroom.column("item")], _curable(failures)))
    headroom = headroom.where((headroom.column("scale") > 0) & (headroom.column("headroom_ka") < 0))
    if not len(headroom):
        return
    rows, scale = headroom.column("item"), headroom.column("scale")
    # The reactance that would lower the level by `scale` if everything were inductive.
    level_ka = headroom.column("headroom_ka") / (scale - 1)
    estimate_ohm = (
        items.conditions["un_kv"][rows] / (np.sqrt(3) * level_ka) * np.maximum(1 / scale - 1, _LEAST_EFFECT)
    )
    sizes = (np.ceil(_SIZES_IN_A_DECADE * np.log10(estimate_ohm)).astype(np.intp)[:, None] + _STEPS).ravel()
    ids, buses = items.id[rows].repeat(len(_STEPS)), items.bus[rows].repeat(len(_STEPS))
    holds = _holds_behind(failures, ids, buses, sizes)
    tried = np.flatnonzero(holds)
    names = items.levels[0].scenario.buses.names
    for smallest in tried[highest_of_each(ids[tried], -sizes[tried])].tolist():
        x_ohm, bus = float(_reactance_ohm(sizes[smallest : smallest + 1])[0]), names[buses[smallest]]
        text = Message(
            "Feed it from bus {bus} through a series reactor of {x} Ω, with no source behind the reactor.",
            bus=bus,
            x=x_ohm,
        )
        yield int(ids[smallest]), {"kind": "reactor", "text": text, "x_ohm": x_ohm, "bus": bus}


def _curable(failures: Failures) -> Ints:
    """The failing items that stay on one bus, and that this bus alone feeds."""
    items = failures.items
    table = items.table
    first_row = np.searchsorted(items.id, items.id)
    qualifies = failures.open_to("reactor") & ~items.in_min_case & ~table.multi_winding
    # A device before the item would stand on the other side of the reactor.
    qualifies &= ~table.given(Equipment.protected_by)
    qualifies &= (items.bus == items.bus[first_row]) & (table.element_table != "switches")
    if not items.levels[0].scenario.levels_given:
        # Such a bar is the bus itself, on which all its sources meet.
        bars = items.of_kinds(failures.study.packs.fields["phase_spacing_m"].kinds)
        qualifies &= ~bars | (table.element >= 0)
    in_a_bay = qualifies & np.isin(items.id, failures.ids) & (table.element >= 0)
    for levels, rows in items.by_scenario(np.flatnonzero(in_a_bay)):
        if not levels.scenario.levels_given:
            qualifies[rows] = ~_is_fed_from_behind(failures, levels, rows)
    return failures.ids_where(qualifies)


def _is_fed_from_behind(failures: Failures, levels: Levels, rows: Ints) -> Bools:
    """Whether current would reach the item past a reactor: from a source, or over another path."""
    items, table = failures.items, failures.items.table.take(rows)
    fed = np.isin(table.element_table, ("earthing_transformers", "transformers3"))
    judged = np.flatnonzero(element_in_network(levels.scenario, table) & ~fed)
    earth_faults = not set(EARTH_FAULTS).isdisjoint(items.settings.faults)
    for fault in (("3ph", "1ph") if earth_faults else ("3ph",)) if judged.size else ():
        for situation, currents, spread in bay_currents(levels, items, rows[judged], fault):
            if situation == "bus_side":
                fed[judged] |= ~(currents.ikss_ka[spread] < _NO_INFEED_KA)
    far = far_terminal(levels.scenario, table)
    if (branches := np.flatnonzero(far >= 0)).size:
        tables, elements = table.element_table[branches], table.element[branches]
        tmin_s = np.full(len(branches), USUAL_TMIN_S)
        without_it = levels.bay_duty("3ph", far[branches], tables, elements, tmin_s)["remote_end_open"]
        fed[branches] |= ~(without_it.ikss_ka < _NO_INFEED_KA)
    return fed


def _reactance_ohm(sizes: Ints) -> Floats:
    decade, step = np.divmod(sizes, _SIZES_IN_A_DECADE)
    return np.round(np.round(10 ** (step / _SIZES_IN_A_DECADE), 1) * 10.0**decade, 12)


def _holds_behind(failures: Failures, ids: Ints, buses: Ints, sizes: Ints) -> Bools:
    """For each try, whether the item holds on a new bus that hangs on its own through that reactor."""
    items = failures.items
    (stub_buses, stub_sizes), stub = np.unique([buses, sizes], axis=1, return_inverse=True)
    rows, tried = failures.rows_of(ids)
    needed = np.unique(items.scenario[rows]).tolist()
    extended = [
        _with_stubs(items.levels[scenario], stub_buses, _reactance_ohm(stub_sizes)) for scenario in needed
    ]
    solved = dict(zip(needed, solve_scenarios(extended, Notes()), strict=True))
    moved = items.take(rows)
    table = moved.table.with_columns({Equipment.element_table: repeated("", len(rows))})
    table = table.with_positions({Equipment.bus: len(items.levels[0].scenario.buses) + stub.ravel()[tried]})
    levels = [solved.get(scenario, original) for scenario, original in enumerate(items.levels)]
    moved = replace(moved, levels=levels, table=table)
    return all_of_each(failures.cleared_by(moved, rows), tried, len(ids))


def _with_stubs(levels: Levels, buses: Ints, x_ohm: Floats) -> Scenario:
    scenario = levels.scenario
    stubs = len(scenario.buses) + np.arange(len(buses))
    extended = scenario.with_table(Table.joined([scenario.buses, scenario.buses.take(buses)]))
    if scenario.levels_given:
        behind = [
            _level_behind(levels, fault, buses, stubs, x_ohm) for fault in ("3ph", "2ph", "2phe", "1ph")
        ]
        return extended.with_table(Table.joined([scenario.fault_levels, *behind]))
    active = scenario.buses.active[buses].astype(float)
    added = Reactors(
        len(buses), {"name": repeated("", len(buses)), Reactors.x_ohm: x_ohm, Reactors.active: active}
    )
    added = added.with_positions({Reactors.from_bus: buses, Reactors.to_bus: stubs})
    return extended.with_table(Table.joined([scenario.reactors, added]))


def _level_behind(levels: Levels, fault: str, buses: Ints, stubs: Ints, x_ohm: Floats) -> FaultLevels:
    """Rows of `fault_levels` for the stubs. A 2phe row cannot be taken apart, so it keeps its current."""
    given = levels.duty(fault, buses, np.full(len(buses), USUAL_TMIN_S))
    ikss_ka, rx = given.ikss_ka, np.zeros(len(buses))
    if fault in _LOOPS:
        reactors, voltage = _LOOPS[fault]
        un_kv, given_rx = levels.scenario.buses.un_kv[buses], rx_of_kappa(given.kappa)
        source_kv = voltage * levels.scenario.voltage_factors()[buses] * un_kv / np.sqrt(3)
        flows = ikss_ka > 0
        with np.errstate(invalid="ignore"):
            loop_ohm = source_kv / np.where(flows, ikss_ka, np.nan) * (given_rx + 1j) / np.hypot(given_rx, 1)
            loop_ohm += 1j * reactors * x_ohm
            ikss_ka, rx = (
                np.where(flows, source_kv / np.abs(loop_ohm), ikss_ka),
                loop_ohm.real / loop_ohm.imag,
            )
    columns = {
        FaultLevels.fault: repeated(fault, len(buses)),
        FaultLevels.ikss_ka: ikss_ka,
        FaultLevels.rx: rx,
        FaultLevels.active: given.considered.astype(float),
    }
    return FaultLevels(len(buses), columns).with_positions({FaultLevels.bus: stubs})
