//! A register's bits on their way over the bus, and the events in them that a driver keeps until
//! the caller asks.

use crate::bits::Bits;
use crate::raw::Raw;

/// Who a read is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// The driver, so its events are kept.
    OwnRead,
    /// The caller, so kept events are handed over in it.
    CallerRead,
}

/// What the steps around a transfer of a register work on.
pub struct Seen<'a, W> {
    /// What has been read, or what is written.
    pub bits: W,
    /// The driver's memory.
    pub memory: &'a mut [u8],
    /// Who a read is for.
    pub purpose: Purpose,
    /// The bits that a masked write takes from the driver's copy.
    pub copied: W,
    /// How much further up in the memory this element of an array is than the first.
    pub offset: u32,
}

/// In each method, `field` is in the register, and `at` is the bit of the memory where the first
/// element of the register keeps it.
impl<'a, W: Raw> Seen<'a, W> {
    /// For a write of `bits`, or for a read that is the driver's own.
    #[inline(always)]
    pub fn new(bits: W, memory: &'a mut [u8], offset: u32) -> Self {
        Self { bits, memory, purpose: Purpose::OwnRead, copied: W::ZERO, offset }
    }

    /// Whether the memory keeps a count that the caller has not had.
    #[inline(always)]
    pub fn has_count(&self, field: Bits, at: u32) -> bool {
        Bits::new(at, field.width).moved(self.offset).any(self.memory)
    }

    /// Whether a masked write takes any bit of a field from the driver's copy.
    #[inline(always)]
    pub fn copies(&self, field: Bits) -> bool {
        self.copied.code(field) != 0
    }

    /// Flags that stay in the chip until a write clears them.
    #[inline(always)]
    pub fn keep_raised(&mut self, field: Bits, at: u32) {
        self.exchange(field, Bits::new(at, field.width), |_, fresh, kept| (fresh, fresh | kept));
    }

    /// Independent flags, which pile up. The driver sees the earlier ones too.
    #[inline(always)]
    pub fn keep_flags(&mut self, field: Bits, at: u32) {
        self.exchange(field, Bits::new(at, field.width), |purpose, fresh, kept| match purpose {
            Purpose::OwnRead => (fresh | kept, fresh | kept),
            Purpose::CallerRead => (fresh | kept, 0),
        });
    }

    /// Flags that the chip raises again while their cause lasts. The driver sees only fresh ones.
    #[inline(always)]
    pub fn keep_recurring(&mut self, field: Bits, at: u32) {
        self.exchange(field, Bits::new(at, field.width), |purpose, fresh, kept| match purpose {
            Purpose::OwnRead => (fresh, fresh | kept),
            Purpose::CallerRead => (fresh | kept, 0),
        });
    }

    /// A count, which cannot be merged. While one is kept, the driver does not read for itself.
    #[inline(always)]
    pub fn keep_count(&mut self, field: Bits, at: u32) {
        self.exchange(field, Bits::new(at, field.width), |purpose, fresh, kept| match purpose {
            Purpose::OwnRead => (fresh, fresh | kept),
            _ if kept == 0 => (fresh, 0),
            _ => (kept, fresh),
        });
    }

    /// Named codes, with a kept bit for each but 0. Each read of the caller's hands one over.
    #[inline(always)]
    pub fn keep_codes(&mut self, field: Bits, at: u32) {
        let bit = |code: u64| u64::from(1_u32.wrapping_shl(code as u32) >> 1);
        let codes = !u8::MAX.unbounded_shl(field.width.into());
        self.exchange(field, Bits::new(at, codes), |purpose, fresh, kept| match purpose {
            Purpose::OwnRead => (fresh, kept | bit(fresh)),
            _ if kept == 0 => (fresh, 0),
            _ => {
                let lowest = u64::from((kept as u32).trailing_zeros()) + 1;
                (lowest, (kept | bit(fresh)) & !bit(lowest))
            }
        });
    }

    /// `rule` takes the fresh code and the kept one, and gives those to show and to keep.
    #[inline(always)]
    fn exchange(
        &mut self,
        field: Bits,
        store: Bits,
        rule: impl Fn(Purpose, u64, u64) -> (u64, u64),
    ) {
        let store = store.moved(self.offset);
        let mut bytes = self.bits.to_bytes();
        let (shown, kept) = rule(self.purpose, field.get(bytes.as_ref()), store.get(self.memory));
        field.set(bytes.as_mut(), shown);
        store.set(self.memory, kept);
        self.bits = W::from_bytes(bytes);
    }
}
