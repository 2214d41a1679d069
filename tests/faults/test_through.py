"""The least current that a relay or a fuse sees, worked by hand."""

import math

import numpy as np
import pytest
from studies import study_of

from sccverify.faults import solve
from sccverify.faults.through import least_current_ka, winding_current_ka
from sccverify.messages import Notes
from sccverify.study import FAULTS

ROOT_3 = math.sqrt(3)
E_KV = 20 / ROOT_3
BUSES = [{"name": "A", "un_kv": 20}, {"name": "B", "un_kv": 20}, {"name": "L", "un_kv": 0.4}]
GRID = {"name": "Q", "bus": "A", "ikss_max_ka": 20, "ikss_min_ka": E_KV / 2, "rx": 0, "x0_x1": 1}
LINE = {"name": "AB", "from_bus": "A", "to_bus": "B", "length_km": 10, "r_ohm_per_km": 0, "x_ohm_per_km": 0.3}
LINE |= {"r0_ohm_per_km": 0, "x0_ohm_per_km": 0.9}
TRANSFORMER = {"name": "T", "hv_bus": "A", "lv_bus": "L", "sr_mva": 1, "ur_hv_kv": 20, "ur_lv_kv": 0.4}
TRANSFORMER |= {"uk_percent": 6, "ukr_percent": 0, "vector_group": "Dyn5"}
MACHINE = {"name": "G", "bus": "A", "sr_mva": 40, "ur_kv": 20, "cos_phi": 0.8, "xdss_pu": 0.15, "r_ohm": 0}
RELAY = {
    "name": "R",
    "kind": "protection",
    "bus": "A",
    "pickup_a": 100,
    "measures": "phase",
    "zone_end_bus": "B",
}
FUSE = {"name": "F", "kind": "fuse", "bus": "A", "min_breaking_a": 100, "zone_end_bus": "L"}


def min_levels(**data):
    study = study_of(
        buses=BUSES, regimes=[{"name": "max", "case": "max"}, {"name": "min", "case": "min"}], **data
    )
    return solve(study.scenarios()[1], Notes())


def seen(device, **data):
    """By fault type that the device sees: the current, or the reason for its absence."""
    levels = min_levels(equipment=[device], **data)
    found = {fault: least_current_ka(levels, fault, levels.scenario.equipment) for fault in FAULTS}
    for current_ka, reason, sees in found.values():
        assert not sees[0] or math.isnan(current_ka[0]) == bool(reason[0])
    return {
        fault: reason[0] or current_ka[0] for fault, (current_ka, reason, sees) in found.items() if sees[0]
    }


def level(bus, fault, ikss_ka, **more):
    return {"bus": bus, "regime": "min", "fault": fault, "ikss_ka": ikss_ka, "rx": 0.2} | more


def test_given_levels_take_the_share_the_ratio_and_the_sustained_current():
    relay = RELAY | {"zone_end_bus": "L", "current_share": 0.5}

    found = seen(relay, fault_levels=[level("L", "3ph", 20, ik_ka=12), level("L", "1ph", 9)])

    at_fault = {"3ph": 12, "2ph": ROOT_3 / 2 * 20, "1ph": 9 / ROOT_3}
    assert found == pytest.approx({fault: ka * 0.5 * 0.02 for fault, ka in at_fault.items()})


@pytest.mark.parametrize(
    ("device", "fault", "reason"),
    [
        (RELAY, "3ph", "current_share"),
        (RELAY | {"zone_end_bus": None}, "3ph", "zone_end_bus"),
        (RELAY | {"measures": None}, "3ph", "measures"),
        (RELAY | {"zone_end_bus": "A", "current_share": 1}, "2ph", "no row"),
        (RELAY | {"measures": "earth", "bus": "L", "current_share": 1}, "1ph", "behind a transformer"),
        (FUSE, "1ph", "no row"),
    ],
)
def test_what_is_missing_is_named(device, fault, reason):
    given = [level("B", "3ph", 2), level("B", "1ph", 1), level("L", "3ph", 20)]

    assert reason in seen(device, fault_levels=given)[fault]


@pytest.mark.parametrize("element", ["T", None])
def test_a_fuse_sees_an_earth_fault_behind_a_delta_star_transformer(element):
    found = seen(FUSE | {"element": element}, feeders=[GRID], transformers=[TRANSFORMER])

    # In ohms at 20 kV, with c = 0.9: the grid has 2 and the transformer 24.
    assert found["1ph"] == pytest.approx(3 * 0.9 * E_KV / (2 * 26 + 24) / ROOT_3)
    assert found["2ph"] == pytest.approx(0.9 * E_KV / 26 * (1 if element else ROOT_3 / 2))


def test_a_fuse_is_not_judged_by_the_earth_fault_of_an_unearthed_winding():
    assert list(seen(FUSE, feeders=[GRID], transformers=[TRANSFORMER | {"vector_group": "Dy5"}])) == [
        "3ph",
        "2ph",
    ]


def test_without_a_vector_group_the_lesser_phase_current_is_taken():
    found = seen(FUSE | {"element": "T"}, feeders=[GRID], transformers=[TRANSFORMER | {"vector_group": None}])

    assert found["2ph"] == pytest.approx(0.9 * E_KV / 26 * ROOT_3 / 2)
    assert "vector_group" in found["1ph"]


def test_a_relay_sees_one_circuit_and_not_the_other_infeed():
    feeders = [GRID, GRID | {"name": "Q2", "bus": "B"}]

    found = seen(RELAY | {"element": "AB"}, feeders=feeders, lines=[LINE | {"parallel": 2}])

    assert found["3ph"] == pytest.approx(E_KV / (2 + 1.5) / 2)


def test_an_earth_relay_sees_three_times_the_zero_sequence():
    found = seen(RELAY | {"element": "AB", "measures": "earth"}, feeders=[GRID], lines=[LINE])

    assert found == pytest.approx({"1ph": 3 * E_KV / (6 + 6 + 9)})


@pytest.mark.parametrize("how", [{"element": "AB"}, {"element": "G"}, {"current_share": 1}])
def test_near_a_generator_the_sustained_current_counts(how):
    """With no-load excitation the machine ends as E behind Xd = 18 Ω; X2 is 1.5 Ω and the line 1.5 Ω."""
    network = {"lines": [LINE | {"length_km": 5}]}

    found = seen(RELAY | how, generators=[MACHINE | {"xd_pu": 1.8}], **network)

    assert found == pytest.approx({"3ph": E_KV / (18 + 1.5), "2ph": ROOT_3 * E_KV / (18 + 1.5 + 3)})
    assert "xd_pu" in seen(RELAY | how, generators=[MACHINE], **network)["3ph"]


@pytest.mark.parametrize(("fault", "phase"), [("3ph", 1), ("2ph", ROOT_3)])
def test_a_generator_that_the_grid_holds_up_gives_no_more_than_behind_xd(fault, phase):
    """Two machines of Xd = 18 and 12 Ω and X2 = 1.5 Ω share a bus with the grid's 2 Ω; the line has 0.6 Ω."""
    machines = [MACHINE | {"xd_pu": 1.8}, MACHINE | {"name": "G2", "xd_pu": 1.2}]
    network = {"generators": machines, "feeders": [GRID], "lines": [LINE | {"length_km": 2}]}

    own, whole = (seen(RELAY | {"element": element}, **network)[fault] for element in ("G", "AB"))

    x1, x2, initial_x1 = 1 / (1 / 18 + 1 / 12 + 1 / 2), 1 / (2 / 1.5 + 1 / 2), 1 / (2 / 1.5 + 1 / 2)
    negative = (x2 + 0.6) * (fault == "2ph")
    initial_ka, rated_ka = E_KV / (initial_x1 + 0.6 + negative), 40 / 20 / ROOT_3
    r = initial_ka * initial_x1 / 1.5 / rated_ka
    by_lambda_ka = initial_ka - sum(r - 1 / (xd - 0.15 + 1 / r) for xd in (1.8, 1.2)) * rated_ka
    assert whole == pytest.approx(phase * by_lambda_ka)
    assert by_lambda_ka < E_KV / (x1 + 0.6 + negative)
    i1, i2, a = x1 / 18, -x2 / 1.5 * (fault == "2ph"), np.exp(2j * np.pi / 3)
    assert own == pytest.approx(by_lambda_ka * max(abs(i1 + i2), abs(a**2 * i1 + a * i2)))


def test_a_fuse_sees_an_earth_fault_behind_three_windings():
    unit = {"name": "T", "hv_bus": "A", "mv_bus": "L", "ur_hv_kv": 20, "ur_mv_kv": 0.4, "ur_lv_kv": 0.4}
    for pair in ("hv_mv", "hv_lv", "mv_lv"):
        unit |= {f"sr_{pair}_mva": 1, f"uk_{pair}_percent": 6, f"ukr_{pair}_percent": 0}

    found = seen(FUSE, feeders=[GRID], transformers3=[unit | {"vector_group": "Dyn5y5"}])

    assert found["1ph"] == pytest.approx(3 * 0.9 * E_KV / (2 * 26 + 24) / ROOT_3)


def test_a_zone_without_supply_or_cut_off_never_counts_as_seen():
    relay = RELAY | {"current_share": 1}

    assert "no supply" in seen(relay, feeders=[GRID])["3ph"]
    assert seen(relay, feeders=[GRID, GRID | {"name": "Q2", "bus": "B"}])["3ph"] == 0


def test_a_winding_needs_a_network_and_its_data():
    auto = TRANSFORMER | {"vector_group": None}
    place = np.array([0]), np.array([0])

    for levels, missing in (
        (min_levels(feeders=[GRID], transformers=[auto]), "vector_group"),
        (min_levels(fault_levels=[level("A", "1ph", 2)]), "network"),
    ):
        current_ka, reason = winding_current_ka(levels, "1ph", *place, table="transformers")

        assert math.isnan(current_ka[0]) and missing in reason[0]


def test_a_winding_takes_the_worse_of_the_faults_on_either_side():
    strong = {"name": "QL", "bus": "L", "ikss_max_ka": 900, "ikss_min_ka": 900, "rx": 0, "x0_x1": 1}
    levels = min_levels(feeders=[GRID, strong], transformers=[TRANSFORMER])

    found, _ = winding_current_ka(levels, "3ph", np.array([0, 2]), np.zeros(2, int), table="transformers")

    high_ka = E_KV / (24 + 0.9 * 0.4 / ROOT_3 / 900 * 50**2)
    assert found == pytest.approx([high_ka, 50 * high_ka])


@pytest.mark.parametrize("count", [2, 3, 4, 6])
@pytest.mark.parametrize("as_rows", [False, True])
@pytest.mark.parametrize("device", [RELAY | {"element": "Q"}, RELAY | {"current_share": 1}, FUSE])
def test_the_least_current_of_parallel_cables_is_inside_one_of_them(device, as_rows, count):
    """A fault at x meets Z·x·(1 − x·(n − 1)/n), which is at most Z·n/(4·(n − 1))."""
    lines = [LINE | {"name": f"L{n}"} for n in range(count)] if as_rows else [LINE | {"parallel": count}]

    found = seen(device | {"zone_end_bus": "B"}, feeders=[GRID], lines=lines)

    part = count / (4 * (count - 1))
    assert found["2ph"] == pytest.approx(20 / (2 * (2 + 3 * part)), rel=1e-5)
    assert found["1ph"] == pytest.approx(3 * E_KV / (6 + 15 * part), rel=1e-5)


def test_parallel_cables_count_only_on_the_way_to_the_end_of_the_zone():
    data = {"feeders": [GRID], "lines": [LINE | {"parallel": 4, "length_km": 1000}]}
    relay = RELAY | {"element": "Q", "zone_end_bus": "L"}

    assert seen(relay, transformers=[TRANSFORMER], **data)["3ph"] == pytest.approx(0.9 * E_KV / 26)
    at_the_far_end = TRANSFORMER | {"hv_bus": "B", "sr_mva": 2.4}
    assert seen(relay, transformers=[at_the_far_end], **data)["3ph"] == pytest.approx(E_KV / 102, rel=1e-5)


def test_a_relay_in_a_loop_that_no_current_enters_sees_exactly_none():
    loop = [("A", "C", 3.7), ("C", "D", 1.3), ("D", "A", 2.9)]
    lines = [LINE | {"name": a + b, "from_bus": a, "to_bus": b, "length_km": km} for a, b, km in loop]
    study = study_of(
        buses=[{"name": name, "un_kv": 20} for name in "ABCD"],
        regimes=[{"name": "min", "case": "min"}],
        feeders=[GRID | {"rx": 0.13}],
        lines=[LINE, *lines],
        equipment=[RELAY | {"element": "AC"}],
    )
    levels = solve(study.scenarios()[0], Notes())

    for fault in ("3ph", "2ph", "1ph"):
        assert least_current_ka(levels, fault, levels.scenario.equipment)[0].tolist() == [0]
