"""One fault as tables for the terminal."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from sccverify.cli.terminal import (
    figure,
    footnote_marks,
    print_basis,
    print_footnotes,
    print_rest,
    print_table,
    say,
)
from sccverify.faults.earth import EarthCurrents
from sccverify.faults.single import BusView, FaultAnalysis
from sccverify.faults.single.result import ThreePhase, polar
from sccverify.report.fault_plots import fault_title

_MOST_ROWS = 15
_PHASOR_KEYS = ("a", "b", "c", "positive", "negative", "zero")
_STATION_COLUMNS = {
    "earth_current_ka": "Into soil kA",
    "earthing_impedance_ohm": "ZS Ω",
    "potential_rise_kv": "Rise kV",
    "permitted_potential_rise_kv": "Limit kV",
    "verdict": "This fault",
}
_TOWER_COLUMNS = {
    "earth_current_ka": "Into soil kA",
    "earthing_impedance_ohm": "ZT Ω",
    "potential_rise_kv": "Rise kV",
    "footing_current_ka": "Footing kA",
}
_LINE_COLUMNS = {
    "three_i0_ka": "3I0 kA",
    "earth_current_ka": "Soil kA",
    "earth_wire_current_ka": "Earth wire kA",
    "reduction_factor": "|r|",
    "far_distance_km": "Far from km",
}

_Line = tuple[list[str], str | None]  # cells, and the reason for a gap in them


def print_fault(analysis: FaultAnalysis, shown: BusView | None, *, every_row: bool) -> None:
    most = None if every_row else _MOST_ROWS
    _print_headline(analysis)
    _print_phasors(analysis)
    _print_currents(analysis, most)
    _print_voltages(analysis, most)
    if shown:
        _print_bus(shown)
    if analysis.along_line:
        _print_profile(analysis)
    if analysis.earth:
        _print_earth(analysis.earth, most)
    _print_decrement(analysis)
    print_basis(analysis.assumptions, analysis.warnings, analysis.scope)


def _print_headline(analysis: FaultAnalysis) -> None:
    say(fault_title(analysis))
    say(
        f"Horizon {analysis.horizon}, regime {analysis.regime}; Un {analysis.un_kv:g} kV, c {analysis.c:g}.\n"
    )
    double = analysis.second_bus is not None
    figures = {
        'I"kEE kA' if double else 'I"k kA': figure(analysis.ikss_ka, 3),
        "ip kA": figure(analysis.ip_ka, 3),
        "κ": figure(analysis.kappa, 3),
        f"Ib kA at {analysis.tmin_s:g} s": figure(analysis.ib_ka, 3),
        "idc kA": figure(analysis.idc_ka, 3),
        "Ik kA": figure(analysis.ik_ka, 3),
    }
    if analysis.earth:
        figures["To earth kA"] = figure(analysis.ike_ka, 3)
        figures["Earth fault factor"] = figure(analysis.earth_fault_factor, 3)
    print_table(list(figures), [list(figures.values())], right=range(len(figures)))
    impedances = {"Z1": analysis.z1_ohm, "Z2": analysis.z2_ohm, "Z0AB" if double else "Z0": analysis.z0_ohm}
    if known := [f"{name} = {_ohm(z)}" for name, z in impedances.items() if math.isfinite(abs(z))]:
        say("   ".join(known))
    if analysis.reason:
        say(analysis.reason)


def _print_phasors(analysis: FaultAnalysis) -> None:
    say("\nAt the fault" if analysis.second_bus is None else f"\nAt {analysis.bus}, where phase b is earthed")
    rows = [
        [key, *_polar_cells(current), *_polar_cells(voltage)]
        for key, current, voltage in zip(
            _PHASOR_KEYS, analysis.currents_ka, analysis.voltages_kv, strict=True
        )
    ]
    rows += [[key, "", "", *_polar_cells(u)] for key, u in analysis.voltages_kv.between_phases.items()]
    print_table(["", "Current kA", "deg", "Voltage kV", "deg"], rows, right=range(1, 5))


def _print_currents(analysis: FaultAnalysis, most: int | None) -> None:
    header = ["a kA", "deg", "b kA", "deg", "c kA", "deg", "3I0 kA"]
    lines: list[_Line] = [
        ([flow.element, *_flow_cells(flow.currents_ka)], None) for flow in analysis.contributions
    ]
    _print_section("Contributions, which add up as phasors", ["Element", *header], lines, None)
    carrying = [flow for flow in analysis.branch_currents if not flow.currents_ka.largest < 5e-4]
    # By power, since the levels differ.
    un_kv = {voltage.bus: voltage.un_kv for voltage in analysis.bus_voltages}
    carrying.sort(key=lambda flow: -abs(flow.currents_ka.positive) * un_kv[flow.bus or ""])
    if not math.isnan(analysis.ikss_ka):
        lines = [
            ([flow.element, flow.bus or "", *_flow_cells(flow.currents_ka)], flow.reason) for flow in carrying
        ]
        title = "Currents from elements into buses, each at its own voltage"
        _print_section(title, ["Element", "Into bus", *header], lines, most, names=2)


def _print_voltages(analysis: FaultAnalysis, most: int | None) -> None:
    if math.isnan(analysis.ikss_ka):
        return
    lines: list[_Line] = []
    for bus, un_kv, voltages, reason in sorted(
        analysis.bus_voltages, key=lambda row: abs(row.voltages_kv.positive) / row.un_kv
    ):
        cells = [cell for voltage in voltages.phases.values() for cell in _polar_cells(voltage)]
        percents = (figure(100 * math.sqrt(3) * abs(u) / un_kv, 1) for u in voltages.sequences.values())
        lines.append(([bus, f"{un_kv:g}", *cells, *percents], reason))
    header = ["Bus", "Un kV", "a kV", "deg", "b kV", "deg", "c kV", "deg", "U1 %", "U2 %", "U0 %"]
    _print_section("Voltages to earth, the deepest dip first; per cent of Un/√3", header, lines, most)


def _print_bus(shown: BusView) -> None:
    say(f"\nAt bus {shown.voltage.bus}; currents flow into it")
    columns = [shown.voltage.voltages_kv, *(flow.currents_ka for flow in shown.flows)]
    names = ["Voltage kV", *(f"{flow.element} kA" for flow in shown.flows)]
    rows = [
        [name, *(cell for value in column for cell in _polar_cells(value))]
        for name, column in zip(names, columns, strict=True)
    ]
    print_table(["", *(cell for key in "abc120" for cell in (key, "deg"))], rows, right=range(1, 13))


def _print_profile(analysis: FaultAnalysis) -> None:
    assert analysis.along_line
    from_bus, to_bus, distance_km, *currents_ka = analysis.along_line
    quarters = [int(abs(distance_km - distance_km[-1] * quarter / 4).argmin()) for quarter in range(5)]
    rows = [[figure(column[point], 3) for column in (distance_km, *currents_ka)] for point in quarters]
    say("\nThe same fault along the line")
    print_table(["km", 'I"k kA', f"From {from_bus} kA", f"From {to_bus} kA"], rows, right=range(4))


def _print_earth(earth: EarthCurrents, most: int | None) -> None:
    if earth.reason:
        say(f"\n{earth.reason}")
    for kind, entries, columns in (
        ("Station", earth.stations, _STATION_COLUMNS),
        ("Tower", earth.towers, _TOWER_COLUMNS),
        ("Line", earth.lines, _LINE_COLUMNS),
    ):
        carrying = sorted(entries.items(), key=lambda item: -(item[1]["earth_current_ka"] or 0))
        lines = [([name, *_earth_cells(row, columns)], row["reason"]) for name, row in carrying]
        _print_section(f"Through earth: {kind.lower()}s", [kind, *columns.values()], lines, most)


def _print_decrement(analysis: FaultAnalysis) -> None:
    decrement = analysis.decrement
    if not decrement.k_t:
        return
    say(f"\nPE 134 decrement: x_calc {decrement.x_calc:.3f}, ΣIr {decrement.rated_ka:.3f} kA")
    header = ["t s", *(f"{t_s:g}" for t_s in decrement.k_t)]
    print_table(header, [["k_t", *map(figure, decrement.k_t.values())]], right=range(1, len(header)))
    if decrement.reason:
        say(decrement.reason)


def _print_section(
    title: str, header: list[str], lines: Sequence[_Line], most: int | None, names: int = 1
) -> None:
    """A table, and under it each reason once."""
    if not lines:
        return
    shown = lines[:most]
    marks = footnote_marks(reason for _, reason in shown)
    say(f"\n{title}")
    rows = [[*cells, marks.get(reason or "", "")] for cells, reason in shown]
    print_table([*header, ""], rows, right=range(names, len(header)))
    print_rest(lines, most, "--all prints them.")
    print_footnotes(marks)


def _flow_cells(currents: ThreePhase) -> list[str]:
    cells = [cell for current in currents.phases.values() for cell in _polar_cells(current)]
    return [*cells, figure(3 * abs(currents.zero), 3)]


def _polar_cells(value: complex) -> list[str]:
    """What prints as nothing has no angle."""
    size, angle = polar(value).values()
    if size is None or angle is None or not round(size, 3):
        return [figure(size, 3), ""]
    return [figure(size, 3), figure(round(angle, 1) + 0.0, 1)]


def _earth_cells(row: Mapping[str, Any], columns: Mapping[str, str]) -> list[str]:
    return [row[key] if key == "verdict" else figure(row[key], 3) for key in columns]


def _ohm(z: complex) -> str:
    return f"{z.real + 0.0:.4g} {'-' if z.imag < 0 else '+'} j{abs(z.imag):.4g} Ω"
