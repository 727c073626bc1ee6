//! Transfers that have only their data, and those that lack the bus's checksum.

use embedded_hal_mock::eh1::i2c::Transaction as I2c;
use embedded_hal_mock::eh1::spi::Transaction as Spi;
use regsmith::units::Temperature;
use regsmith_tests::expander::{self, Address, Expander, ExpanderAsync};
use regsmith_tests::supervisor::{self, Pads, Port, Supervisor, SupervisorAsync};
use regsmith_tests::thermocouple::{self, Thermocouple, ThermocoupleAsync};
use regsmith_tests::weigher::{self, LoadInput, Weigher, WeigherAsync};

use super::{frame, traced};
use crate::traces::recorder::Recorder;

/// 100.75 °C is 403 quarters, in the top 14 bits.
#[test]
fn spi_reading_starts_with_the_first_clock() {
    on_both!(spi: frame([Spi::read_vec(vec![0x06, 0x4C, 0x19, 0x00])]),
        Thermocouple / ThermocoupleAsync(), |converter, run| {
        assert_eq!(run(converter.temperature()), Ok(Temperature::from_millicelsius(100_750)));
    });
}

#[test]
fn bare_transfers_stand_beside_addressed_ones_on_spi() {
    on_both!(spi: [
        frame([Spi::read_vec(vec![0xFF, 0xFF, 0xFE])]),
        frame([Spi::write_vec(vec![0x81, 2, 3, 4])]),
    ].concat(), Weigher / WeigherAsync(), |weigher, run| {
        assert_eq!(run(weigher.data().read()).unwrap().count(), -2);
        run(weigher.load(LoadInput::from_bits(0x8102_0304))).unwrap();
    });
}

#[test]
fn masked_write_of_a_bare_register_is_a_read_and_a_write_of_one_byte() {
    let expected = [I2c::read(0x41, vec![0xA0]), I2c::write(0x41, vec![0xA5])];
    on_both!(i2c: expected, Expander / ExpanderAsync(Address::At0x41), |expander, run| {
        run(expander.set_low_pins(5)).unwrap();
    });

    let config = expander::Config::builder().low_pins(5).build();
    on_both!(i2c: expected, Expander / ExpanderAsync(Address::At0x41), |expander, run| {
        run(expander.apply(&config)).unwrap();
    });
}

#[test]
fn address_outside_the_range_cannot_be_made() {
    for number in 0..=u8::MAX {
        let made = Address::new(number).map(|address| address as u8);
        assert_eq!(made, (0x40..=0x7F).contains(&number).then_some(number));
    }
}

#[test]
fn command_line_refuses_an_address_outside_the_range() {
    let parts = regsmith_cli::commands::generate::load(&["chips/expander.yaml".into()]).unwrap();
    let board = || regsmith_cli::values::board::Board::bare(&parts.parts[0]);
    assert_eq!(board().at(Some("0x7F")).unwrap().own_address(), Some(0x7F));
    for refused in [board().at(Some("0x3F")), board().seen_at(Some("0x3F"), None)] {
        let message = refused.err().unwrap().messages(false).concat();
        assert!(message.contains("it can be at 0x40 to 0x7F"), "{message}");
    }
}

#[test]
fn checksum_of_a_bare_register_covers_no_address_and_an_exempt_one_has_none() {
    on_both!(i2c: [
        I2c::write(0x5C, vec![1, 2, 3, 0x60]),
        I2c::read(0x5C, vec![4, 5, 6, 0xC6]),
        I2c::write(0x5C, vec![0xE5, 9]),
        I2c::write_read(0x5C, vec![0xE5], vec![7]),
    ], Supervisor / SupervisorAsync(), |supervisor, run| {
        run(supervisor.port().write(Port::from_bits(0x03_0201))).unwrap();
        assert_eq!(run(supervisor.port().read()).unwrap().word(), 0x06_0504);
        run(supervisor.pads().write(Pads::from_bits(9))).unwrap();
        assert_eq!(run(supervisor.pads().read()).unwrap().levels(), 7);
    });
}

#[test]
fn simulator_and_trace_follow_bare_transfers_on_i2c() {
    let bus = Recorder::new(expander::simulator(Address::At0x41));
    let mut expander = Expander::new(bus.clone(), Address::At0x41);
    expander.set_low_pins(5).unwrap();
    assert_eq!(expander.port().read().unwrap().bits(), 0xF5);
    assert_eq!(
        traced("chips/expander.yaml", "Expander", &bus),
        ["read PORT", "write PORT", "read PORT"]
    );

    let bus = Recorder::new(supervisor::simulator());
    let mut supervisor = Supervisor::new(bus.clone());
    supervisor.port().write(Port::from_bits(0x03_0201)).unwrap();
    supervisor.pads().write(Pads::from_bits(9)).unwrap();
    assert_eq!(supervisor.pads().read().unwrap().levels(), 9);
    assert_eq!(supervisor.port().read().unwrap().word(), 0x03_0201);
    assert_eq!(
        traced("chips/supervisor.yaml", "Supervisor", &bus),
        ["write PORT", "write PADS", "read PADS", "read PORT"]
    );
}

#[test]
fn simulator_and_trace_follow_bare_transfers_on_spi() {
    let bus = Recorder::new(thermocouple::simulator());
    let hot = Temperature::from_millicelsius(100_750);
    thermocouple::simulate::temperature(&bus.inner, hot).unwrap();
    assert_eq!(Thermocouple::new(bus.clone()).temperature(), Ok(hot));
    assert_eq!(traced("chips/thermocouple.yaml", "Thermocouple", &bus), ["read READING"]);

    let bus = Recorder::new(weigher::simulator());
    bus.inner.set("DATA.COUNT", -2).unwrap();
    let mut weigher = Weigher::new(bus.clone());
    assert_eq!(weigher.data().read().unwrap().count(), -2);
    weigher.load(LoadInput::from_bits(0x8102_0304)).unwrap();
    assert_eq!(traced("chips/transceiver.yaml", "Weigher", &bus), ["read DATA", "command LOAD"]);
}
