//! The system calls on a device node. Tests put a simulated chip behind these traits.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NodeKind {
    I2c,
    Spi,
}

/// The error numbers that mean something on a bus. Adapters differ in which they use for what.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    /// `ENXIO` or `EREMOTEIO`.
    NoAcknowledge,
    /// `ETIMEDOUT`.
    TimedOut,
    /// `EAGAIN` or `EBUSY`.
    Busy,
    /// `EIO`.
    Io,
    /// `ENODEV` or `ESHUTDOWN`.
    NoDevice,
    /// `EOPNOTSUPP`, `EINVAL` or `EMSGSIZE`.
    Unsupported,
    /// Any other, in the system's words.
    Other(String),
}

/// What an I²C adapter offers: the bits of `I2C_FUNCS`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Functions(pub u32);

impl Functions {
    pub const PLAIN: Self = Self(1);
    pub const QUICK: Self = Self(1 << 16);
    pub const READ_BYTE: Self = Self(1 << 17);
    pub const WRITE_BYTE: Self = Self(1 << 18);
    pub const READ_BYTE_DATA: Self = Self(1 << 19);
    pub const WRITE_BYTE_DATA: Self = Self(1 << 20);
    pub const READ_WORD_DATA: Self = Self(1 << 21);
    pub const WRITE_WORD_DATA: Self = Self(1 << 22);
    pub const PROCESS_CALL: Self = Self(1 << 23);
    pub const READ_I2C_BLOCK: Self = Self(1 << 26);
    pub const WRITE_I2C_BLOCK: Self = Self(1 << 27);

    pub fn has(self, function: Self) -> bool {
        self.0 & function.0 == function.0
    }
}

/// An SMBus call. The first byte is its command, and a word goes with its low byte first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Call<'a> {
    QuickWrite,
    ReadByte,
    WriteByte(u8),
    ReadByteData(u8),
    WriteByteData(u8, u8),
    ReadWordData(u8),
    WriteWordData(u8, u16),
    Process(u8, u16),
    /// With the number of bytes, which does not go on the wire.
    ReadI2cBlock(u8, u8),
    WriteI2cBlock(u8, &'a [u8]),
}

pub trait I2cNode {
    fn functions(&self) -> Functions;

    /// One plain transfer: a write, a read, or both with a repeated start between them. An empty
    /// buffer stands for no message, but two of them for a write of the address alone.
    fn transfer(&mut self, chip: u8, sent: &[u8], received: &mut [u8]) -> Result<(), Fault>;

    /// Gives what the call has read, in the order of the wire.
    fn smbus(&mut self, chip: u8, call: Call<'_>) -> Result<Vec<u8>, Fault>;
}

pub trait SpiNode {
    /// The most bytes of one frame.
    fn longest_frame(&self) -> usize;

    /// One frame, with chip select low throughout. Both buffers have the same length.
    fn transfer(&mut self, sent: &[u8], received: &mut [u8]) -> Result<(), Fault>;
}
