"""The main job, step by step: scenarios, currents, items, duties, checks, verdicts, headroom, remedies."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from sccverify.faults import current_rows
from sccverify.plausibility import Plausibility
from sccverify.progress import announce
from sccverify.rows import Rows
from sccverify.rulebook import Rulebook, Verdict
from sccverify.second_core import meanwhile
from sccverify.study import Study
from sccverify.verify import tables
from sccverify.verify.bus_tables import bus_rating_rows, bus_rows
from sccverify.verify.checks import check_duties
from sccverify.verify.comparison import compare
from sccverify.verify.duties import duties_of
from sccverify.verify.headroom import NO_HEADROOM, bus_levels_ka, headroom_of
from sccverify.verify.items_to_check import items_to_check
from sccverify.verify.notes import note_checks, note_idle_rules
from sccverify.verify.saved_results import SavedResults
from sccverify.verify.solved_study import catalog_of, solve_study
from sccverify.verify.sources import source_rows
from sccverify.verify.steps import as_reported
from sccverify.verify.traced_duties import traced_duties
from sccverify.verify.verdicts import overall_verdict
from sccverify.verify.verification import Verification, early_parts
from sccverify.version import __version__

_STAGES = 4


def verify(
    study: Study,
    rulebook: Rulebook,
    baseline: SavedResults | None = None,
    horizon: str | None = None,
    regime: str | None = None,
    earlier: Plausibility | None = None,
    *,
    with_headroom: bool = True,
    with_remedies: bool = True,
    head_start: Callable[[dict[str, Any]], None] = lambda parts: None,
) -> Verification:
    """`earlier` is a review of the same study. `head_start` gets long parts of the results early."""
    announce("Checking equipment", 0, _STAGES)
    solved = solve_study(study, horizon, regime, earlier)
    catalog, notes = catalog_of(study), solved.notes
    currents = current_rows(solved.levels, study.faults)
    head_start(early_parts(currents, solved.plausibility))
    items = items_to_check(solved.levels, rulebook.rules, notes, solved.other_scenarios)
    duties = duties_of(items, rulebook.rules)
    checks = as_reported(check_duties(duties), solved)
    verdict = overall_verdict(checks)
    bus_level_ka = bus_levels_ka(solved.levels)
    has_remedies = with_remedies and verdict == Verdict.FAIL.key
    if has_remedies:
        from sccverify.verify.remedies import reactors_for, remedies_for

    def headroom_and_reactors() -> tuple[Rows, list[Any]]:
        found = headroom_of(checks, bus_level_ka) if with_headroom or with_remedies else NO_HEADROOM
        return found, reactors_for(study, checks, found) if has_remedies else []

    announce("Finding headroom", 1, _STAGES)
    with meanwhile(headroom_and_reactors, len(checks)) as searched:
        note_checks(checks, rulebook, notes)
        note_idle_rules(checks, notes)
        sources = source_rows(study, catalog, notes)
        # The searches make assumptions of their own, which are no part of the verification.
        assumptions = notes.assumptions
        check_rows, sha256 = tables.check_rows(checks), study.sha256
        head_start({"checks": check_rows})
        announce("Proving remedies", 2, _STAGES)
        remedies = remedies_for(study, checks, lambda: searched()[1], notes) if has_remedies else {}
        headroom = searched()[0]

    announce("Ranking the results", 3, _STAGES)
    equipment = tables.equipment_rows(checks, check_rows, headroom, remedies)
    verification = Verification(
        study=study,
        scenarios=solved.scenarios,
        levels=tuple(solved.levels),
        rulebook=rulebook,
        verdict=verdict,
        inputs={
            "version": __version__,
            "study_sha256": sha256,
            "rules_sha256": rulebook.sha256,
            "catalog_sha256": catalog.sha256,
        },
        scope=notes.scope,
        assumptions=assumptions,
        warnings=notes.warnings,
        plausibility=solved.plausibility,
        currents=currents,
        checks=check_rows,
        equipment=equipment,
        buses=bus_rows(checks, headroom, bus_level_ka),
        bus_ratings=bus_rating_rows(checks.items, bus_level_ka),
        plan=tables.plan_rows(equipment, solved.scenarios),
        sources=sources,
        baseline=None,
        work_out=checks.worked_out,
        unconfirmed_in=checks.unconfirmed_in,
        trace_duties=partial(traced_duties, checks),
    )
    announce("Verified", _STAGES, _STAGES)
    if baseline is None:
        return verification
    return replace(verification, baseline=compare(baseline, SavedResults.of(verification.document())))
