//! The BQ76920, by its datasheet and by reports of real chips.

use embedded_hal_mock::eh1::i2c::Transaction as I2c;
use regsmith::Error;
use regsmith::sim::Chip;
use regsmith::units::{Current, Duration, Resistance, Temperature, Voltage};
use regsmith_devices::bq76920::*;
use regsmith_devices::{bq7692000, bq7692006};

use super::expecting;
use crate::frames::{log, on_both};

const SHUNT: Resistance = Resistance::from_milliohms(5);
const BOARD: Board = Board::builder().shunt(SHUNT).build();

/// A chip with this gain in µV and this offset in mV, and its driver.
fn trimmed(gain: u64, offset: i8) -> (Chip, Bq76920<Chip>) {
    let chip = simulator();
    // The other bits of the two gain registers mean nothing.
    chip.poke(0x50, 0xF3 | (gain - 365) >> 3 << 2).unwrap();
    chip.poke(0x59, 0x1F | ((gain - 365) & 7) << 5).unwrap();
    chip.poke(0x51, (offset as u8).into()).unwrap();
    (chip.clone(), Bq76920::new(chip, BOARD))
}

/// From TI's E2E thread 752518.
#[test]
fn checksums_are_those_that_a_real_chip_took_and_gave() {
    on_both!(i2c: [
        I2c::write(0x08, vec![0x05, 0x40, 0x24]),
        I2c::write_read(0x08, vec![0x05], vec![0x40, 0x85]),
    ], Bq76920 / Bq76920Async(BOARD), |monitor, run| {
        run(monitor.sys_ctrl2().write(SysCtrl2::from_bits(0x40))).unwrap();
        assert_eq!(run(monitor.coulomb_counter_enabled()), Ok(true));
    });
}

/// From TI's E2E thread 624744: a gain of 377 µV, an offset of 50 mV and the code 5526.
#[test]
fn only_the_first_checksum_of_a_burst_covers_the_address() {
    on_both!(i2c: [
        I2c::write_read(0x08, vec![0x50], vec![0x04, 0x5E, 0x32, 0x9E]),
        I2c::write_read(0x08, vec![0x59], vec![0x80, 0xCB]),
        I2c::write_read(0x08, vec![0x14], vec![0x15, 0x29, 0x96, 0xEB]),
    ], Bq76920 / Bq76920Async(BOARD), |monitor, run| {
        assert_eq!(run(monitor.cell_voltage(4)), Ok(Voltage::from_microvolts(2_133_302)));
        assert_eq!(run(monitor.cell_voltage(5)), Err(Error::OutOfRange));
    });
}

#[test]
fn parts_without_crc_send_none() {
    let at = |chip| [I2c::write_read(chip, vec![0x32], vec![0x27, 0x10])];
    let expected = Ok(Current::from_milliamps(16_880));
    let board = bq7692000::Board::builder().shunt(SHUNT).build();
    assert_eq!(
        expecting(&at(0x08), |bus| bq7692000::Bq7692000::new(bus, board).current()),
        expected
    );
    let board = bq7692006::Board::builder().shunt(SHUNT).build();
    assert_eq!(
        expecting(&at(0x18), |bus| bq7692006::Bq7692006::new(bus, board).current()),
        expected
    );
}

#[test]
fn readings_follow_the_examples_of_section_8_3_1_1() {
    let (chip, mut monitor) = trimmed(380, 30);
    for (code, microvolts) in [(0x1800, 2_364_720), (0x1F10, 3_051_760)] {
        chip.poke(0x0C, code).unwrap();
        assert_eq!(monitor.cell_voltage(0), Ok(Voltage::from_microvolts(microvolts)));
    }
    // The table gives µV, which are 200 times fewer than the µA through 5 mΩ.
    for (code, microamps) in [(0x0001, 1_688), (0x7D00, 54_016_000), (0xC350, -26_224_768)] {
        chip.poke(0x32, code).unwrap();
        assert_eq!(monitor.current(), Ok(Current::from_microamps(microamps)));
    }
    chip.poke(0x2A, 10_000).unwrap();
    assert_eq!(monitor.pack_voltage(), Ok(Voltage::from_millivolts(15_200 + 5 * 30)));
}

#[test]
fn ts1_gives_only_the_temperature_that_is_selected() {
    let (chip, mut monitor) = trimmed(380, 0);
    chip.poke(0x2C, 3000).unwrap();
    assert_eq!(monitor.die_temperature(), Ok(Temperature::from_millicelsius(37_857)));
    assert_eq!(monitor.thermistor_temperature(), Err(Error::NoValue));
    monitor.set_temperature_source(TempSel::Thermistor, &mut chip.clone()).unwrap();
    assert!(chip.now() > Duration::from_secs(2));
    assert_eq!(chip.peek(0x04), Ok(0x18));
    assert_eq!(monitor.die_temperature(), Err(Error::NoValue));
    let ohms: f64 = 10e3 * 1.146 / (3.3 - 1.146);
    let kelvin = 1.0 / (1.0 / 298.15 + (ohms / 10e3).ln() / 3435.0);
    assert_eq!(monitor.thermistor_resistance().unwrap().microohms(), (ohms * 1e6).round() as i64);
    let celsius = f64::from(monitor.thermistor_temperature().unwrap().millicelsius()) / 1e3;
    assert!((celsius + 273.15 - kelvin).abs() < 0.001, "{celsius}");
    // An open and a shorted thermistor.
    for code in [0x3FFF, 0] {
        chip.poke(0x2C, code).unwrap();
        assert_eq!(monitor.thermistor_temperature(), Err(Error::NoValue));
    }
}

#[test]
fn trip_levels_round_to_the_safe_side_for_every_gain() {
    for (gain, offset) in (365..=396).zip([-128, -1, 0, 47, 127].into_iter().cycle()) {
        let (chip, mut monitor) = trimmed(gain, offset);
        let level = |top: i32, code: i32, low: i32| {
            gain as i32 * (top << 12 | code << 4 | low) + i32::from(offset) * 1000
        };
        let volts = Voltage::from_microvolts;
        for code in 0..=255 {
            let [over, under] = [level(0b10, code, 0b1000), level(0b01, code, 0)];
            let step = 16 * gain as i32;
            for slack in [0, 1, step - 1] {
                assert_eq!(monitor.set_overvoltage_trip(volts(over + slack)), Ok(volts(over)));
                assert_eq!(monitor.set_undervoltage_trip(volts(under - slack)), Ok(volts(under)));
                assert_eq!([chip.peek(0x09), chip.peek(0x0A)], [Ok(code as u64), Ok(code as u64)]);
            }
        }
        chip.take_log();
        // No code protects the cell, and none may wrap around.
        let [too_low, too_high] = [level(0b10, 0, 0b1000) - 1, level(0b01, 255, 0) + 1];
        assert_eq!(monitor.set_overvoltage_trip(volts(too_low)), Err(Error::OutOfRange));
        assert_eq!(monitor.set_undervoltage_trip(volts(too_high)), Err(Error::OutOfRange));
        assert_eq!(
            monitor.set_overvoltage_trip(volts(level(0b11, 0, 0b1000))),
            Err(Error::OutOfRange)
        );
        assert_eq!(chip.take_log(), []);
    }
}

/// The example of section 9.2.2.1.
#[test]
fn current_protections_round_down_and_share_their_range() {
    let (chip, mut monitor) = trimmed(380, 0);
    let config = Config::builder(BOARD)
        .short_circuit_current(Current::from_amps(25))
        .short_circuit_delay(Duration::from_micros(100))
        .overcurrent(Current::from_amps(15))
        .overcurrent_delay(Duration::from_millis(320))
        .undervoltage_delay(Duration::from_secs(4))
        .overvoltage_delay(Duration::from_secs(2))
        .build();
    monitor.apply(&config).unwrap();
    // 111 mV and 72 mV, in the upper range.
    assert_eq!([0x06, 0x07, 0x08].map(|at| chip.peek(at).unwrap()), [0x8B, 0x5A, 0x50]);
    assert_eq!(monitor.short_circuit_current(), Ok(Current::from_milliamps(22_200)));
    assert_eq!(monitor.overcurrent(), Ok(Current::from_milliamps(14_400)));
    // 10 mV is only in the lower range, which has no 111 mV.
    assert_eq!(monitor.set_overcurrent(Current::from_amps(2)), Err(Error::OutOfRange));
}

#[test]
fn fet_goes_on_only_while_its_protections_work_and_no_fault_is_latched() {
    let (chip, mut monitor) = trimmed(380, 0);
    monitor.set_adc_enabled(false).unwrap();
    assert_eq!(monitor.enable_charging(), Err(Error::Unexpected));
    monitor.start().unwrap();
    assert_eq!([0x04, 0x05, 0x0B].map(|at| chip.peek(at).unwrap()), [0x10, 0x40, 0x19]);
    chip.poke(0x00, 0x84).unwrap();
    monitor.clear_current_ready().unwrap();
    assert_eq!(chip.peek(0x00), Ok(0x04));
    assert_eq!(monitor.fault(), Ok(Fault::Overvoltage));
    assert_eq!(monitor.enable_charging(), Err(Error::Unexpected));
    monitor.enable_discharging().unwrap();
    assert_eq!(chip.peek(0x05), Ok(0x42));
    assert!(monitor.take_events().unwrap().contains(Event::Ov));
    monitor.enable_charging().unwrap();
    assert_eq!(chip.peek(0x05), Ok(0x43));
    monitor.disconnect().unwrap();
    assert_eq!(chip.peek(0x05), Ok(0x40));
}

#[test]
fn no_named_balancing_has_two_neighbours() {
    let named = (0..32).filter(|code| Cellbal1::from_bits(*code).cb().is_ok());
    assert!(named.eq((0..32).filter(|code| code & code >> 1 == 0)));
}

/// Table 9-2: the inputs of the cells from the bottom of the pack up, with VC1 as 0.
const INPUTS: [(u8, &[usize]); 3] = [(3, &[0, 1, 4]), (4, &[0, 1, 2, 4]), (5, &[0, 1, 2, 3, 4])];

fn pack_of(cells: u8) -> Board {
    Board::builder().shunt(SHUNT).cells(cells).build()
}

#[test]
fn balancing_is_refused_for_neighbours_in_the_pack_and_for_shorted_inputs() {
    for (cells, inputs) in INPUTS {
        let chip = simulator();
        let mut monitor = Bq76920::new(chip.clone(), pack_of(cells));
        for code in 0..32 {
            let Ok(balancing) = Cellbal1::from_bits(code).cb() else { continue };
            let is_bled = |input: &usize| code >> input & 1 == 1;
            let is_shorted = (0..5).filter(is_bled).any(|input| !inputs.contains(&input));
            if is_shorted || inputs.windows(2).any(|pair| pair.iter().all(is_bled)) {
                chip.take_log();
                assert_eq!(monitor.set_balancing(balancing), Err(Error::OutOfRange));
                assert_eq!(chip.take_log(), []);
            } else {
                monitor.set_balancing(balancing).unwrap();
                assert_eq!(chip.peek(0x01), Ok(code.into()));
            }
        }
    }
}

#[test]
fn balancing_can_only_stop_after_an_internal_fault() {
    let (chip, mut monitor) = trimmed(380, 0);
    monitor.set_balancing(Cb::Input1).unwrap();
    chip.poke(0x00, 0x20).unwrap();
    assert_eq!(monitor.set_balancing(Cb::Input2), Err(Error::Precondition));
    assert_eq!(chip.peek(0x01), Ok(0x01));
    monitor.set_balancing(Cb::Idle).unwrap();
    assert_eq!(chip.peek(0x01), Ok(0x00));
}

/// The chip wakes with trips of about 4.18 V and 2.49 V, and has none above 3.1 V for undervoltage.
#[test]
fn refused_maintain_turns_off_each_fet_whose_trip_is_looser_than_asked() {
    // CC_EN is 0x40, DSG_ON is 2 and CHG_ON is 1.
    for (overvoltage, undervoltage, left) in
        [(3650, 3200, 0x40), (4300, 3200, 0x41), (3000, 2000, 0x42)]
    {
        let (chip, mut monitor) = trimmed(380, 0);
        monitor.start().unwrap();
        monitor.enable_charging().unwrap();
        monitor.enable_discharging().unwrap();
        let config = Config::builder(BOARD)
            .overvoltage_trip(Voltage::from_millivolts(overvoltage))
            .undervoltage_trip(Voltage::from_millivolts(undervoltage))
            .build();

        assert_eq!(monitor.apply(&config), Err(Error::OutOfRange));
        assert_eq!(chip.peek(0x05), Ok(0x43));
        assert_eq!(monitor.maintain(&config), Err(Error::OutOfRange));
        assert_eq!(chip.peek(0x05), Ok(left), "{overvoltage} mV and {undervoltage} mV");
    }
}

#[test]
fn adc_stays_on_while_a_fet_is() {
    let (chip, mut monitor) = trimmed(380, 0);
    for fets in 1..=3 {
        chip.poke(0x05, fets).unwrap();
        assert_eq!(monitor.set_adc_enabled(false), Err(Error::Precondition));
        assert_eq!(chip.peek(0x04), Ok(0x10));
        monitor.set_adc_enabled(true).unwrap();
    }
    monitor.disconnect().unwrap();
    monitor.set_adc_enabled(false).unwrap();
    assert_eq!(chip.peek(0x04), Ok(0x00));
}

#[test]
fn cells_come_in_order_and_a_shorted_input_is_none() {
    for (cells, inputs) in INPUTS {
        let (chip, _) = trimmed(380, 30);
        for (cell, input) in inputs.iter().enumerate() {
            chip.poke(0x0C + 2 * *input as u32, 10_000 + 100 * cell as u64).unwrap();
        }
        let board = pack_of(cells);
        let mut monitor = Bq76920::new(chip, board);

        let read = board.vc_indices().map(|index| monitor.cell_voltage(index).unwrap());
        let expected = [3830, 3868, 3906, 3944, 3982].map(Voltage::from_millivolts);
        assert_eq!(read.collect::<Vec<_>>(), expected[..inputs.len()]);
        for shorted in (0..5).filter(|input| !inputs.contains(input)) {
            assert_eq!(monitor.cell_voltage(shorted), Err(Error::OutOfRange));
            assert_eq!(monitor.vc(shorted).unwrap().read().unwrap().adc(), 0);
        }
    }
}

#[test]
fn config_restores_the_tuning_of_the_coulomb_counter() {
    let (chip, mut monitor) = trimmed(380, 0);
    let config = Config::builder(BOARD).coulomb_counter_tuned(true).build();
    assert_eq!(monitor.maintain(&config), Ok(true));
    assert_eq!(chip.peek(0x0B), Ok(0x19));
}

#[test]
fn ship_mode_takes_its_writes_with_no_transfer_between_them() {
    let (chip, mut monitor) = trimmed(380, 0);
    monitor.enter_ship_mode().unwrap();
    assert_eq!(log(&chip), ["read 0x04: 10", "write 0x04: 10", "write 0x04: 11", "write 0x04: 12"]);
}

#[test]
fn polling_for_a_reading_leaves_a_short_circuit_latched() {
    let (chip, mut monitor) = trimmed(380, 0);
    chip.poke(0x00, 0x82).unwrap();
    assert_eq!(monitor.peek_events().unwrap().to_string(), "CC_READY, SCD");
    monitor.clear_current_ready().unwrap();
    assert_eq!(monitor.peek_events().unwrap().to_string(), "SCD");
    assert_eq!(monitor.enable_discharging(), Err(Error::Unexpected));

    monitor.clear_short_circuit().unwrap();
    assert!(monitor.peek_events().unwrap().is_empty());
    assert!(monitor.take_events().unwrap().is_empty());
    assert_eq!(monitor.enable_discharging(), Ok(()));
}

/// Table 8-3 has the faults in bits 5 to 0.
#[test]
fn each_fault_is_cleared_alone() {
    let clears = [
        Bq76920::clear_overcurrent,
        Bq76920::clear_short_circuit,
        Bq76920::clear_overvoltage,
        Bq76920::clear_undervoltage,
        Bq76920::clear_external_fault,
        Bq76920::clear_internal_fault,
    ];
    for (bit, clear) in clears.into_iter().enumerate() {
        let (chip, mut monitor) = trimmed(380, 0);
        chip.poke(0x00, 0xBF).unwrap();
        clear(&mut monitor).unwrap();
        assert_eq!(chip.peek(0x00), Ok(0xBF ^ 1 << bit));
    }
}

#[test]
fn one_reading_waits_for_the_counter() {
    let (mut chip, mut monitor) = trimmed(380, 0);
    chip.raise("CC_READY").unwrap();
    chip.set_after("COUNT", -100, Duration::from_millis(250)).unwrap();
    chip.set_after("CC_READY", 1, Duration::from_millis(250)).unwrap();
    assert_eq!(monitor.measure_current(&mut chip), Ok(Current::from_microamps(-168_800)));
}
