"""What every answer to a planner's question carries besides its figures."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from sccverify.messages import Message, Note
from sccverify.planning.judge import Judge
from sccverify.rulebook import Rulebook
from sccverify.study import Scenario, Study
from sccverify.verify.solved_study import catalog_of
from sccverify.version import __version__

ONLY_SHORT_CIRCUITS = Message("Only short circuits were verified: neither load flow nor protection grading.")


@dataclass(frozen=True, repr=False)
class Answer:
    study: Study
    scenarios: tuple[Scenario, ...]
    rulebook: Rulebook
    inputs: Mapping[str, str]
    scope: tuple[Note, ...]
    assumptions: tuple[Note, ...]
    warnings: tuple[Note, ...]

    def to_dict(self) -> dict[str, Any]:
        """What `--json` prints."""
        notes = {name: list(map(str, getattr(self, name))) for name in ("scope", "assumptions", "warnings")}
        return {**_plain(self.content()), "inputs": dict(self.inputs), **notes}

    def content(self) -> dict[str, Any]:
        raise NotImplementedError


def basis_of(judge: Judge, asked_of: Study | None = None) -> dict[str, Any]:
    """The fields of an Answer, once the search is over."""
    study, notes = asked_of or judge.study, judge.notes
    return {
        "study": study,
        "scenarios": judge.scenarios,
        "rulebook": judge.rulebook,
        "inputs": {
            "version": __version__,
            "study_sha256": study.sha256,
            "rules_sha256": judge.rulebook.sha256,
            "catalog_sha256": catalog_of(study).sha256,
        },
        **{name: getattr(notes, name) for name in ("scope", "assumptions", "warnings")},
    }


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _plain(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return list(map(_plain, value))
    return str(value) if isinstance(value, str) else value
