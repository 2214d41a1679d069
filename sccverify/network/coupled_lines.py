"""Lines that are coupled in the zero sequence. Each group's Zp is inverted by itself."""

from collections.abc import Iterator

import numpy as np

from sccverify.arrays import Bools, Complexes, Ints
from sccverify.messages import Message
from sccverify.study.elements.coupling import Sections
from sccverify.study.elements.element import Step
from sccverify.study.elements.line import LineModel
from sccverify.study.elements.stamps import Stamp, complex_of, series_admittance

# It stands for a missing Z0, so that the group's other lines are not blamed for the gap.
_NEXT_TO_OPEN_OHM = 1e9j


class CoupledLines:
    """`admittance` is Yp = Zp⁻¹, by line; the lines' currents from end to end are Yp·A·U.

    A line that is out and earthed stays in Yp, with no voltage across it. An open one is left out.
    """

    def __init__(self, lines: LineModel, sections: Sections, node: Ints) -> None:
        from scipy.sparse import csr_array  # slow to import, and few studies have couplings

        self.sections, self.in_service, self._lines = sections, lines.active, lines
        self.ends: Ints = node[lines.buses]
        own_ohm = lines.zero_series_ohm
        parts = [
            [
                part.ravel()
                for part in np.broadcast_arrays(group[:, :, None], group[:, None, :], np.linalg.inv(zp))
            ]
            for group, zp in sections.matrices(np.where(np.isnan(own_ohm), _NEXT_TO_OPEN_OHM, own_ohm))
        ]
        first, second, values = map(np.concatenate, zip(*parts, strict=True))
        self.admittance = csr_array((values, (first, second)), shape=(len(own_ohm),) * 2)
        self.of_line: Bools = np.bincount(first, minlength=len(own_ohm)) > 0
        mutual = (first != second) & self.in_service[first] & self.in_service[second]
        self.pairs: Ints = np.array([first[mutual], second[mutual]])  # of lines in service, both ways round
        self._mutual_s: Complexes = values[mutual]
        unknown = self.in_service[first] & ~self.in_service[second] & np.isnan(own_ohm[second])
        # The earthed lines that lack Z0, each with a node where it is missed.
        self.lacking = lines.table.names[second[unknown]], self.ends[first[unknown], 0]

    @classmethod
    def of(cls, lines: LineModel, node: Ints) -> "CoupledLines | None":
        scenario, table = lines.scenario, lines.table
        if not scenario.couplings.active.any():
            return None
        conducts = table.active | (table.earthed_when_out & table.built(scenario))
        sections = scenario.couplings.sections(table)
        a, b = sections.line_a, sections.line_b
        # Without the lines' own resistance, a mutual one would be a source of power.
        kept = np.broadcast_to(lines.resistance_factor, len(table)) > 0
        mutual_ohm = complex_of(sections.mutual_ohm.real * (kept[a] & kept[b]), sections.mutual_ohm.imag)
        in_use = scenario.couplings.active & conducts[a] & conducts[b]
        return (
            cls(lines, sections._replace(mutual_ohm=mutual_ohm).where(in_use), node) if in_use.any() else None
        )

    def own_terms_in(self, stamp: Stamp) -> None:
        """Put Yp[k, k] in place of 1/Z0 in the lines' stamp."""
        rows = np.flatnonzero(self.of_line)
        shunts = self._lines.zero_shunt_s[rows, None, None] * np.eye(2)
        stamp.admittance[rows] = series_admittance(1 / self.admittance.diagonal()[rows]) + shunts

    @property
    def places(self) -> tuple[Ints, Ints]:
        """The entries of the node matrix that the terms between lines fill."""
        first, second = self.ends[self.pairs]
        return np.repeat(first, 2, axis=1).ravel(), np.tile(second, 2).ravel()

    def values(self, nodes: Bools) -> Complexes:
        """Those terms, in the order of `places`; 0 outside these nodes."""
        within = np.where(nodes[self.ends[self.pairs, 0]].all(axis=0), self._mutual_s, 0)
        return (within[:, None] * np.array([1, -1, -1, 1])).ravel()

    def explain(self, lines: Ints) -> Iterator[Step]:
        """The couplings of these lines."""
        sections, names = self.sections, self._lines.table.names
        theirs = sections.where(np.isin(sections.line_a, lines) | np.isin(sections.line_b, lines))
        for a, b, mutual_ohm in zip(
            names[theirs.line_a], names[theirs.line_b], theirs.mutual_ohm, strict=True
        ):
            yield Step(
                "Z_0m",
                Message("Mutual impedance of {first} and {second}", first=a, second=b),
                mutual_ohm,
                "Ω",
            )
