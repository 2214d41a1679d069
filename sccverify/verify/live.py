"""A study kept ready for one what-if after another."""

from threading import Lock

from sccverify.collector import collection_paused
from sccverify.faults import NetworkLevels, solve_scenarios
from sccverify.messages import Notes
from sccverify.plausibility import review_figures
from sccverify.rulebook import Rulebook
from sccverify.study import Study, WhatIf, pick_scenarios
from sccverify.verify.checks import Checks
from sccverify.verify.items_to_check import items_to_check
from sccverify.verify.run import verify
from sccverify.verify.solved_study import SolvedStudy
from sccverify.verify.steps import judged
from sccverify.verify.verification import Verification

_AS_TYPED = WhatIf()


class LiveStudy:
    """Checks what-ifs one at a time. Each is relative to the study, and equals a fresh run.

    A step shares with the study every table that it leaves alone, and what was found out about that table.
    Nothing of one step is kept for the next, so memory does not grow.
    """

    def __init__(
        self, study: Study, rulebook: Rulebook, horizon: str | None = None, regime: str | None = None
    ) -> None:
        self.study, self.rulebook, self.horizon, self.regime = study, rulebook, horizon, regime
        levels = solve_scenarios(pick_scenarios(study, horizon, regime), Notes())
        self._as_typed = review_figures(study, levels)
        # While they are held, a step finds its order of elimination ready, unless it moves a coupler.
        self._patterns = [one.network.topology.pattern for one in levels if isinstance(one, NetworkLevels)]
        self._turn = Lock()

    def checks(
        self, what_if: WhatIf = _AS_TYPED, horizon: str | None = None, regime: str | None = None
    ) -> Checks:
        """The checks with their reported verdicts, but no notes and no tables."""
        horizon, regime = horizon or self.horizon, regime or self.regime
        with self._turn, collection_paused():
            # A `set` may move an element, and what counts as misplaced depends on all scenarios.
            study = self.study.altered(what_if) if what_if.set else self.study
            scenarios = study.scenarios_under(_AS_TYPED if what_if.set else what_if, horizon, regime)
            notes = Notes()
            levels = solve_scenarios(scenarios, notes)
            solved = SolvedStudy(study, levels, review_figures(study, levels, self._as_typed), notes)
            items = items_to_check(levels, self.rulebook.rules, notes, solved.other_scenarios)
            return judged(solved, items, self.rulebook)

    def verify(
        self,
        what_if: WhatIf = _AS_TYPED,
        horizon: str | None = None,
        regime: str | None = None,
        *,
        with_headroom: bool = False,
        with_remedies: bool = False,
    ) -> Verification:
        with self._turn, collection_paused():
            return verify(
                self.study.altered(what_if),
                self.rulebook,
                None,
                horizon or self.horizon,
                regime or self.regime,
                self._as_typed,
                with_headroom=with_headroom,
                with_remedies=with_remedies,
            )
