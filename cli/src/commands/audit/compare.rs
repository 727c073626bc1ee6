//! Holds each register and field against its counterpart in the datasheet.

use std::collections::{HashMap, HashSet};

use regsmith_codegen::model::{Access, max_code};
use regsmith_codegen::source::Span;

use super::described;
use super::findings::{Aspect, Difference, Findings};
use super::pairs::{self, Pair};
use crate::input::datasheet::{self, Bits, Datasheet, Place, Stated, stem};
use crate::output::yaml::hex;

pub fn all(described: &[described::Register], datasheet: &Datasheet) -> Findings {
    let printed = &datasheet.registers;
    let pairs = pairs::all(described, printed);
    let paired: HashSet<usize> = pairs.iter().flatten().map(|pair| pair.index).collect();
    let others = printed.iter().enumerate().filter(|(index, _)| !paired.contains(index));
    let mut others: Vec<&datasheet::Register> = others.map(|(_, register)| register).collect();

    let whole = Whole::new(datasheet);
    let mut findings = Findings::default();
    for (ours, pair) in described.iter().zip(pairs) {
        findings.coverage.registers += 1;
        findings.coverage.fields += ours.fields.len();
        let Some(Pair { index, is_recognised }) = pair else {
            findings.not_compared.push(ours.name.clone());
            continue;
        };
        let printed = &printed[index];
        let mut comparison =
            Comparison { described: ours, printed, whole: &whole, findings: &mut findings };
        if is_recognised {
            comparison.address();
        }

        // A description joins the bytes of a wide value, where a datasheet has a register for each.
        let rest =
            printed.address.value..printed.address.value.saturating_add(ours.width.value / 8);
        let count = others.len();
        if printed.width.is_none_or(|width| width.value < ours.width.value) {
            others.retain(|other| !rest.contains(&other.address.value));
        }
        if others.len() == count {
            comparison.contents();
        } else {
            findings.not_compared.push(ours.name.clone());
        }
    }

    findings.not_compared.dedup();
    let left = others.iter().map(|register| register.address.place.states(register.name.clone()));
    findings.not_described = left.collect();
    findings
}

/// What is known of the datasheet as a whole.
struct Whole<'a> {
    /// The register of each field whose name no other has.
    homes: HashMap<String, Option<(&'a datasheet::Register, Place)>>,
    /// The kinds of access that its tables tell apart.
    accesses: Vec<Access>,
}

impl<'a> Whole<'a> {
    fn new(datasheet: &'a Datasheet) -> Self {
        let mut whole = Self { homes: HashMap::new(), accesses: Vec::new() };
        for register in &datasheet.registers {
            for field in &register.fields {
                let home = whole.homes.entry(stem(&field.name));
                home.and_modify(|home| *home = None).or_insert(Some((register, field.place)));
            }
            let stated = register.fields.iter().map(|field| field.access).chain([register.access]);
            for access in stated.flatten() {
                if !whole.accesses.contains(&access.value) {
                    whole.accesses.push(access.value);
                }
            }
        }
        whole
    }

    /// Most tables know only `R` and `R/W`, and leave side effects to the prose.
    fn allows(&self, described: Access, printed: Access) -> bool {
        use Access::{OneClears, Read, ReadClears, ReadWrite, Trigger, Write, ZeroClears};
        let is_finer = matches!(
            (printed, described),
            (Read, ReadClears) | (ReadWrite, Trigger | OneClears | ZeroClears) | (Write, Trigger)
        );
        described == printed || is_finer && !self.accesses.contains(&described)
    }
}

struct Comparison<'a> {
    described: &'a described::Register,
    printed: &'a datasheet::Register,
    whole: &'a Whole<'a>,
    findings: &'a mut Findings,
}

impl Comparison<'_> {
    fn differ(
        &mut self,
        field: Option<&str>,
        aspect: Aspect,
        described: (String, Span),
        printed: Stated<String>,
    ) {
        let register = &self.described.name;
        self.findings.differences.push(Difference {
            subject: field.map_or(register.clone(), |field| format!("{register}.{field}")),
            aspect,
            described: described.0,
            span: described.1,
            printed: printed.value,
            place: printed.place,
            erratum: None,
        });
    }

    fn address(&mut self) {
        self.findings.coverage.address += 1;
        let described = self.described.address;
        let printed = self.printed.address;
        if described.value != printed.value {
            self.differ(
                None,
                Aspect::Address,
                (hex(described.value), described.span),
                printed.map(hex),
            );
        }
    }

    fn contents(&mut self) {
        let Self { described, printed, .. } = *self;
        let show = |width: u32| format!("{width} bits");
        if let Some(width) = printed.width.filter(|width| width.value != described.width.value) {
            self.differ(
                None,
                Aspect::Bits,
                (show(described.width.value), described.width.span),
                width.map(show),
            );
        }

        if printed.fields.is_empty() {
            self.without_fields();
            return;
        }
        for field in &described.fields {
            self.field(field);
        }

        let taken = described.fields.iter().fold(0, |mask, field| mask | field.bits.value.mask());
        for bits in Bits::runs(max_code(described.width.value.min(u64::BITS)) & !taken) {
            self.reset(None, bits, described.reset.span);
        }
        for field in printed.fields.iter().filter(|field| field.bits.mask() & taken == 0) {
            if described.fields.iter().all(|ours| stem(&ours.name) != stem(&field.name)) {
                let bits = field.place.states(field.bits.to_string());
                self.differ(
                    Some(&field.name),
                    Aspect::Missing,
                    ("left out".to_owned(), described.span),
                    bits,
                );
            }
        }
    }

    /// For a register of which only an overview or a heading tells.
    fn without_fields(&mut self) {
        let described = self.described;
        if !described.fields.is_empty() {
            self.findings.not_compared.push(format!("the fields of {}", described.name));
        }
        let all = Bits { msb: described.width.value.min(u64::BITS) - 1, lsb: 0 };
        if self.reset(None, all, described.reset.span) {
            self.findings.coverage.reset += described.fields.len();
        }
        self.access(None, (described.access, described.span), self.printed.access.into_iter());
    }

    fn field(&mut self, field: &described::Field) {
        let printed = self.printed;
        let name = Some(&*field.name);
        let bits = field.bits.value;
        let described = (bits.to_string(), field.bits.span);

        let under = printed.fields.iter().filter(|other| other.bits.mask() & bits.mask() != 0);
        let mut under: Vec<&datasheet::Field> = under.collect();
        let has_same_name = |other: &&datasheet::Field| stem(&other.name) == stem(&field.name);
        let same_name =
            under.iter().copied().find(has_same_name).or(printed.fields.iter().find(has_same_name));
        let home = self.whole.homes.get(&stem(&field.name)).copied().flatten();
        // A table may number the bits of a value that lies in two registers.
        let is_here = same_name.is_some()
            || under.iter().any(|other| stem(&other.name).starts_with(&stem(&field.name)));
        if !is_here
            && !self.described.is_element
            && let Some((home, place)) = home
        {
            let at = |address: u32| format!("in {}", hex(address));
            let described = (at(printed.address.value), field.bits.span);
            return self.differ(
                name,
                Aspect::Address,
                described,
                place.states(at(home.address.value)),
            );
        }

        let fits = self.fits(bits, &under)
            && same_name.is_none_or(|other| other.bits.mask() & bits.mask() != 0);
        let reserved = printed.reserved.iter().find(|other| other.value.mask() & bits.mask() != 0);
        match (same_name.or(under.first().copied()), reserved) {
            _ if fits => {}
            (Some(other), _) => {
                let text = match same_name {
                    Some(_) => other.bits.to_string(),
                    None => format!("{} has {}", other.name, other.bits),
                };
                self.differ(name, Aspect::Bits, described, other.place.states(text));
                under = same_name.into_iter().collect();
            }
            (None, Some(reserved)) => {
                self.differ(
                    name,
                    Aspect::Bits,
                    described,
                    reserved.map(|bits| format!("{bits} reserved")),
                );
            }
            (None, None) => {
                self.findings.not_compared.push(format!("{}.{}", self.described.name, field.name));
                return;
            }
        }

        self.findings.coverage.bits += 1;
        let accesses = under.iter().filter_map(|field| field.access.or(printed.access));
        let has_access = self.access(name, (field.access.value, field.access.span), accesses);
        self.findings.coverage.access += usize::from(has_access);
        let has_reset = self.reset(name, bits, field.reset);
        self.findings.coverage.reset += usize::from(has_reset);
    }

    /// Whether these bits are whole fields of the datasheet, or a share of one that the description
    /// splits with nothing left over.
    fn fits(&self, bits: Bits, under: &[&datasheet::Field]) -> bool {
        let printed = under.iter().fold(0, |mask, field| mask | field.bits.mask());
        let masks = self.described.fields.iter().map(|field| field.bits.value.mask());
        let inside = masks.filter(|mask| mask & !printed == 0).fold(0, |all, mask| all | mask);
        printed == bits.mask()
            || under.len() == 1 && bits.mask() & !printed == 0 && inside == printed
    }

    /// Whether there was one to compare with.
    fn access(
        &mut self,
        field: Option<&str>,
        (described, span): (Access, Span),
        printed: impl Iterator<Item = Stated<Access>>,
    ) -> bool {
        let printed: Vec<_> = printed.collect();
        let show = |access: Access| access.keyword().to_owned();
        if let Some(other) =
            printed.iter().find(|stated| !self.whole.allows(described, stated.value))
        {
            self.differ(field, Aspect::Access, (show(described), span), other.map(show));
        }
        !printed.is_empty()
    }

    /// Whether both know some of these bits.
    fn reset(&mut self, field: Option<&str>, bits: Bits, span: Span) -> bool {
        let described = self.described.reset.value.only(bits.mask());
        let printed = self.printed.reset_digits();
        if let Some(piece) =
            self.printed.reset.iter().find(|piece| piece.value.against(described) != 0)
        {
            let show = |digits: datasheet::Digits| match field {
                Some(_) => digits.show(bits),
                None => format!("{} in {bits}", digits.show(bits)),
            };
            self.differ(
                field,
                Aspect::Reset,
                (show(described), span),
                piece.place.states(show(printed)),
            );
        }
        described.known & printed.known != 0
    }
}
