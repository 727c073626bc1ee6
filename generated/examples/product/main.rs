//! Runs `firmware.rs` on a simulated board, once with each I²C charger. The BQ25798 needs the
//! feature `bq25798`.
//!
//! ```sh
//! cargo run -p regsmith-devices --features sim,bq25798 --example product
//! ```

mod board;
mod firmware;

use std::cell::RefCell;
use std::error::Error;
use std::time::Duration;

use board::{Bus, THERMOMETER};
use embedded_hal_bus::i2c::RefCellDevice;
use firmware::{CELL_CURRENT, CELL_VOLTAGE, Charging};
#[cfg(feature = "bq25798")]
use regsmith_devices::bq25798;
use regsmith_devices::embedded_hal::i2c::I2c;
use regsmith_devices::units::Current;
use regsmith_devices::{BatteryCharger, bq21061, bq21088, bq24250, bq24251, bq25121a};

/// What the product's supply can give. A chip's own highest limit would overload it.
const SUPPLY_CURRENT: Current = Current::from_milliamps(500);

/// Fields of the simulated chip, and the codes that something in the world gives them.
type Change = &'static [(&'static str, u8)];

/// Runs one part. Its driver and its `Config` are all that firmware has to choose.
macro_rules! run {
    (
        $part:ident::$driver:ident, $current:expr, $input:expr,
        $(.$setting:ident($value:expr),)*
        plug_in: $plug_in:expr, heat: $heat:expr
    ) => {{
        // A value out of range here is a compile error.
        const CONFIG: $part::Config = $part::Config::builder()
            .charge_voltage(CELL_VOLTAGE)
            .charge_current($current)
            .input_current_limit($input)
            $(.$setting($value))*
            .charging_enabled(true)
            .build();
        println!("{}: {CONFIG}", stringify!($part));
        let bus = RefCell::new(Bus { charger: $part::simulator() });
        simulate(
            &bus,
            Charging::new($part::$driver::new(RefCellDevice::new(&bus)), CONFIG),
            $plug_in,
            $heat,
        )
    }};
}

fn main() -> Result<(), Box<dyn Error>> {
    run!(bq21061::Bq21061, CELL_CURRENT, SUPPLY_CURRENT,
        plug_in: &[("VIN_PGOOD_STAT", 1), ("VIN_PGOOD_FLAG", 1)],
        heat: &[("TS_HOT_STAT", 1), ("TS_HOT_FLAG", 1)])?;
    run!(bq21088::Bq21088, CELL_CURRENT, SUPPLY_CURRENT,
        plug_in: &[("VIN_PGOOD_STAT", 1), ("CHG_STAT", 1)],
        heat: &[("CHG_STAT", 0), ("TS_STAT", 1), ("TS_FAULT", 1)])?;
    run!(bq25121a::Bq25121a, Current::from_milliamps(300), Current::from_milliamps(400),
        plug_in: &[("STAT", 1)],
        heat: &[("STAT", 3), ("TS_FAULT", 1)])?;
    run!(
        bq24250::Bq24250,
        CELL_CURRENT,
        SUPPLY_CURRENT,
        plug_in: &[("STAT", 1)],
        heat: &[("STAT", 3), ("TS_STAT", 1), ("FAULT", 4)]
    )?;
    run!(
        bq24251::Bq24251,
        CELL_CURRENT,
        SUPPLY_CURRENT,
        plug_in: &[("STAT", 1)],
        heat: &[("STAT", 3), ("TS_STAT", 1), ("FAULT", 4)]
    )?;
    // If this firmware hangs, the watchdog then stops the charge rather than raise it to 1 A.
    #[cfg(feature = "bq25798")]
    run!(bq25798::Bq25798, CELL_CURRENT, SUPPLY_CURRENT, .watchdog_stops_charging(true),
        plug_in: &[
            ("VBUS_PRESENT_STAT", 1), ("PG_STAT", 1), ("PG_FLAG", 1), ("VBAT_PRESENT_STAT", 1),
            ("CHG_STAT", 3),
        ],
        heat: &[("CHG_STAT", 0), ("TS_HOT_STAT", 1), ("TS_HOT_FLAG", 1)])?;
    Ok(())
}

/// Five minutes of the main loop. It fails unless the firmware has dealt with all that happens in
/// them.
fn simulate<C: BatteryCharger>(
    bus: &RefCell<Bus>,
    mut charging: Charging<C>,
    plug_in: Change,
    heat: Change,
) -> Result<(), Box<dyn Error>> {
    let chip = bus.borrow().charger.clone();
    let interrupt = |change: Change| {
        firmware::on_interrupt();
        change.iter().try_for_each(|(field, code)| chip.set(field, *code))
    };
    let mut thermometer = RefCellDevice::new(bus);
    let mut lines = Vec::new();
    let mut held_off = Vec::new();
    for second in 0..300 {
        match second {
            5 => interrupt(plug_in)?,
            100 => chip.set_connected(false),
            107 => chip.set_connected(true),
            200 => chip.reset(),
            251 => interrupt(heat)?,
            _ => {}
        }
        let mut log = |line: String| {
            if lines.last().is_none_or(|(_, last)| *last != line) {
                println!("  {second:3} s  {line}");
                lines.push((second, line));
            }
        };
        if let Err(error) = charging.poll(chip.now(), |line| log(line.to_string())) {
            log(error.to_string());
        }
        // A real board drives the charger's enable pin here.
        if !charging.may_charge() {
            held_off.push(second);
        }
        thermometer.read(THERMOMETER, &mut [0])?;
        chip.advance(Duration::from_secs(1));
    }

    let times = |start: &str| -> Vec<u32> {
        lines
            .iter()
            .filter(|(_, line)| line.starts_with(start))
            .map(|(second, _)| *second)
            .collect()
    };
    assert_eq!(times("configured"), [0, 207]);
    assert_eq!(times("status: charging")[0], 5);
    assert_eq!(times("status: fault"), [251]);
    assert_eq!(held_off, [105, 106]);
    Ok(())
}
