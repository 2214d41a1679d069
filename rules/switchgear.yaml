# The ratings that all switchgear has: voltage, current, peak, short-time current and making.
format: 1

kinds:
  disconnector:
    title: disconnector
    not_checked: [Bus-transfer switching and the loads on terminals are not checked.]
    size: &sized
      {by: [short_time_ka], by_up_to_1kv: [rated_current_a, short_time_ka], rated_by: [breaking_ka, peak_ka, making_ka]}
  earthing_switch:
    title: earthing switch
    not_checked: [The switching of induced currents is not checked.]
    bay_duty: false
    size: *sized
  switchgear:
    title: switchgear
    not_checked:
      - text: Withstand of an internal arc is not checked.
        when: not (given(arc_ka) or given(arc_s) or given(arc_earth_ka) or given(arc_tk_s))
      - text: >-
          Of an internal arc, the classified sides, the room's height and pressure relief, and the incident energy
          are not checked.
        when: given(arc_ka) or given(arc_s) or given(arc_earth_ka) or given(arc_tk_s)
      - &neutral_bar
        text: The neutral and protective bars are checked only where earth_short_time_ka is given.
        when: un_kv <= 1 and not given(earth_short_time_ka)
    size: *sized
    adjust: &neutral_bars
      earth_short_time_ka: {direction: raise, text: "Use neutral and protective bars that are rated for {value} kA."}
  busbar_trunking:
    title: busbar trunking
    not_checked:
      - The voltage drop along trunking, and the disconnection of a fault at its far end, are not checked.
      - *neutral_bar
    feeding_end: true
    catalog: [switchgear]
    size: *sized
    adjust: *neutral_bars
  bushing:
    title: bushing
    not_checked: [The bending load on bushings is not checked.]
    size: *sized

fields:
  rated_voltage_kv:
    title: Rated voltage (Um)
    symbol: U_r
    kinds: &with_fuse
      [breaker, disconnector, earthing_switch, switchgear, current_transformer, bushing, fuse, generator_breaker, busbar_trunking]
    nameplate: true
    # The upper limit catches A and V typed for kA and kV: such a rating would pass anything.
    range: &rating {at_most: 3000}
  rated_current_a: {title: Rated continuous current, symbol: I_r, kinds: *with_fuse, nameplate: true}
  breaking_ka:
    title: Rated breaking current
    symbol: I_sc
    kinds: *with_fuse
    nameplate: true
    range: *rating
    warnings:
      - when: kind == 'fuse' and given(zone_end_bus) and not given(min_breaking_a)
        text: "The fuse was not verified for a fault at its zone_end_bus. Add min_breaking_a."
  making_ka:
    title: "Rated making current, peak"
    symbol: i_ma
    kinds: &switchgear
      [breaker, disconnector, earthing_switch, switchgear, current_transformer, bushing, generator_breaker, busbar_trunking]
    nameplate: true
    range: *rating
    if_empty: "a breaker: the standard multiple of breaking_ka"
  peak_ka:
    title: Rated peak withstand current
    symbol: i_pr
    kinds: *switchgear
    nameplate: true
    range: *rating
    if_empty: "making_ka, else the standard multiple of short_time_ka"
    default:
      - value: making_ka
        when: kind == 'generator_breaker' or (given(making_ka) and un_kv > 1)
        kinds: *switchgear
        assumption: "The rated peak withstand current is not given, and is taken as the rated making current."
      - value: rated_peak_ratio * short_time_rating_ka
        favourable: max(rated_peak_ratio, 2.6) * short_time_rating_ka
        when: un_kv > 1 or kind == 'current_transformer'
        kinds: *switchgear
        assumption: >-
          The rated peak withstand current is not given, and is taken as the standard multiple (2.5, 2.6 or 2.7) of
          the rated short-time current.
      - value: test_peak_ratio(short_time_ka) * short_time_ka
        kinds: [breaker, disconnector, switchgear, busbar_trunking]
        assumption: The rated peak withstand current is not given, and is taken as the peak of the test for Icw.
  short_time_ka: {title: Rated short-time current, symbol: I_kr, kinds: *switchgear, nameplate: true, range: *rating}
  short_time_s:
    title: Rated duration of the short-time current
    symbol: T_kr
    kinds: *switchgear
    nameplate: true
    range: {at_most: 86400}
    if_empty: "switchgear above 1 kV and current transformers 1, transformers 2"
    default:
      value: 1
      favourable: 3
      when: un_kv > 1 or kind == 'current_transformer'
      kinds: *switchgear
      assumption: The rated short-time current is taken to hold for 1 s.
    warnings:
      - when: >-
          (given(burden_ohm) or given(accurate_to_ka))
          and not (given(knee_point_v) or given(accuracy_limit_factor) or given(dimensioning_factor))
        text: "The core was not verified, although some of its data are given. Add knee_point_v or accuracy_limit_factor."
  dc_time_constant_ms:
    title: Rated d.c. time constant
    symbol: τ
    kinds: *switchgear
    nameplate: true
    range: {at_most: 1000}
    if_empty: "45; a generator breaker 133"
    default:
      - value: -(min_opening_ms + 500 / frequency_hz) / ln(dc_percent / 100)
        when: given(dc_percent) and given(min_opening_ms)
        empirical: true
        assumption: The breaker's d.c. time constant is worked out from its d.c. percentage and opening time.
      - value: 133
        kinds: [generator_breaker]
        assumption: The generator breaker is taken to be rated for a d.c. time constant of 133 ms.
      - {value: 45, assumption: The breaker is taken to be rated for the standard d.c. time constant of 45 ms.}
  earth_short_time_ka:
    title: "Rated short-time current of the neutral, protective or earth bar"
    symbol: I_ke
    kinds: &assemblies [switchgear, busbar_trunking, disconnector]
    nameplate: true
    range: *rating

variables:
  rated_peak_ratio:
    title: standard ratio of rated peak to rated r.m.s. current
    symbol: k_p
    formula:
      - {value: 2.5, kinds: [current_transformer, bushing]}
      - {value: 2.7, when: given(dc_time_constant_ms) and dc_time_constant_ms > 45}
      - {value: 2.6, when: frequency_hz == 60}
      - 2.5
  # The fault's own κ keeps a current with little offset from using the allowance for the test's offset.
  kappa_r:
    title: peak factor whose heat the type test has shown
    symbol: κ_r
    formula:
      - {value: "min(reactor_kappa, peak_ka / (sqrt(2) * short_time_ka))", kinds: [reactor]}
      - min(kappa, peak_rating_ka / (sqrt(2) * short_time_rating_ka))
  m_r:
    title: heat factor of the d.c. component in the type test
    symbol: m_r
    formula:
      - {value: 0, when: not known(short_time_rating_ka)}
      - {value: 0, kinds: [earthing_switch, bushing], when: un_kv <= 1 and not given(peak_ka)}
      - dc_heat_factor(kappa_r, frequency_hz, total_tk_s)

errors:
  - field: short_time_s
    when: short_time_s > 60 and kind != 'neutral_earthing'
    message: "short_time_s is {short_time_s}, but it must not be above 60. It is in seconds."
  - field: kind
    kinds: [busbar_trunking]
    when: un_kv > 1
    message: "busbar_trunking is for buses up to 1 kV. Above that, use kind: switchgear."

rules:
  - id: switchgear.voltage
    applies_to: *with_fuse
    clause: IEC 62271-1, rated voltage
    title: {en: Rated voltage, ro: Tensiune nominală}
    demand: um_kv
    capacity: rated_voltage_kv
    unit: kV
    marginal: false
    examples:
      - {um_kv: 123, rated_voltage_kv: 123, verdict: pass}
      - {um_kv: 123, rated_voltage_kv: 110, verdict: fail}

  - id: switchgear.current
    applies_to: [breaker, disconnector, switchgear, current_transformer, bushing, fuse, generator_breaker, busbar_trunking]
    clause: IEC 62271-1, rated continuous current
    title: {en: Continuous current, ro: Curent de durată}
    when: given(load_current_a)
    demand: load_current_a
    capacity: rated_current_a
    unit: A
    examples:
      - {load_current_a: 900, rated_current_a: 1250, verdict: pass}
      - {load_current_a: 1300, rated_current_a: 1250, verdict: fail}

  - id: switchgear.peak
    applies_to: *switchgear
    clause: IEC 62271-1, rated peak withstand current; IEC 61439-1 up to 1 kV
    title: {en: Peak withstand current, ro: Stabilitate dinamică}
    when: if(low_voltage_breaker, given(peak_ka), not combination_holds)
    demand: peak_current_ka
    capacity: peak_rating_ka
    unit: kA
    unconfirmed:
      - when: not given(peak_ka) and given(dc_time_constant_ms) and dc_time_constant_ms > 45
        text: >-
          The ratio 2.7 of peak to r.m.s. current, used where a rating for a long time constant names no peak, has
          not been checked against the standard.
    examples:
      - {ip_ka: 50, un_kv: 20, peak_ka: 63, verdict: pass}
      - {ip_ka: 64, un_kv: 20, short_time_ka: 25, capacity: 62.5, verdict: fail}
      - {kind: switchgear, ip_ka: 86, un_kv: 0.4, short_time_ka: 50, capacity: 105, verdict: pass}
      - {un_kv: 0.4, verdict: not_applicable}

  - id: switchgear.thermal
    applies_to: *switchgear
    clause: IEC 62271-1, rated short-time withstand current; IEC 61439-1 and IEC 60947-2 up to 1 kV
    title: {en: Short-time withstand current, ro: Stabilitate termică}
    when: if(low_voltage_breaker, category == 'B', not combination_holds)
    # From override_ka up, a breaker trips at once.
    demand: if(given(override_ka) and ikss_ka > override_ka, ith_ka * override_ka / ikss_ka, ith_ka)
    # Below the rated duration the permitted a.c. current does not rise: contacts weld on current alone.
    capacity: short_time_rating_ka * sqrt(min(1 + m_r, short_time_s / total_tk_s))
    unit: kA
    examples:
      - {un_kv: 110, ith_ka: 40, kappa: 1.8, short_time_ka: 40, peak_ka: 100, short_time_s: 1, total_tk_s: 0.1,
         capacity: 46.93, verdict: pass}
      - {un_kv: 20, ith_ka: 20, kappa: 1.8, short_time_ka: 25, short_time_s: 1, total_tk_s: 4, capacity: 12.5, verdict: fail}
      - {un_kv: 0.4, ikss_ka: 40, ith_ka: 42, m_r: 0, override_ka: 10, short_time_ka: 20, short_time_s: 1, total_tk_s: 1,
         demand: 10.5, verdict: pass}
      - {un_kv: 0.4, trip_curve: C, verdict: not_applicable}

  - id: switchgear.making
    applies_to: *switchgear
    clause: IEC 62271-100 and IEC 62271-102, rated short-circuit making current; IEC 60947-2 up to 1 kV
    title: {en: Making capacity, ro: Capacitate de închidere}
    when: kind in ('breaker', 'generator_breaker') or (given(making_ka) and not combination_holds)
    demand: peak_current_ka
    capacity: >-
      if(low_voltage_breaker and backed_up,
         max(making_ka, test_peak_ratio(chosen_breaking_ka) * chosen_breaking_ka),
         making_ka)
    unit: kA
    examples:
      - {ip_ka: 50, un_kv: 20, breaking_ka: 25, capacity: 62.5, verdict: pass}
      - {ip_ka: 18, un_kv: 0.4, breaking_ka: 10, capacity: 17, verdict: fail}
      - {kind: earthing_switch, ip_ka: 64, making_ka: 63, verdict: fail}
      - {kind: disconnector, ip_ka: 64, verdict: not_applicable}

  - id: switchgear.earth_thermal
    applies_to: *assemblies
    duty: earth
    clause: IEC 61439-1, short-circuit withstand of the neutral and the protective circuit
    title: {en: Short-time current of the neutral or earth bar, ro: Stabilitate termică a barei de nul sau de protecție}
    when: given(earth_short_time_ka) and (un_kv > 1 or fault != '2ph')
    demand: ith_ka
    capacity: earth_short_time_ka * sqrt(min(1, short_time_s / total_tk_s))
    unit: kA
    examples:
      - {fault: 1ph, ith_ka: 20, earth_short_time_ka: 30, short_time_s: 1, total_tk_s: 0.5, capacity: 30, verdict: pass}
      - {fault: 1ph, ith_ka: 20, earth_short_time_ka: 30, short_time_s: 1, total_tk_s: 4, capacity: 15, verdict: fail}
