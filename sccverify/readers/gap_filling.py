"""Filling the empty cells of a column at once, for figures that a foreign format does not hold."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from sccverify.messages import Message, Note, Notes
from sccverify.problems import InputError, Problem, did_you_mean
from sccverify.study import TABLES, fields_of, parse_value


class Filling(NamedTuple):
    table: str
    field: str
    value: Any


def read_fillings(values: Mapping[str, object]) -> list[Filling]:
    """The values of --fill, parsed. Each key is TABLE.FIELD."""
    columns = {f"{table}.{field}": spec for table in TABLES for field, spec in fields_of(table).items()}
    fillings, problems = [], []
    for key, raw in values.items():
        try:
            if key not in columns:
                way_out = did_you_mean(key, columns) or " Write it as in generators.cos_phi=0.85."
                raise ValueError(f"there is no such column.{way_out}")
            if (value := parse_value(columns[key], raw)) is None:
                raise ValueError("it has no value. Put one after the = sign.")
            fillings.append(Filling(key.partition(".")[0], columns[key].name, value))
        except ValueError as error:
            problems.append(Problem(f"--fill {key}: {error}"))
    if problems:
        raise InputError(problems)
    return fillings


def with_gaps_filled(
    data: Mapping[str, Any], fillings: Sequence[Filling]
) -> tuple[dict[str, Any], tuple[Note, ...]]:
    """The study, and a warning for each column: one figure for many rows is a guess at most of them."""
    data, notes = dict(data), Notes()
    for table, field, value in fillings:
        if not isinstance(rows := data.get(table), list):
            continue
        data[table] = [{**row, field: value} if _is_empty(row, field) else row for row in rows]
        notes.warn(
            Message("{field} was missing, and was filled in as {value}.", field=field, value=str(value)),
            (str(row.get("name", "")) for row in rows if _is_empty(row, field)),
        )
    return data, notes.warnings


def _is_empty(row: object, field: str) -> bool:
    """A row with a catalog type takes its figures from there."""
    return isinstance(row, Mapping) and row.get(field) in (None, "") and not row.get("type")
