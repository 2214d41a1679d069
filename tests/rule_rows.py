"""Frames for the rules, put together in a test."""

import math

import numpy as np

from sccverify.arrays import repeated
from sccverify.messages import Notes
from sccverify.rulebook import Frame, Verdict, evaluate, load_rulebook, note_defaults, reasons_for
from sccverify.study import Equipment, fields_of

BOOK = load_rulebook()
SITE = {
    "un_kv": 20,
    "um_kv": 24,
    "frequency_hz": 50,
    "tk_s": 0.5,
    "tmin_s": 0.05,
    "own_tmin": 0,
    "fault": "3ph",
    "voltage_factor": 1.1,
    "levels_given": 0,
    "isolated_neutral": 0,
    "earth_fault_missing": 0,
}
FLAT_BAR = {
    "kind": "rigid_busbar",
    "shape": "flat",
    "material": "al_alloy",
    "width_mm": 60,
    "thickness_mm": 10,
    "orientation": "face_to_face",
    "span_m": 1,
    "phase_spacing_m": 0.2,
    "supports": "continuous",
    "rp02_min_mpa": 120,
    "rp02_max_mpa": 180,
    "support_strength_kn": 8,
    "start_temperature_c": 65,
}
STACK = FLAT_BAR | {
    "bars": 3,
    "bar_spacing_mm": 20,
    "connector_sets": 2,
    "connector_spacing_m": 0.4,
    "connector_mass_kg": 0.2,
}
TUBE = {
    key: value for key, value in FLAT_BAR.items() if key not in ("width_mm", "thickness_mm", "orientation")
} | {
    "shape": "tube",
    "diameter_mm": 100,
    "wall_mm": 5,
    "span_m": 6,
    "phase_spacing_m": 1,
}
SPAN = {
    "kind": "flexible_busbar",
    "span_type": "slack",
    "span_m": 10,
    "phase_spacing_m": 2,
    "material": "al",
    "section_mm2": 243,
    "diameter_mm": 20,
    "mass_kg_per_km": 671,
    "modulus_mpa": 55000,
    "tension_cold_kn": 0.35,
    "tension_hot_kn": 0.25,
    "support_strength_kn": 4,
    "min_clearance_m": 0.55,
    "start_temperature_c": 60,
}
BUNDLE = SPAN | {
    "span_type": "strained",
    "span_m": 40,
    "insulator_length_m": 3,
    "spring_n_per_mm": 500,
    "tension_cold_kn": 6,
    "tension_hot_kn": 5,
    "subconductors": 2,
    "subconductor_spacing_mm": 200,
    "spacer_spacing_m": 5,
    "support_strength_kn": 40,
    "phase_spacing_m": 3,
}
TRANSFORMER = {"kind": "transformer", "sr_mva": 10, "ur_kv": 20, "uk_percent": 8, "ukr_percent": 0.8}
CABLE = {"kind": "cable", "material": "al", "insulation": "xlpe", "section_mm2": 150}


def currents(ikss_ka, kappa=1.8):
    """A fault far from generators, whose d.c. component has fallen to 30 % at tmin."""
    peak_ka = math.sqrt(2) * ikss_ka
    same = dict.fromkeys(
        ("ikss_ka", "ib_ka", "ik_ka", "winding_current_ka", "ik3_ka", "largest_ikss_ka"), ikss_ka
    )
    return same | {"kappa": kappa, "ip_ka": kappa * peak_ka, "idc_ka": 0.3 * peak_ka}


def frame_of(*rows, reasons=None):
    """Each row holds fields and other variables, on top of a 20 kA fault at 20 kV. None blanks one."""
    rows = [{"name": "item"} | SITE | currents(20) | row for row in rows]
    rows = [{key: value for key, value in row.items() if value is not None} for row in rows]
    fields = fields_of("equipment").keys() - SITE.keys()

    def is_column(key):
        return key in fields or key.startswith("user_")

    given = {}
    for key in {key for row in rows for key in row if not is_column(key)}:
        given[key] = np.array(
            [row.get(key, "" if BOOK.variables[key].type == "text" else math.nan) for row in rows],
            dtype=object if BOOK.variables[key].type == "text" else float,
        )
    items = Equipment.of([{key: row[key] for key in row if is_column(key)} for row in rows])
    return Frame(
        items,
        given,
        {key: repeated(why, len(rows)) for key, why in (reasons or {}).items()},
        variables=BOOK.variables,
    )


def value_of(name, row):
    return frame_of(row).value(name)[0]


def verdict_of(rule, row):
    """`rule` is a Rule, or the id of a built-in one. None if it does not apply."""
    outcome = evaluate(BOOK.by_id.get(rule, rule), frame_of(row), 0.9)
    return Verdict(outcome.verdict[0]).key if outcome.applies[0] else None


def reason_of(rule, row, reasons=None):
    return reasons_for(BOOK.by_id.get(rule, rule), frame_of(row, reasons=reasons))[0]


def notes_of(rule, *rows):
    notes = Notes()
    note_defaults(BOOK.by_id.get(rule, rule), frame_of(*rows), notes)
    return notes
