//! A value in an image: its bits, what its codes mean, and the step nearest to a request.

use crate::bits::Bits;
use crate::line::Line;

/// A value of a group.
#[derive(Clone, Copy, Debug)]
pub struct Scale<'a> {
    /// The field that chooses among its spans. It has no bits if there is none.
    pub selector: Bits,
    /// The bits of its code, most significant first.
    pub pieces: &'a [Bits],
    /// Its codes that stand for numbers. Where two have the same value, the earlier is preferred.
    pub spans: &'a [Span],
    /// Which way a request between steps goes, which is also the tighter way.
    pub round: Round,
    /// Whether it is bounded together with the other limits, and not only by itself.
    pub is_limit: bool,
}

/// Which way a request between steps goes.
#[derive(Clone, Copy, Debug)]
pub enum Round {
    /// To the step below.
    Down,
    /// To the step above.
    Up,
}

/// Neighbouring codes whose values lie on a line.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    /// The selector's code under which this holds.
    pub selector: u8,
    /// The code of the lowest value.
    pub code: u32,
    /// How many codes follow it.
    pub more: u32,
    /// Whether the codes fall as the values rise.
    pub falling: bool,
    /// What the codes may be used for.
    pub role: Role,
    /// The values.
    pub line: Line,
}

/// What a span's codes may be used for. Each role includes those after it.
#[derive(Clone, Copy, Debug)]
pub enum Role {
    /// A request may choose them.
    Settable,
    /// They may carry the chip's present value over to another selector.
    Readable,
    /// They are a mode, which only compares as this value.
    Mode,
}

#[derive(Clone, Copy)]
pub(super) struct Step {
    pub code: u32,
    pub value: i64,
}

impl Span {
    const fn step(&self, index: u32) -> Step {
        let code = if self.falling { self.code.wrapping_sub(index) } else { self.code.wrapping_add(index) };
        Step { code, value: self.line.at_run_time(index) }
    }

    const fn serves(&self, selector: u8, role: Role) -> bool {
        self.selector == selector && self.role as u8 <= role as u8
    }

    /// The step nearest to `value` on the side that `round` names.
    const fn nearest(&self, value: i64, round: Round) -> Option<Step> {
        let lowest = self.line.at_run_time(0);
        let highest = self.line.at_run_time(self.more);
        Some(self.step(match round {
            Round::Down if value < lowest => return None,
            Round::Up if value > highest => return None,
            _ if value >= highest => self.more,
            _ if value <= lowest => 0,
            _ => self.line.index_at_run_time(value, matches!(round, Round::Up)),
        }))
    }
}

impl Scale<'_> {
    pub(super) const fn selected(&self, image: &[u8]) -> u8 {
        self.selector.get(image) as u8
    }

    pub(super) const fn code(&self, image: &[u8]) -> u32 {
        Bits::joined(self.pieces, image) as u32
    }

    pub(super) fn set_code(&self, image: &mut [u8], mut code: u32) {
        for piece in self.pieces.iter().rev() {
            piece.set(image, code.into());
            code = code.unbounded_shr(piece.width.into());
        }
    }

    /// Its selector and its pieces.
    pub(super) fn fields(&self) -> impl Iterator<Item = &Bits> {
        core::iter::once(&self.selector).chain(self.pieces)
    }

    /// Its value in an image, if its code there is in a span that can serve in `role`.
    pub(super) const fn value(&self, image: &[u8], role: Role) -> Option<i64> {
        let selector = self.selected(image);
        let code = self.code(image);
        let mut spans = self.spans;
        while let [span, rest @ ..] = spans {
            let index = if span.falling { span.code.wrapping_sub(code) } else { code.wrapping_sub(span.code) };
            if span.serves(selector, role) && index <= span.more {
                return Some(span.step(index).value);
            }
            spans = rest;
        }
        None
    }

    /// The step nearest to `value` on the side that `round` names, among the spans that can serve in `role`.
    pub(super) const fn nearest(&self, selector: u8, value: i64, round: Round, role: Role) -> Option<Step> {
        let mut best: Option<Step> = None;
        let mut spans = self.spans;
        while let [span, rest @ ..] = spans {
            if span.serves(selector, role)
                && let Some(step) = span.nearest(value, round)
                && !matches!(best, Some(best) if best.value.abs_diff(value) <= step.value.abs_diff(value))
            {
                best = Some(step);
            }
            spans = rest;
        }
        best
    }

    /// The code that keeps the value in `image` when the selector becomes `selector`.
    pub(super) const fn unchanged(&self, image: &[u8], selector: u8) -> Option<u32> {
        if self.selected(image) == selector {
            return Some(self.code(image));
        }
        let Some(value) = self.value(image, Role::Readable) else { return None };
        match self.nearest(selector, value, Round::Down, Role::Readable) {
            Some(step) if step.value == value => Some(step.code),
            _ => None,
        }
    }
}
