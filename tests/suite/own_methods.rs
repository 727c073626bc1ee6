//! What a driver offers to methods that firmware adds: its bus, and its formulas with no bus.

use embedded_hal_mock::eh1::i2c::{Mock, Transaction};
use regsmith::embedded_hal::i2c::I2c;
use regsmith::units::{Current, Resistance, Temperature};
use regsmith_devices::bme280::{self, Bme280, Bme280Async, Calibration, Temp};
use regsmith_devices::bq21088::{self, Bq21088, Event};
use regsmith_devices::{ina226, sht31};

use crate::executor::block_on;

#[test]
fn driver_keeps_its_events_while_its_bus_is_lent() {
    let chip = bq21088::simulator();
    let mut charger = Bq21088::new(chip.clone());
    chip.raise("WAKE1_FLAG").unwrap();
    charger.status().unwrap();

    let address = charger.i2c_address();
    charger.bus_mut().write(address, &[0x04, 0x27]).unwrap();
    assert_eq!(chip.get("ICHG"), Ok(0x27));
    assert!(charger.take_events().unwrap().contains(Event::Wake1Flag));
}

#[test]
fn address_is_the_one_that_the_straps_give() {
    let expected = [Transaction::write(0x45, vec![0x37, 0x80])];
    let mut sensor = sht31::Sht31::new(Mock::new(&expected), sht31::Address::High);
    let address = sensor.i2c_address();
    sensor.bus_mut().write(address, &[0x37, 0x80]).unwrap();
    sensor.release().done();
}

#[test]
fn formula_takes_the_board_and_has_no_value_where_the_driver_has_none() {
    use ina226::{Board, Calibration, CurrentRegister, formulas};

    // The datasheet's example: 2 mΩ, 1 mA for each count, and 0x2710 for 10 A.
    let board = Board::builder()
        .shunt(Resistance::from_milliohms(2))
        .current_step(Current::from_milliamps(1))
        .build();
    let monitor = ina226::Ina226::new(
        ina226::simulator(ina226::Address::GndGnd),
        ina226::Address::GndGnd,
        board,
    );
    let current = |calibration| {
        let count = CurrentRegister::from_wire([0x27, 0x10]);
        formulas::current(count, Calibration::from_wire(calibration), monitor.board())
    };
    assert_eq!(current([0x0A, 0x00]), Some(Current::from_amps(10)));
    assert_eq!(current([0x00, 0x00]), None);
}

#[test]
fn formula_takes_a_commands_output() {
    let output = sht31::MeasureHighOutput::from_wire([0x66, 0x66, 0, 0]);
    assert_eq!(sht31::formulas::temperature(output), Some(Temperature::from_celsius(25)));
}

#[test]
fn calibration_is_read_once_and_is_that_of_a_dump() {
    let mut chip = bme280::simulator(bme280::Address::Gnd);
    let (mut first, mut second) = ([0; 26], [0; 7]);
    chip.write_read(0x76, &[0x88], &mut first).unwrap();
    chip.write_read(0x76, &[0xE1], &mut second).unwrap();
    let dumped = Calibration::from_dump(&[(0xE1, &second), (0x88, &first)]).unwrap();

    let mut sensor = Bme280::new(chip.clone(), bme280::Address::Gnd);
    assert_eq!(sensor.calibration(), Ok(dumped));
    chip.take_log();
    assert_eq!((sensor.calibration(), chip.take_log()), (Ok(dumped), vec![]));
    assert_eq!(block_on(Bme280Async::new(chip, bme280::Address::Gnd).calibration()), Ok(dumped));

    // Bosch's worked example.
    let temperature = bme280::formulas::temperature(Temp::from_wire([0x7E, 0xED, 0x00]), &dumped);
    assert_eq!(temperature.unwrap().millicelsius() / 10, 2508);
}

#[test]
fn dump_that_lacks_a_byte_gives_no_calibration() {
    let bytes = [0; 26];
    assert!(Calibration::from_dump(&[(0x88, &bytes), (0xE1, &bytes[..7])]).is_some());
    for dump in [
        [(0x88, &bytes[..25]), (0xE1, &bytes[..7])],
        [(0x89, &bytes[..]), (0xE1, &bytes[..7])],
        [(0x88, &bytes[..]), (0xE1, &bytes[..6])],
    ] {
        assert_eq!(Calibration::from_dump(&dump), None);
    }
}

#[test]
fn formula_takes_a_fifos_record() {
    use regsmith_tests::motion::{DataRecord, formulas};

    let reading = formulas::reading(DataRecord::from_wire([0xFC, 0x18, 0x00, 0x07])).unwrap();
    assert_eq!((reading.forward.to_string(), reading.turns), ("-1 g".to_owned(), 7));
}
