"""The duties of transformers and reactors: the current through them, for a fault on their far terminals."""

from collections.abc import Iterator

import numpy as np

from sccverify.arrays import Bools, Floats, Ints, Texts, repeated
from sccverify.faults import Levels
from sccverify.faults.through import delta_current_ka, winding_current_ka
from sccverify.iec60909.fault_types import EARTH_FAULTS
from sccverify.messages import Message
from sccverify.rows import Rows
from sccverify.study import Equipment
from sccverify.verify.duties.phase import NO_ROW, element_in_network
from sccverify.verify.duties.rows import duty_rows, figures_of, with_reason
from sccverify.verify.items import Items

_NO_WINDING_CURRENT = Message(
    "A winding of a three-winding unit or an autotransformer takes its current from the network: "
    "its element must be a transformer that is in service."
)


def through_duties(
    levels: Levels, items: Items, rows: Ints, far_faults: tuple[str, ...] = ()
) -> Iterator[Rows]:
    """A unit with two windings has the three-phase figures of its feeding bus, also for `far_faults`."""
    feeding = levels.duty("3ph", items.bus[rows], items.conditions["tmin_s"][rows])
    figures = figures_of(feeding)
    multi_winding = items.table.multi_winding[rows]
    reason = with_reason(feeding.reason, ~feeding.considered, NO_ROW["3ph"])
    for fault in ("3ph", *far_faults):
        yield duty_rows(rows, fault, figures, reason=reason).where(~multi_winding)

    for fault in items.settings.faults if multi_winding.any() else ():
        figures["winding_current_ka"], reason = _winding_current_ka(levels, items.table.take(rows), fault)
        yield duty_rows(rows, fault, figures, reason=reason).where(multi_winding)


def winding_duties(levels: Levels, items: Items, rows: Ints) -> Iterator[Rows]:
    """Like `through_duties`, with rows for earth faults on the far terminals too."""
    far_faults = tuple(fault for fault in ("2phe", "1ph") if fault in items.settings.faults)
    return through_duties(levels, items, rows, far_faults)


def delta_duties(levels: Levels, items: Items, rows: Ints) -> Iterator[Rows]:
    """The current inside a three-winding unit's delta in each earth fault; 0 if the unit is out."""
    units = items.table.take(rows)
    winding, in_use = delta_winding(levels, units)
    for fault in (fault for fault in EARTH_FAULTS if fault in items.settings.faults):
        current_ka, reason = np.zeros(len(rows)), repeated(None, len(rows))
        if in_use.any():
            elements = units.element[in_use]
            current_ka[in_use], reason[in_use] = delta_current_ka(levels, fault, elements, winding[in_use])
        yield duty_rows(rows, fault, {"delta_current_ka": current_ka}, reason=reason)


def delta_winding(levels: Levels, items: Equipment) -> tuple[Ints, Bools]:
    """Which winding of its unit is each item's delta, and whether it has one that is in service."""
    own, buried = _deltas(levels, items)
    in_service = element_in_network(levels.scenario, items) | levels.scenario.levels_given
    winding = np.where(own.any(axis=1), own.argmax(axis=1), buried.argmax(axis=1))
    return winding, (own | buried).any(axis=1) & in_service


def on_delta(levels: Levels, items: Equipment) -> Bools:
    return np.any(_deltas(levels, items)[0], axis=1)


def has_buried_delta(levels: Levels, items: Equipment) -> Bools:
    return np.any(_deltas(levels, items)[1], axis=1)


def _deltas(levels: Levels, items: Equipment) -> tuple[Bools, Bools]:
    """By item and winding of its three-winding unit: the delta on the item's bus, and one with no bus."""
    units = levels.scenario.transformers3
    own, buried = np.zeros((2, len(items), len(units.sides)), dtype=bool)
    if (here := items.element_table == units.name).any():
        rows = items.element[here]
        delta, ends = units.connections.delta[rows], units.ends[rows]
        own[here], buried[here] = delta & (ends == items.bus[here, None]), delta & (ends < 0)
    return own, buried


def _winding_current_ka(levels: Levels, items: Equipment, fault: str) -> tuple[Floats, Texts]:
    current_ka, reason = np.full(len(items), np.nan), repeated(_NO_WINDING_CURRENT, len(items))
    in_network = items.multi_winding & element_in_network(levels.scenario, items)
    for table in ("transformers", "transformers3"):
        if (here := in_network & (items.element_table == table)).any():
            buses, units = items.bus[here], items.element[here]
            current_ka[here], reason[here] = winding_current_ka(levels, fault, buses, units, table=table)
    return current_ka, reason
