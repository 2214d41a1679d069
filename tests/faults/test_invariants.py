"""Laws that hold in any network."""

import subprocess
import sys
from random import Random

import numpy as np
import pytest
from hypothesis import given, settings, strategies
from random_networks import random_network
from small_networks import MAX_AND_MIN, buses, currents_of, feeder, generator, motor
from studies import study_of

import sccverify
from sccverify.faults import solve_scenarios
from sccverify.messages import Notes
from sccverify.solver import compiled

SEEDS = strategies.integers(0, 10_000)
FINER = {"radial_sums": True, "ik_method": "lambda", "tk_s": 0.3, "tmin_s": 0.07}


def assert_same_figures(found, expected, rename=lambda name: name):
    place = {(row["regime"], row["bus"], row["fault"]): number for number, row in enumerate(found)}
    order = [place[row["regime"], rename(row["bus"]), row["fault"]] for row in expected]
    for name, column in expected.columns.items():
        if column.dtype != object:
            np.testing.assert_allclose(found.column(name)[order], column, rtol=1e-8, atol=1e-9, err_msg=name)


@settings(max_examples=6)
@given(SEEDS, strategies.sampled_from("abc"))
def test_order_names_direction_and_a_dead_bus_change_nothing(seed, kappa_method):
    data, draw = random_network(seed) | FINER | {"kappa_method": kappa_method}, Random(seed)
    names = ["10", "2", "007", *map(str, range(40, 80, 3))]
    new_name = dict(
        zip([bus["name"] for bus in data["buses"]], draw.sample(names, len(data["buses"])), strict=True)
    )
    changed = dict(data)
    for table, rows in data.items():
        if isinstance(rows, list) and table != "regimes":
            renamed = [
                {
                    key: new_name[cell] if key.endswith("bus") or (table, key) == ("buses", "name") else cell
                    for key, cell in row.items()
                }
                for row in rows
            ]
            changed[table] = draw.sample(renamed, len(rows))
    changed["lines"] = [
        row | {"from_bus": row["to_bus"], "to_bus": row["from_bus"]} for row in changed["lines"]
    ]
    changed["buses"] = [*buses(Dead=20), *changed["buses"]]

    assert_same_figures(currents_of(**changed), currents_of(**data), new_name.get)


@settings(max_examples=6)
@given(SEEDS)
def test_the_figures_keep_their_order_and_none_is_missing_without_a_reason(seed):
    for row in currents_of(**random_network(seed), tk_s=0.3):
        if row["reason"] is None:
            assert all(
                value is not None for key, value in row.items() if key not in ("reason", "r0_ohm", "x0_ohm")
            )
        assert max(row["ib_ka"], row["ik_ka"]) <= row["ikss_ka"] * (1 + 1e-12)
        assert np.sqrt(2) * row["ikss_ka"] <= row["ip_ka"] <= np.sqrt(8) * row["ikss_ka"]


def test_scenarios_and_fault_types_give_the_same_alone_together_and_twice():
    study = study_of(**random_network(3) | FINER)
    together = list(sccverify.currents(study))

    assert list(sccverify.currents(study)) == together
    for regime, fault in [("min", "1ph"), ("max", "3ph")]:
        alone = sccverify.currents(study, [fault], regime=regime)
        assert list(alone) == [row for row in together if (row["regime"], row["fault"]) == (regime, fault)]


def test_equal_networks_share_their_work_and_keep_their_names():
    horizons = [
        {"name": name, "year": year} for name, year in (("now", 2030), ("soon", 2032), ("later", 2040))
    ]
    study = study_of(
        horizons=horizons, buses=buses(A=10), feeders=[feeder()], generators=[generator(from_year=2035)]
    )

    now, soon, later = solve_scenarios(study.scenarios(), Notes())

    assert now.currents is soon.currents is not later.currents
    assert soon.rows(["3ph"])[0]["horizon"] == "soon"


@pytest.mark.parametrize("seed", range(4))
def test_the_compiled_path_gives_the_same_currents(seed, monkeypatch):
    data = random_network(seed) | FINER
    plain = currents_of(**data)
    monkeypatch.setattr(compiled, "LEAST_COMPILED_SIZE", 0)

    assert_same_figures(currents_of(**data), plain)


def test_a_small_study_does_not_load_the_compiler():
    script = (
        f"import sys, sccverify; sccverify.currents(sccverify.from_data({random_network(1)!r}));"
        "sys.exit('numba' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0


@pytest.mark.parametrize(
    ("setting", "value", "quantity"),
    [
        ("method", "pe134", "ikss_ka"),
        ("frequency_hz", 60, "idc_ka"),
        ("frequency_hz", 60, "ith_ka"),
        ("kappa_method", "a", "ip_ka"),
        ("kappa_method", "b", "ip_ka"),
        ("lv_tolerance_percent", 6, "ikss_ka"),
        ("tk_s", 1, "ith_ka"),
        ("tmin_s", 0.1, "ib_ka"),
        ("radial_sums", True, "ip_ka"),
        ("ik_method", "lambda", "ik_ka"),
        ("include_loads", True, "ikss_ka"),
        ("neglect_overhead_resistance", True, "ip_ka"),
    ],
)
def test_every_setting_moves_a_figure(setting, value, quantity):
    data = random_network(0) | {
        "frequency_hz": 50,
        "tk_s": 0.1,
        "regimes": MAX_AND_MIN[:1],
        "faults": ["3ph"],
    }
    data["buses"] += buses(Works=10)
    data["feeders"].append(feeder("Works", rx=0.8, ikss_max_ka=3, ikss_min_ka=2))
    data["motors"].append(motor("Works", name="Mill"))

    before, after = (currents_of(**data | change).column(quantity) for change in ({}, {setting: value}))

    assert abs(after / before - 1).max() > 1e-3
