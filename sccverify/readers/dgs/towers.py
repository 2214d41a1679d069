"""Tower types (TypTow), whose matrices have a row for each circuit, and the couplings (ElmTow) of lines."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import combinations

from sccverify.readers.dgs.model import Model
from sccverify.readers.imported import Imported, SourceObject, known
from sccverify.readers.imported_branches import Added

_MATRICES = {"rline": "R_c1", "xline": "X_c1", "rline0": "R_c0", "xline0": "X_c0", "bline0": "B_c0"}
_MOST_CIRCUITS = 12


def line_types(model: Model) -> dict[str, SourceObject]:
    """By the key of each line and section, its own type, or one made of its circuit on a tower."""
    types = {}
    for line in model.all("ElmLne", "ElmLnesec"):
        own = model.type_of(line)
        types[line.key] = _circuit(own, 0) if own.kind == "TypTow" and own.number("nlcir", 1) == 1 else own
    for coupling in model.all("ElmTow"):
        tower, lines = _tower_and_lines(coupling, model)
        for number, line in lines.items():
            replaces = model.in_service(coupling) or not line.text("typ_id")
            if replaces and known(tower.number(f"X_c1:{number}:{number}")):
                types[line.key] = _circuit(tower, number)
    return types


def add_couplings(model: Model, added: Mapping[str, Added], imported: Imported) -> None:
    """`dpolar` marks a circuit that runs against the others. Of unequal lines, the shorter is coupled."""
    for coupling in model.all("ElmTow", "ElmCabsys"):
        tower, lines = _tower_and_lines(coupling, model)
        is_whole = bool(lines) and not coupling.text(f"plines:{_MOST_CIRCUITS}")
        for a, b in combinations(lines, 2):
            rows = [added.get(lines[number].key, Added("", "")) for number in (a, b)]
            per_km = complex(tower.number(f"R_c0:{a}:{b}"), tower.number(f"X_c0:{a}:{b}"))
            are_lines = {row.table for row in rows} == {"lines"}
            if not (are_lines and known(per_km) and model.in_service(coupling)):
                is_whole = False
                continue
            same_way = bool(coupling.number(f"dpolar:{a}", 0)) == bool(coupling.number(f"dpolar:{b}", 0))
            length_km = min(imported.row(*row).get("length_km", 0) for row in rows)
            z0m_ohm = per_km * length_km * (1 if same_way else -1)
            imported.add_coupling(rows[0].name, rows[1].name, z0m_ohm, [(0, 1), (0, 1)])
        if not is_whole:
            imported.warn_of_dropped_coupling([coupling.name])


def _tower_and_lines(coupling: SourceObject, model: Model) -> tuple[SourceObject, dict[int, SourceObject]]:
    """Its lines by their circuit. It has none unless it has one tower: no matrix spans several."""
    tower = model.referred(coupling, "pGeo:0")
    if tower is None or coupling.text("pGeo:1"):
        return coupling, {}
    lines = {number: model.referred(coupling, f"plines:{number}") for number in range(_MOST_CIRCUITS)}
    return tower, {number: line for number, line in lines.items() if line}


def _circuit(tower: SourceObject, number: int) -> SourceObject:
    figures = {field: tower.number(f"{matrix}:{number}:{number}") for field, matrix in _MATRICES.items()}
    return replace(tower, values=tower.values | figures | {"cohl_": "ohl"})
