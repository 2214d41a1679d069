"""Writing the outputs: options, large studies, repeatability, and runs that go wrong."""

import errno
import sys
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pdf_reports import breaker, page_texts, verified

from sccverify.problems import InputError, OutputError
from sccverify.progress import reported_to
from sccverify.report.options import ReportOptions
from sccverify.report.pdf import workers
from sccverify.report.pdf.typesetting import Typeset
from sccverify.report.pdf.volumes import Index, file_names, plan_volumes


@pytest.fixture(scope="module")
def results():
    return verified([breaker("Sound", "A"), breaker("Weak", "B", 16)], {"A": "North", "B": "South/2"})


@pytest.fixture
def unset_pages(monkeypatch):
    """The HTML stands in for the PDF, where a test is about files and not pages."""
    monkeypatch.setattr(workers, "typeset", lambda html, _: Typeset(html.encode(), ()))


def files_in(folder):
    paths = sorted(path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def test_all_wrong_options_are_refused_at_once(results, tmp_path):
    with pytest.raises(InputError) as refused:
        ReportOptions(
            ["pdf", "xls"],
            language="xx",
            substations=["Nort"],
            template=tmp_path / "none",
            logo=tmp_path / "none.png",
        ).checked(results.study)

    messages = [problem.message for problem in refused.value.problems]
    assert len(messages) == 5
    assert 'Did you mean "xlsx"?' in messages[0]
    assert "Choose from: en, ro" in messages[1]
    assert 'Did you mean "North"?' in messages[2]


def test_an_option_of_the_pdf_is_not_ignored_without_one(results):
    with pytest.raises(InputError, match="--substation shapes the PDF alone"):
        ReportOptions(["json"], substations=["North"]).checked(results.study)


def test_many_substations_get_a_summary_and_a_document_each():
    substations = {f"B{number}": f"S{number}" for number in range(13)} | {"Loose": None, "Bare": "Empty"}
    results = verified([breaker(f"Q {bus}", bus) for bus in substations if bus != "Bare"], substations)

    summary, *volumes = plan_volumes(Index(results))

    assert (summary.kind, summary.file) == ("summary", "report.pdf")
    assert {volume.substation for volume in volumes} == {"", *(f"S{number}" for number in range(13))}
    printed = [name for volume in volumes for name in volume.equipment.column("name")]
    assert sorted(printed) == sorted(results.equipment.column("name"))


@pytest.mark.slow
def test_two_cores_give_the_bytes_of_one_and_report_progress(results, tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1893456000")
    steps = []

    results.write(tmp_path / "one", ["pdf"], substations=["South/2"], jobs=1)
    with reported_to(lambda *step: steps.append(step)):
        written = results.write(tmp_path / "two", ["pdf"], substations=["South/2"], jobs=2)

    assert list(files_in(tmp_path / "two")) == ["report-substations/South-2.pdf", "report.pdf"]
    assert files_in(tmp_path / "one") == files_in(tmp_path / "two")
    assert [step[1:] for step in steps if step[0] == "Writing PDFs"] == [(0, 2), (1, 2), (2, 2)]
    summary = " ".join(page_texts(written[0]))
    assert "2030-01-01 00:00 UTC" in summary
    assert "South-2.pdf" in summary


def test_a_worker_that_dies_is_an_output_error(monkeypatch):
    start = workers._start_worker

    def start_and_kill():
        worker = start()
        worker.kill()
        return worker

    monkeypatch.setattr(workers, "_start_worker", start_and_kill)

    with pytest.raises(OutputError, match="ended early"):
        list(workers.typeset_all([("a.pdf", "<p>a")], None, jobs=2))


def test_documents_of_an_earlier_run_do_not_look_current(results, tmp_path, unset_pages):
    results.write(tmp_path, ["pdf"], substations=["North", "South/2"], jobs=1)

    results.write(tmp_path, ["pdf"], substations=["North"], jobs=1)
    after_picking = sorted(path.name for path in (tmp_path / "report-substations").iterdir())
    results.write(tmp_path, ["pdf"])

    assert after_picking == ["North.pdf", "South-2.pdf.superseded"]
    assert list(tmp_path.rglob("*.pdf")) == [tmp_path / "report.pdf"]


@pytest.mark.parametrize(
    ("trouble", "raised"),
    [
        (OSError(errno.ENOSPC, "No space left on device"), OutputError),
        (KeyboardInterrupt(), KeyboardInterrupt),
    ],
)
def test_a_run_that_breaks_off_leaves_the_earlier_report_whole(
    results, tmp_path, unset_pages, monkeypatch, trouble, raised
):
    results.write(tmp_path, ["pdf", "json"], substations=["North"], jobs=1)
    earlier = files_in(tmp_path)
    write_bytes = Path.write_bytes

    def break_off_in_the_last_document(path, content):
        write_bytes(path, content[:100])
        if path.name == "South-2.pdf":
            raise trouble

    monkeypatch.setattr(Path, "write_bytes", break_off_in_the_last_document)
    with pytest.raises(raised):
        results.write(tmp_path, ["pdf", "json"], language="ro", substations=["South/2"], jobs=1)

    assert files_in(tmp_path) == earlier


def test_without_weasyprint_the_rest_is_written_and_the_error_says_what_to_install(
    results, tmp_path, monkeypatch
):
    (tmp_path / "weasyprint.py").write_text(
        "raise OSError(\"cannot load library 'libpango-1.0-0': no file\")"
    )
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "weasyprint", raising=False)

    for substations in ([], ["North"]):
        folder = tmp_path / f"out{len(substations)}"
        with pytest.raises(OutputError) as refused:
            results.write(folder, ["pdf", "json"], substations=substations, jobs=2)

        assert list(files_in(folder)) == ["results.json"]
        assert all(
            word in str(refused.value) for word in ("libpango", "apt install", "brew install", "MSYS2")
        )


@given(
    st.sets(
        st.text(max_size=300) | st.sampled_from(["..", "CON", "a/b", "a b", "A-B", "a-b_2", "", "語" * 99])
    )
)
def test_file_names_are_safe_and_distinct(substations):
    names = file_names(substations).values()

    assert len({name.casefold() for name in names}) == len(substations)
    for name in names:
        assert not set(name) & set('/\\:*?"<>| \0')
        assert not name.startswith((".", "-"))
        assert name.upper() != "CON.PDF"
        assert len(f"{name}.superseded".encode()) <= 255
