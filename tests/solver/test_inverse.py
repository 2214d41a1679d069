"""Every way of reading the inverse, against numpy's dense one, with the plain and the compiled kernels."""

import numpy as np
import pytest

from sccverify.solver import Pattern, SingularMatrixError, compiled, inverse, invert
from sccverify.solver.inverse import SelectedInverse


@pytest.fixture(params=["plain", "compiled"])
def kernels(request, monkeypatch):
    monkeypatch.setattr(inverse, "_ENTRIES_IN_A_BLOCK", 500)
    if request.param == "compiled":
        monkeypatch.setattr(compiled, "LEAST_COMPILED_SIZE", 0)


def inverted(dense):
    rows, columns = np.nonzero(dense)
    return invert(Pattern(len(dense), rows, columns), dense[rows, columns], np.zeros(len(dense), complex))


def random_matrix(seed, size=70):
    """Two islands of trees with some meshes, rows of unlike scale; negative reactances for odd seeds."""
    random = np.random.default_rng(seed)
    dense = np.zeros((size, size), dtype=complex)
    for members in np.split(random.permutation(size), [size // 4]):
        edges = [(members[i], members[random.integers(max(0, i - 6), i)]) for i in range(1, len(members))]
        edges += [random.choice(members, 2, replace=False) for _ in range(seed % 5 * 3)]
        for i, j in edges:
            sign = -0.3 if seed % 2 and random.random() < 0.15 else 1
            y = 1 / complex(random.uniform(0, 0.5), sign * random.uniform(0.2, 3))
            dense[np.ix_([i, j], [i, j])] += [[y, -y], [-y, y]]
        for i in random.choice(members, 5):
            dense[i, i] += 1 / complex(0.1, random.uniform(1, 5))
    scale = random.choice([0.4, 20, 400], size)
    return dense / np.outer(scale, scale), scale


@pytest.mark.parametrize("seed", range(10))
def test_all_parts_equal_the_dense_inverse(seed, kernels):
    dense, scale = random_matrix(seed)
    expected, found = np.linalg.inv(dense), inverted(dense)
    rows, columns = (index.ravel() for index in np.indices(dense.shape))
    weights = np.where(np.arange(len(dense)) % 3, 0, 1 / scale)

    assert isinstance(found, SelectedInverse)
    assert found.diagonal == pytest.approx(expected.diagonal(), rel=1e-8)
    for some in (slice(0, None, 7), slice(None, None, -3)):  # it keeps these, and adds the rest to them
        assert found.entries(rows[some], columns[some]) == pytest.approx(expected.flat[some], 1e-7, 1e-9)
    assert found.entries(rows, columns) == pytest.approx(expected.ravel(), rel=1e-7, abs=1e-9)
    assert found.columns(np.array([5, 2])) == pytest.approx(expected[:, [5, 2]], rel=1e-7, abs=1e-9)
    assert found.solve(weights + 0j) == pytest.approx(expected @ weights, rel=1e-7)
    assert found.magnitude_sums(weights) == pytest.approx(abs(expected) @ weights, rel=1e-8)


@pytest.mark.parametrize("seed", range(10))
def test_the_search_for_large_entries_misses_none(seed, kernels):
    dense, scale = random_matrix(seed)
    expected = np.linalg.inv(dense)
    weights = scale / abs(expected.diagonal())
    columns = np.arange(0, len(dense), 2)
    limits = np.linspace(0.05, 0.9, len(columns)) * scale[columns]

    rows, places, values = inverted(dense).entries_above(weights, columns, limits)

    above = np.argwhere(weights[:, None] * abs(expected[:, columns]) > limits)
    assert sorted(zip(rows, places, strict=True)) == sorted(map(tuple, above))
    assert values == pytest.approx(expected[rows, columns[places]], rel=1e-7)


@pytest.mark.parametrize("pivot", [0, 1e-15, 1e-9])
def test_a_vanishing_pivot_falls_back_to_pivoted_solves(pivot, kernels):
    dense = 1j * np.array([[pivot, 1, 0], [1, 1.3, 0.7], [0, 0.7, 3 * pivot + 0.1]])

    found = inverted(dense)

    assert not isinstance(found, SelectedInverse)
    assert found.diagonal == pytest.approx(np.linalg.inv(dense).diagonal(), rel=1e-12, abs=1e-14)


def test_an_entry_of_the_factor_that_cancels_to_zero_is_still_inverted(kernels):
    dense = np.ones((4, 4), dtype=complex) + np.diag([0, 1, 2, 3])
    for shift in range(4):
        rolled = np.roll(dense, shift, axis=(0, 1))
        assert inverted(rolled).diagonal == pytest.approx(np.linalg.inv(rolled).diagonal())


def test_a_singular_matrix_is_refused():
    with pytest.raises(SingularMatrixError):
        inverted(np.array([[1, -1], [-1, 1]], dtype=complex))


def test_kernels_compile_where_no_cache_can_be_written(monkeypatch):
    from numba.core import caching

    monkeypatch.setattr(caching.CacheImpl, "_locator_classes", [])

    assert compiled._compiled(lambda value: value + 1)(1) == 2
