"""A study with the operator's fault levels in place of a network."""

from math import exp, pi, sqrt

import numpy as np
import pytest
from pytest import approx
from small_networks import buses, currents_of, levels_of, notes_about
from studies import study_of

import sccverify
from sccverify.problems import InputError


def given_levels(*rows):
    return {
        "buses": buses(A=110, B=20),
        "fault_levels": [{"bus": "A", "fault": "3ph", "ikss_ka": 20} | row for row in rows],
    }


def duty_of(fault, *rows):
    return levels_of(**given_levels(*rows)).duty(fault, np.array([0, 1]), np.array([0.03, 0.03]))


@pytest.mark.parametrize("row", [{"rx": 0.1}, {"ip_ka": 20 * sqrt(2) * (1.02 + 0.98 * exp(-0.3))}])
def test_the_peak_and_rx_follow_from_each_other(row):
    duty = duty_of("3ph", row)

    assert duty.ip_ka[0] == approx(49.38, abs=0.005)
    assert duty.idc_ka[0] == approx(20 * sqrt(2) * exp(-2 * pi * 1.5 * 0.1))
    assert (duty.ib_ka[0], duty.ik_ka[0], duty.ike_ka[0]) == (20, 20, 0)


@pytest.mark.parametrize(("kappa", "left"), [(2.0, 1), (1.01, 0)])
def test_the_ends_of_the_range_of_kappa(kappa, left):
    assert duty_of("3ph", {"ip_ka": 20 * sqrt(2) * kappa}).idc_ka[0] == approx(20 * sqrt(2) * left)


def test_with_neither_the_peak_is_unknown():
    duty = duty_of("3ph", {})

    assert np.isnan([duty.ip_ka[0], duty.idc_ka[0], duty.kappa[0]]).all()
    assert "neither rx nor ip_ka" in duty.reason[0]


def test_nothing_is_derived_for_a_missing_row():
    assert duty_of("3ph", {"rx": 0.1}).considered.tolist() == [True, False]
    two_phase = duty_of("2ph", {"rx": 0.1})
    assert not two_phase.considered.any()
    assert np.isnan(two_phase.ikss_ka).all()


def test_the_table_holds_the_given_rows():
    data = given_levels({"rx": 0.05, "ib_ka": 18}, {"fault": "1ph", "ikss_ka": 12, "rx": 0.1})

    three_phase, single_phase = currents = currents_of(tk_s=0.1, **data)

    assert (three_phase["ib_ka"], three_phase["x_r"], three_phase["near_generator"]) == (18, 20, True)
    assert three_phase["ith_ka"] == approx(25.65, abs=0.005)
    assert single_phase["ike_ka"] == 12
    assert notes_about(currents.assumptions, "no steady-state current") == {"A"}
    assert notes_about(currents.assumptions, "no breaking current") is None


def test_what_needs_a_network_is_refused():
    data, one = given_levels({"rx": 0.1}), np.array([0])
    levels = levels_of(**data)

    resisted = levels.duty_through_resistance("3ph", one, np.ones(1), np.ones(1))
    (bay,) = levels.bay_duty("3ph", one, np.array(["lines"]), one, np.ones(1)).values()

    assert np.isnan([resisted.ikss_ka, bay.ikss_ka]).all()
    assert "needs a network" in resisted.reason[0]
    with pytest.raises(InputError, match="needs a network"):
        sccverify.currents(study_of(**data), reactance="transient")


@pytest.mark.parametrize("row", [{"rx": 0.1}, {"ip_ka": 20 * sqrt(2) * (1.02 + 0.98 * exp(-0.3))}])
def test_an_earth_fault_with_no_rx_takes_that_of_the_three_phase_fault(row):
    rows = row, {"fault": "1ph", "ikss_ka": 22}
    duty = duty_of("1ph", *rows)

    assert duty.ip_ka[0] == approx(22 * sqrt(2) * 1.746, rel=1e-4)
    assert duty.idc_ka[0] == approx(22 * sqrt(2) * exp(-2 * pi * 1.5 * 0.1))
    assumed = sccverify.currents(study_of(**given_levels(*rows))).assumptions
    assert [note.subjects for note in assumed if "R/X of the three-phase fault." in note.message] == [("A",)]


@pytest.mark.parametrize("row", [{}, {"rx": 0.1, "idc_ka": 20}, {"rx": 0.1, "ip_ka": 55}, {"ip_ka": 60}])
def test_an_rx_that_understates_the_three_phase_offset_is_not_lent(row):
    assert np.isnan(duty_of("1ph", row, {"fault": "1ph", "ikss_ka": 22}).ip_ka[0])
