"""Rows for networks small enough to work out by hand, and their currents by bus."""

from math import hypot, sqrt

from studies import study_of

import sccverify
from sccverify.faults import solve
from sccverify.messages import Notes

MAX_AND_MIN = [{"name": "max", "case": "max"}, {"name": "min", "case": "min"}]


def given(row, changes):
    """The row with its changes; None takes a field out."""
    return {field: value for field, value in (row | changes).items() if value is not None}


def buses(**un_kv):
    return [{"name": name, "un_kv": kv} for name, kv in un_kv.items()]


def feeder(bus="A", **changes):
    row = {"name": f"Q{bus}", "bus": bus, "ikss_max_ka": 20, "ikss_min_ka": 10, "rx": 0.1}
    return given(row | {"x0_x1": 2, "r0_x0": 0.2}, changes)


def line(from_bus="A", to_bus="B", **changes):
    """1 + j4 Ω, and 3 + j12 Ω in the zero sequence."""
    row = {
        "name": from_bus + to_bus,
        "from_bus": from_bus,
        "to_bus": to_bus,
        "kind": "overhead",
        "length_km": 10,
    }
    per_km = {"r_ohm_per_km": 0.1, "x_ohm_per_km": 0.4, "r0_ohm_per_km": 0.3, "x0_ohm_per_km": 1.2}
    return given(row | per_km, changes)


def coupler(from_bus, to_bus, closed=True):
    return {"name": f"{from_bus}/{to_bus}", "from_bus": from_bus, "to_bus": to_bus, "closed": closed}


def transformer(hv_bus="A", lv_bus="B", **changes):
    row = {"name": "T", "hv_bus": hv_bus, "lv_bus": lv_bus, "sr_mva": 40, "ur_hv_kv": 110, "ur_lv_kv": 21}
    return given(row | {"uk_percent": 12, "ukr_percent": 0.5, "vector_group": "Dyn5"}, changes)


def generator(bus="A", **changes):
    row = {"name": "G", "bus": bus, "kind": "turbo", "sr_mva": 50, "ur_kv": 10.5, "cos_phi": 0.8}
    return given(row | {"xdss_pu": 0.15, "r_ohm": 0.005}, changes)


def motor(bus="A", **changes):
    row = {"name": "M", "bus": bus, "pr_mw": 4, "ur_kv": 10.5, "cos_phi": 0.8, "efficiency_percent": 100}
    return given(row | {"ilr_ir": 5, "pole_pairs": 2}, changes)


def converter(bus="A", **changes):
    return given({"name": "PV", "bus": bus, "sr_mva": 50, "isk_ir": 1.2}, changes)


def currents_of(**data):
    return sccverify.currents(study_of(**data))


def rows_of(fault="3ph", regime="max", **data):
    rows = sccverify.currents(study_of(**data), [fault], regime=regime)
    return {row["bus"]: row for row in rows}


def z1(row):
    return complex(row["r1_ohm"], row["x1_ohm"])


def z0(row):
    return complex(row["r0_ohm"], row["x0_ohm"])


def feeder_ohm(un_kv, ikss_ka=20, rx=0.1, c=1.1):
    return c * un_kv / sqrt(3) / ikss_ka * complex(rx, 1) / hypot(rx, 1)


def feeder_zero_ohm(un_kv):
    return 2 * feeder_ohm(un_kv).imag * (0.2 + 1j)


def transformer_ohm(ur_kv=21, uk=12, ukr=0.5, sr_mva=40):
    return complex(ukr, sqrt(uk**2 - ukr**2)) / 100 * ur_kv**2 / sr_mva


K_T = 0.95 * 1.1 / (1 + 0.6 * sqrt(0.12**2 - 0.005**2))
GENERATOR_OHM = 0.005 + 0.15j * 10.5**2 / 50
K_G = 10 / 10.5 * 1.1 / (1 + 0.15 * 0.6)


def parallel(*impedances):
    return 1 / sum(1 / impedance for impedance in impedances)


def notes_about(notes, words):
    """The subjects of the notes that hold these words; None if there is no such note."""
    found = [note for note in notes if words in note.message]
    return {name for note in found for name in note.subjects} if found else None


def levels_of(**data):
    """Those of the first scenario."""
    return solve(study_of(**data).scenarios()[0], Notes())
