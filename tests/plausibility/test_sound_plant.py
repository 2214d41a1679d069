"""Real plant near a limit stays verifiable, and no remedy leads to a figure that is suspect."""

import pytest
from boards import BREAKER, CABLE, board, item, twin_transformers

import sccverify

REGIMES = [{"name": "max", "case": "max"}, {"name": "min", "case": "min"}]
RELAY = {"kind": "protection", "measures": "phase", "clears_earth_faults": False}


def suspects(data):
    return {one["field"] for one in sccverify.check(sccverify.from_data(data)).to_dict()["suspects"]}


def row_of_x(data, **what_if):
    results = sccverify.check(sccverify.from_data(data), **what_if)
    return next(row for row in results.equipment if row["name"] == "X")


@pytest.mark.parametrize(
    ("un_kv", "breaking_ka", "sound_a", "slipped_a"),
    [(15, 80, 2, 80), (15, 80, 2, 63), (0.4, 200, 200, None)],
)
def test_fuses_that_break_much(un_kv, breaking_ka, sound_a, slipped_a):
    fuse = item({"kind": "fuse", "breaking_ka": breaking_ka, "rated_current_a": sound_a})
    slip = fuse | ({"rated_current_a": slipped_a} if slipped_a else {"kind": "breaker"})

    assert not suspects(board(fuse, un_kv=un_kv))
    assert suspects(board(slip, un_kv=un_kv)) == {"breaking_ka"}


@pytest.mark.parametrize(("frequency_hz", "found"), [(60, set()), (50, {"x_ohm_per_km"})])
def test_a_cable_has_more_reactance_at_60_hz(frequency_hz, found):
    data = twin_transformers(item(BREAKER), frequency_hz=frequency_hz)
    data["lines"][0] |= {"kind": "cable", "x_ohm_per_km": 0.3}  # 0.8 mH/km at 60 Hz: single cores in ducts

    assert suspects(data) == found


@pytest.mark.parametrize(("uk_percent", "found"), [(10.4, set()), (12, {"uk_percent"})])
def test_a_transformer_of_10_per_cent_as_measured(uk_percent, found):
    data = twin_transformers(item(BREAKER))
    data["buses"].append({"name": "LV", "un_kv": 0.4})
    unit = {"name": "T", "hv_bus": "A", "lv_bus": "LV", "sr_mva": 2.5, "ur_hv_kv": 20, "ur_lv_kv": 0.4}
    data["transformers"].append(unit | {"uk_percent": uk_percent, "ukr_percent": 0.8, "vector_group": "Dyn5"})

    assert suspects(data) == found


@pytest.mark.parametrize(("element", "found"), [("G", set()), ("L", {"pickup_a"})])
def test_a_generators_relay_may_lie_below_its_load(element, found):
    relay = item(RELAY, element=element, zone_end_bus="End", pickup_a=150, load_current_a=280)
    generator = {"name": "G", "bus": "A", "sr_mva": 10, "ur_kv": 20, "cos_phi": 0.8, "xdss_pu": 0.14}

    assert suspects(twin_transformers(relay, generators=[generator], regimes=REGIMES)) == found


@pytest.mark.parametrize(("load_a", "verdicts"), [(800, [True]), (5500, [])])
def test_no_pick_up_is_proposed_below_the_load_of_the_bay(load_a, verdicts):
    relay = item(RELAY, element="L", zone_end_bus="End", pickup_a=6000, sensitivity_factor=2)
    breaker = item(BREAKER, "Q", element="L", rated_current_a=6300, load_current_a=load_a)
    data = twin_transformers(relay, breaker, regimes=REGIMES)
    row = row_of_x(data)
    after = [row_of_x(data, set=one["set"]) for one in row["remedies"] if one["kind"] == "adjust"]

    assert row["verdict"] == "fail"
    assert [one["verdict"] in ("pass", "marginal") for one in after] == verdicts


@pytest.mark.parametrize(("tmin_s", "verdicts"), [(0.03, [True]), (0.1, [])])
def test_no_fault_is_cleared_before_the_contacts_part(tmin_s, verdicts):
    # 70 mm² of aluminium bear 6.6 kA for 1 s, or 20 kA for about 0.08 s with its d.c. component.
    data = board(item(CABLE, section_mm2=70, double_earth_fault=False, tmin_s=tmin_s))
    row = row_of_x(data)
    after = [row_of_x(data, set=one["set"]) for one in row["remedies"] if one["kind"] == "shorten_tk"]

    assert row["verdict"] == "fail"
    assert [one["verdict"] in ("pass", "marginal") for one in after] == verdicts
