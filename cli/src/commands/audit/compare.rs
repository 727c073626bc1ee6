//! Holds each register and field against its counterpart in the datasheet.

use std::collections::{HashMap, HashSet};
use std::ptr;

use regsmith_codegen::model::{Access, max_code};
use regsmith_codegen::source::Span;

use super::counterpart::{Counterpart, Share, mask_of};
use super::described;
use super::findings::{Aspect, Findings};
use super::matching::Match;
use crate::input::datasheet::values::{Accesses, stated_access};
use crate::input::datasheet::{self, Bits, Datasheet, Stated, stem};
use crate::input::pattern::pattern;
use crate::output::yaml::hex;

pub fn all(matches: &[Match], datasheet: &Datasheet, findings: &mut Findings) {
    let whole = Whole::new(datasheet, matches);
    for Match { ours, printed, is_recognised, .. } in matches {
        let is_recognised = *is_recognised;
        Comparison { described: ours, printed, is_recognised, whole: &whole, findings }.contents();
    }
    findings.not_compared.dedup();
}

/// What is known of the datasheet as a whole.
struct Whole<'a> {
    /// The register of each field whose name no other has.
    homes: HashMap<String, Option<(&'a datasheet::Register, &'a datasheet::Field)>>,
    /// The address and the stem of each field of the description.
    described: HashSet<(u32, String)>,
    accesses: Accesses,
}

impl<'a> Whole<'a> {
    fn new(datasheet: &'a Datasheet, matches: &[Match]) -> Self {
        let mut whole = Self {
            homes: HashMap::new(),
            described: HashSet::new(),
            accesses: Accesses::of(datasheet),
        };
        for Match { ours, .. } in matches {
            whole
                .described
                .extend(ours.fields.iter().map(|field| (ours.address.value, stem(&field.name))));
        }
        for register in &datasheet.registers {
            for field in &register.fields {
                let home = whole.homes.entry(stem(&field.name));
                home.and_modify(|home| *home = None).or_insert(Some((register, field)));
            }
        }
        whole
    }
}

struct Comparison<'a> {
    described: &'a described::Register,
    printed: &'a Counterpart<'a>,
    is_recognised: bool,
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
        let subject = field.map_or(register.clone(), |field| format!("{register}.{field}"));
        self.findings.differ(&subject, aspect, described, printed);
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
        for Share { field, bits, .. } in &printed.fields {
            let has_name = |ours: &described::Field| stem(&ours.name) == stem(&field.name);
            if bits.mask() & taken == 0
                && !field.has_guessed_bits
                && !described.fields.iter().any(has_name)
            {
                let described = ("left out".to_owned(), described.span);
                let bits = field.place.states(bits.to_string());
                self.differ(Some(&field.name), Aspect::Missing, described, bits);
            }
        }
    }

    /// For a register of which only an overview or a heading tells.
    fn without_fields(&mut self) {
        let described = self.described;
        if self.is_recognised && described.fields.iter().all(|field| described.fills(field)) {
            self.findings.coverage.found += described.fields.len();
        } else if !described.fields.is_empty() {
            self.findings.not_compared.push(format!("the fields of {}", described.name));
        }
        let all = Bits { msb: described.width.value.min(u64::BITS) - 1, lsb: 0 };
        if self.reset(None, all, described.reset.span) {
            self.findings.coverage.reset += described.fields.len();
        }
        let accesses = self.printed.homes.iter().filter_map(|home| home.access);
        self.access(None, (described.access, described.span), accesses);
    }

    fn field(&mut self, field: &described::Field) {
        let printed = self.printed;
        let name = Some(&*field.name);
        let bits = field.bits.value;
        let described = (bits.to_string(), field.bits.span);

        let mut under = printed.under(bits);
        let has_same_name = |other: &&Share| stem(&other.field.name) == stem(&field.name);
        let same_name = under.iter().chain(&printed.fields).find(has_same_name).copied();
        // A table may number the bits of a value that lies in two registers.
        let is_here = same_name.is_some()
            || under.iter().any(|other| stem(&other.field.name).starts_with(&stem(&field.name)));
        if !is_here && !self.described.is_element && self.is_elsewhere(field) {
            return;
        }

        let fits = !under.is_empty()
            && self.fits(bits, &under)
            && same_name.is_none_or(|other| {
                other.bits.mask() & bits.mask() != 0 && !has_stranger(other, &under)
            });
        // Where no lines show a field's ends, its name still tells where it lies.
        let is_guessed = |share: &Share| share.field.has_guessed_bits;
        let is_far = same_name
            .is_some_and(|other| other.bits.msb + 1 < bits.lsb || bits.msb + 1 < other.bits.lsb);
        if !fits && !is_far && under.iter().chain(&same_name).any(is_guessed) {
            self.findings.not_compared.push(self.described.subject(field));
            return;
        }

        let reserved = printed.reserved.iter().find(|other| other.value.mask() & bits.mask() != 0);
        match (same_name.or(under.first().copied()), reserved) {
            _ if fits => {}
            (Some(other), _) => {
                let text = match same_name {
                    Some(_) => other.bits.to_string(),
                    None => format!("{} has {}", other.field.name, other.bits),
                };
                self.differ(name, Aspect::Bits, described, other.field.place.states(text));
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
                self.findings.not_compared.push(self.described.subject(field));
                return;
            }
        }

        self.findings.coverage.bits += 1;
        self.findings.coverage.found += 1;
        // A bit that starts something and shows that it is busy is two fields.
        let is_view = |printed: &Stated<Access>| {
            let mut twins = self.described.twins(field);
            (field.access.value, printed.value) == (Access::Read, Access::ReadWrite)
                && twins.any(|twin| twin.access.is_writable())
        };
        let accesses: Vec<_> =
            under.iter().filter_map(Share::access).filter(|printed| !is_view(printed)).collect();
        let has_access =
            self.access(name, (field.access.value, field.access.span), accesses.into_iter());
        self.findings.coverage.access += usize::from(has_access);
        if let [share] = under[..] {
            self.side_effect(field, share);
        }
        let has_reset = self.reset(name, bits, field.reset);
        self.findings.coverage.reset += usize::from(has_reset);
    }

    /// Whether the datasheet has a field of that name in another register, or in another byte.
    fn is_elsewhere(&mut self, field: &described::Field) -> bool {
        let Some(Some((home, other))) = self.whole.homes.get(&stem(&field.name)) else {
            return false;
        };
        let here = self.printed.homes[0];
        if self.whole.described.contains(&(home.address.value, stem(&field.name)))
            && !ptr::eq(*home, here)
        {
            return false;
        }

        let (address, printed) = if ptr::eq(*home, here) {
            (self.described.address.value, format!("{} of {}", other.bits, hex(home.address.value)))
        } else {
            (here.address.value, format!("in {}", hex(home.address.value)))
        };

        let described = (format!("in {}", hex(address)), field.bits.span);
        self.differ(Some(&field.name), Aspect::Address, described, other.place.states(printed));
        self.findings.coverage.found += 1;
        true
    }

    /// Whether these bits are whole fields of the datasheet, or a share of one that the description
    /// splits with nothing left over.
    fn fits(&self, bits: Bits, under: &[Share]) -> bool {
        let printed = mask_of(under);
        let masks = self.described.fields.iter().map(|field| field.bits.value.mask());
        let inside = masks.filter(|mask| mask & !printed == 0).fold(0, |all, mask| all | mask);
        printed == bits.mask() & self.printed.tabled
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
            printed.iter().find(|stated| !self.whole.accesses.allow(described, stated.value))
        {
            self.differ(field, Aspect::Access, (show(described), span), other.map(show));
        }
        !printed.is_empty()
    }

    /// Reports a plain `r` or `rw` where the words beside the table state a side effect.
    fn side_effect(&mut self, field: &described::Field, share: Share) {
        let described = field.access.value;
        let plain = matches!(described, Access::Read | Access::ReadWrite);
        if !plain
            || share.field.is_centred
            || share.access().is_some_and(|printed| printed.value != described)
            || described == Access::Read && self.described.twins(field).next().is_some()
        {
            return;
        }

        let Some(Stated { value: (stated, words), place }) = stated_access(share.field, share.home)
        else {
            return;
        };
        // Firmware can leave a bit alone, but it cannot keep a read from clearing one.
        let matters = (described == Access::Read) == (stated == Access::ReadClears);
        if matters
            && share.access().is_none_or(|printed| self.whole.accesses.allow(stated, printed.value))
        {
            let printed = place.states(format!("{} (\"{words}\")", stated.keyword()));
            let described = (described.keyword().to_owned(), field.access.span);
            self.differ(Some(&field.name), Aspect::Access, described, printed);
        }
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

/// Whether a field that has the name of `named` takes in a neighbour that is no part of its value.
fn has_stranger(named: Share, under: &[Share]) -> bool {
    let own = stem(&named.field.name);
    let is_stranger = |other: &Share| {
        let name = stem(&other.field.name);
        let shared = name.bytes().zip(own.bytes()).take_while(|(one, other)| one == other).count();
        shared < own.len().min(3) && !pattern!("SIGN|RANGE|RNG|SEL|MSB|LSB").is_match(&name)
    };
    !named.field.is_piece && under.iter().any(is_stranger)
}
