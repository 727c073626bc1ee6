//! The parts with checksums and packed frames, each with a reply that is whole and one that is not.

use firmware::block_on;
use regsmith_devices::units::{Resistance, Temperature, Voltage};
use regsmith_devices::{Error, bq76920, drv8301, sht31};

pub fn all() {
    // Through pointers, so that the parts do not share one large stack frame.
    core::hint::black_box([sht31, bq76920, drv8301]).iter().for_each(|part| part());
}

fn sht31() {
    let mut chip = sht31::simulator(sht31::Address::High);
    chip.respond("MEASURE_HIGH", &[0x67, 0xA2, 0x48, 0x7F]).unwrap();
    let mut sensor = sht31::Sht31Async::new(chip.clone(), sht31::Address::High);
    let sample = block_on(sensor.measure(&mut chip)).unwrap();
    assert_eq!(sample.temperature, Temperature::from_millicelsius(25_844));
    assert_eq!(sample.humidity.ppm(), 283_192);
    chip.damage_reply(1, 30);
    assert!(block_on(sensor.measure(&mut chip)) == Err(Error::Checksum));
}

fn bq76920() {
    const BOARD: bq76920::Board =
        bq76920::Board::builder().shunt(Resistance::from_milliohms(5)).build();
    let chip = bq76920::simulator();
    for (register, value) in [(0x50, 0x04), (0x51, 50), (0x59, 0x80), (0x0E, 5526)] {
        chip.poke(register, value).unwrap();
    }
    let mut monitor = bq76920::Bq76920::new(chip.clone(), BOARD);
    assert_eq!(monitor.cell_voltage(1), Ok(Voltage::from_microvolts(2_133_302)));
    let level = monitor.set_overvoltage_trip(Voltage::from_millivolts(4200));
    assert_eq!(level, Ok(Voltage::from_microvolts(4_197_000)));
    assert_eq!(chip.peek(0x09), Ok(0xAF));
    chip.damage_reply(0, 17);
    assert_eq!(monitor.cell_voltage(1), Err(Error::Checksum));
}

fn drv8301() {
    let chip = drv8301::simulator();
    let mut driver = drv8301::Drv8301::new(chip.clone());
    let step = driver.set_overcurrent_threshold(Voltage::from_millivolts(130));
    assert_eq!(step, Ok(Voltage::from_millivolts(123)));
    assert_eq!(chip.peek(0x02), Ok(0x180));
    chip.damage_reply(1, 3);
    assert_eq!(driver.overcurrent_threshold(), Err(Error::Checksum));
}
