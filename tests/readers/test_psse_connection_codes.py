"""Each of PSS/E's connection codes against a nodal calculation of its circuit.

One case holds many transformers, each with buses and grids of its own. Figures are per unit of 100 MVA.
"""

import json
from itertools import product

import numpy as np
import psse_files as psse
import pytest
from psse_files import record

import sccverify

KV, PAIR_MVA = (220, 110, 20), (200, 50, 45)
XT = (0.95 * 1.1 - 1) / 0.6  # at which K_T is 1
GRID_Z1, GRID_Z0 = 0.002 + 0.04j, 0.05 + 0.5j
Z1, Z2, Z3, CORE = 0.002 + 0.05j, 0.003 + 0.12j, 0.004 + 0.16j, 0.05 + 0.6j
G1, G2, G3, N = 0.03 + 0.01j, 0.02 + 0.05j, 0.06 + 0.02j, 0.01 + 0.02j
A, B, C = (Z1 + Z3 - Z2) / 2, (Z1 + Z2 - Z3) / 2, (Z2 + Z3 - Z1) / 2  # the legs, if Z1 to Z3 are pairs
PI = [("h", "m", Z1), ("h", "0", CORE), ("m", "0", CORE)]


def given(*z, **others):
    return {"z": z, **others}


# A record's figures, and its circuit. The nodes are the buses 1 to 3, earth 0, and the star's centre s.
# An autotransformer's windings h and m lie between their bus and its neutral n.
OLD_CODES = [
    (1, given(Z1, 0), [("1", "2", Z1)]),
    (2, given(Z1, 0, g=[G1]), [("1", "0", Z1 + 3 * G1)]),
    (3, given(Z1, 0, g=[G1]), [("2", "0", Z1 + 3 * G1)]),
    (4, given(Z1, 0), []),
    (5, given(Z1, 0, g=[G1]), [("1", "2", Z1), ("2", "0", 3 * G1)]),
    (5, given(Z1, 0, g=[0.2]), [("1", "2", Z1), ("2", "0", 0.6)]),
    (6, given(Z1, 0, g=[G1]), [("1", "0", Z1), ("2", "0", 3 * G1)]),
    (7, given(Z1, 0, g=[G1]), [("1", "0", 3 * G1), ("2", "0", Z1)]),
    (8, given(Z1, 0, g=[G1, G2]), [("1", "2", Z1), ("1", "0", 3 * G1), ("2", "0", 3 * G2)]),
    (8, given(Z1, 0, g=[-0.9j, 0.1j]), [("1", "2", Z1), ("1", "0", -2.7j), ("2", "0", 0.3j)]),
    (9, given(Z1, Z2, g=[G1]), [("1", "s", Z1), ("2", "s", Z2), ("s", "0", 3 * G1)]),
    (9, given(Z2, -0.01j, g=[0.02j]), [("1", "s", Z2), ("2", "s", -0.01j), ("s", "0", 0.06j)]),
]
NEW_CODES = [
    (11, given(Z1, 0, g=[G1, G2]), [("1", "2", Z1 + 3 * G1 + 3 * G2)]),
    (12, given(Z1, 0, g=[G1]), [("1", "0", Z1 + 3 * G1)]),
    (13, given(Z1, 0, g=[0, G2]), [("2", "0", Z1 + 3 * G2)]),
    (14, given(Z1, 0), []),
    (15, given(Z1, Z2, g=[G1, G2]), [("1", "2", Z1 + 3 * G1), ("2", "0", Z2 + 3 * G2)]),
    (16, given(Z1, Z2, g=[G1, G2]), [("1", "0", Z1 + 3 * G1), ("2", "0", Z2 + 3 * G2)]),
    (17, given(Z1, 0, g=[G1, G2]), [("1", "0", 3 * G1), ("2", "0", Z1 + 3 * G2)]),
    (17, given(Z2, Z1, g=[G1, G2]), [("1", "0", Z1 + 3 * G1), ("2", "0", Z1 + 3 * G2)]),
    (18, given(Z1, CORE, n=N), [*PI, ("n", "0", 3 * N)]),
    (18, given(Z1, 0, g=[G1, G2]), [("1", "2", Z1), ("1", "0", 3 * G1), ("2", "0", 3 * G2)]),
    (19, given(Z1, CORE, g=[G1]), [*PI, ("n", "0", 3 * G1)]),
    (19, given(Z2, Z1, g=[G1]), [("1", "s", Z2), ("2", "s", Z1), ("s", "0", 3 * G1)]),
    (
        20,
        given(Z1, CORE, g=[G1, G2]),
        [("1", "a", 3 * G1), ("a", "b", Z1), ("b", "2", 3 * G2), ("a", "0", CORE), ("b", "0", CORE)],
    ),
    (21, given(Z1, 0, n=N), [("h", "m", Z1), ("n", "0", 3 * N)]),
    (22, given(Z1, CORE), PI),
    (23, given(Z1, CORE, group="Ya0"), PI),
    (11, given(Z1, Z2, Z3, g=[G1]), [("1", "s", A), ("2", "s", B), ("3", "s", C), ("s", "0", 3 * G1)]),
    (12, given(Z1, Z2, Z3, g=[G1, G2]), [("1", "s", A + 3 * G1), ("2", "s", B + 3 * G2), ("s", "0", C)]),
    (13, given(Z1, Z2, Z3, g=[0, G2]), [("s", "0", A), ("2", "s", B + 3 * G2), ("s", "0", C)]),
    (14, given(Z1, Z2, Z3), []),
    (15, given(Z1, Z2, Z3, g=[0, G2, G3]), [("1", "3", Z3 + 3 * G3), ("2", "0", B + 3 * G2)]),
    (
        16,
        given(Z1, Z2, Z3, g=[G1, G2, G3]),
        [("1", "s", A + 3 * G1), ("2", "s", B + 3 * G2), ("3", "s", C + 3 * G3)],
    ),
    (17, given(Z1, Z2, Z3, n=N), [("h", "s", A), ("m", "s", B), ("s", "0", C), ("n", "0", 3 * N)]),
    (18, given(Z1, Z2, Z3), [("h", "s", A), ("m", "s", B), ("s", "0", C)]),
]
SHORT_CODES = {1: "511", 2: "113", 3: "313", 4: "333", 5: "121", 6: "111"}


def of_digits(code, groundings):
    """Each digit is the two-winding circuit between a bus and the star's centre."""
    branches, digits = [], SHORT_CODES.get(code, str(code))
    groundings = iter(groundings)
    g = [next(groundings, 0) if digit in "23567" else 0 for digit in digits]
    for bus, digit, z, zg in zip("123", digits, (Z1, Z2, Z3), g, strict=True):
        branches += {
            "1": [(bus, "s", z)],
            "2": [(bus, "0", z + 3 * zg)],
            "3": [("s", "0", z + 3 * zg)],
            "4": [],
            "5": [(bus, "s", z), ("s", "0", 3 * zg)],
            "6": [(bus, "0", z), ("s", "0", 3 * zg)],
            "7": [(bus, "0", 3 * zg), ("s", "0", z)],
        }[digit]
    return code, given(Z1, Z2, Z3, g=g), [branch for branch in branches if branch[2]]


def driving_points(branches, kv):
    nodes = dict(zip("123sabn", np.eye(7), strict=True)) | {"0": np.zeros(7)}
    nodes |= {"h": nodes["1"] - nodes["n"], "m": nodes["2"] - nodes["n"] * kv[0] / kv[1]}
    y = sum(np.outer(nodes[a] - nodes[b], nodes[a] - nodes[b]) / z for a, b, z in branches)
    return np.linalg.pinv(y).diagonal()[: len(kv)]


def expected_ka(circuit, kv):
    buses = "123"[: len(kv)]
    x12, x23, x31 = (1j * XT * 100 / mva for mva in PAIR_MVA)
    star = [(x12 + x31 - x23) / 2, (x12 + x23 - x31) / 2, (x23 + x31 - x12) / 2]
    unit = list(zip(buses, "sss", star, strict=True)) if len(kv) == 3 else [("1", "2", x12)]
    z1 = driving_points([*unit, *((bus, "0", GRID_Z1) for bus in buses)], kv)
    z0 = driving_points([*circuit, *((bus, "0", GRID_Z0) for bus in buses)], kv)
    return 3 * 1.1 / abs(2 * z1 + z0) * 100 / (3**0.5 * np.array(kv))


def seq_record(version, buses, kv, code, cz0, czg, z, g=(), n=0, group=""):
    bases = [100 / mva for mva in PAIR_MVA[: len(z)]] if len(z) == 3 else [100 / PAIR_MVA[0]] * 2
    units = [(1, base, 100 / one**2)[czg - 1] for base, one in zip(bases, kv, strict=True)]
    z = [one / (base if cz0 == 2 else 1) for one, base in zip(z, bases, strict=True)]
    g = [one / unit for one, unit in zip([*g, 0, 0, 0], units, strict=False)]
    if version >= 33:
        head = cz0, czg, code
        figures = [*(x for both in zip(g, z, strict=True) for x in both), n / units[0]]
    else:
        head, figures = (code,), [next(filter(None, g), 0), *([z[0], g[1]] if code == 8 else z)]
    parts = (part for one in map(complex, figures) for part in (one.real, one.imag))
    return record(*[*buses, 0][:3], "1", *head, *parts)


@pytest.fixture
def imported(tmp_path):
    def run_import(units, version=33, cz0=1, czg=1, kv=KV, backwards=False):
        buses, grids, raw_units, seq_units = [], [], [], []
        for number, (code, figures, _) in enumerate(units, start=1):
            own_kv = kv[: len(figures["z"])]
            own = [10 * number + side for side in range(len(own_kv))]
            buses += [record(bus, str(bus), one, 1) for bus, one in zip(own, own_kv, strict=True)]
            grids += own
            pairs = [(mva, 1j * XT) for mva in PAIR_MVA[: 3 if len(own) == 3 else 1]]
            ends = [own, [(one, one) for one in own_kv]]
            if backwards:
                ends, pairs = [part[::-1] for part in ends], [*pairs[1::-1], *pairs[2:]]
            raw_units.append(psse.transformer(ends[0], "1", ends[1], pairs, group=figures.get("group", "")))
            seq_units.append(seq_record(version, own, own_kv, code, cz0, czg, **figures))
        machines = [psse.generator(version, bus, "1", 100, GRID_Z1) for bus in grids]
        sequences = [(bus, "1", GRID_Z1, GRID_Z1, GRID_Z0) for bus in grids]
        (tmp_path / "case.raw").write_text(psse.raw_text(version, buses, machines, transformers=raw_units))
        (tmp_path / "case.seq").write_text(psse.seq_text(version, sequences, transformers=seq_units))
        assert sccverify.import_study(tmp_path / "case.raw", tmp_path / "study.json").gaps == ()
        return json.loads((tmp_path / "study.json").read_text(encoding="utf-8"))

    return run_import


def earth_faults_ka(data, **regime):
    study = sccverify.from_data(data | ({"regimes": [{"name": "one", **regime}]} if regime else {}))
    return {int(row["bus"]): row["ikss_ka"] for row in sccverify.currents(study, "1ph")}


def assert_currents(data, units, kv=KV):
    for row in (*data.get("transformers", ()), *data.get("transformers3", ())):
        row["core"] = "five_limb"  # so that no bound adds a path which the record does not have
    found = earth_faults_ka(data)
    for number, (code, figures, circuit) in enumerate(units, start=1):
        expected = expected_ka(circuit, kv[: len(figures["z"])])
        own = [found[10 * number + side] for side in range(len(expected))]
        assert own == pytest.approx(expected, rel=1e-7), (code, figures)


@pytest.mark.parametrize(("version", "cz0", "czg"), [(33, 1, 1), (34, 1, 3), (34, 2, 1), (35, 2, 2)])
def test_the_codes_from_11_on_give_their_circuits_in_each_unit_code(imported, version, cz0, czg):
    assert_currents(imported(NEW_CODES, version, cz0, czg), NEW_CODES)


@pytest.mark.parametrize("version", range(30, 36))
def test_the_old_codes_give_their_circuits_in_each_version(imported, version):
    units = [*OLD_CODES, *(of_digits(code, [G1]) for code in (*SHORT_CODES, 561, 731))]

    assert_currents(imported(units, version), units)


def test_every_code_of_three_digits_gives_its_circuit(imported):
    units = [of_digits(int("".join(digits)), [G1, G2, G3]) for digits in product("1234567", repeat=3)]

    assert_currents(imported(units), units)


def test_the_seq_record_numbers_the_windings_whatever_their_voltages_and_order_in_the_raw_file(
    imported,
):
    units = [unit for unit in (*OLD_CODES, *NEW_CODES) if "group" not in unit[1]]
    kv = (110, 220, 20)

    assert_currents(imported(units, 34, kv=kv, backwards=True), units, kv)


def test_every_code_gives_a_known_earth_fault_as_imported(imported):
    units = [*OLD_CODES, *NEW_CODES, *(of_digits(code, [G1]) for code in SHORT_CODES)]
    data = imported(units, 35)

    codes = {count: {code for code, figures, _ in units if len(figures["z"]) == count} for count in (2, 3)}
    assert codes == {2: {*range(1, 10), *range(11, 24)}, 3: {*range(1, 7), *range(11, 19)}}
    assert all(earth_faults_ka(data).values())
    assert "(CC 20)" in data["warning"]
    assert "(CC 12)" not in data["warning"]


@pytest.mark.parametrize(
    ("code", "figures", "other_reading"),
    [
        (1, given(Z1, 0, g=[G1]), [("1", "2", Z1 + 3 * G1)]),
        (17, given(Z1, Z2), [("1", "0", Z1), ("2", "0", Z2)]),
        (17, given(Z1, Z2), [("1", "0", Z2), ("2", "0", Z1)]),
        (20, given(Z1, CORE), [("1", "s", Z1 / 2), ("2", "s", Z1 / 2), ("s", "0", CORE)]),
        (20, given(Z1, CORE), [("1", "s", Z1 / 2), ("2", "s", Z1 / 2), ("s", "0", CORE - Z1 / 2)]),
        (2, given(Z1, Z2, Z3, g=[G1]), [("1", "s", Z1 + 3 * G1), ("2", "s", Z2), ("s", "0", Z3)]),
        (2, given(Z1, Z2, Z3, g=[G1]), [("1", "s", Z1), ("2", "s", Z2), ("s", "0", Z3 + 3 * G1)]),
    ],
)
def test_of_several_readings_max_cases_take_the_highest_and_min_cases_none(
    imported, code, figures, other_reading
):
    data = imported([(code, figures, None)])
    for feeder in data["feeders"]:
        feeder["ikss_min_ka"] = feeder["ikss_max_ka"] / 2

    highest, least = earth_faults_ka(data), earth_faults_ka(data, case="min")
    other = expected_ka(other_reading, KV[: len(figures["z"])])
    assert all(highest[10 + side] > (1 - 1e-9) * other[side] for side in (0, 1))
    assert least[10] is least[11] is None
    assert "several readings" in data["warning"]
    confirmed = json.loads(json.dumps(data).replace('"z0_confirmed": false', '"z0_confirmed": true'))
    assert all(earth_faults_ka(confirmed, case="min").values())


@pytest.mark.parametrize(
    ("code", "figures"),
    [(10, given(Z1, 0)), (23, given(Z1, 0)), (6, given(Z1, 0)), (2, given(-Z1, 0))],
)
def test_a_record_without_a_circuit_leaves_earth_faults_unknown(imported, code, figures):
    data = imported([(code, figures, None)])

    assert set(earth_faults_ka(data).values()) == {None}
    assert f"connection code {code} is not taken over" in data["warning"]


def test_a_neutral_that_only_the_vector_group_has_is_named_in_a_warning(imported):
    data = imported([(14, given(Z1, 0, group="YNd1"), None), (12, given(Z1, 0, group="YNd1"), None)])

    assert "does not earth. The code is taken. Applies to: 10-11 (1)." in data["warning"]
