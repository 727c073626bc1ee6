//! The annotations of sigrok's decoders, as `sigrok-cli` prints them and PulseView exports them.

mod annotation;
mod json;
mod spi;
mod table;
mod text;

pub use json::Json;
pub use table::Table;
pub use text::Text;

use regsmith::support::Direction;

use super::format::{Found, PerBus, Verdict};
use super::message::{End, Start};
use super::numbers::hex_byte;
use super::symbols::{Symbol, Symbols};
use annotation::Annotation;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Protocol {
    I2c,
    Spi,
}

/// `None` for any other decoder, such as one that is stacked on these.
fn protocol(decoder: &str) -> Option<Protocol> {
    let name = decoder.trim_end_matches(|c: char| c.is_ascii_digit() || "- #".contains(c));
    let mut letters = name.chars().map(|c| c.to_ascii_lowercase());
    match (letters.next(), letters.next_back()) {
        // The superscript of `I²C` comes out differently in each code page.
        (Some('i'), Some('c')) if letters.all(|c| "2?".contains(c) || !c.is_ascii()) => {
            Some(Protocol::I2c)
        }
        _ => name.eq_ignore_ascii_case("spi").then_some(Protocol::Spi),
    }
}

#[derive(Default)]
pub struct Decoders {
    i2c: PerBus<Symbols>,
    spi: PerBus<spi::Transfers>,
    /// Where it starts.
    first_address: Option<f64>,
}

impl Decoders {
    pub fn take(
        &mut self,
        annotation: &Annotation<'_>,
        found: &mut Found,
    ) -> Result<Verdict, String> {
        match protocol(annotation.decoder) {
            None if matches!(
                symbol(annotation.text),
                Some(Symbol::Address(..) | Symbol::Byte(..))
            ) =>
            {
                Ok(Verdict::Doubt("it has a byte of I²C, from a decoder of another name"))
            }
            None => Ok(Verdict::Read),
            Some(Protocol::Spi) => self
                .spi
                .get(annotation.decoder, || spi::Transfers::new(annotation.decoder))?
                .take(annotation, found),
            Some(Protocol::I2c) => {
                let symbols =
                    self.i2c.get(annotation.decoder, || Symbols::new(annotation.decoder))?;
                let symbol = symbol(annotation.text);
                if matches!(symbol, Some(Symbol::Address(..))) {
                    self.first_address = self.first_address.or(annotation.position);
                }
                match symbol {
                    // PulseView may put the first start after its address.
                    Some(Symbol::Start(_))
                        if annotation.position.is_some()
                            && annotation.position < self.first_address => {}
                    Some(symbol) => symbols.take(annotation.at, symbol, found)?,
                    None if is_repeated(annotation.text) => {}
                    None => {
                        return Ok(Verdict::Doubt("sigrok's I²C decoder has no such annotation"));
                    }
                }
                Ok(Verdict::Read)
            }
        }
    }

    /// Whether each bus is an I²C bus that has been stopped.
    pub fn is_idle(&self) -> bool {
        self.spi.0.is_empty() && self.i2c.0.iter().all(|(_, symbols)| symbols.is_idle())
    }

    pub fn finish(&mut self, found: &mut Found) -> Result<(), String> {
        for (_, symbols) in &mut self.i2c.0 {
            symbols.close(End::Cut, found);
        }
        self.spi.0.iter_mut().try_for_each(|(_, transfers)| transfers.finish(found))
    }
}

/// Whether an annotation of I²C only repeats a bit of a byte.
fn is_repeated(text: &str) -> bool {
    ["0", "1", "Read", "Write"].iter().any(|word| word.eq_ignore_ascii_case(text))
}

fn symbol(text: &str) -> Option<Symbol> {
    let text = text.to_ascii_lowercase();
    let (name, value) = text.split_once(':').unwrap_or((&text, ""));
    let byte = hex_byte(value.trim());
    Some(match name {
        "address read" => Symbol::Address(byte?, Direction::Read),
        "address write" => Symbol::Address(byte?, Direction::Write),
        "data read" => Symbol::Byte(byte?, Some(Direction::Read)),
        "data write" => Symbol::Byte(byte?, Some(Direction::Write)),
        _ if !value.is_empty() => return None,
        "start" => Symbol::Start(Start::Fresh),
        "start repeat" => Symbol::Start(Start::Repeated),
        "ack" => Symbol::Ack,
        "nack" => Symbol::Nack,
        "stop" => Symbol::Stop,
        _ => return None,
    })
}
