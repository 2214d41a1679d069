"""A bus that only reactances feed has no X/R, whatever rounding leaves of its resistance."""

import pytest

import sccverify


@pytest.mark.parametrize("r_ohm", [0.1, 0.3, 0.7, 1.3, 2.9])
def test_x_over_r_is_infinite_beside_a_resistive_spur(r_ohm):
    buses = [{"name": name, "un_kv": 20} for name in "ABC"]
    spur = {"length_km": 1, "r_ohm_per_km": r_ohm, "x_ohm_per_km": 0.37}
    study = sccverify.from_data(
        {
            "tk_s": 1,
            "faults": ["3ph"],
            "buses": buses,
            "feeders": [{"name": "Grid", "bus": "A", "ikss_max_ka": 13, "rx": 0}],
            "lines": [{"name": a + b, "from_bus": a, "to_bus": b, **spur} for a, b in ("AB", "BC")],
        }
    )
    fed, *others = sccverify.check(study).currents

    assert fed["x_r"] is None
    assert "infinite" in str(fed["reason"])
    assert all(0 < row["x_r"] < 20 for row in others)
