//! Checks that addresses fit the bus and that no two things share one by accident.

use std::collections::HashMap;

use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::model::{Codec, Repeat, addresses};
use crate::resolve::resolver::Resolver;
use crate::source::Span;
use crate::syntax::Spanned;

/// A register, a FIFO or a command, at each of its addresses.
#[derive(Clone)]
pub struct Occupant {
    pub name: String,
    pub span: Span,
    /// What the I²C address of its block adds to its own.
    pub block: u32,
    pub page: Option<u32>,
    pub readable: bool,
    pub writable: bool,
    pub overlaps: bool,
}

/// What is where, in one address space.
#[derive(Default)]
pub struct Space {
    occupants: Vec<Occupant>,
    /// The position of an occupant, by address, pages, and whether it is written.
    taken: HashMap<(u32, Pages, bool), usize>,
    elements: usize,
}

/// The pages under which an occupant is listed.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Pages {
    /// Its own, which is `None` if it is on every page.
    Stated(Option<u32>),
    /// Each occupant is listed here too.
    Any,
}

impl Resolver<'_> {
    /// The dimensions of the blocks around something, and then its own.
    pub fn repeats(
        &mut self,
        outer: &[Repeat],
        count: Option<Spanned<u32>>,
        stride: Option<Spanned<u32>>,
    ) -> Option<Vec<Repeat>> {
        let innermost = match (count, stride) {
            (None, None) => None,
            (Some(count), _) if !(1..=limits::ARRAY_LENGTH).contains(&count) => {
                let title = format!(
                    "an array's `count` is from 1 to the limit of {}",
                    limits::ARRAY_LENGTH
                );
                return self.sink.reject(Diagnostic::new(title, count.span));
            }
            (Some(_), Some(stride)) if *stride == 0 => {
                return self.sink.reject(Diagnostic::new("a `stride` cannot be 0", stride.span));
            }
            (Some(count), Some(stride)) => Some(Repeat { count: *count, stride: *stride }),
            (Some(only), None) | (None, Some(only)) => {
                let problem =
                    Diagnostic::new("an array needs both `count` and `stride`", only.span);
                return self.sink.reject(
                    problem.help("`stride` is the distance between neighbouring addresses"),
                );
            }
        };
        Some(outer.iter().copied().chain(innermost).collect())
    }

    /// Puts something at its addresses, and returns the first. Flags apply to all but commands.
    pub fn occupy(
        &mut self,
        space: &mut Space,
        first: u64,
        repeats: &[Repeat],
        new: Occupant,
        is_command: bool,
    ) -> Option<u32> {
        let (bits, key) = match self.part.packing() {
            _ if is_command => {
                (8 * self.part.command_bytes, "set `command_bits` at the top of the file")
            }
            Some(packing) => (packing.address.count_ones(), "the `address` of the frame"),
            None => (8 * self.part.address_bytes, "set `address_bits` at the top of the file"),
        };

        let mut last = first;
        let mut elements: usize = 1;
        for repeat in repeats {
            last += u64::from(repeat.count - 1) * u64::from(repeat.stride);
            elements = elements.saturating_mul(repeat.count as usize);
        }
        if last >> bits != 0 {
            let problem = Diagnostic::new(
                format!("the address 0x{last:X} does not fit in {bits} bits"),
                new.span,
            );
            return self.sink.reject(problem.help(format!("check it, or {key}")));
        }

        let before = space.elements;
        space.elements = before.saturating_add(elements);
        if space.elements > limits::REGISTERS {
            if before <= limits::REGISTERS {
                self.sink.report(Diagnostic::new(
                    format!("more registers than the limit of {}", limits::REGISTERS),
                    new.span,
                ));
            }
            return None;
        }
        self.spend(space.elements - before, new.span)?;

        let (mut increments, mut directions) = (0, 0);
        if !is_command {
            for format in self.part.codecs().map(Codec::format) {
                increments |= format.increment_flag;
                directions |= format.read_flag | format.write_flag;
            }
        }

        let first = first as u32 | new.block;
        space.occupants.push(new);
        for address in addresses(first, repeats) {
            if let Err(problem) = space.take(address, increments, directions) {
                self.sink.report(problem);
                break;
            }
        }
        Some(first)
    }
}

impl Space {
    /// Gives an address to the newest occupant. SPI replaces its `directions` bits, so they tell
    /// nothing apart.
    fn take(&mut self, address: u32, increments: u32, directions: u32) -> Result<(), Diagnostic> {
        let index = self.occupants.len() - 1;
        let new = &self.occupants[index];
        if address & increments != 0 {
            let title =
                format!("the address 0x{address:02X} uses a bit of the bus's increment flag");
            let help = format!(
                "check the flag, or give the address without 0x{increments:02X}; the driver adds it"
            );
            return Err(Diagnostic::new(title, new.span).help(help));
        }
        if new.overlaps {
            return Ok(());
        }

        let address = address & !directions;
        let rival_pages = match new.page {
            Some(_) => &[Pages::Stated(new.page), Pages::Stated(None)][..],
            None => &[Pages::Any],
        };
        for (is_possible, is_write) in [(new.readable, false), (new.writable, true)] {
            if !is_possible {
                continue;
            }
            for pages in rival_pages {
                if let Some(other) = self.taken.get(&(address, *pages, is_write)) {
                    return Err(shared_address(&self.occupants[*other], new, address));
                }
            }
            self.taken.insert((address, Pages::Stated(new.page), is_write), index);
            self.taken.insert((address, Pages::Any, is_write), index);
        }
        Ok(())
    }
}

fn shared_address(first: &Occupant, second: &Occupant, address: u32) -> Diagnostic {
    let address = address ^ second.block;
    let title = format!("`{}` and `{}` share the address 0x{address:02X}", first.name, second.name);
    let help = "check both; registers that share an address on purpose take `overlaps: true`";
    Diagnostic::new(title, second.span).also(first.span, "also here").help(help)
}
