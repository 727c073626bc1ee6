//! The register map as written.

use super::heritable::Heritable;
use super::read::{Named, Spanned};
use super::reset::Reset;
use super::scalars::BitRange;
use super::values::{Condition, Values};
use crate::model::{Access, ByteOrder, Freedom};
use crate::source::Text;

record! {
    /// A register.
    pub struct Register {
        /// Its address.
        pub address: Spanned<u32>,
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
    /// Some bits of a register or a payload.
    pub struct Field {
        /// A bit, or a range such as `7-4`. Bit 0 is the least significant.
        pub bits: Spanned<BitRange>,
        /// What reading and writing it does. By default, the register's access.
        pub access: Option<Access>,
        /// What its codes mean: names, quantities and formulas over `code`.
        pub values: Option<Values>,
        /// A field whose code chooses among `values`, as REGISTER.FIELD.
        pub depends_on: Option<Text>,
        /// For a field that others depend on: `free` if their setters may change it, or `fixed` if
        /// they may not.
        pub selector: Option<Freedom>,
        /// Its code, name or quantity after a reset. It is checked against `reset`.
        pub default: Option<Text>,
        /// Whether it is two's complement.
        pub signed: bool,
        /// Whether it is binary-coded decimal. Its `code` is then the decimal number.
        pub bcd: bool,
        /// Whether it is accepted that its Rust type rounds neighbouring steps to one value.
        pub coarse: bool,
        /// A code, name or quantity that a simulated chip starts with, where `reset` gives none.
        pub example: Option<Text>,
        /// For a bit that writing 1 sets and writing 0 leaves: the bit that clears it, as
        /// REGISTER.FIELD.
        pub cleared_by: Option<Text>,
        /// Whether it has no meaning, and so gets no methods.
        pub reserved: bool,
        /// Whether it is an array of bytes, in wire order.
        pub bytes: bool,
        /// Whether any code but 0 is a fault.
        pub fault: bool,
        /// For a `w1c` or `w0c` flag: `true` if clearing it lets the chip go on, so that
        /// `take_events` leaves it to a method of its own, or `false` if that is to clear it.
        pub protects: Option<Heritable<bool>>,
        /// For a `trigger`: whether steps that write it in a row must have no transfer between
        /// them.
        pub consecutive: Option<Heritable<bool>>,
        /// What a `w` or `trigger` field reads back as.
        pub reads_as: Option<Spanned<u32>>,
        /// The code that makes a `w` or `trigger` field do nothing.
        pub idle: Option<Spanned<u32>>,
        /// Whether it shares bits with another field on purpose.
        pub overlaps: bool,
        /// What it means, in plain text.
        pub doc: String,
        /// Another name for it in Rust.
        pub rename: Option<Text>,
    }
}

record! {
    /// A group under a base address. Its name goes before the names of what it holds.
    pub struct Block {
        /// Added to the addresses inside it.
        pub address: Option<Spanned<u32>>,
        /// The 7-bit I²C address at which it answers, if that is not the part's own.
        pub i2c_address: Option<Spanned<u32>>,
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
    /// A code that is sent to do something.
    pub struct Command {
        /// The code.
        pub address: Spanned<u32>,
        /// What is sent after the code.
        pub input: Option<Payload>,
        /// What is read after that.
        pub output: Option<Payload>,
        /// A time such as `15 ms`. The driver sends the command, ends the transfer, waits, and then
        /// reads any output in a transfer of its own.
        pub wait: Option<Text>,
        /// Whether it puts every register at its reset value.
        pub resets: bool,
        /// Another command whose output this one gives too, as a faster measurement may. `trace`
        /// and `decode` work that one's formulas out from either.
        pub stands_for: Option<Text>,
        /// How many commands the array has.
        pub count: Option<Spanned<u32>>,
        /// The distance between the codes of the array's commands.
        pub stride: Option<Spanned<u32>>,
        /// What it does, in plain text.
        pub doc: String,
    }
}

record! {
    /// The bytes that go with a command.
    pub struct Payload {
        /// Its size in bits, a multiple of 8.
        pub width: Option<Spanned<u32>>,
        /// Instead, for an SMBus block, which starts with a count: how many bytes follow that. With
        /// `fields` there are just so many, and without, up to so many.
        pub block: Option<Spanned<u32>>,
        /// The order of its bytes, if that differs from the file's.
        pub byte_order: Option<ByteOrder>,
        /// Its fields.
        pub fields: Named<Field>,
    }
}

record! {
    /// An address that moves any number of bytes.
    pub struct Fifo {
        /// Its address.
        pub address: Spanned<u32>,
        /// `r`, `w` or `rw`, the default.
        pub access: Option<Spanned<Access>>,
        /// Whether the bus's increment flag is set for it.
        pub increment: bool,
        /// What it holds, in plain text.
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
