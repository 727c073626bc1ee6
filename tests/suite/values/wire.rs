//! A register's value from bytes that firmware has read itself.

use self::rows::{Long, LongLittle, Source, Three, ThreeLittle};

regsmith_macros::device!("suite/values/wire.yaml");

#[test]
fn from_wire_takes_bytes_as_the_chip_sends_them() {
    let bytes = [0xFF, 0xFE, 3, 4, 5, 6, 7, 8, 0x12, 0x34];
    let (big, little) = (Long::from_wire(bytes), LongLittle::from_wire(bytes));
    assert_eq!((big.first(), big.last()), (-2, 0x1234));
    assert_eq!((little.first(), little.last()), (0xFEFF, 0x3412));

    assert_eq!(Three::from_wire([0x12, 0x34, 0x56]).v(), 0x12345);
    assert_eq!(ThreeLittle::from_wire([0x12, 0x34, 0x56]).v(), 0x56341);
}

#[test]
fn field_named_from_wire_keeps_its_getter() {
    assert!(Source::from_bits(1).from_wire());
}
