//! How a chip is reached.

use super::frames::Codec;
use super::ids::EnumId;

/// The bit from which an address holds the I²C address of its block, in a part with several.
pub const BLOCK_SHIFT: u32 = 24;

/// How many addresses a register of several bytes takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Addressing {
    PerByte,
    PerRegister,
}

impl Addressing {
    pub fn keyword(self) -> &'static str {
        match self {
            Self::PerByte => "per_byte",
            Self::PerRegister => "per_register",
        }
    }
}

#[derive(Clone, Debug)]
pub struct I2c {
    pub address: I2cAddress,
    /// The addresses of the blocks that have their own.
    pub blocks: Vec<u8>,
    pub codec: Codec,
    /// The name of the driver's `with_transfer_limit`, which it has if it moves data of any length.
    pub with_limit: Option<String>,
}

#[derive(Clone, Debug)]
pub enum I2cAddress {
    Fixed(u8),
    /// An enum whose codes are the addresses.
    Strapped(EnumId),
}
