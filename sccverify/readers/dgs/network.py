"""A PowerFactory network: its terminals, lines, series elements, switches and loads."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from sccverify.messages import Message
from sccverify.problems import InputError
from sccverify.readers.dgs.model import Model, is_closed
from sccverify.readers.dgs.sources import SOURCES
from sccverify.readers.dgs.towers import add_couplings, line_types
from sccverify.readers.dgs.transformers import add_transformer
from sccverify.readers.imported import Imported, SourceObject, first_known, known
from sccverify.readers.imported_branches import Added, End, add_impedance, add_line
from sccverify.rows import grouped

_NOT_GIVEN_OHM = 9999  # from here up, PowerFactory's importers mark a missing impedance
_UNKNOWN = complex(math.nan, math.nan)
_LINE_KINDS = {"0": "cable", "1": "overhead", "cab": "cable", "ohl": "overhead"}
_PER_KM = {
    "r_ohm_per_km": "rline",
    "x_ohm_per_km": "xline",
    "r0_ohm_per_km": "rline0",
    "x0_ohm_per_km": "xline0",
}

Adder = Callable[[SourceObject, list[End], Model, Imported], Added | None]


def read_dgs(path: Path, *, taps: bool = False) -> Imported:
    model = Model(path)
    imported = Imported(path.stem, first_known(*(grid.positive("frnom") for grid in model.all("ElmNet"))))
    for terminal in model.all("ElmTerm"):
        imported.add(
            "buses",
            terminal.name,
            un_kv=terminal.positive("uknom"),
            substation=model.substation_of(terminal),
            in_service=model.in_service(terminal),
        )
    sections = grouped(model.all("ElmLnesec"), lambda section: section.text("fold_id"))
    # By class: its number of terminals, and what adds it.
    adders: dict[str, tuple[int, Adder]] = {
        "ElmLne": (2, partial(_add_line, sections, line_types(model))),
        "ElmTr2": (2, partial(add_transformer, taps=taps)),
        "ElmTr3": (3, partial(add_transformer, taps=taps)),
        **dict.fromkeys(("ElmCoup", "RelFuse"), (2, _add_switch)),
        **dict.fromkeys(("ElmSind", "ElmScap", "ElmZpu"), (2, _add_series_element)),
        **{name: (1, add) for name, add in SOURCES.items()},
        **dict.fromkeys(("ElmLod", "ElmLodlv", "ElmLodmv"), (1, _add_load)),
    }
    lines: dict[str, Added] = {}
    for name, (count, add) in adders.items():
        for element in model.all(name):
            if len(ends := model.ends(element)[:count]) == count or (count, len(ends)) == (3, 2):
                if added := add(element, ends, model, imported):
                    lines[element.key] = added
            elif name != "RelFuse":
                imported.notes.warn(
                    Message("Dropped: an element with an end at no terminal."), [element.name]
                )
    add_couplings(model, lines, imported)
    imported.note_names(model.all("ElmTerm", *adders), "loc_name")
    imported.note_possible_units()
    _note_left_out(model, list(adders), imported)
    if model.problems:
        raise InputError(model.problems)
    return imported


def _add_line(
    sections: dict[str, list[SourceObject]],
    type_by_key: dict[str, SourceObject],
    line: SourceObject,
    ends: list[End],
    model: Model,
    imported: Imported,
) -> Added:
    """A line of several sections gets their mean figures."""
    parts = sections.get(line.key, [line])
    lengths_km, types = [part.number("dline") for part in parts], [type_by_key[part.key] for part in parts]
    length_km = sum(lengths_km)

    def mean(figures: Iterator[float]) -> float:
        weighted = sum(figure * km for figure, km in zip(figures, lengths_km, strict=True))
        return weighted / length_km if length_km else math.nan

    per_km = {field: mean(_ohm_per_km(one, name) for one in types) for field, name in _PER_KM.items()}
    if any(one.number("nlnph", 3) != 3 for one in types):
        imported.notes.assume("A line with fewer than three phases is taken to have three.", [line.name])
    return add_line(
        imported,
        line.name,
        model.in_service(line),
        ends,
        kind=_LINE_KINDS.get(types[0].text("cohl_") or types[0].text("aohl_")),
        length_km=length_km,
        parallel=line.positive("nlnum"),
        **per_km,
        c0_nf_per_km=mean(_c0_nf_per_km(one, imported) for one in types) or None,
        end_temperature_c=max(one.positive("rtemp") for one in types),
    )


def _ohm_per_km(line_type: SourceObject, field: str) -> float:
    figure = line_type.number(field)
    return figure if abs(figure) < _NOT_GIVEN_OHM else math.nan


def _c0_nf_per_km(line_type: SourceObject, imported: Imported) -> float:
    """PowerFactory gives µF or µS."""
    omega = math.tau * first_known(line_type.positive("frnom"), imported.frequency_hz)
    return 1000 * first_known(line_type.number("cline0"), line_type.number("bline0") / omega)


def _add_switch(switch: SourceObject, ends: list[End], model: Model, imported: Imported) -> None:
    closed = is_closed(switch) and model.in_service(switch) and all(end.closed for end in ends)
    imported.add("switches", switch.name, from_bus=ends[0].bus, to_bus=ends[1].bus, closed=closed)


def _add_series_element(element: SourceObject, ends: list[End], model: Model, imported: Imported) -> None:
    kind = "equivalent"
    if element.kind == "ElmZpu":
        base_ohm = imported.un_kv(ends[0].bus) ** 2 / element.positive("Sn")
        z1_ohm, z0_ohm = (base_ohm * _least(element, f"r{zero}_pu", f"x{zero}_pu") for zero in ("", "0"))
    elif element.kind == "ElmScap":
        reactance_ohm = first_known(element.positive("xcap"), 1 / element.positive("bcap"))
        z1_ohm = z0_ohm = complex(0, -reactance_ohm)
        kind = "capacitor"
    else:
        z_ohm = (
            element.positive("uk") / 100 * element.positive("ucn") / (math.sqrt(3) * element.positive("Curn"))
        )
        z1_ohm = z0_ohm = complex(element.number("rrea", 0), first_known(element.positive("xrea"), z_ohm))
    add_impedance(imported, element.name, model.in_service(element), ends, z1_ohm, z0_ohm, kind)


def _least(element: SourceObject, r_field: str, x_field: str) -> complex:
    """The lesser of a common impedance's two directions."""
    both = (
        complex(element.number(f"{r_field}{direction}", 0), element.number(f"{x_field}{direction}"))
        for direction in ("", "_ji")
    )
    return min((z for z in both if known(z) and z), key=abs, default=_UNKNOWN)


def _add_load(load: SourceObject, ends: list[End], model: Model, imported: Imported) -> None:
    scale = load.number("scale0", 1) / (1000 if load.kind == "ElmLodlv" else 1)
    p_mw, q_mvar = (scale * load.number(field, 0) for field in ("plini", "qlini"))
    imported.add_load(load.name, ends[0].bus, ends[0].closed and model.in_service(load), p_mw, q_mvar)


def _note_left_out(model: Model, classes_read: list[str], imported: Imported) -> None:
    for element in model.connected():
        if element.kind == "ElmShnt":
            imported.notes.assume("Dropped: ElmShnt, which IEC 60909 neglects.", [element.name])
        elif element.kind not in classes_read:
            imported.warn_of_dropped(element.kind, [element.name])
