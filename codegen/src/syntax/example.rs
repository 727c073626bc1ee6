//! Examples, as written.

use super::read::{Named, Spanned};
use crate::source::Text;

record! {
    /// A figure that the datasheet prints, which `regsmith test` holds the description to.
    pub struct Example {
        /// The datasheet's section, table or figure.
        pub section: String,
        /// The chip's I²C address.
        pub address: Option<Spanned<u32>>,
        /// Values of the board, by name.
        pub board: Named<Text>,
        /// The equation that it is about. `given` and `gives` then name its variables.
        pub equation: Option<Text>,
        /// What the chip holds at first: registers, fields, outputs of commands and levels of pins.
        pub given: Named<Text>,
        /// Settings that firmware then sets.
        pub set: Named<Text>,
        /// An action or a command that firmware runs after that.
        pub run: Option<Text>,
        /// With `run`: the action's arguments, or the fields of the command's input.
        pub with: Named<Text>,
        /// Each write that this takes, as hexadecimal bytes after any I²C address.
        pub sends: Option<Spanned<Vec<Text>>>,
        /// What settings, measurements, states, fields and registers are in the end, right to the
        /// digits that are written.
        pub gives: Named<Text>,
    }
}
