//! Drafts a description from arbitrary text. A datasheet that can be read must give one.
#![no_main]

use regsmith_cli::commands::draft;
use regsmith_cli::input::datasheet;
use regsmith_codegen::source::Source;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let source = Source::new("chip.txt", text);
    if let Ok(datasheet) = datasheet::read(&source) {
        draft::from_datasheet(&datasheet, "CHIP", draft::Docs::Titles).unwrap();
    }
});
