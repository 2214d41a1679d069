"""Fault levels as the grid operator gives them. Each row stands as it is."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from sccverify.arrays import Bools, Complexes, Floats, Ints, Texts, filled, repeated
from sccverify.faults.bay_situations import SITUATIONS, SOURCE_ALONE
from sccverify.faults.duty import Duty
from sccverify.faults.levels import Bound, Levels, first_reason
from sccverify.iec60909.dc_component import idc, idc_from_one_value, rx_of_idc
from sccverify.iec60909.fault_types import GREATEST_EARTH_RATIO, TWO_PHASE_RATIO, g2
from sccverify.iec60909.peak import GREATEST_KAPPA, LEAST_KAPPA, rx_of_kappa
from sccverify.iec60909.peak import kappa as kappa_of
from sccverify.messages import Message, Notes
from sccverify.network import with_gaps
from sccverify.study import FAULTS, Scenario

_NO_ROW = Message("fault_levels has no row for this bus and fault type.")
_NO_NETWORK = Message("This needs a network, but the study has only given fault levels.")
_NO_BREAKING_CURRENT = Message('A given fault level with no breaking current has Ib = I"k.')
_NO_STEADY_CURRENT = Message('A given fault level with no steady-state current has Ik = I"k.')
_STEADY_AS_AT_BREAKING = Message('A given fault level with neither I"k nor Ik has Ik = Ib.')
_FROM_PEAK_AND_RX = Message(
    'A given fault level with ip and R/X but no I"k has I"k = ip/(κ·√2), and at least Ib.'
)
_BETWEEN_TWO_ENDS = Message(
    'A given fault level with ip but neither I"k nor R/X is tried at both ends: I"k = ip/(2·√2), but at '
    'least Ib, and I"k = ip/(1.02·√2). The worse result is shown.'
)
_BEFORE_THE_BREAK = Message(
    "Where the contacts part before the time of the stated breaking current, Ib lies on the straight line "
    'from I"k to that current.'
)
_NO_TIME = Message(
    "A d.c. current given with no breaking or contact separation time holds at no known time, so the d.c. "
    "component is the greater of it and the one that R/X gives."
)
_PEAK_TOO_HIGH = Message(
    'The given peak is above 2·√2·I"k, which no network gives, so I"k is too low. If ikss_ka holds the '
    "operator's breaking current, give that as ib_ka and leave ikss_ka empty."
)
_RX_OF_THREE_PHASE = Message(
    "A given level of an unbalanced fault with neither R/X nor ip has the R/X of the three-phase fault."
)
_ROUNDING = 1.005
_KAPPAS_BETWEEN = (1.4, 1.6, 1.7, 1.8, 1.85, 1.9, 1.95)
_DERIVED = {
    "2ph": Message(
        'Where no 2ph level is given, that current is (√3/2)·I"k3, with the κ and R/X of the three-phase '
        "fault and no decay."
    ),
    "2phe": Message(
        'Where no 2phe level is given, that current follows from I"k3 and I"k1, with the κ and R/X of the '
        "three-phase fault and no decay."
    ),
}


class GivenLevels(Levels):
    """A row with a peak but neither I"k nor R/X leaves I"k between two ends, of which neither is safe.

    `end_kappa` is the peak factor to try for such rows. Without it their I"k is unknown.
    """

    @with_gaps
    def __init__(self, scenario: Scenario, notes: Notes, end_kappa: float = np.nan) -> None:
        super().__init__(scenario, notes)
        table, self._is_an_end = scenario.fault_levels, end_kappa > 0
        self._row_of_bus: dict[str, Ints] = {fault: np.full(len(scenario.buses), -1) for fault in FAULTS}
        for fault, row_of_bus in self._row_of_bus.items():
            rows = np.flatnonzero(table.active & (table.fault == fault))
            row_of_bus[table.bus[rows]] = rows

        def column(cells: Floats) -> Floats:
            """With a NaN at the end, which the row -1 picks."""
            return np.append(cells, np.nan)

        stated_ka, ip_ka, ib_ka, rx = (
            column(table.ikss_ka),
            column(table.ip_ka),
            column(table.ib_ka),
            column(table.rx),
        )
        self._unstated = np.isnan(stated_ka)
        # A letter seldom gives an earth fault's R/X. A network's calculation takes the three-phase one too.
        three_phase = np.append(self._row_of_bus["3ph"][table.bus], -1)
        own_rx = filled(rx, rx_of_kappa(ip_ka / (np.sqrt(2) * stated_ka)))
        lends = (stated_ka > 0) & np.isfinite(own_rx) & np.isnan(column(table.idc_ka))
        lends &= ~(ip_ka > _ROUNDING * np.sqrt(2) * kappa_of(own_rx) * stated_ka)
        borrows = ~self._unstated & np.isnan(rx) & np.isnan(ip_ka) & lends[three_phase]
        self._assume(_RX_OF_THREE_PHASE, borrows)
        rx = np.where(borrows, own_rx[three_phase], rx)
        self._between_ends = self._unstated & np.isnan(rx) & (ip_ka > 0)
        of_peak_ka = ip_ka / (np.sqrt(2) * np.where(np.isnan(rx), end_kappa, kappa_of(rx)))
        of_peak_ka = np.where(ip_ka == 0, 0, np.maximum(of_peak_ka, np.nan_to_num(ib_ka)))
        self._ikss_ka = np.where(self._unstated, of_peak_ka, stated_ka)
        self._assume(_FROM_PEAK_AND_RX, self._unstated & ~np.isnan(rx + ip_ka))
        self._assume(_BETWEEN_TWO_ENDS, self._between_ends & self._is_an_end)

        beyond = (ip_ka > _ROUNDING * GREATEST_KAPPA * np.sqrt(2) * stated_ka)[:-1] & table.active
        notes.warn(_PEAK_TOO_HIGH, table.bus_name[beyond].tolist())
        kappa = np.where(np.isnan(ip_ka), kappa_of(rx), ip_ka / (np.sqrt(2) * self._ikss_ka))
        self._kappa = np.where((self._ikss_ka == 0) & ~np.isfinite(kappa), 1.0, kappa)
        self._ip_ka = filled(ip_ka, np.sqrt(2) * self._kappa * self._ikss_ka)
        self._rx = filled(rx, rx_of_kappa(self._kappa))
        self._idc_ka, self._break_s = column(table.idc_ka), column(table.break_s)
        # In an unbalanced fault the method itself makes these currents equal.
        balanced, ik_ka = np.append(table.fault == "3ph", False), column(table.ik_ka)
        self._assume(_NO_BREAKING_CURRENT, balanced & np.isnan(ib_ka))
        self._ib_ka = filled(ib_ka, self._ikss_ka)
        self._assume(_NO_STEADY_CURRENT, balanced & np.isnan(ik_ka) & ~self._unstated)
        self._assume(_STEADY_AS_AT_BREAKING, np.isnan(ik_ka) & self._unstated & ~np.isnan(ib_ka))
        usual_ka = np.where(self._unstated, self._ib_ka, self._ikss_ka)
        self._ik_ka = np.fmin(filled(ik_ka, usual_ka), self._ikss_ka)

    @property
    def energised(self) -> Bools:
        return self.scenario.buses.active

    @property
    def near_generator(self) -> Bools:
        """Where the given three-phase current decays."""
        decays = (np.minimum(self._ib_ka, self._ik_ka) < self._ikss_ka) & ~self._between_ends
        return decays[self._row_of_bus["3ph"]]

    @cached_property
    def ends(self) -> Sequence["GivenLevels"]:
        if self._is_an_end or not (self._between_ends[:-1] & self.scenario.fault_levels.active).any():
            return [self]
        return [GivenLevels(self.scenario, self.notes, kappa) for kappa in (GREATEST_KAPPA, LEAST_KAPPA)]

    @property
    def favourable_ends(self) -> Sequence["GivenLevels"]:
        """The heat of a given peak is least between the ends, so a check may fail at both and still hold."""
        between = _KAPPAS_BETWEEN if len(self.ends) > 1 else ()
        return [*self.ends, *(GivenLevels(self.scenario, self.notes, kappa) for kappa in between)]

    @property
    def bounds(self) -> Sequence[Bound]:
        reached = np.any([self._between_ends[rows] for rows in self._row_of_bus.values()], axis=0)
        text = Message("ikss_ka or rx of the fault level")
        missing = first_reason(repeated(None, len(reached)), (reached, text))
        return [Bound("ikss_ka", "all", missing, missing)] if reached.any() else []

    def duty(self, fault: str, buses: Ints, tmin_s: Floats) -> Duty:
        rows = self._row_of_bus[fault][buses]
        ikss_ka, kappa = self._ikss_ka[rows], self._kappa[rows]
        ike_ka = ikss_ka * {"1ph": 1.0, "2phe": np.nan}.get(fault, 0.0)
        no_rx = Message(
            "The {fault} row of fault_levels for this bus gives neither rx nor ip_ka.", fault=fault
        )
        no_initial = Message(
            'The {fault} row of fault_levels for this bus has no I"k. Give ikss_ka, or ip_ka with rx.',
            fault=fault,
        )
        reason = first_reason(
            repeated(None, len(rows)),
            (rows < 0, _NO_ROW),
            (np.isnan(ikss_ka), no_initial),
            (np.isnan(kappa), no_rx),
        )
        ib_ka, idc_ka = self._breaking_ka(rows, tmin_s), self._dc_ka(rows, buses, tmin_s)
        return Duty(
            ikss_ka, self._ip_ka[rows], kappa, ib_ka, idc_ka, self._ik_ka[rows], ike_ka, reason, rows >= 0
        )

    def _breaking_ka(self, rows: Ints, tmin_s: Floats) -> Floats:
        """Before `break_s`, the straight line from I"k to the stated Ib lies above any exponential decay."""
        ib_ka, early = self._ib_ka[rows], tmin_s < self._break_s[rows] * (1 - 1e-9)
        self._assume(_BEFORE_THE_BREAK, np.isin(np.arange(len(self._ib_ka)), rows[early]))
        return np.where(
            early, ib_ka + (self._ikss_ka[rows] - ib_ka) * (1 - tmin_s / self._break_s[rows]), ib_ka
        )

    @with_gaps
    def _dc_ka(self, rows: Ints, buses: Ints, tmin_s: Floats) -> Floats:
        """A stated d.c. component holds at `break_s`, else at the bus's tmin. It fixes the rate of decay."""
        ikss_ka, stated_ka = self._ikss_ka[rows], self._idc_ka[rows]
        by_rx_ka = idc(ikss_ka, self._rx[rows], self.scenario.settings.frequency_hz, tmin_s)
        if np.isnan(stated_ka).all():
            return by_rx_ka
        stated_s = self._stated_s(rows, buses)
        self._assume(
            _NO_TIME, np.isin(np.arange(len(self._idc_ka)), rows[~np.isnan(stated_ka) & np.isnan(stated_s)])
        )
        at_tmin_ka = np.where(
            np.isclose(tmin_s, stated_s), stated_ka, idc_from_one_value(ikss_ka, stated_ka, stated_s, tmin_s)
        )
        untimed_ka = np.maximum(by_rx_ka, np.nan_to_num(stated_ka))
        return np.where(np.isnan(stated_ka + stated_s), untimed_ka, at_tmin_ka)

    def _stated_s(self, rows: Ints, buses: Ints) -> Floats:
        return np.where(
            np.isnan(self._break_s[rows]), self._bus_setting("tmin_s")[buses], self._break_s[rows]
        )

    def bay_duty(
        self, fault: str, buses: Ints, element_table: Texts, element: Ints, tmin_s: Floats
    ) -> dict[str, Duty]:
        return {"bus_side": self._unknown(self.duty(fault, buses, tmin_s))}

    def source_duty(
        self, fault: str, buses: Ints, element_table: Texts, element: Ints, tmin_s: Floats
    ) -> dict[str, Duty]:
        return dict.fromkeys((*SITUATIONS, SOURCE_ALONE), self._unknown(self.duty(fault, buses, tmin_s)))

    def duty_through_resistance(self, fault: str, buses: Ints, tmin_s: Floats, rf_ohm: Floats) -> Duty:
        return self._unknown(self.duty(fault, buses, tmin_s))

    def earth_fault_factor(self, buses: Ints) -> Floats:
        return np.full(len(buses), np.nan)

    @with_gaps
    def phase_duty(self, fault: str, buses: Ints, tmin_s: Floats) -> Duty:
        """A missing 2ph or 2phe row follows from the others, with the κ and R/X of 3ph and no decay."""
        given = self.duty(fault, buses, tmin_s)
        if fault not in _DERIVED or given.considered.all():
            return given
        three_phase = self.duty("3ph", buses, tmin_s)
        z = self.zero_sequence_ratio(buses)
        ratio = np.full(len(buses), TWO_PHASE_RATIO) if fault == "2ph" else g2(z)
        ikss_ka = ratio * three_phase.ikss_ka
        as_stated = self._unstated[self._row_of_bus["3ph"][buses]]  # its decay, for want of an I"k
        derived = replace(
            three_phase,
            ikss_ka=ikss_ka,
            ip_ka=ratio * three_phase.ip_ka,
            ib_ka=np.where(as_stated, ratio * three_phase.ib_ka, ikss_ka),
            idc_ka=ratio * three_phase.idc_ka,
            ik_ka=np.where(as_stated, ratio * three_phase.ik_ka, ikss_ka),
            ike_ka=three_phase.ikss_ka * (0 if fault == "2ph" else 3 / (1 + 2 * z)),
        )
        missing = ~given.considered & three_phase.considered & ~np.isnan(ratio)
        self.notes.assume(_DERIVED[fault], self.scenario.buses.names[np.unique(buses[missing])].tolist())
        return given.replaced(missing, derived)

    @with_gaps
    def zero_sequence_ratio(self, buses: Ints) -> Floats:
        """Z0/Z1, from I"k1 and I"k3 or else the two Ib. NaN without them, or if no network gives them."""
        rows = np.array([self._row_of_bus[fault][buses] for fault in ("1ph", "3ph")])
        ik1_ka, ik3_ka = np.where(self._unstated[rows].any(axis=0), self._ib_ka[rows], self._ikss_ka[rows])
        possible = (ik1_ka > 0) & (ik1_ka <= GREATEST_EARTH_RATIO * ik3_ka)
        return np.where(possible, np.maximum(3 * ik3_ka / ik1_ka - 2, 0), np.nan)

    def stated(self, fault: str, field: str, buses: Ints) -> Bools:
        """Whether each bus has a row for this fault type that fills this field."""
        return np.append(self.scenario.fault_levels.given(field), False)[self._row_of_bus[fault][buses]]

    def source(self, fault: str, bus: int) -> str:
        return str(self.scenario.fault_levels.source[self._row_of_bus[fault][bus]])

    def _assume(self, assumption: Message, rows: Bools) -> None:
        table = self.scenario.fault_levels
        if rows.any():
            self.notes.assume(assumption, table.bus_name[rows[:-1] & table.active].tolist())

    @staticmethod
    def _unknown(duty: Duty) -> Duty:
        count = len(duty.ikss_ka)
        figures = dict.fromkeys(
            ("ikss_ka", "ip_ka", "ib_ka", "idc_ka", "ik_ka", "ike_ka"), np.full(count, np.nan)
        )
        return replace(duty, reason=repeated(_NO_NETWORK, count), **figures)

    def _impedances_ohm(self) -> tuple[Complexes, Complexes]:
        unknown = np.full(len(self.scenario.buses), complex(np.nan, np.nan))
        return unknown, unknown

    def dc_rx(self, fault: str, buses: Ints, tmin_s: Floats) -> Floats:
        rows = self._row_of_bus[fault][buses]
        rows = np.where((rows < 0) & (fault in _DERIVED), self._row_of_bus["3ph"][buses], rows)
        idc_ka, stated_s = self._idc_ka[rows], self._stated_s(rows, buses)
        of_idc = rx_of_idc(self._ikss_ka[rows], idc_ka, self.scenario.settings.frequency_hz, stated_s)
        return np.where(np.isnan(idc_ka + stated_s), self._rx[rows], of_idc)

    @property
    def _motor_share(self) -> Floats:
        return np.full(len(self.scenario.buses), np.nan)
