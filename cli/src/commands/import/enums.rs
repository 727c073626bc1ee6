//! Turns conversions into tables of names.

use std::collections::HashMap;

use super::manifest::{self, Conversion, Object, Role};
use super::names::{Index, Names, RENAMED, Taken, within};
use super::outline::{Body, Enum, Item, Layout, Row};
use super::report::Report;
use regsmith_codegen::limits;
use regsmith_codegen::model::max_code;
use regsmith_codegen::names::Words;
use regsmith_codegen::source::Span;
use regsmith_codegen::syntax::{Text, is_reserved};

/// An enum, and the field that defines it.
type Definition<'a> = (&'a manifest::Enum, &'a manifest::Field);

pub struct Enums<'a> {
    defined: Index<Definition<'a>>,
    /// The table of each enum for each width and sign that it has been asked for.
    found: HashMap<(*const manifest::Enum, u32, bool), Option<usize>>,
    tables: Vec<Enum>,
}

impl<'a> Enums<'a> {
    pub fn new(objects: &[&'a Object]) -> Self {
        let mut definitions = Vec::new();
        for field in objects.iter().flat_map(|object| object.fields()) {
            if let Some(Conversion::Enum(defined)) = &field.conversion {
                definitions.push((&*defined.name.text, (defined, field)));
            }
        }
        Self {
            defined: Index::new(definitions.into_iter()),
            found: HashMap::new(),
            tables: Vec::new(),
        }
    }

    /// The table of a field's conversion, if it has one that can be carried over.
    pub fn of(&mut self, field: &'a manifest::Field, report: &mut Report) -> Option<usize> {
        let (definition, span) = match field.conversion.as_ref()? {
            Conversion::Enum(defined) => ((defined, field), defined.name.span),
            Conversion::Named(name) => match self.defined.get(&name.text) {
                Some(definition) => (definition, name.span),
                None => {
                    let title = format!(
                        "the conversion to `{name}` is not carried over: the manifest does not \
                         define it"
                    );
                    let help = "the field is a plain number or a `bool` until you give it `values`";
                    report.warn(title, name.span, help);
                    return None;
                }
            },
        };

        let (defined, owner) = definition;
        if field.width > limits::CODE_BITS {
            let why = format!("only up to {} bits can have `values`", limits::CODE_BITS);
            return report.leave_out(&defined.name.text, &why, span, "the field is a plain number");
        }

        let mut owners_table = None;
        if owner.width <= limits::CODE_BITS {
            owners_table = self.table(definition, owner, None, report);
        }
        let table = self.table(definition, field, owners_table, report);
        if table != owners_table {
            let title = format!(
                "`{}` gets an enum of its own: the codes of `{}` differ in it",
                field.name, defined.name
            );
            let help = "its width or sign is not that of the field that defines the enum";
            report.warn(title, span, help);
        }
        table
    }

    /// The table for `field`, which is `like` if their rows are the same.
    fn table(
        &mut self,
        (defined, owner): Definition<'a>,
        field: &manifest::Field,
        like: Option<usize>,
        report: &mut Report,
    ) -> Option<usize> {
        *self.found.entry((defined, field.width, field.signed)).or_insert_with(|| {
            let is_as_defined = (field.width, field.signed) == (owner.width, owner.signed);
            let rows = rows(defined, field, is_as_defined, report);
            if rows.iter().all(|row| is_reserved(&row.name)) {
                let Text { text: name, span } = &defined.name;
                return report.leave_out(
                    name,
                    "it names no code",
                    *span,
                    "the field is a plain number",
                );
            }
            if like.is_some_and(|like| self.tables[like].rows == rows) {
                return like;
            }

            let mut name = defined.name.clone();
            if !is_as_defined && let Some(longer) = Words::new(&format!("{name}_{}", field.name)) {
                name.text = longer.pascal();
            }
            self.tables.push(Enum { name, width: field.width, rows, is_inline: false });
            Some(self.tables.len() - 1)
        })
    }

    /// Names the tables. One stands in its field if that gives the enum the name that it has in the
    /// manifest.
    pub fn finish(mut self, items: &[Item], names: &mut Names, report: &mut Report) -> Vec<Enum> {
        let mut users = vec![Vec::new(); self.tables.len()];
        find_users(items, None, &mut users);
        let mut homes = Vec::new();
        for (table, users) in self.tables.iter_mut().zip(&users) {
            let words = names.enum_(&mut table.name, report);
            homes.push(match &users[..] {
                [(field, long)]
                    if field.pascal() == words.pascal() && !names.is_reserved(&words) =>
                {
                    Some(long)
                }
                _ => None,
            });
        }

        for (table, long) in self.tables.iter_mut().zip(homes) {
            // The compiler weighs the field's long name too, so that has to be free as well.
            table.is_inline = long.is_some_and(|long| names.taken.take(vec![long.pascal()]));
        }
        self.tables
    }
}

/// For each table, the name of every field that is written with it: alone, and after its owner's.
fn find_users(items: &[Item], outer: Option<&Words>, users: &mut [Vec<(Words, Words)>]) {
    for item in items {
        let rename =
            if let Body::Register(register) = &item.body { register.rename.as_ref() } else { None };
        let Some(name) = Words::new(rename.unwrap_or(&item.name.text)) else { continue };
        let words = within(outer, &name);
        let layouts: Vec<(&Layout, Words)> = match &item.body {
            Body::Block(inner) => {
                find_users(inner, Some(&words), users);
                continue;
            }
            Body::Register(register) if register.like.is_none() => vec![(&register.layout, words)],
            Body::Command { input, output } => [(input, "Input"), (output, "Output")]
                .into_iter()
                .filter_map(|(payload, suffix)| Some((payload.as_ref()?, words.before(suffix))))
                .collect(),
            Body::Register(_) | Body::Fifo(_) => continue,
        };

        for (layout, owner) in layouts {
            for field in &layout.fields {
                if let Some(table) = field.values
                    && let Some(name) =
                        Words::new(field.rename.as_ref().unwrap_or(&field.name.text))
                {
                    users[table].push((name.clone(), name.after(&owner)));
                }
            }
        }
    }
}

/// What the codes of `field` mean, in the manifest's order. A negative code is given as its bits.
fn rows(
    defined: &manifest::Enum,
    field: &manifest::Field,
    is_as_defined: bool,
    report: &mut Report,
) -> Vec<Row> {
    let max = max_code(field.width);
    let min = if field.signed { -(1 << (field.width - 1)) } else { 0 };
    let mut rows = Vec::new();
    let mut taken = Taken::default();
    let mut codes = HashMap::new();
    let mut default = None;

    for variant in &defined.variants {
        let path = format!("{}::{}", defined.name, variant.name);
        let span = variant.name.span;
        let code = variant.code as u64 & max;
        if variant.role == Role::CatchAll {
            let help =
                "a code without a name reads as `Err(UnknownCode(code))`, and no setter writes it";
            report.leave_out::<()>(&path, "regsmith has no `catch_all`", span, help);
        } else if !(min..=max.into()).contains(&variant.code) {
            if is_as_defined {
                let title = format!("the code {} does not fit in `{}`", variant.code, field.name);
                report.error::<()>(title, span, format!("the codes are {min} to {max}"));
            }
        } else if let Some(first) = codes.get(&code) {
            let why = format!("`{first}` has its code");
            report.leave_out::<()>(&path, &why, span, "a code has one name");
        } else {
            codes.insert(code, &variant.name);
            let (name, _) = taken.choose(&variant.name.text, "Value", |words| vec![words.pascal()]);
            if name != variant.name.text {
                report.warn(format!("`{path}` is called `{name}`"), span, RENAMED);
            } else if is_reserved(&name) {
                let help = "its code reads as `Err(UnknownCode(code))`, and no setter writes it";
                let title = format!("`{path}` marks a reserved code, and gets no variant");
                report.warn(title, span, help);
            }
            if default.is_none() && variant.role == Role::Default {
                default = Some((rows.len(), path, span));
            }
            rows.push(Row { codes: vec![(code, code)], name, doc: variant.doc.clone() });
        }
    }

    if let Some((index, path, span)) = default {
        spread_default(&mut rows, index, max, (&path, span), report);
    }
    rows
}

/// Gives the `default` variant the codes that have no name. A setter writes a name's lowest code,
/// so it gets none below its own.
fn spread_default(
    rows: &mut [Row],
    index: usize,
    max: u64,
    (path, span): (&str, Span),
    report: &mut Report,
) {
    let lowest = rows[index].codes[0].0;
    let mut others: Vec<u64> =
        rows.iter().map(|row| row.codes[0].0).filter(|code| *code != lowest).collect();
    others.sort_unstable();
    let (below, above) = others.split_at(others.partition_point(|code| *code < lowest));
    if (below.len() as u64) < lowest {
        let title = format!("`{path}` is the default only for codes from {lowest} up");
        report.warn(title, span, "a lower code without a name reads as `Err(UnknownCode(code))`");
    }

    let starts = [lowest].into_iter().chain(above.iter().map(|code| code + 1));
    let ends = above.iter().map(|code| code - 1).chain([max]);
    rows[index].codes = starts.zip(ends).filter(|(first, last)| first <= last).collect();
}
