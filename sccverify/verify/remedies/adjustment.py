"""Remedies that move one figure: a shorter fault or span, and those that a kind's pack lists in `adjust`."""

from collections.abc import Callable, Collection, Iterator
from functools import partial
from itertools import compress

import numpy as np

from sccverify.arrays import Bools, Floats, Ints, Texts, filled, repeated
from sccverify.messages import Message
from sccverify.packs import Packs
from sccverify.packs.sizing_keys import BUS, DEVICE, Adjustment, Multiples
from sccverify.packs.wording import with_values
from sccverify.plausibility import has_suspect_figure
from sccverify.plausibility.surroundings import greatest_in_bay
from sccverify.rows import Rows
from sccverify.rulebook import Verdict
from sccverify.study import Equipment
from sccverify.verify.duties import duties_of
from sccverify.verify.duties.phase import asks_for_bay_duty, has_bay
from sccverify.verify.groups import all_of_each
from sccverify.verify.items import Items
from sccverify.verify.remedies.failures import Cell, Failures, Proposal, Proposals
from sccverify.verify.search import turning_point
from sccverify.verify.sizing.fittings import stands_for_a_line

# No relay and breaker clear a fault sooner, and no bar is held more closely.
_SHORTEST_FAULT_S = 0.04
_SHORTEST_SPAN_M = 0.2
_FEW_ROWS = 100
_PRECISION = 1e-4
# How far a figure may move where its pack sets no limit.
_WIDEST_FACTOR = 100.0
# A figure of the bus needs a whole verification for each value. These shares of the estimate are tried.
_SHARES = (1.0, 0.7, 0.4)


def shorten_tk(failures: Failures) -> Proposals:
    items = failures.items
    present = np.where(failures.open_to("shorten_tk"), items.conditions["tk_s"], np.nan)
    shortest_s = np.fmax(np.fmax(items.delay_s, items.table.tmin_s), _SHORTEST_FAULT_S)
    for item, value in _longest(failures, "tk_s", present, shortest_s):
        text = Message("Clear the fault within {tk} s.", tk=value)
        remedy = {"kind": "shorten_tk", "text": text, "tk_s": value}
        cells = [Cell("equipment", item, "tk_s", value)]
        if (section := failures.first_row(item).table.section[0]) >= 0:  # a route of `exposures`
            routes = items.levels[0].scenario.exposures.routes
            cells = [
                Cell("exposures", row, "tk_s", value)
                for row in np.flatnonzero(routes == routes[section]).tolist()
            ]
        yield Proposal(item, remedy, cells)


def shorten_span(failures: Failures) -> Proposals:
    table = failures.items.table
    between_strings_m = 2 * table.insulator_length_m + _SHORTEST_SPAN_M
    shortest_m = np.fmax.reduce([table.connector_spacing_m, table.spacer_spacing_m, between_strings_m])
    present = np.where(failures.open_to("shorten_span"), table.span_m, np.nan)
    for item, value in _longest(failures, "span_m", present, np.fmax(shortest_m, _SHORTEST_SPAN_M)):
        text = Message("Shorten the span to {span} m.", span=value)
        remedy = {"kind": "shorten_span", "text": text, "span_m": value}
        yield Proposal(item, remedy, [Cell("equipment", item, "span_m", value)])


def bay_duty(failures: Failures) -> Proposals:
    items, may_help = failures.items, failures.open_to("bay_duty")
    for levels, rows in items.by_scenario(failures.failing_rows):
        table = items.table.take(rows)
        may_help[rows] &= has_bay(levels.scenario, table) & ~asks_for_bay_duty(levels.scenario, table)
    hopeful = failures.ids_where(may_help)
    text = Message(
        "It holds on the current through its own bay: set duty_basis: bay, if your rules allow it."
    )
    for item in hopeful[_holds_with(failures, hopeful, "duty_basis", repeated("bay", len(hopeful)))].tolist():
        yield Proposal(
            item, {"kind": "bay_duty", "text": text}, [Cell("equipment", item, "duty_basis", "bay")]
        )


def adjust(failures: Failures, replaced: Collection[int]) -> Proposals:
    """A higher rating is named only where the catalog has no type to take the item's place."""
    items, packs = failures.items, failures.study.packs
    for kind in failures.kinds():
        for field, how in kind.adjust.items():
            concerned = items.of_kinds([kind.name])
            if not how.lower and packs.fields[field.removeprefix(DEVICE)].nameplate:
                concerned &= ~np.isin(items.id, list(replaced))
            if field.startswith(DEVICE):
                concerned &= items.table.given(Equipment.protected_by)
            found = list(_values(failures, failures.ids_where(concerned), field, how))
            for item, value in _plausible(failures, field, found):
                yield _proposal(failures.first_row(item), field, how, value, packs)


def _plausible(failures: Failures, field: str, found: list[tuple[int, float]]) -> list[tuple[int, float]]:
    """Without the values that would be suspect, and so leave their item not verifiable."""
    if not found or field.startswith(BUS) or "all" in failures.items.settings.confirmed:
        return found
    ids, values = map(np.array, zip(*found, strict=True))
    items = failures.items.take(np.searchsorted(failures.items.id, ids))
    altered = items.table.with_columns({field: values.astype(float)})
    suspect = has_suspect_figure(
        altered,
        items.conditions["un_kv"],
        failures.study.packs,
        lambda name: np.full(len(items), name == field),
    )
    return list(compress(found, ~suspect))


def _values(failures: Failures, ids: Ints, field: str, how: Adjustment) -> Iterator[tuple[int, float | bool]]:
    items = failures.items
    if field.startswith(BUS):
        yield from _estimates(failures, ids, field.removeprefix(BUS))
        return
    if failures.study.packs.fields[field.removeprefix(DEVICE)].type == "flag":
        cured = ids[_holds_with(failures, ids, field, np.full(len(ids), float(not how.lower)))]
        yield from ((item, not how.lower) for item in cured.tolist())
        return
    present = filled(items.table.number(field), _greatest(items, how.start))
    limit = filled(_greatest(items, how.limit), present * _WIDEST_FACTOR ** (-1 if how.lower else 1))
    present = np.where(np.isin(items.id, ids) & (present > 0), present, np.nan)
    whole = failures.study.packs.fields[field.removeprefix(DEVICE)].type == "integer"

    def rounded(values: Floats) -> Floats:
        """Round towards the pack's limit: to its steps, or else to three digits."""
        if how.steps:
            steps = np.array([np.nan, *how.steps, np.nan])
            passed = np.searchsorted(how.steps, np.round(values, 9), side="right" if how.lower else "left")
            return steps[passed + (not how.lower)]
        unit = 10.0 ** np.fmax(np.floor(np.log10(values)) - 2, 0 if whole else -np.inf)
        return _rounded(values, unit, lower=how.lower)

    def holds(ids: Ints, values: Floats) -> Bools:
        return _holds_with(failures, ids, field, values)

    if _moves_a_duty(failures, ids, field, filled(limit, present)):
        yield from _nearest(failures, holds, present, limit, rounded, lower=how.lower)
        return
    on_present_duties = partial(_holds_on_present_duties, failures, field)
    if found := _nearest(failures, on_present_duties, present, limit, rounded, lower=how.lower):
        yield from compress(found, holds(*map(np.array, zip(*found, strict=True))))


def _moves_a_duty(failures: Failures, ids: Ints, field: str, limit: Floats) -> bool:
    """In few items it is not worth asking. Else the duties are compared with those at the field's limit."""
    rows = failures.rows_of(ids)[0]
    if len(rows) < _FEW_ROWS or field.startswith(DEVICE):
        return True
    items = failures.items.take(rows)
    altered = items.with_table(items.table.with_columns({field: limit[rows]}))
    before, after = (
        [group.rows for group in duties_of(one, failures.rules).groups] for one in (items, altered)
    )
    tables = [Rows(items.conditions), *before], [Rows(altered.conditions), *after]
    return len(before) != len(after) or not all(map(Rows.equals, *tables))


def _estimates(failures: Failures, ids: Ints, field: str) -> Iterator[tuple[int, float]]:
    """Values of a figure of the bus, to which the demand is about proportional."""
    checks = failures.checks
    for item in ids.tolist():
        own = (checks.items.id[checks.item] == item) & (checks.verdict == Verdict.FAIL)
        estimate = failures.first_row(item).of_bus(field) / np.max(checks.rows.column("utilisation")[own])
        if estimate[0] > 0:
            values = estimate * _SHARES
            for value in _rounded(values, 10.0 ** (np.floor(np.log10(values)) - 1), lower=True).tolist():
                yield item, value


def _proposal(item: Items, field: str, how: Adjustment, value: float | bool, packs: Packs) -> Proposal:
    table, id = item.table, int(item.id[0])
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    if field.startswith(BUS):
        cells, owner = [Cell("buses", int(item.bus[0]), field.removeprefix(BUS), value)], "bus"
    elif field.startswith(DEVICE):
        device = int(table.protected_by[0])
        cells, owner = [Cell("equipment", device, field.removeprefix(DEVICE), value)], "protected_by"
    else:
        cells, owner = [Cell("equipment", id, field, value)], "name"
    if field == "length_m" and stands_for_a_line(item, packs)[0] and table.origin(field)[0]:
        cells.append(Cell("lines", int(table.element[0]), "length_km", round(value / 1000, 9)))
    shown = str(value).lower() if isinstance(value, bool) else value
    if how.text:
        text = with_values(how.text, value=shown, device=table.protected_by_name[0], bus=table.bus_name[0])
    else:
        text = Message(
            "Set {field} of {name} to {value}.", field=cells[0].field, name=table.text(owner)[0], value=shown
        )
    # A type's other figures may not outlast one that is overridden: that takes the whole study to tell.
    proven = not field.startswith(BUS) and table.origin(field)[0] in ("", table.element_name[0])
    return Proposal(id, {"kind": "adjust", "text": text, "field": field, "value": value}, cells, proven)


def _greatest(items: Items, multiples: Multiples) -> Floats:
    found = np.full(len(items), np.nan)
    for field, multiple in multiples.items():
        figure = items.conditions.get(field, items.table.number(field)) if field else 1.0
        if field == Equipment.load_current_a:  # any item of the bay may state it
            figure = np.fmax(figure, greatest_in_bay(items.table, items.table.load_current_a))
        found = np.fmax(found, multiple * figure)
    return found


def _holds_with(failures: Failures, ids: Ints, field: str, values: Floats | Texts) -> Bools:
    """Whether each of these items holds with that value, in every scenario."""
    rows, owner = failures.rows_of(ids)
    altered = failures.items.take(rows)
    altered = altered.with_table(altered.table.with_columns({field: values[owner]}))
    return all_of_each(failures.cleared_by(altered, rows), owner, len(ids))


def _holds_on_present_duties(failures: Failures, field: str, ids: Ints, values: Floats) -> Bools:
    rows, owner = failures.rows_of(ids)
    return all_of_each(failures.checks.hold_with(rows, field, values[owner]), owner, len(ids))


def _longest(failures: Failures, field: str, present: Floats, shortest: Floats) -> list[tuple[int, float]]:
    """For a figure on which no duty depends, so that the duties need not be found again."""
    holds = partial(_holds_on_present_duties, failures, field)
    return _nearest(
        failures, holds, present, shortest, lambda values: _rounded(values, 0.01, lower=True), lower=True
    )


def _nearest(
    failures: Failures,
    holds: Callable[[Ints, Floats], Bools],
    present: Floats,
    limits: Floats,
    rounded: Callable[[Floats], Floats],
    *,
    lower: bool,
) -> list[tuple[int, float]]:
    """By item, the round value nearest to the present one, the same in all scenarios, with which it holds."""
    ids = failures.ids_where(np.isfinite(present))
    rows, owner = failures.rows_of(ids)
    start, limit = np.full(len(ids), np.nan), np.full(len(ids), np.nan)
    outermost = np.fmax if lower else np.fmin
    outermost.at(start, owner, present[rows])
    outermost.at(limit, owner, limits[rows])
    limit = np.minimum(limit, start) if lower else np.maximum(limit, start)
    found = turning_point(lambda subjects, values: holds(ids[subjects], values), start, limit, _PRECISION)
    results: dict[int, float] = {}
    # The turn lies between the two bounds, and a round value may lie there too.
    for values in map(rounded, found[::-1]):
        tried = np.flatnonzero(np.isfinite(found[1]) & (values >= limit if lower else values <= limit))
        proved = tried[holds(ids[tried], values[tried])] if len(tried) else tried
        results |= zip(ids[proved].tolist(), values[proved].tolist(), strict=True)
    return list(results.items())


def _rounded(values: Floats, unit: Floats | float, *, lower: bool) -> Floats:
    return np.round((np.floor if lower else np.ceil)(np.round(values / unit, 6)) * unit, 12)
