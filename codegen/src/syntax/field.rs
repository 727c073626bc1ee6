//! A field as written.

use super::heritable::Heritable;
use super::read::Spanned;
use super::scalars::BitRange;
use super::values::Values;
use crate::model::{Access, FloatFormat, Freedom};
use crate::source::Text;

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
        /// Whether it is a floating-point number, and which kind: `f32` or PMBus's `linear11`. Its
        /// `code` is then that number.
        pub float: Option<FloatFormat>,
        /// Whether it is accepted that its Rust type rounds its steps.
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
