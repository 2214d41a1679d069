"""Names for the array types that pass between the packages, and how such columns hold what is unknown."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Complexes: TypeAlias = NDArray[np.complex128]
Ints: TypeAlias = NDArray[np.intp]
Bools: TypeAlias = NDArray[np.bool_]
Texts: TypeAlias = NDArray[np.object_]


def has_text(texts: Texts) -> Bools:
    """Where a column that is mostly None is not. Several times quicker than `astype(bool)`."""
    found = np.zeros(texts.shape, dtype=bool)
    found[texts.nonzero()] = True
    return found


def repeated(value: object, count: int) -> Texts:
    """An object array of one value. Unlike `np.full`, it keeps a Message a Message."""
    column = np.empty(count, dtype=object)
    column.fill(value)
    return column


def is_given(cells: NDArray[Any]) -> Bools:
    """Where a column of numbers or of texts is not empty."""
    return ~np.isnan(cells) if cells.dtype.kind == "f" else cells != ""


def filled(values: Floats, *fallbacks: Floats | float) -> Floats:
    """Each NaN replaced by the first of the fallbacks that is known there."""
    for fallback in fallbacks:
        values = np.where(np.isnan(values), fallback, values)
    return values
