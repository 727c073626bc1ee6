//! Measurements, board values, actions and exact values on the command line.

use std::fs;
use std::path::Path;

use serde_json::{Value as Json, json};

use crate::run::{Outcome, named, regsmith};

fn run(line: &str) -> Outcome {
    regsmith(&line.split(' ').collect::<Vec<_>>())
}

/// Each write as its address and its bytes.
fn writes(line: &str) -> Vec<(u64, Vec<u64>)> {
    let write = |write: &Json| {
        let bytes = serde_json::from_value(write["bytes"].clone()).unwrap();
        (write["address"].as_u64().unwrap(), bytes)
    };
    run(&format!("encode {line} --json")).json()["writes"]
        .as_array()
        .unwrap()
        .iter()
        .map(write)
        .collect()
}

fn file(name: &str, body: &str) -> String {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(&path, format!("format: 1\ndevice: X\n{body}")).unwrap();
    path.to_str().unwrap().to_owned()
}

const INA226: &str = "ina226 --board shunt=2mΩ --board current_step=1mA";

#[test]
fn decode_gives_measurements_from_the_board() {
    let decoded =
        run(&format!("decode {INA226} 1=0x0001 2=0x2570 3=0x12B8 4=0x2710 --json")).json();
    let expected = json!({
        "shunt_voltage": { "value": 2.5e-6, "unit": "V" },
        "bus_voltage": { "value": 11.98, "unit": "V" },
        "current": { "value": 10.0, "unit": "A" },
        "power": { "value": 119.8, "unit": "W" },
    });
    assert_eq!(decoded["measurements"], expected);
}

#[test]
fn measurement_says_what_it_lacks() {
    let needs = |line, name: &str| run(line).json()["measurements"][name]["needs"].clone();
    assert_eq!(needs("decode ina226 4=0x2710 --json", "current"), "current_step");
    assert_eq!(needs("decode bme280 temp=0x7EED00 --json", "temperature"), "dig_T2");
    assert!(run("encode ina226 calibrate").fault().contains("`--board shunt=VALUE`"));
    assert!(run("decode ina226 4=0 --board shunt=2V").fault().contains("must be in Ω"));
    assert!(run("decode ina226 4=0 --board shnut=2mΩ").fault().contains("did you mean `shunt`?"));
}

#[test]
fn register_that_is_named_like_a_number_is_found_as_an_argument() {
    let line = "decode tests/chips/altimeter.yaml C5=0x82B8 C6=0x6E98 D2=0x82C13E --json";
    let celsius = run(line).json()["measurements"]["temperature"]["value"].as_f64().unwrap();
    assert!((celsius - 20.0799).abs() < 1e-4, "{celsius}");
}

#[test]
fn decimal_field_has_its_number_as_its_value() {
    let decoded = run("decode ds3231 0=0x58 2=0x72 --json").json();
    let field = named(&named(&decoded["registers"], "SECONDS")["fields"], "SECONDS");
    assert_eq!([&field["code"], &field["value"]], [0x58, 58]);
    assert_eq!(decoded["measurements"]["hour"]["value"], 12);
}

#[test]
fn encode_takes_a_board_an_index_and_an_action() {
    assert_eq!(writes(&format!("{INA226} calibrate")), [(5, vec![0x0A, 0x00])]);
    assert_eq!(writes("tests/chips/buck.yaml charge_current=5A"), [(2, vec![0x90, 0x01])]);
    let low = writes("tests/chips/buck.yaml --board shunt=2.5mΩ charge_current=5A");
    assert_eq!(low, [(2, vec![0xC8, 0x00])]);
    assert_eq!(writes("tests/chips/radio.yaml frequency=868.1MHz"), [(6, vec![0xD9, 0x06, 0x66])]);
    assert_eq!(writes("tests/chips/dimmer.yaml duty[3]=25%")[1], (0x14, vec![0x00, 0x04]));
    let unlocked = writes("tests/chips/locked.yaml charge_current=1A");
    assert_eq!(unlocked, [(0xBD, vec![0x0C]), (0xB9, vec![0x14]), (0xBD, vec![0x00])]);
    assert_eq!(writes("tests/chips/pmic.yaml charging_enabled=off"), [(0x305, vec![1])]);
    let time = "ds3231 set_time year=2018 month=8 day=13 weekday=2 hour=23 minute=59 second=58";
    let bytes: Vec<u64> = writes(time).into_iter().flat_map(|(_, bytes)| bytes).collect();
    assert_eq!(bytes, [0x58, 0x59, 0x23, 0x02, 0x13, 0x08, 0x18]);
    assert!(run("encode ds3231 set_time year=2018").fault().contains("needs `month=VALUE`"));
}

#[test]
fn value_is_exact_and_in_the_unit_of_the_file() {
    let path = file(
        "exact.yaml",
        "registers:
  TRIM: { address: 0, reset: 0, fields: { PPM: { bits: 6-0, signed: true, values: code * 4.069 ppm } } }
  DROP: { address: 1, access: r, fields: { V: { bits: 7-0, values: code * 625 nV, coarse: true } } }
  SETUP: { address: 2, reset: 0, fields: { GAIN: { bits: 1-0, values: [1, 2, 1/8, 1/4] } } }
settings: { trim: TRIM.PPM, drop: DROP.V, gain: SETUP.GAIN }
",
    );
    let text = regsmith(&["decode", &path, "0=0x09", "1=0x01", "2=0x01"]).success();
    for line in ["trim  36.621 ppm ", "drop  625 nV\n", "gain  2 "] {
        assert!(text.contains(line), "{text}");
    }
    let text = regsmith(&["encode", &path, "trim=36.621ppm", "gain=2"]).success();
    assert!(text.contains("0x00 = 0x09") && text.contains("0x02 = 0x01"), "{text}");
}

#[test]
fn plain_number_in_an_equation_can_be_large() {
    let path = file(
        "plain.yaml",
        "equations:
  calibration:
    variables: { cal: { unit: 1 }, lsb: { unit: A }, r: { unit: Ω } }
    relations: [cal = 5.12 mV / (lsb * r)]
",
    );
    let text = regsmith(&["design", &path, "calibration", "lsb=1mA", "r=2mΩ"]).success();
    assert!(text.contains("cal  2560\n"), "{text}");
}

#[test]
fn pi_gives_way_to_a_name_of_the_description() {
    let cases = [
        ("", 100.0 * std::f64::consts::PI),
        ("  pi: RAW.N / 20\n", 500.0),
        ("settings: { pi: RAW.N }\n", 10_000.0),
        ("units: { pi: { equals: 7 } }\n", 700.0),
    ];
    for (declared, volts) in cases {
        let body = format!(
            "registers: {{ RAW: {{ address: 0, access: r, fields: {{ N: {{ bits: 7-0 }} }} }} }}\n\
             measurements:\n  circle: pi * RAW.N * 1 V\n{declared}"
        );
        let decoded = regsmith(&["decode", &file("pi.yaml", &body), "0=0x64", "--json"]).json();
        let circle = decoded["measurements"]["circle"]["value"].as_f64().unwrap();
        assert!((circle - volts).abs() < 1e-8, "{circle} with {declared}");
    }
}

/// The result for `y` where `x` is 2.
fn solved(name: &str, declared: &str, relation: &str) -> f64 {
    let variables = "{ y: { unit: 1 }, x: { unit: 1 } }";
    let body = format!(
        "{declared}equations: {{ e: {{ variables: {variables}, relations: [{relation}] }} }}"
    );
    let design = regsmith(&["design", &file(name, &body), "e", "x=2", "--json"]).json();
    design["results"]["y"]["value"].as_f64().unwrap()
}

#[test]
fn pi_in_a_relation_comes_before_a_unit_of_that_name() {
    let y = solved("pi-unit.yaml", "units: { pi: { equals: 7 } }\n", "y = x * pi");
    assert!((y - std::f64::consts::TAU).abs() < 1e-10, "{y}");
}

#[test]
fn relation_takes_numbers_that_are_too_fine_for_exact_fractions() {
    let y = solved("fine.yaml", "", "y = 1e-30 * 3e-30 * x * (1e30)^2");
    assert!((y - 6.0).abs() < 1e-10, "{y}");
}

#[test]
fn export_has_the_board_the_formulas_and_the_steps() {
    let part = run("export ina226").json();
    assert_eq!(named(&part["board"], "shunt")["min"], 50e-6);
    let current = named(&part["measurements"], "current");
    assert_eq!([&current["unit"], &current["accuracy"]], ["A", "one_unit"]);
    assert_eq!(current["reads"], json!(["CURRENT", "CALIBRATION"]));
    let measure = named(&part["actions"], "measure");
    assert_eq!(measure["returns"], json!({ "sample": "sample" }));
    assert_eq!(measure["steps"][2]["poll"]["timeout"], 19.0);
}
