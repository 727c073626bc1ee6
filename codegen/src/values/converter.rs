//! Between values and codes, on a board and with a chip's calibration.

use super::board::BoardValues;
use super::conversion;
use crate::lowered::{Fetch, Input, Lowered, Scaled};
use crate::model::{Content, Domain, MappingId, Part, Setting, max_code};

pub struct Converter<'c, 'a> {
    pub board: &'c BoardValues<'a>,
    /// Fetches the codes of `factory` registers.
    pub calibration: &'c dyn Fn(&Fetch) -> Option<i128>,
}

fn scaled(part: &Lowered, id: MappingId) -> Option<Scaled> {
    let conversion = &part.conversions[id.0];
    conversion.scaled.or(conversion.calibrated)
}

impl<'c, 'a> Converter<'c, 'a> {
    /// With no calibration.
    pub fn on(board: &'c BoardValues<'a>) -> Self {
        Self { board, calibration: &|_| None }
    }

    /// A raw value in the mapping's own numbers. That is its count if the mapping is scaled.
    pub fn count(&self, id: MappingId, raw: i128) -> Option<i64> {
        let part = self.board.part;
        let raw = raw.try_into().ok()?;
        match scaled(part, id) {
            Some(scaled) => self.board.count(&part[id], scaled, raw, self.calibration),
            None => Some(raw),
        }
    }

    /// The other way.
    pub fn quantity(&self, id: MappingId, count: i64) -> Option<i64> {
        let part = self.board.part;
        let Some(scaled) = scaled(part, id) else { return Some(count) };
        let raw = self.board.quantity(scaled, count, self.calibration)?;
        part[id].outer_kind()?.raw_range().contains(&raw).then_some(raw)
    }

    /// The joined code and the step that a raw value gets, unless it is out of range.
    pub fn encode(&self, content: Content, raw: i128) -> Option<(u64, i64)> {
        let Content::Coded(id) = content else { return None };
        let encoder = self.board.part.conversions[id.0].encoder.as_ref()?;
        let (code, step) = conversion::encode(encoder, self.count(id, raw)?)?;
        Some((code, self.quantity(id, step)?))
    }
}

/// The code of a setter's value, unless that is out of range or needs a chip's calibration.
pub fn code_for(
    board: &BoardValues<'_>,
    setting: &Setting,
    input: Input,
    value: i128,
) -> Option<u64> {
    if input == Input::Quantity {
        return Some(Converter::on(board).encode(setting.content, value)?.0);
    }
    let fits = fits(input, board.part.width(&setting.fields), value);
    fits.then(|| plain_code(board.part, setting, input, value))
}

/// The code of a setter's value that is no quantity.
pub fn plain_code(part: &Part, setting: &Setting, input: Input, value: i128) -> u64 {
    match input {
        Input::Flag => setting.code_for(value != 0),
        Input::Number { .. } => value as u64 & max_code(part.width(&setting.fields)),
        Input::Name | Input::Quantity => value as u64,
    }
}

/// Whether a setter's value fits `width` bits, if it is a bare number.
pub fn fits(input: Input, width: u32, value: i128) -> bool {
    let Input::Number { signed } = input else { return true };
    Domain::of_bits(width, signed).contains(value)
}
