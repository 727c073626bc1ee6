//! What can go wrong in a driver.

use core::convert::Infallible;
use core::fmt;

use embedded_hal::digital;

/// Why a driver call failed. `E` is the bus's own error; drivers with only pins have none.
///
/// Where a variant says that nothing was written, the call may still have turned a gate off, or run
/// the steps that a description puts around a setting's write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E = Infallible> {
    /// The bus failed.
    Bus(E),
    /// A pin could not be read or driven.
    Pin(#[cfg_attr(feature = "defmt", defmt(Debug2Format))] digital::ErrorKind),
    /// The request or index is outside what the chip offers. Nothing was written.
    OutOfRange,
    /// The chip's state does not allow this change. Nothing was written.
    Precondition,
    /// Every order of the writes would overshoot on the way. Nothing was written.
    NoSafeOrder,
    /// The chip holds a code that the datasheet gives no meaning.
    UnknownCode(UnknownCode),
    /// The chip did not answer as its description expects, for instance with another ID, or with a
    /// higher count than its FIFO can hold.
    Unexpected,
    /// The call would clear a count while an earlier one is still undelivered. Read its register
    /// first.
    EventPending,
    /// The settings were written, but the chip does not have them: it has reset meanwhile, or
    /// refused one.
    NotKept,
    /// A measurement has no value for what the chip holds: its formula divides by zero, a code is
    /// undocumented, or the result is out of range. An absent chip often gives this.
    NoValue,
    /// What an action or a window polls for did not come in time.
    Timeout,
    /// The `Config` was built for another `Board` than the driver has. Nothing was written.
    OtherBoard,
    /// A reply was damaged: its checksum, its parity or the address in it is wrong, or the chip
    /// says that it rejected a frame. No value from it has been used.
    Checksum,
    /// The write would have to keep a write-only field whose last write failed, so the driver does
    /// not know what it holds. Nothing was written. Set that field again first.
    InDoubt,
    /// An offset or a length is no multiple of what the memory moves or erases at once. Nothing was
    /// written.
    NotAligned,
}

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(error) => write!(f, "bus error: {error:?}"),
            Self::Pin(kind) => write!(f, "pin error: {kind:?}"),
            Self::OutOfRange => OutOfRange.fmt(f),
            Self::Precondition => f.write_str("the chip's state does not allow this change"),
            Self::NoSafeOrder => f.write_str("every order of the writes would overshoot"),
            Self::UnknownCode(code) => code.fmt(f),
            Self::Unexpected => f.write_str("the chip did not answer as expected"),
            Self::EventPending => f.write_str("an earlier event must be read first"),
            Self::NotKept => f.write_str("the chip did not keep the settings"),
            Self::NoValue => f.write_str("what the chip holds gives no value"),
            Self::Timeout => f.write_str("the chip did not finish in time"),
            Self::OtherBoard => f.write_str("the settings are for another board"),
            Self::Checksum => f.write_str("a frame was damaged"),
            Self::InDoubt => f.write_str("a field whose write failed must be set again"),
            Self::NotAligned => f.write_str("the offset or the length does not suit the memory"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}

/// Gives `error` unless a condition `holds`.
#[inline]
pub fn require<E>(holds: bool, error: Error<E>) -> Result<(), Error<E>> {
    if holds { Ok(()) } else { Err(error) }
}

/// A value that a field cannot hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct OutOfRange;

impl fmt::Display for OutOfRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the request is outside the chip's range")
    }
}

impl core::error::Error for OutOfRange {}

impl<E> From<OutOfRange> for Error<E> {
    #[inline]
    fn from(_: OutOfRange) -> Self {
        Self::OutOfRange
    }
}

/// What an encoder gives: a code, and the step that it stands for.
pub type Encoded<C, Q> = Result<(C, Q), OutOfRange>;

/// `?`, which a `const fn` cannot use.
#[doc(hidden)]
#[macro_export]
macro_rules! __const_try {
    ($result:expr) => {
        match $result {
            ::core::result::Result::Ok(value) => value,
            ::core::result::Result::Err(error) => return ::core::result::Result::Err(error),
        }
    };
}

/// What encoding a bare number gives, which is its own code.
#[inline(always)]
pub const fn unless(is_out_of_range: bool) -> Encoded<(), ()> {
    if is_out_of_range { Err(OutOfRange) } else { Ok(((), ())) }
}

/// A code that the datasheet reserves or leaves out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct UnknownCode(pub u32);

impl fmt::Display for UnknownCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "undocumented code {}", self.0)
    }
}

impl core::error::Error for UnknownCode {}

impl<E> From<UnknownCode> for Error<E> {
    #[inline]
    fn from(code: UnknownCode) -> Self {
        Self::UnknownCode(code)
    }
}

/// Why a `Config` or a `Board` cannot be built.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ConfigError(pub(crate) &'static str);

impl ConfigError {
    /// Names the first value that was refused, and its range.
    #[must_use]
    pub const fn message(self) -> &'static str {
        self.0
    }
}

/// The error of a `Board` that cannot be built.
pub const fn refusal<T>(message: &'static str) -> Result<T, ConfigError> {
    Err(ConfigError(message))
}

impl fmt::Display for ConfigError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

impl core::error::Error for ConfigError {}

impl<E> From<ConfigError> for Error<E> {
    #[inline]
    fn from(_: ConfigError) -> Self {
        Self::OutOfRange
    }
}
