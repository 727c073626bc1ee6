//! The crate `eeprom24x`.

use eeprom24x::{Eeprom24x, SlaveAddr, Storage};
use embedded_storage::{ReadStorage, Storage as _};
use regsmith_devices::at24c256::{Address, At24c256, simulator};
use regsmith_devices::units::Duration;

#[test]
fn each_reads_what_the_other_has_written() {
    let mut chip = simulator(Address::At0x55);
    let straps = SlaveAddr::Alternative(true, false, true);
    let mut theirs = Storage::new(Eeprom24x::new_24x256(chip.clone(), straps), chip.clone());
    let mut ours = At24c256::new(chip.clone(), Address::At0x55);
    assert_eq!(theirs.capacity(), ours.array().size() as usize);

    for (offset, len) in [(0, 1), (0x3E, 4), (0x40, 64), (0x1234, 300), (0x7FB0, 80)] {
        let written: Vec<u8> = (0..len).map(|at| (at * 7 + offset) as u8).collect();
        let mut read = vec![0; written.len()];
        theirs.write(offset, &written).unwrap();
        ours.array().read(offset, &mut read).unwrap();
        assert_eq!(read, written);

        let inverse: Vec<u8> = written.iter().map(|byte| !byte).collect();
        ours.array().write(offset, &inverse, &mut chip).unwrap();
        theirs.read(offset, &mut read).unwrap();
        assert_eq!(read, inverse);
    }

    assert!(theirs.write(0x7FFF, &[0; 2]).is_err());
    assert!(ours.array().write(0x7FFF, &[0; 2], &mut chip).is_err());
}

/// Its plain driver leaves the wait to the caller.
#[test]
fn it_finds_the_chip_deaf_until_a_write_is_over() {
    let chip = simulator(Address::At0x50);
    let mut theirs = Eeprom24x::new_24x256(chip.clone(), SlaveAddr::Default);
    theirs.write_byte(0x100, 0x42).unwrap();
    assert!(theirs.read_byte(0x100).is_err());

    chip.advance(Duration::from_millis(5));
    assert_eq!(theirs.read_byte(0x100).ok(), Some(0x42));
}
