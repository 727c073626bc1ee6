//! `encode`: from settings to the writes that a driver's `apply` makes on a chip just out of reset.

mod plan;
mod print;
mod request;
mod writes;

use crate::answer::Answer;
use regsmith_codegen::Error;
use regsmith_codegen::lowered::Lowered;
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

/// Takes `name=value` arguments. With none, it lists the settings.
pub fn run(part: &Lowered, arguments: &[String], format: EncodeFormat) -> Result<Answer, Error> {
    crate::part::require_registers(part)?;
    let Some(config) = &part.config else {
        return Err(Error::plain(format!("{} has no setting that can be written", part.name)));
    };
    if arguments.is_empty() {
        return Ok(Answer { text: print::choices(part), warnings: Vec::new() });
    }
    let encoding = Encoding::new(part, config, request::parse(part, arguments)?)?;
    let text = match format {
        EncodeFormat::Text => print::text(part, &encoding),
        EncodeFormat::Json => format!("{:#}\n", print::json(part, &encoding)),
        EncodeFormat::I2cset { bus } => print::i2cset(part, &encoding, bus)?,
        EncodeFormat::C => print::c(part, &encoding),
    };
    Ok(Answer { text, warnings: encoding.warnings })
}
