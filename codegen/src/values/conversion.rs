//! Runs a lowered conversion between codes and values, arm by arm, as the generated code does.

use regsmith::support as rt;

use crate::lowered::{Choice, Decoder, Decoding, Encoder, Index, Keeps, Reciprocal, Scale};
use crate::model::{Decoded, Float, FloatFormat, Line, Round, Run, is_among};

fn line(Line { start, step, scale }: Line) -> rt::Line {
    rt::Line::new(start, step, scale)
}

pub fn float(float: Float) -> rt::Float {
    let format = match float.format {
        FloatFormat::F32 => rt::FloatFormat::F32,
        FloatFormat::Linear11 => rt::FloatFormat::Linear11,
    };
    let (top, bottom, twos) = float.factor;
    rt::Float::new(format, top, bottom, twos)
}

fn value_of(run: &Run, code: u64) -> i64 {
    line(run.line).at(code.abs_diff(run.code) as u32)
}

/// What a joined code means, unless it is reserved or undocumented.
pub fn decode(decoder: &Decoder, code: u64) -> Option<Decoded> {
    if let Some(of) = decoder.float {
        let raw = float(of).raw(code as u32)?;
        return if (of.held.0..=of.held.1).contains(&raw) {
            Some(Decoded::Value(raw))
        } else {
            None
        };
    }

    let (_, decoding) = decoder.arms.iter().find(|(codes, _)| is_among(code, codes))?;
    Some(match *decoding {
        Decoding::Name(variant) => Decoded::Name(variant),
        Decoding::Value(raw) => Decoded::Value(raw),
        Decoding::Along(run) => Decoded::Value(value_of(&run, code)),
    })
}

/// The code and the raw value of the step that a request gets, unless it is out of range.
pub fn encode(encoder: &Encoder, request: i64) -> Option<(u64, i64)> {
    let (_, choice) =
        encoder.arms.iter().find(|((from, to), _)| (*from..=*to).contains(&request))?;
    let (run, index) = match *choice {
        Choice::One { code, value } => return Some((code, value)),
        Choice::Along(run, index) => (run, index),
        Choice::Float(of, round) => {
            let (code, value) = match round {
                Round::Down => float(of).down(request),
                Round::Up => float(of).up(request),
                Round::Nearest => float(of).nearest(request),
            };
            return Some((code.into(), value));
        }
    };

    let steps = |by: Reciprocal, offset: i64| {
        let offset = offset as u32;
        if by.is_exact {
            by.apply(offset)
        } else {
            rt::refine(by.apply(offset), offset, run.line.step as u32)
        }
    };
    let index = match index {
        Index::FromLowest(by) => steps(by, request - run.lowest()),
        Index::FromHighest(by) => run.last_index as u32 - steps(by, run.highest() - request),
        Index::Nearest(by) => steps(by, request - run.lowest() + run.line.step / 2),
        Index::Divided(Round::Nearest) => line(run.line).nearest(request),
        Index::Divided(Round::Down) => line(run.line).down(request),
        Index::Divided(Round::Up) => line(run.line).up(request),
    };
    Some((run.code_at(index.into()), line(run.line).at(index)))
}

/// A scale as the runtime takes it.
pub struct Scaled<'a>(pub &'a Scale);

fn look_up(runs: &[(u64, Run)], selector: u8, code: u32) -> Option<i64> {
    for (range, run) in runs {
        if *range == u64::from(selector) && run.has_code(code.into()) {
            return Some(value_of(run, code.into()));
        }
    }
    None
}

impl rt::Scale for Scaled<'_> {
    fn range(&self, selector: u8) -> rt::Range {
        *self.0.ranges.get(usize::from(selector))?
    }

    fn rounds_up(&self) -> bool {
        self.0.round == Round::Up
    }

    fn keeps(&self) -> rt::Keeps {
        match self.0.keeps {
            Keeps::Value => rt::Keeps::Value,
            Keeps::Code => rt::Keeps::Code,
            Keeps::Tighter => rt::Keeps::Tighter,
        }
    }

    fn decode(&self, selector: u8, code: u32) -> Option<i64> {
        look_up(&self.0.numbers, selector, code)
    }

    fn acts_as(&self, selector: u8, code: u32) -> Option<i64> {
        look_up(&self.0.modes, selector, code)
    }

    fn encode(&self, selector: u8, value: i64) -> Option<(u32, i64)> {
        let (_, encoders) =
            self.0.encoders.iter().find(|(range, _)| *range == u64::from(selector))?;
        let steps = encoders
            .iter()
            .map(|encoder| encode(encoder, value).map(|(code, step)| (code as u32, step)));
        steps.reduce(|a, b| rt::nearer(value, a, b))?
    }
}
