"""Long work, each piece in a process of its own: it cannot hold up a click, and a cancel ends it."""

import multiprocessing
import os
import secrets
import signal
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from multiprocessing.connection import Connection
from pathlib import Path
from threading import Event, Lock, Semaphore, Thread
from typing import Any, Literal

from sccverify.problems import InputError, Problem
from sccverify.progress import reported_to

# It must be picklable. It gets an empty folder, which is removed after it.
Work = Callable[[Path], Any]

_MOST_RUNNING, _MOST_UNFINISHED, _MOST_FINISHED = 4, 16, 32
# A tab in the background may ask only once a minute.
_ABANDONED_AFTER_S = 180.0
_TICK_S = 0.05


class TooManyJobs(Exception):
    pass


@dataclass
class Job:
    # What the caller wants to remember of it.
    about: Any
    id: str = field(default_factory=lambda: secrets.token_urlsafe(12))
    status: Literal["running", "done", "failed", "cancelled"] = "running"
    progress: tuple[str, int, int] = ("", 0, 0)
    result: Any = None
    problems: tuple[Problem, ...] = ()
    asked_at: float = field(default_factory=time.monotonic)
    cancelled: Event = field(default_factory=Event)
    ended: Event = field(default_factory=Event)

    @property
    def is_wanted(self) -> bool:
        return not self.cancelled.is_set() and time.monotonic() < self.asked_at + _ABANDONED_AFTER_S


class Jobs:
    def __init__(self) -> None:
        # A plain fork could hang on a lock that another thread of the server holds.
        forks = "forkserver" in multiprocessing.get_all_start_methods()
        self._context: Any = multiprocessing.get_context("forkserver" if forks else "spawn")
        if forks:
            self._context.set_forkserver_preload(["sccverify.serve.preloaded"])
        self._jobs: dict[str, Job] = {}
        self._turn, self._slots = Lock(), Semaphore(_MOST_RUNNING)

    def start(self, work: Work, about: Any) -> Job:
        job = Job(about)
        with self._turn:
            finished = [one.id for one in self._jobs.values() if one.status != "running"]
            if len(self._jobs) - len(finished) >= _MOST_UNFINISHED:
                raise TooManyJobs
            for name in finished[:-_MOST_FINISHED]:
                del self._jobs[name]
            self._jobs[job.id] = job
        Thread(target=self._attend, args=(job, work), daemon=True).start()
        return job

    def get(self, name: str) -> Job | None:
        if job := self._jobs.get(name):
            job.asked_at = time.monotonic()
        return job

    def cancel(self, job: Job) -> None:
        job.cancelled.set()
        job.ended.wait(1)

    def cancel_all(self) -> None:
        for job in list(self._jobs.values()):
            self.cancel(job)

    def _attend(self, job: Job, work: Work) -> None:
        try:
            while job.is_wanted and job.status == "running":
                if self._slots.acquire(timeout=_TICK_S):
                    try:
                        self._run(job, work)
                    finally:
                        self._slots.release()
        except (EOFError, OSError):
            job.problems = (Problem("The calculation ended early, perhaps for lack of memory."),)
        finally:
            if job.status == "running":
                job.status = "failed" if job.is_wanted else "cancelled"
            job.ended.set()

    def _run(self, job: Job, work: Work) -> None:
        ours, theirs = self._context.Pipe()
        process = self._context.Process(target=_work, args=(theirs,), daemon=True)
        with theirs:
            process.start()
        with ours, tempfile.TemporaryDirectory(prefix="sccverify-") as folder:
            try:
                ours.send((work, Path(folder)))
                while job.is_wanted and job.status == "running":
                    if ours.poll(_TICK_S):
                        vars(job).update(ours.recv())
            finally:
                process.kill()
                process.join()


def _work(pipe: Connection) -> None:
    """Run in the job's own process. It sends back fields of its Job, the status last."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if hasattr(os, "nice"):
        os.nice(3)  # after clicks, yet not starved by whatever else the machine runs
    next_at = 0.0

    def tell(label: str, done: int, total: int) -> None:
        nonlocal next_at
        if time.monotonic() > next_at or done == 0:
            next_at = time.monotonic() + _TICK_S
            pipe.send({"progress": (label, done, total)})

    with suppress(EOFError, OSError):  # the server has gone
        work, folder = pipe.recv()
        with reported_to(tell):
            pipe.send(_outcome(work, folder))


def _outcome(work: Work, folder: Path) -> dict[str, Any]:
    try:
        return {"result": work(folder), "status": "done"}
    except InputError as error:
        return {"problems": error.problems, "status": "failed"}
    except Exception as error:
        cause = str(error) if isinstance(error, OSError) else f"A fault of sccverify's own: {error!r}"
        return {"problems": (Problem(cause),), "status": "failed"}
