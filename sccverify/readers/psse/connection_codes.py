"""The zero-sequence circuit of each of PSS/E's connection codes.

Every circuit is a star with a leg for each winding. The tables say where the figures of a record go: Z1 to
Z3 are its Z01 to Z03; G1 to G3 are three times ZG1 to ZG3, G the only ZG up to version 32, and N ZNUTRL.
"A|B" is the first that is given, and "A+B" a sum. docs/import_formats.md names the sources.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple


class _Leg(NamedTuple):
    connection: str
    neutral: str = ""
    at_bus: str = ""  # from the winding's bus to earth
    at_star: str = ""  # from the star's centre to earth
    in_leg: str = ""


class Circuit(NamedTuple):
    """By winding, in the record's order. Impedances are per unit of the system's base, and 0 is none."""

    connections: list[str]
    legs: list[complex]
    core: complex  # from the star's centre to earth
    neutrals: list[complex]  # three times each
    earthings: list[complex]
    is_derived: bool  # no source was found for it
    is_least: bool  # the record has several readings, and this one gives the most current


_YN, _Y, _D, _A = map(_Leg, ("YN", "Y", "D", "A"))
_ZG = "G|G1|G2"  # codes 1 to 9 have one ZG, which PSS/E writes as ZG1 whichever winding has it
_EARTHED, _AUTO = _Leg("YN", "G{n}"), _Leg("YN", "N|G1")
_TWO_WINDINGS = {
    1: (_YN, _YN),
    2: (_Leg("YN", _ZG), _D),
    3: (_D, _Leg("YN", _ZG)),
    4: (_D, _D),
    5: (_YN, _Leg("YN", at_bus=f"{_ZG}|Z2")),
    6: (_YN, _Leg("D", at_bus=f"{_ZG}|Z2")),
    7: (_Leg("D", at_bus=f"{_ZG}|Z2"), _YN),
    8: (_Leg("YN", at_bus="G|G1"), _Leg("YN", at_bus="G2")),
    9: (_Leg("YN", at_star=_ZG), _Leg("YN", in_leg="Z2")),
    11: (_EARTHED, _EARTHED),
    12: (_EARTHED, _D),
    13: (_D, _EARTHED),
    14: (_D, _D),
    15: (_EARTHED, _Leg("YN", at_bus="Z2+G2")),
    16: (_EARTHED, _Leg("D", at_bus="Z2+G2")),
    17: (_Leg("D", at_bus="Z2+G1"), _EARTHED),
    # Z02 is the core's. At each bus it gives more current than in the middle, or as measured on one side.
    18: (_Leg("YN", "N|G1", "Z2"), _Leg("A", at_bus="Z2")),
    19: (_Leg("YN", "N|G1", "Z2"), _Leg("A", at_bus="Z2")),
    20: (_Leg("YN", "G1", "Z2"), _Leg("YN", "G2", "Z2")),
    21: (_AUTO, _A),
    22: (_Leg("Y", at_bus="Z2"), _Leg("A", at_bus="Z2")),
}
_BY_VECTOR_GROUP = {
    tuple(leg.connection for leg in _TWO_WINDINGS[code]): code for code in (12, 13, 14, 18, 20, 22)
}
# A digit is the two-winding code from a winding's bus to the star's centre. A leg that leads from its bus to
# earth and to no other winding is what a zigzag has.
_DIGITS = {
    "1": _YN,
    "2": _Leg("ZN", "G|G{n}"),
    "3": _Leg("D", in_leg="G|G{n}"),
    "4": _Y,
    "5": _Leg("YN", at_star="G|G{n}|G1|N"),
    "6": _Leg("ZN", at_star="G|G{n}|G1"),
    "7": _Leg("D", at_bus="G|G{n}|G1"),
}
_SHORT_FOR = {1: "511", 2: "113", 3: "313", 4: "333", 5: "121", 6: "111"}
# In these, Z01 to Z03 are those of the pairs 1-2, 2-3 and 3-1.
_BY_PAIRS = {
    11: (_DIGITS["5"], _EARTHED, _EARTHED),
    12: (_EARTHED, _EARTHED, _D),
    13: (_D, _EARTHED, _D),
    14: (_D, _D, _D),
    15: (_EARTHED, _DIGITS["2"], _EARTHED),
    16: (_EARTHED, _EARTHED, _EARTHED),
    17: (_AUTO, _A, _D),
    18: (_Y, _A, _D),
}
_DERIVED = {2: {5, 8, 9, *range(15, 24)}, 3: {6, 11, 13, *range(15, 19)}}


def circuit_of(
    code: int,
    z0: Sequence[complex],
    z1: Sequence[complex],
    groundings: dict[str, complex],
    unit_pu: Callable[[int], float],
    vector_group: Sequence[str],
) -> Circuit | None:
    """`z0` holds Z01 on, and `z1` the pairs' positive sequence, which stands for a Z0 that is not given.

    `groundings` are as written, and `unit_pu` gives their unit at a winding.
    """
    is_derived = code in _DERIVED[len(z0)]
    left = {name: 3 * z for name, z in groundings.items() if z}
    if len(z0) == 2:
        has_zg = bool(left.keys() - {"N"})
        rows, own, is_least = _two_windings(code, z0[0], z0[1], z1[0], has_zg, vector_group)
        legs = [own[0], 0]
    else:
        rows, own = _three_windings(code, z0, z1)
        legs, is_least = list(own), code == 15 or (code == 11 and bool(left.keys() & {"G1", "N"}))
    if rows is None:
        return None

    def figure(name: str, n: int) -> complex:
        return own[int(name[1]) - 1] if name.startswith("Z") else left.pop(name, 0) * unit_pu(n)

    def taken(where: str, n: int) -> complex:
        terms = ((figure(name, n) for name in term.split("|")) for term in where.format(n=n + 1).split("+"))
        return sum(next(filter(None, names), 0) for names in terms)

    placed = [[taken(where, n) for where in row[1:]] for n, row in enumerate(rows)]
    neutrals, at_bus, at_star, in_leg = map(list, zip(*placed, strict=True))
    connections = [row.connection for row in rows]
    legs = [leg + more for leg, more in zip(legs, in_leg, strict=True)]
    core = _parallel(*at_star)
    if len(rows) == 2 and "D" not in connections and not core:
        (*legs, core), at_bus = _as_tee(legs[0], *at_bus), [0, 0]
    elif any(row.at_bus and not z for row, z in zip(rows, at_bus, strict=True)):
        return None  # an earthing transformer without an impedance
    if core and "D" in connections:
        delta = connections.index("D")
        legs[delta], core = legs[delta] and _parallel(legs[delta], core), 0
    # A grounding impedance that has no place could only have lowered the current.
    is_least |= bool(left) and set(connections) != {"D"}
    return Circuit(connections, legs, core, neutrals, at_bus, is_derived or any(at_star), is_least)


def _two_windings(
    code: int, z01: complex, z02: complex, z1: complex, has_zg: bool, vector_group: Sequence[str]
) -> tuple[Sequence[_Leg] | None, list[complex], bool]:
    is_least = code == 23 or (code in (17, 18, 19, 20, 22) and bool(z02))
    if code == 23:
        code = _BY_VECTOR_GROUP.get(tuple(vector_group), code)
    elif code in (18, 19) and has_zg and abs(z02) <= 2 * abs(z01):
        code, is_least = code - 10, True  # no core has so low a Z02, so ZG may be the path to earth
    if not z01 and not (code == 9 and z02):
        z01 = z1
    if code == 17 and z02:
        z01 = z02 = min(z01, z02, key=abs)  # either may be the earthing transformer's
    return _TWO_WINDINGS.get(code), [z01, z02], is_least


def _three_windings(
    code: int, z0: Sequence[complex], z1: Sequence[complex]
) -> tuple[Sequence[_Leg] | None, list[complex]]:
    digits = _SHORT_FOR.get(code, str(code))
    by_digits = [_DIGITS[digit] for digit in digits if digit in _DIGITS]
    rows = by_digits if len(by_digits) == 3 else _BY_PAIRS.get(code)
    if code not in _BY_PAIRS and any(z0):
        return rows, list(z0)
    pairs = [given or usual for given, usual in zip(z0, z1, strict=True)]
    return rows, [sum(pairs) / 2 - pairs[opposite] for opposite in (1, 2, 0)]


def _parallel(*paths: complex) -> complex:
    admittance = sum(1 / path for path in paths if path)
    return 1 / admittance if admittance else 0


def _as_tee(series: complex, first: complex, second: complex) -> tuple[complex, complex, complex]:
    """The two legs and the leg to earth, from a series path with a path to earth at either end."""
    if not (first and second and (ring := series + first + second)):
        return (0, series, first) if first else (series, 0, second)
    return series * first / ring, series * second / ring, first * second / ring
