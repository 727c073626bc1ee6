//! In place of the workload, a `Config` on a part with a shared range and a precondition.
#![no_std]
#![no_main]

use flash::{Bus, Failure, Report};
use regsmith_devices::bq21061::{Bq21061, Config};
use regsmith_devices::units::{Current, Voltage};

flash::main!(workload);

const CONFIG: Config = Config::builder()
    .charge_voltage(Voltage::from_millivolts(4100))
    .charge_current(Current::from_milliamps(400))
    .charging_enabled(true)
    .build();

fn workload(bus: Bus<'_>, microamps: i32) -> Result<Report, Failure> {
    Bq21061::new(bus).apply(&CONFIG)?;
    Ok(Report { state: 0, power_good: false, microamps })
}
