//! Fields, registers and values by their names in the datasheet.

use regsmith_devices::bq21088;
use regsmith_tests::banked;

use super::sensor;

#[test]
fn field_is_set_by_code_or_by_name_and_makes_no_transfer() {
    let chip = bq21088::simulator();
    chip.set("STAT0.CHG_STAT", "ConstantVoltage").unwrap();
    chip.set("VIN_PGOOD_STAT", true).unwrap();
    chip.set("STAT1.TS_STAT", 0b11).unwrap();
    chip.raise("FLAG0.TS_FAULT").unwrap();
    assert_eq!([0, 1, 2, 2].map(|address| chip.peek(address).unwrap()), [0x41, 0x18, 0x80, 0x80]);
    assert_eq!(chip.take_log(), []);
}

#[test]
fn bit_suffix_may_be_left_out() {
    let chip = banked::simulator();
    assert_eq!([chip.get("FRONT.LEVEL_7:0"), chip.get("LEVEL")], [Ok(0x11), Ok(0x11)]);
}

#[test]
fn mistake_is_an_error_that_says_what_is_wrong() {
    let chip = sensor();
    let banked = banked::simulator();
    let mistakes = [
        (chip.raise("IRQ.SHOK"), "the part has no field `IRQ.SHOK`"),
        (chip.raise("CTRL.SHOCK"), "the part has no field `CTRL.SHOCK`"),
        (chip.raise("GAIN"), "`GAIN` could be `CTRL.GAIN` or `CH_CTRL.GAIN`; name its register"),
        (chip.raise("CLIPPED"), "`CLIPPED` is in an array, whose name is followed by [0 to 1]"),
        (
            chip.poke("CH_TAP[0][3]", 0),
            "`CH_TAP[0][3]` is in an array, whose name is followed by [0 to 1][0 to 2]",
        ),
        (chip.poke("CTRL[0]", 0), "`CTRL[0]` is not in an array, so it takes no index"),
        (chip.raise("SAMPLES"), "`SAMPLES` has more than one bit; use `set` with a code or a name"),
        (chip.set("CTRL.GAIN", "Mid"), "`CTRL.GAIN` has no value `Mid`; it has `Low` `High`"),
        (chip.set("ARMED", "On"), "`ARMED` has no named values; give a code for `On`"),
        (chip.set("SAMPLES", 128), "128 does not fit in the 7 bit(s) of `SAMPLES`"),
        (chip.set("SAMPLES", -1), "-1 does not fit in the 7 bit(s) of `SAMPLES`"),
        (chip.set("OFFSET", -9), "-9 does not fit in the 4 bit(s) of `OFFSET`"),
        (chip.poke("CTRL", 0x100), "256 does not fit in the 8 bit(s) of `CTRL`"),
        (chip.poke(0x7F, 0), "the part has no register `0x7F`"),
        (chip.poke_bytes("LIMIT", &[0]), "`LIMIT` takes 2 byte(s)"),
        (chip.push("CTRL", &[]), "the part has no FIFO `CTRL`"),
        (chip.respond("SELF_TEST", &[0]), "`SELF_TEST` takes 2 byte(s)"),
        (
            banked.poke("SERIAL", 0),
            "`SERIAL` is wider than 64 bits; use `peek_bytes` or `poke_bytes`",
        ),
        (
            banked.set("NUMBER", 0),
            "`NUMBER` is wider than 64 bits; use `peek_bytes` or `poke_bytes`",
        ),
    ];
    for (result, message) in mistakes {
        assert_eq!(result.unwrap_err().to_string(), message);
    }
    assert_eq!(format!("{chip:?}"), format!("{:?}", sensor()), "a refused call changes nothing");
}
