"""The duty of a neutral resistor, reactor or earthing transformer: 3·I0 in that neutral, without decay."""

from collections.abc import Iterator

import numpy as np

from sccverify.arrays import Bools, Floats, Ints
from sccverify.faults import Levels
from sccverify.faults.network_levels import NetworkLevels
from sccverify.faults.through.remote_faults import RemoteFaults
from sccverify.messages import Message
from sccverify.rows import Rows
from sccverify.study.elements.transformer import Transformers
from sccverify.study.elements.transformer3 import Transformers3
from sccverify.verify.duties.earth import single_earth_faults
from sccverify.verify.duties.phase import element_in_network
from sccverify.verify.duties.rows import duty_rows, stacked, undecayed, with_reason
from sccverify.verify.items import Items

_NO_CURRENT_KA = 1e-9
_NOT_EARTHED = Message(
    "No earth fault drives a current through this neutral. Check the element's vector group and earthing, "
    "and that bus is the terminal of the earthed winding."
)


def neutral_duties(levels: Levels, items: Items, rows: Ints) -> Iterator[Rows]:
    own = element_in_network(levels.scenario, items.table.take(rows))
    tables = items.table.element_table[rows]
    parts = [*_at_bus(levels, items, rows[~own])]
    for table in sorted(set(tables[own].tolist())):
        parts += _in_own_neutral(levels, items, rows[own & (tables == table)], table)
    found = stacked(parts)
    item = found.column("item")
    # A current of 0 would pass any rating.
    idle = ~np.isin(item, item[~(found.column("ikss_ka") < _NO_CURRENT_KA)])
    unknown = {name: np.where(idle, np.nan, found.column(name)) for name in ("ikss_ka", "ip_ka")}
    yield Rows(found.columns | unknown | {"reason": with_reason(found.column("reason"), idle, _NOT_EARTHED)})


def _at_bus(levels: Levels, items: Items, rows: Ints) -> Iterator[Rows]:
    """Without an element, the neutral is taken to carry all the current to earth."""
    scenario = levels.scenario
    factors = np.ones(len(scenario.buses)) if scenario.levels_given else scenario.voltage_factors()
    for part in (
        single_earth_faults(levels, items, rows, np.zeros(len(rows), dtype=bool)) if len(rows) else ()
    ):
        yield Rows(part.columns | {"voltage_factor": factors[items.bus[part.column("item")]]})


def _in_own_neutral(levels: Levels, items: Items, rows: Ints, table: str) -> Iterator[Rows]:
    """For an earth fault on each bus of the element."""
    assert isinstance(levels, NetworkLevels)
    units, elements = levels.scenario.elements[table], items.table.element[rows]
    ends, buses = units.ends[elements], items.bus[rows]
    # The two windings of an autotransformer share one neutral.
    shared: Bools = (ends[:, :2] == buses[:, None]).any(axis=1) & (
        units.connections.auto[elements] if isinstance(units, Transformers | Transformers3) else False
    )
    partner = np.where(shared, ends[:, :2].sum(axis=1) - buses, buses)
    for fault in ("2phe", "1ph"):
        for terminal in ends.T:
            faulted = np.where(terminal >= 0, terminal, buses)
            at_fault = levels.duty(fault, faulted, items.conditions["tmin_s"][rows])
            own_ka, other_ka = (
                faults.currents_ka(fault)[2]
                for winding in (buses, partner)
                for faults in [
                    levels.recent(RemoteFaults.of_table, levels.network, table, elements, winding, faulted)
                ]
            )
            neutral_ka: Floats = np.where(
                at_fault.ike_ka > 0, 3 * np.abs(own_ka + shared * other_ka), at_fault.ike_ka
            )
            figures = undecayed(neutral_ka, at_fault)
            figures["voltage_factor"] = levels.scenario.voltage_factors()[faulted]
            yield duty_rows(rows, fault, figures, reason=at_fault.reason)
