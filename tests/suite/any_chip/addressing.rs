//! A burst over wide registers needs to know how many addresses each takes.

use embedded_hal_mock::eh1::i2c::Transaction as I2c;
use regsmith_tests::bytewise::{self, Bytewise};
use regsmith_tests::frozen13::{self, Frozen13};
use regsmith_tests::open::Open;
use regsmith_tests::wordwise::{self, Wordwise};

use super::on_i2c;

#[test]
fn value_is_read_in_pieces_while_the_addressing_is_open() {
    on_i2c!(bus => Open::new(bus), [
        I2c::write_read(0x41, vec![0x10], vec![0x11, 0x11]),
        I2c::write_read(0x41, vec![0x12], vec![0x22, 0x22]),
    ], |chip| assert_eq!(chip.count(), Ok(0x1111_2222)));
}

#[test]
fn declared_addressing_allows_one_transfer() {
    on_i2c!(bus => Bytewise::new(bus), [
        I2c::write_read(0x41, vec![0x10], vec![0x11, 0x11, 0x22, 0x22]),
    ], |chip| assert_eq!(chip.count(), Ok(0x1111_2222)));
    on_i2c!(bus => Frozen13::new(bus), [
        I2c::write_read(0x44, vec![0x04], vec![0x11, 0x11, 0x22, 0x22]),
    ], |chip| assert_eq!(chip.count(), Ok(0x1111_2222)));
}

#[test]
fn register_between_two_pieces_is_not_read() {
    let chip = wordwise::simulator();
    chip.poke("UPPER", 0x1111).unwrap();
    chip.poke("LOWER", 0x2222).unwrap();
    chip.raise("WRAPS.SEEN").unwrap();
    assert_eq!(Wordwise::new(chip.clone()).count(), Ok(0x1111_2222));
    assert_eq!(chip.get("WRAPS.SEEN"), Ok(1));
}

#[test]
fn simulated_pointer_advances_as_the_addressing_says() {
    use regsmith::embedded_hal::i2c::I2c;
    let four_bytes = |mut chip: regsmith::sim::Chip, address, register| {
        chip.poke("UPPER", 0x1111).unwrap();
        chip.poke("LOWER", 0x2222).unwrap();
        let mut bytes = [0; 4];
        chip.write_read(address, &[register], &mut bytes).unwrap();
        bytes
    };
    assert_eq!(four_bytes(bytewise::simulator(), 0x41, 0x10), [0x11, 0x11, 0x22, 0x22]);
    assert_eq!(four_bytes(frozen13::simulator(), 0x44, 0x04), [0x11, 0x11, 0x22, 0x22]);
    assert_eq!(four_bytes(wordwise::simulator(), 0x41, 0x10), [0x11, 0x11, 0x00, 0x00]);
}
