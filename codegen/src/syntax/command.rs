//! A command as written.

use super::field::Field;
use super::read::{Named, Spanned};
use crate::model::ByteOrder;
use crate::source::Text;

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
