//! The shapes of dump that `decode` reads, and those that it refuses to guess at.

use std::fs;

use serde_json::{Value as Json, json};

use crate::run::{regsmith, root, with_input};

const BYTES: &str = "     0  1  2  3  4  5  6  7  8  9  a  b  c  d  e  f    0123456789abcdef\n";
const SQUEEZED: &str = "0 1 2 3 4 5 6 7 8 9 a b c d e f 0123456789abcdef\n";
const WORDS: &str = "     0,8  1,9  2,a  3,b  4,c  5,d  6,e  7,f\n";

fn decode(part: &str, dump: &str) -> Json {
    with_input(&["decode", part, "-", "--json"], dump.as_bytes()).json()
}

/// Each register's address and value.
fn pairs(decoded: &Json) -> Json {
    decoded["registers"]
        .as_array()
        .unwrap()
        .iter()
        .map(|register| json!([register["address"], register["raw"]]))
        .collect()
}

#[test]
fn every_form_of_one_dump_gives_the_same_registers() {
    let sample = |name: &str| fs::read_to_string(root().join("tests/dumps").join(name)).unwrap();
    let rows = |head: &str, row: fn(usize, u8) -> String| {
        let rows = [0x34, 0xEC, 0x8D, 0xF8, 0x02, 0xA9, 0xE0]
            .into_iter()
            .enumerate()
            .map(|(at, value)| row(at, value));
        head.to_owned() + &rows.collect::<String>()
    };
    let files =
        ["bq24250-i2cdump.txt", "bq24250-regmap.txt", "bq24250-table.csv", "bq24250-log.txt"]
            .map(sample);
    let typed = [
        "0x00 to 0x06 = 34 EC 8D F8 02 A9 E0".to_owned(),
        "00: 34 ec 8d f8 02 a9 e0".to_owned(),
        files[0].lines().map(|line| format!("> {line}\r\n")).collect(),
        rows("sep=;\nValue (dec);Reset value;Register\n", |at, value| {
            format!("{value};0;REG{}\n;;\n", at + 1)
        }),
        rows("addr (hex)\tdata (hex)\n", |at, value| format!("{at:x}\t{value:x}\n")),
        rows("| Address | Value |\n|---|---|\n", |at, value| {
            format!("| {at:02X}h | {value:02X}h |\n")
        }),
        rows("Address  Value\n", |at, value| format!("{at:#04x}     {value:08b}\n")),
        rows("", |at, value| format!("{at},{value}\n")),
        rows("", |at, value| format!("{{{at:#04x}, {value:#04x}}}, ")),
        rows("", |at, value| format!("{at:02x}={value:02x} ")),
        rows("", |at, value| {
            format!(
                "\u{1b}[0;32mI (31{at}) chg: Register {at:#x} (status) is {value:#x}\u{1b}[0m\n"
            )
        }),
        rows("", |at, value| format!("{at:#04x},REG{},{value:#04x}\n", at + 1)),
    ];
    for dump in files.iter().chain(&typed) {
        let decoded = decode("bq24250", dump);
        let expected =
            json!([[0, 0x34], [1, 0xEC], [2, 0x8D], [3, 0xF8], [4, 0x02], [5, 0xA9], [6, 0xE0]]);
        assert_eq!((pairs(&decoded), &decoded["unread"]), (expected, &json!([])), "{dump}");
    }
}

#[test]
fn utf16_dump_is_read() {
    let bytes: Vec<u8> =
        "\u{FEFF}0x04 = 0x27\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(
        pairs(&with_input(&["decode", "bq21088", "-", "--json"], &bytes).json()),
        json!([[4, 0x27]])
    );
}

#[test]
fn range_keeps_its_cells_in_their_columns() {
    // The ASCII column of these two bytes is `42`, which would pass for a third.
    let expected = json!([[3, 0x34], [4, 0x32]]);
    assert_eq!(
        pairs(&decode("bq21088", &format!("{BYTES}00:          34 32{:40}42", ""))),
        expected
    );
    assert_eq!(
        pairs(&decode("bq21088", &format!("# i2cdump -y -r 3-4 1 0x6a\n{SQUEEZED}00: 34 32 42"))),
        expected
    );
    let error =
        with_input(&["decode", "bq21088", "-"], format!("{SQUEEZED}00: 34 32 42").as_bytes())
            .fault();
    assert!(error.contains("its blank cells were lost"), "{error}");
}

#[test]
fn failed_read_is_no_value() {
    let outcome = with_input(
        &["decode", "bq21088", "-", "--json"],
        format!("{BYTES}00: XX 01\n03: XX").as_bytes(),
    );
    assert!(outcome.stderr.contains("a failed read of STAT0, VBAT_CTRL"), "{}", outcome.stderr);
    assert_eq!(pairs(&outcome.json()), json!([[1, 1]]));
}

#[test]
fn word_mode_has_the_first_wire_byte_low() {
    let big = decode("tests/chips/meter.yaml", &format!("{WORDS}00: 0201 f0ff ff02"));
    assert_eq!(pairs(&big), json!([[0, 0x0102], [1, 0xFFF0], [2, 0x02]]));
    let little =
        regsmith(&["decode", "tests/chips/sensor.yaml", "tests/dumps/sensor-words.txt", "--json"])
            .json();
    assert_eq!(
        pairs(&little),
        json!([[2, 0x0FA0], [4, 0x1234_5678], [0x28, 0xFFF0], [0x2A, 0x0010]])
    );
}

#[test]
fn bytes_join_only_where_each_has_an_address() {
    for dump in ["02: a0 0f", "02: a0\n03: 0f"] {
        let decoded = decode("tests/chips/sensor.yaml", dump);
        assert_eq!(
            (pairs(&decoded), &decoded["unknown_addresses"]),
            (json!([[2, 0x0FA0]]), &json!([]))
        );
    }
    let outcome = with_input(&["decode", "tests/chips/meter.yaml", "-", "--json"], b"00: 01 ff 02");
    assert!(outcome.stderr.contains("only some bytes of CTRL, SHUNT"), "{}", outcome.stderr);
    assert_eq!(pairs(&outcome.json()), json!([[2, 2]]));
}

#[test]
fn regmap_value_that_looks_binary_is_hexadecimal() {
    assert_eq!(pairs(&decode("tests/chips/meter.yaml", "00: 0b11")), json!([[0, 0x0B11]]));
    assert_eq!(pairs(&decode("bq21088", "04: 0b11")), json!([[4, 3]]));
}

#[test]
fn each_grid_is_on_the_page_that_it_shows() {
    let grid = |first: &str, bank: &str| format!("{BYTES}10: {first}{} {bank}\n", " 00".repeat(14));
    let decoded = decode("tests/chips/meter.yaml", &(grid("02", "10") + &grid("07", "20")));
    assert_eq!(pairs(&decoded), json!([[0x1F, 0x20], [0x10, 2], [0x10, 7]]));
}

#[test]
fn assumed_radix_is_told_and_can_be_chosen() {
    for (arguments, raw, warning) in [
        (&["0x04=39"][..], 39, "warning: read values such as `39` as decimal; `--radix` chooses\n"),
        (&["04=39"], 0x39, "warning: read values such as `39` as hexadecimal; `--radix` chooses\n"),
        (&["0x04=39", "--radix", "hex"], 0x39, ""),
        (&["4=0x27"], 0x27, ""),
    ] {
        let outcome = regsmith(&[&["decode", "bq21088", "--json"], arguments].concat());
        assert_eq!(outcome.stderr, warning);
        assert_eq!(pairs(&outcome.json()), json!([[4, raw]]));
    }
}

#[test]
fn doubtful_line_gives_nothing_and_is_reported_by_number() {
    let doubtful = [
        "Dump taken at 04:30",
        "2024-04-05 04:05:06 start",
        "0x6A 0x04 0x27",
        "0x04 0x27 0x05 0x10",
        "0x04: 0x27 -> 0x28",
        "0x04 = 0010 0111",
        "0x04 = 4.2",
        "0x04 = 0x127",
        "ICHG_CTRL = 120 mA",
        "STAT0 (0x04) = 0x27",
        "Reg 0x04 read failed: -121",
        "00: -- -- -- -- 04 --",
        "it could be a",
        "a bad cable",
    ];
    let outcome = with_input(
        &["decode", "bq21088", "-", "--json"],
        format!("0x03=0x46\n{}", doubtful.join("\n")).as_bytes(),
    );
    assert!(
        outcome.stderr.contains("skipped line 2 of standard input, `Dump taken at 04:30`"),
        "{}",
        outcome.stderr
    );
    let decoded = outcome.json();
    assert_eq!(pairs(&decoded), json!([[3, 0x46]]));
    assert_eq!(
        decoded["unread"]
            .as_array()
            .unwrap()
            .iter()
            .map(|unread| &unread["text"])
            .collect::<Vec<_>>(),
        doubtful
    );
}

#[test]
fn repeats_and_unknown_addresses_are_reported() {
    let outcome = with_input(
        &["decode", "bq21088", "-", "0x04=0x28", "--json"],
        b"0x04=0x27\n0x04=0x27\n0x44=0x01",
    );
    let expected = "warning: BQ21088 has no register at 0x44\n\
                    warning: ICHG_CTRL is given as 0x27 and then as 0x28; the last counts\n";
    assert_eq!(outcome.stderr, expected);
    assert_eq!(pairs(&outcome.json()), json!([[4, 0x28]]));
}

fn refusal(part: &str, dump: &str) -> String {
    with_input(&["decode", part, "-"], dump.as_bytes()).fault()
}

#[test]
fn bytes_of_a_command_count_from_its_register() {
    let zephyr = "uart:~$ i2c read i2c1 6a 5 2\n00000000: 2c 56      |,V      |\n";
    assert_eq!(pairs(&decode("bq21088", zephyr)), json!([[5, 0x2C], [6, 0x56]]));
    let transfer = "$ i2ctransfer -y 2 w1@0x6a 5 r2\n0x04 0x56\n";
    assert_eq!(pairs(&decode("bq21088", transfer)), json!([[5, 0x04], [6, 0x56]]));
    // Both registers have 16 bits, and the second byte is not that of the next address.
    let wide = decode(
        "ina226",
        "=> i2c md 40 0 2\n0000: 41 27    A'\n=> i2c md 40 2 2\n0002: 25 70    %p\n",
    );
    assert_eq!(pairs(&wide), json!([[0, 0x4127], [2, 0x2570]]));
}

#[test]
fn bytes_whose_command_is_missing_or_not_known_give_no_answer() {
    for (part, dump, reason) in [
        ("bq21088", "00000000: 2c 56      |,V      |", "count from the register of a command"),
        ("bq21088", "$ peek 0x6a 0x05 2\n0x04 0x56", "line 1 of standard input"),
        ("bq21088", "> rd 0x6a 0x05 2\n$ rd 0x6a 0x05 2\n0000: 04 56", "this command is not known"),
        ("bq21088", "$ i2ctransfer -y 1 w1@0x6a $REG r2\n0x04 0x56", "line 1 is not understood"),
        ("bq21088", "Time,Address,Data,ACK\n0.1,0x04,0x27,1", "a table of a bus"),
        ("ina226", "[00]: 41 27 // configuration\n[02]: 25 70", "which of these bytes is the high"),
        ("ina226", "0000: 41 27", "which of these bytes is the high"),
    ] {
        let error = refusal(part, dump);
        assert!(error.contains(reason), "{dump}\n{error}");
    }
}

#[test]
fn address_column_of_a_capture_is_the_chips() {
    // 0x0B is a register too.
    let capture = "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n\
                   0.1,0,0x0B,0x04,Write,ACK\n0.2,1,0x0B,0x27,Read,NAK\n";
    let outcome =
        with_input(&["decode", "bq21088", "-", "--address", "0x0B", "--json"], capture.as_bytes());
    assert_eq!(pairs(&outcome.json()), json!([[4, 0x27]]));
    assert!(refusal("bq21088", capture).contains("it has 0x0B, and not 0x6A"));
}

#[test]
fn code_before_a_dump_does_not_spoil_it() {
    let dump = "void dump() {\n}\n0x03 0x46\n0x04 0x27";
    assert_eq!(pairs(&decode("bq21088", dump)), json!([[3, 0x46], [4, 0x27]]));
}

#[test]
fn dashes_remarks_and_single_bits_are_read() {
    let dump = "0x3 (VBAT_CTRL) -- 0x14 (wanted 0x46, or 4.2 V)\nRead REG 0x04: 1 0 0 0 0 1 0 1\n\
                0x05: 1 1 1 1 1 1 1 1";
    assert_eq!(pairs(&decode("bq21088", dump)), json!([[3, 0x14], [4, 0x85], [5, 0xFF]]));
}

#[test]
fn shell_lines_of_encode_decode_to_its_settings() {
    let script = regsmith(&[
        "encode",
        "bq21088",
        "charge_voltage=4.1V",
        "charge_current=0.5A",
        "--format",
        "i2cset",
    ]);
    let settings = &decode("bq21088", &script.success())["settings"];
    assert_eq!(
        [&settings["charge_voltage"]["value"], &settings["charge_current"]["value"]],
        [4.1, 0.5]
    );
}

#[test]
fn later_line_of_a_log_counts_whether_dump_or_command() {
    let set = "# i2cset -y 1 0x6a 0x01 0x00\n# i2cset -y 1 0x6a 0x03 0x14\n";
    let dump = format!("# i2cdump -y 1 0x6a\n{BYTES}00: 01 02 00 46\n");
    assert_eq!(pairs(&decode("bq21088", &format!("{set}{dump}")))[3], json!([3, 0x46]));
    assert_eq!(pairs(&decode("bq21088", &format!("{dump}{set}")))[3], json!([3, 0x14]));
}

#[test]
fn dump_of_another_chip_in_the_same_log_is_left_aside() {
    let dump = |chip, byte| format!("$ i2cdump -y -r 0-3 1 {chip}\n{BYTES}00: 00 00 00 {byte}\n");
    let both = dump("0x6a", "46") + &dump("0x50", "55");
    assert_eq!(pairs(&decode("bq21088", &both))[3], json!([3, 0x46]));
    assert_eq!(pairs(&decode("bq21088", &dump("0x6b", "55")))[3], json!([3, 0x55]));
}

#[test]
fn remarks_in_another_code_page_change_nothing() {
    // Each says "charge current". In Shift JIS, the second bytes of two characters are `[` and `d`.
    let remarks: [&[u8]; 4] = [
        "充电电流".as_bytes(),
        b"\xB3\xE4\xB5\xE7\xB5\xE7\xC1\xF7",
        b"\x8F\x5B\x93\x64\x93\x64\x97\xAC",
        b"\xD2\xEE\xEA \xE7\xE0\xF0\xFF\xE4\xE0",
    ];
    for remark in remarks {
        let lines: [&[u8]; 3] = [b"\n0x03 = 0x46 // ", b"\n0x04 (", b") = 0x27\n0x05 = 0x2C "];
        let dump = [remark, &lines.join(remark), remark].concat();
        let decoded = with_input(&["decode", "bq21088", "-", "--json"], &dump).json();
        assert_eq!(pairs(&decoded), json!([[3, 0x46], [4, 0x27], [5, 0x2C]]), "{remark:?}");
        assert_eq!(decoded["unread"].as_array().unwrap().len(), 1);
    }
    let western =
        with_input(&["decode", "bq21088", "-", "--json"], b"0x04\xA0\x96\xA00x27 // gr\xF6\xDFer");
    assert_eq!(pairs(&western.json()), json!([[4, 0x27]]));
}
