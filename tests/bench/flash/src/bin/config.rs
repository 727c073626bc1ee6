//! The workload with a regsmith `Config` for its constant settings.
#![no_std]
#![no_main]

use flash::{Bus, BusError, Report};
use regsmith_devices::Error;
use regsmith_devices::bq21088::{Bq21088, Config, WatchdogSel};
use regsmith_devices::units::{Current, Ratio, Voltage};

flash::main!(|bus, microamps| Ok(workload(bus, microamps)?));

const CONFIG: Config = Config::builder()
    .charge_voltage(Voltage::from_millivolts(4350))
    .charge_current(Current::from_milliamps(250))
    .input_current_limit(Current::from_milliamps(400))
    .termination_ratio(Ratio::from_percent(5))
    .watchdog(WatchdogSel::Disabled)
    .build();

fn workload(bus: Bus<'_>, microamps: i32) -> Result<Report, Error<BusError>> {
    let mut charger = Bq21088::new(bus);
    charger.apply(&CONFIG)?;
    let stat0 = charger.stat0().read()?;
    charger.set_charge_current(Current::from_microamps(microamps))?;
    let microamps = charger.charge_current()?.microamps();
    Ok(Report { state: stat0.chg_stat() as u8, power_good: stat0.vin_pgood_stat(), microamps })
}
