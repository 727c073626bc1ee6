//! The one transfer that reads or writes all of a burst, with every element of its arrays.

use regsmith::support as rt;
use regsmith_codegen::lowered::Look;
use regsmith_codegen::model::{Burst, Origin, Part, RegisterId};

use super::answer::Error;
use super::observer::Written;
use super::registers::own;
use super::run::{Run, Transfer};
use crate::values::value::reordered;

/// A register of a burst, or one element of an array there.
struct Element {
    register: RegisterId,
    index: usize,
    /// Its first byte in the transfer.
    start: usize,
}

/// In the order of the burst's registers, and within an array by index.
fn elements(part: &Part, burst: &Burst) -> Vec<Element> {
    let mut elements = Vec::new();
    for place in &burst.places {
        for index in 0..part[place.register].elements() as usize {
            let start = place.start + index * place.every.unwrap_or(0);
            elements.push(Element { register: place.register, index, start });
        }
    }
    elements
}

impl<W: rt::Raw> Run<'_, '_, W> {
    /// The local of an array gets the bytes of all its elements, one after the other.
    pub(super) fn read_all(&mut self, burst: &Burst) -> Result<(), Error> {
        let part = self.part;
        let mut wire = vec![0; burst.len];
        let elements = elements(part, burst);
        self.turn_page(&Vec::from_iter(elements.iter().map(|element| element.register)))?;
        self.driver.bus.read(part[burst.registers[0]].address, true, &mut wire)?;

        for Element { register, index, start } in elements {
            let layout = &part[register].layout;
            let bits = reordered(&wire[start..start + layout.len()], layout.order);
            let transfer = Transfer { purpose: rt::Purpose::CallerRead, ..own(register, bits) };
            self.arguments.indices = vec![index];
            let shown = self.piece(&part.register_procedures[register.0].after_read, transfer)?;

            let local = self.locals.reads.entry((Origin::Register(register), Look::Last));
            local.or_default().extend(shown);
        }
        Ok(())
    }

    pub(super) fn write_all(&mut self, burst: &Burst) -> Result<(), Error> {
        let part = self.part;
        let mut values = Vec::new();
        for (nth, element) in elements(part, burst).into_iter().enumerate() {
            let len = part[element.register].layout.len();
            let Some(given) = self.arguments.bits.get(nth).filter(|bits| bits.len() == len) else {
                return Err(Error::OutOfRange);
            };
            let (_, bits) = self.made_idle(element.register, given);
            values.push((element, bits));
        }
        values.sort_by_key(|(element, _)| element.start);

        let registers = Vec::from_iter(values.iter().map(|(element, _)| element.register));
        self.turn_page(&registers)?;
        let mut wire = Vec::new();
        for (Element { register, index, .. }, bits) in &values {
            self.arguments.indices = vec![*index];
            let before = &part.register_procedures[register.0].before_write;
            self.piece(before, own(*register, bits.clone()))?;
            wire.extend(reordered(bits, part[*register].layout.order));
        }
        self.driver.bus.write(part[burst.registers[0]].address, true, &wire)?;

        let page = self.page(&registers);
        for (Element { register, index, start }, bytes) in &values {
            self.observer.wrote(&Written {
                register: *register,
                position: *index,
                bytes,
                continues: *start > 0,
                page,
                turns_to: None,
            });
            self.arguments.indices = vec![*index];
            let after = &part.register_procedures[register.0].after_write;
            self.piece(after, own(*register, bytes.clone()))?;
        }
        Ok(())
    }
}
