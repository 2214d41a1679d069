"""The checks of equipment: those that look beyond one row, and the `errors` that packs declare."""

import numpy as np

from sccverify.iec60909.voltage_factor import LOW_VOLTAGE_KV
from sccverify.packs import Packs, filled_in
from sccverify.study.catalog_figures import TypeLibrary, metal_of
from sccverify.study.conditions import GivenCells
from sccverify.study.equipment import Equipment
from sccverify.study.review import Review
from sccverify.study.values import quoted
from sccverify.study.vector_group import parse_vector_group


def check_equipment(review: Review, types: TypeLibrary) -> None:
    scenario, items = review.scenario, review.scenario.equipment
    _check_devices(review, items)
    _check_vector_groups(review, items)
    _check_grades(review, items, types)
    review.refuse(
        items.given(Equipment.reduction_factor) & (not scenario.levels_given),
        Equipment.reduction_factor,
        "with a network, reduction_factor belongs to each line and feeder. Give it there.",
    )
    _check_element_tables(review, items, scenario.packs)
    cells = GivenCells.on_buses(items, scenario.buses, scenario.packs)
    for error, at_fault in cells.errors():
        review.refuse(at_fault, error.field, filled_in(error.message, cells, at_fault).__getitem__)


def _check_devices(review: Review, items: Equipment) -> None:
    device, names = items.protected_by, items.protected_by_name
    if not (named := device >= 0).any():
        return
    kinds, un_kv = items.kind[device], review.nominal_kv(items.bus)
    fitting = (kinds == "fuse") | ((kinds == "breaker") & ~(un_kv[device] > LOW_VOLTAGE_KV))
    review.refuse(
        named & ~fitting,
        Equipment.protected_by,
        lambda row: (
            f"protected_by {quoted(names[row])} is neither a fuse nor a breaker up to 1 kV. "
            "Name such a device, or leave it empty and give tk_s."
        ),
    )
    review.refuse(
        named & fitting & (np.abs(un_kv - un_kv[device]) > 0),
        Equipment.protected_by,
        lambda row: (
            f"protected_by {quoted(names[row])} is at {un_kv[device[row]]:g} kV, but this item is at "
            f"{un_kv[row]:g} kV. Name a device of the same voltage."
        ),
    )
    # After as many steps as there are items, a chain has either ended or entered its loop.
    upstream = np.append(device, -1)
    for _ in range(len(items).bit_length()):
        upstream = upstream[upstream]
    review.refuse(
        np.isin(np.arange(len(items)), upstream),
        Equipment.protected_by,
        lambda row: f"protected_by {quoted(names[row])} leads back to this item. Name the device before it.",
    )


def _check_vector_groups(review: Review, items: Equipment) -> None:
    """An element's own group has been checked in its table."""
    groups = items.vector_group
    for row in np.flatnonzero(
        (groups != "") & (items.origin(Equipment.vector_group) == "") & items.active
    ).tolist():
        try:
            _, *others = parse_vector_group(groups[row])
        except ValueError as error:
            review.complain(row, Equipment.vector_group, f"vector_group {quoted(groups[row])}: {error}")
            continue
        if (len(others) > 1 or others[0].connection == "A") and not items.multi_winding[row]:
            review.complain(
                row,
                Equipment.vector_group,
                f"vector_group {quoted(groups[row])} is that of three windings or of an autotransformer. "
                "Set multi_winding: true, and give short_time_ka.",
            )


def _check_grades(review: Review, items: Equipment, types: TypeLibrary) -> None:
    """An aluminium bar must not borrow the strength of a copper grade."""
    for row in np.flatnonzero(items.given(Equipment.grade) & items.active).tolist():
        grade, material = items.grade[row], items.material[row]
        of_grade = (types.figures("grade", grade) or {}).get("material")
        if items.origin(Equipment.material)[row] == grade:
            material = (types.figures("rigid_busbar", items.type[row]) or {}).get("material")
        if material and of_grade and metal_of(material) != metal_of(of_grade):
            review.complain(
                row,
                Equipment.grade,
                f"grade {quoted(grade)} is {of_grade}, but the bar is {material}. Correct one.",
            )


def _check_element_tables(review: Review, items: Equipment, packs: Packs) -> None:
    """Some kinds stand for their element, or only beside one sort of element."""
    kinds, tables, named = items.kind, items.element_table, items.element >= 0
    for kind in (kind for kind in packs.kinds.values() if kind.elements):
        review.refuse(
            named & (kinds == kind.name) & ~np.isin(tables, kind.elements),
            Equipment.element,
            lambda row: (
                f"element {quoted(items.element_name[row])} is in {tables[row]}, but the element of a "
                f"{kinds[row]} must be in {' or '.join(packs.kinds[kinds[row]].elements)}. "
                "Correct it, or leave it empty."
            ),
        )
