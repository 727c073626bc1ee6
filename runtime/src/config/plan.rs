//! What the compiler knows of a part's preconditions and side effects.

use super::row::Place;
use crate::raw::Raw;

/// A field that may change only while another one passes a test.
#[derive(Clone, Copy, Debug)]
pub struct Guard<W> {
    /// The field that waits.
    pub guarded: Place<W>,
    /// The field that is tested.
    pub tested: Place<W>,
    /// Whether the tested field may leave its goal for the time of the change.
    pub detour: Detour<W>,
}

/// Bits that pass a guard's test, and when the tested field may take them for a while.
#[derive(Clone, Copy, Debug)]
pub enum Detour<W> {
    /// It may not.
    Never,
    /// Only if the request names that field.
    IfNamed(W),
    /// Also if it does not. The field then gets its old code back.
    Always(W),
}

/// The tables of a part, and the request that is being written. Guards and slots go by their positions.
pub trait Plan {
    /// Holds any register.
    type Word: Raw;

    /// The bits of a slot that the request names.
    fn named(&self, slot: usize) -> Self::Word;

    /// The preconditions.
    #[inline(always)]
    fn guards(&self) -> &[Guard<Self::Word>] {
        &[]
    }

    /// Whether a guard binds a change that leaves these `bits` in its slot.
    #[inline(always)]
    fn binds(&self, _guard: usize, _bits: Self::Word) -> bool {
        true
    }

    /// Whether these `bits` of the tested field's slot pass a guard's test.
    #[inline(always)]
    fn accepts(&self, _guard: usize, _bits: Self::Word) -> bool {
        true
    }

    /// Whether one guard's detour could fail the test of another.
    #[inline(always)]
    fn may_conflict(&self) -> bool {
        false
    }

    /// Whether a guard needs a gate on, which then cannot go off first.
    #[inline(always)]
    fn delays_a_gate(&self, _guard: usize) -> bool {
        false
    }

    /// The slots that the chip reloads when this one is written.
    #[inline(always)]
    fn reloads(&self, _slot: usize) -> &[u16] {
        &[]
    }

    /// Whether a slot that a request names is written even if it has its goal already.
    #[inline(always)]
    fn rewrites(&self, _slot: usize) -> bool {
        true
    }
}
