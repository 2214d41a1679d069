"""Sets of measures are judged cheapest first, until the next would cost more than the best plan so far."""

import heapq
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice

import numpy as np

from sccverify.arrays import Bools, Ints
from sccverify.planning.influence import MOST_IN_A_GROUP, Group
from sccverify.planning.judge import Findings, Judge
from sccverify.planning.measures import Measures, members_of
from sccverify.planning.realisation import replacements
from sccverify.planning.schedule import Chain, Judged, Needs, Weights, cheapest, weight_of
from sccverify.progress import announce

_BATCHES = (64, 448, 2**MOST_IN_A_GROUP - 512)
_ROUNDING = 1 + 1e-9
# Beyond so many cases, an item's cases whose utilisations differ by less than this share one trial of types.
_MOST_TYPE_SEARCHES, _LIKE_UTILISATION = 1500, 0.005


class MeasureSearch:
    """The search among one group of measures.

    `others` are sets of the other groups' measures. Each set is also tried beside them, to see whether the
    groups are independent.
    """

    def __init__(
        self,
        judge: Judge,
        measures: Measures,
        weights: Weights,
        group: Group,
        hopeless: Bools,
        others: Sequence[int] = (),
    ) -> None:
        self._judge, self._measures, self._weights, self._group = judge, measures, weights, group
        self._horizons, self._others = list(judge.horizons), others
        self._given_up = hopeless  # the items that replacing alone cannot mend
        self._searched = np.zeros(len(judge.names), dtype=bool)  # for a type, in every set that is judged
        self._judged: Judged = [{} for _ in self._horizons]
        self._shares: dict[tuple[int, int], np.ndarray] = {}
        self._tried: set[int] = set()
        self._verified: set[tuple[int, int]] = set()
        self._bound = np.inf
        self.exhausted, self.independent = False, True

    def search(self, *, pruning: bool) -> Chain:
        """The cheapest chain. Without `pruning`, dear sets are kept too, for `best` with `most_measures`."""
        self._pruning = pruning
        self._add([0])
        chain, waiting = self.best(), self._cheapest_first()
        for size in _BATCHES:
            self._add(list(islice(waiting, size)))
            chain = self.best()
        self.exhausted = next(waiting, None) is None
        while not self.exhausted and (near := sorted(self._neighbours(chain) - self._tried)):
            self._add(near)
            chain = self.best()
        return chain

    def best(self, most_measures: int | None = None) -> Chain:
        """The cheapest chain whose every set has been run through all checks, and has types for its items."""
        while True:
            chain, self.proved = cheapest(self._judged, self._weights, most_measures)
            if not (new := set(enumerate(chain)) - self._verified):
                self._bound = min(self._bound, self.weight(chain))
                return chain
            for horizon, taken in sorted(new):
                self._verify(horizon, taken)

    def weight(self, chain: Chain) -> float:
        return weight_of(chain, self._judged, self._weights)

    def _cheapest_first(self) -> Iterator[int]:
        """The sets by rising cost. Each comes from another, by adding or swapping in the next measure."""
        weights = self._weights.measures[-1]
        order = sorted(self._group.choices.tolist(), key=weights.__getitem__)
        heap = [(weights[order[0]], 0, 0)] if order else []
        while heap and heap[0][0] <= self._bound * _ROUNDING:
            _, last, rest = heapq.heappop(heap)
            taken = rest | 1 << order[last]
            possible = self._measures.possible(taken)
            if last + 1 < len(order):
                excluded = any(taken >> a & taken >> b & 1 for a, b in self._measures.exclusions)
                for kept in (rest,) if excluded else (rest, taken):
                    weight = self._weights.of_set(kept | 1 << order[last + 1], -1)
                    heapq.heappush(heap, (weight, last + 1, kept))
            if possible:
                yield taken

    def _neighbours(self, chain: Chain) -> set[int]:
        bits = [0, *(1 << number for number in self._group.choices.tolist())]
        near = {
            taken & ~(1 << dropped) | added
            for taken in chain
            for dropped in (*members_of(taken), len(self._measures.names))
            for added in bits
        }
        return set(filter(self._measures.possible, near))

    def _add(self, sets: list[int]) -> None:
        self._tried.update(sets)
        found = self._judge.by_horizon(partial(self._promising, sets), len(sets))
        for horizon, parts in enumerate(found):
            for part in parts:
                self._enter(horizon, *part)
            self._find_types(horizon, sets, self._searched)

    def _promising(self, sets: list[int], name: str) -> list[tuple[list[int], Findings, Ints]]:
        """The sets that may be part of a cheaper plan, some at a time, with their findings."""
        judge, horizon, mine = self._judge, self._horizons.index(name), self._group.items
        weights = np.array([self._weights.of_set(taken, horizon) for taken in sets])
        affordable = np.flatnonzero(weights <= self._bound * _ROUNDING)
        sets, weights, parts = [sets[number] for number in affordable], weights[affordable], []
        prices = self._weights.least_of_items(horizon) * mine

        def within_bound(numbers: Ints, found: Findings) -> Bools:
            cheap = weights[numbers] + found.troubled @ prices <= self._bound * _ROUNDING
            return found.workable & (cheap | (not self._pruning) | bool(self._others))

        def wanted(numbers: Ints, found: Findings) -> Bools:
            return mine & within_bound(numbers, found)[:, None]

        for numbers, found in judge.findings(name, len(sets), self._measures.vary(sets), wanted):
            announce(f"Trying measures in {name}", int(numbers[-1]), len(sets))
            kept = np.flatnonzero(within_bound(numbers, found))
            parts.append(([sets[number] for number in numbers[kept]], found, kept))
        return parts

    def _enter(self, horizon: int, sets: list[int], found: Findings, variants: Ints) -> None:
        replacing = found.troubled[variants] & self._group.items
        for others in self._others:
            beside = self._measures.vary([taken | others for taken in sets])
            there = self._judge.all_findings(self._horizons[horizon], len(sets), beside)
            self.independent &= bool(((there.troubled & self._group.items) == replacing).all())
        for taken, needed, shares in zip(sets, replacing, found.utilisation[variants], strict=True):
            known = self._judged[horizon].get(taken)
            self._judged[horizon][taken] = Needs(needed, needed & (known.hopeless if known else False))
            self._shares[horizon, taken] = shares.astype(np.float32)

    def _verify(self, horizon: int, taken: int) -> None:
        self._verified.add((horizon, taken))
        found = self._judge.all_findings(self._horizons[horizon], 1, self._measures.vary([taken]))
        self._enter(horizon, [taken], found, np.arange(1))
        # What has no type in one set may lack one in others, so it is tried in all of them.
        if (lacking := self._find_types(horizon, [taken], self._group.items) & ~self._searched).any():
            self._searched |= lacking
            for each, sets in enumerate(self._judged):
                self._find_types(each, list(sets), lacking)

    def _find_types(self, horizon: int, sets: list[int], items: Bools) -> Bools:
        """Mark where these items have no type, and return those that lack one somewhere."""
        judged, lacking = self._judged[horizon], np.zeros(len(items), dtype=bool)
        cases = [
            (taken, item)
            for taken in (sets if items.any() else ())
            if taken in judged
            for item in np.flatnonzero(judged[taken].replacing & items).tolist()
        ]
        alike: dict[tuple[float, int], list[int]] = {}
        for taken, item in cases:
            share = np.nan_to_num(self._shares[horizon, taken][item], nan=1, posinf=1e3)
            key = np.log(max(share, 1e-3)) // _LIKE_UTILISATION if len(cases) > _MOST_TYPE_SEARCHES else taken
            alike.setdefault((key, item), []).append(taken)
        attempts = [(group[0], item) for (_, item), group in alike.items()]
        without = self._without_a_type(horizon, attempts)
        for (_, item), group in alike.items():
            if (group[0], item) in without:
                lacking[item] = True
                for taken in (taken for taken in group if taken in judged):
                    judged[taken].hopeless[item] = True
                    # No measure may bring about a failure that nothing mends.
                    if taken and not self._given_up[item]:
                        del judged[taken]
        return lacking

    def _without_a_type(self, horizon: int, attempts: list[tuple[int, int]]) -> set[tuple[int, int]]:
        judge, sets = self._judge, sorted({taken for taken, _ in attempts})
        numbers, vary = {taken: number for number, taken in enumerate(sets)}, self._measures.vary(sets)
        asked = np.zeros((len(sets), len(judge.names)), dtype=bool)
        for taken, item in attempts:
            asked[numbers[taken], item] = True
        without = set()
        for some in judge.portions(len(sets)):
            for place in judge.places(self._horizons[horizon]):
                _, items, variant, number = judge.items_of(place, len(some), vary(place, some))
                rows = np.flatnonzero(asked[some[variant], number])
                found = replacements(items.take(rows), judge.study, judge.rulebook)
                without |= {
                    (sets[some[variant[row]]], int(number[row])) for row in rows if items.id[row] not in found
                }
        return without
