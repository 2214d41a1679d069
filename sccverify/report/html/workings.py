"""The worked checks that go into the page: all of them, or in a large study those that matter most."""

from collections.abc import Callable

import numpy as np

from sccverify.arrays import Ints
from sccverify.progress import track
from sccverify.report.calculation import Calculation, Calculator
from sccverify.report.html.tables import Table, table, text_column, yielding
from sccverify.report.notation import HtmlNotation
from sccverify.verdict import Verdict, worst_first
from sccverify.verify.verification import Verification

MOST_WORKED_CHECKS = 1_000
_CHECKS_IN_A_BLOCK = 5_000


def working_table(
    verification: Verification, language: str, as_html: Callable[[Calculation], str], full: bool
) -> Table:
    chosen = np.arange(len(verification.checks)) if full else _chosen(verification)
    calculator = Calculator(HtmlNotation(language))
    starts = range(0, len(chosen), _CHECKS_IN_A_BLOCK)
    pieces: dict[int, str] = {}
    for start in track(starts, "Worked checks", len(starts)):
        rows = chosen[start : start + _CHECKS_IN_A_BLOCK]
        workings = verification.work_out(rows.tolist())
        for row, check, worked in zip(rows.tolist(), verification.checks.where(rows), workings, strict=True):
            if worked:
                pieces[row] = as_html(calculator.of_check(check, worked))
    return table({"html": text_column(pieces.values())}, checks=np.array(list(pieces), dtype=np.intp))


def _chosen(verification: Verification) -> Ints:
    """While there is room: the governing check of each item, worst first, then the worst of the others."""
    checks = verification.checks
    governing = verification.equipment.column("check").astype(np.intp)
    verdict = np.select([checks.column("verdict") == one.key for one in Verdict], list(Verdict))
    ranked = worst_first(verdict, checks.column("utilisation"), yields=yielding(verification))
    in_order = np.concatenate([governing, ranked[~np.isin(ranked, governing)]])
    return np.sort(in_order[:MOST_WORKED_CHECKS])
