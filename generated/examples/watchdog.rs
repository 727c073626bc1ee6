//! Configures a simulated BQ21088, loses the settings to its watchdog, and restores them.
//!
//! ```sh
//! cargo run -p regsmith-devices --features sim --example watchdog
//! ```

use std::error::Error;
use std::time::Duration;

use regsmith_devices::bq21088::{self, Bq21088, Config};
use regsmith_devices::sim::Chip;
use regsmith_devices::units::{Current, Voltage};

// A value out of range here is a compile error.
const CONFIG: Config = Config::builder()
    .charge_voltage(Voltage::from_millivolts(4100))
    .charge_current(Current::from_milliamps(500))
    .charging_enabled(true)
    .build();

fn main() -> Result<(), Box<dyn Error>> {
    let chip = bq21088::simulator();
    let mut charger = Bq21088::new(chip.clone());

    charger.apply(&CONFIG)?;
    show("Configured", &mut charger)?;

    chip.advance(Duration::from_secs(100));
    charger.feed_watchdog()?;
    chip.advance(Duration::from_secs(100));
    show("After 200 s, fed once", &mut charger)?;

    chip.advance(Duration::from_secs(200));
    show("After 200 s of silence", &mut charger)?;

    if !charger.verify(&CONFIG)? {
        println!("The settings are lost. Restoring them:");
        chip.take_log();
        charger.apply(&CONFIG)?;
        chip.take_log().iter().for_each(|transfer| println!("    {transfer}"));
    }
    show("Restored", &mut charger)
}

fn show(when: &str, charger: &mut Bq21088<Chip>) -> Result<(), Box<dyn Error>> {
    println!("{when}: {}, {}", charger.charge_voltage()?, charger.charge_current()?);
    Ok(())
}
