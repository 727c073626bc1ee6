//! Checks that the frames of a part's buses can carry its registers, commands and FIFOs.

use super::frames::{beyond, slip_or_beyond};
use crate::diagnostic::Diagnostic;
use crate::model::{Access, ByteOrder, Codec, Field, Layout, Per, RegisterId, Reply};
use crate::resolve::resolver::Resolver;
use crate::source::Span;
use crate::syntax::{self, Buses, OfFrame, Spanned, Text};

/// Whether a size that a file states beside a frame is that of the frame, or of its whole bytes.
fn agrees(stated: u32, bits: u32) -> bool {
    stated == bits || stated == bits.next_multiple_of(8)
}

impl<'a> Resolver<'a> {
    /// They give the registers their sizes, even if something else in them is refused.
    pub fn written_frames(&self) -> impl Iterator<Item = &'a Spanned<syntax::Frame>> + use<'a> {
        let mut frames = [None, None];
        if let Some(Buses(bus)) = &self.source.bus {
            if let Some(i2c) = &bus.i2c {
                frames[0] = i2c.frame.as_ref();
            }
            if let Some(spi) = &bus.spi {
                frames[1] = spi.frame.as_ref();
            }
        }
        frames.into_iter().flatten().map(|OfFrame(frame)| frame)
    }

    pub fn check_frames_agree(&mut self) {
        let source = self.source;
        let mut frames = self.written_frames();
        let Some(frame) = frames.next() else { return };
        let sizes = |frame: &syntax::Frame| [frame.address.width(), frame.data.width()];
        let [address, data] = sizes(frame);
        let buses_agree = match frames.next() {
            Some(other) => sizes(other) == [address, data],
            None => data % 8 == 0 || self.part.codecs().count() == 1,
        };
        if !buses_agree {
            let title = "the two buses carry addresses or data of different sizes";
            self.sink.report(beyond(title, frame.span));
        }

        if let Some(stated) = source.address_bits
            && !agrees(*stated, address)
        {
            let title = format!("the `frame` has {address} bits for an address");
            self.sink.report(slip_or_beyond(title, stated.span, "leave this out"));
        }
        if self.part.auto_increment {
            let title = "a `frame` holds one register, so there is no pointer to advance";
            let help = "leave `auto_increment` out";
            self.sink.report(slip_or_beyond(title, frame.span, help));
        }
    }

    /// The width of a register.
    pub fn register_width(&mut self, stated: Option<Spanned<u32>>) -> Option<u32> {
        let stated = stated.or(self.source.register_bits);
        let Some(frame) = self.written_frames().next() else { return self.width(stated) };
        let bits = frame.data.width().min(64);
        if let Some(stated) = stated
            && !agrees(*stated, bits)
        {
            let title = format!("each register is as wide as the frame's `data`, {bits} bits");
            self.sink.report(slip_or_beyond(title, stated.span, "leave this out"));
        }
        Some(bits)
    }

    /// The byte order of a register. That of a frame is big-endian.
    pub fn register_order(&mut self, stated: Option<ByteOrder>, span: Span) -> Option<ByteOrder> {
        let stated = stated.or(self.source.byte_order);
        let Some(frame) = self.written_frames().next() else { return stated };
        if stated == Some(ByteOrder::Little) && frame.data.width() > 8 {
            let title = "a `frame` goes most significant bit first, and this is little-endian";
            self.sink.report(beyond(title, span));
        }
        Some(ByteOrder::Big)
    }

    fn can_read(&self) -> bool {
        self.written_frames().all(|frame| frame.read.or(frame.write).is_some())
    }

    /// That of a register which states none.
    pub fn usual_access(&self) -> Access {
        if self.can_read() { Access::ReadWrite } else { Access::Write }
    }

    pub fn check_register(&mut self, name: &str, layout: &Layout, span: Span) {
        if layout.readable && !self.can_read() {
            let title = format!("`{name}` can be read, and the `frame` can only write");
            let help =
                "give it `access: w`; on SPI, a frame reads if it has a `read` or `write` bit";
            self.sink.report(slip_or_beyond(title, span, help));
        }
    }

    /// For a register or a payload of `len` bytes.
    pub fn check_words(&mut self, name: &str, len: usize, is_read: bool, span: Span) {
        let Some(crc) = self.part.crc() else { return };
        if len % 2 == 1 && crc.per == Per::Word && (is_read || !crc.reads_only) {
            let title = format!("a checksum follows each word, and `{name}` ends in half of one");
            self.sink.report(slip_or_beyond(title, span, "check its `width`"));
        }
    }

    /// The driver takes the checksums out, so a field for one would get data.
    pub fn warn_of_a_checksum(&mut self, field: &Field, span: Span) {
        let name = field.name.to_ascii_uppercase();
        let is_named = name.contains("CRC") || name == "PEC";
        if self.part.crc().is_some() && is_named && field.width == 8 {
            let title =
                format!("`{}` looks like a checksum, which is not among the data", field.name);
            let help =
                "leave it out of the fields and the `width`; if it is data, name it otherwise";
            self.sink.warn(Diagnostic::new(title, span).help(help));
        }
    }

    pub fn check_block(&mut self, span: Span) {
        if self.part.crc().is_some_and(|crc| crc.per != Per::Transfer) {
            self.sink.report(beyond("a `block` can have a checksum only at its end", span));
        }
    }

    pub fn check_command(&mut self, span: Span) {
        if self.part.packing().is_some() {
            let title = "a `frame` holds a register, and cannot hold a command";
            let help = "if it has the shape of one, make it a register";
            self.sink.report(slip_or_beyond(title, span, help));
        }
    }

    pub fn check_fifo(&mut self, span: Span) {
        if self.part.codecs().any(|codec| !matches!(codec, Codec::Plain(_))) {
            let title = "a FIFO has no fixed size, and cannot have a `crc` or a `frame`";
            let help = "make it a register, and move one entry at a time";
            self.sink.report(slip_or_beyond(title, span, help));
        }
    }

    /// The frame that fetches a reply is a read too, whose own reply is never seen.
    pub fn check_reply_fetch(&mut self) {
        let part = &self.part;
        let Some(Codec::Packed(packing)) = part.spi else { return };
        let Some(frame) = self.written_frames().last() else { return };
        if packing.reply != Reply::Next {
            return;
        }

        let clearing = part.clearing_addresses();
        let is_harmless = match packing.nop {
            Some(nop) => !clearing.contains(&nop),
            None => clearing.is_empty() || part.harmless_address().is_some(),
        };
        if !is_harmless {
            let title = "the read that fetches a reply would clear flags unseen";
            let help = "in the `frame`, write `nop:` and an address whose read does nothing";
            let span = frame.nop.map_or(frame.span, |nop| nop.span);
            self.sink.report(Diagnostic::new(title, span).help(help));
        }
    }

    /// To be called once the registers are known.
    pub fn fault_register(&mut self) -> Option<()> {
        let frame = self.written_frames().last()?;
        let name = frame.fault_register.as_ref()?;
        if frame.fault.is_none() {
            let problem = Diagnostic::new("this `frame` has no `fault` bit", name.span);
            return self.sink.reject(problem.help("add `fault:` and the bit, or leave this out"));
        }

        let id = self.lone_register(name)?;
        let address = self.part[id].address;
        if let Some(Codec::Packed(packing)) = &mut self.part.spi {
            packing.fault_register = Some(address);
        }
        Some(())
    }

    /// A register that the frames of a bus name.
    pub(super) fn lone_register(&mut self, name: &Text) -> Option<RegisterId> {
        let id = self.readable_register(name)?;
        if self.part[id].page.is_some() {
            let title = format!("`{name}` has a `page`, which a frame knows nothing of");
            let help = "name a register that is on every page";
            return self.sink.reject(Diagnostic::new(title, name.span).help(help));
        }
        Some(id)
    }
}
