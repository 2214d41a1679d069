"""What the verification hands to the rules: the item's surroundings, and the currents at its place."""

from sccverify.messages import Message
from sccverify.packs.expressions.syntax import Binary, Name, Number
from sccverify.rulebook.variables.model import Branch, Variable, Variables
from sccverify.study import FAULTS

# A rule that names no duty takes the first that has all its variables.
DUTIES = (
    *("none", "level", "phase", "bus", "earth", "through", "winding", "delta", "neutral"),
    *("zone_end", "circuit", "station", "exposure"),
)
MIN_CASE_DUTIES = ("zone_end", "circuit")
_WITH_CURRENTS = ("phase", "bus", "earth", "through", "winding", "neutral")
# An item's variables with these prefixes are the fields of its `protected_by` and of its `element`.
DEVICE_PREFIX, ELEMENT_PREFIX = "device_", "element_"
DEVICE_KINDS = ("breaker", "fuse")
# Without a current there is no offset, whatever the network's R/X.
_WITHOUT_CURRENT = Branch(Number(1.02), Binary("==", Name("ikss_ka"), Number(0)), None)


def _number(name: str, unit: str, meaning: Message) -> Variable:
    return Variable(name, unit, meaning, "input")


def _flag(name: str, meaning: Message) -> Variable:
    return Variable(name, "", meaning, "input", "flag")


def _text(name: str, meaning: Message, *choices: str) -> Variable:
    return Variable(name, "", meaning, "input", "text", choices)


def _of_bus(name: str, unit: str, meaning: Message, type: str = "number") -> Variable:
    return Variable(name, unit, meaning, "duty", type, duties=DUTIES[1:])


# The symbols under which they are printed. What follows "_" is the subscript.
_SYMBOLS = {
    "un_kv": "U_n", "um_kv": "U_m", "frequency_hz": "f", "tk_s": "T_k", "tmin_s": "t_min",
    "zone_un_kv": "U_n,z",
    "element_xdss_pu": 'x"_d', "element_xds_pu": "x'_d", "element_xd_pu": "x_d", "element_tdss_s": 'T"_d',
    "element_r_ohm_per_km": "R'", "element_tds_s": "T'_d", "element_ta_s": "T_a",
    "ikss_ka": 'I"_k', "ip_ka": "i_p", "kappa": "κ", "ib_ka": "I_b", "idc_ka": "i_dc", "ik_ka": "I_k",
    "ike_ka": 'I"_kE', "x_r": "X/R",
    "ik3_ka": 'I"_k3', "ik2_ka": 'I"_k2', "ik1_ka": 'I"_k1', "largest_ikss_ka": 'I"_k,max',
    "voltage_factor": "c", "r1_ohm": "R_1", "x1_ohm": "X_1", "r0_ohm": "R_0", "x0_ohm": "X_0",
    "motor_share": "s_M", "healthy_phase_factor": "k_e,N", "motor_backfeed_ka": 'I"_kM',
    "winding_current_ka": "I_w", "delta_current_ka": "I_Δ", "least_current_ka": 'I"_k,min',
    "supply_ohm": "Z_s", "supply_r_ohm": "R_s", "supply_x_ohm": "X_s",
    "potential_rise_kv": "U_E", "permitted_potential_rise_kv": "U_E,adm", "induced_voltage_v": "U_i",
}  # fmt: skip


def _current(name: str, unit: str, meaning: Message, *branches: Branch) -> Variable:
    return Variable(name, unit, meaning, "duty", branches=branches, duties=_WITH_CURRENTS)


def _of(duty: str, name: str, unit: str, meaning: Message, type: str = "number") -> Variable:
    return Variable(name, unit, meaning, "duty", type, duties=(duty,))


SURROUNDINGS = (
    _number("un_kv", "kV", Message("nominal voltage of the bus")),
    _number("um_kv", "kV", Message("highest operating voltage of the bus")),
    _number("frequency_hz", "Hz", Message("frequency of the network")),
    _number("tk_s", "s", Message("duration of the fault")),
    _number("tmin_s", "s", Message("earliest contact separation")),
    _flag("own_tmin", Message("the item states its own contact separation time")),
    _flag("new_equipment", Message("the study is for new equipment")),
    _flag("levels_given", Message("the currents are given fault levels, not those of a network")),
    _flag("verifies_earth_faults", Message("the phase-to-earth fault is among those verified")),
    _text("study_breaking_duty", Message("the study's setting breaking_duty"), "icu", "ics"),
    _number("zone_un_kv", "kV", Message("nominal voltage at the end of the zone")),
    _flag("has_earth_relay", Message("an earth relay guards the same zone, at the same voltage")),
    _flag("on_delta", Message("the bus is that of a delta winding of a three-winding unit")),
    _flag("buried_delta", Message("the element is a three-winding unit with a buried delta")),
    _flag("pipeline", Message("the exposed route is a pipeline")),
    _number("element_r_ohm_per_km", "Ω/km", Message("resistance of the line in the network")),
    _number("element_xdss_pu", "pu", Message("subtransient reactance of the generator")),
    _number("element_xds_pu", "pu", Message("transient reactance of the generator")),
    _number("element_xd_pu", "pu", Message("synchronous reactance of the generator")),
    _number("element_tdss_s", "s", Message("subtransient time constant of the generator")),
    _number("element_tds_s", "s", Message("transient time constant of the generator")),
    _number("element_ta_s", "s", Message("armature time constant of the generator")),
    _flag("device_is_declared", Message("the protecting device is the one of the declared combination")),
)
CURRENTS = (
    Variable("fault", "", Message("type of fault"), "duty", "text", FAULTS, duties=DUTIES[2:]),
    _current("ikss_ka", "kA", Message("initial symmetrical short-circuit current")),
    _current("ip_ka", "kA", Message("prospective peak short-circuit current")),
    _current("kappa", "", Message("peak factor of the network"), _WITHOUT_CURRENT),
    _current("ib_ka", "kA", Message("symmetrical breaking current")),
    _current("idc_ka", "kA", Message("d.c. component at the earliest contact separation")),
    _current("ik_ka", "kA", Message("steady-state short-circuit current")),
    _current("ike_ka", "kA", Message("current to earth")),
    _current("x_r", "", Message("X/R that the d.c. component decays with")),
    _of("phase", "generator_source", "", Message("the current is that of the generator alone"), "flag"),
    _of_bus("ik3_ka", "kA", Message("three-phase short-circuit current of the bus")),
    _of_bus("ik2_ka", "kA", Message("two-phase short-circuit current of the bus")),
    _of_bus("ik1_ka", "kA", Message("phase-to-earth short-circuit current of the bus")),
    _of_bus("largest_ikss_ka", "kA", Message("largest short-circuit current of the bus")),
    _of_bus("voltage_factor", "", Message("voltage factor c at the fault")),
    _of_bus("r1_ohm", "Ω", Message("positive-sequence resistance at the bus")),
    _of_bus("x1_ohm", "Ω", Message("positive-sequence reactance at the bus")),
    _of_bus("r0_ohm", "Ω", Message("zero-sequence resistance at the bus")),
    _of_bus("x0_ohm", "Ω", Message("zero-sequence reactance at the bus")),
    _of_bus("motor_share", "", Message("share of the current that motors give")),
    _of_bus("near_generator", "", Message("the fault is near to generator"), "flag"),
    _of_bus("isolated_neutral", "", Message('I"k1 is below 0.6·I"k3, so an earth fault may last'), "flag"),
    _of_bus("earth_fault_missing", "", Message("fault_levels has no 1ph level for the bus"), "flag"),
    _of_bus("healthy_phase_factor", "", Message("earth fault factor of the network at the bus")),
    _of_bus("device_counts", "", Message("the protecting device can be relied on"), "flag"),
    _of_bus("device_refused_for_motors", "", Message("only motors behind it disqualify the device"), "flag"),
    _of_bus("motor_backfeed_ka", "kA", Message("current of the motors behind the protecting device")),
    Variable(
        "winding_current_ka",
        "kA",
        Message("largest current in this winding, from the network"),
        "duty",
        duties=("through", "winding"),
    ),
    _of("delta", "delta_current_ka", "kA", Message("largest current inside the delta winding")),
    _of(
        "zone_end", "least_current_ka", "kA", Message("least current seen for a fault at the end of the zone")
    ),
    _of("circuit", "supply_ohm", "Ω", Message("impedance of the supply in the fault loop")),
    _of("circuit", "supply_r_ohm", "Ω", Message("resistance of the supply in the fault loop")),
    _of("circuit", "supply_x_ohm", "Ω", Message("reactance of the supply in the fault loop")),
    _of("station", "potential_rise_kv", "kV", Message("earth potential rise")),
    Variable(
        "permitted_potential_rise_kv",
        "kV",
        Message("permitted earth potential rise"),
        "input",
        duties=("station",),
    ),
    _of("exposure", "induced_voltage_v", "V", Message("voltage induced along the route")),
)

SUPPLIED = Variables(
    (variable.name, variable._replace(symbol=_SYMBOLS.get(variable.name, ""), group=title))
    for title, group in (("Surroundings", SURROUNDINGS), ("Currents", CURRENTS))
    for variable in group
)

# The power of the fault level that a variable goes with, when headroom raises all currents in proportion.
_POWER_BY_UNIT = {"kA": 1, "kV": 1, "V": 1, "Ω": -1}
POWER_OF_THE_LEVEL = {
    variable.name: _POWER_BY_UNIT[variable.unit]
    for variable in CURRENTS
    if variable.origin == "duty" and variable.unit in _POWER_BY_UNIT
}
