//! `encode`: from settings to the writes that a driver's `apply` makes on a chip just out of reset.

mod plan;
mod print;
mod request;
mod writes;

use super::chip::Answer;
use crate::error::Error;
use crate::model::Part;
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

pub fn run(part: &Part, arguments: &[String], format: EncodeFormat) -> Result<Answer, Error> {
    if !part.settings.iter().any(|setting| setting.writable) {
        return Err(Error::plain(format!("{} has no setting that can be written", part.name)));
    }
    if arguments.is_empty() {
        return Ok(Answer { text: print::choices(part), warnings: Vec::new() });
    }
    let encoding = Encoding::new(part, request::parse(part, arguments)?)?;
    let text = match format {
        EncodeFormat::Text => print::text(part, &encoding),
        EncodeFormat::Json => format!("{:#}\n", print::json(part, &encoding)),
        EncodeFormat::I2cset { bus } => print::i2cset(part, &encoding, bus)?,
        EncodeFormat::C => print::c(part, &encoding),
    };
    Ok(Answer { text, warnings: encoding.warnings })
}
