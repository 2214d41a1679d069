"""The schedule of equipment: what was chosen and why, what to order, and what to know before that."""

from collections.abc import Container, Mapping, Sequence
from typing import Any

import numpy as np

from sccverify.arrays import Bools, Floats, Ints
from sccverify.catalog import Catalog
from sccverify.iec60909.voltage_factor import LOW_VOLTAGE_KV
from sccverify.messages import Message, Notes, in_a_row
from sccverify.packs import Kind
from sccverify.rows import Row, Rows
from sccverify.rulebook import Verdict
from sccverify.study import Equipment
from sccverify.verify.checks import Checks
from sccverify.verify.duties.earth import DOUBLE_EARTH_FAULT
from sccverify.verify.groups import members
from sccverify.verify.items import Items
from sccverify.verify.sizing.choices import Choice
from sccverify.verify.sizing.fittings import lengths_m
from sccverify.verify.sizing.options import size_keys
from sccverify.verify.tables import check_rows
from sccverify.verify.verdicts import governing_checks

RATINGS = (
    *(Equipment.rated_voltage_kv, Equipment.rated_current_a, Equipment.breaking_ka, Equipment.making_ka),
    *(Equipment.peak_ka, Equipment.short_time_ka, Equipment.short_time_s, Equipment.short_circuit_ka),
    *(Equipment.section_mm2, Equipment.parallel, Equipment.subconductors),
)
# A type that rests on a back-up is only good together with that device.
_COMBINATION = (Equipment.conditional_ka, Equipment.conditional_device)
_NOT_CHOSEN: Row = dict.fromkeys(("type", "utilisation", "runner_up", "cost", "source", "note"))

_LEFT_ALONE = Message(
    "These items were not sized, since they have a type or ratings or need none, and they do not pass."
)
_NO_LOAD = Message("These items have no load current, so the lowest current rating was chosen.")
_FOR_DOUBLE_FAULT = Message(
    "Screens and earthing are sized for a double earth fault, which asks for much metal. "
    "Set double_earth_fault: false if the first earth fault is switched off at once."
)
_HIGHER_CLASS = Message(
    "The chosen type is of a higher voltage class than the bus needs: none of a lower class fits, "
    "or this one costs less."
)


def schedule(checks: Checks, choices: Mapping[int, Choice], catalog: Catalog, limit: float) -> dict[int, Row]:
    """By item, a row for each choice, from the checks of the study with the choices in it."""
    items = checks.items
    more: dict[str, Any] = {"banded": checks.has_band, "total_tk_s": _durations_s(checks)}
    more["thermal"] = checks.of_rules(
        [not {"total_tk_s", "ith_ka"}.isdisjoint(rule.reads) for rule in checks.rules]
    )
    more["of_circuit"] = checks.of_rules([rule.duty == "circuit" for rule in checks.rules])
    table, ids = Rows({**check_rows(checks).columns, **more}), items.id[checks.item]
    governing, length_m = governing_checks(checks), lengths_m(items)
    rows, device_of = {}, {}
    for item, choice in choices.items():
        own: Ints = members(ids, np.array([item]))[0]
        first = checks.item[own[:1]]
        cells = items.table.take(first)
        kind = catalog.packs.kinds[cells.kind[0]]
        row = {"equipment": cells.names[0], "kind": kind.name, "bus": cells.bus_name[0]}
        row |= _outcome(choice, table[int(governing[item])], list(table.where(own)), kind, catalog, limit)
        size, chosen = size_keys(catalog, kind.name), bool(row["type"])
        typed_in = [field for field in (*size.settings, *size.ordered) if cells.origin(field)[0] == ""]
        rows[item] = row | {
            "ratings": _figures(cells, (*RATINGS, *size.by, *size.exactly)) if chosen else {},
            "settings": _figures(cells, (Equipment.trip_setting_a, *typed_in, *_COMBINATION))
            if chosen
            else {},
            "quantity": int(np.fmax(cells.parallel[0], 1)),
            "length_m": None if np.isnan(length := float(length_m[first[0]])) else round(length, 3),
            "protected_by": cells.protected_by_name[0] or None,
        }
        device_of[item] = int(cells.protected_by[0])
    # What was chosen behind a device that did not fit would rest on a type that is not in the study.
    waiting = [item for item, row in rows.items() if not row["type"]]
    for device in waiting:
        for item in (item for item in list(device_of) if device_of[item] == device):
            reason = Message("Its device, {device}, must be sized first.", device=rows[device]["equipment"])
            rows[item] |= _NOT_CHOSEN | {"also": {}, "ratings": {}, "settings": {}, "required": []}
            rows[item]["reason"], device_of[item] = reason, -1
            waiting.append(item)
    return rows


def order_list(rows: Sequence[Row]) -> list[Row]:
    """One line for all the items that have the same type and are ordered with the same figures."""
    alike: dict[tuple[Any, ...], list[Row]] = {}
    for row in (row for row in rows if row["type"]):
        figures = (*row["also"].items(), *row["settings"].items())
        alike.setdefault((row["kind"], row["type"], row["length_m"] is None, figures), []).append(row)
    return [
        {
            "kind": kind,
            "type": type,
            "quantity": sum(row["quantity"] for row in like),
            "length_m": None
            if by_piece
            else round(sum(row["quantity"] * row["length_m"] for row in like), 3),
            "with": dict(figures),
            "equipment": [row["equipment"] for row in like],
            **{name: like[0][name] for name in ("cost", "source", "note")},
        }
        for (kind, type, by_piece, figures), like in sorted(alike.items(), key=lambda pair: pair[0][0])
    ]


def note_cautions(
    checks: Checks, choices: Mapping[int, Choice], chosen: Container[int], catalog: Catalog, notes: Notes
) -> None:
    """What a designer should know before ordering. `checks` is of the study with the choices in it."""
    items, row = checks.items, checks.item
    names, sized = items.table.names, np.isin(items.id, list(choices))
    notes.warn(_LEFT_ALONE, names[row[(checks.verdict > Verdict.MARGINAL) & ~sized[row]]])
    undeclared = sized & ~items.table.given(Equipment.double_earth_fault)
    double = checks.rows.column("situation") == DOUBLE_EARTH_FAULT
    notes.warn(_FOR_DOUBLE_FAULT, names[row[double & undeclared[row]]])
    fits = np.isin(items.id, [item for item, choice in choices.items() if choice.fits])
    notes.warn(_HIGHER_CLASS, names[fits & _above_the_least_class(items, catalog)])
    unloaded = np.isin(items.id, [item for item, choice in choices.items() if choice.lowest_current])
    notes.warn(_NO_LOAD, names[fits & unloaded & (items.conditions["un_kv"] <= LOW_VOLTAGE_KV)])
    for item, choice in choices.items():
        for type in choice.passed_over:
            passed = Message(
                "The type {type} was passed over, since it has an implausible figure.", type=type
            )
            notes.warn(passed, names[items.id == item])
        for reason in choice.objections if item in chosen else ():
            smaller = Message("The next smaller type fails. {reason}", reason=reason)
            notes.inform(smaller, names[items.id == item])


def _above_the_least_class(items: Items, catalog: Catalog) -> Bools:
    """Up to 1 kV there are no classes to tell apart."""
    table, above = items.table, np.zeros(len(items), dtype=bool)
    for kind in set(table.kind[table.given(Equipment.type)].tolist()):
        offered_kv = np.unique([one.figures.get("rated_voltage_kv", 0) for one in catalog.candidates(kind)])
        needed, chosen = (
            np.searchsorted(offered_kv, kv) for kv in (items.conditions["um_kv"], table.rated_voltage_kv)
        )
        above |= items.of_kinds([kind]) & (chosen > needed)
    return (
        above
        & (table.origin(Equipment.rated_voltage_kv) != "")
        & (items.conditions["un_kv"] > LOW_VOLTAGE_KV)
    )


def _durations_s(checks: Checks) -> Floats:
    """For each check, how long its fault current flows in all."""
    durations_s = np.full(len(checks.rows), np.nan)
    for rule, positions, frame in checks.frames(np.arange(len(durations_s))):
        if rule.duty != "none":
            durations_s[positions] = frame.value("total_tk_s")
    return durations_s


def _figures(item: Equipment, fields: Sequence[str]) -> dict[str, float | str]:
    return {field: item.text(field).tolist()[0] for field in fields if item.given(field)[0]}


def _outcome(
    choice: Choice, governing: Row, checks: list[Row], kind: Kind, catalog: Catalog, limit: float
) -> Row:
    holds = choice.fits and governing["verdict"] in ("pass", "marginal")
    entry = catalog.entry(kind.name, choice.cells["type"]) if holds else None
    required = [] if holds else _required(checks, limit)
    cells = choice.cells if holds else {}
    extras = {field: value for field, value in cells.items() if field != "type" and value is not None}
    reason = _why_chosen(governing, extras) if holds else _why_none(choice, kind, checks, required, limit)
    return {
        "type": entry.id if entry else None,
        "utilisation": governing["utilisation"] if holds else None,
        "rule": governing["rule"],
        "runner_up": choice.runner_up if holds else None,
        "also": extras,
        "required": required,
        "reason": reason,
        "cost": entry.cost if entry else None,
        "source": entry.source if entry else None,
        "note": (entry.note or None) if entry else None,
    }


def _required(checks: list[Row], limit: float) -> list[Row]:
    """For each rule, the capacity that would keep its highest demand within the limit."""
    needs: dict[str, Row] = {}
    for check in (check for check in checks if check["demand"] is not None):
        capacity = check["demand"] / (limit if check["banded"] else 1)
        if capacity > needs.get(check["rule"], {"capacity": 0})["capacity"]:
            facts = {name: check[name] for name in ("rule", "unit", "total_tk_s")}
            needs[check["rule"]] = facts | {"capacity": capacity}
    return list(needs.values())


def _why_chosen(governing: Row, extras: Mapping[str, Any]) -> str:
    where = {name: governing[name] for name in ("rule", "horizon", "regime")}
    governed = Message("Governed by {rule} at horizon {horizon}, regime {regime}.", **where)
    if "screen_mm2" not in extras:
        return governed
    return Message(
        "{governed} The catalog does not know this type's screen: order it with at least {area} mm².",
        governed=governed,
        area=extras["screen_mm2"],
    )


def _why_none(choice: Choice, kind: Kind, checks: list[Row], required: list[Row], limit: float) -> str:
    if not choice.cells:
        return Message(
            "The catalog has no type of this kind that suits the bus's voltage and the fields given. "
            "Add one with --catalog."
        )
    # A check that asks to fill something in fails on the safe assumption, by which types are chosen.
    failing = [check for check in checks if check["verdict"] == "fail" or check["fill_in"]]
    lacking = _each("reason", [check for check in checks if check["verdict"] == "not_verifiable"])
    if lacking and not failing:
        return Message("No type can be verified. {reasons}", reasons=" ".join(lacking))
    sentences = [Message("No type fits.")]
    if failing:
        rules = _each("rule", failing)
        sentences.append(
            Message("The nearest, {type}, fails {rules}.", type=choice.cells["type"], rules=rules)
        )
    else:
        sentences.append(
            Message(
                "The nearest, {type}, holds, but above the limit of utilisation.", type=choice.cells["type"]
            )
        )
    advice = list(_each("reason", failing))
    short = {
        check["rule"]
        for check in checks
        if check["verdict"] not in ("pass", "marginal")
        or (check["banded"] and (check["utilisation"] or 0) > limit)
    }
    overloaded = any(check["unit"] == "A" and check["rule"] in short for check in checks)
    if overloaded and "parallel" in kind.fields:
        advice.append(Message("To share the load between cables, give parallel."))
    # The current that disconnects a circuit is no rating that one could ask a maker for.
    ratings = [
        need for need in required if need["rule"] not in {c["rule"] for c in checks if c["of_circuit"]}
    ]
    if not short or short & {need["rule"] for need in ratings}:
        needs = tuple(Message("{capacity:.4g} {unit} for {rule}", **need) for need in ratings)
        advice.append(
            Message("Required, for a utilisation of {limit:g} %: {needs}.", limit=100 * limit, needs=needs)
        )
        if longest_s := max((check["total_tk_s"] or 0 for check in checks if check["thermal"]), default=0):
            advice.append(Message("A thermal rating must hold for {tk:g} s.", tk=longest_s))
    return in_a_row(*sentences, *advice)


def _each(key: str, checks: list[Row]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(check[key] for check in checks if check[key]))
