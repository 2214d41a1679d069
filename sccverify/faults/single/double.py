"""The double earth fault: phase b goes to earth at one bus, and phase c at another. PE 134 eq. 37 to 40."""

import numpy as np

from sccverify.arrays import Complexes, Ints
from sccverify.faults.points import FaultPoints
from sccverify.faults.single.floating import FloatingNetwork
from sccverify.faults.single.solution import Solution, source_effects
from sccverify.iec60909.fault_types import A
from sccverify.network import Network, with_gaps
from sccverify.network.coupled_lines import CoupledLines
from sccverify.study.elements.stamps import series_admittance

# The sequence currents at the two places, for 1 kA that leaves phase b and returns to phase c.
_PATTERN = np.array([[A, -(A**2)], [A**2, -A], [1, -1]]) / 3


@with_gaps
def solve_double_fault(points: FaultPoints, rf_ohm: float) -> Solution:
    """I"kEE = 3·c·Un/|Z1A + Z2A + Z1B + Z2B + M1 + M2 + Z0AB + 6·Rf|."""
    network, nodes = points.network, points.nearest_node
    first = int(nodes[0])
    positive, negative = (each.columns(nodes, nodes[:1]) for each in (network.positive, network.negative))
    zero = _series_zero_network(network, first)
    zero_kv = _zero_sequence_voltages(zero, nodes)
    z1, z2, _ = points.impedances_ohm("2ph")[:, 0]
    sources = network.sources("2ph")
    if sources.alone[first]:
        z1 = np.nan
    loop_ohm = (
        sum(np.trace(z[nodes]) + z[nodes[0], 1] for z in (positive, negative))
        + zero_kv[nodes[1]]
        + 6 * rf_ohm
    )

    # What a current injected at each node adds to the voltage between the two faulted conductors.
    transfer_ohm = positive @ np.array([A**2, -A]) / (A**2 - A)
    injected_ka, converter_change_kv, rise_kv = source_effects(network, sources, transfer_ohm, first)
    source_kv = 0.0 if np.isinf(z1) else float(points.worse(points.source_kv))
    raised_kv = source_kv + rise_kv
    current_ka = np.nan if np.isnan(z1) else 0 if np.isinf(z1) else 3 * (A**2 - A) * raised_kv / loop_ohm

    currents = _PATTERN * current_ka
    change = np.array(
        [converter_change_kv - positive @ currents[0], -negative @ currents[1], zero_kv * currents[2, 0]]
    )
    change[:, (network.positive.island != network.positive.island[first]) | np.isinf(z1)] = 0
    u1, u2 = source_kv + change[0, first], change[1, first]
    u0 = rf_ohm * current_ka - A**2 * u1 - A * u2
    return Solution(
        points=points,
        source_kv=source_kv,
        raised_kv=raised_kv,
        impedances_ohm=np.array([z1, z2, zero_kv[nodes[1]]]),
        currents_ka=currents,
        voltages_kv=np.array([u1, u2, u0]),
        change_kv=change,
        sources=sources,
        injected_ka=injected_ka,
        sequences=(network.positive, network.negative, zero),
        unearthed_kv=u0,
    )


def lines_without_zero_sequence(network: Network, node: int) -> list[str]:
    """The lines of the node's galvanic network whose missing data leave Z0AB unknown."""
    part = network.galvanic_part
    return sorted(
        name
        for table, model in network.elements.items()
        for name in model.table.names[
            model.active
            & model.table.galvanic
            & (part[network.topology.ends[table][:, 0]] == part[node])
            & np.isnan(model.zero_series_ohm)
        ]
    )


def _series_zero_network(network: Network, node: int) -> FloatingNetwork:
    """The galvanic branches, with every path to earth dropped."""
    blocks = {
        table: np.where(galvanic[:, None, None], series_admittance(model.zero_series_ohm), 0)
        for table, model in network.elements.items()
        if (galvanic := model.table.galvanic).any()
    }
    if coupled := _coupled_within(network, node):
        own_ohm = 1 / coupled.admittance.diagonal()[coupled.of_line]
        blocks["lines"][coupled.of_line] = series_admittance(own_ohm)
    return FloatingNetwork(network, blocks, coupled)


def _coupled_within(network: Network, node: int) -> CoupledLines | None:
    """The couplings among the lines of the node's galvanic network, and with those out and earthed."""
    if not network.scenario.couplings.active.any() or not (
        coupled := CoupledLines.of(network.lines, network.node)
    ):
        return None
    part, sections = network.galvanic_part, coupled.sections
    counts = (part[coupled.ends[:, 0]] == part[node]) | ~coupled.in_service
    kept = counts[sections.line_a] & counts[sections.line_b]
    return CoupledLines(network.lines, sections.where(kept), network.node) if kept.any() else None


def _zero_sequence_voltages(zero: FloatingNetwork, nodes: Ints) -> Complexes:
    """For 1 kA from the second node to the first, against the first: at the second this is Z0AB."""
    network, part = zero.network, zero.network.galvanic_part
    joined = part == part[nodes[0]]
    if nodes[0] == nodes[1]:
        return np.zeros(network.node_count, dtype=complex)
    if lines_without_zero_sequence(network, nodes[0]):
        return np.where(joined, np.nan, 0j)
    injected_ka = np.zeros(network.node_count, dtype=complex)
    injected_ka[nodes] = -1, 1
    return zero.voltages_kv(joined, int(nodes[0]), injected_ka)
