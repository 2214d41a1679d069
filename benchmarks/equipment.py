"""Made-up equipment rows for the measured studies."""

from typing import Any

Row = dict[str, Any]


def bay(name: str, bus: str, element: str | None, um_kv: float, rating_ka: float) -> list[Row]:
    common: Row = {"bus": bus, "rated_voltage_kv": um_kv, "short_time_ka": rating_ka, "short_time_s": 1}
    common.update(peak_ka=2.5 * rating_ka, rated_current_a=2000, load_current_a=800)
    if element:
        common["element"] = element
    return [
        {"name": f"{name} Q0", "kind": "breaker", **common, "breaking_ka": rating_ka},
        {"name": f"{name} Q1", "kind": "disconnector", **common},
        {"name": f"{name} T1", "kind": "current_transformer", **common},
    ]


def busbar(name: str, bus: str, um_kv: float) -> Row:
    row: Row = {"name": name, "kind": "rigid_busbar", "bus": bus, "material": "al_alloy", "shape": "tube"}
    row.update(diameter_mm=160, wall_mm=8, start_temperature_c=65, rp02_min_mpa=160, rp02_max_mpa=240)
    row.update(span_m=6, phase_spacing_m=max(0.6, um_kv / 80), supports="simple", support_strength_kn=12.5)
    return row


def flexible_busbar(name: str, bus: str) -> Row:
    row: Row = {"name": name, "kind": "flexible_busbar", "bus": bus, "material": "al"}
    row.update(section_mm2=680, steel_mm2=85, diameter_mm=36, mass_kg_per_km=2560, modulus_mpa=68_000)
    row.update(subconductors=2, subconductor_spacing_mm=100, spacer_spacing_m=10, start_temperature_c=80)
    row.update(span_type="strained", span_m=48, insulator_length_m=5, phase_spacing_m=6, min_clearance_m=1.6)
    row.update(tension_cold_kn=18, tension_hot_kn=15, spring_n_per_mm=600, support_strength_kn=70)
    return row


def earthing_conductor(name: str, bus: str) -> Row:
    return {"name": name, "kind": "earthing_conductor", "bus": bus, "material": "cu", "section_mm2": 240}


def relay(name: str, bus: str, line: str, far_bus: str) -> Row:
    row: Row = {"name": name, "kind": "protection", "bus": bus, "element": line, "zone_end_bus": far_bus}
    row.update(measures="phase", pickup_a=200, confirmed=["pickup_a"])  # it is below the made-up load
    return row
