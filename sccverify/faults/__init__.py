"""Fault currents of a scenario, at every bus and through every bay."""

from sccverify.faults.currents import current_rows, solve, solve_scenarios
from sccverify.faults.duty import Duty
from sccverify.faults.given_levels import GivenLevels
from sccverify.faults.levels import Levels
from sccverify.faults.network_levels import NetworkLevels
from sccverify.faults.study_notes import note_study
from sccverify.faults.through import least_current_ka, winding_current_ka
from sccverify.faults.trace import CurrentStep, trace
from sccverify.network import voltage_factors

__all__ = [
    "CurrentStep",
    "Duty",
    "GivenLevels",
    "Levels",
    "NetworkLevels",
    "current_rows",
    "least_current_ka",
    "note_study",
    "solve",
    "solve_scenarios",
    "trace",
    "voltage_factors",
    "winding_current_ka",
]
