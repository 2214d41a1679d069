"""Remedies that bring in other equipment: a stronger type or insulator, another device, a back-up."""

from collections.abc import Iterator
from functools import cache

import numpy as np

from sccverify.arrays import Bools, Ints, filled
from sccverify.iec60909.voltage_factor import LOW_VOLTAGE_KV
from sccverify.messages import Message, in_a_row
from sccverify.packs import Kind
from sccverify.packs.sizing_keys import DEVICE
from sccverify.rulebook import Verdict
from sccverify.study import Equipment, Scenario
from sccverify.study.catalog_figures import INSULATOR_FIGURES
from sccverify.verify.duties.phase import largest_current_ka
from sccverify.verify.duties.supply import supply_of
from sccverify.verify.items import Items
from sccverify.verify.remedies.failures import Cell, Failures, Proposal, Proposals
from sccverify.verify.sizing.fittings import line_impedances, stands_for_a_line
from sccverify.verify.sizing.options import (
    Options,
    emptied,
    options_of,
    section_mm2,
    stated,
    suitable,
)
from sccverify.verify.sizing.selection import NONE, Selection
from sccverify.verify.solved_study import catalog_of

# The figures that makers' back-up tables hold.
_DECLARED_KA = np.array([10, 15, 20, 25, 30, 36, 40, 50, 65, 70, 85, 100, 120, 150, 200])

_NO_LOAD = Message("Its load is not given: choose the rated current by it.")


def replace(failures: Failures) -> Proposals:
    """Propose stronger types: first those that pass with the item's settings, then with their own."""
    items, study = failures.items, failures.study
    failing = failures.open_to("replace") & ~items.obstructed
    for kind in (kind for kind in failures.kinds() if kind.sized and "replace" in kind.remedies):
        options = options_of(catalog_of(study), kind.name)
        old = items.take(np.flatnonzero(failing & items.of_kinds([kind.name])))
        for settings in dict.fromkeys([_settings_among(old.table, kind), ()]):
            stripped = old.with_table(_without_nameplate(old.table, kind, options, settings))
            selection = Selection(stripped, failures.rules, options, failures.failed_rules)
            subjects = old.take(selection.first_rows)
            found = dict(_smallest(selection, _comparable(subjects, options, settings)))
            for item, id in found.items():
                yield _replacement(failures, item, id, kind, settings)
            old = old.take(np.flatnonzero(~np.isin(old.id, list(found))))


def _replacement(failures: Failures, item: int, id: str, kind: Kind, settings: tuple[str, ...]) -> Proposal:
    old = failures.first_row(item)
    kept = _kept(old.table, item, settings)
    cells = [Cell("equipment", item, "type", id), *kept]
    if stands_for_a_line(old, failures.study.packs)[0]:
        line = int(old.table.element[0])
        cells += [Cell("lines", line, *figure) for figure in line_impedances(failures.study, id).items()]
    text = _with_settings(Message("Replace it with {type}.", type=id), kept)
    unloaded = not (old.table.given(Equipment.load_current_a) | old.table.given(Equipment.rated_current_a))[0]
    figures = catalog_of(failures.study).figures(kind.name, id) or {}
    unloaded &= "rated_current_a" in figures and "section_mm2" not in figures and not kind.size.advice
    advice = filter(None, (kind.size.advice, _NO_LOAD if unloaded else ""))
    return Proposal(item, {"kind": "replace", "text": in_a_row(text, *advice), "type": id}, cells)


def replace_insulator(failures: Failures) -> Proposals:
    items = failures.items
    ids = failures.ids_where(items.table.given(Equipment.insulator) & failures.open_to("replace"))
    if not len(old := items.take(failures.rows_of(ids)[0])):
        return
    options = options_of(catalog_of(failures.study), "insulator")
    stripped = old.with_table(emptied(old.table, dict.fromkeys(INSULATOR_FIGURES, True)))
    selection = Selection(stripped, failures.rules, options, failures.failed_rules)
    heights_mm = old.table.insulator_height_mm[selection.first_rows, None]
    # A lower post would have less impulse strength, which no rule checks.
    for item, id in _smallest(selection, options.figures.insulator_height_mm >= heights_mm):
        text = Message("Replace its insulators with {insulator}.", insulator=id)
        remedy = {"kind": "replace_insulator", "text": text, "insulator": id}
        yield Proposal(item, remedy, [Cell("equipment", item, "insulator", id)])


def replace_device(failures: Failures) -> Proposals:
    """Another type of the device before the item, as near to the old one's rated current as will do."""
    items, study = failures.items, failures.study
    protected = (
        failures.open_to("replace_device") & items.table.given(Equipment.protected_by) & ~items.obstructed
    )
    device_kinds = items.table.device_kind
    for kind in (study.packs.kinds[name] for name in sorted(set(device_kinds[protected].tolist()))):
        old = items.take(failures.rows_of(failures.ids_where(protected & (device_kinds == kind.name)))[0])
        options = options_of(catalog_of(study), kind.name)
        ids, first_rows = np.unique(old.id, return_index=True)
        device_ids = old.table.protected_by[first_rows]
        if not len(ids) or not np.isin(device_ids, items.id).all():
            continue
        subjects, rated_a = old.table.take(first_rows), options.figures.rated_current_a
        present_a = subjects.device_rated_current_a[:, None]
        load_a = np.fmax(*map(subjects.number, ("load_current_a", "device_load_current_a")))[:, None]
        # Where the load is not known, the new device must carry what the old one could.
        eligible = (rated_a >= filled(load_a, present_a)) & (rated_a <= present_a)
        eligible &= _holding_in_its_place(failures, device_ids, kind, options, eligible)
        for item, id in _best_device(failures, old, options, eligible):
            row = failures.first_row(item).table
            text = Message(
                "Replace {device} with {type}, if inrush currents and selectivity allow it.",
                device=row.protected_by_name[0],
                type=id,
            )
            remedy = {
                "kind": "replace_device",
                "text": text,
                "device": row.protected_by_name[0],
                "type": id,
            }
            cell = Cell("equipment", int(row.protected_by[0]), "type", id)
            yield Proposal(item, remedy, [cell], proven=False)


def _holding_in_its_place(
    failures: Failures, device_ids: Ints, kind: Kind, options: Options, wanted: Bools
) -> Bools:
    """By device and option, of those that are wanted: whether it passes the device's own checks."""
    devices = failures.items.take(failures.rows_of(np.unique(device_ids))[0])
    bare = devices.with_table(_without_nameplate(devices.table, kind, options, ()))
    selection = Selection(bare, failures.rules, options)
    subject = np.searchsorted(selection.ids, device_ids)
    asked = np.zeros((len(selection.ids), len(options.ids)), dtype=bool)
    np.logical_or.at(asked, subject, wanted)
    return selection.holding(asked & suitable(selection.subjects, options, ()))[subject]


def _best_device(
    failures: Failures, old: Items, options: Options, eligible: Bools
) -> Iterator[tuple[int, str]]:
    figures, fields = options.figures, options.packs.fields
    order = np.argsort(-np.nan_to_num(figures.rated_current_a), kind="stable")
    ids = np.array(options.ids, dtype=object)[order]
    columns = {DEVICE + field: figures.text(field)[order] for field in figures.fields} | {"device_type": ids}
    as_devices = Options(ids.tolist(), Equipment(len(ids), columns), options.packs)
    stale = {DEVICE + name: True for name, spec in fields.items() if spec.nameplate or name == "type"}
    stripped = old.with_table(emptied(old.table, stale))
    selection = Selection(stripped, failures.rules, as_devices, failures.failed_rules)
    chosen = selection.first_fitting(eligible[:, order], 1.0)[:, 0]
    return zip(selection.ids[chosen != NONE].tolist(), ids[chosen[chosen != NONE]].tolist(), strict=True)


def back_up(failures: Failures) -> Proposals:
    """Propose the back-up protection that a maker would have to declare, since no curve gives it."""
    items, fields = failures.items, failures.study.packs.fields
    low = items.conditions["un_kv"] <= LOW_VOLTAGE_KV
    concerned = failures.open_to("back_up") & items.of_kinds(fields["conditional_ka"].kinds) & low
    checks, level_ka = failures.checks, np.zeros(items.id.max() + 1)
    on_the_current = checks.under(lambda rule: rule.unit == "kA" and rule.duty == "phase")
    concerned[checks.item[(checks.verdict == Verdict.FAIL) & ~on_the_current]] = False
    ids = failures.ids_where(concerned & ~items.obstructed)
    for levels, rows in items.by_scenario(failures.rows_of(ids)[0]):
        np.fmax.at(level_ka, items.id[rows], largest_current_ka(levels)[items.bus[rows]])
    own_device = items.table.protected_by
    devices_before = cache(lambda scenario, bus: _devices_before(items.levels[scenario].scenario, bus))
    for item, row in zip(ids.tolist(), np.searchsorted(items.id, ids).tolist(), strict=True):
        scenario = int(items.scenario[row])
        before = [own_device[row]] if own_device[row] >= 0 else devices_before(scenario, int(items.bus[row]))
        for device in [int(device) for device in before if device != item][:1]:
            # A low power factor may ask for the next figure.
            for declared_ka in _DECLARED_KA[level_ka[item] <= _DECLARED_KA][:2].tolist():
                yield _combination(items.levels[scenario].scenario.equipment, item, device, declared_ka)


def _combination(equipment: Equipment, item: int, device: int, declared_ka: int) -> Proposal:
    name = equipment.names[device]
    designation = equipment.designation[device] or equipment.type[device]
    values = {"protected_by": name, "conditional_ka": declared_ka, "conditional_device": designation or name}
    cells = [Cell("equipment", item, *value) for value in values.items()]
    cells += [] if designation else [Cell("equipment", device, "designation", name)]
    text = Message(
        "Back it up by {device}, if its maker declares at least {current} kA for the two.",
        device=name,
        current=declared_ka,
    )
    remedy = {"kind": "back_up", "text": text, "device": name, "conditional_ka": declared_ka}
    return Proposal(item, remedy, cells, proven=False)


def _devices_before(scenario: Scenario, bus: int) -> Ints:
    """Those of the bus's voltage whose element alone feeds it, the lowest rated first."""
    equipment, un_kv = scenario.equipment, scenario.buses.un_kv
    is_device = np.isin(equipment.kind, scenario.packs.fields["designation"].kinds)
    rows = np.flatnonzero(is_device & (un_kv[equipment.bus] == un_kv[bus]) & equipment.active)
    if scenario.levels_given or not len(rows):
        return rows[:0]
    tables, elements = equipment.element_table[rows], equipment.element[rows]
    rows = rows[supply_of(scenario).behind(tables, elements, np.full(len(rows), bus))[0]]
    return rows[np.argsort(equipment.rated_current_a[rows], kind="stable")]


def _settings_among(items: Equipment, kind: Kind) -> tuple[str, ...]:
    return tuple(field for field in kind.size.settings if _typed_in(items, field).any())


def _typed_in(items: Equipment, field: str) -> Bools:
    return items.given(field) & (items.origin(field) == "")


def _kept(old: Equipment, item: int, settings: tuple[str, ...]) -> list[Cell]:
    return [
        Cell("equipment", item, field, old.text(field).tolist()[0])
        for field in settings
        if _typed_in(old, field)[0]
    ]


def _with_settings(text: Message, kept: list[Cell]) -> Message:
    if not kept:
        return text
    return Message("{advice} Keep its {fields}.", advice=text, fields=tuple(cell.field for cell in kept))


def _without_nameplate(
    items: Equipment, kind: Kind, options: Options, settings: tuple[str, ...]
) -> Equipment:
    """The items as a change of `type` leaves them: what a grade, an insulator or the site has stays."""
    specs, stale = options.packs.fields, dict[str, Bools | bool]()
    for field in set(items.fields) & specs.keys() - set(kind.keeps):
        if specs[field].nameplate or field in options.figures.fields:
            origin = items.origin(field)
            of_a_part = (origin != "") & ((origin == items.grade) | (origin == items.insulator))
            stale[field] = stated(items, field) & ~of_a_part & ~((origin == "") & (field in settings))
    return emptied(items, stale)


def _comparable(items: Items, options: Options, settings: tuple[str, ...]) -> Bools:
    """By item and option: whether it can take the old one's place for all that no rule checks."""
    old, size = items.table, options.size
    # Where the load is not known, the new type must carry what the old one could. Up to 1 kV the rated
    # current is also where a device trips, which may have been chosen for a motor's start.
    by_load = old.given(Equipment.load_current_a) & ("rated_current_a" not in settings)
    if size.by_up_to_1kv:
        by_load &= items.conditions["un_kv"] > LOW_VOLTAGE_KV
    wishes = items.with_table(emptied(old, {Equipment.rated_current_a: by_load}))
    # A thinner bar may spare its supports by yielding, but it would sag more than its row says.
    thinner = section_mm2(options.figures) < section_mm2(old)[:, None]
    same_core = (options.figures.steel_mm2 > 0) == (old.steel_mm2 > 0)[:, None]
    return (
        suitable(wishes, options, (*size.same, *size.exactly, *size.at_least, *settings))
        & ~thinner
        & same_core
    )


def _smallest(selection: Selection, eligible: Bools) -> Iterator[tuple[int, str]]:
    """For each item the first option that passes; failing that, the first that is marginal."""
    if not eligible.any():
        return
    chosen = selection.first_fitting(eligible, selection.items.settings.marginal_at)[:, 0]
    if (chosen == NONE).any():
        chosen = np.maximum(chosen, selection.first_fitting(eligible & (chosen == NONE)[:, None], 1.0)[:, 0])
    for item, option in zip(selection.ids.tolist(), chosen.tolist(), strict=True):
        if option != NONE:
            yield item, selection.options.ids[option]
