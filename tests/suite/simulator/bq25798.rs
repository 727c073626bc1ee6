//! The simulated BQ25798, by sections 9.3.2, 9.3.10 and 9.4 of its datasheet.

use regsmith::sim::Chip;
use regsmith::units::Duration;
use regsmith_devices::bq25798::simulator;

use super::{byte, receive, send};

const CHIP: u8 = 0x6B;

/// Table 9-2 for one to four cells, in millivolts: VSYSMIN, VREG, and the ends of its window.
const TABLE: [[u16; 4]; 4] = [
    [3_500, 4_200, 3_000, 4_990],
    [7_000, 8_400, 5_000, 9_990],
    [9_000, 12_600, 10_000, 13_990],
    [12_000, 16_800, 14_000, 18_800],
];

fn strapped(cell: usize) -> Chip {
    let chip = simulator();
    chip.set("CELL", cell as u8).unwrap();
    chip.reset();
    chip
}

/// VSYSMIN and VREG in millivolts, and ICHG in milliamps.
fn limits(chip: &Chip) -> [u16; 3] {
    let [vsysmin, a, b, c, d] = receive(chip, CHIP, &[0x00]);
    let word = |bytes| u16::from_be_bytes(bytes) * 10;
    [2_500 + 250 * u16::from(vsysmin), word([a, b]), word([c, d])]
}

fn defaults(cell: usize) -> [u16; 3] {
    [TABLE[cell][0], TABLE[cell][1], 1_000]
}

fn write_vreg(chip: &Chip, millivolts: u16) {
    let [high, low] = (millivolts / 10).to_be_bytes();
    send(chip, CHIP, &[0x01, high, low]);
}

fn lower_the_limits(chip: &Chip, cell: usize) {
    send(chip, CHIP, &[0x00, 0]);
    write_vreg(chip, TABLE[cell][2]);
    send(chip, CHIP, &[0x03, 0, 20]);
    assert_eq!(limits(chip), [2_500, TABLE[cell][2], 200]);
}

#[test]
fn every_reset_and_any_write_of_reg0a_load_the_defaults_of_the_cell_count() {
    let causes: [fn(&Chip); 4] = [
        Chip::reset,
        |chip| send(chip, CHIP, &[0x09, 0x45]),
        |chip| chip.advance(Duration::from_secs(40)),
        |chip| send(chip, CHIP, &[0x0A, byte(chip, CHIP, 0x0A)]),
    ];
    for cell in 0..4 {
        let chip = strapped(cell);
        assert_eq!(limits(&chip), defaults(cell));
        for cause in causes {
            lower_the_limits(&chip, cell);
            cause(&chip);
            assert_eq!(limits(&chip), defaults(cell));
            assert_eq!(usize::from(byte(&chip, CHIP, 0x0A) >> 6), cell);
        }
    }
}

#[test]
fn count_that_the_host_wrote_lasts_until_the_supply_goes() {
    let chip = strapped(1);
    send(&chip, CHIP, &[0x0A, 0xA3]);
    assert_eq!(limits(&chip), defaults(2));
    send(&chip, CHIP, &[0x09, 0x45]);
    assert_eq!(limits(&chip), defaults(2));
    chip.reset();
    assert_eq!(limits(&chip), defaults(1));
}

#[test]
fn charge_voltage_outside_the_window_is_ignored() {
    for (cell, [.., low, high]) in TABLE.into_iter().enumerate() {
        let chip = strapped(cell);
        for (written, held) in [(low, low), (high + 10, low), (high, high), (low - 10, high)] {
            write_vreg(&chip, written);
            assert_eq!(limits(&chip)[1], held);
        }
    }
}

#[test]
fn watchdog_counts_as_expired_from_power_on_until_the_first_write() {
    let chip = simulator();
    let stat_and_flag = || [0x1B, 0x22].map(|register| byte(&chip, CHIP, register) >> 5 & 1);
    for _ in 0..2 {
        assert_eq!([stat_and_flag(), stat_and_flag()], [[1, 1], [1, 0]]);
        send(&chip, CHIP, &[0x28, 0]);
        chip.advance(Duration::from_secs(39));
        assert_eq!(stat_and_flag(), [0, 0]);
        chip.advance(Duration::from_secs(1));
    }
}

#[test]
fn expiry_turns_charging_on_unless_stop_wd_chg_is_set() {
    for (reg09, before, after) in [(0x05, 0x82, 0xA2), (0x25, 0xA2, 0x82)] {
        let chip = simulator();
        send(&chip, CHIP, &[0x09, reg09]);
        send(&chip, CHIP, &[0x0F, before]);
        chip.advance(Duration::from_secs(40));
        assert_eq!(byte(&chip, CHIP, 0x0F), after);
    }
}

#[test]
fn reg_rst_spares_the_facts_of_the_board() {
    let chip = simulator();
    for write in [[0x05, 0x50], [0x12, 0x84], [0x13, 0x70], [0x14, 0x97], [0x47, 0x24]] {
        send(&chip, CHIP, &write);
    }
    send(&chip, CHIP, &[0x09, 0x61]);
    let held = [0x05, 0x09, 0x12, 0x13, 0x14, 0x47].map(|register| byte(&chip, CHIP, register));
    assert_eq!(held, [0x50, 0x25, 0x80, 0x61, 0x96, 0x24]);
}

#[test]
fn one_shot_conversion_takes_eleven_channels_at_the_resolution() {
    for (sample, millis) in [(0, 264), (1, 132), (2, 66), (3, 33)] {
        let chip = simulator();
        let state =
            || [(0x2E, 7), (0x1E, 5), (0x24, 5)].map(|(at, bit)| byte(&chip, CHIP, at) >> bit & 1);
        send(&chip, CHIP, &[0x2E, 0xC0 | sample << 4]);
        chip.advance(Duration::from_millis(millis - 1));
        assert_eq!(state(), [1, 0, 0]);
        chip.advance(Duration::from_millis(1));
        assert_eq!(state(), [0, 1, 1]);
    }
}

#[test]
fn each_byte_of_a_word_has_its_address() {
    let chip = simulator();
    assert_eq!(byte(&chip, CHIP, 0x02), 0xA4);
    assert_eq!(receive(&chip, CHIP, &[0x02]), [0xA4, 0x00, 0x64]);

    send(&chip, CHIP, &[0x02, 0x68]);
    send(&chip, CHIP, &[0x03, 0x01]);
    assert_eq!(limits(&chip), [3_500, 3_600, 3_560]);
}
