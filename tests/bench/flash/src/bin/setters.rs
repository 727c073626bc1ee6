//! The workload with regsmith's plain setters.
#![no_std]
#![no_main]

use flash::{Bus, BusError, Report};
use regsmith_devices::Error;
#[cfg(not(feature = "trimmed"))]
use regsmith_devices::bq21088;
use regsmith_devices::units::{Current, Ratio, Voltage};

#[cfg(feature = "trimmed")]
regsmith_macros::device!("trimmed.yaml");

flash::main!(|bus, microamps| Ok(workload(bus, microamps)?));

fn workload(bus: Bus<'_>, microamps: i32) -> Result<Report, Error<BusError>> {
    let mut charger = bq21088::Bq21088::new(bus);
    charger.set_charge_voltage(Voltage::from_millivolts(4350))?;
    charger.set_charge_current(Current::from_milliamps(250))?;
    charger.set_input_current_limit(Current::from_milliamps(400))?;
    charger.set_termination_ratio(Ratio::from_percent(5))?;
    charger.disable_watchdog()?;
    let stat0 = charger.stat0().read()?;
    charger.set_charge_current(Current::from_microamps(microamps))?;
    let microamps = charger.charge_current()?.microamps();
    Ok(Report { state: stat0.chg_stat() as u8, power_good: stat0.vin_pgood_stat(), microamps })
}
