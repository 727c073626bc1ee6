//! Enums of names, and the types of declared units.

use super::code::decimal_text;
use super::docs::Docs;
use super::print::Printer;
use crate::escape;
use crate::model::Part;

pub fn enums(part: &Part, out: &mut Printer) {
    for names in &part.enums {
        out.gap();
        out.docs(&Docs::plain(&names.doc));
        let highest = names.variants.iter().map(|variant| variant.code).max().unwrap_or(0);
        let repr = super::code::uint(u64::BITS - highest.leading_zeros());
        out.lines(&["#[derive(Clone, Copy, Debug, PartialEq, Eq)]", &format!("#[repr({repr})]")]);
        out.block(&format!("pub enum {}", names.type_name), |out| {
            for variant in &names.variants {
                out.docs(&if variant.doc.is_empty() {
                    Docs::new(escape::code(&variant.name))
                } else {
                    Docs::plain(&variant.doc)
                });
                out.lines(&[&format!("{} = {},", variant.ident, decimal_text(variant.code))]);
            }
        });
        self::names(&names.type_name, names.variants.iter().map(|variant| (&*variant.ident, &*variant.name)), out);
    }
}

/// Makes an enum printable, from each variant's name in Rust and in the description.
pub fn names<'a>(type_name: &str, variants: impl Iterator<Item = (&'a str, &'a str)>, out: &mut Printer) {
    let variants: Vec<_> = variants.map(|(ident, text)| format!("{ident} = {text:?}")).collect();
    out.list(&format!("regsmith::__variants!({type_name}, "), &variants, ");");
}

pub fn units(part: &Part, out: &mut Printer) {
    for kind in &part.units.declared {
        let (symbol, micro) = (&kind.symbol, &kind.raw_unit);
        let whole = micro.trim_start_matches("micro_");
        out.gap();
        out.block("regsmith::__quantity!", |out| {
            out.docs(&Docs::plain(&kind.doc).add(format!("Holds millionths of `{symbol}`.")));
            out.lines(&[
                &format!("{}(i64), \"{symbol}\", 6, true;", kind.type_name),
                &format!("\"µ{symbol}\": from_{micro}, {micro};"),
                &format!("\"m{symbol}\": from_milli_{whole}, milli_{whole} = 1_000;"),
                &format!("\"{symbol}\": from_{whole}, {} = 1_000_000;", crate::names::legal(whole.to_owned())),
            ]);
        });
    }
}
