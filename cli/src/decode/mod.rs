//! `decode`: from dumps to register contents, and from those to what they mean.

mod checksums;
mod contents;
mod explain;
mod json;
mod measure;
mod remarks;
mod text;

use std::io::Read;
use std::path::Path;

use crate::answer::Answer;
use crate::board::Board;
use crate::dump::{Dump, Radix, Registers, Target};
use contents::Contents;
use explain::Explanation;
use regsmith_codegen::Error;
use regsmith_codegen::source::Source;
use regsmith_codegen::suggest::closest;
use remarks::{Remarks, Unread};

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
    crate::part::require_registers(part)?;
    let mut registers = Registers::new(part);
    registers.block = board.address.filter(|address| part.i2c_blocks().contains(address));
    let mut sources = Vec::new();
    let mut arguments = Vec::new();
    for input in inputs {
        match input {
            Input::File(path) => sources.push(Source::open(path)?),
            Input::Stream(stream) => sources.push(Source::read("standard input", stream)?),
            Input::Argument(pair) => arguments.push(pair.replace('\n', " ")),
        }
    }
    // The arguments come last, so that they correct a dump.
    let files = sources.len();
    sources.push(Source { name: "arguments".to_owned(), text: arguments.join("\n") });
    let read = |(at, source): (usize, &Source)| {
        registers.names_win = at == files;
        Dump::read(&source.text, &registers, radix)
    };
    let mut dumps: Vec<Dump> = sources.iter().enumerate().map(read).collect();
    let mut samples = dumps.iter().flat_map(|dump| &dump.samples);
    if board.address.is_none()
        && !part.i2c_blocks().is_empty()
        && samples.any(|sample| matches!(sample.target, Target::Address(_)))
    {
        return Err(Error::plain(format!(
            "{} has registers at several I²C addresses; say with `--address` which these are from",
            part.name
        )));
    }
    dumps.iter_mut().for_each(|dump| checksums::strip(board, dump));
    let contents = Contents::gather(&registers, &mut dumps);

    let mut remarks = Remarks::default();
    for (index, (source, mut dump)) in sources.iter().zip(dumps).enumerate() {
        let lines: Vec<&str> = source.text.lines().collect();
        dump.unread.sort();
        dump.unread.dedup();
        if index == files && !dump.unread.is_empty() {
            return Err(Error::several(
                dump.unread
                    .iter()
                    .map(|(line, why)| bad_argument(lines[line - 1], why, &registers)),
            ));
        }
        remarks.assumptions.extend(dump.assumptions);
        let unread = |(line, reason): (usize, String)| Unread {
            file: source.name.clone(),
            line,
            text: lines[line - 1].to_owned(),
            reason,
        };
        remarks.unread.extend(dump.unread.into_iter().map(unread));
    }
    remarks.assumptions.extend(contents.assumptions.iter().map(|text| (*text).to_owned()));
    let warnings = text::warnings(&registers, &contents, &remarks);
    if contents.values.is_empty() {
        let reasons =
            warnings.into_iter().chain([format!("found no value for a register of {}", part.name)]);
        return Err(Error::several(reasons));
    }
    let explanation = Explanation::new(board, &registers, &contents);
    let text = match format {
        DecodeFormat::Text { color } => text::report(part, &explanation, color),
        DecodeFormat::Json => {
            format!("{:#}\n", json::report(&registers, &explanation, &contents, &remarks))
        }
    };
    Ok(Answer { text, warnings })
}

fn bad_argument(argument: &str, reason: &str, registers: &Registers<'_>) -> String {
    let typed = argument.split('=').next().unwrap_or_default().trim();
    let meant = closest(typed, registers.iter().map(|(_, element)| element.name.as_str()));
    let hint = meant
        .filter(|_| registers.named(typed).is_none())
        .map(|name| format!("; did you mean `{name}`?"));
    format!("cannot use `{argument}`: {reason}{}", hint.unwrap_or_default())
}
