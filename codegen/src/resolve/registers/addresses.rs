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
    /// By address, page, and whether it is written. A page of `None` holds what is on any.
    taken: HashMap<(u32, Option<Option<u32>>, bool), usize>,
    elements: usize,
}

impl Resolver<'_> {
    /// The dimensions of the blocks around, and then its own. The outer `None` is a rejection.
    pub fn repeats(
        &mut self,
        outer: &[Repeat],
        count: Option<Spanned<u32>>,
        stride: Option<Spanned<u32>>,
    ) -> Option<Vec<Repeat>> {
        let own = match (count, stride) {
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
        Some(outer.iter().copied().chain(own).collect())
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
        let last = repeats.iter().fold(first, |last, repeat| {
            last + u64::from(repeat.count - 1) * u64::from(repeat.stride)
        });
        if last >> bits != 0 {
            let problem = Diagnostic::new(
                format!("the address 0x{last:X} does not fit in {bits} bits"),
                new.span,
            );
            return self.sink.reject(problem.help(format!("check it, or {key}")));
        }
        let before = space.elements;
        space.elements = before.saturating_add(
            repeats.iter().fold(1, |all, repeat| usize::saturating_mul(all, repeat.count as usize)),
        );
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
        let formats = || self.part.codecs().filter(|_| !is_command).map(Codec::format);
        let increments = formats().fold(0, |all, it| all | it.increment_flag);
        let directions = formats().fold(0, |all, it| all | it.read_flag | it.write_flag);
        let first = first as u32 | new.block;
        space.occupants.push(new);
        let problem = addresses(first, repeats)
            .into_iter()
            .find_map(|address| space.take(address, increments, directions));
        problem.into_iter().for_each(|problem| self.sink.report(problem));
        Some(first)
    }
}

impl Space {
    /// Gives an address to the newest occupant. SPI replaces its `directions` bits, so they tell
    /// nothing apart.
    fn take(&mut self, address: u32, increments: u32, directions: u32) -> Option<Diagnostic> {
        let index = self.occupants.len() - 1;
        let new = &self.occupants[index];
        if address & increments != 0 {
            return Some(
                Diagnostic::new(
                    format!("the address 0x{address:02X} uses a bit of the bus's increment flag"),
                    new.span,
                )
                .help(format!(
                    "check the flag, or give the address without 0x{increments:02X}; the driver \
                     adds it"
                )),
            );
        }
        if new.overlaps {
            return None;
        }
        let address = address & !directions;
        for written in
            [new.readable.then_some(false), new.writable.then_some(true)].into_iter().flatten()
        {
            let rivals = if new.page.is_some() { [Some(new.page), Some(None)] } else { [None; 2] };
            if let Some(other) =
                rivals.iter().find_map(|page| self.taken.get(&(address, *page, written)))
            {
                let other = &self.occupants[*other];
                return Some(
                    Diagnostic::new(
                        format!(
                            "`{}` and `{}` share the address 0x{:02X}",
                            other.name,
                            new.name,
                            address ^ new.block
                        ),
                        new.span,
                    )
                    .also(other.span, "also here")
                    .help(
                        "check both; registers that share an address on purpose take \
                         `overlaps: true`",
                    ),
                );
            }
            self.taken.extend([
                ((address, Some(new.page), written), index),
                ((address, None, written), index),
            ]);
        }
        None
    }
}
