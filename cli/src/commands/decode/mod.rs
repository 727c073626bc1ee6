//! `decode`: from dumps and captures to register contents, and from those to what they mean.

mod checksums;
mod chips;
mod contents;
mod explain;
mod json;
mod remarks;
mod source;
mod text;

use std::collections::BTreeMap;
use std::io::Read;
use std::path::Path;

use crate::input::dump::{Dump, ElementId, Radix, Registers, Target};
use crate::input::lines::Lines;
use crate::output::answer::Answer;
use crate::values::board::Board;
use crate::values::reading::Bits;
use contents::Contents;
use explain::Explanation;
use regsmith_codegen::Error;
use regsmith_codegen::suggest::closest;
use remarks::{Remarks, Unread};
use source::Source;

pub enum Input<'a> {
    File(&'a Path),
    /// Standard input, or a stand-in for it.
    Stream(Box<dyn Read + 'a>),
    /// A pair from the command line. Unlike a line of a dump, it must make sense.
    Argument(&'a str),
}

#[derive(Clone, Copy)]
pub enum DecodeFormat {
    Text { color: bool },
    Json,
}

/// `radix` is for numbers that show none.
pub fn run(
    board: &Board<'_>,
    inputs: Vec<Input<'_>>,
    radix: Option<Radix>,
    format: DecodeFormat,
) -> Result<Answer, Error> {
    let part = board.part;
    crate::part::require_bus(part)?;
    let mut registers = Registers::new(part);
    let (contents, remarks) = gather(board, &mut registers, inputs, radix)?;
    let warnings = text::warnings(&registers, &contents, &remarks);

    let explanation = Explanation::new(board, &registers, &contents);
    let text = match format {
        DecodeFormat::Text { color } => text::report(part, &explanation, color),
        DecodeFormat::Json => {
            format!("{:#}\n", json::report(&registers, &explanation, &contents, &remarks))
        }
    };
    Ok(Answer { text, warnings })
}

/// The contents of the registers that some inputs show, and the warnings that go with them.
pub(crate) fn values(
    board: &Board<'_>,
    inputs: Vec<Input<'_>>,
) -> Result<(BTreeMap<ElementId, Bits>, Vec<String>), Error> {
    let mut registers = Registers::new(board.part);
    let (contents, remarks) = gather(board, &mut registers, inputs, None)?;
    let warnings = text::warnings(&registers, &contents, &remarks);
    Ok((contents.values, warnings))
}

fn gather(
    board: &Board<'_>,
    registers: &mut Registers<'_>,
    inputs: Vec<Input<'_>>,
    radix: Option<Radix>,
) -> Result<(Contents, Remarks), Error> {
    let part = board.part;
    registers.block = board.address.filter(|address| part.i2c_blocks().contains(address));

    let mut sources = Vec::new();
    let mut arguments = Vec::new();
    for input in inputs {
        let lines = match input {
            Input::File(path) => Lines::open(path)?,
            Input::Stream(stream) => Lines::new("standard input", stream)?,
            Input::Argument(pair) => {
                arguments.push(pair.replace('\n', " "));
                continue;
            }
        };
        sources.push(Source::read(lines, board, registers)?);
    }
    // The arguments come last, so that they correct a dump.
    let files = sources.len();
    sources.push(Source::of_arguments(arguments));
    let mut dumps = Error::gather(sources.iter_mut().enumerate().map(|(at, source)| {
        registers.names_win = at == files;
        source.dump(registers, radix)
    }))?;

    let mut samples = dumps.iter().flat_map(|dump: &Dump| &dump.samples);
    if board.address.is_none_or(|address| !part.i2c_addresses().contains(&address))
        && !part.i2c_blocks().is_empty()
        && samples.any(|sample| matches!(sample.target, Target::Address(_)))
    {
        return Err(Error::plain(format!(
            "{} has registers at several I²C addresses; say with `--address` which these are from",
            part.name
        )));
    }

    for dump in &mut dumps {
        checksums::strip(board, dump);
    }
    let mut contents = Contents::gather(registers, &mut dumps);

    let mut remarks = Remarks::default();
    for (index, (mut source, mut dump)) in sources.into_iter().zip(dumps).enumerate() {
        contents.outputs.append(&mut source.outputs);
        remarks.assumptions.append(&mut source.remarks);
        dump.unread.sort();
        dump.unread.dedup();
        if index == files && !dump.unread.is_empty() {
            return Err(Error::several(
                dump.unread
                    .iter()
                    .map(|(line, why)| bad_argument(source.text_of(*line), why, registers)),
            ));
        }
        remarks.assumptions.extend(dump.assumptions);
        for (line, reason) in dump.unread {
            let text = source.text_of(line).to_owned();
            remarks.unread.push(Unread { file: source.name.clone(), line, text, reason });
        }
    }
    remarks.assumptions.extend(contents.assumptions.iter().map(|text| (*text).to_owned()));

    if contents.values.is_empty() && contents.outputs.is_empty() {
        let none = format!("found no value for a register of {}", part.name);
        let reasons = text::warnings(registers, &contents, &remarks).into_iter().chain([none]);
        return Err(Error::several(reasons));
    }
    Ok((contents, remarks))
}

fn bad_argument(argument: &str, reason: &str, registers: &Registers<'_>) -> String {
    let typed = argument.split('=').next().unwrap_or_default().trim();
    let mut message = format!("cannot use `{argument}`: {reason}");
    if registers.named(typed).is_none()
        && let Some(name) =
            closest(typed, registers.iter().map(|(_, element)| element.name.as_str()))
    {
        message += &format!("; did you mean `{name}`?");
    }
    message
}
