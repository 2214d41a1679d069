"""The objects of one RDF/XML file. A document type is refused, so no entity is ever resolved."""

import codecs
import re
import sys
from collections.abc import Callable, Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple
from xml.parsers import expat

from sccverify.files import limits
from sccverify.files.refusal import past_limit, refusal
from sccverify.files.text import decode
from sccverify.problems import InputError

_RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
_CIM_NAMESPACES = (
    "http://iec.ch/TC57/",
    "https://iec.ch/TC57/",
    "http://cim.ucaiug.io/",
    "https://cim.ucaiug.io/",
)
_OTHER_ENCODING = re.compile(rb"""<\?xml[^>]*encoding=["'](?!utf)""", re.IGNORECASE)
_LONGEST_ELEMENT = 1_000_000
_LONGEST_VALUE_KEPT = 300
_OBJECT, _PROPERTY = 2, 3  # their depths in the document


class Description(NamedTuple):
    """What one file says about one object."""

    kind: str
    key: str
    values: dict[str, str]
    line: int
    namespace: str


def read_descriptions(name: str, content: bytes, take: Callable[[Description], None]) -> Sequence[str]:
    """Hand each description to `take`. Returns what was guessed about the file."""
    path = Path(name)
    text: str | bytes
    warnings: Sequence[str] = ()
    encoding = None
    if _OTHER_ENCODING.match(content):
        text = content
    elif _is_utf8(content):
        # Left as bytes: decoded whole, a large file could take four times its size.
        text, encoding = content.removeprefix(codecs.BOM_UTF8), "utf-8"
    else:
        text, warnings = decode(content, path)
    try:
        _Reader(path, take, encoding).read(text.lstrip())
    except expat.ExpatError as error:
        message = f"This is not valid XML: {expat.ErrorString(error.code)}. Export the model again."
        raise refusal(path, message, error.lineno) from None
    except InputError:
        raise
    except (LookupError, ValueError):
        raise refusal(path, "Its encoding is not known. Export the model as UTF-8.", 1) from None
    return warnings


def _is_utf8(content: bytes) -> bool:
    pieces = (content[start : start + _LONGEST_ELEMENT] for start in range(0, len(content), _LONGEST_ELEMENT))
    try:
        return not any("\x00" in piece or "\x1a" in piece for piece in codecs.iterdecode(pieces, "utf-8"))
    except UnicodeDecodeError:
        return False


class _Reader:
    def __init__(self, path: Path, take: Callable[[Description], None], encoding: str | None) -> None:
        self._path = path
        self._take = take
        self._elements = 0
        self._depth = 0
        self._object: Description | None = None
        self._text: list[str] = []
        self._reference: str | None = None
        self._parser = expat.ParserCreate(encoding, namespace_separator=" ")
        self._parser.buffer_text = True
        self._parser.StartDoctypeDeclHandler = self._refuse_document_type
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._parser.CharacterDataHandler = self._text.append

    def read(self, text: str | bytes) -> None:
        """Parse in pieces, so that an oversized tag or text is refused before it fills the memory."""
        for start in range(0, len(text) or 1, _LONGEST_ELEMENT):
            elements_before, end = self._elements, start + _LONGEST_ELEMENT
            self._parser.Parse(text[start:end], end >= len(text))
            if self._elements == elements_before and end < len(text):
                raise past_limit(self._path, _LONGEST_ELEMENT, "characters in one element")

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self._elements += 1
        self._depth += 1
        self._text.clear()
        if self._depth == _PROPERTY:
            self._reference = attributes.get(f"{_RDF} resource")
        elif self._depth == _OBJECT:
            namespace, _, kind = tag.rpartition(" ")
            key = _key(attributes.get(f"{_RDF} ID") or attributes.get(f"{_RDF} about") or "")
            is_read = key and (namespace.startswith(_CIM_NAMESPACES) or namespace == _RDF)
            line = self._parser.CurrentLineNumber
            self._object = Description(sys.intern(kind), key, {}, line, namespace) if is_read else None
        elif self._depth > limits.DEEPEST_NESTING:
            raise past_limit(self._path, limits.DEEPEST_NESTING, "levels of nesting")

    def _end(self, tag: str) -> None:
        if self._object and self._depth == _PROPERTY and (field := _field(tag)):
            value = "".join(self._text).strip() if self._reference is None else _key(self._reference)
            self._object.values[field] = value[:_LONGEST_VALUE_KEPT]
            if len(self._object.values) > limits.MOST_COLUMNS:
                raise past_limit(self._path, limits.MOST_COLUMNS, "properties of one object")
        elif self._object and self._depth == _OBJECT:
            self._take(self._object)
        self._depth -= 1

    def _refuse_document_type(self, *_: object) -> None:
        message = "It has a DOCTYPE, which CGMES does not use. Entities are never resolved: remove it."
        raise refusal(self._path, message, self._parser.CurrentLineNumber)


@lru_cache(maxsize=4096)
def _field(tag: str) -> str:
    """`r` for cim:ACLineSegment.r; empty for a vendor's extension, whose names may clash with CIM's."""
    return tag.rpartition(".")[2] if tag.startswith(_CIM_NAMESPACES) else ""


def _key(reference: str) -> str:
    """The same for `_1a`, `#_1a` and `urn:uuid:1a`."""
    return sys.intern(reference.rpartition("#")[2].strip().removeprefix("urn:uuid:").removeprefix("_"))
