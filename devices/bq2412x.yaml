# yaml-language-server: $schema=regsmith.schema.json
format: 1
device: bq2412x
summary: 2 A stand-alone buck charger for one to three cells
datasheet: Texas Instruments SLUS688H (November 2015)

# Every pin of the family. Pin 13 is CELLS, FB or unconnected, so each part removes what it lacks.
pins:
  CE:
    direction: input
    active: low
    doc: Low allows charging, and a falling edge clears the timers and faults. Never pull it up to VTSB.
  CELLS: { direction: input, doc: "Low or open for one cell. High, through a resistor, for two." }
  FB: { direction: analog, doc: The tap of a divider across the battery that sets the charge voltage. }
  ISET1: { direction: analog, doc: A resistor to ground sets the fast-charge current. }
  ISET2:
    direction: analog
    doc: A resistor to ground sets the precharge and termination currents. Its voltage tracks a fast charge's current.
  PG: { direction: output, active: low, open_drain: true, doc: Low while VCC is far enough above the battery. }
  SNS: { direction: analog, doc: The inductor's side of the sense resistor; BAT is the other side. }
  STAT1: { direction: output, active: low, open_drain: true, doc: Low during a charge. }
  STAT2: { direction: output, active: low, open_drain: true, doc: Low once a charge is complete. }
  TS: { direction: analog, doc: "The tap of a divider from VTSB to ground, with the thermistor across its lower leg." }
  TTC:
    direction: analog
    doc: A capacitor to ground sets the safety timer. High stops the timer; low stops both it and termination.

settings:
  charging_enabled:
    pins: [CE]
    gate: true
    doc: Charging is allowed. Turning it off and on again clears the timers and any fault.

status:
  state:
    - { when: { STAT1: on, STAT2: on }, is: Undefined, doc: Table 1 has no such row. }
    - { when: { PG: off }, is: NoInput, doc: A STAT pin may stay on for 40 ms after the input goes. }
    - { when: { STAT1: on }, is: Charging }
    - { when: { STAT2: on }, is: Full }
    - when: { STAT1: off }
      is: NotCharging
      doc: A pause, a timer fault, overvoltage and a missing battery all look alike, as does what an unwired pin hides.
  health:
    - { when: { STAT1: on, STAT2: on }, is: Unknown }
    - { when: { PG: off }, is: Unknown }
    - { when: { STAT1: on }, is: Good, doc: Any fault turns both STAT pins off. }
    - { when: { STAT2: on }, is: Good, doc: Any fault turns both STAT pins off. }

# Where the datasheet gives a typical value and an accuracy, min and max are the two combined.
constants:
  V_ISET1: { min: 0.9 V, typ: 1 V, max: 1.1 V, doc: "Voltage on ISET1, with the 10 % accuracy of the current." }
  K_ISET1: 1000 V/A
  V_LOWV: { min: 68 %, typ: 71.4 %, max: 75 %, doc: End of precharge over the charge voltage. }
  V_ISET2: { min: 80 mV, typ: 100 mV, max: 120 mV, doc: "ISET2 in precharge, with the 20 % accuracy of the current." }
  K_ISET2: 1000 V/A
  V_TERM: { min: 80 mV, typ: 100 mV, max: 120 mV, doc: "ISET2 at termination, with the 20 % accuracy of the current." }
  V_LTF: { min: 72.8 %, typ: 73.5 %, max: 74.2 %, doc: TS over VTSB at the cold trip. }
  V_HTF: { min: 33.7 %, typ: 34.4 %, max: 35.1 %, doc: TS over VTSB at the hottest that a charge may start. }
  V_TCO: { min: 28.7 %, typ: 29.3 %, max: 29.9 %, doc: TS over VTSB where heat stops a running charge. }
  V_RCH: { min: 75 mV, typ: 100 mV, max: 125 mV, doc: How far each full cell sinks before a recharge. }
  K_TTC: { min: 2.34 min/nF, typ: 2.6 min/nF, max: 2.86 min/nF, doc: Gain of the TTC pin; limits hold up to 180 nF. }
  F_OSC: { min: 1.001 MHz, typ: 1.1 MHz, max: 1.199 MHz, doc: Switching frequency. }
  I_DISCHRG1: 400 µA
  T_DISCHRG1: 1 s
  I_WAKE: 2 mA
  T_WAKE: 0.5 s
  V_OVP: { min: 110 %, typ: 117 %, max: 121 %, doc: Battery overvoltage trip over the charge voltage. }
  V_SHORT: { min: 1.95 V, typ: 2 V, max: 2.05 V, doc: The voltage under which each cell counts as shorted. }
  V_CELL: 4.2 V
  T_NOMINAL: 25 °C

equations:
  ts_divider:
    doc: The divider that lets a charge start between two thermistor resistances (equations 1 and 20).
    section: 8.3.2
    variables:
      r_cold: { unit: Ω, target: true, doc: The thermistor at the cold trip. }
      r_hot: { unit: Ω, target: true, doc: The thermistor at the hottest that a charge may start. }
      r_top: { unit: Ω, component: true, doc: "RT1, from VTSB to TS." }
      r_bottom: { unit: Ω, component: true, doc: "RT2, across the thermistor. Too narrow a window has none." }
    relations:
      - r_bottom = (1 / V_HTF - 1 / V_LTF) / ((1 / V_LTF - 1) / r_hot - (1 / V_HTF - 1) / r_cold)
      - r_top = (1 / V_LTF - 1) / (1 / r_bottom + 1 / r_cold)
      - r_cold = 1 / ((1 / V_LTF - 1) / r_top - 1 / r_bottom)
      - r_hot = 1 / ((1 / V_HTF - 1) / r_top - 1 / r_bottom)

  ntc:
    doc: The resistance of a thermistor at a temperature, by the usual beta model, which this datasheet does not print.
    section: 8.3.2
    variables:
      r_ntc: { unit: Ω }
      temperature: { unit: °C }
      r_nominal: { unit: Ω, doc: The resistance at t_nominal. }
      beta: { unit: K }
      t_nominal: { unit: °C, default: 25 °C }
    relations:
      - r_ntc = r_nominal * exp(beta * (1 / kelvin(temperature) - 1 / kelvin(t_nominal)))

  ts_trips:
    doc: The three trip temperatures that a divider and a thermistor give, by the beta model.
    section: 8.3.2
    variables:
      r_top: { unit: Ω, component: true, doc: "RT1, from VTSB to TS." }
      r_bottom: { unit: Ω, component: true, doc: "RT2, across the thermistor." }
      r_nominal: { unit: Ω, doc: The thermistor at 25 °C. }
      beta: { unit: K }
      t_cold: { unit: °C, target: true, doc: Charging pauses below it. }
      t_hot: { unit: °C, target: true, doc: No charge starts or resumes above it. }
      t_cutoff: { unit: °C, target: true, doc: A running charge pauses above it. }
    relations:
      - 1 / kelvin(t_cold) = 1 / kelvin(T_NOMINAL) - ln(r_nominal * ((1 / V_LTF - 1) / r_top - 1 / r_bottom)) / beta
      - 1 / kelvin(t_hot) = 1 / kelvin(T_NOMINAL) - ln(r_nominal * ((1 / V_HTF - 1) / r_top - 1 / r_bottom)) / beta
      - 1 / kelvin(t_cutoff) = 1 / kelvin(T_NOMINAL) - ln(r_nominal * ((1 / V_TCO - 1) / r_top - 1 / r_bottom)) / beta
      # The cold and the hot relation, solved together.
      - >-
        r_top = r_nominal * (1 / V_HTF - 1 / V_LTF) / (exp(beta / kelvin(T_NOMINAL) - beta / kelvin(t_hot))
        - exp(beta / kelvin(T_NOMINAL) - beta / kelvin(t_cold)))

  precharge_current:
    doc: The current into a deeply discharged battery (equations 2 and 18). The same resistor sets termination.
    section: 8.3.3
    variables:
      current: { unit: A, target: true, min: 15 mA, max: 200 mA }
      r_iset2:
        unit: Ω
        component: true
        min: 1 kΩ
        max: 10 kΩ
        doc: From ISET2 to ground. The accuracy of 20 %, and so the worst case, holds only within its range.
      r_sns: { unit: Ω, component: true, doc: The sense resistor. }
    relations:
      - current = K_ISET2 * V_ISET2 / (r_iset2 * r_sns)

  sense_resistor:
    doc: The sense resistor for a fast-charge current (equations 3 and 14).
    section: 8.3.4
    variables:
      r_sns: { unit: Ω, component: true, round: up, doc: From SNS to BAT. }
      voltage: { unit: V, target: true, min: 100 mV, max: 200 mV, doc: Across the resistor. Accuracy needs this range. }
      current: { unit: A, min: 150 mA, max: 2 A }
    relations:
      - r_sns = voltage / current

  charge_current:
    doc: The fast-charge current that the ISET1 and sense resistors set (equations 4 and 17).
    section: 8.3.4
    variables:
      current: { unit: A, target: true, min: 150 mA, max: 2 A }
      r_iset1:
        unit: Ω
        component: true
        min: 5 kΩ
        max: 10 kΩ
        doc: From ISET1 to ground. The accuracy of 10 %, and so the worst case, holds only within its range.
      r_sns: { unit: Ω, component: true, round: up, doc: The sense resistor. }
    relations:
      - current = K_ISET1 * V_ISET1 / (r_iset1 * r_sns)

  termination_current:
    doc: The current at which a charge ends (equation 5). The same resistor sets precharge.
    section: 8.3.6
    variables:
      current: { unit: A, target: true, min: 15 mA, max: 200 mA }
      r_iset2: { unit: Ω, component: true, doc: From ISET2 to ground. }
      r_sns: { unit: Ω, component: true, doc: The sense resistor. }
    relations:
      - current = K_ISET2 * V_TERM / (r_iset2 * r_sns)

  safety_timer:
    doc: How long a charge may last (equations 6 and 19). Precharge has a fixed limit of 30 min.
    section: 8.3.6
    variables:
      time: { unit: s, target: true, min: 25 min, max: 572 min }
      c_ttc: { unit: F, component: true, min: 10 nF, max: 220 nF, doc: From TTC to ground. }
    relations:
      - time = c_ttc * K_TTC

  battery_detection:
    doc: >-
      The most output capacitance with which a missing battery is still noticed (equations 7 and 8). The per-cell
      thresholds are scaled to the charge voltage. For one cell, TI advises 100 µF at most.
    section: 8.3.13.1
    variables:
      voltage: { unit: V, doc: The charge voltage. }
      c_discharge: { unit: F, doc: The limit of the discharge test. }
      c_wake: { unit: F, doc: The limit of the wake test. }
    relations:
      - c_discharge = I_DISCHRG1 * T_DISCHRG1 / (voltage * (1 - V_SHORT / V_CELL))
      - c_wake = I_WAKE * T_WAKE / (voltage * (1 - V_RCH / V_CELL))

  current_monitor:
    doc: The charge current, from the voltage on ISET2 (equation 9). It does not hold during precharge.
    section: 8.3.14
    variables:
      current: { unit: A }
      v_iset2: { unit: V, doc: Measured on ISET2. }
      r_iset2: { unit: Ω, component: true, doc: From ISET2 to ground. }
      r_sns: { unit: Ω, component: true, doc: The sense resistor. }
    relations:
      - current = v_iset2 * K_ISET2 / (r_sns * r_iset2)

  ripple_ratio:
    doc: The inductor ripple as a share of the fast-charge current (equation 10).
    section: 9.2.2
    variables:
      ripple: { unit: A, doc: Peak to peak. }
      current: { unit: A, min: 150 mA, max: 2 A }
      ratio: { unit: "%", default: 30 %, doc: The default is that of the design example. }
    relations:
      - ripple = current * ratio

  inductor:
    doc: The ripple current in the inductor (equations 10 and 11).
    section: 9.2.2
    variables:
      ripple: { unit: A, target: true, doc: Peak to peak. }
      l: { unit: H, component: true }
      v_in: { unit: V, min: 4.35 V, max: 16 V, doc: The highest input voltage. }
      v_bat: { unit: V }
    relations:
      - ripple = v_bat * (1 - v_bat / v_in) / (F_OSC * l)

  inductor_peak:
    doc: The current that the inductor must carry without saturating (equation 12).
    section: 9.2.2
    variables:
      peak: { unit: A, max: 2.6 A, doc: The cycle-by-cycle limit may act from 2.6 A. }
      current: { unit: A, doc: The mean load on the converter. }
      ripple: { unit: A, doc: Peak to peak. }
    relations:
      - peak = current + ripple / 2

  output_filter:
    doc: The resonance of the output filter (equations 13 and 22). The control loop is most stable near 16 kHz.
    section: 9.2.2.1
    variables:
      frequency: { unit: Hz, target: true, min: 8 kHz, max: 32 kHz, default: 16 kHz }
      l: { unit: H, component: true }
      c: { unit: F, component: true, min: 4.7 µF, max: 47 µF, doc: "Ceramic, from SNS to PGND." }
    relations:
      - frequency = 1 / (2 * pi * sqrt(l * c))

  sense_power:
    doc: The heat in the sense resistor (equation 16).
    section: 9.2.2
    variables:
      power: { unit: W }
      current: { unit: A, max: 2 A }
      r_sns: { unit: Ω, component: true, doc: The sense resistor. }
    relations:
      - power = current^2 * r_sns

  junction_temperature:
    doc: The die temperature at a given loss (equation 23).
    section: "11.3"
    variables:
      t_junction: { unit: °C, max: 125 °C }
      t_ambient: { unit: °C }
      power: { unit: W, doc: Lost in the chip. }
      theta_ja: { unit: °C/W, default: 39.2 °C/W, doc: It depends much on the board. }
    relations:
      - t_junction = t_ambient + power * theta_ja

  dissipation:
    doc: The power lost between the input and the battery. It tends to peak early in a fast charge.
    section: "11.3"
    variables:
      power: { unit: W }
      v_in: { unit: V, min: 4.35 V, max: 16 V }
      i_in: { unit: A }
      v_bat: { unit: V }
      i_bat: { unit: A, max: 2 A }
    relations:
      - power = v_in * i_in - v_bat * i_bat

  battery_thresholds:
    doc: The levels that follow the charge voltage.
    section: "7.5"
    variables:
      voltage: { unit: V, doc: The charge voltage. }
      v_precharge: { unit: V, doc: Fast charge begins above it. }
      v_recharge: { unit: V, doc: A new charge starts below it. }
      v_overvoltage: { unit: V, doc: The converter stops above it. }
    relations:
      - v_precharge = V_LOWV * voltage
      - v_recharge = voltage * (1 - V_RCH / V_CELL)
      - v_overvoltage = V_OVP * voltage

examples:
  - { section: 8.3.8, given: { STAT1: low, STAT2: high }, gives: { state: Charging } }
  - { section: 8.3.8, given: { STAT1: high, STAT2: low }, gives: { state: Full } }
  - { section: 8.3.10, given: { CE: low }, gives: { charging_enabled: true } }
  - { section: 9.2.2, equation: ripple_ratio, given: { current: 1.33 A, ratio: 30 % }, gives: { ripple: 0.4 A } }
  - section: 9.2.2
    equation: inductor
    given: { v_in: 16 V, v_bat: 4.2 V, ripple: 1.33 A * 0.3 }
    gives: { l: 7.06 µH }
  - { section: 9.2.2, equation: inductor_peak, given: { current: 1.33 A, ripple: 0.282 A }, gives: { peak: 1.471 A } }
  - { section: 9.2.2, equation: output_filter, given: { frequency: 16 kHz, l: 10 µH }, gives: { c: 9.89 µF } }
  - { section: 9.2.2, equation: sense_resistor, given: { voltage: 100 mV, current: 1.33 A }, gives: { r_sns: 0.075 Ω } }
  - { section: 9.2.2, equation: sense_power, given: { current: 1.33 A, r_sns: 0.1 Ω }, gives: { power: 176.9 mW } }
  - { section: 9.2.2, equation: charge_current, given: { current: 1.33 A, r_sns: 0.1 Ω }, gives: { r_iset1: 7.5 kΩ } }
  - section: 9.2.2
    equation: precharge_current
    given: { current: 133 mA, r_sns: 0.1 Ω }
    gives: { r_iset2: 7.5 kΩ }
  - { section: 9.2.2, equation: safety_timer, given: { time: 300 min }, gives: { c_ttc: 115.4 nF } }
  - { section: 9.2.2, equation: ts_divider, given: { r_cold: 27.28 kΩ, r_hot: 4.912 kΩ }, gives: { r_bottom: 442 kΩ } }

errata:
  RT2 in the example:
    section: 9.2.2
    conflict: Equation 21 gives 442 Ω, a thousandth of what equation 20 yields for the same thermistor.
    reading: 442 kΩ.
  Equation 18:
    section: 9.2.2
    conflict: It sizes the ISET2 resistor with 1.0 V and 1.33 A, the figures that belong to ISET1.
    reading: The inputs are 0.1 V and 0.133 A. The result, 7.5 kΩ, happens to stay the same.
  Switching frequency:
    section: 7.5, 8.3.1
    conflict: The description of the controller says 1 MHz. The electrical table and the design example say 1.1 MHz.
    reading: 1.1 MHz.
  Both STAT pins on:
    section: 8.3.8
    conflict: Table 1 covers only three of the four combinations.
    reading: The fourth is reported as Undefined.
  Two meanings of sleep:
    section: 6, 8.3.7, 8.3.9
    conflict: The pin table says that a high CE means sleep, which turns PG off. Elsewhere sleep means that VCC is gone.
    reading: PG follows VCC alone, so PG off is reported as NoInput. This is unconfirmed while CE is high.
  Unit of K_ISET2:
    section: 8.3.6
    conflict: The legend of equation 5 gives A/V, and the electrical table V/A.
    reading: V/A, without which the equation does not yield a current.
  Thermal resistance:
    section: 7.4, 7.6
    conflict: From junction to air, one table gives 39.2 °C/W and the other 46.87 °C/W.
    reading: The default is 39.2 °C/W. Pass the larger figure for more margin.
  Capacitor for 2 A:
    section: 9.2.2.1
    conflict: Table 3 offers two of 10 µH in place of a 22 µF capacitor.
    reading: Two of 10 µF.

parts:
  bq24120:
    summary: 2 A stand-alone buck charger for one cell at 4.2 V
    pins: { CELLS: none, FB: none }

  bq24123:
    summary: 2 A stand-alone buck charger for one or two cells, at 4.2 V or 8.4 V
    pins: { FB: none }
    settings:
      charge_voltage:
        pins: [CELLS]
        doc: The voltage to which the pack is charged. It must match the number of cells.
        values:
          0: { value: 4.2 V, doc: One cell. }
          1: { value: 8.4 V, doc: Two cells in series. }
    examples:
      - { section: Pin functions, given: { CELLS: low }, gives: { charge_voltage: 4.2 V } }
      - { section: Pin functions, given: { CELLS: high }, gives: { charge_voltage: 8.4 V } }

  bq24125:
    summary: 2 A stand-alone buck charger with a divider-set voltage from 2.1 V to 15.5 V
    pins: { CELLS: none }
    constants:
      V_IBAT: { min: 2.079 V, typ: 2.1 V, max: 2.121 V, doc: "Reference of the FB pin, with its 1 % accuracy." }
    equations:
      feedback_divider:
        doc: The charge voltage that the FB divider sets. The 25 nA that FB draws is ignored.
        section: 6, 7.5
        variables:
          voltage: { unit: V, target: true, min: 2.1 V, max: 15.5 V }
          r_top: { unit: Ω, component: true, doc: From the battery to FB. }
          r_bottom: { unit: Ω, component: true, doc: From FB to ground. }
        relations:
          - voltage = V_IBAT * (1 + r_top / r_bottom)
