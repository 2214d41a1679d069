"""Reading JSON without retyping: a number stays the text that was typed, so a name 1.10 is not 1.1."""

import json
import re
from bisect import bisect_left
from collections.abc import Iterator
from functools import cached_property
from itertools import chain
from pathlib import Path
from sys import intern
from typing import Any

from sccverify.files import limits
from sccverify.files.refusal import past_limit, refusal
from sccverify.files.text import decode, read_bytes, refuse_too_many_values
from sccverify.files.tree import Steps, Tree, repeated_key
from sccverify.problems import Problem

_BETWEEN_TOKENS = re.compile(r"[\s,:]*")
_SURROGATE_ESCAPE = re.compile(r"\\u[dD][89a-fA-F]")
_NESTED = frozenset((dict, list))
# Equal figures share one text, which keeps a large study near the processor.
_AS_TYPED: dict[str, Any] = {"strict": False} | dict.fromkeys(
    ("parse_float", "parse_int", "parse_constant"), intern
)


def read_json(path: Path) -> Tree:
    """Raises InputError if it is not JSON. Keys given twice are in `problems`."""
    text, warnings = decode(read_bytes(path), path)
    refuse_too_many_values(text, ",\n", path)
    if max(text.count("{"), text.count("[")) > limits.MOST_ROWS:
        raise past_limit(path, limits.MOST_ROWS, "rows")
    data, with_repeats = _parse(text, path)
    lines = _Lines(text)
    problems: list[Problem] = []
    _refuse_past_limits(data, path)
    for steps, container in _containers(data, ()) if with_repeats else ():
        if id(container) in with_repeats and len(problems) < limits.MOST_PROBLEMS:
            problems += [repeated_key(path.name, *repeat) for repeat in lines.repeats(steps)]
    if _SURROGATE_ESCAPE.search(text):
        _refuse_half_characters(data, path)
    return Tree(data, path.name, lines.line_of, problems, warnings)


def _parse(text: str, path: Path) -> tuple[Any, dict[int, object]]:
    """The data, and by their ids the objects in which a key was repeated. The first value is kept."""
    with_repeats: dict[int, object] = {}

    def mapping_of(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(pairs) > limits.MOST_COLUMNS:
            raise past_limit(path, limits.MOST_COLUMNS, "keys in one mapping")
        mapping = dict(pairs)
        if len(mapping) < len(pairs):
            mapping.update(reversed(pairs))
            with_repeats[id(mapping)] = mapping
        return mapping

    try:
        return json.loads(text, object_pairs_hook=mapping_of, **_AS_TYPED), with_repeats
    except json.JSONDecodeError as error:
        message = (
            f"This is not valid JSON: {error.msg.removesuffix(' at')} at column {error.colno}. "
            "JSON has double quotes, decimal points, no comments, and no comma before } or ]."
        )
        raise refusal(path, message, error.lineno) from None
    except RecursionError:
        raise past_limit(path, limits.DEEPEST_NESTING, "levels of nesting") from None


def _refuse_past_limits(data: Any, path: Path) -> None:
    level = [data]
    for _ in range(limits.DEEPEST_NESTING + 1):
        if not (nested := [value for value in level if type(value) in _NESTED]):
            return
        if max(map(len, nested)) > limits.MOST_ROWS:
            raise past_limit(path, limits.MOST_ROWS, "rows")
        level = list(chain.from_iterable(one.values() if type(one) is dict else one for one in nested))
    raise past_limit(path, limits.DEEPEST_NESTING, "levels of nesting")


def _containers(value: Any, steps: tuple[str | int, ...]) -> Iterator[tuple[Steps, object]]:
    """Every object and list."""
    if type(value) in _NESTED:
        yield steps, value
        for step, part in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _containers(part, (*steps, step))


def _refuse_half_characters(data: Any, path: Path) -> None:
    try:
        json.dumps(data, ensure_ascii=False).encode()
    except UnicodeEncodeError as error:
        escape = f"\\u{ord(error.object[error.start]):x}"
        raise refusal(path, f"The escape {escape} is half of a character. Remove it.") from None


class _Lines:
    """Finds lines in valid JSON. Only the containers on the way to an error are ever scanned."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._decoder = json.JSONDecoder(**_AS_TYPED)
        self._scanned: dict[int, dict[str | int, tuple[int, int]]] = {}

    def line_of(self, steps: Steps) -> int:
        return self._line_at(self._find(steps)[0])

    def repeats(self, steps: Steps) -> Iterator[tuple[str, int, int]]:
        """Each repeated key of an object, with its line and the line of its first use."""
        start = self._find(steps)[1]
        for key, offset, _ in self._scan(start):
            first_offset = self._parts(start)[key][0]
            if offset != first_offset:
                yield str(key), self._line_at(offset), self._line_at(first_offset)

    def _find(self, steps: Steps) -> tuple[int, int]:
        found = (self._skip(0),) * 2
        for step in steps:
            if step not in (parts := self._parts(found[1])):
                break
            found = parts[step]
        return found

    def _parts(self, start: int) -> dict[str | int, tuple[int, int]]:
        if start not in self._scanned:
            last_first = reversed(list(self._scan(start)))
            self._scanned[start] = {step: (key_at, value_at) for step, key_at, value_at in last_first}
        return self._scanned[start]

    def _scan(self, start: int) -> Iterator[tuple[str | int, int, int]]:
        """For each part of the container at `start`: its step, and the offsets of its key and its value."""
        if self._text[start] not in "{[":
            return
        offset, position = self._skip(start + 1), 0
        while self._text[offset] not in "}]":
            step, value_offset = self._read(offset) if self._text[start] == "{" else (position, offset)
            yield step, offset, value_offset
            offset, position = self._read(value_offset)[1], position + 1

    def _read(self, offset: int) -> tuple[Any, int]:
        value, end = self._decoder.raw_decode(self._text, offset)
        return value, self._skip(end)

    def _skip(self, offset: int) -> int:
        gap = _BETWEEN_TOKENS.match(self._text, offset)
        return gap.end() if gap else offset

    def _line_at(self, offset: int) -> int:
        return bisect_left(self._line_ends, offset) + 1

    @cached_property
    def _line_ends(self) -> list[int]:
        return [end.start() for end in re.finditer("\n", self._text)]
