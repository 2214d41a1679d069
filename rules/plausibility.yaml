# The plausible range of every numeric field. docs/plausibility.md explains the keys.
# The limits are this program's own rules of thumb, not a standard's: real plant lies well inside them.
format: 1
plausible:
  # Years and settings
  - {table: [horizons], field: year, note: A wrong year shows in the sources that it leaves out.}
  - {table: settings, field: [format, frequency_hz, lv_tolerance_percent], note: Only listed values are read.}
  - {table: settings, field: base_year, acts_as: remark, least: 1950, most: 2100}
  - {table: settings, field: marginal_at, acts_as: remark, least: 0.5}
  - {table: [feeders, generators, async_generators, motors, converters], field: from_year, acts_as: impedance, most: last_year,
     high: "The source comes after the last horizon, so it feeds nothing. Is the year wrong, or a horizon missing?"}
  - {table: &elements [lines, couplings, transformers, transformers3, reactors, impedances,
       earthing_transformers, switches],
     field: from_year, acts_as: impedance, most: last_year + 25, high: &year Were two digits swapped?}
  - {table: *elements, field: from_year, acts_as: remark, most: last_year,
     high: &no_horizon It is in service at no horizon.}
  - {table: *elements, field: until_year, acts_as: current, least: 1990, low: *year}
  - {table: *elements, field: until_year, acts_as: remark, least: first_year, low: *no_horizon}
  - {table: [feeders, generators, async_generators, motors, converters], field: until_year, acts_as: current, least: 1990, low: *year}
  - {table: feeders, field: until_year, when: case == 'max' and fewest_feeders == 0, acts_as: current, least: last_year,
     low: No other feeder takes its place. Is it the year up to which the operator's figures hold?}
  - {table: [buses, loads, exposures, equipment], field: [from_year, until_year], acts_as: remark, least: 1900, most: 2150,
     low: *year, high: *year}

  # Money
  - {table: settings, field: discount_percent, when: discount_percent > 0, acts_as: remark, least: 0.25, most: 30}
  - {table: measures, field: [cost, yearly_cost], note: &any_currency The currency is the user's own.}
  - {table: costs, field: cost, note: *any_currency}
  - {table: costs, field: un_kv, note: A plan names the items that are left without a price.}
  - {field: replacement_cost, note: *any_currency}

  # Times
  - {table: [settings, buses], field: tk_s, acts_as: demand, least: 0.01, most: 15}
  - {table: buses, field: tk_s, when: un_kv > 52, acts_as: demand, least: 0.04,
     low: Is it the relay's time alone? The breaker's time counts too.}
  - {field: [tk_s, reclose_tk_s], acts_as: demand, least: "if(un_kv <= 1, 0.002, 0.008)",
     when: "kind not in ('surge_arrester', 'neutral_earthing')", most: 100}
  - {field: [tk_s, reclose_tk_s], kinds: [surge_arrester, neutral_earthing], acts_as: demand, least: 0.02}
  # If it is the fault's duration, then the duration in use is too short.
  - {table: [settings, buses, equipment], field: tmin_s, when: lasts_s >= 0.01, acts_as: capacity, most: lasts_s,
     affects: [tk_s, tmin_s, ib_ka, idc_ka, ib_asym_ka, idc_percent],
     high: &not_tmin "Is it the fault's duration, or in cycles? It is the shortest opening time plus half a cycle."}
  - {table: [settings, buses], field: tmin_s, acts_as: capacity, least: 0.004, most: 0.35,
     affects: &at_separation [tmin_s, ib_ka, idc_ka, ib_asym_ka, idc_percent], high: *not_tmin}
  # An item's own time also sets the d.c. component that it is rated for.
  - {field: tmin_s, acts_as: any, least: 0.004, most: 0.35, affects: *at_separation, high: *not_tmin}
  - {field: min_opening_ms, acts_as: any, least: 3, most: 200, affects: *at_separation}
  - {field: reclosures, acts_as: demand, most: 5}

  # Buses
  - {table: buses, field: un_kv, acts_as: any, least: 0.1, affects: [currents, un_kv, um_kv]}
  - {table: buses, field: um_kv, acts_as: demand, most: 1.6 * un_kv}
  - {table: buses, field: c_max, when: case == 'max', acts_as: current, least: 1, most: 1.25, affects: currents,
     low: &swapped_c Were c_max and c_min swapped?}
  - {table: buses, field: c_max, when: case == 'max', acts_as: remark, least: 1.05, low: It is below every c_max of the standard.}
  - {table: buses, field: c_min, when: case == 'min', acts_as: current, least: 0.75, most: 1.05, affects: currents,
     high: *swapped_c}
  - {table: buses, field: earth_grid_ohm, acts_as: demand, least: 0.01, most: 200, affects: currents, duty: station}
  - {table: buses, field: permitted_potential_rise_kv, acts_as: capacity, least: 0.04, most: 30}

  # The outside grid
  - {table: feeders, field: ikss_max_ka, when: case == 'max', acts_as: current,
     least: "if(un_kv > 150, 0.25, if(un_kv > 52, 0.37, 0.3))",
     low: &level_too_low "Was it given in another unit, or is it the current to earth?"}
  # An infinite grid is a usual and safe way to give a maximum.
  - {table: feeders, field: ikss_max_ka, acts_as: remark, most: &most_grid_ka "if(un_kv > 1, 130, 250)",
     high: &level_too_high "Was it given in A, or in MVA?"}
  - {table: feeders, field: sk_max_mva, acts_as: remark, most: &most_grid_mva "un_kv * if(un_kv > 1, 225, 430)"}
  - {table: feeders, field: sk_max_mva, when: case == 'max', acts_as: current,
     least: &least_grid_mva "min(85, un_kv * if(un_kv > 1, 1.6, 0.5))", low: &ka_as_mva "Was it given in kA, or in GVA?"}
  # A weak tie may stand beside a large transformer that other sources supply.
  - {table: feeders, field: sk_max_mva, when: &too_weak case == 'max' and supply_mva < fed_mva, acts_as: current, least: fed_mva,
     low: "That is less than the rating of a transformer that it feeds. Was it given in kA?"}
  - {table: feeders, field: ikss_max_ka, when: *too_weak, acts_as: current, least: fed_mva / (sqrt(3) * un_kv),
     low: That is less than the rated current of a transformer that it feeds.}
  - {table: feeders, field: ikss_min_ka, when: case == 'min', acts_as: current, least: 0.1, most: *most_grid_ka,
     low: *level_too_low, high: *level_too_high}
  - {table: feeders, field: sk_min_mva, when: case == 'min', acts_as: current, least: "min(30, 0.17 * un_kv)",
     most: *most_grid_mva, low: *ka_as_mva}
  - {table: feeders, field: rx, acts_as: impedance, high: &inverted "Was X/R given? The field is R/X, its inverse.",
     most: "max(1, if(un_kv > 52, 0, if(un_kv > 1, 6, 50))
            / if(given(ikss_max_ka), ikss_max_ka, sk_max_mva / (sqrt(3) * un_kv)))"}
  - {table: feeders, field: rx, acts_as: impedance, most: 0.6,
     when: "un_kv > 52 and if(given(ikss_max_ka), ikss_max_ka, sk_max_mva / (sqrt(3) * un_kv)) >= 10",
     high: &mostly_reactive "So strong a grid is mostly reactance. Is the decimal mark misplaced?"}
  - {table: feeders, field: rx_min, when: case == 'min', acts_as: impedance, high: *inverted,
     most: "max(1.5, if(un_kv > 52, 0, if(un_kv > 1, 6, 50))
            / if(given(ikss_min_ka), ikss_min_ka, sk_min_mva / (sqrt(3) * un_kv)))"}
  - {table: feeders, field: x0_x1, acts_as: impedance, earth_only: true, least: 0.1,
     most: &most_x0_x1 "if(un_kv > 150 or un_kv <= 1, 20, if(un_kv > 52, 100, 700))"}
  - {table: feeders, field: r0_x0, acts_as: impedance, earth_only: true,
     most: &most_r0_x0 "if(un_kv > 150 or (un_kv > 52 and not given(ik1_max_ka)), 1.5, 500)",
     high: &inverted_0 "Was X0/R0 given? The field is R0/X0, its inverse."}
  - {table: feeders, field: x0_x1_min, when: case == 'min', acts_as: impedance, earth_only: true, least: 0.1,
     most: *most_x0_x1}
  - {table: feeders, field: r0_x0_min, when: case == 'min', acts_as: impedance, earth_only: true, most: *most_r0_x0,
     high: *inverted_0}
  - {table: feeders, field: ik1_max_ka, when: case == 'max', acts_as: current, earth_only: true,
     least: &least_earth_ka "if(un_kv > 150, 0.3, if(un_kv > 52 or un_kv <= 1, 0.05, 0.003))"}
  - {table: feeders, field: ik1_min_ka, when: case == 'min', acts_as: current, earth_only: true, least: 0.001,
     most: *most_grid_ka}
  - {table: feeders, field: reduction_factor, when: reduction_factor > 0, acts_as: any, least: 0.005,
     affects: currents, duty: station}

  # Given fault levels
  - {table: fault_levels, field: ikss_ka, when: fault != '1ph' and ikss_ka > 0, acts_as: current,
     least: "if(given(sk_mva), 0, if(case == 'min', 0.05, if(un_kv > 52, 0.37, 0.2)))",
     most: "if(un_kv > 30, 130, 350)", low: *level_too_low, high: *level_too_high}
  - {table: fault_levels, field: sk_mva, when: case == 'max' and sk_mva > 0, acts_as: current, least: *least_grid_mva,
     low: *ka_as_mva}
  - {table: fault_levels, field: ikss_ka, when: fault == '3ph', acts_as: current,
     least: unbalanced_ka / 2, low: &against_others "It does not fit the other fault types of this bus."}
  - {table: fault_levels, field: ikss_ka, when: "fault in ('2ph', '2phe')", acts_as: current,
     least: 0.5 * three_phase_ka, most: 2 * three_phase_ka, low: *against_others, high: *against_others}
  - {table: fault_levels, field: ikss_ka, when: fault == '1ph', acts_as: current, earth_only: true,
     most: 2 * three_phase_ka, high: *level_too_high}
  - {table: fault_levels, field: ikss_ka, when: fault == '1ph' and un_kv > 52, acts_as: current, earth_only: true,
     least: *least_earth_ka, low: &not_known "Does it stand for a level that is not known, or come from an empty cell?"}
  # Without an earthed neutral the level is near 0, and the double earth fault gives the duty.
  - {table: fault_levels, field: ikss_ka, when: fault == '1ph' and un_kv > 1, acts_as: current, least: 0.003,
     duty: [earth, station, neutral], items: "kind == 'neutral_earthing' or (given(double_earth_fault) and not double_earth_fault)",
     low: *not_known}
  - {table: fault_levels, field: ikss_ka, when: fault == '1ph' and un_kv <= 1, acts_as: current, earth_only: true,
     least: 0.05, low: *not_known}
  - {table: fault_levels, field: ikss_ka, when: case == 'max' and ikss_ka > 0, acts_as: current, least: other_case_ka / 1.05,
     low: &swapped_levels "The least level of this bus is above its greatest. Were the two swapped?"}
  - {table: fault_levels, field: ikss_ka, when: case == 'min', acts_as: current, most: 1.05 * other_case_ka,
     high: *swapped_levels}
  - {table: fault_levels, field: rx, acts_as: impedance, high: *inverted,
     when: &like_three_phase "case == 'max' and (fault != '1ph' or ikss_ka > 0.5 * three_phase_ka)",
     most: "max(1, if(un_kv > 52, 0, if(un_kv > 1, 6, 50)) / if(given(ikss_ka), ikss_ka, ip_ka / 2))"}
  - {table: fault_levels, field: rx, when: case == 'max' and un_kv > 52 and ikss_ka >= 10, acts_as: impedance,
     most: 0.6, high: *mostly_reactive}
  - {table: fault_levels, field: rx, when: &strong_level case == 'max' and un_kv > 1 and sqrt(3) * un_kv * ikss_ka >= 350,
     acts_as: remark, most: 0.6, high: *mostly_reactive}
  - {table: fault_levels, field: ip_ka, acts_as: current, least: 0.95 * sqrt(2) * ikss_ka * (1.02 + 0.98 * exp(-3 * rx)),
     low: "That is well below the peak that rx implies. Was an r.m.s. value given, or is rx wrong?"}
  - {table: fault_levels, field: ip_ka, when: *like_three_phase, acts_as: current, most: 3.2 * ikss_ka,
     least: "sqrt(2) * ikss_ka * if(ikss_ka > if(un_kv > 52, 0, if(un_kv > 1, 6, 50)), 1.068, 0)",
     low: &not_a_peak "Was an asymmetrical r.m.s. value given, or the peak worked out with X/R for R/X?",
     high: "Is ikss_ka too low, or ip_ka in A?"}
  - {table: fault_levels, field: ip_ka, when: *strong_level, acts_as: remark, least: 1.18 * sqrt(2) * ikss_ka, low: *not_a_peak}
  - {table: fault_levels, field: ikss_ka, acts_as: current, least: ip_ka / 3.2,
     low: &peak_beyond "No network has so high a peak for this current. Which of the two is wrong?"}
  - {table: fault_levels, field: ib_ka, acts_as: current, least: 0.4 * ikss_ka, most: 1.5 * ikss_ka,
     affects: [ib_ka, ib_asym_ka, idc_percent], low: &decay "No current decays so far. Was it another column?"}
  - {table: fault_levels, field: [ib_ka, ip_ka], when: not given(ikss_ka), acts_as: current, least: 0.2, most: 900}
  - {table: fault_levels, field: ib_ka, when: not given(ikss_ka), acts_as: current, least: ip_ka / 7, low: *decay}
  - {table: fault_levels, field: ik_ka, when: ik_ka > 0, acts_as: current, least: 0.04 * ikss_ka, affects: ik_ka,
     low: *decay}
  - {table: fault_levels, field: ik_ka, when: case == 'max' and ik_ka > 0, acts_as: remark, least: 0.15 * ikss_ka, low: *decay}
  # A grid with solidly earthed neutrals has far more, and one with coils far less.
  - {table: fault_levels, field: ikss_ka, acts_as: remark, least: 0.42 * three_phase_ka,
     when: case == 'max' and fault == '1ph' and un_kv > 100 and ikss_ka > 0.25 * three_phase_ka,
     low: &one_third "It is about a third of the three-phase level. Was I0 given for 3·I0?"}
  - {table: feeders, field: ik1_max_ka, when: case == 'max' and un_kv > 100 and ik1_max_ka > 0.25 * ikss_max_ka,
     acts_as: remark, least: 0.42 * ikss_max_ka, low: *one_third}
  - {table: fault_levels, field: idc_ka, when: idc_ka > 0 and ip_ka > 2.4 * ib_ka, acts_as: current,
     least: 0.005 * ib_ka, affects: [idc_ka, ib_asym_ka, idc_percent]}
  - {table: fault_levels, field: break_s, acts_as: any, least: 0.005, most: 0.35, affects: *at_separation}

  # Lines
  - {table: lines, field: length_km, acts_as: impedance, least: "if(un_kv > 52, 0.005, 0.00001)",
     most: "if(un_kv <= 1, 3, if(un_kv <= 52, if(kind == 'cable', 3, 6) * un_kv,
            if(kind == 'cable', 200, min(3 * un_kv, 1200))))"}
  - {table: lines, field: r_ohm_per_km, when: "r_ohm_per_km > 0 or (r_ohm_per_km == 0 and case == 'min' and un_kv <= 52)",
     acts_as: impedance, least: "if(un_kv <= 52, 0.005, 0.002)", most: "if(un_kv <= 1, 30, if(un_kv <= 52, 5, 0.8))",
     high: &whole_line "Was it given for the whole length, or in mΩ?"}
  - {table: lines, field: x_ohm_per_km, when: x_ohm_per_km > 0, acts_as: impedance,
     least: "if(un_kv <= 1, 0.004, if(kind == 'overhead', 0.07, 0.02))", most: "if(un_kv > 150, 3.5, 0.8)", high: *whole_line}
  # Above 150 kV a line may be an equivalent, which other programs call a cable unless told otherwise.
  - {table: lines, field: x_ohm_per_km, acts_as: impedance,
     when: "(kind == 'cable' and un_kv <= 150) or (kind != 'overhead' and given(cable_ohm_per_km))",
     most: &most_cable_x "if(un_kv <= 1, 0.2, if(un_kv <= 52, 0.28, 0.35)) * study_frequency_hz / 50",
     high: &millihenry "That is too much for a cable. Was it given in mH/km, or is it an overhead line?"}
  # A cable is typed twice: as a line, and as an item. At medium voltage one line may be of several sections.
  - {table: lines, field: r_ohm_per_km, when: kind != 'overhead' and un_kv <= 52, acts_as: impedance,
     least: "if(un_kv <= 1, 0.8, 0) * cable_ohm_per_km", most: "if(un_kv <= 1, 1.3, 2.2) * cable_ohm_per_km",
     low: "It is too low for this section of the cable item. Give the line the same type.",
     high: &another_cable "The line and its cable item are not the same cable. Give both the same type, length and parallel."}
  - {table: lines, field: r_ohm_per_km, when: kind != 'overhead' and un_kv <= 52, acts_as: remark,
     most: 1.5 * cable_ohm_per_km + 0.015, high: *another_cable}
  - {table: lines, field: length_km, when: un_kv <= 1 and kind != 'overhead', acts_as: impedance,
     least: cable_km / 1.1, most: 1.1 * cable_km,
     low: *another_cable, high: *another_cable}
  - {table: lines, field: r0_ohm_per_km, when: r0_ohm_per_km > 0, acts_as: impedance, earth_only: true,
     least: 0.005, most: "if(un_kv <= 1, 120, if(un_kv <= 52, 10, 3))", high: *whole_line}
  - {table: lines, field: x0_ohm_per_km, when: x0_ohm_per_km > 0, acts_as: impedance, earth_only: true,
     least: 0.01, most: "if(un_kv > 150, 10, 4)", high: *whole_line}
  - {table: lines, field: c0_nf_per_km, when: c0_nf_per_km > 0, acts_as: current, earth_only: true, least: 1,
     most: 3000, low: Was it given in µF/km?}
  - {table: lines, field: parallel, acts_as: current, most: "if(un_kv <= 52, 24, 6)"}
  - {table: lines, field: end_temperature_c, when: case == 'min', acts_as: impedance, most: 400,
     high: &kelvin "Was it given in kelvin, or in °F?"}
  - &earth_return {table: lines, field: earth_wire_r_ohm_per_km, acts_as: any, least: 0.03, most: 20,
     affects: currents, duty: [station, exposure]}
  - {<<: *earth_return, field: earth_wire_radius_mm, least: 2, most: 25}
  - {<<: *earth_return, field: earth_wire_mu_r, least: 1, most: 300}
  - {<<: *earth_return, field: [earth_wire_distance_m, earth_wire_spacing_m], least: 0.3, most: 60}
  - {<<: *earth_return, field: soil_resistivity_ohm_m, least: 0.9, most: 30000}
  - {<<: *earth_return, field: span_m, least: 15, most: 2500}
  - {<<: *earth_return, field: tower_footing_ohm, least: 0.3, most: 500}
  - {<<: *earth_return, field: reduction_factor, when: reduction_factor > 0, least: 0.005, most: 1}
  - {<<: *earth_return, field: [earth_loop_r_ohm_per_km, earth_loop_x_ohm_per_km], least: 0.03, most: 20}
  - {table: lines, field: [earth_wires, reduction_factor_im], note: The limits of the field leave no room for a slip.}

  # Couplings. They raise Z0 where the currents run the same way, and lower it elsewhere.
  - {table: couplings, field: x0m_ohm_per_km, acts_as: any, earth_only: true, least: 0.01,
     most: 0.95 * line_x0_ohm_per_km, low: "Was it given in Ω/m, or in H/km?",
     high: "It lies clearly below x0_ohm_per_km of the lines. Was it given for the whole length?"}
  - {table: couplings, field: r0m_ohm_per_km, acts_as: any, earth_only: true,
     most: "min(2, 1.05 * line_r0_ohm_per_km)",
     high: "It lies below r0_ohm_per_km of the lines. Was it given for the whole length, or swapped with the reactance?"}
  - {table: couplings, field: length_km, acts_as: any, earth_only: true, least: 0.01}
  - {table: couplings, field: [a_from_km, b_from_km], note: &on_its_line The section must lie on its line.}

  # Exposed routes
  - {table: exposures, field: [from_km, to_km], note: *on_its_line}
  - &exposed {table: exposures, field: [separation_m, end_separation_m], acts_as: any, least: 0.9, most: 20000,
     affects: currents, duty: exposure}
  - {<<: *exposed, field: height_m, when: height_m > 0, least: 0.5, most: 100}
  - {<<: *exposed, field: own_height_m, least: 0, most: 60}
  - {<<: *exposed, field: soil_resistivity_ohm_m, least: 0.9, most: 30000}
  - {<<: *exposed, field: screening_factor, least: 0.02, most: 1}
  - {<<: *exposed, field: fault_resistance_ohm, acts_as: impedance, least: 0, most: 100}
  - {<<: *exposed, field: tk_s, acts_as: demand, least: 0.02, most: 100}
  - {<<: *exposed, field: limit_v, acts_as: capacity, least: 10, most: 5000}

  # Transformers
  - {table: transformers, field: sr_mva, acts_as: current,
     least: "if(ur_hv_kv > 150, 5, if(ur_hv_kv > 52, 1, if(ur_lv_kv > 1, 0.1, 0.0045)))",
     most: "if(ur_lv_kv <= 1, 16, if(ur_hv_kv <= 52, 250, 2500))"}
  - {table: transformers, field: uk_percent, acts_as: impedance, least: 1.5,
     most: "if(sr_mva <= 2.5, if(ur_lv_kv <= 1, 11, 12), if(sr_mva <= 25, 24, 36))",
     high: &swapped_uk "Was it swapped with the rated power, or is it referred to another power?"}
  - {table: transformers, field: uk_percent, acts_as: remark, most: 1.6 * twin_uk_percent,
     high: "A transformer of the same power and voltages on the same bus has far less. Is one of the two mistyped?"}
  - {table: transformers, field: ukr_percent, acts_as: impedance, when: ukr_percent > 0, least: 0.03,
     most: "if(sr_mva <= 0.63, 4.5, if(sr_mva <= 5, 2.5, 1.6))", high: &losses_as_ukr "Is it the load losses in kW?"}
  - {table: transformers, field: pk_kw, acts_as: impedance, when: pk_kw > 0, least: 0.3 * sr_mva,
     most: "10 * sr_mva * if(sr_mva <= 0.63, 4.5, if(sr_mva <= 5, 2.5, 1.6))", low: "Is it in MW, or in per cent?",
     high: "Is it in W, or is sr_mva too low?"}
  - {table: transformers, field: uk0_percent, acts_as: impedance, earth_only: true, least: 0.05 * uk_percent, most: 400}
  - {table: transformers, field: uk0_percent, when: deltas > 0, acts_as: impedance, earth_only: true, most: 2.5 * uk_percent,
     high: "With a delta it lies near uk_percent. Was it given in per cent of that, or in Ω?"}
  - {table: transformers, field: uk_min_percent, when: case == 'max', acts_as: impedance, least: 0.4 * uk_percent,
     low: &over_the_taps "It lies near uk_percent. Was its change given, or is it referred to another power?"}
  - {table: transformers, field: uk_max_percent, when: case == 'min', acts_as: impedance, most: 2.5 * uk_percent,
     high: *over_the_taps}
  - {table: [transformers, transformers3], field: uk_tolerance_percent, when: uk_tolerance_percent > 0, acts_as: any,
     least: 0.5, most: 20, low: "It is in per cent of uk, such as 7.5."}
  # A zigzag has well under 1 %, and a core with a return path for the flux many thousands.
  - {table: [transformers, transformers3], field: [uk0_hv_open_percent, uk0_lv_open_percent], acts_as: any,
     earth_only: true, least: 0.1, most: &most_open "if(core in ('five_limb', 'shell', 'single_phase'), 1000000, 1000)",
     high: &a_closed_core "It is too high for a three-limb core. Was it given in Ω, or is core another?"}
  - {table: transformers3, field: uk0_mv_open_percent, acts_as: any, earth_only: true, least: 0.1, most: *most_open,
     high: *a_closed_core}
  - {table: transformers, field: ukr0_percent, acts_as: impedance, earth_only: true, most: "max(6, uk0_percent / 1.5)",
     high: *losses_as_ukr}
  - {table: [transformers, transformers3], field: [ukr0_hv_open_percent, ukr0_lv_open_percent], acts_as: any,
     earth_only: true, least: 0, most: 50, high: *losses_as_ukr}
  - {table: transformers3, field: ukr0_mv_open_percent, acts_as: any, earth_only: true, least: 0, most: 50,
     high: *losses_as_ukr}
  - {table: transformers, field: [pt_percent, tap_percent], acts_as: any, least: -25, most: 25,
     high: &tap_number "Is it the number of the tap?"}
  - {table: [transformers, transformers3], field: [ur_hv_kv, ur_lv_kv], note: &near_its_bus It must lie near the voltage of its bus.}
  - {table: transformers3, field: ur_mv_kv, note: *near_its_bus}
  - {table: [generators, async_generators, motors, reactors], field: ur_kv, note: *near_its_bus}
  # The figure of one pair raises one leg of the star and lowers another, so neither side is safe.
  - {table: transformers3, field: [sr_hv_mv_mva, sr_hv_lv_mva, sr_mv_lv_mva], acts_as: any,
     least: "if(ur_hv_kv > 52, 1.6, 0.1)", most: 2500}
  - {table: transformers3, field: [sr_hv_lv_mva, sr_mv_lv_mva], acts_as: any, least: sr_hv_mv_mva / 100,
     most: 10 * sr_hv_mv_mva}
  - {table: transformers3, field: uk_hv_mv_percent, acts_as: any, least: 1.5, most: 40, high: *swapped_uk}
  - {table: transformers3, field: [uk_hv_lv_percent, uk_mv_lv_percent], acts_as: any, least: 1, most: 250}
  - {table: transformers3, field: [ukr_hv_mv_percent, ukr_hv_lv_percent, ukr_mv_lv_percent], acts_as: impedance,
     most: 4, high: *losses_as_ukr}
  - {table: transformers3, field: [uk0_hv_mv_percent, uk0_hv_lv_percent, uk0_mv_lv_percent], acts_as: any,
     earth_only: true, least: 0.5, most: 400}
  - {table: transformers3, field: [ukr0_hv_mv_percent, ukr0_hv_lv_percent, ukr0_mv_lv_percent], acts_as: impedance,
     earth_only: true, most: 15, high: *losses_as_ukr}
  # At medium voltage, a resistor or a coil lets a few amperes pass at the least.
  - {table: [transformers, transformers3], field: [rn_hv_ohm, xn_hv_ohm], acts_as: impedance, earth_only: true,
     most: "if(ur_hv_kv > 150, 500, if(ur_hv_kv > 52, 3500, 250 * ur_hv_kv))"}
  - {table: transformers3, field: [rn_mv_ohm, xn_mv_ohm], acts_as: impedance, earth_only: true,
     most: "if(ur_mv_kv > 150, 500, if(ur_mv_kv > 52, 3500, 250 * ur_mv_kv))"}
  - {table: [transformers, transformers3], field: [rn_lv_ohm, xn_lv_ohm], acts_as: impedance, earth_only: true,
     most: "if(ur_lv_kv > 150, 500, if(ur_lv_kv > 52, 3500, max(300, 250 * ur_lv_kv)))"}
  - {table: [earthing_transformers, generators], field: [rn_ohm, xn_ohm], acts_as: impedance, earth_only: true,
     most: "max(300, 250 * un_kv)"}
  # A resistor is rated for about the current that it passes.
  - &resistor {table: [earthing_transformers, generators], field: rn_ohm, acts_as: impedance, earth_only: true,
     most: 5 * un_kv / (sqrt(3) * neutral_ka),
     high: "It passes far less than its neutral_earthing item is rated for. Is it the resistor's current, or is that rating wrong?"}
  - {<<: *resistor, table: [transformers, transformers3], field: rn_hv_ohm, most: 5 * ur_hv_kv / (sqrt(3) * neutral_hv_ka)}
  - {<<: *resistor, table: transformers3, field: rn_mv_ohm, most: 5 * ur_mv_kv / (sqrt(3) * neutral_mv_ka)}
  - {<<: *resistor, table: [transformers, transformers3], field: rn_lv_ohm, most: 5 * ur_lv_kv / (sqrt(3) * neutral_lv_ka)}
  # A neutral with too little impedance takes the current of the others.
  - {table: [earthing_transformers, generators], field: rn_ohm, when: rn_ohm > 0 and un_kv > 1, acts_as: impedance,
     earth_only: true, least: un_kv / 100}
  - {table: earthing_transformers, field: [r0_ohm, x0_ohm], acts_as: impedance, earth_only: true, most: 400 * un_kv}

  # Reactors
  - {table: reactors, field: x_ohm, when: x_ohm > 0, acts_as: impedance, least: un_kv / 2000, most: un_kv,
     high: "It lets less than 0.6 kA pass. Was it given in mΩ, in mH or in per cent?"}
  - {table: reactors, field: r_ohm, acts_as: impedance, most: "if(given(x_ohm), max(abs(x_ohm), un_kv / 100), un_kv / 10)"}
  - {table: reactors, field: ir_ka, acts_as: current, least: "if(un_kv > 1, 0.04, 0.005)", most: 12}
  # A reactor is rated for about the current that it passes, and its mH are 3.14 times its ohms at 50 Hz.
  - {table: reactors, field: x_ohm, acts_as: impedance, most: 6 * un_kv / (sqrt(3) * reactor_ka),
     high: &against_rating "It does not fit the reactor's ratings or its load. Was it given in mH, or in per cent?"}
  - {table: reactors, field: x_ohm, acts_as: impedance, most: 250 * un_kv / (sqrt(3) * reactor_load_a), high: *against_rating}
  - {table: reactors, field: x_ohm, acts_as: remark, most: 2.5 * un_kv / (sqrt(3) * reactor_ka), high: *against_rating}
  - {table: reactors, field: uk_percent, acts_as: impedance, least: 0.5, most: 30}
  # The same three limits, for a reactance that follows from uk and the rated current.
  - {table: reactors, field: ir_ka, acts_as: current, least: uk_percent * reactor_ka / 600,
     low: &against_uk "With this uk, it does not fit the reactor's ratings or its load. Is a decimal mark misplaced?"}
  - {table: reactors, field: ir_ka, acts_as: current, least: uk_percent * reactor_load_a / 25000, low: *against_uk}
  - {table: reactors, field: ir_ka, acts_as: remark, least: uk_percent * reactor_ka / 250, low: *against_uk}

  # Series impedances. An equivalent may have any size, so only a capacitor's can be held against a line's.
  - {table: impedances, field: x_ohm, when: kind == 'capacitor', acts_as: any, least: -un_kv / 2, most: -un_kv / 2000,
     low: "Was it given in µF, in Mvar or in per cent?", high: Was it given per unit?}
  - {table: impedances, field: x0_ohm, when: kind == 'capacitor', acts_as: any, earth_only: true, least: 1.1 * x_ohm,
     most: 0.9 * x_ohm, low: &same_in_each "A capacitor has the same reactance in each sequence.", high: *same_in_each}
  - {table: impedances, field: [r_ohm, r0_ohm], when: kind == 'capacitor', acts_as: impedance, most: -x_ohm / 5}
  - {table: impedances, field: [x_ohm, r_ohm], when: "kind not in ('capacitor', 'equivalent')", acts_as: impedance,
     most: 10 * un_kv, high: &an_equivalent "Was it given in mΩ? If it is meant, set kind to equivalent."}
  - {table: impedances, field: [x0_ohm, r0_ohm], when: "kind not in ('capacitor', 'equivalent')", acts_as: impedance,
     earth_only: true, most: 400 * un_kv, high: *an_equivalent}
  - {table: impedances, field: [ur_from_kv, ur_to_kv], note: *near_its_bus}

  # Machines, converters and loads
  - {table: generators, field: sr_mva, acts_as: current, least: "if(ur_kv > 1, 0.01 * ur_kv + 0.15, 0.005)",
     most: "if(ur_kv <= 1, 15, if(ur_kv <= 30, 2500, 10000))"}
  - {table: generators, field: cos_phi, when: "kind != 'condenser' and cos_phi > 0", acts_as: any, least: 0.5}
  - {table: generators, field: [xdss_pu, xqss_pu], acts_as: impedance, least: 0.04, most: 0.65,
     high: "Is it the synchronous or the transient reactance?"}
  - {table: generators, field: xds_pu, acts_as: impedance, least: 0.08,
     most: "if(given(xd_pu) and xds_pu < xd_pu, 0.9, 2.5)", high: Is it the synchronous reactance?}
  - {table: generators, field: xd_pu, acts_as: impedance, least: 0.4, most: 5}
  - {table: generators, field: x0_pu, acts_as: impedance, earth_only: true, least: 0.004, most: 0.6}
  - {table: generators, field: tdss_s, acts_as: current, least: 0.002, most: 0.3}
  - {table: generators, field: tds_s, acts_as: current, least: 0.015, most: 15}
  - {table: generators, field: ta_s, acts_as: current, least: "if(sr_mva >= 20, 0.04, 0.004)", most: 1.2,
     low: &not_ta "Is it another time constant, such as T\"d or T'd?", high: *not_ta}
  - {table: generators, field: r_ohm, acts_as: impedance, most: "if(ur_kv <= 1, 0.6, 0.25) * xdss_pu * ur_kv^2 / sr_mva",
     high: "Was it given in mΩ, or per unit?"}
  - {table: generators, field: pg_percent, acts_as: impedance, least: -15, most: 15}
  - {table: generators, field: ufmax_pu, acts_as: current, least: 1, most: 6}
  - {table: generators, field: lambda_max, when: case == 'max', acts_as: current, least: 0.8, most: 12}
  - {table: generators, field: lambda_min, when: case == 'min', acts_as: current, least: 0.15, most: 6}
  - {table: motors, field: pr_mw, when: &with_motors case == 'max', acts_as: current,
     least: "if(ur_kv > 1, 0.05, 0.0002)", most: "if(ur_kv > 1, 150, 6)"}
  - {table: motors, field: cos_phi, when: *with_motors, acts_as: impedance, least: 0.5}
  - {table: motors, field: efficiency_percent, when: *with_motors, acts_as: impedance, least: 50}
  - {table: motors, field: ilr_ir, when: *with_motors, acts_as: current, least: 2, most: 15,
     low: "Was the ratio inverted, or is it that of a soft start?"}
  - {table: motors, field: pole_pairs, when: *with_motors, acts_as: impedance, most: 40, high: Is it the speed?}
  - {table: motors, field: rx, when: *with_motors, acts_as: impedance, most: 1, high: *inverted}
  - {table: motors, field: count, when: *with_motors, acts_as: current, most: 500}
  - {table: converters, field: sr_mva, acts_as: current, least: "if(un_kv > 52, 1, if(un_kv > 1, 0.01, 0.0005))",
     most: "if(un_kv <= 1, 15, if(un_kv <= 52, 600, 5000))"}
  - {table: converters, field: isk_ir, when: isk_ir > 0, acts_as: current, least: 0.3, most: 7}
  - {table: converters, field: isk2_ir, when: isk2_ir > 0, acts_as: current, least: 0.05, most: &unbalanced 2 * isk_ir + 1}
  - {table: converters, field: isk1_ir, when: isk1_ir > 0, acts_as: current, least: 0.05, most: *unbalanced}
  - {table: converters, field: isk_min_ir, when: case == 'min', acts_as: current, least: 0.05, most: 4}
  - {table: converters, field: x2_pu, acts_as: any, least: 0.05, most: 10, high: &per_unit "Was it given in per cent, or in Ω?"}
  - {table: converters, field: r2_pu, acts_as: impedance, most: 3 * x2_pu, high: *per_unit}
  - {table: async_generators, field: sr_mva, when: *with_motors, acts_as: current, least: "if(ur_kv > 1, 0.05, 0.002)",
     most: "if(ur_kv > 1, 600, 10)"}
  - {table: async_generators, field: count, when: *with_motors, acts_as: current, most: 500}
  - {table: async_generators, field: rx, when: *with_motors, acts_as: impedance, most: 1, high: *inverted}
  - {table: async_generators, field: ilr_ir, when: *with_motors, acts_as: current, least: 2, most: 14}
  - {table: async_generators, field: iwd_max_ka, when: *with_motors, acts_as: current,
     least: 2 * sr_mva / (sqrt(3) * ur_kv), most: 25 * sr_mva / (sqrt(3) * ur_kv),
     low: &of_one_unit "It does not fit sr_mva and ur_kv. It is that of one unit, on the HV side of its transformer.",
     high: *of_one_unit}
  - {table: async_generators, field: ikwd_max_ka, when: case == 'max' and ikwd_max_ka > 0, acts_as: current,
     least: 0.2 * sr_mva / (sqrt(3) * ur_kv), most: 8 * sr_mva / (sqrt(3) * ur_kv), low: *of_one_unit, high: *of_one_unit}
  - {table: async_generators, field: kappa_wd, when: *with_motors, acts_as: any, least: 1.1}
  - {table: async_generators, field: mu_wd, when: case == 'max' and mu_wd > 0, acts_as: current, least: 0.1}
  - {table: loads, field: [p_mw, q_mvar], acts_as: remark, most: "if(un_kv <= 1, 15, if(un_kv <= 52, 2000, 20000))"}

  # Ratings of switchgear
  - {field: rated_voltage_kv, acts_as: capacity, most: "max(if(un_kv <= 1, 40, 80), 8 * un_kv)"}
  - {field: rated_voltage_kv, when: un_kv > 1 and kind != 'cable', acts_as: capacity, affects: [currents, rated_voltage_kv],
     most: "if(un_kv <= 52, max(42, 3.7 * un_kv), 3.3 * un_kv)", high: "Does the item stand on another bus, or is it the test voltage?"}
  - {field: rated_current_a, acts_as: capacity, least: 0.4,
     most: "if(kind == 'fuse', if(un_kv > 1, 1000, 3000), if(kind == 'cable', 3500, if(un_kv > 30, 10000, 60000)))"}
  - {field: rated_current_a, kinds: [breaker, disconnector, switchgear], when: element_table != 'generators',
     acts_as: capacity, most: 14000, high: Is it the short-time current?}
  - {field: load_current_a, when: load_current_a > 0, acts_as: demand,
     least: "if(given(rated_current_a), rated_current_a / 250, 1)"}
  - {field: load_current_a, acts_as: remark, most: 2 * element_rated_a,
     high: "It is far above the rated current of its element. Is that element's power too low, or is it another element?"}
  - {field: rated_current_a, kinds: [breaker, disconnector], acts_as: remark, most: load_current_a,
     when: "un_kv > 1 and rated_current_a > 50 * floor(rated_current_a / 50) and rated_current_a != 630
            and (load_current_a == 400 or load_current_a == 630 or load_current_a == 1250 or load_current_a == 2500)",
     high: "It is no usual rating, but load_current_a is one. Were the two swapped?"}
  # The items of a bay carry one load, whichever of them states it.
  - {field: rated_current_a, kinds: [breaker, disconnector, current_transformer, bushing, cable], acts_as: remark,
     when: "if(given(load_current_a), load_current_a < bay_load_a, true)",
     least: "bay_load_a / if(given(parallel), parallel, 1)",
     low: It is below the load_current_a of another item of its bay. Give this item that load too.}
  - {field: &rms_ratings [breaking_ka, short_time_ka, short_circuit_ka, breaking_asym_ka, service_breaking_ka,
             earth_short_time_ka, conditional_ka, limits_at_ka, generator_breaking_ka, arc_ka, arc_earth_ka,
             delta_short_time_ka],
     acts_as: capacity, least: 0.005, high: &rating_too_high "Was it given in MVA, in A, or as a peak?",
     most: "if(un_kv <= 1, 200, if(kind in ('generator_breaker', 'transformer') or element_table == 'generators', 400,
            if(kind == 'fuse', 120, 90)))"}
  - {field: [breaking_ka, short_time_ka], when: un_kv > 30 and kind != 'transformer', acts_as: capacity,
     most: "if(un_kv > 150, 80, 65)", high: *rating_too_high}
  - {field: breaking_ka, when: given(trip_curve), acts_as: capacity, most: 50,
     high: "No miniature breaker breaks so much. Is it the rated current?"}
  # The small fuses of voltage transformers do break 80 kA.
  - {field: breaking_ka, kinds: fuse, acts_as: capacity, most: "if(given(rated_current_a) and rated_current_a < 7, 90, 65)",
     high: &rated_current "Is it the rated current?",
     when: "un_kv > 12 or (un_kv > 1 and breaking_ka == rated_current_a)"}
  # Both 80 A at 80 kA and 100 A at 100 kA exist at low voltage, and so do fuses of 200 A and 200 kA.
  - {field: breaking_ka, when: "breaking_ka == rated_current_a and (kind != 'fuse' or breaking_ka != 200)",
     acts_as: capacity, most: 120, high: *rated_current}
  - {field: breaking_ka, when: un_kv <= 1, acts_as: capacity, most: 4.2 * service_breaking_ka,
     high: "Ics is at least a quarter of Icu. Are the two for different voltages?"}
  - {field: breaking_ka, acts_as: capacity, most: 1.5 * type_breaking_ka,
     high: &above_type "It is far above the figure of its type. Is it from another column, or is the type another?"}
  - {field: short_time_ka, acts_as: capacity, most: 1.5 * type_short_time_ka, high: *above_type}
  - {field: short_circuit_ka, acts_as: capacity, most: 1.5 * type_short_circuit_ka, high: *above_type}
  - {field: [making_ka, peak_ka], acts_as: capacity, least: 0.05, high: "Was it given in MVA, or in A?",
     most: "if(un_kv <= 1, 440, if(kind in ('generator_breaker', 'transformer') or element_table == 'generators', 1100,
            245))"}
  - {field: [breaking_ka, short_time_ka], acts_as: capacity, most: making_ka / 1.35, when: kind != 'earthing_switch',
     high: &above_peak "An r.m.s. rating is at most its peak over √2. Were they swapped, or is one in another unit?"}
  - {field: short_time_ka, acts_as: capacity, most: peak_ka / 1.4, high: *above_peak}
  # A switch makes a short circuit, but breaks only its load.
  - {field: making_ka, kinds: [breaker, generator_breaker], acts_as: capacity, most: 4.2 * breaking_ka,
     high: &above_rms "A peak rating is about 2.5 times the r.m.s. one. Is one of the two from another column?"}
  - {field: making_ka, when: own_breaking_ka and not own_making_ka, acts_as: capacity, most: 2.75 * breaking_ka,
     high: &half_derated "The r.m.s. rating is set below its type's, but the peak rating is still the type's."}
  - {field: peak_ka, when: own_short_time_ka and not own_peak_ka, acts_as: capacity, most: 2.75 * short_time_ka,
     high: *half_derated}
  - {field: peak_ka, when: un_kv > 1 and kind != 'current_transformer', acts_as: capacity, most: 4.2 * short_time_ka,
     high: *above_rms}
  # Old oil breakers carry far more than they break. A peak rating that fits shows that the figure is no peak.
  - {field: short_time_ka, kinds: breaker, acts_as: capacity, most: 2.3 * breaking_ka,
     when: "if(given(peak_ka), peak_ka < 2.4 * short_time_ka, true)",
     high: &a_peak "It is far above the other r.m.s. rating. Is it a peak?"}
  - {field: breaking_ka, kinds: breaker, when: un_kv > 1, acts_as: capacity, most: 2.3 * short_time_ka, high: *a_peak}
  - {field: arc_ka, when: un_kv > 1, acts_as: capacity, most: 1.5 * short_time_ka, high: *a_peak}
  - {field: breaking_asym_ka, acts_as: capacity, most: 2 * breaking_ka, high: *a_peak}
  - {field: short_time_s, when: kind != 'neutral_earthing', acts_as: capacity, least: 0.02,
     most: "if(kind in ('transformer', 'reactor') or (un_kv > 1 and kind in ('breaker', 'disconnector')), 10, 5)", high: &cycles "Was it given in cycles, or in ms?"}
  - {field: short_time_s, acts_as: capacity, most: 4,
     when: "short_time_s == 5 and (short_time_ka == 12 or short_time_ka == 31 or short_time_ka == 37)",
     high: "Has a decimal comma split a rating, such as 31,5 into 31 kA and 5 s?"}
  - {field: short_time_s, kinds: neutral_earthing, acts_as: capacity, least: 0.5}
  - {field: short_time_s, kinds: neutral_earthing, when: short_time_ka > 0.2, acts_as: capacity, most: 600}
  - {field: dc_time_constant_ms, acts_as: capacity, least: 10, most: "if(kind == 'generator_breaker', 400, 200)"}
  - {field: dc_percent, acts_as: capacity, least: 5, most: 90}
  - {field: let_through_peak_ka, acts_as: demand, least: 0.1, most: 300}
  - {field: let_through_i2t_ka2s, acts_as: demand, least: 0.00002, most: 200}
  # Current-limiting fuses end at 72.5 kV, and pyrotechnic limiters at about 4 kA.
  - {field: [let_through_peak_ka, let_through_i2t_ka2s], acts_as: any, most: 0,
     when: "un_kv > 72.5 or kind in ('generator_breaker', 'flexible_busbar', 'earth_wire') or (un_kv > 1 and rated_current_a > 4000)",
     high: "No current-limiting fuse is made for this voltage or this kind of circuit. Was it copied from another row?"}
  # A fuse that cuts off at a peak î lets a triangle of current pass for a millisecond at the least.
  - {field: let_through_i2t_ka2s, acts_as: demand, least: let_through_peak_ka^2 / 20000,
     low: &against_cut_off "It does not fit the peak that is let through. Is one in another unit?"}
  - {field: min_breaking_a, acts_as: demand, least: "if(given(rated_current_a), rated_current_a, 3)",
     low: "Was it given in kA, or as a multiple of the rated current?"}
  - {field: continuous_voltage_kv, acts_as: capacity, most: "max(1, 2 * un_kv)"}
  - {field: ur_kv, note: "A winding's must lie near the voltage of its bus."}
  - {field: ur_kv, kinds: surge_arrester, acts_as: capacity, most: 1.6 * continuous_voltage_kv,
     high: "Is it the residual voltage, or the highest voltage of the network?"}
  - {field: earth_fault_factor, acts_as: demand, most: 2.2}

  # Conductors and cables
  - {field: section_mm2, kinds: flexible_busbar, acts_as: any, least: 10}
  - {field: [section_mm2, pe_mm2], acts_as: capacity, least: 0.5, high: "Is it the section of several conductors together, or in kcmil?",
     most: "if(kind == 'rigid_busbar', 40000, if(kind in ('earth_wire', 'earthing_conductor'), 1500,
            if(kind == 'cable' and un_kv <= 30, 1050, 3100)))"}
  - {field: section_mm2, when: "kind == 'cable' and un_kv <= 52 and line_r_ohm_per_km > 0 and on_overhead_line == 0",
     acts_as: capacity,
     most: "if(un_kv <= 1, 1.3, 2.2) * if(material == 'cu', 18.3, 30.5) / line_r_ohm_per_km", high: *another_cable}
  - {field: parallel, when: un_kv <= 1 and line_r_ohm_per_km > 0 and on_overhead_line == 0,
     acts_as: capacity, high: *another_cable,
     most: "if(given(line_parallel), line_parallel, 1) * max(1, 1.3 * if(material == 'cu', 18.3, 30.5) / section_mm2 / line_r_ohm_per_km)"}
  - {field: steel_mm2, acts_as: any, most: 700}
  - {field: steel_mm2, when: material == 'cu', acts_as: any, most: 0, affects: currents,
     high: "A copper conductor has no steel core. Is the material aluminium?"}
  - {field: subconductors, kinds: overhead_conductor, when: un_kv <= 150 and subconductors == 3, acts_as: capacity, most: 2,
     high: "It counts the conductors of one phase. Were the phases counted?"}
  - {field: [subconductors, parallel], acts_as: capacity, most: "if(kind == 'cable', 24, 8)"}
  - {field: start_temperature_c, acts_as: demand, least: 10, most: 250, low: &rise "Is it a rise, or a winter temperature?"}
  - {field: screen_start_temperature_c, acts_as: demand, least: 10, most: 130, low: *rise}
  - {field: end_temperature_c, acts_as: capacity, high: &too_hot "That is more than the material bears. Was it given in kelvin, or in °F?",
     most: "if(kind == 'cable', if(insulation in ('pvc', 'pe'), 160, if(insulation == 'paper', 200, 250)),
            if(kind == 'earthing_conductor', if(material in ('al', 'al_alloy'), 350, 750),
            if(kind == 'transformer', 350, if(material == 'steel', 450, 320))))"}
  - {field: screen_end_temperature_c, acts_as: capacity, most: "if(screen_material == 'lead', 260, 370)", high: *too_hot}
  - {field: conductivity_ms_per_m, acts_as: capacity, least: 3, high: "Was it given in per cent of copper's?",
     most: "if(material in ('al', 'al_alloy'), 38.5, if(material == 'steel', 25, 60))"}
  - {field: [current_share, screen_current_share], when: kind != 'protection', acts_as: demand, least: 0.03,
     low: &share "It is a share of 1, not of 100."}
  - {field: current_share, kinds: protection, acts_as: capacity, least: 0.01, affects: currents, low: *share}
  - {field: i2t_ka2s, acts_as: capacity, least: 0.5, most: "if(kind == 'earth_wire', 3000, 50000)"}
  - {field: fault_resistance_ohm, acts_as: impedance, most: 100, affects: currents}
  - {field: screen_mm2, acts_as: capacity, most: "if(screen_material in ('lead', 'al', 'steel'), 4000, 700)"}
  - {field: screen_mm2, when: screen_material == 'cu' and un_kv > 1 and un_kv <= 52 and section_mm2 >= 120, acts_as: capacity,
     most: 0.9 * section_mm2, high: "Is it the section of the core?"}
  - {field: screen_mm2, when: un_kv > 12, acts_as: demand, least: 1, affects: currents,
     low: "Cables of this voltage have a screen. Does 0 stand for a section that is not known?"}
  - {field: screen_nonadiabatic_factor, acts_as: capacity, least: 1, most: 2}

  # Busbars
  - {field: span_m, kinds: rigid_busbar, acts_as: demand, least: "if(un_kv > 52, 1, 0.1)", most: 30}
  - {field: span_m, kinds: flexible_busbar, acts_as: any, least: 1, most: 500}
  - {field: span_m, when: span_type == 'strained', acts_as: any, least: 3 * insulator_length_m}
  - {field: phase_spacing_m, acts_as: capacity, most: "if(un_kv <= 1, 0.8, 1.6 + un_kv / 25)"}
  - {field: phase_spacing_m, acts_as: capacity, most: 2 * span_m, high: Were span and spacing swapped?}
  - {field: neutral_spacing_m, acts_as: capacity, most: "if(un_kv <= 1, 0.8, 1.6 + un_kv / 25)"}
  - {field: min_clearance_m, acts_as: demand, least: un_kv / 1000, most: 12}
  # A bar that is too slight yields, and so spares its supports.
  - {field: diameter_mm, kinds: rigid_busbar, acts_as: any, least: 4, most: 1000}
  - {field: diameter_mm, kinds: flexible_busbar, acts_as: any, least: 0.95 * sqrt(section_mm2), most: 80}
  - {field: width_mm, acts_as: any, least: 8, most: 400}
  - {field: thickness_mm, acts_as: any, least: 1, most: 50}
  - {field: thickness_mm, acts_as: any, most: width_mm, high: Were width and thickness swapped?}
  - {field: wall_mm, acts_as: any, least: 1, most: 40}
  - {field: wall_mm, acts_as: any, most: diameter_mm / 3, high: "Is it the inner radius or diameter?"}
  - {field: section_modulus_cm3, acts_as: capacity, least: 0.02,
     most: "if(given(section_mm2), (section_mm2 / 100)^1.5 * 5, 3000)"}
  - {field: inertia_cm4, acts_as: any, least: 0.005, most: 50000}
  - {field: plasticity_factor, acts_as: capacity, least: 0.5, most: 2}
  - {field: modulus_mpa, acts_as: any, least: 20000, most: 230000, high: "Was it given in kPa, or in daN/cm²?"}
  - {field: mass_kg_per_m, acts_as: any, least: 0.03, most: 120}
  - {field: mass_kg_per_km, acts_as: any, least: 2 * section_mm2, most: 20000}
  - {field: mass_kg_per_km, when: material == 'cu', acts_as: any, least: 7.5 * section_mm2, affects: currents,
     low: "That is too light for copper. Is the material aluminium?"}
  - {field: bars, acts_as: capacity, most: 8}
  - {field: bar_spacing_mm, acts_as: capacity, most: 200}
  - {field: connector_sets, acts_as: capacity, most: 25 * span_m}
  - {field: connector_spacing_m, acts_as: demand, least: 0.03}
  - {field: connector_mass_kg, acts_as: any, most: 15}
  - {field: [rp02_min_mpa, rp02_max_mpa], when: "material != 'steel'", acts_as: any, least: 15, most: 520,
     high: "Was it given in daN/cm², or is it the tensile strength?"}
  - {field: rp02_min_mpa, when: material == 'al', acts_as: capacity, most: 200, high: "Is it that of copper, or of an alloy?"}
  - {field: static_stress_mpa, when: static_stress_mpa > 0, acts_as: demand, least: 0.2, most: 300}
  - {field: support_strength_kn, acts_as: capacity, least: 0.3, most: "if(span_type == 'strained', 400, if(kind == 'rigid_busbar', 50, 100))"}
  - {field: support_load_factor, acts_as: capacity, least: 0.1}
  - {field: insulator_um_kv, acts_as: capacity, most: "max(80, 8 * un_kv)", high: "Is it the impulse level, or in V?"}
  - {field: insulator_height_mm, acts_as: capacity, least: 15, most: 500 + 20 * un_kv}
  - {field: conductor_offset_mm, when: conductor_offset_mm > 0, acts_as: demand, least: 2, most: 1000}
  - {field: insulator_length_m, when: insulator_length_m > 0, acts_as: any, least: 0.1, most: 15}
  - {field: height_difference_m, acts_as: any, most: span_m}
  - {field: [rated_strength_kn, clamp_strength_kn], acts_as: capacity, least: 0.5, most: 700}
  - {field: rated_strength_kn, when: "material != 'steel'", acts_as: capacity, most: 1.5 * section_mm2}
  - {field: subconductor_spacing_mm, acts_as: any, most: 1000}
  - {field: spacer_spacing_m, acts_as: any, least: 0.2}
  - {field: extra_mass_kg, when: extra_mass_kg > 0, acts_as: any, least: 0.2, most: 1000}
  - {field: [tension_cold_kn, tension_hot_kn], acts_as: any, least: 0.04, most: 150}
  - {field: tension_hot_kn, acts_as: any, most: tension_cold_kn, high: "A span slackens as it warms. Were the two swapped?"}
  - {field: spring_n_per_mm, acts_as: any, least: 10, most: 20000}

  # Transformers and reactors as equipment
  - {field: sr_mva, acts_as: any, least: "if(ur_kv > 150, 5, if(ur_kv > 52, 1, 0.0045))",
     most: "if(ur_kv <= 1, 16, min(60 * ur_kv, 2500))"}
  - {field: uk_percent, acts_as: any, least: 1.5, most: "if(sr_mva <= 2.5, 12, if(sr_mva <= 25, 24, 36))", high: *swapped_uk}
  - {field: ukr_percent, acts_as: any, most: "if(sr_mva <= 0.63, 4.5, if(sr_mva <= 5, 2.5, 1.6))", high: *losses_as_ukr}
  - {field: uk0_percent, acts_as: any, least: 0.2, most: 400}
  - {field: [far_rn_ohm, far_xn_ohm], acts_as: capacity, most: 2000 * ur_kv^2}
  - {field: design_sk_mva, acts_as: capacity, least: un_kv, most: *most_grid_mva}
  - {field: current_density_a_per_mm2, acts_as: demand, least: 0.7, most: 8}
  - {field: x_ohm, acts_as: impedance, least: un_kv / 2000, most: un_kv,
     high: "It lets less than 0.6 kA pass. Was it given in mΩ, in mH or in per cent?"}
  - {field: r_ohm, acts_as: impedance, most: "max(x_ohm / 2, un_kv / 100)"}
  - {field: x_ohm, acts_as: impedance, most: 6 * un_kv / (sqrt(3) * short_time_ka), high: *against_rating}
  - {field: x_ohm, acts_as: impedance, most: 250 * un_kv / (sqrt(3) * load_current_a), high: *against_rating}
  - {field: x_ohm, acts_as: remark, most: 2.5 * un_kv / (sqrt(3) * short_time_ka), high: *against_rating}

  # Protection
  - {field: pickup_a, when: "measures != 'earth'", acts_as: demand, most: 100000,
     least: "if(given(element_rated_a), 0.1 * element_rated_a, if(un_kv > 52, 30, if(un_kv > 1, 15, 10)))",
     low: &secondary "Was it given in kA, in secondary amperes, or as a multiple of the rated current?"}
  # A generator's voltage-controlled relay is meant to lie below the load.
  - {field: pickup_a, when: "measures != 'earth' and on_generator == 0", acts_as: demand, least: bay_load_a,
     low: "A phase relay would trip on the load of its bay. Is it an earth relay, with measures: earth?"}
  - {field: pickup_a, when: "measures == 'earth'", acts_as: demand, most: 100000,
     least: "if(un_kv > 52, 10, if(un_kv > 1, 0.5, 0.005))", low: *secondary}
  - {field: sensitivity_factor, acts_as: demand, most: 5, high: &per_cent Was it given in per cent?}

  # Low-voltage devices and circuits
  - {field: short_time_delay_s, acts_as: any, least: 0.02, most: 2, affects: [short_time_delay_s, tk_s]}
  - {field: override_ka, acts_as: any, least: 0.1, most: 200}
  - {field: limits_peak_ka, acts_as: demand, least: 0.2, most: 300}
  - {field: limits_peak_ka, when: limits_at_ka >= 10, acts_as: demand, least: rated_current_a / 70,
     low: &too_little That is too little for a device of this rated current.}
  - {field: limits_i2t_ka2s, acts_as: demand, least: 0.00002, most: 200}
  - {field: limits_i2t_ka2s, acts_as: demand, least: limits_peak_ka^2 / 20000, low: *against_cut_off}
  - {field: limits_i2t_ka2s, acts_as: demand, least: (rated_current_a / 1000)^2, low: *too_little}
  - {field: [trip_setting_a, trip_5s_a, trip_04s_a, trip_01s_a], acts_as: demand, most: 150000, low: *secondary,
     least: "if(given(rated_current_a), 0.5 * rated_current_a, 5)"}
  - {field: trip_setting_a, acts_as: demand, least: "1.2 * if(given(overload_a), overload_a, rated_current_a)",
     low: &overload_setting "It lies well above the current that trips on overload. Was that one given?"}
  - {field: [trip_5s_a, trip_04s_a, trip_01s_a], acts_as: demand, least: 1.7 * rated_current_a, low: *overload_setting}
  - {field: trip_tolerance_percent, when: trip_tolerance_percent > 0, acts_as: demand, least: 1, most: 50}
  - {field: overload_a, acts_as: demand, least: "if(given(rated_current_a), rated_current_a / 50, 0.1)", most: 8000,
     low: *secondary}
  - {field: length_m, acts_as: impedance, least: 0.9, most: "if(un_kv <= 1, 3000, 200000)"}
  - {field: length_m, when: un_kv <= 1 and on_overhead_line == 0, acts_as: impedance,
     least: 1000 * line_length_km / 1.1, low: *another_cable}
  - {field: r_ohm_per_km, acts_as: impedance, least: "if(given(section_mm2), if(material == 'al', 24, 15) / section_mm2, 0.005)",
     most: "if(given(section_mm2), 60 / section_mm2, 40)", low: &against_section "It does not fit the section. Is one in another unit?",
     high: *against_section}
  - {field: r0_ohm_per_km, acts_as: impedance, least: "if(given(r_ohm_per_km), r_ohm_per_km, 0.005)", most: 160}
  - {field: r0_ohm_per_km, when: un_kv <= 1, acts_as: impedance, least: "r_ohm_per_km + 3 * if(pe_material == 'cu', 15, 24) / pe_mm2",
     low: &return_by_pe "r0_ohm_per_km is too low for a return by this protective conductor alone. Is it that of another cable?"}
  - {field: pe_mm2, when: un_kv <= 1 and not own_r0_ohm_per_km, acts_as: demand, affects: r0_ohm_per_km,
     least: "3 * if(pe_material == 'cu', 15, 24) / max(r0_ohm_per_km - r_ohm_per_km, 0.001)", low: *return_by_pe}
  - {field: x_ohm_per_km, when: x_ohm_per_km > 0, acts_as: impedance, least: 0.02, most: 0.8}
  - {field: x_ohm_per_km, when: on_overhead_line == 0, acts_as: impedance, most: *most_cable_x, high: *millihenry}
  - {field: x0_ohm_per_km, when: x0_ohm_per_km > 0, acts_as: impedance, least: 0.02, most: 4}
  - {field: disconnection_s, acts_as: capacity, least: 0.03}
  - {field: loop_temperature_c, acts_as: impedance, most: 300, high: *kelvin}

  # Generator breakers, current transformers, arcs and earthing systems
  - {field: generator_dc_percent, acts_as: capacity, least: 20, most: 180}
  - {field: underexcited_pu, when: underexcited_pu > 0, acts_as: demand, least: 0.01, most: 1.2}
  - {field: rated_primary_a, acts_as: any, least: 4, most: 60000}
  - {field: rated_secondary_a, acts_as: any, least: 0.1, most: 10}
  - {field: short_time_multiple, acts_as: capacity, least: 5, most: 200000 / rated_primary_a, high: Is it a current in A?}
  - {field: short_time_multiple, acts_as: capacity, most: 1000 * peak_ka / (1.4 * rated_primary_a), when: not given(short_time_ka),
     high: "With this rated_primary_a, it gives more than the peak rating allows. Is the ratio right?"}
  - {field: peak_multiple, acts_as: capacity, least: 1.4, most: 3.3}
  - {field: winding_ohm, acts_as: any, least: 0.005, most: 100 / rated_secondary_a}
  - {field: winding_ohm, when: un_kv > 1, acts_as: any, least: 0.0006 * rated_primary_a / rated_secondary_a,
     low: That is too little for so many turns. Is the ratio another?}
  - {field: burden_ohm, when: burden_ohm > 0, acts_as: demand, least: 0.005, most: 200}
  - {field: rated_burden_va, acts_as: capacity, least: 0.2, most: 200}
  - {field: accuracy_limit_factor, acts_as: capacity, least: 2, most: 90, high: "Is it a voltage, or the whole class such as 5P10?"}
  - {field: knee_point_v, acts_as: capacity, least: 5, most: 10000}
  - {field: knee_point_v, acts_as: capacity, most: 10 * rated_primary_a / rated_secondary_a}
  - {field: dimensioning_factor, acts_as: demand, most: 200}
  - {field: accurate_to_ka, acts_as: demand, least: 2 * rated_primary_a / 1000, most: 200}
  - {field: arc_s, acts_as: capacity, least: 0.02, most: 3, high: *cycles}
  - {field: arc_tk_s, acts_as: demand, least: 0.002, most: 10}
  - {field: reduction_factor, acts_as: demand, least: 0.01, affects: currents}
  - {field: touch_voltage_ratio, acts_as: demand, least: 0.01}
  - {field: permitted_touch_v, acts_as: capacity, least: 20, most: 8000}
  - {field: limit_v, note: It is held against its range in exposures.}
