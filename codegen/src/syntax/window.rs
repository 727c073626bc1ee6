//! The window through which a block is reached, as written.

use super::read::Spanned;
use crate::model::{ByteOrder, WindowChecksum};

record! {
    /// A few addresses through which a block's registers are read and written.
    pub struct Window {
        /// Where the host writes the 16-bit address of a register.
        pub select: WindowSelect,
        /// Where the register's bytes then go, or come from.
        pub data: WindowData,
        /// The byte that guards the address and the data.
        pub checksum: WindowSum,
        /// The byte that counts the data. It follows the checksum, and a write of both ends a write.
        pub length: WindowLength,
    }
}

record! {
    /// The two bytes of a window that take an address.
    pub struct WindowSelect {
        /// That of the first.
        pub address: Spanned<u32>,
        /// Their order.
        pub byte_order: ByteOrder,
        /// For a chip that shows the address here once the data is ready: how often a read looks at
        /// most.
        pub polls: Option<Spanned<u32>>,
    }
}

record! {
    /// The bytes of a window that hold the data.
    pub struct WindowData {
        /// That of the first.
        pub address: Spanned<u32>,
        /// How many there are.
        pub bytes: Spanned<u32>,
    }
}

record! {
    /// The checksum of a window.
    pub struct WindowSum {
        /// Where it is.
        pub address: Spanned<u32>,
        /// `inverted_sum`: the bytes of the address and the data are added, and all bits inverted.
        pub kind: WindowChecksum,
    }
}

record! {
    /// The length of a window.
    pub struct WindowLength {
        /// Where it is.
        pub address: Spanned<u32>,
        /// What it counts beside the bytes of the data.
        pub plus: Spanned<u32>,
    }
}
