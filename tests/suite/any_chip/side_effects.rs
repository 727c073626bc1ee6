//! Bits that clear or start something, and changes that span registers.

use embedded_hal_mock::eh1::i2c::Transaction as I2c;
use regsmith::Error;
use regsmith::units::{Current, Duration};
use regsmith_tests::barometer::{self, Barometer};
use regsmith_tests::gauge::{self, Gauge};
use regsmith_tests::sensor::{Address, Sensor};

use super::{Memory, on_i2c};

#[test]
fn clearing_one_flag_leaves_the_others_pending() {
    // All four flags are pending, and the write-only key reads as ones.
    on_i2c!(bus => Sensor::new(bus, Address::Gnd), [
        I2c::write_read(0x18, vec![0x01], vec![0xFF]),
        I2c::write(0x18, vec![0x01, 0b1101_1100]),
        I2c::write_read(0x18, vec![0x01], vec![0xEF]),
        I2c::write(0x18, vec![0x01, 0b1100_0100]),
    ], |chip| {
        chip.irq().modify(|irq| irq.clear_tilt()).unwrap();
        chip.irq().modify(|irq| irq.clear_idle()).unwrap();
    });
}

#[test]
fn value_that_was_read_clears_nothing_when_written_later() {
    let mut memory = Memory::with(&[(0x01, &[0b1011_0011])]);
    let mut chip = Sensor::with_transport(&mut memory);
    let mut irq = chip.irq().read().unwrap();
    assert!(irq.shock() && irq.tilt() && !irq.idle());
    chip.irq().write(irq).unwrap();
    irq.set_key(2).unwrap();
    chip.irq().write(irq).unwrap();
    assert_eq!(memory.writes, [(0x01, vec![0b1000_1100]), (0x01, vec![0b1000_1110])]);
}

#[test]
fn refused_value_in_modify_writes_nothing() {
    let mut memory = Memory::default();
    let mut chip = Sensor::with_transport(&mut memory);
    assert_eq!(chip.limit().modify(|limit| limit.set_level(0x1000)), Err(Error::OutOfRange));
    assert_eq!(chip.set_offset(8), Err(Error::OutOfRange));
    assert_eq!(chip.set_offset(-9), Err(Error::OutOfRange));
    assert_eq!(memory.writes, []);
}

#[test]
fn burst_for_a_setting_keeps_the_event_that_it_passes() {
    on_i2c!(bus => Sensor::new(bus, Address::Gnd), [
        I2c::write_read(0x18, vec![0xB0], vec![0x00, 0x01]),
        I2c::write_read(0x18, vec![0x31], vec![0x00]),
        I2c::write_read(0x18, vec![0x31], vec![0x00]),
    ], |chip| {
        chip.temperature().unwrap();
        assert!(chip.temp_l().read().unwrap().late());
        assert!(!chip.temp_l().read().unwrap().late());
    });
}

#[test]
fn burst_returns_the_events_that_it_clears() {
    let bytes = vec![0x02, 0x10, 0x00, 0xF0, 0xFF];
    on_i2c!(bus => Sensor::new(bus, Address::Gnd), [I2c::write_read(0x18, vec![0xA7], bytes)],
        |chip| {
        let sample = chip.sample().unwrap();
        assert!(sample.ready.overrun() && !sample.ready.fresh());
        assert_eq!([sample.out_x, sample.out_y].map(|axis| axis.value(0).micro_g()), [980, -980]);
    });
}

#[test]
fn each_element_of_an_array_keeps_its_own_events() {
    let mut chip = Sensor::with_transport(Memory::with(&[(0x18, &[0x80])]));
    chip.ch_ctrl(1).unwrap().modify(|_| ()).unwrap();
    let mut clipped = |index| chip.ch_ctrl(index).unwrap().read().unwrap().clipped();
    assert_eq!([clipped(0), clipped(1), clipped(1)], [false, true, false]);
}

#[test]
fn counts_are_never_merged_or_lost() {
    on_i2c!(bus => Sensor::new(bus, Address::Gnd), [
        I2c::write_read(0x18, vec![0x08], vec![0x85]),
        I2c::write_read(0x18, vec![0x08], vec![0x83]),
        I2c::write_read(0x18, vec![0x08], vec![0x80]),
        I2c::write_read(0x18, vec![0x08], vec![0x80]),
    ], |chip| {
        assert_eq!(chip.armed(), Ok(true));
        assert_eq!(chip.armed(), Err(Error::EventPending));
        assert_eq!([(); 3].map(|()| chip.dropped().read().unwrap().samples()), [5, 3, 0]);
    });
}

#[test]
fn read_only_view_does_not_cost_its_neighbours_their_bits() {
    let mut memory = Memory::with(&[(0x13, &[0xA5])]);
    Gauge::with_transport(&mut memory)
        .status()
        .modify(|status| status.set_mask(status.all() >> 4))
        .unwrap();
    assert_eq!(memory.writes, [(0x13, vec![0xAA])]);
}

#[test]
fn split_value_never_overshoots_between_its_writes() {
    let code =
        |memory: &Memory| memory.registers[&0x30][0] % 4 * 16 + memory.registers[&0x31][0] / 16;
    for (old, new) in (0..64).flat_map(|old| (0..64).map(move |new| (old, new))) {
        let start = || Memory::with(&[(0x30, &[0xA0 + old / 16]), (0x31, &[old % 16 * 16 + 5])]);
        let mut memory = start();
        let mut replay = start();
        let request = Current::from_milliamps(i32::from(new) * 25);
        assert_eq!(Gauge::with_transport(&mut memory).set_limit(request), Ok(request));
        for (address, bytes) in memory.writes {
            replay.registers.insert(address, bytes);
            assert!(code(&replay) <= old.max(new), "{old} to {new}");
        }
        assert_eq!(
            (code(&replay), replay.registers[&0x30][0] >> 2, replay.registers[&0x31][0] & 15),
            (new, 0x28, 5)
        );
    }
}

#[test]
fn changing_a_scale_keeps_what_depends_on_it_or_fails() {
    let mut memory = Memory::with(&[(0x33, &[8])]);
    let mut chip = Gauge::with_transport(&mut memory);
    chip.set_scale(gauge::Scale::Coarse).unwrap();
    assert_eq!(chip.alarm_level(), Ok(Current::from_milliamps(80)));
    // The scale is a setting, so this one may not choose it.
    assert_eq!(
        chip.set_alarm_level(Current::from_milliamps(230)),
        Ok(Current::from_milliamps(200))
    );
    assert_eq!(chip.set_scale(gauge::Scale::Fine), Err(Error::OutOfRange));
    assert_eq!(memory.writes, [(0x33, vec![2]), (0x32, vec![1]), (0x33, vec![5])]);
}

#[test]
fn watchdog_that_a_bit_feeds_is_not_fed_by_other_writes() {
    for (feeds, gain) in [(true, 2), (false, 1)] {
        let chip = barometer::simulator();
        let mut driver = Barometer::new(chip.clone());
        driver.set_gain(2).unwrap();
        chip.advance(Duration::from_secs(30));
        if feeds { driver.feed_watchdog() } else { driver.set_gain(2).map(drop) }.unwrap();
        chip.advance(Duration::from_secs(30));
        assert_eq!(driver.gain(), Ok(gain));
    }
}

#[test]
fn registers_of_one_type_keep_their_events_apart() {
    use regsmith_tests::open::{Open, simulator};
    let chip = simulator();
    let mut driver = Open::new(chip.clone());
    chip.poke("ALARM_B", 0x0031).unwrap();
    driver.alarm_b().modify(|alarm| alarm.set_armed(true)).unwrap();

    // Only the register that keeps a count refuses a further read of the driver's own.
    assert_eq!(driver.alarm_b().modify(|_| ()), Err(regsmith::Error::EventPending));
    assert_eq!(driver.alarm_c().modify(|_| ()), Ok(()));
    assert_eq!(driver.alarm_a().read().unwrap().bits(), 0);
    assert_eq!(driver.alarm_c().read().unwrap().bits(), 0);
    assert_eq!(driver.alarm_b().read().unwrap().bits(), 0x8031);
}
