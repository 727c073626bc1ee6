//! Values that the board decides, and values from several registers.

use embedded_hal_mock::eh1::i2c::Transaction as I2c;
use regsmith::Error;
use regsmith::sim::Transfer;
use regsmith::units::{Current, Duration, Frequency, Ratio, Resistance, Temperature, Voltage};
use regsmith_tests::buck::{self, Buck, BuckAsync};
use regsmith_tests::pmic::{self, Pmic};
use regsmith_tests::radio::{self, Radio};
use regsmith_tests::rails::{self, Rails};

use super::on_i2c;
use crate::executor::block_on;
use crate::simulator::{read, writes};

const BUCK: buck::Board = buck::Board::builder().build();

#[test]
fn setting_is_scaled_by_the_board() {
    let wire = || {
        [I2c::write_read(0x6B, vec![2], vec![0x40, 0x06]), I2c::write(0x6B, vec![2, 0x90, 0x01])]
    };
    let [read, write] = wire();
    on_i2c!(bus => Buck::new(bus, BUCK), [read, write], |chip| {
        let applied = chip.set_charge_current(Current::from_milliamps(5049));
        assert_eq!(applied, Ok(Current::from_amps(5)));
        assert_eq!(chip.set_charge_current(Current::from_milliamps(399)), Err(Error::OutOfRange));
    });
    let [read, write] = wire();
    on_i2c!(bus => BuckAsync::new(bus, BUCK), [read, write], |chip| {
        block_on(chip.set_charge_current(Current::from_amps(5))).unwrap();
    });
}

#[test]
fn config_orders_scaled_limits_and_is_refused_on_another_board() {
    const CONFIG: buck::Config = buck::Config::builder(BUCK)
        .charge_voltage(Voltage::from_millivolts(15_600))
        .charge_current(Current::from_amps(1))
        .build();
    let chip = buck::simulator();
    let other = buck::Board::builder().divider(Ratio::from_percent(2000)).build();
    assert_eq!(Buck::new(chip.clone(), other).apply(&CONFIG), Err(Error::OtherBoard));
    assert_eq!(chip.take_log(), []);
    Buck::new(chip.clone(), BUCK).apply(&CONFIG).unwrap();
    assert_eq!(writes(&chip), [(0x02, 20 << 2), (0x00, 28)]);
}

#[test]
fn simulated_reading_takes_the_board() {
    let board = buck::Board::builder().shunt(Resistance::from_milliohms(2)).build();
    let chip = buck::simulator();
    buck::simulate::battery_current(&chip, board, Current::from_amps(-3)).unwrap();
    assert_eq!(chip.peek("SENSE"), Ok(0xFDA8));
}

#[test]
fn crystal_gives_the_carrier() {
    let chip = radio::simulator();
    let mut radio = Radio::new(chip.clone(), radio::Board::builder().build());
    let step = radio.set_frequency(Frequency::from_kilohertz(868_100)).unwrap();
    assert_eq!(chip.take_log(), [Transfer::Write { address: 6, data: vec![0xD9, 0x06, 0x66] }]);
    assert_eq!(step, Frequency::from_microhertz(868_099_975_585_938));
    assert_eq!(radio.frequency(), Ok(step));
}

#[test]
fn checked_page_is_never_selected() {
    let chip = radio::simulator();
    let mut radio = Radio::new(chip.clone(), radio::Board::builder().build());
    assert_eq!(radio.bandwidth(), Err(Error::Precondition));
    assert_eq!(radio.set_modem(radio::Modem::LoRa), Err(Error::Precondition));
    assert_eq!(writes(&chip), []);
    radio.set_state(radio::State::Sleep).unwrap();
    radio.set_modem(radio::Modem::LoRa).unwrap();
    assert_eq!(radio.bandwidth(), Ok(Frequency::from_kilohertz(125)));
}

/// Half of the scale is 25 °C. A quarter is 1 / (1 / 298.15 - ln 3 / 3380) K, or 330.144 K.
#[test]
fn thermistor_is_read_through_a_logarithm() {
    let chip = pmic::simulator();
    let mut pmic = Pmic::new(chip.clone(), pmic::Board::builder().build());
    let at = Temperature::from_millicelsius;
    for (high, expected) in [(128, Ok(at(25_000))), (64, Ok(at(56_994))), (0, Err(Error::NoValue))]
    {
        chip.poke("NTC_HIGH", high).unwrap();
        assert_eq!(pmic.battery_temperature(), expected);
    }
}

#[test]
fn exponent_comes_from_another_register_on_the_same_page() {
    let chip = rails::simulator();
    chip.poke("READ_VOUT[5]", 0x9800).unwrap();
    chip.set("VOUT_MODE[6].EXPONENT", -12).unwrap();
    rails::simulate::output_voltage(&chip, 6, Voltage::from_volts(2)).unwrap();
    let mut rails = Rails::new(chip.clone());
    assert_eq!(rails.output_voltage(5), Ok(Voltage::from_millivolts(4750)));
    assert!(chip.take_log().contains(&read(0x8B, &[0x00, 0x98])));
    assert_eq!(chip.peek("READ_VOUT[6]"), Ok(0x2000));
    assert_eq!(rails.output_voltage(8), Err(Error::OutOfRange));
    rails.command_voltage(6, Voltage::from_millivolts(3300)).unwrap();
    assert_eq!(chip.peek("VOUT_COMMAND[6]"), Ok(13_516));
}

#[test]
fn field_of_64_bits_from_a_command_takes_part() {
    let chip = rails::simulator();
    let mut rails = Rails::new(chip.clone());
    chip.respond("MFR_TIME", &(3_u64 << 40).to_le_bytes()).unwrap();
    assert_eq!(rails.uptime(), Ok(Duration::from_secs(3 << 25)));
    chip.respond("MFR_TIME", &[0xFF; 8]).unwrap();
    assert_eq!(rails.uptime(), Err(Error::NoValue));
}

#[test]
fn optional_board_starts_at_its_defaults() {
    use regsmith_tests::frozen_board::{Board, FrozenBoard, simulate, simulator};
    let chip = simulator();
    simulate::input_voltage(&chip, Voltage::from_millivolts(600)).unwrap();
    assert_eq!(chip.peek("INPUT"), Ok(30));

    let mut meter = FrozenBoard::new(chip).with_board(Board::builder().divider(5).build());
    assert_eq!(meter.input_voltage(), Ok(Voltage::from_millivolts(1500)));
}

#[test]
fn with_board_gives_way_and_a_scaled_config_names_its_board() {
    use regsmith_tests::trimmed::{Board, Config, Trimmed, simulator};
    const DOUBLED: Board = Board::builder().gain(2).build();
    let config = Config::builder(DOUBLED).level(Voltage::from_millivolts(100)).build();
    let chip = simulator();
    assert_eq!(Trimmed::new(chip.clone()).apply(&config), Err(Error::OtherBoard));

    let mut source = Trimmed::new(chip.clone()).with_board_(DOUBLED);
    source.apply(&config).unwrap();
    assert_eq!(chip.peek("OUTPUT"), Ok(5));
    assert_eq!(source.with_board(), Ok(false));
}
