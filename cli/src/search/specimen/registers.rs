//! Where each register lies in an image, and what a write does to its bits by their `access`.

use std::collections::BTreeMap;

use regsmith::support::sim::{Probe, RegisterAccess};
use regsmith_codegen::lowered::Simulator;
use regsmith_codegen::model::{Access, FieldId, Layout, Part, RegisterId, counts, indices};

use super::bits::Bits;

/// Each mask here is as long as an image.
pub struct Registers<'a> {
    part: &'a Part,
    /// For each register, where each of its elements starts.
    starts: Vec<Vec<usize>>,
    /// For each register, its position in the simulator's table on each of its pages.
    simulated: Vec<Vec<usize>>,
    /// The registers that start at a byte, each with the position of that element.
    views: BTreeMap<usize, Vec<(RegisterId, usize)>>,
    /// The bits that take what is sent.
    stored: Vec<u8>,
    /// The bits that a 1 sets, and that another bit clears.
    settable: Vec<u8>,
    /// Each such other bit, and the bit that it clears.
    pub pairs: Vec<(Bits, Bits)>,
    /// The bits that a write of their neighbours must leave as they are.
    pub preserved: Vec<u8>,
    /// Those of them that a driver has from its copy.
    pub copied: Vec<u8>,
    /// The bits that lead to other registers: the page, and the registers of a window.
    pub routing: Vec<u8>,
}

impl<'a> Registers<'a> {
    pub fn new(part: &'a Part, probe: &Probe) -> Self {
        let empty = vec![0; probe.contents().len()];
        let mut registers = Self {
            part,
            starts: vec![Vec::new(); part.registers.len()],
            simulated: vec![Vec::new(); part.registers.len()],
            views: BTreeMap::new(),
            stored: empty.clone(),
            settable: empty.clone(),
            pairs: Vec::new(),
            preserved: vec![0xFF; empty.len()],
            routing: empty.clone(),
            copied: empty,
        };

        for (position, simulated) in Simulator::of(part).registers.iter().enumerate() {
            registers.simulated[simulated.id.0].push(position);
            registers.starts[simulated.id.0].extend(probe.starts(position));
        }
        for id in part.register_ids() {
            for element in 0..registers.starts[id.0].len() {
                registers.add(id, element);
            }
        }
        for (preserved, (stored, settable)) in
            registers.preserved.iter_mut().zip(registers.stored.iter().zip(&registers.settable))
        {
            *preserved &= stored | settable;
        }
        if let Some(paging) = part.paging {
            registers.bits(paging.field, 0).fill(&mut registers.routing, true);
        }
        for (clearer, _) in &registers.pairs {
            clearer.fill(&mut registers.preserved, false);
        }
        registers
    }

    fn add(&mut self, id: RegisterId, element: usize) {
        let start = self.start(id, element);
        self.views.entry(start).or_default().push((id, element));
        let layout = &self.part[id].layout;
        if is_port(self.part, id) {
            self.routing[start..][..layout.len()].fill(0xFF);
        }
        if !layout.writable {
            return;
        }

        let stored = masked(layout, true, |access| access == Access::Write);
        let mut preserved = masked(layout, !layout.is_paired, |_| false);
        if !layout.readable {
            preserved = layout.copied().unwrap_or(vec![0; layout.len()]);
            self.copied[start..][..layout.len()].copy_from_slice(&preserved);
        }
        for at in 0..layout.len() {
            self.stored[start + at] |= stored[at];
            self.preserved[start + at] &= preserved[at];
        }

        for field in self.part.field_ids(id) {
            if let Some(clearer) = self.part[field].cleared_by {
                let bits = self.bits(field, element);
                bits.fill(&mut self.stored, false);
                bits.fill(&mut self.settable, true);
                self.pairs.push((self.bits(clearer, element), bits));
            }
        }
    }

    /// A register that is no array is the same for every element.
    pub fn start(&self, id: RegisterId, element: usize) -> usize {
        let starts = &self.starts[id.0];
        starts[element.min(starts.len() - 1)]
    }

    pub fn bits(&self, field: FieldId, element: usize) -> Bits {
        Bits::of(&self.part[field], self.start(field.register, element))
    }

    /// The register or the registers that start at a byte, each with the position of that element.
    pub fn at(&self, start: usize) -> &[(RegisterId, usize)] {
        self.views.get(&start).map_or(&[], Vec::as_slice)
    }

    /// How many bytes they have.
    pub fn len_at(&self, start: usize) -> usize {
        self.at(start).first().map_or(0, |(id, _)| self.part[*id].layout.len())
    }

    /// `NAME` or `NAME[1]`.
    pub fn name(&self, id: RegisterId, element: usize) -> String {
        indexed(&self.part[id].name, &counts(&self.part[id].repeats), element)
    }

    /// The name of what starts at a byte.
    pub fn name_at(&self, start: usize) -> String {
        self.at(start).first().map_or(String::new(), |(id, element)| self.name(*id, *element))
    }

    /// Gives a field a code from outside the chip.
    pub fn set(&self, probe: &Probe, field: FieldId, element: usize, code: u64) {
        let pages = &self.simulated[field.register.0];
        let per_page = self.starts[field.register.0].len() / pages.len();
        probe.set(pages[element / per_page], element % per_page, field.index, code);
    }

    /// Changes an image as a write would if the chip did nothing by itself.
    pub fn predict(&self, image: &mut [u8], write: &RegisterAccess) {
        for (offset, (sent, reached)) in write.bytes.iter().zip(&write.mask).enumerate() {
            let at = write.start + offset;
            let stored = self.stored[at] & reached;
            image[at] = image[at] & !stored | sent & (stored | self.settable[at] & reached);
        }
        for (clearer, target) in &self.pairs {
            if clearer.start == write.start && clearer.local().any(&write.bytes) {
                target.fill(image, false);
            }
        }
    }
}

/// Whether a register is at an address through which a window works.
fn is_port(part: &Part, id: RegisterId) -> bool {
    part.windows.iter().any(|window| {
        let ports = [(window.select, 2), (window.data, window.size), (window.seal, 2)];
        ports.iter().any(|(first, len)| (*first..first + len).contains(&part[id].address))
    })
}

/// The `rw` bits of a layout, those of the fields that pass a test, and perhaps those of no field.
fn masked(layout: &Layout, with_unnamed: bool, passes: impl Fn(Access) -> bool) -> Vec<u8> {
    let mut mask = vec![if with_unnamed { 0xFF } else { 0 }; layout.len()];
    for field in &layout.fields {
        field.fill(&mut mask, false);
    }
    for field in &layout.fields {
        let is_named = with_unnamed || !field.reserved;
        if field.access == Access::ReadWrite && is_named || passes(field.access) {
            field.fill(&mut mask, true);
        }
    }
    mask[layout.len() - 1] &= layout.top_bits();
    mask
}

/// A name with the indices of an element, in arrays of these lengths.
pub fn indexed(name: &str, counts: &[u32], element: usize) -> String {
    let mut text = name.to_owned();
    for index in indices(counts, element) {
        text += &format!("[{index}]");
    }
    text
}

/// The positions of the elements that are tried, in arrays of these lengths: the first two, one in
/// the middle and the last.
pub fn sampled(counts: &[u32]) -> Vec<usize> {
    let total: usize = counts.iter().map(|count| *count as usize).product();
    let mut elements = vec![0, 1.min(total - 1), total / 2, total - 1];
    elements.dedup();
    elements
}
