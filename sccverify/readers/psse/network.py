"""A PSS/E case: its buses, branches, couplings, loads and paths to earth, and what is left out."""

import math
from pathlib import Path
from typing import NamedTuple

from sccverify.messages import Message
from sccverify.problems import InputError
from sccverify.readers.imported import Imported, SourceObject, known
from sccverify.readers.imported_branches import End, add_impedance, add_whole_line
from sccverify.readers.psse.case import (
    Case,
    Key,
    bus_number,
    code,
    element_name,
    impedance,
    in_service,
    key_of,
)
from sccverify.readers.psse.machines import add_generator, add_induction_machine
from sccverify.readers.psse.transformers import add_transformer

_ISOLATED_BUS = 4
_JUMPER_PU = 1e-4  # up to this reactance, PSS/E takes a branch without resistance as a closed switch
_UNKNOWN = complex(math.nan, math.nan)
_SECTIONS_WITHOUT_MODEL = (
    "two-terminal dc",
    "vsc dc",
    "multi-terminal dc",
    "facts",
    "gne",
    "non-conventional source",
)


class _Line(NamedTuple):
    name: str
    from_bus: str  # its number
    base_ohm: float


def read_psse(path: Path, *, taps: bool = False) -> Imported:
    case = Case(path)
    imported = Imported(path.stem, case.header.positive("BASFRQ"))
    for bus in case.raw["bus"]:
        imported.add(
            "buses",
            bus.name,
            un_kv=bus.positive("BASKV"),
            in_service=code(bus, "IDE", range(1, 5)) != _ISOLATED_BUS,
            user_psse_number=bus.key,
        )
    if case.problems:
        raise InputError(case.problems)
    imported.note_names(case.raw["bus"], "NAME")
    lines = {
        key_of(branch): line for branch in case.raw["branch"] if (line := _add_branch(branch, case, imported))
    }
    for mutual in case.seq.get("mutual", ()):
        _add_coupling(mutual, lines, imported)
    for switch in case.raw.get("switching device", ()):
        _add_switch(switch, case, imported)
    for transformer in case.raw["transformer"]:
        add_transformer(transformer, case, imported, taps=taps)
    for generator in case.raw["generator"]:
        add_generator(generator, case, imported)
    for machine in case.raw.get("induction machine", ()):
        add_induction_machine(machine, case, imported)
    imported.note_possible_units()
    _add_loads(case, imported)
    _add_paths_to_earth(case, imported)
    _note_left_out(case, path, imported)
    if case.problems:
        raise InputError(case.problems)
    return imported


def _add_switch(record: SourceObject, case: Case, imported: Imported) -> None:
    buses = {"from_bus": case.bus(record).name, "to_bus": case.bus(record, "J").name}
    # Status 2 is a device that is stuck closed.
    imported.add("switches", element_name(record), **buses, closed=code(record, "STAT", range(3)) > 0)


def _add_branch(branch: SourceObject, case: Case, imported: Imported) -> _Line | None:
    """Returns it if it became a line, which a coupling can name."""
    name, base_ohm, zero = element_name(branch), case.base_ohm(branch), case.sequence_data(branch)
    ends = [End(case.bus(branch, field).name) for field in "IJ"]
    z1_pu = complex(branch.number("R", 0), branch.number("X"))
    z0_pu = impedance(zero, "RLINZ", "XLINZ") if zero else _UNKNOWN
    if zero and any(zero.number(field, 0) for field in ("GI", "BI", "GJ", "BJ")):
        imported.notes.warn(_SHUNT_DROPPED, [name])
    one_level = len({imported.un_kv(end.bus) for end in ends}) == 1
    if one_level and z1_pu.real == 0 and abs(z1_pu) <= _JUMPER_PU:
        z1_pu = 0
    if not one_level or z1_pu.imag < 0:
        add_impedance(
            imported, name, in_service(branch), ends, z1_pu * base_ohm, z0_pu * base_ohm, "capacitor"
        )
        return None
    b0_siemens = zero.positive("BCHZ") / base_ohm if zero else math.nan
    added = add_whole_line(
        imported, name, in_service(branch), ends, z1_pu * base_ohm, z0_pu * base_ohm, b0_siemens
    )
    return _Line(added.name, bus_number(branch, "I"), base_ohm) if added.table == "lines" else None


def _add_coupling(mutual: SourceObject, lines: dict[Key, _Line], imported: Imported) -> None:
    """The B factors give the coupled section as shares of each line, from the buses I and K."""
    a, b = lines.get(key_of(mutual, "IJ", "CKT1")), lines.get(key_of(mutual, "KL", "CKT2"))
    if a is None or b is None:
        label = "-".join(bus_number(mutual, field) for field in "IJKL")
        imported.warn_of_dropped_coupling([label])
        return
    z_ohm, sections = impedance(mutual, "RM", "XM") * math.sqrt(a.base_ohm * b.base_ohm), []
    for line, bus, factor in ((a, "I", "BIJ"), (b, "K", "BKL")):
        start, end = sorted((mutual.number(f"{factor}1", 0), mutual.number(f"{factor}2", 1)))
        if line.from_bus != bus_number(mutual, bus):
            start, end, z_ohm = 1 - end, 1 - start, -z_ohm
        if not 0 <= start < end <= 1:
            mutual.refuse(f"{factor}2", f"above {factor}1, and both from 0 to 1")
            return
        sections.append((start, end))
    imported.add_coupling(a.name, b.name, z_ohm, sections)


def _add_loads(case: Case, imported: Imported) -> None:
    for load in case.raw["load"]:
        name = f"Load {element_name(load)}"
        p_mw = sum(load.number(field, 0) for field in ("PL", "IP", "YP"))
        q_mvar = load.number("QL", 0) + load.number("IQ", 0) - load.number("YQ", 0)
        imported.add_load(name, case.bus(load).name, in_service(load), p_mw, q_mvar)
        if load.number("DGENP", 0) > 0:
            imported.notes.warn(_GENERATION_IN_LOAD, [name])
        zero = case.sequence_data(load)
        if zero and zero.number("GRDFLG", 0) and impedance(zero, "PZERO", "QZERO"):
            imported.notes.warn(_SHUNT_DROPPED, [name])


def _add_paths_to_earth(case: Case, imported: Imported) -> None:
    """An inductive zero-sequence shunt is how PSS/E holds an earthing transformer or an equivalent's Z0."""
    shunts = [(zero, impedance(zero, "GZERO", "BZERO"), True) for zero in case.seq.get("zero shunt", ())]
    for shunt in case.raw.get("fixed shunt", ()):
        if zero := case.sequence_data(shunt):
            shunts.append((zero, impedance(zero, "GSZERO", "BSZERO") / case.base_mva, in_service(shunt)))
    for zero, y_pu, is_in_service in shunts:
        name = f"Shunt {element_name(zero)}"
        if y_pu.imag > 0 or y_pu.real < 0:
            imported.notes.warn(_SHUNT_DROPPED, [name])
        elif y_pu and known(y_pu):
            imported.add_path_to_earth(name, case.bus(zero).name, is_in_service, case.base_ohm(zero) / y_pu)
    for zero in case.seq.get("switched shunt", ()):
        if any(item.strip("+-0.E") for item in zero.values["items"][1:]):
            imported.notes.warn(_SHUNT_DROPPED, [f"Switched shunt {bus_number(zero, 'I')}"])


def _note_left_out(case: Case, path: Path, imported: Imported) -> None:
    notes = imported.notes
    if case.seq_path is None:
        notes.assume(f"There is no {path.stem}.seq beside {path.name}, so earth faults stay unknown.")
    for section in _SECTIONS_WITHOUT_MODEL:
        if case.raw.get(section) or case.seq.get(section):
            imported.warn_of_dropped(f"PSS/E {section} data")
    if case.raw.get("fixed shunt") or case.raw["switched shunt"]:
        notes.assume("Dropped: fixed and switched shunts, which IEC 60909 neglects.")
    if case.raw["impedance correction"]:
        imported.warn_of_tap_dependent_impedance(None)
    stray = case.unclaimed("generator", "branch", "transformer", "fixed shunt", "induction machine")
    notes.warn(
        Message(
            "Dropped: sequence data of elements that the RAW file does not hold. Are the files of one case?"
        ),
        (record.place for record in stray),
    )


_SHUNT_DROPPED = Message(
    "Dropped: a zero-sequence shunt. Add it to earthing_transformers if it is a path to earth."
)
_GENERATION_IN_LOAD = Message("Dropped: the generation inside a load. Add it to converters or generators.")
