"""A what-if gives what a fresh check of the edited study gives."""

import copy
import json
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from random import Random

import numpy as np
import pytest
from boards import BREAKER, BUSBAR, CABLE, EARTHING, item, row_of, twin_transformers
from random_networks import random_network

import sccverify
from sccverify.rulebook import load_rulebook
from sccverify.study import WhatIf
from sccverify.verify.run import verify

EXAMPLE = Path(__file__).parents[2] / "examples" / "substation.yaml"
HORIZONS = [{"name": "now", "year": 2026}, {"name": "later", "year": 2035}]
REGIMES = [{"name": "max", "case": "max"}, {"name": "min", "case": "min"}]
SWITCHED = ("switches", "lines", "transformers", "feeders", "generators", "converters", "reactors")


def equipped_network(seed):
    relay = {"kind": "protection", "measures": "phase", "pickup_a": 900}
    return random_network(seed) | {
        "tk_s": 0.5,
        "tmin_s": 0.05,
        "horizons": HORIZONS,
        "changes": [
            {"horizon": "later", "element": "T1", "field": "sr_mva", "value": 50},
            {"regime": "min", "element": "G2", "field": "in_service", "value": False},
            {"horizon": "later", "regime": "max", "element": "Tie", "field": "closed", "value": True},
        ],
        "equipment": [
            item(BREAKER, "Incomer", "M1", element="T1", breaking_ka=16, duty_basis="bay"),
            item(BREAKER, "Tie breaker", "M3", element="Tie", breaking_ka=20),
            item(BREAKER, "Far breaker", "R", from_year=2030),
            item(BUSBAR, "Bar", "M1b", span_m=1.5),
            item(CABLE, "Cable", "M1", element="M1-M2"),
            item(EARTHING, "Riser", "H2"),
            item(relay, "Relay", "M1", element="M1-M2", zone_end_bus="M2"),
            item({"kind": "transformer"}, "Unit 3", "M3", element="T3"),
        ],
    }


def random_step(draw, data):
    """A what-if, and the study with the same written into its rows."""
    edited, step = copy.deepcopy(data), {"close": [], "open": [], "set": {}}

    def write(row, field, value):
        row[field] = value
        cell = row["name"], field
        edited["changes"] = [one for one in edited["changes"] if (one["element"], one["field"]) != cell]

    for table, row in draw.sample([(name, one) for name in SWITCHED for one in edited[name]], 4):
        closed = draw.random() < 0.3
        step["close" if closed else "open"].append(row["name"])
        write(row, "closed" if table == "switches" else "in_service", closed)
    settable = [("transformers", "sr_mva"), ("lines", "length_km"), ("equipment", "breaking_ka")]
    for table, field in draw.sample(settable, draw.randint(0, 2)):
        row = edited[table][0]
        write(row, field, row[field] * draw.choice([0.6, 1.3]))
        step["set"][f"{row['name']}.{field}"] = row[field]
    return step, edited


def assert_same(found, expected):
    assert found.columns.keys() == expected.columns.keys()
    for name, column in expected.columns.items():
        if column.dtype.kind == "f":
            np.testing.assert_allclose(found.column(name), column, rtol=1e-9, atol=1e-12, err_msg=name)
        else:
            assert found.column(name).tolist() == column.tolist(), name


@pytest.mark.parametrize("seed", range(3))
def test_every_step_of_a_random_sequence_equals_a_fresh_check(seed):
    draw, data = Random(seed), equipped_network(seed)
    horizon = ("now", "later", None)[seed]
    live = sccverify.live(sccverify.from_data(data), horizon=horizon)
    supplied = set()

    for _ in range(4):
        step, edited = random_step(draw, data)
        found = live.check(**step)
        fresh = sccverify.from_data(edited)
        expected = verify(fresh, load_rulebook(), None, horizon, with_headroom=False, with_remedies=False)

        for table in ("checks", "currents", "equipment"):
            assert_same(getattr(found, table), getattr(expected, table))
        assert (found.verdict, found.warnings) == (expected.verdict, expected.warnings)
        lean = live.engine.checks(WhatIf.of(**step))
        np.testing.assert_allclose(lean.rows.column("utilisation"), found.checks.column("utilisation"), 1e-9)
        supplied.add(found.levels[0].energised.tobytes())
    assert len(supplied) > 1, "no island arose"


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3, 9))
def test_what_a_large_study_keeps_between_steps_changes_no_check(seed, monkeypatch):
    draw, data = Random(seed), equipped_network(seed)
    steps = [random_step(draw, data) for _ in range(4)]
    fresh = [sccverify.live(sccverify.from_data(edited)).check().checks for _, edited in steps]
    monkeypatch.setattr("sccverify.solver.pattern.LARGEST_DENSE_SIZE", 0)
    monkeypatch.setattr("sccverify.solver.compiled.LEAST_COMPILED_SIZE", 0)
    monkeypatch.setattr("sccverify.study.table._LONG", 1)
    live = sccverify.live(sccverify.from_data(data))

    for (step, _), expected in zip(steps, fresh, strict=True):
        found = live.check(**step).checks

        assert found.column("verdict").tolist() == expected.column("verdict").tolist()
        np.testing.assert_allclose(found.column("utilisation"), expected.column("utilisation"), 1e-9, 1e-12)


def test_with_headroom_and_remedies_a_step_is_the_whole_check():
    data = twin_transformers(item(BREAKER, breaking_ka=20))
    expected = sccverify.check(sccverify.from_data(data))
    data["switches"][0]["closed"] = False

    found = sccverify.live(sccverify.from_data(data)).check(close="Coupler", headroom=True, remedies=True)

    assert row_of(found)["remedies"]
    assert list(found.equipment) == list(expected.equipment)


def test_steps_from_several_threads_do_not_mix():
    live = sccverify.live(sccverify.from_data(twin_transformers(item(BREAKER, breaking_ka=20))))

    with ThreadPoolExecutor(4) as pool:
        verdicts = list(pool.map(lambda opened: live.check(open=opened).verdict, ["Coupler", None] * 4))

    assert verdicts == ["pass", "fail"] * 4


@pytest.mark.parametrize(
    "values",
    [
        {"X.breaking_ka": 12},
        {"X.type": "generic-breaker-24kV-16kA-630A"},
        {"X.breaking_ka": 12, "X.type": "generic-breaker-24kV-16kA-630A"},
    ],
)
def test_as_rows_of_changes_it_gives_the_same_scenarios(values):
    changes = [
        {"horizon": "later", "element": "X", "field": "type", "value": "generic-breaker-24kV-25kA-630A"},
        {"horizon": "later", "regime": "max", "element": "X", "field": "short_time_ka", "value": 31.5},
        {"regime": "max", "element": "Coupler", "field": "closed", "value": True},
    ]
    data = twin_transformers(item(BREAKER), horizons=HORIZONS, regimes=REGIMES, changes=changes)
    altered = sccverify.from_data(data).altered(WhatIf.of(open="Coupler", set=values))

    saved = sccverify.from_data(data | {"changes": altered.changes_with_what_if()})

    for one, other in zip(altered.scenarios(), saved.scenarios(), strict=True):
        assert one.equipment.number("breaking_ka") == values.get("X.breaking_ka", 16)
        assert not one.switches.closed.any()
        assert all(table.equals(other.tables[name]) for name, table in one.tables.items())


def test_closing_a_switch_that_is_out_of_service_closes_it():
    data = twin_transformers(item(BREAKER, breaking_ka=20))
    data["switches"][0] |= {"closed": False, "in_service": False}

    assert sccverify.check(sccverify.from_data(data), close="Coupler").verdict == "fail"


def test_switching_what_is_not_built_yet_is_said_to_have_no_effect():
    data = twin_transformers(item(BREAKER), horizons=HORIZONS)
    data["transformers"][1]["from_year"] = 2030
    study = sccverify.from_data(data)

    def warnings(horizon):
        return " ".join(map(str, sccverify.currents(study, close="T2", horizon=horizon).warnings))

    assert "no effect" in warnings("now")
    assert "no effect" not in warnings("later")


def test_a_cable_follows_a_change_to_its_line():
    cable = item(CABLE, element="L", protected_by="Q")
    changes = [{"horizon": "later", "element": "L", "field": "length_km", "value": 3}]
    study = sccverify.from_data(
        twin_transformers(cable, item({"kind": "fuse"}, "Q"), horizons=HORIZONS, changes=changes)
    )

    assert [one.equipment.number("length_m")[0] for one in study.scenarios()] == [2000, 3000]


def test_one_horizon_or_regime_leaves_out_what_serves_only_in_the_others():
    relay = {
        "kind": "protection",
        "measures": "phase",
        "pickup_a": 500,
        "element": "L",
        "zone_end_bus": "End",
    }
    items = item(BREAKER, "Late", from_year=2030), item(relay, "Relay"), item(EARTHING, "Riser")
    never = item(BREAKER, "Never", in_service=False)
    live = sccverify.live(
        sccverify.from_data(twin_transformers(*items, never, horizons=HORIZONS, regimes=REGIMES))
    )

    def names(**only):
        return set(live.check(**only).equipment.column("name"))

    assert names(horizon="now") == {"Relay", "Riser", "Never"}
    assert names(regime="max") == {"Late", "Riser", "Never"}
    assert ("Relay",) in [note.subjects for note in live.check(regime="max").scope]
    assert names(regime="min", horizon="now") == {"Relay", "Riser", "Never"}


@pytest.mark.parametrize(("regimes", "only"), [(REGIMES, "min"), (REGIMES[1:], None)])
def test_min_regimes_alone_verify_no_withstand(regimes, only):
    relay = {"kind": "protection", "measures": "phase", "pickup_a": 100, "element": "L"}
    fuse = {"kind": "fuse", "rated_voltage_kv": 24, "breaking_ka": 1, "min_breaking_a": 100, "element": "L"}
    zone = {"zone_end_bus": "End", "clears_earth_faults": False}
    items = item(BREAKER, "Breaker"), item(relay, "Relay", **zone), item(fuse, "Fuse", **zone)

    results = sccverify.check(sccverify.from_data(twin_transformers(*items, regimes=regimes)), regime=only)

    verdicts = {row["name"]: row["verdict"] for row in results.equipment}
    assert verdicts == {"Breaker": "not_verifiable", "Fuse": "not_verifiable", "Relay": "pass"}
    assert "no maximum regime" in results.equipment[0]["reason"]


def test_all_mistakes_are_reported_at_once():
    data = twin_transformers(item(BREAKER, "Q1", element="T1"), item(BREAKER, "L"))
    values = ["T1.uk_percnt=12", "T2.uk_percent=-1", "T1=3", "T2.sr_mva=", "L.in_service=no", "Z.un_kv=1"]

    with pytest.raises(sccverify.InputError) as refused:
        sccverify.check(sccverify.from_data(data), close=["Cupler", "T2"], open=["T2", "Q1"], set=values)

    expected = ['mean "Coupler"', "contradicts --close T2", 'bay of "T1"', 'mean "uk_percent"', "above 0"]
    expected += ["NAME.FIELD=VALUE", "value is missing", "lines:L", '"Z" is not in the study']
    for problem, words in zip(refused.value.problems, expected, strict=True):
        assert words in problem.message


def test_a_value_that_spoils_its_row_is_blamed_on_its_flag():
    with pytest.raises(sccverify.InputError, match=r"^--set T1.lv_bus: .*not a bus[^\n]*$"):
        sccverify.check(
            sccverify.from_data(twin_transformers(item(BREAKER, element="T1"))), set="T1.lv_bus=Z"
        )


def test_a_name_may_hold_dots_and_its_table():
    data = twin_transformers(item(BREAKER, "Q 0.1"), item(BREAKER, "L"))
    what_if = WhatIf.of(set=["Q 0.1.note=a.b=c", "lines:L.in_service=no"])

    (scenario,) = sccverify.from_data(data).altered(what_if).scenarios()

    assert scenario.equipment.text("note")[0] == "a.b=c"
    assert scenario.equipment.active.all() and not scenario.lines.active.any()


@pytest.mark.parametrize(
    "command", [["check"], ["currents"], ["fault", "--fault", "3ph", "--bus", "20 kV A"]]
)
def test_the_commands_list_the_what_if_in_their_scope(run, command):
    flags = ["--open", "Coupler", "--set", "Grid.ikss_max_ka=12", "--horizon", "2030", "--regime", "max"]

    scope = json.loads(run(command[0], EXAMPLE, *command[1:], *flags, "--json").out)["scope"]

    assert {"What if: Coupler is open.", "What if: ikss_max_ka of Grid is 12."} <= set(scope)


def test_explain_takes_the_what_if(run):
    printed = run("explain", EXAMPLE, "Town breaker", "--set", "Town breaker.breaking_ka=7.77").out

    assert "What if: breaking_ka of Town breaker is 7.77." in printed
    assert "fail" in printed.lower()
