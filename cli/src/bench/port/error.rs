//! Why a transfer has not gone, and what to do about it.

use std::fmt;

use regsmith::embedded_hal::i2c::{self, NoAcknowledgeSource};
use regsmith::embedded_hal::spi;

/// How many bytes an I²C transfer writes, and how many it then reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    pub sent: usize,
    pub received: usize,
}

/// Its text has two lines: what has happened, and what to do.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum PortError {
    NoAcknowledge {
        bus: String,
        chip: u8,
    },
    /// A message has more than `most` bytes.
    TooLong {
        bus: String,
        shape: Shape,
        most: usize,
    },
    /// The write before a read has.
    LongRequest {
        bus: String,
        shape: Shape,
        most: usize,
    },
    /// An SPI frame has.
    LongFrame {
        bus: String,
        len: usize,
        most: usize,
    },
    /// The adapter has only SMBus calls, and none of this shape.
    NotSmbus {
        bus: String,
        shape: Shape,
    },
    /// Its kernel driver refuses the shape.
    Unsupported {
        bus: String,
        shape: Shape,
    },
    /// A list of operations that no driver makes.
    Transaction,
    TimedOut {
        bus: String,
    },
    Busy {
        bus: String,
    },
    Gone {
        bus: String,
    },
    Failed {
        bus: String,
        cause: String,
    },
}

const OTHER_ADAPTER: &str =
    "use an adapter with plain I²C and no such limit, such as a Raspberry Pi's own";

impl PortError {
    fn what_happened(&self) -> String {
        match self {
            Self::NoAcknowledge { bus, chip } => {
                format!("no acknowledge from 0x{chip:02X} on {bus}")
            }
            Self::TooLong { bus, shape, most } => {
                format!("{shape} is too long for {bus}, which can do at most {most}")
            }
            Self::LongRequest { bus, shape, most } => {
                format!("{shape} is too long for {bus}, which writes at most {most} before a read")
            }
            Self::LongFrame { bus, len, most } => {
                format!("a frame of {len} bytes is too long for {bus}, which takes at most {most}")
            }
            Self::NotSmbus { bus, shape } => {
                format!("{bus} has only SMBus calls, and none of them is {shape}")
            }
            Self::Unsupported { bus, shape } => format!("the adapter of {bus} cannot make {shape}"),
            Self::Transaction => "this list of operations is not one transfer".to_owned(),
            Self::TimedOut { bus } => format!("a transfer on {bus} has timed out"),
            Self::Busy { bus } => {
                format!("{bus} is busy, or has lost the bus to another controller")
            }
            Self::Gone { bus } => format!("{bus} is gone, or finds no chip"),
            Self::Failed { bus, cause } => format!("a transfer on {bus} has failed: {cause}"),
        }
    }

    fn what_to_do(&self) -> String {
        let advice = match self {
            Self::NoAcknowledge { .. } => {
                "check the chip's supply, the ground, SDA, SCL and their pull-ups; if pins choose \
                 its address, give that with `--address`"
            }
            Self::LongFrame { len, .. } => {
                return format!(
                    "move fewer bytes at once, or add `spidev.bufsiz={len}` to the kernel's command \
                     line"
                );
            }
            Self::TooLong { .. }
            | Self::LongRequest { .. }
            | Self::NotSmbus { .. }
            | Self::Unsupported { .. } => OTHER_ADAPTER,
            Self::Transaction => "make a write, a read, or a write and then a read, with no delay",
            Self::TimedOut { .. } => {
                "check the pull-ups, and that nothing holds SDA or SCL low; a chip that does so \
                 lets go when its power is cycled"
            }
            Self::Busy { .. } => "stop any other controller on the bus, and check that SDA is high",
            Self::Gone { .. } => "check that the adapter is plugged in, and the chip wired to it",
            Self::Failed { .. } => {
                "check the wiring and try a slower clock; `dmesg` may have the adapter's own words"
            }
        };
        advice.to_owned()
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bytes = |count| if count == 1 { "1 byte".to_owned() } else { format!("{count} bytes") };
        match (self.sent, self.received) {
            (0, 0) => write!(f, "a write of the address alone"),
            (sent, 0) => write!(f, "a write of {}", bytes(sent)),
            (0, received) => write!(f, "a read of {} with no write before it", bytes(received)),
            (sent, received) => write!(f, "a read of {} after a write of {sent}", bytes(received)),
        }
    }
}

impl fmt::Display for PortError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}\n{}", self.what_happened(), self.what_to_do())
    }
}

/// The same text, since `Debug` is all that `embedded-hal` asks of an error.
impl fmt::Debug for PortError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for PortError {}

impl i2c::Error for PortError {
    fn kind(&self) -> i2c::ErrorKind {
        match self {
            Self::NoAcknowledge { .. } => {
                i2c::ErrorKind::NoAcknowledge(NoAcknowledgeSource::Unknown)
            }
            _ => i2c::ErrorKind::Other,
        }
    }
}

impl spi::Error for PortError {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}
