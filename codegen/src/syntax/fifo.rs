//! A FIFO as written.

use super::read::Spanned;
use crate::model::Access;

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
