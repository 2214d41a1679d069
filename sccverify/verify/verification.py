"""Everything that a run of the checks found. The reports are drawn from this record alone."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from sccverify.arrays import Ints
from sccverify.faults import Levels
from sccverify.messages import Note
from sccverify.plausibility import Figure, Plausibility
from sccverify.rows import Rows
from sccverify.rulebook import Rulebook, Worked
from sccverify.study import Scenario, Study
from sccverify.verify.comparison import Comparison
from sccverify.verify.saved_results import RESULTS_FORMAT
from sccverify.verify.tables import user_data
from sccverify.verify.traced_duties import TracedDuty


def early_parts(currents: Rows, plausibility: Plausibility) -> dict[str, Any]:
    """The long parts of `results.json` that are known before any item is checked."""
    # As plain text, a reason takes a fifth of the memory.
    confirmed = (one._asdict() | {"reason": str(one.reason)} for one in plausibility.each_confirmed())
    return {"confirmed": confirmed, "currents": currents}


@dataclass(frozen=True)
class Verification:
    """The tables are Rows; their columns are the keys of `results.json`."""

    study: Study
    scenarios: tuple[Scenario, ...]
    levels: tuple[Levels, ...]  # by scenario
    rulebook: Rulebook
    verdict: str
    # version, study_sha256, rules_sha256, catalog_sha256
    inputs: Mapping[str, str]
    # What the verification leaves out: fault types, disabled rules, a lack of equipment.
    scope: tuple[Note, ...]
    assumptions: tuple[Note, ...]
    warnings: tuple[Note, ...]
    plausibility: Plausibility
    currents: Rows
    # equipment, rule, horizon, regime, fault, demand, capacity, unit, utilisation, verdict, reason,
    # situation, fill_in
    checks: Rows
    # Worst first: name, kind, bus, substation, type, verdict, utilisation, rule, horizon, regime, reason,
    # check (the governing row of `checks`), first_failing_horizon, headroom_ka, remedies, note, user_ columns
    equipment: Rows
    # bus, substation, un_kv, ikss_ka (the highest in a max regime), verdict, headroom_ka, limited_by
    buses: Rows
    # For each bus and horizon: bus, horizon, ikss_ka, weakest_rating_ka, weakest_equipment
    bus_ratings: Rows
    # Failing items, most urgent first: rank, equipment, horizon, year, utilisation, rule, remedy
    plan: Rows
    # The catalog types in use: id, kind, source, note, used_by
    sources: Rows
    baseline: Comparison | None
    # Formula, numbers and result of some rows of `checks`; None for a row that no rule made.
    work_out: Callable[[Sequence[int]], list[Worked | None]]
    # Where the currents of some rows of `checks` come from.
    trace_duties: Callable[[Sequence[int]], list[TracedDuty]]
    # The formulas with no published example that some rows of `checks` use: rule id and sentence.
    unconfirmed_in: Callable[[Ints], list[tuple[str, str]]]

    @property
    def suspects(self) -> tuple[Figure, ...]:
        """The figures that are almost surely slips."""
        return self.plausibility.suspects

    @property
    def confirmed(self) -> tuple[Figure, ...]:
        """The implausible figures that the user has confirmed."""
        return self.plausibility.confirmed

    def document(self, *, streamed: bool = False) -> dict[str, Any]:
        """The content of `results.json`, with the tables still as Rows.

        If it is `streamed`, the confirmed figures, of which there may be thousands, can be read only once.
        """
        confirmed = early_parts(self.currents, self.plausibility)["confirmed"]
        document = {
            "format": RESULTS_FORMAT,
            "project": self.study.project,
            "verdict": self.verdict,
            "inputs": dict(self.inputs),
            "horizons": [
                {"name": name, "year": year}
                for name, year in {scenario.horizon: scenario.year for scenario in self.scenarios}.items()
            ],
            "scope": [str(note) for note in self.scope],
            "rule_amendments": [amendment._asdict() for amendment in self.rulebook.amendments],
            "assumptions": [str(note) for note in self.assumptions],
            "warnings": [str(note) for note in self.warnings],
            "suspects": [figure._asdict() for figure in self.suspects],
            "confirmed": confirmed if streamed else list(confirmed),
            "equipment": self.equipment,
            "plan": self.plan,
            "buses": self.buses,
            "sources": self.sources,
            "user_data": user_data(self.scenarios[0]),
            "checks": self.checks,
            "currents": self.currents,
        }
        if self.baseline is not None:
            document["baseline"] = self.baseline.to_dict()
        return document
