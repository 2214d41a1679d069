"""The study's files. Every request looks at them first, so no answer is older than the last save."""

import time
from collections.abc import Callable, Sequence
from hashlib import sha256
from pathlib import Path
from threading import Lock
from typing import NamedTuple

from sccverify.problems import InputError, Problem
from sccverify.serve.edition import Edition
from sccverify.study import Study

# Half of a study may be a valid study, so a file is read only once it has been left alone this long.
_SETTLING_S = 0.2
_MOST_READINGS = 25
_RETRY_S = 2.0


class Reading(NamedTuple):
    """One reading of the files. If it has `problems`, its edition is the last good one, and stale."""

    revision: str
    edition: Edition
    problems: tuple[Problem, ...] = ()


class Watcher:
    def __init__(self, load: Callable[[], Study], paths: Sequence[Path]) -> None:
        """`paths` are the files and folders that `load` reads, the study first. It must load at the start."""
        self._load, self._paths, self._turn = load, paths, Lock()
        self.name = paths[0].resolve().name
        self._reading = Reading(self._stamp(), Edition(load()))
        self._read_at = time.monotonic()

    @property
    def last_good(self) -> Edition:
        """The study as it was last read without errors. It may be out of date, so gives no verdict."""
        return self._reading.edition

    def revision(self) -> str:
        """Changes with every save, and when files that could not be read now can."""
        if self._may_retry() and not self._turn.locked():
            self.current()
        return self._stamp() + "!" * bool(self._reading.problems)

    def current(self) -> Reading:
        with self._turn:
            if self._stamp() != self._reading.revision or self._may_retry():
                self._reading, self._read_at = self._read(), time.monotonic()
            reading = self._reading
        return reading._replace(revision=reading.revision + "!" * bool(reading.problems))

    def _may_retry(self) -> bool:
        """A program that saves may hold its file locked for a while, and leave no trace when it lets go."""
        unread = any(not problem.element and not problem.field for problem in self._reading.problems)
        return unread and time.monotonic() > self._read_at + _RETRY_S

    def _read(self) -> Reading:
        for _ in range(_MOST_READINGS):
            stamp = self._stamp()
            time.sleep(_SETTLING_S)
            if stamp == self._stamp():
                reading = self._loaded(stamp)
                if stamp == self._stamp():
                    return reading
        return Reading("", self._reading.edition, (Problem("The files keep changing.", self.name),))

    def _loaded(self, stamp: str) -> Reading:
        try:
            return Reading(stamp, Edition(self._load()))
        except InputError as error:
            return Reading(stamp, self._reading.edition, error.problems)
        except Exception as error:
            cause = Problem(f"It could not be verified: {type(error).__name__}: {error}", self.name)
            return Reading(stamp, self._reading.edition, (cause,))

    def _stamp(self) -> str:
        return sha256(repr([_stamps(path) for path in self._paths]).encode()).hexdigest()[:16]


def _stamps(path: Path) -> list[tuple[object, ...]]:
    """The names, times and sizes of the files, without the lock and swap files that editors leave."""
    try:
        files = sorted(filter(Path.is_file, path.glob("[!.~]*"))) if path.is_dir() else [path]
        stats = [(file.name, file.stat()) for file in files]
    except OSError:
        return []
    return [(name, stat.st_mtime_ns, stat.st_ctime_ns, stat.st_size) for name, stat in stats]
