"""The steps from the elements' data to the impedance at a bus.

A small network is reduced as it is done by hand: in series and in parallel.
"""

from collections import Counter
from collections.abc import Iterator
from itertools import chain, combinations
from string import ascii_lowercase
from typing import NamedTuple

import numpy as np

from sccverify.faults.terminals import table_currents_ka
from sccverify.faults.trace.steps import Steps
from sccverify.messages import Message
from sccverify.network import Network
from sccverify.study.elements.element import Formula

_MOST_ROWS_EXPLAINED = 8
_LEAST_SHARE_EXPLAINED = 1e-3
_MOST_ELEMENTS = 60
_MOST_PARTS = 10
_REFERENCE = -1


class Part(NamedTuple):
    """An element, or one leg of the star of a three-winding unit."""

    table: str
    row: int
    bus: int  # at whose voltage `own_ohm` holds
    own_ohm: complex
    ratio: float  # of the voltage of the fault to that of `bus`, by the transformers' rated ratios


class Joined(NamedTuple):
    parallel: bool
    members: tuple["Part | Joined", ...]


class _Branch(NamedTuple):
    ends: frozenset[int]
    impedance: Part | Joined


def add_element_figures(network: Network, node: int, steps: Steps, *, zero: bool = False) -> None:
    """What the elements that carry most of a fault at this node say of themselves, in one sequence."""
    sequence, un_kv = network.zero if zero else network.positive, network.scenario.buses.un_kv
    change_kv = sequence.columns(np.array([node])).T
    for table in sequence.stamps:
        model, currents = (
            network.models[table],
            table_currents_ka(network, table, [sequence], change_kv, node)[0],
        )
        share = (abs(currents) * un_kv[model.buses]).max(axis=1) / un_kv[network.node == node][0]
        rows = np.argsort(-share, kind="stable")[:_MOST_ROWS_EXPLAINED]
        rows = rows[share[rows] >= _LEAST_SHARE_EXPLAINED]
        inside = np.zeros(len(share), dtype=bool)
        if network.units is not None:
            inside = network.units.region_of_rows(table, len(share)) == network.units.region[node]
        said = [model.explain_zero(row) if zero else model.explain(row, inside[row]) for row in rows.tolist()]
        if sequence.coupled and model is network.lines:
            said.append(sequence.coupled.explain(rows))
        for step in chain(*said):
            steps.add("factor", *step)


def add_reduction(network: Network, node: int, steps: Steps) -> str:
    """Returns the formula of Z1 in the names of the steps added; empty if only the solver finds it."""
    letters = iter(ascii_lowercase)

    def formula_of(impedance: Part | Joined) -> str:
        if isinstance(impedance, Part):
            return term_of(impedance)
        terms = [term_of(member) for member in impedance.members]
        if not impedance.parallel:
            return " + ".join(terms)
        return f"1 / ({' + '.join(f'1 / ({term})' for term in terms)})"

    def term_of(member: Part | Joined) -> str:
        if isinstance(member, Part):
            return _add_element(network, member, next(letters), steps)
        formula, letter = formula_of(member), next(letters)
        meaning = Message("In parallel") if member.parallel else Message("In series")
        steps.add(f"z_{letter}", f"Z_{letter}", meaning, referred_ohm(member), "Ω", formula)
        return f"z_{letter}"

    reduced = _reduction(network, node)
    return formula_of(reduced) if reduced else ""


def _add_element(network: Network, part: Part, letter: str, steps: Steps) -> str:
    name = network.scenario.tables[part.table].names[part.row]
    kv = float(network.scenario.buses.un_kv[part.bus])
    formula = network.models[part.table].impedance_formula(part.row) or Formula("", {})
    meaning = Message("Impedance of {name}, at {kv:g} kV", name=name, kv=kv)
    steps.add_impedance(f"z_{letter}", f"Z_{letter}", meaning, part.own_ohm, formula)
    if np.isclose(part.ratio, 1, 1e-9, 0):
        return f"z_{letter}"
    meaning = Message("Rated ratio of the transformers from {name} to the fault", name=name)
    steps.add(f"t_{letter}", f"t_{letter}", meaning, part.ratio, "")
    return f"z_{letter} * t_{letter}^2"


def referred_ohm(impedance: Part | Joined) -> complex:
    if isinstance(impedance, Part):
        return impedance.own_ohm * impedance.ratio**2
    members = [referred_ohm(member) for member in impedance.members]
    return 1 / sum(1 / member for member in members) if impedance.parallel else sum(members)


def _reduction(network: Network, node: int) -> Part | Joined | None:
    """The reduction to one node; None if it is long, or a mesh or unequal ratios make it inexact."""
    if sum(len(stamp.buses) for stamp in network.positive.stamps.values()) > _MOST_ELEMENTS:
        return None
    branches = list(_branches(network, node))
    while (fewer := _reduced_once(branches, node)) is not None:
        branches = fewer
    if len(branches) != 1 or _count(whole := branches[0].impedance) > _MOST_PARTS:
        return None
    return whole if np.isclose(referred_ohm(whole), network.positive.impedance_ohm[node], 1e-7, 0) else None


def _count(impedance: Part | Joined) -> int:
    return 1 if isinstance(impedance, Part) else sum(map(_count, impedance.members))


def _branches(network: Network, node: int) -> Iterator[_Branch]:
    sequence, star_point = network.positive, _REFERENCE
    for table, stamp in sequence.stamps.items():
        for row, block in enumerate(sequence.blocks(table, np.arange(len(stamp.buses)), node)):
            joined = np.flatnonzero(block.diagonal())
            buses, block = stamp.buses[row, joined].tolist(), block[np.ix_(joined, joined)]
            nodes = network.node[buses].tolist()
            if not nodes or sequence.island[nodes[0]] != sequence.island[node]:
                continue
            ratios = network.referral[node] / network.referral[nodes]
            if len(nodes) < 3:
                part = Part(table, row, buses[-1], complex(1 / block[-1, -1]), float(ratios[-1]))
                yield _Branch(frozenset([*nodes, _REFERENCE][:2]), part)
                continue
            star_point -= 1
            delta = -np.outer(ratios, ratios) / block
            for leg, (first, second) in enumerate(((1, 2), (0, 2), (0, 1))):
                around = delta[leg, first] + delta[leg, second] + delta[first, second]
                own_ohm = delta[leg, first] * delta[leg, second] / around / ratios[leg] ** 2
                part = Part(table, row, buses[leg], complex(own_ohm), float(ratios[leg]))
                yield _Branch(frozenset((nodes[leg], star_point)), part)


def _reduced_once(branches: list[_Branch], node: int) -> list[_Branch] | None:
    degree = Counter(end for branch in branches for end in branch.ends)
    inner = degree.keys() - {node, _REFERENCE}
    for idle in branches:
        if len(idle.ends) < 2 or any(degree[end] == 1 for end in idle.ends & inner):
            return [branch for branch in branches if branch is not idle]
    for first, second in combinations(branches, 2):
        parallel = first.ends == second.ends
        if parallel or any(degree[end] == 2 for end in first.ends & second.ends & inner):
            members = (*_members(first.impedance, parallel), *_members(second.impedance, parallel))
            joined = _Branch(first.ends if parallel else first.ends ^ second.ends, Joined(parallel, members))
            return [joined if branch is first else branch for branch in branches if branch is not second]
    return None


def _members(impedance: Part | Joined, parallel: bool) -> tuple[Part | Joined, ...]:
    return (
        impedance.members
        if isinstance(impedance, Joined) and impedance.parallel == parallel
        else (impedance,)
    )
