import json
import math

import dgs_files
import iec_network
import numpy as np
import pytest
from dgs_files import Dgs, reals

import sccverify

E_KV = 22 / math.sqrt(3)


@pytest.fixture
def imported(tmp_path):
    def run_import(text, encoding="utf-8", **options):
        (tmp_path / "grid.dgs").write_bytes(text.encode(encoding))
        report = sccverify.import_study(tmp_path / "grid.dgs", tmp_path / "study.json", **options)
        return json.loads((tmp_path / "study.json").read_text(encoding="utf-8")), report

    return run_import


@pytest.fixture
def dgs():
    """A grid of 1.1 Ω at A, and a bus B."""
    dgs = Dgs()
    dgs.terminal("A", 20)
    dgs.terminal("B", 20)
    dgs.element("ElmXnet", "Grid", ["A"], **reals(snss=400, rntxn=0))
    return dgs


def current_ka(data, bus, fault="3ph"):
    return next(row for row in sccverify.currents(sccverify.from_data(data), fault) if row["bus"] == bus)[
        "ikss_ka"
    ]


@pytest.mark.parametrize(
    ("pointers", "line_end", "encoding"), [(False, "\n", "utf-8"), (True, "\r\n", "utf-16")]
)
def test_the_iec_network_gives_its_published_currents(imported, pointers, line_end, encoding):
    data, report = imported(
        dgs_files.iec_network(iec_network.STUDY, pointers).replace("\n", line_end), encoding
    )

    assert report.gaps == ()
    assert "does not mark power station units" in data["warning"]
    iec_network.assert_published_currents(iec_network.complete_units(data))


@pytest.mark.parametrize(("second_line", "polarity"), [("AB", 0), ("BA", 1)])
def test_lines_on_a_tower_take_their_figures_and_their_coupling_from_its_matrices(
    imported, dgs, second_line, polarity
):
    dgs.tables["ElmXnet"][0] |= reals(x0tx1=1, r0tx0=0)
    lines = [dgs.element("ElmLne", ends + "1", ends, dline=10.0) for ends in ("AB", second_line)]
    z1, z0, z0m = 0.05 + 0.4j, (0.14 + 1.0j, 0.15 + 1.2j), 0.08 + 0.5j
    matrices = {"c1": np.eye(2) * z1, "c0": np.array([[z0[0], z0m], [z0m, z0[1]]])}
    parts = {f"R_{name}": z.real for name, z in matrices.items()}
    dgs.tower(lines, [0, polarity], **parts, **{f"X_{name}": z.imag for name, z in matrices.items()})
    data, report = imported(dgs.text())

    both_z0 = (z0[0] * z0[1] - z0m**2) / (z0[0] + z0[1] - 2 * z0m)
    assert (report.gaps, report.warnings) == ((), ())
    assert current_ka(data, "B", "1ph") == pytest.approx(3 * E_KV / abs(3.3j + 10 * (z1 + both_z0)))


def test_a_coupling_whose_matrices_were_not_exported_is_dropped_with_a_warning(imported, dgs):
    plate = ("TypLne", reals(rline=0, xline=0.4))
    dgs.tower([dgs.element("ElmLne", name, "AB", plate, dline=10.0) for name in "12"], [0, 0])
    data, _ = imported(dgs.text())

    assert "Dropped: zero-sequence coupling between lines" in data["warning"]
    assert current_ka(data, "B") == pytest.approx(E_KV / (1.1 + 2))


def test_a_line_adds_its_sections_and_has_parallel_circuits(imported, dgs):
    line = dgs.element("ElmLne", "L", ["A", "B"], nlnum=2)
    for km, x_ohm_per_km in ((1, 0.1), (3, 0.4)):
        plate = dgs.add("TypLne", "Type", **reals(rline=0, xline=x_ohm_per_km, rline0=999999, xline0=999999))
        dgs.add("ElmLnesec", "Section", fold_id=line, typ_id=plate, dline=float(km))
    data, _ = imported(dgs.text())

    assert current_ka(data, "B") == pytest.approx(E_KV / (1.1 + 1.3 / 2))
    assert "x0_ohm_per_km" not in data["lines"][0]


@pytest.mark.parametrize(
    ("kind", "values", "x_ohm"),
    [
        ("ElmCoup", {"on_off": 1}, 0),
        ("ElmCoup", {"on_off": 0}, math.inf),
        ("ElmCoup", {"on_off": 1, "open_at": ["B"]}, math.inf),
        ("ElmSind", reals(xrea=0.5), 0.5),
        ("ElmSind", reals(uk=6, ucn=20, Curn=1), 1.2 / math.sqrt(3)),
        ("ElmScap", reals(bcap=5), -0.2),
        ("ElmZpu", reals(Sn=100, r_pu=0, x_pu=0.1, x_pu_ji=0.2), 0.4),
    ],
)
def test_series_elements(imported, dgs, kind, values, x_ohm):
    dgs.element(kind, "Link", ["A", "B"], **values)

    assert current_ka(imported(dgs.text())[0], "B") == pytest.approx(E_KV / (1.1 + x_ohm))


@pytest.mark.parametrize(
    ("values", "table", "ikss_ka"),
    [
        ({"iShcModel": 3, **reals(Ikss3PF=0.1)}, "converters", 2 * 0.1),
        ({"iShcModel": 0, **reals(Skss=10)}, "async_generators", 2 * E_KV / 40),
        (
            {"iShcModel": 2, **reals(iWDmax=0.5, kWD=1.7)},
            "async_generators",
            2 * 1.1 * 0.5 / (math.sqrt(2) * 1.7),
        ),
    ],
)
def test_a_static_generator_follows_its_fault_model(imported, dgs, values, table, ikss_ka):
    dgs.element("ElmGenstat", "Park", ["A"], sgn=3.0, ngnum=2, **values)
    data, _ = imported(dgs.text())

    assert [row["name"] for row in data[table]] == ["Park"]
    assert current_ka(data, "A") == pytest.approx(E_KV / 1.1 + ikss_ka, rel=1e-3)


def test_what_the_file_lacks_is_a_gap_and_an_unknown_source_a_warning(imported, dgs):
    dgs.element("ElmGenstat", "Park", ["A"], sgn=3.0)
    dgs.element("ElmVac", "Source", ["B"])
    dgs.element("ElmLne", "L", ["A", "B"], typ_id="##Library type", dline=1.0)
    data, report = imported(dgs.text())

    assert {gap.element for gap in report.gaps} == {"Park", "L"}
    assert "Dropped: ElmVac" in data["warning"]


def test_repeated_names_are_put_after_their_substations(imported):
    dgs = Dgs()
    for name in ("North", "South"):
        dgs.terminal("BB", 20, fold_id=dgs.add("ElmSubstat", name))

    assert [(row["name"], row["substation"]) for row in imported(dgs.text())[0]["buses"]] == [
        ("North BB", "North"),
        ("South BB", "South"),
    ]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("400.0", "4OO", r'grid.dgs:\d+  Grid: snss is "4OO"'),
        (";A;", ";A;left;", r"grid.dgs:\d+  This row has more cells"),
        ("* DGS", "<?xml", "does not start as a DGS file"),
        ("  3;B", "  2;B", "an id that no other object has"),
    ],
)
def test_a_damaged_file_is_refused_by_line(imported, dgs, old, new, words):
    with pytest.raises(sccverify.InputError, match=words):
        imported(dgs.text().replace(old, new))
