//! Several simulated chips on one bus and one clock.

use std::cell::RefCell;

use embassy_futures::block_on;
use embassy_futures::join::join;
use regsmith::embedded_hal::i2c::I2c;
use regsmith::embedded_hal::spi::{Operation, SpiDevice};
use regsmith::embedded_hal_async::delay::DelayNs;
use regsmith::sim::{BusError, Testbed, WiringError};
use regsmith::units::Duration;
use regsmith_devices::{adxl345, bq21061, bq21088, bq25121a, bq25798, sht31};

use super::{BQ21061, CHARGER, write};

#[test]
fn a_transfer_reaches_only_the_chip_at_its_address() {
    let mut testbed = Testbed::new();
    let first = testbed.add(bq21088::simulator()).unwrap();
    let second = testbed.add(bq21061::simulator()).unwrap();

    I2c::write(&mut testbed, CHARGER, &[0x04, 0x27]).unwrap();
    assert_eq!(I2c::write(&mut testbed, 0x10, &[0]), Err(BusError::Nack));
    assert_eq!(first.take_log(), [write(0x04, &[0x27])]);
    assert_eq!(second.take_log(), []);
}

#[test]
fn two_chips_at_one_address_are_refused() {
    let testbed = Testbed::new();
    let chip = testbed.add(bq21088::simulator()).unwrap();
    let twin = bq25121a::simulator();
    let error = testbed.add(twin.clone()).unwrap_err();
    assert_eq!(error, WiringError::AddressTaken(0x6A));
    assert!(error.to_string().starts_with("two chips would answer at the I²C address 0x6A"));

    testbed.add_off_bus(twin).unwrap();
    assert_eq!(Testbed::new().add(chip).unwrap_err(), WiringError::AlreadyAdded);
}

#[test]
fn one_drivers_delay_runs_another_chips_watchdog_out() {
    let mut testbed = Testbed::new();
    let charger = testbed.add(bq21061::simulator()).unwrap();
    let mut sensor = testbed.add(sht31::simulator(sht31::Address::Low)).unwrap();
    I2c::write(&mut testbed, BQ21061, &[0x00]).unwrap();
    I2c::read(&mut testbed, BQ21061, &mut [0]).unwrap();

    testbed.advance(Duration::from_millis(24_990));
    assert_eq!(charger.get("WD_FAULT_FLAG"), Ok(0));
    sht31::Sht31::new(testbed.clone(), sht31::Address::Low).measure(&mut sensor).unwrap();
    assert_eq!(charger.get("WD_FAULT_FLAG"), Ok(1));
}

#[test]
fn clocks_meet_when_a_chip_is_added_and_a_delay_within_spi_counts() {
    let testbed = Testbed::new();
    let early = testbed.add(bq25798::simulator()).unwrap();
    let late = adxl345::simulator(adxl345::Address::Gnd);
    late.advance(Duration::from_secs(2));
    let mut late = testbed.add_off_bus(late).unwrap();

    let mut operations = [Operation::Write(&[0x2C, 0x0A]), Operation::DelayNs(5000)];
    SpiDevice::transaction(&mut late, &mut operations).unwrap();
    assert_eq!([early.now(), late.now(), testbed.now()], [Duration::from_micros(2_000_005); 3]);
}

#[test]
fn the_delays_of_two_tasks_run_side_by_side() {
    let testbed = Testbed::new();
    let woken = RefCell::new(Vec::new());
    let task = async |period| {
        for _ in 0..3 {
            testbed.clone().delay_ms(period).await;
            woken.borrow_mut().push(testbed.now().as_millis());
        }
    };
    block_on(join(task(50), task(30)));
    assert_eq!(woken.into_inner(), [30, 50, 60, 90, 100, 150]);
}
