format: 1
device: Board
constants:
  K_ISET: { min: 210 A*Ω, typ: 200 A*Ω, max: 220 A }
  F_SW: 1 MHz
  f_sw: 2 MHz
  V-REF: 1.2 V
  STEP: code * 1 mV
equations:
  charge_current:
    variables:
      current: { unit: A, component: true, min: 1 A, max: 300 mA }
      r_iset: { unit: ohms, component: true, target: true, min: -5 Ω, default: 1 kV }
      R_ISET: { unit: Ω }
      F_SW: { unit: Hz }
      slew: { unit: V/s }
      t: { unit: C }
    relations:
      - current = K_ISET / r_iset
  ChargeCurrent:
    variables: {}
    relations: []
