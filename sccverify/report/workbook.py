"""The results as a workbook: a summary, then a sheet for each table, with real numbers.

XlsxWriter makes the workbook with its styles and headers. The tables' rows are then spliced into its sheets
a column at a time, since a call for each of millions of cells would take minutes.
"""

from __future__ import annotations

import io
import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from html import escape
from math import isfinite
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile

import numpy as np
from xlsxwriter import Workbook
from xlsxwriter.utility import xl_rowcol_to_cell

from sccverify.files.sheets.xlsx_output import CREATED, LONGEST_TEXT, write_text
from sccverify.messages import Message, translate
from sccverify.progress import track
from sccverify.report import figures
from sccverify.report.cells import Encoder, blocks, interleaved, numbers
from sccverify.report.columns import heading, wording
from sccverify.report.conclusion import conclusion, verdict_counts
from sccverify.rows import Rows
from sccverify.verdict import WORST_FIRST

if TYPE_CHECKING:
    from sccverify.planning.answer import Answer
    from sccverify.verify.verification import Verification

ROWS_IN_A_SHEET = 1_048_575
_ROWS_MEASURED = 2000
# A sheet of more cells may pass the 2 GB of a plain zip entry.
_MOST_CELLS_WITHOUT_ZIP64 = 8_000_000
_MOST_NAMES_IN_A_NOTE = 40
_WIDEST_COLUMN = 60
_NOTE_WIDTH = 110
_POINTS_PER_LINE = 15
_LONGEST_TITLE = 31
_A4 = 9

_TINTS = {"pass": "#e2f1e7", "marginal": "#fdf0d5", "not_verifiable": "#ebe7f6", "fail": "#fbe1df"}
_VERDICT_OF = {"utilisation": "verdict", "old_utilisation": "old_verdict", "new_utilisation": "new_verdict"}
_NUMBER_FORMATS = {"un_kv": "General", "rank": "0", "year": "0", "motor_share": "0.0%", "skss_mva": "0.0"}
_NUMBER_FORMATS |= {"mva": "General", **dict.fromkeys(("cost", "price", "yearly_cost", "spares"), "#,##0.00")}

_EMPTY_CELL = "<c/>"
# What XML cannot hold is written as _x0007_, and so is the underscore of a text that looks like that.
_NEEDS_A_CODE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")

# Gives the XML of one column's cells in a block of rows.
CellMaker = Callable[[Rows], list[str]]


class SummaryLine(NamedTuple):
    label: str
    value: str | int
    verdict: str | None = None  # colours the line


GAP = SummaryLine("", "")


def write_workbook(verification: Verification, path: Path, language: str) -> None:
    write_sheets(verification, path, language, _summary_lines(verification), _tables(verification))


def write_sheets(
    verification: Verification | Answer,
    path: Path,
    language: str,
    summary: Iterable[SummaryLine],
    tables: Iterable[tuple[str, Rows]],
) -> None:
    """A summary that ends in the notes, then each table. `verification` words their rules and kinds."""
    with Workbook(frame := io.BytesIO(), {"in_memory": True}) as book:
        book.set_properties({"title": verification.study.project or "", "created": CREATED})
        sheets = _Sheets(book, verification, language)
        sheets.add_summary([*summary, *_basis_lines(verification, language)])
        for title, rows in tables:
            sheets.add_table(translate(title, language), rows)
    with ZipFile(frame) as parts, ZipFile(path, "w", ZIP_DEFLATED, compresslevel=1) as archive:
        for name in parts.namelist():
            title, rows, makers = sheets.tables.get(name, ("", Rows({}), []))
            with archive.open(
                name, "w", force_zip64=len(rows) * len(makers) > _MOST_CELLS_WITHOUT_ZIP64
            ) as part:
                part.writelines(
                    _spliced(parts.read(name), title, rows, makers) if rows else [parts.read(name)]
                )


def _spliced(sheet: bytes, title: str, rows: Rows, makers: list[CellMaker]) -> Iterator[bytes]:
    header, end_of_rows, rest = sheet.partition(b"</sheetData>")
    last_cell = xl_rowcol_to_cell(len(rows), len(makers) - 1).encode()
    yield re.sub(rb'(?<=<dimension ref=")[^"]*', b"A1:" + last_cell, header, count=1)
    before, first = ['<row r="', '">', *[""] * (len(makers) - 1)], 2
    parts = list(blocks(rows))
    for block in track(parts, f"Workbook: {title}", len(parts)):
        yield interleaved(
            before, [numbers(first + np.arange(len(block))), *(make(block) for make in makers)], "</row>"
        )
        first += len(block)
    yield end_of_rows + rest


def _summary_lines(results: Verification) -> Iterator[SummaryLine]:
    study = results.study
    title_block = {
        Message("Project"): study.project,
        Message("Client"): study.client,
        Message("Document no."): study.document_no,
        Message("Revision"): study.revision,
        Message("Date"): study.date,
    }
    yield from (SummaryLine(label, value) for label, value in title_block.items() if value)
    yield SummaryLine(Message("Verdict"), figures.verdict_label(results.verdict), results.verdict)
    horizons = list(dict.fromkeys(scenario.horizon for scenario in results.scenarios))
    for sentence in conclusion(results.verdict, results.equipment, horizons, study.marginal_at):
        yield SummaryLine("", sentence)
    yield from (GAP, SummaryLine(Message("Items of equipment"), len(results.equipment)))
    for verdict, count in verdict_counts(results.equipment).items():
        yield SummaryLine(figures.verdict_label(verdict), count, verdict if count else None)


def _basis_lines(results: Verification | Answer, language: str) -> Iterator[SummaryLine]:
    for label, notes in (
        (Message("Limit of scope"), results.scope),
        (Message("Could change the verdict"), [note for note in results.warnings if note.may_change_verdict]),
        (Message("Warning"), [note for note in results.warnings if not note.may_change_verdict]),
        (Message("Assumption"), results.assumptions),
    ):
        yield from [GAP] if notes else []
        yield from (SummaryLine(label, note.text(language, _MOST_NAMES_IN_A_NOTE)) for note in notes)
    yield GAP
    yield from (SummaryLine(key, value) for key, value in results.inputs.items())


def _tables(verification: Verification) -> Iterator[tuple[Message, Rows]]:
    checks, currents = verification.checks, verification.currents
    yield Message("Equipment"), _with_rule_titles(verification.equipment)
    if len(verification.plan):
        yield Message("Plan"), _with_rule_titles(verification.plan)
    yield Message("Checks"), Rows(_with_rule_titles(checks).columns | {"clause": checks.column("rule")})
    # The bus goes first, into the column that stays in view.
    yield Message("Currents"), Rows({"bus": currents.column("bus")} | currents.columns)
    yield Message("Buses"), verification.buses
    if verification.baseline is not None:
        yield Message("Changes"), verification.baseline.changes
        yield Message("Changed fault levels"), verification.baseline.fault_levels
    if confirmed := verification.confirmed:
        columns = zip(confirmed[0]._fields, zip(*confirmed, strict=True), strict=True)
        yield (
            Message("Confirmed figures"),
            Rows({key: np.array(cells, dtype=object) for key, cells in columns}),
        )
    if len(verification.sources):
        yield Message("Sources"), verification.sources


def _with_rule_titles(rows: Rows) -> Rows:
    """Leaves out `check`: a position in the JSON means nothing on a sheet that can be sorted."""
    columns = {}
    for key, column in rows.columns.items():
        if key == "rule":
            columns["rule_title"] = column
        if key != "check":
            columns[key] = column
    return Rows(columns)


class _Sheets:
    def __init__(self, book: Workbook, verification: Verification | Answer, language: str) -> None:
        self.book = book
        self.verification = verification
        self.language = language
        self.style = cache(lambda **properties: book.add_format({"valign": "top", **properties}))
        # By the sheet's file in the archive.
        self.tables: dict[str, tuple[str, Rows, list[CellMaker]]] = {}

    def _new_sheet(self, title: str) -> Any:
        sheet = self.book.add_worksheet(title[:_LONGEST_TITLE])
        sheet.set_paper(_A4)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        return sheet

    def add_summary(self, lines: Iterable[SummaryLine]) -> None:
        sheet = self._new_sheet(translate(Message("Summary"), self.language))
        sheet.hide_gridlines(2)
        sheet.set_column(0, 0, 26)
        sheet.set_column(1, 1, _NOTE_WIDTH)
        for row, (label, value, verdict) in enumerate(lines):
            look = self._verdict_look(verdict)
            write_text(sheet, row, 0, translate(label, self.language), self.style(**look | {"bold": True}))
            if isinstance(value, int):
                sheet.write_number(row, 1, value, self.style(align="left", **look))
            else:
                text = translate(value, self.language)
                sheet.set_row(row, _POINTS_PER_LINE * (1 + len(text) // _NOTE_WIDTH))
                write_text(sheet, row, 1, text, self.style(text_wrap=True, **look))

    def add_table(self, title: str, rows: Rows) -> None:
        """Add a table's sheet. Rows past what a sheet holds go on to `title 2`, and so on."""
        for number, start in enumerate(range(0, max(len(rows), 1), ROWS_IN_A_SHEET), start=1):
            self._add_sheet(f"{title} {number}" if start else title, rows[start : start + ROWS_IN_A_SHEET])

    def _add_sheet(self, title: str, rows: Rows) -> None:
        sheet = self._new_sheet(title)
        header = self.style(bold=True, font_color="#ffffff", bg_color="#1f3a5f")
        for column, key in enumerate(rows.columns):
            sheet.set_column(column, column, self._width(rows, key))
            write_text(sheet, 0, column, heading(key, self.language), header)
        sheet.freeze_panes(1, 1)
        sheet.autofilter(0, 0, len(rows), len(rows.columns) - 1)
        sheet.repeat_rows(0)
        makers = [self._cell_maker(key) for key in rows.columns]
        self.tables[f"xl/worksheets/sheet{len(self.book.worksheets())}.xml"] = title, rows, makers

    def _width(self, rows: Rows, key: str) -> int:
        """A column's width in characters: of its heading, or of the longest text among the first rows."""
        sample = rows.column(key)[:_ROWS_MEASURED]
        texts = map(wording(self.verification, key, self.language), sample) if sample.dtype == object else ()
        longest = max((len(line) for text in texts for line in text.splitlines()), default=0)
        return min(max(len(heading(key, self.language)) + 5, longest + 2), _WIDEST_COLUMN)

    def _cell_maker(self, key: str) -> CellMaker:
        worded = wording(self.verification, key, self.language)
        own_format = "General" if key.startswith("user_") else "0.000"
        figure = self._figure("0.0%" if key in _VERDICT_OF else _NUMBER_FORMATS.get(key, own_format))
        above_limit = self._figure('"> "0.0%')
        plain = _number_of(self.style(text_wrap=key in ("remedies", "remedy", "text")))
        verdicts = WORST_FIRST if key in _VERDICT_OF.values() else ()
        styles = {verdict: _number_of(self.style(**self._verdict_look(verdict))) for verdict in verdicts}

        def cell_xml(cell: Any) -> str:
            if type(cell) in (float, int):
                return figure % cell if isfinite(cell) else _EMPTY_CELL
            text = worded(cell)
            return _text_cell(text, styles.get(cell, plain) if styles else plain) if text else _EMPTY_CELL

        encoder = Encoder(cell_xml)

        def make(block: Rows) -> list[str]:
            column = block.column(key)
            if column.dtype.kind not in "fiu":
                return encoder.column(column)
            digits = numbers(column, "")
            cells = [figure % value if value else _EMPTY_CELL for value in digits]
            for row in self._rounded_down_to_a_limit(block, key) if key in _VERDICT_OF else ():
                cells[row] = above_limit % digits[row]
            return cells

        return make

    def _rounded_down_to_a_limit(self, rows: Rows, key: str) -> list[int]:
        """A utilisation that would be rounded down to the limit that it exceeds is shown as `> 100.0%`."""
        utilisation = rows.column(key)
        verdicts = rows.columns.get(_VERDICT_OF[key], np.array("fail"))
        limit = np.where(verdicts == "marginal", self.verification.study.marginal_at, 1)
        return np.flatnonzero(
            (verdicts != "pass") & (utilisation > limit) & (utilisation.round(3) <= limit)
        ).tolist()

    def _figure(self, number_format: str) -> str:
        """The XML of a number's cell, with %s for the number."""
        style = self.style(num_format=number_format, align="right", indent=1)
        return f'<c s="{_number_of(style)}"><v>%s</v></c>'

    def _verdict_look(self, verdict: str | None) -> dict[str, Any]:
        if verdict is None:
            return {}
        return {"bold": True, "font_color": figures.VERDICT_COLOURS[verdict], "bg_color": _TINTS[verdict]}


def _number_of(style: Any) -> int:
    """The style's index in the workbook. Asking for it also enters the style there."""
    return style._get_xf_index()


def _text_cell(text: str, style: int) -> str:
    content = escape(
        _NEEDS_A_CODE.sub(lambda found: f"_x{ord(found[0]):04X}_", text[:LONGEST_TEXT]), quote=False
    )
    spacing = ' xml:space="preserve"' if text != text.strip() else ""
    return f'<c s="{style}" t="inlineStr"><is><t{spacing}>{content}</t></is></c>'
