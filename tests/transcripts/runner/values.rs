//! Arguments and results as plain words.

use std::convert::Infallible;
use std::fmt::{Debug, Write};
use std::time::Duration;

use regsmith::{Block, CellLimits, Error, Reading, Refusal, Status};

pub type Words<'a> = dyn Iterator<Item = String> + 'a;

pub trait Show {
    fn show(&self) -> String;
}

pub trait Parse: Sized {
    /// Takes one word, or one for each field of a struct.
    fn parse(words: &mut Words) -> Option<Self>;
}

pub fn hex(bytes: &[u8]) -> String {
    let mut text = String::new();
    for byte in bytes {
        write!(text, "{byte:02X}").unwrap();
    }
    text
}

pub fn from_hex(text: &str) -> Option<Vec<u8>> {
    let byte = |at| u8::from_str_radix(text.get(at..at + 2)?, 16).ok();
    (0..text.len()).step_by(2).map(byte).collect()
}

macro_rules! primitives {
    ($($type:ty),*) => {$(
        impl Show for $type {
            fn show(&self) -> String {
                self.to_string()
            }
        }

        impl Parse for $type {
            fn parse(words: &mut Words) -> Option<Self> {
                words.next()?.parse().ok()
            }
        }
    )*};
}

primitives!(bool, u8, u16, u32, u64, usize, i8, i16, i32, i64);

/// An array is its elements, in order.
impl<T: Show, const N: usize> Show for [T; N] {
    fn show(&self) -> String {
        self.each_ref().map(Show::show).join(" ")
    }
}

impl<T: Parse, const N: usize> Parse for [T; N] {
    fn parse(words: &mut Words) -> Option<Self> {
        let elements: Option<Vec<T>> = (0..N).map(|_| T::parse(words)).collect();
        elements?.try_into().ok()
    }
}

/// A quantity is the integer that it holds.
macro_rules! quantity {
    ($type:ty, $from:ident, $get:ident) => {
        impl Show for $type {
            fn show(&self) -> String {
                self.$get().to_string()
            }
        }

        impl Parse for $type {
            fn parse(words: &mut Words) -> Option<Self> {
                Parse::parse(words).map(Self::$from)
            }
        }
    };
}

quantity!(Duration, from_nanos, as_nanos);

/// A variant is its name in the description.
macro_rules! names {
    ($type:ty, $($variant:ident),*) => {
        impl Show for $type {
            fn show(&self) -> String {
                self.to_string()
            }
        }

        impl Parse for $type {
            fn parse(words: &mut Words) -> Option<Self> {
                let word = words.next()?;
                [$(Self::$variant),*].into_iter().find(|variant| variant.show() == word)
            }
        }
    };
}

/// A struct is its fields, in order.
macro_rules! record {
    ($type:ty, $($field:ident),*) => {
        impl Show for $type {
            fn show(&self) -> String {
                [$(self.$field.show()),*].join(" ")
            }
        }

        impl Parse for $type {
            fn parse(words: &mut Words) -> Option<Self> {
                Some(Self { $($field: Parse::parse(words)?),* })
            }
        }
    };
}

/// A register's value is one hexadecimal number.
macro_rules! layout {
    ($type:ty) => {
        impl Show for $type {
            fn show(&self) -> String {
                Bits::show_bits(self.bits())
            }
        }

        impl Parse for $type {
            fn parse(words: &mut Words) -> Option<Self> {
                Some(Self::from_bits(Bits::parse_bits(words)?))
            }
        }
    };
}

pub(crate) use {layout, names, quantity, record};

/// What a register's value is made of.
pub trait Bits: Sized {
    fn show_bits(self) -> String;
    fn parse_bits(words: &mut Words) -> Option<Self>;
}

macro_rules! bits {
    ($($type:ty),*) => {$(
        impl Bits for $type {
            fn show_bits(self) -> String {
                format!("0x{self:02X}")
            }

            fn parse_bits(words: &mut Words) -> Option<Self> {
                Self::from_str_radix(words.next()?.strip_prefix("0x")?, 16).ok()
            }
        }
    )*};
}

bits!(u8, u16, u32, u64);

/// The least significant byte is first.
impl<const N: usize> Bits for [u8; N] {
    fn show_bits(mut self) -> String {
        self.reverse();
        format!("0x{}", hex(&self))
    }

    fn parse_bits(words: &mut Words) -> Option<Self> {
        let mut bytes = from_hex(words.next()?.strip_prefix("0x")?)?;
        bytes.reverse();
        bytes.try_into().ok()
    }
}

/// The data of a FIFO or of a block, in the order of the wire.
pub struct Bytes(pub Vec<u8>);

impl Show for Bytes {
    fn show(&self) -> String {
        format!("[{}]", hex(&self.0))
    }
}

impl Parse for Bytes {
    fn parse(words: &mut Words) -> Option<Self> {
        from_hex(words.next()?.strip_prefix('[')?.strip_suffix(']')?).map(Self)
    }
}

impl<const N: usize> Show for Block<N> {
    fn show(&self) -> String {
        Bytes(self.to_vec()).show()
    }
}

impl Show for () {
    fn show(&self) -> String {
        "ok".to_owned()
    }
}

impl Show for Infallible {
    fn show(&self) -> String {
        match *self {}
    }
}

impl<T: Show> Show for Vec<T> {
    fn show(&self) -> String {
        format!("[{}]", self.iter().map(T::show).collect::<Vec<_>>().join(" "))
    }
}

impl<T: Show> Show for Option<T> {
    fn show(&self) -> String {
        match self {
            Some(value) => value.show(),
            None => "none".to_owned(),
        }
    }
}

impl<T: Show, E: Show> Show for Result<T, E> {
    fn show(&self) -> String {
        match self {
            Ok(value) => value.show(),
            Err(error) => error.show(),
        }
    }
}

impl<E: Debug> Show for Error<E> {
    fn show(&self) -> String {
        match self {
            Self::Bus(_) => "error Bus".to_owned(),
            Self::Pin(_) => "error Pin".to_owned(),
            Self::UnknownCode(code) => format!("error UnknownCode {}", code.0),
            other => format!("error {other:?}"),
        }
    }
}

impl<Q: Parse, M: Parse> Parse for Reading<Q, M> {
    fn parse(words: &mut Words) -> Option<Self> {
        let word = words.next()?;
        let value = Q::parse(&mut [word.clone()].into_iter());
        value.map(Self::Value).or_else(|| M::parse(&mut [word].into_iter()).map(Self::Mode))
    }
}

impl<Q: Show, M: Show> Show for Reading<Q, M> {
    fn show(&self) -> String {
        match self {
            Self::Value(value) => value.show(),
            Self::Mode(mode) => mode.show(),
        }
    }
}

impl<S: Show> Show for Refusal<S> {
    fn show(&self) -> String {
        format!("{} {}", self.setting.show(), self.reason.show())
    }
}

impl Show for Status {
    fn show(&self) -> String {
        format!("{:?} {:?}", self.state, self.health)
    }
}

impl Show for CellLimits {
    fn show(&self) -> String {
        let currents = [self.charge_current, self.precharge_current, self.trickle_current];
        format!(
            "{} {}",
            self.charge_voltage.show(),
            currents.map(|current| current.show()).join(" ")
        )
    }
}
