//! `export`.

use serde_json::json;

use crate::run::{named, regsmith};

#[test]
fn export_has_the_datasheets_names_and_numbers() {
    let part = regsmith(&["export", "bq21088"]).json();
    assert_eq!(part["i2c_address"], 0x6A);
    let register = named(&part["registers"], "ICHG_CTRL");
    assert_eq!((&register["address"], &register["reset"]), (&json!(4), &json!(5)));
    let field = named(&register["fields"], "ICHG");
    assert_eq!(json!([field["msb"], field["lsb"], field["access"]]), json!([6, 0, "rw"]));
    let setting = named(&part["settings"], "charge_current");
    assert_eq!(json!([setting["min"], setting["max"], setting["unit"]]), json!([0.005, 1.0, "A"]));
    assert_eq!(setting["default"], json!({ "value": 0.01, "unit": "A" }));
}

#[test]
fn reset_wider_than_64_bits_is_a_hex_string() {
    let part = regsmith(&["export", "tests/chips/meter.yaml"]).json();
    assert_eq!(named(&part["registers"], "SERIAL")["reset"], "0x414243000000000000000001");
    assert_eq!(named(&part["registers"], "SPARE")["reset_known"], 0);
}

#[test]
fn export_covers_straps_arrays_commands_and_pins() {
    let sensor = regsmith(&["export", "tests/chips/sensor.yaml"]).json();
    assert_eq!(named(&sensor["i2c_straps"], "Vdd")["address"], 0x19);
    let repeats = json!([{ "count": 2, "stride": 8 }, { "count": 3, "stride": 2 }]);
    assert_eq!(named(&sensor["registers"], "CH_TAP")["repeats"], repeats);
    assert_eq!(named(&sensor["commands"], "SELF_TEST")["output"]["byte_order"], "big");
    let charger = regsmith(&["export", "bq24120"]).json();
    assert_eq!((&charger["i2c_address"], &charger["registers"]), (&json!(null), &json!([])));
    assert_eq!(named(&charger["pins"], "CE")["active"], "low");
}
