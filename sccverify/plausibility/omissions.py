"""Warnings of what seems left out, where other rows or other scenarios of the study hint at it."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from sccverify.arrays import filled
from sccverify.faults import Levels
from sccverify.iec60909.voltage_factor import LOW_VOLTAGE_KV
from sccverify.messages import Message, Notes
from sccverify.network.connectivity import coupled_groups, far_terminal
from sccverify.plausibility.placement import islands_in_any_state
from sccverify.plausibility.surroundings import greatest_in_bay
from sccverify.rows import grouped
from sccverify.study import Equipment, Scenario, Study

_CLEARLY_LESS = 0.98
_ANOTHER_LEVEL = 1.2
_MEDIUM_VOLTAGE_KV = 52
_CONDUCTORS = ("lines", "switches", "reactors", "impedances")
_IN_SERIES = ("breaker", "disconnector", "current_transformer", "bushing", "cable", "overhead_conductor")

_FALLS = Message(
    "The greatest fault level of these buses falls from one horizon to the next. Check the changes, "
    "the years and the given levels of the later one."
)
_STANDS_STILL = Message(
    "These horizons have the same three-phase fault levels as the horizon before. Is the growth left out, "
    "or entered in another field?"
)
_SAME_REGIME = Message("These regimes run the network in the same way. Is a row of changes left out?")
_NOT_WEAKEST = Message(
    "A max regime runs without these elements, but no min regime does. The least currents may be lower."
)
_NO_OUTAGE = Message(
    "In every min regime, several transformers feed these items together. With one of them out, "
    "the least currents may be lower."
)
_NO_COUPLER = Message(
    "Transformers from one bus feed these buses, but nothing joins them. If a coupler can, add it: "
    "closed, it raises their currents."
)
_NO_RESISTOR = Message(
    "These neutrals count as solidly earthed, which flatters earth relays. Give the resistor or coil, "
    "or a neutral resistance of 0 if there is none."
)
_NOT_RECLOSED = Message(
    "Another item of the same bay has reclosures, but these have none. Give each item its own, or 0."
)
_FAR_FAULT_LASTS = Message(
    "These items take tk_s from the bus that feeds them, but the fault lies on their far bus, where it lasts "
    "longer. Give them their own tk_s."
)
_FED_FROM_BELOW = Message("These buses have a higher voltage than any feeder. Is a feeder on the wrong bus?")


def note_omissions(study: Study, levels: Sequence[Levels], notes: Notes) -> None:
    scenarios = study.scenarios()
    if not len(scenarios[0].equipment):
        return
    if not study.measures_taken:  # a measure is meant to lower the level
        _note_growth(levels, [one.name for one in study.horizons if one.confirmed], notes)
    for one in {(one.equipment, one.buses): one for one in scenarios if one.case == "max"}.values():
        _note_short_durations(one, notes)
    if scenarios[0].levels_given:
        return
    horizons = grouped(scenarios, lambda one: one.horizon).values()
    # Scenarios share the tables that no change sets apart.
    regimes = grouped(scenarios, lambda one: one.regime).values()
    alike = grouped(regimes, lambda regime: tuple((one.case, *one.tables.values()) for one in regime))
    notes.warn(
        _SAME_REGIME, [regime[0].regime for same in alike.values() if len(same) > 1 for regime in same]
    )
    min_confirmed = any(one.confirmed for one in study.regimes if one.case == "min")
    for horizon in horizons:
        if not min_confirmed:
            _note_strong_min_regimes(horizon, notes)
        _note_solid_neutrals(horizon[0], notes)
    _note_unjoined_sections(scenarios, notes)
    _note_low_feeders(scenarios, notes)


def _note_growth(levels: Sequence[Levels], confirmed: Sequence[str], notes: Notes) -> None:
    """Whatever hides the growth of a level shows in the currents: a year, a change or a given level."""
    levels = [one for one in levels if one.scenario.case == "max"]
    if len(names := dict.fromkeys(one.scenario.horizon for one in levels)) < 2:
        return
    first = levels[0].scenario
    buses = np.unique(first.equipment.bus)
    level_ka = dict.fromkeys(names, np.zeros(len(buses)))
    for one in levels:
        horizon = one.scenario.horizon
        level_ka[horizon] = np.fmax(level_ka[horizon], one.ikss_ka("3ph", buses))
    for (_, before), (name, after) in pairwise(level_ka.items()):
        if name in confirmed:
            continue
        # A dead bus has a warning of its own.
        notes.warn(_FALLS, first.buses.names[buses[(after > 0) & (after < _CLEARLY_LESS * before)]])
        if after.any() and np.allclose(after, before, rtol=1e-9):
            notes.warn(_STANDS_STILL, [name])


def _note_short_durations(scenario: Scenario, notes: Notes) -> None:
    items = scenario.equipment
    of_bus_s = filled(scenario.buses.tk_s, scenario.settings.tk_s or np.nan)
    tk_s = filled(items.tk_s, of_bus_s[items.bus])
    if items.has(Equipment.reclosures):
        reclosed_s = tk_s + items.reclosures * filled(items.reclose_tk_s, tk_s)
        shorter = tk_s < greatest_in_bay(items, np.where(items.reclosures > 0, reclosed_s, np.nan))
        shorter &= (
            items.active & ~items.given(Equipment.reclosures) & items.is_one_of(Equipment.kind, *_IN_SERIES)
        )
        notes.warn(_NOT_RECLOSED, items.names[shorter])
    rows = np.flatnonzero(
        items.is_one_of(Equipment.kind, "transformer", "reactor")
        & items.active
        & ~items.given(Equipment.tk_s)
    )
    far_s = np.append(of_bus_s, np.nan)[far_terminal(scenario, items.take(rows))]
    notes.warn(_FAR_FAULT_LASTS, items.names[rows[far_s > tk_s[rows]]])


def _note_low_feeders(scenarios: Sequence[Scenario], notes: Notes) -> None:
    buses = scenarios[0].buses
    if len(fed := np.concatenate([one.feeders.bus[one.feeders.active] for one in scenarios])):
        fed_kv = buses.un_kv[np.append(fed, scenarios[0].generators.bus)].max()
        notes.warn(_FED_FROM_BELOW, buses.names[buses.un_kv > _ANOTHER_LEVEL * fed_kv])


def _note_strong_min_regimes(regimes: Sequence[Scenario], notes: Notes) -> None:
    least, items = [one for one in regimes if one.case == "min"], regimes[0].equipment
    relays = items.given(Equipment.zone_end_bus)
    if not least or not (relays | items.given(Equipment.protected_by)).any():
        return
    for name in (*_CONDUCTORS, "transformers", "transformers3", "feeders", "generators"):
        tables = [one.elements[name] for one in regimes]
        serves = np.array([one.active & (one.has_bay | one.galvanic) for one in tables])
        in_min = serves[[one.case == "min" for one in regimes]].all(axis=0)
        notes.warn(_NOT_WEAKEST, tables[0].names[in_min & ~serves.all(axis=0)])
    relays &= items.active
    for one in least:
        part, units = one.galvanic_parts(), one.transformers
        feeding = np.bincount(part[units.lv_bus[units.active]], minlength=len(part))
        relays &= feeding[part[items.bus]] > 1
    notes.warn(_NO_OUTAGE, items.names[relays])


def _note_solid_neutrals(scenario: Scenario, notes: Notes) -> None:
    """At medium voltage few neutrals are solid, and nor is one that is listed as a resistor or a coil."""
    items, bus = scenario.equipment, scenario.equipment.bus
    un_kv = scenario.buses.un_kv[bus]
    hints = (
        items.is_one_of(Equipment.measures, "earth")
        & (un_kv > LOW_VOLTAGE_KV)
        & (un_kv <= _MEDIUM_VOLTAGE_KV)
    )
    of_a_transformer = items.is_one_of(Equipment.element_table, "transformers", "transformers3")
    hints |= items.is_one_of(Equipment.kind, "neutral_earthing") & of_a_transformer
    if not hints.any():
        return
    part = np.append(scenario.galvanic_parts(), -1)
    for units in (scenario.transformers, scenario.transformers3):
        solid = np.isnan(units.by_side("rn_{}_ohm")) & np.isnan(units.by_side("xn_{}_ohm"))
        solid &= units.connections.earthed & np.isin(part[units.ends], part[bus[hints]])
        notes.warn(_NO_RESISTOR, units.names[solid.any(axis=1) & units.active])


def _note_unjoined_sections(scenarios: Sequence[Scenario], notes: Notes) -> None:
    last = scenarios[-1]
    buses, units = last.buses, last.transformers
    # A power station's unit and a low-voltage board mostly stand alone.
    generated_mva = np.bincount(last.generators.bus, last.generators.sr_mva, len(buses))[units.lv_bus]
    chosen = np.isin(units.lv_bus, last.equipment.bus) & (2 * generated_mva < units.sr_mva)
    chosen &= buses.un_kv[units.lv_bus] > LOW_VOLTAGE_KV
    if chosen.sum() < 2:
        return
    fed, supply = units.lv_bus[chosen], coupled_groups(scenarios)[units.hv_bus[chosen]]
    sections: dict[tuple[int, float, str], list[int]] = {}
    for bus, *key in zip(fed.tolist(), supply.tolist(), buses.un_kv[fed], buses.substation[fed], strict=True):
        sections.setdefault(tuple(key), []).append(bus)
    part = islands_in_any_state(scenarios, _CONDUCTORS).tolist()
    apart = [bus for some in sections.values() if len({part[bus] for bus in some}) > 1 for bus in some]
    notes.warn(_NO_COUPLER, buses.names[apart])
