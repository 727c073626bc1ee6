format: 1
device: BQ21088
summary: Only the registers, fields and settings that the workload uses
bus:
  i2c: { address: 0x6A }

registers:
  STAT0:
    address: 0x00
    access: r
    fields:
      CHG_STAT: { bits: 6-5, values: [NotCharging, ConstantCurrent, ConstantVoltage, DoneOrDisabled] }
      VIN_PGOOD_STAT: { bits: 0 }
  VBAT_CTRL:
    address: 0x03
    fields:
      VBATREG: { bits: 6-0, values: { 0-115: 3.5 V + code * 10 mV } }
  ICHG_CTRL:
    address: 0x04
    fields:
      ICHG: { bits: 6-0, values: { 0-30: 5 mA + code * 1 mA, 31-127: 40 mA + (code - 31) * 10 mA } }
  CHARGECTRL0:
    address: 0x05
    fields:
      ITERM: { bits: 5-4, values: { 0b01: 5 % } }
  IC_CTRL:
    address: 0x07
    fields:
      WATCHDOG_SEL: { bits: 1-0, values: { 0b11: Disabled } }
  TMR_ILIM:
    address: 0x08
    fields:
      ILIM: { bits: 2-0, values: { 0b100: 400 mA } }

settings:
  charge_voltage: VBAT_CTRL.VBATREG
  charge_current: ICHG_CTRL.ICHG
  termination_ratio: CHARGECTRL0.ITERM
  input_current_limit: TMR_ILIM.ILIM

actions:
  disable_watchdog:
    steps:
      - write: { IC_CTRL.WATCHDOG_SEL: Disabled }
