import json
from pathlib import Path

import openpyxl
import pytest

from sccverify.problems import InputError
from sccverify.readers import load_study

STUDY = """\
buses: [{name: A, un_kv: 20}]
equipment:
  - {name: Q1, kind: breaker, bus: A, making_ka: 63}
"""
Q1 = {"name": "Q1", "kind": "breaker", "bus": "A", "making_ka": 63}
Q2 = {"name": "Q2", "kind": "breaker", "bus": "A", "breaking_ka": 31.5}
OWN_REGISTER = "Nr;Celulă;Fel;Bara;I rupere [kA]\n1;Q2;Breaker;A;31,5"


@pytest.fixture
def joined(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "s.yaml").write_text(STUDY)

    def equipment(text=None, name="r.csv", columns=None):
        if text is not None:
            (tmp_path / name).write_text(text, encoding="utf-8")
        return load_study("s.yaml", None, registers=[Path(name)], columns=columns).to_data()["equipment"]

    return equipment


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("r.csv", "Name;Kind;Bus;Breaking [kA]\nQ2;breaker;A;31,5 kA"),
        ("r.yaml", "equipment:\n- {name: Q2, kind: breaker, bus: A, breaking_ka: 31.5}"),
        ("r.json", '[{"Name": "Q2", "kind": "breaker", "bus": "A", "Breaking [kA]": 31.5}]'),
    ],
)
def test_a_register_adds_its_rows(joined, name, text):
    assert joined(text, name) == [Q1, Q2]


def test_a_row_completes_the_item_of_its_name(joined):
    assert joined("name,breaking_ka,making_ka\nQ1,25,63.0 kA") == [Q1 | {"breaking_ka": 25}]


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ("name,making_ka\nQ1,100", 'r.csv!B2  Q1: making_ka is "100" here, but "63" in the study'),
        ("name,breaking_ka\nQ1,-1", "r.csv!B2  Q1: breaking_ka is -1"),
        ("name,kind,bus\nQ1,breaker,A\nQ1,breaker,A", "r.csv!A3  Q1: this name is already used"),
        ("name,kind,bus\nQ2,breaker,B", "r.csv!C2  Q2: bus"),
        ("name,kind,bus,Maker\nQ2,breaker,A,X", "map it with --columns"),
        (OWN_REGISTER, "map them with --columns"),
        ("name,kind,bus\n", "holds no equipment"),
    ],
)
def test_errors_name_the_cell_of_the_register(joined, text, error):
    with pytest.raises(InputError, match=error):
        joined(text)


@pytest.mark.parametrize(
    ("columns", "text"),
    [
        ("Nr=,celula=name, Fel=kind,Bara=bus,I rupere=breaking_ka", None),
        ("m.yaml", "Nr: ignore\nCelulă: name\nFel: kind\nBara: bus\nI rupere [kA]: breaking_ka"),
        ("m.csv", "header,field\nNr,\nCelulă,name\nFel,kind\nBara,bus\nI rupere,breaking_ka"),
    ],
)
def test_a_column_map(joined, tmp_path, columns, text):
    if text:
        (tmp_path / columns).write_text(text, encoding="utf-8")

    assert joined(OWN_REGISTER, columns=columns) == [Q1, Q2]


@pytest.mark.parametrize(
    ("header", "columns", "error"),
    [
        ("Ir [kV]", "Ir=breaking_ka", "not the unit of breaking_ka"),
        ("Ir [kV]", "Ir [kV]=breaking_ka", "not the unit of breaking_ka"),
        ("Sr MVA", "Sr MVA=breaking_ka", "not the unit of breaking_ka"),
        ("Ir", "Ir=braking_ka", 'Did you mean "breaking_ka"'),
        ("Ir", "breaking_ka=Ir", "header comes first"),
        ("Ir", "Ir=breaking_ka,IR=making_ka", "mapped twice"),
        ("Ir", "Ir=breaking_ka,Im", "has no field"),
        ("Ir", "map.yaml", "does not exist"),
    ],
)
def test_a_column_map_that_is_refused(joined, header, columns, error):
    with pytest.raises(InputError, match=error):
        joined(f"name,{header}\nQ1,25", columns=columns)


def test_a_column_map_needs_a_register():
    with pytest.raises(InputError, match="--equipment"):
        load_study("s.yaml", None, columns="a=name")


def test_every_sheet_of_a_register_is_read_or_refused(joined, tmp_path):
    workbook = openpyxl.Workbook()
    for title, rows in {
        "North": [["name", "peak_ka"], ["Q1", 63]],
        "South": [list(Q2), list(Q2.values())],
    }.items():
        sheet = workbook.create_sheet(title)
        for row in rows:
            sheet.append(row)
    workbook.save(tmp_path / "r.xlsx")
    assert joined(name="r.xlsx") == [Q1 | {"peak_ka": 63}, Q2]

    for row in [["Nume", "Bara", "Ir"], ["Q3", "A", 16], ["Q4", "A", 16]]:
        workbook.active.append(row)
    workbook.save(tmp_path / "r.xlsx")
    with pytest.raises(InputError, match='"Sheet" would not be read'):
        joined(name="r.xlsx")


def test_a_register_may_lie_in_the_folder_of_its_study(tmp_path):
    (tmp_path / "buses.csv").write_text("name,un_kv\nA,20")
    (tmp_path / "register.csv").write_text("name,kind,bus\nQ2,breaker,A")

    assert len(load_study(tmp_path, None, registers=[tmp_path / "register.csv"]).equipment) == 1


def test_the_map_wins_over_a_header_that_is_a_field_itself(joined):
    assert joined("#,name,type,bus,breaking_ka\n1,Q2,breaker,A,31.5", columns="#=ignore,type=kind") == [
        Q1,
        Q2,
    ]


def test_the_map_translates_the_words_for_kinds(joined):
    assert joined("name,kind,bus,breaking_ka\nQ2,ÎNTRERUPTOR,A,31.5", columns="Intreruptor=breaker") == [
        Q1,
        Q2,
    ]


def test_every_register_that_is_named_is_joined(joined, run, tmp_path):
    (tmp_path / "a.csv").write_text("name,breaking_ka\nQ1,25")
    (tmp_path / "b.csv").write_text("name,kind,bus\nQ2,breaker,A")
    (tmp_path / "s.yaml").write_text(STUDY + "fault_levels: [{bus: A, fault: 3ph, ikss_ka: 30}]")

    finished = run("check", "s.yaml", "--equipment", "a.csv", "--equipment", "b.csv", "--json")

    verdicts = {row["name"]: row["verdict"] for row in json.loads(finished.out)["equipment"]}
    assert verdicts == {"Q1": "fail", "Q2": "not_verifiable"}


def test_a_name_can_be_made_of_two_columns(joined):
    text = "Celula;Tip;Bus;Peak [kA]\n008;Separator;A;n/a\n008;Breaker;A;?"

    rows = joined(text, columns="Celula + Tip=name,Tip=kind,Separator=disconnector")

    assert rows[1:] == [
        {"name": "008 Separator", "kind": "disconnector", "bus": "A", "user_celula": "008"},
        {"name": "008 Breaker", "kind": "breaker", "bus": "A", "user_celula": "008"},
    ]


def test_headers_that_are_all_unknown_are_listed(joined):
    with pytest.raises(InputError, match=r"r.csv!A2 .* This row has: Celula, Fel, Bara\."):
        joined("Registru\nCelula;Fel;Bara\n1;Q;A")


@pytest.mark.parametrize(
    ("header", "field"),
    [
        ("Curent de șoc [kA]", "short_time_ka"),
        ("Valoare de vârf [kA]", "breaking_ka"),
        ("Idin [kA]", "short_time_ka"),
        ("Rated making current [kA]", "breaking_ka"),
        ("Peak withstand [kA]", "short_time_ka"),
        ("Stabilitate termică [kA]", "peak_ka"),
        ("Rating, r.m.s. [kA]", "making_ka"),
    ],
)
def test_a_map_must_insist_to_mix_peak_and_rms_values(joined, tmp_path, header, field):
    register, columns = f"name;kind;bus;{header}\nQ2;breaker;A;40", tmp_path / "m.yaml"

    columns.write_text(f'"{header}": {field}', encoding="utf-8")
    with pytest.raises(InputError, match=r"a peak.*confirmed: yes"):
        joined(register, columns=columns)

    columns.write_text(f'"{header}": {{field: {field}, confirmed: yes}}', encoding="utf-8")
    assert joined(register, columns=columns)[1][field] == 40


@pytest.mark.parametrize(
    ("header", "field"),
    [
        ("PEAK CURRENT (A)", "short_time_ka"),
        ("CURENT DINAMIC [A]", "breaking_ka"),
        ("THERMAL (A)", "peak_ka"),
    ],
)
def test_the_letter_of_a_unit_does_not_hide_the_word_peak_in_capitals(joined, header, field):
    with pytest.raises(InputError, match=r"a peak.*confirmed: yes"):
        joined(f"name;kind;bus;{header}\nQ2;breaker;A;40000", columns=f"{header}={field}")


@pytest.mark.parametrize("header", ["Ild [kA]", "Ild [A]"])
@pytest.mark.parametrize(("field", "is_warned"), [("ignore", True), ("user_ild", True), ("peak_ka", False)])
def test_a_peak_rating_that_the_map_leaves_out_is_warned_of(joined, header, field, is_warned):
    joined(f"name;kind;bus;{header}\nQ2;breaker;A;40", columns=f"{header}={field}")

    study = load_study("s.yaml", None, registers=[Path("r.csv")], columns=f"{header}={field}")

    assert any(header in warning for warning in study.reading_warnings) == is_warned


@pytest.mark.parametrize(
    ("header", "duration_s"),
    [
        *((f"Icw {text} [kA]", 0.5) for text in ("500 ms", "0,5 SEC", "0.5 seconds", ".5 s", "0,5 secunde")),
        ("ICW 0.5 S [kA]", 0.5),
        ("Icw_0_5s_kA", 0.5),
        ("Icw,0.5s", 0.5),
        ("Icw 1/3 s [kA]", 1),
        ("Icw 3 s [kA]", 3),
        ("Icw 2 sections [kA]", None),
    ],
)
def test_a_header_gives_the_duration_of_its_short_time_current(joined, tmp_path, header, duration_s):
    (columns := tmp_path / "m.yaml").write_text(f'"{header}": short_time_ka', encoding="utf-8")

    item = joined(f"name;kind;bus;{header}\nQ2;breaker;A;25", columns=columns)[1]

    assert (item["short_time_ka"], item.get("short_time_s")) == (25, duration_s)


@pytest.mark.parametrize(
    ("main", "earth", "duration_s"), [("3 s", "2 s", 2), ("", "3 s", None), ("", "0.5 s", 0.5)]
)
def test_the_earth_circuits_header_can_only_shorten_the_duration(joined, main, earth, duration_s):
    for headers in (f"Ith {main};PE {earth}", f"PE {earth};Ith {main}"):
        columns = f"Ith {main}=short_time_ka,PE {earth}=earth_short_time_ka"

        item = joined(f"name;kind;bus;{headers}\nQ2;switchgear;A;25;25", columns=columns)[1]

        assert item.get("short_time_s") == duration_s


def test_a_key_in_yaml_and_a_column_of_one_item_give_the_duration_too(tmp_path):
    (study := tmp_path / "s.yaml").write_text(STUDY)
    (register := tmp_path / "r.yaml").write_text("[{name: Q2, kind: breaker, bus: A, Icw 0.5 s: 25}]")
    (table := tmp_path / "t.csv").write_text("bus,un_kv,ikss_ka,Q 0.5 s,S 3 s\nA,20,10,25,16\n")
    (columns := tmp_path / "m.yaml").write_text(
        "Q 0.5 s: {field: short_time_ka, item: Q}\nS 3 s: {field: short_time_ka, item: S}\n"
        "every row: {kind: switchgear}"
    )

    joined = load_study(study, None, registers=[register], columns="Icw 0.5 s=short_time_ka")
    split = load_study(table, None, columns=columns)

    assert joined.to_data()["equipment"][-1]["short_time_s"] == 0.5
    assert [item["short_time_s"] for item in split.to_data()["equipment"]] == [0.5, 3]
