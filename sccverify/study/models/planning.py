"""Horizons, regimes, what changes between them, and what can be done at which cost."""

from typing import Literal

from sccverify.study.models.base import Record, Usage, declared, optional, required

Value = bool | int | float | str


class Horizon(Record):
    name: str = required("Name of the planning horizon")
    year: int | None = optional("Its year; horizons are taken in the order of their years", ge=1800, le=2500)
    note: str | None = optional("Your own remark")


class Regime(Record):
    name: str = required("Name of the operating regime")
    case: Literal["max", "min"] = required("Withstand rules use max cases, sensitivity rules min cases")
    note: str | None = optional("Your own remark")


class Change(Record):
    horizon: str | None = optional("The horizon from which on it holds", "all")
    regime: str | None = optional("The regime in which it holds", "all")
    table: str | None = optional("The element's table, where its name is ambiguous")
    element: str = required("Name of the element or item that changes")
    field: str = required("The field that changes")
    value: Value = required("Its new value")
    measure: str | None = optional("The row holds only once this measure is taken", "it always holds")
    note: str | None = optional("Your own remark")


class Measure(Record):
    name: str = required("Name of something that can be done; its rows of changes say what it does")
    cost: float | None = optional("What it costs to take it, in the study's currency", ge=0)
    yearly_cost: float | None = optional("What it costs in each year from then on", "0", ge=0)
    excludes: tuple[str, ...] = declared("The measures that cannot be taken with it", (), Usage())
    note: str | None = optional("Your own remark")


class Cost(Record):
    kind: str = required("Kind of equipment")
    un_kv: float | None = optional("Nominal voltage of its bus", "every voltage", gt=0)
    cost: float = required("What it costs to replace one such item, in the study's currency", ge=0)
    note: str | None = optional("Your own remark")
