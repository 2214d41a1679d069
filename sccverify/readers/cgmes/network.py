"""A CGMES model: its lines, series elements and loads, and what is left out."""

import math
from pathlib import Path

from sccverify.files.refusal import refusal
from sccverify.messages import Message
from sccverify.problems import InputError
from sccverify.readers.cgmes.model import Model, in_service
from sccverify.readers.cgmes.sources import SOURCES, add_sources
from sccverify.readers.cgmes.switchgear import add_rated_busbars, add_switchgear
from sccverify.readers.cgmes.topology import SWITCHES, Topology, node_of
from sccverify.readers.cgmes.transformers import Transformers
from sccverify.readers.imported import Imported, SourceObject, first_known, known
from sccverify.readers.imported_branches import Added, End, add_impedance, add_whole_line

_BRANCHES = ("ACLineSegment", "SeriesCompensator", "EquivalentBranch")
_LOADS = ("EnergyConsumer", "ConformLoad", "NonConformLoad", "StationSupply")
_READ = (*_BRANCHES, *_LOADS, *SOURCES, *SWITCHES, "PowerTransformer", "GroundDisconnector")
# StaticVarCompensator is not among them: it may be a STATCOM, which feeds a fault.
_SHUNTS = ("LinearShuntCompensator", "NonlinearShuntCompensator", "EquivalentShunt")
_WITHOUT_IMPEDANCE = ("BusbarSection", "Junction", "Ground", "SurgeArrester", "CurrentTransformer")
# Short-circuit data that a study has no field for.
_UNUSED_FIELDS = {
    "ACLineSegment": ("g0ch",),
    "PowerTransformer": ("highSideMinOperatingU", "beforeShCircuitHighestOperatingCurrent"),
    "SeriesCompensator": ("varistorVoltageThreshold",),
    "SynchronousMachine": ("r0", "r2", "ikk", "mu"),
}
# By class, pairs of negative- and positive-sequence reactances that a study takes as equal.
_SEQUENCE_REACTANCES = {
    "EquivalentInjection": (("x2", "x"),),
    "EnergySource": (("xn", "x"),),
    "EquivalentBranch": (("negativeX12", "positiveX12"), ("negativeX21", "positiveX21")),
}


def read_cgmes(path: Path, *, taps: bool = False) -> Imported:
    model = Model(path)
    _refuse_without_a_network(model)
    frequency_hz = first_known(*(base.positive("frequency") for base in model.all("BaseFrequency")))
    imported = Imported(path.resolve().stem, frequency_hz)
    topology = Topology(model, imported)
    added = _add_branches(model, topology, imported)
    for coupling in model.all("MutualCoupling"):
        _add_coupling(coupling, model, topology, added, imported)
    transformers = Transformers(model, topology, imported, taps=taps)
    added |= transformers.add_all()
    added |= add_sources(model, topology, transformers.of_units, imported)
    _add_loads(model, topology, imported)
    add_switchgear(model, topology, added, imported)
    add_rated_busbars(model, topology, imported)
    _note_left_out(model, topology, imported)
    if model.problems:
        raise InputError(model.problems)
    return imported


def _refuse_without_a_network(model: Model) -> None:
    terminals = model.all("Terminal")
    if not any(model.referred(terminal, "ConductingEquipment") for terminal in terminals):
        raise refusal(model.path, "It holds no CGMES equipment. Give the zip or folder with the EQ profile.")
    if not any(map(node_of, terminals)):
        raise refusal(
            model.path, "None of its terminals has a node. Add the TP profile to the zip or folder."
        )


def _add_branches(model: Model, topology: Topology, imported: Imported) -> dict[SourceObject, Added]:
    added = {}
    for branch in model.named(*_BRANCHES):
        if not (ends := topology.ends(branch, 2)):
            continue
        if branch.kind == "ACLineSegment":
            added[branch] = _add_line(branch, ends, imported)
        else:
            kind = "capacitor" if branch.kind == "SeriesCompensator" else "equivalent"
            impedances = _series_impedances_ohm(branch, imported)
            added[branch] = add_impedance(imported, branch.name, in_service(branch), ends, *impedances, kind)
    return added


def _add_line(line: SourceObject, ends: list[End], imported: Imported) -> Added:
    return add_whole_line(
        imported,
        line.name,
        in_service(line),
        ends,
        complex(line.number("r"), line.number("x")),
        complex(line.number("r0"), line.number("x0")),
        line.number("b0ch"),
        line.positive("length"),
        end_temperature_c=line.positive("shortCircuitEndTemperature"),
    )


def _add_coupling(
    coupling: SourceObject,
    model: Model,
    topology: Topology,
    added: dict[SourceObject, Added],
    imported: Imported,
) -> None:
    """A MutualCoupling names a terminal of each line. Its distances and directions count from there."""
    z0m_ohm, names, shares = complex(coupling.number("r0", 0), coupling.number("x0")), [], []
    for number, field in enumerate(("First_Terminal", "Second_Terminal"), start=1):
        terminal = model.referred(coupling, field)
        line = model.referred(terminal, "ConductingEquipment")
        if line is None or line not in added or added[line].table != "lines" or not known(z0m_ohm):
            imported.warn_of_dropped_coupling([coupling.name or coupling.key])
            return
        distances = (coupling.number(f"distance{number}{end}") / line.positive("length") for end in (1, 2))
        start, end = sorted(min(1, max(0, share)) if known(share) else math.nan for share in distances)
        if not start < end:
            start, end = 0, 1
        if terminal is not topology.terminals(line)[0]:
            start, end, z0m_ohm = 1 - end, 1 - start, -z0m_ohm
        names.append(added[line].name)
        shares.append((start, end))
    imported.add_coupling(names[0], names[1], z0m_ohm, shares)


def _series_impedances_ohm(branch: SourceObject, imported: Imported) -> tuple[complex, complex]:
    def least(*fields: tuple[str, str]) -> complex:
        given = [complex(branch.number(r), branch.number(x)) for r, x in fields]
        usable = {z for z in given if known(z) and z}
        if len(usable) > 1:
            imported.notes.assume("Of a branch's unlike impedances, the smallest is taken.", [branch.name])
        return min(usable, key=abs, default=given[0])

    if branch.kind == "SeriesCompensator":
        return least(("r", "x")), least(("r0", "x0"))
    z1_ohm = least(("positiveR12", "positiveX12"), ("positiveR21", "positiveX21"))
    if not (known(z1_ohm) and z1_ohm):
        z1_ohm = least(("r", "x"), ("r21", "x21"))
    return z1_ohm, least(("zeroR12", "zeroX12"), ("zeroR21", "zeroX21"))


def _add_loads(model: Model, topology: Topology, imported: Imported) -> None:
    for load in model.named(*_LOADS):
        for bus, closed in topology.ends(load, 1):
            p_mw, q_mvar = load.number("p", 0), load.number("q", 0)
            imported.add_load(load.name, bus, closed and in_service(load), p_mw, q_mvar)


def _note_left_out(model: Model, topology: Topology, imported: Imported) -> None:
    notes = imported.notes
    for warning in model.warnings:
        notes.assume(warning)
    imported.note_names(model.all(*_READ), "name")
    terminals = model.all("Terminal")
    if not any("connected" in terminal.values for terminal in terminals):
        notes.warn(
            Message("The model has no SSH profile: terminals are connected, switches in their normal state.")
        )
    dropped: dict[SourceObject, None] = {}
    for terminal in terminals:
        item = model.referred(terminal, "ConductingEquipment")
        if item is None and "ConductingEquipment" in terminal.values:
            notes.warn(
                Message("Dropped: a terminal whose equipment is not in the model."), [_label(terminal)]
            )
        elif item is None:
            notes.warn(
                Message("Dropped: a terminal that no EQ profile describes. Is a file missing?"),
                [terminal.key],
            )
        elif item.kind not in _READ and not (item.kind == "BusbarSection" and item.number("ipMax", 0)):
            dropped[item] = None
    for item in dropped:
        _note_dropped(item, topology, imported)
    _note_unused_fields(model, imported)
    _note_negative_sequence(model, imported)


def _note_dropped(item: SourceObject, topology: Topology, imported: Imported) -> None:
    notes, names = imported.notes, [_label(item)]
    if len({end.bus for end in map(topology.end, topology.terminals(item)) if end}) > 1:
        notes.warn(
            Message("Dropped: {what} between buses. Add it to switches or as a branch.", what=item.kind),
            names,
        )
    elif item.kind in _WITHOUT_IMPEDANCE:
        notes.assume(f"{item.kind} has no impedance, and gets no equipment row.", names)
    elif item.kind in _SHUNTS and not item.flag("grounded"):
        notes.assume(f"Dropped: {item.kind}, which IEC 60909 neglects.", names)
    else:
        imported.warn_of_dropped(item.kind, names)


def _note_unused_fields(model: Model, imported: Imported) -> None:
    for kind, fields in _UNUSED_FIELDS.items():
        for field in fields:
            names = (_label(item) for item in model.all(kind) if item.number(field, 0))
            imported.notes.assume(f"Dropped: {kind}.{field}, which the calculation does not use.", names)


def _note_negative_sequence(model: Model, imported: Imported) -> None:
    for kind, pairs in _SEQUENCE_REACTANCES.items():
        for item in model.all(kind):
            for negative, positive in pairs:
                x2, x1 = item.positive(negative), item.positive(positive)
                if x2 < x1:
                    imported.warn_of_lower_x2(_label(item))
                elif x2 > x1:
                    imported.notes.assume("An equivalent's X2 is lowered to its X1.", [_label(item)])


def _label(item: SourceObject) -> str:
    return item.name or item.key
