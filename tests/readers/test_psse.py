import json
import math

import iec_network
import psse_files as psse
import pytest
from psse_files import record

import sccverify

BUSES = [record(1, "A", 100, 3), record(2, "B", 100, 1), record(3, "C", 10, 1), record(4, "D", 20, 1)]
# On 100 MVA and 100 kV, 1 p.u. is 100 Ω. The grid's 1 Ω gives 1.1·100/√3 kA.
GRID = psse.generator(33, 1, "1", 100, 0.01j)
GRID_SEQUENCE = (1, "1", 0.01j, 0.01j, 0.02j)
E_KV = 110 / math.sqrt(3)
UNIT = psse.transformer([1, 3], "1", [(100, 100), (10, 10)], [(100, 0.1j)])
K_T = 0.95 * 1.1 / 1.06


@pytest.fixture
def imported(tmp_path):
    def run_import(raw, seq=None, encoding="utf-8", **options):
        (tmp_path / "case.raw").write_bytes(raw.encode(encoding))
        if seq:
            (tmp_path / "CASE.SEQ").write_bytes(seq.encode(encoding))
        report = sccverify.import_study(tmp_path / "case.raw", tmp_path / "study.json", **options)
        return json.loads((tmp_path / "study.json").read_text(encoding="utf-8")), report

    return run_import


def current_ka(data, bus, fault):
    return next(row for row in sccverify.currents(sccverify.from_data(data), fault) if row["bus"] == bus)[
        "ikss_ka"
    ]


@pytest.mark.parametrize(
    ("version", "cw", "cz"), [(30, 1, 1), (31, 2, 2), (32, 1, 3), (33, 3, 1), (34, 2, 3), (35, 3, 2)]
)
def test_the_iec_network_gives_its_published_currents_in_every_version_and_unit_code(
    imported, version, cw, cz
):
    data, report = imported(*psse.iec_network(iec_network.STUDY, version, cw, cz))

    assert {gap.field for gap in report.gaps} == {"cos_phi"}
    data.setdefault("motors", iec_network.STUDY["motors"])
    iec_network.assert_published_currents(iec_network.complete_units(data))


@pytest.mark.parametrize(
    ("change", "encoding"),
    [
        (lambda text: text.replace("\n", "\r\n"), "cp1250"),
        (lambda text: text.replace("\n", "\r"), "utf-16"),
        (lambda text: text.replace(", ", "  "), "utf-8-sig"),
        (lambda text: text.replace("'", '"').replace("\nQ\n", "\n"), "utf-8"),
    ],
)
def test_files_saved_in_other_ways_give_the_same_study(imported, change, encoding):
    files = psse.iec_network(iec_network.STUDY, 33, 2, 2)

    assert imported(*map(change, files), encoding=encoding)[0] == imported(*files)[0]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda text: text.replace(".", ","), "decimal points"),
        (lambda text: text[: text.index("0.005, ")], "cut short"),
        (lambda text: text.replace(", 33,", ", 36,"), "versions 30 to 35"),
        (lambda text: text.replace("0, 100.0", "1, 100.0"), "changes to a case"),
        (lambda text: text.replace("'G1 terminals'", "'G1 terminals"), "case.raw:12  A name"),
        (
            lambda text: text.replace("\n2, 3, '0'", "\n2, 77, '0'"),
            'J is "77", but it must be the number of a bus',
        ),
    ],
)
def test_a_damaged_file_is_refused_with_its_cause(imported, change, words):
    with pytest.raises(sccverify.InputError, match=words):
        imported(change(psse.iec_network(iec_network.STUDY, 33, 2, 2)[0]))


def test_k_t_corrects_a_transformers_zero_sequence_but_not_its_neutral(imported):
    zero = psse.zero_transformer(33, [1, 3], "1", 13, [0.08j, 0j], 0.05j, winding=2)
    raw = psse.raw_text(33, BUSES, [GRID], transformers=[UNIT])
    data, _ = imported(raw, psse.seq_text(33, [GRID_SEQUENCE], transformers=[zero]))

    z1_ohm, z0_ohm = 0.01 + K_T * 0.1, K_T * 0.08 + 3 * 0.05
    assert current_ka(data, "C", "1ph") == pytest.approx(3 * E_KV / 10 / (2 * z1_ohm + z0_ohm))


def test_an_earthed_motor_is_a_path_to_earth(imported):
    raw = psse.raw_text(33, BUSES, [GRID], motors=[record(3, "1", 1, 1, 2, 1, 1, 1, 1, 2, 10, 10)])
    zero = record(3, "1", 2, 1, 5, 0.1, 0.02, 0.1, 0, 5)
    (path,) = imported(raw, psse.seq_text(33, [GRID_SEQUENCE], motors=[zero]))[0]["earthing_transformers"]

    assert (path["r0_ohm"], path["x0_ohm"]) == pytest.approx((0.2, 1 + 3 * 5))  # 1 p.u. is 10 Ω


def test_pairs_and_legs_of_three_windings_are_the_same_circuit(imported):
    unit = psse.transformer(
        [1, 4, 3], "1", [(100, 100), (20, 20), (10, 10)], [(100, 0.1j), (50, 0.06j), (50, 0.1j)]
    )
    raw = psse.raw_text(33, BUSES, [GRID], transformers=[unit])
    legs = psse.zero_transformer(33, [1, 4, 3], "1", 2, [0.07j, 0.01j, 0.11j])
    pairs = psse.zero_transformer(33, [1, 4, 3], "1", 12, [0.08j, 0.06j, 0.09j], cz0=2)

    for zero in (legs, pairs):
        (row,) = imported(raw, psse.seq_text(33, [GRID_SEQUENCE], transformers=[zero]))[0]["transformers3"]
        assert row["vector_group"] == "YNynd"
        assert [row[f"uk0_{pair}_percent"] for pair in psse.PAIRS] == pytest.approx([8, 6, 9])


@pytest.mark.parametrize(
    ("mutual", "z0_ohm"),
    [
        (record(1, 2, "1", 1, 2, "2", 0, 0.1), (30 + 10) / 2),
        (record(1, 2, "1", 2, 1, "2", 0, -0.1), (30 + 10) / 2),
        (record(1, 2, "1", 2, 1, "2", 0, 0.1, 0.7, 1, 0, 0.35), (30 - 10) / 2),
    ],
)
def test_a_mutual_impedance_counts_in_the_direction_of_its_record(imported, mutual, z0_ohm):
    lines = [psse.branch(33, 1, 2, "1", 0.1j), psse.branch(33, 2, 1, "2", 0.1j)]
    zero = [record(1, 2, circuit, 0, 0.3) for circuit in "12"]
    data, report = imported(
        psse.raw_text(33, BUSES, [GRID], lines), psse.seq_text(33, [GRID_SEQUENCE], zero, [mutual])
    )

    assert report.gaps == ()
    assert current_ka(data, "B", "1ph") == pytest.approx(3 * E_KV / (2 * (1 + 5) + 2 + z0_ohm))


def test_an_inductive_zero_sequence_shunt_is_a_path_to_earth(imported):
    raw = psse.raw_text(33, BUSES, [GRID], shunts=[record(1, "1", 1, 0, 0)])
    data, _ = imported(raw, psse.seq_text(33, [GRID_SEQUENCE], shunts=[record(1, "1", 0, -5000)]))

    assert current_ka(data, "A", "1ph") == pytest.approx(3 * E_KV / (2 + 1))  # 2 Ω beside 100²/5000


def test_a_machine_without_data_is_a_gap_and_one_option_fills_a_field_in_all_rows(imported):
    machines = [psse.generator(33, 3, "1", 50, 0.2j), psse.generator(33, 3, "2", 50, 1j)]
    raw = psse.raw_text(33, BUSES, machines)
    assert sorted(gap.field for gap in imported(raw)[1].gaps) == ["cos_phi", "cos_phi", "xdss_pu"]

    data, report = imported(raw, fill={"generators.cos_phi": "0,8", "generators.xdss_pu": 0.2})

    assert report.gaps == ()
    assert "cos_phi was missing, and was filled in as 0.8. Applies to: G 3 (1), G 3 (2)." in data["warning"]
    k_g = 1.1 / (1 + 0.2 * 0.6)
    assert current_ka(data, "C", "3ph") == pytest.approx(2 * E_KV / 10 / (k_g * 0.4 * math.hypot(1, 0.07)))


def test_a_step_up_transformer_in_a_machines_record_lies_in_series(imported):
    raw = psse.raw_text(33, BUSES, [psse.generator(33, 1, "1", 100, 0.2j, step_up=0.1j)])
    data, _ = imported(raw, fill={"generators.cos_phi": 0.8})

    z_ohm = 1.1 / 1.12 * complex(1, 20) + K_T * 10j
    assert current_ka(data, "A", "3ph") == pytest.approx(E_KV / abs(z_ohm))


def test_a_series_capacitor_a_jumper_and_a_line_out_of_service(imported):
    buses = [*BUSES, record(5, "E", 100, 1), record(6, "F", 100, 1)]
    lines = [(1, 2, "1", 0.1j), (1, 2, "2", 0.1j, 0), (2, 5, "1", -0.04j), (5, 6, "1", 0.0001j)]
    data, _ = imported(psse.raw_text(33, buses, [GRID], [psse.branch(33, *line) for line in lines]))

    assert current_ka(data, "F", "3ph") == pytest.approx(E_KV / (1 + 10 - 4))
