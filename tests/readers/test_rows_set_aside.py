"""No row that a person would read as data is passed over, and headings still are."""

import pytest
import xlsxwriter

import sccverify

HEADER = "No;name;kind;bus;rated_voltage_kv;short_time_ka;short_time_s;peak_ka"
FIRST = "1;Q1;disconnector;MV;24;25;1;63"
RUN_TOGETHER = [
    "2 Q2 disconnector MV 24 20 1 50",
    "2,Q2,disconnector,MV,24,20,1,50",
    "2, Q2, bushing, North, 24, 20, 1, 50",
    "2\tQ2\tdisconnector\tMV\t24\t20",
    "Q2|disconnector|MV|24",
    "Q2 disconnector MV 24 kV 20 kA 1 s",
]
HEADINGS = ["Bays on MV, 20 kV", "Station 110/20 kV North, section 2", "Annex 3 to no. 1234 of 12.05.2026"]


@pytest.fixture(autouse=True)
def in_a_folder_with_a_study(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "study.yaml").write_text("buses: [{name: MV, un_kv: 20}]\n")


def load(tmp_path, *lines):
    (tmp_path / "r.csv").write_text("\n".join(lines))
    return sccverify.load("study.yaml", equipment="r.csv", columns="No=ignore")


def places(read):
    with pytest.raises(sccverify.InputError) as refused:
        read()
    return [problem.place for problem in refused.value.problems]


@pytest.mark.parametrize("row", RUN_TOGETHER)
def test_a_row_in_one_cell_is_refused_wherever_it_stands(tmp_path, row):
    assert places(lambda: load(tmp_path, HEADER, FIRST, row)) == ["r.csv!A3"]
    assert places(lambda: load(tmp_path, row, HEADER, FIRST)) == ["r.csv!A1"]
    assert places(lambda: load(tmp_path, HEADER, FIRST, "Checked by;Ana", row)) == ["r.csv!A4"]


@pytest.mark.parametrize("heading", [*HEADINGS, f"# {RUN_TOGETHER[0]}"])
def test_a_heading_or_a_comment_is_passed_over(tmp_path, heading):
    assert len(load(tmp_path, heading, HEADER, heading, FIRST).to_data()["equipment"]) == 1


@pytest.mark.parametrize(
    ("write", "place"),
    [
        (lambda book, sheet: sheet.merge_range("A3:C3", RUN_TOGETHER[0]), "equipment!A3"),
        (lambda book, sheet: book.add_worksheet("More").write("A1", RUN_TOGETHER[1]), "More!A1"),
        (lambda book, sheet: book.add_worksheet("More").write_row(0, 0, FIRST.split(";")), "More!A1"),
        (lambda book, sheet: book.add_worksheet("settings").write("A1", "tk_s;2"), "settings!A1"),
        (lambda book, sheet: book.add_worksheet("settings").write("A1", "duty_basis bus"), "settings!A1"),
    ],
)
def test_data_that_a_workbook_would_lose(write, place):
    with xlsxwriter.Workbook("s.xlsx") as book:
        buses, sheet = book.add_worksheet("buses"), book.add_worksheet("equipment")
        buses.write_row(0, 0, ["name", "un_kv"])
        buses.write_row(1, 0, ["MV", 20])
        sheet.write_row(0, 0, HEADER.split(";")[1:])
        sheet.write_row(1, 0, FIRST.split(";")[1:])
        write(book, sheet)

    assert places(lambda: sccverify.load("s.xlsx")) == [place]


@pytest.mark.parametrize(
    "rest", ["equipment 2:\n- {name: Q2}", "  note: |\n    old\n    - name: Q2\n      kind: bushing"]
)
def test_rows_that_a_yaml_register_would_lose(tmp_path, rest):
    (tmp_path / "r.yaml").write_text(f"equipment:\n- name: Q1\n  kind: bushing\n  bus: MV\n{rest}\n")

    assert places(lambda: sccverify.load("study.yaml", equipment="r.yaml")) == ["r.yaml:5"]
