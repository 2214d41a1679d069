"""The types that an item may get, the preferred one first, and items with one of them fitted."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from sccverify.arrays import Bools, Floats, Ints, repeated
from sccverify.catalog import Catalog, CatalogType
from sccverify.iec60909.voltage_factor import LOW_VOLTAGE_KV
from sccverify.packs import Packs
from sccverify.packs.sizing_keys import Size
from sccverify.study import Equipment
from sccverify.study.catalog_figures import metal_of
from sccverify.verify.items import Items

# The highest voltage of a cable for 1 kV.
LOW_VOLTAGE_CLASS_KV = 1.2

_VOLTAGES = (Equipment.rated_voltage_kv, Equipment.insulator_um_kv)
_INSULATORS = Size(by=("support_strength_kn", "insulator_height_mm"))


class Options(NamedTuple):
    ids: Sequence[Any]  # what goes into the item's row for each
    figures: Equipment
    packs: Packs
    size: Size = Size()
    generic: Bools | bool = False
    of_user: bool = False  # whether a user's catalog or ranges are in play, so that a figure may be suspect


def size_keys(catalog: Catalog, use: str) -> Size:
    """The ratings by which a kind is sized: those that its pack names, else all that its types give."""
    size = catalog.packs.kinds[use].size if use in catalog.packs.kinds else _INSULATORS
    if size.by:
        return size
    given = {field for entry in catalog.candidates(use) for field in entry.figures} - set(_VOLTAGES)
    by = tuple(name for name, spec in catalog.packs.fields.items() if name in given and spec.type != "text")
    by = tuple(sorted(by, key=lambda name: name in size.at_least))
    return size._replace(by=by, rated_by=size.rated_by or tuple(set(by) - {*size.at_least, *size.settings}))


def options_of(
    catalog: Catalog, use: str, lacking: Callable[[CatalogType], Mapping[str, Any]] = lambda _: {}
) -> Options:
    """The cheapest of the priced ones first; else the lowest voltage class, then as the kind's pack says.

    `lacking` gives the figures that a type does not state, and that would have to be ordered with it.
    """
    types, size = catalog.candidates(use), size_keys(catalog, use)
    added = list(map(lacking, types))
    figures = Equipment.of([{**more, **one.figures} for one, more in zip(types, added, strict=True)])
    voltage_kv = np.fmax(*map(figures.number, _VOLTAGES))
    low = voltage_kv <= LOW_VOLTAGE_CLASS_KV

    def rating(field: str) -> Floats:
        return section_mm2(figures) if field == "section_mm2" else figures.number(field)

    # NaN sorts last.
    keys = (
        np.array([one.cost for one in types], dtype=float),
        voltage_kv,
        np.array([bool(more) for more in added]),
        *(np.where(low, rating(field), 0) for field in size.by_up_to_1kv),
        *map(rating, (*size.by, *size.at_least)),
    )
    order = np.lexsort(keys[::-1]).tolist()
    generic = np.array([types[position].generic for position in order], dtype=bool)
    ids = [types[position].id for position in order]
    of_user = bool(catalog.own) or any(not entry.built_in for entry in catalog.packs.plausible)
    return Options(ids, figures.take(np.array(order, dtype=np.intp)), catalog.packs, size, generic, of_user)


def section_mm2(items: Equipment) -> Floats:
    """Of all the bars of a phase, or of one conductor; NaN for other equipment."""
    diameter_mm = items.diameter_mm
    bore_ratio = np.nan_to_num(1 - 2 * items.wall_mm / diameter_mm)
    round_mm2, shape = np.pi * diameter_mm**2 * (1 - bore_ratio**2) / 4, items.shape
    one_mm2 = np.select(
        [shape == "flat", (shape == "tube") | (shape == "round")],
        [items.width_mm * items.thickness_mm, round_mm2],
        items.section_mm2,
    )
    return one_mm2 * np.fmax(items.bars, 1)


def suitable(items: Items, options: Options, fields: Sequence[str] | None = None) -> Bools:
    """By row and option: whether it is for that voltage, and agrees with these fields of the row, or all."""
    wishes, figures, size = items.table, options.figures, options.size
    low, class_kv = items.conditions["un_kv"][:, None] <= LOW_VOLTAGE_KV, figures.rated_voltage_kv
    agrees: Bools = np.where(low, ~(class_kv > LOW_VOLTAGE_CLASS_KV), ~(class_kv <= LOW_VOLTAGE_CLASS_KV))
    for field in wishes.fields if fields is None else fields:
        if field not in (*figures.fields, *size.exactly) or not (asked := stated(wishes, field)).any():
            continue
        is_text = options.packs.fields[field].type == "text"
        wanted, offered = (_comparable(table, field, is_text) for table in (wishes, figures))
        if field in (*_VOLTAGES, *size.at_least):
            meets = offered >= wanted[:, None]
        elif field in size.settings and field not in size.ordered:
            continue
        else:
            meets = (offered == wanted[:, None]) | (~figures.given(field) & (field not in size.exactly))
            # A rating class is ordered with whatever is asked for; a maker's type has its own figure.
            meets |= options.generic & (field in size.ordered)
        agrees &= meets | ~asked[:, None]
    return agrees


def _comparable(table: Equipment, field: str, is_text: bool) -> NDArray[Any]:
    return np.array(list(map(metal_of, table.text(field))), dtype=str) if is_text else table.number(field)


def stated(items: Equipment, field: str) -> Bools:
    """Where a figure is the item's or its type's, and not just that of its element in the network."""
    origin = items.origin(field)
    return items.given(field) & ((origin == "") | (origin != items.element_name))


def fitted(items: Equipment, options: Options, chosen: Ints) -> Equipment:
    """Each item with its empty cells filled from its option, as a `type` would fill them."""
    figures = options.figures.take(chosen)
    ids = np.array(list(map(str, options.ids)), dtype=object)[chosen]
    # Some rules use less of a figure that comes from the catalog.
    origins = {
        f"origin:{field}": np.where(figures.given(field) & ~stated(items, field), ids, items.origin(field))
        for field in figures.fields
    }
    return supplemented(items, {field: figures.text(field) for field in figures.fields}).with_columns(origins)


def supplemented(items: Equipment, cells: Mapping[str, NDArray[Any]]) -> Equipment:
    """The items with these cells where they state none."""
    offered = items.with_columns(cells)
    kept = {
        field: np.where(stated(items, field) | ~offered.given(field), items.text(field), cells[field])
        for field in items.fields
        if field in cells
    }
    return offered.with_columns(kept)


def emptied(items: Equipment, where: Mapping[str, Bools | bool]) -> Equipment:
    """The items without these cells."""
    columns = {}
    for field in where.keys() & set(items.fields):
        cells = items.text(field)
        columns[field] = np.where(where[field], repeated("", 1) if cells.dtype == object else np.nan, cells)
    return items.with_columns(columns)
