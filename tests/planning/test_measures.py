"""Measures and costs as input, and `--measure`."""

import pytest
from small_regions import region

import sccverify
from sccverify.cli.options import Scenarios

SPLIT = {"measure": "Split, at last", "element": "CH", "field": "closed", "value": False}
REACTOR = {"measure": "New T1", "element": "T1", "field": "uk_percent", "value": 20}


def data(**more):
    typed = region(1, 3)
    typed["switches"][0]["closed"] = True
    measures = [{"name": "Split, at last", "cost": 5}, {"name": "New T1", "cost": 9}]
    return typed | {"measures": measures, "changes": [SPLIT, REACTOR]} | more


def closed(study):
    return [bool(one.switches.closed[0]) for one in study.scenarios() if one.regime == "max"]


@pytest.mark.parametrize(
    ("option", "expected"),
    [([], [True] * 3), (["Split, at last"], [False] * 3), (["Split, at last@2030"], [True, False, False])],
)
def test_a_measures_rows_hold_once_it_is_taken(option, expected):
    study = Scenarios(measures=option).altered(sccverify.from_data(data()))

    assert closed(study) == expected
    assert any("measure Split" in str(note) for note in sccverify.currents(study).scope) == bool(option)


def test_a_measure_stays_whatever_later_changes_say():
    later = {"horizon": "2036", "element": "CH", "field": "closed", "value": True}
    study = sccverify.from_data(data(changes=[SPLIT, REACTOR, later]))

    assert closed(study.with_measures({"Split, at last": "2030"})) == [True, False, False]


@pytest.mark.parametrize("name", ["study.xlsx", "folder"])
def test_measures_and_costs_survive_a_workbook(tmp_path, name):
    typed = data(costs=[{"kind": "breaker", "un_kv": 20, "cost": 1.5}], currency="EUR")
    typed["measures"][1]["excludes"] = ["Split, at last"]
    sccverify.save(study := sccverify.from_data(typed), tmp_path / name)

    assert sccverify.load(tmp_path / name) == study
    with pytest.raises(sccverify.InputError, match="exclude each other"):
        study.with_measures({"New T1": None, "Split, at last": None})


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ({"changes": [SPLIT, REACTOR | {"measure": "New T2"}]}, 'Did you mean "New T1"'),
        ({"changes": [SPLIT]}, "no row of changes names this measure"),
        ({"changes": [SPLIT, REACTOR | {"value": -1}]}, "must be above 0"),
        ({"measures": [{"name": "New T1", "excludes": "Other"}], "changes": [REACTOR]}, "no other measure"),
        ({"costs": [{"kind": "braker", "cost": 1}]}, 'Did you mean "breaker"'),
        ({"costs": [{"kind": "breaker", "cost": 1}] * 2}, "have a price already"),
        ({"costs": [{"kind": "breaker", "cost": "120.000"}]}, "120000"),
        ({"discount_percent": 5, "horizons": [{"name": "a"}, {"name": "b"}]}, "discount_percent needs years"),
    ],
)
def test_bad_input_is_refused(more, message):
    with pytest.raises(sccverify.InputError, match=message):
        sccverify.from_data(data(**more))


def test_a_measure_that_breaks_the_study_is_named():
    wrong = REACTOR | {"field": "lv_bus", "value": "Nowhere"}

    with pytest.raises(sccverify.InputError, match=r'With the measure "New T1".*Nowhere'):
        sccverify.plan(sccverify.from_data(data(changes=[SPLIT, wrong])))
