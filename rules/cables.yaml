# Cables: cores, screens and cleats. What a low-voltage circuit adds is in low_voltage_circuits.yaml.
format: 1

kinds:
  cable:
    title: cable
    not_checked:
      - The forces on cleats are checked only against a stated peak current.
      - "The heating of joints, clamps and terminations is not checked."
      - text: Disconnection, overload and the protective conductor are checked only for a cable that names its protective device.
        when: un_kv <= 1 and not given(protected_by)
      - text: >-
          Of low-voltage circuits, selectivity, voltage drop, TT and IT systems, residual-current devices, a reduced
          neutral, and derating for grouping and heat are not checked.
        when: un_kv <= 1 and given(protected_by)
    feeding_end: true
    keeps: [peak_ka]
    size: {by: [section_mm2, pe_mm2, screen_mm2], same: [material, insulation]}
    adjust:
      length_m: {direction: lower, limit: 1, text: "Shorten the run to {value} m."}
      device_trip_setting_a:
        direction: lower
        limit: {device_rated_current_a: 2, load_current_a: 2}
        text: "Lower the short-circuit setting of {device} to {value} A, if inrush currents allow it."
      device_overload_a:
        direction: lower
        start: {device_rated_current_a: 1}
        limit: {device_rated_current_a: 0.4, load_current_a: 1}
        text: "Limit the overload current to {value} A, by the setting of {device} or by a relay in series."
      device_short_time_delay_s:
        {direction: lower, limit: 0.05, text: "Shorten the delay of {device} to {value} s, if selectivity allows it."}
      section_mm2:
        direction: raise
        steps: &sections [1.5, 2.5, 4, 6, 10, 16, 25, 35, 50, 70, 95, 120, 150, 185, 240, 300, 400, 500, 630, 800, 1000]
        text: "Use a section of {value} mm²."
      pe_mm2: {direction: raise, steps: *sections, text: "Use a protective conductor of {value} mm²."}
      screen_mm2: {direction: raise, steps: *sections, text: "Use a screen of {value} mm²."}
    fields:
      rated_voltage_kv: {}
      peak_ka: {}
      insulation: {title: Insulation, symbol: insulation, choices: [xlpe, epr, pvc, pe, paper], nameplate: true}
      start_temperature_c:
        default:
          by: insulation
          values: {xlpe: 90, epr: 90, pvc: 70, pe: 70}
          assumption: The conductor is taken to be at {value} °C before the fault.
      end_temperature_c:
        default:
          - value: 140
            when: insulation == 'pvc' and section_mm2 > 300
            assumption: &may_reach The conductor is allowed to reach {value} °C in a short circuit.
          - {by: insulation, values: {xlpe: 250, epr: 250, pvc: 160, pe: 130}, assumption: *may_reach}
      parallel:
        title: Cables in parallel
        symbol: n_p
        type: integer
        range: {at_least: 1}
        default: {value: 1, assumption: "There is one cable in each phase, with none in parallel."}
      through_fault_only:
        title: Share the duty between parallel cables
        symbol: shared
        type: flag
        default: {value: false, assumption: "A cable must bear a fault inside itself, so parallel cables do not share it."}
      screen_material: {title: Material of the screen, symbol: screen, choices: [cu, al, al_alloy, steel, lead], nameplate: true}
      screen_mm2: {title: Section of the screen; 0 if there is none, symbol: S_s, nameplate: true, range: {at_least: 0}}
      screen_start_temperature_c:
        title: Screen temperature in service
        symbol: θ_b,s
        catalog: true
        range: &temperature {at_least: -60, at_most: 1000}
        if_empty: the conductor's
        default:
          value: start_temperature_c
          favourable: start_temperature_c - 20
          assumption: The screen is taken to be as warm as the conductor.
      screen_end_temperature_c:
        title: Permitted screen temperature after the fault
        symbol: θ_e,s
        catalog: true
        range: *temperature
        default:
          value: 150
          favourable: if(screen_material == 'lead', 210, 350)
          assumption: "The screen is allowed to reach 150 °C, the lowest limit of any oversheath."
      screen_current_share:
        title: The screen's share of the earth current
        symbol: s_s
        range: {at_most: 1}
        default: {value: 1, assumption: One screen is taken to carry the whole current to earth.}
      screen_nonadiabatic_factor:
        title: The maker's factor ε
        symbol: ε
        nameplate: true
        range: {at_most: 5}
        default:
          value: 1
          favourable: 1 + 0.3 * sqrt(total_tk_s / 1 s)
          assumption: The screen is taken to give off no heat.

variables:
  K_{part}:
    for_each: &parts
      part:
        conductor: {title: conductor, k: k, metal: material, of: "", i: c}
        screen: {title: screen, k: k_screen, metal: screen_material, of: screen_, i: s}
        pe: {title: protective conductor, k: k_pe, metal: pe_material, of: "", i: PE}
    title: constant of the material for adiabatic heating
    symbol: K_{i}
    unit: A·√s/mm²
    formula: {by: "{metal}", values: {cu: 226, al: 148, lead: 41, steel: 78}}
  beta_{part}:
    for_each: *parts
    title: reciprocal of the temperature coefficient of resistance at 0 °C
    symbol: β_{i}
    unit: K
    formula: {by: "{metal}", values: {cu: 234.5, al: 228, lead: 230, steel: 202}}
  "{k}":
    for_each: *parts
    title: adiabatic factor
    symbol: k_{i}
    unit: A·√s/mm²
    formula: K_{part} * sqrt(ln(({of}end_temperature_c + beta_{part}) / ({of}start_temperature_c + beta_{part})))
    limits:
      - {when: "{metal} == 'al_alloy'", reason: IEC 60949 gives no constants for aluminium alloy.}
      - when: "{of}end_temperature_c <= {of}start_temperature_c"
        reason: The end temperature is not above the start temperature.
      - when: "{metal} == 'al' and {of}end_temperature_c >= 660 or {metal} == 'lead' and {of}end_temperature_c >= 327"
        reason: The metal melts at the end temperature that is given.
    warnings:
      - when: total_tk_s > 5
        text: "The fault lasts longer than 5 s. The heating formulas ignore cooling, and so err on the safe side."
      - when: >-
          kind == 'cable' and un_kv <= 1 and not given(protected_by)
          and (given(disconnection_s) or (given(pe_mm2) and not from_catalog(pe_mm2)))
        text: "The cable was not verified as a circuit, although some of its data are given. Add protected_by."
      - when: kind == 'cable' and end_temperature_c > insulation_limit_c
        text: >-
          end_temperature_c is above the {insulation_limit_c} °C that this insulation usually bears: have the maker
          confirm it.
  insulation_limit_c:
    title: temperature that the insulation usually bears in a short circuit
    symbol: θ_max
    formula: {by: insulation, values: {xlpe: 250, epr: 250, pvc: 160, pe: 130}}

errors:
  - field: screen_start_temperature_c
    when: screen_start_temperature_c >= screen_end_temperature_c
    message: >-
      screen_start_temperature_c is {screen_start_temperature_c}, but it must be below screen_end_temperature_c
      ({screen_end_temperature_c}).

rules:
  - id: cable.voltage
    applies_to: [cable]
    clause: IEC 60183, highest system voltage of a cable
    title: {en: Rated voltage, ro: Tensiune nominală}
    when: given(rated_voltage_kv)
    demand: um_kv
    capacity: rated_voltage_kv
    unit: kV
    marginal: false
    examples:
      - {um_kv: 24, rated_voltage_kv: 24, verdict: pass}
      - {um_kv: 24, rated_voltage_kv: 12, verdict: fail}

  - id: cable.current
    applies_to: [cable]
    clause: The conductor's stated continuous rating
    title: {en: Continuous current, ro: Curent de durată}
    when: given(load_current_a)
    demand: load_current_a
    capacity: rated_current_a * parallel
    unit: A
    examples:
      - {load_current_a: 500, rated_current_a: 320, parallel: 2, capacity: 640, verdict: pass}
      - {load_current_a: 500, rated_current_a: 320, verdict: fail}

  - id: cable.thermal
    applies_to: [cable]
    clause: IEC 60949, adiabatic heating
    title: {en: Heating of the cores, ro: Stabilitate termică a conductoarelor}
    # A fault inside one of several cables draws the whole current through that one.
    demand: if(parallel > 1 and through_fault_only, ith_ka / parallel, ith_ka)
    capacity: k * section_mm2 / (1000 * sqrt(total_tk_s))
    unit: kA
    unconfirmed:
      - when: insulation == 'pe' and not given(end_temperature_c)
        text: The default end temperature of PE insulation has not been checked against a standard.
    examples:
      - {ith_ka: 20, total_tk_s: 1, material: cu, insulation: xlpe, section_mm2: 100, parallel: 2,
         through_fault_only: yes, demand: 10, capacity: 14.31, verdict: pass}
      - {ith_ka: 20, total_tk_s: 1, material: cu, insulation: xlpe, section_mm2: 100, parallel: 2, verdict: fail}

  - id: cable.screen
    applies_to: [cable]
    duty: earth
    clause: IEC 60949, heating of screens; EN 50522, currents to earth
    title: {en: Heating of the screen, ro: Stabilitate termică a ecranului}
    when: if(given(screen_mm2), screen_mm2 > 0, un_kv > 1)
    demand: screen_current_share * ith_ka
    capacity: screen_nonadiabatic_factor * k_screen * screen_mm2 / (1000 * sqrt(total_tk_s))
    unit: kA
    unconfirmed:
      - when: not given(screen_end_temperature_c)
        text: The default end temperature of screens has not been checked against a standard.
      - Counting the double earth fault where I"k1 is below 0.6·I"k3 is this program's own choice.
    examples:
      - {ith_ka: 6, screen_current_share: 0.5, total_tk_s: 0.25, k_screen: 140, screen_mm2: 25,
         screen_nonadiabatic_factor: 1.2, demand: 3, capacity: 8.4, verdict: pass}
      - {un_kv: 0.4, ith_ka: 6, total_tk_s: 1, k_screen: 140, screen_mm2: 16, verdict: fail}
      - {un_kv: 1.1, ith_ka: 6, total_tk_s: 1, verdict: not_verifiable}
      - {un_kv: 20, ith_ka: 1, total_tk_s: 1, k_screen: 140, screen_mm2: 0.5, verdict: fail}
      - {un_kv: 20, screen_mm2: 0, verdict: not_applicable}
      - {un_kv: 1, verdict: not_applicable}

  - id: cable.peak
    applies_to: [cable]
    clause: IEC 61914, peak current of cable cleats
    title: {en: Peak current of cleats and joints, ro: Stabilitate dinamică a bridelor și manșoanelor}
    when: given(peak_ka)
    demand: peak_current_ka
    capacity: peak_ka
    unit: kA
    examples:
      - {ip_ka: 50, peak_ka: 60, verdict: pass}
      - {ip_ka: 61, peak_ka: 60, verdict: fail}
