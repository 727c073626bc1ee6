//! How many addresses a wide register takes, and the bursts that depend on it.

use std::collections::HashMap;

use crate::diagnostic::Diagnostic;
use crate::model::{Access, Addressing, Burst, Part, Register, RegisterId, addresses};
use crate::names::{Words, affix};
use crate::resolve::resolver::Resolver;
use crate::syntax::{self, BurstOrList, Text};

/// A wide register, and one that lies where its further bytes would have their addresses.
fn crowded(part: &Part) -> Option<[&Register; 2]> {
    let mut by_address = HashMap::<u32, Vec<&Register>>::new();
    for register in &part.registers {
        for address in addresses(register.address, &register.repeats) {
            by_address.entry(address).or_default().push(register);
        }
    }
    part.registers.iter().filter(|register| register.layout.len() > 1).find_map(|wide| {
        let at = |address: u32| {
            let registers = by_address.get(&address).into_iter().flatten().copied();
            registers.filter(|other| {
                (other.page == wide.page || other.page.is_none() || wide.page.is_none())
                    && other.layout.readable == wide.layout.readable
            })
        };
        let len = wide.layout.len();
        // Narrower views of its first byte and of the others prove nothing.
        let firsts = addresses(wide.address, &wide.repeats).into_iter();
        let firsts = firsts.filter(|first| at(*first).all(|view| view.layout.len() >= len));
        let inside =
            firsts.flat_map(|first| (1..len as u32).filter_map(move |it| first.checked_add(it)));
        Some([wide, inside.flat_map(at).next()?])
    })
}

impl Resolver<'_> {
    /// The key `addressing` decides, or else the map, or else a burst that the file lists.
    pub fn bursts(&mut self) {
        self.paired_writes();
        let stated = self.source.addressing;
        let crowded = crowded(&self.part);
        if let Some((stated, [wide, other])) = stated.zip(crowded)
            && *stated == Addressing::PerByte
        {
            let title = format!("`{}` lies among the bytes of `{}`", other.name, wide.name);
            let help = "check both addresses, or write `addressing: per_register`";
            self.sink.report(Diagnostic::new(title, stated.span).help(help));
        }
        self.part.addressing = stated.map(|it| *it).or(crowded.map(|_| Addressing::PerRegister));
        for (name, BurstOrList(written)) in self.source.bursts.iter() {
            let burst = self.burst(name, written);
            self.part.bursts.extend(burst);
        }
    }

    fn paired_writes(&mut self) {
        let Some(key) = self.source.paired_writes.filter(|key| **key) else { return };
        let part = &self.part;
        let is_wide = part.registers.iter().any(|it| it.layout.writable && it.layout.len() > 1);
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
            written.registers.iter().map(|member| self.readable_register(member)).collect();
        let registers: Vec<_> = registers.into_iter().collect::<Option<_>>()?;
        let problem = |title: &str, help: &str| Diagnostic::new(title, name.span).help(help);
        if !self.part.auto_increment {
            let help =
                "if the datasheet promises that, add `auto_increment: true` at the top of the file";
            return self
                .sink
                .reject(problem("a burst needs a register pointer that advances", help));
        }
        let fits = |addressing, registers: &[RegisterId]| {
            registers.windows(2).all(|pair| self.part.leads_to(pair[0], pair[1], addressing))
        };
        let ways = [self.part.addressing, Some(Addressing::PerRegister), Some(Addressing::PerByte)];
        let way = ways.into_iter().find(|way| fits(*way, &registers));
        let Some(way) = way.filter(|_| registers.len() >= 2) else {
            let help = "list every register from the first to the last, in order, so that no read \
                        clears an event unseen";
            return self
                .sink
                .reject(problem("a burst is two or more neighbouring registers", help));
        };
        match self.part.addressing {
            None => self.part.addressing = way,
            Some(known) if way != Some(known) => {
                let title = format!(
                    "with addressing {}, one transfer would not read these",
                    known.keyword()
                );
                let help = "they are read one by one; check the addresses, or remove the burst";
                self.sink.warn(problem(&title, help));
            }
            Some(_) => {}
        }
        Some(Burst {
            method: words.snake(),
            write_method: self.write_method(
                &words,
                written,
                &registers,
                way.is_none() || way == self.part.addressing,
            ),
            type_name: self.claim_type(&words, "Burst", name.span),
            registers,
        })
    }

    /// `is_one` if the addresses allow one transfer.
    fn write_method(
        &mut self,
        words: &Words,
        written: &syntax::Burst,
        registers: &[RegisterId],
        is_one: bool,
    ) -> Option<String> {
        let access = written.access.filter(|access| **access != Access::Read)?;
        let is_plain =
            |id: &RegisterId| self.part[*id].layout.writable && !self.part[*id].layout.is_paired;
        let is_one = is_one && !self.part.paired_writes;
        if *access != Access::ReadWrite || !is_one || !registers.iter().all(is_plain) {
            let title = "a burst is `r`, or `rw` if one transfer can write all its registers";
            return self.sink.reject(Diagnostic::new(title, access.span));
        }
        let method = affix("write_", &words.snake(), "");
        self.methods.claim([method.clone()], access.span, self.sink);
        Some(method)
    }
}
