format: 1
part: bq21088
settings: { charge_voltage: 4.1 V, charge_current: 250 mA, charging_enabled: true }
