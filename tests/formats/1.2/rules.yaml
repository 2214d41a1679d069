format: 1
name: Release 1.2
kinds:
  welder:
    title: {en: welder, ro: aparat de sudură}
    size: {by: [step_mva]}
    adjust: {step_mva: lower}
    fields:
      step_mva: {title: Largest step of power, symbol: S_A, nameplate: true}
      limit_percent:
        title: Permitted voltage step
        symbol: ΔU_adm
        default: {value: 1, favourable: 3, assumption: The steps are taken to be frequent.}
variables:
  step_percent: {title: Voltage step, symbol: ΔU, formula: 100 * step_mva / skss_mva}
plausible:
  - {field: step_mva, most: 100, acts_as: demand}
rules:
  - id: own.age
    applies_to: [breaker]
    clause: House rule
    title: {en: Age, ro: Vechime}
    when: given(user_age)
    demand: user_age
    capacity: 50
    unit: 1
    marginal: false
    examples:
      - {user_age: 10, verdict: pass}
      - {user_age: 60, verdict: fail}
  - id: own.voltage_step
    applies_to: [welder]
    case: min
    faults: [3ph]
    clause: House rule
    title: Voltage step
    demand: step_percent
    capacity: limit_percent
    unit: percent
    examples:
      - {step_mva: 1, skss_mva: 200, verdict: pass}
      - {step_mva: 4, skss_mva: 100, limit_percent: 3, verdict: fail}
disable: [switchgear.making]
