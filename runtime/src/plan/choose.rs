//! Finds the codes for a group's values, such that those not asked for stay exactly as they are.

use super::{Group, Member, Round, Span};

#[derive(Clone, Copy)]
struct Step {
    code: u32,
    value: i64,
}

/// The chip before a change, and the bits for which the request names a code.
#[derive(Clone, Copy)]
pub(super) struct Before<'a> {
    pub image: &'a [u8],
    pub mask: &'a [u8],
}

impl Span {
    const fn step(&self, index: u32) -> Step {
        let code = if self.falling { self.code.wrapping_sub(index) } else { self.code.wrapping_add(index) };
        Step { code, value: self.line.at_run_time(index) }
    }

    /// The step nearest to `value` on the side that `round` names.
    const fn nearest(&self, value: i64, round: Round) -> Option<Step> {
        let (lowest, highest) = (self.line.at_run_time(0), self.line.at_run_time(self.more));
        Some(self.step(match round {
            Round::Down if value < lowest => return None,
            Round::Up if value > highest => return None,
            _ if value >= highest => self.more,
            _ if value <= lowest => 0,
            _ => self.line.index_at_run_time(value, matches!(round, Round::Up)),
        }))
    }
}

impl Member<'_> {
    pub(super) const fn code(&self, image: &[u8]) -> u32 {
        let mut code = 0_u32;
        let mut pieces = self.pieces;
        while let [piece, rest @ ..] = pieces {
            code = code.unbounded_shl(piece.width as u32) | piece.get(image) as u32;
            pieces = rest;
        }
        code
    }

    fn set_code(&self, image: &mut [u8], mut code: u32) {
        for piece in self.pieces.iter().rev() {
            piece.set(image, code.into());
            code = code.unbounded_shr(piece.width.into());
        }
    }

    /// The value of a code, unless it is a mode or undocumented.
    pub(super) const fn value(&self, selector: u8, code: u32) -> Option<i64> {
        let mut spans = self.spans;
        while let [span, rest @ ..] = spans {
            let index = if span.falling { span.code.wrapping_sub(code) } else { code.wrapping_sub(span.code) };
            if span.selector == selector && index <= span.more {
                return Some(span.step(index).value);
            }
            spans = rest;
        }
        None
    }

    const fn nearest(&self, selector: u8, value: i64, round: Round, any_span: bool) -> Option<Step> {
        let mut best: Option<Step> = None;
        let mut spans = self.spans;
        while let [span, rest @ ..] = spans {
            if span.selector == selector
                && (span.settable || any_span)
                && let Some(step) = span.nearest(value, round)
                && !matches!(best, Some(best) if best.value.abs_diff(value) <= step.value.abs_diff(value))
            {
                best = Some(step);
            }
            spans = rest;
        }
        best
    }

    /// The code that keeps this member as it is, when the selector goes from `old` to `new`.
    const fn unchanged(&self, old: u8, new: u8, image: &[u8]) -> Option<u32> {
        let code = self.code(image);
        if old == new {
            return Some(code);
        }
        let Some(value) = self.value(old, code) else { return None };
        match self.nearest(new, value, Round::Down, true) {
            Some(step) if step.value == value => Some(step.code),
            _ => None,
        }
    }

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
            if let Some(value) = member.wanted(values) {
                let Some(step) = member.nearest(selector, value, member.round, false) else { return None };
                distance = distance.saturating_add(step.value.abs_diff(value));
                let other_way = if matches!(member.round, Round::Down) { Round::Up } else { Round::Down };
                beyond |= member.nearest(selector, value, other_way, false).is_none() as u32;
            } else if let Some(Before { image, mask }) = before
                && member.code(mask) == 0
                && member.unchanged(self.selected(image), selector, image).is_none()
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
            || self.members.iter().any(|member| member.wanted(values).is_some() || member.code(mask) != 0)
    }

    /// Puts the group's codes into `new`, and replaces each wanted value with its step.
    pub(super) fn choose(&self, before: Before<'_>, new: &mut [u8], values: &mut [Option<i64>]) -> Option<()> {
        let only = (!self.free).then(|| self.selected(new));
        let selector = self.best_selector(values, only, Some(before))?;
        self.selector.set(new, selector.into());
        for member in self.members {
            if let Some(Some(value)) = values.get_mut(member.index) {
                let step = member.nearest(selector, *value, member.round, false)?;
                member.set_code(new, step.code);
                *value = step.value;
            } else if member.code(before.mask) == 0 {
                member.set_code(new, member.unchanged(self.selected(before.image), selector, before.image)?);
            }
        }
        Some(())
    }
}
