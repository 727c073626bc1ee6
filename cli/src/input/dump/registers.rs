//! A part's registers as a dump refers to them: by address or by name, with arrays spread out.

use std::collections::HashMap;

use regsmith_codegen::lowered::{Lowered, WriteEffects, write_effects};
use regsmith_codegen::model::{Register, RegisterId, addresses, counts, element_names, indices};

/// The name of an array, from that of one of its elements.
pub fn without_indices(element: &str) -> &str {
    element.split_once('[').map_or(element, |(name, _)| name)
}

/// A register, or one element of an array.
#[derive(Debug)]
pub struct Element<'a> {
    pub id: RegisterId,
    pub register: &'a Register,
    pub address: u32,
    pub page: Option<u32>,
    /// Its position in its array, with the last index running fastest.
    pub position: usize,
    /// With its indices: `CH_TAP[1][2]`.
    pub name: String,
}

impl Element<'_> {
    pub fn indices(&self) -> Vec<usize> {
        indices(&counts(&self.register.repeats), self.position)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ElementId(usize);

pub struct Registers<'a> {
    pub part: &'a Lowered,
    /// By page, then by address.
    elements: Vec<Element<'a>>,
    by_address: HashMap<(Option<u8>, u32), Vec<ElementId>>,
    by_name: HashMap<String, ElementId>,
    by_position: HashMap<(RegisterId, usize), ElementId>,
    /// For each register of the part.
    effects: Vec<WriteEffects<'a>>,
    /// Whether a register's exact name, such as `C1`, wins over the address that it looks like.
    pub names_win: bool,
    /// The I²C address of the block that a dump's addresses are in, if that has its own.
    pub block: Option<u8>,
}

impl<'a> Registers<'a> {
    pub fn new(part: &'a Lowered) -> Self {
        let mut elements = Vec::new();
        for (id, register) in part.register_ids().zip(&part.registers) {
            let names = element_names(&register.name, &counts(&register.repeats));
            let per_page = names.len() / register.pages().0 as usize;
            let places = addresses(register.address, &register.repeats).into_iter().zip(names);
            for (position, (address, name)) in places.enumerate() {
                let page = register.page.map(|first| first + (position / per_page) as u32);
                elements.push(Element { id, register, address, page, position, name });
            }
        }

        elements.sort_by_key(|element| (element.page, element.address));
        let mut by_address = HashMap::<_, Vec<_>>::new();
        let mut by_name = HashMap::new();
        let mut by_position = HashMap::new();
        for (id, element) in (0..).map(ElementId).zip(&elements) {
            by_address.entry(part.split_address(element.address)).or_default().push(id);
            by_name.insert(element.name.to_lowercase(), id);
            by_position.insert((element.id, element.position), id);
        }

        Self {
            part,
            elements,
            by_address,
            by_name,
            by_position,
            effects: write_effects(part),
            names_win: false,
            block: None,
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = (ElementId, &Element<'a>)> {
        (0..).map(ElementId).zip(&self.elements)
    }

    /// On any page.
    pub fn at(&self, address: u32) -> &[ElementId] {
        self.by_address.get(&(self.block, address)).map_or(&[], Vec::as_slice)
    }

    /// The same for an address that holds the I²C address of its block.
    pub fn anywhere(&self, address: u32) -> &[ElementId] {
        self.by_address.get(&self.part.split_address(address)).map_or(&[], Vec::as_slice)
    }

    /// In any letter case.
    pub fn named(&self, name: &str) -> Option<ElementId> {
        self.by_name.get(&name.to_lowercase()).copied()
    }

    /// A register that is not an array.
    pub fn single(&self, id: RegisterId) -> ElementId {
        self.element(id, 0)
    }

    /// The element at a position of an array. A register that is none serves for every position.
    pub fn element(&self, id: RegisterId, position: usize) -> ElementId {
        self.by_position[&(id, if self.part[id].repeats.is_empty() { 0 } else { position })]
    }

    /// What a write of an element does.
    pub fn effects(&self, id: ElementId) -> &WriteEffects<'a> {
        &self.effects[self[id].id.0]
    }

    pub fn has_width(&self, bits: usize) -> bool {
        self.part.registers.iter().any(|register| register.layout.len() * 8 == bits)
    }
}

impl<'a> std::ops::Index<ElementId> for Registers<'a> {
    type Output = Element<'a>;

    fn index(&self, id: ElementId) -> &Element<'a> {
        &self.elements[id.0]
    }
}
