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
from sccverify.report.json_output import json_chunks
from sccverify.report.options import ReportOptions
from sccverify.report.pdf.title_page import title_page
from sccverify.report.planning import hosting_document, plan_document, switching_document
from sccverify.report.templating import environment

TEMPLATES = Path(__file__).parent / "templates"
_PAGE_STYLE = Path(__file__).parents[1] / "html" / "source" / "report.css"
_MOST_NAMES_IN_A_NOTE = 40


def write_answer(answer: Answer, folder: Path, options: ReportOptions) -> list[Path]:
    options, name = options.checked(answer.study), _document_of(answer).NAME
    with staged(folder) as scratch:
        for form in options.formats:
            _WRITERS[form](answer, scratch / f"{name}.{form}", options.language)
        names = sorted(path.name for path in scratch.iterdir())
    return [folder / name for name in names]


def _document_of(answer: Answer) -> ModuleType:
    """Each has NAME, TITLE, `content` for the templates, and `summary` and `tables` for the workbook."""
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
    from sccverify.report.workbook import SummaryLine, write_sheets

    document, gap = _document_of(answer), ("", "", None)
    lines: list[SummaryLine] = [(Message("Project"), answer.study.project, None), ("", document.TITLE, None)]
    lines += [gap, *((label, text, None) for label, text in document.summary(answer, language)), gap]
    for label, notes in (
        (Message("Limit of scope"), answer.scope),
        (Message("Warning"), answer.warnings),
        (Message("Assumption"), answer.assumptions),
    ):
        lines += [(label, note.text(language, _MOST_NAMES_IN_A_NOTE), None) for note in notes]
    lines += [gap, *((key, value, None) for key, value in answer.inputs.items())]
    write_sheets(answer, path, language, lines, document.tables(answer).values())


def _write_csv(answer: Answer, path: Path, language: str) -> None:
    """The first table goes into `path`, and the others beside it."""
    from sccverify.report.csv_output import csv_chunks

    tables = [(key, rows) for key, (_, rows) in _document_of(answer).tables(answer).items() if key]
    for number, (key, rows) in enumerate(tables):
        (path.with_stem(f"{path.stem}-{key}") if number else path).write_bytes(
            b"".join(csv_chunks(rows, language))
        )


def _write_json(answer: Answer, path: Path, _: str) -> None:
    path.write_bytes(b"".join(json_chunks(answer.to_dict())))


_WRITERS: dict[str, Callable[[Answer, Path, str], None]] = {
    "pdf": _write_pdf,
    "html": _write_page,
    "xlsx": _write_workbook,
    "csv": _write_csv,
    "json": _write_json,
}
