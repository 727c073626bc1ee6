//! Finds what lies under the register pointer.

use std::collections::HashMap;

use regsmith::support::Direction;
use regsmith_codegen::model::{Addressing, FifoId, addresses, counts};

use crate::input::dump::{ElementId, Registers, element_names};

pub struct Map<'a> {
    registers: &'a Registers<'a>,
    fifos: HashMap<u32, Vec<FifoElement>>,
    /// The bytes of the widest register.
    pub widest: usize,
}

/// A FIFO, or one element of an array.
pub struct FifoElement {
    pub id: FifoId,
    pub position: usize,
    pub name: String,
}

pub enum Target<'m> {
    /// The views of one register, and how many of its bytes come before the pointer.
    Register(Vec<ElementId>, usize),
    /// A register that cannot be accessed in this direction.
    Closed(ElementId, usize),
    /// One of these, by a page that is not known.
    Paged(Vec<ElementId>),
    /// Those at one address, which differ in what they require.
    Fifo(Vec<&'m FifoElement>),
    Unlisted,
}

impl<'a> Map<'a> {
    pub fn new(registers: &'a Registers<'a>) -> Self {
        let part = registers.part;
        let mut fifos = HashMap::<_, Vec<_>>::new();
        for (id, fifo) in (0..).map(FifoId).zip(&part.fifos) {
            let names = element_names(&fifo.name, &counts(&fifo.repeats));
            let addresses = addresses(fifo.address, &fifo.repeats);
            for (position, (address, name)) in addresses.into_iter().zip(names).enumerate() {
                fifos.entry(address).or_default().push(FifoElement { id, position, name });
            }
        }
        let widest = part.registers.iter().map(|register| register.layout.len()).max().unwrap_or(1);
        Self { registers, fifos, widest }
    }

    /// Whether anything is at an address, on any page.
    pub fn is_listed(&self, address: u32) -> bool {
        self.fifos.contains_key(&address)
            || !matches!(self.at(address, Direction::Read, 0, None), Target::Unlisted)
    }

    /// `left` is how many bytes the transfer has yet to move.
    pub fn at(
        &self,
        address: u32,
        direction: Direction,
        left: usize,
        page: Option<u64>,
    ) -> Target<'_> {
        let allows =
            |readable, writable| if direction == Direction::Read { readable } else { writable };
        let registers = self.registers;
        let mut fifos = Vec::from_iter(self.fifos.get(&address).into_iter().flatten());
        fifos.retain(|element| {
            let fifo = &registers.part[element.id];
            allows(fifo.readable, fifo.writable)
        });
        if !fifos.is_empty() {
            return Target::Fifo(fifos);
        }

        let layout = |id: &ElementId| &registers[*id].register.layout;
        let page_of = |id: &ElementId| registers[*id].page.map(u64::from);
        let covering = |offset: usize| {
            let starting = registers.anywhere(address.checked_sub(offset as u32)?).iter();
            let visible = starting
                .filter(|id| page.is_none() || page_of(id).is_none_or(|paged| Some(paged) == page));
            let all: Vec<_> = visible.copied().filter(|id| layout(id).len() > offset).collect();
            Some((*all.first()?, all, offset))
        };
        let reach = if registers.part.addressing == Some(Addressing::PerRegister) {
            1
        } else {
            self.widest
        };
        let Some((first, mut all, offset)) = (0..reach).find_map(covering) else {
            return Target::Unlisted;
        };

        if page.is_none() && all.iter().any(|id| page_of(id) != page_of(&first)) {
            return Target::Paged(all);
        }

        all.retain(|id| allows(layout(id).readable, layout(id).writable));
        let lens = all.iter().map(|id| layout(id).len());
        let Some(len) = lens.min_by_key(|len| *len != left) else {
            return Target::Closed(first, offset);
        };
        all.retain(|id| layout(id).len() == len);
        Target::Register(all, offset)
    }
}
