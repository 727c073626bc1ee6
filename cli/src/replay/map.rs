//! Finds what lies under the register pointer.

use std::collections::HashMap;

use regsmith::support::Direction;
use regsmith_codegen::model::{Addressing, Fifo, addresses, counts};

use crate::input::dump::{ElementId, Registers, element_names};

pub struct Map<'a> {
    registers: &'a Registers<'a>,
    fifos: HashMap<u32, Vec<(&'a Fifo, String)>>,
    /// The bytes of the widest register.
    pub widest: usize,
}

pub enum Target<'m> {
    /// The views of one register, and how many of its bytes come before the pointer.
    Register(Vec<ElementId>, usize),
    /// A register that cannot be accessed in this direction.
    Closed(ElementId, usize),
    /// One of these, by a page that is not known.
    Paged(Vec<ElementId>),
    Fifo(&'m str),
    Unlisted,
}

impl<'a> Map<'a> {
    pub fn new(registers: &'a Registers<'a>) -> Self {
        let part = registers.part;
        let mut fifos = HashMap::<_, Vec<_>>::new();
        for fifo in &part.fifos {
            let names = element_names(&fifo.name, &counts(&fifo.repeats));
            for (address, name) in addresses(fifo.address, &fifo.repeats).into_iter().zip(names) {
                fifos.entry(address).or_default().push((fifo, name));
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
        let mut fifos = self.fifos.get(&address).into_iter().flatten();
        if let Some((_, name)) = fifos.find(|(fifo, _)| allows(fifo.readable, fifo.writable)) {
            return Target::Fifo(name);
        }

        let registers = self.registers;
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
