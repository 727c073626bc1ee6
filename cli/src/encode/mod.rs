//! `encode`: the writes that a driver makes for settings or an action, from reset.

mod chip;
mod perform;
mod plan;
mod print;
mod refusal;
mod request;
mod writes;

use crate::answer::Answer;
use crate::assignment::position;
use crate::board::Board;
use crate::dump::Registers;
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

/// Takes `name=value` arguments, or the name of an action and then its own. With none, it lists
/// the settings.
pub fn run(board: &Board<'_>, arguments: &[String], format: EncodeFormat) -> Result<Answer, Error> {
    let part = board.part;
    crate::part::require_registers(part)?;
    if part.actions.is_empty() && !part.settings.iter().any(|setting| setting.writable) {
        return Err(Error::plain(format!("{} has no setting that can be written", part.name)));
    }
    let Some((first, rest)) = arguments.split_first() else {
        return Ok(Answer { text: print::choices(part), warnings: Vec::new() });
    };
    let registers = Registers::new(part);
    let actions: Vec<&str> = part.actions.iter().map(|action| &*action.name).collect();
    let encoding = match position(first, &actions) {
        Some(action) => Encoding::of_action(board, &registers, action, rest)?,
        None => Encoding::of_settings(board, &registers, &request::parse(board, arguments)?)?,
    };
    let text = match format {
        EncodeFormat::Text => print::text(part, &encoding),
        EncodeFormat::Json => format!("{:#}\n", print::json(part, &encoding)),
        EncodeFormat::I2cset { bus } => print::i2cset(part, &encoding, bus)?,
        EncodeFormat::C => print::c(part, &encoding),
    };
    Ok(Answer { text, warnings: encoding.warnings })
}
