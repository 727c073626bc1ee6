//! The description to be written, with what is in doubt about each part of it.

use std::collections::{BTreeMap, HashSet};

use regsmith_codegen::model::Access;
use regsmith_codegen::names::Words;

use super::effects;
use super::meaning::{self, Meaning};
use crate::input::datasheet::{self, Concern, Datasheet, Doubt, Place};
use crate::input::pattern::pattern;

pub struct Outline<'a> {
    pub datasheet: &'a Datasheet,
    pub registers: Vec<Register<'a>>,
    /// Those that belong to no register.
    pub doubts: Vec<Doubt>,
}

pub struct Register<'a> {
    pub read: &'a datasheet::Register,
    pub name: String,
    pub width: u32,
    /// Of the fields that state none.
    pub access: Access,
    pub fields: Vec<Field<'a>>,
    pub doubts: Vec<Doubt>,
}

pub struct Field<'a> {
    pub read: &'a datasheet::Field,
    pub name: String,
    pub access: Access,
    pub meaning: Meaning,
    pub doubts: Vec<Doubt>,
}

/// A register, or one of its fields, by index.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Owner {
    pub register: usize,
    pub field: Option<usize>,
}

impl<'a> Outline<'a> {
    pub fn new(datasheet: &'a Datasheet) -> Self {
        let width = usual_width(datasheet);
        let mut names = Names::default();
        let registers =
            datasheet.registers.iter().map(|read| Register::new(read, width, &mut names));
        let mut doubts = datasheet.doubts.clone();

        let unshown: Vec<_> =
            datasheet.registers.iter().filter(|register| register.width.is_none()).collect();
        if let Some(first) = unshown.first() {
            let names: Vec<&str> = unshown.iter().map(|register| &*register.name).collect();
            let text =
                format!("nothing shows the width of {}; {width} bits are taken", names.join(", "));
            doubts.push(first.address.place.doubt(Concern::Assumed, text));
        }

        Self { datasheet, registers: registers.collect(), doubts }
    }

    /// Takes out the least that may mend each objection of the compiler, and says so.
    pub fn cut_back(&mut self, objections: BTreeMap<Owner, &str>) {
        for (owner, objection) in objections.into_iter().rev() {
            let register = &mut self.registers[owner.register];
            let left_out = |what: &str| format!("{what} left out, since {objection}");
            match owner.field {
                Some(index) if register.fields[index].meaning.values.is_some() => {
                    let field = &mut register.fields[index];
                    field.meaning.values = None;
                    field.meaning.default = None;
                    field
                        .doubts
                        .push(field.read.place.doubt(Concern::Unread, left_out("its values are")));
                }
                Some(index) => {
                    let field = register.fields.remove(index);
                    let text = left_out(&format!("`{}` at {} is", field.name, field.read.bits));
                    register.doubts.push(field.read.place.doubt(Concern::Unread, text));
                }
                None => {
                    let register = self.registers.remove(owner.register);
                    let text = left_out(&format!("the register `{}` is", register.name));
                    self.doubts.push(register.read.address.place.doubt(Concern::Unread, text));
                }
            }
        }
    }
}

/// The width that most registers are shown to have.
pub fn usual_width(datasheet: &Datasheet) -> u32 {
    let mut counts = BTreeMap::<u32, usize>::new();
    let shown = datasheet.registers.iter().filter_map(|register| register.width);
    for width in shown {
        *counts.entry(width.value).or_default() += 1;
    }
    counts.into_iter().max_by_key(|(_, count)| *count).map_or(8, |(width, _)| width)
}

/// The whole bytes that hold what is known of a register.
fn used_width(read: &datasheet::Register) -> u32 {
    let reserved = read.reserved.iter().map(|bits| bits.value);
    let used = read.fields.iter().map(|field| field.bits).chain(reserved);
    let top = used.map(|bits| bits.msb).chain(read.reset_digits().value.checked_ilog2()).max();
    top.map_or(0, |top| (top + 1).next_multiple_of(8))
}

impl<'a> Register<'a> {
    fn new(read: &'a datasheet::Register, usual_width: u32, names: &mut Names) -> Self {
        let place = read.address.place;
        let mut doubts = read.doubts.clone();
        let name =
            names.take(&read.name, &format!("{:02X}", read.address.value), place, &mut doubts);

        let width =
            read.width.map_or_else(|| used_width(read).max(usual_width), |width| width.value);
        if read.width.is_none() && width != usual_width {
            let text = format!("nothing shows its width, and {width} bits are taken");
            doubts.push(place.doubt(Concern::Assumed, text));
        }

        let stated = read.access.map(|access| access.value);
        let unstated: Vec<&str> = read
            .fields
            .iter()
            .filter(|field| field.access.is_none())
            .map(|field| &*field.name)
            .collect();
        if stated.is_none() && (!unstated.is_empty() || read.fields.is_empty()) {
            let is_all = unstated.len() == read.fields.len();
            let which = if is_all { "it".to_owned() } else { unstated.join(", ") };
            let text = format!("no access is found for {which}, and rw is taken");
            doubts.push(place.doubt(Concern::Assumed, text));
        }

        let fallback = stated.unwrap_or(Access::ReadWrite);
        let mut field_names = Names::default();
        let fields: Vec<Field> = read
            .fields
            .iter()
            .map(|field| Field::new(field, read, fallback, &mut field_names))
            .collect();
        let access = match &fields[..] {
            [] => fallback,
            [first, rest @ ..] if rest.iter().all(|field| field.access == first.access) => {
                first.access
            }
            _ => Access::ReadWrite,
        };
        doubts.extend(hints(read, &fields, access));
        Self { read, name, width, access, fields, doubts }
    }
}

/// The hints in paragraphs that no field has taken for its own.
fn hints(register: &datasheet::Register, fields: &[Field], access: Access) -> Vec<Doubt> {
    let taken: HashSet<usize> =
        fields.iter().flat_map(|field| &field.doubts).map(|doubt| doubt.place.line).collect();
    let mut doubts = Vec::new();
    for paragraph in
        register.prose.iter().filter(|paragraph| !taken.contains(&paragraph.place.line))
    {
        for hint in effects::hints(&paragraph.value, access) {
            doubts.push(paragraph.place.doubt(Concern::SideEffect, hint));
        }
    }
    doubts
}

impl<'a> Field<'a> {
    fn new(
        read: &'a datasheet::Field,
        register: &datasheet::Register,
        fallback: Access,
        names: &mut Names,
    ) -> Self {
        let mut doubts = read.doubts.clone();
        let name = names.take(&read.name, &read.bits.lsb.to_string(), read.place, &mut doubts);
        let access = read.access.map_or(fallback, |access| access.value);
        let meaning = meaning::of(read, register, access, &mut doubts);
        Self { read, name, access, meaning, doubts }
    }
}

/// The Rust names that are taken.
#[derive(Default)]
struct Names(HashSet<String>);

impl Names {
    /// The name itself, or one with `number` after it if it cannot be used.
    fn take(&mut self, name: &str, number: &str, place: Place, doubts: &mut Vec<Doubt>) -> String {
        let name = &*pattern!("_*[./][._/]*").replace_all(name.trim_end_matches('.'), "_");
        let mut is_free =
            |name: &str| Words::new(name).is_some_and(|words| self.0.insert(words.pascal()));
        if is_free(name) {
            return name.to_owned();
        }

        let letters: String =
            name.chars().filter(|c| c.is_ascii_alphanumeric() || *c == '_').collect();
        let other = format!("{}_{number}", if letters.is_empty() { "AT" } else { &letters });
        is_free(&other);
        let text = format!("the name `{name}` is taken or cannot be used, so it is `{other}` here");
        doubts.push(place.doubt(Concern::Assumed, text));
        other
    }
}
