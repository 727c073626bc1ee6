//! Turns a field set into a layout: its width, and each field's bits, access and name.

use super::enums::Enums;
use super::manifest::{self, Config, Conversion, FieldSet, Reset, Version};
use super::names::Taken;
use super::outline::{Bits, Field, Layout};
use super::report::Report;
use regsmith_codegen::limits;
use regsmith_codegen::model::{Access, ByteOrder};
use regsmith_codegen::names::affix;
use regsmith_codegen::resolve::VALUE_METHODS;
use regsmith_codegen::syntax::{Spanned, Text, is_reserved};

pub struct Layouts<'a> {
    pub config: Config,
    pub enums: Enums<'a>,
}

impl<'a> Layouts<'a> {
    /// The layout of the register or payload `owner`, which moves in the ways that `access` allows.
    pub fn of(
        &mut self,
        set: &'a FieldSet,
        owner: &Text,
        access: Access,
        report: &mut Report,
    ) -> Option<Layout> {
        let size = set.size;
        if !(1..=limits::REGISTER_BITS).contains(&size) && (*size != 0 || set.fields.is_empty()) {
            let why =
                format!("it has {} bits, and regsmith takes 1 to {}", *size, limits::REGISTER_BITS);
            let help = "a FIFO can move any number of bytes";
            return report.leave_out(&owner.text, &why, size.span, help);
        }

        let width = size.next_multiple_of(8);
        if width != *size {
            let help = "the bytes are the same, but a `Transport` is not told the number of bits";
            report.warn("a size is rounded up to whole bytes", size.span, help);
        }
        if width > 8 && set.byte_order.or(self.config.byte_order).is_none() {
            let help = "add `byte_order` here, or `default_byte_order` to `config`";
            let title = format!("`{owner}` is wider than a byte and has no byte order");
            return report.error(title, size.span, help);
        }
        let byte_order =
            set.byte_order.filter(|order| width > 8 && Some(*order) != self.config.byte_order);

        let mut fields = Vec::new();
        let mut taken = Taken::with(&VALUE_METHODS);
        let mut used = vec![false; width as usize];
        let may_overlap = set.may_overlap || set.fields.iter().any(|field| field.has_cfg);
        for written in &set.fields {
            for mut field in self.field(written, set, owner, access, report).into_iter().flatten() {
                let (name, words) = taken.choose(&field.name.text, "Field", |words| {
                    let mut methods = vec![words.snake()];
                    if field.access.is_writable() {
                        methods.push(affix("set_", &words.snake(), ""));
                    }
                    methods
                });
                // Without a `rename`, a field called `RESERVED` would lose its methods.
                field.rename =
                    (name != field.name.text || is_reserved(&name)).then(|| words.snake());
                let bits = &mut used[field.bits.lsb as usize..field.bits.end() as usize];
                field.overlaps = may_overlap && bits.contains(&true);
                if !field.overlaps {
                    bits.fill(true);
                }
                fields.push(field);
            }
        }

        Some(Layout { width, byte_order, access, fields })
    }

    /// One field, or several if its bits cannot be one.
    fn field(
        &mut self,
        written: &'a manifest::Field,
        set: &FieldSet,
        owner: &Text,
        allowed: Access,
        report: &mut Report,
    ) -> Option<Vec<Field>> {
        let name = &written.name;
        let path = format!("{owner}.{}", written.name);
        if written.start.saturating_add(written.width) > *set.size {
            let help =
                format!("the size is {} bits, and `end` is one past the last bit", *set.size);
            let title = format!("`{name}` reaches past the end of its register or payload");
            return report.error(title, name.span, help);
        }

        let stated = written.access.or(self.config.field_access).unwrap_or(Access::ReadWrite);
        let access = match (stated, allowed) {
            (access, Access::ReadWrite) | (Access::ReadWrite, access) => access,
            (access, _) if access == allowed => access,
            _ => {
                let help = "its access is the opposite of its register's or payload's";
                let why = "it can be neither read nor written";
                return report.leave_out(&path, why, name.span, help);
            }
        };

        let doc = with_enum_doc(written);
        let field = |name, bits, signed, values| Field {
            name,
            rename: None,
            doc: doc.trim_start().to_owned(),
            bits,
            access,
            signed,
            overlaps: false,
            idle: 0,
            values,
        };

        let pieces = pieces(written, set.msb0);
        if let [bits] = pieces[..] {
            if bits.need_bytes() {
                let title = format!("`{path}` becomes an array of bytes: it is wider than 64 bits");
                report.warn(title, name.span, "the bytes are in wire order");
            }
            let signed = written.signed && !bits.need_bytes();
            return Some(vec![field(name.clone(), bits, signed, self.enums.of(written, report))]);
        }

        let last = pieces.len() - 1;
        let part = |index| Text { text: format!("{name}_PART{index}"), span: name.span };
        let why = if set.msb0 {
            "in MSB0 order its bits are not neighbours"
        } else {
            "it is wider than 64 bits"
        };
        let lost = if written.conversion.is_some() { ", without its conversion" } else { "" };
        let title =
            format!("`{path}` is split into `{}` to `{}`{lost}: {why}", part(0), part(last));
        let help = "part 0 is the least significant; a setting's `fields` can join them";
        report.warn(title, name.span, help);

        let mut fields = Vec::new();
        for (index, bits) in pieces.into_iter().enumerate() {
            let signed = written.signed && index == last && !bits.need_bytes();
            fields.push(field(part(index), bits, signed, None));
        }
        Some(fields)
    }

    /// A reset value's bytes, least significant first.
    pub fn reset(
        &self,
        reset: &Spanned<Reset>,
        set: &FieldSet,
        report: &mut Report,
    ) -> Option<Vec<u8>> {
        let len = set.size.div_ceil(8) as usize;
        let mut bytes = match &reset.value {
            Reset::Number(number) => number.to_le_bytes().to_vec(),
            Reset::Bytes(bytes) if bytes.len() != len => {
                let title = format!(
                    "the reset value has {} bytes, and its register has {len}",
                    bytes.len()
                );
                return report.error(title, reset.span, "give every byte, in wire order");
            }
            Reset::Bytes(bytes)
                if set.byte_order.or(self.config.byte_order) == Some(ByteOrder::Big) =>
            {
                bytes.iter().rev().copied().collect()
            }
            Reset::Bytes(bytes) => bytes.clone(),
        };

        if (*set.size..8 * bytes.len() as u32)
            .any(|at| bit(&bytes, if set.msb0 { at ^ 7 } else { at }))
        {
            let title = format!("the reset value does not fit in {} bits", *set.size);
            let help = match self.config.version {
                Version::One => "check it, and `size_bits`",
                Version::Two => "check it, and `size-bytes`",
            };
            return report.error(title, reset.span, help);
        }
        bytes.resize(len, 0);
        Some(bytes)
    }
}

/// A field's doc, and then that of the enum that it defines.
fn with_enum_doc(field: &manifest::Field) -> String {
    match &field.conversion {
        Some(Conversion::Enum(defined)) if !field.doc.contains(&defined.doc) => {
            format!("{}\n\n{}", field.doc, defined.doc)
        }
        _ => field.doc.clone(),
    }
}

fn bit(bytes: &[u8], at: u32) -> bool {
    bytes[at as usize / 8] >> (at % 8) & 1 == 1
}

/// The access that the compiler narrows an `rw` register to, and a word for it. Unnamed bits keep
/// it readable.
pub fn one_way(layout: &Layout) -> Option<(Access, &'static str)> {
    let access = layout.fields.first()?.access;
    if access == layout.access || layout.fields.iter().any(|field| field.access != access) {
        return None;
    }
    if access == Access::Read {
        return Some((access, "read-only"));
    }
    let named: u32 =
        layout.fields.iter().filter(|field| !field.overlaps).map(|field| field.bits.width).sum();
    (named == layout.width).then_some((access, "write-only"))
}

/// Makes a write leave each write-only field at its reset code, as `device-driver` does, and not at
/// 0.
pub fn keep_idle_at(reset: &[u8], layout: &mut Layout) {
    if layout.access == Access::Write {
        return;
    }
    for field in layout.fields.iter_mut().filter(|field| field.access == Access::Write) {
        let bits = (field.bits.lsb..field.bits.end()).take(u32::BITS as usize);
        field.idle = bits.rev().fold(0, |code, at| code << 1 | u32::from(bit(reset, at)));
    }
}

/// Where a field lies in its register's value, from its least significant bits up.
///
/// MSB0 counts from the top of each byte. Within a byte the field's bits keep their weight, and its
/// first byte is the least significant, so a field that enters or leaves a byte halfway has a gap
/// in it.
fn pieces(field: &manifest::Field, msb0: bool) -> Vec<Bits> {
    let end = field.start + field.width;
    let mut runs = Vec::<Bits>::new();
    for byte in (field.start / 8..end.div_ceil(8)).map(|index| 8 * index) {
        let from = field.start.max(byte) - byte;
        let to = end.min(byte + 8) - byte;
        let bits = Bits { lsb: byte + if msb0 { 8 - to } else { from }, width: to - from };
        match runs.last_mut() {
            Some(run) if run.end() == bits.lsb => run.width += bits.width,
            _ => runs.push(bits),
        }
    }

    let mut pieces = Vec::new();
    for run in runs {
        let is_whole_bytes = run.lsb.is_multiple_of(8) && run.width.is_multiple_of(8);
        let step = if is_whole_bytes { run.width } else { u64::BITS };
        for lsb in (run.lsb..run.end()).step_by(step as usize) {
            pieces.push(Bits { lsb, width: step.min(run.end() - lsb) });
        }
    }
    pieces
}
