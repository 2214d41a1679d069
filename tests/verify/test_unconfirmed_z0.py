"""The least Z0 is safe for a fault's whole current, but not for overvoltages or a neutral's share."""

import pytest

import sccverify

ARRESTER = {"kind": "surge_arrester", "short_circuit_ka": 40, "earth_fault_tripped": True}
ITEMS = [
    ARRESTER | {"name": "arrester", "continuous_voltage_kv": 78, "ur_kv": 80},
    {"name": "neutral", "kind": "neutral_earthing", "element": "E", "short_time_ka": 3, "short_time_s": 10},
    {"name": "strong", "kind": "disconnector", "rated_voltage_kv": 123, "short_time_ka": 25},
    {"name": "weak", "kind": "disconnector", "rated_voltage_kv": 123, "short_time_ka": 8},
]
UNIT = {"hv_bus": "A", "lv_bus": "B", "sr_mva": 250, "ur_hv_kv": 110, "ur_lv_kv": 20, "vector_group": "YNd5"}
PATHS = {
    "earthing_transformers": lambda z0_ohm: {"bus": "A", "x0_ohm": z0_ohm},
    "transformers": lambda z0_ohm: (
        UNIT | {"uk_percent": 12, "ukr_percent": 0.3, "uk0_percent": 12, "xn_hv_ohm": (z0_ohm - 6) / 3}
    ),
}


def verdicts(table, z0_ohm, confirmed):
    data = {
        "tk_s": 1,
        "buses": [{"name": "A", "un_kv": 110}, {"name": "B", "un_kv": 20}],
        "feeders": [{"name": "Grid", "bus": "A", "ikss_max_ka": 10, "rx": 0.1, "x0_x1": 8, "r0_x0": 0.1}],
        "earthing_transformers": [{"name": "E", "bus": "A", "x0_ohm": 30, "confirmed": "all"}],
        "equipment": [item | {"bus": "A"} for item in ITEMS],
    }
    path = PATHS[table](z0_ohm) | {"name": "doubtful", "z0_confirmed": confirmed, "confirmed": "all"}
    data[table] = [*data.get(table, ()), path]
    return {row["name"]: row["verdict"] for row in sccverify.check(sccverify.from_data(data)).equipment}


@pytest.mark.parametrize("table", PATHS)
def test_what_a_greater_z0_would_fail_does_not_pass(table):
    # By hand, with Z1 = 7 Ω: at 6 Ω the bus has Z0 = 4.6 Ω, ke = 1 and under 2 kA in E.
    # At 600 Ω it has Z0 = 19 Ω, ke = 1.2 and 4 kA in E, and the arrester bears over 80 kV.
    whatever = {"strong": "pass", "weak": "fail"}
    assert verdicts(table, 6, True) == whatever | {"arrester": "pass", "neutral": "pass"}
    assert verdicts(table, 600, True) == whatever | {"arrester": "fail", "neutral": "fail"}
    assert verdicts(table, 6, False) == whatever | dict.fromkeys(("arrester", "neutral"), "not_verifiable")
