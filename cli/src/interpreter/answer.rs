//! What a call gives.

use std::any::Any;
use std::fmt::Debug;

use regsmith_codegen::lowered::Failure;
use regsmith_codegen::model::{ChargeState, Event, Health, Variant};

/// A driver's error, with that of whatever bus it has.
pub type Error = regsmith::Error<Box<dyn BusError>>;

/// The error of any bus, which the maker of that bus can get back.
pub trait BusError: Any + Debug {}

impl<E: Any + Debug> BusError for E {}

#[derive(Clone, Debug)]
pub enum Answer<'a> {
    /// The method gives nothing.
    Done,
    /// It could give something, and has nothing to give.
    Nothing,
    Flag(bool),
    /// A number, or the raw value of a quantity.
    Number(i128),
    Name(&'a Variant),
    /// A register or a command's output. Little-endian.
    Bits(Vec<u8>),
    /// In wire order.
    Bytes(Vec<u8>),
    /// The members of a sample, or the registers of a burst, where an array gives each element. For
    /// a `Config`, each setting that it can name, with `Nothing` for one that it does not.
    Record(Vec<Self>),
    /// The records that have been taken from a FIFO.
    List(Vec<Self>),
    Status(ChargeState, Health),
    Events(Vec<&'a Event>),
    /// Positions among the part's settings.
    Settings(Vec<usize>),
    /// The position of the setting that keeps a `Config` from being applied, and why.
    Refusal(usize, Failure),
    /// The position of each limit of the cell that the chip shows, and its raw value.
    Limits(Vec<(usize, i128)>),
}

pub fn error(failure: Failure) -> Error {
    match failure {
        Failure::OutOfRange => Error::OutOfRange,
        Failure::Precondition => Error::Precondition,
        Failure::Unexpected => Error::Unexpected,
        Failure::NotKept => Error::NotKept,
        Failure::NoSafeOrder => Error::NoSafeOrder,
        Failure::OtherBoard => Error::OtherBoard,
        Failure::EventPending => Error::EventPending,
        Failure::InDoubt => Error::InDoubt,
        Failure::NotAligned => Error::NotAligned,
    }
}
