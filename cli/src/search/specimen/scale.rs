//! How a board or a calibration turns a setting's counts into quantities.

use num_traits::ToPrimitive;
use regsmith_codegen::formula::{FormulaId, Leaf, Rational};
use regsmith_codegen::model::{Mapping, Origin, Piece, Scaling};

use super::bits::Bits;
use super::registers::Registers;
use crate::values::board::Board;
use crate::values::exact::Gap;
use crate::values::reading::operand_value;

/// A raw value is `count * gain + offset`.
#[derive(Clone, Copy, Debug)]
pub struct Scale {
    gain: f64,
    offset: f64,
}

impl Scale {
    /// From the exact formulas, with the calibration in `image`. `None` unless the steps rise, and
    /// their type holds them all.
    pub fn new(
        board: &Board<'_>,
        registers: &Registers<'_>,
        image: &[u8],
        (mapping, scaling): (&Mapping, &Scaling),
    ) -> Option<Self> {
        let part = board.part;
        let code = |piece: Piece| match piece.origin {
            Origin::Register(id) => {
                Ok(Bits::of(part.field_of(piece), registers.start(id, 0)).get(image))
            }
            _ => Err(Gap::NoValue),
        };
        let raw = |formula: FormulaId| {
            let value = board.exact(formula, |leaf| match leaf {
                Leaf::Operand(at) => operand_value(board, &part.operands[at], code),
                _ => Err(Gap::NoValue),
            });
            Some(value.ok()?.to_f64()? / scaling.kind.raw_factor().to_f64())
        };

        let count = mapping.kind.as_ref().map_or(Rational::ONE, |kind| kind.raw_factor());
        let scale =
            Self { gain: raw(scaling.gain)? * count.to_f64(), offset: raw(scaling.offset)? };
        let (lowest, highest) = mapping.range()?;
        let ends = [scale.raw(lowest.into()), scale.raw(highest.into())];
        let held = scaling.kind.raw_range();
        let is_held = |end: &i128| i64::try_from(*end).is_ok_and(|end| held.contains(&end));
        let rises = scale.gain > 0.0 && (lowest == highest || ends[0] < ends[1]);
        (rises && ends.iter().all(is_held)).then_some(scale)
    }

    pub fn raw(self, count: i128) -> i128 {
        (count as f64 * self.gain + self.offset).round() as i128
    }

    /// How far a driver's raw value may be from the exact one: a unit, or one part in 10⁹.
    pub fn error(raw: i128) -> i128 {
        1 + raw.abs() / 1_000_000_000
    }

    /// The lowest and the highest count, with their fractions, that a driver may take a raw value
    /// for.
    pub fn counts(self, raw: i128) -> [f64; 2] {
        let error = Self::error(raw) as f64 + 0.5;
        [-error, error].map(|error| (raw as f64 + error - self.offset) / self.gain)
    }
}
