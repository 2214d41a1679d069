"""Rows of cells as columns."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sccverify.arrays import Ints, repeated
from sccverify.study.cells import Cells, rows_by_fields
from sccverify.study.fields import USER_PREFIX
from sccverify.study.table import Table
from sccverify.study.values import number_in


def table_of(name: str, rows: Sequence[Cells]) -> Table:
    """The cells as they are: no reference is resolved and no row marked active."""
    filled: dict[str, tuple[list[Ints], list[Any]]] = defaultdict(lambda: ([], []))
    for fields, indices in rows_by_fields(rows).items():
        by_field, places = zip(*(rows[index].values() for index in indices), strict=True), np.array(indices)
        for field, cells in zip(fields, by_field, strict=True):
            filled[field][0].append(places)
            filled[field][1].extend(cells)
    columns = {}
    for field, (positions, values) in filled.items():
        if isinstance(values[0], list | tuple):
            values[:] = map(",".join, values)
        numeric = not field.startswith(USER_PREFIX) and not isinstance(values[0], str)
        columns[field] = _column(len(rows), positions, values, numeric)
        if field.startswith(USER_PREFIX):
            columns[f"number:{field}"] = _column(len(rows), positions, list(map(number_in, values)), True)
    return Table(name, len(rows), columns)


def _column(length: int, positions: list[Ints], values: list[Any], numeric: bool) -> NDArray[Any]:
    column = np.full(length, np.nan) if numeric else repeated("", length)
    column[np.concatenate(positions)] = np.fromiter(values, column.dtype, len(values))
    return column
