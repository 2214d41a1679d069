"""The voltage induced along a route, against the place of the fault, as SVG for PDF and page."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from markupsafe import Markup, escape

from sccverify.messages import Message, translate
from sccverify.report.figures import number, shortened, without_control_codes
from sccverify.rows import Row, Rows
from sccverify.verify.traced_duties import LineVoltages, TracedDuty
from sccverify.verify.verification import Verification

_MOST_PLOTS = 24
_WIDTH, _HEIGHT = 640, 262
_LEFT, _RIGHT, _TOP, _BOTTOM = 52, 628, 46, 226
_INK, _FAINT, _SHADE, _RED = "#1b2430", "#d5d9de", "#e9eef4", "#b3261e"
# Of the line closed, and open at either end. Each has a dash of its own, for a print in grey.
_STROKES = (
    f'stroke="{_INK}" stroke-width="1.8"',
    'stroke="#0072b2" stroke-width="1.2" stroke-dasharray="6 3"',
    'stroke="#d55e00" stroke-width="1.2" stroke-dasharray="6 2 1.5 2"',
)
_LIMIT = f'stroke="{_RED}" stroke-width="1" stroke-dasharray="2 2"'
_LONGEST_NAME = 24


class RoutePlot(NamedTuple):
    route: str
    caption: str
    svg: Markup


def route_plots(verification: Verification, equipment: Rows, language: str) -> list[RoutePlot]:
    """For the routes among these items, worst first: a plot for each line, in the governing scenario."""
    plots = []
    for item in equipment.where(equipment.column("kind") == "exposure")[:_MOST_PLOTS]:
        check = verification.checks[item["check"]]
        for duty in verification.trace_duties([item["check"]]):
            for line in duty.lines:
                if np.isfinite(line.voltages_v).all():
                    caption = translate(_caption(check, duty, line), language)
                    plots.append(
                        RoutePlot(item["name"], caption, _svg(line, check["capacity"], caption, language))
                    )
    return plots[:_MOST_PLOTS]


def _caption(check: Row, duty: TracedDuty, line: LineVoltages) -> Message:
    caption = Message(
        "{route}: the voltage that an earth fault on {line} induces; horizon {horizon}, regime {regime}. "
        "The route runs beside the shaded stretches.",
        route=check["equipment"],
        line=line.line,
        horizon=duty.horizon,
        regime=duty.regime,
    )
    if check["situation"] != "double_earth_fault":
        return caption
    double = Message("The double earth fault governs, with {voltage:.0f} V.", voltage=check["demand"])
    return Message("{first} {second}", first=caption, second=double)


def _svg(line: LineVoltages, limit_v: float | None, title: str, language: str) -> Markup:
    length_km, ticks_v = float(line.at_km[-1]), _ticks(1.05 * max(line.voltages_v.max(), limit_v or 0, 1))

    def x(km: float) -> float:
        return round(_LEFT + (_RIGHT - _LEFT) * km / length_km, 1)

    def y(volts: float) -> float:
        return round(_BOTTOM - (_BOTTOM - _TOP) * volts / ticks_v[-1], 1)

    def text(left: float, top: float, words: str, anchor: str = "middle") -> str:
        shown = escape(without_control_codes(translate(words, language)))
        return f'<text x="{left}" y="{top}" text-anchor="{anchor}">{shown}</text>'

    def parts() -> Iterator[str]:
        for start_km, end_km in line.sections_km:
            left, right = x(start_km), max(x(end_km), x(start_km) + 1)
            yield f'<path d="M{left} {_TOP}H{right}V{_BOTTOM}H{left}z" fill="{_SHADE}"/>'
        for volts in ticks_v:
            colour = _FAINT if volts else _INK
            yield f'<path d="M{_LEFT} {y(volts)}H{_RIGHT}" stroke="{colour}" stroke-width="0.6"/>'
            yield text(_LEFT - 5, y(volts) + 3.5, number(volts, language), "end")
        for km in (km for km in _ticks(length_km) if km <= length_km * (1 + 1e-9)):
            yield f'<path d="M{x(km)} {_BOTTOM}v3" stroke="{_INK}" stroke-width="0.6"/>'
            yield text(x(km), _BOTTOM + 15, number(km, language))
        yield text(_LEFT - 5, _TOP - 12, "U, V", "end")
        yield text((_LEFT + _RIGHT) / 2, _HEIGHT - 5, Message("Distance from {bus}, km", bus=line.buses[0]))
        for voltages_v, stroke in zip(line.voltages_v, _STROKES, strict=True):
            points = " ".join(f"{x(km)},{y(volts)}" for km, volts in zip(line.at_km, voltages_v, strict=True))
            yield f'<polyline points="{points}" fill="none" {stroke}/>'
        labels = [
            Message("Line closed"),
            *(Message("Open at {bus}", bus=shortened(bus, _LONGEST_NAME)) for bus in line.buses),
        ]
        keys = list(zip(labels, _STROKES, strict=True))
        if limit_v:
            yield f'<path d="M{_LEFT} {y(limit_v)}H{_RIGHT}" {_LIMIT}/>'
            keys.insert(1, (Message("Limit: {limit:g} V", limit=limit_v), _LIMIT))
        for position, (label, stroke) in enumerate(keys):
            left, top = _LEFT + 12 + 220 * (position // 2), 12 + 15 * (position % 2)
            yield f'<path d="M{left} {top}h26" {stroke}/>' + text(left + 32, top + 3.5, label, "start")

    label = escape(without_control_codes(title))
    return Markup(
        f'<svg viewBox="0 0 {_WIDTH} {_HEIGHT}" role="img" aria-label="{label}" fill="{_INK}" '
        f'font-family="Source Sans Pro, DejaVu Sans, sans-serif" font-size="11">{"".join(parts())}</svg>'
    )


def _ticks(highest: float) -> list[float]:
    """From 0 in round steps, up to the first that is not below `highest`."""
    power = 10 ** np.floor(np.log10(highest / 8))
    step = power * next(factor for factor in (1, 2, 5, 10) if 8 * factor * power >= highest)
    return [float(f"{step * count:.9g}") for count in range(int(np.ceil(highest / step - 1e-9)) + 1)]
