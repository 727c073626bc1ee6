//! Makes registers of the sections and of the rows that list them.

use std::cmp::Reverse;
use std::collections::HashSet;

use regsmith_codegen::model::max_code;

use super::access::access;
use super::defaults;
use super::facts::{Bits, Concern, Doubt, Register, Stated};
use super::fields::{Group, groups};
use super::layouts::{Figure, Listed, Row};
use super::names::{Name, folded, from_title, is_identifier};
use super::numbers::{Digits, binary_width};
use super::pairing::{Sources, pair};
use super::sections::{Document, Section};
use super::statements::{field_access, field_reset};
use crate::input::pattern::pattern;

/// The registers by address, and the doubts that belong to none.
pub fn registers(document: Document) -> (Vec<Register>, Vec<Doubt>) {
    let mut doubts = Vec::new();
    let sources = pair(document, &mut doubts);
    let mut registers: Vec<Register> = sources.into_iter().map(register).collect();
    mark_pieces(&mut registers);
    (registers, doubts)
}

fn register(Sources { address, mut section, mut listed }: Sources) -> Register {
    let mut doubts = std::mem::take(&mut section.doubts);
    doubts.append(&mut section.heading.doubts);
    if let Some(listed) = &mut listed {
        doubts.append(&mut listed.doubts);
        if section.rows.is_empty() {
            section.rows.append(&mut listed.rows);
        }
    }
    let (name, title) = name(&section, listed.as_ref(), address.value, &mut doubts);
    let rows = rows(&section, &mut doubts);
    let in_list = listed.as_ref().map(|it| it.address.place.states(it.reset.clone()));
    let resets: Vec<_> = section
        .heading
        .reset
        .iter()
        .cloned()
        .chain(in_list)
        .filter(|it| !it.value.is_empty())
        .collect();
    let is_sparse = listed.as_ref().is_some_and(|it| it.is_sparse);
    let width = width(&section.figures, &rows, &resets).filter(|it| !is_sparse || it.value >= 32);
    let mut whole = Vec::new();
    for reset in &resets {
        match Digits::parse(&reset.value, width.map_or(u64::BITS, |it| it.value)) {
            Some(digits) => whole.push(reset.place.states(digits)),
            None => {
                let text =
                    format!("`{}` cannot be read as the register's reset value", reset.value);
                doubts.push(reset.place.doubt(Concern::Unread, text));
            }
        }
    }
    let in_list = listed.as_ref().and_then(|it| Some(it.address.place.states(access(&it.access)?)));
    let mut register = Register {
        name,
        title,
        section: section.heading.section,
        address,
        width,
        access: section.heading.access.or(in_list),
        reset: Vec::new(),
        is_tabled: !rows.is_empty() || listed.is_some(),
        fields: Vec::new(),
        reserved: Vec::new(),
        prose: section.prose,
        doubts,
    };
    let groups = groups(&rows);
    for group in &groups {
        add(&mut register, group, &section.figures, &whole);
    }
    let covered = groups.iter().fold(0, |mask, group| mask | group.bits.mask());
    register.reset.extend(whole.first().map(|it| it.place.states(it.value.only(!covered))));
    let text = match width {
        _ if rows.is_empty() => Some("no table of its fields can be read".to_owned()),
        Some(width) => Some(Bits::runs(max_code(width.value) & !covered))
            .filter(|gaps| !gaps.is_empty())
            .map(|gaps| gaps.iter().map(Bits::to_string).collect::<Vec<_>>().join(" and "))
            .map(|gaps| format!("no row is found for {gaps}")),
        None => None,
    };
    let place = rows.first().map_or(address.place, |row| row.place);
    register.doubts.extend(text.map(|text| place.doubt(Concern::Unread, text)));
    register
}

/// Its name and its title.
fn name(
    section: &Section,
    listed: Option<&Listed>,
    address: u32,
    doubts: &mut Vec<Doubt>,
) -> (String, String) {
    let heading = &section.heading;
    let in_list = listed.map(|it| it.address.place.states(Name::parse(&it.name).stem));
    let is_name = listed.is_some_and(|it| {
        !it.name.contains(' ') || is_identifier(&it.name.replace(' ', "")) && it.name.contains('_')
    });
    let in_list = in_list.filter(|_| is_name);
    if let Some((own, other)) = heading.name.as_ref().zip(in_list.as_ref())
        && folded(&own.value) != folded(&other.value)
    {
        let text =
            format!("its name is `{}` here, and `{}` at {}", other.value, own.value, own.place);
        doubts.push(other.place.doubt(Concern::Contradiction, text));
    }
    let listed_title = listed.map(|it| if is_name { &it.title } else { &it.name });
    let titles = [Some(&heading.title), listed_title].into_iter().flatten();
    let title = titles
        .into_iter()
        .find(|it| !it.is_empty())
        .cloned()
        .unwrap_or_default()
        .replace('\n', " ");
    let name = heading.name.as_ref().or(in_list.as_ref()).or(section.caption.as_ref());
    let name = name.map_or_else(
        || from_title(pattern!("(?i) register.*").replace(&title, "").as_ref()),
        |it| it.value.clone(),
    );
    (if name.is_empty() { format!("REG{address:02X}") } else { name }, title)
}

/// Those of the table, and of the figures for the bits that it leaves. The highest comes first.
fn rows(section: &Section, doubts: &mut Vec<Doubt>) -> Vec<Row> {
    let mut rows = Vec::new();
    let mut taken = 0;
    let marks = defaults::marks(&section.prose);
    for row in &section.rows {
        if row.bits.mask() & taken == 0 {
            rows.push(defaults::with_noted_reset(row, &marks));
            taken |= row.bits.mask();
        } else {
            let name = Name::parse(&row.name).stem;
            let text = format!("`{name}` is left out: another row has some of {}", row.bits);
            doubts.push(row.place.doubt(Concern::Contradiction, text));
        }
    }
    rows.extend(
        Figure::all_rows(&section.figures).into_iter().filter(|row| row.bits.mask() & taken == 0),
    );
    rows.sort_by_key(|row| Reverse(row.bits.lsb));
    rows
}

/// The most bits that anything shows, if they are whole bytes.
fn width(figures: &[Figure], rows: &[Row], resets: &[Stated<String>]) -> Option<Stated<u32>> {
    let in_resets = resets.iter().filter_map(|it| Some(it.place.states(binary_width(&it.value)?)));
    let in_figures = figures.iter().map(|it| it.place.states(it.bits.msb + 1));
    let in_rows = rows.iter().map(|it| it.place.states(it.bits.msb + 1));
    let widest = in_resets.chain(in_figures).chain(in_rows).max_by_key(|it| it.value);
    widest.filter(|it| it.value.is_multiple_of(8))
}

fn add(register: &mut Register, group: &Group, figures: &[Figure], whole: &[Stated<Digits>]) {
    if group.name.is_reserved() {
        register.reset.extend(field_reset(group, figures, whole, &mut register.doubts));
        return register.reserved.push(group.rows[0].place.states(group.bits));
    }
    let mut field = group.field();
    register.reset.extend(field_reset(group, figures, whole, &mut field.doubts));
    field.access = field_access(group, figures, &mut field.doubts);
    let over: Vec<&Figure> =
        figures.iter().filter(|it| it.bits.mask() & group.bits.mask() != 0).collect();
    let drawn = folded(&over.iter().flat_map(|it| it.names.clone()).collect::<String>());
    if !drawn.is_empty() && !drawn.contains(&folded(group.name.unnumbered().trim_end_matches('x')))
    {
        let text = format!("the figure does not have the name that {} gives", field.place);
        field.doubts.push(over[0].place.doubt(Concern::Contradiction, text));
    }
    register.fields.push(field);
}

/// Marks the low bits of a value whose higher ones, or whose sign, are in another field.
fn mark_pieces(registers: &mut [Register]) {
    let stem = |name: &str| pattern!("(_[0-9]+){1,2}$").replace(name, "").into_owned();
    let fields = registers.iter().flat_map(|register| &register.fields);
    let split: HashSet<String> = fields.filter(|it| it.is_piece).map(|it| stem(&it.name)).collect();
    for register in registers {
        let sign = register.fields.iter().find(|it| folded(&it.name) == "SIGN").map(|it| it.bits);
        for field in &mut register.fields {
            let is_under_sign = sign.is_some_and(|sign| sign.lsb == field.bits.msb + 1);
            field.is_piece |= is_under_sign || split.contains(&field.name);
        }
    }
}
