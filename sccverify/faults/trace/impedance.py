"""The steps from the elements' data to the impedance at a bus."""

from itertools import chain
from string import ascii_lowercase

import numpy as np

from sccverify.faults.terminals import table_currents_ka
from sccverify.faults.trace.reduction import Joined, Part, reduction, referred_ohm
from sccverify.faults.trace.steps import Steps
from sccverify.messages import Message
from sccverify.network import Network
from sccverify.study.elements.element import Formula

_MOST_ROWS_EXPLAINED = 8
_LEAST_SHARE_EXPLAINED = 1e-3


def add_element_figures(network: Network, node: int, steps: Steps, *, zero: bool = False) -> None:
    """What the elements that carry most of a fault at this node say of themselves, in one sequence."""
    sequence, un_kv = network.zero if zero else network.positive, network.scenario.buses.un_kv
    change_kv = sequence.columns(np.array([node]))[:, 0]
    for table in sequence.stamps:
        model, currents = network.models[table], table_currents_ka(network, sequence, table, change_kv, node)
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

    reduced = reduction(network, node)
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
