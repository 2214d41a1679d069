"""The steps from items to checks. `check` runs them once, and every search again on altered items."""

from collections.abc import Sequence

import numpy as np

from sccverify.arrays import has_text, repeated
from sccverify.plausibility import Plausibility
from sccverify.rulebook import Rule, Rulebook, Verdict
from sccverify.verify.checks import Checks, check_duties
from sccverify.verify.duties import duties_of
from sccverify.verify.items import Items
from sccverify.verify.notes import note_checks
from sccverify.verify.solved_study import SolvedStudy
from sccverify.verify.two_ends import between_the_ends


def checks_at_safe_ends(items: Items, rules: Sequence[Rule]) -> Checks:
    """The checks with every default at its safe end and no figure suspected, as sizing and remedies need."""
    return check_duties(duties_of(items, rules))


def judged(solved: SolvedStudy, items: Items, rulebook: Rulebook) -> Checks:
    """The steps from items to the checks that `check` would report, for a search. It notes nothing."""
    return as_reported(checks_at_safe_ends(items, rulebook.rules), solved)


def as_reported(checks: Checks, solved: SolvedStudy) -> Checks:
    """Turn not verifiable the failures that rest on a default, and the passes on a suspect figure."""
    checks = between_the_ends(checks)
    return _without_suspect_passes(checks, solved.plausibility)


def checks_of(solved: SolvedStudy, items: Items, rulebook: Rulebook) -> Checks:
    """The checks as they are reported. What a reviewer must be told of them joins the study's notes."""
    checks = judged(solved, items, rulebook)
    note_checks(checks, rulebook, solved.notes)
    return checks


def _without_suspect_passes(checks: Checks, plausibility: Plausibility) -> Checks:
    """A check that holds is not verifiable if a suspect figure could have turned it. A failure stays."""
    if not plausibility.suspects:
        return checks
    holding = np.flatnonzero(checks.verdict <= Verdict.MARGINAL)
    reasons = repeated(None, len(holding))
    for rule, positions in checks.by_rule(holding):
        items = checks.items.take(checks.item[holding[positions]])
        reasons[positions] = plausibility.reasons(checks.rules[rule], items.scenario, items.table, items.id)
    touched = has_text(reasons)
    return checks.withholding(holding[touched], reasons[touched])
