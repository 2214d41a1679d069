"""Tries a failing check again with its defaults and bounds at their favourable ends.

If it then holds, it is not verifiable: no failure rests on a guess.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from sccverify.arrays import Bools, Floats, Ints, Texts, repeated
from sccverify.faults import Levels
from sccverify.iec60909.fault_types import EARTH_FAULTS
from sccverify.messages import Message
from sccverify.rulebook import Verdict, as_typed, evaluate, two_ended_fields
from sccverify.rulebook.rule_duty import FAULT_SELECTION
from sccverify.verify.checks import NO_RULE, Checks, check_duties
from sccverify.verify.duties import EARTHING_VARIABLES, duties_of
from sccverify.verify.groups import members

_EARTH_VARIABLES = EARTHING_VARIABLES | {"ik1_ka", "largest_ikss_ka"}


def between_the_ends(checks: Checks) -> Checks:
    """The checks, with those that fail only on a default or a bound with two ends turned not verifiable.

    One that a bound has left not verifiable asks for that field too.
    """
    checks = _without_passes_at_a_wrong_end(checks)
    failing = np.flatnonzero(checks.verdict == Verdict.FAIL)
    undecided = np.flatnonzero(
        (checks.verdict == Verdict.NOT_VERIFIABLE) & np.isfinite(checks.rows.column("capacity"))
    )
    fields, texts = _bounded_fields(checks, undecided)
    if (named := fields.astype(bool) & ~checks.rows.column("withheld")[undecided].astype(bool)).any():
        asked = (
            Message("Its duty rests on a bound: fill in {fields}.", fields=each) for each in texts[named]
        )
        checks = checks.withholding(undecided[named], np.fromiter(asked, dtype=object), fields[named])

    defaults, (fields, texts) = _guessed_fields(checks, failing), _bounded_fields(checks, failing)
    guessed = (defaults + fields).astype(bool)
    if not guessed.any():
        return checks
    failing, defaults, bounded = failing[guessed], defaults[guessed], fields[guessed].astype(bool)
    fields, texts = defaults + fields[guessed], _as_typed(checks, failing, defaults) + texts[guessed]
    verdict, utilisation = _at_favourable_ends(checks, failing, bounded)
    open_cases = np.flatnonzero(verdict != Verdict.FAIL)
    figures = (texts, checks.rows.column("utilisation")[failing], utilisation)
    reasons = np.fromiter(map(_reason, *(column[open_cases] for column in figures)), dtype=object)
    return checks.withholding(failing[open_cases], reasons, fields[open_cases])


def _without_passes_at_a_wrong_end(checks: Checks) -> Checks:
    """What holds at the end that a user's pack calls safe must hold at the other end too."""
    unproven = [position for position, rule in enumerate(checks.rules) if rule.has_unproven_ends]
    if not unproven:
        return checks
    holding = np.flatnonzero(np.isin(checks.rule, unproven) & (checks.verdict <= Verdict.MARGINAL))
    if not len(holding):
        return checks
    wrong = holding[_judged_with(checks, holding, checks.items.levels)[0] == Verdict.FAIL]
    fields = _guessed_fields(checks, wrong, Verdict.PASS)
    reasons = (
        Message(
            "Fill in {fields}. The check holds with the default's value, but fails with its favourable end. "
            "In the pack, value must be the safe end.",
            fields=each,
        )
        for each in _as_typed(checks, wrong, fields)
    )
    return checks.withholding(wrong, np.fromiter(reasons, dtype=object), fields)


def _as_typed(checks: Checks, wanted: Ints, fields: Texts) -> Texts:
    items = checks.items.table.take(checks.item[wanted])
    named = (tuple(as_typed(field, items, row) for field in each) for row, each in enumerate(fields))
    return np.fromiter(named, dtype=object, count=len(fields))


def _bounded_fields(checks: Checks, wanted: Ints) -> tuple[Texts, Texts]:
    """For each of these checks, the fields for which a bound stands in its duty: plain, and with elements."""
    fields, texts = repeated((), len(wanted)), repeated((), len(wanted))
    items, bounds = checks.items, cache(lambda levels: levels.bounds)

    def add(positions: Ints, field: str, missing: Texts) -> None:
        for position, text in zip(positions.tolist(), missing, strict=True):
            if text and text not in texts[position]:
                fields[position] = tuple(dict.fromkeys((*fields[position], field)))
                texts[position] += (text,)

    for number, positions in checks.by_rule(wanted):
        rule = checks.rules[number]
        duties = checks.duties_of(number).where(checks.rows.column("duty")[wanted[positions]])
        # Where the current itself is unknown, its reason already says what is missing.
        known = ~duties.column("reason").astype(bool) | np.isfinite(
            checks.rows.column("demand")[wanted[positions]]
        )
        if rule.duty == "none" or not known.any():
            continue
        positions, fault = positions[known], duties.column("fault")[known]
        own = items.take(checks.item[wanted[positions]])
        no_offset = "idc_ka" in duties.columns and duties.column("idc_ka")[known] == 0
        selects_faults = rule.duty in FAULT_SELECTION
        depends = {
            "all": np.ones(len(fault), dtype=bool),
            "dc": np.full(len(fault), not {"idc_ka", "x_r"}.isdisjoint(rule.reads)),
            "earth": np.isin(fault, EARTH_FAULTS)
            | (selects_faults or not _EARTH_VARIABLES.isdisjoint(rule.reads)),
            "unbalanced": fault != "3ph",
            # Only the current of converters has no d.c. component at all.
            "opened": (fault != "3ph") & (duties.column("situation")[known] == "remote_end_open") & no_offset,
        }
        for field in set(own.table.bounded.tolist()) - {""}:
            add(positions, field, np.where(own.table.bounded == field, field, ""))
        for levels, rows in own.by_scenario():
            # A bound may lie beyond a transformer, where these duties have their faults.
            at_own_bus = rule.duty in ("level", "phase", "bus", "earth")
            for bound in bounds(levels):
                these = rows[depends[bound.affects][rows]]
                missing = bound.missing if at_own_bus else bound.in_island
                add(positions[these], bound.field, missing[own.bus[these]])
    return fields, texts


def _guessed_fields(checks: Checks, failing: Ints, least: Verdict = Verdict.FAIL) -> Texts:
    """For each of these checks, the fields with two ends that its duties with at least this verdict used."""
    fields = repeated((), len(failing))
    for number, positions in checks.by_rule(failing):
        rule, duties = checks.rules[number], checks.duties_of(number)
        rows, served = members(duties.column("item"), checks.item[failing[positions]])
        frame = checks.duties.frame(duties.where(rows))
        fails = evaluate(rule, frame, 1.0).verdict >= least
        for field, used in two_ended_fields(rule, frame).items():
            for check in np.unique(positions[served[used & fails]]).tolist():
                fields[check] += (field,)
    return fields


def _at_favourable_ends(checks: Checks, wanted: Ints, bounded: Bools) -> tuple[Ints, Floats]:
    """Their best verdicts and utilisations there. A scenario is solved anew only for checks under a bound."""
    items = checks.items
    needed = set(items.scenario[checks.item[wanted[bounded]]].tolist())
    ends = [one.favourable_ends if number in needed else [one] for number, one in enumerate(items.levels)]
    tried = [
        _judged_with(checks, wanted, [own[min(end, len(own) - 1)] for own in ends])
        for end in range(max(map(len, ends)))
    ]
    verdicts, utilisations = map(np.array, zip(*tried, strict=True))
    best = np.lexsort((utilisations, verdicts), axis=0)[0], np.arange(len(wanted))
    return verdicts[best], utilisations[best]


def _judged_with(checks: Checks, wanted: Ints, levels: Sequence[Levels]) -> tuple[Ints, Floats]:
    """With these levels and the defaults' favourable ends. A check that no longer applies passes."""
    rows, row = np.unique(checks.item[wanted], return_inverse=True)
    rules, rule = np.unique(checks.rule[wanted], return_inverse=True)
    items = replace(checks.items.take(rows), levels=levels, favourable=True)
    found = check_duties(
        duties_of(items, [checks.duties.stated_rules[number] for number in rules.tolist()])
    ).rows
    found = found.where(found.column("rule") != NO_RULE)
    verdict, utilisation = np.zeros((len(rows), len(rules)), dtype=np.intp), np.zeros((len(rows), len(rules)))
    place = found.column("item"), found.column("rule")
    verdict[place], utilisation[place] = found.column("verdict"), found.column("utilisation")
    return verdict[row, rule], utilisation[row, rule]


def _reason(fields: tuple[str, ...], safe: float, favourable: float) -> str:
    return Message(
        "Fill in {fields}. The utilisation is {safe} on the safe assumption "
        "and {favourable} on the favourable one.",
        fields=fields,
        safe=_in_percent(safe),
        favourable=_in_percent(favourable),
    )


def _in_percent(utilisation: float) -> str:
    if np.isnan(utilisation):
        return Message("unknown")
    return Message("{share:.1f} %", share=100 * float(utilisation)) if np.isfinite(utilisation) else "∞"
