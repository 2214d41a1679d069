"""The results as the tables that the page's script filters, sorts and shows.

A table has `columns` and `links`; a link gives, for each row, a row of the table that it is named after.
A column holds each distinct text once, and for each row its number. The script formats nothing, so the
page prints figures exactly as the other reports do.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from itertools import repeat
from typing import Any, NotRequired, TypedDict

import numpy as np

from sccverify.arrays import Bools, Floats, Ints
from sccverify.messages import Note, translate
from sccverify.report import figures
from sccverify.report.columns import wording
from sccverify.rows import Rows
from sccverify.study import FAULTS
from sccverify.verdict import WORST_FIRST
from sccverify.verify.verification import Verification

CURRENTS = ("ikss_ka", "ip_ka", "ib_ka", "idc_ka", "ik_ka", "ith_ka", "ike_ka")
# Within this of a limit, a utilisation may be printed with more digits than usual.
_NEAR_A_LIMIT = 0.002

Table = dict[str, Any]


class Column(TypedDict):
    texts: list[str]
    codes: Ints
    # The texts are already in the order in which the column sorts.
    ranked: bool
    # The code of "not known", which sorts last either way.
    unknown: NotRequired[int]
    # Rows that need more digits than their code gives.
    exact: NotRequired[dict[int, str]]


def text_column(
    cells: Iterable[Any], worded: Callable[[Any], str] = str, order: Sequence[Any] = ()
) -> Column:
    """A column of texts. The cells in `order` get the first codes, whether or not they occur."""
    cells = cells.tolist() if isinstance(cells, np.ndarray) else list(cells)
    codes = {cell: code for code, cell in enumerate(dict.fromkeys([*order, *dict.fromkeys(cells)]))}
    coded = np.fromiter(map(codes.__getitem__, cells), np.intp, len(cells))
    return {"texts": [worded(cell) for cell in codes], "codes": coded, "ranked": bool(order)}


def figure_column(values: Floats, printed: Callable[[float], str], decimals: int | None = None) -> Column:
    """Values that print alike share a code. Rounding them first leaves few to be printed.

    `decimals` is how many `printed` keeps; None stands for four significant digits.
    """
    known = np.isfinite(values)
    ascending, places = np.unique(_rounded(values[known], decimals), return_inverse=True)
    column = text_column(map(printed, ascending.tolist()))
    codes = np.full(len(values), unknown := len(column["texts"]))
    codes[known] = column["codes"][places]
    return {"texts": [*column["texts"], printed(np.nan)], "codes": codes, "ranked": True, "unknown": unknown}


def _rounded(values: Floats, decimals: int | None) -> Floats:
    """A value stays as it is where rounding might change how it prints: on a tie, or just below 0."""
    leading = np.floor(np.log10(np.maximum(np.abs(values), 1e-200)))
    scale = 10.0 ** (np.maximum(3 - leading, 0) if decimals is None else decimals)
    rounded = np.round(values * scale)
    borderline = (np.abs(values * scale - rounded) > 0.499) | ((rounded == 0) & (values < 0))
    return np.where(borderline, values, rounded / scale)


def positions_in(names: Iterable[str], wanted: Iterable[str]) -> Ints:
    """Where each wanted name stands among `names`; -1 where it does not."""
    positions = {name: position for position, name in enumerate(names)}
    return np.fromiter(map(positions.get, wanted, repeat(-1)), np.intp)


def table(columns: dict[str, Column], **links: Ints) -> Table:
    return {"length": len(next(iter(columns.values()))["codes"]), "columns": columns, "links": links}


def result_tables(verification: Verification, language: str) -> dict[str, Table]:
    coder = _Coder(verification, language)
    equipment, checks, currents = verification.equipment, verification.checks, verification.currents
    buses = verification.buses.column("bus")
    tables = {
        "equipment": table(
            coder.texts(
                equipment, "name kind bus substation type verdict first_failing_horizon remedies note"
            )
            | coder.kiloamperes(equipment, "headroom_ka"),
            checks=equipment.column("check").astype(np.intp),
            buses=positions_in(buses, equipment.column("bus")),
        ),
        "checks": table(
            coder.texts(checks, "rule rule_title clause horizon regime fault unit verdict reason situation")
            | coder.utilisation(checks)
            | coder.demand_and_capacity(checks),
            equipment=positions_in(equipment.column("name"), checks.column("equipment")),
        ),
        "buses": table(
            coder.texts(verification.buses, "bus substation verdict limited_by")
            | coder.kiloamperes(verification.buses, "ikss_ka", "headroom_ka")
            | coder.numbers(verification.buses, ["un_kv"], lambda value: figures.as_given(value, language), 9)
        ),
        "currents": table(
            coder.texts(currents, "horizon regime fault reason") | coder.kiloamperes(currents, *CURRENTS),
            buses=positions_in(buses, currents.column("bus")),
        ),
        "warnings": _notes(verification.warnings, language),
        "assumptions": _notes(verification.assumptions, language),
    }
    tables["checks"]["yields"] = yielding(verification).astype(np.int8)
    if verification.baseline is not None:
        changes, levels = verification.baseline.changes, verification.baseline.fault_levels
        tables["changes"] = table(
            coder.texts(changes, "equipment change old_verdict new_verdict")
            | coder.utilisation(changes, "old_")
            | coder.utilisation(changes, "new_"),
            equipment=positions_in(equipment.column("name"), changes.column("equipment")),
        )
        tables["levels"] = table(
            coder.texts(levels, "bus horizon regime fault")
            | coder.kiloamperes(levels, "old_ikss_ka", "new_ikss_ka"),
            buses=positions_in(buses, levels.column("bus")),
        )
    return tables


def yielding(verification: Verification) -> Bools:
    """Passed checks of rules without a marginal band: a rated voltage used to 100 % is no concern."""
    unbanded = {rule.id for rule in verification.rulebook.rules if not rule.marginal}
    checks = verification.checks
    of_such_a_rule = np.array([rule in unbanded for rule in checks.column("rule")], dtype=bool)
    return of_such_a_rule & (checks.column("verdict") == "pass")


def _notes(notes: Sequence[Note], language: str) -> Table:
    """A row for each note and each name that it applies to."""
    return table(
        {
            "text": text_column(
                (note.message for note in notes for _ in note.subjects),
                lambda text: translate(text, language),
            ),
            "subject": text_column(subject for note in notes for subject in note.subjects),
        }
    )


class _Coder:
    def __init__(self, verification: Verification, language: str) -> None:
        self.verification = verification
        self.language = language
        horizons = tuple(dict.fromkeys(scenario.horizon for scenario in verification.scenarios))
        self.orders: dict[str, Sequence[str]] = {
            "horizon": horizons,
            "first_failing_horizon": horizons,
            "fault": FAULTS,
            **dict.fromkeys(("verdict", "old_verdict", "new_verdict"), WORST_FIRST),
        }

    def texts(self, rows: Rows, keys: str) -> dict[str, Column]:
        return {key: self._text(rows, key) for key in keys.split()}

    def _text(self, rows: Rows, key: str) -> Column:
        worded = wording(self.verification, key, self.language)
        if key == "remedies":
            return text_column(map(worded, rows.column(key)))
        source = "rule" if key in ("rule_title", "clause") else key
        cells = rows.columns.get(source, [None] * len(rows))
        return text_column(cells, worded, self.orders.get(key, ()))

    def numbers(
        self, rows: Rows, keys: Sequence[str], printed: Callable[[float], str], decimals: int | None = None
    ) -> dict[str, Column]:
        return {key: figure_column(rows.column(key).astype(float), printed, decimals) for key in keys}

    def kiloamperes(self, rows: Rows, *keys: str) -> dict[str, Column]:
        return self.numbers(rows, keys, cache(lambda value: figures.number(value, self.language, 2)), 2)

    def utilisation(self, rows: Rows, prefix: str = "") -> dict[str, Column]:
        key, marginal_at = f"{prefix}utilisation", self.verification.study.marginal_at
        values, verdicts = rows.column(key).astype(float), rows.column(f"{prefix}verdict")
        column = figure_column(values, lambda value: figures.percent(value, None, self.language), 3)
        column["exact"] = {
            row: figures.percent(values[row], verdicts[row], self.language, marginal_at)
            for row in self._near_a_limit(rows, key)
        }
        return {key: column}

    def demand_and_capacity(self, checks: Rows) -> dict[str, Column]:
        columns = self.numbers(
            checks, ("demand", "capacity"), lambda value: figures.number(value, self.language)
        )
        failing = checks.column("demand") > checks.column("capacity")
        pairs = {
            row: figures.pair(checks.column("demand")[row], checks.column("capacity")[row], self.language)
            for row in self._near_a_limit(checks, "utilisation")
            if failing[row]
        }
        for side, column in enumerate(columns.values()):
            column["exact"] = {row: pair[side] for row, pair in pairs.items()}
        return columns

    def _near_a_limit(self, rows: Rows, key: str) -> list[int]:
        limits = np.array([[1], [self.verification.study.marginal_at]])
        distances = np.abs(rows.column(key).astype(float) - limits)
        return np.flatnonzero((distances < _NEAR_A_LIMIT).any(axis=0)).tolist()
