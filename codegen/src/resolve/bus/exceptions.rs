//! Registers, FIFOs and commands whose frames are not those of their bus: with flags of their own,
//! or with no checksum.

use std::collections::HashMap;

use crate::diagnostic::Diagnostic;
use crate::model::{Codec, OwnFlag, addresses};
use crate::resolve::registers::blocks::Flat;
use crate::resolve::resolver::Resolver;
use crate::source::Span;
use crate::syntax::Spanned;

/// Something that has been placed, and what it says of its frames.
pub struct Framed<'a> {
    pub name: &'a str,
    /// Of its address.
    pub span: Span,
    pub addresses: Vec<u32>,
    pub kind: Kind,
    /// Whether it can be read, and written.
    pub directions: [bool; 2],
    /// For a read, and for a write.
    pub flags: [Option<Spanned<u32>>; 2],
    /// The place of `crc: none`.
    pub exemption: Option<Span>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Register,
    Fifo,
    Command,
}

impl Resolver<'_> {
    pub fn own_frames(&mut self, all: &[Framed<'_>]) {
        for framed in all {
            self.own_flags(framed);
            self.exemption(framed);
        }
        if all.iter().any(|framed| framed.exemption.is_some() || framed.has_own_flags()) {
            self.check_shared_frames(all);
        }
    }

    /// To be called once all are placed.
    pub fn framed<'f>(&self, flat: &'f Flat<'_>) -> Vec<Framed<'f>> {
        let part = &self.part;
        let mut all = Vec::new();
        for found in &flat.registers {
            let Some(id) = self.registers.get(&found.name) else { continue };
            let register = &part[*id];
            all.push(Framed {
                name: &found.name,
                span: found.written.address.span,
                addresses: addresses(register.address, register.pages().1),
                kind: Kind::Register,
                directions: [register.layout.readable, register.layout.writable],
                flags: [found.written.read_flag, found.written.write_flag],
                exemption: found.written.crc.map(|crc| crc.span),
            });
        }

        let fifos: HashMap<_, _> = part.fifos.iter().map(|fifo| (&fifo.name, fifo)).collect();
        for found in &flat.fifos {
            let Some(fifo) = fifos.get(&found.name) else { continue };
            all.push(Framed {
                name: &found.name,
                span: found.written.address.span,
                addresses: addresses(fifo.address, &fifo.repeats),
                kind: Kind::Fifo,
                directions: [fifo.readable, fifo.writable],
                flags: [found.written.read_flag, found.written.write_flag],
                exemption: None,
            });
        }

        let commands: HashMap<_, _> =
            part.commands.iter().map(|command| (&command.name, command)).collect();
        for found in &flat.commands {
            let Some(command) = commands.get(&found.name) else { continue };
            all.push(Framed {
                name: &found.name,
                span: found.written.address.span,
                addresses: addresses(command.address, command.pages().1),
                kind: Kind::Command,
                directions: [command.has_output(), command.has_input()],
                flags: [None; 2],
                exemption: found.written.crc.map(|crc| crc.span),
            });
        }
        all
    }

    fn own_flags(&mut self, framed: &Framed<'_>) {
        for (at, written) in framed.flags.into_iter().enumerate() {
            let Some(written) = written else { continue };
            let is_write = at == 1;
            let name = framed.name;
            let misfit = if !matches!(self.part.spi, Some(Codec::Plain(_))) {
                Some("a flag of its own is for a part with `spi` and no `frame`".to_owned())
            } else if self.part.is_bare(framed.addresses[0]) {
                Some(format!("`{name}` has no address to set a flag in"))
            } else if !framed.directions[at] {
                Some(format!("`{name}` cannot be {}", if is_write { "written" } else { "read" }))
            } else {
                None
            };
            if let Some(title) = misfit {
                self.sink.report(Diagnostic::new(title, written.span).help("leave this out"));
                continue;
            }

            let flag = self.flag(Some(written));
            for &address in &framed.addresses {
                self.part.own_flags.push(OwnFlag { address, is_write, flag });
            }
        }
    }

    fn exemption(&mut self, framed: &Framed<'_>) {
        let Some(span) = framed.exemption else { return };
        match &mut self.part.i2c {
            Some(i2c) if i2c.codec.crc().is_some() && framed.kind == Kind::Command => {
                i2c.exempt_commands.extend(&framed.addresses);
            }
            Some(i2c) if i2c.codec.crc().is_some() => {
                i2c.exempt_registers.extend(&framed.addresses);
            }
            _ => {
                let problem = Diagnostic::new("the bus has no checksum to leave out", span);
                self.sink.report(problem.help("remove this, or give `bus` its `i2c.crc`"));
            }
        }
    }

    /// A driver's bus finds a frame by its address alone.
    fn check_shared_frames(&mut self, all: &[Framed<'_>]) {
        let mut sharing = HashMap::<(u32, bool), Vec<&Framed<'_>>>::new();
        for framed in all {
            let mut rival = None;
            for &address in &framed.addresses {
                let earlier = sharing.entry((address, framed.kind == Kind::Command)).or_default();
                rival = rival.or(earlier.iter().copied().find(|other| framed.differs_from(other)));
                earlier.push(framed);
            }

            if let Some(other) = rival {
                let title = format!(
                    "`{}` and `{}` share an address, and their frames differ",
                    other.name, framed.name
                );
                let help = "give both the same `crc` and flags; or move the bits that tell them \
                            apart from the flag into the `address`";
                let problem = Diagnostic::new(title, framed.span).also(other.span, "also here");
                self.sink.report(problem.help(help));
            }
        }
    }
}

impl Framed<'_> {
    pub fn has_own_flags(&self) -> bool {
        self.flags.iter().any(Option::is_some)
    }

    fn differs_from(&self, other: &Self) -> bool {
        let flag = |framed: &Self, at: usize| framed.flags[at].map(|flag| *flag);
        let differs =
            |at| self.directions[at] && other.directions[at] && flag(self, at) != flag(other, at);
        self.exemption.is_some() != other.exemption.is_some() || differs(0) || differs(1)
    }
}
