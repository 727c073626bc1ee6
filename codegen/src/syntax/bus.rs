//! The buses and their frames, as written.

use super::codes::parse_codes;
use super::field::Field;
use super::node::Node;
use super::read::{Named, Read, Spanned};
use super::scalars::BitRange;
use super::shape::Shape;
use crate::diagnostic::{Diagnostic, Sink};
use crate::model::{self, Covers, Per, Reply};
use crate::number::parse_integer;
use crate::source::{Span, Text};

/// The way forward for a chip that the keys here cannot describe.
pub const TO_TRANSPORT: &str = "for a frame that regsmith cannot make, leave `bus` out and give \
                                the driver a `Transport` of your own";

/// A [`Bus`], in which a key that is not known may stand for another kind of frame.
#[derive(Clone, Debug)]
pub struct Buses(pub Bus);

/// The keys of a map, and those of the maps in it.
fn key_spans(node: &Node) -> Vec<Span> {
    fn entries(node: &Node) -> &[(Text, Node)] {
        if let Node::Map(_, entries) = node { entries } else { &[] }
    }
    let inner = entries(node).iter().flat_map(|(_, value)| entries(value));
    entries(node).iter().chain(inner).map(|(key, _)| key.span).collect()
}

impl Read for Buses {
    fn read(node: &Node, sink: &mut Sink) -> Option<Self> {
        let earlier = sink.count();
        let bus = Bus::read(node, sink);
        let keys = key_spans(node);
        sink.advise(earlier, |span| keys.contains(&span), TO_TRANSPORT);
        bus.map(Self)
    }

    fn shape() -> Shape {
        Bus::shape()
    }
}

/// A part of a frame, in which anything that is not understood may stand for another kind.
#[derive(Clone, Debug)]
pub struct OfFrame<T>(pub Spanned<T>);

impl<T: Read> Read for OfFrame<T> {
    fn read(node: &Node, sink: &mut Sink) -> Option<Self> {
        let earlier = sink.count();
        let value = Spanned::read(node, sink);
        sink.advise(earlier, |_| true, TO_TRANSPORT);
        value.map(Self)
    }

    fn shape() -> Shape {
        T::shape()
    }
}

record! {
    /// The buses that the chip has.
    pub struct Bus {
        /// Registers over I²C.
        pub i2c: Option<I2c>,
        /// Registers over SPI.
        pub spi: Option<Spi>,
    }
}

record! {
    /// An I²C interface.
    pub struct I2c {
        /// The 7-bit address, or those that strap pins choose: by name, or as a range such as
        /// `0x40-0x7F`.
        pub address: I2cAddress,
        /// Bits set in the register address when more than one byte moves.
        pub increment_flag: Option<Spanned<u32>>,
        /// The checksums among the data: `smbus` for its packet error code, or any CRC-8.
        pub crc: Option<OfFrame<CrcOrSmbus>>,
        /// For a chip that is written in words with the address and the data in some of their bits.
        pub frame: Option<OfFrame<Frame>>,
    }
}

#[derive(Clone, Debug)]
pub enum I2cAddress {
    Fixed(Spanned<u32>),
    Strapped(Named<Spanned<u32>>),
    /// Inclusive ranges.
    Among(Spanned<Vec<(i128, i128)>>),
}

impl Read for I2cAddress {
    fn read(node: &Node, sink: &mut Sink) -> Option<Self> {
        match node {
            Node::Map(_, straps) if !straps.is_empty() => {
                Named::read(node, sink).map(Self::Strapped)
            }
            Node::Text(text)
                if parse_integer(&text.text).is_err()
                    && let Ok(ranges) = parse_codes(text) =>
            {
                Some(Self::Among(Spanned { value: ranges, span: text.span }))
            }
            _ => Spanned::read(node, sink).map(Self::Fixed),
        }
    }

    fn shape() -> Shape {
        Shape::AnyOf(vec![u32::shape(), Shape::Name, Named::<u32>::shape()])
    }
}

record! {
    /// An SPI interface.
    pub struct Spi {
        /// The clock's polarity and phase, from 0 to 3: 2 × CPOL + CPHA. For a chip that takes
        /// several modes, any one of them.
        pub mode: Option<Spanned<u32>>,
        /// The fastest clock at which every transfer works, such as `10 MHz`.
        pub max_clock: Option<Text>,
        /// Bits set in the register address for a read.
        pub read_flag: Option<Spanned<u32>>,
        /// Bits set in the register address for a write.
        pub write_flag: Option<Spanned<u32>>,
        /// Bits set in the register address when more than one byte moves.
        pub increment_flag: Option<Spanned<u32>>,
        /// Bytes between the address and the data of a read.
        pub dummy_bytes: Option<Spanned<u32>>,
        /// How many bits of the header lie below the address. The flags are not shifted.
        pub address_shift: Option<Spanned<u32>>,
        /// What the chip says of itself while it gets the first byte of an address or a command.
        pub status: Option<Spanned<FrameStatus>>,
        /// Instead of the flags, the shift and the status: words with the address and the data in some of their bits.
        pub frame: Option<OfFrame<Frame>>,
    }
}

record! {
    /// A CRC-8 that takes the most significant bit first, and has no final XOR.
    pub struct Crc {
        /// Its polynomial, such as 0x31 for x⁸ + x⁵ + x⁴ + 1.
        pub polynomial: Spanned<u32>,
        /// The value that each checksum starts from.
        pub init: Spanned<u32>,
        /// What each checksum follows: a `byte`, a `word` of 16 bits, or the whole `transfer`.
        pub per: Spanned<Per>,
        /// What the first one covers: its `data`; the `message`, which is every byte since the last
        /// start or repeated start; or every byte of the `transfer`.
        pub first_covers: Option<Covers>,
        /// Whether only the chip sends checksums.
        pub reads_only: bool,
    }
}

#[derive(Clone, Debug)]
pub enum CrcOrSmbus {
    Crc(Crc),
    Smbus,
}

impl Read for CrcOrSmbus {
    fn read(node: &Node, sink: &mut Sink) -> Option<Self> {
        match node {
            Node::Text(text) if text.text.eq_ignore_ascii_case("smbus") => Some(Self::Smbus),
            Node::Text(text) => sink.reject(
                Diagnostic::new(format!("`{text}` is not a checksum"), text.span)
                    .help("write `smbus`, or give a CRC-8 its `polynomial`, `init` and `per`"),
            ),
            _ => Crc::read(node, sink).map(Self::Crc),
        }
    }

    fn shape() -> Shape {
        Shape::AnyOf(vec![Shape::Keywords(vec!["smbus", "SMBus"]), Crc::shape()])
    }
}

record! {
    /// A frame of one word, which goes most significant bit first. Bit 0 is the last on the wire.
    pub struct Frame {
        /// Its size, a multiple of 8 up to 64.
        pub bits: Spanned<u32>,
        /// The bits of the register's address.
        pub address: Spanned<BitRange>,
        /// The bits of the data. If they overlap the address, a write takes two frames.
        pub data: Spanned<BitRange>,
        /// The bit that is 1 for a read.
        pub read: Option<Spanned<u32>>,
        /// The bit that is 1 for a write.
        pub write: Option<Spanned<u32>>,
        /// The bit that checks each word, in both directions.
        pub parity: Option<Parity>,
        /// The frame in which a read is answered: the `same`, by default, or the `next`.
        pub reply: Option<Spanned<Reply>>,
        /// Whether a reply in the next frame repeats the address, which the driver then checks.
        pub echo: bool,
        /// The bit of a reply that is 1 if the chip has rejected the frame before.
        pub fault: Option<Spanned<u32>>,
        /// The register that says why, for a chip that keeps `fault` set until that is read.
        pub fault_register: Option<Text>,
        /// The address that is read to fetch a reply. By default, the same register again, unless
        /// a read clears it.
        pub nop: Option<Spanned<u32>>,
        /// What the chip says of itself in every reply.
        pub status: Option<Spanned<FrameStatus>>,
    }
}

record! {
    /// A parity bit.
    pub struct Parity {
        /// Where it is.
        pub bit: Spanned<u32>,
        /// Whether a word has an `even` or an `odd` number of ones, with this bit.
        pub kind: model::Parity,
    }
}

record! {
    /// The status in every reply.
    pub struct FrameStatus {
        /// Where it is in a `frame`, which needs this. It has up to 8 bits.
        pub bits: Option<Spanned<BitRange>>,
        /// In place of `fields`: the register that it is a copy of.
        pub register: Option<Text>,
        /// Its fields. Their bits count from its own lowest.
        pub fields: Named<Field>,
        /// What it tells, in plain text.
        pub doc: String,
    }
}
