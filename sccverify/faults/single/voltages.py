"""The voltage that is left at every bus during a fault."""

import numpy as np

from sccverify.arrays import Bools, Complexes, repeated
from sccverify.faults.clock import Clock, turned
from sccverify.faults.levels import first_reason
from sccverify.faults.single.floating import no_load_ratios
from sccverify.faults.single.result import BusVoltage, three_phases
from sccverify.faults.single.solution import Solution
from sccverify.messages import Message

NO_VECTOR_GROUP = Message(
    "The phases need the vector groups of the transformers between this bus and the fault. "
    "The sequence values are right in size, but lack that turn."
)
_UNEARTHED_BEHIND_THREE_WINDINGS = Message(
    "The zero-sequence voltage that a three-winding transformer passes between unearthed networks "
    "is not computed."
)
_ANGLES_UNTURNED = Message("Behind a transformer with no vector group, angles lack its phase shift.")


def bus_voltages(solution: Solution, clock: Clock, balanced: bool, reason: str | None) -> list[BusVoltage]:
    """The voltage at every bus. The rated ratios carry the fault's E to the other buses of its island."""
    network = solution.network
    buses, node = network.scenario.buses, network.node
    in_island = (network.positive.island == network.positive.island[solution.node])[node]
    by_node, not_computed = _sequence_voltages(solution)
    voltages = turned(by_node[:, node], clock.lag(node, solution.node))
    voltages[0, ~in_island] = (network.source_kv * network.energised)[~in_island]

    unturned = in_island & ~clock.known(node, solution.node)
    if balanced:
        network.notes.assume(_ANGLES_UNTURNED, buses.names[unturned & buses.active])
    phases_known = ~unturned | balanced
    reasons = np.where(np.isnan(voltages).any(axis=0), repeated(reason, 1), repeated(None, 1))
    reasons = first_reason(
        reasons, (not_computed[node], _UNEARTHED_BEHIND_THREE_WINDINGS), (~phases_known, NO_VECTOR_GROUP)
    )
    rows, un_kv = np.flatnonzero(buses.active), buses.un_kv
    phasors = three_phases(voltages[:, rows], un_kv[rows], phases_known[rows])
    return list(map(BusVoltage, buses.names[rows], un_kv[rows].tolist(), phasors, reasons[rows]))


def _sequence_voltages(solution: Solution) -> tuple[Complexes, Bools]:
    network, voltages = solution.network, solution.change_kv.copy()
    not_computed = np.zeros(network.node_count, dtype=bool)
    if not np.isfinite(solution.impedances_ohm[0]):
        return voltages, not_computed
    ratios = no_load_ratios(network, solution.node)
    ratios /= ratios[solution.points.nodes[:, 0]] @ solution.points.weights[:, 0]
    voltages[0] += solution.source_kv * ratios
    if solution.unearthed_kv != 0:
        part, zero = network.galvanic_part, network.zero
        joined = part == part[solution.node]
        beyond = (zero.island == zero.island[solution.node]) & ~joined
        if (stamp := zero.stamps.get("transformers3")) is not None:
            not_computed = beyond & beyond[network.node[stamp.buses[stamp.joined]]].any()
        spread = np.select([joined, not_computed], [1, np.nan], ratios)
        voltages[2] += np.where(joined | beyond, solution.unearthed_kv * spread, 0)
    return voltages, not_computed
