"""Everything that is known of one fault."""

import cmath
import math
from dataclasses import asdict, dataclass
from typing import Any, NamedTuple

import numpy as np
import orjson

from sccverify.arrays import Bools, Complexes, Floats
from sccverify.faults.earth import EarthCurrents
from sccverify.faults.single.decay import Decrement, Waveform
from sccverify.iec60909.fault_types import phase_values
from sccverify.messages import Note
from sccverify.problems import InputError, did_you_mean

# What is this much smaller than the quantities that it was computed from is rounding, and has no angle.
_ROUNDING = 1e-10

Polar = dict[str, float | None]


class ThreePhase(NamedTuple):
    """R.m.s. phasors, with phase a of the source at the fault as 0°. What is unknown is NaN."""

    a: complex
    b: complex
    c: complex
    positive: complex
    negative: complex
    zero: complex

    @property
    def phases(self) -> dict[str, complex]:
        return {"a": self.a, "b": self.b, "c": self.c}

    @property
    def sequences(self) -> dict[str, complex]:
        return {"1": self.positive, "2": self.negative, "0": self.zero}

    @property
    def between_phases(self) -> dict[str, complex]:
        return {"ab": self.a - self.b, "bc": self.b - self.c, "ca": self.c - self.a}

    @property
    def largest(self) -> float:
        return float(np.max(np.abs([self.a, self.b, self.c])))

    def as_currents(self) -> dict[str, Polar]:
        return {key: polar(value) for key, value in (self.phases | self.sequences).items()}

    def as_voltages(self) -> dict[str, Polar]:
        return self.as_currents() | {key: polar(value) for key, value in self.between_phases.items()}


def three_phases(
    sequences: Complexes, scale: Floats | float, phases_known: Bools | bool = True
) -> list[ThreePhase]:
    """One record for each column of `sequences` (positive, negative, zero); `scale` is its natural size."""
    phases = np.where(phases_known, np.array(phase_values(*sequences)), np.nan)
    values = np.concatenate([phases, sequences])
    noise = _ROUNDING * np.abs(scale)
    values.real[np.abs(values.real) <= noise] = 0
    values.imag[np.abs(values.imag) <= noise] = 0
    return list(map(ThreePhase._make, zip(*values.tolist(), strict=True)))


def polar(value: complex) -> Polar:
    if not cmath.isfinite(value):
        return {"abs": None, "deg": None}
    return {"abs": abs(value), "deg": math.degrees(cmath.phase(value))}


class Flow(NamedTuple):
    """The current that an element sends into a bus, in kA of that bus's voltage level."""

    element: str
    table: str
    bus: str | None  # None at a point on a line
    currents_ka: ThreePhase
    reason: str | None = None

    def to_dict(self) -> dict[str, Any]:
        return self._asdict() | {"currents_ka": self.currents_ka.as_currents()}


class BusVoltage(NamedTuple):
    bus: str
    un_kv: float
    voltages_kv: ThreePhase
    reason: str | None = None

    def to_dict(self) -> dict[str, Any]:
        return self._asdict() | {"voltages_kv": self.voltages_kv.as_voltages()}


class BusView(NamedTuple):
    """What is seen at one bus."""

    voltage: BusVoltage
    flows: list[Flow]  # into it, the largest first


class LineProfile(NamedTuple):
    """I"k as the fault moves along a line, and the parts of it that come from either end."""

    from_bus: str
    to_bus: str
    distance_km: Floats
    ikss_ka: Floats
    from_side_ka: Floats
    to_side_ka: Floats


@dataclass(frozen=True, kw_only=True)
class FaultAnalysis:
    """A figure that cannot be computed is NaN, and `reason` says why."""

    horizon: str
    regime: str
    fault: str
    bus: str | None
    line: str | None
    at: float | None
    second_bus: str | None
    rf_ohm: float
    un_kv: float
    c: float
    z1_ohm: complex
    z2_ohm: complex
    z0_ohm: complex  # of a double earth fault: between its two places
    ikss_ka: float
    ip_ka: float
    kappa: float
    tmin_s: float
    ib_ka: float
    idc_ka: float
    ik_ka: float
    ike_ka: float
    earth_fault_factor: float
    reason: str | None
    currents_ka: ThreePhase
    voltages_kv: ThreePhase
    contributions: list[Flow]  # what flows straight into the fault; adds up to `currents_ka`
    branch_currents: list[Flow]  # at every terminal of every element
    bus_voltages: list[BusVoltage]
    earth: EarthCurrents | None
    waveform: Waveform | None
    decrement: Decrement
    along_line: LineProfile | None
    assumptions: tuple[Note, ...]
    warnings: tuple[Note, ...]
    scope: tuple[Note, ...]

    @property
    def ikee_ka(self) -> float:
        return math.nan if self.second_bus is None else self.ikss_ka

    @property
    def neighbour(self) -> str | None:
        """The other place of a double fault, or else the bus from which the largest current comes."""
        if self.second_bus is not None:
            return self.second_bus
        if self.along_line is not None:
            from_side, to_side = (flow.currents_ka.largest for flow in self.contributions)
            return self.along_line.to_bus if to_side > from_side else self.along_line.from_bus
        for element, table, bus, *_ in self.contributions:
            ends = [flow for flow in self.branch_currents if flow[:2] == (element, table) and flow.bus != bus]
            if ends:
                return ends[0].bus
        return None

    def at_bus(self, name: str) -> BusView:
        voltages = {voltage.bus: voltage for voltage in self.bus_voltages}
        if name not in voltages:
            raise InputError(f'No bus "{name}" is in service in this scenario.{did_you_mean(name, voltages)}')
        flows = [flow for flow in self.branch_currents if flow.bus == name]
        return BusView(voltages[name], sorted(flows, key=lambda flow: -flow.currents_ka.largest))

    def to_dict(self) -> dict[str, Any]:
        """What `fault --json` prints: plain values, with None for what is unknown."""
        figures = {name: getattr(self, name) for name in _SCALARS}
        for sequence, z_ohm in zip("120", (self.z1_ohm, self.z2_ohm, self.z0_ohm), strict=True):
            known = math.isfinite(abs(z_ohm))
            figures[f"r{sequence}_ohm"] = z_ohm.real if known else None
            figures[f"x{sequence}_ohm"] = z_ohm.imag if known else None
        readings = [{"t_s": t_s, "k_t": k_t} for t_s, k_t in self.decrement.k_t.items()]
        return _plain(figures) | {
            "currents_ka": self.currents_ka.as_currents(),
            "voltages_kv": self.voltages_kv.as_voltages(),
            "contributions": [flow.to_dict() for flow in self.contributions],
            "branch_currents": [flow.to_dict() for flow in self.branch_currents],
            "bus_voltages": [voltage.to_dict() for voltage in self.bus_voltages],
            "earth": self.earth and self.earth.to_dict(),
            "waveform": _plain(self.waveform),
            "decrement": _plain(asdict(self.decrement) | {"k_t": readings}),
            "along_line": _plain(self.along_line and self.along_line._asdict()),
            "assumptions": [str(note) for note in self.assumptions],
            "warnings": [str(note) for note in self.warnings],
            "scope": [str(note) for note in self.scope],
        }


_SCALARS = (
    *("horizon", "regime", "fault", "bus", "line", "at", "second_bus", "rf_ohm", "un_kv", "c"),
    *("ikss_ka", "ikee_ka", "ip_ka", "kappa", "tmin_s", "ib_ka", "idc_ka", "ik_ka", "ike_ka"),
    *("earth_fault_factor", "reason"),
)


def _plain(value: Any) -> Any:
    """With lists for arrays and dicts for records, and None for what is not finite."""
    return orjson.loads(orjson.dumps(value, default=lambda numbers: numbers.tolist()))
