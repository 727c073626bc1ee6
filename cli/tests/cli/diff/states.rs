//! `diff --part PART A B`.

use std::fs;

use serde_json::{Value, json};

use crate::run::{Outcome, regsmith, sigrok, with_input};

/// `arguments` start with the part.
fn run(arguments: &str, a: &str, b: &str) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a");
    fs::write(&path, a).unwrap();
    let arguments: Vec<_> = arguments.split(' ').collect();
    let line = [&["diff", "--part"], &arguments[..], &[path.to_str().unwrap(), "-"]].concat();
    with_input(&line, b.as_bytes())
}

#[track_caller]
fn report(arguments: &str, a: &str, b: &str) -> Value {
    let outcome = run(&format!("{arguments} --json"), a, b);
    let Ok(report) = serde_json::from_str::<Value>(&outcome.stdout) else { panic!("{outcome:#?}") };
    assert_eq!(outcome.status, Some((report["differs"] == true).into()));
    report
}

fn file(part: &str, settings: &str) -> String {
    format!("format: 1\npart: {part}\nsettings: {{ {settings} }}\n")
}

/// Each entry as its name and the value or the label of each side.
fn lines(section: &Value) -> Vec<String> {
    let side = |side: &Value| side.get("value").unwrap_or(&side["label"]).to_string();
    let line = |entry: &Value| {
        format!("{} {} {}", entry["name"].as_str().unwrap(), side(&entry["a"]), side(&entry["b"]))
    };
    section.as_array().unwrap().iter().map(line).collect()
}

#[test]
fn dumps_differ_in_units_and_a_setting_stands_for_its_field() {
    let report = report("bq21088", "0x03: 0x46\n0x04: 0x27", "VBAT_CTRL = 0x3C\n0x04: 0x27");
    let difference = json!({
        "kind": "setting", "name": "charge_voltage",
        "a": { "value": 4.2, "unit": "V" }, "b": { "value": 4.1, "unit": "V" },
    });
    assert_eq!(report["differences"], json!([difference]));
}

#[test]
fn every_bit_of_a_dump_counts() {
    // Codes 115 to 127 all mean 4.65 V, and no field has bit 7.
    let report = report("bq21088", "0x03: 0x73", "0x03: 0xFF");
    assert_eq!(
        lines(&report["differences"]),
        ["VBAT_CTRL.VBATREG 4.65 4.65", "VBAT_CTRL.(reserved) [0] [128]"]
    );
    assert_eq!(report["differences"][0]["b"]["code"], 127);
}

#[test]
fn flags_and_measurements_are_differences() {
    let flags = report("bq21088", "0x02: 0x00", "0x02: 0x01");
    assert_eq!(lines(&flags["differences"]), ["FLAG0.BAT_OCP_FAULT false true"]);
    let readings =
        report("ina226 --board shunt=2mΩ --board current_step=1mA", "4=0x2710", "4=0x03E8");
    assert_eq!(lines(&readings["differences"])[0], "current 10.0 1.0");
    assert_eq!((&flags["differs"], &readings["differs"]), (&json!(true), &json!(true)));
}

#[test]
fn register_that_one_dump_lacks_is_unknown_and_not_at_its_reset_value() {
    let some = report("bq21088", "0x03: 0x46\n0x04: 0x27", "0x03: 0x46");
    assert_eq!((&some["differs"], &some["differences"]), (&json!(false), &json!([])));
    assert_eq!(lines(&some["unknown"]), ["charging_enabled true null", "charge_current 0.12 null"]);

    let none = run("bq21088", "0x04: 0x05", "0x03: 0x46");
    assert_eq!(none.status, Some(1));
    assert!(none.stdout.ends_with("No value is known on both sides.\n"), "{none:#?}");
}

#[test]
fn dump_confirms_the_steps_of_a_settings_file() {
    let settings = file("bq21088", "charge_voltage: 4.209 V, charging_enabled: on");
    let same = report("bq21088", &settings, "0x03: 0x46\n0x04: 0x27");
    assert_eq!((&same["differs"], &same["equal"]), (&json!(false), &json!(2)));
    assert_eq!(lines(&same["unknown"]), ["charge_current null 0.12"]);

    let other = report("bq21088", "0x03: 0x47\n0x04: 0x27", &settings);
    assert_eq!(lines(&other["differences"]), ["charge_voltage 4.21 4.2"]);
}

#[test]
fn setting_that_the_other_side_lacks_fails() {
    // Both values are those after a reset.
    let settings = file("bq21088", "charge_voltage: 4.2 V, charge_current: 10 mA");
    for other in ["0x03: 0x46", &file("bq21088", "charge_voltage: 4205 mV")] {
        let report = report("bq21088", &settings, other);
        assert_eq!((&report["differs"], &report["differences"]), (&json!(true), &json!([])));
        assert_eq!(lines(&report["unconfirmed"]), ["charge_current 0.01 null"]);
    }
}

#[test]
fn step_follows_a_range_that_settings_share() {
    // Above 318.75 mA, both currents go in steps of 2.5 mA in place of 1.25 mA.
    let [low, high] = ["100 mA", "400 mA"].map(|current| {
        file("bq21061", &format!("charge_current: {current}, precharge_current: 3.75 mA"))
    });
    let report = report("bq21061", &low, &high);
    assert_eq!(
        lines(&report["differences"]),
        ["charge_current 0.1 0.4", "precharge_current 0.00375 0.0025"]
    );
}

#[test]
fn calibrated_step_is_that_of_the_chip_in_the_dump() {
    // With 380 µV and 30 mV, code 0xBD is 4.29512 V and 0xBE is 4.3012 V.
    let calibration = "0x50: 0x04\n0x51: 0x1E\n0x59: 0xE0\n";
    let settings = file("bq76920", "overvoltage_trip: 4.3 V");
    let same = report("bq76920", &settings, &format!("{calibration}0x09: 0xBD"));
    assert_eq!(same["differs"], false, "{same:#}");
    let other = report("bq76920", &settings, &format!("{calibration}0x09: 0xBE"));
    assert_eq!(lines(&other["differences"]), ["overvoltage_trip 4.29512 4.3012"]);

    let uncalibrated = report("bq76920", &settings, "0x09: 0xBD");
    assert_eq!(lines(&uncalibrated["unconfirmed"]), ["overvoltage_trip null null"]);
    assert_eq!(report("bq76920", &settings, &settings)["differs"], false);
    assert_eq!(report("bq76920", &settings, &settings.replace("4.3", "4.2"))["differs"], true);
}

#[test]
fn step_follows_a_fixed_selector_in_the_dump() {
    let part = crate::run::root().join("tests/chips/supply.yaml");
    let part = part.to_str().unwrap();
    // A step is 25 mA with this resistor, and 50 mA with the one that a reset states.
    let settings = file(part, "input_limit: 75 mA");
    assert_eq!(report(part, &settings, "SHUNT = 0x00\nDRAW = 0x03")["differs"], false);
    assert_eq!(report(part, &settings, "SHUNT = 0x01\nDRAW = 0x01")["differs"], false);
}

#[test]
fn setting_that_the_chip_cannot_take_is_shown_beside_what_it_has() {
    // One cell, at 4.2 V.
    let dump = "0x01 = 0x01A4\n0x0A = 0x23";
    let outcome = run("bq25798", &file("bq25798", "charge_voltage: 8.4 V"), dump);
    assert_eq!(outcome.status, Some(1));
    assert!(
        outcome.stdout.contains("8.4 V (its step is unknown without a chip that takes it) → 4.2 V")
    );
    assert!(outcome.stderr.contains("would refuse `charge_voltage` on the chip in the dump"));
}

#[test]
fn board_of_a_settings_file_serves_the_dump_and_counts_between_files() {
    let on = |shunt: &str| {
        file("bq76920", "overcurrent: 8 A") + &format!("board: {{ shunt: {shunt} }}\n")
    };
    // The lowest step of the lower range is 8 mV.
    let dump = report("bq76920", &on("1 mΩ"), "PROTECT1 = 0x00\nPROTECT2 = 0x00");
    assert_eq!(dump["differs"], false, "{dump:#}");
    let files = report("bq76920", &on("1 mΩ"), &on("2 mΩ"));
    assert_eq!(lines(&files["differences"]), ["shunt 0.001 0.002", "overcurrent 8.0 7.0"]);
}

#[test]
fn json_of_decode_is_the_same_as_what_it_was_made_from() {
    let dump =
        fs::read_to_string(crate::run::root().join("tests/dumps/bq21061-i2cdump.txt")).unwrap();
    let reply = sigrok("[ w44 24 00 ] [ r44 67 A2 E4 48 7F E9 - ]");
    // A write alone leaves the register's read-only field unknown.
    let write = sigrok("[ w6A 0C 40 ]");
    for (part, input) in [("bq21061", dump), ("sht31", reply), ("bq21088", write)] {
        let json = with_input(&["decode", part, "-", "--json"], input.as_bytes()).success();
        let report = report(part, &json, &input);
        assert_eq!((&report["differs"], &report["unknown"]), (&json!(false), &json!([])), "{part}");
    }
}

#[test]
fn json_of_read_is_a_side() {
    let read = regsmith(&["read", "bq21088", "--on", "sim", "--json"]).success();
    let report = report("bq21088", &read, &file("bq21088", "charge_voltage: 4.1 V"));
    assert_eq!(lines(&report["differences"]), ["charge_voltage 4.2 4.1"]);
    assert!(run("bq21088", &read.repeat(2), &read).fault().contains("not one whole result"));
}

#[test]
fn flags_of_decode_apply_and_warnings_name_their_side() {
    let decimal = report("bq21088 --radix decimal", "0x03: 70", "0x03: 0x46");
    assert_eq!(decimal["differs"], false);
    let capture = sigrok("[ w6B 03 [ r6B 46 - ]");
    assert_eq!(report("bq21088 --address 0x6B", &capture, "0x03: 0x46")["differs"], false);

    let warned = run("bq21088", "0x03: 0x46", "0x03: 0x46\n0x70: 0x01");
    assert_eq!(warned.stderr, "warning: standard input: BQ21088 has no register at 0x70\n");
    assert_eq!(regsmith(&["diff", "bq21088", "bq21088", "--radix", "hex"]).status, Some(2));
}

#[test]
fn bad_input_is_an_error_and_no_report() {
    let dump = "0x03: 0x46";
    let fault = |a: &str| run("bq21088", a, dump).fault();
    assert!(fault(&file("bq21088", "charge_voltage: 5 V")).contains("a:3:"));
    assert!(fault(&file("bq21061", "charge_voltage: 4 V")).contains("are for BQ21061"));
    assert!(fault("format: 1\ndevice: X\n").contains("not a settings file"));
    assert!(fault("format: 1\nsettings: { 3: 70\n").contains("-->"));
    assert!(fault("").contains("found no value"));
    assert!(fault(r#"{"part": "INA226", "registers": []}"#).contains("its `part` is \"INA226\""));
    let wide = r#"{"part": "BQ21088", "registers": [{"name": "STAT0", "raw": 256}]}"#;
    assert!(fault(wide).contains("STAT0 has no `raw` that fits it"));
    assert!(regsmith(&["diff", "--part", "bq21088", "-", "-"]).fault().contains("only one side"));
}
