import json

import pytest
from boards import BREAKER, board, item, twin_transformers

import sccverify

CHECK_KEYS = {
    "equipment",
    "rule",
    "horizon",
    "regime",
    "fault",
    "demand",
    "capacity",
    "unit",
    "utilisation",
    "verdict",
    "reason",
}
EQUIPMENT_KEYS = {
    "name",
    "verdict",
    "utilisation",
    "rule",
    "horizon",
    "regime",
    "first_failing_horizon",
    "headroom_ka",
    "remedies",
}


@pytest.fixture
def study_file(tmp_path):
    def write(data, name="study.json"):
        (tmp_path / name).write_text(json.dumps(data))
        return tmp_path / name

    return write


def strict_json(text):
    return json.loads(text, parse_constant=lambda name: pytest.fail(f"{name} is no JSON"))


@pytest.mark.parametrize(
    ("breaking_ka", "verdict", "status"),
    [(40, "pass", 0), (21, "marginal", 0), (16, "fail", 1), (None, "not_verifiable", 3)],
)
def test_the_exit_status_follows_the_verdict(run, study_file, tmp_path, breaking_ka, verdict, status):
    study = study_file(board(item(BREAKER, breaking_ka=breaking_ka, making_ka=63)))

    finished = run("check", study, "--format", "json", "-o", tmp_path / "out")

    results = strict_json((tmp_path / "out" / "results.json").read_text())
    assert (finished.status, results["verdict"], results["format"]) == (status, verdict, 1)
    assert results["checks"][0].keys() >= CHECK_KEYS
    assert results["equipment"][0].keys() >= EQUIPMENT_KEYS


def test_with_json_the_output_holds_the_results_alone_and_no_file_is_written(
    run, study_file, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)

    finished = run("check", study_file(twin_transformers(item(BREAKER))), "--json")

    assert strict_json(finished.out)["inputs"].keys() == {
        "version",
        "study_sha256",
        "rules_sha256",
        "catalog_sha256",
    }
    assert [file.name for file in tmp_path.iterdir()] == ["study.json"]


def test_the_summary_fits_a_screen_and_starts_with_the_worst(run, study_file, tmp_path):
    items = [item(BREAKER, f"Q{number}", breaking_ka=10 + number / 10) for number in range(200)]

    lines = run("check", study_file(board(*items)), "--format", "json", "-o", tmp_path).out.splitlines()

    assert len(lines) <= 30
    assert lines[4].startswith("Q0 ")


def test_an_output_that_cannot_be_written_gives_status_4(run, study_file, tmp_path):
    (tmp_path / "taken").write_text("a file")

    finished = run("check", study_file(board(item(BREAKER))), "--format", "json", "-o", tmp_path / "taken")

    assert finished.status == 4
    assert "Could not write" in finished.err


def test_the_study_is_never_overwritten_by_its_results(run, study_file, tmp_path):
    study = study_file(board(item(BREAKER)), "results.json")

    assert run("check", study, "--format", "json", "-o", tmp_path).status == 2
    assert "buses" in json.loads(study.read_text())


@pytest.mark.parametrize(
    "options", [("--format", "docx"), ("--language", "xx"), ("--rules", "none.yaml"), ("--nonsense",)]
)
def test_a_wrong_call_gives_status_2(run, study_file, tmp_path, options):
    assert run("check", study_file(board(item(BREAKER))), "-o", tmp_path / "out", *options).status == 2
    assert not (tmp_path / "out").exists()


def test_explain_shows_formula_numbers_result_and_where_the_current_comes_from(run, study_file):
    text = run("explain", study_file(twin_transformers(item(BREAKER), tk_s=4)), "X").out

    # K_T = 0.95 · 1.1 / (1 + 0.6 · 0.12969), and the capacity is 25 kA · √(1 s / 4 s).
    for expected in (
        "I_kr · √min(",
        "1 / 4) = 12.5 kA",
        "FAIL",
        "IEC 62271-1",
        "K_T = 0.9696",
        "T2",
    ):
        assert expected in text


def test_explain_suggests_the_name_that_was_meant(run, study_file):
    finished = run("explain", study_file(board(item(BREAKER, "Incomer"))), "incommer")

    assert finished.status == 2
    assert 'Did you mean "Incomer"?' in finished.err


def test_the_api_gives_what_the_command_prints(run, tmp_path):
    data = board(item(BREAKER), horizons=[{"name": "2030", "year": 2030}])
    (tmp_path / "s.json").write_text(json.dumps(data))
    study = sccverify.from_data(data)

    assert sccverify.check(study).to_dict() == json.loads(run("check", tmp_path / "s.json", "--json").out)
    assert sccverify.currents(study, horizon=2030)[0]["horizon"] == "2030"
    with pytest.raises(TypeError, match=r"sccverify\.load"):
        sccverify.check("s.json")


def test_results_written_into_a_folder_of_csv_files_are_no_part_of_the_study(run, tmp_path):
    sccverify.save(sccverify.from_data(board(item(BREAKER))), tmp_path)

    assert [run("check", tmp_path, "-o", tmp_path, "--format", "csv").status for _ in range(2)] == [0, 0]


def test_the_summary_fits_a_small_terminal(run, monkeypatch, tmp_path):
    weak = [item(BREAKER, f"Breaker of the feeder number {number}") for number in range(30)]
    (tmp_path / "s.json").write_text(json.dumps(board(*weak, ik3_ka=30)))
    monkeypatch.setenv("COLUMNS", "80")
    monkeypatch.setenv("LINES", "24")
    monkeypatch.chdir(tmp_path)

    lines = run("check", "s.json", "--format", "json").out.splitlines()

    assert len(lines) <= 24
    assert max(map(len, lines)) <= 80


def test_an_output_of_an_earlier_run_is_pointed_out(run, tmp_path):
    (tmp_path / "s.json").write_text(json.dumps(board(item(BREAKER))))
    (tmp_path / "report.pdf").write_text("old")

    assert "earlier run" in run("check", tmp_path / "s.json", "-o", tmp_path, "--format", "json").out


def test_the_networks_own_columns_reach_the_results():
    data = board(
        item(BREAKER), buses=[{"name": "A", "un_kv": 20, "user_gis": "007"}, {"name": "B", "un_kv": 20}]
    )

    results = sccverify.check(sccverify.from_data(data)).to_dict()

    assert results["user_data"] == [{"table": "buses", "name": "A", "user_gis": "007"}]


@pytest.mark.parametrize(("ik1_ka", "limits"), [(None, 1), (1, 0)])
def test_an_earth_fault_with_no_given_level_is_a_limit_of_scope(ik1_ka, limits):
    results = sccverify.check(sccverify.from_data(board(item(BREAKER), ik1_ka=ik1_ka)))

    assert len(results.scope) == limits


def test_a_study_that_is_overwritten_is_kept(run, tmp_path):
    (tmp_path / "s.json").write_text(json.dumps(board(item(BREAKER))))
    (tmp_path / "out.yaml").write_text("project: edited")

    for _ in range(2):
        run("import", tmp_path / "s.json", "-o", tmp_path / "out.yaml")

    assert (tmp_path / "out.yaml.bak").read_text() == "project: edited"


def test_a_register_that_is_named_like_a_table_of_the_results_is_not_overwritten(run, tmp_path):
    (study := tmp_path / "s.yaml").write_text(
        "buses: [{name: A, un_kv: 20}]\nfeeders: [{name: Grid, bus: A, ikss_max_ka: 10}]"
    )
    (register := tmp_path / "results-equipment.csv").write_text(typed := "name,kind,bus\nQ1,breaker,A\n")

    finished = run("check", study, "--equipment", register, "--format", "csv", "-o", tmp_path)

    assert finished.status == 2 and "is an input of this run" in finished.err
    assert register.read_text() == typed
