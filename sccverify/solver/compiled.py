"""Runs the kernels as plain Python on small matrices and compiled on large ones."""

from collections.abc import Callable, Sequence
from functools import cache, partial
from inspect import signature
from typing import Any, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from sccverify.arrays import Complexes, Floats, Ints
from sccverify.second_core import LEAST_ROWS, has_second_core, meanwhile
from sccverify.solver import kernels

Kernel = TypeVar("Kernel", bound=Callable[..., Any])

# Below this size, plain Python is done before numba has been imported.
LEAST_COMPILED_SIZE = 1000
_ENTRIES_EXPECTED_OF_A_ROW = 20


def is_large(size: int) -> bool:
    return size >= LEAST_COMPILED_SIZE


def for_size(kernel: Kernel, size: int) -> Kernel:
    if not is_large(size):
        return kernel
    _compile_on_two_cores()
    return cast(Kernel, _compiled(kernel))


def collected(
    kernel: Callable[..., int], size: int, given: Sequence[Any], *types: type
) -> list[NDArray[Any]]:
    """What a kernel finds, as an array of each of these types. It runs again if they were too short."""
    count, room = _ENTRIES_EXPECTED_OF_A_ROW * size, -1
    while count > room:
        room = count
        found: list[NDArray[Any]] = [np.empty(room, dtype=one) for one in types]
        count = for_size(kernel, size)(*given, *found)
    return [column[:count].copy() for column in found]


def load_compiler() -> None:
    """Takes half a second, which a command can spend while it waits for a large study to be read."""
    _compile(kernels.factor_pattern)


@cache
def _compile_on_two_cores() -> None:
    """After installing, a fork puts some of the kernels that every check needs into the cache."""
    if not has_second_core(LEAST_ROWS):
        return
    load_compiler()
    if _compiled(kernels.factor_pattern).stats.cache_misses:
        with meanwhile(partial(_compile, kernels.subtree_bounds, kernels.entries_above), LEAST_ROWS) as wait:
            _compile(kernels.factorise, kernels.selected_inverse, kernels.any_entries, kernels.search_tree)
            wait()


def _compile(*some: Callable[..., Any]) -> None:
    """For kernels whose arguments are all flat arrays."""
    numba = _numba()
    entries = {
        Ints: numba.intp,
        kernels.Unsigned: numba.uint32,
        Floats: numba.float64,
        Complexes: numba.complex128,
    }
    for kernel in some:
        _compiled(kernel).compile(
            tuple(entries[one.annotation][::1] for one in signature(kernel).parameters.values())
        )


@cache
def _compiled(kernel: Callable[..., Any]) -> Any:
    numba = _numba()
    options = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
    try:
        # Where the package's folder is read-only, numba keeps its cache in the user's.
        return numba.njit(cache=True, **options)(kernel)
    except RuntimeError:  # there is no folder to write to at all
        return numba.njit(**options)(kernel)


@cache
def _numba() -> Any:
    import numba
    from numba.extending import register_jitable

    for helper in kernels.HELPERS:
        register_jitable(forceinline=True)(helper)
    return numba
