"""The zero-sequence coupling of two circuits that share towers or a corridor."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from sccverify.arrays import Bools, Complexes, Floats, Ints, filled
from sccverify.messages import Message
from sccverify.study.columns import Choice, Number, Reference
from sccverify.study.elements.element import ElementTable
from sccverify.study.elements.line import SAME_KM, Lines
from sccverify.study.elements.stamps import complex_of
from sccverify.study.review import Review

if TYPE_CHECKING:
    from sccverify.study.scenario import Scenario

_MOST_NAMED = 6


class Sections(NamedTuple):
    """Where two lines run side by side. NaN where a figure is neither given nor follows from the lines."""

    line_a: Ints
    line_b: Ints
    mutual_ohm: Complexes  # of the whole section; negative where the lines run opposite ways
    a_from_km: Floats
    b_from_km: Floats
    length_km: Floats

    def where(self, kept: Bools) -> Sections:
        return Sections._make([column[kept] for column in self])

    def matrices(self, own_ohm: Complexes) -> Iterator[tuple[Ints, Complexes]]:
        """The groups of coupled lines, those of one size n at a time: (groups, n), and each one's Zp."""
        from sccverify.solver import grouped, islands  # it imports scipy

        lines, pairs = np.unique([self.line_a, self.line_b], return_inverse=True)
        a, b = pairs.reshape(2, -1)
        group = islands(len(lines), a, b)
        starts, members = grouped(group, np.arange(len(lines)), int(group.max(initial=-1)) + 1)
        sizes, place = np.diff(starts), np.argsort(members) - starts[group]
        for size in np.unique(sizes).tolist():
            groups, here = np.flatnonzero(sizes == size), sizes[group[a]] == size
            of_groups = lines[members[starts[groups, None] + np.arange(size)]]
            matrices = np.zeros((len(groups), size, size), dtype=complex)
            at = np.searchsorted(groups, group[a[here]]), place[a[here]], place[b[here]]
            np.add.at(matrices, at, self.mutual_ohm[here])
            matrices = matrices + matrices.transpose(0, 2, 1)
            matrices[:, np.arange(size), np.arange(size)] = own_ohm[of_groups]
            yield of_groups, matrices


class Couplings(ElementTable, name="couplings", row="Coupling"):
    line_a = Reference("lines", "One circuit", required=True)
    line_b = Reference("lines", "The circuit beside it", required=True)
    r0m_ohm_per_km = Number("Zero-sequence mutual resistance", required=True, ge=0)
    x0m_ohm_per_km = Number("Zero-sequence mutual reactance: 3 times that of two wires", required=True, ge=0)
    length_km = Number("Length of the section that they share", "the lines', if equal", gt=0)
    direction = Choice(
        ("same", "opposite"), "How the two run, each from its from_bus", "from the bus that they share"
    )
    a_from_km = Number("Distance from line_a's from_bus to the section", "it touches the shared bus", ge=0)
    b_from_km = Number("Distance from line_b's from_bus to the section", "it touches the shared bus", ge=0)

    title = Message("Couplings between lines")

    def remarks(self, scenario: Scenario) -> Iterator[tuple[str, int, Message]]:
        for own, other in (("line_a", "line_b"), ("line_b", "line_a")):
            for line, name in zip(self.position(own).tolist(), self.text(other), strict=True):
                yield scenario.lines.name, line, Message("coupled with {line}", line=name)

    def unconfirmed(self) -> Iterator[Message]:
        if len(self):
            yield Message("The zero-sequence coupling of parallel circuits.")

    def sections(self, lines: Lines) -> Sections:
        line_km, meets = self._of_lines(lines)
        equal = abs(line_km[0] - line_km[1]) <= SAME_KM * line_km[0]
        length_km = filled(self.length_km, np.where(equal, line_km.min(axis=0), np.nan))
        same_end, other_end = meets[:, 0, 0] | meets[:, 1, 1], meets[:, 0, 1] | meets[:, 1, 0]
        sign = np.select(
            [self.direction == "same", self.direction == "opposite", same_end, other_end],
            [1, -1, 1, -1],
            np.nan,
        )
        starts_km = []
        for given_km, whole_km, shared in zip(
            (self.a_from_km, self.b_from_km),
            line_km,
            (np.any(meets, axis=2), np.any(meets, axis=1)),
            strict=True,
        ):
            rest_km, one_bus = whole_km - length_km, shared.sum(axis=1) == 1
            at_start = (rest_km <= SAME_KM * whole_km) | (one_bus & shared[:, 0])
            starts_km.append(filled(given_km, np.select([at_start, one_bus], [0.0, rest_km], np.nan)))
        mutual_ohm = sign * length_km * complex_of(self.r0m_ohm_per_km, self.x0m_ohm_per_km)
        return Sections(self.line_a, self.line_b, mutual_ohm, starts_km[0], starts_km[1], length_km)

    def check(self, review: Review) -> None:
        lines = review.scenario.lines
        if not len(lines):
            return
        review.refuse(
            (self.line_a == self.line_b) & (self.line_a >= 0),
            Couplings.line_b,
            "line_a and line_b are one line. Enter each circuit as a line of its own.",
        )
        built = lines.built(review.scenario)
        sections, (line_km, meets) = self.sections(lines), self._of_lines(lines)
        named = (self.line_a >= 0) & (self.line_b >= 0) & (self.line_a != self.line_b)
        named &= built[self.line_a] & built[self.line_b] & (line_km > 0).all(axis=0)
        has_length = named & ~np.isnan(sections.length_km)
        review.need(
            Couplings.length_km, where=named & ~has_length, way_out=": the two lines differ in length"
        )
        review.need(
            Couplings.direction, where=named & ~meets.any(axis=(1, 2)), way_out=": the lines share no bus"
        )
        for side, start_km, whole_km in zip("ab", sections[3:5], line_km, strict=True):
            line, field = f"line_{side}", f"{side}_from_km"
            way_out = ": the section neither fills the line nor starts at the only bus that the lines share"
            review.need(field, where=has_length & np.isnan(start_km), way_out=way_out)
            for row in np.flatnonzero(
                named & self.active & (lines.parallel[self.position(line)] > 1)
            ).tolist():
                cause = "has parallel above 1. Enter each coupled circuit as a line of its own."
                review.complain(row, line, f'{line} "{self.text(line)[row]}" {cause}')
            end_km = start_km + sections.length_km
            for row in np.flatnonzero(named & self.active & (end_km > whole_km * (1 + SAME_KM))).tolist():
                review.complain(
                    row,
                    field if start_km[row] > 0 else "length_km",
                    f'the section ends at {end_km[row]:g} km of "{self.text(line)[row]}", which is only '
                    f"{whole_km[row]:g} km long. Correct length_km or {field}.",
                )
        usable = named & self.active & np.isfinite(sections.mutual_ohm)
        self._check_overlaps(review, sections, np.flatnonzero(usable))
        self._check_reactances(review, lines, sections, usable)

    def _of_lines(self, lines: Lines) -> tuple[Floats, Bools]:
        """Both lines' lengths, (2, rows); and which end of line_a meets which of line_b, (rows, 2, 2)."""
        ends = lines.ends
        meets = ends[self.line_a][:, :, None] == ends[self.line_b][:, None, :]
        return lines.length_km[np.array([self.line_a, self.line_b])], meets

    def _check_overlaps(self, review: Review, sections: Sections, rows: Ints) -> None:
        first, second = np.sort([self.line_a, self.line_b], axis=0)
        start_km = np.where(self.line_a == first, sections.a_from_km, sections.b_from_km)
        rows = rows[np.lexsort((start_km[rows], second[rows], first[rows]))]
        earlier, later = rows[:-1], rows[1:]
        twice = (first[earlier] == first[later]) & (second[earlier] == second[later])
        twice &= start_km[later] - start_km[earlier] < sections.length_km[earlier] * (1 - 10 * SAME_KM)
        for row, other in zip(later[twice].tolist(), earlier[twice].tolist(), strict=True):
            review.complain(
                row,
                Couplings.line_b,
                f'"{self.names[other]}" ({review.place(other, Couplings.line_b)}) already couples this '
                "stretch of the two lines. One row serves both ways: remove one, or correct a_from_km and "
                "b_from_km.",
            )

    def _check_reactances(self, review: Review, lines: Lines, sections: Sections, usable: Bools) -> None:
        own_ohm = lines.x0_ohm_per_km * lines.length_km
        usable = usable & ~np.isnan(own_ohm[self.line_a] + own_ohm[self.line_b])
        for groups, matrices in sections.where(usable).matrices(1j * own_ohm.astype(complex)):
            eigenvalues = np.linalg.eigvalsh(matrices.imag)
            for group in groups[eigenvalues[:, 0] <= 1e-9 * abs(eigenvalues[:, -1])]:
                strength = np.where(usable & np.isin(self.line_a, group), self.x0m_ohm_per_km, -1)
                names = ", ".join(f'"{name}"' for name in lines.names[group[:_MOST_NAMED]])
                review.complain(
                    int(strength.argmax()),
                    Couplings.x0m_ohm_per_km,
                    f"the mutual reactances of {names}{' and more' * (len(group) > _MOST_NAMED)} are too "
                    "great for their own: the matrix is not positive definite. x0m_ohm_per_km lies below the "
                    "x0_ohm_per_km of one circuit alone. Check both, and each direction.",
                )
