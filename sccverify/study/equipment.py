"""The table of equipment."""

from typing import get_args

from sccverify.study.columns import Choice, Flag, NameIn, Number, Position, Terminal, Text, YesNo
from sccverify.study.models.settings import LATEST_TMIN_S, DutyBasis
from sccverify.study.table import Table


class Equipment(Table, name="equipment", row="Equipment"):
    """It declares the fields that place an item in the study. The packs in `rules/` declare all others."""

    kind = Text("Kind of equipment", required=True)
    bus = Terminal("The bus whose fault current it bears; for a cable or transformer, the feeding end")
    element = Position("The line, transformer, machine or coupler in whose bay it stands")
    element_table = Text("That element's table, where its name is ambiguous")
    type = Text("A catalog id; fields given here override the catalog's")
    tk_s = Number("Fault duration", "the bus's", gt=0)
    tmin_s = Number("Earliest contact separation", "the bus's", gt=0, le=LATEST_TMIN_S)
    duty_basis = Choice(get_args(DutyBasis), "Current of the bus, or through the bay", "the study's")
    replacement_cost = Number("What it costs to replace it", "its row of costs", ge=0)

    # Those of the packs' fields that Python reads too. A field that only rules read needs no line here.
    # Ratings and protection:
    rated_voltage_kv = Number()
    rated_current_a = Number()
    load_current_a = Number()
    breaking_ka = Number()
    making_ka = Number()
    peak_ka = Number()
    short_time_ka = Number()
    short_time_s = Number()
    short_circuit_ka = Number()
    min_opening_ms = Number()
    short_time_delay_s = Number()
    reclosures = Number()
    reclose_tk_s = Number()
    let_through_i2t_ka2s = Number()
    protected_by = Position()
    designation = Text()
    trip_setting_a = Number()
    conditional_ka = Number()
    conditional_device = Text()
    motor_backfeed_accepted = Flag()
    zone_end_bus = Position()
    measures = Text()
    clears_earth_faults = YesNo()
    # Conductors, cables and earthing:
    material = Text()
    section_mm2 = Number()
    subconductors = Number()
    steel_mm2 = Number()
    screen_material = Text()
    screen_mm2 = Number()
    length_m = Number()
    parallel = Number()
    r_ohm_per_km = Number()
    r0_ohm_per_km = Number()
    current_share = Number()
    fault_resistance_ohm = Number()
    double_earth_fault = YesNo()
    reduction_factor = Number()
    # Busbars:
    shape = Text()
    orientation = Text()
    grade = Text()
    diameter_mm = Number()
    wall_mm = Number()
    width_mm = Number()
    thickness_mm = Number()
    bars = Number()
    bar_spacing_mm = Number()
    span_m = Number()
    connector_sets = Number()
    connector_spacing_m = Number()
    spacer_spacing_m = Number()
    insulator = Text()
    insulator_um_kv = Number()
    insulator_height_mm = Number()
    insulator_length_m = Number()
    support_strength_kn = Number()
    conductor_offset_mm = Number()
    # Transformers and reactors:
    sr_mva = Number()
    ur_kv = Number()
    uk_percent = Number()
    ukr_percent = Number()
    uk0_percent = Number()
    r_ohm = Number()
    x_ohm = Number()
    far_rn_ohm = Number()
    far_xn_ohm = Number()
    far_winding = Text()
    vector_group = Text()
    multi_winding = Flag()

    bus_name = NameIn(bus)
    element_name = NameIn(element)
    protected_by_name = NameIn(protected_by)

    # What `verify/` adds. An item gets each field of its protective device, with `device_` in front.
    device_kind = Text()
    device_type = Text()
    device_designation = Text()
    device_rated_current_a = Number()
    device_short_time_delay_s = Number()
    incomer_delay_s = Number()  # of the breaker that feeds the bars
    section = Position()  # of a route: its first row in `exposures`
    bounded = Text()  # of a station or a route: a field for which a bound stands
