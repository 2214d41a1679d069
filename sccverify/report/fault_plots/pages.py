"""The plots of one fault: phasors, symmetrical components, and the current over time and along a line."""

import cmath
import io
import math
import warnings
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from textwrap import fill
from typing import Any, NamedTuple

import numpy as np
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Circle
from matplotlib.ticker import FuncFormatter

from sccverify.faults.single import BusView, FaultAnalysis
from sccverify.faults.single.decay import Waveform
from sccverify.faults.single.result import LineProfile, ThreePhase
from sccverify.messages import Message, translate
from sccverify.report.figures import number, without_control_codes

_INK = "#1f2933"
_FAINT = "#d5d9de"
# Told apart with any colour vision; every curve and arrow also has a label or a dash of its own.
_BLUE, _ORANGE, _GREEN = "#0072b2", "#d55e00", "#009e73"
_STYLE: dict[Any, Any] = {
    "svg.fonttype": "none",
    "svg.hashsalt": "sccverify",
    "text.parse_math": False,  # a $ in a name stays a $
    "font.size": 9,
    "font.family": "sans-serif",
    "font.sans-serif": ["DejaVu Sans", "Verdana", "Arial"],
    "axes.spines.top": False,
    "axes.spines.right": False,
    "grid.color": _FAINT,
    "grid.linewidth": 0.6,
    "legend.frameon": False,
}
_WIDTH_IN = 9.0
_LETTERS_IN_A_LINE = 105
_HEIGHT_IN = 5.0
_ROW_HEIGHT_IN = 2.8
_PERIODS = 15
_POINTS_IN_A_PERIOD = 60
_COLOURS = {"a": _ORANGE, "b": _GREEN, "c": _BLUE}
_A = cmath.rect(1, 2 * math.pi / 3)
_SHORTEST_ARROW = 0.02  # of the circle's radius
_ROOM = 1.22


class Quantity(NamedTuple):
    name: str
    values: ThreePhase
    symbol: str
    unit: str


class Page:
    def __init__(self, subject: str, language: str, heading: str, height_in: float = _HEIGHT_IN) -> None:
        self._language = language
        self.figure = Figure(figsize=(_WIDTH_IN, height_in), layout="constrained")
        self._title = f"{self.text(heading)}\n{self.text(subject)}"
        self.figure.suptitle(self._title, x=0.01, ha="left", fontsize=10.5, color=_INK, linespacing=1.5)

    def text(self, text: str, letters: int = _LETTERS_IN_A_LINE) -> str:
        return fill(without_control_codes(translate(text, self._language)), letters)

    def number(self, value: float, decimals: int | None = None) -> str:
        return number(float(value), self._language, decimals)

    def footnote(self, text: str) -> None:
        self.figure.supxlabel(self.text(text, 135), x=0.01, ha="left", fontsize=8)

    def svg(self) -> bytes:
        buffer = io.BytesIO()
        with warnings.catch_warnings():
            # The text stays text, so the viewer's fonts draw what the measuring font lacks.
            warnings.filterwarnings("ignore", "Glyph .* missing from font")
            self.figure.savefig(
                buffer, format="svg", metadata={"Title": self._title, "Date": None, "Creator": None}
            )
        return buffer.getvalue()


def svg_pages(analysis: FaultAnalysis, title: str, view: BusView | None, language: str) -> dict[str, bytes]:
    scenario = {"horizon": analysis.horizon, "regime": analysis.regime}
    subject = Message("{fault}; horizon {horizon}, regime {regime}", fault=title, **scenario)
    with rc_context(_STYLE):
        return {name: page.svg() for name, page in _pages(analysis, view, partial(Page, subject, language))}


def _pages(
    analysis: FaultAnalysis, view: BusView | None, page_for: Callable[..., Page]
) -> Iterator[tuple[str, Page]]:
    for place, (of_phasors, of_sequences), quantities in _places(analysis, view):
        if known := [quantity for quantity in quantities if math.isfinite(quantity.values.largest)]:
            _draw_phasors(page := page_for(of_phasors), known)
            yield f"phasors_{place}", page
            _draw_sequences(page := page_for(of_sequences, 0.6 + _ROW_HEIGHT_IN * len(known)), known)
            yield f"sequences_{place}", page
    if analysis.waveform:
        page = page_for(Message("The current over time, with the largest offset"))
        _draw_waveform(page, analysis, analysis.waveform)
        yield "waveform", page
    if analysis.along_line and analysis.ikss_ka > 0:
        page = page_for(Message("The current as the fault moves along the line"))
        _draw_profile(page, analysis, analysis.along_line)
        yield "along_line", page


def _places(
    analysis: FaultAnalysis, view: BusView | None
) -> Iterator[tuple[str, tuple[str, str], list[Quantity]]]:
    """The fault and the bus that is shown, each with the headings of its two plots, and what they draw."""
    currents = partial(Quantity, symbol="I", unit="kA")
    voltages = partial(Quantity, Message("Voltages to earth"), symbol="U", unit="kV")
    headings = Message("Phasors at the fault"), Message("Symmetrical components at the fault")
    into_fault = currents(Message("Currents into the fault"), analysis.currents_ka)
    yield "fault", headings, [into_fault, voltages(analysis.voltages_kv)]
    if view is not None:
        at = {"bus": view.voltage.bus}
        headings = Message("Phasors at bus {bus}", **at), Message("Symmetrical components at bus {bus}", **at)
        into_bus = [
            currents(Message("Currents from {element} into the bus", element=flow.element), flow.currents_ka)
            for flow in view.flows[:1]
        ]
        yield "bus", headings, [*into_bus, voltages(view.voltage.voltages_kv)]


def _draw_waveform(page: Page, analysis: FaultAnalysis, wave: Waveform) -> None:
    axes = _axes(page, Message("Time, ms"))
    t_s = np.linspace(0, _PERIODS / wave.frequency_hz, _PERIODS * _POINTS_IN_A_PERIOD + 1)
    t_ms, (upper_ka, lower_ka) = 1000 * t_s, wave.envelope_ka(t_s)
    for name, current_ka, dashes, colour, width in (
        (Message("Current"), wave.current_ka(t_s), "-", _BLUE, 1.2),
        (Message("D.c. part"), wave.dc_ka(t_s), "-.", _ORANGE, 1.4),
        (Message("Envelope"), upper_ka, "--", _INK, 0.8),
    ):
        axes.plot(t_ms, current_ka, dashes, color=colour, linewidth=width, label=page.text(name))
    axes.plot(t_ms, lower_ka, "--", color=_INK, linewidth=0.8)
    axes.axhline(0, color=_INK, linewidth=0.6)
    if math.isfinite(analysis.ip_ka):
        label = f"ip = {page.number(analysis.ip_ka)} kA"
        axes.plot([500 / wave.frequency_hz], [analysis.ip_ka], "o", color=_GREEN, label=label)
    axes.set_xlim(0, t_ms[-1])
    axes.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=4)
    if wave.remark:
        page.footnote(wave.remark)


def _draw_profile(page: Page, analysis: FaultAnalysis, profile: LineProfile) -> None:
    axes = _axes(page, Message("Distance from {bus}, km", bus=profile.from_bus))
    distance_km = profile.distance_km
    axes.plot(distance_km, profile.ikss_ka, color=_INK, linewidth=1.8, label='I"k')
    for bus, current_ka, colour, dashes in (
        (profile.from_bus, profile.from_side_ka, _BLUE, "--"),
        (profile.to_bus, profile.to_side_ka, _ORANGE, "-."),
    ):
        label = page.text(Message("From {bus}", bus=bus), 28)
        axes.plot(distance_km, current_ka, dashes, color=colour, label=label)
    label = page.text(Message("This fault: {current:.4g} kA", current=analysis.ikss_ka))
    at_km = (analysis.at or 0) * distance_km[-1]
    axes.plot([at_km], [analysis.ikss_ka], "o", color=_GREEN, label=label, clip_on=False)
    axes.set_xlim(0, distance_km[-1])
    axes.set_ylim(bottom=0)
    axes.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=4)


def _axes(page: Page, across: str) -> Axes:
    axes = page.figure.subplots()
    axes.set(xlabel=page.text(across), ylabel=page.text(Message("Current, kA")))
    axes.grid()
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(FuncFormatter(lambda value, _: page.number(round(value, 9))))
    return axes


def _draw_phasors(page: Page, quantities: list[Quantity]) -> None:
    row = page.figure.subplots(1, len(quantities), squeeze=False)[0]
    for axes, (name, values, symbol, unit) in zip(row, quantities, strict=True):
        axes.set_title(page.text(name, 50), fontsize=10)
        _draw_arrows(axes, values.phases, values.largest)
        keys = [
            Line2D([], [], color=_COLOURS[phase], label=_reading(page, f"{symbol}{phase}", value, unit))
            for phase, value in values.phases.items()
        ]
        axes.legend(handles=keys, loc="upper center", bbox_to_anchor=(0.5, 0))


def _draw_sequences(page: Page, quantities: list[Quantity]) -> None:
    """A row for each quantity, on one scale: its three components, and their sum."""
    headings = (Message("Positive sequence"), Message("Negative sequence"), Message("Zero sequence"))
    panels = page.figure.subfigures(len(quantities), 1, squeeze=False)[:, 0]
    for panel, (name, values, symbol, unit) in zip(panels, quantities, strict=True):
        panel.suptitle(page.text(name), x=0.01, ha="left", fontsize=9.5, fontweight="bold")
        *component_axes, sum_axes = panel.subplots(1, 4)
        largest = max(map(abs, values))
        components = [
            {phase: value * step**number for number, phase in enumerate("abc")}
            for value, step in zip(values.sequences.values(), (_A**2, _A, 1), strict=True)
        ]
        for axes, heading, arrows, key in zip(
            component_axes, headings, components, values.sequences, strict=True
        ):
            _draw_arrows(axes, arrows, largest)
            reading = _reading(page, f"{symbol}{key}", arrows["a"], unit)
            axes.set_title(f"{page.text(heading)}\n{reading}", fontsize=8.5)
        _draw_arrows(sum_axes, values.phases, largest)
        sum_axes.set_title(f"{page.text(Message('Their sum in each phase'))}\n", fontsize=8.5)
        for phase, colour in _COLOURS.items():
            corners = np.cumsum([0j, *(arrows[phase] for arrows in components)])
            sum_axes.plot(corners.real, corners.imag, ":", color=colour, linewidth=1)


def _draw_arrows(axes: Axes, arrows: Mapping[str, complex], largest: float) -> None:
    radius = largest or 1
    axes.set(xlim=(-_ROOM * radius, _ROOM * radius), ylim=(-_ROOM * radius, _ROOM * radius), aspect="equal")
    axes.set_axis_off()
    for part in (0.5, 1):
        axes.add_patch(Circle((0, 0), part * radius, fill=False, color=_FAINT, linewidth=0.6))
    axes.plot(
        [-radius, radius, math.nan, 0, 0], [0, 0, math.nan, -radius, radius], color=_FAINT, linewidth=0.6
    )
    axes.plot([0], [0], "o", color=_INK, markersize=2)
    for phases in _coinciding(arrows, _SHORTEST_ARROW * radius):
        tip = arrows[phases[0]]
        colour = _COLOURS[phases[0]] if len(phases) == 1 else _INK
        style = {"arrowstyle": "-|>", "color": colour, "linewidth": 1.6, "shrinkA": 0, "shrinkB": 0}
        axes.annotate("", (tip.real, tip.imag), (0, 0), arrowprops=style)
        label = tip + tip / abs(tip) * radius * (0.12 + 0.05 * (len(phases) - 1))
        axes.text(
            label.real, label.imag, "".join(phases), color=colour, ha="center", va="center", fontweight="bold"
        )


def _coinciding(arrows: Mapping[str, complex], shortest: float) -> list[list[str]]:
    """The phases that can be seen, with those that lie on each other together."""
    groups: dict[str, list[str]] = {}
    for phase, tip in arrows.items():
        if abs(tip) >= shortest:
            first = next((other for other in groups if abs(arrows[other] - tip) < shortest), phase)
            groups.setdefault(first, []).append(phase)
    return list(groups.values())


def _reading(page: Page, symbol: str, value: complex, unit: str) -> str:
    angle = f" ∠ {page.number(round(math.degrees(cmath.phase(value)), 1), 1)}°" if value else ""
    return f"{symbol} = {page.number(abs(value))} {unit}{angle}"
