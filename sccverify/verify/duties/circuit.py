"""The duty of a low-voltage circuit in a min case: the impedance of its supply in the fault loop.

Both fault types are offered whatever the setting `faults` says, since either may be the least.
"""

from collections.abc import Iterator

import numpy as np

from sccverify.arrays import Complexes, Floats, Ints, Texts
from sccverify.faults import Levels
from sccverify.faults.given_levels import GivenLevels
from sccverify.faults.levels import USUAL_TMIN_S
from sccverify.faults.network_levels import CONVERTERS_ALONE, NetworkLevels
from sccverify.faults.points import FaultPoints
from sccverify.messages import Message
from sccverify.network import with_gaps
from sccverify.network.connectivity import far_terminal
from sccverify.rows import Rows
from sccverify.verify.duties.devices import is_behind
from sccverify.verify.duties.rows import duty_rows, with_reason
from sccverify.verify.duties.supply import supply_of
from sccverify.verify.items import Items

_DEVICE_OUT = Message("The protective device is out of service.")
_FED_FROM_BOTH_ENDS = Message(
    "Another source feeds the far end of this cable, so the current through its device is not that of "
    "a radial circuit."
)
_BYPASSED = Message(
    "The cable is fed even with the element of its device open, so that device cannot disconnect it. "
    "Check protected_by, and the device's element."
)
_DECAYS = Message("The fault is near to generator, so its current may decay before the device has tripped.")
_NO_LEVEL = Message("fault_levels gives no least current of this fault type for the bus. Add a min row.")


def circuit_duties(levels: Levels, items: Items, rows: Ints) -> Iterator[Rows]:
    scenario, cables, buses = levels.scenario, items.table.take(rows), items.bus[rows]
    device = cables.protected_by
    device_out = (device >= 0) & ~scenario.equipment.active[device]
    meshed = np.zeros(len(rows), dtype=bool)
    if not scenario.levels_given and ((far := far_terminal(scenario, cables)) >= 0).any():
        radial, _ = supply_of(scenario).behind(cables.element_table, cables.element, far)
        meshed = (far >= 0) & ~radial
    caveat = with_reason(None, levels.near_generator[buses], _DECAYS)
    if isinstance(levels, NetworkLevels):
        caveat = with_reason(caveat, levels.currents.initial.converters_alone[buses], CONVERTERS_ALONE)
    devices = scenario.equipment.take(device)
    bypassed = (device >= 0) & (devices.element >= 0) & ~is_behind(scenario, cables, devices)[0]
    caveat = with_reason(caveat, bypassed, _BYPASSED)
    for fault in ("2ph", "1ph"):
        size_ohm, supply_ohm, reason = _supply(levels, fault, buses)
        reason = with_reason(with_reason(reason, meshed, _FED_FROM_BOTH_ENDS), device_out, _DEVICE_OUT)
        figures = {"supply_ohm": size_ohm, "supply_r_ohm": supply_ohm.real, "supply_x_ohm": supply_ohm.imag}
        unknown = meshed | device_out | ~np.isfinite(size_ohm)
        figures = {name: np.where(unknown, np.nan, values) for name, values in figures.items()}
        yield duty_rows(rows, fault, figures, reason=reason, caveat=caveat)


@with_gaps
def _supply(levels: Levels, fault: str, buses: Ints) -> tuple[Floats, Complexes, Texts]:
    """|Zs|, Zs where its angle is known, and why |Zs| is not."""
    tmin_s = np.full(len(buses), USUAL_TMIN_S)
    if isinstance(levels, NetworkLevels):
        z1, z2, z0 = FaultPoints.at_buses(levels.network, buses).impedances_ohm(fault)
        supply_ohm = (z1 + z2 + z0) / 3 if fault == "1ph" else (z1 + z2) / np.sqrt(3)
        # A cable that is too long even for an ideal source fails behind converters too.
        supply_ohm = np.where(levels.currents.initial.converters_alone[buses], 0, supply_ohm)
        return np.abs(supply_ohm), supply_ohm, levels.duty(fault, buses, tmin_s).reason
    assert isinstance(levels, GivenLevels)
    scenario, ikss_ka = levels.scenario, levels.phase_duty(fault, buses, tmin_s).ikss_ka
    source_kv = (scenario.voltage_factors() * scenario.buses.un_kv)[buses] / np.sqrt(3)
    size_ohm = source_kv / np.where(ikss_ka > 0, ikss_ka, np.nan)
    has_row = levels.duty(fault, buses, tmin_s).considered
    stated = np.where(has_row, levels.stated(fault, "rx", buses), levels.stated("3ph", "rx", buses))
    rx = np.where(stated, levels.dc_rx(fault, buses, tmin_s), np.nan)
    return size_ohm, size_ohm * (rx + 1j) / np.hypot(rx, 1), with_reason(None, np.isnan(size_ohm), _NO_LEVEL)
