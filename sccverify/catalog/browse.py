"""Finding types in a catalog by voltage, rating and text."""

from collections.abc import Iterable

import numpy as np

from sccverify.catalog.catalog_type import CatalogType
from sccverify.catalog.voltages import bus_highest_voltage_kv
from sccverify.iec60909.voltage_factor import LOW_VOLTAGE_KV

_VOLTAGES = ("rated_voltage_kv", "insulator_um_kv", "un_kv", "ur_kv", "ur_hv_kv", "ur_mv_kv", "ur_lv_kv")
_RATINGS = ("breaking_ka", "short_time_ka", "short_circuit_ka")


def matching(
    types: Iterable[CatalogType],
    *,
    voltage_kv: float | None = None,
    rating_ka: float | None = None,
    search: str = "",
) -> list[CatalogType]:
    """The types for a voltage (nominal or highest), rated at least `rating_ka`, that hold every word."""
    found = list(types)
    if voltage_kv is not None:
        voltages = {voltage_kv, *bus_highest_voltage_kv(np.array([voltage_kv])).tolist()}
        # Up to 1 kV there are no classes: any low-voltage type that is rated high enough will do.
        found = [
            entry
            for entry in found
            if voltages.intersection(_voltages_kv(entry))
            or voltage_kv <= entry.figures.get("rated_voltage_kv", np.inf) <= LOW_VOLTAGE_KV
        ]
    if rating_ka is not None:
        found = [entry for entry in found if _rating_ka(entry) >= rating_ka]
    for word in search.casefold().split():
        found = [entry for entry in found if word in _text(entry)]
    return found


def _voltages_kv(entry: CatalogType) -> list[float]:
    row = entry.to_dict()
    return [row[name] for name in _VOLTAGES if name in row]


def _rating_ka(entry: CatalogType) -> float:
    return next((entry.figures[name] for name in _RATINGS if name in entry.figures), np.nan)


def _text(entry: CatalogType) -> str:
    return " ".join(cell for cell in entry.to_dict().values() if isinstance(cell, str)).casefold()
