"""Enlarging the cable to a board, so that the circuits which leave that board are disconnected in time."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from sccverify.arrays import Bools, Floats, Ints
from sccverify.rows import Rows
from sccverify.rulebook import Frame, Verdict
from sccverify.verify.checks import Checks
from sccverify.verify.duties.supply import supply_of
from sccverify.verify.sizing.choices import Choice
from sccverify.verify.sizing.fittings import lengths_m, loop_ohm_per_km, stands_for_a_line

# Neighbouring sections differ by more than this, and mere variants of one section mostly by less.
_STEP = 0.9
_MOST_STEPS_FOR_A_BUS = 16
_IDEAL_SUPPLY = ("supply_ohm", "supply_r_ohm", "supply_x_ohm")

Limits = Mapping[int, float]  # by item, the greatest resistance in the fault loop that its cable may have


class Design(NamedTuple):
    """Choices, and the checks of the study with them in it."""

    choices: Mapping[int, Choice]
    checks: Checks


def feeder_limits(first: Design, design_with: Callable[[Limits], Design]) -> Limits:
    """The limits with which the fewest items fail, and then the least metal is laid.

    A feeder is tried larger where a circuit behind it is not disconnected, or needs a thicker cable than it.
    """
    best = _Trial(first, {})
    for bus in np.unique(best.items.bus[best.starved | best.thicker_than_its_feeder()]).tolist():
        trial, spent = best, set[int]()
        for _ in range(_MOST_STEPS_FOR_A_BUS):
            if (row := trial.weakest_feeder(bus, spent)) is None:
                break
            feeder = int(trial.items.id[row])
            limits = {**trial.limits, feeder: _STEP * float(trial.loop_ohm_per_km[row])}
            larger = _Trial(design_with(limits), limits)
            if not larger.choices[feeder].fits or larger.parallel[row] > trial.parallel[row]:
                spent.add(feeder)
                continue
            trial = larger
            if trial.score < best.score:
                best = trial
            elif not trial.starved[trial.items.bus == bus].any():
                break
    return best.limits


class _Trial:
    """Its arrays are by row of the items, which are the same in every design."""

    def __init__(self, design: Design, limits: Limits) -> None:
        self.choices, self.limits, checks = design.choices, limits, design.checks
        items = self.items = checks.items
        self._sized = np.isin(items.id, list(self.choices))
        fits = np.isin(items.id, [item for item, choice in self.choices.items() if choice.fits])
        self.parallel = np.fmax(items.table.parallel, 1)
        self.loop_ohm_per_km = loop_ohm_per_km(items.table) / self.parallel
        self._length_m = lengths_m(items)
        self._section_mm2 = np.where(fits, items.table.section_mm2 * self.parallel, np.nan)
        self._feeders = fits & items.in_min_case & stands_for_a_line(items, items.levels[0].scenario.packs)
        of_circuit = checks.under(lambda rule: rule.duty == "circuit")
        failing = checks.verdict == Verdict.FAIL
        self._circuits = np.unique(checks.item[of_circuit])
        self.starved = self._helped_by_supply(checks, np.unique(checks.item[of_circuit & failing]))
        unmet = np.union1d(items.id[checks.item[failing]], items.id[self._sized & ~fits])
        once = np.unique(items.id, return_index=True)[1]
        self.score = len(unmet), float(np.nansum((self._section_mm2 * self._length_m)[once]))

    def thicker_than_its_feeder(self) -> Bools:
        thicker = np.zeros(len(self.items), dtype=bool)
        for bus in np.unique(self.items.bus[self._circuits]).tolist():
            if (feeder := self.weakest_feeder(bus, set())) is not None:
                rows = self._circuits[self.items.bus[self._circuits] == bus]
                thicker[rows] = self._section_mm2[rows] > self._section_mm2[feeder]
        return thicker

    def weakest_feeder(self, bus: int, spent: set[int]) -> int | None:
        """A row of the chosen cable that adds most to the bus's fault loop."""
        items, ohm = self.items, np.zeros(len(self.items))
        open_rows = np.flatnonzero(self._feeders & ~np.isin(items.id, list(spent)))
        for levels, rows in items.by_scenario(open_rows):
            tables, elements = items.table.element_table[rows], items.table.element[rows]
            rows = rows[supply_of(levels.scenario).behind(tables, elements, np.full(len(rows), bus))[0]]
            ohm[rows] = np.nan_to_num(self.loop_ohm_per_km[rows] * self._length_m[rows])
        return int(ohm.argmax()) if ohm.any() else None

    def _helped_by_supply(self, checks: Checks, rows: Ints) -> Bools:
        """Which of these would hold on an ideal supply. A cable yet to be chosen may be ideal too."""
        groups = [one for one in checks.duties.groups if checks.rules[one.rules[0]].duty == "circuit"]
        length_m: Floats = np.where(self._sized[rows], 1e-3, self._length_m[rows])

        def frame(group: int, duties: Ints, served: Ints) -> Frame:
            ideal = dict.fromkeys(_IDEAL_SUPPLY, np.zeros(len(duties)))
            own = Rows({**groups[group].rows.where(duties).columns, **ideal})
            return checks.duties.frame(own, None, {"length_m": length_m[served]})

        helped = np.zeros(len(self.items), dtype=bool)
        helped[rows] = checks.verdict_on(rows, groups, frame) != Verdict.FAIL
        return helped
