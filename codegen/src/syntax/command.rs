//! A command as written.

use super::address::{Address, NoCrc};
use super::field::Field;
use super::read::{Named, Spanned};
use crate::model::ByteOrder;
use crate::source::Text;

record! {
    /// A code that is sent to do something.
    pub struct Command {
        /// The code, or `none` if its transfer has only its input or its output.
        pub address: Spanned<Address>,
        /// In place of `input`: fields that go in some bits of the code itself.
        pub operand: Option<Spanned<Operand>>,
        /// What is sent after the code.
        pub input: Option<Payload>,
        /// What is read after that.
        pub output: Option<Payload>,
        /// A time such as `15 ms`. The driver sends the command, ends the transfer, waits, and then
        /// reads any output in a transfer of its own.
        pub wait: Option<Text>,
        /// `false` if the chip may leave it unacknowledged on I²C, which is then no error.
        pub acknowledged: Option<Spanned<bool>>,
        /// `none` if its transfers lack the bus's checksum.
        pub crc: Option<Spanned<NoCrc>>,
        /// The code of `page_select` under which it is sent.
        pub page: Option<Spanned<u32>>,
        /// On how many pages it repeats, from `page` or from 0 on. Its first index is the page.
        pub pages: Option<Spanned<u32>>,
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
    /// What a command takes within its code.
    pub struct Operand {
        /// Its fields. Their bits count from the code's lowest, and are 0 in `address`.
        pub fields: Named<Field>,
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
