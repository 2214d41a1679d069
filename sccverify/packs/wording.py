"""The sentences of a pack: in several languages, and with places for the figures of an item."""

import re
from collections.abc import Container, Mapping
from typing import Any, NamedTuple, Self

import numpy as np

from sccverify.arrays import Bools, Texts, repeated
from sccverify.messages import Message
from sccverify.packs.expressions.arithmetic import Values
from sccverify.packs.expressions.syntax import Node

# In a text whose braces have been doubled.
_PLACEHOLDER = re.compile(r"\{\{(\w+)(:\.\d[fg])?\}\}")


class Wording(Message):
    """A Message that may bring its own translations. `open_names` are the placeholders yet to be filled."""

    templates: Mapping[str, str]
    open_names: tuple[str, ...]

    def __new__(cls, templates: Mapping[str, str], open_names: tuple[str, ...], /, **values: Any) -> Self:
        wording = super().__new__(cls, templates["en"], **{n: f"{{{n}}}" for n in open_names} | values)
        wording.templates, wording.open_names = templates, open_names
        return wording

    def __reduce__(self) -> tuple[Any, ...]:
        return _unfinished, (str(self),), vars(self)

    def template_in(self, language: str) -> str:
        return self.templates.get(language) or super().template_in(language)


def _unfinished(text: str) -> Wording:
    """For unpickling, without filling in the template again."""
    return str.__new__(Wording, text)


class Caution(NamedTuple):
    """A sentence that is true of the rows in which the condition holds."""

    condition: Node
    message: str


def wording_of(texts: Mapping[str, str], names: Container[str] = (), **values: Any) -> Wording:
    """`texts` are by language. Braces are plain text, unless they hold one of `names` or of `values`."""
    used: dict[str, None] = {}

    def placeholder(found: re.Match[str]) -> str:
        if found[1] not in values and found[1] not in names:
            return found[0]
        used[found[1]] = None
        return found[0][1:-1]

    templates = {
        language: _PLACEHOLDER.sub(placeholder, text.replace("{", "{{").replace("}", "}}"))
        for language, text in texts.items()
    }
    open_names = tuple(name for name in used if name not in values)
    return Wording(templates, open_names, **{name: values[name] for name in used if name in values})


def with_values(message: str, /, **values: Any) -> str:
    """The message with its open placeholders filled."""
    if not isinstance(message, Wording):
        return message
    return Wording(message.templates, (), **{**message.values, **{n: values[n] for n in message.open_names}})


def filled_in(message: str, values: Values, rows: Bools) -> Texts:
    """The message with the figures of each of these rows, and None for the other rows."""
    column = repeated(None, len(rows))
    positions = np.flatnonzero(rows)
    if not isinstance(message, Wording) or not message.open_names:
        column[positions] = repeated(message, len(positions))
        return column
    columns = (map(_figure, values.value(name)[positions].tolist()) for name in message.open_names)
    figures = list(zip(*columns, strict=True))
    sentences = {
        row: with_values(message, **dict(zip(message.open_names, row, strict=True))) for row in set(figures)
    }
    column[positions] = np.fromiter(map(sentences.__getitem__, figures), dtype=object, count=len(figures))
    return column


def _figure(value: float | str) -> float | str:
    return "?" if value == "" or (isinstance(value, float) and np.isnan(value)) else value
