//! `read`: what a chip holds, as `decode` would tell it.

mod items;
mod names;
mod selection;
mod streams;
mod survey;
mod table;
mod watch;

use regsmith_codegen::Error;

use crate::bench::{Allowed, Bench, Console, Identity, Options};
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
    let selection = Selection::new(&registers, request.names)?;
    if request.watch.is_some() && !selection.streams.is_empty() {
        return Err(Error::plain("`--watch` follows no FIFO and no memory"));
    }

    Bench::with(board, &registers, options, console, |bench| {
        if let Identity::Differs(how) = bench.identify(Allowed::HarmlessReads)? {
            let name = &part.name;
            bench
                .console
                .warn(&format!("this chip is no {name}, so its values may be wrong: {how}"));
        }
        if let Some(left_out) = selection.left_out(&registers) {
            bench.console.note(&left_out);
        }

        match request.watch {
            Some(watch) => watch.run(bench, &selection, request.format),
            None => once(bench, &selection, request.format).map(|()| true),
        }
    })
}

fn once(bench: &mut Bench<'_>, selection: &Selection, format: Format) -> Result<(), Error> {
    survey::take(bench, selection)?;
    let mut streamed = Vec::new();
    for stream in &selection.streams {
        streamed.push(stream.read(bench)?);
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
            let mut json =
                decode::json::report(registers, &explanation, contents, &Remarks::default());
            for streamed in &streamed {
                streamed.add_to(&mut json, board);
            }
            format!("{json:#}\n")
        }
    };

    if bench.console.show(&text) {
        bench.forget_cleared();
    }
    Ok(())
}
