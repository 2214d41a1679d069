"""The lines of an operating instruction, in words."""

from collections.abc import Iterable

import numpy as np

from sccverify.messages import Message
from sccverify.planning.influence import MOST_IN_A_GROUP
from sccverify.planning.subsets import Pattern
from sccverify.rows import Row


def prohibition(line: Row) -> Message:
    return Message("{order}: {cause}.", order=order(line["closed"], line["open"]), cause=consequence(line))


def provisos(found: Row) -> list[Message]:
    """What a horizon's answer lacks, rests on or leaves aside."""
    said = [Message("Not complete. {reason}", reason=found["reason"])] if found["reason"] else []
    if names := tuple(found["out_of_service"]):
        said.append(Message("This holds only while these stay open or out of service: {names}.", names=names))
    if found["not_judged"]:
        said.append(Message("No state is proved permissible. {reason}", reason=found["not_judged"]))
    if found["always_failing"]:
        said.append(
            Message("Failing in every state, and left aside: {names}.", names=found["always_failing"])
        )
    return said


def order(closed: list[str], opened: list[str]) -> Message:
    if closed and opened:
        return Message(
            "Never have {closed} closed with {opened} open", closed=_listed(closed), opened=_listed(opened)
        )
    if len(closed) > 1:
        return Message("Never close {switches} together", switches=_listed(closed))
    if closed:
        return Message("Never close {switch}", switch=closed[0])
    if len(opened) > 1:
        return Message("Never open {switches} together", switches=_listed(opened))
    return Message("Never open {switch}", switch=opened[0]) if opened else Message("No state is permissible")


def consequence(line: Row) -> Message:
    if line["cause"] == "out_of_phase":
        return Message("a loop would be closed out of phase")
    if line["cause"] == "supply":
        return Message("{bus} would lose its supply", bus=line["bus"])
    item = line["equipment"][0]
    if line["cause"] == "some":
        return Message("some of these states endanger {item}", item=item)
    if line["cause"] == "not_verifiable":
        return Message("{item} would no longer be verifiable", item=item)
    if line["utilisation"] is None:
        return Message("{item} would fail ({rule})", item=item, rule=line["rule"])
    # A failure never reads as 100 %.
    percent = max(round(100 * line["utilisation"], 1), 100.1)
    return Message(
        "{item} would be at {percent:.1f} % ({rule})", item=item, percent=percent, rule=line["rule"]
    )


def _listed(names: list[str]) -> str:
    return Message("{others} and {last}", others=tuple(names[:-1]), last=names[-1]) if names[1:] else names[0]


def shortened(found: Row, most: int) -> tuple[list[Row], int]:
    """At most so many lines that forbid all that a horizon's do, and the permissible states that they cost.

    Two lines that differ in one switch become one without it. The state of the study is given up last.
    """
    names, lines = found["switches"], found["instructions"]
    if len(lines) <= most or len(names) > MOST_IN_A_GROUP:
        return lines, 0

    def bits(some: Iterable[str]) -> int:
        return sum(1 << names.index(name) for name in some)

    rows = {(bits(line["closed"]), bits(line["open"])): line for line in lines}
    states = np.arange(2 ** len(names))
    states = states[~np.any([Pattern(*key, 0).matches(states) for key in rows], axis=0)]
    permissible, typed = len(states), bits(found["closed_as_typed"])
    singles = [bits([name]) for name in names]
    while len(rows) > most:
        wider = {(closed & ~bit, opened & ~bit) for closed, opened in rows for bit in singles}
        closed, opened = np.array(sorted(wider - rows.keys())).T[:, :, None]
        lost = (states & (closed | opened) == closed) @ np.where(states == typed, 1e6, 1.0)
        own_closed, own_opened = np.array(list(rows)).T
        absorbed = (own_closed & closed == closed) & (own_opened & opened == opened)
        best = int(np.argmin((lost + 0.5) / (absorbed.sum(axis=1) - 0.99)))
        pattern = Pattern(int(closed[best, 0]), int(opened[best, 0]), 0)
        states = states[~pattern.matches(states)]
        first = list(rows.values())[absorbed[best].argmax()]
        rows = {key: line for (key, line), gone in zip(rows.items(), absorbed[best], strict=True) if not gone}
        rows[pattern[:2]] = first | {
            "closed": [name for name in names if bits([name]) & pattern.inside],
            "open": [name for name in names if bits([name]) & pattern.outside],
            "cause": "some",
            "equipment": first["equipment"] or [first["bus"] or "–"],
        }
    shortest_first = sorted(rows.values(), key=lambda line: len(line["closed"] + line["open"]))
    return shortest_first, permissible - len(states)
