"""Sizing a whole study: choose, let new cables change the network, choose again, and check the outcome."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from sccverify.faults import solve_scenarios
from sccverify.messages import Message, Note, Notes
from sccverify.problems import InputError
from sccverify.rows import Row
from sccverify.rulebook import Rulebook
from sccverify.study import Study
from sccverify.verify.items import Items
from sccverify.verify.items_to_check import items_to_check
from sccverify.verify.notes import note_idle_rules
from sccverify.verify.sizing.choices import Choice, Chooser, is_unsized, with_loads_behind
from sccverify.verify.sizing.feeders import Design, Limits, feeder_limits
from sccverify.verify.sizing.fittings import line_impedances, stands_for_a_line
from sccverify.verify.sizing.schedule import note_cautions, order_list, schedule
from sccverify.verify.solved_study import catalog_of, solve_study
from sccverify.verify.steps import checks_at_safe_ends, checks_of

# After so many rounds cables may only grow, which ends any swinging between two sections.
_FREE_ROUNDS = 4
_MOST_ROUNDS = 50


class _Laid(NamedTuple):
    type: str
    parallel: int


@dataclass(frozen=True)
class Sizing:
    """`sized` has a row for each item that had no type; `study` has the chosen types filled in."""

    sized: list[Row]
    study: Study
    max_utilisation: float
    assumptions: tuple[Note, ...]
    warnings: tuple[Note, ...]
    scope: tuple[Note, ...]

    @property
    def complete(self) -> bool:
        """Whether a type was found for every item."""
        return all(row["type"] is not None for row in self.sized)

    @property
    def order(self) -> list[Row]:
        """What to buy: like items together, with their number and length."""
        return order_list(self.sized)

    def to_dict(self) -> dict[str, Any]:
        return {
            "sized": self.sized,
            "order": self.order,
            "max_utilisation": self.max_utilisation,
            "scope": [str(note) for note in self.scope],
            "assumptions": [str(note) for note in self.assumptions],
            "warnings": [str(note) for note in self.warnings],
        }


def size_study(study: Study, rulebook: Rulebook, max_utilisation: float | None = None) -> Sizing:
    limit = study.marginal_at if max_utilisation is None else max_utilisation
    if not 0 < limit <= 1:
        raise InputError(
            f"The utilisation limit is {limit:g}, but it must be above 0 and at most 1, as in 0.8."
        )
    catalog = catalog_of(study)
    laid, choices, enlarged = _with_feeders_enlarged(study, rulebook, limit)
    # The nearest misses are checked too: their demands are the ratings to ask for.
    solved = solve_study(_revised(study, laid, choices))
    notes = solved.notes
    checks = checks_of(solved, items_to_check(solved.levels, rulebook.rules, notes), rulebook)
    note_idle_rules(checks, notes)
    _note_lines(study, laid, notes)
    notes.inform(
        Message(
            "These cables were enlarged for the circuits behind them, which would otherwise not disconnect "
            "in time, or would need more metal in all."
        ),
        [study.equipment[item].name for item in enlarged],
    )
    rows = schedule(checks, choices, catalog, limit)
    fitting = {item: choices[item] for item, row in rows.items() if row["type"]}
    note_cautions(checks, choices, fitting, catalog, notes)
    sized = _revised(study, laid, fitting)
    return Sizing(list(rows.values()), sized, limit, notes.assumptions, notes.warnings, notes.scope)


def _with_feeders_enlarged(
    study: Study, rulebook: Rulebook, limit: float
) -> tuple[dict[int, _Laid], dict[int, Choice], list[int]]:
    """The settled cables and choices, and the cables that grew for the sake of the circuits behind them."""

    @cache
    def settled(*limits: tuple[int, float]) -> tuple[dict[int, _Laid], dict[int, Choice]]:
        chooser = Chooser(rulebook.rules, catalog_of(study), limit, dict(limits))
        return _settled_choices(study, chooser, rulebook)

    def design_with(limits: Limits) -> Design:
        laid, choices = settled(*limits.items())
        levels = solve_scenarios(_revised(study, laid, choices).scenarios(), Notes())
        return Design(
            choices, checks_at_safe_ends(items_to_check(levels, rulebook.rules, Notes()), rulebook.rules)
        )

    has_circuits = settled()[0] and any(regime.case == "min" for regime in study.regimes)
    limits = feeder_limits(design_with({}), design_with) if has_circuits else {}
    return *settled(*limits.items()), sorted(limits)


def _settled_choices(
    study: Study, chooser: Chooser, rulebook: Rulebook
) -> tuple[dict[int, _Laid], dict[int, Choice]]:
    """The cables that go into the study's lines, and the choices that hold in that network."""
    laid, choices, rounds = dict[int, _Laid](), dict[int, Choice](), 0
    while True:
        least_rank = {item: choice.rank for item, choice in choices.items()} if rounds >= _FREE_ROUNDS else {}
        choices, cables = {}, dict(laid)
        # A device is chosen before what it protects, which is then judged behind that very type.
        while True:
            scenarios = (_revised(study, laid, choices) if laid or choices else study).scenarios()
            items = with_loads_behind(
                items_to_check(solve_scenarios(scenarios, Notes()), rulebook.rules, Notes())
            )
            waiting = is_unsized(items, catalog_of(study)) & ~np.isin(items.id, list(choices))
            ready = waiting & ~np.isin(items.table.protected_by, items.id[waiting])
            # Devices that protect each other in turn, in different scenarios, are chosen together.
            unsized = items.take(np.flatnonzero(ready if ready.any() else waiting))
            choices |= chooser.choose(unsized, least_rank)
            cables |= _cables_of_lines(study, unsized, choices)
            if len(unsized) == waiting.sum():
                break
        # Whatever the catalog holds, the rounds end: the last checks then tell what does not hold.
        if cables == laid or rounds == _MOST_ROUNDS:
            return laid, dict(sorted(choices.items()))
        laid, rounds = cables, rounds + 1


def _cables_of_lines(study: Study, unsized: Items, choices: Mapping[int, Choice]) -> dict[int, _Laid]:
    """By row of `lines`, the choice for the cable that it stands for."""
    items = unsized.table
    rows = np.flatnonzero(stands_for_a_line(unsized, study.packs))
    columns = unsized.id, items.element, np.fmax(items.parallel, 1).astype(int)
    cables = {
        (choices[item].rank, choices[item].cells.get("parallel", parallel), item, line)
        for item, line, parallel in zip(*(column[rows].tolist() for column in columns), strict=True)
    }
    # Of several cables on one line the largest counts, which errs towards more current.
    return {
        line: _Laid(choices[item].cells["type"], parallel)
        for _, parallel, item, line in sorted(cables)
        if choices[item].fits and line_impedances(study, choices[item].cells["type"])
    }


def _note_lines(study: Study, cables: Mapping[int, _Laid], notes: Notes) -> None:
    whole = {line for line, cable in cables.items() if "r0_ohm_per_km" in line_impedances(study, cable.type)}
    notes.warn(
        Message("These lines now take R and X from the chosen cable. Check their zero-sequence data."),
        [study.lines[line].name for line in sorted(cables) if line not in whole],
    )
    notes.inform(
        Message("These lines now take their impedances, in all sequences, from the chosen cable."),
        [study.lines[line].name for line in sorted(whole)],
    )


def _revised(study: Study, cables: Mapping[int, _Laid], choices: Mapping[int, Choice]) -> Study:
    data = study.to_data()
    for line, (id, parallel) in cables.items():
        row = data["lines"][line]
        for field in line_impedances(study, id):
            row.pop(field, None)
        row["type"] = id
        if parallel > row.get("parallel", 1):
            row["parallel"] = parallel
    for item, choice in choices.items():
        data["equipment"][item] |= choice.cells
    return study.revised(data)
