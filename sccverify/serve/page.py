"""The page, its script and its style, put together from the report's and the server's own."""

from collections.abc import Callable
from functools import cache, partial
from importlib.resources import files
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader

from sccverify.api import Results
from sccverify.messages import languages
from sccverify.report import figures
from sccverify.report import html as report_page
from sccverify.report.calculation import Calculator
from sccverify.report.columns import heading, kind_titles, wording
from sccverify.report.html.tables import CURRENTS
from sccverify.report.notation import HtmlNotation
from sccverify.report.planning.outputs import TEMPLATES as PLANNING
from sccverify.report.templating import COMPONENTS, environment
from sccverify.verdict import WORST_FIRST

_OWN, _REPORT = Path(__file__).parent / "source", Path(report_page.__file__).parent / "source"
_OWN_SCRIPTS = ("state", "requests", "canvas", "switches", "programme", "panel", "jobs", "search", "live")
_SCRIPTS = (
    *(_REPORT / f"{name}.js" for name in ("tables", "explorer", "details")),
    *(_OWN / f"{name}.js" for name in _OWN_SCRIPTS),
)
_STYLES = (_REPORT / "report.css", COMPONENTS / "components.css", _OWN / "live.css")


@cache
def _templates(language: str) -> Environment:
    templates = environment(language, FileSystemLoader([_OWN, _REPORT, PLANNING]))
    templates.auto_reload = False
    templates.globals.update(
        heading=partial(heading, language=language), current_columns=CURRENTS, verdicts=WORST_FIRST
    )
    return templates


def page(language: str, file_name: str) -> str:
    """The page's HTML. It holds no results: its script asks for them."""
    return render(
        "live",
        language,
        file_name=file_name,
        languages=languages(),
        # The tables always compare with the study as typed, and the page chooses the scenarios itself.
        results={"baseline": True},
        choices={"substation": [], "horizon": [], "regime": []},
    )


def script() -> str:
    return "\n".join(path.read_text(encoding="utf-8") for path in _SCRIPTS)


def style() -> str:
    verdicts = (
        f'.{key} {{ --verdict: {figures.VERDICT_COLOURS[key]}; --mark: "{mark}"; }}'
        for key, mark in figures.VERDICT_MARKS.items()
    )
    return "\n".join([*verdicts, *(path.read_text(encoding="utf-8") for path in _STYLES)])


def font(face: str) -> bytes:
    """The PDF's, so that the page looks the same on every machine."""
    return (files("font_source_sans_pro") / "files" / f"SourceSansPro-{face}.ttf").read_bytes()


def render(template: str, language: str, /, **values: Any) -> str:
    return _templates(language).get_template(f"{template}.html").render(**values)


def fragments(results: Results, language: str) -> Callable[..., str]:
    """Renders the template `live_NAME.html` about these results."""
    about = {
        "results": results,
        "study": results.study,
        "kind_titles": kind_titles(results.study),
        "rule_title": wording(results, "rule_title", language),
    }
    return lambda name, **values: render(f"live_{name}", language, **about, **values)


def worked_check(results: Results, position: int, language: str) -> str:
    """The HTML of one check's calculation. It is empty for a check that no rule made."""
    (worked,) = results.work_out([position])
    if worked is None:
        return ""
    components: Any = _templates(language).get_template("components.html").module
    calculator = Calculator(HtmlNotation(language))
    return str(components.calculation(calculator.of_check(results.checks[position], worked)))
