//! Blocks that are reached through a window, and what may lie in one.

use super::blocks::{Around, Flat};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::model::{Per, WINDOW_SHIFT, Window, addresses};
use crate::resolve::resolver::Resolver;
use crate::source::Span;
use crate::syntax::{self, Address, Spanned};

fn overlap((first, len): (u32, u32), (other, other_len): (u32, u32)) -> bool {
    first < other.saturating_add(other_len) && other < first.saturating_add(len)
}

impl Resolver<'_> {
    /// Adds the window of a block. It gives that window's position, and what it adds to addresses.
    pub(super) fn window(
        &mut self,
        name: &str,
        block: &syntax::Block,
        around: &Around<'_>,
    ) -> Option<(usize, u32)> {
        let written = block.window.as_ref()?;
        if around.block != 0 || block.i2c_address.is_some() {
            let title = "a window is on the part's own I²C address, and not behind another";
            self.sink.report(Diagnostic::new(title, written.span));
        }
        if self.part.windows.len() == limits::WINDOWS {
            let title = format!("more windows than the limit of {}", limits::WINDOWS);
            return self.sink.reject(Diagnostic::new(title, written.span));
        }

        let syntax::Window { select, data, checksum, length } = &written.value;
        let window = Window {
            name: name.to_owned(),
            select: *select.address,
            order: select.byte_order,
            polls: select.polls.map_or(0, |polls| *polls),
            data: *data.address,
            size: *data.bytes,
            seal: *checksum.address,
            checksum: checksum.kind,
            overhead: *length.plus,
        };
        self.check_bus_of_window(written.span, window.size);
        self.check_places(&window, written);
        self.part.windows.push(window);

        let number = self.part.windows.len();
        Some((number - 1, (number as u32) << WINDOW_SHIFT))
    }

    fn check_bus_of_window(&mut self, span: Span, size: u32) {
        let (part, source) = (&self.part, self.source);
        let has_pages = source.page_select.is_some()
            || source.page_check.is_some()
            || source.increment_enable.is_some();
        let (title, help) = if !part.auto_increment || source.paired_writes.is_some_and(|key| *key)
        {
            (
                "a window needs a register pointer that advances",
                "if the datasheet promises that for reads and writes, add `auto_increment: true`",
            )
        } else if has_pages || part.address_bytes * 8 > WINDOW_SHIFT {
            (
                "a part with a window has no pages, and addresses of up to 16 bits",
                "reach this block through a `Transport` of your own",
            )
        } else if size % 2 == 1 && part.crc().is_some_and(|crc| crc.per == Per::Word) {
            ("a checksum follows each word, and the data ends in half of one", "check its `bytes`")
        } else {
            return;
        };
        self.sink.report(Diagnostic::new(title, span).help(help));
    }

    fn check_places(&mut self, window: &Window, written: &Spanned<syntax::Window>) {
        if !(1..=limits::WINDOW_BYTES).contains(&window.size)
            || window.size.saturating_add(window.overhead) > u8::MAX.into()
        {
            let most = limits::WINDOW_BYTES;
            let title =
                format!("a window has 1 to {most} bytes, and with `plus` its length fits a byte");
            self.sink.report(Diagnostic::new(title, written.data.bytes.span));
        }
        if let Some(polls) = written.select.polls
            && !(1..=limits::POLLS).contains(&(*polls).into())
        {
            let title = format!("`polls` is from 1 to the limit of {}", limits::POLLS);
            self.sink.report(Diagnostic::new(title, polls.span));
        }
        if window.seal.checked_add(1) != Some(*written.length.address) {
            let title = "the length follows the checksum, since one transfer writes both";
            self.sink.report(Diagnostic::new(title, written.length.address.span));
        }

        let mut taken: Vec<_> = self.part.windows.iter().flat_map(Window::places).collect();
        let spans = [written.select.address, written.data.address, written.checksum.address];
        for (place @ (first, len), key) in window.places().into_iter().zip(spans) {
            let is_on_the_bus =
                u64::from(first) + u64::from(len) <= 1 << (8 * self.part.address_bytes);
            if !is_on_the_bus || taken.iter().any(|other| overlap(place, *other)) {
                let title =
                    "this part of the window overlaps another, or lies past the last address";
                self.sink.report(Diagnostic::new(title, key.span));
            }
            taken.push(place);
        }
    }

    /// To be called once the registers are known.
    pub(super) fn check_windows(&mut self, flat: &Flat<'_>) {
        let commands = flat.commands.iter().map(|found| (found.around.window, found.key.span));
        let fifos = flat.fifos.iter().map(|found| (found.around.window, found.key.span));
        for (_, span) in commands.chain(fifos).filter(|(window, _)| window.is_some()) {
            let problem = Diagnostic::new("only registers can be behind a window", span);
            self.sink
                .report(problem.help("make what a subcommand gives a register with `access: r`"));
        }

        for found in &flat.registers {
            let Some(&id) = self.registers.get(&found.name) else { continue };
            let (register, written) = (&self.part[id], found.written);
            let Some(window) = register.window.map(|at| &self.part.windows[at]) else {
                self.check_beside_windows(id.0, found.key.span);
                continue;
            };

            let has_own_frame = matches!(*written.address, Address::Bare)
                || written.crc.is_some()
                || written.read_flag.or(written.write_flag).is_some();
            let reason = if register.layout.len() > window.size as usize {
                format!("it has more than the window's {} bytes", window.size)
            } else if register.layout.clears() {
                "a read of its neighbours would clear it".to_owned()
            } else if has_own_frame {
                "it has no address, or a `crc` or a flag of its own".to_owned()
            } else {
                continue;
            };
            let title = format!("`{}` cannot be behind a window: {reason}", found.name);
            self.sink.report(Diagnostic::new(title, found.key.span));
        }

        // A register's Rust type says how it is reached.
        for at in 0..self.part.registers.len() {
            let register = &self.part.registers[at];
            if register.same_as.is_some_and(|other| self.part[other].window != register.window) {
                self.part.registers[at].same_as = None;
            }
        }
    }

    /// A register may share the selection, to send a subcommand. One that could fill the data or seal
    /// it would change the block behind the driver's back.
    fn check_beside_windows(&mut self, at: usize, span: Span) {
        let register = &self.part.registers[at];
        if !register.layout.writable {
            return;
        }

        for window in &self.part.windows {
            let [_, data, seal] = window.places();
            let is_inside = |address| overlap((address, 1), data) || overlap((address, 1), seal);
            if addresses(register.address, &register.repeats).into_iter().any(is_inside) {
                let title = format!("`{}` lies in the window of `{}`", register.name, window.name);
                let help = "the driver writes those addresses by itself; leave this register out";
                self.sink.report(Diagnostic::new(title, span).help(help));
            }
        }
    }
}
