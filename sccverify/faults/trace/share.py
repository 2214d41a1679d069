"""The steps to a current that is only a part of a fault's: that through a bay, or inside a delta winding."""

import numpy as np

from sccverify.faults.bay import Share
from sccverify.faults.duty import Duty
from sccverify.faults.through.windings import DeltaCurrents
from sccverify.faults.trace.steps import DC_DECAY, CurrentStep, Steps
from sccverify.iec60909.fault_types import in_a_delta
from sccverify.messages import Message

_PARTS = {
    "1": Message("Part of the fault's positive-sequence current that passes the item"),
    "2": Message("Part of the fault's negative-sequence current that passes the item"),
    "0": Message("Part of the fault's zero-sequence current that passes the item"),
}
_CURRENTS = {
    "1": Message("Positive-sequence current through the item"),
    "2": Message("Negative-sequence current through the item"),
    "0": Message("Zero-sequence current through the item"),
}
_PRODUCTS = "(z1 * z2 + z1 * z0 + z2 * z0)"
# By fault type and sequence: the part d of the current that E drives into the fault.
_DRIVEN = {
    "3ph": {"1": "d1 * e / z1"},
    "2ph": {"1": "d1 * e / (z1 + z2)", "2": "-d2 * e / (z1 + z2)"},
    "2phe": {
        "1": f"d1 * e * (z2 + z0) / {_PRODUCTS}",
        "2": f"-d2 * e * z0 / {_PRODUCTS}",
        "0": f"-d0 * e * z2 / {_PRODUCTS}",
    },
    "1ph": {number: f"d{number} * e / (z1 + z2 + z0)" for number in "120"},
}
_LARGEST_PHASE = {
    1: "abs(i1)",
    2: "max(abs(i1 + i2), abs(a^2 * i1 + a * i2), abs(a * i1 + a^2 * i2))",
    3: "max(abs(i1 + i2 + i0), abs(a^2 * i1 + a * i2 + i0), abs(a * i1 + a^2 * i2 + i0))",
}


def add_share(steps: Steps, share: Share, duty: Duty) -> None:
    """Add the steps from the fault's impedances to the currents through the bay.

    Where a bay has two forms, such as a coupler's two sides, `duty` holds the greater of each figure. One
    that comes from the other form gets no formula.
    """
    fault = "2ph" if steps.fault == "2phe" and np.isinf(share.impedances_ohm[2]) else steps.fault
    steps.add("e", "E", Message("Equivalent source voltage E"), share.source_kv, "kV")
    sequences = list(enumerate(_DRIVEN[fault]))
    for position, number in sequences:
        steps.impedance(number, share.impedances_ohm[position])
    for position, number in sequences:
        steps.add(f"d{number}", f"d_{number}", _PARTS[number], share.parts[position], "")
        formula = _DRIVEN[fault][number]
        if of_converters_ka := share.of_converters_ka[position]:
            meaning = Message("What the converters add to it")
            steps.add("added", f"ΔI_{number}", meaning, of_converters_ka, "kA")
            formula += " + added"
        steps.add(f"i{number}", f"I_{number}", _CURRENTS[number], share.currents_ka[position], "kA", formula)

    def if_own(name: str, value: float, formula: str) -> None:
        steps.current(name, duty, formula if np.isclose(getattr(duty, f"{name}_ka")[0], value) else "")

    if_own("ikss", share.ikss_ka, _LARGEST_PHASE[len(sequences)])
    steps.add("kappa", "κ", Message("Peak factor κ, from the R/X of the item's own share"), duty.kappa, "")
    if_own("ip", duty.kappa[0] * np.sqrt(2) * duty.ikss_ka[0], "kappa * sqrt(2) * ikss")
    steps.add("rx_dc", "R/X", Message("R/X for the d.c. component"), share.dc_rx, "")
    if_own(
        "idc", share.idc_ka if not share.of_converters_ka.any() else np.nan, f"sqrt(2) * ikss * {DC_DECAY}"
    )
    for name in ("ib", "ik"):
        if_own(name, duty.ikss_ka[0], "ikss")


def trace_delta(currents: DeltaCurrents, fault: str) -> list[CurrentStep]:
    """The steps to the current in one unit's delta, for a fault at one bus."""
    steps = Steps(0, np.nan)
    steps.fault = fault
    terms = []
    for winding, name in enumerate(("HV", "MV", "LV")):
        if (turns := currents.turns[0, winding]) and (zero_ka := currents.zero_ka[0, winding]):
            meaning = Message("Zero-sequence current at the {side} terminals", side=name)
            steps.add(f"i0{winding}", f"I_0,{name}", meaning, zero_ka, "kA")
            meaning = Message("Ratio that refers it to the delta, times this delta's part of it")
            steps.add(f"t{winding}", f"t_{name}", meaning, turns, "")
            terms.append(f"t{winding} * i0{winding}")
    i1, i2, i0 = currents.in_the_delta_ka
    steps.add(
        "i0", "I_0", Message("Zero-sequence current that the delta balances"), i0, "kA", " + ".join(terms)
    )
    steps.add("i1", "I_1", Message("Positive-sequence current at the delta's terminals"), abs(i1), "kA")
    steps.add("i2", "I_2", Message("Negative-sequence current at the delta's terminals"), abs(i2), "kA")
    formula = "(i1 + i2 + abs(i0)) / sqrt(3)"
    steps.add("delta", "I_Δ", Message("Current in the delta's coils"), in_a_delta(i1, i2, i0), "kA", formula)
    return steps.listed
