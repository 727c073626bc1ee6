//! One line of a kernel trace.

use crate::input::capture::format::Verdict;
use crate::input::capture::message::{Failure, Moment};
use crate::input::capture::numbers::{decimal, hex, hex_byte};
use crate::input::lines::Line;

pub const MALFORMED: Verdict = Verdict::Doubt("it is not as the kernel prints this event");
pub const NO_BYTES: &str = "it does not show its bytes, as where the kernel or trace-cmd is old; \
                            read the file `trace` of tracefs";
/// The most bytes of a buffer that the kernel prints.
const PRINTED: usize = 64;

/// Why an event cannot be used.
pub enum Fault {
    /// One is missing before it, which a later line may explain.
    Missing(&'static str),
    Unusable(String),
}

impl From<String> for Fault {
    fn from(reason: String) -> Self {
        Self::Unusable(reason)
    }
}

pub struct Event<'t> {
    pub at: Moment,
    /// Whether its name has that of its subsystem, as `perf script` prints it.
    pub is_perfs: bool,
    /// Without the name of its subsystem.
    pub name: &'t str,
    pub bus: &'t str,
    /// What follows the bus.
    pub words: Vec<&'t str>,
}

/// `812.250100:`.
pub fn time(word: &str) -> Option<f64> {
    decimal(word.strip_suffix(':').filter(|seconds| seconds.contains('.'))?)
}

fn is_bus(word: &str) -> bool {
    let Some(number) = word.strip_prefix("i2c-").or(word.strip_prefix("spi")) else { return false };
    !number.is_empty() && number.chars().all(|c| c.is_ascii_digit() || c == '.')
}

impl<'t> Event<'t> {
    pub fn parse(line: Line<'t>) -> Option<Self> {
        let words: Vec<&str> = line.text.split_whitespace().collect();
        let at = words.windows(2).position(|pair| pair[0].ends_with(':') && is_bus(pair[1]))?;
        Some(Self {
            at: Moment { line: line.number, time: words[..at].last().and_then(|word| time(word)) },
            is_perfs: words[at].trim_end_matches(':').contains(':'),
            name: words[at].trim_end_matches(':').rsplit(':').next()?,
            bus: words[at + 1],
            words: words[at + 2..].to_vec(),
        })
    }

    /// What follows `key`, such as `a=`.
    pub fn get(&self, key: &str) -> Option<&'t str> {
        self.words.iter().find_map(|word| word.strip_prefix(key))
    }

    pub fn hex(&self, key: &str) -> Option<u32> {
        hex(self.get(key)?)
    }

    pub fn count(&self, key: &str) -> Option<usize> {
        self.get(key)?.parse().ok()
    }

    /// A count, or an error code below zero.
    pub fn result(&self, key: &str) -> Option<i64> {
        self.get(key)?.parse().ok()
    }

    /// The bytes in brackets after `key`, if they are all that the kernel prints of `len`.
    pub fn bytes(&self, key: &str, len: usize) -> Option<Vec<u8>> {
        let inside = self.get(&format!("{key}["))?.strip_suffix(']')?;
        let bytes: Vec<u8> = inside.split_terminator('-').map(hex_byte).collect::<Option<_>>()?;
        [len, len.min(PRINTED)].contains(&bytes.len()).then_some(bytes)
    }
}

/// What a negative result says.
pub fn failure(code: i64) -> Failure {
    match code {
        -6 => Failure::new("ENXIO", true),
        -121 => Failure::new("EREMOTEIO", true),
        -110 => Failure::new("ETIMEDOUT", false),
        code => Failure::new(&format!("error {code}"), false),
    }
}
