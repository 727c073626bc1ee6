//! The workload with regsmith's async setters.
#![no_std]
#![no_main]

use flash::{Bus, BusError, Report};
use regsmith_devices::Error;
use regsmith_devices::bq21088::Bq21088Async;
use regsmith_devices::units::{Current, Ratio, Voltage};

flash::main!(|bus, microamps| Ok(flash::block_on(workload(bus, microamps))?));

async fn workload(bus: Bus<'_>, microamps: i32) -> Result<Report, Error<BusError>> {
    let mut charger = Bq21088Async::new(bus);
    charger.set_charge_voltage(Voltage::from_millivolts(4350)).await?;
    charger.set_charge_current(Current::from_milliamps(250)).await?;
    charger.set_input_current_limit(Current::from_milliamps(400)).await?;
    charger.set_termination_ratio(Ratio::from_percent(5)).await?;
    charger.disable_watchdog().await?;
    let stat0 = charger.stat0().read().await?;
    charger.set_charge_current(Current::from_microamps(microamps)).await?;
    let microamps = charger.charge_current().await?.microamps();
    Ok(Report { state: stat0.chg_stat() as u8, power_good: stat0.vin_pgood_stat(), microamps })
}
