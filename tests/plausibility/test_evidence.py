"""Figures within their own range, which another figure of the study gives away."""

import pytest
from boards import BREAKER, CABLE, board, item, level, twin_transformers

import sccverify

SWITCH = {"kind": "disconnector", "rated_voltage_kv": 24, "short_time_ka": 25, "short_time_s": 1}
FUSE = {"kind": "fuse", "rated_voltage_kv": 24, "rated_current_a": 80, "breaking_ka": 12.5}
WIRE = {"kind": "overhead_conductor", "material": "al", "section_mm2": 95, "start_temperature_c": 80}
RESISTOR = item({"kind": "neutral_earthing", "element": "T1", "short_time_ka": 0.6, "short_time_s": 10})
LIMITED = {"let_through_peak_ka": 8, "let_through_i2t_ka2s": 1}


def judged(data):
    return sccverify.live(sccverify.from_data(data)).check()


def verdict(data):
    return judged(data).equipment[0]["verdict"]


def station(*equipment, **first_rows):
    data = twin_transformers(*equipment or [item(BREAKER)])
    for table, fields in first_rows.items():
        data[table][0] = data[table][0] | fields
    return data


def reactor(x_ohm, **fields):
    """0.5 Ω lets 23 kA pass at 20 kV, and is 1.59 mH."""
    own = item({"kind": "reactor", "element": "R", "short_time_s": 1} | fields)
    return twin_transformers(own, reactors=[{"name": "R", "from_bus": "A", "to_bus": "End", "x_ohm": x_ohm}])


def rated_reactor(ir_ka, **fields):
    """With 1 kA and 6 %, it lets 16.7 kA pass."""
    data = reactor(None, **fields)
    data["reactors"][0] |= {"ir_ka": ir_ka, "uk_percent": 6, "ur_kv": 20}
    return data


def multiplied(primary_a):
    ratings = {"rated_primary_a": primary_a, "short_time_multiple": 100, "peak_ka": 50}
    return item({"kind": "current_transformer", "rated_voltage_kv": 24} | ratings)


def high_voltage(*levels):
    return board(item(BREAKER, rated_voltage_kv=123), un_kv=110, fault_levels=list(levels))


@pytest.mark.parametrize(
    ("true", "slip"),
    [
        (SWITCH | {"tk_s": 1.6}, SWITCH | {"tmin_s": 1.6}),
        (SWITCH | {"tk_s": 1.6}, SWITCH | {"tk_s": 0.05, "tmin_s": 1.6}),
        (
            SWITCH | {"tk_s": 0.3, "short_time_s": 0.2},
            SWITCH | {"tk_s": 0.1, "tmin_s": 0.3, "short_time_s": 0.2},
        ),
        (FUSE, FUSE | {"breaking_ka": 80}),
        (
            WIRE | {"section_mm2": 240, "steel_mm2": 40},
            WIRE | {"section_mm2": 240, "steel_mm2": 40, "material": "cu"},
        ),
        (WIRE | {"section_mm2": 120}, WIRE | {"section_mm2": 120, "subconductors": 3}),
        (CABLE | {"section_mm2": 300}, CABLE | {"section_mm2": 300, "screen_mm2": 300}),
    ],
)
def test_a_slip_of_an_item_does_not_pass_until_it_is_confirmed(true, slip):
    found = [
        verdict(board(item(one), ik3_ka=24, ik1_ka=18)) for one in (true, slip, slip | {"confirmed": "all"})
    ]

    assert found[:2] == ["fail", "not_verifiable"]
    assert found[2] in ("pass", "marginal")


def test_a_duration_typed_as_the_tmin_of_a_bus():
    data = board(item(SWITCH), ik3_ka=24)
    data["buses"][0]["tmin_s"] = 1.6

    assert verdict(data) == "not_verifiable"


@pytest.mark.parametrize(("un_kv", "expected"), [(20, "pass"), (110, "not_verifiable")])
@pytest.mark.parametrize("field", LIMITED)
def test_let_through_figures_need_a_fuse_and_are_an_assumption(un_kv, expected, field):
    switch = item(SWITCH, rated_voltage_kv=1.2 * un_kv + 1, **{field: LIMITED[field]})
    results = judged(board(switch, un_kv=un_kv, ik3_ka=15, ik1_ka=15))

    assert results.equipment[0]["verdict"] == expected
    assert [note.subjects for note in results.assumptions if "let-through" in note.message] == [("X",)]


@pytest.mark.parametrize(
    ("field", "slip", "sound"),
    [
        (
            "x_ohm_per_km",
            station(lines={"x_ohm_per_km": 0.38}),
            station(lines={"x_ohm_per_km": 0.38, "kind": "overhead"}),
        ),
        ("rn_lv_ohm", station(RESISTOR, transformers={"rn_lv_ohm": 600}), station(RESISTOR)),
        ("rx", station(feeders={"rx": 1}), station(feeders={"rx": 0.3})),
        ("uk_percent", station(transformers={"uk_percent": 31}), station(transformers={"uk_percent": 17})),
        ("c_max", station(buses={"c_max": 1}), station(buses={"c_max": 1.05})),
        ("x_ohm", reactor(1.59, short_time_ka=23), reactor(0.5, short_time_ka=23)),
        ("ir_ka", rated_reactor(0.1, short_time_ka=16), rated_reactor(1, short_time_ka=16)),
        ("ir_ka", rated_reactor(0.1, load_current_a=900), rated_reactor(1, load_current_a=900)),
        ("short_time_multiple", station(multiplied(2000)), station(multiplied(200))),
        ("x_ohm", reactor(6, short_time_ka=16), reactor(0.5, short_time_ka=16)),
        (
            "x_ohm",
            reactor(1.59, short_time_ka=12, load_current_a=2200),
            reactor(0.5, short_time_ka=12, load_current_a=2200),
        ),
        ("r_ohm_per_km", station(item(CABLE, element="L", material="cu")), station(item(CABLE, element="L"))),
        (
            "rated_current_a",
            station(item(BREAKER, rated_current_a=720, load_current_a=630)),
            station(item(BREAKER, rated_current_a=1250, load_current_a=630)),
        ),
        (
            "ikss_ka",
            high_voltage(level("3ph", 20), level("1ph", 7)),
            high_voltage(level("3ph", 20), level("1ph", 21)),
        ),
        ("ik_ka", high_voltage(level("3ph", 18, ik_ka=1.8)), high_voltage(level("3ph", 18, ik_ka=12))),
    ],
)
def test_a_slip_is_named_and_its_sound_twin_is_not(field, slip, sound):
    def is_named(data):
        return any(str(note).startswith(f"{field} in ") for note in judged(data).warnings)

    assert (is_named(slip), is_named(sound)) == (True, False)
