//! The frames on a bus. The runtime's frame codec takes these figures.

use super::ids::RegisterId;
use super::layout::Layout;
use crate::diagnostic::Diagnostic;
use crate::formula::{Kind, Rational};
use crate::source::Span;

#[derive(Clone, Copy, Debug)]
pub enum Codec {
    Plain(FrameFormat),
    Checked(FrameFormat, Crc),
    Packed(Packing),
}

impl Codec {
    /// A packed frame has nothing before its data.
    pub fn format(self) -> FrameFormat {
        match self {
            Self::Plain(format) | Self::Checked(format, _) => format,
            Self::Packed(_) => FrameFormat::default(),
        }
    }

    pub fn crc(self) -> Option<Crc> {
        if let Self::Checked(_, crc) = self { Some(crc) } else { None }
    }

    pub fn packing(self) -> Option<Packing> {
        if let Self::Packed(packing) = self { Some(packing) } else { None }
    }
}

/// What comes before the data of a transfer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct FrameFormat {
    pub address_bytes: u32,
    pub read_flag: u32,
    pub write_flag: u32,
    pub increment_flag: u32,
    pub dummy_bytes: u32,
    /// How many bits of the header lie below the address.
    pub address_shift: u32,
    /// Whether the chip sends its status while it gets the first byte of a header.
    pub has_status: bool,
}

/// What a description says of the clock on SPI. A driver leaves that to the HAL.
#[derive(Clone, Copy, Debug, Default)]
pub struct SpiClock {
    /// From 0 to 3: CPOL is its high bit, and CPHA its low one.
    pub mode: Option<u8>,
    pub max_hertz: Option<u32>,
}

impl SpiClock {
    /// Such as `in mode 1 (CPOL = 0, CPHA = 1) at up to 10 MHz`, if anything is known.
    pub fn show(self) -> Option<String> {
        let mut words = Vec::new();
        if let Some(mode) = self.mode {
            words.push(format!("in mode {mode} (CPOL = {}, CPHA = {})", mode >> 1, mode & 1));
        }
        if let Some(hertz) = self.max_hertz {
            words.push(format!("at up to {}", Kind::FREQUENCY.show(Rational::whole(hertz.into()))));
        }
        if words.is_empty() { None } else { Some(words.join(" ")) }
    }

    /// A frequency in whole hertz, as SPI controllers take it.
    pub fn hertz(frequency: Rational, span: Span) -> Result<u32, Diagnostic> {
        match u32::try_from(frequency.rounded()) {
            Ok(hertz @ 1..=4_000_000_000) => Ok(hertz),
            _ => Err(Diagnostic::new("a clock is from 1 Hz to 4 GHz", span)
                .help("`MHz` is megahertz, and `mHz` millihertz")),
        }
    }
}

/// A flag that a register or a FIFO has on SPI, in place of all those of the bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OwnFlag {
    pub address: u32,
    pub is_write: bool,
    pub flag: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Crc {
    /// Without its term for x⁸.
    pub polynomial: u8,
    pub init: u8,
    pub per: Per,
    pub first_covers: Covers,
    pub reads_only: bool,
}

impl Crc {
    /// The packet error code of SMBus.
    pub const SMBUS: Self = Self {
        polynomial: 0x07,
        init: 0,
        per: Per::Transfer,
        first_covers: Covers::Transfer,
        reads_only: false,
    };

    /// Whether a command that has no input and no output is sent with one.
    pub fn ends_a_bare_command(self) -> bool {
        self.per == Per::Transfer && self.first_covers != Covers::Data && !self.reads_only
    }
}

/// How much data goes before each checksum.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Per {
    Byte,
    Word,
    Transfer,
}

impl Per {
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Byte => "byte",
            Self::Word => "word",
            Self::Transfer => "transfer",
        }
    }
}

/// What the first checksum covers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Covers {
    Data,
    /// Every byte since the last start or repeated start.
    Message,
    /// Every byte since the first start.
    Transfer,
}

impl Covers {
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Data => "data",
            Self::Message => "message",
            Self::Transfer => "transfer",
        }
    }
}

/// A frame of one word. Each mask is a run of its bits, or 0 where it has no such bits.
#[derive(Clone, Copy, Debug)]
pub struct Packing {
    pub bits: u32,
    pub address: u64,
    pub data: u64,
    pub read_flag: u64,
    pub write_flag: u64,
    pub parity: u64,
    pub parity_kind: Parity,
    pub reply: Reply,
    /// Whether a reply repeats the address.
    pub echoes: bool,
    pub fault_flag: u64,
    /// The address of the register that is read whatever that flag says.
    pub fault_register: Option<u32>,
    pub status: u64,
    /// The address that is read to fetch a reply, if the description gives one.
    pub nop: Option<u32>,
}

impl Packing {
    pub fn can_read(self) -> bool {
        self.read_flag | self.write_flag != 0
    }

    /// Whether the data of a write goes in a second frame.
    pub fn splits_writes(self) -> bool {
        self.address & self.data != 0
    }
}

/// The highest and the lowest bit of a mask that has any.
pub fn ends_of(mask: u64) -> Option<(u32, u32)> {
    Some((mask.checked_ilog2()?, mask.trailing_zeros()))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parity {
    Even,
    Odd,
}

impl Parity {
    pub fn keyword(self) -> &'static str {
        if self == Self::Even { "even" } else { "odd" }
    }
}

/// The frame in which a read is answered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reply {
    Same,
    Next,
}

/// What a chip says of itself in every SPI frame.
#[derive(Clone, Debug)]
pub struct FrameStatus {
    pub method: String,
    pub doc: String,
    pub layout: Layout,
    /// The register that it is a copy of, and whose type it has.
    pub register: Option<RegisterId>,
}
