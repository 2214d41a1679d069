"""Streaming the XML parts of a zipped workbook in bounded time and memory."""

from collections.abc import Collection, Iterator
from functools import lru_cache
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element, XMLPullParser
from zipfile import ZipFile

from sccverify.files import limits
from sccverify.files.refusal import Tally, past_limit, refusal, refuse_over

_LONGEST_CELL_BYTES = 250_000
_PARSED_AT_ONCE_BYTES = 4096  # so few elements are alive that the garbage collector stays idle
_END_OF_A_FILLED_ROW = b"</c></row>"
_MOST_TAGS_IN_A_ROW = 200_000


class ZippedXml:
    def __init__(self, archive: ZipFile, path: Path) -> None:
        members = archive.infolist()
        refuse_over(path, len(members), limits.MOST_ARCHIVE_MEMBERS, "parts")
        # zipfile never unpacks more than a member declares.
        if sum(member.file_size for member in members) > limits.LARGEST_UNPACKED_BYTES:
            raise past_limit(path, limits.LARGEST_UNPACKED_BYTES, "bytes when unpacked")
        self.path = path
        self._archive = archive
        self._members = {member.filename.replace("\\", "/").lower(): member for member in members}
        self._tally = Tally(path)

    def __contains__(self, part: str) -> bool:
        return part.lower() in self._members

    def elements(self, part: str, names: Collection[str]) -> Iterator[tuple[Element, list[Element]]]:
        """Each outermost element with one of these names, whole, with its ancestors. The rest is dropped."""
        self._screen(part)
        ancestors: list[Element] = []
        wanted, tags_inside = None, 0
        for event, element in self._events(part):
            if wanted is not None and element is not wanted:
                if (tags_inside := tags_inside + 1) > _MOST_TAGS_IN_A_ROW:
                    raise past_limit(self.path, _MOST_TAGS_IN_A_ROW, "XML tags in one row")
            elif event == "end":
                if wanted is None:
                    ancestors.pop()
                else:
                    yield element, ancestors
                wanted = None
                if ancestors:
                    del ancestors[-1][:]
            elif local_name(element.tag) in names:
                wanted, tags_inside = element, 0
            elif len(ancestors) < limits.DEEPEST_NESTING:
                ancestors.append(element)
            else:
                raise past_limit(self.path, limits.DEEPEST_NESTING, "levels of nesting")

    def _events(self, part: str) -> Iterator[Any]:
        parser: XMLPullParser[Element] = XMLPullParser(("start", "end"))
        for chunk in self._chunks(part, _PARSED_AT_ONCE_BYTES):
            parser.feed(chunk)
            yield from parser.read_events()
        parser.close()
        yield from parser.read_events()

    def _screen(self, part: str) -> None:
        """Refuse entities and oversized parts on the bytes, a hundred times faster than by parsing them."""
        overlap = b""
        for chunk in self._chunks(part, _LONGEST_CELL_BYTES):
            # A zero byte means UTF-16, in which a DOCTYPE could hide.
            if b"<!DOCTYPE" in overlap + chunk or b"\x00" in chunk:
                message = "It holds a DOCTYPE or XML that no spreadsheet program writes. Save it afresh."
                raise refusal(self.path, message)
            if b"<" not in chunk and len(chunk) == _LONGEST_CELL_BYTES:
                raise past_limit(self.path, _LONGEST_CELL_BYTES, "bytes in one cell")
            overlap = chunk[-10:]
            # Several sheets may name the same part, so bytes are counted again as they are read.
            self._tally.add(len(chunk), limits.LARGEST_UNPACKED_BYTES, "bytes when unpacked")
            self._tally.add(chunk.count(b"<"), limits.MOST_XML_TAGS, "XML tags (formatted empty cells count)")
            self._tally.add(chunk.count(_END_OF_A_FILLED_ROW), limits.MOST_ROWS, "rows")

    def _chunks(self, part: str, size: int) -> Iterator[bytes]:
        with self._archive.open(self._members[part.lower()]) as stream:
            while chunk := stream.read(size):
                yield chunk


@lru_cache(maxsize=1000)
def local_name(qualified: str) -> str:
    """An XML name without its namespace, which differs between strict and usual xlsx."""
    return qualified.rpartition("}")[2]


def attributes(element: Element) -> dict[str, str]:
    return {local_name(name): value for name, value in element.items()}
