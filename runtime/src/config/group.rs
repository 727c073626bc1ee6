//! Values whose codes depend on what the chip holds: they share a range, or span registers.

use super::choose::{Fit, Scale, choose};
use super::field::{Field, join};
use super::schedule::Slot;
use super::target::{Read, Target};

/// The values that one selector scales, or one value that has none.
#[derive(Clone, Copy)]
pub struct Group<'a> {
    /// The field that chooses the scale.
    pub selector: Option<Field>,
    /// Whether a request for a value may change it.
    pub is_free: bool,
    /// The values.
    pub members: &'a [Member<'a>],
}

/// One value of a group.
#[derive(Clone, Copy)]
pub struct Member<'a> {
    /// Its position among the values of a request.
    pub index: usize,
    /// The bits of its code, most significant first.
    pub pieces: &'a [Field],
    /// What its codes mean.
    pub scale: &'a dyn Scale,
    /// Whether it is bounded together with the other limits, and not only by itself.
    pub is_limit: bool,
}

impl Group<'_> {
    /// Whether a request asks anything of it.
    #[inline(always)]
    pub fn is_named<const L: usize>(&self, targets: &[Target<L>], values: &[Option<i64>]) -> bool {
        self.selector.is_some_and(|selector| selector.asked(targets).is_some())
            || self.members.iter().any(|it| it.wanted(values).is_some() || it.has_code(targets))
    }

    /// Gives its fields their new codes, such that values not asked for stay exactly as they are.
    /// `None` if no code of the selector allows that.
    pub fn choose<const L: usize, D>(
        &self,
        slots: &mut [Slot<L, D>],
        targets: &[Target<L>],
        values: &[Option<i64>],
    ) -> Option<()> {
        let present = self.selected(|field| field.now(slots));
        let named = self.selected(|field| field.last(slots));
        let highest = self.selected(|field| !u64::MAX.unbounded_shl(field.bits.width.into()));
        let fit = |member: &Member<'_>, slots: &[Slot<L, D>], selector| match member.wanted(values)
        {
            Some(value) => member.scale.nearest(selector, value),
            None if member.has_code(targets) => Some(Fit::exact(member.code(|it| it.last(slots)))),
            None => member.scale.unchanged(present, member.code(|it| it.now(slots)), selector),
        };
        let selectors = if self.is_free { 0..=highest } else { named..=named };
        let (selector, ..) = choose(present, selectors, |selector, score| {
            for member in self.members {
                score.add(fit(member, slots, selector)?);
            }
            Some(())
        })?;
        for member in self.members {
            let mut code = u64::from(fit(member, slots, selector)?.code);
            for piece in member.pieces.iter().rev() {
                // A value that cannot be read back is written even if it seems to be there.
                let is_unread =
                    targets.get(piece.slot).is_some_and(|target| !target.is_read(Read::ToVerify));
                piece.change_to(slots, code, is_unread && member.wanted(values).is_some());
                code = code.unbounded_shr(piece.bits.width.into());
            }
        }
        self.selector.inspect(|field| field.change_to(slots, selector.into(), false));
        Some(())
    }

    /// The value that the member with this `index` has when the change is complete.
    pub fn outcome<const L: usize, D>(&self, index: usize, slots: &[Slot<L, D>]) -> Option<i64> {
        let member = self.members.iter().find(|member| member.index == index)?;
        let last = |field: Field| field.last(slots);
        member.scale.decode(self.selected(last), member.code(last))
    }

    pub(super) fn selected(&self, code: impl Fn(Field) -> u64) -> u8 {
        self.selector.map_or(0, code) as u8
    }

    pub(super) fn fields(&self) -> impl Iterator<Item = Field> + Clone {
        self.selector.into_iter().chain(self.members.iter().flat_map(|it| it.pieces).copied())
    }
}

impl Member<'_> {
    #[inline(always)]
    fn wanted(&self, values: &[Option<i64>]) -> Option<i64> {
        *values.get(self.index)?
    }

    /// Whether a request names its code, as it does for a mode.
    #[inline(always)]
    fn has_code<const L: usize>(&self, targets: &[Target<L>]) -> bool {
        self.pieces.iter().any(|piece| piece.asked(targets).is_some())
    }

    pub(super) fn code(&self, code: impl Fn(Field) -> u64) -> u32 {
        join(self.pieces, code) as u32
    }
}

impl Field {
    fn change_to<const L: usize, D>(self, slots: &mut [Slot<L, D>], code: u64, is_forced: bool) {
        let Some(slot) = slots.get_mut(self.slot) else { return };
        self.bits.set(&mut slot.new, code);
        if is_forced || self.bits.get(&slot.now) != self.bits.get(&slot.new) {
            self.bits.fill(&mut slot.pending, true);
        }
    }
}
