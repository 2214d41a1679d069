"""Labels, and the room that they take."""

import io
from collections.abc import Iterable
from functools import cache
from itertools import repeat
from typing import NamedTuple

from fontTools.ttLib import TTFont

from sccverify.report.fonts import font_file

# Text is measured in the first of these fonts; the others are narrower.
FONTS = "'DejaVu Sans', Arial, Helvetica, sans-serif"
FONT_SIZE = 10
LINE_HEIGHT = 13
INK = "#1c2430"
FAINT_INK = "#525c69"

_MOST_LINES = 3
_WIDTH_OF_UNKNOWN_LETTER = 1.3 * FONT_SIZE


class Line(NamedTuple):
    text: str
    bold: bool = False
    colour: str = INK


class Label(NamedTuple):
    lines: tuple[Line, ...] = ()
    width: float = 0

    @classmethod
    def of(cls, lines: Iterable[Line]) -> "Label":
        kept = tuple(line for line in lines if line.text)
        return cls(kept, max((text_width(line.text, line.bold) for line in kept), default=0))

    @property
    def height(self) -> int:
        return LINE_HEIGHT * len(self.lines)


def printable(text: str) -> str:
    """The text on one line, without the control characters that XML forbids."""
    if not text.isprintable():
        text = "".join(letter if letter.isprintable() else " " for letter in text)
    return " ".join(text.split())


def text_width(text: str, bold: bool = False) -> float:
    return sum(map(_letter_width, text, repeat(bold)))


def wrapped(text: str, width: float, *, bold: bool = False, colour: str = INK) -> list[Line]:
    """The text in lines of this width. Too long a text loses its middle: names often differ at the end."""
    lines: list[str] = []
    rest = printable(text)
    while text_width(rest, bold) > width and len(lines) < _MOST_LINES - 1:
        fitting = _letters_within(rest, width, bold)
        space = rest.rfind(" ", 1, fitting + 1)
        cut = space if space > 0 else fitting
        lines.append(rest[:cut])
        rest = rest[cut:].lstrip()
    if text_width(rest, bold) > width:
        rest = "…" + rest[-_letters_within("…" + rest[::-1], width, bold) + 1 :]
    return [Line(line, bold, colour) for line in (*lines, rest)]


def _letters_within(text: str, width: float, bold: bool) -> int:
    for count, letter in enumerate(text):
        width -= _letter_width(letter, bold)
        if width < 0:
            return count
    return len(text)


@cache
def _letter_width(letter: str, bold: bool) -> float:
    font = _font(bold)
    glyph = font.getBestCmap().get(ord(letter))
    if glyph is None:
        return _WIDTH_OF_UNKNOWN_LETTER
    return float(FONT_SIZE * font["hmtx"][glyph][0] / font["head"].unitsPerEm)


@cache
def _font(bold: bool) -> TTFont:
    return TTFont(io.BytesIO(font_file("DejaVu Sans", "normal", 700 if bold else 400).read_bytes()))
