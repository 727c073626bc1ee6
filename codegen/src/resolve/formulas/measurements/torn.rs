//! Warns of a value that takes two transfers where the chip could give it in one. The chip may
//! change it between the two.

use crate::diagnostic::Diagnostic;
use crate::formula::FormulaId;
use crate::model::{Addressing, Origin, Part, Register, RegisterId};
use crate::resolve::resolver::Resolver;
use crate::source::Span;

/// What lies between two results that one transfer could pass.
struct Gap {
    ends: [RegisterId; 2],
    /// The addresses that the description does not list.
    unlisted: Vec<u32>,
}

/// `None` if they are neighbours, or if no transfer can go from one to the other.
fn gap(part: &Part, ends: [RegisterId; 2]) -> Option<Gap> {
    let [from, to] = ends.map(|id| &part[id]);
    let is_beside = |other: &Register| other.page == from.page && other.repeats == from.repeats;
    let mut address = part.address_after(from, part.addressing)?;
    if !is_beside(to) || address >= to.address {
        return None;
    }

    let mut unlisted = Vec::new();
    let mut bytes = 0;
    while address < to.address && bytes <= Part::PASSED_BYTES {
        if part.fifos.iter().any(|fifo| fifo.address == address) {
            return None;
        }
        let mut listed = part.registers.iter().filter(|register| is_beside(register));
        match listed.find(|register| register.address == address) {
            Some(register) if !part.can_pass(register) => return None,
            Some(register) => {
                bytes += register.layout.len();
                address = part.address_after(register, part.addressing)?;
            }
            None => {
                unlisted.push(address);
                bytes += if part.addressing == Some(Addressing::PerRegister) {
                    from.layout.len()
                } else {
                    1
                };
                address += 1;
            }
        }
    }
    if bytes <= Part::PASSED_BYTES { Some(Gap { ends, unlisted }) } else { None }
}

/// The gaps among some registers, as far as those hold results.
fn gaps(part: &Part, mut registers: Vec<RegisterId>) -> Vec<Gap> {
    registers.retain(|id| !part[*id].layout.writable && !part[*id].factory);
    registers.sort_by_key(|id| (part[*id].page, part[*id].address));
    registers.array_windows().filter_map(|ends| gap(part, *ends)).collect()
}

impl Resolver<'_> {
    /// For a measurement or a sample. `warned` has the pairs of registers that have had a warning.
    pub(super) fn warn_of_torn_formulas(
        &mut self,
        formulas: &[FormulaId],
        span: Span,
        warned: &mut Vec<[RegisterId; 2]>,
    ) {
        let mut registers = Vec::new();
        for origin in self.part.origins(formulas) {
            if let Origin::Register(id) = origin {
                registers.push(id);
            }
        }

        for gap in gaps(&self.part, registers) {
            if !gap.unlisted.is_empty() && !warned.contains(&gap.ends) {
                warned.push(gap.ends);
                self.warn_of_gap(&gap, "", span);
            }
        }
    }

    /// The getter of a setting passes no register at all.
    pub(super) fn warn_of_torn_settings(&mut self) {
        for at in 0..self.part.settings.len() {
            let registers = self.part.settings[at].fields.iter().map(|field| field.register);
            if let Some(gap) = gaps(&self.part, registers.collect()).first() {
                let (span, _) = self.written_settings[at];
                self.warn_of_gap(gap, "join the fields under `measurements`", span);
            }
        }
    }

    fn warn_of_gap(&mut self, gap: &Gap, first_step: &str, span: Span) {
        let [from, to] = gap.ends.map(|id| &self.part[id].name);
        let title = format!("`{from}` and `{to}` take two transfers, so the result can be torn");

        let mut steps = Vec::new();
        if !first_step.is_empty() {
            steps.push(first_step.to_owned());
        }
        if let (Some(first), Some(last)) = (gap.unlisted.first(), gap.unlisted.last()) {
            let addresses = if first == last {
                format!("0x{first:02X}")
            } else {
                format!("each address from 0x{first:02X} to 0x{last:02X}")
            };
            steps.push(format!(
                "list {addresses} under `registers`, with `access: r` and no fields; if a read \
                 must not pass there, list it with `access: w`"
            ));
        }
        let help = format!("for one transfer, {}", steps.join(", and "));
        self.sink.warn(Diagnostic::new(title, span).help(help));
    }
}
