"""A pack's file, and reading the keys of one mapping in it with every fault kept for later."""

import math
from collections.abc import Callable, Collection, Container, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from sccverify.files.tree import Steps, Tree
from sccverify.files.yaml_file import read_yaml
from sccverify.packs.expressions.syntax import ExpressionError, Functions, Node, names_in, parse
from sccverify.packs.fields import FLAG_WORDS
from sccverify.packs.wording import wording_of
from sccverify.problems import InputError, Problem, did_you_mean

BUILT_IN = "built-in"
_CONTENT_KEYS = ("kinds", "fields", "variables", "errors", "rules", "disable", "plausible")
_FORMAT = "1"


class PackFile:
    """A bare list of rules is read as a pack that holds nothing else."""

    def __init__(self, path: Path, *, built_in: bool) -> None:
        self.path, self.built_in = path, built_in
        self.data = self.tree.data
        self.name = BUILT_IN if built_in else self.root([]).text("name") or path.name

    @cached_property
    def tree(self) -> Tree:
        return read_yaml(self.path)

    def root(self, problems: list[Problem]) -> "Entry":
        cells = {"rules": self.data} if isinstance(self.data, list) else self.data
        return Entry(self, (), cells if isinstance(cells, dict) else {}, problems)

    def place(self, steps: Steps) -> str:
        return self.tree.place(steps[1:] if isinstance(self.data, list) else steps)

    def __getstate__(self) -> dict[str, Any]:
        """The lines cannot be pickled. They are read again if an error needs them."""
        return {name: value for name, value in vars(self).items() if name != "tree"}


def pack_files(paths: Iterable[Path], problems: list[Problem], *, built_in: bool = False) -> list[PackFile]:
    """Each path is a pack, or a folder whose packs count in the order of their names."""
    files = []
    for path in [file for named in paths for file in _files_in(named, problems)]:
        try:
            files.append(PackFile(path, built_in=built_in))
        except InputError as error:
            problems += error.problems
        else:
            problems += files[-1].tree.problems
            _check_heading(files[-1].root(problems))
    return files


def _files_in(path: Path, problems: list[Problem]) -> list[Path]:
    if not path.is_dir():
        return [path]
    files = sorted(file for file in path.iterdir() if file.suffix.lower() in (".yaml", ".yml"))
    if not files:
        problems.append(Problem("This folder holds no rule pack. A pack's name ends in .yaml.", str(path)))
    return files


def _check_heading(pack: "Entry") -> None:
    if not any(pack.cells.get(key) for key in _CONTENT_KEYS):
        pack.refuse(
            'This pack changes nothing. Give a list of rules, each starting with "- id:", or "disable: [id]".'
        )
        return
    pack.allow_only(("format", "name", *_CONTENT_KEYS, "note"))
    if (found := pack.text("format")) not in ("", _FORMAT):
        pack.refuse(
            f'format is "{found[:20]}", but this version reads rule packs of format {_FORMAT}.', "format"
        )
    if pack.text("name") == BUILT_IN:
        pack.refuse(
            f'the name "{BUILT_IN}" is kept for the rules that come with sccverify. Choose another.', "name"
        )


@dataclass
class Entry:
    """A method that meets a fault adds it to `problems`, and returns what an absent key would give."""

    file: PackFile
    steps: Steps
    cells: Mapping[str, Any]
    problems: list[Problem] = field(repr=False)
    subject: str = ""

    @property
    def built_in(self) -> bool:
        return self.file.built_in

    def reporting_to(self, problems: list[Problem]) -> "Entry":
        return replace(self, problems=problems)

    def place(self, *steps: str | int) -> str:
        return self.file.place((*self.steps, *steps))

    def refuse(self, message: str, *steps: str | int) -> None:
        key = next((step for step in steps if isinstance(step, str)), "")
        self.problems.append(Problem(message, self.file.path.name, self.place(*steps), self.subject, key))

    def allow_only(self, keys: Collection[str]) -> None:
        for key in self.cells:
            if key not in keys:
                advice = did_you_mean(key, keys) or f" The keys are {', '.join(keys)}."
                self.refuse(f'"{key[:60]}" is not a key here.{advice}', key)

    def require(self, advice_by_key: Mapping[str, str]) -> None:
        for key, advice in advice_by_key.items():
            cell = self.cells.get(key)
            if cell in (None, [], {}) or (isinstance(cell, str) and not cell.strip()):
                self.refuse(f"{key} is missing. Give {advice}.", key)

    def text(self, key: str) -> str:
        cell = self.cells.get(key)
        if isinstance(cell, list | dict):
            self.refuse(
                f"{key} must be one line of text. Put it in quotes if it holds brackets or a colon.", key
            )
        return " ".join(cell.split()) if isinstance(cell, str) else ""

    def flag(self, key: str, default: bool = False) -> bool:
        text = self.text(key)
        if text and text.lower() not in FLAG_WORDS:
            self.refuse(f'{key} is "{text[:60]}", but it must be true or false (or yes/no, da/nu).', key)
        return FLAG_WORDS.get(text.lower(), default)

    def number(self, key: str) -> float | None:
        text = self.text(key)
        try:
            if math.isfinite(number := float(text)):
                return number
        except ValueError:
            pass
        if text:
            self.refuse(f'{key} is "{text[:60]}", but it must be a number.', key)
        return None

    def word(self, key: str, choices: Collection[str]) -> str:
        """One of the choices; empty if the key is absent."""
        return next(iter(self.words(key, choices)), "") if self.text(key) else ""

    def texts(self, key: str) -> dict[str, str]:
        """By language. English is always among them."""
        if not isinstance(self.cells.get(key), dict):
            return {"en": self.text(key)}
        by_language = self.part(key)
        assert by_language
        texts = {language: by_language.text(language) for language in by_language.cells}
        for language in (language for language, text in texts.items() if not text):
            self.refuse(
                f'the {key} has no text for "{language[:60]}". Put a {key} with a comma in quotes.', key
            )
        return {"en": next(iter(texts.values()), ""), **texts}

    def wording(self, key: str, names: Container[str] = (), **values: Any) -> str:
        """A text that may be given by language, with `names` and `values` as its placeholders.

        Built-in wording is translated by the message catalogs; a user's stays as it was written.
        """
        texts = self.texts(key)
        if not texts["en"]:
            return ""
        wording = wording_of(texts, names, **values)
        return wording if self.built_in or len(texts) > 1 or wording.values else texts["en"]

    def symbol(self) -> str:
        """It is translated only where the pack gives it by language."""
        return self.wording("symbol") if isinstance(self.cells.get("symbol"), dict) else self.text("symbol")

    def expression(
        self,
        key: str,
        look_up: Callable[[str], object],
        check: Callable[[Node], None],
        functions: Functions | None = None,
    ) -> Node | None:
        """None if it is absent or refused. `look_up` and `check` raise ExpressionError for a fault."""
        if not (text := self.text(key)):
            return None
        faults_before = len(self.problems)
        node = self._attempt(key, parse, text, functions)
        # Every name is looked up, so that all the unknown ones are reported at once.
        for name in dict.fromkeys(names_in(node)) if node else ():
            self._attempt(key, look_up, name)
        if len(self.problems) == faults_before:
            self._attempt(key, check, node)
        return node if len(self.problems) == faults_before else None

    def _attempt(self, key: str, function: Callable[..., Any], *arguments: Any) -> Any:
        try:
            return function(*arguments)
        except ExpressionError as error:
            self.refuse(f"{key}: {error}", key)
            return None

    def words(self, key: str, choices: Collection[str] | None = None) -> tuple[str, ...]:
        """A list of words; one word alone is a list too."""
        cell = self.cells.get(key) or []
        words = []
        for position, word in enumerate(cell if isinstance(cell, list) else [cell]):
            if not isinstance(word, str):
                self.refuse(f"{key} must be a list of words, as in [one, other].", key, position)
            elif choices is not None and word not in choices:
                advice = did_you_mean(word, choices) or f" Choose from {', '.join(choices)}."
                self.refuse(f'{key} cannot be "{word[:60]}".{advice}', key, position)
            else:
                words.append(word)
        return tuple(dict.fromkeys(words))

    def part(self, key: str) -> "Entry | None":
        cell = self.cells.get(key)
        return (
            None if cell is None else self._inner(cell, f"{key} must be written as {{key: value, …}}.", key)
        )

    def parts(self, key: str) -> list["Entry"]:
        cell = self.cells.get(key) or []
        if not isinstance(cell, list):
            self.refuse(f'{key} must be a list, with "- " before each entry.', key)
            return []
        complaint = f"each entry of {key} must be a set of keys and values."
        found = (self._inner(inner, complaint, key, position) for position, inner in enumerate(cell))
        return [entry for entry in found if entry]

    def one_or_more(self, key: str, short_for: str | None = None) -> list["Entry"]:
        """A list of entries; one entry alone is a list too. A bare text stands for {short_for: text}."""
        cell = self.cells.get(key)
        listed = isinstance(cell, list)
        found = []
        for position, inner in enumerate(cell if isinstance(cell, list) else [] if cell is None else [cell]):
            cells = {short_for: inner} if short_for and isinstance(inner, str) else inner
            steps = (key, position) if listed else (key,)
            found.append(self._inner(cells, f"{key} must be written as {{key: value, …}}.", *steps))
        return [entry for entry in found if entry]

    def named_parts(self, key: str) -> Iterator["Entry"]:
        """The entries of a mapping, each with its name as its subject. One may be empty."""
        by_name = self.part(key)
        for name, cell in by_name.cells.items() if by_name else ():
            complaint = f"{name[:60]} must be written as {{key: value, …}}."
            if entry := self._inner({} if cell is None else cell, complaint, key, name):
                entry.subject = name[:100]
                yield entry

    def _inner(self, cell: Any, complaint: str, *steps: str | int) -> "Entry | None":
        if isinstance(cell, dict):
            return Entry(self.file, (*self.steps, *steps), cell, self.problems, self.subject)
        self.refuse(complaint, *steps)
        return None
