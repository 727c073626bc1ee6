//! The status that a chip sends in every SPI frame: in some bits of a packed one, or else while it
//! gets the first byte.

use crate::diagnostic::Diagnostic;
use crate::model::{Access, Codec, FrameStatus, RegisterId};
use crate::names::Words;
use crate::resolve::registers::layout::Written;
use crate::resolve::resolver::Resolver;
use crate::syntax::{self, Buses, OfFrame, Spanned, Text};

impl Resolver<'_> {
    /// To be called once the registers are known.
    pub fn frame_status(&mut self) -> Option<FrameStatus> {
        let Buses(bus) = self.source.bus.as_ref()?;
        let spi = bus.spi.as_ref()?;
        let written = match (&spi.frame, self.part.spi?) {
            (Some(OfFrame(frame)), Codec::Packed(_)) => frame.status.as_ref()?,
            (Some(_), _) => return None,
            (None, _) => spi.status.as_ref()?,
        };
        let width = self.status_width(written, spi.frame.is_some())?;
        let span = written.bits.map_or(written.span, |bits| bits.span);
        let words = Words::new("frame_status")?;
        let method = words.snake();
        self.methods.claim([method.clone()], span, self.sink);

        let doc = written.doc.clone();
        if let Some(name) = &written.register {
            let id = self.status_register(name, written, width)?;
            let layout = self.part[id].layout.clone();
            return Some(FrameStatus { method, doc, layout, register: Some(id) });
        }

        let layout = self.payload_layout(Written {
            name: "status".to_owned(),
            words,
            span,
            width,
            byte_order: None,
            access: Access::Read,
            reset: None,
            fields: &written.fields,
        })?;
        Some(FrameStatus { method, doc, layout, register: None })
    }

    fn status_width(
        &mut self,
        written: &Spanned<syntax::FrameStatus>,
        is_packed: bool,
    ) -> Option<u32> {
        match written.bits {
            Some(bits) if is_packed => Some(bits.width()),
            None if is_packed => {
                let problem = Diagnostic::new("the key `bits` is missing", written.span);
                self.sink.reject(problem.help("add `bits: ...` here"))
            }
            Some(bits) if (bits.msb, bits.lsb) != (7, 0) => {
                let title = "with no `frame`, the status is all of the first byte";
                let help = "leave `bits` out, and give the `fields` their bits in that byte";
                self.sink.reject(Diagnostic::new(title, bits.span).help(help))
            }
            _ => Some(8),
        }
    }

    fn status_register(
        &mut self,
        name: &Text,
        written: &syntax::FrameStatus,
        width: u32,
    ) -> Option<RegisterId> {
        let id = self.lone_register(name)?;
        let layout = &self.part[id].layout;
        let (title, help) = if !written.fields.is_empty() {
            ("a status has a `register` or `fields`, and not both".to_owned(), "leave one out")
        } else if layout.width != width {
            let title = format!("`{name}` has {} bits, and the status has {width}", layout.width);
            (title, "give the status `fields` of its own")
        } else if layout.clears() {
            let title =
                format!("a read clears flags in `{name}`, and the driver keeps none from a status");
            (title, "give the status `fields` of its own")
        } else {
            return Some(id);
        };
        self.sink.reject(Diagnostic::new(title, name.span).help(help))
    }
}
