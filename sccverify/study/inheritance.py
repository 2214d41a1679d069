"""The figures that a transformer, reactor or cable in `equipment` takes from its element in the network."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sccverify.arrays import Floats, Ints, Texts, is_given
from sccverify.study.elements.line import Lines
from sccverify.study.elements.reactor import Reactors
from sccverify.study.elements.transformer import Transformers
from sccverify.study.elements.transformer3 import Transformers3
from sccverify.study.equipment import Equipment
from sccverify.study.models.settings import Settings
from sccverify.study.table import Table
from sccverify.study.vector_group import parse_vector_group

_Figures = dict[str, NDArray[Any]]
_LINE_FIGURES = (
    Lines.r_ohm_per_km,
    Lines.x_ohm_per_km,
    Lines.r0_ohm_per_km,
    Lines.x0_ohm_per_km,
    Lines.parallel,
)


def with_element_figures(equipment: Equipment, tables: Mapping[str, Table], settings: Settings) -> Equipment:
    """The item's own cells and those of its type come first."""
    columns: _Figures = {}
    for kind, name, figures_of in (
        ("transformer", "transformers", partial(_two_windings, settings)),
        ("transformer", "transformers3", _three_windings),
        ("reactor", "reactors", _reactor),
        ("cable", "lines", _circuit),
    ):
        rows = np.flatnonzero((equipment.kind == kind) & (equipment.element_table == name))
        if not rows.size:
            continue
        elements: Any = tables[name].take(equipment.element[rows])
        for field, values in figures_of(elements, equipment.take(rows)).items():
            own = equipment.text(field) if values.dtype == object else equipment.number(field)
            column = columns.setdefault(field, own.copy())
            origin = columns.setdefault(f"origin:{field}", equipment.origin(field).copy())
            # A unit with three windings stays one, whatever its row says.
            fills = (
                ~is_given(column[rows]) | ((field == Equipment.multi_winding) & (values == 1))
            ) & is_given(values)
            column[rows[fills]], origin[rows[fills]] = values[fills], elements.names[fills]
    return equipment.with_columns(columns) if columns else equipment


def _two_windings(settings: Settings, units: Transformers, items: Equipment) -> _Figures:
    least, pair = units.uk_factor("max", settings), units.pairs[0]
    rows, far = np.arange(len(units)), (units.hv_bus == items.bus).astype(np.intp)
    ur_kv = units.by_side("ur_{}_kv")
    referral = (ur_kv[rows, 1 - far] / ur_kv[rows, far]) ** 2
    auto = np.array(["a" in group.lower() for group in units.vector_group])
    groups = np.where(items.vector_group != "", items.vector_group, units.vector_group)
    return {
        Equipment.sr_mva: pair.sr_mva,
        Equipment.ur_kv: ur_kv[rows, 1 - far],
        Equipment.uk_percent: least * pair.uk_percent,
        Equipment.ukr_percent: pair.ukr_percent,
        Equipment.multi_winding: np.where(auto, 1.0, np.where(units.vector_group != "", 0.0, np.nan)),
        Equipment.vector_group: units.vector_group,
        Equipment.uk0_percent: least * pair.uk0_percent,
        Equipment.far_winding: _far_windings(groups, far, units.by_side("earthed_{}")[rows, far]),
        Equipment.far_rn_ohm: units.by_side("rn_{}_ohm")[rows, far] * referral,
        Equipment.far_xn_ohm: units.by_side("xn_{}_ohm")[rows, far] * referral,
    }


def _far_windings(groups: Texts, sides: Ints, earthed: Floats) -> Texts:
    cases = zip(groups.tolist(), sides.tolist(), earthed.tolist(), strict=True)
    return np.array([far_winding(*case) for case in cases], dtype=object)


def far_winding(group: str, side: int = 1, earthed: float = np.nan) -> str:
    """How winding number `side` of a vector group meets an earth fault; empty if that is not known."""
    if earthed == 0:
        return "not_earthed"
    try:
        winding = parse_vector_group(group)[side]
    except ValueError:
        return ""
    if winding.connection == "D" or not (winding.neutral or earthed == 1):
        return "not_earthed"
    return "earthed_zigzag" if winding.connection == "Z" else "earthed_star"


def _three_windings(units: Transformers3, items: Equipment) -> _Figures:
    return {
        Equipment.ur_kv: np.select(
            list(items.bus == units.ends.T), list(units.by_side("ur_{}_kv").T), np.nan
        ),
        Equipment.multi_winding: np.ones(len(units)),
    }


def _reactor(reactors: Reactors, items: Equipment) -> _Figures:
    return {Equipment.x_ohm: reactors.reactance_ohm, Equipment.r_ohm: reactors.r_ohm}


def _circuit(lines: Lines, items: Equipment) -> _Figures:
    """Only a cable with a protective device is a circuit; any other stands on its own cells."""
    figures = {field: lines.number(field) for field in _LINE_FIGURES}
    figures[Equipment.length_m] = 1000 * lines.length_km
    return {
        field: np.where(items.given(Equipment.protected_by), cells, np.nan)
        for field, cells in figures.items()
    }
