"""One good reading of the study, and the results of the states that were last asked of it."""

import pickle
from collections import OrderedDict
from datetime import datetime
from functools import cached_property
from threading import RLock

from sccverify import api
from sccverify.api import Results
from sccverify.problems import InputError, Problem
from sccverify.serve.additions import with_additions
from sccverify.serve.state import State
from sccverify.study import Study, pick_scenarios
from sccverify.verify.comparison import Comparison, compare
from sccverify.verify.saved_results import SavedResults

# Pointing at a switch needs three states: as typed, as shown, and after the step.
_LEAST_KEPT, _MOST_KEPT, _CHECKS_KEPT = 3, 16, 500_000


class Edition:
    def __init__(self, study: Study) -> None:
        self.study, self.read_at = study, datetime.now()
        self.turn = RLock()
        self._live = api.live(study)
        self._extended: tuple[object, api.Live] = ((), self._live)
        self._results: OrderedDict[str, Results] = OrderedDict()
        self._kept = _LEAST_KEPT
        checks = len(self.results(State()).checks)
        self._kept = min(max(_CHECKS_KEPT // (checks + 1), _LEAST_KEPT), _MOST_KEPT)

    def results(self, state: State) -> Results:
        """The results of a state, without headroom and remedies."""
        with self.turn:
            if (key := state.key) not in self._results:
                if self._unknown_scenarios(state):
                    raise InputError(self.problems_with(state))
                self._results[key] = self._live_with(state).check(
                    close=state.close,
                    open=state.open,
                    set=state.set,
                    horizon=state.horizon,
                    regime=state.regime,
                )
            self._results.move_to_end(key)
            if len(self._results) > self._kept:
                self._results.popitem(last=False)
            return self._results[key]

    def problems_with(self, state: State) -> tuple[Problem, ...]:
        """All that is wrong with the names and values of a state."""
        try:
            with self.turn:
                self._live_with(state).study.altered(state.what_if)
        except InputError as error:
            return error.problems + self._unknown_scenarios(state)
        return self._unknown_scenarios(state)

    def _unknown_scenarios(self, state: State) -> tuple[Problem, ...]:
        try:
            pick_scenarios(self.study, state.horizon, state.regime)
        except InputError as error:
            return error.problems
        return ()

    def _live_with(self, state: State) -> api.Live:
        if not any(additions := (state.plants, state.reactors)):
            return self._live
        if self._extended[0] != additions:
            self._extended = additions, api.live(with_additions(self.study, state))
        return self._extended[1]

    @cached_property
    def pickled(self) -> bytes:
        """The study, as it is sent to the process of a job."""
        with self.turn:
            return pickle.dumps(self.study)


def compared(old: Results, new: Results, *, levels: bool = False) -> Comparison:
    """What `diff` gives for two results. Fault levels take far longer, so are compared only on request."""

    def saved(results: Results) -> SavedResults:
        horizons = {scenario.horizon: scenario.year for scenario in results.scenarios}
        names, verdicts, used = map(results.equipment.column, ("name", "verdict", "utilisation"))
        figures = [value if abs(value) < float("inf") else None for value in used.tolist()]
        places = (results.currents.column(key).tolist() for key in ("bus", "horizon", "regime", "fault"))
        ikss_ka = (None if value != value else value for value in results.currents.column("ikss_ka").tolist())
        return SavedResults(
            results.verdict,
            results.inputs,
            dict(zip(names, zip(verdicts, figures, strict=True), strict=True)),
            dict(zip(results.plan.column("equipment"), results.plan.column("year"), strict=True)),
            horizons,
            dict(zip(zip(*places, strict=True), ikss_ka, strict=True)) if levels else {},
        )

    return compare(saved(old), saved(new))
