"""Names for the array types that pass between the packages."""

from typing import TypeAlias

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
