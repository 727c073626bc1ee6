//! `encode`: the writes that a driver makes for settings or an action, from reset.

mod c;
mod chip;
mod frames;
mod i2cset;
mod perform;
mod plan;
mod print;
mod refusal;
mod request;
mod tables;
mod writes;

use crate::input::dump::Registers;
use crate::output::answer::Answer;
use crate::values::assignment::position;
use crate::values::board::Board;
use frames::Transfer;
use regsmith_codegen::Error;
use writes::Encoding;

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
    let actions: Vec<&str> = part.actions.iter().map(|action| &*action.name).collect();
    let commands: Vec<&str> = part.commands.iter().map(|command| &*command.name).collect();
    let encoding = match (position(first, &actions), position(first, &commands)) {
        (Some(action), _) => Encoding::of_action(board, &registers, action, rest)?,
        (None, Some(at)) => Encoding::of_command(&registers, &part.commands[at], rest)?,
        (None, None) => {
            Encoding::of_settings(board, &registers, &request::parse(board, arguments)?)?
        }
    };
    let transfers = Transfer::all(board, &encoding.writes)?;
    let text = match format {
        EncodeFormat::Text => print::text(part, &encoding, &transfers),
        EncodeFormat::Json => format!("{:#}\n", print::json(part, &encoding, &transfers)),
        EncodeFormat::I2cset { bus } => i2cset::script(part, &encoding, &transfers, bus)?,
        EncodeFormat::C => c::array(part, &encoding, &transfers),
    };
    Ok(Answer { text, warnings: encoding.warnings })
}
