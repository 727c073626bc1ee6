//! Linux's trace events for I²C, SMBus and SPI, from tracefs, `trace-cmd report` or `perf script`.

mod i2c;
mod smbus;
mod spi;

use super::form::{Form, Found, PerBus, Verdict};
use super::message::{Body, End, Failure, Message, Moment};
use super::numbers::{decimal, hex, hex_byte};
use crate::input::lines::Line;

const MALFORMED: Verdict = Verdict::Doubt("it is not as the kernel prints this event");
const NO_BYTES: &str = "it does not show its bytes, as where the kernel or trace-cmd is old; read \
                        the file `trace` of tracefs";
/// The most bytes of a buffer that the kernel prints.
const PRINTED: usize = 64;

#[derive(Default)]
pub struct Events {
    i2c: PerBus<i2c::Adapter>,
    spi: PerBus<spi::Device>,
}

struct Event<'t> {
    at: Moment,
    /// Without that of its system.
    name: &'t str,
    bus: &'t str,
    /// What follows the bus.
    words: Vec<&'t str>,
}

/// `812.250100:`.
fn time(word: &str) -> Option<f64> {
    decimal(word.strip_suffix(':').filter(|it| it.contains('.'))?)
}

impl<'t> Event<'t> {
    fn parse(line: Line<'t>) -> Option<Self> {
        let words: Vec<&str> = line.text.split_whitespace().collect();
        let is_bus = |word: &str| {
            let number = word.strip_prefix("i2c-").or(word.strip_prefix("spi"));
            number.is_some_and(|it| {
                !it.is_empty() && it.chars().all(|c| c.is_ascii_digit() || c == '.')
            })
        };
        let at = words.windows(2).position(|pair| pair[0].ends_with(':') && is_bus(pair[1]))?;
        Some(Self {
            at: Moment { line: line.number, time: words[..at].last().and_then(|word| time(word)) },
            name: words[at].trim_end_matches(':').rsplit(':').next()?,
            bus: words[at + 1],
            words: words[at + 2..].to_vec(),
        })
    }

    /// What follows `key`, such as `a=`.
    fn get(&self, key: &str) -> Option<&'t str> {
        self.words.iter().find_map(|word| word.strip_prefix(key))
    }

    fn hex(&self, key: &str) -> Option<u32> {
        hex(self.get(key)?)
    }

    fn count(&self, key: &str) -> Option<usize> {
        self.get(key)?.parse().ok()
    }

    /// The bytes in brackets after `key`, if they are all that the kernel prints of `len`.
    fn bytes(&self, key: &str, len: usize) -> Option<Vec<u8>> {
        let inside = self.get(&format!("{key}["))?.strip_suffix(']')?;
        let bytes: Vec<u8> = inside.split_terminator('-').map(hex_byte).collect::<Option<_>>()?;
        [len, len.min(PRINTED)].contains(&bytes.len()).then_some(bytes)
    }
}

/// What a negative result says.
fn failure(code: i64) -> Failure {
    match code {
        -6 => Failure::new("ENXIO", true),
        -121 => Failure::new("EREMOTEIO", true),
        -110 => Failure::new("ETIMEDOUT", false),
        code => Failure::new(&format!("error {code}"), false),
    }
}

impl Events {
    pub fn detect(text: &str) -> Option<Self> {
        let event = Event::parse(Line { number: 0, text })?;
        let is_own = ["i2c_", "smbus_", "spi_"].iter().any(|start| event.name.starts_with(start));
        let is_dump =
            event.name.starts_with("i2c_") && event.get("#").or(event.get("n=")).is_none();
        (is_own && !is_dump).then(Self::default)
    }
}

impl Form for Events {
    fn take(&mut self, line: Line<'_>, found: &mut Found) -> Result<Verdict, String> {
        if line.text.starts_with("CPU:") && line.text.contains("EVENTS") {
            *self = Self::default();
            found.assume("the kernel has lost events; all that came before them is forgotten");
            let at = Moment::untimed(line.number);
            found.messages.push(Message {
                at,
                bus: String::new(),
                body: Body::Lost,
                end: End::Whole,
            });
            return Ok(Verdict::Read);
        }
        // The events of a transfer vouch for each other, so a line that is none cannot hide one.
        let Some(event) = Event::parse(line) else {
            let is_other_event = line.text.split(' ').any(|word| time(word).is_some());
            return Ok(if is_other_event { Verdict::Read } else { Verdict::Aside });
        };
        if event.bus.starts_with("spi") {
            self.spi.get(event.bus, || spi::Device::new(event.bus))?.take(&event, found)
        } else {
            self.i2c.get(event.bus, i2c::Adapter::default)?.take(&event, found)
        }
    }

    fn finish(&mut self, found: &mut Found) -> Result<(), String> {
        self.spi.0.iter_mut().try_for_each(|(_, device)| device.words.finish(found))
    }
}
