//! Decodes arbitrary bytes as a dump of a charger, of a sensor with arrays, and of a paged meter.
#![no_main]

use std::sync::LazyLock;

use regsmith_cli::commands::decode;
use regsmith_cli::contents::Input;
use regsmith_cli::output::answer::Format;
use regsmith_cli::part;
use regsmith_cli::values::board::Board;
use regsmith_codegen::lowered::Lowered;

static CHIPS: LazyLock<[Lowered; 3]> = LazyLock::new(|| {
    ["bq24250", "../chips/sensor.yaml", "../chips/meter.yaml"].map(|part| part::load(part).unwrap())
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let format =
        if bytes.len().is_multiple_of(2) { Format::Json } else { Format::Text { color: true } };
    for chip in &*CHIPS {
        drop(
            decode::run(&Board::bare(chip), vec![Input::Stream(Box::new(bytes))], None, format)
                .map_err(|error| error.to_string()),
        );
    }
});
