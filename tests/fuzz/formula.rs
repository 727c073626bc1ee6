//! Takes arbitrary text as a field's formula, a measurement, an equation's relation and a setting's
//! value.
#![no_main]

use std::fs;
use std::sync::LazyLock;

use regsmith_cli::commands::encode::EncodeFormat;
use regsmith_cli::commands::{encode, export};
use regsmith_cli::part;
use regsmith_cli::values::board::Board;
use regsmith_codegen::lowered::Lowered;

static CHARGER: LazyLock<Lowered> = LazyLock::new(|| part::load("bq21088").unwrap());

libfuzzer_sys::fuzz_target!(|formula: &str| {
    drop(
        encode::run(
            &Board::bare(&CHARGER),
            &[format!("charge_current={formula}")],
            EncodeFormat::Text,
        )
        .map_err(|error| error.to_string()),
    );

    let quoted = serde_json::Value::from(formula);
    let body = if formula.contains("R.F") {
        format!(
            "registers: {{ R: {{ address: 0, fields: {{ F: {{ bits: 7-0, signed: true }} }} }} }}\n\
             board: {{ r: {{ unit: Ω }} }}\nmeasurements: {{ m: {quoted} }}"
        )
    } else if formula.contains('=') {
        format!(
            "equations: {{ e: {{ variables: {{ i: {{ unit: A }}, r: {{ unit: Ω }} }}, relations: \
             [{quoted}] }} }}"
        )
    } else {
        format!(
            "registers: {{ R: {{ address: 0, fields: {{ F: {{ bits: 3-0, values: {quoted} }} }} }} \
             }}\nsettings: {{ s: R.F }}"
        )
    };
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, format!("format: 1\ndevice: Fuzzed\n{body}\n")).unwrap();
    let used = part::load(file.path().to_str().unwrap()).and_then(|chip| {
        export::run(&chip);
        encode::run(&Board::bare(&chip), &[], EncodeFormat::Text)
    });
    drop(used.map_err(|error| error.to_string()));
});
