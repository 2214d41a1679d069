"""Currents through earth, and the potential rise that `check` judges."""

import math

import numpy as np
import pytest
import yaml
from random_networks import random_network
from reference_cases import CASES
from small_networks import buses, levels_of, notes_about, transformer
from studies import study_of

import sccverify
from sccverify.api import check
from sccverify.faults import solve
from sccverify.faults.earth import potential_rise_kv
from sccverify.iec60909 import earth_return
from sccverify.messages import Notes
from sccverify.rulebook import load_rulebook
from sccverify.verify.items_to_check import items_to_check
from sccverify.verify.steps import checks_at_safe_ends
from sccverify.verify.tables import check_rows

WIRE = {
    "earth_wires": 1,
    "reduction_factor": 0.6,
    "earth_loop_r_ohm_per_km": 0.17,
    "earth_loop_x_ohm_per_km": 0.801,
}
TOWERS = {"span_m": 400, "tower_footing_ohm": 10}
PER_KM = {"r_ohm_per_km": 0.2, "x_ohm_per_km": 0.4, "r0_ohm_per_km": 0.35, "x0_ohm_per_km": 1.5}


def annex_b(**station_b):
    data = yaml.safe_load((CASES / "iec_60909_3_earth_currents.yaml").read_text(encoding="utf-8"))
    data["buses"][1] |= {"permitted_potential_rise_kv": 10} | station_b
    return data


def one_line(feeder, line, **more):
    """Station A, of 2 Ω, with a feeder and a line of 10 km."""
    station = {"name": "A", "un_kv": 20, "earth_grid_ohm": 2, "permitted_potential_rise_kv": 50}
    return {
        "buses": [station, {"name": "B", "un_kv": 20}],
        "feeders": [{"name": "Q", "bus": "A", "ikss_max_ka": 8, "rx": 0} | feeder],
        "lines": [{"name": "AB", "from_bus": "A", "to_bus": "B", "length_km": 10} | PER_KM | line],
    } | more


def highest(data, notes=None):
    """The check of the study's one station, whatever is unusual in its figures."""
    notes, rules = notes or Notes(), load_rulebook().rules
    items = items_to_check([solve(study_of(**data).scenarios()[0], notes)], rules, notes)
    (row,) = check_rows(checks_at_safe_ends(items, rules))
    return row | {"potential_rise_kv": row["demand"], "permitted_potential_rise_kv": row["capacity"]}


def earth_of(data, fault="1ph", **place):
    return sccverify.fault(study_of(**data), fault=fault, **place).earth


def test_the_chain_impedance_is_that_of_a_long_ladder():
    span_ohm, ladder_ohm = 0.07 + 0.32j, 10
    for _ in range(300):
        ladder_ohm = span_ohm + 1 / (1 / 10 + 1 / ladder_ohm)

    assert earth_return.chain_ohm(np.array(span_ohm), np.array(10.0)) == pytest.approx(ladder_ohm)


@pytest.mark.parametrize("spans", [1, 4, 30])
def test_a_tower_near_a_station_against_the_network_of_towers(spans):
    """Node 0 is the station's grid, and then come 200 towers."""
    span_ohm, tower_ka, station_ka = 0.07 + 0.32j, np.array(6 - 1j), np.array(-4 + 0.5j)
    incidence = np.diff(np.eye(200), axis=0)
    admittance = incidence.T @ incidence / span_ohm + np.diag([1 / 2, *[1 / 10] * 199])
    exact_kv = np.linalg.solve(admittance, station_ka * np.eye(200)[0] + tower_ka * np.eye(200)[spans])

    chain = earth_return.chain_ohm(np.array(span_ohm), 10.0)
    station_ohm, tower_ohm = (
        earth_return.earthing_ohm(2.0, 1 / chain),
        earth_return.earthing_ohm(10.0, 2 / chain),
    )
    coupling = earth_return.tower_step(chain, 10.0) ** -spans

    assert station_ohm * earth_return.station_current_ka(station_ka, tower_ka, coupling) == pytest.approx(
        exact_kv[0]
    )
    tower_kv = earth_return.tower_potential_kv(tower_ka, tower_ohm, station_ka, station_ohm, coupling)
    assert tower_kv == pytest.approx(exact_kv[spans])


def test_two_earth_wires_at_60_hz():
    """Each wire has its own loop with earth return; the two share the current equally."""
    wires = {
        "earth_wires": 2,
        "earth_wire_r_ohm_per_km": 0.6,
        "earth_wire_radius_mm": 6,
        "earth_wire_mu_r": 8,
    }
    geometry = {"earth_wire_distance_m": 9, "earth_wire_spacing_m": 12, "soil_resistivity_ohm_m": 100}
    data = one_line({"x0_x1": 1}, wires | geometry, frequency_hz=60)

    found = earth_of(data, bus="B").lines["AB"]

    depth_m, re_ohm, xe_ohm = 658.9 * math.sqrt(100 / 60), 0.04935 * 1.2, 0.06283 * 1.2
    own = 0.6 + re_ohm + 1j * xe_ohm * (8 / 4 + math.log(depth_m / 0.006))
    between, to_phases = (re_ohm + 1j * xe_ohm * math.log(depth_m / distance) for distance in (12, 9))
    assert found["reduction_factor"] == pytest.approx(abs(1 - 2 * to_phases / (own + between)), rel=1e-4)


def test_a_tower_with_no_earth_wire_carries_the_whole_current():
    study = study_of(**one_line({"x0_x1": 1, "reduction_factor": 0}, {"earth_wires": 0} | TOWERS))

    found = sccverify.fault(study, line="AB", at=0.5, fault="2phe")

    assert found.earth.towers["AB"]["footing_current_ka"] == pytest.approx(found.ike_ka)
    assert found.earth.towers["AB"]["potential_rise_kv"] == pytest.approx(10 * found.ike_ka)
    assert found.earth.stations["A"]["potential_rise_kv"] == pytest.approx(2 * found.ike_ka)


def test_a_feeder_with_no_reduction_factor_is_taken_at_its_worse():
    data = one_line({"x0_x1": 1}, {"earth_wires": 0})

    inside, outside = (sccverify.fault(study_of(**data), bus=bus, fault="1ph") for bus in "AB")

    for found in (inside, outside):
        assert found.earth.stations["A"]["earth_current_ka"] == pytest.approx(found.ike_ka)
    assert any("with 0 and with 1" in str(note) for note in inside.assumptions)


def test_a_tower_near_a_station_takes_the_worse_reduction_factor_of_its_feeder():
    def rise_kv(r):
        data = one_line({"x0_x1": 1, "reduction_factor": r}, WIRE | TOWERS)
        return earth_of(data, line="AB", at=0.04).towers["AB"]["potential_rise_kv"]

    assert rise_kv(None) == pytest.approx(max(rise_kv(0), rise_kv(1)))


def test_a_tower_bus_takes_its_largest_footing_and_the_current_of_its_own_feeder():
    data = one_line({"x0_x1": 1}, {"earth_wires": 0} | TOWERS)
    data["buses"][1]["site"] = "tower"
    data["feeders"].append(data["feeders"][0] | {"name": "Q2", "bus": "B"})
    data["lines"].append(data["lines"][0] | {"name": "AB2", "tower_footing_ohm": 25})

    found = sccverify.fault(study_of(**data), bus="B", fault="1ph")

    assert found.earth.towers["B"]["potential_rise_kv"] == pytest.approx(25 * found.ike_ka)


@pytest.mark.parametrize(
    ("line", "unusual"),
    [
        ({"earth_wires": 0}, False),
        ({"earth_wires": 0, "reduction_factor": 0.95}, True),
        ({"earth_wire_mu_r": 75, "reduction_factor": 0.9}, False),
        ({"earth_wire_mu_r": 75, "reduction_factor": 0.8}, True),
        ({"earth_wire_mu_r": 10, "reduction_factor": 0.4}, False),
        ({"kind": "cable", "reduction_factor": 0.1}, False),
    ],
)
def test_a_reduction_factor_is_held_against_its_earth_wire(line, unusual):
    found = sccverify.fault(study_of(**one_line({"x0_x1": 1}, line)), bus="B", fault="1ph")

    assert bool(notes_about(found.warnings, "factor is unusual")) == unusual


def test_what_cannot_be_computed_is_null_with_its_reason():
    data = annex_b(earth_grid_ohm=None)

    near, far = (earth_of(data, line="BC", at=at) for at in (0.05, 0.5))

    assert near.towers["BC"]["potential_rise_kv"] is None and "earth_grid_ohm" in near.towers["BC"]["reason"]
    assert far.towers["BC"]["potential_rise_kv"] > 0
    assert (
        far.stations["B"]["verdict"] == "not_verifiable" and "earth_grid_ohm" in far.stations["B"]["reason"]
    )
    assert list(earth_of(one_line({"x0_x1": 1}, {"kind": "cable"}), line="AB", at=0.5).to_dict()) == [
        "reason"
    ]
    assert earth_of(data, "2ph", bus="B") is None


@pytest.mark.parametrize(("limit_kv", "verdict"), [(0.96, "fail"), (1, "marginal"), (1.1, "pass")])
def test_the_verdict_of_one_fault(limit_kv, verdict):
    found = earth_of(annex_b(permitted_potential_rise_kv=limit_kv), bus="B").stations["B"]

    assert (found["utilisation"], found["verdict"]) == (pytest.approx(0.9722 / limit_kv, rel=2e-3), verdict)


def test_doubtful_data_is_warned_of():
    data = one_line({"x0_x1": 1}, WIRE | TOWERS | {"reduction_factor": 0.1})

    warnings = " ".join(map(str, sccverify.fault(study_of(**data), bus="B", fault="1ph").warnings))

    assert "reduction factor is unusual" in warnings and "twice its far distance" in warnings


def test_a_fault_outside_the_station_fails_it_where_one_inside_would_pass():
    """IEC 60909-3, annex B: 0.97 kV for a fault inside, and 4.27 kV for one 4.4 km out."""
    results = check(study_of(**annex_b(permitted_potential_rise_kv=3)))

    (row,) = results.checks
    assert (row["equipment"], row["rule"], results.verdict) == ("B", "station.potential_rise", "fail")
    assert 4.27 <= row["demand"] < 1.2 * 4.27


@pytest.mark.parametrize("seed", [3, 4])
def test_the_search_finds_the_highest_of_the_single_faults(seed):
    """The station has two voltage levels, between which YNyn6 reverses the zero sequence in one network."""
    data = random_network(seed, converters=False) | {"generators": []}
    # With a core that leaves no doubt: the bound of a missing one would be tried at both its ends.
    data["transformers"] = [row | {"core": "five_limb"} for row in data["transformers"]]
    inside = ["H2", "H3", "M1", "M1b"]
    for bus in data["buses"]:
        if bus["name"] in inside:
            bus |= {"substation": "S", "earth_grid_ohm": 1.5, "permitted_potential_rise_kv": 100}
    for line in data["lines"]:
        line |= WIRE | {"length_km": 0.7, "span_m": 400, "tower_footing_ohm": 10}
    data["earthing_transformers"].append({"name": "Earth", "bus": "M3", "x0_ohm": 4})
    study = study_of(**data)

    found = highest(data)

    places = [{"bus": bus} for bus in inside] + [
        {"line": line["name"], "at": abs(end - distance_km / 0.7)}
        for line in data["lines"]
        for end, field in enumerate(("from_bus", "to_bus"))
        for distance_km in (0.4, 0.7)
        if line[field] in inside and line["name"] != "H3-H2"
    ]
    places += [{"bus": bus} for bus in ("H1", "H4", "M2", "M3")]
    rises_kv = [
        sccverify.fault(study, fault=found["fault"], **place).earth.stations["S"]["potential_rise_kv"]
        for place in places
    ]
    assert found["potential_rise_kv"] == pytest.approx(max(rises_kv))


def test_a_tower_bus_near_the_station_hides_none_of_the_towers_behind_it():
    whole = annex_b()
    del whole["lines"][0], whole["feeders"][0], whole["buses"][0]
    (line,) = whole["lines"]
    pieces = [
        line | {"name": "BT", "to_bus": "T", "length_km": 0.8},
        line | {"from_bus": "T", "length_km": 99.2},
    ]
    cut = whole | {"lines": pieces, "buses": [*whole["buses"], {"name": "T", "un_kv": 132, "site": "tower"}]}

    assert highest(cut)["potential_rise_kv"] == pytest.approx(highest(whole)["potential_rise_kv"])
    at_bus, on_line = earth_of(cut, bus="T"), earth_of(whole, line="BC", at=0.008)
    assert at_bus.towers["T"] == pytest.approx(on_line.towers["BC"])
    assert at_bus.stations["B"] == pytest.approx(on_line.stations["B"])
    assert not sccverify.fault(study_of(**cut), bus="T", fault="1ph").warnings


def test_with_no_earth_wire_the_first_tower_sends_all_through_the_grid():
    data = one_line({"x0_x1": 1.5, "reduction_factor": 0}, {"earth_wires": 0} | TOWERS)
    data["buses"].append({"name": "C", "un_kv": 20})
    data["lines"].insert(0, data["lines"][0] | {"name": "AC", "to_bus": "C", "span_m": 500})

    found = highest(data)

    x1_ohm = 1.1 * 20 / math.sqrt(3) / 8
    current_ka = 1.1 * 20 * math.sqrt(3) / abs(3.5j * x1_ohm + 0.4 * (2 * (0.2 + 0.4j) + 0.35 + 1.5j))
    assert (found["fault"], found["potential_rise_kv"]) == ("1ph", pytest.approx(2 * current_ka))


def test_a_current_that_passes_through_the_station_does_not_raise_it():
    found = highest(one_line({"x0_x1": 1, "reduction_factor": 0.8}, {"earth_wires": 0} | TOWERS))

    assert found["potential_rise_kv"] == pytest.approx(2 * 0.8 * 8)


@pytest.mark.parametrize(("earth_ka", "isolated"), [(0.01, True), (4.7, True), (4.9, False)])
def test_a_neutral_counts_as_isolated_below_six_tenths_of_the_three_phase_current(earth_ka, isolated):
    loop_ohm, x1_ohm = 1.1 * 20 * math.sqrt(3) / earth_ka, 1.1 * 20 / math.sqrt(3) / 8
    coil = {"name": "N", "bus": "A", "x0_ohm": loop_ohm - 2 * x1_ohm}
    data = one_line({"earthed": False}, {}, earthing_transformers=[coil])

    assert levels_of(**data).isolated_neutral(np.array([0])) == [isolated]


def test_the_double_earth_fault_sends_the_two_phase_current_through_the_soil():
    data = one_line({"earthed": False, "reduction_factor": 0}, {"kind": "cable", "reduction_factor": 0.5})

    rise_kv, _ = potential_rise_kv(levels_of(**data), "2ph", np.array([0]), Notes())

    assert rise_kv == pytest.approx([2 * 0.5 * math.sqrt(3) / 2 * 8])


def test_the_assumptions_name_only_the_lines_of_the_station():
    data, notes = one_line({"x0_x1": 1}, {"kind": "cable"}), Notes()
    data["buses"].append({"name": "C", "un_kv": 20})
    data["lines"].append({"name": "BC", "from_bus": "B", "to_bus": "C", "length_km": 1} | PER_KM)

    highest(data, notes)

    named = [notes_about(notes.assumptions, words) for words in ("takes 1", "far ends", "adds nothing")]
    assert named == [{"AB"}, {"AB"}, None]


@pytest.mark.parametrize("ends", [("A", "B"), ("B", "A")])
@pytest.mark.parametrize("overhead", [False, True])
def test_a_fault_at_the_far_end_of_a_cable_or_a_short_line_raises_the_station(overhead, ends):
    """The neutral stands in the station, so a fault inside it sends nothing through the soil."""
    line = (WIRE | TOWERS if overhead else {"kind": "cable", "reduction_factor": 0.6}) | {"length_km": 0.5}
    line |= dict(zip(("from_bus", "to_bus"), ends, strict=True))

    found = highest(one_line({"x0_x1": 1.5, "reduction_factor": 0}, line))

    x1_ohm, span_ohm = 1.1 * 20 / math.sqrt(3) / 8, 0.4 * (0.17 + 0.801j)
    current_ka = 1.1 * 20 * math.sqrt(3) / abs(3.5j * x1_ohm + 0.5 * (2 * (0.2 + 0.4j) + 0.35 + 1.5j))
    chain_siemens = overhead / (span_ohm / 2 + np.sqrt(span_ohm**2 / 4 + 10 * span_ohm))
    assert found["potential_rise_kv"] == pytest.approx(0.6 * current_ka / abs(1 / 2 + chain_siemens))


def test_a_network_with_no_line_out_of_the_station_is_named():
    notes = Notes()

    found = highest(one_line({"x0_x1": 1, "reduction_factor": 0}, {}, lines=[]), notes)

    assert found["potential_rise_kv"] == 0
    assert notes_about(notes.assumptions, "No line of the study leaves") == {"A"}


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(
    ("other", "rise_kv", "limit_kv"),
    [
        ({"name": "Planned", "substation": "S", "in_service": False, "earth_grid_ohm": 0.1}, 16, 50),
        ({"name": "Old", "substation": "S", "in_service": False, "permitted_potential_rise_kv": 9}, 16, 50),
        ({"name": "S", "earth_grid_ohm": 3, "permitted_potential_rise_kv": 9}, 24, 9),
    ],
)
def test_a_station_takes_the_worst_figures_of_its_buses_in_service(other, rise_kv, limit_kv, order):
    data = one_line({"x0_x1": 1, "reduction_factor": 1}, {}, lines=[])
    data["buses"] = [data["buses"][0] | {"substation": "S"}, other | {"un_kv": 20}][::order]

    found = highest(data)

    assert found["potential_rise_kv"] == pytest.approx(rise_kv)
    assert found["permitted_potential_rise_kv"] == limit_kv


def test_a_transformer_takes_a_bus_with_no_substation_into_its_station():
    data = one_line({"bus": "H", "x0_x1": 1, "reduction_factor": 0}, {"earth_wires": 0})
    data["buses"] = [*buses(A=20, B=20), data["buses"][0] | {"name": "H", "un_kv": 110}]

    found = sccverify.fault(study_of(**data, transformers=[transformer("H", "A")]), bus="B", fault="1ph")

    assert found.earth.stations["H"]["potential_rise_kv"] == pytest.approx(2 * found.ike_ka)


def test_buses_that_are_built_together_share_a_grid():
    data = one_line({"x0_x1": 1, "reduction_factor": 0}, {"earth_wires": 0} | TOWERS)
    apart = data | {
        "buses": [*data["buses"], {"name": "A2", "un_kv": 20}],
        "switches": [{"name": "S", "from_bus": "A", "to_bus": "A2", "closed": True}],
        "lines": [data["lines"][0] | {"from_bus": "A2"}],
    }

    assert highest(apart)["potential_rise_kv"] == pytest.approx(highest(data)["potential_rise_kv"])
    apart["buses"][2]["substation"] = "Elsewhere"
    assert highest(apart)["potential_rise_kv"] is None and "closed switch" in highest(apart)["reason"]


@pytest.mark.parametrize(
    ("data", "missing"),
    [
        (annex_b(earth_grid_ohm=None), "earth_grid_ohm"),
        (one_line({}, {}), "x0_x1"),
        (
            one_line(
                {},
                {},
                feeders=[],
                lines=[],
                fault_levels=[{"bus": "A", "fault": "1ph", "ikss_ka": 1, "rx": 0.1}],
            ),
            "network",
        ),
    ],
)
def test_a_station_without_its_data_is_not_verifiable(data, missing):
    (row,) = check(study_of(**data)).checks

    assert row["verdict"] == "not_verifiable" and missing in row["reason"]
