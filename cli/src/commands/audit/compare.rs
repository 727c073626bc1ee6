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
    let mut others: Vec<&datasheet::Register> = others.map(|(_, it)| it).collect();
    let whole = Whole::new(datasheet);
    let mut findings = Findings::default();
    for (own, pair) in described.iter().zip(pairs) {
        findings.coverage.registers += 1;
        findings.coverage.fields += own.fields.len();
        let Some(Pair { index, is_recognised }) = pair else {
            findings.not_compared.push(own.name.clone());
            continue;
        };
        let printed = &printed[index];
        let mut comparison = Comparison { own, printed, whole: &whole, findings: &mut findings };
        if is_recognised {
            comparison.address();
        }
        // A description joins the bytes of a wide value, where a datasheet has a register for each.
        let rest = printed.address.value..printed.address.value.saturating_add(own.width.value / 8);
        let count = others.len();
        if printed.width.is_none_or(|width| width.value < own.width.value) {
            others.retain(|other| !rest.contains(&other.address.value));
        }
        if others.len() == count {
            comparison.contents();
        } else {
            findings.not_compared.push(own.name.clone());
        }
    }
    findings.not_compared.dedup();
    let left = others.iter().map(|it| it.address.place.states(it.name.clone()));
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
            let stated = register.fields.iter().map(|it| it.access).chain([register.access]);
            for access in stated.flatten() {
                if !whole.accesses.contains(&access.value) {
                    whole.accesses.push(access.value);
                }
            }
        }
        whole
    }

    /// Most tables know only `R` and `R/W`, and leave side effects to the prose.
    fn allows(&self, own: Access, printed: Access) -> bool {
        use Access::{OneClears, Read, ReadClears, ReadWrite, Trigger, Write, ZeroClears};
        let is_finer = matches!(
            (printed, own),
            (Read, ReadClears) | (ReadWrite, Trigger | OneClears | ZeroClears) | (Write, Trigger)
        );
        own == printed || is_finer && !self.accesses.contains(&own)
    }
}

struct Comparison<'a> {
    own: &'a described::Register,
    printed: &'a datasheet::Register,
    whole: &'a Whole<'a>,
    findings: &'a mut Findings,
}

impl Comparison<'_> {
    fn differ(
        &mut self,
        field: Option<&str>,
        aspect: Aspect,
        own: (String, Span),
        printed: Stated<String>,
    ) {
        let register = &self.own.name;
        self.findings.differences.push(Difference {
            subject: field.map_or(register.clone(), |field| format!("{register}.{field}")),
            aspect,
            described: own.0,
            span: own.1,
            printed: printed.value,
            place: printed.place,
            erratum: None,
        });
    }

    fn address(&mut self) {
        self.findings.coverage.address += 1;
        let own = self.own.address;
        let printed = self.printed.address;
        if own.value != printed.value {
            self.differ(None, Aspect::Address, (hex(own.value), own.span), printed.map(hex));
        }
    }

    fn contents(&mut self) {
        let Self { own, printed, .. } = *self;
        let show = |width: u32| format!("{width} bits");
        if let Some(width) = printed.width.filter(|width| width.value != own.width.value) {
            self.differ(
                None,
                Aspect::Bits,
                (show(own.width.value), own.width.span),
                width.map(show),
            );
        }
        if printed.fields.is_empty() {
            self.without_fields();
            return;
        }
        for field in &own.fields {
            self.field(field);
        }
        let taken = own.fields.iter().fold(0, |mask, field| mask | field.bits.value.mask());
        for bits in Bits::runs(max_code(own.width.value.min(u64::BITS)) & !taken) {
            self.reset(None, bits, own.reset.span);
        }
        for field in printed.fields.iter().filter(|field| field.bits.mask() & taken == 0) {
            if own.fields.iter().all(|it| stem(&it.name) != stem(&field.name)) {
                let bits = field.place.states(field.bits.to_string());
                self.differ(
                    Some(&field.name),
                    Aspect::Missing,
                    ("left out".to_owned(), own.span),
                    bits,
                );
            }
        }
    }

    /// For a register of which only an overview or a heading tells.
    fn without_fields(&mut self) {
        let own = self.own;
        if !own.fields.is_empty() {
            self.findings.not_compared.push(format!("the fields of {}", own.name));
        }
        let all = Bits { msb: own.width.value.min(u64::BITS) - 1, lsb: 0 };
        if self.reset(None, all, own.reset.span) {
            self.findings.coverage.reset += own.fields.len();
        }
        self.access(None, (own.access, own.span), self.printed.access.into_iter());
    }

    fn field(&mut self, field: &described::Field) {
        let printed = self.printed;
        let name = Some(&*field.name);
        let bits = field.bits.value;
        let own = (bits.to_string(), field.bits.span);
        let under = printed.fields.iter().filter(|it| it.bits.mask() & bits.mask() != 0);
        let mut under: Vec<&datasheet::Field> = under.collect();
        let is_namesake = |it: &&datasheet::Field| stem(&it.name) == stem(&field.name);
        let namesake =
            under.iter().copied().find(is_namesake).or(printed.fields.iter().find(is_namesake));
        let home = self.whole.homes.get(&stem(&field.name)).copied().flatten();
        // A table may number the bits of a value that lies in two registers.
        let is_here = namesake.is_some()
            || under.iter().any(|it| stem(&it.name).starts_with(&stem(&field.name)));
        if let Some((home, place)) = home.filter(|_| !is_here && !self.own.is_element) {
            let at = |address: u32| format!("in {}", hex(address));
            let own = (at(printed.address.value), field.bits.span);
            return self.differ(name, Aspect::Address, own, place.states(at(home.address.value)));
        }
        let fits =
            self.fits(bits, &under) && namesake.is_none_or(|it| it.bits.mask() & bits.mask() != 0);
        let reserved = printed.reserved.iter().find(|it| it.value.mask() & bits.mask() != 0);
        match (namesake.or(under.first().copied()), reserved) {
            _ if fits => {}
            (Some(other), _) => {
                let text = match namesake {
                    Some(_) => other.bits.to_string(),
                    None => format!("{} has {}", other.name, other.bits),
                };
                self.differ(name, Aspect::Bits, own, other.place.states(text));
                under = namesake.into_iter().collect();
            }
            (None, Some(reserved)) => {
                self.differ(
                    name,
                    Aspect::Bits,
                    own,
                    reserved.map(|bits| format!("{bits} reserved")),
                );
            }
            (None, None) => {
                return self
                    .findings
                    .not_compared
                    .push(format!("{}.{}", self.own.name, field.name));
            }
        }
        self.findings.coverage.bits += 1;
        let accesses = under.iter().filter_map(|it| it.access.or(printed.access));
        let has_access = self.access(name, (field.access.value, field.access.span), accesses);
        self.findings.coverage.access += usize::from(has_access);
        let has_reset = self.reset(name, bits, field.reset);
        self.findings.coverage.reset += usize::from(has_reset);
    }

    /// Whether these bits are whole fields of the datasheet, or a share of one that the description
    /// splits with nothing left over.
    fn fits(&self, bits: Bits, under: &[&datasheet::Field]) -> bool {
        let printed = under.iter().fold(0, |mask, it| mask | it.bits.mask());
        let masks = self.own.fields.iter().map(|it| it.bits.value.mask());
        let inside = masks.filter(|mask| mask & !printed == 0).fold(0, |all, mask| all | mask);
        printed == bits.mask()
            || under.len() == 1 && bits.mask() & !printed == 0 && inside == printed
    }

    /// Whether there was one to compare with.
    fn access(
        &mut self,
        field: Option<&str>,
        (own, span): (Access, Span),
        printed: impl Iterator<Item = Stated<Access>>,
    ) -> bool {
        let printed: Vec<_> = printed.collect();
        let show = |access: Access| access.keyword().to_owned();
        if let Some(other) = printed.iter().find(|it| !self.whole.allows(own, it.value)) {
            self.differ(field, Aspect::Access, (show(own), span), other.map(show));
        }
        !printed.is_empty()
    }

    /// Whether both know some of these bits.
    fn reset(&mut self, field: Option<&str>, bits: Bits, span: Span) -> bool {
        let own = self.own.reset.value.only(bits.mask());
        let printed = self.printed.reset_digits();
        if let Some(piece) = self.printed.reset.iter().find(|it| it.value.against(own) != 0) {
            let show = |digits: datasheet::Digits| match field {
                Some(_) => digits.show(bits),
                None => format!("{} in {bits}", digits.show(bits)),
            };
            self.differ(field, Aspect::Reset, (show(own), span), piece.place.states(show(printed)));
        }
        own.known & printed.known != 0
    }
}
