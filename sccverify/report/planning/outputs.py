"""An answer as PDF, page, workbook, CSV and JSON: all of them, or none."""

from collections.abc import Callable
from pathlib import Path
from types import ModuleType
from typing import Any

from sccverify.files.atomic import staged
from sccverify.messages import Message
from sccverify.planning.answer import Answer
from sccverify.planning.hosting import Hosting
from sccverify.planning.switching import Switching
from sccverify.report.csv_output import write_tables
from sccverify.report.json_output import json_chunks
from sccverify.report.options import ReportOptions
from sccverify.report.pdf.title_page import title_page
from sccverify.report.planning import hosting_document, plan_document, switching_document
from sccverify.report.templating import environment

TEMPLATES = Path(__file__).parent / "templates"
_PAGE_STYLE = Path(__file__).parents[1] / "html" / "source" / "report.css"


def write_answer(answer: Answer, folder: Path, options: ReportOptions) -> list[Path]:
    options, name = options.checked(answer.study), _document_of(answer).NAME
    with staged(folder) as scratch:
        for form in options.formats:
            _WRITERS[form](answer, scratch / f"{name}.{form}", options.language)
        names = sorted(path.name for path in scratch.iterdir())
    return [folder / name for name in names]


def _document_of(answer: Answer) -> ModuleType:
    """Each has NAME, TITLE, `content` for the templates, `summary` for the workbook, and `tables`.

    A table comes with the title of its sheet, under the ending of its CSV file. An empty one makes no file.
    """
    if isinstance(answer, Switching):
        return switching_document
    return hosting_document if isinstance(answer, Hosting) else plan_document


def content_of(answer: Answer, language: str, on_paper: bool) -> dict[str, Any]:
    document, study = _document_of(answer), answer.study
    return {
        "question": document.NAME,
        "title": document.TITLE,
        "on_paper": on_paper,
        **title_page(study, study.folder / study.logo if on_paper and study.logo else None),
        "record": {"inputs": answer.inputs},
        "rules": {id: rule.title(language) for id, rule in answer.rulebook.by_id.items()},
        "regimes": list(dict.fromkeys(scenario.regime for scenario in answer.scenarios)),
        **{name: getattr(answer, name) for name in ("scope", "assumptions", "warnings")},
        **document.content(answer, language, on_paper),
    }


def _write_pdf(answer: Answer, path: Path, language: str) -> None:
    from sccverify.report.pdf.layout import Layout
    from sccverify.report.pdf.typesetting import typeset

    content = content_of(answer, language, True)
    path.write_bytes(typeset(Layout(language, None, TEMPLATES).html(content)).pdf)


def _write_page(answer: Answer, path: Path, language: str) -> None:
    content = content_of(answer, language, False) | {"style": _PAGE_STYLE.read_text(encoding="utf-8")}
    path.write_text(
        environment(language, TEMPLATES).get_template("page.html").render(content), encoding="utf-8"
    )


def _write_workbook(answer: Answer, path: Path, language: str) -> None:
    from sccverify.report.workbook import GAP, SummaryLine, write_sheets

    document = _document_of(answer)
    lines = [SummaryLine(Message("Project"), answer.study.project), SummaryLine("", document.TITLE), GAP]
    lines += [SummaryLine(*line) for line in document.summary(answer, language)]
    write_sheets(answer, path, language, lines, document.tables(answer).values())


def _write_csv(answer: Answer, path: Path, language: str) -> None:
    tables = _document_of(answer).tables(answer)
    write_tables({name: rows for name, (_, rows) in tables.items() if name}, path, language)


def _write_json(answer: Answer, path: Path, _: str) -> None:
    path.write_bytes(b"".join(json_chunks(answer.to_dict())))


_WRITERS: dict[str, Callable[[Answer, Path, str], None]] = {
    "pdf": _write_pdf,
    "html": _write_page,
    "xlsx": _write_workbook,
    "csv": _write_csv,
    "json": _write_json,
}
