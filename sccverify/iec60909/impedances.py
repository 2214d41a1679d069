"""The short-circuit impedances of feeders, transformers, lines, reactors and machines, before correction."""

import numpy as np

from sccverify.arrays import Bools, Complexes, Floats
from sccverify.iec60909.voltage_factor import LOW_VOLTAGE_KV, equivalent_source_kv

_PAIRS_TO_LEGS = np.array([[1, 1, -1], [1, -1, 1], [-1, 1, 1]]) / 2


def three_phase_ka(power_mva: Floats, voltage_kv: Floats) -> Floats:
    """I = S/(√3·U)."""
    return power_mva / (np.sqrt(3) * voltage_kv)


def with_rx(magnitude: Floats, rx: Floats) -> Complexes:
    """The impedance of this size and this R/X."""
    return magnitude / np.hypot(1, rx) * (rx + 1j)


def feeder_ohm(c: Floats, un_kv: Floats, ikss_ka: Floats, rx: Floats) -> Complexes:
    """Z_Q of a network feeder: |Z_Q| = c·Un/(√3·I"k)."""
    return with_rx(equivalent_source_kv(c, un_kv) / ikss_ka, rx)


def feeder_zero_ohm(z1: Complexes, ik3_over_ik1: Floats, direction: Complexes) -> Complexes:
    """Z0 at the angle of `direction` that gives a feeder its I"k1: |2·Z1 + Z0| = 3·|Z1|·I"k3/I"k1."""
    u = direction / abs(direction)
    b = (2 * z1 * u.conj()).real
    return u * (np.sqrt(b**2 + abs(z1) ** 2 * (9 * ik3_over_ik1**2 - 4)) - b)


def transformer_pu(uk_percent: Floats, ukr_percent: Floats) -> Complexes:
    """Z_T = ukr + j·√(uk² − ukr²), in per unit of Ur²/Sr."""
    return (ukr_percent + 1j * np.sqrt(uk_percent**2 - ukr_percent**2)) / 100


def uk_tolerance_percent(uk_percent: Floats, two_separate_windings: Bools, on_extreme_tap: Bools) -> Floats:
    """By how much the uk of a unit as built may differ from the declared one, after IEC 60076-1."""
    narrow = two_separate_windings & (uk_percent >= 10)
    return np.where(on_extreme_tap, np.where(narrow, 10.0, 15.0), np.where(narrow, 7.5, 10.0))


def three_limb_bound_percent(uk_percent: Floats, series_uk0_percent: Floats) -> Floats:
    """The least zero-sequence impedance of a star on a three-limb core, with the other windings open."""
    return np.maximum(np.minimum(3 * uk_percent, 40), 2 * np.fmax(uk_percent, series_uk0_percent))


def t_legs(series: Complexes, hv_open: Complexes, lv_open: Complexes) -> Complexes:
    """The HV leg, the LV leg and the leg to earth of two earthed stars, from their three measurements."""
    to_earth = 1j * np.sqrt(-lv_open * (hv_open - series))
    to_earth = np.where(to_earth.real + to_earth.imag < 0, -to_earth, to_earth)  # the passive root
    return np.stack([hv_open - to_earth, lv_open - to_earth, to_earth], axis=-1)


def star_legs(pairs: Complexes) -> Complexes:
    """Z_A, Z_B and Z_C of three windings from Z_AB, Z_AC and Z_BC, on the last axis."""
    return pairs @ _PAIRS_TO_LEGS.T


def hot_resistance_factor(end_temperature_c: Floats) -> Floats:
    """R_L/R_L20 of a line at the end of the fault, for minimum currents."""
    return 1 + 0.004 * (end_temperature_c - 20)


def reactor_ohm(uk_percent: Floats, ur_kv: Floats, ir_ka: Floats) -> Floats:
    """X_R of a current-limiting reactor."""
    return uk_percent / 100 * ur_kv / (np.sqrt(3) * ir_ka)


def fictitious_rx(ur_kv: Floats, sr_mva: Floats) -> Floats:
    """R_Gf/X"d of a synchronous machine."""
    return np.select([ur_kv <= LOW_VOLTAGE_KV, sr_mva >= 100], [0.15, 0.05], 0.07)


def motor_ohm(ur_kv: Floats, rated_ka: Floats, ilr_ir: Floats, rx: Floats) -> Complexes:
    """Z_M of an asynchronous machine: |Z_M| = Ur/(√3·ILR)."""
    return with_rx(ur_kv / (np.sqrt(3) * ilr_ir * rated_ka), rx)


def doubly_fed_ohm(ur_kv: Floats, iwd_max_ka: Floats, kappa_wd: Floats, rx: Floats) -> Complexes:
    """Z_WD of a doubly fed unit with its transformer: |Z_WD| = √2·κWD·Ur/(√3·iWDmax)."""
    return with_rx(np.sqrt(2 / 3) * kappa_wd * ur_kv / iwd_max_ka, rx)


def motor_rx(ur_kv: Floats, pole_pair_mw: Floats) -> Floats:
    """R_M/X_M. At low voltage it includes the motors' cables."""
    return np.select([ur_kv <= LOW_VOLTAGE_KV, pole_pair_mw < 1], [0.42, 0.15], 0.10)
