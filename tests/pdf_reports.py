"""Small studies for the tests of the PDF, and ways to read what they give."""

import html
import re
from functools import cache

from pypdf import PdfReader
from studies import study_of

import sccverify
from sccverify.report.options import ReportOptions
from sccverify.report.pdf.content import Content
from sccverify.report.pdf.layout import Layout


def breaker(name, bus="A", rating_ka=25, **fields):
    nameplate = {"rated_voltage_kv": 24, "breaking_ka": rating_ka, "short_time_ka": rating_ka}
    return {"name": name, "kind": "breaker", "bus": bus, **nameplate, **fields}


def verified(equipment, substations=None, ikss_ka=20, **settings):
    """20 kV buses, each on its own feeder. `substations` maps a bus to its substation."""
    substations = substations or {"A": "North"}
    study = study_of(
        buses=[{"name": bus, "un_kv": 20, "substation": name} for bus, name in substations.items()],
        feeders=[
            {
                "name": f"Grid {bus}",
                "bus": bus,
                "ikss_max_ka": ikss_ka,
                "rx": 0.2,
                "x0_x1": 2,
                "source": "Letter 7",
            }
            for bus in substations
        ],
        equipment=equipment,
        tk_s=0.5,
        **settings,
    )
    return sccverify.check(study)


def contents(results, language="en", picked=(), template=None, detail="standard"):
    """What the templates see, for each document."""
    content = Content(results, ReportOptions(["pdf"], language, detail, picked, template))
    return {volume.file: content.of(volume) for volume in content.volumes}


def worked_checks(results, **options):
    stations = contents(results, **options)["report.pdf"]["stations"]
    return [entry for station in stations for entry in station["worked"]]


def wording(results, language="en", picked=(), file="report.pdf", template=None, detail="standard"):
    """The text of a document, without the cost of setting its pages."""
    page = Layout(language, template).html(contents(results, language, picked, template, detail)[file])
    text = re.sub(r"<style>.*?</style>|</?(?:b|i|sub|span|wbr)\b[^>]*>", "", page, flags=re.DOTALL)
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", text)).split())


@cache
def page_texts(path):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]
