//! The bits of a value: an integer, or above 64 bits an array of bytes.

use crate::bits::{Bits, copy};

/// Some bytes, whose number the type gives.
pub trait Buffer: Copy + AsRef<[u8]> + AsMut<[u8]> {
    /// Room for them with a checksum after each.
    type Twice: AsMut<[u8]> + Default;
    /// All zeros.
    const BLANK: Self;
}

/// Twice `N` bytes, which the length of an array cannot say.
pub struct Twice<const N: usize>([[u8; N]; 2]);

impl<const N: usize> Default for Twice<N> {
    #[inline(always)]
    fn default() -> Self {
        Self([[0; N]; 2])
    }
}

impl<const N: usize> AsMut<[u8]> for Twice<N> {
    #[inline(always)]
    fn as_mut(&mut self) -> &mut [u8] {
        self.0.as_flattened_mut()
    }
}

impl<const N: usize> Buffer for [u8; N] {
    type Twice = Twice<N>;
    const BLANK: Self = [0; N];
}

/// A buffer of an even number of bytes, from which a CPU can take two at a time. It stays so in a
/// `Result`, where an array would follow the tag at an odd address.
#[derive(Clone, Copy, Debug)]
#[repr(align(2))]
pub struct Pairs<const N: usize>(pub [u8; N]);

impl<const N: usize> Buffer for Pairs<N> {
    type Twice = Twice<N>;
    const BLANK: Self = {
        assert!(size_of::<Self>() == N, "a transfer takes the size of its buffer for its length");
        Self([0; N])
    };
}

impl<const N: usize> AsRef<[u8]> for Pairs<N> {
    #[inline]
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

impl<const N: usize> AsMut<[u8]> for Pairs<N> {
    #[inline]
    fn as_mut(&mut self) -> &mut [u8] {
        &mut self.0
    }
}

/// A buffer of one byte. Unlike an array, a function returns it in a CPU register of its own.
#[derive(Clone, Copy, Debug)]
pub struct Byte(pub u8);

impl Buffer for Byte {
    type Twice = [u8; 2];
    const BLANK: Self = Self(0);
}

impl AsRef<[u8]> for Byte {
    #[inline]
    fn as_ref(&self) -> &[u8] {
        core::slice::from_ref(&self.0)
    }
}

impl AsMut<[u8]> for Byte {
    #[inline]
    fn as_mut(&mut self) -> &mut [u8] {
        core::slice::from_mut(&mut self.0)
    }
}

/// The integer or byte array that holds a value's bits.
pub trait Raw: Copy + PartialEq {
    /// The same bits as bytes, least significant first.
    type Bytes: Buffer;
    /// No bit set.
    const ZERO: Self;
    /// To bytes.
    fn to_bytes(self) -> Self::Bytes;
    /// From bytes.
    fn from_bytes(bytes: Self::Bytes) -> Self;
    /// The bits that both have.
    fn and(self, other: Self) -> Self;
    /// The bits that either has.
    fn or(self, other: Self) -> Self;
    /// The bits in which they differ.
    fn xor(self, other: Self) -> Self;

    /// Whether it is the smaller number.
    fn is_below(self, other: Self) -> bool;
    /// The code in some of its bits.
    fn code(self, bits: Bits) -> u64;
    /// The same bits, with the low ones of `code` in some of them.
    fn with_code(self, bits: Bits, code: u64) -> Self;

    /// Its bits that `other` lacks.
    #[inline(always)]
    fn without(self, other: Self) -> Self {
        self.xor(self.and(other))
    }

    /// Whether any bit is set.
    #[inline(always)]
    fn any(self) -> bool {
        self != Self::ZERO
    }
}

/// Implements `and`, `or` and `xor`, through a function that applies an operator to two values.
macro_rules! operations {
    ($apply:expr) => {
        operations!($apply, and &, or |, xor ^);
    };
    ($apply:expr, $($name:ident $operator:tt),*) => {$(
        #[inline(always)]
        fn $name(self, other: Self) -> Self {
            $apply(self, other, |a, b| a $operator b)
        }
    )*};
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
            #[inline(always)]
            fn is_below(self, other: Self) -> bool {
                self < other
            }
            #[inline(always)]
            fn code(self, Bits { start, width }: Bits) -> u64 {
                (self.wrapping_shr(start) & !Self::MAX.unbounded_shl(width.into())).into()
            }
            #[inline(always)]
            fn with_code(self, Bits { start, width }: Bits, code: u64) -> Self {
                let mask = (!Self::MAX.unbounded_shl(width.into())).wrapping_shl(start);
                self & !mask | (code as Self).wrapping_shl(start) & mask
            }
            operations!(whole::<$int>);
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
    #[inline]
    fn is_below(self, other: Self) -> bool {
        self.iter().rev().lt(other.iter().rev())
    }
    #[inline(always)]
    fn code(self, bits: Bits) -> u64 {
        bits.get(&self)
    }
    #[inline(always)]
    fn with_code(mut self, bits: Bits, code: u64) -> Self {
        bits.set(&mut self, code);
        self
    }
    operations!(bytewise);
}

#[inline(always)]
fn whole<T>(a: T, b: T, operator: impl Fn(T, T) -> T) -> T {
    operator(a, b)
}

#[inline(always)]
fn bytewise<const N: usize>(
    mut a: [u8; N],
    b: [u8; N],
    operator: impl Fn(u8, u8) -> u8,
) -> [u8; N] {
    for (a, b) in a.iter_mut().zip(&b) {
        *a = operator(*a, *b);
    }
    a
}

/// A masked write: the bits that are written back as they were read, and those that are set.
#[derive(Clone, Copy)]
pub struct Update<W>(pub W, pub W);

impl<W: Raw> Update<W> {
    /// What to write to a register that holds `old`.
    #[inline(always)]
    pub fn over(self, old: W) -> W {
        old.and(self.0).or(self.1)
    }
}

/// The code of a switch that is a mode.
#[inline(always)]
pub const fn pick<T: Copy>(is_on: bool, on: T, off: T) -> T {
    if is_on { on } else { off }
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

/// `word` with bytes from the wire in it, from byte `start` up. If `is_reversed`, the last of those
/// is the least significant.
#[inline]
pub fn with_wire<W: Raw>(word: W, start: usize, wire: &[u8], is_reversed: bool) -> W {
    let mut bytes = word.to_bytes();
    if let Some(field) = bytes.as_mut().get_mut(start..start + wire.len()) {
        copy(wire, field);
        if is_reversed {
            field.reverse();
        }
    }
    W::from_bytes(bytes)
}

/// The word with these bytes, least significant first.
#[inline(always)]
pub fn word<W: Raw, const L: usize>(bytes: [u8; L]) -> W {
    let mut wide = W::ZERO.to_bytes();
    copy(&bytes, wide.as_mut());
    W::from_bytes(wide)
}

/// `L` bytes of a word, from byte `start` up.
#[inline(always)]
pub fn word_bytes<W: Raw, const L: usize>(word: W, start: usize) -> [u8; L] {
    bytes_at(word.to_bytes().as_ref(), start)
}
