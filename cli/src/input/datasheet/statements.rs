//! Weighs what a register's table, figure and heading each say of its access and its reset value.
//! The first of them that says something is taken, and the others are held against it.

use regsmith_codegen::model::Access;

use super::access::access;
use super::defaults;
use super::facts::{Bits, Concern, Doubt, Place, Stated};
use super::fields::Group;
use super::layouts::{Figure, Over};
use super::names::folded;
use super::numbers::Digits;
use crate::input::pattern::pattern;

/// What is said of some bits.
struct Statement<'a> {
    place: Place,
    bits: Bits,
    access: &'a str,
    reset: &'a str,
}

/// Those of the table, and then those of the figures.
fn statements<'a>(group: &'a Group, figures: &'a [Figure]) -> Vec<Statement<'a>> {
    let in_rows = group.rows.iter().map(|row| Statement {
        place: row.place,
        bits: row.bits,
        access: &row.access,
        // Some tables say there what resets the field, and not to what.
        reset: if pattern!(r"^(?i:by)\s").is_match(&row.reset) { "" } else { &row.reset },
    });
    let in_figures = figures.iter().flat_map(|it| &it.attributes).filter_map(|attribute| {
        let bits = match &attribute.over {
            Over::Bit(bit) => Bits::new(*bit, *bit).filter(|it| it.mask() & group.bits.mask() != 0),
            Over::Field(name) => {
                let is_same = folded(&name.stem) == folded(&group.name.stem);
                (is_same && !name.is_reserved()).then_some(group.bits)
            }
        }?;
        let (place, access, reset) = (attribute.place, &*attribute.access, &*attribute.reset);
        Some(Statement { place, bits, access, reset })
    });
    in_rows.chain(in_figures).collect()
}

pub fn field_access(
    group: &Group,
    figures: &[Figure],
    doubts: &mut Vec<Doubt>,
) -> Option<Stated<Access>> {
    let mut taken: Option<Stated<Access>> = None;
    for statement in statements(group, figures).iter().filter(|it| !it.access.is_empty()) {
        let place = statement.place;
        let doubt = match (access(statement.access), taken) {
            (Some(own), None) => {
                taken = Some(place.states(own));
                continue;
            }
            (Some(own), Some(first)) if own == first.value => continue,
            (Some(own), Some(first)) => {
                let [own, other] = [own, first.value].map(Access::keyword);
                let text = format!("the access is {own} here, and {other} at {}", first.place);
                place.doubt(Concern::Contradiction, text)
            }
            (None, _) => {
                let text = format!("`{}` is no access that regsmith knows", statement.access);
                place.doubt(Concern::Unread, text)
            }
        };
        doubts.push(doubt);
        break;
    }
    taken
}

/// The reset value of a field, in pieces. `whole` has what headings give the register.
pub fn field_reset(
    group: &Group,
    figures: &[Figure],
    whole: &[Stated<Digits>],
    doubts: &mut Vec<Doubt>,
) -> Vec<Stated<Digits>> {
    let mut claims = Vec::new();
    // An `x` in the table stands, since headings count one as 0.
    let mut said = 0;
    for (index, it) in
        statements(group, figures).iter().enumerate().filter(|(_, it)| !it.reset.is_empty())
    {
        match Digits::parse(it.reset, it.bits.width()) {
            Some(digits) => claims.push((it.place.states(digits.placed(it.bits)), it.bits.mask())),
            None if index < group.rows.len() => {
                let text =
                    format!("`{}` cannot be read as the reset value of {}", it.reset, it.bits);
                doubts.push(it.place.doubt(Concern::Unread, text));
            }
            None => {}
        }
    }
    // A figure states each bit by itself, and one doubt is enough for all of them.
    claims.dedup_by(|(next, its_mask), (first, mask)| {
        let is_beside = next.place == first.place && *mask & *its_mask == 0;
        if is_beside {
            first.value = first.value.or(next.value);
            *mask |= *its_mask;
        }
        is_beside
    });
    claims.extend(whole.iter().map(|it| (*it, group.bits.mask())));
    if let Some(told) = claims.is_empty().then(|| defaults::in_text(group)).flatten() {
        if group.rows.iter().any(|row| row.is_centred) {
            let text = "the default that is told here is taken to be this field's";
            doubts.push(told.place.doubt(Concern::Assumed, text));
        }
        claims.push((told, group.bits.mask()));
    }
    let mut pieces: Vec<Stated<Digits>> = Vec::new();
    let mut disputed = 0;
    for (claim, mask) in claims {
        let own = claim.value.only(mask);
        let other = pieces.iter().find(|piece| piece.value.against(own) & !disputed != 0);
        if let Some(other) = other {
            let taken = pieces.iter().fold(Digits::UNKNOWN, |all, it| all.or(it.value));
            let bits = Bits::runs(mask)[0];
            let text = format!(
                "the reset value of {bits} is {} here, and {} at {}",
                own.show(bits),
                taken.show(bits),
                other.place
            );
            doubts.push(claim.place.doubt(Concern::Contradiction, text));
            disputed |= mask;
        }
        pieces.push(claim.place.states(own.only(!said)));
        said |= mask;
    }
    pieces.retain(|piece| piece.value.known != 0);
    pieces
}
