"""Words and units as people spell them, reduced to the form that they have in a field's name."""

import re
import unicodedata
from decimal import Decimal
from functools import lru_cache

LONGEST_NAME = 200

_SIGNS = str.maketrans(
    {"ω": "ohm", "%": " percent ", "/": " per ", "°": "", "φ": " phi", "μ": "u", "^": "", '"': "ss"}
)
_SPELLINGS = {
    spelling: unit
    for unit, spellings in {
        "a": "amp amps ampere amperes amperi а",  # the last spellings of a, ka, kv, mva and s are Cyrillic
        "ka": "kamp kamps kiloamps kiloamperes ка",
        "kv": "kilovolts кв",
        "mva": "мва",
        "s": "sec secs seconds secunde с",
        "v": "volt volts volti",
        "ms": "msec msecs milliseconds milisecunde",
        "m": "metres meters metri",
        "ohm": "ohms ohmi",
        "ohm_m": "ohmm",
        "pu": "p_u u_r",
        "mpa": "n_per_mm2",
        "c": "degc deg_c",
        "mm2": "mmp sqmm sq_mm",
        "ka2s": "ka2_s",
        "x_in": "xin x_ipn xipn x_i1n x_ir times_in ori_in",
        "x_ith": "xith x_it x_ilt times_ith ori_ith",
    }.items()
    for spelling in spellings.split()
}
_UNIT = re.compile(
    r"([km]?(a|v|va|var|w|n|m|s|ohm|hz|g|j)|[mnu]?f|uohm|[gkm]?pa|gva|dan|cm|[cm]m[234]|c|percent|pu"
    r"|k?a2_?s|ohm_m|ft)(_per_(k?m|mm2?|mi))?"
)
# No field's name ends in these; there "min" means the least.
_OTHER_UNITS = re.compile(
    r"min|minutes|cycles?|perioade|[kt]g?f|lbf?|hp|awg|kcmil|mcm|inch(es)?|miles?|x_in|x_ith|a_per_a"
)
_MULTIPLES = {"short_time_multiple": "x_in", "peak_multiple": "x_ith", "peak_primary_multiple": "x_in"}
_QUALIFIED_CURRENT = re.compile(
    r"(k?a)_?(?:(?P<peak>peak|pk|p|max|crest|(?:de_)?varf)|(?P<asym>asym\w*|asim\w*)|rms|r_m_s|eff?|sym\w*)"
)
_PEAK_FIELD = re.compile(r"(?:^|[ _])(peak|making|ip|idc)_")
_POWERS_OF_TEN = (
    {"a": 0, "ka": 3},
    {"v": 0, "kv": 3},
    {"va": 0, "kva": 3, "mva": 6, "gva": 9},
    {"w": 0, "kw": 3, "mw": 6},
    {"kvar": 3, "mvar": 6},
    {"ms": -3, "s": 0},
    {"mm": -3, "cm": -2, "m": 0, "km": 3},
    {"mm2": -6, "cm2": -4},
    {"uohm": -6, "mohm": -3, "ohm": 0, "kohm": 3},
    {"mohm_per_km": -3, "ohm_per_km": 0, "mohm_per_m": 0, "ohm_per_m": 3},
    {"nf_per_km": -9, "uf_per_km": -6},
    {"n": 0, "dan": 1, "kn": 3},
    {"mpa": 6, "gpa": 9, "dan_per_mm2": 7},
    {"kg_per_km": 0, "kg_per_m": 3},
    {"a2s": 0, "ka2s": 6},
)


@lru_cache(maxsize=4096)
def key_of(words: str) -> str:
    """The words in lower case, without accents, and with underscores between them."""
    plain = unicodedata.normalize("NFKD", words[:LONGEST_NAME]).casefold()
    letters = "".join(letter for letter in plain if not unicodedata.combining(letter))
    return "_".join(re.findall(r"[^\W_]+", letters.translate(_SIGNS)))


def words_of(text: str) -> str:
    """Like `key_of`, with spaces between the words."""
    return key_of(text).replace("_", " ")


@lru_cache(maxsize=4096)
def unit_key(unit: str) -> str:
    """A unit as field names spell it: "ohm_per_km" for "Ω/km", and "ka" for "kA peak"."""
    key = _qualified_key(unit)
    current = _QUALIFIED_CURRENT.fullmatch(key)
    return current[1] if current else _SPELLINGS.get(key, key)


def is_unit(text: str) -> bool:
    key = unit_key(text)
    return bool(_UNIT.fullmatch(key) or _OTHER_UNITS.fullmatch(key))


def is_multiple(unit: str) -> bool:
    return unit_key(unit) in _MULTIPLES.values()


@lru_cache(maxsize=4096)
def has_unit(field: str, unit: str) -> bool:
    """A field's name ends in its unit. One that has none is a ratio, and so per unit."""
    is_same = unit_key(unit) in (_unit_in_name(field), _MULTIPLES.get(field.rpartition(" ")[2]))
    return is_same and _is_same_kind_of_current(field, unit)


@lru_cache(maxsize=4096)
def power_of_ten(unit: str, field: str) -> int | None:
    """By which a figure in `unit` becomes one in the field's unit. None if no power of ten does that."""
    given, wanted = unit_key(unit), _unit_in_name(field)
    powers = next((powers for powers in _POWERS_OF_TEN if given in powers and wanted in powers), None)
    if powers is None or not _is_same_kind_of_current(field, unit) or unit.startswith(("MΩ", "MΩ")):
        return None
    return powers[given] - powers[wanted]


def converted(number: float, unit: str, field: str) -> float:
    """The decimal point moves, so that 31500 A is the very number that a typed 31.5 kA is."""
    return float(Decimal(repr(number)).scaleb(power_of_ten(unit, field) or 0))


def _qualified_key(unit: str) -> str:
    return key_of(re.sub(r"(?<=[kK])Â|^Â$", "A peak", unit).replace("×", " x "))


def _unit_in_name(field: str) -> str:
    words = field.split("_")
    endings = ("_".join(words[start:]) for start in range(1, len(words)))
    return next(filter(_UNIT.fullmatch, endings), "pu")


def _is_same_kind_of_current(field: str, unit: str) -> bool:
    """A peak is no r.m.s. value, though both are in kA."""
    current = _QUALIFIED_CURRENT.fullmatch(_qualified_key(unit))
    if current is None:
        return True
    is_peak = bool(_PEAK_FIELD.search(field))
    return bool(current["peak"]) == is_peak and (is_peak or bool(current["asym"]) == ("asym" in field))
