"""Any network or study that can be read, written as a study in another form."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

from sccverify.catalog import load_catalog
from sccverify.files import limits
from sccverify.messages import Message, Note, Notes
from sccverify.packs import Packs, pack_files, read_packs
from sccverify.problems import InputError, Problem, did_you_mean
from sccverify.readers.cgmes import is_cgmes, read_cgmes
from sccverify.readers.dgs import read_dgs
from sccverify.readers.imported import Imported
from sccverify.readers.loading import mapped_draft, read_draft
from sccverify.readers.pandapower import is_pandapower, read_pandapower
from sccverify.readers.psse import read_psse
from sccverify.readers.writing import write_study
from sccverify.study import TABLES, Draft, TypeLibrary, build_study, builtin_packs, fields_of, parse_value

_NAMES_IN_A_WARNING = (20, 5, 1)  # the most that leave the text short enough
# By table: a row that has none of these fields has no zero-sequence model.
_ZERO_SEQUENCE_FIELDS = {
    "feeders": ("x0_x1", "earthed"),
    "lines": ("x0_ohm_per_km",),
    "transformers": ("vector_group",),
    "transformers3": ("vector_group",),
}


class _Filling(NamedTuple):
    table: str
    field: str
    value: Any


@dataclass(frozen=True)
class ImportReport:
    """What an import wrote, and all that it dropped, assumed or left to fill in."""

    target: Path
    rows: Mapping[str, int]  # by table
    gaps: tuple[Problem, ...] = ()  # the study is refused until these are mended
    warnings: tuple[Note, ...] = ()  # what may have lowered a current
    assumptions: tuple[Note, ...] = ()
    missing: tuple[Note, ...] = ()  # data without which some results stay unknown

    def to_dict(self) -> dict[str, Any]:
        notes = {"warnings": self.warnings, "assumptions": self.assumptions, "missing": self.missing}
        return {
            "target": str(self.target),
            "rows": dict(self.rows),
            "gaps": [
                {"table": gap.place, "element": gap.element, "field": gap.field, "message": gap.message}
                for gap in self.gaps
            ],
            **{key: [note._asdict() for note in listed] for key, listed in notes.items()},
        }


def import_study(
    source: Path | str,
    target: Path | str,
    *,
    taps: bool = False,
    catalog: Iterable[Path | str] = (),
    fill: Mapping[str, object] | None = None,
    columns: Path | str | None = None,
    rules: Iterable[Path | str] = (),
) -> ImportReport:
    """Write another program's network, or a study, as a study in the form that `target` names.

    `taps` applies a network's tap positions. `catalog` holds the types that a study refers to.
    `fill` gives a value to every empty cell of a column, as in {"generators.cos_phi": 0.85}.
    `columns` maps the headers of an operator's table of fault levels. `rules` declares kinds and fields.
    """
    source, target = Path(source), Path(target)
    if source.exists() and target.exists() and source.samefile(target):
        raise InputError(f"{target} is the source itself. Give another name with -o.")
    fillings = _read_fillings(fill or {})
    if columns is None and (reader := _network_reader(source)):
        return _write_network(reader(source, taps=taps), fillings, source, target)
    packs = _packs(rules)
    draft = read_draft(source, packs=packs) if columns is None else mapped_draft(source, columns)
    if taps:
        raise InputError(
            "--taps is for another program's network. A study keeps the tap_percent that it has."
        )
    if (fillings or columns is not None) and isinstance(draft.data, Mapping):
        data, filled = _with_gaps_filled(draft.data, fillings)
        of_the_table = map(Note, (*draft.warnings, *draft.assumptions) if columns is not None else ())
        draft = replace(draft, data=_with_warnings(data, [*of_the_table, *filled]))
    return _convert_study(draft, load_catalog([Path(path) for path in catalog], packs), source, target)


def _packs(paths: Iterable[Path | str]) -> Packs:
    """The kinds and fields that these packs declare. Their rules are not read: an import runs none."""
    problems: list[Problem] = []
    files = pack_files(map(Path, paths), problems)
    packs = read_packs(builtin_packs(), files, problems) if files else builtin_packs()
    if problems:
        raise InputError(problems)
    return packs


def _network_reader(source: Path) -> Callable[..., Imported] | None:
    if is_pandapower(source):
        return read_pandapower
    if is_cgmes(source):
        return read_cgmes
    return {".raw": read_psse, ".dgs": read_dgs}.get(source.suffix.lower())


def _write_network(
    imported: Imported, fillings: Sequence[_Filling], source: Path, target: Path
) -> ImportReport:
    data, filled = _with_gaps_filled(imported.data(), fillings)
    warnings = (*imported.notes.warnings, *filled)
    if warnings:
        heading = Message("The import of {file} may have lowered currents.", file=source.resolve().name)
        data = _with_warnings(data, [Note(heading), *warnings])
    gaps = _problems_of(data)
    write_study(data, target, every_field=True)
    return ImportReport(target, _row_counts(data), gaps, warnings, imported.notes.assumptions, _missing(data))


def _with_warnings(data: Mapping[str, Any], warnings: Sequence[Note]) -> dict[str, Any]:
    """The terminal's list is soon gone. In the setting `warning`, a line each, they reach every report."""
    for most_names in _NAMES_IN_A_WARNING:
        lines = [str(data.get("warning") or ""), *(note.text(most_names=most_names) for note in warnings)]
        if len(text := "\n".join(filter(None, lines))) <= limits.LONGEST_REMARK:
            break
    return {**data, "warning": text} if text else dict(data)


def _convert_study(draft: Draft, types: TypeLibrary, source: Path, target: Path) -> ImportReport:
    """A study with gaps is converted, so that they can be filled in a workbook. A wrong one is refused."""
    gaps: tuple[Problem, ...] = ()
    try:
        data = build_study(draft, types).to_data()
    except InputError:
        if draft.problems or not _lacks_data_only(draft.data, types):
            raise
        data = dict(draft.data)
        gaps = _problems_of(data, types)
    write_study(
        data,
        target,
        every_field=bool(gaps),
        read_from=source if source.is_dir() else source.parent,
        packs=types.packs,
    )
    notes = tuple(map(Note, (*draft.warnings, *draft.assumptions)))
    return ImportReport(target, _row_counts(data), gaps, assumptions=notes)


def _lacks_data_only(data: Any, types: TypeLibrary) -> bool:
    """Whether every problem lies in an empty cell."""

    def place_if_filled(path: Sequence[Any]) -> tuple[str, str]:
        is_empty = len(path) == 3 and data[path[0]][path[1]].get(path[2]) in (None, "")
        return "", "" if is_empty else "filled"

    try:
        build_study(Draft("", data, place_if_filled), types)
    except InputError as error:
        return not any(problem.place for problem in error.problems)
    return True


def _problems_of(data: Mapping[str, Any], types: TypeLibrary | None = None) -> tuple[Problem, ...]:
    """What a typed study with this content would be refused for. Each problem's place is its table."""
    try:
        build_study(Draft("", data, lambda path: ("", path[0] if path else "")), types)
    except InputError as error:
        return error.problems
    return ()


def _row_counts(data: Mapping[str, Any]) -> dict[str, int]:
    return {table: len(data[table]) for table in TABLES if data.get(table)}


def _missing(data: Mapping[str, Any]) -> tuple[Note, ...]:
    notes = Notes()
    for table, fields in _ZERO_SEQUENCE_FIELDS.items():
        notes.assume(
            f"{table}: earth faults need {fields[0]}.",
            (row["name"] for row in data.get(table, ()) if row.keys().isdisjoint(fields)),
        )
    notes.assume(
        "equipment: the checks need its ratings or a type.",
        (row["name"] for row in data.get("equipment", ())),
    )
    if "equipment" not in data:
        notes.assume("equipment: there is none yet. Add it, or join a register with check --equipment.")
    notes.assume("tk_s: thermal checks need the fault duration.")
    return notes.assumptions


def _read_fillings(values: Mapping[str, object]) -> list[_Filling]:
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
            fillings.append(_Filling(key.partition(".")[0], columns[key].name, value))
        except ValueError as error:
            problems.append(Problem(f"--fill {key}: {error}"))
    if problems:
        raise InputError(problems)
    return fillings


def _with_gaps_filled(
    data: Mapping[str, Any], fillings: Sequence[_Filling]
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
