# Fuses, and what a fuse or a low-voltage breaker does for the items that name it in `protected_by`.
# A variable that starts with device_ is a figure of that device.
format: 1

kinds:
  fuse:
    title: fuse
    not_checked: ["The selectivity of fuses, and their response to inrush currents, are not checked."]
    size:
      by: [breaking_ka]
      by_up_to_1kv: [rated_current_a, breaking_ka]
      ordered: [limits_peak_ka, limits_i2t_ka2s, limits_at_ka]
      settings: [overload_a]
    fields:
      min_breaking_a: {title: Least current that it breaks safely, symbol: I_3, nameplate: true}
      trip_5s_a: {title: Current that surely melts it in 5 s, symbol: I_5s, nameplate: true}
      trip_04s_a: {title: Current that surely melts it in 0.4 s, symbol: I_0.4s, nameplate: true}
      trip_01s_a: {title: Current that surely melts it in 0.1 s, symbol: I_0.1s, nameplate: true}

fields:
  protected_by: {title: The fuse or low-voltage breaker before it, symbol: device, refers_to: equipment}
  motor_backfeed_accepted:
    title: Whether that device counts although motors feed in behind it
    symbol: motors
    type: flag
    if_empty: "false"
  conditional_ka:
    title: Prospective current that the maker declares for it behind the declared device
    symbol: I_cc
    kinds: &backed_up [breaker, disconnector, earthing_switch, switchgear, current_transformer, bushing, busbar_trunking]
    range: &rating {at_most: 3000}
  conditional_device: {title: The designation of the device in that declaration, symbol: declared, kinds: *backed_up, type: text}

  designation:
    title: "Its name in makers' tables, with its rated current"
    symbol: designation
    kinds: &devices [breaker, fuse]
    type: text
    nameplate: true
    if_empty: its type
  limits_peak_ka: {title: Greatest cut-off current, symbol: i_D, kinds: *devices, nameplate: true, range: *rating}
  limits_i2t_ka2s: {title: Greatest total Joule integral that it lets through, symbol: Q_D, kinds: *devices, nameplate: true}
  limits_at_ka: {title: Prospective current at which those two were read, symbol: I_lim, kinds: *devices, nameplate: true, range: *rating}
  overload_a:
    title: "Overload setting; of a fuse, I2/1.45"
    symbol: I_set
    kinds: *devices
    nameplate: true
    if_empty: "rated_current_a; a fuse: as class gG"

variables:
  device_waits:
    title: the protecting device is a breaker that may delay its trip
    symbol: delayed
    type: flag
    formula:
      - {value: false, when: not given(protected_by) or device_kind == 'fuse'}
      - {value: device_category == 'B', when: given(device_category)}
      - not given(device_trip_curve) or given(device_short_time_delay_s) or given(device_short_time_ka)
  device_curve_multiple:
    title: multiple of its rated current that trips a miniature breaker at once
    symbol: k_a
    formula: {by: device_trip_curve, values: {B: 5, C: 10, D: 20}}
  device_setting_limit_a:
    title: upper limit of the protecting breaker's release
    symbol: I_i,max
    empirical: true
    formula:
      - {value: device_trip_setting_a * (1 + device_trip_tolerance_percent / 100), when: given(device_trip_tolerance_percent)}
      - {value: 1.2 * device_trip_setting_a, assumption: The protecting breaker's release is taken to have a tolerance of 20 %.}
  device_trip_a:
    title: least current that surely trips the protecting device
    symbol: I_a
    formula:
      - {value: device_trip_5s_a, when: device_kind == 'fuse'}
      - {value: device_setting_limit_a, when: not given(device_trip_curve)}
      - {value: "max(device_curve_multiple * device_rated_current_a, device_setting_limit_a)", when: given(device_trip_setting_a)}
      - device_curve_multiple * device_rated_current_a
  device_trip_s:
    title: time in which the protecting device clears that current
    symbol: t_a
    formula:
      - {value: 5, when: device_kind == 'fuse'}
      - {value: "max(0.1, device_short_time_delay_s)", when: device_waits}
      - 0.1
  device_trip_known:
    title: the protecting device's trip current and time are known
    symbol: trip known
    type: flag
    formula:
      - {value: false, when: not given(protected_by)}
      - known(device_trip_a) and known(device_trip_s)
  slow_fault_ka2s:
    title: Joule integral of a small fault current that is cleared late
    symbol: Q_a
    formula: (device_trip_a / 1000)^2 * device_trip_s

  device_limits:
    title: the protecting device counts, and its let-through figures cover the current here
    symbol: limiting
    type: flag
    formula:
      - {value: false, when: not given(protected_by) or not given(device_limits_at_ka)}
      - device_counts and largest_ikss_ka <= device_limits_at_ka
  device_limits_peak:
    title: the protecting device limits the peak
    symbol: peak limited
    type: flag
    formula: given(device_limits_peak_ka) and device_limits
  device_limits_heat:
    title: the protecting device limits the heat
    symbol: heat limited
    type: flag
    formula: >-
      given(device_limits_i2t_ka2s) and device_limits and device_trip_known
      and (given(device_override_ka) or not device_waits)
  heat_is_prospective:
    title: the protecting device counts, but no let-through lowers the heat
    symbol: heat not limited
    type: flag
    formula: >-
      given(protected_by) and device_counts and not low_voltage_breaker
      and not device_limits_heat and not given(let_through_i2t_ka2s)
  combination_holds:
    title: the maker's declared combination with the protecting device holds
    symbol: combination
    type: flag
    formula:
      - {value: false, when: not given(conditional_ka) or not given(protected_by)}
      - device_is_declared and device_counts
    warnings:
      - when: given(conditional_ka) and given(protected_by) and not device_is_declared
        text: "conditional_ka is not credited: the designation of {protected_by} is not {conditional_device}."
    if_fails:
      - when: given(conditional_ka) and given(protected_by) and device_refused_for_motors
        text: >-
          {protected_by} is not credited, since motors feed in behind it. If its maker's figures allow for them,
          set motor_backfeed_accepted: true on this item.

  # Motors behind the device feed the fault without passing through it.
  peak_behind_device_ka:
    title: peak behind the protecting device
    symbol: i_cut
    formula:
      - value: device_limits_peak_ka + 1.3 * sqrt(2) * motor_backfeed_ka
        when: motor_backfeed_ka > 0
        assumption: &motors The motors behind the protecting device are taken to feed in with κ = 1.3, for 50 ms.
      - device_limits_peak_ka
  device_passed_ka2s:
    title: Joule integral that the protecting device lets through
    symbol: Q_cut
    formula:
      - {value: "max(device_limits_i2t_ka2s, device_override_ka^2 * device_trip_s)", when: device_waits}
      - device_limits_i2t_ka2s
  heat_behind_device_ka2s:
    title: Joule integral behind the protecting device
    symbol: Q_D,M
    formula:
      - value: (sqrt(device_passed_ka2s) + motor_backfeed_ka * sqrt(0.05 s))^2
        when: motor_backfeed_ka > 0
        assumption: *motors
      - device_passed_ka2s
  cut_off_ka:
    title: greatest peak that is let through
    symbol: i_lim
    formula:
      - value: let_through_peak_ka
        when: not device_limits_peak
        assumption: &limited A device before these items is taken to limit the current to their let-through figures.
      - {value: "min(let_through_peak_ka, peak_behind_device_ka)", when: given(let_through_peak_ka), assumption: *limited}
      - value: peak_behind_device_ka
        assumption: &by_device The protecting device is taken to limit the current as its let-through figures say.
  let_through_ka2s:
    title: greatest Joule integral that is let through
    symbol: Q_lim
    formula:
      - {value: let_through_i2t_ka2s, when: not device_limits_heat, assumption: *limited}
      - {value: "min(let_through_i2t_ka2s, heat_behind_device_ka2s)", when: given(let_through_i2t_ka2s), assumption: *limited}
      - {value: heat_behind_device_ka2s, assumption: *by_device}

errors:
  - field: limits_at_ka
    when: (given(limits_peak_ka) or given(limits_i2t_ka2s)) and not given(limits_at_ka)
    message: give limits_at_ka, the prospective current at which the let-through figures were read.
  - field: conditional_device
    when: given(conditional_ka) and not given(conditional_device)
    message: give conditional_device, the device behind which conditional_ka is declared.
  - field: conditional_ka
    when: given(conditional_device) and not given(conditional_ka)
    message: give conditional_ka, the current that is declared behind conditional_device.
  - field: conditional_ka
    kinds: [breaker]
    when: given(conditional_ka) and un_kv > 1
    message: a breaker has a back-up rating only up to 1 kV. Leave conditional_ka empty.
  - field: trip_04s_a
    when: trip_04s_a < trip_5s_a
    message: trip_04s_a must not be below trip_5s_a, since a fuse needs more current to melt sooner.
  - field: trip_01s_a
    when: trip_01s_a < trip_04s_a or trip_01s_a < trip_5s_a
    message: trip_01s_a must not be below trip_04s_a or trip_5s_a, since a fuse needs more current to melt sooner.

rules:
  - id: fuse.breaking
    applies_to: [fuse]
    clause: IEC 60282-1, rated maximum breaking current
    title: {en: Breaking capacity of the fuse, ro: Capacitatea de rupere a siguranței fuzibile}
    # The prospective current, never the one let through.
    demand: ikss_ka
    capacity: breaking_ka
    unit: kA
    examples:
      - {ikss_ka: 12, breaking_ka: 40, verdict: pass}
      - {ikss_ka: 41, let_through_peak_ka: 8, breaking_ka: 40, verdict: fail}

  - id: switchgear.conditional
    applies_to: [disconnector, earthing_switch, switchgear, current_transformer, bushing, busbar_trunking]
    clause: IEC 61439-1, rated conditional short-circuit current
    title: {en: Conditional short-circuit current, ro: Curent de scurtcircuit condiționat}
    when: combination_holds
    demand: max(ikss_ka, ip_ka / if(un_kv > 1, rated_peak_ratio, test_peak_ratio(conditional_ka)))
    capacity: conditional_ka
    unit: kA
    unconfirmed: Derating for a low power factor by equal peaks is this program's own choice.
    examples:
      - {combination_holds: yes, un_kv: 0.4, ikss_ka: 21, ip_ka: 38, conditional_ka: 25, demand: 21, verdict: pass}
      - {combination_holds: yes, un_kv: 0.4, ikss_ka: 24, ip_ka: 56.7, conditional_ka: 25, demand: 27, verdict: fail}
      - {conditional_ka: 25, verdict: not_applicable}
