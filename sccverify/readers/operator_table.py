"""A grid operator's table, with a row for each bus, as buses, fault levels and equipment."""

import re
from pathlib import Path
from typing import Any

from sccverify.files.refusal import refusal
from sccverify.messages import Message
from sccverify.problems import InputError
from sccverify.readers.column_map import ColumnMap, Specs, Target, read_column_map
from sccverify.readers.mapped_table import SHORT_TIME_FIELDS, MappedRow, MappedTable, read_mapped
from sccverify.readers.register_ratings import MAP_FIELDS, with_ratings
from sccverify.study import UNREADABLE, Draft, FieldSpec, fields_of, parse_value

CURRENTS = ("ikss_ka", "sk_mva", "ip_ka", "ib_ka", "idc_ka", "ik_ka")
_X_OVER_R = FieldSpec("x_r", "number", limits=(("gt", 0.0),))
_OF_ONE_FAULT = (*CURRENTS, "rx", _X_OVER_R.name)
_SCENARIO = ("fault", "horizon", "regime")
_OF_A_LEVEL = (*_OF_ONE_FAULT, *_SCENARIO, "break_s", "source")
_OF_A_BUS = ("un_kv", "um_kv", "substation", "tk_s", "tmin_s")
_YEAR = re.compile(r"(?<!\d)(?:19|20)\d\d(?!\d)")

_Cells = dict[Target, Any]


def table_fields(equipment: Specs) -> Specs:
    """What a column of such a table may give."""
    buses, levels = fields_of("buses"), fields_of("fault_levels")
    return {
        **equipment,
        **MAP_FIELDS,
        **{name: buses[name] for name in _OF_A_BUS},
        **{name: levels.get(name, _X_OVER_R) for name in _OF_A_LEVEL},
    }


def table_draft(source: Path, columns: Path | str) -> Draft:
    specs = table_fields(fields_of("equipment"))
    column_map = read_column_map(columns, specs)
    table = read_mapped(source, column_map, specs)
    if not table.rows:
        raise InputError(table.problems or refusal(source, "This table has no rows.").problems)
    parts = _Splitter(table, column_map, specs).parts()
    if not parts["fault_levels"] and not table.problems:
        raise refusal(
            source,
            f"No column gives a fault level: map one to {', '.join(CURRENTS[:4])}. "
            "A register of equipment is joined to a study with check --equipment.",
        )
    tables = {name: [part.cells for part in listed] for name, listed in parts.items() if listed}
    data = {"project": source.stem, **column_map.settings, **tables}
    draft = Draft(table.file, data, lambda _: (table.file, table.file))
    return table.joined_to(draft, lambda name, position, _: parts[name][position] if name in parts else None)


class _Splitter:
    """Splits each row of the table into rows of the study, which remember the cells that they came from."""

    def __init__(self, table: MappedTable, columns: ColumnMap, specs: Specs) -> None:
        self._table, self._specs = table, specs
        targets = [target._replace(unit="") for target in columns.targets.values()]
        # A header such as "Ith 0.5 s" gives its item's duration too.
        targets += [one._replace(field="short_time_s") for one in targets if one.field in SHORT_TIME_FIELDS]
        self._targets = {target.key: target for target in targets}
        self._parts: dict[str, dict[Any, MappedRow]] = {
            name: {} for name in ("horizons", "regimes", "buses", "fault_levels", "equipment")
        }
        named = {*(target.field for target in self._targets.values()), *columns.every_row}
        named.update(key for row in table.rows if isinstance(row.cells, dict) for key in row.cells)
        self._has_equipment = any(map(self._is_of_an_item, named))

    def parts(self) -> dict[str, list[MappedRow]]:
        for row in self._table.rows:
            if not isinstance(row.cells, dict):
                self._table.refuse(row, "", "A row must name its fields.")
                continue
            cells = {self._targets.get(key) or Target(key): value for key, value in row.cells.items()}
            for target in cells:
                self._check_qualifiers(target)
            bus = row.cells.get("bus")
            of_bus = {
                target: value
                for target, value in cells.items()
                if target.field in _OF_A_BUS or not (self._has_equipment or target.field in self._specs)
            }
            self._add("buses", bus, _part(row, of_bus, {"name": bus}, name="bus"))
            self._add_levels(row, cells, bus)
            self._add_items(row, cells, bus)
        self._add_scenarios()
        return {name: list(parts.values()) for name, parts in self._parts.items()}

    def _is_of_an_item(self, field: str) -> bool:
        return field in self._specs and field not in (*_OF_A_BUS, *_OF_A_LEVEL, "bus", "note")

    def _check_qualifiers(self, target: Target) -> None:
        is_of_a_scenario = any(getattr(target, name) for name in _SCENARIO)
        if (is_of_a_scenario and target.field not in _OF_A_LEVEL) or (
            target.item and not self._is_of_an_item(target.field)
        ):
            raise InputError(
                f'The column map has "{target.key}". A fault, horizon or regime is for the columns of '
                "fault levels, and an item for those of ratings."
            )

    def _add_levels(self, row: MappedRow, cells: _Cells, bus: Any) -> None:
        of_levels = {target: value for target, value in cells.items() if target.field in _OF_A_LEVEL}
        scenarios = dict.fromkeys(_scenario_of(target) for target in of_levels if target.field in CURRENTS)
        if not scenarios and isinstance(bus, str):
            self._table.warnings.append(
                Message("The row at {place} gives no fault level for {bus}.", place=row.place(""), bus=bus)
            )
        for scenario in scenarios:
            own = {target: value for target, value in of_levels.items() if _belongs_to(target, scenario)}
            stated = {name: getattr(scenario, name) for name in _SCENARIO if getattr(scenario, name)}
            level = _part(row, own, {"bus": bus, **stated})
            if "fault" not in level.cells:
                level.cells["fault"] = "3ph"
                self._table.assume(Message("Currents with no fault type are taken as three-phase."))
            self._invert_x_over_r(level)
            self._add("fault_levels", (bus, *(level.cells.get(name) for name in _SCENARIO)), level)

    def _invert_x_over_r(self, level: MappedRow) -> None:
        if (raw := level.cells.pop(_X_OVER_R.name, None)) is None or "rx" in level.cells:
            return
        try:
            level.cells["rx"] = raw if raw is UNREADABLE else 1 / parse_value(_X_OVER_R, raw)
        except ValueError as error:
            self._table.refuse(level, _X_OVER_R.name, str(error))

    def _add_items(self, row: MappedRow, cells: _Cells, bus: Any) -> None:
        of_items = {
            target: value
            for target, value in cells.items()
            if target.field not in (*_OF_A_BUS, *_OF_A_LEVEL, "bus")
        }
        labels = dict.fromkeys(target.item for target in of_items if target.item)
        for label in (labels or [""]) if self._has_equipment else ():
            item = _part(
                row, {t: value for t, value in of_items.items() if t.item in ("", label)}, {"bus": bus}
            )
            name = item.cells.get("name", bus)
            is_named = not label or Target("name", item=label) in of_items or not isinstance(name, str)
            named = {"name": name if is_named else f"{name} {label}"}
            voltage = {"rated_voltage_kv": cells.get(Target("un_kv"))}  # at which a breaking power is taken
            item = item._replace(cells=named | item.cells | named)
            self._add("equipment", named["name"], with_ratings(item, voltage, self._specs, self._table))

    def _add(self, table: str, key: Any, part: MappedRow) -> None:
        """Several rows may repeat a bus and its levels. Any that differ are both kept, and so refused."""
        known = self._parts[table]
        first = known.setdefault(str(key), part)
        if first is part:
            return
        if any(first.cells.get(name, value) != value for name, value in part.cells.items()):
            known[str(key), len(known)] = part
        else:
            first.cells.update(part.cells)

    def _add_scenarios(self) -> None:
        levels = list(self._parts["fault_levels"].values())
        horizons, regimes = (_first_rows(levels, name) for name in ("horizon", "regime"))
        if None in horizons and len(horizons) > 1:
            message = "This level has no horizon, but others have. Give every column of currents its horizon."
            self._table.refuse(horizons[None], "ikss_ka", message)
        for name, row in horizons.items():
            if isinstance(name, str):
                year = {"year": found[0]} if (found := _YEAR.search(name)) else {}
                self._add("horizons", name, row._replace(cells={"name": name, **year}))
        for name, row in regimes.items() if list(regimes) != [None] else ():
            regime = name if isinstance(name, str) else "max"
            case = "min" if re.search(r"\bmin(im|imum)?\b", regime.lower().replace("_", " ")) else "max"
            self._add("regimes", regime, row._replace(cells={"name": regime, "case": case}))
            if regime != case:
                self._table.assume(
                    Message("The regime {name} is taken as a {case} case.", name=regime, case=case)
                )


def _part(row: MappedRow, cells: _Cells, fixed: dict[str, Any], **columns: str) -> MappedRow:
    """A row of the study, made of some cells of the table's row and the `fixed` fields.

    Of two columns for a field, the more specific wins. `columns` names the column of a fixed field.
    """
    ordered = sorted(cells, key=lambda target: len(target.key))
    keys = {target.field: target.key for target in ordered} | columns
    return row.with_cells(fixed | {target.field: cells[target] for target in ordered} | fixed, keys)


def _scenario_of(target: Target) -> Target:
    return target._replace(field="")


def _belongs_to(target: Target, scenario: Target) -> bool:
    """A current belongs to its own level, R/X to all of its fault type, and the rest to all that it fits."""
    if target.field in CURRENTS:
        return _scenario_of(target) == scenario
    if target.field in _OF_ONE_FAULT and (target.fault or "3ph") != (scenario.fault or "3ph"):
        return False
    names = _SCENARIO[1:] if target.field in _OF_ONE_FAULT else _SCENARIO
    return all(getattr(target, name) in ("", getattr(scenario, name)) for name in names)


def _first_rows(levels: list[MappedRow], field: str) -> dict[Any, MappedRow]:
    """By each value of the field, the first level that has it."""
    first: dict[Any, MappedRow] = {}
    for level in levels:
        if not isinstance(value := level.cells.get(field), dict | list):
            first.setdefault(value, level)
    return first
