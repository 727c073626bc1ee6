//! Places the fields of a register or a payload, and checks that they fit and keep apart.

use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::model::{Access, ByteOrder, Content, Field, Layout};
use crate::names::Words;
use crate::resolve::resolver::Resolver;
use crate::source::Span;
use crate::syntax::{self, Item, Named, Reset, Spanned, Text, is_reserved};

/// What registers and payloads have in common, as written.
#[derive(Clone)]
pub struct Written<'a> {
    pub name: String,
    pub words: Words,
    pub span: Span,
    pub width: u32,
    pub byte_order: Option<ByteOrder>,
    pub access: Access,
    pub reset: Option<&'a Reset>,
    pub fields: &'a Named<syntax::Field>,
}

/// A layout whose codes have no meaning yet. `fields` runs beside the layout's.
pub struct Draft<'a> {
    pub written: Written<'a>,
    pub fields: Vec<DraftField<'a>>,
}

pub struct DraftField<'a> {
    pub name: &'a Text,
    pub words: Words,
    pub written: &'a syntax::Field,
}

/// The fields of a layout that fit it.
struct Placed<'a> {
    fields: Vec<Field>,
    drafts: Vec<DraftField<'a>>,
    has_unnamed_bits: bool,
}

impl<'a> Resolver<'a> {
    pub fn layout(&mut self, written: Written<'a>) -> Option<(Layout, Draft<'a>)> {
        let width = written.width;
        let rows =
            written.fields.iter().map(|(_, field)| 1 + field.doc.len() / limits::DOC_BYTES_PER_ROW);
        self.spend(rows.sum(), written.span)?;

        let order = self.byte_order(&written);
        let Placed { fields, drafts, has_unnamed_bits } = self.place_fields(&written);

        let has_trigger = fields.iter().any(|field| field.access == Access::Trigger);
        let readable =
            fields.iter().any(|field| field.access.is_readable() || field.reads_as.is_some())
                || written.access.is_readable() && (has_unnamed_bits || has_trigger);
        let writable = if fields.iter().all(|field| field.reserved) {
            written.access.is_writable()
        } else {
            fields.iter().any(|field| !field.reserved && field.access.is_writable())
        };

        let is_plain = matches!(written.access, Access::ReadWrite | Access::Read | Access::Write);
        if written.fields.is_empty() && !is_plain {
            let title =
                format!("a register with `access: {}` needs fields", written.access.keyword());
            let help = "name the bits that have the side effect";
            self.sink.report(Diagnostic::new(title, written.span).help(help));
        }

        let blank = vec![0; width.div_ceil(8) as usize];
        let mut layout = Layout {
            type_name: String::new(),
            width,
            order,
            readable,
            writable,
            is_paired: false,
            fields,
            reset: blank.clone(),
            known: blank,
        };
        if let Some(reset) = written.reset
            && let Some(mut bits) = self.sink.ok(reset.bits(width as usize))
        {
            // The register of a packed frame may not fill its top byte.
            bits.resize(layout.len() * 8, Some(false));
            for (at, bit) in bits.into_iter().enumerate() {
                layout.known[at / 8] |= u8::from(bit.is_some()) << (at % 8);
                layout.reset[at / 8] |= u8::from(bit == Some(true)) << (at % 8);
            }
        }
        Some((layout, Draft { written, fields: drafts }))
    }

    fn byte_order(&mut self, written: &Written<'a>) -> ByteOrder {
        if let Some(order) = written.byte_order.or(self.source.byte_order) {
            return order;
        }

        if written.width > 8 {
            let title = format!("`{}` is wider than a byte and has no byte order", written.name);
            let help =
                "add `byte_order: big` or `byte_order: little`, here or at the top of the file";
            self.sink.report(Diagnostic::new(title, written.span).help(help));
        }
        ByteOrder::Little
    }

    fn place_fields(&mut self, register: &Written<'a>) -> Placed<'a> {
        let mut fields = Vec::new();
        let mut drafts = Vec::<DraftField>::new();
        // For each bit, the position of the field that has it.
        let mut owners: Vec<Option<usize>> = vec![None; register.width as usize];

        for Item { name, value } in &register.fields.0 {
            let path = || format!("{}.{name}", register.name);
            let Some(written) = value else {
                self.rejected.insert(path());
                continue;
            };
            let Some((field, words)) = self.field(name, written, register.width, register.access)
            else {
                self.rejected.insert(path());
                continue;
            };

            if !written.overlaps {
                let bits = &mut owners[field.lsb as usize..=field.msb() as usize];
                if let Some(&other) = bits.iter().flatten().next() {
                    self.sink.report(overlap(&drafts[other], name, written));
                }
                bits.fill(Some(drafts.len()));
            }
            if let Some(key) = written.consecutive {
                self.written_consecutive.insert(path(), key);
            }
            self.warn_of_a_checksum(&field, name.span);

            fields.push(field);
            drafts.push(DraftField { name, words, written });
        }
        Placed { fields, drafts, has_unnamed_bits: owners.contains(&None) }
    }

    pub fn width(&mut self, width: Option<Spanned<u32>>) -> Option<u32> {
        let Some(width) = width else { return Some(8) };
        let limit = limits::REGISTER_BITS;
        if !width.is_multiple_of(8) || !(8..=limit).contains(&width) {
            let title = format!("a width is a multiple of 8, from 8 to the limit of {limit} bits");
            let help = "give the bits that go on the wire; unnamed ones are reserved";
            return self.sink.reject(Diagnostic::new(title, width.span).help(help));
        }
        Some(*width)
    }

    fn field(
        &mut self,
        name: &Text,
        written: &syntax::Field,
        room: u32,
        access: Access,
    ) -> Option<(Field, Words)> {
        let bits = written.bits;
        let access = written.access.unwrap_or(access);
        let width = bits.width();
        let reserved = written.reserved || is_reserved(&name.text) && written.rename.is_none();

        let problem = |title: String| Diagnostic::new(title, bits.span);
        if bits.msb >= room {
            let wider = match self.written_frames().next() {
                Some(_) => ", counted from its own lowest bit in the frame",
                None => "; a wider one needs a `width`",
            };
            let help = format!("its bits are {} to 0{wider}", room - 1);
            return self.sink.reject(
                problem(format!("`{name}` reaches past the end of its register")).help(help),
            );
        }
        if written.bytes
            && (!width.is_multiple_of(8)
                || !bits.lsb.is_multiple_of(8)
                || written.signed
                || written.values.is_some())
        {
            return self.sink.reject(problem(
                "a field of `bytes` covers whole bytes, and has no sign and no `values`".to_owned(),
            ));
        }
        if width > 64 && !written.bytes && !reserved {
            return self.sink.reject(
                problem(format!("`{name}` is wider than 64 bits"))
                    .help("add `bytes: true`, or split it"),
            );
        }
        if written.bytes && !matches!(access, Access::ReadWrite | Access::Read | Access::Write) {
            return self.sink.reject(problem("a field of `bytes` is `rw`, `r` or `w`".to_owned()));
        }
        if written.bcd && (width > limits::BCD_BITS || written.signed || written.bytes) {
            let title = format!("a `bcd` field has up to {} bits, and no sign", limits::BCD_BITS);
            return self.sink.reject(problem(title).help("split it, and join it in a measurement"));
        }

        let protects = self.protects(written, access);
        let consecutive = self.consecutive(written, access);
        let reads_as = self.write_only_code(written.reads_as, access, width);
        let idle = self.write_only_code(written.idle, access, width);
        let content = match (written.bytes, width, written.signed) {
            (true, ..) => Content::Bytes,
            (_, 1, false) => Content::Flag,
            (_, _, signed) => Content::Number { signed },
        };

        let words = Words::of(written.rename.as_ref().unwrap_or(name), self.sink)?;
        let field = Field {
            name: name.text.clone(),
            method: words.snake(),
            doc: written.doc.clone(),
            lsb: bits.lsb,
            width,
            access,
            reserved,
            fault: written.fault,
            protects,
            consecutive,
            reads_as,
            idle,
            has_default: written.default.is_some(),
            example: None,
            cleared_by: None,
            is_copied: false,
            content,
            selector: None,
            freedom: written.selector,
        };
        Some((field, words))
    }

    /// The code under `reads_as` or `idle`.
    fn write_only_code(
        &mut self,
        code: Option<Spanned<u32>>,
        access: Access,
        width: u32,
    ) -> Option<u64> {
        let code = code?;
        if access.is_readable() {
            let title = "only a `w` or `trigger` field takes `reads_as` and `idle`";
            let help = "set its `access`, so that the driver does not write back what it reads";
            return self.sink.reject(Diagnostic::new(title, code.span).help(help));
        }
        Some(self.at_most(code, !u32::MAX.unbounded_shl(width), "a code of this field").into())
    }

    fn protects(&mut self, written: &syntax::Field, access: Access) -> Option<bool> {
        self.heritable(written.protects.as_ref()?, "write `protects: none`", |this, protects| {
            if access.is_cleared_by_a_write() && written.bits.width() == 1 {
                return Some(*protects);
            }
            let title = "`protects` is for one `w1c` or `w0c` bit";
            let help = "a driver cannot report a flag that a read clears, and also leave it";
            this.sink.reject(Diagnostic::new(title, written.bits.span).help(help))
        })
    }

    fn consecutive(&mut self, written: &syntax::Field, access: Access) -> bool {
        let Some(key) = &written.consecutive else { return false };
        let consecutive = self.heritable(key, "write `consecutive: none`", |this, consecutive| {
            if *consecutive && access != Access::Trigger {
                let title = "`consecutive` is for a `trigger`";
                return this.sink.reject(Diagnostic::new(title, written.bits.span));
            }
            Some(*consecutive)
        });
        consecutive == Some(true)
    }
}

fn overlap(first: &DraftField<'_>, name: &Text, second: &syntax::Field) -> Diagnostic {
    let title = format!("the fields `{}` and `{name}` overlap", first.name);
    Diagnostic::new(title, second.bits.span)
        .also(first.written.bits.span, format!("`{}` has these bits", first.name))
        .help("check both; a field that shares bits on purpose takes `overlaps: true`")
}
