//! How a chip is reached.

use super::ids::EnumId;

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

/// What comes before the data of a transfer. The runtime's frame codec takes these figures.
#[derive(Clone, Copy, Debug, Default)]
pub struct Frame {
    pub address_bytes: u32,
    pub read_flag: u32,
    pub write_flag: u32,
    pub increment_flag: u32,
    pub dummy_bytes: u32,
}

#[derive(Clone, Debug)]
pub struct I2c {
    pub address: I2cAddress,
    pub frame: Frame,
}

#[derive(Clone, Debug)]
pub enum I2cAddress {
    Fixed(u8),
    /// An enum whose codes are the addresses.
    Strapped(EnumId),
}
