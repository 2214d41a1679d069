"""The order of elimination and the shape of the factor, shared by all matrices with the same entries."""

from copy import copy
from functools import cached_property
from typing import Any, NamedTuple
from weakref import WeakValueDictionary

import numpy as np

from sccverify.arrays import Bools, Complexes, Ints
from sccverify.solver import kernels
from sccverify.solver.compiled import collected
from sccverify.solver.graph import grouped

# Up to this size the whole inverse is quicker than a sparse factor, and scipy need not be imported.
LARGEST_DENSE_SIZE = 100


def factor_on_diagonal(matrix: Any, ordering: str) -> Any:
    """SuperLU in symmetric mode. Supernodes only cost time in factors as sparse as these."""
    from scipy.sparse.linalg import splu

    options = {"SymmetricMode": True, "Equil": False}
    return splu(matrix, permc_spec=ordering, diag_pivot_thresh=0.0, relax=1, panel_size=1, options=options)


class Places(NamedTuple):
    """What stands for the Pattern of a matrix that is small enough to be inverted whole."""

    size: int
    rows: Ints
    columns: Ints


class Pattern:
    """A symmetric list of places (`rows`, `columns`). A place may repeat; the diagonal is always there.

    Index i of the caller is eliminated as number `rank[i]`, and all other attributes count in ranks.
    """

    def __init__(self, size: int, rows: Ints, columns: Ints) -> None:
        from scipy.sparse import csc_array

        self.size = size
        self.rank = _minimum_degree_ranks(size, rows, columns)
        diagonal = np.arange(size)
        keys = np.concatenate([self.rank[columns], self.rank]) * size
        keys += np.concatenate([self.rank[rows], self.rank])
        keys, slots = np.unique(keys, return_inverse=True)
        self._slots, self.diagonal_slots = slots[: len(rows)], slots[len(rows) :]
        matrix_rows, matrix_starts = keys % size, np.searchsorted(keys, np.arange(size + 1) * size)
        indices = matrix_rows.astype(np.int32), matrix_starts.astype(np.int32)
        self._template = csc_array((np.zeros(len(keys), dtype=bool), *indices), shape=(size, size))
        self._template.has_canonical_format = True

        self.parent = np.empty(size, dtype=np.intp)
        (below,) = collected(kernels.factor_pattern, size, (matrix_starts, matrix_rows, self.parent), np.intp)
        self._keys = np.sort(np.concatenate([below, diagonal * size + diagonal]))
        self.rows = (self._keys % size).astype(np.uint32)
        self.starts = np.searchsorted(self._keys, np.arange(size + 1) * size).astype(np.uint32)

    def matrix(self, values: Complexes, diagonal: Complexes) -> Any:
        """The matrix in ranks, from a value for each listed place and a further term on the diagonal."""
        matrix = copy(self._template)
        matrix.data = np.zeros(len(matrix.indices), dtype=complex)
        matrix.data[self.diagonal_slots] = diagonal
        np.add.at(matrix.data, self._slots, values)
        return matrix

    def lower_triangle(self, matrix: Any) -> Complexes:
        """That of a `matrix`, on the pattern of the factor."""
        entries, places = self._lower_places
        values = np.zeros(len(self.rows), dtype=complex)
        values[places] = matrix.data[entries]
        return values

    @cached_property
    def _lower_places(self) -> tuple[Ints, Ints]:
        rows = self._template.indices.astype(np.intp)
        columns = np.repeat(np.arange(self.size), np.diff(self._template.indptr))
        entries = np.flatnonzero(rows >= columns)
        return entries, self.locate(rows[entries], columns[entries])[0]

    def locate(self, rows: Ints, columns: Ints) -> tuple[Ints, Bools]:
        """Where entries, or their mirror images, lie in the factor, and whether they do."""
        keys = np.minimum(rows, columns) * self.size + np.maximum(rows, columns)
        places = np.searchsorted(self._keys, keys)
        return places, self._keys[places] == keys

    @cached_property
    def children(self) -> tuple[Ints, Ints]:
        """The elimination tree from the top: where each rank's children start, and the children."""
        below_a_root = np.flatnonzero(self.parent >= 0)
        return grouped(self.parent[below_a_root], below_a_root, self.size)


_patterns_in_use: WeakValueDictionary[tuple[int, bytes, bytes], Pattern] = WeakValueDictionary()


def shared_pattern(size: int, rows: Ints, columns: Ints) -> Pattern | Places:
    """A Pattern is made anew only if no equal one is still in use."""
    if size <= LARGEST_DENSE_SIZE:
        return Places(size, rows, columns)
    key = size, rows.tobytes(), columns.tobytes()
    pattern = _patterns_in_use.get(key)
    if pattern is None:
        pattern = _patterns_in_use[key] = Pattern(size, rows, columns)
    return pattern


def _minimum_degree_ranks(size: int, rows: Ints, columns: Ints) -> Ints:
    """SuperLU gives its ordering only with a factor, so it gets a matrix that is sure to have one."""
    from scipy.sparse import csc_array

    diagonal = np.arange(size)
    values = np.concatenate([np.full(len(rows), -1.0), np.bincount(rows, minlength=size) + 1.0])
    places = np.concatenate([rows, diagonal]), np.concatenate([columns, diagonal])
    dominant = csc_array((values, tuple(index.astype(np.int32) for index in places)), shape=(size, size))
    return factor_on_diagonal(dominant, "MMD_AT_PLUS_A").perm_c.astype(np.intp)
