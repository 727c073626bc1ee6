//! Finds the codes for a group's values, such that those not asked for stay exactly as they are.

use super::{Group, Member, Role, Round};

/// The chip before a change, and the bits for which the request names a code.
#[derive(Clone, Copy)]
pub(super) struct Before<'a> {
    pub image: &'a [u8],
    pub mask: &'a [u8],
}

impl Member<'_> {
    pub(super) const fn wanted(&self, values: &[Option<i64>]) -> Option<i64> {
        if self.index < values.len() { values[self.index] } else { None }
    }
}

impl Group<'_> {
    pub(super) const fn selected(&self, image: &[u8]) -> u8 {
        self.selector.get(image) as u8
    }

    /// How far the steps under `selector` are from the wanted values, and which members (a bit
    /// each) are wanted beyond their last step. `None` if that selector will not do.
    const fn miss(&self, selector: u8, values: &[Option<i64>], before: Option<Before<'_>>) -> Option<(u64, u32)> {
        let (mut distance, mut beyond) = (0_u64, 0_u32);
        let mut members = self.members;
        while let [member, rest @ ..] = members {
            beyond <<= 1;
            let scale = &member.scale;
            if let Some(value) = member.wanted(values) {
                let Some(step) = scale.nearest(selector, value, scale.round, Role::Settable) else { return None };
                distance = distance.saturating_add(step.value.abs_diff(value));
                let other_way = if matches!(scale.round, Round::Down) { Round::Up } else { Round::Down };
                beyond |= scale.nearest(selector, value, other_way, Role::Settable).is_none() as u32;
            } else if let Some(Before { image, mask }) = before
                && scale.code(mask) == 0
                && scale.unchanged(image, selector).is_none()
            {
                return None;
            }
            members = rest;
        }
        Some((distance, beyond))
    }

    /// The selector whose steps come nearest, and the present one among equals. `None` if a value
    /// is outside the steps of all selectors that keep the other members.
    pub(super) const fn best_selector(
        &self,
        values: &[Option<i64>],
        only: Option<u8>,
        before: Option<Before<'_>>,
    ) -> Option<u8> {
        let (mut selector, last) = match only {
            Some(only) => (only, only),
            None => (0, !u8::MAX.unbounded_shl(self.selector.width as u32)),
        };
        let mut best: Option<(u64, u8)> = None;
        let mut always_beyond = u32::MAX;
        loop {
            if let Some((distance, beyond)) = self.miss(selector, values, before) {
                always_beyond &= beyond;
                let present = matches!(before, Some(before) if self.selected(before.image) == selector);
                if !matches!(best, Some((least, _)) if least < distance || least == distance && !present) {
                    best = Some((distance, selector));
                }
            }
            if selector == last {
                break;
            }
            selector = selector.wrapping_add(1);
        }
        match best {
            Some((_, selector)) if always_beyond == 0 => Some(selector),
            _ => None,
        }
    }

    /// Whether a request asks anything of this group.
    pub(super) fn touched(&self, mask: &[u8], values: &[Option<i64>]) -> bool {
        self.selector.any(mask)
            || self.members.iter().any(|member| member.wanted(values).is_some() || member.scale.code(mask) != 0)
    }

    /// Puts the group's codes into `new`, and replaces each wanted value with its step.
    pub(super) fn choose(&self, before: Before<'_>, new: &mut [u8], values: &mut [Option<i64>]) -> Option<()> {
        let only = (!self.free).then(|| self.selected(new));
        let selector = self.best_selector(values, only, Some(before))?;
        self.selector.set(new, selector.into());
        for Member { index, scale } in self.members {
            if let Some(Some(value)) = values.get_mut(*index) {
                let step = scale.nearest(selector, *value, scale.round, Role::Settable)?;
                scale.set_code(new, step.code);
                *value = step.value;
            } else if scale.code(before.mask) == 0 {
                scale.set_code(new, scale.unchanged(before.image, selector)?);
            }
        }
        Some(())
    }
}
