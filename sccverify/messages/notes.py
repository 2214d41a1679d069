"""Assumptions, warnings and limits of scope, each said once with everything that it concerns."""

from collections.abc import Container, Iterable
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from sccverify.messages.message import Message, first_few, translate

_Collected = dict[str, list[tuple[str, ...]]]  # the subjects of each message, as they came
_LISTS_COMPARED = 4
_NOTES_KEPT = 64


class Note(NamedTuple):
    """A whole sentence, and the names of the elements that it is true of."""

    message: str
    subjects: tuple[str, ...] = ()
    # Of a warning: a verdict could be another once it is heeded.
    may_change_verdict: bool = False

    @classmethod
    def of(cls, text: str) -> "Note":
        """The reverse of `sentence`. Any other text is a note without subjects."""
        if isinstance(text, Message) and "subjects" in text.values:
            return cls(text.values["note"], text.values["subjects"])
        return cls(text)

    def sentence(self, most_names: int | None = None) -> str:
        """The message and its names, of which all past `most_names` are only counted."""
        if not self.subjects:
            return self.message
        shown = first_few(self.subjects, most_names)
        return Message("{note} Applies to: {names}.", note=self.message, names=shown, subjects=self.subjects)

    def text(self, language: str = "en", most_names: int | None = None) -> str:
        return translate(self.sentence(most_names), language)

    def __str__(self) -> str:
        return self.text()


class Notes:
    """Collects notes over a run. With an empty list of subjects nothing is noted."""

    def __init__(self) -> None:
        self._assumptions: _Collected = {}
        self._warnings: _Collected = {}
        self._information: _Collected = {}
        self._scope: _Collected = {}

    def assume(self, message: str, subjects: Iterable[str] | None = None) -> None:
        _record(self._assumptions, message, subjects)

    def warn(self, message: str, subjects: Iterable[str] | None = None) -> None:
        """A warning that could change a verdict."""
        _record(self._warnings, message, subjects)

    def inform(self, message: str, subjects: Iterable[str] | None = None) -> None:
        """A warning that could not."""
        _record(self._information, message, subjects)

    def limit(self, message: str, subjects: Iterable[str] | None = None) -> None:
        """Something that the run leaves out."""
        _record(self._scope, message, subjects)

    def extend(self, other: "Notes") -> None:
        for sort, collected in vars(other).items():
            for message, lists in collected.items():
                for subjects in lists:
                    _record(getattr(self, sort), message, subjects or None)

    @property
    def assumptions(self) -> tuple[Note, ...]:
        return _listed(self._assumptions)

    @property
    def warnings(self) -> tuple[Note, ...]:
        """Those that could change a verdict come first."""
        return (*_listed(self._warnings, may_change_verdict=True), *_listed(self._information))

    @property
    def scope(self) -> tuple[Note, ...]:
        return _listed(self._scope)


def notes_about(notes: Iterable[Note], left_out: Container[str]) -> tuple[Note, ...]:
    """The notes of a document that covers only some items: without the others, and notes on them alone."""
    narrowed = ((note, tuple(name for name in note.subjects if name not in left_out)) for note in notes)
    return tuple(note._replace(subjects=names) for note, names in narrowed if names or not note.subjects)


def _record(notes: _Collected, message: str, subjects: Iterable[str] | None) -> None:
    names = () if subjects is None else tuple(subjects)
    # Each scenario mostly names the same thousands as the one before.
    if (names or subjects is None) and names not in notes.setdefault(message, [])[-_LISTS_COMPARED:]:
        notes[message].append(names)


@lru_cache(maxsize=_NOTES_KEPT)
def _each_once(*lists: tuple[str, ...]) -> tuple[str, ...]:
    """One what-if after another names the same thousands."""
    return tuple(dict.fromkeys(chain.from_iterable(lists)))


def _listed(notes: _Collected, *, may_change_verdict: bool = False) -> tuple[Note, ...]:
    return tuple(Note(message, _each_once(*lists), may_change_verdict) for message, lists in notes.items())
