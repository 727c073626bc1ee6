//! Gives fields what is said of them outside their rows: a paragraph under their name, and codes in a
//! table of their own.

use std::collections::HashSet;

use regsmith_codegen::model::max_code;

use super::facts::{Concern, Field, Register};
use super::layouts::Codes;
use super::names::{Name, folded, is_identifier};
use super::numbers::Digits;
use super::sections::Section;
use crate::input::pattern::pattern;

/// The most paragraphs that are taken to be about one field.
const PARAGRAPHS: usize = 6;

/// What one section says.
pub struct Remarks {
    /// Of the section's register.
    address: Option<u32>,
    /// Each name that opens a paragraph, and the text from there.
    paragraphs: Vec<(String, String)>,
    codes: Vec<(String, Codes)>,
}

/// A register and one of its fields, by index.
type Target = (usize, usize);

impl Remarks {
    pub fn of(section: &Section, address: Option<u32>) -> Self {
        let opening = pattern!(r"^(\w+)(?: ?[\[<][0-9:]+[\]>])?(?::| [–—-]| Bits?) (.+)$");
        let mut paragraphs: Vec<(String, String)> = Vec::new();
        let mut room = 0;
        for paragraph in &section.prose {
            if let Some(found) = opening.captures(&paragraph.value) {
                paragraphs.push((found[1].to_owned(), found[2].to_owned()));
                room = PARAGRAPHS - 1;
            } else if let Some((_, text)) = paragraphs.last_mut().filter(|_| room > 0) {
                text.extend(["\n", &paragraph.value]);
                room -= 1;
            }
        }
        Self { address, paragraphs, codes: section.codes.clone() }
    }

    pub fn add_paragraphs(&self, registers: &mut [Register]) {
        for (name, text) in &self.paragraphs {
            let is_rare = name.contains('_') && is_identifier(name);
            let targets =
                self.find(registers, is_rare, |field| folded(&field.name) == folded(name));
            for (register, field) in targets {
                let field = &mut registers[register].fields[field];
                if field.text.is_empty() {
                    field.text.clone_from(text);
                }
            }
        }
    }

    /// `given` has the fields that have their codes from a table.
    pub fn add_codes(&self, registers: &mut [Register], given: &mut HashSet<Target>) {
        for (caption, codes) in &self.codes {
            for (register, index) in self.owners(registers, caption, codes) {
                let field = &mut registers[register].fields[index];
                let has_own =
                    pattern!(r"(?m)(?:^|[ (])[0-9][0-9A-Fbhx]* ?[=:]").is_match(&field.text);
                if given.contains(&(register, index)) {
                    let text = "this table has its codes too, and is not taken";
                    field.doubts.push(codes.place.doubt(Concern::Unread, text));
                } else if !has_own {
                    add(field, codes);
                    given.insert((register, index));
                }
            }
        }
    }

    /// The fields that the table's header or its caption names, or else that refer to it.
    fn owners(&self, registers: &[Register], caption: &str, codes: &Codes) -> Vec<Target> {
        let is_headed = |field: &Field| folded(&field.name) == folded(&codes.name);
        let number =
            pattern!(r"^\S+ [0-9]+(?:-[0-9]+)?").find(caption).map(|number| number.as_str());
        let refers = |field: &Field| {
            let references = pattern!(r"(?i:table)\s[0-9]+(?:-[0-9]+)?").find_iter(&field.text);
            let mut references = references.map(|found| folded(found.as_str()));
            number.is_some_and(|number| references.any(|found| found == folded(number)))
        };
        let is_captioned = |field: &Field| {
            is_identifier(&field.name)
                && caption.split([' ', '[', '(', ')', ',']).any(|word| word == field.name)
        };

        // `SLOTx` stands for `SLOT1` and `SLOT2`.
        if let Some(stem) = codes.name.strip_suffix(['x', 'n']).filter(|stem| is_identifier(stem)) {
            let all = fields(registers)
                .filter(|(_, field)| Name::parse(&field.name).unnumbered() == stem);
            return all.filter(|(_, field)| fits(codes, field)).map(|(target, _)| target).collect();
        }

        let mut found = self.find(registers, true, is_headed);
        if found.is_empty() {
            found = self.find(registers, true, |field| is_captioned(field) && fits(codes, field));
        }
        if found.is_empty() {
            found = self.find(registers, false, |field| refers(field) && fits(codes, field));
        }
        found.retain(|(register, field)| fits(codes, &registers[*register].fields[*field]));
        found
    }

    /// The one field of this section's register that passes a test, or perhaps the one of any.
    fn find(
        &self,
        registers: &[Register],
        anywhere: bool,
        test: impl Fn(&Field) -> bool,
    ) -> Vec<Target> {
        let all: Vec<Target> =
            fields(registers).filter(|(_, field)| test(field)).map(|(target, _)| target).collect();
        let mut own = all.clone();
        own.retain(|(register, _)| Some(registers[*register].address.value) == self.address);

        let mut found = if own.is_empty() && anywhere { all } else { own };
        if found.len() > 1 {
            found.clear();
        }
        found
    }
}

fn fields(registers: &[Register]) -> impl Iterator<Item = (Target, &Field)> {
    registers.iter().enumerate().flat_map(|(at, register)| {
        register.fields.iter().enumerate().map(move |(index, field)| ((at, index), field))
    })
}

/// Whether each code can be one of the field's.
fn fits(codes: &Codes, field: &Field) -> bool {
    let width = field.bits.width();
    let mut firsts =
        codes.entries.iter().filter_map(|(code, _)| code.split([',', ' ', '-', '–', '/']).next());
    let is_decimal = |code: &str| {
        !code.starts_with('0') && code.parse().is_ok_and(|code: u64| code <= max_code(width))
    };
    !codes.entries.is_empty()
        && firsts.all(|code| Digits::parse(code, width).is_some() || is_decimal(code))
}

fn add(field: &mut Field, codes: &Codes) {
    if codes.is_ambiguous {
        let text = "this table gives each of its codes several numbers";
        field.doubts.push(codes.place.doubt(Concern::Assumed, text));
    }
    for (code, meaning) in &codes.entries {
        if !field.text.is_empty() {
            field.text.push('\n');
        }
        field.text.extend([code, " = ", meaning]);
    }
}
