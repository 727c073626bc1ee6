# A line break in each text that a doc comment quotes.
format: 1
device: "Broken\nLines"
summary: "One\ntwo"
datasheet: "One\ntwo"
bus: { i2c: { address: 0x13 } }
constants:
  GAIN: { typ: 200 A*Ω, doc: "One\ntwo" }
registers:
  CTRL:
    address: 0
    reset: 0
    section: "7.1\nand on"
    rename: "main\ncontrol"
    fields:
      MODE: { bits: 0, values: ["Low\npower", "Full\npower"] }
      LEVEL: { bits: 7-1, values: "code\n* 1 mV" }
settings:
  mode: CTRL.MODE
  level: { field: CTRL.LEVEL, requires: { CTRL.MODE: "Low\npower" } }
measurements:
  doubled: "CTRL.LEVEL\n* 2"
states:
  load:
    rows: [{ when: { CTRL.MODE: 0 }, is: "Light\nload" }, { is: Heavy }]
equations:
  limit:
    variables: { current: { unit: A }, resistor: { unit: Ω } }
    relations: ["current =\nGAIN / resistor"]
