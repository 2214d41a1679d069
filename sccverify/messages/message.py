"""A sentence that remembers its template, so that it can be translated after it was made."""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache, partial, reduce
from string import Formatter
from typing import Any, Self

from sccverify.messages.languages import decimal_mark, translations


class Message(str):
    """The English text of `template`, filled in.

    The template must be a string literal: the message catalogs are extracted from the source.
    A value may be text, a number, another Message, or a tuple of these, which is joined by commas.
    """

    template: str
    values: Mapping[str, Any]

    def __new__(cls, template: str, /, **values: Any) -> Self:
        message = super().__new__(cls, _filled(template, values, "en"))
        message.template = template
        message.values = values
        return message

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(Message, **self.values), (self.template,)

    def template_in(self, language: str) -> str:
        return translations(language).get(self.template, self.template)


def translate(text: str, language: str) -> str:
    """A Message in `language`. Other text is the user's own and stays as it is."""
    if language == "en" or not isinstance(text, Message):
        return text
    return _filled(text.template_in(language), text.values, language)


def in_a_row(*sentences: str) -> str:
    """The sentences as one text that can still be translated; empty if there is none."""
    return reduce(
        lambda first, second: Message("{first} {second}", first=first, second=second), sentences or [""]
    )


def first_few(names: Sequence[Any], most: int | None, worded: Callable[[Any], str] | None = None) -> Message:
    """The names with commas between them. Those past `most` are only counted."""
    shown = tuple(map(worded, names[:most]) if worded else names[:most])
    if rest := len(names) - len(shown):
        return Message("{names} and {rest} more", names=shown, rest=rest)
    return Message("{names}", names=shown)


def _filled(template: str, values: Mapping[str, Any], language: str) -> str:
    text = ""
    for words, name, form in _parts(template):
        if name is None:
            text += words
        elif language == "en" and isinstance(value := values[name], str):
            text += words + value
        else:
            text += words + _worded(values[name], form, language)
    return text


@lru_cache(maxsize=4096)
def _parts(template: str) -> tuple[tuple[str, str | None, str], ...]:
    return tuple((words, name, form or "") for words, name, form, _ in Formatter().parse(template))


def _worded(value: Any, form: str, language: str) -> str:
    if isinstance(value, str):
        return translate(value, language)
    if isinstance(value, float):
        number = format(value, form or "g")
        return number if language == "en" else number.replace(".", decimal_mark(language))
    if isinstance(value, tuple | list):
        return ", ".join(_worded(part, form, language) for part in value)
    return format(value, form)
