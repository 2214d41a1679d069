"""The rows of a sheet that are no data: a header of one, two or three rows, and totals and signatures."""

import re
from collections.abc import Callable, Iterator, Mapping
from itertools import islice, pairwise, takewhile
from typing import NamedTuple

from sccverify.files.header_units import remarks_in
from sccverify.files.sheets.cells import Cell, Dated, Struck, text_of
from sccverify.files.sheets.sheet import Row, Sheet
from sccverify.files.units import is_unit, key_of

ROWS_SEARCHED_FOR_HEADER = 50
_MOST_HEADER_ROWS = 3
_FEWEST_COLUMNS_NUMBERED = 4
_NUMBER_START = re.compile(r"[+-]?\d")
_YEAR = re.compile(r"(19|20)\d\d([/-]\d\d(\d\d)?)?")
_FIGURE = re.compile(r"[+-]?\d[\d.,/ ]*(?:[kM]?[AV]{1,2}|m?s)?")
_PIECE = re.compile(r"[^\s;|,\"]+")
_TOTAL = re.compile(r"(sub_?|grand_)?total(s|_general|_\w+)?|sum|suma")
_PIECES = re.compile(r"\s*(buc(ăți|ăţi|ati)?|aparate|pcs|pieces|items|units)\.?$", re.IGNORECASE)
_SIGNATURE = re.compile(
    r"(intocmit|elaborat|verificat|aprobat|avizat|vizat|semnatura|sef|director|data"
    r"|prepared|compiled|checked|approved|signed|signature|date)(_\w+)?"
)


class Header(NamedTuple):
    rows: tuple[int, ...]
    texts: dict[int, str]  # by column; the words of several rows are joined
    fields_named: int


def find_header(sheet: Sheet, knows: Callable[[str], bool]) -> Header:
    """The row, or the rows together, that name the most fields. Fewer rows win a tie."""
    return max(
        possible_headers(sheet, knows),
        key=lambda header: (header.fields_named, -len(header.rows)),
        default=Header((0,), {}, 0),
    )


def possible_headers(sheet: Sheet, knows: Callable[[str], bool]) -> Iterator[Header]:
    def header(rows: tuple[int, ...], texts: dict[int, str]) -> Header:
        return Header(rows, texts, sum(map(knows, set(texts.values()))))

    for first, row in islice(sheet.rows.items(), ROWS_SEARCHED_FOR_HEADER):
        texts, above = _texts(row), _texts(sheet.rows.get(first - 1, {}))
        units_above = {column: _units_of_group(above.get(column, "")) for column in texts}
        yield header((first,), {column: text + units_above[column] for column, text in texts.items()})
        block = range(first, first + _MOST_HEADER_ROWS)
        rows = tuple(takewhile(lambda number: holds_words(sheet.rows.get(number, {})), block))
        for count in range(2, len(rows) + 1):
            texts = _joined(texts, _texts(sheet.rows[rows[count - 1]]), knows)
            yield header(rows[:count], texts)


def holds_words(row: Row) -> bool:
    """Whether it could be part of a header: it holds no figures but years."""
    texts = [text_of(cell) for cell in row.values()]
    return bool(texts) and not any(_FIGURE.fullmatch(text) and not _YEAR.fullmatch(text) for text in texts)


def is_number(cell: Cell) -> bool:
    return not isinstance(cell, Dated) and _NUMBER_START.match(text_of(cell)) is not None


def reads_as_data(row: Row, columns: Mapping[str, int]) -> bool:
    """Whether a person would take it for a row of the table, however its cells were run together.

    `columns` gives the column of each word that the table's rows hold, such as a kind or a bus.
    """
    pieces = _PIECE.findall(" ".join(dict.fromkeys(map(text_of, row.values()))))
    echoes = len({columns[piece] for piece in pieces if piece in columns})
    figures = sum(_FIGURE.fullmatch(piece) is not None and not _YEAR.fullmatch(piece) for piece in pieces)
    units = sum(is_unit(piece) for before, piece in pairwise(pieces) if _FIGURE.fullmatch(before))
    signs = echoes + figures - units / 2  # headings, too, name a voltage or a current
    return signs >= 6 or (signs >= (3 if echoes else 4) and 2 * signs >= len(pieces) - units)


def numbers_the_columns(row: Row) -> bool:
    """The row 1, 2, 3, … that printed forms have under their header."""
    texts = [text_of(cell) for cell in row.values()]
    counted = ([str(number) for number in range(start, start + len(texts))] for start in (0, 1))
    return len(texts) >= _FEWEST_COLUMNS_NUMBERED and texts in counted


def totals_and_signatures(rows: dict[int, Row]) -> set[int]:
    """Rows that start with such a word, and the names under the signatures. An item may be called Total."""
    labels = {number: key_of(text_of(next(iter(row.values())))) for number, row in rows.items()}
    width = max(map(len, rows.values()), default=0)
    found = {
        number
        for number, label in labels.items()
        if _TOTAL.fullmatch(label) and _is_total(rows[number], width)
    }
    trailing = list(takewhile(lambda number: _holds_no_figures(rows[number]), reversed(rows)))
    signatures = [number for number in trailing if _SIGNATURE.fullmatch(labels[number])]
    if signatures:
        # A row that repeats a bus or a kind of the table is an item, wherever it stands.
        first = min(signatures)
        data = {entry for number, row in rows.items() if number < first for entry in row.items()}
        found.update(
            number for number in trailing if number >= first and data.isdisjoint(rows[number].items())
        )
    return found


def _is_total(row: Row, width: int) -> bool:
    """Whether only figures follow the row's first word, and fewer than a row of the table has."""
    label = next(iter(row.values()))
    sums = [text_of(cell) for cell in row.values() if cell != label]
    sums = [figure for text in sums if (figure := _PIECES.sub("", text))]
    return all(map(_FIGURE.fullmatch, sums)) and 2 * len(sums) <= width


def _holds_no_figures(row: Row) -> bool:
    texts = (text_of(cell) for cell in row.values() if not isinstance(cell, Dated | Struck))
    return not any(_FIGURE.fullmatch(text) and len(re.findall(r"\d+", text)) < 3 for text in texts)


def _texts(row: Row) -> dict[int, str]:
    return {column: text_of(cell) for column, cell in row.items()}


def _units_of_group(heading: str) -> str:
    return "".join(f" [{remark}]" for remark in remarks_in(heading) if is_unit(remark))


def _joined(upper: dict[int, str], lower: dict[int, str], knows: Callable[[str], bool]) -> dict[int, str]:
    texts, heading = {}, ""
    for column in sorted(upper.keys() | lower.keys()):
        # CSV keeps a merged heading in the first of its columns only.
        heading = upper.get(column, heading if column - 1 in lower else "")
        words = lower.get(column, "")
        unit = words.strip("[]() ")
        if not unit.strip("-") or words == heading or heading.endswith(f" {words}"):
            texts[column] = heading
        elif is_unit(unit) and heading:
            texts[column] = f"{heading} [{unit}]"
        elif knows(whole := f"{heading} {words}".strip()) or not knows(words):
            texts[column] = whole
        else:
            texts[column] = words + _units_of_group(heading)
    return {column: text for column, text in texts.items() if text}
