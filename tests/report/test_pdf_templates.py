"""A user's templates and logo: what they can change, and what they cannot reach."""

import io
import socket

import pytest
from pdf_reports import breaker, verified, wording
from PIL import Image
from pypdf import PdfReader

from sccverify.problems import InputError
from sccverify.report.options import ReportOptions
from sccverify.report.pdf.title_page import logo_url
from sccverify.report.pdf.typesetting import may_fetch, typeset


@pytest.fixture(scope="module")
def results():
    return verified([breaker("Q1")], project="North works")


def test_a_part_is_replaced_and_can_wrap_the_built_in_one(results, tmp_path):
    (tmp_path / "title.html").write_text('<p>Grid Co: {{ total }}</p>{% include "builtin/title.html" %}')

    text = wording(results, template=tmp_path)

    assert "Grid Co: 1 Short-circuit verification of equipment North works" in text
    assert "Date and signature" in text


def test_parts_written_for_the_first_release_find_their_data(results, tmp_path):
    (tmp_path / "checks.html").write_text("""{{ show.part(parts, "checks") }}
        {% for item in substations[0].equipment %}{{ show.item_title(item) }}
        <table>{% for check in item.checks %}{{ show.check_row(check) }}{% endfor %}</table>
        {{ item.worked.check.rule }}: {{ item.worked.demand | join(" = ") }}
        {% for step in item.worked.steps %}{{ step.symbol }} [{{ step.origin | origin_label }}]{% endfor %}
        {% endfor %}{% for entry in symbols %}{{ entry.symbol }}: {{ entry.formulas | join }}{% endfor %}""")
    (tmp_path / "record.html").write_text("""{% for table in record.tables %}
        {{ table.name }} {{ table.count }}
        {% for row in table.shown.rows %}{{ show.fields(row) }}{% endfor %} {% endfor %}""")

    text = wording(results, template=tmp_path)

    assert "6 Checks Q1 circuit breaker · bus A" in text
    assert f"{results.equipment[0]['rule']}: " in text
    assert "ikss_ka [" in text
    assert "feeders 1 bus = A; ikss_max_ka = 20" in text


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("{{ titel }}", "'titel' is undefined"),
        ("{{ total / 0 }}", "division by zero"),
        ("{{ total.__class__.__mro__ }}", "may not do this"),
        ("{{ _('{x.__class__}', x=1) }}", "may not do this"),
        ("{{ counts.clear() }}", "may not do this"),
        ("{% include '../outside.txt' %}", "Only files in the template folder"),
    ],
)
def test_a_template_that_goes_wrong_is_an_input_error_with_its_line(results, tmp_path, source, cause):
    (tmp_path / "outside.txt").write_text("private")
    (tmp_path / "house").mkdir()
    (tmp_path / "house/title.html").write_text(f"<p>first line</p>\n{source}")

    with pytest.raises(InputError) as refused:
        wording(results, template=tmp_path / "house")

    (problem,) = refused.value.problems
    assert problem.place == "title.html:2"
    assert cause in problem.message


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("title.html", b"\n\n{% if %}", "title.html:3  The template is not valid Jinja"),
        ("title.html", b"\xff\xfe", "not UTF-8"),
        ("titel.html", b"", 'replaces nothing. Did you mean "title.html"?'),
    ],
)
def test_a_bad_folder_is_refused_before_the_calculation(results, tmp_path, name, content, message):
    (tmp_path / name).write_bytes(content)

    with pytest.raises(InputError) as refused:
        ReportOptions(["pdf"], template=tmp_path).checked(results.study)

    assert message in str(refused.value)


def test_only_files_in_the_template_folder_may_be_fetched(tmp_path):
    house = tmp_path / "house"
    house.mkdir()
    for path in (house / "own stamp.png", tmp_path / "outside.png"):
        path.touch()
    (house / "link.png").symlink_to(tmp_path / "outside.png")

    assert may_fetch((house / "own stamp.png").as_uri(), house)
    assert not may_fetch((house / "own stamp.png").as_uri(), None)
    for name in ("../outside.png", "%2e%2e/outside.png", "link.png", "missing.png"):
        assert not may_fetch(f"{house.as_uri()}/{name}", house)


def test_rendering_takes_the_folders_image_and_touches_no_other_file_or_server(tmp_path, listener):
    house = tmp_path / "house"
    house.mkdir()
    Image.new("RGB", (7, 7)).save(house / "stamp.png")
    Image.new("RGB", (9, 9)).save(tmp_path / "outside.png")
    outside, remote = (
        (tmp_path / "outside.png").as_uri(),
        "http://{}:{}/a.png".format(*listener.getsockname()),
    )

    pdf, refused, _ = typeset(f'<img src="stamp.png"><img src="{outside}"><img src="{remote}">', house)

    assert refused == (outside, remote)
    assert [image.image.size for image in PdfReader(io.BytesIO(pdf)).pages[0].images] == [(7, 7)]
    with pytest.raises(BlockingIOError):
        listener.accept()


@pytest.fixture
def listener():
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.setblocking(False)
        yield server


def test_an_svg_logo_is_taken(tmp_path):
    (tmp_path / "logo.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"/>')

    assert logo_url(tmp_path / "logo.svg").startswith("data:image/svg+xml;base64,")


@pytest.mark.parametrize(
    "content",
    [b"", b"plain text", b"<html/>", b"\x89PNG\r\n\x1a\n cut", b'<!DOCTYPE svg [<!ENTITY a "b">]><svg/>'],
)
def test_a_logo_that_is_no_picture_is_refused(tmp_path, content):
    (tmp_path / "logo.png").write_bytes(content)

    with pytest.raises(InputError, match=r"logo\.png"):
        logo_url(tmp_path / "logo.png")
