"""Lines that are coupled in the zero sequence, against loop equations solved by hand."""

import numpy as np
import pytest
from hypothesis import given as for_all
from hypothesis import settings
from hypothesis import strategies as st
from pytest import approx
from small_networks import (
    MAX_AND_MIN,
    buses,
    currents_of,
    feeder,
    feeder_zero_ohm,
    given,
    levels_of,
    line,
    notes_about,
    rows_of,
    z0,
)
from studies import study_of

import sccverify
from sccverify.faults.terminals import table_currents_ka

GRID, OWN, MUTUAL = feeder_zero_ohm(110), 3 + 12j, 1.5 + 7j


def coupling(line_a="AB", line_b="L2", **changes):
    row = {"name": f"{line_a}-{line_b}", "line_a": line_a, "line_b": line_b}
    return given(row | {"r0m_ohm_per_km": 0.15, "x0m_ohm_per_km": 0.7}, changes)


def double_line(second=None, **changes):
    lines = [line(), line(name="L2", **second or {})]
    data = {"buses": buses(A=110, B=110, C=110, D=110), "feeders": [feeder()], "lines": lines}
    return data | {"couplings": [coupling(**changes)]}


@pytest.mark.parametrize(
    ("second", "changes", "expected"),
    [
        ({}, {}, (OWN + MUTUAL) / 2),
        ({"from_bus": "B", "to_bus": "A"}, {}, (OWN + MUTUAL) / 2),
        ({}, {"length_km": 4, "a_from_km": 1, "b_from_km": 1}, (OWN + 0.4 * MUTUAL) / 2),
        ({}, {"direction": "opposite"}, (OWN - MUTUAL) / 2),
        ({}, {"in_service": False}, OWN / 2),
        ({"earthed_when_out": True}, {}, (OWN + MUTUAL) / 2),
        ({"in_service": False}, {}, OWN),
        ({"in_service": False, "earthed_when_out": True}, {}, OWN - MUTUAL**2 / OWN),
        ({"from_year": 2040, "earthed_when_out": True}, {}, OWN),
    ],
)
def test_two_equal_circuits(second, changes, expected):
    rows = rows_of("1ph", base_year=2026, **double_line(second, **changes))

    assert z0(rows["B"]) == approx(GRID + expected)


def test_the_mutual_resistance_is_never_heated_but_is_neglected_with_the_lines_own():
    hot = rows_of("1ph", "min", regimes=MAX_AND_MIN, method="pe134", **double_line())
    lossless = rows_of("1ph", neglect_overhead_resistance=True, **double_line())

    assert z0(hot["B"]) - z0(hot["A"]) == approx((4.5 + 12j + MUTUAL) / 2)
    assert z0(lossless["B"]) == approx(GRID + (12j + 7j) / 2)


def beside_an_unearthed_ring(**third):
    data = double_line({"from_bus": "C", "to_bus": "D"}, direction="same")
    data["lines"].append(line("C", "D", **third))
    data["feeders"].append(feeder("C", x0_x1=None, r0_x0=None, earthed=False))
    return data


def test_a_coupling_drives_a_current_round_an_unearthed_ring_but_does_not_earth_it():
    rows = rows_of("1ph", **beside_an_unearthed_ring())

    assert z0(rows["B"]) == approx(GRID + OWN - MUTUAL**2 / (2 * OWN))
    assert rows["D"]["ikss_ka"] == 0


@pytest.mark.parametrize(
    ("data", "named"),
    [
        (beside_an_unearthed_ring(x0_ohm_per_km=None), "x0_ohm_per_km of CD"),
        (double_line({"in_service": False, "earthed_when_out": True, "x0_ohm_per_km": None}), "of L2."),
    ],
)
def test_missing_data_spreads_across_a_coupling(data, named):
    row = rows_of("1ph", **data)["B"]

    assert row["ikss_ka"] is None
    assert named in row["reason"]


@settings(max_examples=15, derandomize=True, deadline=None)
@for_all(st.integers(0, 10_000))
def test_groups_of_any_size_agree_with_the_dense_loop_equations(seed):
    draw = np.random.default_rng(seed)
    names, count = "ABCDE", 9
    ends = [(0, 1), (1, 2), (2, 3), (3, 4), *(draw.choice(5, 2, replace=False) for _ in range(count - 4))]
    earthed = [False] * (count - 1) + [True]
    lines = [
        line(names[i], names[j], name=f"L{k}", in_service=not earthed[k], earthed_when_out=True)
        for k, (i, j) in enumerate(ends)
    ]
    pairs = {tuple(sorted(draw.choice(count, 2, replace=False).tolist())) for _ in range(5)}
    own, incidence, couplings = OWN * np.eye(count), np.zeros((count, 5)), []
    for a, b in pairs:
        sign = draw.choice([1, -1])
        own[a, b] = own[b, a] = sign * 0.3 * MUTUAL
        section = {"length_km": 3, "a_from_km": 2, "b_from_km": 5}
        couplings.append(coupling(f"L{a}", f"L{b}", direction="same" if sign > 0 else "opposite", **section))
    for k, pair in enumerate(ends[:-1]):
        incidence[k, list(pair)] = 1, -1
    nodal = incidence.T @ np.linalg.inv(own) @ incidence + np.diag([1 / GRID, 0, 0, 0, 0])
    voltages = np.linalg.inv(nodal)

    data = {"buses": buses(**dict.fromkeys(names, 110)), "feeders": [feeder()]}
    network = levels_of(**data, lines=lines, couplings=couplings).network
    zero = network.zero
    into_far_end = table_currents_ka(network, "lines", [zero], zero.columns(np.array([4])).T, 4)[0, :, 1]

    assert zero.impedance_ohm == approx(np.diag(voltages))
    assert into_far_end[:-1] == approx(np.linalg.solve(own, incidence @ voltages[:, 4])[:-1])


def test_a_section_touches_the_only_bus_that_the_lines_share():
    data = double_line({"from_bus": "C", "to_bus": "A", "length_km": 25}, length_km=4)
    (scenario,) = study_of(**data).scenarios()

    sections = scenario.couplings.sections(scenario.lines)

    assert (sections.a_from_km[0], sections.b_from_km[0]) == (0, 21)
    assert sections.mutual_ohm[0] == approx(-0.4 * MUTUAL)


def test_parallel_overhead_circuits_in_one_row_are_warned_of_in_min_cases():
    data = {"buses": buses(A=110, B=110), "feeders": [feeder()], "lines": [line(parallel=2)]}

    assert notes_about(currents_of(**data).warnings, "not coupled") is None
    assert notes_about(currents_of(**data, regimes=MAX_AND_MIN).warnings, "not coupled") == {"AB"}


@pytest.mark.parametrize(
    ("data", "field", "words"),
    [
        (double_line(line_b="AB"), "line_b", "are one line"),
        (double_line(line_b="L3"), "line_b", "is not a line"),
        (double_line({"length_km": 12}), "length_km", "differ in length"),
        (double_line({"from_bus": "C", "to_bus": "D"}), "direction", "share no bus"),
        (double_line(length_km=4, a_from_km=0), "b_from_km", "neither fills the line"),
        (double_line(length_km=4, a_from_km=7, b_from_km=0), "a_from_km", "ends at 11 km"),
        (double_line({"parallel": 2}), "line_b", "parallel above 1"),
        (double_line(x0m_ohm_per_km=1.2), "x0m_ohm_per_km", "not positive definite"),
        (
            double_line() | {"couplings": [coupling(), coupling("L2", "AB", x0m_ohm_per_km=0.1)]},
            "line_b",
            "already couples",
        ),
    ],
)
def test_what_does_not_follow_from_the_lines_is_refused(data, field, words):
    with pytest.raises(sccverify.InputError, match=words) as refused:
        study_of(**data)

    assert [problem.field for problem in refused.value.problems] == [field]
