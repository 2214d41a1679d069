"""Parts of a matrix's inverse Z, which is never formed as a whole."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from functools import cached_property, lru_cache
from hashlib import sha256
from typing import Any
from weakref import WeakValueDictionary

import numpy as np
from numpy.typing import NDArray

from sccverify.arrays import Complexes, Floats, Ints
from sccverify.solver import kernels
from sccverify.solver.compiled import collected, for_size, is_large
from sccverify.solver.pattern import Pattern, Places, factor_on_diagonal

_ENTRIES_IN_A_BLOCK = 500_000
_ENTRIES_KEPT = 50_000
_GREATEST_RESIDUAL = 1e-11
# A diagonal entry this much smaller than the terms that it is summed from has lost too many digits.
_GREATEST_CANCELLATION = 1e5
# Where the diagonals of a matrix and of its inverse multiply to more, rounding reaches the fourth digit.
_GREATEST_AMPLIFICATION = 1e12


class SingularMatrixError(ArithmeticError):
    """The matrix has no inverse, or none that can be computed to four digits."""


def blocks_of(count: int, height: int) -> Iterator[slice]:
    """Slices of `count` columns, each few enough to hold in memory at this height."""
    width = max(1, _ENTRIES_IN_A_BLOCK // max(height, 1))
    return (slice(start, start + width) for start in range(0, count, width))


class Inverse(ABC):
    """Gets everything from blocks of columns, unless a subclass knows a quicker way."""

    size: int

    @abstractmethod
    def solve(self, right_side: Complexes) -> Complexes: ...

    @abstractmethod
    def columns(self, indices: Ints) -> Complexes: ...

    @cached_property
    def diagonal(self) -> Complexes:
        indices = np.arange(self.size)
        return self.entries(indices, indices)

    def entries(self, rows: Ints, columns: Ints) -> Complexes:
        """Z[rows, columns], for two flat lists of equal length."""
        distinct, place = np.unique(columns, return_inverse=True)
        found = np.empty(len(rows), dtype=complex)
        for block in blocks_of(len(distinct), self.size):
            here = (place >= block.start) & (place < block.stop)
            found[here] = self.columns(distinct[block])[rows[here], place[here] - block.start]
        return found

    def entries_above(self, weights: Floats, columns: Ints, limits: Floats) -> tuple[Ints, Ints, Complexes]:
        """Each row i and place p with weights[i]·|Z[i, columns[p]]| > limits[p], and that entry."""
        found = [(np.empty(0, np.intp), np.empty(0, np.intp), np.empty(0, complex))]
        for block in blocks_of(len(columns), self.size):
            z = self.columns(columns[block])
            rows, places = np.nonzero(weights[:, None] * np.abs(z) > limits[block])
            found.append((rows, places + block.start, z[rows, places]))
        rows, places, values = map(np.concatenate, zip(*found, strict=True))
        return rows, places, values

    def magnitude_sums(self, weights: Floats) -> Floats:
        """Σ |Z[i, j]|·weights[j] for each row i. No weight may be negative."""
        columns = np.flatnonzero(weights)
        sums = np.zeros(self.size)
        for block in blocks_of(len(columns), self.size):
            sums += (np.abs(self.columns(columns[block])) * weights[columns[block]]).sum(axis=1)
        return sums


class DenseInverse(Inverse):
    """All of Z."""

    def __init__(self, matrix: Complexes) -> None:
        self.size = len(matrix)
        # Admittances in siemens span many decades. Scaled to a diagonal of ones, they keep their digits.
        sizes = np.abs(matrix.diagonal())
        scale = 1 / np.sqrt(np.where(sizes > 0, sizes, 1))
        scales = scale[:, None] * scale
        try:
            z = np.linalg.inv(matrix * scales) * scales
        except np.linalg.LinAlgError as error:
            raise SingularMatrixError from error
        self._z = (z + z.T) / 2

    def solve(self, right_side: Complexes) -> Complexes:
        return self._z @ right_side

    def columns(self, indices: Ints) -> Complexes:
        return self._z[:, indices]

    def entries(self, rows: Ints, columns: Ints) -> Complexes:
        return self._z[rows, columns]


class FactoredInverse(Inverse):
    """Works with any sparse factorisation."""

    def __init__(self, pattern: Pattern, factors: Any) -> None:
        self.size, self._pattern, self._factors = pattern.size, pattern, factors

    def solve(self, right_side: Complexes) -> Complexes:
        in_ranks = np.empty(right_side.shape, dtype=complex)
        in_ranks[self._pattern.rank] = right_side
        return self._factors.solve(in_ranks)[self._pattern.rank]

    def columns(self, indices: Ints) -> Complexes:
        units = np.zeros((self.size, len(indices)), dtype=complex, order="F")
        units[self._pattern.rank[indices], np.arange(len(indices))] = 1
        return self._factors.solve(units)[self._pattern.rank]


class SelectedInverse(FactoredInverse):
    """Holds Z on the pattern of the factor. On a large matrix, compiled kernels find the rest."""

    def __init__(self, pattern: Pattern, factors: "_DiagonalFactors") -> None:
        super().__init__(pattern, factors)
        self._reciprocals = factors.reciprocals
        self._last_above: dict[bytes, tuple[Ints, Ints, Complexes]] = {}
        self._kept_entries = np.array([self.size**2]), np.zeros(1, dtype=complex)  # with a key above all
        self._factor = (pattern.starts, pattern.rows, factors.lower, factors.reciprocals)
        self._selected = for_size(kernels.selected_inverse, pattern.size)(*self._factor)
        self._diagonal_in_ranks = self._selected[pattern.starts[:-1]]

    @property
    def kept_its_digits(self) -> bool:
        return bool(np.all(abs(self._reciprocals) <= _GREATEST_CANCELLATION * abs(self._diagonal_in_ranks)))

    @cached_property
    def diagonal(self) -> Complexes:
        return self._diagonal_in_ranks[self._pattern.rank]

    def columns(self, indices: Ints) -> Complexes:
        pattern = self._pattern
        if not is_large(pattern.size):
            return super().columns(indices)
        kernel = for_size(kernels.whole_columns, pattern.size)
        return kernel(*self._factor, pattern.parent, pattern.rank[indices]).T[pattern.rank]

    def entries(self, rows: Ints, columns: Ints) -> Complexes:
        pattern = self._pattern
        places, held = pattern.locate(pattern.rank[rows], pattern.rank[columns])
        found = self._selected[places]
        rest = np.flatnonzero(~held)
        if len(rest) and is_large(pattern.size):
            found[rest] = self._off_the_pattern(
                pattern.rank[columns[rest]] * self.size + pattern.rank[rows[rest]]
            )
        elif len(rest):
            found[rest] = super().entries(rows[rest], columns[rest])
        return found

    def _off_the_pattern(self, keys: Ints) -> Complexes:
        """By column·size + row, in ranks. They are kept, since each fault type asks for the same."""
        known, values = self._kept_entries
        if len(new := np.unique(keys[known[known.searchsorted(keys)] != keys])):
            columns, rows = np.divmod(new, self.size)
            found = for_size(kernels.any_entries, self.size)(
                *self._factor, self._pattern.parent, rows, columns
            )
            places = known.searchsorted(new)
            known, values = np.insert(known, places, new), np.insert(values, places, found)
            if len(known) <= _ENTRIES_KEPT:
                self._kept_entries = known, values
        return values[known.searchsorted(keys)]

    def entries_above(self, weights: Floats, columns: Ints, limits: Floats) -> tuple[Ints, Ints, Complexes]:
        pattern = self._pattern
        if not is_large(pattern.size):
            return super().entries_above(weights, columns, limits)
        # The networks that share this inverse ask the same.
        if (found := self._last_above.get(question := _digest(weights, columns, limits))) is None:
            found = self._search_above(weights, columns, limits)
            self._last_above = {question: found}
        return found

    def _search_above(self, weights: Floats, columns: Ints, limits: Floats) -> tuple[Ints, Ints, Complexes]:
        pattern = self._pattern
        index_of_rank = np.argsort(pattern.rank)
        weights = weights[index_of_rank]
        bounds = for_size(kernels.subtree_bounds, pattern.size)(
            pattern.starts, pattern.rows, abs(self._factors.lower), pattern.parent, weights
        )
        given = (
            *self._factor,
            pattern.parent,
            *pattern.children,
            bounds,
            weights,
            pattern.rank[columns],
            limits,
        )
        ranks, places, values = collected(
            kernels.entries_above, pattern.size, given, np.intp, np.intp, complex
        )
        return index_of_rank[ranks], places, values

    def magnitude_sums(self, weights: Floats) -> Floats:
        pattern = self._pattern
        if not is_large(pattern.size):
            return super().magnitude_sums(weights)
        return for_size(kernels.magnitude_sums, pattern.size)(
            *self._factor, pattern.parent, self._diagonal_in_ranks, weights[np.argsort(pattern.rank)]
        )[pattern.rank]


class _DiagonalFactors:
    """L·D·Lᵀ with every pivot on the diagonal; 1/D is NaN where that fails.

    A large matrix goes to a kernel that knows the pattern, and so is faster than SuperLU.
    """

    def __init__(self, pattern: Pattern, matrix: Any) -> None:
        self._pattern, self._superlu = pattern, None
        if is_large(pattern.size):
            self.lower = pattern.lower_triangle(matrix)
            self.reciprocals = np.full(pattern.size, np.nan, dtype=complex)
            for_size(kernels.factorise, pattern.size)(
                pattern.starts, pattern.rows, self.lower, self.reciprocals
            )
        else:
            self.lower = np.zeros(len(pattern.rows), dtype=complex)
            self.reciprocals = self._by_superlu(matrix)

    def solve(self, right_side: Complexes) -> Complexes:
        pattern = self._pattern
        if self._superlu is not None:
            return self._superlu.solve(right_side)
        sides = np.array(right_side.T, dtype=complex, order="C", ndmin=2)
        for_size(kernels.substitute, pattern.size)(
            pattern.starts, pattern.rows, self.lower, self.reciprocals, sides
        )
        return sides.T.reshape(right_side.shape)

    def _by_superlu(self, matrix: Any) -> Complexes:
        in_order = np.arange(self._pattern.size)
        try:
            factors = factor_on_diagonal(matrix, "NATURAL")
        except RuntimeError:  # a pivot of exactly zero
            factors = None
        if factors is None or (factors.perm_r != in_order).any() or (factors.perm_c != in_order).any():
            return np.full(len(in_order), np.nan, dtype=complex)
        self._superlu, lower = factors, factors.L  # without its zeros, so it may hold less than the pattern
        columns = np.repeat(in_order, np.diff(lower.indptr))
        places, listed = self._pattern.locate(lower.indices.astype(np.intp), columns)
        self.lower[places[listed]] = lower.data[listed]
        return 1 / factors.U.diagonal()


_inverses_in_use: WeakValueDictionary[tuple[Pattern, bytes], Inverse] = WeakValueDictionary()


def invert(pattern: Pattern | Places, values: Complexes, diagonal: Complexes) -> Inverse:
    """The inverse of the matrix with a value at each listed place, and a further term on its diagonal.

    Selected inversion needs its pivots on the diagonal. Where values of both signs make one of them vanish,
    or nearly so, slower solves with row pivoting take over.
    """
    if isinstance(pattern, Places):
        dense = np.diag(diagonal.astype(complex))
        np.add.at(dense, (pattern.rows, pattern.columns), values)
        return _accurate(DenseInverse(dense), dense.diagonal())
    matrix = pattern.matrix(values, diagonal)
    # Scenarios, the ends of missing data and what-ifs often agree in one of their sequence networks.
    if (inverse := _inverses_in_use.get(key := (pattern, _digest(matrix.data)))) is None:
        inverse = _selected_inverse(pattern, matrix) or _pivoted_inverse(pattern, matrix)
        _inverses_in_use[key] = _accurate(inverse, matrix.data[pattern.diagonal_slots])
    return inverse


def _digest(*arrays: NDArray[Any]) -> bytes:
    digest = sha256()
    for array in arrays:
        digest.update(np.ascontiguousarray(array).data)
    return digest.digest()


def _accurate(inverse: Inverse, own: Complexes) -> Inverse:
    """`own` is the diagonal of the matrix."""
    if not np.all(abs(own * inverse.diagonal) < _GREATEST_AMPLIFICATION):
        raise SingularMatrixError
    return inverse


def _selected_inverse(pattern: Pattern, matrix: Any) -> Inverse | None:
    factors = _DiagonalFactors(pattern, matrix)
    if not (np.isfinite(factors.reciprocals).all() and _solves_well(matrix, factors)):
        return None
    inverse = SelectedInverse(pattern, factors)
    return inverse if inverse.kept_its_digits else None


def _pivoted_inverse(pattern: Pattern, matrix: Any) -> Inverse:
    from scipy.sparse.linalg import splu

    try:
        return FactoredInverse(pattern, splu(matrix))
    except RuntimeError as error:
        raise SingularMatrixError from error


@lru_cache(maxsize=2)
def _trial_side(size: int) -> Complexes:
    return np.exp(1j * np.arange(size))


def _solves_well(matrix: Any, factors: Any) -> bool:
    """Whether a trial solve leaves a small residual in each row."""
    right_side = _trial_side(matrix.shape[0])
    with np.errstate(invalid="ignore", over="ignore"):
        # The matrix is symmetric, so its columns serve as rows.
        terms = matrix.data * factors.solve(right_side)[matrix.indices]
        residual = np.add.reduceat(terms, matrix.indptr[:-1]) - right_side
        scale = np.add.reduceat(abs(terms), matrix.indptr[:-1]) + 1
    return bool(np.all(abs(residual) < _GREATEST_RESIDUAL * scale))
