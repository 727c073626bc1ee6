//! A chip's events, taken all at once.

use core::fmt;

use crate::bits::Bits;
use crate::raw::Raw;

/// A part's enum of events.
pub trait Event: Copy + fmt::Debug + fmt::Display + 'static {
    /// A bit for each variant.
    type Set: Raw + Eq;
    /// Each variant in order, and the bit of the memory where the driver keeps it.
    const ALL: &'static [(Self, u32)];

    /// Its position in `ALL`.
    fn index(self) -> usize;
}

/// A set of the events `E`, which is the enum `Event` of a part's module.
///
/// It iterates in the order of that enum, and prints as the datasheet's names.
#[derive(Clone, Copy, PartialEq, Eq)]
#[must_use = "events that have been taken do not come again"]
pub struct Events<E: Event>(E::Set);

impl<E: Event> Events<E> {
    /// Whether `event` is among them.
    #[must_use]
    pub fn contains(&self, event: E) -> bool {
        Bits::new(event.index() as u32, 1).any(self.0.to_bytes().as_ref())
    }

    /// Whether there are none.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.0 == E::Set::ZERO
    }

    /// Each of them.
    #[must_use]
    pub fn iter(&self) -> EventIter<E> {
        EventIter { events: *self, left: E::ALL }
    }

    /// The events that a driver's `memory` keeps, and those that `raised` has in the same places.
    #[doc(hidden)]
    pub fn pending(memory: &[u8], raised: &[u8]) -> Self {
        let mut events = Self::default();
        for (event, at) in E::ALL {
            let kept = Bits::new(*at, 1);
            if kept.any(memory) || kept.any(raised) {
                events.insert(*event);
            }
        }
        events
    }

    fn insert(&mut self, event: E) {
        let mut bytes = self.0.to_bytes();
        Bits::new(event.index() as u32, 1).fill(bytes.as_mut(), true);
        self.0 = E::Set::from_bytes(bytes);
    }
}

/// Hands over every event that a driver's memory keeps.
pub fn take_events<E: Event>(memory: &mut [u8]) -> Events<E> {
    let mut events = Events::default();
    for (event, at) in E::ALL {
        let kept = Bits::new(*at, 1);
        if kept.any(memory) {
            kept.fill(memory, false);
            events.insert(*event);
        }
    }
    events
}

/// Whether one code of a queue has a lower rank than another.
#[must_use]
#[inline]
pub fn is_graver(code: u8, other: u8, ranks: &[u8]) -> bool {
    ranks.get(usize::from(code)) < ranks.get(usize::from(other))
}

/// No events.
impl<E: Event> Default for Events<E> {
    fn default() -> Self {
        Self(E::Set::ZERO)
    }
}

impl<E: Event> FromIterator<E> for Events<E> {
    fn from_iter<I: IntoIterator<Item = E>>(events: I) -> Self {
        let mut all = Self::default();
        for event in events {
            all.insert(event);
        }
        all
    }
}

/// The iterator over [`Events`].
#[derive(Clone, Debug)]
pub struct EventIter<E: Event> {
    events: Events<E>,
    left: &'static [(E, u32)],
}

impl<E: Event> Iterator for EventIter<E> {
    type Item = E;

    fn next(&mut self) -> Option<E> {
        while let [(event, _), rest @ ..] = self.left {
            self.left = rest;
            if self.events.contains(*event) {
                return Some(*event);
            }
        }
        None
    }
}

impl<E: Event> IntoIterator for Events<E> {
    type Item = E;
    type IntoIter = EventIter<E>;

    fn into_iter(self) -> EventIter<E> {
        self.iter()
    }
}

impl<E: Event> IntoIterator for &Events<E> {
    type Item = E;
    type IntoIter = EventIter<E>;

    fn into_iter(self) -> EventIter<E> {
        self.iter()
    }
}

impl<E: Event> fmt::Debug for Events<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self).finish()
    }
}

/// Prints `WAKE1_FLAG, TS_FAULT`, or `none`.
impl<E: Event> fmt::Display for Events<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut events = self.iter();
        let Some(first) = events.next() else { return f.write_str("none") };
        write!(f, "{first}")?;
        events.try_for_each(|event| write!(f, ", {event}"))
    }
}

#[cfg(feature = "defmt")]
impl<E: Event + defmt::Format> defmt::Format for Events<E> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Events");
        for event in self.iter() {
            defmt::write!(f, " {}", event);
        }
    }
}
