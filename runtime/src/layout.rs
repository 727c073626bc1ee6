//! What all generated register values and payloads have in common.

use core::fmt;

/// The integer or byte array that holds a value's bits.
pub trait Raw: Copy {
    /// The same bits as bytes, least significant first.
    type Bytes: Copy + AsRef<[u8]> + AsMut<[u8]>;
    /// No bit set.
    const ZERO: Self;
    /// To bytes.
    fn to_bytes(self) -> Self::Bytes;
    /// From bytes.
    fn from_bytes(bytes: Self::Bytes) -> Self;
}

macro_rules! integers {
    ($($int:ty),*) => {$(
        impl Raw for $int {
            type Bytes = [u8; size_of::<$int>()];
            const ZERO: Self = 0;
            #[inline]
            fn to_bytes(self) -> Self::Bytes {
                self.to_le_bytes()
            }
            #[inline]
            fn from_bytes(bytes: Self::Bytes) -> Self {
                Self::from_le_bytes(bytes)
            }
        }
    )*};
}

integers!(u8, u16, u32, u64);

impl<const N: usize> Raw for [u8; N] {
    type Bytes = Self;
    const ZERO: Self = [0; N];
    #[inline]
    fn to_bytes(self) -> Self {
        self
    }
    #[inline]
    fn from_bytes(bytes: Self) -> Self {
        bytes
    }
}

/// A register value or a command's payload.
pub trait Layout: Copy {
    /// Holds its bits.
    type Raw: Raw;
    /// Its size on the wire, in bytes.
    const LEN: usize;
    /// Whether a register of this type is on a page.
    const PAGED: bool = false;
    /// Whether reading it clears any field.
    const CLEARS: bool = false;
    /// Whether a register of this type moves a latch.
    const WATCHED: bool = false;
    /// The value with these bits, and nothing armed.
    fn from_raw(raw: Self::Raw) -> Self;
    /// Its bits.
    fn raw(self) -> Self::Raw;
    /// The side-effect bits that the caller has moved away from "do nothing".
    #[inline]
    fn armed(self) -> Self::Raw {
        Self::Raw::ZERO
    }
}

/// The payload of a command that has none.
impl Layout for () {
    type Raw = [u8; 0];
    const LEN: usize = 0;
    fn from_raw(_: [u8; 0]) -> Self {}
    fn raw(self) -> [u8; 0] {
        []
    }
}

/// A register that can be read.
#[diagnostic::on_unimplemented(message = "`{Self}` is a write-only register")]
pub trait Readable: Layout {}

/// A register that can be written.
#[diagnostic::on_unimplemented(message = "`{Self}` is a read-only register")]
pub trait Writable: Layout {}

/// The bytes of `L` that go on the wire: a 24-bit value has three of its four.
#[inline(always)]
pub(crate) fn used<L: Layout>(bytes: &mut <L::Raw as Raw>::Bytes) -> &mut [u8] {
    bytes.as_mut().get_mut(..L::LEN).unwrap_or_default()
}

/// A byte array, last byte first.
#[must_use]
#[inline]
pub const fn reversed<const N: usize>(mut bytes: [u8; N]) -> [u8; N] {
    bytes.reverse();
    bytes
}

/// `N` of the bytes, from `start` on.
#[must_use]
#[inline(always)]
pub const fn bytes_at<const N: usize>(bytes: &[u8], start: usize) -> [u8; N] {
    let mut taken = [0; N];
    let mut at = 0;
    while at < N && start + at < bytes.len() {
        taken[at] = bytes[start + at];
        at += 1;
    }
    taken
}

/// `bytes` with `new` in it from `start` on.
#[must_use]
#[inline]
pub const fn with_bytes<const N: usize>(mut bytes: [u8; N], start: usize, new: &[u8]) -> [u8; N] {
    let mut at = 0;
    while at < new.len() && start + at < N {
        bytes[start + at] = new[at];
        at += 1;
    }
    bytes
}

/// Prints a value as a struct of its readable fields.
pub fn debug_fields(f: &mut fmt::Formatter<'_>, name: &str, fields: &[(&str, &dyn fmt::Debug)]) -> fmt::Result {
    let mut out = f.debug_struct(name);
    for (name, value) in fields {
        out.field(name, value);
    }
    out.finish()
}

/// Gives a generated struct with a `bits` field what every register value has.
///
/// After the type come its raw type, its size in bytes and its reset value; then the ways it can be
/// accessed, the [`Layout`] flags that hold, its `armed` field if it has side-effect bits, and the
/// getters that `Debug` shows.
#[doc(hidden)]
#[macro_export]
macro_rules! __layout {
    (
        $name:ident, $raw:ty, $len:literal, $reset:expr,
        [$($access:ident),*] $(+ $(#[$hidden:meta])? $flag:ident)*, [$($armed:ident)?], [$($field:ident),* $(,)?]
    ) => {
        impl $name {
            /// The value with these bits. Writing it starts and clears nothing until a setter says so.
            #[must_use]
            #[inline]
            pub const fn from_bits(bits: $raw) -> Self {
                Self { bits $(, $armed: <$raw as $crate::support::Raw>::ZERO)? }
            }

            /// The raw bits. Above 64 bits they are bytes, least significant first.
            #[must_use]
            #[inline]
            pub const fn bits(self) -> $raw {
                self.bits
            }
        }

        /// The reset value, with unknown bits as 0.
        impl ::core::default::Default for $name {
            #[inline]
            fn default() -> Self {
                Self::from_bits($reset)
            }
        }

        impl $crate::support::Layout for $name {
            type Raw = $raw;
            const LEN: usize = $len;
            $($(#[$hidden])? const $flag: bool = true;)*
            #[inline]
            fn from_raw(raw: $raw) -> Self {
                Self::from_bits(raw)
            }
            #[inline]
            fn raw(self) -> $raw {
                self.bits
            }
            $(
                #[inline]
                fn armed(self) -> $raw {
                    self.$armed
                }
            )?
        }

        $(impl $crate::support::$access for $name {})*

        impl ::core::fmt::Debug for $name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                let name = ::core::stringify!($name);
                $crate::support::debug_fields(f, name, &[$((::core::stringify!($field), &Self::$field(*self))),*])
            }
        }

        $crate::__if_defmt! {
            impl $crate::support::defmt::Format for $name {
                fn format(&self, f: $crate::support::defmt::Formatter<'_>) {
                    $crate::support::logging::name(f, ::core::stringify!($name));
                    $($crate::support::logging::field(f, ::core::stringify!($field), &Self::$field(*self));)*
                }
            }
        }
    };
}

/// Prints a generated enum as its description spells it, and logs it by its variants' names.
#[doc(hidden)]
#[macro_export]
macro_rules! __variants {
    ($name:ident, [$($variant:ident = $text:literal),* $(,)?]) => {
        impl ::core::fmt::Display for $name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.pad(match self { $(Self::$variant => $text),* })
            }
        }

        $crate::__if_defmt! {
            impl $crate::support::defmt::Format for $name {
                fn format(&self, f: $crate::support::defmt::Formatter<'_>) {
                    let name = match self { $(Self::$variant => ::core::stringify!($variant)),* };
                    $crate::support::logging::name(f, name);
                }
            }
        }
    };
}
