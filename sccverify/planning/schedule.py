"""The cheapest chain of sets of measures, one for each horizon, out of those that have been judged."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from sccverify.arrays import Bools, Floats
from sccverify.planning.measures import members_of

Chain = tuple[int, ...]  # by horizon, the measures that have been taken by then

_LONGEST_SOLVE_S = 120
_ROUNDING = 1 + 1e-9


class Needs(NamedTuple):
    """Which items must be replaced under one set of measures at one horizon."""

    replacing: Bools
    hopeless: Bools  # no type holds there


@dataclass(frozen=True)
class Weights:
    """What is minimised. The arrays are by horizon, and measure or item."""

    measures: Floats
    items: Floats
    unresolved: float

    def of_set(self, taken: int, horizon: int) -> float:
        return float(self.measures[horizon, members_of(taken)].sum())

    def least_of_items(self, horizon: int) -> Floats:
        """By item, the least that it can cost if it must be replaced by this horizon."""
        return self.items[: horizon + 1].min(axis=0)

    def least(self, taken: int, horizon: int, needs: Needs) -> float:
        """A lower bound on the cost of every chain that has this set at this horizon."""
        replaced = self.least_of_items(horizon)[needs.replacing & ~needs.hopeless].sum()
        return self.of_set(taken, horizon) + float(replaced + self.unresolved * needs.hopeless.sum())

    def of_chain(self, chain: Chain, needs: list[Needs]) -> float:
        hopeless = np.any([one.hopeless for one in needs], axis=0)
        total, earlier, replaced = self.unresolved * float(hopeless.sum()), 0, hopeless
        for horizon, (taken, one) in enumerate(zip(chain, needs, strict=True)):
            total += (
                self.of_set(taken & ~earlier, horizon) + self.items[horizon, one.replacing & ~replaced].sum()
            )
            earlier, replaced = taken, replaced | one.replacing
        return total


Judged = list[dict[int, Needs]]  # by horizon and set; the empty set is always there


def weight_of(chain: Chain, judged: Judged, weights: Weights) -> float:
    if any(taken not in sets for taken, sets in zip(chain, judged, strict=True)):
        return np.inf
    return weights.of_chain(chain, [sets[taken] for taken, sets in zip(chain, judged, strict=True)])


def cheapest(judged: Judged, weights: Weights, most_measures: int | None = None) -> tuple[Chain, bool]:
    """The cheapest chain of sets of measures, and whether it is proved to be the cheapest."""
    if most_measures is not None:
        judged = [
            {s: needs for s, needs in sets.items() if s.bit_count() <= most_measures} for sets in judged
        ]
    best = min(((taken,) * len(judged) for taken in judged[-1]), key=lambda c: weight_of(c, judged, weights))
    bound, proved = weight_of(best, judged, weights), True
    promising = [
        {s: needs for s, needs in sets.items() if weights.least(s, horizon, needs) <= bound * _ROUNDING}
        for horizon, sets in enumerate(judged)
    ]
    if len(judged) > 1 and bound > 0 and max(map(len, promising)) > 1:
        found, proved = _by_integer_program(promising, weights, bound)
        best = min(best, found or best, key=lambda chain: weight_of(chain, judged, weights))
    return _postponed(best, judged, weights), proved


def _postponed(chain: Chain, judged: Judged, weights: Weights) -> Chain:
    """Of equally cheap chains, one that takes no measure sooner than it must."""
    limit = weight_of(chain, judged, weights) * _ROUNDING
    for measure in members_of(chain[-1]):
        for start in range(len(chain), 0, -1):
            later = (*(taken & ~(1 << measure) for taken in chain[:start]), *chain[start:])
            if weight_of(later, judged, weights) <= limit:
                chain = later
                break
    return chain


def _by_integer_program(judged: Judged, weights: Weights, bound: float) -> tuple[Chain | None, bool]:
    """The variables: whether each set is chosen; whether each item is replaced at each horizon; or never."""
    from scipy.optimize import Bounds, LinearConstraint, milp
    from scipy.sparse import block_array, csr_array, eye_array

    count, measures = len(judged), weights.measures.shape[1]
    items = np.any([needs.replacing for sets in judged for needs in sets.values()], axis=0)
    one, blocks, lower, upper, costs = eye_array(int(items.sum())), [], [], [], []

    def require(terms: dict[int, object], rows: int, least: float, most: float) -> None:
        blocks.append([terms.get(column) for column in range(2 * count + 1)])
        lower.extend([least] * rows)
        upper.extend([most] * rows)

    taken = [np.array([[s >> m & 1 for s in sets] for m in range(measures)], float) for sets in judged]
    for horizon, sets in enumerate(judged):
        # A measure pays for each horizon what it would have saved by waiting for the next.
        later = weights.measures[horizon + 1] if horizon + 1 < count else 0
        costs.append((weights.measures[horizon] - later) @ taken[horizon])
        replacing, hopeless = (
            csr_array(np.array(c)[:, items].T * 1.0) for c in zip(*sets.values(), strict=True)
        )
        done = dict.fromkeys([*range(count, count + horizon + 1), 2 * count], one)
        require({horizon: csr_array(np.ones((1, len(sets))))}, 1, 1, 1)
        require({horizon: -replacing, **done}, one.shape[0], 0, np.inf)
        require({horizon: -hopeless, 2 * count: one}, one.shape[0], 0, np.inf)
        if (weights.items[horizon, items] < weights.items[horizon:, items]).any():
            require({horizon: replacing, count + horizon: -one}, one.shape[0], 0, np.inf)
        if horizon:
            stays = {horizon: csr_array(taken[horizon]), horizon - 1: csr_array(-taken[horizon - 1])}
            require(dict(stays), measures, 0, np.inf)
    chosen = sum(map(len, judged))
    objective = np.concatenate([*costs, *weights.items[:, items], np.full(one.shape[0], weights.unresolved)])
    result = milp(
        objective * (1e6 / min(bound, weights.unresolved)),
        constraints=LinearConstraint(block_array(blocks, format="csr"), lower, upper),
        integrality=np.arange(len(objective)) < chosen,
        bounds=Bounds(0, 1),
        options={"mip_rel_gap": 0, "time_limit": _LONGEST_SOLVE_S},
    )
    if result.x is None:
        return None, False
    shares = np.split(result.x[:chosen], np.cumsum([len(sets) for sets in judged])[:-1])
    chain = tuple(list(sets)[share.argmax()] for sets, share in zip(judged, shares, strict=True))
    return chain, result.success
