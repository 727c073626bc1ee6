//! How many addresses a wide register takes, and the bursts that depend on it.

use std::collections::HashMap;

use crate::diagnostic::Diagnostic;
use crate::model::{Access, Addressing, Burst, BurstPlace, Part, Register, RegisterId, addresses};
use crate::names::{Words, affix};
use crate::resolve::resolver::Resolver;
use crate::syntax::{self, BurstOrList, Text};

/// The most bytes of a burst that has an array.
const LONGEST_OF_ARRAYS: usize = 1024;

/// A wide register, and one that lies where its further bytes would have their addresses.
fn crowded(part: &Part) -> Option<[&Register; 2]> {
    let mut by_address = HashMap::<u32, Vec<&Register>>::new();
    // Behind a window, each byte has an address.
    for register in part.registers.iter().filter(|register| register.window.is_none()) {
        for address in addresses(register.address, &register.repeats) {
            by_address.entry(address).or_default().push(register);
        }
    }

    for wide in part.registers.iter().filter(|register| register.layout.len() > 1) {
        let len = wide.layout.len();
        let visible_at = |address: u32| {
            let registers = by_address.get(&address).into_iter().flatten().copied();
            registers.filter(|other| {
                other.shares_a_page(wide) && other.layout.readable == wide.layout.readable
            })
        };

        for first in addresses(wide.address, &wide.repeats) {
            // Narrower views of its first byte and of the others prove nothing.
            if visible_at(first).any(|view| view.layout.len() < len) {
                continue;
            }
            for offset in 1..len as u32 {
                if let Some(address) = first.checked_add(offset)
                    && let Some(other) = visible_at(address).next()
                {
                    return Some([wide, other]);
                }
            }
        }
    }
    None
}

/// Where the registers are in one transfer, and its length. `None` unless each follows the one before.
/// Neighbouring arrays take turns, element by element.
fn places(
    part: &Part,
    registers: &[RegisterId],
    addressing: Option<Addressing>,
) -> Option<(Vec<BurstPlace>, usize)> {
    let mut places = Vec::new();
    let mut len = 0;
    let mut next = Some(part[*registers.first()?].address);
    for run in registers.chunk_by(|one, other| part.leads_to(*one, *other, addressing)) {
        let (first, last) = (&part[run[0]], &part[run[run.len() - 1]]);
        if next != Some(first.address) || first.page != part[registers[0]].page {
            return None;
        }

        next = part.address_after(last, addressing);
        if let Some(repeat) = first.repeats.first() {
            if next? - first.address != repeat.stride {
                return None;
            }
            next = first.address.checked_add(repeat.stride.checked_mul(repeat.count)?);
        }

        let run_len: usize = run.iter().map(|id| part[*id].layout.len()).sum();
        let every = (!first.repeats.is_empty()).then_some(run_len);
        let mut start = len;
        for id in run {
            places.push(BurstPlace { register: *id, start, every });
            start += part[*id].layout.len();
        }
        len += run_len * first.elements() as usize;
    }
    Some((places, len))
}

impl Resolver<'_> {
    /// The key `addressing` decides, or else the map, or else a burst that the file lists.
    pub fn bursts(&mut self) {
        self.paired_writes();

        let stated = self.source.addressing;
        let crowded = crowded(&self.part);
        if let Some(stated) = stated
            && *stated == Addressing::PerByte
            && let Some([wide, other]) = crowded
        {
            let title = format!("`{}` lies among the bytes of `{}`", other.name, wide.name);
            let help = "check both addresses, or write `addressing: per_register`";
            self.sink.report(Diagnostic::new(title, stated.span).help(help));
        }
        self.part.addressing = match stated {
            Some(stated) => Some(*stated),
            None if crowded.is_some() => Some(Addressing::PerRegister),
            None => None,
        };

        for (name, BurstOrList(written)) in self.source.bursts.iter() {
            let burst = self.burst(name, written);
            self.part.bursts.extend(burst);
        }
    }

    fn paired_writes(&mut self) {
        let Some(key) = self.source.paired_writes.filter(|key| **key) else { return };
        let part = &self.part;
        let is_wide = part
            .registers
            .iter()
            .any(|register| register.layout.writable && register.layout.len() > 1);
        if is_wide || part.address_bytes > 1 || part.packing().is_some() {
            let title = "a pair is an address of one byte and a register of one byte";
            self.sink.report(Diagnostic::new(title, key.span).help("leave `paired_writes` out"));
        }
        self.part.paired_writes = true;
    }

    fn burst(&mut self, name: &Text, written: &syntax::Burst) -> Option<Burst> {
        let words = Words::of(name, self.sink)?;
        self.methods.claim([words.snake()], name.span, self.sink);
        let registers: Vec<_> =
            written.registers.iter().map(|member| self.burst_member(member)).collect();
        let registers: Vec<_> = registers.into_iter().collect::<Option<_>>()?;
        let problem = |title: &str, help: &str| Diagnostic::new(title, name.span).help(help);

        if !self.part.auto_increment {
            let help =
                "if the datasheet promises that, add `auto_increment: true` at the top of the file";
            return self
                .sink
                .reject(problem("a burst needs a register pointer that advances", help));
        }

        let count: u32 = registers.iter().map(|id| self.part[*id].elements()).sum();
        let mut fitting = None;
        for way in [self.part.addressing, Some(Addressing::PerRegister), Some(Addressing::PerByte)]
        {
            if count >= 2
                && let Some((places, len)) = places(&self.part, &registers, way)
            {
                fitting = Some((way, places, len));
                break;
            }
        }
        let Some((way, mut places, len)) = fitting else {
            let help = "list every register from the first to the last, in order, so that no read \
                        clears an event unseen";
            return self
                .sink
                .reject(problem("a burst is two or more neighbouring registers", help));
        };

        let has_array = places.iter().any(|place| place.every.is_some());
        if has_array && len > LONGEST_OF_ARRAYS {
            let title = format!("this burst has {len} bytes, and they all go on the stack");
            let help = format!("a burst of arrays has up to {LONGEST_OF_ARRAYS}; declare a memory");
            return self.sink.reject(problem(&title, &help));
        }

        match self.part.addressing {
            None => self.part.addressing = way,
            Some(known) if way != Some(known) => {
                let title = format!(
                    "with addressing {}, one transfer would not read these",
                    known.keyword()
                );
                if has_array {
                    return self.sink.reject(problem(&title, "check the addresses and the stride"));
                }
                let help = "they are read one by one; check the addresses, or remove the burst";
                self.sink.warn(problem(&title, help));
            }
            Some(_) => {}
        }

        let is_one_transfer = way.is_none() || way == self.part.addressing;
        if !is_one_transfer {
            places.clear();
        }
        Some(Burst {
            method: words.snake(),
            write_method: self.write_method(&words, written, &registers, is_one_transfer),
            type_name: self.claim_type(&words, "Burst", name.span),
            registers,
            places,
            len,
        })
    }

    fn burst_member(&mut self, name: &Text) -> Option<RegisterId> {
        let id = self.indexed(|this| this.readable_register(name)).0?;
        let register = &self.part[id];
        let reason = match register.repeats[..] {
            [_, _, ..] => "has several indices",
            [repeat] if repeat.is_over_pages() => "has its elements on several pages",
            _ if !register.restrictions.is_empty() => "has elements that a board may lack",
            _ => return Some(id),
        };
        let title = format!("`{name}` {reason}, so it cannot be in a burst");
        self.sink.reject(Diagnostic::new(title, name.span))
    }

    /// `is_one_transfer` if the addresses allow one transfer.
    fn write_method(
        &mut self,
        words: &Words,
        written: &syntax::Burst,
        registers: &[RegisterId],
        is_one_transfer: bool,
    ) -> Option<String> {
        let access = written.access?;
        if *access == Access::Read {
            return None;
        }

        let is_plain =
            |id: &RegisterId| self.part[*id].layout.writable && !self.part[*id].layout.is_paired;
        let is_one_transfer = is_one_transfer && !self.part.paired_writes;
        if *access != Access::ReadWrite || !is_one_transfer || !registers.iter().all(is_plain) {
            let title = "a burst is `r`, or `rw` if one transfer can write all its registers";
            return self.sink.reject(Diagnostic::new(title, access.span));
        }

        let method = affix("write_", &words.snake(), "");
        self.methods.claim([method.clone()], access.span, self.sink);
        Some(method)
    }
}
