format: 1
device: X
board:
  cells: { min: 2, max: 3 }
registers:
  A: { address: 0, fields: { MODE: { bits: 7-6, values: [P, Q, R, S] }, B: { bits: 5 }, C: { bits: 4 }, D: { bits: 3 } } }
  E: { address: 1, restrictions: [{ index: 0, requires: { cells: 3 } }], fields: { F: { bits: 0 }, G: { bits: 1 } } }
  H:
    address: 2
    count: 2
    stride: 1
    restrictions:
      - { index: 2, requires: { cells: 3 } }
      - { index: 1, requires: { A.B: 1 } }
      - { index: 0, requires: { cells: 4 } }
settings:
  both: { field: A.MODE, restrictions: [{ values: P, except: Q, requires: { cells: 3 } }] }
  empty: { field: A.B, restrictions: [{ values: on }] }
  own: { field: A.C, restrictions: [{ values: on, requires: { A.C: 0 } }] }
  word: { field: A.D, restrictions: [{ values: 1, requires: { cells: 3 } }] }
  nothing: { field: E.F, restrictions: [{ except: [on, off], requires: { cells: 3 } }] }
  unwritten: { field: E.G, read_only: true, restrictions: [{ values: on, requires: { cells: 3 } }] }
reset_by: [{ cells: 3 }]
