"""The study's fields as the documents print them: by symbol and unit, or by title, never by their names."""

import re
from collections.abc import Iterator
from typing import Any

from sccverify.messages import Message, translate
from sccverify.packs import USER_PREFIX, unit_of
from sccverify.report import figures
from sccverify.report.notation import Notation
from sccverify.rulebook.variables.duties import DEVICE_PREFIX
from sccverify.study import TABLES, FieldSpec, fields_of

# The network's fields, by what is left of a name without its unit and its qualifiers.
# Equipment's fields have their symbols in the packs.
_SYMBOLS = {
    "un": "U_n", "um": "U_m", "ur": "U_r", "sr": "S_r", "ir": "I_r", "pr": "P_r", "tk": "T_k",
    "tmin": "t_min", "c": "c", "ikss": "I″_k", "sk": "S″_k", "ik1": "I″_k1", "ip": "i_p", "ib": "I_b",
    "idc": "i_dc", "ik": "I_k", "break": "t_b", "rx": "R/X", "x0_x1": "X_0/X_1", "r0_x0": "R_0/X_0",
    "length": "l", "parallel": "n", "count": "n", "r": "R", "x": "X", "r0": "R_0", "x0": "X_0", "r2": "R_2",
    "x2": "X_2", "r0m": "R_0m", "x0m": "X_0m", "c0": "C_0", "rn": "R_N", "xn": "X_N",
    "end_temperature": "θ_e", "uk": "u_k", "ukr": "u_Rr", "uk0": "u_k0", "ukr0": "u_Rr0", "pk": "P_k",
    "pt": "p_T", "pg": "p_G", "tap": "Δu", "cos_phi": "cos φ", "xdss": "x″_d", "xqss": "x″_q",
    "xds": "x′_d", "xd": "x_d", "tdss": "T″_d", "tds": "T′_d", "ta": "T_a", "ufmax": "u_f,max",
    "lambda": "λ", "efficiency": "η", "ilr_ir": "I_LR/I_r", "isk_ir": "I_sk/I_r", "pole_pairs": "p",
    "p": "P", "q": "Q", "reduction_factor": "r", "reduction_factor_im": "r_Im", "soil_resistivity": "ρ",
    "span": "d_T", "earth_grid": "R_E", "tower_footing": "R_T", "permitted_potential_rise": "U_E,adm",
    "earth_wires": "ν", "earth_wire_r": "R_Q", "earth_wire_radius": "r_Q", "earth_wire_mu_r": "μ_r",
    "earth_wire_distance": "d_QL", "earth_wire_spacing": "d_Q1Q2", "earth_loop_r": "R_E",
    "earth_loop_x": "X_E", "separation": "s", "end_separation": "s_end", "height": "h", "own_height": "g",
    "from": "x_1", "to": "x_2", "screening_factor": "k", "fault_resistance": "R_f", "limit": "U_adm",
    "uk_tolerance": "δu_k", "ur_from": "U_r1", "ur_to": "U_r2", "iwd": "i_WD", "kappa_wd": "κ_WD",
    "mu_wd": "μ_WD", "ikwd": "I_kWD", "isk2_ir": "I_sk2/I_r", "isk1_ir": "I_sk1/I_r", "a_from": "x_a",
    "b_from": "x_b",
}  # fmt: skip
_QUALIFIER = re.compile(r"_(hv|mv|lv|max|min|open)(?=_|$)")
# Where a field's meaning is too long for the head of a column.
_TITLES = {
    "name": Message("Name"),
    "bus": Message("Bus"),
    "from_bus": Message("From"),
    "to_bus": Message("To"),
    "hv_bus": Message("HV bus"),
    "mv_bus": Message("MV bus"),
    "lv_bus": Message("LV bus"),
    "kind": Message("Kind"),
    "type": Message("Type"),
    "element": Message("Bay"),
    "substation": Message("Substation"),
    "horizon": Message("Horizon"),
    "regime": Message("Regime"),
    "fault": Message("Fault"),
    "vector_group": Message("Vector group"),
    "oltc": Message("On-load taps"),
    "closed": Message("Closed"),
    "in_service": Message("In service"),
    "from_year": Message("From year"),
    "until_year": Message("Until year"),
    "source": Message("Source"),
    "note": Message("Note"),
    "earthed": Message("Neutral earthed"),
    "earthed_hv": Message("HV neutral earthed"),
    "earthed_mv": Message("MV neutral earthed"),
    "earthed_lv": Message("LV neutral earthed"),
    "blocks_zero_sequence": Message("Blocks the zero sequence"),
    "double_earth_fault": Message("Double earth fault"),
    "material": Message("Material"),
    "grade": Message("Material grade"),
    "insulator": Message("Post insulator"),
    "orientation": Message("Orientation of the bars"),
    "span_type": Message("Kind of span"),
    "stress_method": Message("Method"),
    "category": Message("Selectivity category"),
    "breaking_duty": Message("Rating that applies"),
    "duty_basis": Message("Duty"),
    "measures": Message("Measured current"),
    "zone_end_bus": Message("End of the zone"),
    "clears_earth_faults": Message("Clears earth faults"),
    "earth_fault_tripped": Message("Earth faults are switched off"),
    "protected_by": Message("Protected by"),
    # The names that a drafted column map gives.
    "user_model": Message("Model"),
    "user_maker": Message("Maker"),
    "user_year": Message("Year"),
}
# Where it makes sense only beside the field before it, or names another field.
_MEANINGS = {
    "rx": Message("Resistance over reactance"),
    "x0_x1": Message("Zero-sequence over positive-sequence reactance"),
    "r0_x0": Message("Resistance over reactance in the zero sequence"),
    "ur_kv": Message("Rated voltage"),
    "ur_from": Message("Rated voltage of the first side"),
    "ur_to": Message("Rated voltage of the second side"),
    "separation": Message("Distance from the line at the start of the section"),
    "end_separation": Message("Distance from the line at the end of the section"),
    "from": Message("Start of the section, along the line"),
    "a_from": Message("Start of the section, along the first circuit"),
    "b_from": Message("Start of the section, along the second circuit"),
    "direction": Message("Direction"),
    "pg": Message("Lasting rise of the terminal voltage above the rated one"),
    "break": Message("Time for which the breaking currents are stated"),
    "ukr": Message("Resistive part of the short-circuit voltage"),
    "ukr0": Message("Resistive part of the zero-sequence short-circuit voltage"),
}
# These describe no plant, so the documents print no table of them.
SCENARIO_TABLES = ("horizons", "regimes", "changes", "measures", "costs")
_MOST_DIGITS_TYPED = 10
_NOT_WORDED = ("kind", "element_table")
_CHOICES = {
    **{"cu": Message("copper"), "al": Message("aluminium"), "al_alloy": Message("aluminium alloy")},
    **{code: code.upper() for code in ("pvc", "xlpe", "pe", "epr", "lv")},
    **{"icu": "Icu", "ics": "Ics"},
}


def symbol_of(spec: FieldSpec) -> str:
    """A field's symbol, such as U_r,HV. It is empty for a field that goes by its title."""
    if spec.type not in ("number", "integer") or spec.name in _TITLES:
        return ""
    if spec.symbol and spec.symbol != spec.name:
        return spec.symbol
    qualifiers = [word.upper() if word.endswith("v") else word for word in _QUALIFIER.findall(spec.name)]
    symbol = _SYMBOLS.get(_stem(spec), "")
    if symbol and spec.unit.endswith("/km"):
        symbol = f"{symbol[0]}'{symbol[1:]}"
    if symbol and spec.unit == "p.u.":
        symbol = symbol[0].lower() + symbol[1:]
    if not (symbol and qualifiers):
        return symbol
    return symbol + ("," if "_" in symbol.rpartition("/")[2] else "_") + ",".join(qualifiers)


def title_of(spec: FieldSpec, language: str) -> str:
    """A user's own column has no title but its name."""
    own = spec.name.removeprefix(USER_PREFIX).replace("_", " ") if spec.name.startswith(USER_PREFIX) else ""
    return figures.capitalised(translate(_title(spec), language).partition(";")[0] or own) or spec.name


def _title(spec: FieldSpec) -> str:
    """What follows a semicolon in a meaning tells how to fill the field in."""
    if title := _TITLES.get(spec.name) or _MEANINGS.get(spec.name) or _MEANINGS.get(_stem(spec)):
        return title
    plain = type(spec.meaning) is Message and not spec.meaning.values
    return Message(spec.meaning.partition(";")[0]) if plain else spec.meaning


def _stem(spec: FieldSpec) -> str:
    stem = _QUALIFIER.sub("", spec.name)
    while stem not in _SYMBOLS and (unit_of(stem) or stem.endswith(("_per", "_ohm", "_nf"))):
        stem = stem.rpartition("_")[0]
    return stem


def choice_label(choice: str) -> str:
    """One of a field's choices, such as face_to_face, in words."""
    if isinstance(choice, Message) or not re.fullmatch(r"[a-z][a-z0-9_]+", choice):
        return choice
    return _CHOICES.get(choice) or Message(choice.replace("_", " "))


def meaning_of(name: str, meaning: str, language: str) -> str:
    """The title of a field that a check reads. It may be a field of the item's protecting device."""
    if isinstance(meaning, Message) and name.startswith(DEVICE_PREFIX) and "title" in meaning.values:
        title = meaning_of(name.removeprefix(DEVICE_PREFIX), meaning.values["title"], language)
        return translate(Message(meaning.template, title=title), language)
    return title_of(FieldSpec(name, "any", meaning=meaning), language)


def head_of(spec: FieldSpec, notation: Notation) -> str:
    symbol = symbol_of(spec)
    return notation.symbol(symbol) if symbol else title_of(spec, notation.language)


def value_text(spec: FieldSpec, value: Any, language: str) -> str:
    if isinstance(value, float) and float(f"{value:.{_MOST_DIGITS_TYPED}g}") != value:
        value = float(f"{value:.6g}")  # it was converted, as from a breaking power
    return figures.cell(choice_label(value) if spec.choices and isinstance(value, str) else value, language)


def declared_texts() -> Iterator[str]:
    """What the fields' declarations give to the documents, for the message catalogs."""
    for table in TABLES:
        for spec in fields_of(table).values() if table not in SCENARIO_TABLES else ():
            choices = () if table == "equipment" and spec.name in _NOT_WORDED else spec.choices
            texts = (_title(spec), *(choice_label(choice) for choice in choices if isinstance(choice, str)))
            yield from (text for text in texts if type(text) is Message and text)
