//! Which parts of the runtime some registers need. It is known by type, so the rest is never linked.

use crate::layout::Layout;

/// What reaching a register takes, beyond a transfer of one byte.
pub(crate) trait Needs {
    /// A page may have to be selected.
    const PAGES: bool;
    /// A read may clear events.
    const EVENTS: bool;
    /// A transfer may move a latch.
    const LATCHES: bool;
    /// A register may have several bytes.
    const WIDTH: bool;
}

impl<L: Layout> Needs for L {
    const PAGES: bool = L::PAGED;
    const EVENTS: bool = L::CLEARS;
    const LATCHES: bool = L::WATCHED;
    const WIDTH: bool = L::LEN != 1;
}

pub(crate) const PAGES: u8 = 1;
pub(crate) const EVENTS: u8 = 2;
pub(crate) const WIDTH: u8 = 4;
/// A plan has preconditions.
pub(crate) const GUARDS: u8 = 8;
/// A plan has coupled or split values.
pub(crate) const GROUPS: u8 = 16;
pub(crate) const LATCHES: u8 = 32;
/// A plan has a gate, a field that goes last, or a limit outside its groups.
pub(crate) const ORDERED: u8 = 64;
pub(crate) const ALL: u8 = u8::MAX;

/// The needs that `SET` has a bit for.
pub(crate) struct Set<const SET: u8>;

impl<const SET: u8> Needs for Set<SET> {
    const PAGES: bool = SET & PAGES != 0;
    const EVENTS: bool = SET & EVENTS != 0;
    const LATCHES: bool = SET & LATCHES != 0;
    const WIDTH: bool = SET & WIDTH != 0;
}
