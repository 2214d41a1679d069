"""Laying a row's own figures over those of its catalog types."""

from collections.abc import Iterable, Mapping
from typing import Any, Protocol

from sccverify.packs import Packs
from sccverify.study.cells import Cells
from sccverify.study.fields import builtin_packs, fields_of
from sccverify.study.scenario import NETWORK_TABLES

# Ways of giving one thing. A value of one way displaces an older or a catalog value of the other.
_DISPLACED = {
    (name, column.field): tuple(one.field for one in other)
    for name, table in NETWORK_TABLES.items()
    for pair in table.alternatives
    for way, other in (pair, pair[::-1])
    for column in way
}
# A current transformer carries no more than the ratio in use, whatever its type could.
_DISPLACED["equipment", "rated_primary_a"] = ("rated_current_a",)
# A row that overrides the size or make of its type has no claim to the ratings of that type.
_SIZE = {
    "material",
    "insulation",
    "section_mm2",
    "shape",
    "bars",
    "width_mm",
    "thickness_mm",
    "diameter_mm",
    "wall_mm",
}
_OF_THAT_SIZE = {"rated_current_a", "rated_strength_kn", "i2t_ka2s", "mass_kg_per_m", "mass_kg_per_km"}
# Likewise for a low-voltage circuit: the loop of another cable, and the trip figures of another device.
_RESTING_ON = (
    (_SIZE - {"insulation"}, {"r_ohm_per_km", "r0_ohm_per_km", "x0_ohm_per_km"}),
    ({"pe_mm2", "pe_material"}, {"r0_ohm_per_km", "x0_ohm_per_km"}),
    (
        {"rated_current_a", "trip_curve"},
        {
            "overload_a",
            "trip_setting_a",
            "trip_5s_a",
            "trip_04s_a",
            "trip_01s_a",
            "limits_i2t_ka2s",
            "limits_peak_ka",
        },
    ),
)
# What a row says of one material or insulation is not true of another.
_LIMITS_OF = {
    "material": ("rp02_min_mpa", "rp02_max_mpa", "end_temperature_c"),
    "insulation": ("end_temperature_c", "screen_end_temperature_c"),
    "screen_material": ("screen_end_temperature_c",),
}
# The fields that name a catalog entry; a later one overrides an earlier one.
CATALOG_FIELDS = ("type", "grade", "insulator")
INSULATOR_FIGURES = ("support_strength_kn", "insulator_height_mm", "insulator_um_kv")
GRADE_FIGURES = ("rp02_min_mpa", "rp02_max_mpa", "modulus_mpa", "conductivity_ms_per_m")


class TypeLibrary(Protocol):
    """`use` is an equipment kind, a table of the network, "grade" or "insulator"."""

    @property
    def packs(self) -> Packs:
        """Those that declare the kinds and fields of its types, and so of the study."""

    def figures(self, use: str, id: str, /) -> Mapping[str, Any] | None: ...

    def ids(self, use: str, /) -> Iterable[str]: ...


class NoTypes:
    def __init__(self) -> None:
        self.packs = builtin_packs()

    def figures(self, use: str, id: str, /) -> None:
        return None

    def ids(self, use: str, /) -> Iterable[str]:
        return ()


def use_of(table: str, row: Cells, field: str) -> str:
    """Where in the catalog a row's `type`, `grade` or `insulator` is looked up."""
    if field != "type":
        return field
    return row.get("kind", "") if table == "equipment" else table


def with_catalog_figures(table: str, row: Cells, types: TypeLibrary) -> Cells:
    """The row with its empty cells filled from the catalog; `origin:<field>` names the entry that did."""
    if row.keys().isdisjoint(CATALOG_FIELDS):
        return row
    named = [field for field in CATALOG_FIELDS if field in row]
    kind = types.packs.kinds.get(row.get("kind", ""))
    allowed = (kind.fields if kind else ()) if table == "equipment" else fields_of(table)
    displaced = {other for field in row for other in _DISPLACED.get((table, field), ())}
    supplied: Cells = {}
    for reference in named:
        figures = types.figures(use_of(table, row, reference), row[reference]) or {}
        if reference == "type" and any(
            row.get(name, value) != value for name, value in figures.items() if name in _SIZE
        ):
            displaced |= _OF_THAT_SIZE
            if figures.get("shape", "profile") != "profile":
                displaced.add("section_mm2")  # it follows from the bar's dimensions
        overridden = {name for name, value in figures.items() if row.get(name, value) != value}
        for causes, stale in _RESTING_ON if overridden and table == "equipment" else ():
            displaced |= stale if overridden & causes else set()
        for field, value in figures.items():
            if field in allowed and field not in row and field not in displaced:
                supplied[field] = value
                supplied[f"origin:{field}"] = row[reference]
    return supplied | row


def with_value(table: str, row: Cells, field: str, value: Any, types: TypeLibrary) -> Cells:
    """The row after one change, without the figures that the change makes stale."""
    stale = set(_DISPLACED.get((table, field), ()))
    if field == "type":
        new = types.figures(use_of(table, row, field), value) or {}
        specs = fields_of(table, types.packs)
        stale |= {name for name in row if name in specs and specs[name].nameplate}
        stale |= new.keys()
        if table == "equipment" and "kind" in row:
            stale |= _limits_of_old_materials(with_catalog_figures(table, row, types), new)
            stale -= {"kind", *types.packs.kinds[row["kind"]].keeps}
    elif field == "insulator":
        stale |= set(INSULATOR_FIGURES)
    elif field == "grade":
        stale |= set(GRADE_FIGURES)
    elif (table, field, value) == ("feeders", "earthed", False):
        stale |= {"x0_x1", "x0_x1_min", "r0_x0", "r0_x0_min", "ik1_max_ka", "ik1_min_ka"}
    return {name: kept for name, kept in row.items() if name not in stale} | {field: value}


def _limits_of_old_materials(old: Cells, new: Mapping[str, Any]) -> set[str]:
    return {
        limit
        for name, limits in _LIMITS_OF.items()
        if name in old and metal_of(old[name]) != metal_of(new.get(name, old[name]))
        for limit in limits
    }


def metal_of(material: str) -> str:
    """Aluminium and its alloys count as one."""
    return material.removesuffix("_alloy")
