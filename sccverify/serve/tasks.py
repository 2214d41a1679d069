"""The work of each job, as it runs in the job's own process."""

import io
import pickle
from pathlib import Path
from typing import Any, NamedTuple
from zipfile import ZipFile

from sccverify import api
from sccverify.report.diagram.network import positions
from sccverify.report.planning import Switching, Written
from sccverify.report.planning.outputs import content_of
from sccverify.rows import Rows
from sccverify.serve.additions import with_additions
from sccverify.serve.page import render
from sccverify.serve.state import JobRequest
from sccverify.study import Study, pick_scenarios


class Download(NamedTuple):
    name: str
    content: bytes


class Searched(NamedTuple):
    """The tables that gain from the searches for headroom and remedies."""

    equipment: Rows
    buses: Rows


def perform(pickled_study: bytes, request: JobRequest, folder: Path) -> Any:
    state = request.state
    typed = pickle.loads(pickled_study)
    study = with_additions(typed, state).altered(state.what_if)
    if request.task in ("switching", "hosting", "plan"):
        answer = _answer(study, request)
        if request.as_pdf:
            return _download(answer.write(folder, ["pdf"], language=request.language), folder)
        return _shown(answer, request, typed)
    results = api.check(study, horizon=state.horizon, regime=state.regime)
    if request.task == "remedies":
        return Searched(results.equipment, results.buses)
    return _download(results.write(folder, [request.task], language=request.language, jobs=1), folder)


def _answer(study: Study, request: JobRequest) -> Written:
    horizon, regime = request.state.horizon, request.state.regime
    if request.task == "hosting":
        return api.hosting(study, plant=request.plant, buses=request.bus, horizon=horizon, regime=regime)
    return (api.switching if request.task == "switching" else api.plan)(study, horizon=horizon, regime=regime)


def _shown(answer: Written, request: JobRequest, typed: Study) -> dict[str, Any]:
    """`states` are the rows of the tables of permissible states, in their order, as states to try."""
    language = request.language
    if request.task == "hosting" and request.bus is not None:
        rules = {name: rule.title(language) for name, rule in answer.rulebook.by_id.items()}
        return {"html": render("live_room", language, answer=answer, rules=rules)}
    states = [
        _to_try(state["closed"], found["switches"], found["horizon"], typed)
        for found in (answer.horizons if isinstance(answer, Switching) else ())
        for state in found["states"]
    ]
    return {"html": render("live_answer", language, **content_of(answer, language, False)), "states": states}


def _to_try(closed: list[str], switches: list[str], horizon: str, typed: Study) -> dict[str, Any]:
    """A permissible state as a what-if. It names only the switches that stand otherwise in the study."""
    scenarios = pick_scenarios(typed, horizon)
    now = dict(zip(scenarios[0].switches.names, positions(scenarios, "switches"), strict=True))
    return {
        "close": [name for name in closed if now[name] != "on"],
        "open": [name for name in switches if name not in closed and now[name] != "off"],
        "switches": switches,
        "horizon": horizon,
    }


def _download(files: list[Path], folder: Path) -> Download:
    """A large study has a PDF for each substation."""
    if len(files) == 1:
        return Download(files[0].name, files[0].read_bytes())
    packed = io.BytesIO()
    with ZipFile(packed, "w") as archive:
        for file in files:
            archive.write(file, file.relative_to(folder))
    return Download("report.zip", packed.getvalue())
