//! Gives fields what is said of them outside their rows: a paragraph under their name, and codes in a
//! table of their own.

use std::collections::{HashMap, HashSet};

use regsmith_codegen::model::max_code;

use crate::input::datasheet::facts::{Concern, Field, Register};
use crate::input::datasheet::layouts::Codes;
use crate::input::datasheet::names::{folded, is_identifier};
use crate::input::datasheet::numbers::Digits;
use crate::input::datasheet::sections::Section;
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

/// The fields of each folded name.
type ByName = HashMap<String, Vec<Target>>;

pub fn add_all(remarks: &[Remarks], registers: &mut [Register]) {
    let mut by_name = ByName::new();
    for (at, register) in registers.iter().enumerate() {
        for (index, field) in register.fields.iter().enumerate() {
            by_name.entry(folded(&field.name)).or_default().push((at, index));
        }
    }

    for remarks in remarks {
        remarks.add_paragraphs(registers, &by_name);
    }
    let mut given = HashSet::new();
    for remarks in remarks {
        remarks.add_codes(registers, &by_name, &mut given);
    }
}

impl Remarks {
    pub fn of(section: &Section, address: Option<u32>) -> Self {
        let opening = pattern!(
            r"^(?:(\w+)(?: ?[\[<][0-9:]+[\]>])?(?::| [–—-]| Bits?)|(?:[A-Z]\w* ){1,4}\(([A-Z]\w*)\)) (.+)$"
        );
        let mut paragraphs: Vec<(String, String)> = Vec::new();
        let mut room = 0;
        for paragraph in &section.prose {
            if let Some(found) = opening.captures(&paragraph.value) {
                let [name, text] = found.extract().1;
                paragraphs.push((name.to_owned(), text.to_owned()));
                room = PARAGRAPHS - 1;
            } else if room > 0
                && let Some((_, text)) = paragraphs.last_mut()
            {
                text.extend(["\n", &paragraph.value]);
                room -= 1;
            }
        }
        Self { address, paragraphs, codes: section.codes.clone() }
    }

    /// A name with an underscore is rare enough to mean a field of any register.
    fn add_paragraphs(&self, registers: &mut [Register], by_name: &ByName) {
        for (name, text) in &self.paragraphs {
            let named = by_name.get(&folded(name)).cloned().unwrap_or_default();
            if let Some((register, field)) = self.one_of(named, registers, name.contains('_')) {
                let field = &mut registers[register].fields[field];
                if field.text.is_empty() {
                    field.text.clone_from(text);
                }
            }
        }
    }

    /// `given` has the fields that have their codes from a table.
    fn add_codes(&self, registers: &mut [Register], by_name: &ByName, given: &mut HashSet<Target>) {
        for (caption, codes) in &self.codes {
            for (register, index) in self.owners(registers, by_name, caption, codes) {
                let field = &mut registers[register].fields[index];
                let has_own =
                    pattern!(r"(?m)(?:^|[ (])[0-9][0-9A-Fbhx]* ?[=:]").is_match(&field.text);
                if given.contains(&(register, index)) {
                    let text = "this table has its codes too, and is not taken";
                    field.doubts.push(codes.place.doubt(Concern::Unread, text));
                } else if !has_own {
                    append(field, codes);
                    given.insert((register, index));
                }
            }
        }
    }

    /// The fields that the table's header or its caption names, or else that refer to it.
    fn owners(
        &self,
        registers: &[Register],
        by_name: &ByName,
        caption: &str,
        codes: &Codes,
    ) -> Vec<Target> {
        let named = |name: &str| {
            let mut targets = by_name.get(&folded(name)).cloned().unwrap_or_default();
            targets.retain(|(register, field)| fits(codes, &registers[*register].fields[*field]));
            targets
        };

        // `SLOTx` stands for `SLOT1` and `SLOT2`.
        if let Some(stem) = codes.name.strip_suffix(['x', 'n']).filter(|stem| is_identifier(stem)) {
            return (0..10).flat_map(|number| named(&format!("{stem}{number}"))).collect();
        }
        if !codes.name.is_empty() && by_name.contains_key(&folded(&codes.name)) {
            return Vec::from_iter(self.one_of(named(&codes.name), registers, true));
        }

        let words = caption.split([' ', '[', '(', ')', ',']).filter(|word| is_identifier(word));
        let captioned = self.one_of(words.flat_map(named).collect(), registers, true);
        Vec::from_iter(captioned.or_else(|| self.referring(registers, caption, codes)))
    }

    /// The field of this section's register that has the table's bits, or whose description names it.
    fn referring(&self, registers: &[Register], caption: &str, codes: &Codes) -> Option<Target> {
        let table = pattern!(r"(?i:table)\s[0-9]+(?:-[0-9]+)?");
        let number = table.find(caption).map(|found| folded(found.as_str()));
        let register =
            registers.iter().position(|register| Some(register.address.value) == self.address)?;

        let mut targets = Vec::new();
        for (index, field) in registers[register].fields.iter().enumerate() {
            let refers =
                table.find_iter(&field.text).any(|found| Some(folded(found.as_str())) == number);
            if codes.bits.map_or(refers, |bits| bits == field.bits) && fits(codes, field) {
                targets.push((register, index));
            }
        }
        self.one_of(targets, registers, false)
    }

    /// The only one in this section's register, or else perhaps the only one of all.
    fn one_of(&self, all: Vec<Target>, registers: &[Register], anywhere: bool) -> Option<Target> {
        let mut own = all.clone();
        own.retain(|(register, _)| Some(registers[*register].address.value) == self.address);
        match (&own[..], &all[..]) {
            ([only], _) => Some(*only),
            ([], [only]) if anywhere => Some(*only),
            _ => None,
        }
    }
}

/// Whether each code can be one of the field's.
fn fits(codes: &Codes, field: &Field) -> bool {
    let width = field.bits.width();
    let mut firsts =
        codes.entries.iter().filter_map(|(code, _)| code.split([',', ' ', '-', '–', '/']).next());
    let is_decimal = |code: &str| {
        !code.starts_with('0') && code.parse().is_ok_and(|code: u64| code <= max_code(width))
    };
    let distinct: HashSet<&String> = codes.entries.iter().map(|(code, _)| code).collect();
    !distinct.is_empty()
        && distinct.len() == codes.entries.len()
        && firsts.all(|code| Digits::parse(code, width).is_some() || is_decimal(code))
}

fn append(field: &mut Field, codes: &Codes) {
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
