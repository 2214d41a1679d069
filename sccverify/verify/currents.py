"""The table of the currents at every bus, with the warnings that a verification would give."""

from collections.abc import Iterable
from typing import Any

from sccverify.faults import current_rows, solve_scenarios
from sccverify.messages import Message, Notes
from sccverify.problems import InputError, did_you_mean
from sccverify.rows import Rows
from sccverify.study import FAULTS, Scenario, Study, pick_scenarios
from sccverify.study.elements.generator import REACTANCE_FIELDS
from sccverify.verify.solved_study import review_study


class Currents(Rows):
    """One row for each horizon, regime, bus and fault type, with the notes that go with them."""

    def __init__(self, rows: Rows, notes: Notes) -> None:
        super().__init__(rows.columns)
        self.assumptions = notes.assumptions
        self.warnings = notes.warnings
        self.scope = notes.scope

    def document(self) -> dict[str, Any]:
        """What `sccverify currents --json` prints."""
        return {
            "currents": self,
            "assumptions": [str(note) for note in self.assumptions],
            "warnings": [str(note) for note in self.warnings],
            "scope": [str(note) for note in self.scope],
        }


def compute_currents(
    study: Study,
    faults: Iterable[str] | str | None = None,
    horizon: str | None = None,
    regime: str | None = None,
    reactance: str = "subtransient",
) -> Currents:
    """`faults` are the study's own if not given. `reactance` may put X'd or Xd in the place of X"d."""
    chosen = _fault_types(study.faults if faults is None else faults)
    scenarios = pick_scenarios(study, horizon, regime)
    notes = Notes()
    _note_reactance(reactance, scenarios[0], notes)
    levels = solve_scenarios(scenarios, notes, reactance=reactance)
    initial = levels if reactance == "subtransient" else solve_scenarios(scenarios, Notes())
    review_study(study, initial, notes)
    return Currents(current_rows(levels, chosen), notes)


def _fault_types(asked: Iterable[str] | str) -> tuple[str, ...]:
    names = [name.strip().lower() for name in (asked.split(",") if isinstance(asked, str) else asked)]
    for name in names or [""]:
        if name not in FAULTS:
            raise InputError(f'"{name}" is not a fault type. Choose from {", ".join(FAULTS)}.')
    return tuple(fault for fault in FAULTS if fault in names)


def _note_reactance(reactance: str, scenario: Scenario, notes: Notes) -> None:
    if reactance not in REACTANCE_FIELDS:
        hint = did_you_mean(reactance, REACTANCE_FIELDS)
        raise InputError(
            f'"{reactance}" is not a reactance. Choose from {", ".join(REACTANCE_FIELDS)}.{hint}'
        )
    if reactance == "subtransient":
        return
    if scenario.levels_given:
        raise InputError(f"The {reactance} reactance needs a network, but this study has only fault_levels.")
    notes.warn(
        Message(
            "The machines are taken with {field} in place of xdss_pu. These are not the initial currents, "
            "and they must not be used to verify equipment.",
            field=REACTANCE_FIELDS[reactance],
        )
    )
