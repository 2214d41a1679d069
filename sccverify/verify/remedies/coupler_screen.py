"""Which couplers of a large study are worth trying for which failing checks. It proves nothing."""

import numpy as np

from sccverify.arrays import Bools, Complexes, Floats, Ints
from sccverify.faults import NetworkLevels
from sccverify.faults.terminals import Terminals, own_elements, table_numbers
from sccverify.network import SequenceNetwork, with_gaps
from sccverify.network.connectivity import far_terminal
from sccverify.solver import blocks_of
from sccverify.verify.checks import Checks
from sccverify.verify.duties.phase import element_in_network, takes_bay_duty
from sccverify.verify.items import Items

# A check may go with the square of the current, and κ and the decay move with it.
_STEEPEST_POWER = 4
# A branch carries only part of a fault, and some duties are those of other states of the branch.
_USUAL_SHARE, _LEAST_SHARE = 0.1, 0.02
_BUS_DUTIES = ("phase", "bus", "earth", "level")


def may_help(checks: Checks, failing: Ints) -> Bools:
    """By coupler and failing check: whether opening it moves the check's current by nearly enough."""
    items = checks.items.take(checks.item[failing])
    needed = (1 - 1 / checks.rows.column("utilisation")[failing]) / _STEEPEST_POWER
    of_bus = checks.under(lambda rule: rule.duty in _BUS_DUTIES)[failing]
    helps = np.zeros((len(items.levels[0].scenario.switches), len(failing)), dtype=bool)
    for levels, rows in items.by_scenario():
        assert isinstance(levels, NetworkLevels)
        if len(couplers := np.flatnonzero(levels.couplers.exist)):
            in_branch = ~of_bus[rows] | takes_bay_duty(levels.scenario, items.table.take(rows))
            changes = (
                _change(_Opening(levels, sequence, couplers), items.take(rows), in_branch)
                for sequence in (levels.network.positive, levels.network.zero)
            )
            helps[np.ix_(couplers, rows)] = np.fmax(*changes) >= needed[rows]
    return helps


class _Opening:
    """Opening a coupler frees the voltage across it, which is a change of rank one.

    With y the admittances of one side and W = Z·y, it adds σ·σᵀ/Y to Z. There σ is W, less 1 on that side:
    the coupler's share of each fault. Y = y_side − yᵀ·W is the admittance of the loop that it closes.
    """

    def __init__(self, levels: NetworkLevels, sequence: SequenceNetwork, couplers: Ints) -> None:
        self.levels, self.sequence, self._couplers = levels, sequence, couplers
        network, buses = levels.network, levels.scenario.switches.from_bus[couplers]
        self.node = network.node[buses]
        members = levels.couplers.elements(network, couplers, np.ones(len(couplers), dtype=bool))
        side = Terminals(network, buses, members, self.node)
        self._ports, self._y = side.admittances(sequence)[:2]
        self.loop_s = np.zeros(len(couplers), dtype=complex)
        at_side = self._y[members.place[:, None], side.ports] * members.counted
        np.add.at(self.loop_s, members.place, at_side.sum(axis=1))
        places = np.repeat(np.arange(len(couplers)), self._ports.shape[1])
        at_ports = side.share(sequence, places, self._ports.ravel()).reshape(self._y.shape)
        self.loop_s -= (self._y * at_ports).sum(axis=1)

    def response(self, nodes: Ints) -> Complexes:
        """W, by coupler and then in the shape of `nodes`."""
        distinct, place = np.unique(nodes, return_inverse=True)
        found = np.empty((len(self.node), len(distinct)), dtype=complex)
        for block in blocks_of(len(distinct), self.levels.network.node_count):
            z = self.sequence.columns(distinct[block])
            found[:, block] = np.einsum("cp,cpn->cn", self._y, z[self._ports])
        return found[:, place.reshape(nodes.shape)]

    def share(self, buses: Ints) -> Complexes:
        """σ, by coupler and bus."""
        nodes = self.levels.network.node[buses]
        on_side = (nodes == self.node[:, None]) & self.levels.couplers.side_of(self._couplers[:, None], buses)
        return self.response(nodes) - on_side


@with_gaps
def _change(opening: _Opening, items: Items, in_branch: Bools) -> Floats:
    """By coupler and item: about how far its current moves, as a part of that current."""
    levels, sequence, table = opening.levels, opening.sequence, items.table
    network, near = levels.network, items.bus
    zone, far = table.zone_end_bus, far_terminal(levels.scenario, table)
    beyond = np.where(in_branch & (zone >= 0), zone, np.where(in_branch & (far >= 0), far, near))
    rows = np.flatnonzero(in_branch & element_in_network(levels.scenario, table))
    tables = table_numbers(table.element_table[rows])
    members = own_elements(network, near[rows], tables, table.element[rows], one_circuit=False)
    branches = Terminals(network, near[rows], members, network.node[beyond[rows]])
    ports, y = branches.admittances(sequence)[:2]
    # The current in each branch for 1 kV across each coupler.
    driven_s = (opening.response(ports) * y).sum(axis=-1)

    # Z says nothing of a branch that ends on the coupler's own node, nor of what converters give.
    beside = (network.node[[near, np.where(far >= 0, far, near), beyond], None] == opening.node).any(axis=0).T
    change = np.where(beside, np.inf, 0.0)
    initial = levels.currents.initial
    for buses in (near, beyond):
        share = opening.share(buses)
        across_kv = share / opening.loop_s[:, None]
        impedance_ohm = sequence.impedance_ohm[network.node[buses]]
        of_level = np.where(abs(share) > 1e-9, abs(share * across_kv / impedance_ohm), 0)
        change = np.fmax(change, of_level / np.where(in_branch, _USUAL_SHARE, 1))
        change = np.fmax(change, 1 - abs(initial.without_converters_ka / initial.total_ka)[buses])
        before = abs(branches.share(sequence, np.arange(len(rows)), network.node[buses[rows]]))
        change[:, rows] = np.fmax(
            change[:, rows], abs(driven_s * across_kv[:, rows]) / np.fmax(before, _LEAST_SHARE)
        )
    return change
