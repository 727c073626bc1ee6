//! In place of the workload, the call that firmware repeats, on the part with the most settings.
#![no_std]
#![no_main]

use flash::{Bus, Failure, Report};
use regsmith_devices::bq25798::{Bq25798Async, Config};
use regsmith_devices::units::{Current, Voltage};

flash::main!(workload);

const CONFIG: Config = Config::builder()
    .charge_voltage(Voltage::from_millivolts(4100))
    .charge_current(Current::from_milliamps(400))
    .charging_enabled(true)
    .build();

fn workload(bus: Bus<'_>, microamps: i32) -> Result<Report, Failure> {
    let power_good = flash::block_on(Bq25798Async::new(bus).maintain(&CONFIG))?;
    Ok(Report { state: 0, power_good, microamps })
}
