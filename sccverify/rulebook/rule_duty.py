"""Which current a rule is about: as it says, or as its variables and kinds imply."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from sccverify.arrays import Bools
from sccverify.packs import Entry, Kind
from sccverify.packs.expressions.arithmetic import compute
from sccverify.packs.expressions.syntax import Binary, Name, Node, Truth, Unary, names_in, parse
from sccverify.rulebook.frame import Frame
from sccverify.rulebook.rule import Rule
from sccverify.rulebook.variables.duties import DUTIES

# These duties exist only for the kinds that have this field, or this duty as their own.
_FIELD_OF_DUTY = {
    "winding": "multi_winding",
    "delta": "multi_winding",
    "zone_end": "zone_end_bus",
    "circuit": "length_m",
}
_DUTIES_OF_A_KIND = ("through", "neutral", "station", "exposure")
# These duties offer a fault that only some items must bear. A field, or its default, decides.
FAULT_SELECTION = {
    **dict.fromkeys(("earth", "station", "exposure"), "not fault == '2ph' or double_earth_fault"),
    "zone_end": "not fault == '1ph' or (given(measures) and measures == 'earth') or clears_earth_faults",
}


@lru_cache(maxsize=1024)
def with_fault_selection(rule: Rule) -> Rule:
    """The rule, with a `when` that also leaves out the faults which an item need not bear."""
    if rule.duty not in FAULT_SELECTION:
        return rule
    selected = parse(f"not given(fault) or {FAULT_SELECTION[rule.duty]}")
    return replace(rule, when=selected if rule.when is None else Binary("and", rule.when, selected))


@lru_cache(maxsize=1024)
def condition_on_the_item(rule: Rule) -> Node | None:
    """The part of the rule's `when` that neither the currents nor the fault's duration can change."""

    def needed_for(node: Node) -> Node | None:
        if not any(one.duties or one.name == "tk_s" for one in rule.variables.reachable_from(names_in(node))):
            return node
        match node:
            case Binary("and" | "or" as operator, left, right):
                first, second = needed_for(left), needed_for(right)
                if first and second:
                    return Binary(operator, first, second)
                return (first or second) if operator == "and" else None
            case Name(name) if (
                (variable := rule.variables[name]).origin == "derived"
                and not variable.limits
                and variable.branches
            ):
                value, condition, _, favourable = variable.branches[0][:4]
                if favourable is None and condition is None:
                    return needed_for(value)
                if favourable is None and condition is not None and value == Truth(False):
                    return needed_for(Unary("not", condition))
        return None

    return None if rule.when is None else needed_for(rule.when)


def may_apply(rule: Rule, frame: Frame) -> Bools:
    """For a frame without currents."""
    condition = condition_on_the_item(rule)
    return np.ones(len(frame), dtype=bool) if condition is None else compute(condition, frame) != 0


def duty_of(
    entry: Entry, kinds: Sequence[Kind], needs: Mapping[str, tuple[str, ...]], replaced: Rule | None
) -> str:
    """`needs` holds the rule's variables that exist under some duties only, each with those duties."""
    stated = entry.words("duty", DUTIES)
    if len(stated) > 1:
        entry.refuse("a rule has one duty. Write a rule for each.", "duty")
    possible = [
        duty
        for duty in DUTIES
        if all(duty in duties for duties in needs.values())
        and all(_serves(duty, kind) for kind in kinds)
        and not (duty == "level" and entry.cells.get("faults"))
    ]
    if not possible:
        used = f" with {', '.join(needs)}" if needs else ""
        entry.refuse(
            f"no one duty serves {', '.join(kind.name for kind in kinds)}{used}. "
            "Split the rule, or use other variables.",
            "applies_to",
        )
        return "none"
    if stated and stated[0] not in possible:
        entry.refuse(
            f"duty cannot be {stated[0]} with these kinds and variables. Use {' or '.join(possible)}.", "duty"
        )
    return stated[0] if stated else _implied(entry, {kind.duty for kind in kinds}, possible, replaced)


def _serves(duty: str, kind: Kind) -> bool:
    if duty in _DUTIES_OF_A_KIND or kind.internal:
        return kind.duty == duty
    return duty not in _FIELD_OF_DUTY or _FIELD_OF_DUTY[duty] in kind.fields


def _implied(entry: Entry, of_kinds: set[str], possible: list[str], replaced: Rule | None) -> str:
    if possible[0] != "phase":
        return possible[0]
    if replaced and replaced.duty in possible:
        return replaced.duty
    if len(of_kinds) == 1 and of_kinds <= set(possible):
        return of_kinds.pop()
    if "earth" in of_kinds:
        entry.refuse(
            "some of these kinds carry the phase current and some the current to earth. "
            "Give duty: phase or duty: earth.",
            "applies_to",
        )
    return "phase"
