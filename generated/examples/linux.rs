//! Shows a BQ21088 on a Linux I²C bus. Given a voltage and a current, it charges with them.
//!
//! ```sh
//! cargo run -p regsmith-devices --example linux -- /dev/i2c-1
//! cargo run -p regsmith-devices --example linux -- /dev/i2c-1 MILLIVOLTS MILLIAMPS
//! ```
//!
//! Take both values from the datasheet of the cell. This example has not run on a real chip.

use std::process::ExitCode;

#[cfg(target_os = "linux")]
fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let result = match arguments.as_slice() {
        [device] if !device.starts_with('-') => board::run(device, None),
        [device, millivolts, milliamps] => {
            board::config(millivolts, milliamps).and_then(|config| board::run(device, Some(config)))
        }
        _ => {
            eprintln!("usage: linux DEVICE [MILLIVOLTS MILLIAMPS]");
            return ExitCode::from(2);
        }
    };
    result
        .inspect_err(|error| eprintln!("error: {error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

#[cfg(not(target_os = "linux"))]
fn main() -> ExitCode {
    eprintln!("error: this example needs Linux");
    ExitCode::FAILURE
}

#[cfg(target_os = "linux")]
mod board {
    use std::error::Error;

    use linux_embedded_hal::I2cdev;
    use regsmith_devices::bq21088::{Bq21088, Config, WatchdogSel};
    use regsmith_devices::units::{Current, Voltage};

    pub fn config(millivolts: &str, milliamps: &str) -> Result<Config, Box<dyn Error>> {
        let number = |text: &str, unit| {
            text.parse::<u16>().map_err(|_| format!("`{text}` is not a number of {unit}"))
        };
        let builder = Config::builder()
            .charge_voltage(Voltage::from_millivolts(number(millivolts, "millivolts")?.into()))
            .charge_current(Current::from_milliamps(number(milliamps, "milliamps")?.into()))
            // Nothing feeds it once this program ends, and it would go on charging at the chip's
            // defaults.
            .watchdog(WatchdogSel::Disabled)
            .charging_enabled(true);
        Ok(builder.try_build()?)
    }

    pub fn run(device: &str, config: Option<Config>) -> Result<(), Box<dyn Error>> {
        let mut charger = Bq21088::new(
            I2cdev::new(device).map_err(|error| format!("cannot open {device}: {error}"))?,
        );
        // Other chargers share its address, and give the same bits other meanings.
        charger.check_identity()?;
        if let Some(config) = config {
            // Unlike `apply`, this reads the settings back.
            charger.maintain(&config)?;
        }
        let status = charger.status()?;
        println!("State:   {}", status.state);
        println!("Health:  {}", status.health);
        println!("Voltage: {}", charger.charge_voltage()?);
        println!("Current: {}", charger.charge_current()?);
        Ok(())
    }
}
