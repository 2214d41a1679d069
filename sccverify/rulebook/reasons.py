"""Why a check is not verifiable: all that is missing, and every range that is exceeded."""

from typing import NamedTuple

import numpy as np

from sccverify.arrays import Bools, Ints, Texts, repeated
from sccverify.messages import Message, in_a_row
from sccverify.packs import filled_in
from sccverify.packs.expressions.arithmetic import compute
from sccverify.rulebook.evaluation import evaluate
from sccverify.rulebook.frame import Frame
from sccverify.rulebook.rule import Rule
from sccverify.rulebook.trace import Trace
from sccverify.rulebook.variables.duties import DEVICE_PREFIX, ELEMENT_PREFIX
from sccverify.study import Equipment
from sccverify.verdict import Verdict

_NO_VALUE = Message("The rule's formula has no value for these figures.")
_OTHER_ROWS = {
    ELEMENT_PREFIX: ("element", Message("its element")),
    DEVICE_PREFIX: ("protected_by", Message("its protecting device")),
}


class _Gaps(NamedTuple):
    items: Equipment
    missing: list[tuple[str, Bools]]
    not_numbers: list[tuple[str, Bools]]
    sentences: list[Texts]  # columns that hold None where they have nothing to say


def reasons_for(rule: Rule, frame: Frame) -> Texts:
    """Why each row is not verifiable, or what its rule has to say of its failure; None for the others."""
    outcome = evaluate(rule, frame, 1.0)
    reasons = repeated(None, len(frame))
    if len(rows := np.flatnonzero(outcome.applies & (outcome.verdict == Verdict.NOT_VERIFIABLE))):
        reasons[rows] = _worded(_gaps(rule, frame.take(rows)), len(rows), _NO_VALUE)
    if len(rows := np.flatnonzero(outcome.verdict == Verdict.FAIL)):
        reasons[rows] = failure_notes(rule, frame.take(rows))
    return reasons


def failure_notes(rule: Rule, frame: Frame) -> Texts:
    """For rows that fail, the `if_fails` of the rule and its variables that hold; None for none."""
    has_notes = rule.if_fails or any(rule.variables[name].if_fails for name in rule.reads)
    sentences = _notes(rule, frame) if has_notes else []
    return _worded(_Gaps(frame.items, [], [], sentences), len(frame), None)


def _notes(rule: Rule, frame: Frame) -> list[Texts]:
    everywhere = np.ones(len(frame), dtype=bool)
    used = [
        (rule.if_fails, everywhere),
        *((use.variable.if_fails, use.rows) for use in Trace(rule, frame).uses),
    ]
    return [
        filled_in(text, frame, rows & (compute(condition, frame) == 1))
        for notes, rows in used
        for condition, text in notes
    ]


def _worded(gaps: _Gaps, count: int, otherwise: str | None) -> Texts:
    if not count:
        return repeated(None, 0)
    firsts, patterns = _patterns(gaps, count)
    return np.fromiter((_reason(gaps, row) or otherwise for row in firsts), dtype=object)[patterns]


def _gaps(rule: Rule, frame: Frame) -> _Gaps:
    trace = Trace(rule, frame)
    gaps = _Gaps(frame.items, [], [], [filled_in(message, frame, rows) for message, rows in trace.exceeded])
    for variable, _, rows in trace.uses:
        name = variable.name
        unknown = rows & ~frame.known(name)
        if variable.origin == "derived" or not unknown.any():
            continue
        if name in frame.reasons:
            gaps.sentences.append(np.where(unknown, frame.reasons[name], repeated(None, len(frame))))
            unknown = unknown & ~gaps.sentences[-1].astype(bool)
        gaps.missing.append((name, unknown & ~frame.supplied(name)))
        if variable.type == "any":
            gaps.not_numbers.append((name, unknown & frame.supplied(name)))
    return gaps


def _patterns(gaps: _Gaps, count: int) -> tuple[Ints, Ints]:
    """One row for each combination of gaps, and the combination of every row."""
    columns: list[Ints] = [rows.astype(np.intp) for _, rows in (*gaps.missing, *gaps.not_numbers)]
    holders = [
        gaps.items.text(column)
        for prefix, (column, _) in _OTHER_ROWS.items()
        if any(name.startswith(prefix) for name, _ in gaps.missing)
    ]
    columns += [np.fromiter(map(id, column), dtype=np.intp) for column in (*gaps.sentences, *holders)]
    firsts, patterns = np.zeros(1, dtype=np.intp), np.zeros(count, dtype=np.intp)
    for column in columns:
        if (column != column[0]).any():
            codes = np.unique(column, return_inverse=True)[1]
            _, firsts, patterns = np.unique(patterns * count + codes, return_index=True, return_inverse=True)
    return firsts, patterns


def as_typed(name: str, items: Equipment, row: int) -> str:
    """A figure of the item's element or device is typed in that one's row, without the prefix."""
    if name == "um_kv":
        return Message("um_kv of its bus, whose un_kv is no standard voltage")
    for prefix, (column, unnamed) in _OTHER_ROWS.items():
        if name.startswith(prefix):
            holder = items.text(column)[row] or unnamed
            return Message("{field} of {row}", field=name.removeprefix(prefix), row=holder)
    return name


def _reason(gaps: _Gaps, row: int) -> str:
    sentences = list(dict.fromkeys(column[row] for column in gaps.sentences if column[row]))
    if names := tuple(as_typed(name, gaps.items, row) for name, rows in gaps.missing if rows[row]):
        sentences.append(Message("Missing: {fields}.", fields=names))
    if names := tuple(name for name, rows in gaps.not_numbers if rows[row]):
        sentences.append(Message("Not a number: {fields}.", fields=names))
    return in_a_row(*sentences)
