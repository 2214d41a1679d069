"""One fault in depth: phase and sequence values everywhere in the network."""

from sccverify.faults.single.analysis import analyse_fault
from sccverify.faults.single.flows import largest_contributions
from sccverify.faults.single.request import pick_scenario, read_request
from sccverify.faults.single.result import BusView, FaultAnalysis

__all__ = [
    "BusView",
    "FaultAnalysis",
    "analyse_fault",
    "largest_contributions",
    "pick_scenario",
    "read_request",
]
