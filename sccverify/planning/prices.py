"""What a measure or a replacement costs at each horizon, as a present value."""

from typing import NamedTuple

import numpy as np

from sccverify.arrays import Floats
from sccverify.planning.judge import Judge
from sccverify.study import Equipment, Scenario, Study


class Prices(NamedTuple):
    """By horizon, and measure or item. NaN where the user has given none."""

    measures: Floats
    items: Floats
    discount: Floats  # by horizon


def has_prices(study: Study) -> bool:
    listed = any(measure.cost is not None or measure.yearly_cost for measure in study.measures)
    return (
        listed
        or bool(study.costs)
        or any(s.equipment.given(Equipment.replacement_cost).any() for s in study.scenarios())
    )


def prices_of(judge: Judge) -> Prices:
    study, rate = judge.study, 1 + judge.study.discount_percent / 100
    first_year = study.scenarios()[0].year or 0
    years = np.array([(year or first_year) - first_year for year in judge.horizons.values()])
    discount = rate ** -years.astype(float)
    annuity = np.array([(rate ** -np.arange(year, years[-1] + 1.0)).sum() for year in years])
    yearly = np.array([measure.yearly_cost or 0.0 for measure in study.measures])
    # A measure with a yearly cost alone costs nothing to take.
    once = np.array(
        [(0.0 if m.yearly_cost else np.nan) if m.cost is None else m.cost for m in study.measures]
    )
    items = np.full((len(years), len(judge.names)), np.nan)
    for row, horizon in zip(items, judge.horizons, strict=True):
        listed = _replacement_costs(study, judge.scenarios[judge.places(horizon)[0]])
        row[: len(listed)] = listed
    return Prices(np.outer(discount, once) + np.outer(annuity, yearly), discount[:, None] * items, discount)


def _replacement_costs(study: Study, scenario: Scenario) -> Floats:
    """An item's own price, else that of its kind and voltage, else that of its kind."""
    items = scenario.equipment
    costs, un_kv = items.replacement_cost.copy(), scenario.buses.un_kv[items.bus]
    for row in sorted(study.costs, key=lambda row: row.un_kv is None):
        fits = (items.kind == row.kind) & (un_kv == (row.un_kv or un_kv))
        costs[fits & np.isnan(costs)] = row.cost
    return costs
