"""What the models of two- and three-winding transformers share: K_T, the tolerance of uk, and Z0."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations
from typing import TYPE_CHECKING, NamedTuple, TypeVar

import numpy as np

from sccverify.arrays import Bools, Complexes, Floats, filled
from sccverify.iec60909 import correction_factors, impedances
from sccverify.messages import Message
from sccverify.study.elements.element import Model, Models, Step
from sccverify.study.elements.stamps import rx_ratio
from sccverify.study.elements.windings import Connections, Pair, WoundTable

if TYPE_CHECKING:
    pass

_LOW_Z0_Z1, _HIGH_Z0_Z1 = 0.8, 1.0  # of a star facing a delta
_USUAL_UK0 = Message(
    "A star–delta transformer with no zero-sequence short-circuit voltage has Z0 = 0.8·Z1 in max regimes "
    "and Z0 = Z1 in min regimes."
)
_THREE_LIMBS = Message(
    "An earthed star with no delta and no measured zero-sequence impedance of its own is taken to have a "
    "three-limb core. In max regimes that impedance is the bound 3·uk, at most 40 %, but at least twice uk "
    "and uk0; in min regimes the path through the core is left open."
)
_CLOSED_CORE = Message(
    "An earthed star with no delta, on a core that is not three-limbed, is taken as no path to earth. Give "
    "its measured uk0_hv_open_percent, uk0_mv_open_percent or uk0_lv_open_percent if it has one."
)
_USUAL_TOLERANCE = Message(
    "A transformer with no tolerance of uk given has 7.5 % from uk = 10 % up, and 10 % below that, with "
    "three windings or as an autotransformer. On a given extreme tap these become 10 % and 15 %."
)
_NO_TOLERANCE = Message(
    "New transformers are taken with their nameplate's uk, though the units as built may lie up to 10 % "
    "lower. Set uk_tolerance: true, or give uk_tolerance_percent."
)
_SAME_RESISTANCE = Message("A transformer with no zero-sequence resistance has R0 = R1.")
_EQUIVALENT = Message(
    "A short-circuit voltage above 100 % or a negative resistance is used as given. It is right only for a "
    "network equivalent."
)


class CorePath(NamedTuple):
    """The zero-sequence path of earthed stars through the core and the tank, by winding."""

    impedance_pu: Complexes
    conducts: Bools
    may_earth: dict[str, Bools]


AnyWound = TypeVar("AnyWound", bound=WoundTable)


class WoundModel(Model[AnyWound]):
    def __init__(self, models: Models) -> None:
        super().__init__(models)
        nameplates, settings = self.table.pairs, self.scenario.settings
        self.uk_factor = self.table.uk_factor(self.scenario.case, settings)
        self.pairs = [pair.times(self.uk_factor) for pair in nameplates]
        if settings.uk_tolerance:
            self.assume(_USUAL_TOLERANCE, ~self.table.given(WoundTable.uk_tolerance_percent))
        elif settings.purpose == "new":
            self.warn(_NO_TOLERANCE, ~self.table.given(WoundTable.uk_tolerance_percent))
        self.ur_kv = self.rated_kv = self.table.by_side("ur_{}_kv")
        self.rx = np.min([rx_ratio(pair.nameplate_pu) for pair in self.pairs], axis=0)
        for pair in nameplates:
            self.warn(_EQUIVALENT, (pair.uk_percent > 100) | (pair.ukr_percent < 0))
        scenario, ends = self.scenario, self.table.ends
        self.corrections = np.ones((len(self.pairs), len(self.table)))
        if scenario.case in scenario.profile.cases_with_transformer_correction:
            c_max = np.where(
                ends >= 0, scenario.voltage_factors("max")[ends], scenario.tabled_c(self.ur_kv, "max")
            )
            for factors, pair in zip(self.corrections, nameplates, strict=True):
                factors[:] = correction_factors.k_t(c_max[:, pair.sides[1]], pair.nameplate_pu.imag)

    def explain(self, row: int, inside_unit: bool) -> Iterator[Step]:
        if self.uk_factor[row] != 1:
            meaning = Message("Factor on uk of {name}, for tolerance and taps", name=self.table.names[row])
            yield Step("k_uk", meaning, self.uk_factor[row])

    def explain_zero(self, row: int) -> Iterator[Step]:
        for side in np.flatnonzero(self._core.conducts[row]).tolist():
            figures = {"name": self.table.names[row], "side": self.table.sides[side].upper()}
            meaning = Message(
                "Zero-sequence uk of {name}, {side} side, with the other windings open", **figures
            )
            yield Step("u_k0", meaning, 100 * abs(self._core.impedance_pu[row, side]), "%")

    def neutrals_ohm(self, windings: Connections) -> Complexes:
        """Zn of each winding. An autotransformer's may be given on either side, and is returned on both."""
        rn_ohm, xn_ohm = self.table.by_side("rn_{}_ohm"), self.table.by_side("xn_{}_ohm")
        counted = windings.earthed.copy()
        counted[:, 0] &= ~windings.auto | np.isnan(np.fmax(rn_ohm[:, 1], xn_ohm[:, 1]))
        counted[:, 1] &= ~windings.auto
        neutrals = np.stack(list(map(self.neutral_ohm, rn_ohm.T, xn_ohm.T, counted.T)), axis=1)
        shared = np.where(neutrals[:, 0] != 0, neutrals[:, 0], neutrals[:, 1])
        neutrals[windings.auto, :2] = shared[windings.auto, None]
        return neutrals

    def zero_pu(self, pair: Pair, needed: Bools, star_delta: Bools) -> tuple[Complexes, dict[str, Bools]]:
        """Z0 where it is `needed`, and the rows that lack a field for it. Elsewhere any value will do."""
        given = needed & (pair.uk0_percent > 0)
        ukr0_percent = self.default(pair.ukr0_percent, pair.ukr_percent, _SAME_RESISTANCE, given)
        self.assume(_USUAL_UK0, by_default := needed & ~given & star_delta)
        earthed = self.table.connections.earthed if by_default.any() else True
        self.bound(f"uk0{pair.name}_percent", by_default, "earth", terminals=earthed)
        usual = (_LOW_Z0_Z1 if self._at_low_end else _HIGH_Z0_Z1) * pair.nameplate_pu
        gaps = {f"uk0{pair.name}_percent": needed & ~given & ~star_delta}
        return np.where(given, impedances.transformer_pu(pair.uk0_percent, ukr0_percent), usual), gaps

    @property
    def open_percent(self) -> Floats:
        """The measured Zo of each winding, with the others open."""
        return self.table.by_side("uk0_{}_open_percent") * self.uk_factor[:, None]

    def open_pu(self, uk0_percent: Floats, needed: Bools) -> Complexes:
        """Zo by winding, with its own resistive part, or else that of the first pair."""
        pair, own = self.pairs[0], self.table.by_side("ukr0_{}_open_percent") * self.uk_factor[:, None]
        shared = np.any(needed & np.isnan(own), axis=1)
        ukr0_percent = self.default(pair.ukr0_percent, pair.ukr_percent, _SAME_RESISTANCE, shared)
        return impedances.transformer_pu(uk0_percent, filled(own, ukr0_percent[:, None]))

    def core_path(
        self, open_percent: Floats, series_percent: Floats, stars: Bools, reached: Bools
    ) -> CorePath:
        """Zo of these `stars`, or its bound. The path serves the `reached` terminals."""
        missing = stars & np.isnan(open_percent)
        three_limb = np.isin(self.table.core, ("", "three_limb"))
        bounded = missing & three_limb[:, None]
        self.assume(_THREE_LIMBS, np.any(bounded, axis=1))
        self.warn(_CLOSED_CORE, np.any(missing & ~bounded, axis=1))
        may_earth = {}
        for side, rows in zip(self.table.sides, bounded.T, strict=True):
            field = f"uk0_{side}_open_percent"
            self.bound(field, rows, "earth", "core", reached)
            if self.scenario.case == "min" and not self._at_low_end:
                may_earth[field] = rows[:, None] & reached
        factor = self.uk_factor
        bound = factor * impedances.three_limb_bound_percent(
            self.pairs[0].uk_percent / factor, series_percent / factor
        )
        conducts = stars & (~missing | (bounded & self._at_low_end))
        self._core = CorePath(
            self.open_pu(filled(open_percent, bound[:, None]), conducts), conducts, may_earth
        )
        return self._core

    def zero_star(
        self, legs: Complexes, conducts: Bools, neutrals: Complexes, windings: Connections
    ) -> Complexes:
        """The admittance between the terminals, from legs in ohms at 1 kV and each neutral's 3·Zn.

        The legs beyond the windings' own, and those of deltas, end at earth.
        """
        count, auto = len(self.table.sides), windings.auto
        own_neutral = windings.earthed.copy()
        own_neutral[auto, :2] = False
        legs = legs.copy()
        legs[:, :count] += np.where(own_neutral, neutrals / self.ur_kv**2, 0)
        admittance = self.at_own_voltages(star_admittance(legs, conducts)[:, :count, :count])
        admittance[~conducts.any(axis=1)] = 0
        # An autotransformer's neutral lifts both its windings, and carries the sum of their currents.
        rows = np.flatnonzero(auto & (~windings.earthed[:, 0] | (neutrals[:, 0] != 0)))
        through = admittance[rows, :, :2].sum(axis=2)
        to_earth = np.where(windings.earthed[rows, 0], 1 / neutrals[rows, 0], 0) + through[:, :2].sum(axis=1)
        admittance[rows] -= through[:, :, None] * through[:, None, :] / to_earth[:, None, None]
        return admittance

    def at_own_voltages(self, admittance: Complexes) -> Complexes:
        return admittance / (self.ur_kv[:, :, None] * self.ur_kv[:, None, :])

    @property
    def _at_low_end(self) -> bool:
        """Whether a missing zero-sequence impedance takes the least value that it can have."""
        return (self.scenario.case == "max") != self.scenario.ends.favourable


def star_admittance(legs: Complexes, conducts: Bools) -> Complexes:
    """The star as a mesh. No leg is divided by, so one may be zero; an open leg counts as the ratio 1/0."""
    over, under = np.where(conducts, legs, 1).T, conducts.astype(float).T

    def others(*left_out: int) -> Complexes:
        return np.delete(over, left_out, axis=0).prod(axis=0)

    count = len(over)
    determinant = sum(under[i] * others(i) for i in range(count))
    blocks = np.zeros((len(legs), count, count), dtype=complex)
    for i, j in combinations(range(count), 2):
        between = under[i] * under[j] * others(i, j) / determinant
        blocks[:, [i, j], [i, j]] += between[:, None]
        blocks[:, [i, j], [j, i]] -= between[:, None]
    return blocks
