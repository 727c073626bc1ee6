//! Reads all the inputs of a command, and puts together what they show.

use std::io::Read;
use std::path::Path;

use regsmith_codegen::Error;
use regsmith_codegen::suggest::closest;

use super::checksums;
use super::remarks::{Remarks, Unread};
use super::source::Source;
use super::values::Contents;
use crate::input::dump::{Dump, Radix, Registers, Target};
use crate::input::lines::Lines;
use crate::values::board::Board;

pub enum Input<'a> {
    File(&'a Path),
    /// Standard input, or a stand-in for it.
    Stream(Box<dyn Read + 'a>),
    /// A pair from the command line. Unlike a line of a dump, it must make sense.
    Argument(&'a str),
}

/// `radix` is for numbers that show none.
pub fn gather(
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
        let reasons = remarks.warnings(registers, &contents).into_iter().chain([none]);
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
