//! A part's registers as a dump refers to them: by address or by name, with arrays spread out.

use std::collections::HashMap;

use regsmith_codegen::lowered::Lowered;
use regsmith_codegen::model::{Register, RegisterId, addresses};

/// A register, or one element of an array.
#[derive(Debug)]
pub struct Element<'a> {
    pub id: RegisterId,
    pub register: &'a Register,
    pub address: u32,
    /// With its indices: `CH_TAP[1][2]`.
    pub name: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ElementId(usize);

pub struct Registers<'a> {
    pub part: &'a Lowered,
    /// By page, then by address.
    elements: Vec<Element<'a>>,
    by_address: HashMap<u32, Vec<ElementId>>,
    by_name: HashMap<String, ElementId>,
    first: HashMap<RegisterId, ElementId>,
}

impl<'a> Registers<'a> {
    pub fn new(part: &'a Lowered) -> Self {
        let mut elements = Vec::new();
        for (id, register) in part.register_ids().zip(&part.registers) {
            let names =
                register.repeats.iter().fold(vec![register.name.clone()], |names, repeat| {
                    names
                        .iter()
                        .flat_map(|name| {
                            (0..repeat.count).map(move |index| format!("{name}[{index}]"))
                        })
                        .collect()
                });
            let places = addresses(register.address, &register.repeats).into_iter().zip(names);
            elements.extend(places.map(|(address, name)| Element { id, register, address, name }));
        }
        elements.sort_by_key(|element| (element.register.page, element.address));
        let mut by_address = HashMap::<_, Vec<_>>::new();
        let mut by_name = HashMap::new();
        let mut first = HashMap::new();
        for (id, element) in (0..).map(ElementId).zip(&elements) {
            by_address.entry(element.address).or_default().push(id);
            by_name.insert(element.name.to_lowercase(), id);
            first.entry(element.id).or_insert(id);
        }
        Self { part, elements, by_address, by_name, first }
    }

    pub fn iter(&self) -> impl Iterator<Item = (ElementId, &Element<'a>)> {
        (0..).map(ElementId).zip(&self.elements)
    }

    /// On any page.
    pub fn at(&self, address: u32) -> &[ElementId] {
        self.by_address.get(&address).map_or(&[], Vec::as_slice)
    }

    /// In any letter case.
    pub fn named(&self, name: &str) -> Option<ElementId> {
        self.by_name.get(&name.to_lowercase()).copied()
    }

    /// A register that is not an array.
    pub fn single(&self, id: RegisterId) -> ElementId {
        self.first[&id]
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
