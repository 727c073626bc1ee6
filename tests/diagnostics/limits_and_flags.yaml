format: 1
device: DEMO
byte_order: big
registers:
  CTRL:
    address: 0
    fields:
      RANGE: { bits: 7, selector: free }
      ON: { bits: 6, selector: loose }
      HOLD: { bits: 5 }
      VOLTS: { bits: 4, values: [4 V, 5 V] }
      ICHG: { bits: 3-0, depends_on: CTRL.RANGE, values: { 0: code * 10 mA, 1: code * 20 mA } }
  FLAGS:
    address: 1
    width: 16
    access: rc
    fields: { A: { bits: 0 }, B: { bits: 1 }, C: { bits: 2 }, D: { bits: 3 }, E: { bits: 4 }, COUNT: { bits: 11-5 } }
  MORE: { address: 3, access: rc, fields: { F: { bits: 0 } } }
settings:
  charge_current: CTRL.ICHG
  range: { field: CTRL.RANGE, read_only: true }
  voltage: { field: CTRL.VOLTS, last: true }
  on: { field: CTRL.ON, gate: true, last: true }
  hold: { field: CTRL.HOLD, limit: false }
  view: { field: CTRL.HOLD, read_only: true, standalone: true }
  other_view: { field: CTRL.HOLD, read_only: true, overridden_when: [{}] }
flags:
  CTRL.ON: momentary
  FLAGS.COUNT: recurring
  FLAGS.A: recuring
  FLAGS.B: { until: [] }
  FLAGS.C: { until: [{ CTRL.ON: 0, FLAGS.A: 1 }, { FLAGS.COUNT: 3 }] }
  FLAGS.D: { until: [{ FLAGS.D: 0 }] }
  FLAGS.E: { until: [{ FLAGS.A: 1 }, { MORE.F: 1 }] }
equations:
  bounds:
    variables:
      a: { unit: V, round: up }
      b: { unit: V, values: [1 V, 2 V], default: 3 V }
    relations:
      - a = max(b, 1 A)
      - a = min(b)
      - a = sqrt(b, b)
