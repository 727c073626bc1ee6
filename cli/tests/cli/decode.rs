//! What `decode` makes of register values.

use serde_json::{Value as Json, json};

use crate::run::{named, regsmith};

const METER: &str = "tests/chips/meter.yaml";
const SENSOR: &str = "tests/chips/sensor.yaml";

fn decode(arguments: &[&str]) -> Json {
    regsmith(&[&["decode", "--json"], arguments].concat()).json()
}

fn field<'a>(decoded: &'a Json, register: &str, field: &str) -> &'a Json {
    named(&named(&decoded["registers"], register)["fields"], field)
}

/// The values are those of thread 867772 of TI's E2E forum.
#[test]
fn real_bq21061_is_at_its_defaults() {
    let decoded = decode(&["bq21061", "tests/dumps/bq21061-i2cdump.txt"]);
    let settings = &decoded["settings"];
    assert_eq!(settings["charge_voltage"], json!({ "value": 4.2, "unit": "V" }));
    assert_eq!(settings["charge_current"], json!({ "value": 0.01, "unit": "A" }));
    assert_eq!(settings["precharge_current"], json!({ "value": 0.0025, "unit": "A" }));
    assert_eq!(settings["termination_ratio"], json!({ "value": 10.0, "unit": "%" }));
    assert_eq!(settings["charging_enabled"], json!({ "value": true }));
    assert!(
        settings.as_object().unwrap().values().all(|setting| setting["changed_from"].is_null()),
        "{settings:#}"
    );
    assert_eq!(decoded["registers"].as_array().unwrap().len(), 30);
    for nothing in ["faults", "missing", "unread", "assumptions", "unknown_addresses"] {
        assert_eq!(decoded[nothing], json!([]), "{nothing}");
    }
}

/// The values are those of thread 999874 of TI's E2E forum.
#[test]
fn real_bq24250_has_a_temperature_fault() {
    let call = ["bq24250", "tests/dumps/bq24250-i2cdump.txt"];
    let decoded = decode(&call);
    assert_eq!(decoded["status"], json!({ "state": "Fault", "health": "Hot" }));
    assert_eq!(decoded["faults"], json!(["REG1.FAULT"]));
    assert_eq!(decoded["settings"]["charge_voltage"]["value"], 4.2);
    assert_eq!(decoded["settings"]["charge_current"]["label"], "External");
    assert_eq!(
        field(&decoded, "REG2", "RESET"),
        &json!({ "name": "RESET", "code": 1, "label": "write-only" })
    );

    let text = regsmith(&["decode", call[0], call[1]]).success();
    let titles: Vec<_> =
        text.lines().filter(|line| line.starts_with(char::is_alphabetic)).collect();
    assert_eq!(titles, ["Status", "Settings", "Registers"]);
    assert!(text.contains("BatteryTemperature  FAULT"), "{text}");
}

#[test]
fn change_from_reset_is_marked() {
    let decoded = decode(&["bq21088", "0x04=0x27"]);
    let register = named(&decoded["registers"], "ICHG_CTRL");
    assert_eq!(
        json!([register["address"], register["raw"], register["changed"]]),
        json!([4, 39, true])
    );
    let expected =
        json!({ "value": 0.12, "unit": "A", "changed_from": { "value": 0.01, "unit": "A" } });
    assert_eq!(decoded["settings"]["charge_current"], expected);
    assert_eq!(
        field(&decoded, "ICHG_CTRL", "CHG_DIS"),
        &json!({ "name": "CHG_DIS", "code": 0, "value": false })
    );
    assert!(
        regsmith(&["decode", "bq21088", "0x04=0x27"]).success().contains("120 mA  (reset: 10 mA)")
    );
}

#[test]
fn what_rests_on_a_missing_register_is_unknown() {
    let decoded = decode(&["bq21061", "0x13=0x20"]);
    assert_eq!(
        decoded["settings"],
        json!({ "charge_current": { "label": "unknown", "needs": "PCHRGCTRL" } })
    );
    assert_eq!(field(&decoded, "ICHG_CTRL", "ICHG")["label"], "unknown");
    assert_eq!(decoded["status"], json!({ "state": null, "health": null }));
    assert_eq!(decoded["missing"].as_array().unwrap().len(), 29);
    assert_eq!(
        decode(&["bq21061", "0x13=0x20", "0x14=0x82"])["settings"]["charge_current"]["value"],
        0.08
    );
}

#[test]
fn reserved_and_undocumented_codes_are_marked() {
    for (pair, mark) in [("CTRL=0x0100", "reserved code 0"), ("CTRL=0x0103", "undocumented code 3")]
    {
        let text = regsmith(&["decode", METER, pair]).success();
        assert!(text.contains(&format!("{mark}  INVALID")), "{text}");
    }
}

#[test]
fn signed_joined_and_wide_values_decode() {
    let decoded = decode(&[
        METER,
        "0x01=0xFFF0",
        "0x02=0x02",
        "0x03=0x10",
        "0x04=0x585960000000000000000FE0",
    ]);
    assert_eq!(decoded["settings"]["shunt_voltage"]["value"], -0.0025);
    assert_eq!(decoded["settings"]["limit"]["value"], 0.825);
    assert_eq!(decoded["settings"]["skew"]["value"], -2);
    assert_eq!(named(&decoded["registers"], "SERIAL")["raw"], "0x585960000000000000000FE0");
    assert_eq!(field(&decoded, "SERIAL", "TAG")["value"], json!([0x58, 0x59, 0x60]));
}

#[test]
fn array_element_is_found_by_address_and_by_name() {
    for pair in ["0x1D=0xFFFE", "ch_tap[1][2]=0xFFFE"] {
        assert_eq!(field(&decode(&[SENSOR, pair]), "CH_TAP[1][2]", "WEIGHT")["value"], -2);
    }
}

#[test]
fn page_register_chooses_among_registers_at_one_address() {
    let decoded = decode(&[METER, "BANK=0x10", "0x10=0x02", "BANK=0x20", "0x10=0x07"]);
    assert_eq!(
        json!([decoded["settings"]["trim_level"]["value"], decoded["settings"]["ticks"]["value"]]),
        json!([0.009375, 7])
    );
    assert_eq!(decoded["conflicts"], json!([]));
    assert!(
        regsmith(&["decode", METER, "0x10=0x02"])
            .fault()
            .contains("0x0010 is on several pages; give BANK too")
    );
}

#[test]
fn bad_argument_is_an_error_that_says_why() {
    for (call, message) in [
        (["bq21088", "0x04=0x127"], "0x0127 does not fit the 8 bits of ICHG_CTRL"),
        (["bq21088", "ICHG_CRTL=0x27"], "did you mean `ICHG_CTRL`?"),
        (["bq21088", "0x04=-1"], "cannot use `0x04=-1`"),
        (["bq21088", "0x44=0x27"], "BQ21088 has no register at 0x44"),
        (["bq21088", "absent.txt"], "cannot read absent.txt"),
        (["bq24120", "0x00=0x00"], "bq24120 has no registers"),
    ] {
        let error = regsmith(&["decode", call[0], call[1]]).fault();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn flag_whose_state_has_ended_does_not_decide_the_status() {
    // VIN_UV is set in both, and CD_STAT is 1 in the first. A chip that answers with CD low has an
    // input.
    let states = ["0x00=0x03", "0x00=0x01"].map(|status| {
        let arguments =
            ["decode", "--json", "bq25121a", status, "0x01=0x40", "0x02=0x88", "0x03=0x14"];
        regsmith(&arguments).json()["status"]["state"].take()
    });
    assert_eq!(states, ["NoInput", "NotCharging"]);
}
