//! Finds the register that each sample belongs to, across pages and across the bytes of a wide one.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use crate::input::dump::{Data, Dump, ElementId, Registers, Sample, Target};
use crate::values::reading::Bits;
use crate::values::value::{hex, reordered};
use regsmith_codegen::model::{Addressing, CommandId, FieldId, FifoId, Origin};

const JOINED: &str = "took the bytes of a wide register from neighbouring addresses";
const ONLY_PAGE: &str =
    "the page is not given, so took each address to be on the one page that has it";

/// By the command that formulas name and by position: the one that has run, and what it gave.
pub type Outputs = BTreeMap<(CommandId, usize), (String, Bits)>;

#[derive(Default)]
pub struct Contents {
    pub values: BTreeMap<ElementId, Bits>,
    pub outputs: Outputs,
    /// The record that has last been taken from each element of a FIFO.
    pub records: BTreeMap<(FifoId, usize), Bits>,
    /// The values that a register had before its last, where they differ.
    pub earlier: BTreeMap<ElementId, Vec<Vec<u8>>>,
    /// Addresses that were given one by one, and that no register has. A grid covers such addresses
    /// as a rule.
    pub unknown: BTreeSet<u32>,
    /// Registers that the tool could not read.
    pub failed: BTreeSet<ElementId>,
    /// Wide registers of which only some bytes are there.
    pub partial: BTreeSet<ElementId>,
    pub assumptions: BTreeSet<&'static str>,
}

impl Contents {
    /// A sample that cannot be used is added to its dump's unread lines.
    pub fn gather(registers: &Registers<'_>, dumps: &mut [Dump]) -> Self {
        let pages: Vec<_> = dumps.iter().map(|dump| Pages::of(registers, &dump.samples)).collect();
        let stated: BTreeSet<u64> =
            pages.iter().flat_map(|pages| &pages.changes).map(|(_, page)| *page).collect();
        let is_on_one_page = stated.len() == 1 && !pages.iter().any(|pages| pages.is_written);
        let only_page = if is_on_one_page { stated.first().copied() } else { None };

        let mut contents = Self::default();
        let has_byte_addresses = registers.part.addressing != Some(Addressing::PerRegister);
        for (dump, pages) in dumps.iter_mut().zip(pages) {
            let mut at = 0;
            while let Some(sample) = dump.samples.get(at) {
                let rest = if has_byte_addresses { &dump.samples[at + 1..] } else { &[] };
                let page = pages.at(at, sample).or(only_page);
                match contents.take(registers, sample, rest, page) {
                    Ok(joined) => at += joined,
                    Err(reason) => dump.unread.push((sample.line, reason)),
                }
                at += 1;
            }
        }

        contents.failed.retain(|id| !contents.values.contains_key(id));
        contents.partial.retain(|id| !contents.values.contains_key(id));
        contents
    }

    /// For the element at a position. What is no array serves for every position.
    pub fn bits(
        &self,
        registers: &Registers<'_>,
        origin: Origin,
        position: usize,
    ) -> Option<&Bits> {
        let position = if registers.part.repeats_of(origin).is_empty() { 0 } else { position };
        match origin {
            Origin::Register(id) => self.values.get(&registers.element(id, position)),
            Origin::Command(id) => self.outputs.get(&(id, position)).map(|(_, bits)| bits),
            Origin::Record(id) => self.records.get(&(id, position)),
        }
    }

    /// Returns how many of the samples in `rest` were further bytes of the same register.
    fn take(
        &mut self,
        registers: &Registers<'_>,
        sample: &Sample,
        rest: &[Sample],
        page: Option<u64>,
    ) -> Result<usize, String> {
        let mut used = 0;
        for id in self.owners(registers, sample, page)? {
            let name = &registers[id].name;
            let layout = &registers[id].register.layout;
            let (wire, joined) = wire_bytes(sample, rest, layout.len());
            let too_wide = |value: &[u8]| {
                format!("{} does not fit the {} bits of {name}", hex(value), layout.width)
            };
            let bytes = match &sample.data {
                Data::Failed => {
                    self.failed.insert(id);
                    continue;
                }
                Data::Captured(bits) => {
                    self.earlier.remove(&id);
                    self.values.insert(id, bits.clone());
                    continue;
                }
                Data::Partial => {
                    self.partial.insert(id);
                    continue;
                }
                Data::Lost => {
                    self.values.remove(&id);
                    self.earlier.remove(&id);
                    continue;
                }
                Data::Value(value) if value.len() > layout.len() => return Err(too_wide(value)),
                Data::Value(value) if joined == 0 => {
                    value.iter().copied().chain([0].repeat(layout.len() - value.len())).collect()
                }
                _ if wire.len() < layout.len() => {
                    self.partial.insert(id);
                    used = used.max(joined);
                    continue;
                }
                _ => reordered(&wire[..layout.len()], layout.order),
            };

            if bytes[layout.len() - 1] & !layout.top_bits() != 0 {
                return Err(too_wide(&bytes));
            }
            used = used.max(joined);
            if joined > 0 {
                self.assumptions.insert(JOINED);
            }

            // A dump of several pages has to hold several values of the page register.
            let turns_pages =
                registers.part.page_field().is_some_and(|field| field.register == registers[id].id);
            let old = self.values.insert(id, Bits::whole(bytes.clone()));
            if !turns_pages
                && let Some(old) = old
                && old.bytes != bytes
            {
                self.earlier.entry(id).or_default().push(old.bytes);
            }
        }
        Ok(used)
    }

    /// Several registers own a sample where the description lets them overlap.
    fn owners(
        &mut self,
        registers: &Registers<'_>,
        sample: &Sample,
        page: Option<u64>,
    ) -> Result<Vec<ElementId>, String> {
        let address = match sample.target {
            Target::Name(id) => return Ok(vec![id]),
            Target::Address(address) => address,
        };

        let page_of = |id: &ElementId| registers[*id].page.map(u64::from);
        let mut owners = registers.at(address).to_vec();
        owners.retain(|id| page.is_none() || page_of(id).is_none() || page_of(id) == page);
        if page.is_none()
            && let Some(field) = registers.part.page_field()
            && let Some(first) = owners.first()
        {
            if owners.iter().any(|id| page_of(id) != page_of(first)) {
                let address = registers.part.show_address(address);
                let select = &registers.part[field.register].name;
                return Err(format!(
                    "{address} is on several pages; give {select} too, or the register's name"
                ));
            }
            if page_of(first).is_some() {
                self.assumptions.insert(ONLY_PAGE);
            }
        }

        let is_value = matches!(sample.data, Data::Value(_));
        if owners.is_empty() && is_value {
            self.unknown.insert(address);
        }
        // A value given for a write-only register can only be one that was written.
        let is_readable = |id: &ElementId| registers[*id].register.layout.readable;
        if !is_value || owners.iter().any(is_readable) {
            owners.retain(is_readable);
        }
        Ok(owners)
    }
}

/// Up to `len` bytes from a sample and from those after it at the next addresses, and how many of
/// those it took.
fn wire_bytes(sample: &Sample, rest: &[Sample], len: usize) -> (Vec<u8>, usize) {
    let bytes = |sample: &Sample| match &sample.data {
        Data::Cell { bytes, .. } => Some(bytes.clone()),
        Data::Value(value) if value.len() <= 1 => Some(vec![value.first().copied().unwrap_or(0)]),
        _ => None,
    };
    let (Target::Address(first), Some(mut wire)) = (&sample.target, bytes(sample)) else {
        return (Vec::new(), 0);
    };

    let mut used = 0;
    for (offset, next) in (1..len).zip(rest) {
        let follows = matches!(
            next.target,
            Target::Address(address) if address.checked_sub(*first) == Some(offset as u32),
        );
        if !follows || wire.len() >= len {
            break;
        }
        let Some(bytes) = bytes(next) else { break };
        if wire.len() == offset {
            wire.extend(bytes);
        }
        used = offset;
    }
    (wire, used)
}

/// What a dump says about the page that its samples were read from.
#[derive(Default)]
struct Pages {
    /// The position of each sample of the page register, and the page that it selects.
    changes: Vec<(usize, u64)>,
    /// A grid is read on one page, wherever the page register lies in it.
    grids: HashMap<usize, u64>,
    /// Whether a log shows the page being turned, so that earlier lines may be on another.
    is_written: bool,
}

impl Pages {
    fn of(registers: &Registers<'_>, samples: &[Sample]) -> Self {
        let mut pages = Self::default();
        let Some(field @ FieldId { register, .. }) = registers.part.page_field() else {
            return pages;
        };

        let id = registers.single(register);
        for (at, sample) in samples.iter().enumerate() {
            let mut alone = Contents::default();
            if alone.take(registers, sample, &samples[at + 1..], None).is_ok()
                && let Some(page) =
                    alone.values.get(&id).and_then(|bits| bits.code(&registers.part[field]))
            {
                pages.is_written |= matches!(sample.data, Data::Captured(_));
                pages.changes.push((at, page));
                if let Data::Cell { grid, .. } = sample.data {
                    pages.grids.insert(grid, page);
                }
            }
        }
        pages
    }

    fn at(&self, position: usize, sample: &Sample) -> Option<u64> {
        if let Data::Cell { grid, .. } = sample.data
            && let Some(page) = self.grids.get(&grid)
        {
            return Some(*page);
        }
        let before = &self.changes[..self.changes.partition_point(|(at, _)| *at < position)];
        before.last().map(|(_, page)| *page)
    }
}
