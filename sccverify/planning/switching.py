"""Which switches may be closed together. Every state is tried: closing one can also lower a duty."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import islice, product
from math import prod
from typing import Any, NamedTuple

import numpy as np

from sccverify.arrays import Bools, Ints
from sccverify.faults.study_notes import ALWAYS_OPEN
from sccverify.messages import Message
from sccverify.messages.notes import notes_about
from sccverify.network.connectivity import island_of_bus, supplied_buses
from sccverify.planning import subsets
from sccverify.planning.answer import ONLY_SHORT_CIRCUITS, Answer, basis_of
from sccverify.planning.influence import MOST_IN_A_GROUP, Group, effects, groups_of
from sccverify.planning.instruction import prohibition
from sccverify.planning.judge import NONE, Findings, Judge, Vary
from sccverify.planning.stack import Varied, tiled
from sccverify.problems import InputError, Problem, did_you_mean
from sccverify.progress import announce
from sccverify.rows import Row
from sccverify.rulebook import Rulebook, Verdict
from sccverify.study import Scenario, Study
from sccverify.study.checks.network import loops_out_of_phase
from sccverify.study.elements.switch import Switches

_MOST_STATES_LISTED = 1024
_ORDERS_TRIED = 24

_TOO_MANY = Message(
    "More than 12 switches influence each other, so not every state was tried. The states listed are "
    "permissible, but others may be too, and so may be forbidden. Name fewer with --switch."
)
_NOT_APART = Message(
    "Groups of switches were searched apart, but some states depend on the switches of another group. "
    "These count as not permissible. Name 12 switches or fewer with --switch for the exact answer."
)
_APART = Message(
    "Distant groups of switches were searched apart, each once with all other switches closed and once with "
    "them open as far as the supply allows. Every state listed was verified as a whole."
)


@dataclass(frozen=True, repr=False)
class Switching(Answer):
    """`horizons` holds a row for each, with the keys that `--json` prints."""

    horizons: list[Row]

    def content(self) -> dict[str, Any]:
        return {"horizons": self.horizons}


class _Part(NamedTuple):
    """The answer for one group. States are rows over all switches."""

    states: Bools
    forbidden: list[Row]
    instructions: list[Row]
    always_failing: Bools
    reason: str | None
    verified: Findings | None = None  # of `states`, where the group is all there is


def find_switching(
    study: Study, rulebook: Rulebook, switches: Sequence[str], horizon: str | None, regime: str | None
) -> Switching:
    rows = _rows_of(study.scenarios()[0], switches)
    judge = Judge(study, rulebook, horizon, regime)
    judge.notes.limit(ONLY_SHORT_CIRCUITS)
    horizons = judge.by_horizon(lambda name: _Search(judge, name, rows).answer(), 2 ** len(rows))
    announce("Tried every state", 1, 1)
    basis, tried = basis_of(judge), set(judge.scenarios[0].switches.names[rows].tolist())
    basis["warnings"] = tuple(
        kept
        for note in basis["warnings"]
        for kept in notes_about([note], tried if note.message == ALWAYS_OPEN else ())
    )
    return Switching(**basis, horizons=horizons)


def _rows_of(scenario: Scenario, asked: Sequence[str]) -> Ints:
    names = scenario.switches.names.tolist()
    if scenario.levels_given:
        raise InputError("switching needs a network, but this study has only fault_levels.")
    if not names:
        raise InputError("The study has no switches. List its couplers under switches, with both buses.")
    if unknown := [name for name in asked if name not in names]:
        listed = f" It has: {', '.join(names[:20])}."
        tables = {name: one.name for one in scenario.elements.values() for name in one.names.tolist()}
        raise InputError(
            Problem(
                f'"{name}" is in {tables[name]}, and only switches are tried. Ask again with --close or '
                "--open for it, or connect it through a switch and a bus of its own."
                if name in tables
                else f'The study has no switch "{name}".{did_you_mean(name, names) or listed}',
                field="switch",
            )
            for name in unknown
        )
    return np.flatnonzero([name in asked or not asked for name in names])


class _Search:
    """The search at one horizon. A switch that is in service in none of its regimes takes no part."""

    def __init__(self, judge: Judge, horizon: str, rows: Ints) -> None:
        self._judge, self._horizon = judge, horizon
        self._scenarios = [judge.scenarios[place] for place in judge.places(horizon)]
        self._rows = rows[np.any([one.switches.active[rows] for one in self._scenarios], axis=0)]
        self._names = self._scenarios[0].switches.names[self._rows]
        self._all = np.ones(len(self._rows), dtype=bool)
        self._may_be_out_of_phase = any(any(loops_out_of_phase(one)) for one in self._in_state(self._all))

    def answer(self) -> Row:
        judge, count = self._judge, len(self._rows)
        if count <= MOST_IN_A_GROUP:
            groups = [Group(np.arange(count), np.ones(len(judge.names), dtype=bool))]
            parts = [self._every_state(groups[0], self._all[None])]
        else:
            judge.limit(_APART)
            surroundings = np.array([self._fewest_closed(), self._all])
            groups = groups_of(*effects(surroundings, self._findings), self._tied_by_supply())
            parts = [
                (self._every_state if len(group.choices) <= MOST_IN_A_GROUP else self._some_states)(
                    group, surroundings
                )
                for group in groups
            ]
        always = np.any([part.always_failing for part in parts], axis=0)
        states, reason = self._combined(groups, parts, always)
        typed = np.array([one.switches.closed[self._rows] for one in self._scenarios])
        return {
            "horizon": self._horizon,
            "year": judge.horizons[self._horizon],
            "complete": reason is None,
            "reason": reason,
            "switches": self._names.tolist(),
            "closed_as_typed": self._names[typed[0]].tolist(),
            "states": states,
            "forbidden": [row for part in parts for row in part.forbidden],
            "always_failing": judge.names[always].tolist(),
            "out_of_service": self._out_of_service(),
            "not_judged": self._not_judged(),
            "instructions": [row for part in parts for row in part.instructions],
            "groups": [
                {
                    "switches": self._names[group.choices].tolist(),
                    "states": [
                        self._names[group.choices[state[group.choices]]].tolist() for state in part.states
                    ],
                }
                for group, part in zip(groups, parts, strict=True)
            ],
        }

    def _out_of_service(self) -> list[str]:
        """What is built and would raise the currents, but is in no max regime: the answer rests on that."""
        regimes, idle = [one for one in self._scenarios if one.case == "max"], []
        for name, table in regimes[0].elements.items() if regimes else ():
            if len(table) and table.raises_currents:
                own = [one.elements[name] for one in regimes]
                serves = np.any([one.active & (one.has_bay | one.galvanic) for one in own], axis=0)
                if name == "switches":
                    serves[self._rows] = True
                idle += table.names[table.built(regimes[0]) & ~serves].tolist()
        return idle

    def _not_judged(self) -> Message | None:
        """Why a state that the instruction allows is still not proved to be safe; None if it is."""
        checks = self._judge.checks
        if all(one.case == "min" for one in self._scenarios):
            return Message("Only a minimum regime was tried, in which no withstand is verified.")
        there = np.isin(checks.items.scenario, self._judge.places(self._horizon))
        if not there.any():
            return Message("No equipment was verified in these scenarios.")
        rows = checks.item[(checks.verdict == Verdict.NOT_VERIFIABLE) & there[checks.item]]
        if not (names := tuple(dict.fromkeys(checks.items.table.names[rows].tolist()))):
            return None
        return Message(
            "Items that are not verifiable, and may forbid more: {count}, such as {names}.",
            count=len(names),
            names=names[:6],
        )

    def _combined(
        self, groups: list[Group], parts: list[_Part], always: Bools
    ) -> tuple[list[Row], str | None]:
        """The greatest permissible states of all switches, verified, and why the list may be incomplete."""
        reason = next((part.reason for part in parts if part.reason), None)
        own = [
            part.states & np.isin(np.arange(len(self._rows)), group.choices)
            for group, part in zip(groups, parts, strict=True)
        ]
        listed = [np.any(choice, axis=0) for choice in islice(product(*own), _MOST_STATES_LISTED)]
        states = np.array(listed, dtype=bool).reshape(len(listed), len(self._rows))
        if (total := prod(map(len, own))) > len(states):
            reason = reason or Message(
                "Only {listed} of the {total} combinations of the groups' states are listed and verified.",
                listed=len(states),
                total=total,
            )
        found = parts[0].verified or self._findings(states)
        holds = found.workable & ~(found.troubled & ~always).any(axis=1)
        rows = []
        for number in np.flatnonzero(holds).tolist():
            worst = found.worst_first(number, ~always & np.isfinite(found.utilisation[number]))[:1]
            item = int(worst[0]) if len(worst) else None
            rows.append(
                {
                    "closed": self._names[states[number]].tolist(),
                    "utilisation": None if item is None else float(found.utilisation[number, item]),
                    "limited_by": None if item is None else self._judge.names[item],
                    "rule": None if item is None else self._judge.rule_id(found.rule[number, item]),
                }
            )
        return rows, reason if holds.all() else _NOT_APART

    def _every_state(self, group: Group, surroundings: Bools) -> _Part:
        """Try every state of a group's switches. One is permissible if it is so in all `surroundings`."""
        tables = [_StateTable(self, group, around) for around in surroundings]
        first = tables[0]
        while True:
            holds_somewhere = np.any(
                [(~table.failed[first.workable]).any(axis=0) for table in tables], axis=0
            )
            always = group.items & ~holds_somewhere & first.workable.any()
            overstressed = np.array([(table.failed & ~always).any(axis=1) for table in tables])
            unsure = np.array([(table.unsure & ~always).any(axis=1) for table in tables])
            refused = (overstressed | unsure | ~first.workable).any(axis=0)
            greatest, least = subsets.greatest(~refused), subsets.least(overstressed.sum(axis=0) > 0)
            # With all else closed, a bus that loses its supply does so by this line's switches.
            lines = [
                line if line.inside else line._replace(example=(len(refused) - 1) ^ line.outside)
                for line in subsets.patterns(~first.workable, ~first.workable)
            ]
            lines += subsets.patterns(refused & first.workable, refused)
            answers = np.unique([*greatest, *least, *(line.example for line in lines)]).astype(np.intp)
            # Verifying an answer may correct a state, and so give another answer.
            if not any([table.verify(answers) for table in tables]):  # noqa: C419
                break

        def witness(state: int, flags: Bools) -> Findings:
            return tables[int(flags[:, state].argmax())].verified[state]

        def named(state: int) -> list[str]:
            return self._names[group.choices[subsets.digits(np.array(state), len(group.choices))]].tolist()

        among = group.items & ~always
        forbidden = [self._forbidden(named(one), witness(one, overstressed), among) for one in least.tolist()]
        instructions = [
            self._line(named(inside), named(outside), witness(one, overstressed | unsure), among)
            for inside, outside, one in lines
        ]
        agree = all((flags == flags[0]).all() for flags in (overstressed, unsure | overstressed))
        whole = Findings.joined([first.verified[one] for one in greatest.tolist()], len(always))
        verified = whole if len(group.choices) == len(self._rows) else None
        reason = None if agree else _NOT_APART
        return _Part(first.states(greatest), forbidden, instructions, always, reason, verified)

    def _some_states(self, group: Group, surroundings: Bools) -> _Part:
        """Close the switches one by one where that is permissible, in several orders at once."""
        count, draw = len(group.choices), np.random.default_rng(0)
        start = surroundings[0]
        near = self._findings(
            np.vstack([surroundings, start ^ np.eye(len(start), dtype=bool)[group.choices]])
        )
        always = group.items & near.failed[near.workable].all(axis=0) & near.workable.any()
        among = group.items & ~always
        orders = np.array([draw.permutation(group.choices) for _ in range(_ORDERS_TRIED)])
        states, holds = np.tile(start, (len(orders), 1)), np.zeros(len(orders), dtype=bool)
        holds[:] = near.workable[0] and not (near.troubled[0] & among).any()
        for step in range(count):
            announce(f"Closing switches in {self._horizon}", step, count)
            tried = states.copy()
            tried[np.arange(len(orders)), orders[:, step]] = True
            found = self._findings(tried)
            good = found.workable & ~(found.troubled & among).any(axis=1)
            kept = good | ~holds
            states[kept], holds = tried[kept], holds | good
        states = np.unique(states[holds], axis=0)
        contained = (states[:, None] <= states[None]).all(axis=2).sum(axis=1) > 1
        forbidden = [
            self._forbidden([self._names[switch]], near.one(2 + place), among)
            for place, switch in enumerate(group.choices.tolist())
            if not start[group.choices].any()
            and not (near.failed[0] & among).any()
            and (near.failed[2 + place] & among).any()
        ]
        return _Part(states[~contained], forbidden, [], always, _TOO_MANY)

    def _forbidden(self, closed: list[str], found: Findings, among: Bools) -> Row:
        items = found.worst_first(0, found.failed[0] & among)
        return {"closed": closed, **self._culprits(found, items)}

    def _line(self, closed: list[str], opened: list[str], found: Findings, among: Bools) -> Row:
        row: Row = {"closed": closed, "open": opened, "bus": None}
        items = found.worst_first(
            0, (found.failed if (found.failed & among).any() else found.troubled)[0] & among
        )
        if found.out_of_phase[0] and (closed or found.unsupplied[0] == NONE):
            row["cause"], items = "out_of_phase", items[:0]
        elif found.unsupplied[0] != NONE:
            row["cause"], items = "supply", items[:0]
            row["bus"] = self._scenarios[0].buses.names[found.unsupplied[0]]
        else:
            row["cause"] = "fail" if found.failed[0, items[0]] else "not_verifiable"
        row |= self._culprits(found, items)
        return row | {"text": prohibition(row)}

    def _culprits(self, found: Findings, items: Ints) -> Row:
        share = float(found.utilisation[0, items[0]]) if len(items) else np.nan
        return {
            "equipment": self._judge.names[items].tolist(),
            "utilisation": share if np.isfinite(share) else None,
            "rule": self._judge.rule_id(found.rule[0, items[0]]) if len(items) else None,
        }

    def _vary(self, states: Bools) -> Vary:
        def vary(place: int, numbers: Ints) -> Varied:
            switches = self._judge.scenarios[place].switches
            closed = np.tile(switches.closed, (len(numbers), 1))
            closed[:, self._rows] = states[numbers]
            table = tiled(switches, len(numbers)).with_columns({Switches.closed: closed.ravel()})
            return Varied({"switches": table}, may_be_out_of_phase=self._may_be_out_of_phase)

        return vary

    def _findings(self, states: Bools) -> Findings:
        return self._judge.all_findings(self._horizon, len(states), self._vary(states))

    def _in_state(self, state: Bools) -> Iterable[Scenario]:
        return (
            one.with_table(one.switches.with_cells(Switches.closed, self._rows, state))
            for one in self._scenarios
        )

    def _loses_supply(self, state: Bools) -> list[Bools]:
        """By regime and bus, whether the bus loses its supply in this state."""
        pairs = zip(self._scenarios, self._in_state(state), strict=True)
        return [np.logical_or(*supplied_buses(before) & ~supplied_buses(after)) for before, after in pairs]

    def _fewest_closed(self) -> Bools:
        """A state in which no switch can be opened without a loss of supply. Ties open first."""
        state = self._all.copy()
        for switch in np.argsort(self._scenarios[0].switches.closed[self._rows], kind="stable").tolist():
            state[switch] = False
            state[switch] = np.any(self._loses_supply(state))
        return state

    def _tied_by_supply(self) -> list[tuple[int, int]]:
        """Switches that lead to the same part of the network, which has no supply but through them."""
        tied = []
        for scenario, lost in zip(self._in_state(~self._all), self._loses_supply(~self._all), strict=True):
            island, first = island_of_bus(scenario), dict[int, int]()
            for switch, ends in enumerate(scenario.switches.ends[self._rows].tolist()):
                tied += [(switch, first.setdefault(island[bus], switch)) for bus in ends if lost[bus]]
        return tied


class _StateTable:
    """Every state of a group's switches, with the others as in `around`. Arrays are by state and item.

    Once an item is known to fail in a state, the others are left untried there.
    """

    def __init__(self, search: _Search, group: Group, around: Bools) -> None:
        self._search, self._group, self._around = search, group, around
        judge, horizon, count = search._judge, search._horizon, 2 ** len(group.choices)
        self.failed, self.unsure = np.zeros((2, count, len(judge.names)), dtype=bool)
        self.workable = np.zeros(count, dtype=bool)
        self.verified: dict[int, Findings] = {}
        self.verify(np.unique([0, count - 1]))

        def wanted(_: Ints, found: Findings) -> Bools:
            return group.items & (always | ~(found.failed & group.items & ~always).any(axis=1, keepdims=True))

        always = group.items & self.failed[self.workable].all(axis=0)
        rest = np.arange(1, count - 1)
        for numbers, found in judge.findings(horizon, len(rest), search._vary(self.states(rest)), wanted):
            announce(f"Trying the states of {horizon}", int(numbers[-1]), count)
            self._enter(rest[numbers], found)
            always &= found.failed[found.workable].all(axis=0)

    def states(self, numbers: Ints) -> Bools:
        states = np.tile(self._around, (len(numbers), 1))
        states[:, self._group.choices] = subsets.digits(numbers, len(self._group.choices))
        return states

    def verify(self, numbers: Ints) -> bool:
        """Run every check in these states. False if that had been done already."""
        if not len(numbers := np.setdiff1d(numbers, list(self.verified)).astype(np.intp)):
            return False
        found = self._search._findings(self.states(numbers))
        self._enter(numbers, found)
        self.verified |= {number: found.one(place) for place, number in enumerate(numbers.tolist())}
        return True

    def _enter(self, numbers: Ints, found: Findings) -> None:
        self.failed[numbers] = found.failed & self._group.items
        self.unsure[numbers] = found.troubled & ~found.failed & self._group.items
        self.workable[numbers] = found.workable
