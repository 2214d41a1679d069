"""Proves a remedy that can affect other items, by applying it to the study and checking that again."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np

from sccverify.arrays import Bools
from sccverify.faults import solve_scenarios
from sccverify.messages import Message, Notes, first_few
from sccverify.problems import InputError
from sccverify.rulebook import Verdict
from sccverify.study import WhatIf
from sccverify.study.models.tables import ELEMENT_TABLES
from sccverify.verify.checks import Checks
from sccverify.verify.items_to_check import items_to_check
from sccverify.verify.remedies.failures import Failures, Proposal, Remedies, Remedy
from sccverify.verify.steps import checks_at_safe_ends

# The number of verifications times the study's size is kept below this.
_MOST_WORK = 100_000
_MOST_VERIFICATIONS = 24
_MOST_NAMES = 5

_NOT_ALL = Message("The study is large: some remedies for these items could not be tried on the whole of it.")

# The items that a remedy can touch; None if it alters the network, and so may touch any.
_Affected = set[int] | None


def proven(failures: Failures, proposals: Sequence[Proposal], notes: Notes) -> Remedies:
    """Those that clear their item, each with what it sets or opens, and the other items that it `breaks`."""
    proof = _Proof(failures)
    affected = [proof.affected(one) for one in proposals]
    # By position, the ids of the items that it breaks; None if it is no remedy.
    outcomes: dict[int, list[int] | None] = {
        position: []
        for position, one in enumerate(proposals)
        if one.proven and affected[position] == {one.item}
    }
    waiting = [position for position in range(len(proposals)) if position not in outcomes]
    found: set[tuple[Any, ...]] = set()
    for _ in range(proof.affordable):
        if not (batch := _independent(waiting, affected)):
            break
        outcomes |= zip(
            batch,
            proof.outcomes([proposals[one] for one in batch], [affected[one] for one in batch]),
            strict=True,
        )
        found |= {_sort_of(proposals[one]) for one in batch if outcomes[one] is not None}
        # Of several values for one figure, the first that helps is enough.
        waiting = [one for one in waiting if one not in outcomes and _sort_of(proposals[one]) not in found]
    notes.inform(_NOT_ALL, [proof.name_of(proposals[one].item) for one in waiting])
    for position, proposal in enumerate(proposals):
        if (broken := outcomes.get(position)) is not None:
            yield proposal.item, proof.remedy(proposal, broken)
        elif position in waiting and proposal.proven:
            text = Message(
                "{remedy} Its effect on other items was not checked.", remedy=proposal.remedy["text"]
            )
            yield proposal.item, proof.remedy(proposal, []) | {"text": text}


def _sort_of(proposal: Proposal) -> tuple[Any, ...]:
    return proposal.item, proposal.remedy["kind"], proposal.remedy.get("field")


def _independent(waiting: Sequence[int], affected: Sequence[_Affected]) -> list[int]:
    """Remedies that touch no item in common are tried in one verification. Those of the network come last."""
    batch, touched = [], set[int]()
    for position in waiting:
        if (own := affected[position]) is not None and touched.isdisjoint(own):
            batch.append(position)
            touched |= own
    return batch or list(waiting[:1])


class _Proof:
    def __init__(self, failures: Failures) -> None:
        self._failures, items = failures, failures.items
        self._scenario = items.levels[0].scenario
        size = len(items.levels) * len(self._scenario.buses) + len(items)
        self.affordable = max(1, min(_MOST_VERIFICATIONS, _MOST_WORK // size))
        self._protected: dict[int, set[int]] = defaultdict(set)
        device = items.table.protected_by
        for item, its_device in zip(
            items.id[device >= 0].tolist(), device[device >= 0].tolist(), strict=True
        ):
            self._protected[its_device].add(item)
        self._names = {name: set(self._scenario.tables[name].names.tolist()) for name in ELEMENT_TABLES}

    def name_of(self, item: int) -> str:
        items = self._failures.items
        return str(items.table.names[np.searchsorted(items.id, item)])

    def affected(self, proposal: Proposal) -> _Affected:
        if any(cell.table != "equipment" for cell in proposal.cells):
            return None
        touched = [proposal.item, *(cell.row for cell in proposal.cells)]
        for device in touched if proposal.cells else ():
            touched += self._protected[device].difference(touched)
        return set(touched)

    def remedy(self, proposal: Proposal, broken: Sequence[int]) -> Remedy:
        remedy, names = proposal.remedy, tuple(map(self.name_of, broken))
        opened = [self._target("switches", remedy["coupler"])] if "coupler" in remedy else []
        remedy = remedy | {"set": self._values(proposal), "open": opened, "breaks": list(names)}
        if names:
            shown = first_few(names, _MOST_NAMES)
            remedy["text"] = Message(
                "{remedy} Then these no longer pass: {names}.", remedy=remedy["text"], names=shown
            )
        return remedy

    def outcomes(self, batch: Sequence[Proposal], affected: Sequence[_Affected]) -> list[list[int] | None]:
        try:
            after = self._checks_with(
                {key: value for one in batch for key, value in self._values(one).items()}
            )
        except InputError:
            # A value that the study refuses is no remedy.
            alone = (self.outcomes([one], [own])[0] for one, own in zip(batch, affected, strict=True))
            return list(alone) if len(batch) > 1 else [None]
        before = self._failures.checks
        was_open = _keys(before, before.rows.column("safe_verdict") == Verdict.NOT_VERIFIABLE)
        was_failing = _keys(before, before.rows.column("safe_verdict") == Verdict.FAIL)
        short = _keys(after, after.verdict == Verdict.FAIL)
        short |= _keys(after, after.verdict == Verdict.NOT_VERIFIABLE) - was_open
        uncured, broken = ({item for item, *_ in keys} for keys in (short, short - was_failing))
        return [
            None if one.item in uncured else sorted(broken if own is None else broken & own)
            for one, own in zip(batch, affected, strict=True)
        ]

    def _checks_with(self, values: dict[str, Any]) -> Checks:
        failures = self._failures
        asked = {(one.scenario.horizon, one.scenario.regime) for one in failures.items.levels}
        every = failures.study.altered(WhatIf.of(set=values)).scenarios()
        scenarios = [one for one in every if (one.horizon, one.regime) in asked]
        others = [one for one in every if (one.horizon, one.regime) not in asked]
        items = items_to_check(solve_scenarios(scenarios, Notes()), failures.rules, Notes(), others)
        return checks_at_safe_ends(items, failures.rules)

    def _values(self, proposal: Proposal) -> dict[str, Any]:
        tables = self._scenario.tables
        return {
            f"{self._target(cell.table, tables[cell.table].names[cell.row])}.{cell.field}": cell.value
            for cell in proposal.cells
        }

    def _target(self, table: str, name: str) -> str:
        """The table is named only where another has a row of the same name."""
        return f"{table}:{name}" if sum(name in names for names in self._names.values()) > 1 else name


def _keys(checks: Checks, wanted: Bools) -> set[tuple[int, int, int]]:
    """Item, scenario and rule of these checks."""
    rows = checks.item[wanted]
    columns = checks.items.id[rows], checks.items.scenario[rows], checks.rule[wanted]
    return set(zip(*(column.tolist() for column in columns), strict=True))
