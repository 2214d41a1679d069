"""The new plant whose size is searched: a copy of one of the study's sources, or a typical one."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from sccverify.arrays import Floats, Ints
from sccverify.messages import Message
from sccverify.planning.stack import Varied
from sccverify.problems import InputError, did_you_mean
from sccverify.study import ELEMENTS, SOURCE_TABLES, Scenario, Study, Table

_NOT_COPIED = ("bus", "name", "note", "in_service", "from_year", "until_year", "unit_transformer", "count")

NO_TRANSFORMER = Message(
    "The new plant stands directly on the bus, at its nominal voltage, and is in service in every regime. A "
    "step-up transformer would lower its share of phase faults, but an earthed one would add to earth faults."
)


@dataclass(frozen=True)
class Plant:
    """`cells` are those of a plant of `mva` at `kv`."""

    title: Message
    table: str
    cells: dict[str, Any]
    mva: float = 1.0
    kv: float = 1.0

    @property
    def figures(self) -> Message:
        per_unit = tuple(
            Message("{field} = {value}", field=field, value=value)
            for field, value in self.cells.items()
            if not field.endswith(("_mva", "_mw", "_kv", "_ka", "_ohm"))
        )
        rated_ka = self.mva / (3**0.5 * self.kv)
        currents = tuple(
            Message("{field} = {times:.3g} times the rated current", field=field, times=value / rated_ka)
            for field, value in self.cells.items()
            if field.endswith("_ka")
        )
        return Message("{plant}: {figures}.", plant=self.title, figures=per_unit + currents)

    def rows(self, scenario: Scenario, buses: Ints, mva: Floats) -> Table:
        """One plant at each of these buses, with the same per-unit data."""
        size, voltage = mva / self.mva, scenario.buses.un_kv[buses] / self.kv
        factors = {
            "_mva": size,
            "_mw": size,
            "_kv": voltage,
            "_ka": size / voltage,
            "_ohm": voltage**2 / size,
        }
        cells = {**self.cells, "name": "the new plant", "confirmed": "all", "active": 1.0}
        table = ELEMENTS[self.table].of([cells]).take(np.zeros(len(buses), dtype=np.intp))
        scaled = {
            field: value * factor
            for field, value in self.cells.items()
            for unit, factor in factors.items()
            if field.endswith(unit)
        }
        (bus,) = table.terminals
        return table.with_columns({**scaled, bus: scenario.buses.names[buses]}).with_positions({bus: buses})

    def varied(self, scenario: Scenario, buses: Ints, mva: Floats) -> Varied:
        """A variant of the scenario for each."""
        typed, count = scenario.tables[self.table], len(buses)
        rows = np.column_stack([np.tile(np.arange(len(typed)), (count, 1)), len(typed) + np.arange(count)])
        return Varied({self.table: Table.joined([typed, self.rows(scenario, buses, mva)]).take(rows.ravel())})


_TYPICAL = {
    "converter": Plant(Message("Typical converter plant"), "converters", {"sr_mva": 1.0, "isk_ir": 1.3}),
    "synchronous": Plant(
        Message("Typical synchronous plant"),
        "generators",
        {"sr_mva": 1.0, "kind": "turbo", "ur_kv": 1.0, "cos_phi": 0.85}
        | {"xdss_pu": 0.15, "xds_pu": 0.25, "xd_pu": 1.8, "ta_s": 0.25},
    ),
}


def plant_of(study: Study, like: str | None, typical: str | None) -> Plant:
    if (like is None) == (typical is None):
        raise InputError(
            "Say what is to be connected: either --like SOURCE, or --plant converter or synchronous."
        )
    if like is not None:
        return _copy_of(study, like)
    if typical not in _TYPICAL:
        hint = did_you_mean(str(typical), _TYPICAL)
        raise InputError(
            f'"{typical}" is not a kind of plant. Choose converter or synchronous.{hint} For any other, such '
            "as a doubly fed wind farm, enter it in the study with in_service false, and name it with --like."
        )
    return _TYPICAL[typical]


def _copy_of(study: Study, like: str) -> Plant:
    scenarios = study.scenarios()
    names = {name: scenarios[0].tables[name].names.tolist() for name in SOURCE_TABLES}
    holders = [(table, like) for table in names if like in names[table]]
    holders = holders or [(t, n) for t, _, n in [like.partition(":")] if n in names.get(t, ())]
    if len(holders) > 1:
        raise InputError(
            f'"{like}" is in {" and in ".join(dict(holders))}. Write {holders[0][0]}:{like}, or the like.'
        )
    if not holders:
        hint = did_you_mean(like, (name for some in names.values() for name in some))
        raise InputError(f'The study has no source "{like}".{hint or " For typical data, use --plant."}')
    ((table, name),) = holders
    row = names[table].index(name)
    scenario = next(
        (one for one in scenarios if one.case == "max" and one.tables[table].active[row]), scenarios[0]
    )
    source = scenario.tables[table].take(np.array([row]))
    cells = {
        field: source.text(field).tolist()[0]
        for field in source.fields
        if source.given(field)[0]
        and field not in (*_NOT_COPIED, "confirmed")
        and not field.startswith("user_")
    }
    if "pr_mw" in cells:
        mva = cells["pr_mw"] / (cells["cos_phi"] * cells["efficiency_percent"] / 100)
    elif (mva := cells.get("sr_mva")) is None:
        raise InputError(f'"{name}" is in {table}, and has no rated power. Name a generator or a converter.')
    kv = cells.get("ur_kv") or float(scenario.buses.un_kv[source.ends[0, 0]])
    return Plant(Message("Plant like {name}", name=name), table, cells, mva, kv)
