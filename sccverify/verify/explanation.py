"""One item's checks worked out, and the fault currents behind them traced to their causes."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from sccverify.messages import Note, notes_about
from sccverify.problems import InputError, did_you_mean
from sccverify.rows import Row, Rows
from sccverify.rulebook import Rule, Rulebook, Worked
from sccverify.study import Study
from sccverify.verify.checks import worst_of_each
from sccverify.verify.items_to_check import items_to_check
from sccverify.verify.solved_study import catalog_of, solve_study
from sccverify.verify.sources import source_rows
from sccverify.verify.steps import checks_of
from sccverify.verify.tables import check_rows
from sccverify.verify.traced_duties import TracedDuty, traced_duties
from sccverify.verify.verdicts import governing_checks

__all__ = ["Explanation", "TracedDuty", "WorkedCheck", "explain_item"]


class WorkedCheck(NamedTuple):
    check: Row  # a row of the results' `checks`
    rule: Rule | None  # None if no rule covers the item
    worked: Worked | None


@dataclass(frozen=True)
class Explanation:
    """Each rule is shown in the scenario that is worst for it; the governing check comes first."""

    equipment: str
    kind: str
    verdict: str
    checks: list[WorkedCheck]
    duties: list[TracedDuty]
    sources: list[Row]  # the catalog items that it uses
    assumptions: tuple[Note, ...]
    warnings: tuple[Note, ...]
    scope: tuple[Note, ...]


def explain_item(
    study: Study, rulebook: Rulebook, name: str, horizon: str | None = None, regime: str | None = None
) -> Explanation:
    solved = solve_study(study, horizon, regime)
    notes = solved.notes
    items = items_to_check(solved.levels, rulebook.rules, notes)
    rows = np.flatnonzero(items.table.names == name)
    if not rows.size:
        names = list(dict.fromkeys(items.table.names.tolist()))
        listed = f" It has: {', '.join(names[:12])}{' …' * (len(names) > 12)}" if names else ""
        raise InputError(f'The study has no equipment "{name}".{did_you_mean(name, names) or listed}')
    if (horizon, regime) != (None, None) and items.obstructed[rows].all():
        raise InputError(
            f'"{name}" is not verified there: it is out of service or dead, '
            "or its rules need the other case. Choose another horizon or regime."
        )
    checks = checks_of(solved, items.take(rows), rulebook)
    # The results name no fault type for a check that is not verifiable, but its figures belong to one.
    table = Rows(check_rows(checks).columns | {"fault": checks.rows.column("fault")})
    worst = worst_of_each(checks.rule, checks.rows, checks.rows.column("demand"))
    shown = list(dict.fromkeys([*governing_checks(checks).tolist(), *worst.tolist()]))
    worked = [
        WorkedCheck(table[row], rulebook.by_id.get(table.column("rule")[row]), calculation)
        for row, calculation in zip(shown, checks.worked_out(shown), strict=True)
    ]
    duties = traced_duties(checks, shown)
    sources = [row for row in source_rows(study, catalog_of(study), notes) if name in row["used_by"]]
    # An item may bear the name of its bus or element, whose notes stay.
    network = {
        name
        for table in solved.levels[0].scenario.tables.values()
        if table.name != "equipment"
        for name in table.names
    }
    others = set(items.table.names.tolist()) - network - {name}
    own_notes = (notes_about(sort, others) for sort in (notes.assumptions, notes.warnings, notes.scope))
    kind = items.table.kind[rows[0]]
    return Explanation(name, kind, worked[0].check["verdict"], worked, duties, sources, *own_notes)
