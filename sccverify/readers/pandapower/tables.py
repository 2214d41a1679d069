"""The tables of a pandapower file, read as plain data, and which ends of its branches are switched off."""

import json
import re
from itertools import chain
from pathlib import Path
from typing import Any

from sccverify.files import limits
from sccverify.files.refusal import Tally, past_limit, refusal, refuse_over
from sccverify.files.text import read_text
from sccverify.problems import InputError, Problem
from sccverify.readers.imported import SourceObject, stable_names
from sccverify.readers.imported_branches import End

_SIGNATURE = re.compile(r'"_class"\s*:\s*"(pandapowerNet|DataFrame)"|"ext_grid"\s*:\s*[{"]')
_REFERRED_TO = ("bus", "line", "trafo", "trafo3w")
_SAVE_AGAIN = "Load the network in pandapower and save it again with pandapower.to_json."
_BRANCHES = {
    "l": ("line", ("from_bus", "to_bus")),
    "t": ("trafo", ("hv_bus", "lv_bus")),
    "t3": ("trafo3w", ("hv_bus", "mv_bus", "lv_bus")),
}


def is_pandapower(path: Path) -> bool:
    return path.suffix.lower() == ".json" and path.is_file() and bool(_SIGNATURE.search(read_text(path)))


class Net:
    """Tables are parsed when they are first asked for, so results and drawings cost nothing."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.problems: list[Problem] = []
        self._tables: dict[str, dict[str, SourceObject]] = {}
        self._tally = Tally(path)
        self._members = self._unwrapped(read_text(path))
        scalars = {key: _content(self._members.get(key)) for key in ("name", "f_hz", "version")}
        self.settings = SourceObject("net", "net", scalars, path.name, path.name, self.problems)
        if "bus" not in self._members:
            raise refusal(path, f"It has no bus table. {_SAVE_AGAIN}")
        if re.match(r"[01]\.", self.settings.text("version")) or _is_plain_table(self._members["bus"]):
            raise refusal(path, f"It comes from a pandapower before 2.0, with other units. {_SAVE_AGAIN}")

    def table_names(self) -> list[str]:
        return [name for name, member in self._members.items() if _is_frame(member)]

    def is_flat(self, table: str) -> bool:
        """pandapower writes a table with several index levels in another layout, which is not read."""
        return self._members[table].get("orient") != "columns"

    def rows(self, table: str) -> list[SourceObject]:
        return list(self._table(table).values())

    def referred(self, row: SourceObject, field: str, table: str) -> SourceObject:
        """The row of `table` whose index is in `field`. A wrong index is a problem, and gives any row."""
        rows = self._table(table)
        if found := rows.get(row.text(field)):
            return found
        row.refuse(field, f"an index of the {table} table")
        if not rows:
            raise InputError(self.problems)
        return next(iter(rows.values()))

    def bus(self, row: SourceObject, field: str = "bus") -> str:
        return self.referred(row, field, "bus").name

    def _table(self, table: str) -> dict[str, SourceObject]:
        if table not in self._tables:
            file = self.path.name
            rows = {
                key: SourceObject(table, key, values, file, f"net.{table}[{key}]", self.problems)
                for key, values in self._values_by_index(table).items()
            }
            names = stable_names({key: row.text("name") for key, row in rows.items()}, table)
            for key, row in rows.items():
                row.name = names[key]
            if len(set(names.values())) < len(names):
                # A made name has met a given one.
                for key, row in rows.items():
                    row.name = f"{row.name} [{key}]"
            self._tables[table] = rows
        return self._tables[table]

    def _values_by_index(self, table: str) -> dict[str, dict[str, Any]]:
        if table not in self._members:
            return {}
        match self._parsed(_content(self._members[table]), f"Its {table} table"):
            case {"columns": list(columns), "index": list(index), "data": list(data)} if _fits(
                data, len(index), len(columns)
            ):
                self._tally.add(len(index), limits.MOST_ROWS, "rows")
                self._tally.add(len(index) * len(columns), limits.MOST_VALUES, "values")
                refuse_over(self.path, len(columns), limits.MOST_COLUMNS, "columns in one table")
            case _:
                raise refusal(self.path, f"Its {table} table is damaged. {_SAVE_AGAIN}")
        fields, keys = list(map(str, columns)), self._keys(table, index)
        return {key: dict(zip(fields, row, strict=True)) for key, row in zip(keys, data, strict=True)}

    def _keys(self, table: str, index: list[Any]) -> list[str]:
        keys = [str(key).removesuffix(".0") for key in index]
        if len(set(keys)) == len(keys) and all(map(str.isprintable, keys)):
            return keys
        if table in _REFERRED_TO:
            raise refusal(self.path, f"Its {table} table has a repeated or damaged index. {_SAVE_AGAIN}")
        # pandas.concat repeats an index, and pandapower does not mind.
        return [f"row {position + 1}" for position in range(len(keys))]

    def _unwrapped(self, text: str) -> dict[str, Any]:
        members = self._parsed(_content(self._parsed(text, "It")), "Its network")
        if not isinstance(members, dict):
            raise refusal(self.path, f"It holds no pandapower network. {_SAVE_AGAIN}")
        if not all(map(str.isprintable, members)):
            raise refusal(self.path, f"The name of one of its tables is damaged. {_SAVE_AGAIN}")
        return members

    def _parsed(self, content: Any, subject: str) -> Any:
        """pandapower writes JSON inside JSON strings. Escapes hide separators, so each is counted."""
        if not isinstance(content, str):
            return content
        refuse_over(self.path, sum(map(content.count, ",:[{")), limits.MOST_VALUES, "values")
        try:
            parsed = json.loads(content, strict=False)
            if not _is_too_deep(parsed):
                return parsed
        except ValueError as error:
            raise refusal(self.path, f"{subject} is not valid JSON: {error}. {_SAVE_AGAIN}") from None
        except RecursionError:
            pass
        raise past_limit(self.path, limits.DEEPEST_NESTING, "levels of nesting")


def _fits(data: list[Any], rows: int, columns: int) -> bool:
    return len(data) == rows and all(isinstance(row, list) and len(row) == columns for row in data)


def _is_too_deep(value: Any) -> bool:
    level: list[Any] = [[value]]
    for _ in range(limits.DEEPEST_NESTING + 1):
        parts = chain.from_iterable(item.values() if isinstance(item, dict) else item for item in level)
        level = [part for part in parts if isinstance(part, dict | list)]
    return bool(level)


def _content(value: Any) -> Any:
    """What a serialised object holds. Its module and class are never looked up."""
    return value.get("_object", value) if isinstance(value, dict) else value


def _is_frame(member: Any) -> bool:
    return isinstance(member, dict) and member.get("_class") in ("DataFrame", "GeoDataFrame")


def _is_plain_table(member: Any) -> bool:
    """Before version 1.6, pandapower wrote a table as a mapping of its columns."""
    return isinstance(member, dict) and "vn_kv" in member


class Ends:
    def __init__(self, net: Net) -> None:
        self._net = net
        self._open: set[tuple[SourceObject, str]] = set()
        for switch in net.rows("switch"):
            if switch.text("et") not in (*_BRANCHES, "b"):
                switch.refuse("et", "b, l, t or t3")
            elif switch.text("et") != "b" and not switch.flag("closed", True):
                self._open_end_at(switch)

    def of(self, branch: SourceObject, field: str) -> End:
        bus = self._net.referred(branch, field, "bus")
        # In pandapower, a bus out of service leaves the rest of a line or of three windings in service.
        is_cut_off = branch.kind != "trafo" and not bus.flag("in_service", True)
        return End(bus.name, closed=not is_cut_off and (branch, field) not in self._open)

    def _open_end_at(self, switch: SourceObject) -> None:
        table, fields = _BRANCHES[switch.text("et")]
        branch = self._net.referred(switch, "element", table)
        at_switch = [(branch, field) for field in fields if branch.text(field) == switch.text("bus")]
        if not at_switch and branch.key == switch.text("element"):
            switch.refuse("bus", f"an end of {table} {branch.key}")
        self._open.update(at_switch)
