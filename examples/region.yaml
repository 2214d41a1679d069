# A 110 kV region with three substations, in which the grid grows stronger and new plant arrives.
# All figures and prices are made up. docs/planning.md asks it what may close, connect and must be bought.
format: 1
project: Lake region
client: Example Networks
document_no: PL-2026-04
tk_s: 0.6
tmin_s: 0.05
discount_percent: 6
currency: EUR

horizons:
  - {name: "2026", year: 2026}
  - {name: "2030", year: 2030}
  - {name: "2035", year: 2035}
regimes:
  - {name: max, case: max}
  - {name: min, case: min, confirmed: [case]}    # with no outage: the Quarry relay relies on both units at Mill

buses:
  - {name: Hub A, un_kv: 110, substation: Hub}
  - {name: Hub B, un_kv: 110, substation: Hub}
  - {name: Town A, un_kv: 110, substation: Town}
  - {name: Town B, un_kv: 110, substation: Town}
  - {name: Town 20 A, un_kv: 20, substation: Town}
  - {name: Town 20 B, un_kv: 20, substation: Town}
  - {name: Mill 110, un_kv: 110, substation: Mill}
  - {name: Mill 20 A, un_kv: 20, substation: Mill}
  - {name: Mill 20 B, un_kv: 20, substation: Mill}
  - {name: Quarry, un_kv: 20, substation: Mill}

feeders:
  - {name: Grid west, bus: Hub A, ikss_max_ka: 12, ikss_min_ka: 8, rx: 0.1, x0_x1: 1.4, r0_x0: 0.1}
  - {name: Grid east, bus: Hub B, ikss_max_ka: 10, ikss_min_ka: 7, rx: 0.1, x0_x1: 1.4, r0_x0: 0.1}

lines:
  - {name: Town line 1, from_bus: Hub A, to_bus: Town A, length_km: 9, <<: &hv {
     kind: overhead, r_ohm_per_km: 0.12, x_ohm_per_km: 0.39, r0_ohm_per_km: 0.32, x0_ohm_per_km: 1.26}}
  - {name: Town line 2, from_bus: Hub B, to_bus: Town B, length_km: 9, <<: *hv}
  - {name: Mill line, from_bus: Town B, to_bus: Mill 110, length_km: 14, <<: *hv}
  - {name: Quarry line, from_bus: Mill 20 A, to_bus: Quarry, length_km: 6,
     kind: overhead, r_ohm_per_km: 0.31, x_ohm_per_km: 0.35, r0_ohm_per_km: 0.46, x0_ohm_per_km: 1.5}

transformers:
  - {name: Town T1, hv_bus: Town A, lv_bus: Town 20 A, sr_mva: 40, uk_percent: 14, <<: &unit {
     ur_hv_kv: 110, ur_lv_kv: 21, ukr_percent: 0.5, vector_group: Dyn5, uk0_percent: 12, rn_lv_ohm: 20}}
  - {name: Town T2, hv_bus: Town B, lv_bus: Town 20 B, sr_mva: 40, uk_percent: 14, <<: *unit}
  - {name: Mill T1, hv_bus: Mill 110, lv_bus: Mill 20 A, sr_mva: 16, uk_percent: 12, <<: *unit}
  - {name: Mill T2, hv_bus: Mill 110, lv_bus: Mill 20 B, sr_mva: 16, uk_percent: 12, <<: *unit}

generators:
  - {name: Town CHP, bus: Town 20 B, from_year: 2030, kind: turbo, sr_mva: 10, ur_kv: 20, cos_phi: 0.8,
     xdss_pu: 0.16, xd_pu: 1.9, ta_s: 0.15}
converters:
  - {name: Solar park, bus: Mill 20 B, from_year: 2030, sr_mva: 12, isk_ir: 1.2}

switches:
  - {name: Hub coupler, from_bus: Hub A, to_bus: Hub B, closed: true}
  - {name: Town coupler, from_bus: Town A, to_bus: Town B, closed: true}
  - {name: Town 20 coupler, from_bus: Town 20 A, to_bus: Town 20 B, closed: true}
  - {name: Mill 20 coupler, from_bus: Mill 20 A, to_bus: Mill 20 B, closed: true}

equipment:
  - {name: Hub Q1, kind: breaker, bus: Hub A, element: Town line 1, <<: &hv25 {
     rated_voltage_kv: 123, rated_current_a: 1250, breaking_ka: 25, short_time_ka: 25, short_time_s: 1,
     peak_ka: 63, making_ka: 63, dc_time_constant_ms: 45}}
  - {name: Hub Q2, kind: breaker, bus: Hub B, element: Town line 2, <<: *hv25}
  - {name: Hub Q3, kind: breaker, bus: Hub A, <<: *hv25}
  - {name: Hub Q4, kind: breaker, bus: Hub B, type: generic-breaker-123kV-31.5kA-1250A}
  - {name: Town Q1, kind: breaker, bus: Town A, element: Town T1, <<: &hv20 {
     rated_voltage_kv: 123, rated_current_a: 1250, breaking_ka: 20, short_time_ka: 20, short_time_s: 1,
     peak_ka: 50, making_ka: 50, dc_time_constant_ms: 45}}
  - {name: Town Q2, kind: breaker, bus: Town B, element: Mill line, <<: *hv20}
  - {name: Town Q21, kind: breaker, bus: Town 20 A, type: generic-breaker-24kV-16kA-630A}
  - {name: Town Q22, kind: breaker, bus: Town 20 A, type: generic-breaker-24kV-16kA-630A}
  - {name: Town Q23, kind: breaker, bus: Town 20 B, type: generic-breaker-24kV-16kA-630A}
  - {name: Town Q24, kind: breaker, bus: Town 20 B, type: generic-breaker-24kV-20kA-630A}
  - {name: Mill Q1, kind: breaker, bus: Mill 110, element: Mill T1, <<: *hv20}
  - {name: Mill Q21, kind: breaker, bus: Mill 20 A, element: Quarry line, <<: &mv8 {
     rated_voltage_kv: 24, rated_current_a: 630, breaking_ka: 8, short_time_ka: 8, short_time_s: 1,
     peak_ka: 20, making_ka: 20, dc_time_constant_ms: 45}}
  - {name: Mill Q22, kind: breaker, bus: Mill 20 B, <<: *mv8}
  - {name: Quarry relay, kind: protection, bus: Mill 20 A, element: Quarry line, zone_end_bus: Quarry,
     measures: phase, pickup_a: 1000, clears_earth_faults: false}

costs:
  - {kind: breaker, un_kv: 110, cost: 120000}
  - {kind: breaker, un_kv: 20, cost: 22000}

measures:
  - {name: Split Hub, cost: 40000, yearly_cost: 9000, note: With an automatic transfer scheme.}
  - {name: Split Town 110, cost: 25000, yearly_cost: 4000}
  - {name: Split Town 20, cost: 60000, yearly_cost: 5000, excludes: [New Town T1]}
  - {name: New Town T1, cost: 650000, note: A transformer with uk = 20 %.}

changes:
  - {horizon: "2030", element: Grid west, field: ikss_max_ka, value: 13}
  - {horizon: "2035", element: Grid west, field: ikss_max_ka, value: 16}
  - {horizon: "2035", element: Grid east, field: ikss_max_ka, value: 13}
  - {measure: Split Hub, element: Hub coupler, field: closed, value: false}
  - {measure: Split Town 110, element: Town coupler, field: closed, value: false}
  - {measure: Split Town 20, element: Town 20 coupler, field: closed, value: false}
  - {measure: New Town T1, element: Town T1, field: uk_percent, value: 20}
