"""Branches of a foreign network in a study's terms: open ends, bare impedances, vector groups and taps."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from sccverify.messages import Message
from sccverify.readers.imported import AS_EQUIVALENT, C_MAX, Imported, known, ratio

# The relative reactance at which K_T = 0.95·cmax/(1 + 0.6·xT) is 1.
UNCORRECTED_XT = (0.95 * C_MAX - 1) / 0.6
SIDES = {2: ("hv", "lv"), 3: ("hv", "mv", "lv")}  # by the number of windings
UNLOADED_TERTIARY = Message("A tertiary winding has no node in the model, and is left unloaded.")


class End(NamedTuple):
    bus: str
    closed: bool = True


class Added(NamedTuple):
    """The row that a foreign element became."""

    table: str
    name: str


class SourceWinding(NamedTuple):
    connection: str  # Y, YN, D, Z, ZN or A
    clock: float = math.nan


def connect(imported: Imported, name: str, in_service: bool, ends: Mapping[str, End]) -> dict[str, Any]:
    """The bus fields and `in_service` of a branch.

    An open end gets a bus of its own behind an open switch. Taking the branch out instead would lose a
    transformer's earthing, a cable's capacitance, and the path between two of three windings.
    """
    in_service = in_service and any(end.closed for end in ends.values())
    buses = {
        field: end.bus if end.closed or not in_service else _open_end(imported, name, end.bus)
        for field, end in ends.items()
    }
    return {**buses, "in_service": in_service}


def _open_end(imported: Imported, branch: str, bus: str) -> str:
    name = f"{branch} open at {bus}"
    substation = imported.row("buses", bus).get("substation")
    end = imported.add("buses", name, un_kv=imported.un_kv(bus), substation=substation)
    imported.add("switches", name, from_bus=bus, to_bus=end, closed=False)
    imported.notes.assume("A branch's open end is a bus of its own, behind an open switch.", [end])
    return end


def add_line(imported: Imported, name: str, in_service: bool, ends: Sequence[End], **fields: Any) -> Added:
    start, end = ends
    if fields["length_km"] == 0 or fields["r_ohm_per_km"] == fields["x_ohm_per_km"] == 0:
        closed = in_service and start.closed and end.closed
        imported.notes.assume("A branch without impedance is a switch.", [name])
        name = imported.add("switches", name, from_bus=start.bus, to_bus=end.bus, closed=closed)
        return Added("switches", name)
    if fields.get("r0_ohm_per_km") == fields.get("x0_ohm_per_km") == 0:
        fields.update(r0_ohm_per_km=None, x0_ohm_per_km=None)
    buses = connect(imported, name, in_service, {"from_bus": start, "to_bus": end})
    return Added("lines", imported.add("lines", name, **buses, **fields))


def add_whole_line(
    imported: Imported,
    name: str,
    in_service: bool,
    ends: Sequence[End],
    z1_ohm: complex,
    z0_ohm: complex,
    b0_siemens: float,
    length_km: float = math.nan,
    **fields: Any,
) -> Added:
    """A line that is given by its whole impedances."""
    if not known(length_km):
        length_km, fields = 1, fields | AS_EQUIVALENT
        imported.notes.assume("A line without a length is 1 km long, and keeps its impedance.", [name])
    return add_line(
        imported,
        name,
        in_service,
        ends,
        length_km=length_km,
        r_ohm_per_km=z1_ohm.real / length_km,
        x_ohm_per_km=z1_ohm.imag / length_km,
        r0_ohm_per_km=z0_ohm.real / length_km,
        x0_ohm_per_km=z0_ohm.imag / length_km,
        c0_nf_per_km=1e9 * b0_siemens / (math.tau * imported.frequency_hz * length_km),
        **fields,
    )


def add_impedance(
    imported: Imported,
    name: str,
    in_service: bool,
    ends: Sequence[End],
    z1_ohm: complex,
    z0_ohm: complex,
    kind: str = "equivalent",
) -> Added:
    """A series impedance, in ohms at its first end. `kind` says what a negative reactance is."""
    start, end = ends
    if not z1_ohm:
        return add_line(imported, name, in_service, ends, length_km=0)
    fields = connect(imported, name, in_service, {"from_bus": start, "to_bus": end})
    if (from_kv := imported.un_kv(start.bus)) != (to_kv := imported.un_kv(end.bus)):
        fields.update(ur_from_kv=from_kv, ur_to_kv=to_kv)
    if known(z0_ohm) and z0_ohm:
        fields.update(r0_ohm=z0_ohm.real, x0_ohm=z0_ohm.imag)
    return _add_series_impedance(imported, name, fields, z1_ohm, kind)


def add_two_windings(imported: Imported, name: str, fields: Mapping[str, Any]) -> Added:
    """A transformer with a negative uk is a network equivalent, and becomes an impedance of its ratio."""
    if not (uk_percent := fields.get("uk_percent", math.nan)) < 0:
        return Added("transformers", imported.add("transformers", name, **fields))
    ukr_percent = fields["ukr_percent"] if known(fields["ukr_percent"]) else 0
    z_percent = complex(ukr_percent, -math.sqrt(max(0, uk_percent**2 - ukr_percent**2)))
    from_kv = fields["ur_hv_kv"] * (1 + (fields["tap_percent"] if known(fields["tap_percent"]) else 0) / 100)
    imported.notes.assume(
        "A transformer with a negative uk is an impedance of its ratio, without K_T.", [name]
    )
    series = {"from_bus": fields["hv_bus"], "to_bus": fields["lv_bus"], "in_service": fields["in_service"]}
    series.update(ur_from_kv=from_kv, ur_to_kv=fields["ur_lv_kv"])
    z_ohm = z_percent / 100 * ratio(from_kv**2, fields["sr_mva"])
    return _add_series_impedance(imported, name, series, z_ohm, "equivalent")


def _add_series_impedance(
    imported: Imported, name: str, fields: Mapping[str, Any], z_ohm: complex, kind: str
) -> Added:
    figures = {"r_ohm": z_ohm.real, "x_ohm": z_ohm.imag, "kind": kind if z_ohm.imag < 0 else None}
    return Added("impedances", imported.add("impedances", name, **fields, **figures, **AS_EQUIVALENT))


def uk_fields(pair: str, sr_mva: float, z1: complex, z0: complex) -> dict[str, float]:
    """The fields sr, uk and ukr of a pair of windings, from `z1` and `z0` per unit of 1 MVA.

    `pair` is such as hv_mv, or empty for a transformer with two windings.
    """
    prefix = f"{pair}_" if pair else ""
    fields = {f"sr_{prefix}mva": sr_mva}
    for zero, z in (("", z1), ("0", z0)):
        if z.imag > 0 or (z.imag < 0 and not zero):
            fields[f"uk{zero}_{prefix}percent"] = 100 * sr_mva * math.copysign(abs(z), z.imag)
            fields[f"ukr{zero}_{prefix}percent"] = 100 * sr_mva * z.real
    return fields


def open_circuit_fields(z0_percent: Mapping[str, complex]) -> dict[str, Any]:
    """By side, Z0 with the other windings open. Those of an equivalent circuit need not be plausible."""
    fields: dict[str, Any] = {}
    for side, z in z0_percent.items():
        fields |= {f"uk0_{side}_open_percent": abs(z), f"ukr0_{side}_open_percent": z.real}
    return fields | {"confirmed": list(fields) or None}


def vector_group(imported: Imported, name: str, windings: Sequence[SourceWinding]) -> str:
    """Such as YNyn0d5. A clock number that the windings cannot have is left out."""
    high, *others = windings
    group = high.connection
    for connection, clock in others:
        is_odd = (high.connection[0] in "DZ") != (connection[0] in "DZ")
        group += connection.lower()
        if known(clock) and round(clock) % 2 == is_odd:
            group += str(round(clock) % 12)
        else:
            imported.notes.assume(
                "The vector group has no clock number: the phase shift is missing or does not fit the "
                "windings. This does not change the fault levels.",
                [name],
            )
    return group


def neutral_fields(side: str, r_ohm: float, x_ohm: float) -> dict[str, float | None]:
    return {f"rn_{side}_ohm": r_ohm or None, f"xn_{side}_ohm": x_ohm or None}


def tap_fields(
    imported: Imported, name: str, ur_kv: Mapping[str, float], factors: Mapping[str, float], applied: bool
) -> dict[str, float]:
    """Rated voltages by side (hv, mv, lv), with each winding's tap `factors` if taps are `applied`.

    Only two windings have `tap_percent`. Scaling a rated voltage does the same: the impedance seen from
    the other windings stays.
    """
    tapped = [name] if any(factor != 1 for factor in factors.values()) else []
    if applied:
        imported.notes.warn(
            Message("Tap positions are applied, in place of the rated ratios of IEC 60909."), tapped
        )
    else:
        imported.notes.assume("Tap positions are left out, as in IEC 60909. --taps applies them.", tapped)
    factors = dict(factors) if applied else {}
    tap_percent = 100 * (factors.pop("hv", 1) - 1) if len(ur_kv) == 2 else 0
    voltages = {f"ur_{side}_kv": kv * factors.get(side, 1) for side, kv in ur_kv.items()}
    return {**voltages, "tap_percent": round(tap_percent, 10) or math.nan}
