//! Finds where in the datasheet the pieces of a value lie, and what is said of them there.

use std::collections::HashMap;
use std::ptr;

use regsmith_codegen::model::{ByteOrder, FieldId};

use super::holders::Holder;
use crate::commands::audit::byte_names::is_higher;
use crate::commands::audit::counterpart::{Share, mask_of};
use crate::commands::audit::described;
use crate::commands::audit::findings::{Aspect, Findings};
use crate::commands::audit::matching::Match;
use crate::input::datasheet::values::Claims;
use crate::input::datasheet::{Place, Register, stem};

/// For an array, those of its first element.
pub struct Places<'a>(HashMap<FieldId, (&'a described::Field, &'a Match<'a>)>);

pub struct Located {
    pub claims: Claims,
    pub place: Place,
    /// False if some of the text may be a neighbour's.
    pub is_sure: bool,
}

#[derive(Default)]
pub struct Selector {
    pub name: String,
    /// Of its names in the description and in the datasheet.
    pub stems: Vec<String>,
    pub width: u32,
}

impl<'a> Places<'a> {
    pub fn new(matches: &'a [Match<'a>]) -> Self {
        let mut places = HashMap::new();
        for found in matches {
            for field in &found.ours.fields {
                places.entry(field.id).or_insert((field, found));
            }
        }
        Self(places)
    }

    /// What the datasheet has at a field's bits, the most significant first.
    fn shares(&self, id: FieldId) -> Vec<Share<'a>> {
        let Some((field, found)) = self.0.get(&id) else { return Vec::new() };
        found.printed.fields.iter().filter_map(|share| share.within(field.bits.value)).collect()
    }

    /// The one field of the datasheet that these pieces make up, in this order.
    pub fn field(&self, pieces: &[FieldId]) -> Option<Share<'a>> {
        let shares: Vec<Share> = pieces.iter().flat_map(|id| self.shares(*id)).collect();
        let first = *shares.first()?;
        let width: u32 = pieces.iter().filter_map(|id| Some(self.0.get(id)?.0.bits.width())).sum();

        let mut next = first.field.bits.msb + 1;
        for share in &shares {
            if !ptr::eq(share.field, first.field) || share.source.msb + 1 != next {
                return None;
            }
            next = share.source.lsb;
        }
        (next == first.field.bits.lsb && width == first.field.bits.width()).then_some(first)
    }

    pub fn locate(&self, holder: &Holder) -> Option<Located> {
        if let Some(Share { field, home, .. }) = self.field(&holder.pieces) {
            if field.is_piece {
                return None;
            }
            let claims = Claims::of_field(field, home);
            return Some(Located { claims, place: field.place, is_sure: !field.is_centred });
        }

        // A value that is all of some registers has what is said of those.
        let mut homes: Vec<&Register> = Vec::new();
        for id in &holder.pieces {
            let (field, found) = self.0.get(id)?;
            let printed = &found.printed;
            let is_all = found.ours.fills(field)
                || printed.tabled != 0 && mask_of(&printed.fields) == field.bits.mask();
            if !is_all || !found.is_recognised {
                return None;
            }
            for home in &printed.homes {
                if !homes.iter().any(|other| ptr::eq(*other, *home)) {
                    homes.push(home);
                }
            }
        }
        let printed_width: u32 =
            homes.iter().map(|home| home.width.map_or(8, |width| width.value)).sum();
        if printed_width >= holder.width + 8 {
            return None;
        }
        let claims = Claims::of_registers(&homes, holder.width);
        Some(Located { claims, place: homes.first()?.address.place, is_sure: true })
    }

    pub fn selector(&self, id: FieldId) -> Selector {
        let Some((field, _)) = self.0.get(&id) else { return Selector::default() };
        let mut stems = vec![stem(&field.name)];
        stems.extend(self.field(&[id]).map(|share| stem(&share.field.name)));
        Selector { name: field.name.clone(), stems, width: field.bits.width() }
    }

    /// Reports a setting that joins the bytes of a value with the low one first.
    pub fn compare_order(&self, holder: &Holder, findings: &mut Findings) {
        let [high_id, low_id, ..] = holder.pieces[..] else { return };
        let (Some((_, high)), Some((_, low))) = (self.0.get(&high_id), self.0.get(&low_id)) else {
            return;
        };
        let ([high_home], [low_home]) = (&high.printed.homes[..], &low.printed.homes[..]) else {
            return;
        };

        let is_right = if !ptr::eq(*high_home, *low_home) {
            is_higher(high_home, low_home)
        } else if let Some(order) = high.split_order
            && high.ours.address.value != low.ours.address.value
            && self.field(&holder.pieces).or(self.field(&[low_id, high_id])).is_some()
        {
            let is_first = high.ours.address.value < low.ours.address.value;
            Some(is_first == (order.value == ByteOrder::Big))
        } else {
            None
        };

        findings.coverage.byte_order += usize::from(is_right.is_some());
        if is_right == Some(false) {
            let show = |found: &Match| format!("the high byte is {}", found.ours.name);
            let printed = low_home.address.place.states(show(low));
            findings.differ(&holder.name, Aspect::ByteOrder, (show(high), holder.span), printed);
        }
    }
}
