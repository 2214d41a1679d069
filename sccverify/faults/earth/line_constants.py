"""What each line's earth wires do: its reduction factor, and its chain of spans and towers."""

from dataclasses import dataclass

import numpy as np

from sccverify.arrays import Bools, Complexes, Floats, Ints
from sccverify.iec60909 import earth_return
from sccverify.messages import Message, Notes
from sccverify.network import with_gaps
from sccverify.study.elements.line import Lines

_LEAST_USUAL_FACTOR = 0.3
_LEAST_USUAL_STEEL_FACTOR = 0.85
_STEEL_MU_R = 30

NO_REDUCTION = Message(
    "A line without the data for its reduction factor takes 1: all its 3I0 returns through the soil."
)


@dataclass(frozen=True)
class LineConstants:
    """By row of `lines`. What belongs to the chain is NaN where there is none, or too little data."""

    overhead: Bools
    bare: Bools  # known to have no earth wire
    factor: Complexes  # r; 1 where it is not known
    factor_known: Bools
    chain_ohm: Complexes
    tower_step: Complexes
    far_km: Floats
    span_km: Floats
    footing_ohm: Floats

    @property
    def chained(self) -> Bools:
        return np.isfinite(self.chain_ohm)

    @property
    def chain_siemens(self) -> Complexes:
        return np.divide(1, self.chain_ohm, out=np.zeros_like(self.chain_ohm), where=self.chained)

    @with_gaps
    def coupling(self, lines: Ints, distance_km: Floats) -> Complexes:
        """k^−m over that distance along each of these lines; 0 without a chain."""
        spans = distance_km / self.span_km[lines]
        return np.where(self.chained[lines], np.exp(-spans * np.log(self.tower_step[lines])), 0)


@with_gaps
def line_constants(lines: Lines, frequency_hz: float) -> LineConstants:
    overhead = lines.kind != "cable"
    bare = overhead & (lines.earth_wires == 0)
    span_km, footing_ohm = lines.span_m / 1000, lines.tower_footing_ohm
    depth_m = earth_return.return_depth_m(lines.soil_resistivity_ohm_m, frequency_hz)
    mutual = earth_return.mutual_ohm_per_km(lines.earth_wire_distance_m, depth_m, frequency_hz)
    given = lines.reduction_factor + 1j * np.nan_to_num(lines.reduction_factor_im)
    loop = np.where(overhead & ~bare, _loop_ohm_per_km(lines, depth_m, frequency_hz), np.nan)
    factor = np.where(np.isnan(given), earth_return.reduction_factor(mutual, loop), given)
    span_ohm = np.multiply(loop, span_km)
    chain_ohm = earth_return.chain_ohm(span_ohm, footing_ohm)
    tower_step = earth_return.tower_step(chain_ohm, footing_ohm)
    return LineConstants(
        overhead=overhead,
        bare=bare,
        factor=np.where(np.isnan(factor), 1, factor),
        factor_known=bare | ~np.isnan(factor),
        chain_ohm=chain_ohm,
        tower_step=tower_step,
        far_km=earth_return.far_distance_km(span_ohm, footing_ohm, span_km),
        span_km=span_km,
        footing_ohm=footing_ohm,
    )


def note_lines(lines: Lines, constants: LineConstants, used: Bools, notes: Notes) -> None:
    """List what was assumed of the lines that a result rests on."""
    notes.assume(NO_REDUCTION, lines.names[used & ~constants.factor_known])
    notes.assume(
        Message("A line without the data of its earth wire, spans and towers adds nothing to any earthing."),
        lines.names[used & constants.overhead & ~constants.bare & ~constants.chained],
    )
    size = np.abs(constants.factor)
    steel = lines.earth_wire_mu_r >= _STEEL_MU_R
    least = np.select([constants.bare, steel], [1, _LEAST_USUAL_STEEL_FACTOR], _LEAST_USUAL_FACTOR)
    notes.warn(
        Message(
            "The reduction factor is unusual; check the earth wire's data. It is 1 with no earth wire, "
            "about 0.95 with one of steel, 0.90 with two, and 0.4 to 0.8 with ACSR."
        ),
        lines.names[used & constants.overhead & ((size < least) | (size > 1))],
    )


def _loop_ohm_per_km(lines: Lines, depth_m: Floats, frequency_hz: float) -> Complexes:
    given = lines.earth_loop_r_ohm_per_km + 1j * lines.earth_loop_x_ohm_per_km
    wires = lines.earth_wires
    computed = earth_return.earth_wire_loop_ohm_per_km(
        np.where(wires > 0, wires, np.nan),
        lines.earth_wire_r_ohm_per_km,
        lines.earth_wire_mu_r,
        lines.earth_wire_radius_mm / 1000,
        lines.earth_wire_spacing_m,
        depth_m,
        frequency_hz,
    )
    return np.where(np.isnan(given), computed, given)
