//! A FIFO as written.

use super::field::Field;
use super::read::{Named, Spanned};
use super::sequence::Step;
use super::values::Condition;
use crate::model::{Access, ByteOrder};
use crate::source::Text;

record! {
    /// An address that moves any number of bytes.
    pub struct Fifo {
        /// Its address.
        pub address: Spanned<u32>,
        /// `r`, `w` or `rw`, the default.
        pub access: Option<Spanned<Access>>,
        /// Whether the bus's increment flag is set for it.
        pub increment: bool,
        /// On SPI: the bits set in its address for a read, in place of all the bus's flags.
        pub read_flag: Option<Spanned<u32>>,
        /// The same for a write.
        pub write_flag: Option<Spanned<u32>>,
        /// The fields of each entry that is read from it.
        pub record: Option<Spanned<Record>>,
        /// A formula for how many records wait, or how many bytes if it has no `record`.
        pub available: Option<Text>,
        /// The most that can wait. A higher count is an error.
        pub capacity: Option<Spanned<u32>>,
        /// Whether each record needs a transfer of its own.
        pub one_by_one: bool,
        /// What must hold before the driver takes what waits, such as the mode that gives this
        /// `record`.
        pub requires: Condition,
        /// Steps before it takes what waits.
        pub before: Vec<Spanned<Step>>,
        /// Steps after that, also after an error.
        pub after: Vec<Spanned<Step>>,
        /// What it holds, in plain text.
        pub doc: String,
    }
}

record! {
    /// One entry of a FIFO.
    pub struct Record {
        /// Its size in bits, a multiple of 8.
        pub width: Spanned<u32>,
        /// The order of its bytes, if that differs from the file's.
        pub byte_order: Option<ByteOrder>,
        /// Its fields.
        pub fields: Named<Field>,
    }
}
