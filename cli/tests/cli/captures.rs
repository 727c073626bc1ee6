//! The forms of capture that `trace` and `decode` read, and what they do with a damaged one.

use std::fs;

use serde_json::json;

use crate::run::{outline, regsmith, root, trace, with_input};

const CHARGER: [&str; 3] = ["read ICHG_CTRL=5", "write ICHG_CTRL=27", "read VBAT_CTRL=3C"];
const SENSOR: [&str; 2] = ["write DATA_FORMAT=8", "read DATAX=80 DATAY=FF00 DATAZ=40"];

fn sample(name: &str) -> String {
    fs::read_to_string(root().join("tests/captures").join(name)).unwrap()
}

/// The name of each sample, its part and what it shows.
fn samples() -> Vec<(String, &'static str, &'static [&'static str])> {
    let files = fs::read_dir(root().join("tests/captures")).unwrap();
    let names = files.map(|file| file.unwrap().file_name().into_string().unwrap());
    let of_name = |name: String| match name.get(..4)? {
        "i2c-" => Some((name, "bq21088", &CHARGER[..])),
        "spi-" => Some((name, "adxl345", &SENSOR[..])),
        _ => None,
    };
    names.filter_map(of_name).collect()
}

fn refusal(part: &str, capture: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("capture");
    fs::write(&file, capture).unwrap();
    with_input(&["decode", part, "-"], capture.as_bytes()).fault();
    regsmith(&["trace", part, file.to_str().unwrap()]).fault()
}

#[test]
fn every_form_of_one_capture_gives_the_same_transfers_and_registers() {
    assert!(samples().len() > 20);
    for (name, part, expected) in samples() {
        let transfers = trace(part, &sample(&name));
        assert_eq!(outline(&transfers), expected, "{name}");
        assert!(transfers.iter().all(|it| it["problems"] == json!([])), "{name}");
        let decoded =
            regsmith(&["decode", part, &format!("tests/captures/{name}"), "--json"]).json();
        let values =
            [&decoded["settings"]["charge_current"], &decoded["measurements"]["acceleration_y"]];
        assert!(values[0]["value"] == 0.12 || values[1]["value"] == -1.0, "{name}");
    }
}

#[test]
fn capture_that_is_cut_anywhere_shows_only_what_the_whole_does() {
    // The others are told by their first line, or pair their lines by counting.
    let stand_alone = [
        "i2c-sigrok.txt",
        "i2c-pulseview.txt",
        "i2c-linux.txt",
        "spi-sigrok.json",
        "spi-linux.txt",
    ];
    for (name, part, expected) in samples() {
        let text = sample(&name);
        let cuts = (0..text.len()).step_by(text.len() / 12).map(|at| text.floor_char_boundary(at));
        let mut tails = Vec::new();
        if stand_alone.contains(&&*name) {
            tails.extend(cuts.clone().map(|at| &text[at..]));
        }
        // A command that has lost its last digit is another command.
        let is_typed =
            ["tools", "zephyr", "u-boot", "pirate"].iter().any(|tool| name.contains(tool));
        let heads =
            cuts.map(|at| &text[..if is_typed { text[..at].rfind('\n').unwrap_or(0) } else { at }]);
        for piece in heads.chain(tails) {
            let outcome = with_input(&["trace", part, "-", "--json"], piece.as_bytes());
            if outcome.status == Some(1) {
                let is_empty = ["no transfer", "does not show the chip select"]
                    .iter()
                    .any(|it| outcome.stderr.contains(it));
                assert!(is_empty || name == "spi-sigrok.txt", "{name}\n{piece}\n{outcome:?}");
                continue;
            }
            let transfers = outcome.json()["transfers"].as_array().unwrap().clone();
            assert!(transfers.iter().all(|it| it["problems"] == json!([])), "{name}\n{piece}");
            for shown in outline(&transfers) {
                assert!(
                    !shown.contains('=') || expected.iter().any(|it| it.starts_with(&shown)),
                    "{name}: {shown}\n{piece}"
                );
            }
        }
    }
}

#[test]
fn damaged_line_within_a_capture_gives_a_message_and_no_answer() {
    for (name, from, to) in [
        ("i2c-sigrok.txt", "Data write: 04", "Data write: 0G"),
        ("i2c-sigrok.txt", "i2c-1: Data write: 04", "i2x-1: Data write: 04"),
        ("i2c-sigrok.txt", "i2c-1: Data write: 04", "write: 04"),
        ("i2c-sigrok.txt", "Address write: 50", "ACK"),
        ("i2c-sigrok.json", "\"Data write: 04\"}", "\"Data write: 04\""),
        ("i2c-pulseview.csv", "\"Data write: 04\"", "\"\""),
        ("i2c-saleae.csv", "0x04,Write,ACK", "0x04,Wri"),
        ("i2c-saleae.csv", "0.00", "t="),
        ("i2c-saleae.csv", "0.000182000000000", "#DIV/0!"),
        ("i2c-pulseview.csv", "\"1168\"", "\"1,168\""),
        ("i2c-saleae-table.csv", ",0x04", ",\".\""),
        ("i2c-saleae-results.csv", "0x04 + ACK", "'4' + ACK"),
        ("i2c-linux.txt", "l=2 [04-27]", "l=2 [04]"),
        ("i2c-linux.txt", "i2c_write: i2c-1 #0 a=06a f=0000 l=1 [03]", ""),
        ("i2c-tools.txt", "0x6a 4 39", "0x6a 4 $VALUE"),
        ("i2c-tools.txt", "i2cset -y 1 0x6a", "i2cset -y -m 0x0f 1 0x6a"),
        ("i2c-tools.txt", "0x3c", "0x3c 0x27"),
        ("i2c-u-boot.txt", "0003: 3c", "0004: 3c 27"),
        ("i2c-bus-pirate-3.txt", "WRITE: 0x04", "WRITE: 0x0?"),
    ] {
        let text = sample(name);
        assert!(text.contains(from), "{from}");
        let error = refusal("bq21088", &text.replace(from, to));
        assert!(error.contains("cannot use line "), "{name}: {to}\n{error}");
    }
}

#[test]
fn spi_without_its_chip_select_or_its_two_lines_is_refused() {
    let without = |name: &str, words: &[&str]| -> String {
        let text = sample(name);
        let kept =
            text.split_inclusive('\n').filter(|line| !words.iter().any(|it| line.contains(it)));
        kept.collect()
    };
    for (capture, reason) in [
        (without("spi-saleae-table.csv", &["able\""]), "chip select"),
        (sample("spi-saleae.csv").replace(",1,0x", ",0,0x"), "packet numbers"),
        (sample("spi-pulseview.txt").replace("transfer", "data"), "`mosi-transfer`"),
        (without("spi-sigrok.txt", &["spi-1: FF"]), "jsontrace"),
        (without("spi-linux.txt", &["spi_message", "spi_set_cs"]), "chip select"),
    ] {
        let error = refusal("adxl345", &capture);
        assert!(error.contains(reason), "{capture}\n{error}");
    }
}

#[test]
fn table_is_read_as_a_spreadsheet_saves_it_and_in_any_radix() {
    let text = sample("i2c-saleae.csv");
    for saved in [
        text.replace(',', ";").replace('.', ",").replace('\n', "\r\n"),
        format!("\u{FEFF}Bench 2\n\n{}", text.replace(',', "\t")),
        text.replace("0x04", "4").replace("0x27", "0b  0010  0111").replace("0x3C", "< (0x3C)"),
    ] {
        let transfers = trace("bq21088", &saved);
        assert_eq!(outline(&transfers), CHARGER, "{saved}");
        assert_eq!(transfers[1]["time"], 0.000918);
    }
}

#[test]
fn times_are_in_seconds_where_the_capture_has_them() {
    let time = |arguments: &str, name: &str| trace(arguments, &sample(name))[1]["time"].clone();
    assert_eq!(time("bq21088", "i2c-sigrok.json"), 0.00084);
    assert_eq!(time("bq21088", "i2c-pulseview.csv"), 0.00084);
    assert_eq!(time("bq21088", "i2c-linux.txt"), 812.2508);
    assert_eq!(time("bq21088", "i2c-pulseview.txt"), json!(null));
    assert_eq!(time("bq21088 --sample-rate 1MHz", "i2c-pulseview.txt"), 0.00084);
}

#[test]
fn lost_events_end_all_that_was_known() {
    let text = sample("i2c-linux.txt");
    let (before, after) = text.split_at(text.rfind("i2c_write").unwrap());
    let lossy = format!("{before}\nCPU:0 [LOST 12 EVENTS]\n{after}");
    let decoded = with_input(&["decode", "bq21088", "-", "--json"], lossy.as_bytes()).json();
    assert_eq!(
        decoded["settings"].as_object().unwrap().keys().collect::<Vec<_>>(),
        ["charge_voltage"]
    );
}

#[test]
fn commands_move_the_bytes_that_their_manuals_say() {
    let data = |part: &str, log: &str| -> Vec<_> {
        trace(part, log).iter().map(|it| it["data"].clone()).collect()
    };
    // A word goes low byte first, and a leading zero is octal.
    assert_eq!(
        data("ina226", "i2cset -y 1 0x40 5 0x000a w\ni2cget -y 1 0x40 5 w\n0x000a"),
        [json!([10, 0]), json!([10, 0])]
    );
    assert_eq!(data("ds3231", "i2cset -y 1 0x68 010 010 9 i"), [json!([8, 9])]);
    assert_eq!(
        data("ds3231", "i2ctransfer -y 1 w4@0x68 0 1+ w3 4 7="),
        [json!([1, 2, 3]), json!([7, 7])]
    );
    assert_eq!(data("ds3231", "=> i2c mw 68 0 10 2"), [json!([16]), json!([16])]);
    // BusyBox has the register in hexadecimal, and an empty line has U-Boot read on.
    assert_eq!(outline(&trace("ds3231", "/ # i2cset -y 1 68 0e 28")), ["write CONTROL=1C"]);
    let repeated =
        "=> i2c md 68 0 1\n0000: 58    X\n=>\n0001: 59    Y\n=> i2c md 68 6\n0006: 18    .\n=>";
    assert_eq!(
        outline(&trace("ds3231", repeated)),
        ["read SECONDS=58", "read MINUTES=59", "read YEAR=18"]
    );
    for log in ["CS Enabled\nTX: 0x80(0xFF) 0x00(0xE5)\nCS Disabled", "[0x80(0xFF)0x00(0xE5)]"] {
        assert_eq!(outline(&trace("adxl345", log)), ["read DEVID=E5"]);
    }
    let asked = "$ i2cset 1 0x68 0 1\nWARNING! This program can confuse your I2C bus\nContinue? [Y/n] n\n\
                 Aborting on user request.\n$ i2cset -y -r 1 0x68 0 2\nValue 0x02 written, readback matched";
    assert_eq!(outline(&trace("ds3231", asked)), ["write SECONDS=2", "read SECONDS=2"]);
    let script = "#!/bin/sh\n# i2cset -y 1 0x68 0 1\ni2cset -y 1 0x68 \\\n  0 3; sleep 1";
    assert_eq!(outline(&trace("ds3231", script)), ["write SECONDS=3"]);
}

#[test]
fn raw_samples_get_the_command_that_decodes_them() {
    for command in ["trace", "decode"] {
        let error = with_input(&[command, "ds3231", "-"], b"PK\x03\x04\x14\x00").fault();
        assert!(error.contains("sigrok-cli -i FILE.sr -P i2c:"), "{error}");
    }
    let error = with_input(&["trace", "ds3231", "-"], b"00: 58 59 23").fault();
    assert!(error.contains("use `decode`"), "{error}");
}

#[test]
fn write_counts_only_where_the_log_shows_that_it_ran() {
    let set = "i2cset -y 1 0x6a 4 0x27";
    let failures = [
        format!("$ {set}\n[  123.456789] i2c i2c-1: sendbytes: NAK bailout.\nError: Write failed"),
        format!("[10:11:13] root@b:~# {set}\n[2026-01-02 10:11:13.5] Error: Write failed"),
        format!("$ {set}\nzsh: command not found: i2cset"),
        format!("$ sudo {set}\nsudo: 3 incorrect password attempts"),
        "=> i2c mw 6a 4 27\nNo I2C bus selected\nError writing the chip: -19".to_owned(),
    ];
    for log in failures {
        let transfers = trace("bq21088", &log);
        assert_eq!(outline(&transfers), ["write"], "{log}");
        assert_eq!(transfers[0]["problems"][0]["kind"], "failed");
    }
    let comments =
        ["## ", "sleep 1 # ", "# old: 4.35V -> ", "$ # ", "$ #", "# 100%: ", "echo running "];
    for before in comments {
        let log = format!("i2cset -y 1 0x6a 3 0x46\n{before}{set}");
        assert_eq!(outline(&trace("bq21088", &log)), ["write VBAT_CTRL=46"], "{log}");
    }
    let successes = [
        format!("/ # {set}\n[   12.400000] Error: Driver 'foo' is already registered"),
        format!("[root@b ~]# {set}; echo $?\n0\n[root@b ~]# foo\nError: no such thing"),
        format!("\u{1b}]0;pi@b: ~\u{7}pi@b:~ $ sudo -E {set}"),
        format!("➜  ~ {set}"),
        format!("+ {set} || exit 1"),
        "uart:~$ i2c write i2c0 6a 4 28\u{8} \u{8}7".to_owned(),
        "$ i2cset -y 1 0x6a 4 0x127\u{1b}[3D\u{1b}[P".to_owned(),
        "CHIP=0x50\ni2cset -y 1 $CHIP 4 1\nCHIP=0x6a # charger\ni2cset -y 1 \"${CHIP}\" 4 0x27"
            .to_owned(),
    ];
    for log in successes {
        assert_eq!(outline(&trace("bq21088", &log)), ["write ICHG_CTRL=27"], "{log}");
    }
    for log in [
        format!("if [ -e /usb ]; then\n  {set}\nfi"),
        format!("{set}\nexit 0\n{set}"),
        format!("{set} 2>/dev/null"),
        "=> i2c dev 1; i2c mw 6a 4 27\nFailure changing bus number (-19)".to_owned(),
    ] {
        assert!(refusal("bq21088", &log).contains("line "), "{log}");
    }
    let selects = "spi cs gpio0 4\nspi transceive 31 8\nspi cs gpio0 5\nspi transceive 31 0";
    assert!(refusal("adxl345", selects).contains("`--bus`"));
}

#[test]
fn spi_frame_at_the_first_sample_may_lack_its_start() {
    let transfers =
        trace("adxl345", "0-66 SPI: MISO transfer: 00 00\n0-66 SPI: MOSI transfer: 01 0F");
    assert_eq!(transfers[0]["problems"], json!([]));
    assert!(transfers[0]["notes"][0].as_str().unwrap().contains("may lack its first bytes"));
}
