"""A pandapower network: its buses, switches, lines, impedances and loads, and what is left out."""

from collections.abc import Iterator
from pathlib import Path

from sccverify.messages import Message
from sccverify.problems import InputError
from sccverify.readers.imported import DELIVERING_LOAD, Imported, SourceObject, known
from sccverify.readers.imported_branches import End, add_impedance, add_line
from sccverify.readers.pandapower.sources import add_sources
from sccverify.readers.pandapower.tables import Ends, Net
from sccverify.readers.pandapower.transformers import add_transformers

_SWITCH_RX = 2  # what pandapower's short-circuit calculation takes for a switch with z_ohm
_LINE_KINDS = {"ol": "overhead", "cs": "cable"}
_READ = (
    *("bus", "switch", "line", "impedance", "trafo", "trafo3w"),
    *("ext_grid", "gen", "sgen", "motor", "load"),
)
_NEGLECTED = ("shunt", "svc", "asymmetric_load")
_NOT_ELEMENTS = ("measurement", "controller", "group", "output_writer")
_NOT_ELEMENTS_ENDINGS = ("_cost", "_geodata", "characteristic", "_table", "_spline")
# The table of a study in which each has its place.
_BELONGS_IN = {
    **dict.fromkeys(("storage", "asymmetric_sgen", "ssc", "vsc", "dcline"), "converters"),
    **dict.fromkeys(("ward", "xward"), "feeders"),
    "tcsc": "impedances",
}


def read_pandapower(path: Path, *, taps: bool = False) -> Imported:
    net = Net(path)
    imported = Imported(net.settings.text("name") or path.stem, net.settings.positive("f_hz"))
    for bus in net.rows("bus"):
        imported.add("buses", bus.name, un_kv=bus.positive("vn_kv"), in_service=bus.flag("in_service", True))
    ends = Ends(net)
    _add_couplers(net, imported)
    _add_lines(net, ends, imported)
    _add_impedances(net, imported)
    add_sources(net, add_transformers(net, ends, imported, taps=taps), imported)
    _add_loads(net, imported)
    _note_left_out(net, imported)
    _confirm_a_per_unit_case(net, imported)
    if net.problems:
        raise InputError(net.problems)
    return imported


def _confirm_a_per_unit_case(net: Net, imported: Imported) -> None:
    """A case that came from MATPOWER has no real lengths or ratings, only impedances."""
    lines = net.rows("line")
    if len(lines) > 1 and all(line.number("length_km") == 1 and not line.text("std_type") for line in lines):
        imported.confirm("lines", "transformers", "generators")
        imported.notes.assume(
            "Every line is 1 km long and has no type, so the network is one of per-unit equivalents. The "
            "figures of its lines, transformers and generators are confirmed."
        )


def _add_couplers(net: Net, imported: Imported) -> None:
    couplers = [switch for switch in net.rows("switch") if switch.text("et") == "b"]
    imported.note_names(couplers, "name")
    imported.notes.assume(
        "A switch at a line or transformer only says whether that end is connected; its z_ohm is not used.",
        (switch.name for switch in net.rows("switch") if switch.text("et") != "b"),
    )
    for switch in couplers:
        buses = {"from_bus": net.bus(switch), "to_bus": net.bus(switch, "element")}
        closed, z_ohm = switch.flag("closed", True), switch.positive("z_ohm")
        if closed and known(z_ohm):
            x_ohm = z_ohm / abs(complex(_SWITCH_RX, 1))
            imported.add("reactors", switch.name, **buses, x_ohm=x_ohm, r_ohm=_SWITCH_RX * x_ohm)
            imported.notes.assume("A closed switch with z_ohm is a reactor with R/X = 2.", [switch.name])
        else:
            imported.add("switches", switch.name, **buses, closed=closed)


def _add_lines(net: Net, ends: Ends, imported: Imported) -> None:
    for line in net.rows("line"):
        add_line(
            imported,
            line.name,
            line.flag("in_service", True),
            [ends.of(line, "from_bus"), ends.of(line, "to_bus")],
            kind=_LINE_KINDS.get(line.text("type")),
            length_km=line.number("length_km"),
            parallel=line.number("parallel"),
            r_ohm_per_km=line.number("r_ohm_per_km"),
            x_ohm_per_km=line.number("x_ohm_per_km"),
            r0_ohm_per_km=line.number("r0_ohm_per_km"),
            x0_ohm_per_km=line.number("x0_ohm_per_km"),
            c0_nf_per_km=line.number("c0_nf_per_km"),
            end_temperature_c=line.positive("endtemp_degree"),
        )


def _add_impedances(net: Net, imported: Imported) -> None:
    for row in net.rows("impedance"):
        ends = [End(net.bus(row, "from_bus")), End(net.bus(row, "to_bus"))]
        base_ohm = imported.un_kv(ends[0].bus) ** 2 / row.positive("sn_mva")
        z1_pu, z0_pu = (_series_impedance_pu(row, sequence, imported) for sequence in ("", "0"))
        in_service = row.flag("in_service", True)
        add_impedance(imported, row.name, in_service, ends, z1_pu * base_ohm, z0_pu * base_ohm)
        if any(row.number(f"{part}{end}{zero}_pu", 0) for part in "gb" for end in "ft" for zero in ("", "0")):
            imported.notes.warn(Message("Dropped: the shunt admittances of an impedance."), [row.name])


def _series_impedance_pu(row: SourceObject, sequence: str, imported: Imported) -> complex:
    forward, backward = (
        complex(row.number(f"r{direction}{sequence}_pu"), row.number(f"x{direction}{sequence}_pu"))
        for direction in ("ft", "tf")
    )
    if forward == backward or not known(forward, backward):
        return forward
    imported.notes.assume("An impedance that depends on the direction takes its smaller value.", [row.name])
    return min(forward, backward, key=abs)


def _add_loads(net: Net, imported: Imported) -> None:
    for load in net.rows("load"):
        scaling, in_service = load.number("scaling", 1), load.flag("in_service", True)
        p_mw, q_mvar = scaling * load.number("p_mw", 0), scaling * load.number("q_mvar", 0)
        imported.add_load(load.name, net.bus(load), in_service, p_mw, q_mvar)


def _note_left_out(net: Net, imported: Imported) -> None:
    notes = imported.notes
    for table in _READ:
        if table != "switch":
            imported.note_names(net.rows(table), "name")
    for table in _other_element_tables(net):
        names = [row.name for row in net.rows(table)] if net.is_flat(table) else None
        if table in _NEGLECTED:
            notes.assume(f"Dropped: {table}, which IEC 60909 neglects.", names)
        elif table in _BELONGS_IN:
            notes.warn(
                Message(
                    "Dropped: {what}, which has no short-circuit model. Add it to {table} if it feeds or "
                    "carries a fault current.",
                    what=table,
                    table=_BELONGS_IN[table],
                ),
                names,
            )
        else:
            imported.warn_of_dropped(table, names)
    for load in net.rows("asymmetric_load"):
        if any(load.number("scaling", 1) * load.number(f"p_{phase}_mw", 0) < 0 for phase in "abc"):
            notes.warn(DELIVERING_LOAD, [load.name])


def _other_element_tables(net: Net) -> Iterator[str]:
    for table in net.table_names():
        is_element = not (table.startswith(("res_", "_")) or table.endswith(_NOT_ELEMENTS_ENDINGS))
        if is_element and table not in (*_READ, *_NOT_ELEMENTS):
            yield table
