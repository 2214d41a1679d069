"""One fault, on networks small enough to work by hand."""

import json
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from random_networks import random_network
from studies import study_of

import sccverify
from sccverify.faults import solve
from sccverify.faults.single import largest_contributions
from sccverify.messages import Notes
from sccverify.problems import InputError
from sccverify.study import FAULTS

ROOT_3 = math.sqrt(3)
A = np.exp(2j * np.pi / 3)
E_KV = 1.1 * 20 / ROOT_3
PER_KM = {"r_ohm_per_km": 0.2, "x_ohm_per_km": 0.4, "r0_ohm_per_km": 0.35, "x0_ohm_per_km": 1.5}
Z1_KM, Z0_KM = 0.2 + 0.4j, 0.35 + 1.5j
MACHINE = {"name": "G", "bus": "A", "sr_mva": 40, "ur_kv": 20, "cos_phi": 0.8, "xdss_pu": 0.15, "r_ohm": 0}
DECAYING = {"xds_pu": 0.25, "xd_pu": 1.8, "tdss_s": 0.03, "tds_s": 0.8}


def buses(*names, un_kv=20):
    return [{"name": name, "un_kv": un_kv} for name in names]


def feeder(bus, x_ohm, un_kv=20, **more):
    ikss_ka = 1.1 * un_kv / ROOT_3 / x_ohm
    return {"name": f"Q{bus}", "bus": bus, "ikss_max_ka": ikss_ka, "rx": 0} | (more or {"earthed": False})


def line(name, length_km, **more):
    return {"name": name, "from_bus": name[0], "to_bus": name[1], "length_km": length_km} | PER_KM | more


def radial(**more):
    return study_of(
        **{"buses": buses("A", "B"), "feeders": [feeder("A", 2)], "lines": [line("AB", 5)]} | more
    )


def step_down(**transformer):
    """110/21 kV between buses of 110 and 20 kV."""
    row = {"name": "T", "hv_bus": "H", "lv_bus": "A", "sr_mva": 25, "ur_hv_kv": 110, "ur_lv_kv": 21}
    return study_of(
        buses=buses("A") + buses("H", un_kv=110),
        feeders=[feeder("H", 6, 110, x0_x1=1)],
        transformers=[row | {"uk_percent": 11, "ukr_percent": 0} | transformer],
    )


def sizes(three_phase):
    return [abs(value) for value in three_phase.phases.values()]


def flow(analysis, element, bus):
    (found,) = (each for each in analysis.at_bus(bus).flows if each.element == element)
    return found


def test_a_two_phase_fault_behind_a_delta_star_transformer_shows_as_one_one_two():
    found = sccverify.fault(step_down(vector_group="Dyn5"), bus="A", fault="2ph")

    part = found.ikss_ka * 21 / 110 / ROOT_3
    assert sorted(sizes(flow(found, "T", "H").currents_ka)) == pytest.approx([part, part, 2 * part])


def test_a_clock_number_turns_the_voltages_but_leaves_the_fault_current():
    five, eleven = (
        sccverify.fault(step_down(vector_group=g), bus="A", fault="3ph") for g in ("Dyn5", "Dyn11")
    )

    assert five.ikss_ka == pytest.approx(eleven.ikss_ka)
    angles = [np.angle(each.at_bus("H").voltage.voltages_kv.a, deg=True) for each in (five, eleven)]
    assert angles == pytest.approx([150, -30])


def test_nothing_is_left_behind_a_three_phase_fault_whatever_the_rated_ratio():
    found = sccverify.fault(step_down(vector_group="Dyn5"), bus="H", fault="3ph")

    assert sizes(found.at_bus("A").voltage.voltages_kv) == [0, 0, 0]


def test_without_a_vector_group_the_phases_behind_it_are_not_guessed():
    found = sccverify.fault(step_down(), bus="A", fault="2ph")

    behind, through = found.at_bus("H").voltage.to_dict(), flow(found, "T", "H").to_dict()
    assert behind["voltages_kv"]["a"] == through["currents_ka"]["a"] == {"abs": None, "deg": None}
    assert "vector group" in behind["reason"] and "vector group" in through["reason"]
    assert through["currents_ka"]["1"]["abs"] == pytest.approx(found.ikss_ka / ROOT_3 * 21 / 110)


def test_clock_numbers_that_cannot_work_in_parallel_are_reported():
    data = random_network(0)
    data["transformers"][0]["vector_group"] = "YNd5"
    data["transformers"][1]["vector_group"] = "Dyn"

    found = sccverify.fault(study_of(**data), bus="M1", fault="2ph")

    assert any("do not agree" in str(warning) for warning in found.warnings)
    assert math.isnan(found.at_bus("H1").voltage.voltages_kv.largest)
    data["transformers"][1]["in_service"] = False
    assert "do not agree" not in str(sccverify.fault(study_of(**data), bus="M1", fault="2ph").warnings)


@pytest.mark.parametrize(("fault", "factor"), [("1ph", ROOT_3), ("2phe", 1.5)])
def test_an_earth_fault_lifts_the_whole_of_an_isolated_network(fault, factor):
    found = sccverify.fault(radial(), bus="A", fault=fault)

    assert (found.ike_ka, found.earth_fault_factor) == pytest.approx((0, factor))
    assert found.at_bus("B").voltage.voltages_kv.largest == pytest.approx(factor * E_KV)
    assert "no path to earth" in found.reason


def test_the_earth_fault_factor_follows_x0_over_x1():
    found = sccverify.fault(radial(feeders=[feeder("A", 2, x0_x1=3)]), bus="A", fault="1ph")

    assert found.earth_fault_factor == pytest.approx(ROOT_3 * math.sqrt(3**2 + 3 + 1) / (3 + 2))


def test_the_earth_fault_factor_is_that_of_the_higher_healthy_phase():
    found = sccverify.fault(radial(feeders=[feeder("A", 2, x0_x1=1, r0_x0=4)]), bus="A", fault="1ph")

    shift = 8 / (6j + 8)  # (Z0 − Z1)/(2·Z1 + Z0)
    assert found.earth_fault_factor == pytest.approx(max(abs(A - shift), abs(A**2 - shift)))


def test_a_fault_along_a_line_with_no_zero_sequence_data():
    study = radial(lines=[line("AB", 5, r0_ohm_per_km=None, x0_ohm_per_km=None)])

    profile = sccverify.fault(study, line="AB", at=0.33, fault="2ph").along_line

    assert profile.distance_km[[0, -1]].tolist() == [0, 5]
    assert profile.from_side_ka == pytest.approx(22 / 2 / abs(2j + profile.distance_km * Z1_KM))


def test_what_is_out_of_service_hides_no_other_element():
    plant = {"name": "PV", "bus": "A", "sr_mva": 20, "isk_ir": 1.2}
    study = radial(converters=[plant, plant | {"name": "Idle", "in_service": False}])

    found = sccverify.fault(study, bus="A", fault="3ph")

    assert [each.element for each in found.contributions] == ["QA", "PV", "AB"]


@pytest.mark.parametrize(
    ("name", "ohm"), [("line-heating", 5), ("telecom-shielded", 15), ("telecom-unshielded", 50)]
)
def test_named_fault_resistances(name, ohm):
    study = radial(feeders=[feeder("A", 2, x0_x1=1)])

    found = sccverify.fault(study, line="AB", at=0.4, fault="1ph", rf_ohm=name)

    assert found.ikss_ka == pytest.approx(3 * E_KV / abs(6j + 2 * (2 * Z1_KM + Z0_KM) + 3 * ohm))


def test_a_line_open_at_one_end_is_fed_from_the_other():
    study = radial(
        buses=buses("A", "B", "C"),
        feeders=[feeder("A", 2), feeder("C", 1)],
        switches=[{"name": "S", "from_bus": "B", "to_bus": "C", "closed": False}],
    )

    found = sccverify.fault(study, line="AB", at=0.6, fault="3ph")

    assert [each.currents_ka.largest for each in found.contributions] == pytest.approx(
        [E_KV / abs(2j + 3 * Z1_KM), 0]
    )
    assert sizes(found.at_bus("C").voltage.voltages_kv) == pytest.approx([E_KV] * 3)


@pytest.mark.parametrize("fault", FAULTS)
def test_an_island_without_a_source(fault):
    study = radial(buses=buses("A", "B", "C"), feeders=[feeder("C", 2)])

    for place in ({"bus": "B"}, {"line": "AB", "at": 0.5}):
        found = sccverify.fault(study, fault=fault, **place).to_dict()

        json.dumps(found, allow_nan=False)
        assert found["ikss_ka"] == found["ip_ka"] == found["voltages_kv"]["a"]["abs"] == 0
        assert "No source" in found["reason"]
        assert found["bus_voltages"][2]["voltages_kv"]["a"]["abs"] == pytest.approx(E_KV)


@pytest.mark.parametrize("place", [{"bus": "B"}, {"line": "AB", "at": 0.5}, {"bus": "A", "second_bus": "B"}])
def test_missing_zero_sequence_data_gives_null_and_a_reason(place):
    study = radial(
        feeders=[feeder("A", 2, x0_x1=1)], lines=[line("AB", 5, r0_ohm_per_km=None, x0_ohm_per_km=None)]
    )

    found = sccverify.fault(study, fault="1ph", **place).to_dict()

    json.dumps(found, allow_nan=False)
    assert found["ikss_ka"] is found["currents_ka"]["a"]["abs"] is found["earth_fault_factor"] is None
    assert "x0_ohm_per_km" in found["reason"]
    assert found["earth"]["stations"]["A"]["earth_current_ka"] is None
    assert all(row["voltages_kv"]["a"]["abs"] is None and row["reason"] for row in found["bus_voltages"])
    assert all(row["currents_ka"]["a"]["abs"] is None and row["reason"] for row in found["contributions"])


ZM, ZN, ZB = 2j, 3j, 5 * Z1_KM


@pytest.mark.parametrize(
    ("feeders", "lines", "denominator"),
    [
        ([feeder("A", 2)], [line("AB", 5)], 6 * ZM + 2 * ZB + 5 * Z0_KM),
        ([feeder("C", 2)], [line("CA", 5), line("CB", 3)], 6 * ZM + 2 * 8 * Z1_KM + 8 * Z0_KM),
        (
            [feeder("A", 2), feeder("B", 3)],
            [line("AB", 5)],
            (6 * ZM * ZN + 2 * ZB * (ZM + ZN)) / (ZM + ZB + ZN) + 5 * Z0_KM,
        ),
    ],
    ids=["one radial line", "two lines from one bus", "fed from both ends"],
)
def test_double_earth_faults_of_pe_134_table_5(feeders, lines, denominator):
    study = study_of(buses=buses("A", "B", "C"), feeders=feeders, lines=lines)

    found = sccverify.fault(study, bus="A", second_bus="B", fault="1ph", rf_ohm=0.5).to_dict()

    assert (
        found["ikee_ka"]
        == found["ib_ka"]
        == found["ik_ka"]
        == pytest.approx(3 * 1.1 * 20 / abs(denominator + 3))
    )
    kappa = max(sccverify.fault(study, bus=bus, fault="3ph").kappa for bus in "AB")
    assert found["ip_ka"] == pytest.approx(kappa * math.sqrt(2) * found["ikee_ka"])
    assert found["warnings"] == []


def test_a_double_earth_fault_with_a_converter_takes_the_earlier_of_its_two_times():
    ends = [{"name": name, "un_kv": 20, "tmin_s": tmin_s} for name, tmin_s in (("A", 0.1), ("B", 0.04))]
    study = radial(buses=ends, converters=[{"name": "PV", "bus": "B", "sr_mva": 20, "isk_ir": ROOT_3}])

    found = sccverify.fault(study, bus="A", second_bus="B", fault="1ph")

    # The converter's 1 kA acts on phase b at A through the source, and on phase c at B through the line too.
    between_kv = 22 + abs(A**2 * ZM - A * (ZM + ZB))
    assert found.ikee_ka == pytest.approx(3 * between_kv / abs(6 * ZM + 2 * ZB + 5 * Z0_KM))
    assert found.tmin_s == 0.04


def test_the_earth_fault_factor_of_a_double_fault_counts_the_phase_that_is_earthed_elsewhere():
    found = sccverify.fault(radial(lines=[line("AB", 50)]), bus="A", second_bus="B", fault="1ph")
    dead = sccverify.fault(radial(feeders=[]), bus="A", second_bus="B", fault="1ph")

    current_ka = 3 * (A**2 - A) * E_KV / (6 * ZM + 50 * (2 * Z1_KM + Z0_KM))
    phase_b = A**2 * E_KV - ZM * current_ka
    healthy_kv = abs(E_KV - phase_b), abs(A * E_KV + ZM * current_ka - phase_b)
    assert found.earth_fault_factor == pytest.approx(max(healthy_kv) / E_KV)
    assert dead.ikee_ka == dead.voltages_kv.largest == 0


def test_a_double_earth_fault_across_a_coupler_is_the_two_phase_fault():
    study = study_of(**random_network(3))

    found = sccverify.fault(study, bus="M1", second_bus="M1b", fault="1ph")

    assert found.ikee_ka == pytest.approx(sccverify.fault(study, bus="M1", fault="2ph").ikss_ka)
    assert any("earthed solidly" in str(warning) for warning in found.warnings)


@pytest.mark.parametrize(("case", "c"), [("max", 1.2), ("min", 0.9)])
@pytest.mark.parametrize("place", [{"bus": "A", "second_bus": "B"}, {"line": "AB", "at": 0.2}])
def test_between_unlike_voltage_factors_a_fault_takes_the_worse(case, c, place):
    ends = [*buses("A"), {"name": "B", "un_kv": 20, "c_max": 1.2, "c_min": 0.9}]
    grid = feeder("A", 2) | {"ikss_min_ka": 20 / ROOT_3 / 2}
    lines = [line("AB", 5, end_temperature_c=20)]
    study = radial(buses=ends, feeders=[grid], lines=lines, regimes=[{"name": case, "case": case}])

    found = sccverify.fault(study, fault="1ph" if "bus" in place else "3ph", **place)

    loop_ohm = (12j + 5 * (2 * Z1_KM + Z0_KM)) / 3 if "bus" in place else ROOT_3 * (2j + Z1_KM)
    assert (found.c, found.ikss_ka) == pytest.approx((c, c * 20 / abs(loop_ohm)))


def test_the_waveform_and_decrement_of_a_generator():
    study = study_of(buses=buses("A"), generators=[MACHINE | DECAYING | {"lambda_max": 2}])

    found = sccverify.fault(study, bus="A", fault="3ph")

    rated_ka, k_g = 40 / ROOT_3 / 20, 1.1 / (1 + 0.15 * 0.6)
    initial, transient = 1.1 / k_g / 0.15, 1.1 / k_g / 0.25
    at_100_ms = (initial - transient) * math.exp(-0.1 / 0.03) + (transient - 2) * math.exp(-0.1 / 0.8) + 2
    assert (found.decrement.x_calc, found.decrement.rated_ka) == pytest.approx((k_g * 0.15, rated_ka))
    assert (found.decrement.k_t[0], found.decrement.k_t[0.1]) == pytest.approx((initial, at_100_ms))
    expected_ka = [0, math.sqrt(2) * rated_ka * (initial - at_100_ms)]
    assert found.waveform.current_ka(np.array([0, 0.1])) == pytest.approx(expected_ka, abs=1e-9)


def test_the_decrement_of_an_unbalanced_fault_has_the_negative_sequence_in_its_reactance():
    found = sccverify.fault(study_of(buses=buses("A"), generators=[MACHINE]), bus="A", fault="2ph")

    assert found.decrement.x_calc == pytest.approx(2 * 0.15 * 1.1 / 1.09)


def test_without_the_machines_time_constants_the_waveform_says_that_it_is_constant():
    found = sccverify.fault(study_of(buses=buses("A"), generators=[MACHINE]), bus="A", fault="3ph")

    assert "tdss_s and tds_s of G" in found.waveform.remark
    assert found.waveform.ac_ka(np.array([0, 1.0])) == pytest.approx([found.ikss_ka] * 2)
    assert list(found.decrement.k_t) == [0]


@pytest.mark.parametrize("frequency_hz", [50, 60])
def test_the_waveform_passes_through_the_peak_and_the_dc_component(frequency_hz):
    study = radial(feeders=[feeder("A", 2) | {"rx": 0.08}], frequency_hz=frequency_hz, tmin_s=0.04)

    found = sccverify.fault(study, bus="A", fault="3ph")

    assert found.waveform.current_ka(np.linspace(0, 0.02, 500)).max() == pytest.approx(found.ip_ka, rel=0.01)
    expected_ka = math.sqrt(2) * found.ikss_ka * math.exp(-2 * math.pi * frequency_hz * 0.04 * 0.08)
    assert [*found.waveform.dc_ka(np.array([0.04])), found.idc_ka] == pytest.approx([expected_ka] * 2)


def test_largest_contributions():
    study = radial(
        feeders=[feeder("A", 2), feeder("B", 3)],
        buses=buses("A", "B", "C"),
        lines=[line("AB", 5), line("AC", 1)],
    )

    found = largest_contributions(solve(study.scenarios()[0], Notes()), 0, "3ph")

    assert found == [("QA", pytest.approx(E_KV / 2)), ("AB", pytest.approx(E_KV / abs(3j + ZB)))]


@settings(max_examples=6)
@given(st.randoms(use_true_random=False), st.sampled_from(FAULTS), st.floats(0, 1), st.floats(0, 20))
def test_contributions_add_up_and_neither_order_nor_direction_matters(random, fault, at, rf_ohm):
    lines = [line("AB", 5, parallel=2), line("BC", 2), line("CA", 4)]
    data = {
        "buses": buses("A", "B", "C"),
        "feeders": [feeder("A", 2, x0_x1=2), feeder("C", 5)],
        "converters": [{"name": "PV", "bus": "B", "sr_mva": 20, "isk_ir": 1.2}],
    }
    turned = data | {"lines": [row | {"from_bus": row["to_bus"], "to_bus": row["from_bus"]} for row in lines]}
    turned = {table: random.sample(rows, len(rows)) for table, rows in turned.items()}

    found = sccverify.fault(study_of(**data, lines=lines), line="AB", at=at, fault=fault, rf_ohm=rf_ohm)
    other = sccverify.fault(study_of(**turned), line="AB", at=1 - at, fault=fault, rf_ohm=rf_ohm)

    assert sum(np.array(each.currents_ka) for each in found.contributions) == pytest.approx(
        found.currents_ka, abs=1e-8
    )
    assert (*other.currents_ka, other.ip_ka) == pytest.approx(
        (*found.currents_ka, found.ip_ka), rel=1e-5, abs=1e-8
    )


def test_the_scenario_is_the_last_horizon_and_the_first_max_regime():
    study = radial(
        base_year=2025,
        horizons=[{"name": "now", "year": 2025}, {"name": "later", "year": 2030}],
        regimes=[
            {"name": name, "case": case} for name, case in (("low", "min"), ("high", "max"), ("peak", "max"))
        ],
        lines=[line("AB", 5, from_year=2030)],
    )

    found = sccverify.fault(study, line="AB", at=0.5, fault="3ph")

    assert (found.horizon, found.regime) == ("later", "high")
    with pytest.raises(InputError, match='not in service at horizon "now"'):
        sccverify.fault(study, line="AB", at=0.5, fault="3ph", horizon="now")
    assert "ikss_min_ka" in sccverify.fault(study, bus="B", fault="3ph", regime="low").reason


def test_a_current_that_does_not_flow_has_the_angle_zero():
    found = sccverify.fault(step_down(vector_group="Yd5"), bus="A", fault="1ph").to_dict()

    phasors = [phasor for flow in found["contributions"] for phasor in flow["currents_ka"].values()]
    assert phasors
    assert all(phasor == {"abs": 0, "deg": 0} for phasor in phasors)
