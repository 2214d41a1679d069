"""Reading YAML without retyping: `1.10`, `007` and `NO` stay the text that was typed.

The tree is built from the parser's events, so no tag ever constructs an object.
"""

import re
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from sys import intern
from typing import Any, NamedTuple

import yaml

from sccverify.files import limits
from sccverify.files.refusal import past_limit, refusal
from sccverify.files.text import decode, read_bytes, refuse_too_many_values
from sccverify.files.tree import Steps, Tree, repeated_key
from sccverify.problems import InputError, Problem

NULL_WORDS = frozenset({"", "~", "null", "Null", "NULL"})
_MERGE_KEY = "<<"
_PLAIN_TAGS = {"!"} | {
    f"tag:yaml.org,2002:{name}" for name in (["str", "int", "float", "bool", "null", "map", "seq"])
}
_LIST_ITEM = re.compile(r"\n *(?=- )")
_DECIMALS = re.compile(r"\d+ ?[^\d\s]{0,6}")
_LINE_BREAK = re.compile("[\n\x85\u2028\u2029]")
_FIELD_AT_THE_START = re.compile(r"""( *(?:- +)?(?:\{ *)?)["']?([a-z]\w*)["']?:(?: |$)""")
_FIELD_IN_BRACES = re.compile(r", ?([a-z]+\d?_\w+|bus|type|horizon|regime|count|parallel|rx): ")
_ROW = re.compile(r"- (\{ ?\w+|name|bus|element|horizon|regime): ")
_Parser = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


def read_yaml(path: Path) -> Tree:
    """Raises InputError if it is not YAML. Faults that leave the rest readable are in `problems`."""
    text, warnings = decode(read_bytes(path), path)
    refuse_too_many_values(text, ",\n:", path)
    if max(text.count("{"), len(_LIST_ITEM.findall(text))) > limits.MOST_ROWS:
        raise past_limit(path, limits.MOST_ROWS, "rows")
    try:
        return replace(_Builder(path, text).tree(), warnings=warnings)
    except yaml.YAMLError as error:
        raise _syntax_error(error, path, text) from None


class _Anchored(NamedTuple):
    value: Any
    characters: int
    depth: int


class _Builder:
    def __init__(self, path: Path, text: str) -> None:
        self._path = path
        self._text = text
        self._next_event = _Parser(text).get_event
        self._problems: list[Problem] = []
        # The lines of each container's parts, by its id. The container is kept so that the id stays its own.
        self._lines: dict[int, tuple[Any, Any]] = {}
        self._anchors: dict[str, _Anchored] = {}
        self._aliased_characters = 0
        self._last_index = 0
        self._deepest = 0

    def tree(self) -> Tree:
        data, first_line = None, 1
        while not isinstance(event := self._next_event(), yaml.StreamEndEvent):
            if not isinstance(event, yaml.NodeEvent) or (document := self._value(event, 0)) is None:
                continue
            if data is not None:
                raise self._refusal(event, 'A second document starts here. Remove the "---" above it.')
            data, first_line = document, _line(event)
        lines = self._lines
        return Tree(
            data, self._path.name, lambda steps: _line_of(data, steps, lines, first_line), self._problems
        )

    def _value(self, event: Any, depth: int) -> Any:
        if type(event) is yaml.AliasEvent:
            return self._alias(event, depth)
        if event.tag is not None and event.tag not in _PLAIN_TAGS:
            self._report(event, 'Tags (words that start with "!") are not read. Put a text in quotes.')
        if event.anchor is not None:
            return self._anchored(event, depth)
        return self._content(event, depth)

    def _content(self, event: Any, depth: int) -> Any:
        if type(event) is yaml.ScalarEvent:
            if event.style and ":" in event.value:
                self._report_swallowed(event)
            is_null = event.value in NULL_WORDS and not event.style and not (event.tag or "").endswith("str")
            return None if is_null else event.value
        self._check_depth(depth + 1, event)
        if len(self._lines) > 2 * limits.MOST_ROWS:
            raise past_limit(self._path, limits.MOST_ROWS, "rows")
        if type(event) is yaml.MappingStartEvent:
            return self._mapping(depth + 1, in_braces=bool(event.flow_style))
        return self._list(depth + 1)

    def _list(self, depth: int) -> list[Any]:
        items: list[Any] = []
        lines = []
        while type(event := self._next_event()) is not yaml.SequenceEndEvent:
            if len(items) == limits.MOST_ROWS:
                raise past_limit(self._path, limits.MOST_ROWS, "rows", _line(event))
            lines.append(_line(event))
            items.append(self._value(event, depth))
        self._last_index = _end(event)
        self._lines[id(items)] = items, lines
        return items

    def _mapping(self, depth: int, *, in_braces: bool) -> dict[str, Any]:
        mapping: dict[str, Any] = {}
        lines: dict[str, int] = {}
        while type(event := self._next_event()) is not yaml.MappingEndEvent:
            key = self._value(event, depth)
            if type(key) is not str:
                raise self._refusal(event, 'A field name is needed here, as in "name: value".')
            if len(mapping) == limits.MOST_COLUMNS:
                raise past_limit(self._path, limits.MOST_COLUMNS, "keys in one mapping", _line(event))
            value = self._value(self._next_event(), depth)
            if value is None and in_braces and mapping and _DECIMALS.fullmatch(key):
                self._report_decimal_comma(event, mapping, key)
            elif key in mapping:
                self._note(repeated_key(self._path.name, key, _line(event), lines[key]))
            else:
                mapping[key := intern(key)] = value
                lines[key] = event.start_mark.line + 1
        self._last_index = _end(event)
        self._lines[id(mapping)] = mapping, lines
        if _MERGE_KEY in mapping:
            self._merge(mapping, lines)
        return mapping

    def _merge(self, mapping: dict[str, Any], lines: dict[str, int]) -> None:
        merged = mapping.pop(_MERGE_KEY)
        for source in merged if isinstance(merged, list) else [merged]:
            if not isinstance(source, dict):
                message = '"<<" needs the alias of a set of fields, as in "<<: *breaker".'
                raise refusal(self._path, message, lines[_MERGE_KEY])
            for key, value in source.items():
                if key not in mapping:
                    mapping[key] = value
                    lines[key] = self._lines[id(source)][1][key]

    def _anchored(self, event: Any, depth: int) -> Any:
        aliased_before, deepest_before = self._aliased_characters, self._deepest
        self._deepest, self._last_index = depth, _end(event)
        value = self._content(event, depth)
        characters = self._last_index - event.start_mark.index + self._aliased_characters - aliased_before
        self._anchors[event.anchor] = _Anchored(value, characters, self._deepest - depth)
        self._deepest = max(self._deepest, deepest_before)
        return value

    def _alias(self, event: Any, depth: int) -> Any:
        anchored = self._anchors.get(event.anchor)
        if anchored is None:
            message = f'No anchor "&{event.anchor}" is complete before this alias. Put a text in quotes.'
            raise self._refusal(event, message)
        self._check_depth(depth + anchored.depth, event)
        self._aliased_characters += anchored.characters
        if self._aliased_characters > limits.MOST_ALIASED_CHARACTERS:
            what = "characters repeated by aliases"
            raise past_limit(self._path, limits.MOST_ALIASED_CHARACTERS, what, _line(event))
        return anchored.value

    def _check_depth(self, depth: int, event: Any) -> None:
        if depth > limits.DEEPEST_NESTING:
            raise past_limit(self._path, limits.DEEPEST_NESTING, "levels of nesting", _line(event))
        self._deepest = max(self._deepest, depth)

    def _report_swallowed(self, event: Any) -> None:
        """Two stray quotes, as in '19 and owners', make one text of all the fields and rows between them."""
        first, last = _line(event), event.end_mark.line + 1
        later_lines = self._source_lines[first:last] if last > first else []
        if event.style in "|>":
            is_swallowed = _ROW.search(event.value) is not None
        else:
            is_swallowed = (event.style == "'" and _FIELD_IN_BRACES.search(event.value) is not None) or any(
                _starts_a_field(line, self._source_lines[first - 1]) for line in later_lines
            )
        if is_swallowed:
            way_out = (
                "Indent it less than the text."
                if event.style in "|>"
                else "Look for a stray quote, and put the whole text in double quotes."
            )
            self._report(event, f"A text starts here and takes in what looks like a row or field. {way_out}")

    @cached_property
    def _source_lines(self) -> list[str]:
        return _LINE_BREAK.split(self._text)

    def _report_decimal_comma(self, event: Any, mapping: dict[str, Any], decimals: str) -> None:
        field = next(reversed(mapping))
        self._report(
            event,
            f'The comma before "{decimals}" ends {field}, because inside {{ }} a comma separates fields. '
            "Write a decimal point, or put the value in quotes.",
        )

    def _report(self, event: Any, message: str) -> None:
        self._note(*self._refusal(event, message).problems)

    def _note(self, problem: Problem) -> None:
        self._problems.append(problem)
        if len(self._problems) == limits.MOST_PROBLEMS:
            raise InputError(self._problems)

    def _refusal(self, event: Any, message: str) -> InputError:
        return refusal(self._path, message, _line(event))


def _starts_a_field(line: str, opening_line: str) -> bool:
    """The further lines of a real text are indented past its key."""
    found = _FIELD_AT_THE_START.match(line)
    key_column = len(opening_line) - len(opening_line.lstrip(" -{"))
    return found is not None and ("-" in found[1] or "_" in found[2] or len(found[1]) <= key_column)


def _line(event: Any) -> int:
    return event.start_mark.line + 1


def _end(event: Any) -> int:
    return event.end_mark.index


def _line_of(value: Any, steps: Steps, lines: dict[int, tuple[Any, Any]], line: int) -> int:
    for step in steps:
        try:
            value, line = value[step], lines[id(value)][1][step]
        except (LookupError, TypeError):
            break
    return line


def _syntax_error(error: yaml.YAMLError, path: Path, text: str) -> InputError:
    if not isinstance(error, yaml.MarkedYAMLError) or error.problem_mark is None:
        position = getattr(error, "position", 0)
        line = text.encode().count(b"\n", 0, position) + 1
        return refusal(path, "This line holds a control character, which YAML forbids. Retype it.", line)
    line = error.problem_mark.line + 1
    context = ""
    if error.context_mark is not None and error.context_mark.line + 1 != line:
        context = f" ({error.context} that starts on line {error.context_mark.line + 1})"
    way_out = "Check the indentation and brackets, and put text that holds : or # in quotes."
    if "\t" in "".join(text.split("\n", line)[line - 1 : line]):
        way_out = "Indent with spaces, not tabs."
    return refusal(path, f"This is not valid YAML: {error.problem}{context}. {way_out}", line)
