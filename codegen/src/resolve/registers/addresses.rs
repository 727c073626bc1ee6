//! Checks that addresses fit the bus and that no two things share one by accident.

use std::collections::HashMap;

use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::model::{Codec, Repeat, WINDOW_SHIFT, addresses, bare_address, behind};
use crate::resolve::bus::frames::beyond;
use crate::resolve::resolver::Resolver;
use crate::source::Span;
use crate::syntax::{Address, Spanned};

/// A register, a FIFO or a command, at each of its addresses.
#[derive(Clone)]
pub struct Occupant {
    pub name: String,
    pub span: Span,
    /// What the I²C address or the window of its block adds to its own.
    pub block: u32,
    pub page: Option<u32>,
    pub readable: bool,
    pub writable: bool,
    pub overlaps: bool,
    /// Whether it has a flag of its own for each way that it moves data, so that the bus's flags
    /// take no bit of its address.
    pub has_own_flags: bool,
}

/// Whether something that moves data in these directions has a flag for each.
pub fn has_own_flags(directions: [bool; 2], flags: [Option<Spanned<u32>>; 2]) -> bool {
    flags.iter().any(Option::is_some)
        && directions.into_iter().zip(flags).all(|(moves, flag)| !moves || flag.is_some())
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

    /// Like [`Self::occupy`], at an address within a block that starts at `base`. Something bare is
    /// known by the `len` bytes that it has.
    pub fn occupy_as_written(
        &mut self,
        space: &mut Space,
        (base, written, len): (u64, Address, usize),
        repeats: &[Repeat],
        new: Occupant,
        is_command: bool,
    ) -> Option<u32> {
        if let Address::At(address) = written {
            return self.occupy(space, base + u64::from(address), repeats, new, is_command);
        }

        if self.part.packing().is_some() {
            return self.sink.reject(beyond("a `frame` always has an address", new.span));
        }
        if !self.part.can_have_bare() {
            let title = "beside `address: none`, addresses and codes have up to 24 bits";
            return self.sink.reject(beyond(title, new.span));
        }
        if !repeats.is_empty() {
            let title = "the elements of an array differ in their addresses, and this has none";
            let help = "leave `count` out, or move it out of the block that repeats";
            return self.sink.reject(Diagnostic::new(title, new.span).help(help));
        }

        let address = bare_address(len) | new.block;
        space.occupants.push(new);
        if let Err(rival) = space.take(address) {
            self.sink.report(both_bare(&space.occupants[rival], space.newest()));
        }
        Some(address)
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
        let shift = self.part.spi.map_or(0, |spi| spi.format().address_shift);
        let is_behind_a_window = behind(&self.part.windows, new.block).is_some();
        let (bits, key) = match self.part.packing() {
            _ if is_behind_a_window => (WINDOW_SHIFT, "the `address` of its block"),
            _ if is_command => {
                (8 * self.part.command_bytes, "set `command_bits` at the top of the file")
            }
            Some(packing) => (packing.address.count_ones(), "the `address` of the frame"),
            None if shift > 0 => (8 * self.part.address_bytes - shift, "the bus's `address_shift`"),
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
        if !is_command && !is_behind_a_window {
            let spi = if new.has_own_flags { None } else { self.part.spi };
            let i2c = self.part.i2c.as_ref().map(|i2c| i2c.codec);
            for format in i2c.into_iter().chain(spi).map(Codec::format) {
                increments |= format.increment_flag >> format.address_shift;
                directions |= (format.read_flag | format.write_flag) >> format.address_shift;
            }
        }

        let first = first as u32 | new.block;
        space.occupants.push(new);
        for address in addresses(first, repeats) {
            if address & increments != 0 {
                let has_spi = self.part.spi.is_some();
                self.sink.report(in_increment_flag(space.newest(), address, increments, has_spi));
                break;
            }
            // SPI replaces the bits of its directions, so they tell nothing apart.
            let address = address & !directions;
            if let Err(rival) = space.take(address) {
                self.sink.report(shared_address(&space.occupants[rival], space.newest(), address));
                break;
            }
        }
        Some(first)
    }
}

impl Space {
    fn newest(&self) -> &Occupant {
        &self.occupants[self.occupants.len() - 1]
    }

    /// Gives an address to the newest occupant. The error is the position of one that has it.
    fn take(&mut self, address: u32) -> Result<(), usize> {
        let index = self.occupants.len() - 1;
        let new = &self.occupants[index];
        if new.overlaps {
            return Ok(());
        }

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
                    return Err(*other);
                }
            }
            self.taken.insert((address, Pages::Stated(new.page), is_write), index);
            self.taken.insert((address, Pages::Any, is_write), index);
        }
        Ok(())
    }
}

fn in_increment_flag(new: &Occupant, address: u32, increments: u32, has_spi: bool) -> Diagnostic {
    let title = format!("the address 0x{address:02X} uses a bit of the bus's increment flag");
    let mut help = format!(
        "check the flag, or give the address without 0x{increments:02X}; the driver adds it when \
         several bytes move"
    );
    if has_spi {
        help += "\nif SPI always sends that bit here, give this a `read_flag` or a `write_flag` of \
                 its own";
    }
    Diagnostic::new(title, new.span).help(help)
}

fn both_bare(first: &Occupant, second: &Occupant) -> Diagnostic {
    let title =
        format!("neither an address nor a size tells `{}` from `{}`", first.name, second.name);
    let help = "check both; registers that share a transfer on purpose take `overlaps: true`";
    Diagnostic::new(title, second.span).also(first.span, "also here").help(help)
}

fn shared_address(first: &Occupant, second: &Occupant, address: u32) -> Diagnostic {
    let address = address ^ second.block;
    let title = format!("`{}` and `{}` share the address 0x{address:02X}", first.name, second.name);
    let help = "check both; registers that share an address on purpose take `overlaps: true`";
    Diagnostic::new(title, second.span).also(first.span, "also here").help(help)
}
