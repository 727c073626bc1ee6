format: 1
device: DEMO
registers:
  CTRL:
    address: 0
    fields:
      ICHG: { bits: 2-0, values: 10 mA + code * 10 mA }
      EN: { bits: 3 }
      ON: { bits: 4 }
      FLAG: { bits: 5, access: rc }
      GO: { bits: 6, access: trigger }
      BUSY: { bits: 7, access: r }
settings:
  a: CTLR.ICHG
  b: CTRL.ICGH
  c: ICHG
  d: CTRL.FLAG
  e: CTRL.GO
  f: { field: CTRL.ICHG, inverted: true }
  g: { field: CTRL.EN, round: up }
  h: { field: CTRL.ICHG, min: 1 A }
  i: { field: CTRL.EN, gate: true }
  j: CTRL.EN
  k: { field: CTRL.ON, gate: true }
  l: { doc: Nothing. }
  m: { field: CTRL.ICHG, values: code * 1 mA }
  n: { field: CTRL.BUSY, requires: { CTRL.EN: 0 } }
  o: { field: CTRL.ON, requires: { CTRL.ON: 0 } }
  p: { fields: [CTRL.ON, CTRL.ON] }
  q: { pins: [CE] }
