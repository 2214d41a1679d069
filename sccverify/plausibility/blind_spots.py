"""Duties that a study describes, but that none of its checks covers."""

from collections.abc import Collection, Sequence
from itertools import groupby

import numpy as np

from sccverify.messages import Message, Notes
from sccverify.network.connectivity import island_of_bus
from sccverify.study import BAY_TABLES, SOURCE_TABLES, Scenario, Study

_FEEDS_NOTHING = Message(
    "These sources feed none of the equipment in any max regime. Check their years against the horizons, "
    "and what joins their buses to the network."
)
_HIDDEN_CHANGE = Message(
    "A horizon's change to these elements has no effect, since every max regime sets the same field. "
    "Name both horizon and regime in that change."
)
_OTHER_CASE = Message(
    "A change to these elements has no effect, since its regime is of the case that does not read its field."
)
# The fields that only one case reads, such as ikss_max_ka and rx_min.
_CASE_OF_FIELD = {
    **dict.fromkeys(("ikss_max_ka", "sk_max_mva", "ik1_max_ka", "c_max"), "max"),
    **dict.fromkeys(("ikss_min_ka", "sk_min_mva", "ik1_min_ka", "c_min"), "min"),
    **dict.fromkeys(("rx_min", "x0_x1_min", "r0_x0_min"), "min"),
}
_NO_THREE_PHASE = Message(
    "faults names all the fault types to verify, not further ones, and it lacks 3ph, which mostly governs."
)
_BETWEEN_HORIZONS = Message(
    "These items are still in service when the network grows, but no horizon lies in those years. Add one."
)
_UNDATED = Message(
    "A change to these elements names no horizon and no regime, so it holds from the start in all of them."
)
_OVERRIDDEN = Message(
    "A fault level of these buses holds in no scenario, since rows that name a horizon or a regime "
    "override it with lower ones."
)
_SOMETIMES_OUT = Message(
    "These items are retired or out of service in some max scenarios, and were not verified there."
)


def note_blind_spots(study: Study, explained: Collection[tuple[str, str]], notes: Notes) -> None:
    """`explained` holds the table and name of the rows that are suspect already."""
    scenarios = [scenario for scenario in study.scenarios() if scenario.case == "max"]
    if scenarios and len(scenarios[0].equipment):
        if "3ph" not in study.faults:
            notes.warn(_NO_THREE_PHASE)
        _note_hidden_changes(study, scenarios, notes)
        _note_misplaced_changes(study, notes)
        _note_years_between(scenarios, notes)
        _note_items_out(scenarios, notes)
        _note_overridden_levels(scenarios, notes)
        _note_idle_sources(scenarios, explained, notes)


def _note_idle_sources(
    scenarios: Sequence[Scenario], explained: Collection[tuple[str, str]], notes: Notes
) -> None:
    """A source may be idle on purpose: retired, behind an open switch, or in another area of the grid."""
    idle = {name: np.ones(len(scenarios[0].tables[name]), dtype=bool) for name in SOURCE_TABLES}
    switched_off = {name: rows.copy() for name, rows in idle.items()}
    for scenario in scenarios:
        island = island_of_bus(scenario)
        equipped = island[scenario.equipment.bus[scenario.equipment.active]]
        for name in SOURCE_TABLES:
            sources = scenario.tables[name]
            idle[name] &= ~(sources.active & np.isin(island[sources.ends[:, 0]], equipped))
            switched_off[name] &= ~(sources.in_service != 0)
    for name in SOURCE_TABLES:
        # One that is switched off on purpose has a warning of its own.
        names = scenarios[0].tables[name].names[idle[name] & ~switched_off[name]]
        notes.warn(_FEEDS_NOTHING, [source for source in names if (name, source) not in explained])


def _note_hidden_changes(study: Study, scenarios: Sequence[Scenario], notes: Notes) -> None:
    order = {name: position for position, name in enumerate(dict.fromkeys(s.horizon for s in scenarios))}
    regimes = {scenario.regime for scenario in scenarios}
    starts: dict[tuple[str, str, str | None], list[int]] = {}
    for change in (change for change in study.changes if not change.measure):
        start = order.get(change.horizon or "", -1)
        starts.setdefault((change.element, change.field, change.regime), []).append(start)
    for (element, field, regime), own_starts in starts.items():
        overriding = [starts.get((element, field, other), []) for other in regimes]
        if regime is None and any(
            all(others and min(others) < start and start not in others for others in overriding)
            for start in own_starts
            if start > 0
        ):
            notes.warn(_HIDDEN_CHANGE, [element])


def _note_misplaced_changes(study: Study, notes: Notes) -> None:
    cases: dict[str | None, str] = {regime.name: regime.case for regime in study.regimes}
    for change in study.changes:
        if (case := cases.get(change.regime)) and _CASE_OF_FIELD.get(change.field, case) != case:
            notes.warn(_OTHER_CASE, [change.element])
        if not (change.horizon or change.regime or change.measure) and len(study.scenarios()) > 1:
            notes.warn(_UNDATED, [change.element])


def _note_items_out(scenarios: Sequence[Scenario], notes: Notes) -> None:
    """One that is not built yet has no duty to miss."""
    items = scenarios[0].equipment
    built, out = np.zeros((2, len(items)), dtype=bool)
    for _, regimes in groupby(scenarios, lambda one: one.horizon):
        active = np.array([one.equipment.active for one in regimes])
        built |= active.any(axis=0)
        out |= built & ~active.all(axis=0)
    notes.limit(_SOMETIMES_OUT, items.names[out])


def _note_overridden_levels(scenarios: Sequence[Scenario], notes: Notes) -> None:
    levels = scenarios[0].fault_levels
    used = np.any([one.fault_levels.active for one in scenarios], axis=0)
    bus, fault = levels.bus_name, levels.fault
    level_ka = np.fmax(levels.ikss_ka, levels.ib_ka)
    of_max = np.isin(levels.regime, ["", *(one.regime for one in scenarios)])
    for row in np.flatnonzero(~used & of_max).tolist():
        others = level_ka[used & (bus == bus[row]) & (fault == fault[row])]
        if len(others) and level_ka[row] > others.max():
            notes.warn(_OVERRIDDEN, [bus[row]])


def _note_years_between(scenarios: Sequence[Scenario], notes: Notes) -> None:
    """An item that is retired between two horizons may first meet a source that arrives between them."""
    first, items = scenarios[0], scenarios[0].equipment
    years = np.unique([scenario.year or 0 for scenario in scenarios])
    arrivals = np.sort(np.concatenate([first.tables[name].from_year for name in BAY_TABLES]))
    retired = np.flatnonzero((items.until_year >= years[0]) & (items.until_year < years[-1]))
    last_year = items.until_year[retired]
    last_horizon = years[np.searchsorted(years, last_year, side="right") - 1]
    unseen = np.searchsorted(arrivals, last_year, "right") > np.searchsorted(arrivals, last_horizon, "right")
    notes.warn(_BETWEEN_HORIZONS, items.names[retired[unseen]])
