"""pandapower's transformers with two and three windings, and their tap changers."""

import cmath
import math
import re
from collections.abc import Sequence
from typing import Any

from sccverify.messages import Message
from sccverify.readers.imported import Imported, SourceObject, known
from sccverify.readers.imported_branches import (
    SourceWinding,
    add_two_windings,
    connect,
    tap_fields,
    vector_group,
)
from sccverify.readers.pandapower.tables import Ends, Net
from sccverify.readers.pandapower.zero_sequence import zero_sequence_fields

_CHANGING_THE_RATIO = ("Ratio", "Symmetrical")
_WINDING = re.compile(r"(YN|ZN|Y|Z|D|A)(\d{0,2})")
# pandapower names each pair's figures after one winding, and refers them to the smaller power of the two.
_PAIRS = {"hv": ("hv", "mv"), "lv": ("hv", "lv"), "mv": ("mv", "lv")}


class _Taps:
    def __init__(self, net: Net, *, applied: bool) -> None:
        self.applied = applied
        steps = net.rows("trafo_characteristic_table")
        self._steps = {(step.text("id_characteristic"), step.text("step")): step for step in steps}

    def factors(self, row: SourceObject) -> dict[str, float]:
        """By side, the tapped voltage over the rated one."""
        if step := self._tabulated_step(row):
            return {row.text("tap_side"): step.number("voltage_ratio", 1)}
        factors: dict[str, float] = {}
        for changer in ("tap", "tap2"):
            side = row.text(f"{changer}_side")
            if side and _changes_the_ratio(row, changer):
                factors[side] = factors.get(side, 1) * _factor(row, changer)
        return factors

    def take_tabulated_figures(self, row: SourceObject, imported: Imported) -> None:
        """If taps are applied, give the row the uk of its tap position. List what else would change uk."""
        step = self._tabulated_step(row)
        if step and self.applied:
            tabulated = [
                field for field in step.values if field.startswith("vk") and known(step.number(field))
            ]
            row.values.update({field: step.values[field] for field in tabulated})
        elif step:
            imported.notes.warn(Message("Dropped: uk by tap position. --taps applies it."), [row.name])
        elif row.flag("tap_dependency_table"):
            imported.notes.warn(
                Message("The tap position is not in its table: the rated uk is taken."), [row.name]
            )
        elif row.flag("tap_dependent_impedance"):  # before pandapower 3
            imported.notes.warn(
                Message("Dropped: the curve of uk by tap position. The rated uk is taken."), [row.name]
            )
        if self.applied and row.flag("tap_at_star_point") and set(self.factors(row).values()) - {1}:
            imported.notes.warn(
                Message("A tap at the star point is taken to be at the terminal."), [row.name]
            )

    def pt_percent(self, row: SourceObject, imported: Imported) -> float:
        """pT of a unit transformer. IEC 60909 takes 0 unless an off-load tap is in lasting use."""
        given = row.number("pt_percent")
        highest_tap = row.number("tap_step_percent") * (row.number("tap_max") - row.number("tap_neutral"))
        if not known(given) and known(highest_tap) and highest_tap and not row.flag("oltc"):
            imported.notes.assume(
                "A unit transformer without pt_percent is taken to use no off-load tap. "
                "pandapower takes its highest tap, and gets a lower current.",
                [row.name],
            )
        return given

    def _tabulated_step(self, row: SourceObject) -> SourceObject | None:
        if not row.flag("tap_dependency_table"):
            return None
        return self._steps.get((row.text("id_characteristic_table"), row.text("tap_pos")))


def _changes_the_ratio(row: SourceObject, changer: str) -> bool:
    if f"{changer}_changer_type" in row.values:
        return row.text(f"{changer}_changer_type") in _CHANGING_THE_RATIO
    return not row.flag(f"{changer}_phase_shifter")  # before pandapower 3


def _factor(row: SourceObject, changer: str) -> float:
    steps = row.number(f"{changer}_pos") - row.number(f"{changer}_neutral")
    added = steps * row.number(f"{changer}_step_percent") / 100
    angle = row.number(f"{changer}_step_degree", 0)
    return abs(1 + cmath.rect(added, math.radians(angle))) if known(added, angle) else 1


def add_transformers(net: Net, ends: Ends, imported: Imported, *, taps: bool) -> dict[SourceObject, str]:
    """Returns the name in the study of each row of `trafo`; empty for one that became an impedance."""
    positions = _Taps(net, applied=taps)
    units = {generator.text("power_station_trafo") for generator in net.rows("gen")}
    for row in net.rows("trafo3w"):
        _add_three_windings(row, ends, positions, imported)
    return {
        row: _add_two_windings(row, ends, positions, imported, is_unit=row.key in units)
        for row in net.rows("trafo")
    }


def _add_two_windings(
    row: SourceObject, ends: Ends, taps: _Taps, imported: Imported, *, is_unit: bool
) -> str:
    taps.take_tabulated_figures(row, imported)
    windings = _windings(row, ["shift_degree"], imported)
    fields = {
        **_terminals(row, ("hv", "lv"), ends, taps, imported),
        "sr_mva": row.positive("sn_mva"),
        "uk_percent": row.number("vk_percent"),
        "ukr_percent": row.number("vkr_percent"),
        "vector_group": vector_group(imported, row.name, windings) if windings else None,
    }
    if is_unit:
        fields.update(oltc=row.flag("oltc"), pt_percent=taps.pt_percent(row, imported))
    elif row.flag("power_station_unit"):
        imported.notes.warn(
            Message("No generator names this unit transformer, so it is corrected by K_T."), [row.name]
        )
    count = row.count_in_parallel("parallel")
    # A generator has one unit transformer, so several become one of their joint power.
    rows = 1 if is_unit else count
    fields["sr_mva"] *= count / rows
    fields.update(zero_sequence_fields(row, windings, rows, imported))
    if count > 1:
        how = "one row of their joint power" if is_unit else "a row each"
        imported.notes.assume(f"Transformers in parallel have {how}.", [row.name])
    added = [add_two_windings(imported, row.name, fields) for _ in range(rows)]
    return added[0].name if added[0].table == "transformers" else ""


def _add_three_windings(row: SourceObject, ends: Ends, taps: _Taps, imported: Imported) -> None:
    taps.take_tabulated_figures(row, imported)
    fields = _terminals(row, ("hv", "mv", "lv"), ends, taps, imported)
    if windings := _windings(row, ["shift_mv_degree", "shift_lv_degree"], imported):
        fields["vector_group"] = vector_group(imported, row.name, windings)
    for side, (first, second) in _PAIRS.items():
        powers = row.positive(f"sn_{first}_mva"), row.positive(f"sn_{second}_mva")
        pair = f"{first}_{second}"
        fields[f"sr_{pair}_mva"] = min(powers) if known(*powers) else None
        fields[f"uk_{pair}_percent"] = row.number(f"vk_{side}_percent")
        fields[f"ukr_{pair}_percent"] = row.number(f"vkr_{side}_percent")
        if known(uk0_percent := row.positive(f"vk0_{side}_percent")):
            fields[f"uk0_{pair}_percent"] = uk0_percent
            fields[f"ukr0_{pair}_percent"] = row.number(f"vkr0_{side}_percent")
    imported.add("transformers3", row.name, **fields)


def _terminals(
    row: SourceObject, sides: Sequence[str], ends: Ends, taps: _Taps, imported: Imported
) -> dict[str, Any]:
    buses = {f"{side}_bus": ends.of(row, f"{side}_bus") for side in sides}
    ur_kv = {side: row.positive(f"vn_{side}_kv") for side in sides}
    voltages = tap_fields(imported, row.name, ur_kv, taps.factors(row), taps.applied)
    return connect(imported, row.name, row.flag("in_service", True), buses) | voltages


def _windings(row: SourceObject, shift_fields: Sequence[str], imported: Imported) -> list[SourceWinding]:
    """pandapower keeps the clock numbers as angles; its standard types have them in the group as well."""
    group = row.text("vector_group").upper()
    if group in ("", "NAN", "NONE"):
        return []
    if re.fullmatch(r"ZD\d*", group):
        group = f"ZN{group[1:]}"
        imported.notes.assume("The zigzag winding of a Zd is earthed, as in pandapower.", [row.name])
    parts = _WINDING.findall(group)
    if "".join(map("".join, parts)) != group or len(parts) != len(shift_fields) + 1:
        imported.notes.assume(f'Dropped: the unknown vector group "{row.text("vector_group")}".', [row.name])
        return []
    angles = [math.nan, *map(row.number, shift_fields)]
    return [
        SourceWinding(connection, int(clock) if clock else degrees / 30)
        for (connection, clock), degrees in zip(parts, angles, strict=True)
    ]
