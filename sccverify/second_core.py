"""Doing part of a long job on a second core, in a fork of this process, which shares all that is known."""

import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import cache
from typing import BinaryIO, NoReturn, TypeVar

Result = TypeVar("Result")

# With fewer rows to work on, a fork costs as much as it saves.
LEAST_ROWS = 20_000

_allowed = ContextVar("second_core_allowed", default=False)


def cores() -> int:
    return (len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()) or 1


@contextmanager
def second_core_allowed() -> Iterator[None]:
    """For a command, which owns its process. Nobody else's program is forked."""
    token = _allowed.set(True)
    try:
        yield
    finally:
        _allowed.reset(token)


def has_second_core(rows: int) -> bool:
    """A fork is safe only without other threads, and on macOS not even then."""
    safe = sys.platform == "linux" and threading.active_count() == 1
    return _allowed.get() and rows >= LEAST_ROWS and safe and cores() > 1


@contextmanager
def meanwhile(
    work: Callable[[], Result], rows: int, instead: Callable[[], Result] | None = None
) -> Iterator[Callable[[], Result]]:
    """Start `work`, and give a function that waits for its result. What else it changes in memory is lost.

    Without a second core, or if the fork fails in any way, that function does the work itself, or
    what is to be done `instead`.
    """
    started = _started(work) if has_second_core(rows) else None
    if started is None:
        yield cache(instead or work)
        return
    child, answer = started

    def result() -> Result:
        with suppress(EOFError, pickle.UnpicklingError):
            return pickle.load(answer)
        return (instead or work)()

    try:
        with answer:
            yield cache(result)
    finally:
        with suppress(ProcessLookupError, ChildProcessError):  # where SIGCHLD is ignored
            os.kill(child, signal.SIGKILL)
            os.waitpid(child, 0)


def _started(work: Callable[[], object]) -> tuple[int, BinaryIO] | None:
    reading, writing = os.pipe()
    try:
        if not (child := os.fork()):
            os.close(reading)
            _answer(work, writing)
    except OSError:
        os.close(reading)
        return None
    finally:
        os.close(writing)
    return child, os.fdopen(reading, "rb")


def _answer(work: Callable[[], object], pipe: int) -> NoReturn:
    try:
        with os.fdopen(pipe, "wb") as file:
            pickle.dump(work(), file)
    finally:
        os._exit(0)
