"""CSV as spreadsheet programs and people write it, with any of the usual separators."""

import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice, pairwise
from pathlib import Path

from sccverify.files import limits
from sccverify.files.refusal import past_limit, refusal
from sccverify.files.sheets.sheet import Allowance, Sheet
from sccverify.files.text import refuse_too_many_values
from sccverify.messages import Message

_SEPARATORS = ",;\t|"
_SEPARATOR_HINT = re.compile(r'"?sep=([^\n"])"?[,;\t]*\n', re.IGNORECASE)
_SAMPLE_CHARACTERS = 20_000
_SAMPLE_ROWS = 60
# A spreadsheet program would run such a text. An apostrophe before it says that it is text.
_FORMULA_START = re.compile(r"'*[=+\-@\t\r]")
_TEXT_FORMULA = re.compile(r'="([^"]*)"')
_WHOLE_NUMBER = re.compile(r"-?\d+")


def read_csv(text: str, path: Path, is_header: Callable[[str], bool]) -> Sheet:
    """The separator is the one that brings out the most headers."""
    hint = _SEPARATOR_HINT.match(text)
    text = text[hint.end() :] if hint else text
    separator = hint[1] if hint else _separator(text[:_SAMPLE_CHARACTERS], is_header)
    refuse_too_many_values(text, separator, path)
    if text.count("\n") > limits.MOST_VALUES:
        raise past_limit(path, limits.MOST_ROWS, "rows")
    sheet = Sheet(path.stem, Allowance(path), separator)
    widths: dict[int, int] = {}
    for line, cells in _rows(text, separator, path):
        number = line + bool(hint)
        sheet.add_row(number, enumerate(map(_plain, cells)))
        if number in sheet.rows:
            widths[number] = len(cells)
    if separator == ",":
        _refuse_split_decimals(sheet, widths, path, is_header)
    return sheet


def csv_bytes(rows: Iterable[Sequence[object]]) -> bytes:
    """A CSV file in UTF-8, with the byte-order mark that Excel needs. No text can run as a formula."""
    text = io.StringIO()
    csv.writer(text).writerows([guarded(value) for value in row] for row in rows)
    return text.getvalue().encode("utf-8-sig")


def guarded(value: object) -> object:
    return f"'{value}" if isinstance(value, str) and _FORMULA_START.match(value) else value


def _plain(cell: str) -> str:
    if cell[:1] == "'" and _FORMULA_START.match(cell):
        return cell[1:]
    if cell[:1] == "=" and (formula := _TEXT_FORMULA.fullmatch(cell)):
        return formula[1]
    return cell


def _separator(sample: str, is_header: Callable[[str], bool]) -> str:
    def merit(separator: str) -> tuple[int, int]:
        rows = islice(
            csv.reader(io.StringIO(sample), delimiter=separator, skipinitialspace=True), _SAMPLE_ROWS
        )
        cells = [cell for row in rows for cell in row]
        return sum(map(is_header, cells)), len(cells)

    return max(_SEPARATORS, key=merit)


def _rows(text: str, separator: str, path: Path) -> Iterator[tuple[int, list[str]]]:
    """Each row with the line that it starts on."""
    lines = io.StringIO(text)
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    line = 1
    start = width = 0
    try:
        for cells in reader:
            width = max(width, len(cells))
            if reader.line_num > line and _swallows_rows(text[start : lines.tell()], cells, separator, width):
                raise csv.Error
            yield line, cells
            line, start = reader.line_num + 1, lines.tell()
    except csv.Error:
        message = 'A quote (") opens a cell here and takes in the rows below it. Close it, or remove it.'
        raise refusal(path, message, line) from None


def _swallows_rows(source: str, cells: list[str], separator: str, width: int) -> bool:
    """Whether a row of several lines comes from a stray quote, and not from a cell with a line break."""
    try:
        list(csv.reader(io.StringIO(source), delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        return True
    later_lines = (line for cell in cells for line in cell.split("\n")[1:])
    tight_separator = re.compile(f"{re.escape(separator)}(?! )")  # prose has a space after its commas
    return any(len(tight_separator.findall(line)) >= max(2, width - 1) for line in later_lines)


def _refuse_split_decimals(
    sheet: Sheet, widths: dict[int, int], path: Path, is_header: Callable[[str], bool]
) -> None:
    """An unquoted 31,5 shifts the rest of its row, which passes unnoticed if the last cell was empty."""
    headers = {
        number: sum(is_header(str(cell)) for cell in row.values())
        for number, row in islice(sheet.rows.items(), _SAMPLE_ROWS)
    }
    header = max(headers, key=headers.__getitem__, default=0)
    below = {number: width for number, width in widths.items() if number > header}
    if len(below) > 1 and all(
        width == widths[header] + 1 and width - 1 not in sheet.rows[number] for number, width in below.items()
    ):
        return  # every row merely ends in a comma
    for number, width in below.items():
        if width > widths[header] and (pair := _split_number(sheet, number)):
            message = (
                f"This row has more cells than the header. If {pair} is one number, "
                "write it with a decimal point, or save the file with semicolons."
            )
            raise refusal(path, message, number)
    # Where the rows stop short of the header's end, a split number only makes its row the longest.
    counts = Counter(below.values())
    longest = max(below, key=below.__getitem__, default=0)
    if len(below) > 2 and counts[below[longest] - 1] == len(below) - 1 and _split_number(sheet, longest):
        sheet.warnings.append(
            Message(
                "Line {line} of {file} has one cell more than the others. Did a decimal comma split one?",
                line=longest,
                file=path.name,
            )
        )


def _split_number(sheet: Sheet, number: int) -> str:
    for (column, whole), (next_column, decimals) in pairwise(sheet.rows[number].items()):
        if next_column == column + 1 and _WHOLE_NUMBER.fullmatch(str(whole)) and str(decimals)[0].isdigit():
            return f"{whole},{decimals}"
    return ""
