"""Every route. They hold no engineering, and no request names a file."""

from collections.abc import AsyncIterator, Iterator, Sequence
from contextlib import asynccontextmanager
from functools import partial
from mimetypes import guess_type
from typing import Annotated, Any, Literal, NamedTuple

import numpy as np
import orjson
from fastapi import APIRouter, Depends, FastAPI, Query, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import HTMLResponse, Response
from pydantic import BaseModel
from starlette.exceptions import HTTPException

from sccverify.messages import Message, languages, translate
from sccverify.messages.languages import decimal_mark
from sccverify.problems import InputError, Problem, did_you_mean
from sccverify.report.json_output import json_chunks
from sccverify.serve import page, pasting, tasks
from sccverify.serve.edition import compared
from sccverify.serve.guards import Access, Guards, refusal
from sccverify.serve.jobs import Job, Jobs, TooManyJobs
from sccverify.serve.search import search
from sccverify.serve.state import (
    JobRequest,
    Language,
    PageRequest,
    Question,
    State,
    StepRequest,
    ViewRequest,
    WorkingRequest,
)
from sccverify.serve.steps import judge_step, unsupplied
from sccverify.serve.view import view
from sccverify.serve.watching import Reading, Watcher
from sccverify.version import __version__


class Error(BaseModel):
    message: str
    file: str
    place: str
    element: str
    field: str


class Errors(BaseModel):
    errors: list[Error]


class Checked(BaseModel):
    """Rows as in results.json, without headroom and remedies. `changes` are as in `diff`."""

    verdict: str
    equipment: list[dict[str, Any]]
    buses: list[dict[str, Any]]
    changes: list[dict[str, Any]]
    unsupplied: list[str]
    warnings: list[str]
    scope: list[str]


class Stale(InputError):
    """The files have errors, so there is no present verdict."""


class Asked(NamedTuple):
    """What a job is about."""

    request: JobRequest
    revision: str


def _watcher(request: Request) -> Watcher:
    return request.app.state.watcher


async def _jobs(request: Request) -> Jobs:
    return request.app.state.jobs


def _sound_reading(request: Request) -> Reading:
    """The study as its files now are. If they have errors, the request is refused."""
    reading = _watcher(request).current()
    if reading.problems:
        raise Stale(reading.problems)
    return reading


async def _job(job_id: str, jobs: Annotated[Jobs, Depends(_jobs)]) -> Job:
    if (job := jobs.get(job_id)) is None:
        raise HTTPException(404, "There is no such job, or it has been forgotten. Start it again.")
    return job


AllJobs = Annotated[Jobs, Depends(_jobs)]
NamedJob = Annotated[Job, Depends(_job)]

router = APIRouter(
    responses={
        409: {"model": Errors, "description": "The study's files have errors"},
        422: {"model": Errors, "description": "Bad input, with every error"},
    }
)


def _json(document: object, status: int = 200) -> Response:
    text = orjson.dumps(document, default=list, option=orjson.OPT_SERIALIZE_NUMPY | orjson.OPT_NON_STR_KEYS)
    return Response(text, status, media_type="application/json")


@router.post("/api/check", responses={200: {"model": Checked}}, tags=["control room"])
def check(request: Request, question: Question = Question()) -> Response:  # noqa: B008
    """Verify a what-if against the study as its files now are. Nothing is remembered."""
    edition, state = _sound_reading(request).edition, State(**vars(question))
    results, typed = edition.results(state), edition.results(state.as_typed)
    document = {
        "verdict": results.verdict,
        "equipment": results.equipment,
        "buses": results.buses,
        "changes": compared(typed, results).changes,
        "unsupplied": unsupplied(typed, results).buses,
        "warnings": [str(note) for note in results.warnings],
        "scope": [str(note) for note in results.scope],
    }
    return Response(b"".join(json_chunks(document)), media_type="application/json")


@router.get("/api/revision", tags=["control room"])
def revision(request: Request) -> Response:
    """A text that changes whenever the study's files do."""
    return _json({"revision": _watcher(request).revision()})


@router.get("/", response_class=HTMLResponse, tags=["page"])
def the_page(request: Request, language: Language | None = None) -> str:
    watcher = _watcher(request)
    own = watcher.last_good.study.language
    return page.page(language or (own if own in languages() else "en"), watcher.name)


@router.get("/live.js", response_class=Response, tags=["page"])
def script() -> Response:
    return Response(page.script(), media_type="text/javascript")


@router.get("/live.css", response_class=Response, tags=["page"])
def style() -> Response:
    return Response(page.style(), media_type="text/css")


@router.get("/fonts/{face}", response_class=Response, tags=["page"])
def font(face: Literal["Regular", "Semibold", "It"]) -> Response:
    return Response(page.font(face), media_type="font/ttf")


@router.post("/api/view", tags=["page"])
def the_view(request: Request, asked: ViewRequest, jobs: AllJobs) -> Response:
    """All that the page shows of a state. With `stale`, it is of the last good reading of the files."""
    reading = _watcher(request).current()
    job = jobs.get(asked.remedies or "")
    searched = job.result if job and isinstance(job.result, tasks.Searched) else None
    if job and (job.about.revision, job.about.request.state) != (reading.revision, asked.state):
        searched = None
    stale = ""
    if reading.problems:
        read_at = f"{reading.edition.read_at:%H:%M:%S}"
        stale = page.render("live_stale", asked.language, problems=reading.problems, read_at=read_at)
    try:
        shown = view(reading.edition, asked, searched)
    except InputError as error:
        return refusal(422, error.problems, revision=reading.revision, stale=stale)
    return _json(shown | {"revision": reading.revision, "stale": stale})


@router.post("/api/step", tags=["page"])
def step(request: Request, asked: StepRequest) -> Response:
    """Whether the step from `state` to `after` is permissible, and what forbids it."""
    if asked.after.as_typed != asked.state.as_typed:
        raise InputError("A step keeps the horizon and the regime.")
    edition = _sound_reading(request).edition
    typed, before = edition.results(asked.state.as_typed), edition.results(asked.state)
    show = page.fragments(before, asked.language)
    try:
        judged = judge_step(typed, before, edition.results(asked.after))
    except InputError as error:  # such as a loop that would be closed out of phase
        return _json({"outcome": "forbidden", "html": show("impossible_step", problems=error.problems)})
    return _json({"outcome": judged.outcome, "html": show("step", step=judged)})


@router.post("/api/working", tags=["page"])
def working(request: Request, asked: WorkingRequest) -> Response:
    """One check, worked out."""
    edition = _watcher(request).current().edition
    results = edition.results(asked.state)
    found = np.arange(len(results.checks))
    for key in ("equipment", "rule", "horizon", "regime"):
        cells = results.checks.column(key)[found]
        found = found[cells == getattr(asked, key)] if getattr(asked, key) else found[~cells.astype(bool)]
    if not len(found):
        raise InputError("This state has no such check.")
    with edition.turn:
        return _json({"html": page.worked_check(results, int(found[0]), asked.language)})


@router.get("/api/search", tags=["page"])
def find(
    request: Request, text: Annotated[str, Query(max_length=200)], language: Language = "en"
) -> Response:
    """Substations, buses, elements and items whose names hold every word."""
    found = search(_watcher(request).current().edition, text)
    return _json({"found": [one._asdict() | {"title": translate(one.title, language)} for one in found]})


@router.post("/api/rows", tags=["page"])
def rows(request: Request, asked: PageRequest) -> Response:
    """The state as rows to add to the study, and the rows of `changes` that they replace."""
    edition = _sound_reading(request).edition
    added, removed = pasting.rows_to_paste(edition.study, edition.results(asked.state).study)
    mark = decimal_mark(asked.language)
    forms = [(name, pasting.as_yaml(new), pasting.as_cells(name, new, mark)) for name, new in added.items()]
    html = page.render("live_rows", asked.language, forms=forms, removed=pasting.as_yaml(removed))
    return _json({"add": added, "remove": removed, "html": html})


@router.post("/api/jobs", status_code=202, tags=["jobs"])
def start_job(request: Request, asked: JobRequest, jobs: AllJobs) -> Response:
    """Start long work on a state. A job that nobody asks after for three minutes is cancelled."""
    reading = _sound_reading(request)
    try:
        job = jobs.start(
            partial(tasks.perform, reading.edition.pickled, asked), Asked(asked, reading.revision)
        )
    except TooManyJobs:
        raise HTTPException(429, "Too many jobs are waiting. Cancel one, or try again later.") from None
    return _json(_described(job), 202)


@router.get("/api/jobs/{job_id}", tags=["jobs"])
def job_status(job: NamedJob) -> Response:
    """Its `status` is running, done, failed or cancelled."""
    return _json(_described(job))


@router.delete("/api/jobs/{job_id}", tags=["jobs"])
def cancel_job(job: NamedJob, jobs: AllJobs) -> Response:
    jobs.cancel(job)
    return _json(_described(job))


@router.get("/api/jobs/{job_id}/file", response_class=Response, tags=["jobs"])
def job_file(job: NamedJob) -> Response:
    """The PDF or the workbook that a job has made."""
    if not isinstance(job.result, tasks.Download):
        raise HTTPException(404, "This job has made no file.")
    name, content = job.result
    headers = {"Content-Disposition": f'attachment; filename="{name}"'}
    return Response(content, headers=headers, media_type=guess_type(name)[0] or "application/octet-stream")


def _described(job: Job) -> dict[str, Any]:
    language, (label, done, total), status = job.about.request.language, job.progress, job.status
    return {
        "id": job.id,
        "status": status,
        "revision": job.about.revision,
        # Most steps are named in English alone.
        "label": translate(label, language) if language == "en" or isinstance(label, Message) else "",
        "done": done,
        "total": total,
        "problems": [problem._asdict() for problem in job.problems],
        **(job.result if isinstance(job.result, dict) else {}),
    }


def _problems(errors: Sequence[Any]) -> Iterator[Problem]:
    for error in errors:
        path = [str(part) for part in error["loc"][1:]]
        field, message = ".".join(path)[:200], f"{error['msg']}."
        if error["type"] == "json_invalid":
            field, message = "", f"The request is not JSON: {error['ctx']['error']}."
        elif error["type"] == "extra_forbidden":
            message = f"There is no such key.{did_you_mean(path[-1], Question.model_fields)}"
        elif "set" in path[:2] and len(path) > path.index("set") + 2:
            field = ".".join(path[: path.index("set") + 2])[:200]
            message = "Give a finite number, a text of at most 1,000 characters, true or false."
        yield Problem(f"{field}: {message}" if field else message, field=field)


def _refuse(request: Request, error: Exception) -> Response:
    if isinstance(error, RequestValidationError):
        problems = _problems(error.errors())
        if request.url.path == "/api/check" and isinstance(error.body, dict):
            problems = iter([*problems, *_problems_in_the_rest(request, error.body, error.errors())])
        return refusal(422, tuple(dict.fromkeys(problems)))
    if isinstance(error, InputError):
        return refusal(409 if isinstance(error, Stale) else 422, error.problems)
    if isinstance(error, HTTPException):
        return refusal(422 if error.status_code == 400 else error.status_code, error.detail)
    return refusal(500, f"sccverify has hit a fault of its own: {type(error).__name__}: {error}")


def _problems_in_the_rest(request: Request, body: dict[str, Any], errors: Sequence[Any]) -> Sequence[Problem]:
    """A malformed key does not hide an unknown name under another."""
    malformed = {error["loc"][1] for error in errors if len(error["loc"]) > 1}
    rest = {key: body[key] for key in Question.model_fields if key in body and key not in malformed}
    return _watcher(request).last_good.problems_with(State(**rest))


def application(watcher: Watcher, access: Access) -> Guards:
    jobs = Jobs()

    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        yield
        jobs.cancel_all()

    # FastAPI's own pages of documentation would load their scripts from the network.
    app = FastAPI(title="sccverify", version=__version__, docs_url=None, redoc_url=None, lifespan=lifespan)
    app.state.watcher, app.state.jobs = watcher, jobs
    app.include_router(router)
    for kind in (RequestValidationError, InputError, HTTPException, Exception):
        app.add_exception_handler(kind, _refuse)
    return Guards(app, access)
