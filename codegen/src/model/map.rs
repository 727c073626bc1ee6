//! What has an address: registers and commands.

use std::time::Duration;

use super::condition::Restriction;
use super::ids::{CommandId, RegisterId};
use super::layout::Layout;

#[derive(Clone, Debug)]
pub struct Register {
    pub name: String,
    pub method: String,
    pub doc: String,
    pub section: String,
    /// Of its first element, if it is an array.
    pub address: u32,
    /// An array's dimensions, outermost first.
    pub repeats: Vec<Repeat>,
    /// Of its last index. They test only the board.
    pub restrictions: Vec<Restriction>,
    /// The first, if it repeats over pages.
    pub page: Option<u32>,
    /// The position of the window that it is behind. Its address has that window's number too.
    pub window: Option<usize>,
    /// Whether it never changes.
    pub factory: bool,
    /// The positions of the settings that any write of it puts back to the chip's defaults.
    pub reloads: Vec<usize>,
    pub layout: Layout,
    /// The register whose Rust type this one's is an alias of.
    pub same_as: Option<RegisterId>,
}

impl Register {
    /// On how many pages it repeats, and its other dimensions.
    pub fn pages(&self) -> (u32, &[Repeat]) {
        split_pages(&self.repeats)
    }

    /// Whether both start on the same page, or either is on every page.
    pub fn shares_a_page(&self, other: &Self) -> bool {
        self.page == other.page || self.page.is_none() || other.page.is_none()
    }

    /// Whether it is one byte, with no page, no window and no index.
    pub fn is_unpaged_byte(&self) -> bool {
        self.layout.len() == 1
            && self.page.is_none()
            && self.window.is_none()
            && self.repeats.is_empty()
    }

    /// How many elements it has. That is 1 unless it is an array.
    pub fn elements(&self) -> u32 {
        self.repeats.iter().fold(1, |elements, repeat| elements.saturating_mul(repeat.count))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Repeat {
    pub count: u32,
    pub stride: u32,
}

impl Repeat {
    /// Whether the elements share an address, each on a page of its own.
    pub fn is_over_pages(self) -> bool {
        self.stride == 0
    }
}

fn split_pages(repeats: &[Repeat]) -> (u32, &[Repeat]) {
    match repeats {
        [first, rest @ ..] if first.is_over_pages() => (first.count, rest),
        all => (1, all),
    }
}

/// The length of each dimension.
pub fn counts(repeats: &[Repeat]) -> Vec<u32> {
    repeats.iter().map(|repeat| repeat.count).collect()
}

/// The indices of the element at a position, in arrays of these lengths. The last runs fastest.
pub fn indices(counts: &[u32], mut position: usize) -> Vec<usize> {
    let mut indices = vec![0; counts.len()];
    for (index, count) in indices.iter_mut().zip(counts).rev() {
        *index = position % *count as usize;
        position /= *count as usize;
    }
    indices
}

/// `name` with the indices of each element, the last running fastest: `CH_TAP[1][2]`.
pub fn element_names(name: &str, counts: &[u32]) -> Vec<String> {
    counts.iter().fold(vec![name.to_owned()], |names, count| {
        let indexed = |name| (0..*count).map(move |index| format!("{name}[{index}]"));
        names.iter().flat_map(indexed).collect()
    })
}

/// The address of each element of an array, with the last index running fastest.
pub fn addresses(first: u32, repeats: &[Repeat]) -> Vec<u32> {
    let mut addresses = vec![first];
    for repeat in repeats {
        for base in std::mem::take(&mut addresses) {
            addresses.extend((0..repeat.count).map(|index| base + index * repeat.stride));
        }
    }
    addresses
}

#[derive(Clone, Debug)]
pub struct Command {
    pub name: String,
    pub method: String,
    pub doc: String,
    pub address: u32,
    pub repeats: Vec<Repeat>,
    /// The first, if it repeats over pages.
    pub page: Option<u32>,
    /// The bits of the code that hold the fields of `input`. If there are any, nothing follows it.
    pub operand: u32,
    /// False if a missing acknowledge of its frame is no error.
    pub is_acknowledged: bool,
    pub input: Option<Layout>,
    pub output: Option<Layout>,
    /// For an input that starts with its count: how many bytes follow. With no layout, that is the
    /// most.
    pub input_block: Option<u32>,
    pub output_block: Option<u32>,
    /// What passes after it is sent, before any output is read.
    pub wait: Option<Duration>,
    /// Whether it puts every register at its reset value.
    pub resets: bool,
    /// The command under whose name formulas know this one's output.
    pub stands_for: Option<CommandId>,
}

impl Command {
    pub fn has_input(&self) -> bool {
        self.input.is_some() || self.input_block.is_some()
    }

    /// The input that follows the code on the wire.
    pub fn sent_input(&self) -> Option<&Layout> {
        if self.operand == 0 { self.input.as_ref() } else { None }
    }

    /// What a little-endian input adds to the code.
    pub fn operand_of(&self, input: &[u8]) -> u32 {
        input.iter().take(4).rev().fold(0, |all, byte| all << 8 | u32::from(*byte)) & self.operand
    }

    /// On how many pages it repeats, and its other dimensions.
    pub fn pages(&self) -> (u32, &[Repeat]) {
        split_pages(&self.repeats)
    }

    pub fn has_output(&self) -> bool {
        self.output.is_some() || self.output_block.is_some()
    }
}

#[derive(Clone, Debug)]
pub struct Burst {
    pub method: String,
    /// The method that writes it, if one transfer can.
    pub write_method: Option<String>,
    pub type_name: String,
    pub registers: Vec<RegisterId>,
    /// Where each of them is among the bytes of the transfer. Empty if they take several transfers.
    pub places: Vec<BurstPlace>,
    /// How many bytes that transfer moves.
    pub len: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BurstPlace {
    pub register: RegisterId,
    /// Its first byte, or that of its first element.
    pub start: usize,
    /// If the transfer moves all the elements of an array: the bytes from one to the next.
    pub every: Option<usize>,
}
