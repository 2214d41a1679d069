"""Checks of the fault levels that an operator gave, and which of them holds in a scenario."""

from collections.abc import Iterator, Mapping

import numpy as np

from sccverify.arrays import Bools, filled
from sccverify.files.numbers import two_readings, with_thousands_point
from sccverify.study.cells import Cells
from sccverify.study.draft import CellPath, Complaints
from sccverify.study.elements.bus import Buses
from sccverify.study.fault_levels import FaultLevels
from sccverify.study.models.tables import SOURCE_TABLES
from sccverify.study.review import CellReview, Review

_ROUNDING = 0.99
_LARGEST_LEVEL_KA = 100
_POWERS = (
    ("feeders", "sk_max_mva"),
    ("feeders", "sk_min_mva"),
    ("fault_levels", "sk_mva"),
    ("equipment", "design_sk_mva"),
)


def check_as_typed(tables: Mapping[str, list[Cells]], complaints: Complaints) -> None:
    """What is wrong with the given fault levels and powers in every scenario alike."""
    _refuse_beside_sources(tables, complaints)
    _refuse_thousands_points(tables, complaints)


def _refuse_thousands_points(tables: Mapping[str, list[Cells]], complaints: Complaints) -> None:
    """5.000 MVA is 5000 to half of Europe. It is clear only where the bus could not have such a power."""
    un_kv = {bus.get("name"): bus.get("un_kv", 0) for bus in tables["buses"]}
    for path, field, row in _short_circuit_powers(tables):
        typed = complaints.as_typed(path)
        digits = with_thousands_point(typed)
        if digits and 1000 * float(digits) <= np.sqrt(3) * un_kv.get(row.get("bus"), 0) * _LARGEST_LEVEL_KA:
            complaints.add(path, two_readings(field, typed, digits), row.get("name") or row["bus"], field)


def _short_circuit_powers(tables: Mapping[str, list[Cells]]) -> Iterator[tuple[CellPath, str, Cells]]:
    """Each cell that gives one, its field, and the row that it belongs to."""
    for table, field in _POWERS:
        rows = tables[table]
        yield from (((table, index, field), field, row) for index, row in enumerate(rows) if field in row)
        changes = [entry for entry in enumerate(tables["changes"]) if entry[1].get("field") == field]
        by_name = {row.get("name"): row for row in rows} if changes else {}
        for index, change in changes:
            yield ("changes", index, "value"), field, by_name.get(change.get("element"), {})


def _refuse_beside_sources(tables: Mapping[str, list[Cells]], complaints: Complaints) -> None:
    """Either would silently override the other."""
    sources = [name for name in SOURCE_TABLES if tables[name]]
    if tables["fault_levels"] and sources:
        complaints.add(
            ("fault_levels",),
            f"fault_levels is for a study with no network, but this one has {' and '.join(sources)}. "
            "Give the operator's figures as a feeder, or remove the sources.",
        )


def winning_levels(review: CellReview, levels: FaultLevels, horizon: str, regime: str, case: str) -> Bools:
    """For each bus and fault type, the most specific row that holds in this scenario."""
    horizons, regimes = levels.horizon, levels.regime
    holds = ((horizons == "") | (horizons == horizon)) & (
        ((regimes == "") & (case == "max")) | (regimes == regime)
    )
    specificity = (horizons != "").astype(int) + (regimes != "")
    buses, faults = levels.bus_name, levels.fault
    winners: dict[tuple[str, str], int] = {}
    rows = np.flatnonzero(holds & (buses != "") & (faults != ""))
    for row in rows[np.argsort(-specificity[rows], kind="stable")].tolist():
        winner = winners.setdefault((buses[row], faults[row]), row)
        if winner != row and specificity[winner] == specificity[row]:
            review.complain(
                row,
                FaultLevels.ikss_ka,
                f"the {faults[row]} row at {review.place(winner, FaultLevels.ikss_ka)} holds for the same "
                "scenario and is equally specific. Remove one, or give both horizon and regime.",
            )
    return np.isin(np.arange(len(levels)), list(winners.values()))


def with_currents(review: CellReview, levels: FaultLevels, buses: Buses) -> FaultLevels:
    """The levels with an I"k in every row that gives a power."""
    if not levels.given(FaultLevels.sk_mva).any():
        return levels
    un_kv = np.append(buses.un_kv, np.nan)[levels.bus]
    of_power_ka, given_ka = levels.sk_mva / (np.sqrt(3) * un_kv), levels.ikss_ka
    for row in np.flatnonzero(abs(of_power_ka - given_ka) > (1 - _ROUNDING) * given_ka).tolist():
        review.complain(
            row,
            FaultLevels.sk_mva,
            f"sk_mva gives {of_power_ka[row]:.4g} kA, which is not ikss_ka. Keep one of them.",
        )
    return levels.with_columns({FaultLevels.ikss_ka: filled(given_ka, of_power_ka)})


def check_levels(review: Review) -> None:
    levels = review.scenario.fault_levels
    review.need(FaultLevels.ikss_ka, FaultLevels.sk_mva, FaultLevels.ip_ka, FaultLevels.ib_ka)
    review.refuse(
        levels.given(FaultLevels.sk_mva) & ~np.isin(levels.fault, ("3ph", "")),
        FaultLevels.sk_mva,
        ("sk_mva is for 3ph rows: the power of other faults is defined in several ways. Give ikss_ka."),
    )
    ip_ka, least_ka = levels.ip_ka, np.sqrt(2) * levels.ikss_ka
    review.refuse(
        ip_ka < _ROUNDING * least_ka,
        FaultLevels.ip_ka,
        lambda row: (
            f"ip_ka is {ip_ka[row]:g}, but a peak is at least √2·ikss_ka ({least_ka[row]:.4g}). "
            "Was an r.m.s. value given?"
        ),
    )
    ib_ka, idc_ka = levels.ib_ka, levels.idc_ka
    review.refuse(
        np.isnan(least_ka) & (ip_ka < _ROUNDING * np.sqrt(2) * ib_ka),
        FaultLevels.ip_ka,
        lambda row: (
            f"ip_ka is {ip_ka[row]:g}, but a peak is at least √2·ib_ka ({np.sqrt(2) * ib_ka[row]:.4g}). "
            "Are the two swapped, or is ib_ka an asymmetrical current?"
        ),
    )
    review.below(
        FaultLevels.idc_ka, FaultLevels.ip_ka, "The d.c. component is a part of the peak.", or_equal=True
    )
    review.refuse(
        (ib_ka == 0) & ((least_ka > 0) | (ip_ka > 0) | (idc_ka > 0)),
        FaultLevels.ib_ka,
        "ib_ka is 0, which any breaker would pass. Leave it empty if it is not known.",
    )
