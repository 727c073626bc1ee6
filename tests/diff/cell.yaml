format: 1
part: bq21088
settings: { charge_voltage: 4.205 V, charge_current: 250 mA, safety_timer: 6 h }
