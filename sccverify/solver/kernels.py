"""The loops that cannot be written as array operations, in the part of Python that numba compiles.

The matrix is L·D·Lᵀ and Z is its inverse. Column j of L lies at `starts[j]:starts[j + 1]` of `rows` and
`lower`, diagonal first, rows ascending. Its first row below the diagonal is `parent[j]` in the elimination
tree (-1 at a root), and all its rows are ancestors of j. `reciprocals` is 1/D.

Lists and most of numpy's functions are slow to compile, so they are avoided. A kernel that finds an unknown
number of entries puts into its last arguments as many as they hold, and returns how many there are.
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from sccverify.arrays import Complexes, Floats, Ints

# An index that cannot be negative needs no test for counting from the end, which saves a third of the time.
Unsigned: TypeAlias = NDArray[np.uint32]


def factor_pattern(matrix_starts: Ints, matrix_rows: Ints, parent: Ints, keys: Ints) -> int:
    """Where L can be other than zero below its diagonal, as column·size + row, and the elimination tree."""
    size, count = len(parent), 0
    reached_from = np.empty(size, np.intp)
    for row in range(size):
        reached_from[row], parent[row] = row, -1
        for entry in range(matrix_starts[row], matrix_starts[row + 1]):
            column = matrix_rows[entry]
            while column < row and reached_from[column] != row:
                reached_from[column] = row
                if count < len(keys):
                    keys[count] = column * size + row
                count += 1
                if parent[column] < 0:
                    parent[column] = row
                column = parent[column]
    return count


def factorise(starts: Unsigned, rows: Unsigned, lower: Complexes, reciprocals: Complexes) -> None:
    """Turn the matrix's lower triangle into L in place, and fill in 1/D, up to any pivot of zero."""
    for column in range(len(reciprocals)):
        first, end = starts[column] + 1, starts[column + 1]
        if lower[first - 1] == 0:
            break
        reciprocals[column], lower[first - 1] = 1 / lower[first - 1], 1
        for a in range(first, end):
            share, shared = lower[a] * reciprocals[column], starts[rows[a]]
            for b in range(a, end):
                while rows[shared] != rows[b]:
                    shared += 1
                lower[shared] -= share * lower[b]
            lower[a] = share


def substitute(
    starts: Unsigned, rows: Unsigned, lower: Complexes, reciprocals: Complexes, sides: Complexes
) -> None:
    """Turn each row of `sides` from a right side into its solution."""
    for place in range(len(sides)):
        z = sides[place]
        for column in range(len(z)):
            for entry in range(starts[column] + 1, starts[column + 1]):
                z[rows[entry]] -= lower[entry] * z[column]
            z[column] *= reciprocals[column]
        for row in range(len(z) - 1, -1, -1):
            z[row] -= _column_product(starts, rows, lower, row, z)


def selected_inverse(starts: Unsigned, rows: Unsigned, lower: Complexes, reciprocals: Complexes) -> Complexes:
    """Z on the pattern of L, by Takahashi's recurrences."""
    z = np.zeros(len(rows), dtype=np.complex128)
    for column in range(len(reciprocals) - 1, -1, -1):
        first, end = starts[column] + 1, starts[column + 1]
        diagonal = reciprocals[column]
        for a in range(first, end):
            shared = starts[rows[a]]
            z[a] -= z[shared] * lower[a]
            for b in range(a + 1, end):
                while rows[shared] != rows[b]:
                    shared += 1
                z[a] -= z[shared] * lower[b]
                z[b] -= z[shared] * lower[a]
            diagonal -= lower[a] * z[a]
        z[first - 1] = diagonal
    return z


def whole_columns(
    starts: Unsigned, rows: Unsigned, lower: Complexes, reciprocals: Complexes, parent: Ints, columns: Ints
) -> Complexes:
    """Z[columns, :]."""
    found = np.zeros((len(columns), len(parent)), dtype=np.complex128)
    for place in range(len(columns)):
        z = found[place]
        _substitute_forward(starts, rows, lower, reciprocals, parent, columns[place], z)
        for row in range(len(parent) - 1, -1, -1):
            z[row] -= _column_product(starts, rows, lower, row, z)
    return found


def any_entries(
    starts: Unsigned,
    rows: Unsigned,
    lower: Complexes,
    reciprocals: Complexes,
    parent: Ints,
    at: Ints,
    of: Ints,
) -> Complexes:
    """Z[at, of], with `of` sorted. Of each column only the ancestors of the rows asked for are worked out."""
    size = len(parent)
    found = np.empty(len(at), dtype=np.complex128)
    path_terms, z = np.zeros(size, dtype=np.complex128), np.zeros(size, dtype=np.complex128)
    known_for, waiting = _unset(size), np.empty(size, np.intp)
    for query in range(len(at)):
        column = of[query]
        if query == 0 or column != of[query - 1]:
            _substitute_forward(starts, rows, lower, reciprocals, parent, column, path_terms)
        count, row = 0, at[query]
        while row >= 0 and known_for[row] != column:
            known_for[row] = column
            waiting[count] = row
            count, row = count + 1, parent[row]
        for place in range(count - 1, -1, -1):
            row = waiting[place]
            z[row] = path_terms[row] - _column_product(starts, rows, lower, row, z)
        found[query] = z[at[query]]
        if query + 1 == len(at) or column != of[query + 1]:
            _clear_path(parent, column, path_terms)
    return found


def subtree_bounds(starts: Unsigned, rows: Unsigned, sizes: Floats, parent: Ints, weights: Floats) -> Floats:
    """Coefficients b on the pattern of L that bound a whole subtree from the rows above it. `sizes` is |L|.

    For any i under k, and any column s that is not, weights[i]·|Z[i, s]| ≤ Σ b[j, k]·|Z[j, s]|.
    """
    bounds = np.zeros(len(rows))
    for column in range(len(parent)):
        for entry in range(starts[column] + 1, starts[column + 1]):
            bounds[entry] = max(bounds[entry], weights[column] * sizes[entry])
        above = parent[column]
        if above < 0:
            continue
        through_parent, own = bounds[starts[column] + 1], starts[column] + 2
        for entry in range(starts[above] + 1, starts[above + 1]):
            bound = through_parent * sizes[entry]
            if own < starts[column + 1] and rows[own] == rows[entry]:
                bound += bounds[own]
                own += 1
            bounds[entry] = max(bounds[entry], bound)
    return bounds


def entries_above(
    starts: Unsigned,
    rows: Unsigned,
    lower: Complexes,
    reciprocals: Complexes,
    parent: Ints,
    child_starts: Ints,
    children: Ints,
    bounds: Floats,
    weights: Floats,
    columns: Ints,
    thresholds: Floats,
    found_rows: Ints,
    found_places: Ints,
    found: Complexes,
) -> int:
    """Each row i and place p with weights[i]·|Z[i, columns[p]]| > thresholds[p], and that entry.

    The walk down the elimination tree leaves out the subtrees whose bound is below the threshold.
    """
    size = len(parent)
    path_terms, z = np.zeros(size, dtype=np.complex128), np.zeros(size, dtype=np.complex128)
    sizes = np.zeros(size)
    on_path_of, waiting = _unset(size), np.empty(size, np.intp)
    total = 0
    for place in range(len(columns)):
        _substitute_forward(starts, rows, lower, reciprocals, parent, columns[place], path_terms)
        row = columns[place]
        while row >= 0:
            on_path_of[row] = place
            waiting[0], row = row, parent[row]
        count = 1
        while count:
            count -= 1
            row = waiting[count]
            value = path_terms[row] - _column_product(starts, rows, lower, row, z)
            z[row], sizes[row] = value, _magnitude(value)
            if weights[row] * sizes[row] > thresholds[place]:
                if total < len(found):
                    found_rows[total], found_places[total], found[total] = row, place, value
                total += 1
            for link in range(child_starts[row], child_starts[row + 1]):
                child = children[link]
                bound = 0.0
                for entry in range(starts[child] + 1, starts[child + 1]):
                    bound += bounds[entry] * sizes[rows[entry]]
                if bound > thresholds[place] or on_path_of[child] == place:
                    waiting[count] = child
                    count += 1
        _clear_path(parent, columns[place], path_terms)
    return total


def magnitude_sums(
    starts: Unsigned,
    rows: Unsigned,
    lower: Complexes,
    reciprocals: Complexes,
    parent: Ints,
    diagonal: Complexes,
    weights: Floats,
) -> Floats:
    """Σ |Z[i, j]|·weights[j] for each i.

    In a part that hangs from the rest as a tree, Z[i, j] is a product along the path. Its weights are
    gathered at its root and its sums spread back from there, so only the meshed core needs whole columns.
    """
    size = len(parent)
    meshed = np.zeros(size, dtype=np.bool_)
    gathered = weights.copy()
    for row in range(size):
        meshed[row] |= starts[row + 1] - starts[row] > 2
        if parent[row] >= 0 and meshed[row]:
            meshed[parent[row]] = True
        elif parent[row] >= 0:
            gathered[parent[row]] += _magnitude(lower[starts[row] + 1]) * gathered[row]

    sums = np.zeros(size)
    core = np.nonzero(meshed)[0][::-1]
    path_terms, z = np.zeros(size, dtype=np.complex128), np.zeros(size, dtype=np.complex128)
    for column in core[gathered[core] > 0]:
        _substitute_forward(starts, rows, lower, reciprocals, parent, column, path_terms)
        for row in core:
            z[row] = path_terms[row] - _column_product(starts, rows, lower, row, z)
            sums[row] += _magnitude(z[row]) * gathered[column]
        _clear_path(parent, column, path_terms)

    for row in np.nonzero(~meshed)[0][::-1]:
        sums[row] = _magnitude(diagonal[row]) * gathered[row]
        if parent[row] >= 0:
            step = _magnitude(lower[starts[row] + 1])
            own_part = _magnitude(diagonal[parent[row]]) * step * gathered[row]
            sums[row] += step * max(sums[parent[row]] - own_part, 0.0)
    return sums


def search_tree(starts: Ints, neighbours: Ints, roots: Ints) -> tuple[Ints, Ints, Ints, Ints]:
    """A depth-first search from each root in turn.

    For each vertex: its parent, when it was entered, when its subtree ended, and the earliest entry that
    an edge from its subtree leads to. All are -1 where the search did not come.
    """
    size = len(starts) - 1
    parent, entered, ended, earliest = _unset(size), _unset(size), _unset(size), _unset(size)
    next_edge = _unset(size)
    clock = 0
    for root in roots:
        vertex = root if entered[root] < 0 else -1
        while vertex >= 0:
            if entered[vertex] < 0:
                entered[vertex] = earliest[vertex] = clock
                next_edge[vertex] = starts[vertex]
                clock += 1
            if next_edge[vertex] == starts[vertex + 1]:
                ended[vertex] = clock
                if parent[vertex] >= 0:
                    earliest[parent[vertex]] = min(earliest[parent[vertex]], earliest[vertex])
                vertex = parent[vertex]
                continue
            neighbour = neighbours[next_edge[vertex]]
            next_edge[vertex] += 1
            if entered[neighbour] < 0:
                parent[neighbour] = vertex
                vertex = neighbour
            else:
                earliest[vertex] = min(earliest[vertex], entered[neighbour])
    return parent, entered, ended, earliest


def _substitute_forward(
    starts: Unsigned,
    rows: Unsigned,
    lower: Complexes,
    reciprocals: Complexes,
    parent: Ints,
    column: int,
    path_terms: Complexes,
) -> None:
    """Put D⁻¹·L⁻¹·e into `path_terms`. It is zero off the path from `column` to its root."""
    path_terms[column] = 1
    while column >= 0:
        value = path_terms[column]
        for entry in range(starts[column] + 1, starts[column + 1]):
            path_terms[rows[entry]] -= lower[entry] * value
        path_terms[column] = value * reciprocals[column]
        column = parent[column]


def _clear_path(parent: Ints, column: int, path_terms: Complexes) -> None:
    while column >= 0:
        path_terms[column] = 0
        column = parent[column]


def _column_product(starts: Unsigned, rows: Unsigned, lower: Complexes, column: int, z: Complexes) -> complex:
    total = 0j
    for entry in range(starts[column] + 1, starts[column + 1]):
        total += lower[entry] * z[rows[entry]]
    return total


def _unset(size: int) -> Ints:
    values = np.empty(size, np.intp)
    for index in range(size):
        values[index] = -1
    return values


def _magnitude(value: complex) -> float:
    """Several times faster than `abs`, which guards against an overflow that cannot happen here."""
    return np.sqrt(value.real * value.real + value.imag * value.imag)


HELPERS = (_substitute_forward, _clear_path, _column_product, _unset, _magnitude)
