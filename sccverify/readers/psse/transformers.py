"""PSS/E's transformers, in all their unit codes."""

import math
import re
from collections.abc import Sequence
from itertools import combinations, pairwise
from typing import Any, NamedTuple

from sccverify.messages import Message
from sccverify.readers.imported import Imported, SourceObject, first_known, known, ratio
from sccverify.readers.imported_branches import (
    SIDES,
    End,
    SourceWinding,
    add_two_windings,
    connect,
    neutral_fields,
    open_circuit_fields,
    tap_fields,
    uk_fields,
    vector_group,
)
from sccverify.readers.psse.case import Case, bus_number, code, element_name, impedance
from sccverify.readers.psse.connection_codes import Circuit, circuit_of

_PAIRS = {(1, 2): "1-2", (2, 3): "2-3", (1, 3): "3-1"}
_STATUS_WITH_OPEN_WINDING = {1: 4, 2: 2, 3: 3}
_HIGHEST_XT = 0.3  # a rating that makes xT higher is a placeholder


class _Winding(NamedTuple):
    number: int
    end: End
    rated_kv: float
    tapped_kv: float
    base_ohm: float  # on the system's base, and on NOMV or else the bus's voltage


def add_transformer(record: SourceObject, case: Case, imported: Imported, *, taps: bool) -> None:
    name, status = element_name(record), code(record, "STAT", range(5))
    count = 3 if bus_number(record, "K") else 2
    numbered = [_winding(record, number, status, case) for number in range(1, count + 1)]
    windings = dict(zip(SIDES[count], sorted(numbered, key=lambda one: -one.rated_kv), strict=True))
    factors = {side: winding.tapped_kv / winding.rated_kv for side, winding in windings.items()}
    ur_kv = {side: winding.rated_kv for side, winding in windings.items()}
    ends = {f"{side}_bus": winding.end for side, winding in windings.items()}
    fields = connect(imported, name, status > 0, ends) | tap_fields(imported, name, ur_kv, factors, taps)
    z1_pu = {pair: _positive_sequence_pu(record, pair, case) for pair in _pairs_of(range(1, count + 1))}
    circuit = _zero_sequence(record, list(windings.values()), z1_pu, case, imported)
    for first, second in combinations(range(count), 2):
        sides = SIDES[count][first], SIDES[count][second]
        (pair,) = _pairs_of([windings[side].number for side in sides])
        sr_mva = _rated_mva(record, pair, z1_pu[pair], case, imported)
        z0_pu = _shorted_pu(circuit, first, second) if circuit else math.nan
        label = "_".join(sides) if count == 3 else ""
        fields |= uk_fields(label, sr_mva, z1_pu[pair] / case.base_mva, z0_pu / case.base_mva)
    fields |= _vector_group_field(record, list(windings.values()), circuit, imported)
    if circuit:
        _add_earthing(record.name, circuit, windings, fields, case, imported)
    if count == 3:
        imported.add("transformers3", name, **fields)
    else:
        add_two_windings(imported, name, fields)


def _pairs_of(numbers: Sequence[int]) -> list[tuple[int, int]]:
    """In PSS/E's order: the first winding with the second, the second with the third, and round."""
    ring = pairwise([*numbers, numbers[0]] if len(numbers) == 3 else numbers)
    return [(min(pair), max(pair)) for pair in ring]


def _winding(record: SourceObject, number: int, status: int, case: Case) -> _Winding:
    """Without a rated voltage NOMV, the winding's voltage is the only one that the file states."""
    bus = case.bus(record, "IJK"[number - 1])
    un_kv, rated_kv = bus.positive("BASKV"), record.positive(f"NOMV{number}")
    unit_kv = {1: un_kv, 2: 1, 3: first_known(rated_kv, un_kv)}[code(record, "CW", range(1, 4))]
    tapped_kv = first_known(record.positive(f"WINDV{number}") * unit_kv, rated_kv, un_kv)
    closed = status != _STATUS_WITH_OPEN_WINDING[number]
    base_ohm = first_known(rated_kv, un_kv) ** 2 / case.base_mva
    return _Winding(number, End(bus.name, closed), first_known(rated_kv, tapped_kv), tapped_kv, base_ohm)


def _pair_base_mva(record: SourceObject, pair: tuple[int, int], case: Case) -> float:
    return first_known(record.positive(f"SBASE{_PAIRS[pair]}"), case.base_mva)


def _positive_sequence_pu(record: SourceObject, pair: tuple[int, int], case: Case) -> complex:
    """CZ 1 is per unit of the system's base, 2 of the pair's, and 3 gives the losses in watts and |Z|."""
    units, base_mva = code(record, "CZ", range(1, 4)), _pair_base_mva(record, pair, case)
    r, x = record.number(f"R{_PAIRS[pair]}", 0), record.number(f"X{_PAIRS[pair]}")
    if units == 3:
        r /= 1e6 * base_mva
        if abs(r) > abs(x):
            record.refuse(f"X{_PAIRS[pair]}", "above the resistance that the load losses give")
        x = math.copysign(math.sqrt(max(0, x**2 - r**2)), x) if known(x) else x
    return complex(r, x) * (1 if units == 1 else case.base_mva / base_mva)


def _rated_mva(
    record: SourceObject, pair: tuple[int, int], z_pu: complex, case: Case, imported: Imported
) -> float:
    """It decides K_T. Under CZ 1 the pair's base is often left at the system's, and is then no rating."""
    base_mva = _pair_base_mva(record, pair, case)
    if record.number("CZ", 1) != 1 or base_mva != case.base_mva:
        return base_mva
    imported.notes.warn(_RATING_GUESSED, [record.name])
    limits = (record.positive(f"RATE{number}") for number in pair)
    return min((mva for mva in limits if abs(z_pu) * mva / case.base_mva <= _HIGHEST_XT), default=base_mva)


def _zero_sequence(
    record: SourceObject,
    windings: Sequence[_Winding],
    z1_pu: dict[tuple[int, int], complex],
    case: Case,
    imported: Imported,
) -> Circuit | None:
    """The circuit of its SEQ record, in the order of `windings`."""
    if (data := case.sequence_data(record)) is None:
        return None
    # The SEQ record may name the buses in another order, and then numbers the windings by its own.
    buses = [bus_number(record, "IJK"[winding.number - 1]) for winding in windings]
    named = [bus_number(data, field) for field in "IJK"[: len(windings)]]
    if sorted(named) != sorted(set(buses)):
        data.refuse("J", "a bus of the transformer")
        return None
    own = [windings[buses.index(bus)] for bus in named]
    pairs = _pairs_of([winding.number for winding in own])
    own_base = [case.base_mva / _pair_base_mva(record, pairs[n % len(pairs)], case) for n in range(len(own))]
    connection, cz0 = code(data, "CC", range(1, 1000), 4), code(data, "CZ0", range(1, 3))
    z0_pu = [impedance(data, f"R0{n}", f"X0{n}") * unit ** (cz0 - 1) for n, unit in enumerate(own_base, 1)]
    groundings = {name: impedance(data, f"R{name}", f"X{name}") for name in ("G", "G1", "G2", "G3")}
    # A record of two windings ends with ZNUTRL where one of three has ZG3.
    groundings["N"] = impedance(data, "RNUTRL", "XNUTRL") if len(own) == 3 else groundings.pop("G3")
    if (connection, len(own)) == (8, 2) and "RG" in data.values:
        groundings["G2"] = impedance(data, "R03", "X03") or impedance(data, "R02", "X02")
    czg, group = code(data, "CZG", range(1, 4)), _named_windings(record, own)
    circuit = circuit_of(
        connection,
        z0_pu,
        [z1_pu[pair] for pair in pairs],
        groundings,
        lambda n: (1, own_base[n], ratio(1, own[n].base_ohm))[czg - 1],
        [winding.connection for winding in group],
    )
    circuit = circuit and _in_order(circuit, [named.index(bus) for bus in buses])
    if circuit is None or not _fits_a_study(circuit):
        unknown = Message(
            "The zero-sequence circuit of connection code {code} is not taken over, so earth faults "
            "around it are unknown. Give vector_group and the zero-sequence figures of the test report.",
            code=connection,
        )
        imported.notes.warn(unknown, [record.name])
        record.values.pop("VECGRP", None)
        return None
    if circuit.is_derived:
        imported.notes.warn(_DERIVED, [f"{record.name} (CC {connection})"])
    if circuit.is_least:
        imported.notes.warn(_SEVERAL_READINGS, [record.name])
    return circuit


def _in_order(circuit: Circuit, order: Sequence[int]) -> Circuit:
    circuit = Circuit._make([part[n] for n in order] if isinstance(part, list) else part for part in circuit)
    if circuit.connections[0] == "A":  # a vector group has the shared neutral at the higher voltage
        circuit.connections[:2] = circuit.connections[1::-1]
    return circuit


def _shorted_pu(circuit: Circuit, first: int, second: int) -> complex:
    """What a test measures at one winding with another shorted. That of three windings ignores the core."""
    beyond = circuit.legs[second]
    if len(circuit.legs) == 2 and circuit.core:
        beyond *= circuit.core / ((beyond + circuit.core) or math.nan)
    return circuit.legs[first] + beyond


def _in_the_star(circuit: Circuit) -> list[int]:
    """The windings whose legs carry current."""
    kinds = circuit.connections
    return [n for n, kind in enumerate(kinds) if kind in ("YN", "D") or "A" in kinds]


def _open_pu(circuit: Circuit) -> dict[int, complex]:
    """What a test measures with the other windings open, where that is a zigzag's or the core's."""
    zigzags = {n: circuit.legs[n] for n, kind in enumerate(circuit.connections) if kind == "ZN"}
    return zigzags | {n: circuit.legs[n] + circuit.core for n in _in_the_star(circuit) if circuit.core}


def _fits_a_study(circuit: Circuit) -> bool:
    """Whether its figures are those of windings and resistors, which a network equivalent's need not be."""
    kinds = circuit.connections
    pairs = combinations(_in_the_star(circuit) if {"YN", "A"} & set(kinds) else (), 2)
    return (
        all(_shorted_pu(circuit, *pair).imag > 0 for pair in pairs)
        and all(z and z.imag >= 0 for z in _open_pu(circuit).values())
        and all(min(z.real, z.imag) >= 0 for z in (*circuit.earthings, *circuit.neutrals))
        and circuit.core.real + circuit.core.imag >= 0
        and ("A" not in kinds or (kinds[1] == "A" and kinds[0] != "D"))
    )


def _add_earthing(
    name: str,
    circuit: Circuit,
    windings: dict[str, _Winding],
    fields: dict[str, Any],
    case: Case,
    imported: Imported,
) -> None:
    """The neutrals and the core go into `fields`, and any other path becomes an earthing transformer."""
    percent = 100 * fields["sr_mva" if len(windings) == 2 else "sr_hv_mv_mva"] / case.base_mva
    fields |= open_circuit_fields({list(windings)[n]: percent * z for n, z in _open_pu(circuit).items()})
    fields["z0_confirmed"] = confirmed = False if circuit.is_least else None
    for n, (side, winding) in enumerate(windings.items()):
        neutral_ohm = circuit.neutrals[n] * winding.base_ohm / 3
        fields |= neutral_fields(side, neutral_ohm.real, neutral_ohm.imag)
        if z0_ohm := circuit.earthings[n] * winding.base_ohm:
            place = fields[f"{side}_bus"], fields["in_service"]
            imported.add_path_to_earth(f"{name} earthing", *place, z0_ohm, z0_confirmed=confirmed)


def _named_windings(record: SourceObject, windings: Sequence[_Winding]) -> list[SourceWinding]:
    """What VECGRP says of these windings, if it names as many."""
    named = re.findall(r"(YN|ZN|Y|Z|D|A)(\d{0,2})", record.text("VECGRP").upper())
    found = [
        SourceWinding(kind, float(clock or (math.nan if n else 0))) for n, (kind, clock) in enumerate(named)
    ]
    return [found[winding.number - 1] for winding in windings] if len(found) == len(windings) else []


def _vector_group_field(
    record: SourceObject, windings: Sequence[_Winding], circuit: Circuit | None, imported: Imported
) -> dict[str, str]:
    """The connection code decides; VECGRP stands in for it, and gives the clock numbers."""
    named = _named_windings(record, windings)
    kinds = circuit.connections if circuit else [winding.connection for winding in named]
    if any("N" in winding.connection and kind in "DY" for winding, kind in zip(named, kinds, strict=False)):
        imported.notes.warn(_NOT_EARTHED, [record.name])
    clocks = [winding.clock - named[0].clock for winding in named] or [math.nan] * len(windings)
    group = list(map(SourceWinding, kinds, clocks))
    return {"vector_group": vector_group(imported, record.name, group)} if group else {}


_NOT_EARTHED = Message(
    "A transformer's vector group has a neutral that its connection code does not earth. The code is taken."
)
_DERIVED = Message(
    "The zero-sequence circuit of a connection code is derived from its windings, and was not checked "
    "against PSS/E's manual. Compare one earth fault with PSS/E."
)
_SEVERAL_READINGS = Message(
    "A transformer's zero-sequence data have several readings. The one with the most current is taken, so "
    "earth faults around it are unknown in min cases. Check its figures, then set z0_confirmed to true."
)
_RATING_GUESSED = Message(
    "The file states no rated power of a transformer. Its first loading limit, or else the system's base, "
    "stands in for it and decides K_T."
)
