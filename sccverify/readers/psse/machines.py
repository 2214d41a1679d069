"""PSS/E's machines. Their impedances are per unit of their own MBASE and of the bus's voltage."""

import math
from typing import Any

from sccverify.messages import Message
from sccverify.readers.imported import Imported, SourceObject, first_known, known
from sccverify.readers.psse.case import Case, code, element_name, impedance, in_service

_UNSET_ZX = 1  # what PSS/E writes for a machine that has no data
_OPEN_PU = 999  # from here up, a reactance stands for no path at all
# Outside these, x" is not that of a machine on its own rating.
_MACHINE_X_PU = (0.05, 0.6)
_MOST_X0_PU = 1
_OHMS = 2
_RATED_IN_MVA = 2


def add_generator(machine: SourceObject, case: Case, imported: Imported) -> None:
    name, bus = f"G {element_name(machine)}", case.bus(machine).name
    sr_mva, un_kv = first_known(machine.positive("MBASE"), case.base_mva), imported.un_kv(bus)
    data = SourceObject("generator", "", {}, machine.file, machine.place, case.problems, name)
    for section in ("generator", "negative generator", "zero generator"):
        if part := case.sequence_data(machine, section):
            data.values |= part.values
            data.file, data.place = part.file, part.place
    z_pu = _subtransient_pu(machine, data)
    if step_up_pu := impedance(machine, "RT", "XT"):
        bus = _add_step_up(name, bus, step_up_pu, sr_mva, machine, imported)
    place: dict[str, Any] = {"bus": bus, "in_service": in_service(machine)}
    base_ohm = un_kv**2 / sr_mva
    if machine.number("WMOD", 0) in (1, 2, 3):
        imported.add("converters", name, **place, sr_mva=sr_mva)
        imported.notes.warn(_WIND_MACHINE, [name])
    elif known(z_pu) and not _MACHINE_X_PU[0] <= z_pu.imag <= _MACHINE_X_PU[1]:
        z0_ohm = _zero_sequence_pu(data) * base_ohm + 3 * _neutral_ohm(data, base_ohm)
        imported.add_equivalent(
            name, place, z_pu * base_ohm, z0_ohm, earthed=bool(z0_ohm) if case.seq else None
        )
        imported.notes.assume("A machine whose reactance is no machine's on its MBASE is a feeder.", [name])
    else:
        imported.add(
            "generators",
            name,
            **place,
            sr_mva=sr_mva,
            ur_kv=un_kv,
            **imported.reactances(name, z_pu.imag, data.positive("ZXNEG")),
            xds_pu=_above(data.positive("ZXPDV"), z_pu.imag),
            xd_pu=_above(data.positive("ZXSDV"), z_pu.imag),
            r_ohm=z_pu.real * base_ohm or None,
            **_earthing(data, base_ohm),
        )
        imported.notes.assume("A machine's rated voltage is taken as that of its bus.", [name])
    if case.seq and "ZX0" not in data.values and not step_up_pu:
        imported.warn_of_unknown_earthing(name)


def add_induction_machine(machine: SourceObject, case: Case, imported: Imported) -> None:
    name, bus, data = f"M {element_name(machine)}", case.bus(machine).name, case.sequence_data(machine)
    rating = first_known(machine.positive("MBASE"), case.base_mva)
    ur_kv = first_known(machine.positive("RATEKV"), imported.un_kv(bus))
    by_mva = code(machine, "BCODE", range(1, 3)) == _RATED_IN_MVA
    imported.add(
        "motors",
        name,
        bus=bus,
        in_service=in_service(machine),
        **(imported.motor_by_apparent_power(name, rating) if by_mva else {"pr_mw": rating}),
        ur_kv=ur_kv,
        ilr_ir=data.positive("ILR2IR") if data else None,
        rx=data.positive("RTOX") if data else None,
    )
    if data and data.number("GRDFLG", 0):
        base_ohm = ur_kv**2 / rating
        if z0_ohm := _zero_sequence_pu(data) * base_ohm + 3 * _neutral_ohm(data, base_ohm):
            imported.add_path_to_earth(f"{name} earthing", bus, in_service(machine), z0_ohm)
        else:
            imported.warn_of_unknown_earthing(name)


def _subtransient_pu(machine: SourceObject, data: SourceObject) -> complex:
    """That of the SEQ file, else the RAW file's source impedance; NaN where neither is real data."""
    z_pu = impedance(data, "ZRPOS", "ZXPPDV") or impedance(machine, "ZR", "ZX")
    is_unset = z_pu == _UNSET_ZX * 1j or not 0 < z_pu.imag < _OPEN_PU
    return complex(0, math.nan) if is_unset else z_pu


def _above(reactance_pu: float, xdss_pu: float) -> float | None:
    """PSS/E repeats x"d for a reactance that was not given."""
    return reactance_pu if xdss_pu < reactance_pu < _OPEN_PU else None


def _zero_sequence_pu(data: SourceObject) -> complex:
    z0_pu = impedance(data, "ZR0", "ZX0")
    return z0_pu if z0_pu.imag > 0 and abs(z0_pu) < _OPEN_PU else 0


def _neutral_ohm(data: SourceObject, base_ohm: float) -> complex:
    return impedance(data, "ZRG", "ZXG") * (1 if code(data, "CZG", range(1, 3)) == _OHMS else base_ohm)


def _earthing(data: SourceObject, base_ohm: float) -> dict[str, Any]:
    z0_pu, neutral_ohm = _zero_sequence_pu(data), _neutral_ohm(data, base_ohm)
    if not z0_pu or abs(neutral_ohm) >= _OPEN_PU * base_ohm:
        return {"earthed": False} if "ZX0" in data.values else {}
    # Up to version 32 the neutral's impedance is a part of Z0.
    x0_pu = min(z0_pu.imag, _MOST_X0_PU)
    r1_pu = min(z0_pu.real, data.number("ZRPOS", 0))
    neutral_ohm += (z0_pu - complex(r1_pu, x0_pu)) * base_ohm / 3
    return {
        "earthed": True,
        "x0_pu": x0_pu,
        "rn_ohm": neutral_ohm.real or None,
        "xn_ohm": neutral_ohm.imag or None,
    }


def _add_step_up(
    name: str, bus: str, z_pu: complex, sr_mva: float, machine: SourceObject, imported: Imported
) -> str:
    """A machine's record may hold its transformer too. Returns the bus between the two."""
    un_kv = imported.un_kv(bus)
    terminals = imported.add("buses", f"{name} terminals", un_kv=un_kv)
    imported.add(
        "transformers",
        f"{name} step-up",
        hv_bus=bus,
        lv_bus=terminals,
        in_service=in_service(machine),
        sr_mva=sr_mva,
        ur_hv_kv=un_kv * first_known(machine.positive("GTAP"), 1),
        ur_lv_kv=un_kv,
        uk_percent=100 * abs(z_pu),
        ukr_percent=100 * z_pu.real,
        vector_group="YNd",
    )
    imported.notes.assume(
        "A step-up transformer in a machine's record is a YNd unit. The machine's terminals are referred to "
        "the grid's voltage.",
        [name],
    )
    return terminals


_WIND_MACHINE = Message(
    "A wind or solar machine is taken as a converter. Move it to async_generators if it is doubly fed."
)
