//! In place of the workload, one call of a setter that shares its range with another setting.
#![no_std]
#![no_main]

use flash::{Bus, Failure, Report};
use regsmith_devices::bq21061::Bq21061;
use regsmith_devices::units::Current;

flash::main!(workload);

fn workload(bus: Bus<'_>, microamps: i32) -> Result<Report, Failure> {
    let step = Bq21061::new(bus).set_charge_current(Current::from_microamps(microamps))?;
    Ok(Report { state: 0, power_good: false, microamps: step.microamps() })
}
