"""pandapower's zero-sequence model of two windings, in a study's terms.

pandapower has a T: the leakage impedance, split by `si0_hv_partial`, and a magnetising impedance to earth.
A study has what a test measures on that T: from one side with the other shorted, and with it open.
"""

import math
from collections.abc import Sequence
from typing import Any

from sccverify.messages import Message
from sccverify.readers.imported import C_MAX, Imported, SourceObject, known, ratio
from sccverify.readers.imported_branches import SIDES, SourceWinding, neutral_fields, open_circuit_fields


def zero_sequence_fields(
    row: SourceObject, windings: Sequence[SourceWinding], rows: int, imported: Imported
) -> dict[str, Any]:
    """The fields of each of the `rows` transformers that `row` becomes."""
    connections = tuple(winding.connection for winding in windings)
    leakage = _leakage_percent(row, imported)
    z0, open_percent = _measured_percent(row, connections, leakage, imported)
    result: dict[str, Any] = {"uk0_percent": abs(z0), "ukr0_percent": z0.real}
    if not known(z0):
        result = {"uk0_percent": row.positive("vk0_percent")}
    earthed = [side for side, connection in zip(SIDES[2], connections, strict=False) if "N" in connection]
    for side in earthed[:1]:
        # pandapower has one neutral impedance for all units in parallel.
        result |= neutral_fields(side, rows * row.number("rn_ohm"), rows * row.number("xn_ohm"))
    return result | open_circuit_fields(open_percent)


def _leakage_percent(row: SourceObject, imported: Imported) -> complex:
    """pandapower reads a 0 as "the same as in the positive sequence"."""
    if row.number("vk0_percent") == 0:
        imported.notes.assume("vk0_percent is 0, so it is taken to be vk_percent.", [row.name])
    vk0 = row.number("vk0_percent") or row.number("vk_percent")
    if not (vkr0 := row.number("vkr0_percent", 0)):
        vkr0 = row.number("vkr_percent")
        if known(vk0) and vkr0:
            imported.notes.assume("vkr0_percent is 0 or empty, so it is taken to be vkr_percent.", [row.name])
    return complex(vkr0, _reactance(vk0, vkr0))


def _measured_percent(
    row: SourceObject, connections: tuple[str, ...], leakage: complex, imported: Imported
) -> tuple[complex, dict[str, complex]]:
    """The impedance with the other winding shorted, and by side that with it open."""
    rx = row.number("mag0_rx", 0)
    magnetising = abs(leakage) * row.positive("mag0_percent") / 100 * complex(rx, 1) / math.hypot(rx, 1)
    # K_T will multiply the transformer's impedance, while pandapower leaves this part uncorrected.
    k_t = _correction_factor(row)
    magnetising *= ratio(1, k_t)
    hv_share = row.number("si0_hv_partial")
    high, low = hv_share * leakage, (1 - hv_share) * leakage
    match connections:
        case ("Y", "YN") | ("YN", "Y") if known(magnetising):
            return leakage + magnetising, {}
        case ("Y", "YN") | ("YN", "Y") if known(leakage):
            imported.notes.assume("Without mag0_percent, Z0 is vk0_percent alone, its least.", [row.name])
        case ("YN", "YN") if known(magnetising, high):
            shorted = high + low * magnetising / (low + magnetising)
            return shorted, {"hv": high + magnetising, "lv": low + magnetising}
        case ("YN", "YN") if known(magnetising):
            imported.notes.warn(Message("Dropped: mag0_percent, for want of si0_hv_partial."), [row.name])
        case (_, "ZN") if known(magnetising):
            imported.notes.warn(
                Message(
                    "Dropped: mag0_percent beside a zigzag LV winding. Check that vk0_percent is its "
                    "whole Z0."
                ),
                [row.name],
            )
        case ("ZN", "YN") if known(magnetising, high):
            return high, {"lv": low + magnetising}
        case ("ZN", _) if known(high):
            return high, {}
    return leakage, {}


def _correction_factor(row: SourceObject) -> float:
    xt = _reactance(row.number("vk_percent"), row.number("vkr_percent")) / 100
    return 0.95 * C_MAX / (1 + 0.6 * xt)


def _reactance(impedance: float, resistance: float) -> float:
    return math.sqrt(impedance**2 - resistance**2) if impedance > abs(resistance) else math.nan
