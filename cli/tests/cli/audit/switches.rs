//! `inverted`, against the words for a bit's codes.

use super::{audit_text, lines, table};

/// The differences of a setting without `inverted`, and with it.
#[track_caller]
fn audits(setting: &str, words: &str) -> [String; 2] {
    [false, true].map(|inverted| {
        let keys = format!(
            "registers: {{ SET: {{ address: 1, fields: {{ BIT: {{ bits: 0 }} }} }} }}
settings: {{ {setting}: {{ field: SET.BIT, inverted: {inverted} }} }}"
        );
        lines(&audit_text(&keys, &table("SET", 1, &[["0", "BIT", words]]))).join("; ")
    })
}

#[test]
fn missing_inverted_is_found() {
    for words in [
        "0 = Charge enabled if CE is low\n1 = Charge disabled",
        "Charge control\n0b = Enable\n1b = Disable",
        "1 – Mask the charger",
        "0 = Charging is not ignored\n1 = Charging is ignored",
        "When set to logic 1, the charger is stopped.",
    ] {
        let [plain, inverted] = audits("charging_enabled", words);
        assert!(plain.starts_with("charging_enabled, inverted, on at 1, "), "{words}: {plain}");
        assert_eq!(inverted, "");
    }
}

#[test]
fn extra_inverted_is_found() {
    let found = audits("timer_enabled", "0 = Timer disabled\n1 = Timer enabled");
    assert_eq!(found, ["", "timer_enabled, inverted, on at 0, 0 = Timer disabled"]);
}

#[test]
fn setting_about_something_else_is_not_compared() {
    let words = "0 = Output enabled\n1 = Output disabled";
    for setting in ["output_floats", "output_shutdown_enabled", "bleeder_enabled"] {
        assert_eq!(audits(setting, words), ["", ""]);
    }
    assert_eq!(audits("pump_enabled", "0 = Pump enabled\n1 = Fast pump enabled"), ["", ""]);
}
