"""A sentence that was saved as English text, such as an import's warning, made translatable again."""

import re
from collections.abc import Iterator
from string import Formatter
from typing import Self

from sccverify.messages.languages import translations
from sccverify.messages.message import Message

# Of a sentence, and of a shortened list. Any other text is a name or a figure.
_ENDINGS = (".", " more")


class Recalled(Message):
    """Saved English text. It is translated if it matches a template of the catalog, else left as it is."""

    def __new__(cls, text: str, /) -> Self:
        return super().__new__(cls, _escaped(text))

    def template_in(self, language: str) -> str:
        return _escaped(_translated(self, language))


def _translated(text: str, language: str) -> str:
    if not text.endswith(_ENDINGS):
        return text
    fitting = max(_fitting(text, language), key=lambda found: found[0], default=None)
    if fitting is None:
        return text
    _, template, values = fitting
    values = {key: _translated(part, language) for key, part in values.items()}
    return "".join(words + values.get(key or "", "") for words, key, _, _ in Formatter().parse(template))


def _fitting(text: str, language: str) -> Iterator[tuple[tuple[bool, int], str, dict[str, str]]]:
    """Each template that gives this text: how well it fits, its translation, and what fills it."""
    for english, template in translations(language).items():
        parts = list(Formatter().parse(english))
        if not english.endswith(_ENDINGS) or not all(words in text for words, *_ in parts):
            continue
        pattern = "".join(re.escape(words) + ("(.+?)" if key else "") for words, key, _, _ in parts)
        if found := re.fullmatch(pattern, text):
            keys = [key for _, key, _, _ in parts if key]
            fit = "note" in keys, sum(len(words) for words, *_ in parts)
            yield fit, template, dict(zip(keys, found.groups(), strict=True))


def _escaped(text: str) -> str:
    return text.replace("{", "{{").replace("}", "}}")
