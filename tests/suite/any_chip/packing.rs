//! Fields go in and out of registers of every width as a bit-by-bit model says.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use regsmith_tests::gauge::Gauge;
use regsmith_tests::sensor::{Counter, Raw, Sensor};

use super::Memory;

/// A register as single bits, least significant first.
#[derive(Debug, PartialEq)]
struct Model(Vec<bool>);

impl Model {
    fn from_wire(bytes: &[u8], big_endian: bool) -> Self {
        let byte = |at: usize| bytes[if big_endian { bytes.len() - 1 - at } else { at }];
        Self((0..bytes.len() * 8).map(|bit| byte(bit / 8) >> (bit % 8) & 1 == 1).collect())
    }

    fn get(&self, msb: usize, lsb: usize, signed: bool) -> i128 {
        let weight =
            |bit: usize| if signed && bit == msb { -1 << (bit - lsb) } else { 1 << (bit - lsb) };
        (lsb..=msb).filter(|bit| self.0[*bit]).map(weight).sum()
    }

    fn set(&mut self, msb: usize, lsb: usize, value: impl Into<i128>) {
        let value = value.into();
        (lsb..=msb).for_each(|bit| self.0[bit] = value >> (bit - lsb) & 1 == 1);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn big_endian_register_of_256_bits(
        wire: [u8; 32],
        name: [u8; 8],
        stamp: u64,
        delta in -65_536..65_536_i32,
    ) {
        let mut memory = Memory::with(&[(0x40, &wire)]);
        let mut model = Model::from_wire(&wire, true);
        let mut chip = Gauge::with_transport(&mut memory);
        let mut record = chip.record().read().unwrap();
        prop_assert_eq!(record.name(), &wire[..8]);
        prop_assert_eq!(i128::from(record.stamp()), model.get(190, 127, false));
        prop_assert_eq!(i128::from(record.delta()), model.get(77, 61, true));
        prop_assert_eq!(record.dirty(), model.0[9]);
        prop_assert_eq!(
            i128::from(chip.capacity().unwrap().milliamp_hours()), model.get(8, 1, false) * 50
        );

        record.set_name(name);
        record.set_stamp(stamp);
        record.set_delta(delta).unwrap();
        chip.record().write(record).unwrap();
        chip.set_capacity(regsmith::units::Charge::from_milliamp_hours(i64::from(name[0]) * 50))
            .unwrap();
        model.set(255, 192, u64::from_be_bytes(name));
        model.set(190, 127, stamp);
        model.set(77, 61, delta);
        model.set(9, 9, 0);
        model.set(8, 1, name[0]);
        prop_assert_eq!(Model::from_wire(&memory.registers[&0x40], true), model);
    }

    #[test]
    fn little_endian_register_of_96_bits(
        wire: [u8; 12],
        tag: [u8; 3],
        stamp: u64,
        kind in -16..16_i8,
    ) {
        let mut memory = Memory::with(&[(0x41, &wire)]);
        let mut model = Model::from_wire(&wire, false);
        let mut chip = Gauge::with_transport(&mut memory);
        let mut log = chip.log().read().unwrap();
        prop_assert_eq!(log.tag(), &wire[9..]);
        prop_assert_eq!(i128::from(log.stamp()), model.get(68, 5, false));
        prop_assert_eq!(i128::from(log.kind()), model.get(4, 0, true));

        log.set_tag(tag);
        log.set_stamp(stamp);
        log.set_kind(kind).unwrap();
        chip.log().write(log).unwrap();
        model.set(95, 72, u32::from_le_bytes([tag[0], tag[1], tag[2], 0]));
        model.set(68, 5, stamp);
        model.set(4, 0, kind);
        prop_assert_eq!(Model::from_wire(&memory.registers[&0x41], false), model);
    }

    #[test]
    fn big_endian_register_of_40_bits(wire: [u8; 5], period in 0..64_u8) {
        let mut memory = Memory::with(&[(0x20, &wire)]);
        let mut model = Model::from_wire(&wire, true);
        let mut chip = Gauge::with_transport(&mut memory);
        prop_assert_eq!(
            i128::from(chip.scales().read().unwrap().floor_code()), model.get(27, 23, false)
        );
        chip.scales().modify(|scales| scales.set_period_code(period)).unwrap();
        model.set(22, 17, period);
        prop_assert_eq!(Model::from_wire(&memory.registers[&0x20], true), model);
    }

    #[test]
    fn little_endian_register_of_16_bits(wire: [u8; 2], level in 0..4096_u16) {
        let mut memory = Memory::with(&[(0x02, &wire), (0x2E, &wire)]);
        let mut model = Model::from_wire(&wire, false);
        let mut chip = Sensor::with_transport(&mut memory);
        prop_assert_eq!(i128::from(chip.raw().read().unwrap().sample()), model.get(11, 0, true));
        chip.limit().modify(|limit| limit.set_level(level)).unwrap();
        model.set(13, 2, level);
        prop_assert_eq!(Model::from_wire(&memory.registers[&0x02], false), model);
    }
}

#[test]
fn signed_field_of_all_ones_is_minus_one() {
    assert_eq!(Raw::from_bits(0x0FFF).sample(), -1);
}

#[test]
fn field_may_fill_its_register() {
    let mut counter = Counter::default();
    counter.set_ticks(u32::MAX);
    assert_eq!((counter.ticks(), counter.bits()), (u32::MAX, u32::MAX));
}
