"""`sccverify fault`, as a user calls it."""

import json
from xml.etree import ElementTree

import pytest
from reference_cases import CASES

EARTH = CASES / "iec_60909_3_earth_currents.yaml"
DOUBLE = CASES / "iec_60909_3_double_earth_fault.yaml"
NETWORK = CASES / "iec_tr_60909_4.yaml"


def texts_of(path):
    return " ".join(ElementTree.parse(path).getroot().itertext())


def test_json_has_the_documented_keys(run):
    finished = run("fault", EARTH, "--bus", "B", "--fault", "1ph", "--json")

    found = json.loads(finished.out)
    assert found["ikss_ka"] == found["ike_ka"] == pytest.approx(15.799, rel=1e-3)
    assert set(found["currents_ka"]) == set("abc120")
    assert set(found["voltages_kv"]) == {*"abc120", "ab", "bc", "ca"}
    assert set(found["voltages_kv"]["bc"]) == {"abs", "deg"}
    assert [row["element"] for row in found["contributions"]] == ["QB", "AB", "BC"]
    assert [row["bus"] for row in found["bus_voltages"]] == ["A", "B", "C"]
    assert set(found["earth"]) == {"stations", "towers", "lines"}


@pytest.mark.parametrize(
    ("arguments", "shown"),
    [
        ((EARTH, "--line", "BC", "--at", 0.044, "--fault", "1ph"), ["10.544", "BC:from", "4.272", "5.571"]),
        ((DOUBLE, "--bus", "A", "--second-bus", "B", "--fault", "1ph"), ['I"kEE', "1.732", "0.262"]),
        (
            (NETWORK, "--bus", "6", "--fault", "3ph", "--show-bus", "7"),
            ["x_calc", "At bus 7", "--all prints"],
        ),
    ],
)
def test_tables(run, arguments, shown):
    finished = run("fault", *arguments)

    assert finished.status == 0
    assert [text for text in shown if text not in finished.out] == []
    assert "nan" not in finished.out.split()


@pytest.mark.slow
def test_plots_keep_a_name_as_text_and_leave_none_of_an_earlier_fault(run, tmp_path):
    name = r"<b>$\frac$ & Ș"
    study = tmp_path / "study.yaml"
    study.write_text(
        EARTH.read_text(encoding="utf-8").replace("name: BC", f"name: '{name}'"), encoding="utf-8"
    )
    plots = tmp_path / "plots"

    finished = run(
        "fault",
        study,
        "--line",
        name,
        "--at",
        0.6,
        "--fault",
        "2phe",
        "--show-bus",
        "C",
        "-o",
        plots,
        "--json",
    )

    assert json.loads(finished.out) == json.loads((plots / "fault.json").read_bytes())
    assert len(list(plots.glob("*.svg"))) == 6
    assert all(name in texts_of(path) for path in plots.glob("*.svg"))
    assert "Phasors at bus C" in texts_of(plots / "phasors_bus.svg")

    assert run("fault", DOUBLE, "--bus", "Q", "--fault", "1ph", "-o", plots).status == 0
    assert not (plots / "along_line.svg").exists() and not (plots / "waveform.svg").exists()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--line L1 --at 1.3 --fault 3ph", "from 0 to 1"),
        ("--line L1 --at nan --fault 3ph", "from 0 to 1"),
        ("--line L1 --fault 3ph", "needs --at"),
        ("--line L11 --at 0 --fault 3ph", 'Did you mean "L1"'),
        ("--bus 2 --at 0.5 --fault 3ph", "needs --line"),
        ("--bus 2 --line L1 --at 0.5 --fault 3ph", "either --bus"),
        ("--fault 3ph", "either --bus"),
        ("--bus 2 --fault 4ph", "not a fault type"),
        ("--bus 2 --fault 1ph --rf-ohm -1", "line-heating"),
        ("--bus 2 --fault 1ph --rf-ohm inf", "line-heating"),
        ("--bus 2 --fault 1ph --rf-ohm arc", "line-heating"),
        ("--bus 2 --second-bus 2 --fault 1ph", "two different buses"),
        ("--bus 2 --second-bus 6 --fault 1ph", "no transformer between"),
        ("--bus 2 --second-bus 3 --fault 2ph", "--fault 1ph"),
        ("--bus 2 --fault 3ph --show-bus 99", 'No bus "99"'),
        ("--bus 2 --fault 3ph --regime winter", 'no regime "winter"'),
        ("--bus 2 --fault 3ph --language xx", '"xx" is not a language'),
    ],
)
def test_a_call_that_makes_no_sense_is_refused(run, tmp_path, arguments, message):
    finished = run("fault", NETWORK, *arguments.split(), "-o", tmp_path / "plots")

    assert (finished.status, finished.out) == (2, "")
    assert message in finished.err
    assert not (tmp_path / "plots").exists()


def test_given_fault_levels_are_no_network(run):
    finished = run("fault", CASES / "withstand_protection.yaml", "--bus", "Station", "--fault", "3ph")

    assert finished.status == 2 and "needs a network" in finished.err
