//! How a chip is reached.

use super::frames::Codec;
use super::ids::EnumId;

/// The bit from which an address holds the I²C address of its block, in a part with several.
pub const BLOCK_SHIFT: u32 = 24;

/// Set in the address of a register or a command that is bare: its transfer has only its data.
pub const NO_ADDRESS: u32 = 1 << 31;

/// What stands for the address of something bare. Only the length of its data tells it from
/// another, and no two lengths are neighbours.
pub fn bare_address(len: usize) -> u32 {
    NO_ADDRESS | (len as u32) << 8
}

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
    /// The addresses of the registers whose transfers lack the codec's checksums.
    pub exempt_registers: Vec<u32>,
    /// The codes of such commands.
    pub exempt_commands: Vec<u32>,
    /// The name of the driver's `with_transfer_limit`, which it has if it moves data of any length.
    pub with_limit: Option<String>,
}

#[derive(Clone, Debug)]
pub enum I2cAddress {
    Fixed(u8),
    /// An enum whose codes are the addresses.
    Strapped(EnumId),
    /// The same, where the description gives them as ranges and not by name.
    Among(EnumId),
}

impl I2cAddress {
    /// The enum of which a driver's constructor takes a variant.
    pub fn choices(&self) -> Option<EnumId> {
        match self {
            Self::Fixed(_) => None,
            Self::Strapped(id) | Self::Among(id) => Some(*id),
        }
    }
}
