"""Errors that end the reading of a file."""

from collections import Counter
from pathlib import Path

from sccverify.problems import InputError, Problem


def refusal(path: Path, message: str, line: int | None = None) -> InputError:
    place = path.name if line is None else f"{path.name}:{line}"
    return InputError([Problem(message, path.name, place)])


def past_limit(path: Path, limit: int, what: str, line: int | None = None) -> InputError:
    return refusal(path, f"It holds more than {limit:,} {what}, which is the limit. Make it smaller.", line)


def refuse_over(path: Path, count: int, limit: int, what: str) -> None:
    if count > limit:
        raise past_limit(path, limit, what)


class Tally:
    """Running totals of what a file holds. It is refused as soon as one of them passes its limit."""

    def __init__(self, path: Path) -> None:
        self._path, self._totals = path, Counter[str]()

    def add(self, count: int, limit: int, what: str) -> None:
        self._totals[what] += count
        refuse_over(self._path, self._totals[what], limit, what)
