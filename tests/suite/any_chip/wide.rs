//! A `Config` on a register that no integer holds.

use regsmith::units::{Current, Voltage};
use regsmith_tests::wide::{Config, Mode, Setting, Wide, simulator};

const CONFIG: Config = Config::builder()
    .enabled(true)
    .voltage(Voltage::from_millivolts(700))
    .current_limit(Current::from_milliamps(300))
    .mode(Mode::Fast)
    .build();

#[test]
fn config_reaches_every_bit_of_a_wide_register_and_keeps_the_rest() {
    let chip = simulator();
    chip.poke_bytes("CTRL", &[0, 0, 0xAA, 0, 0, 0, 0, 0x55, 0, 0, 0, 0]).unwrap();
    let mut driver = Wide::new(chip.clone());

    assert_eq!(driver.maintain(&CONFIG), Ok(true));
    let bytes = chip.peek_bytes("CTRL").unwrap();
    assert_eq!(bytes, [0x80, 0x71, 0xAA, 0x12, 0xC0, 0, 0, 0x55, 0, 0, 0, 0x02]);
    assert_eq!(driver.verify(&CONFIG), Ok(true));
}

#[test]
fn difference_above_bit_64_is_seen() {
    let chip = simulator();
    let mut driver = Wide::new(chip.clone());
    driver.apply(&CONFIG).unwrap();

    chip.set("LIMIT", 300 + 2048).unwrap();
    assert_eq!(driver.verify(&CONFIG), Ok(false));
    assert_eq!(Vec::from_iter(driver.differences(&CONFIG).unwrap()), [Setting::CurrentLimit]);
}
