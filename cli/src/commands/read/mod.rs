//! `read`: what a chip holds, as `decode` would tell it.

mod items;
mod names;
mod selection;
mod streams;
mod survey;
mod table;
mod watch;

use regsmith_codegen::Error;

use crate::bench::{Allowed, Bench, Console, Identity, Options, interrupt};
use crate::commands::decode;
use crate::contents::Remarks;
use crate::input::dump::Registers;
use crate::output::answer::Format;
use crate::values::board::Board;
use selection::Selection;
pub use watch::Watch;

pub struct Request<'r> {
    /// With none, all that can be read without harm.
    pub names: &'r [String],
    pub format: Format,
    pub watch: Option<Watch>,
}

/// False if a reading of a watch has failed.
pub fn run(
    board: &Board<'_>,
    options: &Options,
    request: &Request<'_>,
    console: &mut dyn Console,
) -> Result<bool, Error> {
    let part = board.part;
    crate::part::require_bus(part)?;
    let registers = Registers::new(part);
    let selection = Selection::new(board, &registers, request.names)?;
    if request.watch.is_some() && !selection.streams.is_empty() {
        return Err(Error::plain("`--watch` follows no FIFO and no memory"));
    }

    Bench::with(board, &registers, options, console, |bench| {
        let mut remarks = Remarks::default();
        if let Identity::Differs(how) = bench.find_chip(Allowed::HarmlessReads)? {
            let doubt = format!("this chip is no {}, so its values may be wrong: {how}", part.name);
            bench.console.warn(&doubt);
            remarks.assumptions.push(doubt);
        }
        if let Some(left_out) = selection.left_out(&registers) {
            bench.console.note(&left_out);
        }

        bench.driver.stop = Some(interrupt::catch()?);
        match request.watch {
            Some(watch) => watch.run(bench, &selection, &remarks, request.format),
            None => once(bench, &selection, &remarks, request.format).map(|()| true),
        }
    })
}

fn once(
    bench: &mut Bench<'_>,
    selection: &Selection,
    remarks: &Remarks,
    format: Format,
) -> Result<(), Error> {
    survey::take(bench, selection)?;
    // What has been taken from the chip is shown even if a later read fails.
    let (mut streamed, mut result) = (Vec::new(), Ok(()));
    for stream in &selection.streams {
        match stream.read(bench) {
            Ok(data) => streamed.push(data),
            Err(error) => {
                result = Err(error);
                break;
            }
        }
    }

    let (board, registers, contents) = (&bench.driver.board, bench.registers, &bench.log.contents);
    let explanation = selection.explain(board, registers, contents);
    let text = match format {
        Format::Text { color } => {
            let mut sections = vec![decode::text::report(board.part, &explanation, color)];
            sections.extend(streamed.iter().map(|streamed| streamed.text(board)));
            sections.retain(|section| !section.is_empty());
            sections.join("\n")
        }
        Format::Json => {
            let mut json = decode::json::report(registers, &explanation, contents, remarks);
            for streamed in &streamed {
                streamed.add_to(&mut json, board);
            }
            format!("{json:#}\n")
        }
    };

    if bench.console.show(&text) {
        bench.forget_cleared();
    }
    result
}
