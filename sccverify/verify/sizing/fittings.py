"""What goes with a type: a cable's screen and its line in the network, a busbar's spacers and clamp."""

from typing import Any

import numpy as np

from sccverify.arrays import Bools, Floats, filled
from sccverify.catalog import CatalogType
from sccverify.packs import Packs
from sccverify.study import Equipment, Study
from sccverify.verify.items import Items
from sccverify.verify.sizing.options import LOW_VOLTAGE_CLASS_KV, Options, supplemented

_SCREENS_MM2 = (6, 10, 16, 25, 35, 50, 70, 95, 120, 150, 185, 240, 300)
SCREEN_MATERIAL = "cu"
_IMPEDANCES = ("r_ohm_per_km", "x_ohm_per_km", "r0_ohm_per_km", "x0_ohm_per_km")
_CLAMP_HEIGHT_MM = 20
_SPACER_SETS = 2
_UNBREAKABLE_INSULATOR = {
    Equipment.support_strength_kn: 1e12,
    Equipment.insulator_height_mm: 1e12,
    Equipment.conductor_offset_mm: 0,
}


def screens(packs: Packs) -> Options:
    figures = Equipment.of([{"screen_mm2": area} for area in _SCREENS_MM2])
    return Options(_SCREENS_MM2, figures, packs)


def screen_to_order(entry: CatalogType) -> dict[str, Any]:
    """For a screened cable whose screen is unknown: the thickest that one would order with it."""
    figures = entry.figures
    screened = figures.get("rated_voltage_kv", 0) > LOW_VOLTAGE_CLASS_KV
    sections = [area for area in _SCREENS_MM2 if area <= figures.get("section_mm2", 0)]
    if not screened or "screen_mm2" in figures or not sections:
        return {}
    return {"screen_material": SCREEN_MATERIAL, "screen_mm2": sections[-1]}


def stands_for_a_line(items: Items, packs: Packs) -> Bools:
    """The cables whose element is a line of the network, and not an overhead one."""
    table = items.table
    is_line = items.of_kinds(packs.fields["r_ohm_per_km"].kinds) & (table.element_table == "lines")
    for levels, rows in items.by_scenario(np.flatnonzero(is_line)):
        overhead = levels.scenario.lines.kind[table.element[rows]] == "overhead"
        is_line[rows] = ~overhead & (not levels.scenario.levels_given)
    return is_line


def lengths_m(items: Items) -> Floats:
    """The length of each item, which for a cable or trunking is by default that of its line."""
    table, length_m = items.table, items.table.length_m.copy()
    trunking = items.of_kinds(["busbar_trunking"]) & (table.element_table == "lines")
    on_a_line = trunking | stands_for_a_line(items, items.levels[0].scenario.packs)
    for levels, rows in items.by_scenario(np.flatnonzero(on_a_line)):
        of_line_m = 1000 * levels.scenario.lines.length_km[table.element[rows]]
        length_m[rows] = filled(length_m[rows], of_line_m)
    return length_m


def loop_ohm_per_km(cables: Equipment) -> Floats:
    """The resistance of one cable in an earth fault; by default its PE is like a phase."""
    r_ohm_per_km = cables.r_ohm_per_km
    return (2 * r_ohm_per_km + filled(cables.r0_ohm_per_km, 4 * r_ohm_per_km)) / 3


def line_impedances(study: Study, id: str) -> dict[str, float]:
    """What a line takes from a cable's type; nothing, unless that has R and X."""
    figures = study.types.figures("lines", id) or {}
    known = {field: figures[field] for field in _IMPEDANCES if field in figures}
    return known if known.keys() >= set(_IMPEDANCES[:2]) else {}


def with_stand_ins(bars: Equipment) -> Equipment:
    """Bars with placeholder insulators and spacers, so that their profile can be chosen first."""
    unsupported = ~bars.given(Equipment.support_strength_kn)
    insulator = {
        field: np.where(unsupported, value, np.nan) for field, value in _UNBREAKABLE_INSULATOR.items()
    }
    return supplemented(bars, insulator | _spacers(bars))


def cells_to_add(bars: Equipment) -> dict[str, Floats]:
    """For bars with a profile: the spacers of a stack and the offset on a new insulator; else NaN."""
    between_outer_bars_mm = np.nan_to_num((bars.bars - 1) * bars.bar_spacing_mm)
    stack_mm = bars.thickness_mm + between_outer_bars_mm
    flat_mm = np.where(bars.orientation == "edge_to_edge", stack_mm, bars.width_mm)
    height_mm = np.where(bars.shape == "flat", flat_mm, bars.diameter_mm)
    has_offset = bars.given(Equipment.support_strength_kn) | bars.given(Equipment.conductor_offset_mm)
    spacers = {field: np.where(bars.bars > 1, cells, np.nan) for field, cells in _spacers(bars).items()}
    return spacers | {
        Equipment.conductor_offset_mm: np.where(has_offset, np.nan, height_mm / 2 + _CLAMP_HEIGHT_MM)
    }


def _spacers(bars: Equipment) -> dict[str, Floats]:
    """Evenly spaced sets, where the item says nothing of its connectors."""
    stated = bars.given(Equipment.connector_sets) | bars.given(Equipment.connector_spacing_m)
    spacing_m = np.ceil(1000 * bars.span_m / (_SPACER_SETS + 1)) / 1000
    return {
        Equipment.connector_sets: np.where(stated, np.nan, _SPACER_SETS),
        Equipment.connector_spacing_m: np.where(stated, np.nan, spacing_m),
    }
