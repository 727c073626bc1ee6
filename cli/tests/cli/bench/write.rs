//! `write`. The expected codes are worked out from the datasheets' tables.

use super::{Desk, assert_has};

/// One that takes no write of its limit.
const DEAF: &str = "
registers:
  LIMIT: { address: 0, reset: 20, fields: { I: { bits: 7-0, values: code * 10 mA } } }
  POWER: { address: 1, reset: 0, fields: { ON: { bits: 0 } } }
settings:
  limit: LIMIT.I
  enabled: { field: POWER.ON, gate: true }
simulation: { rules: { It is deaf: { upon: { write: LIMIT }, keeps: [LIMIT.I] } } }
";

/// A BQ25798 whose pin straps it for two cells: 8.4 V.
fn two_cells() -> Desk {
    let desk = Desk::new("bq25798");
    desk.set("REG0A_Re-charge_Control", "0x63");
    desk.set("REG01_Charge_Voltage_Limit", "0x0348");
    desk.set("REG00_Minimal_System_Voltage", "0x12");
    desk
}

#[test]
fn writes_start_from_what_the_chip_holds() {
    let desk = Desk::new("bq21088");
    desk.set("ICHG_CTRL", "0xFF");
    let json = desk.call("write charge_current=37mA charge_voltage=4.35V --yes --json").json();

    // The current falls before the voltage rises, and charging stays off.
    assert_eq!(desk.writes(), ["write ICHG_CTRL=9E", "write VBAT_CTRL=55"]);
    let current = &json["settings"]["charge_current"];
    assert_eq!(
        [&current["before"]["value"], &current["value"], &current["asked"]["value"]],
        [1.0, 0.035, 0.037]
    );
    assert_eq!(json["writes"][0]["frame"], serde_json::json!([0x04, 0x9E]));
}

#[test]
fn without_a_terminal_it_shows_the_writes_and_makes_none() {
    let desk = Desk::new("bq25798");
    let shown = desk.call("write charge_current=200mA").fault();
    assert_has(&shown, "0x03 = 0x0014");
    assert_has(&shown, "give `--yes`");

    assert_eq!(desk.writes(), [""; 0]);
    assert_eq!(desk.value("REG22_Charger_Flag_0"), "0x20", "the flag is not cleared");
}

#[test]
fn settings_that_hold_need_no_question_and_clear_nothing() {
    let desk = Desk::new("bq25798");
    assert_has(&desk.call("write charge_voltage=4.2V").success(), "already");
    assert_eq!(desk.writes(), [""; 0]);
    assert_eq!(desk.value("REG22_Charger_Flag_0"), "0x20");
}

#[test]
fn flag_that_the_driver_clears_is_told() {
    let outcome = Desk::new("bq25798").call("write charge_current=200mA --yes");
    assert_has(&outcome.stderr, "had raised REG22_Charger_Flag_0.WD_FLAG");
}

#[test]
fn another_chip_gets_no_write() {
    let desk = Desk::new("bq21061");
    desk.set("DEVICE_ID", "0x35");
    assert_has(&desk.call("write charge_voltage=4.1V --yes").fault(), "DEVICE_ID = 0x35");
    assert_has(&desk.call("run software_reset").fault(), "no BQ21061");
    assert_eq!(desk.writes(), [""; 0]);

    desk.call("write charge_voltage=4.1V --yes --skip-identity").success();
    assert_eq!(desk.writes(), ["write VBAT_CTRL=32"]);
}

#[test]
fn bad_setting_in_a_file_names_its_line_and_writes_nothing() {
    let desk = Desk::new("bq21088");
    for bad in ["charge_curent: 250 mA", "charge_current: 2 A"] {
        let text =
            format!("format: 1\npart: bq21088\nsettings:\n  charge_voltage: 4.1 V\n  {bad}\n");
        let file = desk.put("cell.yaml", &text);
        assert_has(&desk.call(&format!("write --settings {file} --yes")).fault(), "cell.yaml:5");
        assert_eq!(desk.transfers().len(), 0);
    }
}

#[test]
fn refusal_writes_nothing_and_names_the_cause() {
    let desk = two_cells();
    let refusal = desk.call("write charge_voltage=4.2V charge_current=200mA --yes").fault();
    assert_has(&refusal, "`charge_voltage`");
    assert_has(&refusal, "CELL = Two");
    assert_eq!(desk.writes(), [""; 0]);
}

#[test]
fn off_gets_through_a_refusal() {
    let desk = two_cells();
    let outcome = desk.call("write charge_voltage=4.2V charging_enabled=off --yes");
    assert_eq!(outcome.status, Some(1));
    assert!(outcome.stdout.ends_with("Only that is written.\n"), "{outcome:#?}");
    assert_eq!(desk.writes(), ["write REG0F_Charger_Control_0=82"]);
}

#[test]
fn fact_that_the_chip_denies_is_a_refusal() {
    let desk = two_cells();
    assert_has(&desk.call("write cell_count=One charge_current=200mA --yes").fault(), "is Two");
    desk.call("write cell_count=Two charge_current=200mA --yes").success();
}

#[test]
fn limit_that_is_not_kept_turns_the_gate_off() {
    let desk = Desk::of(DEAF);
    let error = desk.call("write limit=50mA enabled=on --yes").fault();
    assert_has(&error, "`limit` is 200 mA, and not 50 mA");
    assert_has(&error, "turned off");
    assert_eq!(desk.value("POWER"), "0x00");
}

#[test]
fn watchdog_is_named_only_while_it_runs() {
    let desk = Desk::new("bq21088");
    let warnings = |line: &str| desk.call(&format!("write {line} --yes")).stderr;
    assert_has(
        &warnings("charge_voltage=4.1V"),
        "will undo `charge_voltage` 160 s after the last transfer",
    );
    assert_has(&warnings("watchdog=HardwareReset40s"), " 40 s after");
    assert_eq!(warnings("watchdog=Disabled charge_voltage=4V"), "");

    // Only a read that clears its faults could tell whether this one is on.
    let outcome = Desk::new("bq24250").call("write charge_voltage=4.1V --yes");
    assert_has(&outcome.stderr, "if REG1.WD_EN is 1");
}

#[test]
fn turning_charging_on_shows_the_limits_that_stay() {
    let outcome = Desk::new("bq25798").call("write charging_enabled=on charge_current=200mA --yes");
    assert_has(&outcome.stderr, "what the chip has: `charge_voltage` = 4.2 V\n");
}

#[test]
fn trip_level_takes_the_chips_own_calibration() {
    // 382 µV and 0 mV: 4.3 V is 0x2BF8, whose middle bits are 0xBF. This is the datasheet's example.
    let desk = Desk::new("bq76920");
    desk.set("ADCGAIN1", "0x08");
    desk.set("ADCGAIN2", "0x20");
    desk.set("ADCOFFSET", "0x00");
    let shown = desk.call("write overvoltage_trip=4.301V --board shunt=5mΩ --yes").success();
    assert_eq!(desk.value("OV_TRIP"), "0xBF");
    assert_has(&shown, "→ 4.299792 V");
}

#[test]
fn neighbours_that_cannot_be_read_get_a_warning() {
    let desk = Desk::of(
        "registers:\n  OUT: { address: 0, access: w, reset: 0x80, fields: { GAIN: { bits: 7 }, LEVEL: { bits: 6-0 } } }\n\
         settings: { level: OUT.LEVEL, gain: OUT.GAIN }\n",
    );
    let outcome = desk.call("write level=5 --yes");
    assert_has(&outcome.stderr, "at their reset values: `gain` = true");
    assert_has(&outcome.success(), "cannot be read back: `level`");
    assert_eq!(desk.value("OUT"), "0x85");
}

#[test]
fn first_write_of_a_chip_that_stands_alone_shows_what_it_takes_over() {
    let outcome = Desk::new("bq25121a").call("write ldo_voltage=1.8V");
    assert_has(&outcome.stderr, "no longer from pins and resistors: `");
    assert_has(&outcome.stderr, "`charge_current` = 10 mA");
    assert_has(&outcome.stderr, "identity has not been checked");
}

#[test]
fn preview_leaves_the_page_as_it_was() {
    let desk = Desk::of(
        "
page_select: BANK.PAGE
registers:
  BANK: { address: 0, reset: 0, fields: { PAGE: { bits: 0 } } }
  BACK: { address: 1, page: 1, reset: 0, fields: { OTHER: { bits: 7 }, DEPTH: { bits: 6-0 } } }
settings: { depth: BACK.DEPTH }
",
    );
    let preview = desk.call("write depth=3").fault();

    // The driver turns the page for its read, and again for its write.
    assert_has(&preview, "order\n  0x00 = 0x01  BANK\n  0x00 = 0x01  BANK\n  0x01 = 0x03  BACK\n");
    assert_eq!([desk.value("BANK"), desk.value("BACK")], ["0x00", "0x00"]);
}

#[test]
fn record_replaces_no_other_file() {
    let desk = Desk::new("bq21088");
    let file = desk.put("record.txt", "format: 1\n");
    assert_has(&desk.call("write charge_voltage=4.1V --yes").fault(), "is no record");
    assert_eq!(std::fs::read_to_string(file).unwrap(), "format: 1\n");
}
