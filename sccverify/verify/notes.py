"""What a reviewer must be told about some checks: limits of scope, assumptions and warnings."""

import numpy as np

from sccverify.arrays import Bools, filled
from sccverify.faults.levels import USUAL_TMIN
from sccverify.messages import Message, Notes
from sccverify.rulebook import BUILT_IN, Rule, Rulebook, note_defaults
from sccverify.rulebook.rule_duty import FAULT_SELECTION
from sccverify.study import Equipment
from sccverify.study.elements.bus import Buses
from sccverify.verify.checks import Checks
from sccverify.verify.duties import phase
from sccverify.verify.groups import members
from sccverify.verify.items import Items


def note_checks(checks: Checks, rulebook: Rulebook, notes: Notes) -> None:
    items, in_the_phases = checks.items, _under(checks, "phase")
    _note_scope(items, rulebook, notes)
    _note_defaults(checks, notes)
    checks.duties.surroundings.devices.note(notes)
    _note_conditions(items, in_the_phases, notes)
    _note_phase_duties(items, in_the_phases, notes)
    if not {"1ph", "2phe"} <= set(items.settings.faults):
        notes.assume(
            Message("The current to earth is the only duty of screens and earthing, so it was not left out."),
            items.table.names[_under(checks, "earth")],
        )


def note_idle_rules(checks: Checks, notes: Notes) -> None:
    """Warn of a user's rule that applied to no item, as happens when a column is misspelt."""
    for position, rule in enumerate(checks.rules):
        if rule.pack != BUILT_IN and position not in checks.rule and not _absent_columns(checks.items, rule):
            notes.warn(Message("Rule {rule} applies to no item of this study.", rule=rule.id))


def _absent_columns(items: Items, rule: Rule) -> tuple[str, ...]:
    return tuple(name for name in rule.user_columns if name not in items.table.fields)


def _note_scope(items: Items, rulebook: Rulebook, notes: Notes) -> None:
    if not len(items):
        notes.limit(
            Message("No equipment was verified in these scenarios.")
            if len(items.levels[0].scenario.equipment)
            else Message("The study lists no equipment, so nothing was verified.")
        )
    live = items.by_scenario(np.flatnonzero(~items.in_min_case & ~items.obstructed))
    if any(phase.earth_fault_missing(levels, items.bus[rows]).any() for levels, rows in live):
        notes.limit(Message("Where no 1ph fault level is given, the earth fault was not verified."))
    disabled, replaced = (
        tuple(amendment.rule for amendment in rulebook.amendments if amendment.action == action)
        for action in ("disabled", "replaced")
    )
    if disabled:
        notes.limit(Message("These rules were disabled: {rules}.", rules=disabled))
    if replaced:
        notes.limit(Message("These built-in rules were replaced by the user's own: {rules}.", rules=replaced))
    for rule in rulebook.rules:
        if absent := _absent_columns(items, rule):
            notes.warn(
                Message("Rule {rule} reads {columns}, which no item has.", rule=rule.id, columns=absent)
            )


def _note_defaults(checks: Checks, notes: Notes) -> None:
    """The rules of a group share one frame, which holds the duties that govern any of them."""
    judged = np.flatnonzero(~checks.items.obstructed[checks.item])
    governing = {}
    for number, positions in checks.by_rule(judged):
        governing[number] = checks.rows.column("duty")[judged[positions]]
        if checks.rules[number].duty in FAULT_SELECTION:  # a default counts also where it left a fault out
            governing[number] = members(
                checks.duties_of(number).column("item"), checks.item[judged[positions]]
            )[0]
    for group in checks.duties.groups:
        if numbers := [number for number in group.rules if number in governing]:
            applies = np.zeros((len(numbers), len(group.rows)), dtype=bool)
            for own, number in zip(applies, numbers, strict=True):
                own[governing[number]] = True
            shown = np.flatnonzero(applies.any(axis=0))
            frame, trace = checks.duties.frame(group.rows.where(shown)), None
            ids = checks.items.id[group.rows.column("item")[shown]]
            for own, number in zip(applies, numbers, strict=True):
                trace = note_defaults(checks.rules[number], frame, notes, own[shown], trace, ids)


def _under(checks: Checks, duty: str) -> Bools:
    """The rows of the items on which a rule of this duty ran."""
    judged = np.zeros(len(checks.items), dtype=bool)
    judged[checks.item[checks.under(lambda rule: rule.duty == duty)]] = True
    return judged & ~checks.items.obstructed


def _note_conditions(items: Items, judged: Bools, notes: Notes) -> None:
    table, conditions = items.table, items.conditions
    breakers = judged & items.of_kinds(["breaker", "generator_breaker"])
    notes.assume(USUAL_TMIN, table.names[breakers & (conditions["assumed:tmin_s"] == 1)])
    stated_s = filled(items.of_bus(Buses.tk_s), items.settings.tk_s or np.nan)
    notes.assume(
        Message(
            "A fault on these bars outlasts the given fault duration: it lasts while the breaker that "
            "feeds them waits."
        ),
        table.names[judged & (table.incomer_delay_s > stated_s)],
    )
    if len(items) and "frequency_hz" not in items.settings.model_fields_set:
        notes.assume(Message("No frequency is given: the network is taken to run at 50 Hz."))
    notes.warn(
        Message(
            "tmin_s is longer than the fault lasts. It is the earliest parting of the contacts: check both."
        ),
        table.names[breakers & (conditions["tmin_s"] > conditions["tk_s"])],
    )
    notes.warn(
        Message("breaking_ka is verified on breakers and fuses only. Give a breaker a row of its own."),
        table.names[judged & table.given(Equipment.breaking_ka) & ~breakers & ~items.of_kinds(["fuse"])],
    )
    notes.warn(
        Message(
            "A breaker at a generator's terminals has duties of its own. Give it kind: generator_breaker "
            "to have them verified."
        ),
        table.names[
            judged
            & items.of_kinds(["breaker"])
            & (table.element_table == "generators")
            & (conditions["un_kv"] > 1)
        ],
    )
    rated = judged & (table.given(Equipment.rated_voltage_kv) | table.given(Equipment.insulator_um_kv))
    standard = rated & (conditions["assumed:um_kv"] == 1) & np.isfinite(conditions["um_kv"])
    for um_kv in np.unique(conditions["um_kv"][standard]).tolist():
        notes.assume(
            Message("The highest voltage of the bus is not given, and is taken as {um} kV.", um=um_kv),
            table.bus_name[standard & (conditions["um_kv"] == um_kv)],
        )


def _note_phase_duties(items: Items, judged: Bools, notes: Notes) -> None:
    for levels, rows in items.by_scenario(np.flatnonzero(judged & ~items.in_min_case)):
        scenario, table = levels.scenario, items.table.take(rows)
        in_vain = phase.asks_for_bay_duty(scenario, table) & ~phase.takes_bay_duty(scenario, table)
        notes.assume(
            Message(
                "These items have no bay of their own in the network, so they take the current of the bus."
            ),
            table.names[in_vain & table.is_one_of(Equipment.kind, *scenario.packs.kinds_where("bay_duty"))],
        )
        notes.assume(
            Message("A coupler may close onto a fault, so it takes the greater duty of its two buses."),
            table.names[phase.far_side_of_coupler(scenario, table) >= 0],
        )
        notes.assume(
            Message("The fault resistance given for these items lowers their duty."),
            table.names[table.fault_resistance_ohm > 0],
        )
        optional = items.conditions["un_kv"][rows] <= phase.EARTH_FAULT_NEEDED_ABOVE_KV
        notes.warn(
            Message("fault_levels has no 1ph row for these buses, so their earth fault was not verified."),
            table.bus_name[optional & phase.earth_fault_missing(levels, items.bus[rows])],
        )
