//! Reset values, access kinds, resets, pages and shared addresses.

use regsmith_devices::{bq21061, bq21088, bq24250, bq25121a};
use regsmith_tests::banked;

use super::{BANKED, BQ21061, CHARGER, SENSOR, byte, receive, send, sensor};

#[test]
fn fresh_bq21061_reads_as_a_real_one_at_its_defaults() {
    // TI's forum, thread 867772. That chip had an input.
    let chip = bq21061::simulator();
    chip.raise("VIN_PGOOD_STAT").unwrap();
    let dump: [(u8, &[u8]); 7] = [
        (0x00, &[0x01, 0, 0, 0, 0, 0, 0, 0, 0, 0x71, 0]),
        (0x12, &[0x3C, 0x08, 0x02, 0x14, 0x00, 0x82, 0xC2, 0x06]),
        (0x1D, &[0xB0]),
        (0x30, &[0x2A]),
        (0x35, &[0x10, 0x00, 0x40]),
        (0x61, &[0x34, 0x7C, 0x6D, 0x38, 0x27]),
        (0x6F, &[0x3A]),
    ];
    for (address, expected) in dump.into_iter().flat_map(|(first, bytes)| (first..).zip(bytes)) {
        assert_eq!(byte(&chip, BQ21061, address), *expected, "at {address:#04X}");
    }
}

#[test]
fn unlisted_address_gives_the_declared_byte_and_ignores_writes() {
    let chip = bq21088::simulator();
    send(&chip, CHARGER, &[0x0D, 0x00]);
    assert_eq!(byte(&chip, CHARGER, 0x0D), 0xFF);
    assert_eq!(receive(&banked::simulator(), BANKED, &[0x00, 0x7F]), [0xA5]);
}

#[test]
fn write_changes_reserved_bits_but_not_read_only_ones() {
    let chip = bq21088::simulator();
    for address in [0x00, 0x03, 0x0C] {
        send(&chip, CHARGER, &[address, 0xFF]);
    }
    assert_eq!([0x00, 0x03, 0x0C].map(|address| byte(&chip, CHARGER, address)), [0x00, 0xFF, 0xF0]);
}

#[test]
fn read_clears_flags_and_leaves_the_rest_of_their_register() {
    let chip = bq25121a::simulator();
    chip.raise("FAULTS.VIN_UV").unwrap();
    send(&chip, CHARGER, &[0x01, 0x81]);
    assert_eq!(chip.peek("FAULTS"), Ok(0x41));
    assert_eq!([byte(&chip, CHARGER, 0x01), byte(&chip, CHARGER, 0x01)], [0x41, 0x01]);
}

#[test]
fn latched_codes_are_read_in_the_order_that_they_came() {
    let chip = bq24250::simulator();
    for fault in ["Timer", "InputOvp", "NoBattery"] {
        chip.set("REG1.FAULT", fault).unwrap();
    }
    assert_eq!([(); 4].map(|()| byte(&chip, CHARGER, 0x00)), [7, 1, 8, 0]);

    for code in [7, 1, 0] {
        chip.set("REG1.FAULT", code).unwrap();
    }
    assert_eq!([(); 2].map(|()| byte(&chip, CHARGER, 0x00)), [0, 0]);
}

#[test]
fn count_is_replaced_and_not_queued() {
    let chip = sensor();
    chip.set("SAMPLES", 3).unwrap();
    chip.set("SAMPLES", 5).unwrap();
    assert_eq!([(); 2].map(|()| byte(&chip, SENSOR, 0x08)), [5, 0]);
}

#[test]
fn write_clears_only_the_flags_that_it_names() {
    let chip = sensor();
    chip.poke("IRQ", 0b0011_1100).unwrap();
    send(&chip, SENSOR, &[0x01, 0b0010_0100]);
    assert_eq!(byte(&chip, SENSOR, 0x01), 0b0001_0100);
    send(&chip, SENSOR, &[0x01, 0b0010_1100]);
    assert_eq!(byte(&chip, SENSOR, 0x01), 0b0001_0100, "no write sets such a flag");
}

#[test]
fn write_only_field_reads_as_zero_but_the_test_sees_it() {
    let chip = bq25121a::simulator();
    send(&chip, CHARGER, &[0x00, 0x20]);
    assert_eq!(byte(&chip, CHARGER, 0x00) & 0x20, 0);
    assert_eq!(chip.get("EN_SHIPMODE"), Ok(1));
}

#[test]
fn trigger_is_over_at_once_unless_the_test_holds_it() {
    let chip = bq25121a::simulator();
    send(&chip, CHARGER, &[0x0A, 0x80]);
    assert_eq!(byte(&chip, CHARGER, 0x0A), 0x00);
    chip.raise("VBMON_READ").unwrap();
    assert_eq!(byte(&chip, CHARGER, 0x0A), 0x80);
}

#[test]
fn writing_back_the_reset_bit_of_a_bq24250_resets_it() {
    let chip = bq24250::simulator();
    send(&chip, CHARGER, &[0x03, 0x10]);
    send(&chip, CHARGER, &[0x01, 0x6C]);
    assert_eq!([0x01, 0x03].map(|address| byte(&chip, CHARGER, address)), [0xEC, 0x10]);
    send(&chip, CHARGER, &[0x01, 0xEC]);
    assert_eq!(byte(&chip, CHARGER, 0x03), 0xF8);
}

#[test]
fn only_the_declared_code_of_a_field_resets() {
    for (ship_rst, current) in [(0x51, 0x27), (0x71, 0x05), (0x91, 0x05)] {
        let chip = bq21088::simulator();
        send(&chip, CHARGER, &[0x04, 0x27]);
        send(&chip, CHARGER, &[0x09, ship_rst]);
        assert_eq!(byte(&chip, CHARGER, 0x04), current, "after {ship_rst:#04X}");
    }
}

#[test]
fn reset_leaves_status_that_has_no_reset_value() {
    let chip = bq21061::simulator();
    chip.raise("VIN_PGOOD_STAT").unwrap();
    chip.raise("VIN_PGOOD_FLAG").unwrap();
    chip.poke(0x13, 0x50).unwrap();
    chip.reset();
    assert_eq!([0x00, 0x03, 0x13].map(|address| byte(&chip, BQ21061, address)), [0x01, 0x00, 0x08]);
}

#[test]
fn page_chooses_among_registers_at_one_address() {
    let chip = banked::simulator();
    assert_eq!(receive(&chip, BANKED, &[0, 1]), [0x11]);
    send(&chip, BANKED, &[0, 0, 1]);
    assert_eq!(receive(&chip, BANKED, &[0, 1]), [0x22]);
    send(&chip, BANKED, &[0, 1, 0x77]);
    assert_eq!(
        [chip.peek("FRONT"), chip.peek("BACK"), chip.peek(1)],
        [Ok(0x11), Ok(0x77), Ok(0x77)]
    );
}

#[test]
fn read_only_and_write_only_registers_at_one_address_are_apart() {
    let chip = banked::simulator();
    send(&chip, BANKED, &[0, 2, 0x44]);
    assert_eq!(receive(&chip, BANKED, &[0, 2]), [0x33]);
    assert_eq!(chip.get("OUTGOING"), Ok(0x44));
}

#[test]
fn overlapping_registers_show_the_same_bits() {
    let chip = banked::simulator();
    send(&chip, BANKED, &[0, 3, 0x12]);
    chip.set("HALVES.HIGH", 0xA).unwrap();
    assert_eq!(chip.get("WHOLE.BYTE"), Ok(0xA2));
}

#[test]
fn each_element_of_an_array_has_its_own_bits() {
    let chip = sensor();
    chip.set("CH_TAP[1][2].WEIGHT", -2).unwrap();
    assert_eq!(receive(&chip, SENSOR, &[0x80 | 0x1D]), [0xFE, 0xFF]);
    assert_eq!(receive(&chip, SENSOR, &[0x80 | 0x15]), [0, 0]);
}
