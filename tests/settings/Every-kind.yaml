# A quantity between two steps, a time, a share, a temperature, a mode, a name and a switch.
format: 1
part: BQ21088
settings:
  charge_current: 255mA
  safety_timer: 12 h
  termination_ratio: 5 %
  ts_cold_threshold: -3 °C
  vindpm: BatteryTracking
  watchdog: Disabled
  ts_enabled: off
