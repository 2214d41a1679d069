"""Work on the second core gives what it would on the first, whatever becomes of the fork."""

import os
import sys
from pathlib import Path

import pytest

import sccverify
from sccverify import second_core
from sccverify.cli.main import main
from sccverify.report import json_output
from sccverify.second_core import LEAST_ROWS, meanwhile, second_core_allowed

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="Only Linux forks.")


@pytest.fixture
def two_cores(monkeypatch):
    monkeypatch.setattr(second_core, "cores", lambda: 2)
    monkeypatch.setattr(second_core.threading, "active_count", lambda: 1)
    with second_core_allowed():
        yield


def test_a_program_that_calls_the_library_is_not_forked():
    with meanwhile(os.getpid, LEAST_ROWS) as result:
        assert result() == os.getpid()


def test_only_long_work_is_forked_and_no_process_is_left(two_cores):
    with meanwhile(os.getpid, LEAST_ROWS - 1) as result:
        assert result() == os.getpid()
    with meanwhile(os.getpid, LEAST_ROWS) as result:
        assert result() == result() != os.getpid()
    with pytest.raises(ProcessLookupError):
        os.kill(result(), 0)


def test_the_work_of_a_fork_that_dies_is_done_again(two_cores):
    parent = os.getpid()
    with meanwhile(lambda: "done" if os.getpid() == parent else os._exit(9), LEAST_ROWS) as result:
        assert result() == "done"


def test_an_error_reaches_the_caller(two_cores):
    with meanwhile(lambda: 1 / 0, LEAST_ROWS) as result, pytest.raises(ZeroDivisionError):
        result()


def test_the_results_are_the_same_bytes_on_one_core_and_on_two(two_cores, monkeypatch, tmp_path):
    data = sccverify.load(Path(__file__).parent.parent / "examples/substation.yaml").to_data()
    next(item for item in data["equipment"] if item["kind"] == "breaker")["breaking_ka"] = 6.3
    sccverify.save(sccverify.from_data(data), study := tmp_path / "study.yaml")
    fork, forks = os.fork, []
    monkeypatch.setattr(os, "fork", lambda: forks.append(1) or fork())

    def written(folder):
        with pytest.raises(SystemExit, match="1"):
            main(["check", str(study), "-o", str(tmp_path / folder), "--format", "json"])
        assert [file.name for file in (tmp_path / folder).iterdir()] == ["results.json"]
        return (tmp_path / folder / "results.json").read_bytes()

    on_one_core = written("1")
    assert not forks
    monkeypatch.setattr(second_core, "LEAST_ROWS", 0)
    assert written("2") == on_one_core
    assert len(forks) == 4
    monkeypatch.setattr(json_output, "TemporaryFile", lambda: Path("/dev/full").open("wb", buffering=0))  # noqa: SIM115
    assert written("full") == on_one_core


def test_a_study_with_errors_is_read_once(two_cores, monkeypatch, tmp_path, capsys):
    (study := tmp_path / "study.yaml").write_text("tk_s: 1\nbuses: [{name: A, un_kv: 20}]\n")
    reading, writing = os.pipe()
    os.write(writing, b"name,kind,bus\nQ,breaker,Nowhere\n")
    os.close(writing)
    monkeypatch.setattr(second_core, "LEAST_ROWS", 0)
    with os.fdopen(reading), pytest.raises(SystemExit, match="2"):
        main(["check", str(study), "--equipment", f"/dev/fd/{reading}", "--json"])

    assert "Nowhere" in "".join(capsys.readouterr())
