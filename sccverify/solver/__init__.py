"""Entries of the inverse of a sparse, complex symmetric matrix. It knows nothing of power systems."""

from sccverify.solver.graph import SearchTree, grouped, islands, islands_of, members_of
from sccverify.solver.inverse import Inverse, SingularMatrixError, blocks_of, invert
from sccverify.solver.pattern import Pattern, Places, shared_pattern

__all__ = [
    "Inverse",
    "Pattern",
    "Places",
    "SearchTree",
    "SingularMatrixError",
    "blocks_of",
    "grouped",
    "invert",
    "islands",
    "islands_of",
    "members_of",
    "shared_pattern",
]
