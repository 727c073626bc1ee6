//! A memory as written.

use super::read::Spanned;
use super::sequence::Step;
use super::values::{AnyOf, Condition};
use crate::model::Access;
use crate::source::Text;

record! {
    /// Bytes that firmware reads and writes at an offset of its own choice.
    pub struct Memory {
        /// How many bytes it has.
        pub size: Spanned<u32>,
        /// The size of an address on the bus: 8, 16, 24 or 32. By default, the file's.
        pub address_bits: Option<Spanned<u32>>,
        /// The address of its first byte. 0 by default.
        pub address: Option<Spanned<u32>>,
        /// The I²C addresses at which it answers, if they are not the part's own. Each has as many
        /// bytes as `address_bits` can count.
        pub i2c_addresses: Vec<Spanned<u32>>,
        /// The size of a page in bytes. A write is split at the end of each.
        pub page: Option<Spanned<u32>>,
        /// The number of bytes that every offset and length is a multiple of. 1 by default.
        pub align: Option<Spanned<u32>>,
        /// `r`, `w` or `rw`. By default, all that its codes or its FIFO allow.
        pub access: Option<Spanned<Access>>,
        /// The code that goes before the address of a read.
        pub read: Option<Spanned<u32>>,
        /// The bytes between the address and the data, after that code.
        pub dummy_bytes: Option<Spanned<u32>>,
        /// Further codes that read it. The driver does not use them, and `trace` and the simulator
        /// know them.
        pub other_reads: Vec<OtherRead>,
        /// The code that goes before the address of a write.
        pub write: Option<Spanned<u32>>,
        /// In place of an address: the FIFO through which its bytes go. Its `before` steps then
        /// tell the chip the `offset`.
        pub through: Option<Text>,
        /// What must hold at the start of each call.
        pub requires: Condition,
        /// Steps before each page is written. They can name its `offset` and its `length`.
        pub before: Vec<Spanned<Step>>,
        /// Steps after each page is written, also after an error.
        pub after: Vec<Spanned<Step>>,
        /// The ways to erase it, if a write can only clear bits.
        pub erase: Vec<Erase>,
        /// What it holds, in plain text.
        pub doc: String,
        /// The datasheet's section.
        pub section: String,
    }
}

record! {
    /// A further code that reads a memory.
    pub struct OtherRead {
        /// It goes before the address.
        pub code: Spanned<u32>,
        /// The bytes between the address and the data.
        pub dummy_bytes: Option<Spanned<u32>>,
    }
}

record! {
    /// A way to set a part of a memory to all ones.
    pub struct Erase {
        /// The command, or several that do the same, of which the driver uses the first. Its input
        /// is the address, unless it erases the whole memory.
        pub command: AnyOf,
        /// How many bytes it erases.
        pub size: Spanned<u32>,
        /// Steps before the command. They can name the `offset`.
        pub before: Vec<Spanned<Step>>,
        /// Steps after it, also after an error.
        pub after: Vec<Spanned<Step>>,
    }
}
