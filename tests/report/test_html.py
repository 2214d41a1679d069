"""The HTML file as written. What it does in a browser is tested in tests/browser."""

import os
import subprocess
import sys

import lxml.html
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from reported_studies import AWKWARD_NAMES, EXAMPLES, awkward_results, mixed_results

from sccverify.report.html import write_html
from sccverify.report.html.tables import figure_column


def page_of(results, folder):
    write_html(results, folder / "report.html", "en")
    return lxml.html.parse(folder / "report.html").getroot()


def test_conclusion_scope_and_findings_can_be_read_without_the_script(tmp_path):
    page = page_of(mixed_results(), tmp_path)

    conclusion, findings = (
        page.get_element_by_id(name).text_content() for name in ("conclusion", "findings")
    )
    assert "2 items out of 5 fail" in conclusion
    assert str(mixed_results().scope[0]) in conclusion
    assert mixed_results().equipment[0]["remedies"][0]["text"] in findings
    assert "100.04\N{NARROW NO-BREAK SPACE}%" in findings
    assert "Q sound" not in findings


def test_the_page_refers_to_nothing_outside_itself(tmp_path):
    page = page_of(mixed_results(), tmp_path)

    assert {link[0] for _, _, link, _ in page.iterlinks()} == {"#"}


def test_names_make_no_markup(tmp_path):
    page = page_of(awkward_results(), tmp_path)

    assert sorted(page.xpath("//*[@id='findings']//td/button/text()")) == sorted(AWKWARD_NAMES)
    assert page.findtext(".//title") == "</title><b>=1+2"
    assert not page.xpath("//img") and len(page.xpath("//script")) == 2


@given(st.lists(st.floats(-50, 50) | st.sampled_from([np.nan, np.inf, 1.25, 1.26, 1.31]), max_size=40))
def test_coded_figures_print_as_they_would_one_by_one_and_sort_as_numbers(values):
    def printed(value):
        return f"{value + 0.0:.1f}" if np.isfinite(value) else "unknown"

    column = figure_column(np.array(values, dtype=float) + 0.0, printed, 1)

    assert [column["texts"][code] for code in column["codes"]] == [printed(value) for value in values]
    figures = [float(text) for text in column["texts"][: column["unknown"]]]
    assert figures == sorted(figures)


@pytest.mark.slow
def test_another_process_writes_the_same_bytes(tmp_path, run):
    command = ["check", EXAMPLES / "substation.yaml", "--format", "html,xlsx,csv", "-o"]
    elsewhere = os.environ | {"PYTHONHASHSEED": "1", "TZ": "Asia/Tokyo"}

    run(*command, tmp_path / "here")
    subprocess.run([sys.executable, "-m", "sccverify", *command, tmp_path / "there"], env=elsewhere)

    here, there = (
        {file.name: file.read_bytes() for file in folder.iterdir()} for folder in tmp_path.iterdir()
    )
    assert len(here) == 5
    assert here == there
