//! Turns the arguments of `decode` and `encode` into calls.

use std::io;
use std::path::{Path, PathBuf};

use regsmith_codegen::Error;
use regsmith_codegen::tools::{self, Answer, Chip, DecodeFormat, EncodeFormat, Input};

use crate::arguments::{Code, Part, Radix};
use crate::print;

pub fn decode(part: &Part, inputs: &[PathBuf], radix: Option<Radix>, json: bool) -> Result<String, Error> {
    let inputs: Vec<_> = inputs.iter().map(|argument| input(argument)).collect();
    let radix = radix.map(|radix| match radix {
        Radix::Hex => tools::Radix::Hexadecimal,
        Radix::Decimal => tools::Radix::Decimal,
        Radix::Binary => tools::Radix::Binary,
    });
    let format = if json { DecodeFormat::Json } else { DecodeFormat::Text { color: print::has_color(&io::stdout()) } };
    Chip::load(&part.part)?.decode(inputs, radix, format).map(text)
}

fn input(argument: &Path) -> Input<'_> {
    match argument.to_str() {
        Some("-") => Input::Stream(Box::new(io::stdin())),
        Some(pair) if pair.contains('=') && !argument.exists() => Input::Argument(pair),
        _ => Input::File(argument),
    }
}

pub fn encode(
    part: &Part,
    settings: &[String],
    json: bool,
    code: Option<Code>,
    bus: Option<u32>,
) -> Result<String, Error> {
    let format = match code {
        Some(Code::I2cset) => EncodeFormat::I2cset { bus },
        Some(Code::C) => EncodeFormat::C,
        None if json => EncodeFormat::Json,
        None => EncodeFormat::Text,
    };
    Chip::load(&part.part)?.encode(settings, format).map(text)
}

fn text(answer: Answer) -> String {
    print::warnings(&answer.warnings);
    answer.text
}
