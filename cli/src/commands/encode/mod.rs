//! `encode`: the writes that a driver makes for settings or an action, from reset.

mod c;
mod encoding;
mod i2cset;
mod listing;
pub(crate) mod perform;
mod print;
mod warnings;

use regsmith_codegen::Error;
use regsmith_codegen::model::CommandId;
use regsmith_codegen::settings::position;

use crate::calls::find_action;
use crate::input::dump::Registers;
use crate::output::answer::Answer;
use crate::values::board::Board;
use crate::values::requests::{self, Request};
use crate::writes::Transfer;
use encoding::Encoding;

#[derive(Clone, Copy)]
pub enum EncodeFormat {
    Text,
    Json,
    /// Without the number of a bus, the lines use `$BUS`.
    I2cset {
        bus: Option<u32>,
    },
    C,
}

/// Takes `name=value` arguments, the name of an action and then its own, or that of a command. With
/// none, it lists the settings.
pub fn run(board: &Board<'_>, arguments: &[String], format: EncodeFormat) -> Result<Answer, Error> {
    let part = board.part;
    if part.commands.is_empty() {
        crate::part::require_registers(part)?;
    }
    let has_methods = !part.actions.is_empty() || print::bare_commands(part).next().is_some();
    if !has_methods && !part.settings.iter().any(|setting| setting.writable) {
        return Err(Error::plain(format!("{} has no setting that can be written", part.name)));
    }
    let Some((first, rest)) = arguments.split_first() else {
        return Ok(Answer { text: print::choices(part), warnings: Vec::new() });
    };

    let registers = Registers::new(part);
    let commands: Vec<&str> = part.commands.iter().map(|command| &*command.name).collect();
    let encoding = if let Some(action) = find_action(part, first)? {
        Encoding::of_action(board, &registers, action, rest)?
    } else if let Some(at) = position(first, &commands) {
        Encoding::of_command(board, &registers, CommandId(at), rest)?
    } else {
        return of_requests(board, &requests::parse(board, arguments)?, format);
    };
    answer(board, encoding, format)
}

/// For settings that have been read already, as from a file.
pub fn of_requests(
    board: &Board<'_>,
    requests: &[Request<'_>],
    format: EncodeFormat,
) -> Result<Answer, Error> {
    crate::part::require_bus(board.part)?;
    let registers = Registers::new(board.part);
    answer(board, Encoding::of_settings(board, &registers, requests)?, format)
}

fn answer(
    board: &Board<'_>,
    encoding: Encoding<'_>,
    format: EncodeFormat,
) -> Result<Answer, Error> {
    let part = board.part;
    let transfers = Transfer::all(board, &encoding.writes)?;
    let text = match format {
        EncodeFormat::Text => print::text(part, &encoding, &transfers),
        EncodeFormat::Json => format!("{:#}\n", print::json(part, &encoding, &transfers)),
        EncodeFormat::I2cset { bus } => i2cset::script(part, &encoding, &transfers, bus)?,
        EncodeFormat::C => c::array(part, &encoding, &transfers),
    };
    Ok(Answer { text, warnings: encoding.warnings })
}
