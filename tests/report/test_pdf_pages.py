"""The PDF as a reader opens it."""

import io

import pytest
from pdf_reports import breaker, contents, page_texts, verified
from PIL import Image
from pypdf import PdfReader

from sccverify.report.pdf.layout import Layout
from sccverify.report.pdf.typesetting import typeset

NAMES = ("Stația Țânțăreni", "Žďár nad Sázavou řůě", "Підстанція Київ")
PARTS = ["Conclusion", "Findings", "Basis", "Single-line", "Short-circuit", "Checks", "Data,"]


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    Image.new("RGB", (120, 40), "navy").save(folder / "logo.png")
    equipment = [breaker(name, rating_ka=16) for name in NAMES] + [breaker("W" * 150)]
    results = verified(equipment, project="North works", document_no="SC-17", logo=str(folder / "logo.png"))
    return results.write(folder, ["pdf"])[0]


def test_it_is_a4_and_declares_pdf_a_with_every_font_embedded(report):
    reader = PdfReader(report)
    metadata = reader.root_object["/Metadata"].get_data().decode()
    fonts = reader.pages[0]["/Resources"]["/Font"].values()

    assert {(round(page.mediabox.width), round(page.mediabox.height)) for page in reader.pages} == {
        (595, 842)
    }
    assert 'pdfaid:part="2"' in metadata
    assert reader.root_object["/OutputIntents"]
    assert fonts
    assert all("/FontFile2" in font["/DescendantFonts"][0]["/FontDescriptor"] for font in fonts)


def test_the_first_page_has_title_logo_and_conclusion(report):
    first = page_texts(report)[0]

    assert "North works" in first
    assert "3 items out of 4 fail" in first
    assert [image.image.size for image in PdfReader(report).pages[0].images] == [(120, 40)]


def test_every_page_is_numbered_and_names_its_document(report):
    pages = page_texts(report)

    for number, text in enumerate(pages, start=1):
        assert f"Page {number} of {len(pages)}" in text
        assert "North works" in text
        assert "SC-17" in text
    assert "Date and signature" in pages[-1]


def test_bookmarks_and_contents_lead_to_the_seven_parts(report):
    reader = PdfReader(report)
    parts = [entry for entry in reader.outline if not isinstance(entry, list)]
    links = dict.fromkeys(link.get_object()["/Dest"] for link in reader.pages[0]["/Annots"])

    assert [entry.title.split()[1] for entry in parts] == PARTS
    linked_pages = [reader.get_destination_page_number(reader.named_destinations[name]) for name in links]
    assert linked_pages[:7] == [reader.get_destination_page_number(entry) for entry in parts]


def test_romanian_czech_and_cyrillic_names_have_their_glyphs(report):
    text = " ".join(page_texts(report))

    assert all(name in text for name in NAMES)


def test_a_long_name_wraps_within_the_page(report):
    letters = "".join("".join(page_texts(report)).split())

    assert "W" * 150 in letters
    assert not any("W" * 100 in text for text in page_texts(report))


def test_a_heading_and_an_items_title_stay_with_its_checks_wherever_the_page_ends():
    page = Layout("en").html(contents(verified([breaker("Q1")]))["report.pdf"])
    head = page[: page.index("<body>")]
    checks = page[page.index('<h1 id="checks"') : page.index("<h2>Rules and their clauses")]
    spacers = [f'<div style="break-before: page; height: {mm}mm"></div>' for mm in range(150, 250, 20)]

    pdf = typeset(head + "".join(spacer + checks for spacer in spacers)).pdf

    texts = [page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages]
    assert len(texts) > len(spacers)
    assert all(("Checks" in text) == ("circuit breaker" in text) for text in texts)
    assert all(("Worked checks" in text) == ("C1  Q1" in text.replace("\xa0", " ")) for text in texts)
