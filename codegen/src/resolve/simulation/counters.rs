//! The fields that follow what is in a FIFO of the simulated chip.

use super::fold::{fields_of, split, value_at};
use crate::diagnostic::Diagnostic;
use crate::formula::Rational;
use crate::model::{Counter, FieldId, FifoCounter, FifoId, Part, max_code};
use crate::resolve::resolver::Resolver;
use crate::syntax::{self, AnyOf, Text};

/// How many bits the fields of one counter may have.
const MOST_BITS: u32 = 32;

impl Resolver<'_> {
    pub(super) fn counters(
        &mut self,
        name: &Text,
        written: &syntax::FifoCounters,
    ) -> Option<Vec<FifoCounter>> {
        let fifo = self.fifo_called(name)?;
        if !self.part[fifo].repeats.is_empty() {
            let title = format!("`{name}` is an array, so it cannot be named here");
            return self.sink.reject(Diagnostic::new(title, name.span));
        }

        let syntax::FifoCounters { bytes, records, empty, write_pointer, read_pointer, lost } =
            written;
        let all = [
            (Counter::Bytes, bytes),
            (Counter::Entries, records),
            (Counter::Empty, empty),
            (Counter::WritePointer, write_pointer),
            (Counter::ReadPointer, read_pointer),
            (Counter::Lost, lost),
        ];
        let mut counters = Vec::new();
        for (counter, paths) in all {
            let Some(AnyOf(paths)) = paths else { continue };
            let mut fields = Vec::new();
            for path in paths {
                fields.push(self.field_at(path)?);
            }
            if self.part.width(&fields) > MOST_BITS {
                let title = format!("a count has up to {MOST_BITS} bits");
                return self.sink.reject(Diagnostic::new(title, paths[0].span));
            }
            counters.push(FifoCounter { fifo, counter, fields });
        }
        Some(counters)
    }

    /// Adds those that a FIFO's `available` shows by itself, where the description names none.
    pub(super) fn plain_counters(&mut self) {
        for fifo in (0..self.part.fifos.len()).map(FifoId) {
            if self.part.simulation.counters.iter().all(|counter| counter.fifo != fifo)
                && let Some(counter) = plain_counter(&self.part, fifo)
            {
                self.part.simulation.counters.push(counter);
            }
        }
    }
}

/// The fields of a FIFO's `available`, if they are just a count of its entries or of its bytes.
fn plain_counter(part: &Part, fifo: FifoId) -> Option<FifoCounter> {
    let formula = part[fifo].drain.as_ref()?.available.as_ref()?.formula;
    let fields = fields_of(part, formula)?;
    if !part[fifo].repeats.is_empty() || part.width(&fields) > MOST_BITS {
        return None;
    }

    let reversed: Vec<FieldId> = fields.iter().rev().copied().collect();
    let highest = max_code(part.width(&fields));
    let codes: Vec<u64> = (0..=64).chain((7..MOST_BITS).map(|bit| 1 << bit)).collect();
    for fields in [fields, reversed] {
        for (counter, divisor) in
            [(Counter::Entries, 1), (Counter::Bytes, part[fifo].entry_len() as u64)]
        {
            let agrees = |code: &u64| {
                let value = value_at(part, formula, &split(part, &fields, *code));
                *code > highest || value == Some(Rational::whole((code / divisor).into()))
            };
            if codes.iter().all(agrees) {
                return Some(FifoCounter { fifo, counter, fields });
            }
        }
    }
    None
}
