//! Makes registers of the sections and of the rows that list them.

mod defaults;
mod elsewhere;
mod fields;
mod pairing;
mod rows;
mod statements;

use std::collections::HashSet;

use regsmith_codegen::model::max_code;

use crate::input::datasheet::access::access;
use crate::input::datasheet::addresses::Radix;
use crate::input::datasheet::facts::{Concern, Doubt, Place, Register, Stated};
use crate::input::datasheet::layouts::{Figure, RegisterRow, Row};
use crate::input::datasheet::names::{Name, folded, from_title, is_identifier, stem};
use crate::input::datasheet::numbers::{Bits, Digits, binary_width};
use crate::input::datasheet::sections::{Document, Section};
use crate::input::pattern::pattern;
use fields::{Group, groups};
use pairing::{Sources, pair};
use statements::{field_access, field_reset};

/// The registers by address, and what is said of none of them.
pub struct Assembled {
    pub registers: Vec<Register>,
    /// Where the first register is said to have its high byte at the higher address.
    pub first_pair: Option<Place>,
    pub doubts: Vec<Doubt>,
}

pub fn registers(document: Document) -> Assembled {
    let mut doubts = Vec::new();
    let (sources, remarks) = pair(document, &mut doubts);
    let first_pair =
        sources.iter().find(|sources| sources.is_pair()).map(|pair| pair.address.place);

    let mut registers: Vec<Register> = sources.into_iter().map(register).collect();
    mark_pieces(&mut registers);
    elsewhere::add_all(&remarks, &mut registers);
    Assembled { registers, first_pair, doubts }
}

fn register(sources: Sources) -> Register {
    let is_pair = sources.is_pair();
    let Sources { address, mut section, mut listed } = sources;
    let mut doubts = std::mem::take(&mut section.doubts);
    doubts.append(&mut section.heading.doubts);
    if section.heading.is_radix_assumed {
        doubts.extend(Radix::Assumed.doubt(&format!("{:02X}", address.value), address.place));
    }
    if let Some(listed) = &mut listed {
        doubts.append(&mut listed.doubts);
        section.rows.append(&mut listed.rows);
        section.figures.append(&mut listed.figures);
    }
    for figure in &mut section.figures {
        doubts.append(&mut figure.doubts);
    }

    let (mut name, title) = name(&section, listed.as_ref(), &mut doubts);
    let mut tabled = std::mem::take(&mut section.rows);
    if !is_pair {
        rows::move_into_byte(&mut tabled, &section.figures, &format!("{name} {title}"));
    }
    let first_name = rows::name_of_all(&tabled, &section.figures);
    let mut rows = rows::chosen(tabled, &section.figures, &section.notes, &mut doubts);
    if name.is_empty() {
        name = first_name.unwrap_or_else(|| format!("REG{:02X}", address.value));
    }
    // `<13:8>` alone are those bits of the value that the register is named for.
    for row in rows.iter_mut().filter(|row| pattern!(r"^[\[<][0-9:]+[\]>]$").is_match(&row.name)) {
        let value = pattern!("(?i)_?(?:[ml]sb|hi(?:gh)?|low?)$|_[HL]$").replace(&name, "");
        row.name.insert_str(0, &value);
    }
    let mut resets = printed_resets(&section, listed.as_ref());
    // Such a value is that of one byte.
    resets.retain(|reset| {
        !is_pair || !pattern!("^(?:0x[0-9A-F]{2}|[0-9A-F]{2}h)$").is_match(&reset.value)
    });
    let is_sparse = listed.as_ref().is_some_and(|row| row.is_sparse);
    let width = if is_pair {
        Some(address.place.states(16))
    } else {
        width(&section.figures, &rows, &resets).filter(|width| !is_sparse || width.value >= 32)
    };
    let whole = read_resets(&resets, width.map_or(u64::BITS, |width| width.value), &mut doubts);
    let listed_access =
        listed.as_ref().and_then(|row| Some(row.address.place.states(access(&row.access)?)));

    let mut register = Register {
        name,
        title,
        section: section.heading.section,
        address,
        width,
        access: section.heading.access.or(listed_access),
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
    if let Some(reset) = whole.first() {
        register.reset.push(reset.place.states(reset.value.only(!covered)));
    }
    register.doubts.extend(missing_rows(&register, &rows, covered));
    register
}

/// The reset values that the headings, the overview and the prose give the whole register.
fn printed_resets(section: &Section, listed: Option<&RegisterRow>) -> Vec<Stated<String>> {
    let mut resets = section.resets.clone();
    if let Some(row) = listed {
        resets.push(row.address.place.states(row.reset.clone()));
    }
    resets.extend(section.told_reset.clone());
    resets.retain(|reset| !reset.value.is_empty());
    resets.dedup_by(|next, first| next.value == first.value);
    resets
}

fn read_resets(
    resets: &[Stated<String>],
    width: u32,
    doubts: &mut Vec<Doubt>,
) -> Vec<Stated<Digits>> {
    let mut read = Vec::new();
    for reset in resets {
        if let Some(digits) = Digits::parse(&reset.value, width) {
            read.push(reset.place.states(digits));
        } else {
            let text = format!("`{}` cannot be read as the register's reset value", reset.value);
            doubts.push(reset.place.doubt(Concern::Unread, text));
        }
    }
    read
}

/// The doubt about the bits that are not `covered` by any row.
fn missing_rows(register: &Register, rows: &[Row], covered: u64) -> Option<Doubt> {
    let Some(first) = rows.first() else {
        let text = "no table of its fields can be read";
        return Some(register.address.place.doubt(Concern::Unread, text));
    };
    let gaps = Bits::runs(max_code(register.width?.value) & !covered);
    if gaps.is_empty() {
        return None;
    }
    let gaps: Vec<String> = gaps.iter().map(Bits::to_string).collect();
    Some(first.place.doubt(Concern::Unread, format!("no row is found for {}", gaps.join(" and "))))
}

/// Its name, if it has one, and its title.
fn name(
    section: &Section,
    listed: Option<&RegisterRow>,
    doubts: &mut Vec<Doubt>,
) -> (String, String) {
    let heading = &section.heading;
    let mut listed_name = None;
    let mut listed_title = "";
    if let Some(row) = listed {
        let is_wrapped_name =
            is_identifier(&row.name.replace([' ', '\n'], "")) && row.name.contains('_');
        if !row.name.is_empty() && !row.name.contains([' ', '\n']) || is_wrapped_name {
            listed_name = Some(row.address.place.states(Name::parse(&row.name).stem));
            listed_title = &row.title;
        } else if row.name.is_empty() {
            listed_title = &row.title;
        } else {
            listed_title = &row.name;
        }
    }

    if let (Some(headed), Some(listed)) = (&heading.name, &listed_name)
        && folded(&headed.value) != folded(&listed.value)
    {
        let text = format!(
            "its name is `{}` here, and `{}` at {}",
            listed.value, headed.value, headed.place
        );
        doubts.push(listed.place.doubt(Concern::Contradiction, text));
    }

    let title = if heading.title.is_empty() { listed_title } else { &heading.title };
    let title = title.replace('\n', " ");
    let name = match heading.name.as_ref().or(listed_name.as_ref()).or(section.caption.as_ref()) {
        Some(name) if !name.value.contains([' ', '\n']) => name.value.clone(),
        Some(name) => from_title(&name.value),
        None => from_title(&pattern!(r"(?i) register(?:( \w{1,2})$|.*)").replace(&title, "$1")),
    };
    (name, title)
}

/// The most bits that anything shows, if they are whole bytes.
fn width(figures: &[Figure], rows: &[Row], resets: &[Stated<String>]) -> Option<Stated<u32>> {
    let in_resets =
        resets.iter().filter_map(|reset| Some(reset.place.states(binary_width(&reset.value)?)));
    let in_figures = figures.iter().map(|figure| figure.place.states(figure.bits.msb + 1));
    let in_rows = rows.iter().map(|row| row.place.states(row.bits.msb + 1));
    let widest = in_resets.chain(in_figures).chain(in_rows).max_by_key(|width| width.value);
    // Hexadecimal digits may be padded, so they count only where nothing else does.
    let is_word = |reset: &&Stated<String>| {
        pattern!("^(?:0x[0-9A-F]{4}|[0-9A-F]{4}h)$").is_match(&reset.value)
    };
    let in_hex = resets.iter().find(is_word).map(|reset| reset.place.states(16));
    widest.or(in_hex).filter(|width| width.value.is_multiple_of(8))
}

fn add(register: &mut Register, group: &Group, figures: &[Figure], whole: &[Stated<Digits>]) {
    if group.name.is_reserved() {
        register.reset.extend(field_reset(group, figures, whole, &mut register.doubts));
        register.reserved.push(group.rows[0].place.states(group.bits));
        return;
    }

    let mut field = group.field();
    register.reset.extend(field_reset(group, figures, whole, &mut field.doubts));
    field.access = field_access(group, figures, &mut field.doubts);

    field.doubts.extend(disagreement(group, figures));
    register.fields.push(field);
}

/// The doubt if a figure has the field's name at other bits, or other names at its bits.
fn disagreement(group: &Group, figures: &[Figure]) -> Option<Doubt> {
    let own = folded(group.name.unnumbered().trim_end_matches('x'));
    let place = group.rows[0].place;
    for figure in figures.iter().filter(|figure| figure.bits.overlaps(group.bits)) {
        let is_named = |row: &&Row| stem(&row.name) == folded(&group.name.stem);
        let namesakes: Vec<&Row> = figure.rows.iter().filter(is_named).collect();
        if let [drawn] = namesakes[..]
            && figure.is_exact
            && !group.bits.contains(drawn.bits)
        {
            let text =
                format!("the figure has it at {}, and {place} at {}", drawn.bits, group.bits);
            return Some(drawn.place.doubt(Concern::Contradiction, text));
        }

        // Names are often shortened to fit.
        let is_in_place = |row: &Row| row.bits == group.bits && row.is_named();
        let names: String = figure.rows.iter().map(|row| folded(&row.name)).collect();
        let agrees = names.contains(&own) || figure.is_exact && figure.rows.iter().any(is_in_place);
        if !names.is_empty() && !agrees && !group.rows[0].is_nameless {
            let text = format!("the figure does not have the name that {place} gives");
            return Some(figure.place.doubt(Concern::Contradiction, text));
        }
    }
    None
}

/// Marks the low bits of a value whose higher ones, or whose sign, are in another field.
fn mark_pieces(registers: &mut [Register]) {
    let stem = |name: &str| pattern!("(_[0-9]+){1,2}$").replace(name, "").into_owned();
    let fields = registers.iter().flat_map(|register| &register.fields);
    let split: HashSet<String> =
        fields.filter(|field| field.is_piece).map(|field| stem(&field.name)).collect();

    for register in registers {
        let sign = register
            .fields
            .iter()
            .find(|field| folded(&field.name) == "SIGN")
            .map(|field| field.bits);
        for field in &mut register.fields {
            let is_under_sign = sign.is_some_and(|sign| sign.lsb == field.bits.msb + 1);
            field.is_piece |= is_under_sign || split.contains(&field.name);
        }
    }
}
