"""One fault in depth: phase and sequence values everywhere in the network."""

from sccverify.faults.single.analysis import analyse_fault
from sccverify.faults.single.request import pick_scenario, read_request
from sccverify.faults.single.result import BusView, FaultAnalysis
from sccverify.faults.single.solution import largest_contributions

__all__ = [
    "BusView",
    "FaultAnalysis",
    "analyse_fault",
    "largest_contributions",
    "pick_scenario",
    "read_request",
]
