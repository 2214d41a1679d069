"""PowerFactory's transformers with two and three windings."""

import math
from typing import Any

from sccverify.readers.dgs.model import Model
from sccverify.readers.imported import Imported, SourceObject, first_known, known
from sccverify.readers.imported_branches import (
    SIDES,
    UNLOADED_TERTIARY,
    End,
    SourceWinding,
    add_two_windings,
    connect,
    neutral_fields,
    tap_fields,
    vector_group,
)

_LETTERS = {"hv": "h", "mv": "m", "lv": "l"}
# The figures of a pair are named after one winding, and refer to the smaller power of the two.
_PAIRS = {"hv_mv": ("h", "hm"), "hv_lv": ("l", "hl"), "mv_lv": ("m", "ml")}
_CONNECTIONS = ("Y", "YN", "D", "Z", "ZN")


def add_transformer(
    unit: SourceObject, ends: list[End], model: Model, imported: Imported, *, taps: bool
) -> None:
    plate, has_three = model.type_of(unit), unit.kind == "ElmTr3"
    sides, three = (SIDES[3], "3") if has_three else (SIDES[2], "")
    ends = sorted(ends, key=lambda end: -imported.un_kv(end.bus))
    if len(ends) < len(sides):
        imported.notes.warn(UNLOADED_TERTIARY, [unit.name])
    ur_kv = {side: plate.positive(f"utrn{three}_{_LETTERS[side]}") for side in sides}
    buses = {f"{side}_bus": end for side, end in zip(sides, ends, strict=False)}
    fields = connect(imported, unit.name, model.in_service(unit), buses)
    fields |= tap_fields(imported, unit.name, ur_kv, _tap_factors(unit, plate, has_three), taps)
    fields |= _three_winding_figures(plate) if has_three else _two_winding_figures(plate)
    fields |= _connections(unit, plate, sides, imported)
    for _ in range(unit.count_in_parallel("nt3nm" if has_three else "ntnum")):
        if has_three:
            imported.add("transformers3", unit.name, **fields)
        else:
            add_two_windings(imported, unit.name, fields)


def _two_winding_figures(plate: SourceObject) -> dict[str, float]:
    sr_mva, uk0_percent = plate.positive("strn"), plate.positive("uk0tr")
    return {
        "sr_mva": sr_mva,
        "uk_percent": plate.number("uktr") or math.nan,
        "ukr_percent": first_known(plate.number("uktrr"), plate.number("pcutr") / (10 * sr_mva)),
        "uk0_percent": uk0_percent,
        "ukr0_percent": plate.number("ur0tr") if known(uk0_percent) else math.nan,
    }


def _three_winding_figures(plate: SourceObject) -> dict[str, float]:
    figures: dict[str, float] = {}
    for pair, (letter, letters) in _PAIRS.items():
        powers = [plate.positive(f"strn3_{one}") for one in letters]
        sr_mva, uk0_percent = min(powers) if known(*powers) else math.nan, plate.positive(f"uk0{letters}")
        losses_percent = plate.number(f"pcut3_{letter}") / (10 * sr_mva)
        figures |= {
            f"sr_{pair}_mva": sr_mva,
            f"uk_{pair}_percent": plate.positive(f"uktr3_{letter}"),
            f"ukr_{pair}_percent": first_known(plate.number(f"uktrr3_{letter}"), losses_percent),
            f"uk0_{pair}_percent": uk0_percent,
            f"ukr0_{pair}_percent": plate.number(f"ur0{letters}") if known(uk0_percent) else math.nan,
        }
    return figures


def _tap_factors(unit: SourceObject, plate: SourceObject, has_three: bool) -> dict[str, float]:
    if has_three:
        fields = {side: (f"n3tap_{one}", f"n3tp0_{one}", f"du3tp_{one}") for side, one in _LETTERS.items()}
    else:
        fields = {"lv" if plate.number("tap_side", 0) == 1 else "hv": ("nntap", "nntap0", "dutap")}
    factors = {}
    for side, (position, neutral, step) in fields.items():
        steps = unit.number(position, plate.number(neutral, 0)) - plate.number(neutral, 0)
        factors[side] = 1 + steps * plate.number(step, 0) / 100
    return factors


def _connections(
    unit: SourceObject, plate: SourceObject, sides: tuple[str, ...], imported: Imported
) -> dict[str, Any]:
    """The vector group, and how each neutral is earthed."""
    count = len(sides)
    connections = {side: plate.text(f"tr{count}cn_{_LETTERS[side]}").upper() for side in sides}
    if not all(connection in _CONNECTIONS for connection in connections.values()):
        return {}
    if unit.number("i_auto" if count == 2 else "i_auto_hl", 0) == 1 and connections["hv"] == "YN":
        connections[sides[1]] = "A"
    clocks = [math.nan, plate.number("nt2ag")]
    if count == 3:
        clocks = [plate.number(f"nt3ag_{_LETTERS[side]}") - plate.number("nt3ag_h", 0) for side in sides]
    windings = list(map(SourceWinding, connections.values(), clocks))
    fields: dict[str, Any] = {"vector_group": vector_group(imported, unit.name, windings)}
    for side, connection in connections.items():
        letter = _LETTERS[side]
        if connection.endswith("N") and unit.flag(f"cgnd_{letter}"):
            fields[f"earthed_{side}"] = False
        elif connection.endswith("N"):
            ending = f"e0tr_{letter}" if count == 2 else f"e0{letter}"
            fields |= neutral_fields(side, unit.number(f"r{ending}", 0), unit.number(f"x{ending}", 0))
    return fields
