"""Bytes and text from a user's file, in whichever encoding it was saved."""

import codecs
import re
import stat
from pathlib import Path

from sccverify.files import limits
from sccverify.files.refusal import refusal, refuse_over
from sccverify.messages import Message
from sccverify.problems import InputError, did_you_mean

# UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_END_OF_FILE_PADDING = "\x00\x1a"
_UTF8_PAIR = re.compile(rb"[\xc2-\xc5\xc8\xd0\xd1][\x80-\xbf]")
_SAVE_AS_UTF8 = "Save it as UTF-8."
_VOWEL = "[aeiouyáéíóúý]"
# Where each language's letters beyond ASCII may stand, in lower case. The first wins a tie.
_SPELLINGS = (
    ("cp1250", "[âîţş]|ă(?![oe])"),  # Romanian
    ("cp1252", "[äöüß]"),  # German
    ("cp1252", "[éâêîôûçëïœ]|[àù]\\b|(?<=[a-z])è(?=[^aeiouk\\W]{1,2}es?\\b|s\\b)"),  # French
    ("cp1252", "[àèéìòù]\\b"),  # Italian
    ("cp1252", f"[áéíóúü¿¡]|(?<={_VOWEL})ñ(?={_VOWEL})|(?<=[\\dn.])[ºª]"),  # Spanish
    ("cp1252", "[áéíóúâêôçà]|ã(?=[oe]|\\b)|õ(?=e)|(?<=[\\dn.])[ºª]"),  # Portuguese
    ("cp1252", f"[åäöé]|(?<!{_VOWEL})[æø](?![aeiouáéíý])"),  # Nordic
    ("cp1250", "[áčďéěíňóřšťúůýžäľôŕ]"),  # Czech, Slovak
    ("cp1250", "[ąćęłńóśźż]"),  # Polish
    ("cp1250", "[áéíóöőúüű]"),  # Hungarian
    ("cp1250", "[čćđšž]"),  # Croatian, Slovene
    ("cp1251", "(?<![a-z])[а-яёіїєґўјљњћђџ№]{2,}(?![a-z])|(?<![a-z])[а-я№](?![a-z])"),  # Cyrillic
)
_SIGNS = "[°±µ·×§€–—‘’“”„«»…\xa0]|(?<=m)[²³]"
_ONLY_ACCENTED = re.compile(r"\b[à-ž]{2,}\b")  # what a Cyrillic word looks like in a Latin code page
_WORD_BEYOND_ASCII = re.compile(rb"[\w.]{0,20}[\x80-\xff][\w\x80-\xff]{0,40}")
_FIRST_BEYOND_ASCII = re.compile(rb"[\x80-\xff]")
_SAMPLE_BYTES = 200_000


def read_bytes(path: Path, most_bytes: int = limits.LARGEST_FILE_BYTES) -> bytes:
    try:
        status = path.stat()
        if stat.S_ISDIR(status.st_mode):
            raise InputError(f"{path} is a folder, but a file is needed here.")
        refuse_over(path, status.st_size, most_bytes, "bytes")
        with path.open("rb") as file:
            # A pipe or a device reports no size.
            content = file.read((status.st_size or most_bytes) + 1)
    except FileNotFoundError:
        neighbours = (file.name for file in path.parent.glob("*"))
        raise InputError(f"{path} does not exist.{did_you_mean(path.name, neighbours)}") from None
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror or error}.") from None
    refuse_over(path, len(content), most_bytes, "bytes")
    return content


def read_text(path: Path) -> str:
    return decode(read_bytes(path), path)[0]


def decode(content: bytes, path: Path) -> tuple[str, list[Message]]:
    """The text, with line feeds alone and no byte-order mark, and a warning if its accents are a guess."""
    marked = _marked_encoding(content)
    encoding, is_certain = (marked, True) if marked else _unmarked_encoding(content, path)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise refusal(path, f"This line is not valid {encoding} text. {_SAVE_AS_UTF8}", line) from None
    text = text.lstrip("\ufeff").rstrip(_END_OF_FILE_PADDING)
    if "\x00" in text:
        message = "This line holds a zero byte, which text never does. Remove it, or check the file's type."
        raise refusal(path, message, text.count("\n", 0, text.index("\x00")) + 1)
    warning = Message(
        "{file} does not state its encoding and is read as {encoding}. Check the accents in its names.",
        file=path.name,
        encoding=encoding.replace("cp", "Windows-"),
    )
    # One at a time, so that no more than two copies of a large text exist at once.
    for typed, meant in (("\r\n", "\n"), ("\r", "\n"), ("\N{NO-BREAK SPACE}", " ")):
        if typed[0] in text:
            text = text.replace(typed, meant)
    return text, [] if is_certain else [warning]


def refuse_too_many_values(text: str, separators: str, path: Path) -> None:
    """Count separators, which takes no time, so that a parser never meets an oversized text."""
    refuse_over(path, max(map(text.count, separators)), limits.MOST_VALUES, "values")


def _marked_encoding(content: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if content.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero byte that every ASCII character has.
    head = content[:400]
    zeros_first, zeros_second = head[0::2].count(0), head[1::2].count(0)
    if abs(zeros_first - zeros_second) > len(head) / 8:
        return "utf-16-be" if zeros_first > zeros_second else "utf-16-le"
    return None


def _unmarked_encoding(content: bytes, path: Path) -> tuple[str, bool]:
    try:
        content.decode("utf-8")
    except UnicodeDecodeError as error:
        if _is_partly_utf8(content):
            line = content.count(b"\n", 0, error.start) + 1
            message = "This line is in another encoding than the rest, which is UTF-8. Retype its accents."
            raise refusal(path, message, line) from None
        return _likeliest_code_page(content)
    return "utf-8", True


def _is_partly_utf8(content: bytes) -> bool:
    sample = content[:1_000_000]
    beyond_ascii = len(sample) - len(sample.decode("ascii", "ignore"))
    return 2 * len(_UTF8_PAIR.findall(sample)) > beyond_ascii / 2


def _likeliest_code_page(content: bytes) -> tuple[str, bool]:
    """Windows-1250, -1251 or -1252, and whether it explains every letter while no other reading does.

    Statistical detectors need prose, and a study has only a few names. So each reading is judged by how many
    of its letters one language can account for. Digits and field names are the same in all three.
    """
    first = _FIRST_BEYOND_ASCII.search(content)
    start = max(0, first.start() - 20) if first else 0
    words = b" ".join(_WORD_BEYOND_ASCII.findall(content[start : start + _SAMPLE_BYTES]))
    strays = [(_stray_letters(words, page, spelling), page) for page, spelling in _SPELLINGS]
    fewest = min(count for count, _ in strays)
    best = [page for count, page in strays if count == fewest]
    return best[0], fewest == 0 and len({words.decode(page, "replace") for page in best}) == 1


def _stray_letters(words: bytes, code_page: str, spelling: str) -> int:
    text = words.decode(code_page, "replace").lower()
    left = re.sub(f"{spelling}|{_SIGNS}", "", text)
    return sum(not letter.isascii() for letter in left) + len(_ONLY_ACCENTED.findall(text))
