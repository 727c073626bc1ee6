//! Keeps the events that the driver's own reads clear, until the caller asks for them.
//!
//! In each method, `field` is in the register, and `at` is the bit of the memory where the first
//! element of the register keeps it.

use crate::bits::Bits;
use crate::layout::{Layout, Purpose, Seen};
use crate::raw::Raw;

impl<R: Layout> Seen<'_, R> {
    /// Whether the value came from the chip.
    #[inline(always)]
    pub fn is_read(&self) -> bool {
        self.purpose != Purpose::Write
    }

    /// Independent flags, which pile up. The driver sees the earlier ones too.
    #[inline(always)]
    pub fn keep_flags(&mut self, field: Bits, at: u32) {
        self.exchange(field, Bits::new(at, field.width), |purpose, fresh, kept| match purpose {
            Purpose::OwnRead => (fresh | kept, fresh | kept),
            _ => (fresh | kept, 0),
        });
    }

    /// Flags that the chip raises again while their cause lasts. The driver sees only fresh ones.
    #[inline(always)]
    pub fn keep_recurring(&mut self, field: Bits, at: u32) {
        self.exchange(field, Bits::new(at, field.width), |purpose, fresh, kept| match purpose {
            Purpose::OwnRead => (fresh, fresh | kept),
            _ => (fresh | kept, 0),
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
        if self.is_read() {
            let store = store.moved(self.offset);
            let mut bytes = self.value.raw().to_bytes();
            let (shown, kept) =
                rule(self.purpose, field.get(bytes.as_ref()), store.get(self.memory));
            field.set(bytes.as_mut(), shown);
            store.set(self.memory, kept);
            self.value = R::from_raw(R::Raw::from_bytes(bytes));
        }
    }
}
