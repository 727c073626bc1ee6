//! The description to be written, with what is in doubt about each part of it.

use std::collections::BTreeMap;

use regsmith_codegen::model::Access;

use super::doc::{self, Docs};
use super::effects::{self, Scope};
use super::meaning::{self, Meaning};
use super::names::Names;
use super::shunt;
use crate::input::datasheet::values::Accesses;
use crate::input::datasheet::{self, Bits, Concern, Datasheet, Doubt, Place};
use crate::output::table::listed;

const NO_ACCESS: &str = "no access is found, and rw is taken";
const NO_FIELDS: &str = "no fields are found, so one takes all of the register's bits";

pub struct Outline<'a> {
    pub datasheet: &'a Datasheet,
    pub registers: Vec<Register<'a>>,
    /// Those that belong to no register.
    pub doubts: Vec<Doubt>,
}

pub struct Register<'a> {
    pub read: &'a datasheet::Register,
    pub name: String,
    pub doc: String,
    pub width: u32,
    /// Of the fields that state none.
    pub access: Access,
    pub fields: Vec<Field>,
    pub doubts: Vec<Doubt>,
}

pub struct Field {
    pub name: String,
    pub bits: Bits,
    pub place: Place,
    pub access: Access,
    pub meaning: Meaning,
    /// Where its row may have been misread. Each stands in full above it.
    pub doubts: Vec<Doubt>,
    /// What else a person must decide, as of a cell that is not read, values and side effects.
    pub remarks: Vec<Doubt>,
}

/// A register, or one of its fields, by index.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Owner {
    pub register: usize,
    pub field: Option<usize>,
}

impl<'a> Outline<'a> {
    pub fn new(datasheet: &'a Datasheet, docs: Docs) -> Self {
        let width = usual_width(datasheet);
        let mut names = Names::default();
        let tabled = Accesses::of(datasheet);
        let mut registers = Vec::new();
        for read in &datasheet.registers {
            registers.push(Register::new(read, width, &tabled, docs, &mut names));
        }
        if shunt::is_named(datasheet) {
            for field in registers.iter_mut().flat_map(|register| &mut register.fields) {
                let doubt = shunt::doubt(&field.meaning, field.place);
                field.remarks.extend(doubt.clone());
                field.meaning.doubts.extend(doubt);
            }
        }
        let mut doubts = datasheet.doubts.clone();

        // One that needs more bits has a doubt of its own.
        let is_usual =
            |read: &&datasheet::Register| read.width.is_none() && used_width(read) <= width;
        let unshown: Vec<_> = datasheet.registers.iter().filter(is_usual).collect();
        if let Some(first) = unshown.first() {
            let mut names = listed(unshown.iter().map(|register| register.name.clone()).collect());
            if unshown.len() > 1 && unshown.len() == datasheet.registers.len() {
                "any register".clone_into(&mut names);
            }
            let text = format!("nothing shows the width of {names}; {width} bits are taken");
            doubts.push(first.address.place.doubt(Concern::Assumed, text));
        }

        Self { datasheet, registers, doubts }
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
                    field.remarks.retain(|doubt| !field.meaning.doubts.contains(doubt));
                    field
                        .doubts
                        .push(field.place.doubt(Concern::Unread, left_out("its values are")));
                }
                Some(index) => {
                    let field = register.fields.remove(index);
                    let text = left_out(&format!("`{}` at {} is", field.name, field.bits));
                    register.doubts.push(field.place.doubt(Concern::Unread, text));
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

/// The width that most registers are shown to have. If none is, it is the one that most need.
pub fn usual_width(datasheet: &Datasheet) -> u32 {
    let shown = datasheet.registers.iter().filter_map(|register| register.width);
    let mut widths: Vec<u32> = shown.map(|width| width.value).collect();
    if widths.is_empty() {
        widths.extend(datasheet.registers.iter().map(|register| used_width(register).max(8)));
    }

    let mut counts = BTreeMap::<u32, usize>::new();
    for width in widths {
        *counts.entry(width).or_default() += 1;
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
    fn new(
        read: &'a datasheet::Register,
        usual_width: u32,
        tabled: &Accesses,
        docs: Docs,
        names: &mut Names,
    ) -> Self {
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

        let has_access =
            read.access.is_some() || read.fields.iter().any(|own| own.access.is_some());
        if !has_access {
            doubts.push(place.doubt(Concern::Assumed, NO_ACCESS));
        }

        let fallback = read.access.map_or(Access::ReadWrite, |access| access.value);
        let mut field_names = Names::default();
        let mut fields = Vec::new();
        for own in &read.fields {
            let access = own.access.map_or(fallback, |access| access.value);
            let (stated, doubt) = effects::stated(own, read, access, tabled).unzip();
            let mut field = Field::new(own, read, stated.unwrap_or(access), docs, &mut field_names);
            field.remarks.extend(doubt);
            if has_access && read.access.is_none() && own.access.is_none() {
                field.remarks.push(own.place.doubt(Concern::Assumed, NO_ACCESS));
            }
            fields.push(field);
        }
        if read.fields.is_empty() && read.reserved.is_empty() {
            let mut field = Field::new(&whole(read, width), read, fallback, docs, &mut field_names);
            field.remarks.insert(0, place.doubt(Concern::Assumed, NO_FIELDS));
            fields.push(field);
        }

        let access = match &fields[..] {
            [] => fallback,
            [first, rest @ ..] if rest.iter().all(|field| field.access == first.access) => {
                first.access
            }
            _ => Access::ReadWrite,
        };
        doubts.extend(hints(read, &fields, access));

        let is_title = !doc::is_same(&read.title, &name);
        let doc = if is_title { read.title.clone() } else { String::new() };
        Self { read, name, doc, width, access, fields, doubts }
    }
}

/// One field over all of a register that has none, which the register's paragraphs describe.
fn whole(register: &datasheet::Register, width: u32) -> datasheet::Field {
    let paragraphs: Vec<&str> = register.prose.iter().map(|paragraph| &*paragraph.value).collect();
    datasheet::Field {
        name: register.name.clone(),
        bits: Bits { msb: width - 1, lsb: 0 },
        has_guessed_bits: true,
        place: register.address.place,
        access: None,
        text: paragraphs.join("\n"),
        rows: Vec::new(),
        footnotes: Vec::new(),
        is_piece: false,
        is_centred: false,
        doubts: Vec::new(),
    }
}

/// The hints in a register's paragraphs, but for those that a field has too.
fn hints(register: &datasheet::Register, fields: &[Field], access: Access) -> Vec<Doubt> {
    let taken: Vec<&Doubt> = fields.iter().flat_map(|field| &field.remarks).collect();
    let is_free = |place: Place| taken.iter().all(|doubt| doubt.place != place);
    let paragraphs = register.prose.iter().filter(|paragraph| is_free(paragraph.place));

    let quoted = |doubt: &Doubt| doubt.text.split("\": ").next().map(str::to_owned);
    let texts: Vec<_> = paragraphs.map(|paragraph| (paragraph, Scope::Other)).collect();
    let mut doubts = effects::doubts(&texts, access);
    doubts.retain(|doubt| taken.iter().all(|own| quoted(own) != quoted(doubt)));
    doubts
}

impl Field {
    fn new(
        read: &datasheet::Field,
        register: &datasheet::Register,
        access: Access,
        docs: Docs,
        names: &mut Names,
    ) -> Self {
        let (mut remarks, doubts): (Vec<_>, _) =
            read.doubts.iter().cloned().partition(|doubt| doubt.concern == Concern::Unread);
        let name = names.take(&read.name, &read.bits.lsb.to_string(), read.place, &mut remarks);
        let meaning = meaning::of(read, register, access, docs);
        remarks.extend(meaning.hints.iter().chain(&meaning.doubts).cloned());

        Self { name, bits: read.bits, place: read.place, access, meaning, doubts, remarks }
    }
}
