"""`fault` against the solution in phases a, b, c, on seeded random networks."""

from functools import cache

import numpy as np
import pytest
from phase_domain import POINT, PhaseSolution
from random_networks import random_network
from studies import study_of

import sccverify
from sccverify.study import FAULTS

BUSES = ["H2", "M1", "L", "G", "T", "M3", "E", "R", "H4"]
CASES = [
    (seed, fault)
    for seed in range(16)
    for fault in FAULTS
    if (seed + FAULTS.index(fault)) % 2 or fault == "1ph"
]


@cache
def network(seed, **options):
    data = random_network(seed, **options)
    return data, study_of(**data)


def phases(three_phase):
    return np.array([three_phase.a, three_phase.b, three_phase.c])


def assert_same_everywhere(found, expected, un_kv, voltage_tolerance=1e-5):
    assert phases(found.currents_ka) == pytest.approx(expected.currents, abs=1e-5)
    for voltage in found.bus_voltages:
        assert phases(voltage.voltages_kv) == pytest.approx(
            expected.voltages[voltage.bus], abs=voltage_tolerance * un_kv[voltage.bus]
        ), voltage.bus
    for flow in found.branch_currents:
        if flow.element != found.line:
            wanted = expected.terminals[flow.element, flow.bus]
            assert phases(flow.currents_ka) == pytest.approx(wanted, abs=1e-4), flow[:3]


@pytest.mark.parametrize(("seed", "fault"), CASES)
def test_a_fault_at_a_bus(seed, fault):
    data, study = network(seed)
    turn = seed + 2 * FAULTS.index(fault)
    bus, case, rf_ohm = BUSES[turn % len(BUSES)], "min" if turn % 4 == 3 else "max", [0, 0.7][seed % 3 == 1]

    found = sccverify.fault(study, bus=bus, fault=fault, rf_ohm=rf_ohm, regime=case)

    expected = PhaseSolution(data, case, fault, bus, rf_ohm=rf_ohm)
    assert_same_everywhere(found, expected, {bus["name"]: bus["un_kv"] for bus in data["buses"]}, 1e-4)
    assert phases(found.voltages_kv) == pytest.approx(expected.voltages[bus], abs=1e-4 * found.un_kv)
    total = sum(phases(flow.currents_ka) for flow in found.contributions)
    assert total == pytest.approx(expected.currents, abs=1e-5)


@pytest.mark.parametrize("seed", range(12))
def test_a_fault_along_a_line(seed):
    data, study = network(seed)
    fault, at, rf_ohm = FAULTS[(seed + seed // 4) % 4], [0.3, 0, 0.85, 1, 0.5][seed % 5], seed % 3
    line = data["lines"][seed % 6]["name"]

    found = sccverify.fault(study, line=line, at=at, fault=fault, rf_ohm=rf_ohm)

    expected = PhaseSolution(data, "max", fault, cut=(line, at), rf_ohm=rf_ohm)
    # Unequal ratios in parallel drive a current at no load, whose drop along the line the package averages.
    assert_same_everywhere(found, expected, {bus["name"]: bus["un_kv"] for bus in data["buses"]}, 2e-3)
    for flow in found.contributions:
        assert phases(flow.currents_ka) == pytest.approx(expected.terminals[flow.element, POINT], abs=1e-5)
    profile = found.along_line
    assert np.interp(at, profile.distance_km / profile.distance_km[-1], profile.ikss_ka) == pytest.approx(
        expected.ikss_ka, abs=1e-5
    )


@pytest.mark.parametrize(("first", "second"), [("M1", "M3"), ("R", "M1b"), ("M3", "M2")])
@pytest.mark.parametrize("seed", [5, 13])
def test_a_double_earth_fault_in_an_isolated_network(seed, first, second):
    data, study = network(seed, converters=False, capacitance=False)

    found = sccverify.fault(study, bus=first, second_bus=second, fault="1ph", rf_ohm=seed % 3)

    expected = PhaseSolution(data, "max", "1ph", first, second_bus=second, rf_ohm=seed % 3)
    assert found.ikee_ka == pytest.approx(expected.ikss_ka, rel=1e-6)
    assert_same_everywhere(found, expected, {bus["name"]: bus["un_kv"] for bus in data["buses"]}, 1e-2)
    assert not [warning for warning in found.warnings if "earthed solidly" in str(warning)]


@pytest.mark.parametrize("seed", range(4))
def test_fault_agrees_with_currents(seed):
    _, study = network(seed)
    rows = list(sccverify.currents(study))[seed::29]

    for row in rows:
        found = sccverify.fault(study, bus=row["bus"], fault=row["fault"], regime=row["regime"]).to_dict()

        for key in ("ikss_ka", "ip_ka", "ib_ka", "idc_ka", "ik_ka", "ike_ka", "r1_ohm", "x1_ohm"):
            assert found[key] == pytest.approx(row[key], rel=1e-9, abs=1e-12), (row["bus"], row["fault"], key)


@pytest.mark.parametrize("fault", ["3ph", "1ph"])
def test_a_point_on_a_line_has_the_figures_of_a_bus_put_there(fault):
    data = random_network(0)
    line, *others = data["lines"]
    data["lines"] = [line | {"parallel": 2}, *others]
    pieces = [
        line | {"parallel": 1},
        line | {"name": "near", "parallel": 1, "to_bus": "P", "length_km": 0.3 * line["length_km"]},
        line | {"name": "far", "parallel": 1, "from_bus": "P", "length_km": 0.7 * line["length_km"]},
    ]
    cut = data | {"buses": [*data["buses"], {"name": "P", "un_kv": 110}], "lines": pieces + others}

    found = sccverify.fault(study_of(**data), line=line["name"], at=0.3, fault=fault).to_dict()

    (row,) = (row for row in sccverify.currents(study_of(**cut), [fault], regime="max") if row["bus"] == "P")
    for key in ("ikss_ka", "ip_ka", "ib_ka", "idc_ka", "ik_ka", "ike_ka"):
        assert found[key] == pytest.approx(row[key], rel=1e-9), key
