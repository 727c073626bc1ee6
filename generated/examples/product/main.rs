//! Runs `firmware.rs` on a simulated board, once with each I²C charger. The BQ25798 is left out
//! without its feature.
//!
//! ```sh
//! cargo run -p regsmith-devices --features sim,sht31,bq25798 --example product
//! ```

mod firmware;

use std::cell::RefCell;
use std::error::Error;
use std::fmt;

use embassy_futures::block_on;
use embassy_futures::select::{Either3, select3};
use firmware::{CELL_CURRENT, CELL_VOLTAGE, Charging, report_temperature};
#[cfg(feature = "bq25798")]
use regsmith_devices::bq25798;
use regsmith_devices::embedded_hal::digital::PinState;
use regsmith_devices::embedded_hal_async::delay::DelayNs;
use regsmith_devices::sht31::{self, Address, Sht31Async};
use regsmith_devices::sim::{Chip, LookupError, Pin, Testbed};
use regsmith_devices::units::{Current, Temperature};
use regsmith_devices::{AsyncBatteryCharger, bq21061, bq21088, bq24250, bq24251, bq25121a};

/// What the product's supply can give. A chip's own highest limit would overload it.
const SUPPLY_CURRENT: Current = Current::from_milliamps(500);

/// Fields of the simulated chip, and the codes that something in the world gives them.
type Change = &'static [(&'static str, u8)];

/// How a charger shows what happens to it.
struct Signs {
    pin: &'static str,
    plug_in: Change,
    heat: Change,
}

/// Runs one part. Its driver and its `Config` are all that firmware has to choose.
macro_rules! run {
    (
        $part:ident::$driver:ident, $current:expr, $input:expr,
        $(.$setting:ident($value:expr),)*
        pin: $pin:expr, plug_in: $plug_in:expr, heat: $heat:expr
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
        let testbed = Testbed::new();
        let chip = testbed.add($part::simulator())?;
        let charging = Charging::new($part::$driver::new(testbed.clone()), CONFIG);
        simulate(&testbed, &chip, charging, &Signs { pin: $pin, plug_in: $plug_in, heat: $heat })
    }};
}

fn main() -> Result<(), Box<dyn Error>> {
    run!(bq21061::Bq21061Async, CELL_CURRENT, SUPPLY_CURRENT,
        pin: "INT",
        plug_in: &[("VIN_PGOOD_STAT", 1), ("VIN_PGOOD_FLAG", 1)],
        heat: &[("TS_HOT_STAT", 1), ("TS_HOT_FLAG", 1)])?;
    run!(bq21088::Bq21088Async, CELL_CURRENT, SUPPLY_CURRENT, .ts_interrupt_enabled(true),
        pin: "INT",
        plug_in: &[("VIN_PGOOD_STAT", 1), ("CHG_STAT", 1)],
        heat: &[("CHG_STAT", 0), ("TS_STAT", 1), ("TS_FAULT", 1)])?;
    run!(bq25121a::Bq25121aAsync, Current::from_milliamps(300), Current::from_milliamps(400),
        pin: "INT",
        plug_in: &[("STAT", 1)],
        heat: &[("STAT", 3), ("TS_FAULT", 1)])?;
    run!(bq24250::Bq24250Async, CELL_CURRENT, SUPPLY_CURRENT,
        pin: "INT",
        plug_in: &[("STAT", 1)],
        heat: &[("STAT", 3), ("TS_STAT", 1), ("FAULT", 4)])?;
    run!(bq24251::Bq24251Async, CELL_CURRENT, SUPPLY_CURRENT,
        pin: "STAT",
        plug_in: &[("STAT", 1)],
        heat: &[("STAT", 3), ("TS_STAT", 1), ("FAULT", 4)])?;
    // If this firmware hangs, the watchdog then stops the charge rather than raise it to 1 A.
    #[cfg(feature = "bq25798")]
    run!(bq25798::Bq25798Async, CELL_CURRENT, SUPPLY_CURRENT, .watchdog_stops_charging(true),
        pin: "INT",
        plug_in: &[
            ("VBUS_PRESENT_STAT", 1), ("PG_STAT", 1), ("PG_FLAG", 1), ("VBAT_PRESENT_STAT", 1),
            ("CHG_STAT", 3),
        ],
        heat: &[("CHG_STAT", 0), ("TS_HOT_STAT", 1), ("TS_HOT_FLAG", 1)])?;
    Ok(())
}

/// Five minutes of the firmware. It fails unless that has dealt with all that happens in them.
fn simulate<C: AsyncBatteryCharger>(
    testbed: &Testbed,
    chip: &Chip,
    charging: Charging<C>,
    signs: &Signs,
) -> Result<(), Box<dyn Error>> {
    let sensor = testbed.add(sht31::simulator(Address::Low))?;
    sht31::simulate::temperature(&sensor, Temperature::from_celsius(25))?;
    let thermometer = Sht31Async::new(testbed.clone(), Address::Low);
    let enable = Pin::new(PinState::Low);

    let lines = RefCell::new(Vec::new());
    let log = |line: fmt::Arguments<'_>| {
        let second = testbed.now().as_secs();
        println!("  {second:3} s  {line}");
        lines.borrow_mut().push((second, line.to_string()));
    };
    let ended = block_on(select3(
        charging.run(chip.interrupt(signs.pin)?, enable.clone(), testbed.clone(), log),
        report_temperature(thermometer, testbed.clone(), log),
        world(testbed.clone(), chip, &enable, signs),
    ));
    let held_off = match ended {
        Either3::First(Err(error)) => return Err(error.to_string().into()),
        Either3::Third(held_off) => held_off?,
    };

    let times = |start: &str| -> Vec<u64> {
        let lines = lines.borrow();
        lines
            .iter()
            .filter(|(_, line)| line.starts_with(start))
            .map(|(second, _)| *second)
            .collect()
    };
    // Of these chips, only the BQ25798 pulses its pin when it has been reset.
    assert!(matches!(times("configured")[..], [0, 200 | 209]));
    assert_eq!(times("status: charging")[0], 5);
    assert_eq!(times("status: fault"), [251]);
    assert_eq!(times("temperature: 25 °C"), [0, 120, 240]);
    assert_eq!(held_off, [105, 106, 107, 108]);
    Ok(())
}

/// What happens to the product. It gives the seconds in which the enable pin was low.
async fn world(
    mut delay: Testbed,
    chip: &Chip,
    enable: &Pin,
    signs: &Signs,
) -> Result<Vec<u32>, LookupError> {
    let make = |change: Change| change.iter().try_for_each(|(field, code)| chip.set(field, *code));
    let mut held_off = Vec::new();
    for second in 0..300 {
        match second {
            5 => make(signs.plug_in)?,
            100 => chip.set_connected(false),
            108 => chip.set_connected(true),
            200 => chip.reset(),
            251 => make(signs.heat)?,
            _ => {}
        }

        delay.delay_ms(500).await;
        if enable.get() == PinState::Low {
            held_off.push(second);
        }
        delay.delay_ms(500).await;
    }
    Ok(held_off)
}
