"""Omissions and wrong names that other rows of the study give away. Each has a sound twin."""

from pathlib import Path

import pytest
from boards import BREAKER, CABLE, board, item, level, twin_transformers

import sccverify
from sccverify.messages import Message
from sccverify.plausibility import omissions

HORIZONS = [{"name": "now", "year": 2026}, {"name": "later", "year": 2035}]
REGIMES = [{"name": "max", "case": "max"}, {"name": "min", "case": "min"}]
SPLIT = [*REGIMES, {"name": "split", "case": "max"}]
Q = item(BREAKER)
RELAY = item(
    {"kind": "protection", "measures": "phase", "pickup_a": 600, "element": "L", "zone_end_bus": "End"}
)
EARTH_RELAY = RELAY | {"measures": "earth", "pickup_a": 60}
RESISTOR = item({"kind": "neutral_earthing", "element": "T1", "short_time_ka": 1, "short_time_s": 10})
ARRESTER = item({"kind": "surge_arrester", "short_circuit_ka": 31.5})
UNIT = item({"kind": "transformer", "element": "T1"}, bus="HV")
RECLOSED = item(BREAKER, "Q", element="L", tk_s=0.7, reclosures=1)
LOADED = item(BREAKER, "Q", element="L", rated_current_a=1250, load_current_a=800)
GROWTH = {"horizon": "later", "element": "Grid", "field": "ikss_max_ka", "value": 30}
OUTAGE = {"regime": "min", "element": "T2", "field": "in_service", "value": False}
OPENED = {"regime": "split", "element": "Coupler", "field": "closed", "value": False}
SMALL_SET = {"name": "G", "bus": "A", "sr_mva": 2, "ur_kv": 20, "cos_phi": 0.8, "xdss_pu": 0.14, "ta_s": 0.05}


def judged(data):
    return sccverify.live(sccverify.from_data(data)).check()


def named(data, words):
    """Whom the warnings and limits of scope with these words name."""
    results = judged(data)
    notes = (*results.warnings, *results.scope)
    return {name for note in notes if words in note.message for name in note.subjects}


def station(*equipment, first=(), **more):
    """`first` alters the first row of some tables. A value of None takes the field away."""
    data = twin_transformers(*equipment, **more)
    for table, fields in dict(first).items():
        data[table][0] = {key: value for key, value in (data[table][0] | fields).items() if value is not None}
    return data


def growing(*changes, horizons=HORIZONS):
    return station(Q, horizons=horizons, changes=list(changes))


def given(*rows):
    return board(Q, horizons=HORIZONS, fault_levels=list(rows))


SLIPS = {
    "growth left out": ("same three-phase", growing(), {"later"}, growing(GROWTH)),
    "growth in another field": (
        "same three-phase",
        growing(GROWTH | {"field": "x0_x1", "value": 26}),
        {"later"},
        growing(horizons=[HORIZONS[0], HORIZONS[1] | {"confirmed": ["year"]}]),
    ),
    "a later level that is lower": ("falls", growing(GROWTH | {"value": 16}), {"A"}, growing(GROWTH)),
    "a later given level that is lower": (
        "falls",
        given(level("3ph", 21), level("3ph", 12, horizon="later")),
        {"A"},
        given(level("3ph", 12), level("3ph", 21, horizon="later")),
    ),
    "a min level that names the max regime": (
        "holds in no scenario",
        board(Q, regimes=REGIMES, fault_levels=[level("3ph", 30), level("3ph", 9, regime="max")]),
        {"A"},
        board(Q, regimes=REGIMES, fault_levels=[level("3ph", 9), level("3ph", 30, regime="max")]),
    ),
    "a replacement with no horizon": (
        "no horizon and no regime",
        growing({"element": "X", "field": "breaking_ka", "value": 31.5}),
        {"X"},
        growing({"horizon": "later", "element": "X", "field": "breaking_ka", "value": 31.5}),
    ),
    "a retired item": (
        "retired",
        station(Q | {"until_year": 2030}, horizons=HORIZONS),
        {"X"},
        station(Q | {"from_year": 2030}, horizons=HORIZONS),
    ),
    "a regime with no change": (
        "in the same way",
        station(Q, regimes=SPLIT),
        {"max", "split"},
        station(Q, regimes=SPLIT, changes=[OPENED]),
    ),
    "a coupler closed in the min regime": (
        "no min regime does",
        station(RELAY, regimes=SPLIT, changes=[OPENED]),
        {"Coupler"},
        station(RELAY, regimes=SPLIT, changes=[OPENED, OPENED | {"regime": "min"}]),
    ),
    "a min regime with no outage": (
        "several transformers",
        station(RELAY, regimes=REGIMES),
        {"X"},
        station(RELAY, regimes=REGIMES, changes=[OUTAGE]),
    ),
    "a coupler left out": (
        "nothing joins them",
        station(Q, item(BREAKER, "Y", "B"), switches=[]),
        {"A", "B"},
        station(Q, item(BREAKER, "Y", "B"), first={"switches": {"closed": False}}),
    ),
    "a resistor left out beside an earth relay": (
        "solidly earthed",
        station(EARTH_RELAY, regimes=REGIMES, first={"transformers": {"rn_lv_ohm": None}}),
        {"T1"},
        station(EARTH_RELAY, regimes=REGIMES, first={"transformers": {"rn_lv_ohm": 0}}),
    ),
    "a resistor that is listed but not modelled": (
        "solidly earthed",
        station(RESISTOR, first={"transformers": {"rn_lv_ohm": None}}),
        {"T1"},
        station(Q, first={"transformers": {"rn_lv_ohm": None}}),
    ),
    "a feeder on the wrong side": (
        "than any feeder",
        station(ARRESTER | {"bus": "HV"}, first={"feeders": {"bus": "A"}}),
        {"HV"},
        station(ARRESTER | {"bus": "HV"}),
    ),
    "a feeder on the wrong side, beside a small generator": (
        "than any feeder",
        station(Q, first={"feeders": {"bus": "A"}}, generators=[SMALL_SET]),
        {"HV"},
        station(Q, first={"feeders": {"bus": "A"}}, generators=[SMALL_SET | {"bus": "HV", "ur_kv": 110}]),
    ),
    "a coupler left out, beside a small generator": (
        "nothing joins them",
        station(Q, item(BREAKER, "Y", "B"), switches=[], generators=[SMALL_SET]),
        {"A", "B"},
        station(Q, item(BREAKER, "Y", "B"), switches=[], generators=[SMALL_SET | {"sr_mva": 60}]),
    ),
    "a reclosure given for one item of a bay": (
        "has reclosures",
        station(RECLOSED, item(CABLE, element="L"), item(CABLE, "Far", "End", element="L")),
        {"X"},
        station(RECLOSED, item(CABLE, element="L", tk_s=1.5), item(BREAKER, "Other", element="T1")),
    ),
    "a load given for one item of a bay": (
        "another item of its bay",
        station(LOADED, item(BREAKER, element="L", rated_current_a=630)),
        {"X"},
        station(LOADED, item(BREAKER, element="T1", rated_current_a=630)),
    ),
    "a transformer a tenth of its size": (
        "rated current of its element",
        station(LOADED | {"element": "T1"}, first={"transformers": {"sr_mva": 6.3}}),
        {"Q"},
        station(LOADED | {"element": "T1"}),
    ),
    "a transformer that takes the faster side's time": (
        "far bus",
        station(UNIT, first={"buses": {"tk_s": 0.3}}),
        {"X"},
        station(UNIT | {"tk_s": 0.3}, first={"buses": {"tk_s": 0.3}}),
    ),
}


@pytest.mark.parametrize(("words", "slip", "names", "sound"), SLIPS.values(), ids=SLIPS)
def test_a_slip_is_named_and_its_sound_twin_is_not(words, slip, names, sound):
    assert named(slip, words) == names
    assert not named(sound, words)


@pytest.mark.parametrize(
    ("un_kv", "plain", "hint", "missing"),
    [
        (20, item(BREAKER, kind="current_transformer", breaking_ka=None), {"burden_ohm": 1}, "knee_point_v"),
        (20, item({"kind": "fuse", "breaking_ka": 40}), {"zone_end_bus": "A"}, "min_breaking_a"),
        (0.4, item(CABLE, screen_mm2=None, screen_material=None), {"pe_mm2": 70}, "protected_by"),
    ],
)
def test_a_rule_whose_data_are_half_given_is_said_to_be_off(un_kv, plain, hint, missing):
    assert named(board(plain | hint, un_kv=un_kv), f"Add {missing}") == {"X"}
    assert not named(board(plain, un_kv=un_kv), f"Add {missing}")


@pytest.mark.parametrize(
    ("others", "sound", "slip"),
    [
        ([LOADED], EARTH_RELAY, {"measures": "phase", "clears_earth_faults": False}),
        ([], item(BREAKER, breaking_ka=31.5, short_time_ka=31.5), {"short_time_ka": 31, "short_time_s": 5}),
    ],
    ids=["an earth relay as a phase relay", "a decimal comma"],
)
def test_a_slip_does_not_pass_until_it_is_confirmed(others, sound, slip):
    def verdict(row):
        results = judged(station(row, *others, regimes=REGIMES, changes=[OUTAGE]))
        return next(one["verdict"] for one in results.equipment if one["name"] == "X")

    assert verdict(sound | slip) == "not_verifiable"
    assert {verdict(sound), verdict(sound | slip | {"confirmed": "all"})} <= {"pass", "marginal"}


@pytest.mark.parametrize(("cells", "warned"), [("16,5", True), ("16.5", False)])
def test_a_csv_row_that_is_longer_than_all_the_others(tmp_path, cells, warned):
    rows = [f"{name},switchgear,A,24,{ka}" for name, ka in (("P1", 25), ("P2", cells), ("P3", 20))]
    (tmp_path / "r.csv").write_text(
        "\n".join(["name,kind,bus,rated_voltage_kv,short_time_ka,short_time_s", *rows])
    )
    sccverify.save(sccverify.from_data(board()), tmp_path / "s.yaml")
    study = sccverify.load(tmp_path / "s.yaml", equipment=tmp_path / "r.csv")

    assert any("Line 3 of r.csv" in str(note) for note in sccverify.live(study).check().warnings) == warned


@pytest.mark.parametrize(
    "name", ["substation", "region", pytest.param("station_400kv", marks=pytest.mark.slow), "plant"]
)
def test_no_example_seems_to_leave_anything_out(name):
    results = sccverify.live(sccverify.load(Path(__file__).parents[2] / f"examples/{name}.yaml")).check()
    texts = {text for text in vars(omissions).values() if isinstance(text, Message)}

    assert texts
    assert not texts & {note.message for note in results.warnings}
