"""Which of many choices bear on the same items. Those that do not can be searched apart."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from sccverify.arrays import Bools, Floats, Ints
from sccverify.planning.judge import Findings
from sccverify.solver import islands

MOST_IN_A_GROUP = 12
# An effect on an item's utilisation below this counts as distant. The least that gives small groups is used.
_NEGLIGIBLE = (1e-9, 1e-4, 1e-3, 3e-3, 1e-2)
# Effects may strengthen each other. An item is safe if it bears this many times their sum.
_TOGETHER = 3


class Group(NamedTuple):
    choices: Ints
    items: Bools  # those that these choices decide


def effects(surroundings: Bools, find: Callable[[Bools], Findings]) -> tuple[Floats, Bools]:
    """How far each choice moves each item's utilisation, and which items may come near their limit.

    Each choice is reversed alone in each state of `surroundings`, and the greatest move counts.
    """
    count = surroundings.shape[1]
    moved, highest, troubled = [], [], []
    for state in surroundings:
        found = find(np.vstack([state, state ^ np.eye(count, dtype=bool)]))
        share = np.clip(np.nan_to_num(found.utilisation), 0, 10)
        moved.append(np.maximum(abs(share[1:] - share[0]), found.verdict[1:] != found.verdict[0]))
        highest.append(share[0])
        troubled.append(found.troubled.any(axis=0))
    effect = np.max(moved, axis=0)
    return effect, (np.max(highest, axis=0) + _TOGETHER * effect.sum(axis=0) >= 1) | np.any(troubled, axis=0)


def groups_of(effect: Floats, at_risk: Bools, tied: list[tuple[int, int]]) -> list[Group]:
    """Split the choices and the items into independent groups. `tied` choices stay together anyway."""
    count, strongest = len(effect), effect.argmax(axis=0)
    for negligible in _NEGLIGIBLE:
        choice, item = np.nonzero((effect > negligible) & at_risk)
        pairs = np.vstack(
            [np.column_stack([choice, strongest[item]]), np.array(tied, np.intp).reshape(-1, 2)]
        )
        label = islands(count, *pairs.T)
        if np.bincount(label).max() <= MOST_IN_A_GROUP:
            break
    return [Group(np.flatnonzero(label == one), label[strongest] == one) for one in range(label.max() + 1)]
