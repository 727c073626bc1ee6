//! `run`.

use super::{Desk, assert_has};

#[test]
fn action_takes_arguments_in_units() {
    let desk = Desk::new("ina226");
    desk.call("run set_bus_overvoltage_alert limit=12.6V").success();
    // 12.6 V in steps of 1.25 mV.
    assert_eq!(desk.value("ALERT_LIMIT"), "0x2760");
    assert_has(&desk.call("run set_bus_overvoltage_alert").fault(), "needs `limit=VALUE`");
}

#[test]
fn result_of_an_action_needs_its_board() {
    let desk = Desk::new("ina226");
    assert_has(&desk.call("run measure").fault(), "--board");

    let board = "--board shunt=2mΩ --board current_step=1mA";
    desk.set("BUS_VOLTAGE", "0x2570");
    desk.call(&format!("run calibrate {board}")).success();
    let json = desk.call(&format!("run measure {board} --json")).json();
    assert_eq!(json["results"]["bus_voltage"], serde_json::json!({ "value": 11.98, "unit": "V" }));
}

#[test]
fn command_takes_the_fields_of_its_input() {
    // The datasheet's example: 1,950 m is 0x079E, with the checksum 0x09.
    let desk = Desk::new("scd41");
    let json = desk.call("run SET_SENSOR_ALTITUDE altitude=1950m --json").json();
    assert_eq!(json["writes"][0]["frame"], serde_json::json!([0x24, 0x27, 0x07, 0x9E, 0x09]));
    assert_eq!(desk.call("run get_ambient_pressure").success(), "PRESSURE  101.3 kPa\n");
    assert_has(&desk.call("run set_sensor_altitude altitude=9000m").fault(), "out of range");
}

#[test]
fn write_of_a_memory_is_split_at_its_pages() {
    let desk = Desk::new("at24c256");
    desk.call("run array.write offset=0x3E bytes=01020304").success();
    let offsets = desk.transfers().into_iter().map(|transfer| transfer["memory"]["offset"].clone());
    assert_eq!(Vec::from_iter(offsets), [0x3E, 0x40]);
}

#[test]
fn erase_of_a_memory_must_be_aligned() {
    let desk = Desk::new("w25q80");
    desk.call("run array.write offset=4096 bytes=00").success();
    assert_has(&desk.call("run array.erase offset=4096 length=100").fault(), "does not suit");
    desk.call("run array.erase offset=4096 length=4096").success();
    assert_has(&desk.call("read ARRAY[4096..4097]").success(), "0x1000  FF");
}

#[test]
fn events_are_taken_once() {
    let desk = Desk::new("bq21088");
    desk.set("STAT1", "0x02");
    assert_has(&desk.call("run take_events").success(), "WAKE1_FLAG");
    assert_eq!(desk.call("run take_events").success(), "No event is pending.\n");
}

#[test]
fn failure_names_the_condition() {
    let desk = Desk::new("bq21088");
    desk.set("ICHG_CTRL", "0x85");
    assert_has(&desk.call("run restart_charging").fault(), "ICHG_CTRL.CHG_DIS is 0");
}

#[test]
fn names_are_listed_and_suggested() {
    let desk = Desk::new("ds3231");
    assert_has(&desk.call("run").success(), "set_alarm2");
    assert_has(&desk.call("run set_tim").fault(), "did you mean `set_time`?");
    assert_eq!(desk.transfers().len(), 0);
}

#[test]
fn action_that_can_raise_a_limit_gets_a_warning() {
    let desk = Desk::new("bq21088");
    assert_has(&desk.call("run software_reset").stderr, "may have turned charging on");
    assert_eq!(desk.call("run disable_watchdog").stderr, "");

    let desk = Desk::new("bq25798");
    assert_has(&desk.call("run measure").stderr, "the watchdog will undo");
    assert_eq!(desk.call("run disable_watchdog").stderr, "");
}

#[test]
fn nothing_comes_between_two_commands() {
    let desk = Desk::new("w25q80");
    desk.call("run reset").success();
    assert_eq!(crate::run::outline(&desk.transfers()), ["command RESET"]);
}
