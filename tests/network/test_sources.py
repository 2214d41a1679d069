"""Feeders, machines and converters, against hand calculations."""

from math import exp, hypot, sqrt

import numpy as np
import pytest
from pytest import approx
from random_networks import random_network
from small_networks import (
    GENERATOR_OHM,
    K_G,
    K_T,
    MAX_AND_MIN,
    buses,
    converter,
    coupler,
    currents_of,
    feeder,
    feeder_ohm,
    generator,
    levels_of,
    line,
    motor,
    notes_about,
    parallel,
    rows_of,
    transformer,
    transformer_ohm,
    z0,
    z1,
)
from studies import study_of

import sccverify
from sccverify.faults.terminals import table_currents_ka

UNIT = {
    "buses": buses(A=110, G=10, Aux=6),
    "feeders": [feeder()],
    "generators": [generator("G", unit_transformer="T", pg_percent=5)],
}
AUXILIARY = transformer("G", "Aux", name="TA", sr_mva=5, ur_hv_kv=10.5, ur_lv_kv=6.3)
UNIT_OHM = transformer_ohm(10.5)
RATIO = 115 / 10.5


def unit_transformer(**changes):
    return transformer("A", "G", ur_hv_kv=115, ur_lv_kv=10.5, vector_group="YNd5", **changes)


@pytest.mark.parametrize("order", [1, -1])
def test_unlike_generators_on_one_bus_each_take_their_own_factor(order):
    machines = [
        generator(name="G1", sr_mva=100, xdss_pu=0.12, cos_phi=0.9),
        generator(name="G2", sr_mva=20, xdss_pu=0.25, cos_phi=0.8),
    ]
    grid = feeder(ikss_max_ka=None, ikss_min_ka=None, sk_max_mva=100)

    row = rows_of(buses=buses(A=10.5), feeders=[grid], generators=machines[::order])["A"]

    assert row["ikss_ka"] == approx(58.73, abs=0.005)


def test_sources_on_coupled_buses_add_their_admittances():
    rows = rows_of(
        buses=buses(A=10, B=10),
        switches=[coupler("A", "B")],
        feeders=[feeder(), feeder("B", ikss_max_ka=12, rx=0.3)],
        generators=[generator("B")],
        motors=[motor()],
    )

    motor_ohm = 10.5**2 / (5 * 5) * (0.1 + 1j) / hypot(0.1, 1)
    expected = parallel(feeder_ohm(10), feeder_ohm(10, 12, 0.3), K_G * GENERATOR_OHM, motor_ohm)
    assert z1(rows["A"]) == z1(rows["B"]) == approx(expected)


def test_a_generator_alone_is_a_network():
    row = rows_of(buses=buses(A=10), generators=[generator(pg_percent=5)])["A"]

    assert row["ikss_ka"] == approx(1.1 * 10 / sqrt(3) / abs(K_G / 1.05 * GENERATOR_OHM))


@pytest.mark.parametrize(("ur_kv", "sr_mva", "rx"), [(10.5, 100, 0.05), (10.5, 99, 0.07), (1, 1, 0.15)])
def test_the_fictitious_resistance(ur_kv, sr_mva, rx):
    machine = generator(ur_kv=ur_kv, sr_mva=sr_mva, r_ohm=None)

    assert rows_of(buses=buses(A=ur_kv), generators=[machine])["A"]["kappa"] == approx(
        1.02 + 0.98 * exp(-3 * rx)
    )


@pytest.mark.parametrize(
    ("changes", "rx"),
    [({"ur_kv": 1}, 0.42), ({"pr_mw": 1.9}, 0.15), ({"pr_mw": 2}, 0.10), ({"pole_pairs": None}, 0.10)],
)
def test_the_usual_resistance_of_motors(changes, rx):
    rows = rows_of(buses=buses(A=changes.get("ur_kv", 10)), motors=[motor(**changes)])

    assert rows["A"]["x_r"] == approx(1 / rx)


def test_one_generator_with_its_own_negative_sequence_is_enough():
    machines = [generator(xqss_pu=0.1), generator(name="G2")]
    negative = parallel(0.005 + 0.125j * 10.5**2 / 50, GENERATOR_OHM)

    row = rows_of("2ph", buses=buses(A=10), generators=machines)["A"]

    assert row["ikss_ka"] == approx(11 / abs(K_G * (GENERATOR_OHM / 2 + negative)))


def test_reactors_and_earthing_transformers_have_no_resistance_unless_given():
    earthing = {"name": "ET", "bus": "A", "x0_ohm": 20}

    row = rows_of(
        "1ph",
        buses=buses(A=10, B=10),
        feeders=[feeder(earthed=False, x0_x1=None, r0_x0=None)],
        reactors=[{"name": "X", "from_bus": "A", "to_bus": "B", "x_ohm": 1}],
        earthing_transformers=[earthing, earthing | {"name": "Idle", "in_service": False}],
    )["B"]

    assert (z1(row), z0(row)) == approx((feeder_ohm(10) + 1j, 21j))


def test_negative_and_zero_sequence_of_a_generator():
    machine = generator(xqss_pu=0.25, x0_pu=0.05, earthed=True, rn_ohm=2)
    rated_ohm = 10.5**2 / 50
    z2, zero = K_G * (0.005 + 0.2j * rated_ohm), K_G * (0.005 + 0.05j * rated_ohm) + 6

    row = rows_of("1ph", buses=buses(A=10), generators=[machine])["A"]

    assert row["ikss_ka"] == approx(sqrt(3) * 11 / abs(K_G * GENERATOR_OHM + z2 + zero))


@pytest.mark.parametrize("oltc", [True, False])
def test_a_unit_takes_other_factors_inside_than_outside(oltc):
    n, x_t = 110 / 10.5 / RATIO, sqrt(0.12**2 - 0.005**2)
    outside = n**2 * 1.1 / (1 + (0.15 - x_t) * 0.6) if oltc else n * 0.98 / 1.05 * 1.1 / 1.09
    inside = 1.1 / 1.09 / (1 if oltc else 1.05)
    at_terminals = parallel(inside * GENERATOR_OHM, UNIT_OHM + feeder_ohm(110) / RATIO**2)
    behind = at_terminals * 0.6**2 + K_T * transformer_ohm(6.3, sr_mva=5)

    rows = rows_of(**UNIT, transformers=[unit_transformer(oltc=oltc, pt_percent=2), AUXILIARY])

    assert z1(rows["A"]) == approx(parallel(feeder_ohm(110), outside * (GENERATOR_OHM + UNIT_OHM) * RATIO**2))
    assert rows["G"]["ikss_ka"] == approx(1.1 * 10.5 / sqrt(3) / abs(at_terminals))
    assert rows["Aux"]["ikss_ka"] == approx(1.1 * 6 / sqrt(3) / abs(behind))


def test_an_earthed_generator_inside_its_unit_beside_an_idle_one():
    earthed = generator("G", unit_transformer="T", x0_pu=0.05, earthed=True, rn_ohm=2)
    data = UNIT | {"generators": [earthed, generator("G", name="Idle", in_service=False)]}

    row = rows_of("1ph", **data, transformers=[unit_transformer(oltc=True)])["G"]

    assert z0(row) == approx(1.1 / 1.09 * (0.005 + 0.05j * 10.5**2 / 50) + 6)
    assert z1(row) == approx(parallel(1.1 / 1.09 * GENERATOR_OHM, UNIT_OHM + feeder_ohm(110) / RATIO**2))


@pytest.mark.parametrize(("power", "ohm"), [({"p_mw": 5}, 20), ({"q_mvar": 5}, 20j)])
def test_a_load_with_one_of_its_powers(power, ohm):
    loads = [{"name": "Town", "bus": "A"} | power]

    row = rows_of(buses=buses(A=10), feeders=[feeder()], loads=loads, include_loads=True)["A"]

    assert z1(row) == approx(parallel(feeder_ohm(10), ohm))


def test_the_response_to_injections_inside_a_unit_is_that_of_its_own_matrix():
    network = levels_of(**UNIT, transformers=[unit_transformer(oltc=True), AUXILIARY]).network
    sequence, injected_ka = network.positive, np.array([1, 2j, -0.5])

    change_kv = sequence.response_kv(injected_ka, 1)

    into_buses = np.zeros(3, dtype=complex)
    for table, stamp in sequence.stamps.items():
        np.add.at(
            into_buses, stamp.buses, table_currents_ka(network, table, [sequence], change_kv[None], 1)[0]
        )
    assert into_buses == approx(-injected_ka)


def test_two_units_with_coupled_terminals_are_both_inside():
    rows = rows_of(
        buses=buses(A=110, G=10, H=10),
        feeders=[feeder()],
        switches=[coupler("G", "H")],
        generators=[generator("G", unit_transformer="T"), generator("H", name="G2", unit_transformer="T2")],
        transformers=[unit_transformer(oltc=True), unit_transformer(oltc=True, name="T2") | {"lv_bus": "H"}],
    )

    assert z1(rows["G"]) == approx(
        parallel(1.1 / 1.09 * GENERATOR_OHM / 2, UNIT_OHM / 2 + feeder_ohm(110) / RATIO**2)
    )


def test_a_start_up_supply_does_not_draw_the_grid_into_the_unit():
    start_up = transformer("A", "Aux", name="TS", sr_mva=0.001, ur_lv_kv=6.3, vector_group="Dd10")
    apart = rows_of(**UNIT, transformers=[unit_transformer(), AUXILIARY])

    tied = rows_of(**UNIT, transformers=[unit_transformer(), AUXILIARY, start_up])

    assert [z1(tied[bus]) for bus in "AG"] == approx([z1(apart[bus]) for bus in "AG"], rel=1e-4)


def test_a_unit_transformer_without_its_generator_is_a_network_transformer():
    idle = UNIT | {"generators": [generator("G", unit_transformer="T", in_service=False)]}

    row = rows_of(**idle, transformers=[unit_transformer()])["G"]

    assert row["ikss_ka"] == approx(11 / sqrt(3) / abs(K_T * UNIT_OHM + feeder_ohm(110) / RATIO**2))


def test_a_converter_adds_a_current_that_has_no_offset_and_does_not_decay():
    data = {"buses": buses(A=110), "feeders": [feeder()]}
    isk_ka = 1.2 * 50 / (sqrt(3) * 110)
    alone = rows_of(**data)["A"]

    row = rows_of(**data, converters=[converter()])["A"]

    assert [row["ikss_ka"], row["ib_ka"], row["ik_ka"]] == approx([20 + isk_ka] * 3)
    assert row["ip_ka"] == approx(alone["ip_ka"] + sqrt(2) * isk_ka)
    assert row["idc_ka"] == approx(alone["idc_ka"])


@pytest.mark.parametrize(
    ("method", "temperature_c", "hot"), [("iec60909", 80, 1.24), ("iec60909", None, 1.92), ("pe134", 80, 1.5)]
)
def test_the_min_case(method, temperature_c, hot):
    row = rows_of(
        "1ph",
        "min",
        method=method,
        regimes=MAX_AND_MIN,
        buses=buses(A=10, B=10),
        feeders=[feeder()],
        lines=[line(end_temperature_c=temperature_c)],
        generators=[generator()],
        motors=[motor("B")],
        converters=[converter("B")],
    )["B"]

    grid = feeder_ohm(10, 10, c=1)
    positive = parallel(grid, GENERATOR_OHM * (K_G if method == "pe134" else 1)) + hot + 4j
    zero = 2 * grid.imag * (0.2 + 1j) + 3 * hot + 12j
    assert row["ikss_ka"] == approx(sqrt(3) * 10 / abs(2 * positive + zero))


def test_a_min_case_without_the_feeders_minimum_is_not_computable_in_its_island():
    feeders = [feeder(ikss_min_ka=None), feeder("B")]

    rows = rows_of("3ph", "min", regimes=MAX_AND_MIN, buses=buses(A=20, B=20), feeders=feeders)

    assert rows["A"]["ikss_ka"] is None
    assert "ikss_min_ka of QA" in rows["A"]["reason"]
    assert rows["B"]["ikss_ka"] == approx(10)


def test_a_feeder_gives_back_its_single_phase_currents():
    grid = feeder(x0_x1=None, r0_x0=None, ik1_max_ka=23, ik1_min_ka=7)

    rows = sccverify.currents(study_of(regimes=MAX_AND_MIN, buses=buses(A=110), feeders=[grid]), ["1ph"])

    assert rows.column("ikss_ka") == approx([23, 7])


def test_loads_are_shunts_when_asked_for_and_never_sources():
    loads = [{"name": bus, "bus": bus, "p_mw": 40, "q_mvar": 30} for bus in "AB"]

    rows = rows_of(include_loads=True, buses=buses(A=20, B=20), feeders=[feeder()], loads=loads)

    assert z1(rows["A"]) == approx(parallel(feeder_ohm(20), 400 * (40 + 30j) / 2500))
    assert rows["B"]["ikss_ka"] == 0


def test_each_default_names_its_elements():
    assumptions = currents_of(
        regimes=MAX_AND_MIN,
        buses=buses(A=10, B=10, C=0.4),
        feeders=[feeder(rx=None, r0_x0=None)],
        lines=[line()],
        generators=[generator(r_ohm=None), generator(name="Idle", r_ohm=None, in_service=False)],
        motors=[motor(pole_pairs=None)],
        transformers=[transformer("B", "C", ur_hv_kv=10, ur_lv_kv=0.4, sr_mva=1)],
        reactors=[{"name": "X", "from_bus": "A", "to_bus": "B", "x_ohm": 1}],
    ).assumptions

    expected = {
        "QA": ["feeder up to 35 kV", "with no R0/X0"],
        "AB": ["no end temperature", "no C0"],
        "G": ["RGf", 'X"q', "voltage regulation", "neutral is taken as unearthed"],
        "M": ["motor with no rx", "pole pairs"],
        "T": ["0.8·Z1", "solidly"],
        "X": ["reactor with no resistance"],
    }
    for name, topics in expected.items():
        assert [notes_about(assumptions, words) for words in topics] == [{name}] * len(topics)
    assert notes_about(assumptions, "earliest separation") == set()


@pytest.mark.parametrize("seed", range(4))
def test_the_shortcuts_agree_with_whole_columns_inside_and_outside_a_unit(seed):
    data = random_network(seed)
    data["buses"] += buses(Aux=6)
    data["transformers"].append(AUXILIARY)
    sequence = levels_of(**data).network.positive
    nodes = np.arange(len(sequence.solved))
    z = sequence.columns(nodes).T
    weights = abs(z.diagonal()) ** -0.5

    faults, places, values = sequence.strong_couplings(weights, nodes, 0.2 / weights)

    strong = np.argwhere(weights[:, None] * abs(z) > 0.2 / weights)
    assert sorted(zip(faults, places, strict=True)) == sorted(map(tuple, strong))
    assert values == approx(z[faults, places])
    assert sequence.voltage_sums_kv(weights) == approx(abs(z) @ weights)
