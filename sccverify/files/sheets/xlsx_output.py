"""Writing plain tables as an xlsx workbook that is pleasant to fill in."""

import io
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from typing import Any, NamedTuple

from sccverify.files.sheets.sheet import column_letters
from sccverify.problems import OutputError

# The file format wants a date; a fixed one keeps equal data equal byte for byte.
CREATED = datetime(2000, 1, 1)
LONGEST_TEXT = 32_767
_LONGEST_HINT = 255
_LONGEST_HINT_TITLE = 32
_LONGEST_LIST = 255
_LISTS_SHEET = "_choices"  # hidden, and set aside by the readers
_LAST_ROW = 1_048_575
_ROWS_MEASURED = 200
_NARROWEST, _WIDEST = 9, 70


class Entry(NamedTuple):
    """How the cells of a field are filled in."""

    is_text: bool = False  # formatted as text, so that 007 and 1-2 stay as they are typed
    hint: str = ""
    choices: Sequence[str] = ()


class Grid(NamedTuple):
    """A sheet. `entries` go by header; with `entries_by_row`, by the first cell and for the second."""

    name: str
    header: Sequence[str]
    rows: Sequence[Sequence[Any]]
    entries: Mapping[str, Entry] = {}
    entries_by_row: bool = False


class _Exact(float):
    """XlsxWriter formats a number to sixteen digits, but a float may need seventeen."""

    def __format__(self, _: str) -> str:
        return repr(float(self)).upper()


def xlsx_bytes(grids: Sequence[Grid]) -> bytes:
    import xlsxwriter

    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True, "nan_inf_to_errors": True}) as workbook:
        workbook.set_properties({"created": CREATED})
        styles = {
            "header": workbook.add_format({"bold": True, "bg_color": "#DDE6F0", "bottom": 1}),
            "text": workbook.add_format({"num_format": "@"}),
            "value": workbook.add_format({"align": "left"}),
        }
        sheets = [workbook.add_worksheet(grid.name) for grid in grids]
        for sheet, grid in zip(sheets, _with_long_lists_on_a_sheet(workbook, grids), strict=True):
            _write_grid(sheet, grid, styles)
    return content.getvalue()


def _with_long_lists_on_a_sheet(workbook: Any, grids: Sequence[Grid]) -> Iterator[Grid]:
    """Excel takes only a short drop-down list as text. A longer one must be a range of cells."""
    column = 0
    for grid in grids:
        entries = dict(grid.entries)
        for title, entry in grid.entries.items():
            if len(",".join(entry.choices)) > _LONGEST_LIST:
                sheet = workbook.get_worksheet_by_name(_LISTS_SHEET) or workbook.add_worksheet(_LISTS_SHEET)
                sheet.hide()
                sheet.write_column(0, column, entry.choices)
                letters = column_letters(column)
                cells = f"={_LISTS_SHEET}!${letters}$1:${letters}${len(entry.choices)}"
                entries[title], column = entry._replace(choices=cells), column + 1
        yield grid._replace(entries=entries)


def _write_grid(sheet: Any, grid: Grid, styles: Mapping[str, Any]) -> None:
    sheet.freeze_panes(1, 1)
    for column, title in enumerate(grid.header):
        entry = Entry() if grid.entries_by_row else grid.entries.get(title, Entry())
        widths = (len(str(row[column] or "")) for row in (grid.header, *grid.rows[:_ROWS_MEASURED]))
        width = min(max(_NARROWEST, *widths) + 2, _WIDEST)
        sheet.set_column(column, column, width, styles["text"] if entry.is_text else None)
        _write_cell(sheet, 0, column, title, styles["header"])
        _guide(sheet, (0, column, 0, column), title, entry._replace(choices=()))
        _guide(sheet, (1, column, _LAST_ROW, column), title, entry)
    for number, row in enumerate(grid.rows, start=1):
        for column, value in enumerate(row):
            if value is not None:
                _write_cell(sheet, number, column, value, None)
        if grid.entries_by_row:
            entry = grid.entries.get(row[0], Entry())
            _write_cell(sheet, number, 1, row[1], styles["text" if entry.is_text else "value"])
            _guide(sheet, (number, 1, number, 1), row[0], entry)


def _write_cell(sheet: Any, row: int, column: int, value: Any, style: Any) -> None:
    if isinstance(value, float):
        sheet.write_number(row, column, _Exact(value), style)
    elif not isinstance(value, str):
        sheet.write(row, column, value, style)
    elif len(value) > LONGEST_TEXT:
        raise OutputError(f'A cell holds {LONGEST_TEXT:,} characters at most. Shorten "{value[:30]}…".')
    else:
        write_text(sheet, row, column, value, style)


def write_text(sheet: Any, row: int, column: int, text: str, style: Any) -> None:
    """Write a cell as plain text, never as a formula, a number or a link."""
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would take this for its own markup and copy it into the file unescaped.
        sheet.write_rich_string(row, column, text[0], text[1], text[2:], *filter(None, [style]))
    else:
        sheet.write_string(row, column, text, style)


def _guide(sheet: Any, cells: tuple[int, int, int, int], title: str, entry: Entry) -> None:
    """Show the hint when a cell is chosen, and offer the choices in a drop-down list."""
    options: dict[str, Any] = {}
    if entry.hint:
        options |= {"input_title": title[:_LONGEST_HINT_TITLE], "input_message": entry.hint[:_LONGEST_HINT]}
    if entry.choices:
        source = entry.choices if isinstance(entry.choices, str) else list(entry.choices)
        options |= {"validate": "list", "source": source, "error_type": "warning"}
    if options:
        sheet.data_validation(*cells, {"validate": "any"} | options)
