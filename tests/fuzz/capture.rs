//! Traces and decodes arbitrary bytes as a capture, for chips with each kind of frame.
#![no_main]

use std::io;
use std::sync::LazyLock;

use regsmith_cli::commands::{decode, trace};
use regsmith_cli::contents::Input;
use regsmith_cli::output::answer::Format;
use regsmith_cli::part;
use regsmith_cli::values::board::Board;
use regsmith_codegen::lowered::Lowered;

const PARTS: [&str; 12] = [
    "bq21088",
    "adxl345",
    "bme280",
    "sht31",
    "bq76920",
    "drv8301",
    "../chips/battery.yaml",
    "../chips/banked.yaml",
    "../chips/codec.yaml",
    "../chips/companion.yaml",
    "../chips/encoder.yaml:WaryEncoder",
    "../chips/sensor.yaml",
];

static CHIPS: LazyLock<[Lowered; 12]> = LazyLock::new(|| PARTS.map(|it| part::load(it).unwrap()));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let format =
        if bytes.len().is_multiple_of(2) { Format::Json } else { Format::Text { color: true } };
    let input = || Input::Stream(Box::new(bytes));
    let mut board = Board::bare(&CHIPS[bytes.len() / 2 % CHIPS.len()]);
    // The seeds have their chip at this address.
    board.address = bytes.windows(2).any(|it| it.eq_ignore_ascii_case(b"6a")).then_some(0x6A);
    let capture = input();
    let request = trace::Request { capture, assumed: Vec::new(), sample_rate: None, format };
    drop(trace::run(&board, request, &mut io::sink(), &mut |_| ()));
    drop(decode::run(&board, vec![input()], None, format).map_err(|error| error.to_string()));
});
