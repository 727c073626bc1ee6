//! The register map as written.

use super::address::{Address, NoCrc};
use super::command::Command;
use super::field::Field;
use super::fifo::Fifo;
use super::heritable::Heritable;
use super::read::{Named, Spanned};
use super::reset::Reset;
use super::values::Condition;
use super::window::Window;
use crate::model::{Access, ByteOrder};
use crate::source::Text;

record! {
    /// A register.
    pub struct Register {
        /// Its address, or `none` if its transfer has only its data.
        pub address: Spanned<Address>,
        /// Its size in bits, a multiple of 8.
        pub width: Option<Spanned<u32>>,
        /// The order of its bytes, if that differs from the file's.
        pub byte_order: Option<ByteOrder>,
        /// The access of fields that state none. `rw` by default.
        pub access: Option<Access>,
        /// Its value after a reset: a number, or a digit per bit with `x` for unknown.
        pub reset: Option<Reset>,
        /// Its fields, by their names in the datasheet. Bits that none names are reserved.
        pub fields: Named<Field>,
        /// Another register whose fields this one shares.
        pub like: Option<Text>,
        /// How many registers the array has.
        pub count: Option<Spanned<u32>>,
        /// The distance between the addresses of the array's registers.
        pub stride: Option<Spanned<u32>>,
        /// Elements of the array that only some boards have.
        pub restrictions: Vec<Heritable<IndexRestriction>>,
        /// The code of `page_select` under which it is visible.
        pub page: Option<Spanned<u32>>,
        /// On how many pages it repeats, from `page` or from 0 on. Its first index is the page.
        pub pages: Option<Spanned<u32>>,
        /// Whether it holds calibration that never changes, which a driver reads once.
        pub factory: bool,
        /// The settings that the chip puts back to its defaults when this register is written.
        pub reloads: Vec<Heritable<Text>>,
        /// On SPI: the bits set in its address for a read, in place of all the bus's flags.
        pub read_flag: Option<Spanned<u32>>,
        /// The same for a write.
        pub write_flag: Option<Spanned<u32>>,
        /// `none` if its transfers lack the bus's checksum.
        pub crc: Option<Spanned<NoCrc>>,
        /// Whether it shares its address with another register on purpose.
        pub overlaps: bool,
        /// What it is for, in plain text.
        pub doc: String,
        /// The datasheet's section.
        pub section: String,
        /// Another name for it in Rust.
        pub rename: Option<Text>,
    }
}

record! {
    /// Elements of an array that only some boards have.
    pub struct IndexRestriction {
        /// An index, or a range such as `2-3`.
        pub index: Text,
        /// What must hold of the board's values.
        pub requires: Condition,
    }
}

record! {
    /// A group under a base address. Its name goes before the names of what it holds.
    pub struct Block {
        /// Added to the addresses inside it.
        pub address: Option<Spanned<u32>>,
        /// The 7-bit I²C address at which it answers, if that is not the part's own.
        pub i2c_address: Option<Spanned<u32>>,
        /// The window through which its registers are reached, if they are not on the bus.
        pub window: Option<Spanned<Window>>,
        /// How many times it repeats.
        pub count: Option<Spanned<u32>>,
        /// The distance between the addresses of its repeats.
        pub stride: Option<Spanned<u32>>,
        /// Its registers.
        pub registers: Named<Register>,
        /// Its commands.
        pub commands: Named<Command>,
        /// Its FIFOs.
        pub fifos: Named<Fifo>,
        /// Blocks inside it.
        pub blocks: Named<Block>,
        /// What it is for. It is the doc of whatever inside it has none.
        pub doc: String,
    }
}

record! {
    /// Neighbouring registers that one transfer moves.
    pub struct Burst {
        /// All of them, in order.
        pub registers: Vec<Text>,
        /// `r`, the default, or `rw` if the pointer advances during a write too.
        pub access: Option<Spanned<Access>>,
    }
}

short_form! {
    /// A burst, which may be written as just its registers.
    BurstOrList(Burst), "registers": Vec::<Text>::shape()
}
