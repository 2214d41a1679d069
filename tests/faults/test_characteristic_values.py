"""ip, idc, Ib, Ik and Ith, against hand calculations."""

from math import exp, log, pi, sqrt

import numpy as np
import pytest
from pytest import approx
from small_networks import (
    GENERATOR_OHM,
    K_G,
    K_T,
    MAX_AND_MIN,
    buses,
    converter,
    currents_of,
    feeder,
    feeder_ohm,
    feeder_zero_ohm,
    generator,
    levels_of,
    line,
    motor,
    notes_about,
    parallel,
    rows_of,
    transformer,
    transformer_ohm,
)
from studies import study_of

import sccverify

E_KV = 11 / sqrt(3)
GENERATOR_KA = E_KV / abs(K_G * GENERATOR_OHM)
RATED_KA = 50 / sqrt(3) / 10.5
R = GENERATOR_KA / RATED_KA
MU = {
    0.02: lambda r: 0.84 + 0.26 * exp(-0.26 * r),
    0.05: lambda r: 0.71 + 0.51 * exp(-0.30 * r),
    0.10: lambda r: 0.62 + 0.72 * exp(-0.32 * r),
    0.25: lambda r: 0.56 + 0.94 * exp(-0.38 * r),
}
TWO_PATHS = {
    "buses": buses(A=110, B=110),
    "feeders": [feeder(rx=0.05), feeder("B", rx=0.6)],
    "lines": [line()],
}
LOSSLESS = {"r_ohm": 0}


def kappa(rx):
    return 1.02 + 0.98 * exp(-3 * rx)


def rx_of_two_paths(scale):
    paths = feeder_ohm(110, rx=0.05), feeder_ohm(110, rx=0.6) + 1 + 4j
    z = parallel(*(complex(path.real, scale * path.imag) for path in paths))
    return scale * z.real / z.imag


def test_the_four_fault_types():
    one, zero, e = feeder_ohm(110), feeder_zero_ohm(110), 121 / sqrt(3)
    a = complex(-0.5, sqrt(3) / 2)
    to_earth = max(abs(zero - a * one), abs(zero - a**2 * one)) * 121 / abs(one * one + 2 * one * zero)

    rows = currents_of(buses=buses(A=110), feeders=[feeder()])

    ikss_ka = np.array([20, 10 * sqrt(3), to_earth, 3 * e / abs(2 * one + zero)])
    assert rows.column("ikss_ka") == approx(ikss_ka)
    assert rows.column("ike_ka") == approx([0, 0, 3 * e / abs(one + 2 * zero), ikss_ka[3]])
    assert rows.column("ip_ka") == approx(kappa(0.1) * sqrt(2) * ikss_ka)
    assert rows.column("skss_mva") == approx(sqrt(3) * 110 * ikss_ka)


def test_an_earth_fault_may_exceed_the_three_phase_one():
    assert rows_of("1ph", buses=buses(A=110), feeders=[feeder(x0_x1=0.4, r0_x0=0.1)])["A"][
        "ikss_ka"
    ] == approx(25)


@pytest.mark.parametrize(
    ("method", "expected"),
    [("a", kappa(0.05)), ("b", 1.15 * kappa(rx_of_two_paths(1))), ("c", kappa(rx_of_two_paths(0.4)))],
)
def test_the_three_methods_for_kappa(method, expected):
    row = rows_of(kappa_method=method, **TWO_PATHS)["A"]

    assert row["ip_ka"] == approx(expected * sqrt(2) * row["ikss_ka"])


@pytest.mark.parametrize(("un_kv", "limit"), [(0.4, 1.8), (20, 2.0)])
def test_method_b_has_its_limits(un_kv, limit):
    assert rows_of(kappa_method="b", buses=buses(A=un_kv), feeders=[feeder(rx=0.02)])["A"]["kappa"] == limit


def test_method_a_looks_at_the_faults_level_and_its_transformers():
    data = {"buses": buses(A=110, B=20, C=20), "transformers": [transformer()], "lines": [line("B", "C")]}

    rows = rows_of(kappa_method="a", feeders=[feeder(rx=0.01)], **data)

    assert [rows[bus]["kappa"] for bus in "AC"] == approx([kappa(0.01), kappa(0.5 / sqrt(143.75))])


@pytest.mark.parametrize(
    ("frequency_hz", "tmin_s", "scale"),
    [
        (50, 0.019, 0.27),
        (50, 0.02, 0.15),
        (50, 0.05, 0.092),
        (50, 0.1, 0.055),
        (60, 0.045, 0.092),
        (50, 0.3, 0.055),
    ],
)
def test_the_dc_component_takes_its_own_equivalent_frequency(frequency_hz, tmin_s, scale):
    rx = rx_of_two_paths(scale)

    row = rows_of(frequency_hz=frequency_hz, tmin_s=tmin_s, **TWO_PATHS)["A"]

    left = exp(-2 * pi * frequency_hz * tmin_s * rx)
    assert (row["x_r"], row["idc_percent"]) == approx((1 / rx, 100 * left))
    assert row["idc_ka"] == approx(sqrt(2) * row["ikss_ka"] * left)
    assert row["ib_asym_ka"] == approx(row["ikss_ka"] * sqrt(1 + 2 * left**2))


def test_the_peak_takes_the_fictitious_resistance_and_the_dc_component_the_real_one():
    row = rows_of(buses=buses(A=10), generators=[generator()])["A"]

    assert (row["kappa"], row["x_r"]) == approx((kappa(0.07), GENERATOR_OHM.imag / 0.005))


@pytest.mark.parametrize(
    ("frequency_hz", "rx", "ith_ka"),
    [(50, 0.003, 33.67), (50, 0.05, 25.65), (60, 0.05, 24.91), (50, 0, 34.64)],
)
def test_the_thermal_current(frequency_hz, rx, ith_ka):
    row = rows_of(frequency_hz=frequency_hz, tk_s=0.1, buses=buses(A=110), feeders=[feeder(rx=rx)])["A"]

    assert row["ith_ka"] == approx(ith_ka, abs=0.005)


def test_a_bus_has_its_own_times():
    own = [{"name": "A", "un_kv": 110, "tk_s": 0.1, "tmin_s": 0.05}]

    row = rows_of(tk_s=1, tmin_s=0.1, buses=own, feeders=[feeder(rx=0.05)])["A"]

    assert (row["ith_ka"], row["idc_percent"]) == approx((25.65, 100 * exp(-pi / 4)), abs=0.005)


@pytest.mark.parametrize(
    ("tmin_s", "weights"),
    [
        (0.01, {0.02: 1}),
        (0.035, {0.02: 0.5, 0.05: 0.5}),
        (0.175, {0.1: 0.5, 0.25: 0.5}),
        (0.05, {0.05: 1}),
        (0.06, {0.05: 0.8, 0.1: 0.2}),
        (0.25, {0.25: 1}),
        (1, {0.25: 1}),
    ],
)
def test_a_generators_breaking_current(tmin_s, weights):
    ikss_ka = E_KV / (K_G * GENERATOR_OHM.imag)
    mu = sum(weight * MU[time](ikss_ka / RATED_KA) for time, weight in weights.items())

    rows = currents_of(
        tmin_s=tmin_s, buses=buses(A=10), generators=[generator(**LOSSLESS)], faults=["3ph", "2ph"]
    )

    assert rows.column("ib_ka") == approx([mu * ikss_ka, sqrt(3) / 2 * ikss_ka])
    assert rows.column("near_generator").all()


@pytest.mark.parametrize(
    ("tmin_s", "changes", "q"),
    [
        (0.02, {}, 1),
        (0.02, {"pr_mw": 0.2}, 1.03 + 0.12 * log(0.1)),
        (0.05, {}, 0.79 + 0.12 * log(2)),
        (0.1, {"count": 3}, 0.57 + 0.12 * log(2)),
        (0.25, {}, 0.26 + 0.10 * log(2)),
        (0.25, {"pr_mw": 0.1}, 0),
        (0.25, {"pole_pairs": None}, 1),
    ],
)
def test_a_motors_breaking_current(tmin_s, changes, q):
    row = rows_of(tmin_s=tmin_s, buses=buses(A=10), feeders=[feeder(rx=0)], motors=[motor(rx=0, **changes)])[
        "A"
    ]

    assert row["ib_ka"] - 20 == approx(MU[tmin_s](5 * 11 / 10.5) * q * (row["ikss_ka"] - 20), abs=1e-9)
    assert row["ik_ka"] == approx(20)
    assert row["motor_share"] == approx(1 - 20 / row["ikss_ka"])


@pytest.mark.parametrize(("ilr_ir", "decays"), [(1.9, False), (1.92, True)])
def test_a_machine_at_twice_its_rating_or_less_loses_nothing(ilr_ir, decays):
    row = rows_of(tmin_s=0.25, buses=buses(A=10), feeders=[feeder()], motors=[motor(ilr_ir=ilr_ir)])["A"]

    assert (row["ib_ka"] < row["ikss_ka"] - 0.1) == decays


@pytest.mark.parametrize(("added", "near"), [(0.049, False), (0.051, True)])
def test_motors_make_a_fault_near_from_five_percent(added, near):
    pr_mw = added * 20 * sqrt(3) * 10.5**2 / 11 / 5 * 0.8
    data = {
        "method": "pe134",
        "buses": buses(A=10),
        "feeders": [feeder()],
        "motors": [motor(pr_mw=pr_mw, rx=0.1)],
    }

    currents = currents_of(**data)

    assert currents[0]["near_generator"] == near
    assert notes_about(currents.assumptions, "less than 5 %") == (None if near else {"A"})


def test_a_distant_generator_is_not_near():
    data = {"buses": buses(A=10, B=10), "generators": [generator()], "lines": [line()]}

    assert [row["near_generator"] for row in rows_of(**data).values()] == [True, False]


def test_radial_sums_add_each_sources_own_figures():
    reactor = {"name": "X", "from_bus": "A", "to_bus": "B", "x_ohm": 0.1}
    data = {
        "buses": buses(A=10, B=10),
        "feeders": [feeder(rx=0.5)],
        "generators": [generator()],
        "reactors": [reactor],
    }

    summed, meshed = (rows_of(tmin_s=0.1, radial_sums=setting, **data) for setting in (True, False))

    assert summed["A"]["ip_ka"] == approx(sqrt(2) * (kappa(0.5) * 20 + kappa(0.07) * GENERATOR_KA))
    assert summed["A"]["ib_ka"] == approx(20 + MU[0.1](R) * GENERATOR_KA)
    assert summed["B"] == approx(meshed["B"])  # both sources share the reactor


def test_radial_sums_refer_each_source_by_its_rated_ratio():
    own = K_G * GENERATOR_OHM + K_T * transformer_ohm(10.5)
    for_peak = K_G * GENERATOR_OHM.imag * (0.07 + 1j) + K_T * transformer_ohm(10.5)
    at_terminals_ka = 121 / sqrt(3) * (10.5 / 121) / abs(own)
    referred_ka = at_terminals_ka * 10.5 / 121

    row = rows_of(
        tmin_s=0.1,
        radial_sums=True,
        buses=buses(A=110, B=10),
        feeders=[feeder()],
        generators=[generator("B")],
        transformers=[transformer(ur_hv_kv=121, ur_lv_kv=10.5)],
    )["A"]

    assert row["ip_ka"] == approx(
        sqrt(2) * (kappa(0.1) * 20 + kappa(for_peak.real / for_peak.imag) * referred_ka)
    )
    assert row["ib_ka"] == approx(20 + MU[0.1](at_terminals_ka / RATED_KA) * referred_ka)


def test_radial_sums_leave_a_ring_of_sources_alone():
    data = {
        "buses": buses(A=110, B=110, C=110),
        "feeders": [feeder(rx=0.05), feeder("B", rx=0.6)],
        "lines": [line(), line("B", "C"), line("C", "A")],
    }
    summed, meshed = (rows_of(radial_sums=setting, **data) for setting in (True, False))

    assert [summed[bus]["ip_ka"] == meshed[bus]["ip_ka"] for bus in "ABC"] == [False, False, True]


def lambda_max(ceiling):
    return ceiling * sqrt(1 + 2 * 2 * 0.6 + 4) / (2 - 0.15 + 1.09 / R)


R_MIN = 10 / sqrt(3) / abs(GENERATOR_OHM) / RATED_KA


@pytest.mark.parametrize(
    ("regime", "changes", "factor"),
    [
        ("max", {"xd_pu": 2}, lambda_max(1.6)),
        ("max", {"xd_pu": 2, "kind": "salient"}, lambda_max(2.0)),
        ("max", {"xd_pu": 2, "ufmax_pu": 1.3}, lambda_max(1.3)),
        ("max", {"xd_pu": 2, "lambda_max": 3}, 3),
        ("max", {"lambda_max": 9}, R),
        ("max", {}, R),
        ("min", {"xd_pu": 2}, 1 / (1.85 + 1 / R_MIN)),
        ("min", {"xd_pu": 2, "lambda_min": 0.4}, 0.4),
    ],
)
def test_the_steady_current_by_lambda(regime, changes, factor):
    data = {"ik_method": "lambda", "regimes": MAX_AND_MIN, "buses": buses(A=10), "motors": [motor()]}

    assert rows_of("3ph", regime, **data, generators=[generator(**changes)])["A"]["ik_ka"] == approx(
        factor * RATED_KA
    )


def test_the_least_steady_current_is_not_guessed():
    row = rows_of(
        "3ph", "min", ik_method="lambda", regimes=MAX_AND_MIN, buses=buses(A=10), generators=[generator()]
    )["A"]

    assert row["ik_ka"] is None
    assert "xd_pu" in row["reason"]


@pytest.mark.parametrize(("reactance", "x_pu"), [("transient", 0.25), ("synchronous", 2)])
def test_other_reactances(reactance, x_pu):
    machines = [generator(xds_pu=0.25, xd_pu=2), generator("B", name="G2")]
    study = study_of(buses=buses(A=10, B=10), generators=machines)
    positive = K_G * (0.005 + 1j * x_pu * 10.5**2 / 50)

    three_phase, two_phase, lacking, _ = sccverify.currents(study, ["3ph", "2ph"], reactance=reactance)

    assert three_phase["ikss_ka"] == three_phase["ib_ka"] == approx(E_KV / abs(positive))
    assert two_phase["ikss_ka"] == approx(11 / abs(positive + K_G * GENERATOR_OHM))
    assert lacking["ikss_ka"] is None
    assert "_pu of G2" in lacking["reason"]


def test_motors_have_died_away_in_the_steady_state():
    study = study_of(buses=buses(A=10), feeders=[feeder()], motors=[motor()])

    assert sccverify.currents(study, "3ph", reactance="synchronous")[0]["ikss_ka"] == approx(20)
    assert sccverify.currents(study, "3ph", reactance="transient")[0]["ikss_ka"] > 21


@pytest.mark.parametrize("fault", ["3ph", "1ph"])
def test_a_fault_resistance(fault):
    levels = levels_of(buses=buses(A=110), feeders=[feeder()])
    loop = feeder_ohm(110) if fault == "3ph" else (2 * feeder_ohm(110) + feeder_zero_ohm(110)) / 3

    duty = levels.duty_through_resistance(fault, np.array([0, 0]), np.full(2, 0.02), np.array([0.0, 5.0]))

    assert duty.ikss_ka == approx([121 / sqrt(3) / abs(loop + rf_ohm) for rf_ohm in (0, 5)])
    assert duty.ib_ka == approx(duty.ikss_ka)
    assert duty.ik_ka == approx(duty.ikss_ka)


def test_a_fault_resistance_lies_in_the_earth_path_of_two_phases():
    levels = levels_of(buses=buses(A=110), feeders=[feeder()])

    duty = levels.duty_through_resistance("2phe", np.array([0]), np.array([0.02]), np.array([5.0]))

    assert duty.ike_ka == approx(121 * sqrt(3) / abs(feeder_ohm(110) + 2 * (feeder_zero_ohm(110) + 15)))


def test_the_contacts_part_after_20_ms_unless_the_study_says_otherwise():
    row = rows_of(buses=buses(A=110), feeders=[feeder()])["A"]

    assert row["idc_percent"] == approx(100 * exp(-2 * pi * 0.1))


def test_radial_sums_add_a_converters_whole_current_to_the_breaking_current():
    data = {"buses": buses(A=10), "generators": [generator(**LOSSLESS)], "radial_sums": True}

    added_ka = rows_of(**data, converters=[converter()])["A"]["ib_ka"] - rows_of(**data)["A"]["ib_ka"]

    assert added_ka == approx(60 / sqrt(3) / 10)


def test_radial_sums_do_not_apply_where_loads_take_a_share():
    data = {"buses": buses(A=10), "feeders": [feeder(rx=0.5)], "generators": [generator()]}
    data |= {"loads": [{"name": "Town", "bus": "A", "p_mw": 30}], "include_loads": True}

    assert rows_of(radial_sums=True, **data) == rows_of(**data)


@pytest.mark.parametrize("r", [1.98, 2.02])
def test_a_unit_is_near_from_twice_its_rating_by_the_factor_outside_it(r):
    unit = transformer("A", "G", ur_lv_kv=10.5, ukr_percent=0, pt_percent=10)
    unit_ohm = 0.9 * 1.1 / 1.09 * (0.15 / 50 + 0.12 / 40) * 110**2
    line_ohm = 121 / sqrt(3) / (r * 50 / sqrt(3) / 110) - unit_ohm

    row = rows_of(
        buses=buses(A=110, B=110, G=10),
        generators=[generator("G", unit_transformer="T", **LOSSLESS)],
        transformers=[unit],
        lines=[line(length_km=line_ohm / 0.4, r_ohm_per_km=0)],
    )["B"]

    assert row["near_generator"] == (r > 2)


def test_a_dead_bus_has_no_dc_component_and_one_bus_without_tmin_is_enough_for_the_assumption():
    currents = currents_of(buses=[{"name": "A", "un_kv": 10, "tmin_s": 0.1}, *buses(B=10)])

    assert not currents.column("idc_percent").any()
    assert notes_about(currents.assumptions, "earliest separation") is not None
