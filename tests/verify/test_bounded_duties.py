"""Where a bound stands for missing data, no verdict rests on it; and the duties of the further models."""

from math import exp, pi, sqrt

import pytest
from pytest import approx
from reference_cases import CASES

import sccverify

BREAKER = {"name": "Q", "kind": "breaker", "rated_voltage_kv": 24, "short_time_ka": 40, "short_time_s": 3}
LINE = {"name": "L", "from_bus": "A", "to_bus": "B", "kind": "cable", "length_km": 3, "end_temperature_c": 20}
LINE |= {"r_ohm_per_km": 0.3, "x_ohm_per_km": 0.12, "r0_ohm_per_km": 1.2, "x0_ohm_per_km": 0.4}
E_KV = 1.1 * 20 / sqrt(3)
BOTH_CASES = [{"name": "max", "case": "max"}, {"name": "min", "case": "min"}]
BATTERY = {"name": "PV", "bus": "A", "sr_mva": 20, "isk_ir": 1.2}
RATED_KA = 20 / sqrt(3) / 20


def checks(**data):
    buses = [{"name": name, "un_kv": 20} for name in "AB"]
    results = sccverify.check(sccverify.from_data({"tk_s": 1, "tmin_s": 0.05, "buses": buses} | data))
    return {(row["rule"], row["regime"]) if "regimes" in data else row["rule"]: row for row in results.checks}


def test_a_check_that_only_a_bound_fails_names_the_field_and_its_element():
    results = sccverify.check(sccverify.load(CASES / "models" / "bounds.yaml"))

    rows = {(row["equipment"], row["rule"]): row for row in results.checks}
    for item, rule, field, element in (
        ("G middle", "breaker.dc", "ta_s", "No Ta"),
        ("Y middle", "breaker.breaking", "uk0_lv_open_percent", "No core"),
        ("C middle", "breaker.breaking", "x2_pu", "No x2"),
    ):
        assert field in rows[item, rule]["fill_in"]
        assert f"{field} of {element}" in rows[item, rule]["reason"]
    assert rows["G middle", "breaker.breaking"]["fill_in"] == ()


@pytest.mark.parametrize(("rating_ka", "verdict"), [(4.5, "pass"), (3.97, "not_verifiable"), (3.8, "fail")])
def test_the_usual_zero_sequence_of_a_transformer_has_a_favourable_end(rating_ka, verdict):
    """The 1ph current is 4.08 kA with Z0 = 0.8·Z1, and 3.84 kA with Z0 = Z1. 3ph is 3.72 kA."""
    unit = {"name": "T", "hv_bus": "H", "lv_bus": "A", "sr_mva": 16, "ur_hv_kv": 110, "ur_lv_kv": 20}
    unit |= {"uk_percent": 12.5, "ukr_percent": 0.5, "vector_group": "Dyn5"}
    z_t = 0.95 * 1.1 / (1 + 0.6 * 0.125) * 0.125 * 25
    z_q = 1.1 * 110 / sqrt(3) / 6.2 / 5.5**2

    found = checks(
        buses=[{"name": "H", "un_kv": 110}, {"name": "A", "un_kv": 20}],
        feeders=[{"name": "G", "bus": "H", "ikss_max_ka": 6.2, "rx": 0.04, "x0_x1": 1}],
        transformers=[unit],
        faults=["3ph", "1ph"],
        marginal_at=1,
        equipment=[BREAKER | {"bus": "A", "breaking_ka": rating_ka, "short_time_ka": rating_ka}],
    )["breaker.breaking"]

    assert found["demand"] == approx(3 * E_KV / (2 * z_q + 2.8 * z_t), rel=1e-3)
    assert (found["verdict"], "uk0_percent" in found["fill_in"]) == (verdict, verdict == "not_verifiable")


def test_a_feeders_neutral_is_tried_as_a_resistor_and_as_a_coil():
    def found(limit_kv, **neutral):
        station = {"name": "B", "un_kv": 20, "earth_grid_ohm": 1, "permitted_potential_rise_kv": limit_kv}
        return checks(
            buses=[{"name": "A", "un_kv": 20}, station | {"double_earth_fault": False}],
            feeders=[{"name": "G", "bus": "A", "ikss_max_ka": 12, "rx": 0.1, "ik1_max_ka": 1} | neutral],
            lines=[LINE],
        )["station.potential_rise"]

    resistor_kv, coil_kv = (found(5, r0_x0=ratio)["demand"] for ratio in (1e6, 0))

    assert found(5)["demand"] == approx(coil_kv) and resistor_kv < 0.95 * coil_kv
    between = found((resistor_kv + coil_kv) / 2)
    assert (between["verdict"], between["fill_in"]) == ("not_verifiable", ("r0_x0",))
    assert found(0.9 * resistor_kv)["verdict"] == "fail"


def relay(**data):
    item = {"name": "R", "kind": "protection", "bus": "A", "element": "L", "zone_end_bus": "B"}
    item |= {"measures": "phase", "pickup_a": 100, "clears_earth_faults": False}
    found = checks(regimes=BOTH_CASES, faults=["3ph", "2ph"], **{"lines": [LINE], "equipment": [item]} | data)
    return found["protection.sensitivity", "min"]


def test_a_relay_gains_nothing_from_a_converter_beside_another_source():
    feeders = [{"name": "G", "bus": "A", "ikss_max_ka": 5, "ikss_min_ka": 3, "rx": 0.1}]
    sure = BATTERY | {"isk_min_ir": 1, "x2_pu": 0.3}

    without = relay(feeders=feeders)["capacity"]

    assert relay(feeders=feeders, converters=[sure])["capacity"] == approx(without)
    assert relay(feeders=feeders, converters=[sure | {"bus": "B"}])["capacity"] <= without * (1 + 1e-9)


def test_a_relay_behind_converters_alone():
    sure = BATTERY | {"isk_min_ir": 0.5, "x2_pu": 0.3}

    found, no_x2 = relay(converters=[sure]), relay(converters=[sure | {"x2_pu": None}])
    scattered = relay(
        converters=[sure, sure | {"name": "Other", "bus": "B"}],
        lines=[LINE],
        equipment=[
            {"name": "R", "kind": "protection", "bus": "A", "zone_end_bus": "B", "current_share": 1}
            | {"measures": "phase", "pickup_a": 100}
        ],
    )

    assert (found["verdict"], found["fault"]) == ("pass", "3ph")
    assert found["capacity"] / found["demand"] == approx(0.5 * RATED_KA / 0.15)
    assert no_x2["verdict"] == scattered["verdict"] == "not_verifiable"
    assert "x2_pu" in no_x2["reason"] and "several buses" in scattered["reason"]


def test_a_relay_on_a_coupler_sees_the_other_sides_current():
    item = {"name": "R", "kind": "protection", "bus": "A", "element": "S", "zone_end_bus": "B"}
    feeders = [
        {"name": f"G{bus}", "bus": bus, "ikss_max_ka": 9, "ikss_min_ka": ka, "rx": 0.1}
        for bus, ka in (("A", 3), ("B", 5))
    ]

    found = relay(
        feeders=feeders,
        lines=[],
        switches=[{"name": "S", "from_bus": "A", "to_bus": "B", "closed": True}],
        equipment=[item | {"measures": "phase", "pickup_a": 100}],
    )

    assert found["capacity"] / found["demand"] == approx(sqrt(3) / 2 * 3 / 0.15)


def test_a_coupler_that_another_bridges_keeps_the_bus_figure():
    switches = [{"name": name, "from_bus": "A", "to_bus": "B", "closed": True} for name in ("S", "S2")]
    data = {
        "duty_basis": "bay",
        "faults": ["3ph"],
        "feeders": [
            {"name": f"G{bus}", "bus": bus, "ikss_max_ka": ka, "rx": 0.1} for bus, ka in (("A", 9), ("B", 12))
        ],
        "equipment": [BREAKER | {"bus": "A", "element": "S", "breaking_ka": 40}],
    }

    alone, bridged = (checks(**data, switches=switches[:count])["breaker.breaking"] for count in (1, 2))

    assert (alone["demand"], bridged["demand"]) == approx((12, 21))


def test_a_bay_whose_opening_leaves_converters_alone_takes_their_bound():
    def found(rating_ka):
        return checks(
            duty_basis="bay",
            faults=["2ph"],
            feeders=[{"name": "G", "bus": "B", "ikss_max_ka": 2, "rx": 0.1}],
            lines=[LINE],
            converters=[BATTERY | {"sr_mva": 100}],
            equipment=[BREAKER | {"bus": "A", "element": "L", "breaking_ka": rating_ka, "short_time_ka": 10}],
        )["breaker.breaking"]

    ample, tight = found(16), found(5.5)

    assert (ample["situation"], ample["demand"]) == ("remote_end_open", approx(sqrt(3) * 6 * RATED_KA))
    assert (tight["verdict"], tight["fill_in"]) == ("not_verifiable", ("x2_pu",))


def test_in_an_earth_fault_the_system_source_is_at_least_its_share_with_the_generator_in():
    """An unearthed system gives nothing alone. Beside an earthed generator it gives I1 + I2."""
    machine = {"name": "M", "bus": "A", "sr_mva": 50, "ur_kv": 20, "cos_phi": 1, "xdss_pu": 0.2, "r_ohm": 0}
    found = checks(
        faults=["1ph"],
        feeders=[{"name": "G", "bus": "A", "ikss_max_ka": 10, "rx": 0, "earthed": False}],
        generators=[machine | {"x0_pu": 0.1, "earthed": True, "ta_s": 0.2}],
        equipment=[BREAKER | {"kind": "generator_breaker", "bus": "A", "element": "M", "breaking_ka": 40}],
    )

    x_q, x_g = E_KV / 10, 1.1 * 0.2 * 8
    i1, own = E_KV / (2 * x_q * x_g / (x_q + x_g) + x_g / 2), x_q / (x_q + x_g)
    assert found["breaker.breaking"]["demand"] == approx(2 * (1 - own) * i1)
    assert found["breaker.generator_source"]["demand"] == approx(
        max((1 + 2 * own) * i1, 3 * E_KV / 2.5 / x_g)
    )


def test_the_asymmetry_of_a_generator_without_its_time_constant_asks_for_it():
    results = sccverify.check(sccverify.load(CASES / "models" / "generator_breaker.yaml"))

    (row,) = (
        c for c in results.checks if (c["rule"], c["regime"]) == ("breaker.generator_asymmetry", "unknown")
    )

    assert row["verdict"] == "not_verifiable" and "Missing: ta_s of G" in row["reason"]


def operator(item, **level):
    row = {"bus": "A", "fault": "3ph", "ib_ka": 20.6, "ip_ka": 55.64} | level
    return checks(
        fault_levels=[row], faults=["3ph"], equipment=[BREAKER | {"bus": "A", "breaking_ka": 25} | item]
    )


def test_an_operators_peak_breaking_current_and_dc_part_stand_as_they_are():
    found = operator({"tmin_s": 0.05, "short_time_ka": 50}, idc_ka=9.06)

    assert [found[rule]["demand"] for rule in ("switchgear.making", "breaker.breaking")] == [55.64, 20.6]
    assert found["breaker.dc"]["demand"] == approx(sqrt(20.6**2 + 9.06**2))
    assert found["breaker.dc"]["utilisation"] == approx(0.816, abs=5e-4)


@pytest.mark.parametrize(("rating_ka", "verdict"), [(50, "pass"), (25, "not_verifiable"), (16, "fail")])
def test_what_needs_an_initial_current_that_is_not_stated_is_tried_at_both_its_ends(rating_ka, verdict):
    found = operator({"short_time_ka": rating_ka})["switchgear.thermal"]

    assert (found["verdict"], "ikss_ka" in found["fill_in"]) == (verdict, verdict == "not_verifiable")


def test_a_check_that_fails_at_both_ends_but_holds_between_them_is_not_verifiable():
    item = {"short_time_ka": 25, "short_time_s": 1}

    assert operator(item, rx=0.1, ib_ka=19)["switchgear.thermal"]["utilisation"] < 1
    for kappa in (1.02, 2):
        ikss_ka = 55.64 / (kappa * sqrt(2))
        at_end = operator(item, ikss_ka=ikss_ka, ib_ka=19, ik_ka=19)["switchgear.thermal"]
        assert at_end["verdict"] == "fail"
    assert operator(item, ib_ka=19)["switchgear.thermal"]["verdict"] == "not_verifiable"


@pytest.mark.parametrize(("kappa", "left"), [(1.1, 0.6), (1.5, 0.8), (1.8, 1), (1.9, 0.95)])
def test_leaving_out_the_initial_current_never_lowers_a_utilisation(kappa, left):
    level = {"ip_ka": kappa * sqrt(2) * 15, "ib_ka": 15 * left, "ik_ka": 15 * left}
    strong = {"breaking_ka": 50, "short_time_ka": 50}

    known, unknown = operator(strong, **level, ikss_ka=15), operator(strong, **level)

    assert all(unknown[rule]["utilisation"] >= row["utilisation"] * (1 - 1e-9) for rule, row in known.items())


def test_a_dc_part_stated_for_a_later_time_is_carried_back():
    found = operator({"tmin_s": 0.03}, ikss_ka=24, idc_ka=24 * sqrt(2) * exp(-2 * pi * 3 * 0.1), break_s=0.06)

    breaking_ka = (24 + 20.6) / 2
    assert found["breaker.breaking"]["demand"] == approx(breaking_ka)
    assert found["breaker.dc"]["demand"] == approx(
        abs(breaking_ka + 24j * sqrt(2) * exp(-2 * pi * 1.5 * 0.1))
    )


def test_a_peak_beyond_any_network_says_that_the_initial_current_is_too_low():
    level = {"bus": "A", "fault": "3ph", "ikss_ka": 12.98, "ip_ka": 37.45}

    rows = sccverify.currents(
        sccverify.from_data({"buses": [{"name": "A", "un_kv": 11}], "fault_levels": [level]})
    )

    assert any('I"k is too low' in str(warning) for warning in rows.warnings)
