//! Weighs what a register's table, figure and heading each say of its access and its reset value.
//! The first of them that says something is taken, and the others are held against it.

use regsmith_codegen::model::Access;

use super::defaults;
use super::fields::Group;
use crate::input::datasheet::access::access;
use crate::input::datasheet::facts::{Concern, Doubt, Place, Stated};
use crate::input::datasheet::layouts::{Figure, Over};
use crate::input::datasheet::names::{Name, folded};
use crate::input::datasheet::numbers::{Bits, Digits};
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
    let mut statements = Vec::new();
    for row in group.rows {
        // Some tables say there what resets the field, and not to what.
        let reset = if pattern!(r"^(?i:by)\s").is_match(&row.reset) { "" } else { &row.reset };
        statements.push(Statement { place: row.place, bits: row.bits, access: &row.access, reset });
    }

    let is_its_name =
        |name: &Name| folded(&name.stem) == folded(&group.name.stem) && !name.is_reserved();
    for attribute in figures.iter().flat_map(|figure| &figure.attributes) {
        let bits = match &attribute.over {
            Over::Bits(bits) if bits.overlaps(group.bits) => *bits,
            Over::Field(name) if is_its_name(name) => group.bits,
            _ => continue,
        };
        let (place, access, reset) = (attribute.place, &*attribute.access, &*attribute.reset);
        statements.push(Statement { place, bits, access, reset });
    }
    statements
}

pub fn field_access(
    group: &Group,
    figures: &[Figure],
    doubts: &mut Vec<Doubt>,
) -> Option<Stated<Access>> {
    let mut taken: Option<Stated<Access>> = None;
    for statement in
        statements(group, figures).iter().filter(|statement| !statement.access.is_empty())
    {
        let place = statement.place;
        let doubt = match (access(statement.access), taken) {
            (Some(stated), None) => {
                taken = Some(place.states(stated));
                continue;
            }
            (Some(stated), Some(first)) if stated == first.value => continue,
            (Some(stated), Some(first)) => {
                let [stated, other] = [stated, first.value].map(Access::keyword);
                let text = format!("the access is {stated} here, and {other} at {}", first.place);
                place.doubt(Concern::Contradiction, text)
            }
            (None, _) => {
                // As in `RO/LH`, where the rest says how it latches.
                if taken.is_none() && pattern!("^RO[/ ,]").is_match(statement.access) {
                    taken = Some(place.states(Access::Read));
                }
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
    for (index, Statement { place, bits, reset, .. }) in
        statements(group, figures).into_iter().enumerate()
    {
        if reset.is_empty() {
            continue;
        }
        match Digits::parse(reset, bits.width()) {
            Some(digits) => {
                claims.push((place.states(digits.placed(bits)), bits.mask() & group.bits.mask()));
            }
            None if index < group.rows.len() => {
                let text = format!("`{reset}` cannot be read as the reset value of {bits}");
                doubts.push(place.doubt(Concern::Unread, text));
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

    claims.extend(whole.iter().map(|reset| (*reset, group.bits.mask())));
    if claims.is_empty()
        && let Some(told) = defaults::in_text(group)
    {
        if group.rows.iter().any(|row| row.is_centred) {
            let text = "the default that is told here is taken to be this field's";
            doubts.push(told.place.doubt(Concern::Assumed, text));
        }
        claims.push((told, group.bits.mask()));
    }
    first_claims(claims, doubts)
}

/// Takes each bit from the first claim whose mask has it, and doubts the claims that disagree.
fn first_claims(
    claims: Vec<(Stated<Digits>, u64)>,
    doubts: &mut Vec<Doubt>,
) -> Vec<Stated<Digits>> {
    // An `x` in the table stands, since headings count one as 0.
    let mut said = 0;
    let mut pieces: Vec<Stated<Digits>> = Vec::new();
    let mut disputed = 0;

    for (claim, mask) in claims {
        let claimed = claim.value.only(mask);
        let other = pieces.iter().find(|piece| piece.value.against(claimed) & !disputed != 0);
        if let Some(other) = other {
            let taken = pieces.iter().fold(Digits::UNKNOWN, |all, piece| all.or(piece.value));
            let bits = Bits::runs(mask)[0];
            let text = format!(
                "the reset value of {bits} is {} here, and {} at {}",
                claimed.show(bits),
                taken.show(bits),
                other.place
            );
            doubts.push(claim.place.doubt(Concern::Contradiction, text));
            disputed |= mask;
        }
        pieces.push(claim.place.states(claimed.only(!said)));
        said |= mask;
    }

    pieces.retain(|piece| piece.value.known != 0);
    pieces
}
