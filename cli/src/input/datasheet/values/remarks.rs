//! Collects the doubts about one field.

use crate::input::datasheet::facts::{Concern, Doubt, Place};

pub struct Remarks<'a> {
    pub place: Place,
    pub doubts: &'a mut Vec<Doubt>,
}

impl Remarks<'_> {
    pub fn add(&mut self, concern: Concern, text: impl Into<String>) {
        self.doubts.push(self.place.doubt(concern, text));
    }
}
