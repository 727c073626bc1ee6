//! Keeps what the driver's own reads clear, until the caller reads that register or takes the events.

use crate::bits::Bits;
use crate::error::Error;
use crate::place::Place;

/// How a field's events are kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keep {
    /// Independent flags, which pile up.
    Flags,
    /// Flags that the chip raises again while their cause lasts. They pile up too, but the driver looks only at
    /// fresh ones.
    Recurring,
    /// Flags that a write clears. They are kept only while `take_events` is on its way.
    UntilWritten,
    /// Named codes, one kept bit for each code but 0. Each read hands one over.
    Codes,
    /// A count, which cannot be merged. While one is kept, the driver does not read for itself.
    Count,
}

/// A field that holds events.
#[derive(Clone, Copy, Debug)]
pub struct EventField {
    /// The field, in its register.
    pub field: Bits,
    /// Where it is kept, counted from the register's first kept bit.
    pub at: u32,
    /// How it is kept.
    pub keep: Keep,
}

impl EventField {
    #[inline(always)]
    fn store(&self, place: &Place<'_>) -> Bits {
        let width = match self.keep {
            Keep::Flags | Keep::Recurring | Keep::UntilWritten | Keep::Count => self.field.width,
            Keep::Codes => 1_u8.wrapping_shl(self.field.width as u32).wrapping_sub(1),
        };
        Bits::new(place.kept_at + self.at, width)
    }
}

/// A code's bit in a set of codes. Code 0 is no event, and has none.
fn code_bit(code: u64) -> u64 {
    (1_u32.wrapping_shl(code as u32) >> 1).into()
}

impl Place<'_> {
    /// Refuses a read for the driver's own use that could lose a count.
    #[inline(always)]
    pub(crate) fn check_room<E>(&self, kept: &[u8]) -> Result<(), Error<E>> {
        let full = |event: &EventField| event.keep == Keep::Count && event.store(self).any(kept);
        if self.events.iter().any(full) { Err(Error::EventPending) } else { Ok(()) }
    }

    /// Keeps the events of a read that the caller will not see, and adds the earlier flags to it.
    #[inline(always)]
    pub(crate) fn keep(&self, read: &mut [u8], kept: &mut [u8]) {
        for event in self.events.iter().filter(|event| event.keep != Keep::UntilWritten) {
            let store = event.store(self);
            let fresh = event.field.get(read);
            let new = if event.keep == Keep::Codes { code_bit(fresh) } else { fresh };
            let all = store.get(kept) | new;
            store.set(kept, all);
            if event.keep == Keep::Flags {
                event.field.set(read, all);
            }
        }
    }

    /// Hands kept events over in a read that the caller will see.
    #[inline(always)]
    pub(crate) fn deliver(&self, read: &mut [u8], kept: &mut [u8]) {
        for event in self.events {
            let store = event.store(self);
            let (earlier, fresh) = (store.get(kept), event.field.get(read));
            if earlier == 0 {
                continue;
            }
            let (now, later) = match event.keep {
                Keep::Flags | Keep::Recurring => (earlier | fresh, 0),
                Keep::UntilWritten => (fresh, earlier),
                Keep::Count => (earlier, fresh),
                Keep::Codes => {
                    let code = u64::from((earlier as u32).trailing_zeros()) + 1;
                    (code, (earlier | code_bit(fresh)) & !code_bit(code))
                }
            };
            event.field.set(read, now);
            store.set(kept, later);
        }
    }

    /// Whether the fields that a further read can move are the same in two reads.
    pub(crate) fn repeats(&self, read: &[u8], earlier: &[u8]) -> bool {
        let mut moving = self.events.iter().filter(|event| matches!(event.keep, Keep::Recurring | Keep::Codes));
        !moving.any(|event| event.field.differ(read, earlier))
    }

    /// Keeps the flags of `read` that a write clears, and makes `write` clear just those. False if there are none.
    pub(crate) fn acknowledge(&self, read: &[u8], write: &mut [u8], kept: &mut [u8]) -> bool {
        let mut any = false;
        for event in self.events.iter().filter(|event| event.keep == Keep::UntilWritten) {
            let store = event.store(self);
            let raised = event.field.get(read);
            store.set(kept, store.get(kept) | raised);
            event.field.set(write, event.field.get(write) ^ raised);
            any |= raised != 0;
        }
        any
    }
}
