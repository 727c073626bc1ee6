//! What some adapters cannot do or say in a way of their own, although `I2C_FUNCS` does not tell.
//!
//! The figures are those of their drivers in Linux 6.1.

use super::node::Fault;

#[derive(Clone, Debug)]
pub struct Quirks {
    pub longest_write: usize,
    pub longest_read: usize,
    /// The most bytes of a write that a read follows in the same transfer.
    pub longest_request: usize,
    /// Whether a write of the address alone goes out as that, where the adapter offers one.
    pub writes_address_alone: bool,
    /// The errors that stand for a missing acknowledge, beside the usual ones.
    pub silence: &'static [Fault],
}

/// The most bytes of a message that `i2c-dev` takes.
const LONGEST: usize = 8192;

const NONE: Quirks = Quirks {
    longest_write: LONGEST,
    longest_read: LONGEST,
    longest_request: LONGEST,
    writes_address_alone: true,
    silence: &[],
};

/// By the start of the adapter's name.
static KNOWN: [(&str, Quirks); 4] = [
    // It sends an address again until its time is up, and has one error for all that follows.
    (
        "CP2112",
        Quirks {
            longest_write: 61,
            longest_read: 512,
            longest_request: 16,
            writes_address_alone: false,
            silence: &[Fault::TimedOut, Fault::Io],
        },
    ),
    // The driver cuts a longer message into several transfers, and makes up addresses for them.
    (
        "FT260",
        Quirks {
            longest_write: 60,
            longest_read: 60,
            longest_request: 2,
            writes_address_alone: false,
            silence: &[Fault::Io],
        },
    ),
    // A longer read takes several USB reports, which not every version of the driver joins.
    ("MCP2221", Quirks { longest_read: 60, ..NONE }),
    ("SMBus stub", Quirks { silence: &[Fault::NoDevice], ..NONE }),
];

impl Quirks {
    pub fn of(adapter: &str) -> Self {
        match KNOWN.iter().find(|(start, _)| adapter.starts_with(start)) {
            Some((_, quirks)) => quirks.clone(),
            None => NONE,
        }
    }
}
