//! How far a command must agree with the generated driver.
//!
//! A command adds reads of its own: of the identity, for the preview and to verify. So:
//!
//! 1. Its writes and commands are the driver's, in the same order and after the same waits.
//! 2. The driver's whole traffic stands in its record in one piece.
//! 3. Its other transfers are reads with no effect. Only `write` may clear flags once more, with a
//!    read that the driver makes too.
//! 4. It fails if the driver does, and otherwise shows the same result.
//! 5. The chips end alike.
//! 6. `trace` finds no problem in the record but those that it finds in the driver's own traffic.
//!
//! For `write`, the driver's traffic is that of `apply` and `verify`, or that of a setter which no
//! `Config` has. If the driver refuses that, it is the traffic for a `Config` of only the gates that
//! were to go off, and these must end as the refusal leaves them. If that writes nothing, there is none.

use std::collections::BTreeSet;

use super::case::Case;
use super::method::Verb;
use super::results;
use super::rig::{Driven, Live, Rig};
use super::starts::{WATCHDOG, entries};
use super::traffic::{Effect, Transfer};
use crate::driver::INVALID;

pub fn differences(rig: &Rig, case: &Case, driven: &Driven, live: &Live) -> Vec<String> {
    let is_write = case.method.verb == Verb::Write;
    let mut found = Vec::new();

    // No driver ever gets a `Config` that cannot be built.
    let mut closing = None;
    if driven.is_refused() && driven.error() != Some(INVALID) && !case.closing.is_empty() {
        closing = rig.drive(&case.driver, &case.closing, &driven.start);
    }
    let own = rig.transfers(&driven.record, &driven.start);
    let (mut model, mut expected) = (Some(driven), own.clone());
    if let Some(closing) = &closing {
        (model, expected) = (Some(closing), rig.transfers(&closing.record, &driven.start));
    }
    if is_write && expected.iter().all(|transfer| transfer.effect != Effect::Sends) {
        (model, expected) = (None, Vec::new());
    }

    let made = rig.transfers(&live.record, &driven.start);
    // An index that the board lacks is refused at once, where a driver first reads its calibration.
    if case.method.verb == Verb::Read
        && driven.error() == Some("error OutOfRange")
        && made.is_empty()
    {
        (model, expected) = (None, Vec::new());
    }
    if let Err(rule) = traffic(case, &own, &expected, &made) {
        found.push(format!("{rule}\n  driver:  {expected:?}\n  command: {made:?}"));
    }
    found.extend(results::differences(rig, case, driven, live));

    let (end, wanted) = (entries(&live.end), model.map_or(&driven.start, |model| &model.end));
    let open = left_open(rig, case, driven, &expected);
    for (name, value) in entries(&wanted.file) {
        if end.get(name) != Some(&value) && !open.contains(name) {
            found.push(format!("it leaves {name} at {:?}, and not at {value}", end.get(name)));
        }
    }
    if closing.is_some() {
        let refused = entries(&driven.end.file);
        for (at, _) in case.settings.iter().filter(|(at, _)| rig.part.settings[*at].is_gate()) {
            let name = &*rig.part[rig.part.settings[*at].fields[0].register].name;
            if end.get(name) != refused.get(name) && !open.contains(name) {
                found.push(format!("it leaves {name} otherwise than the driver's refusal does"));
            }
        }
    }

    let mut problems = rig.trace(case, &live.record);
    if !problems.is_empty() {
        let known = rig.trace(case, &model.unwrap_or(driven).record);
        problems.retain(|problem| !known.contains(problem));
    }
    found.extend(problems.iter().map(|problem| format!("`trace` finds that {problem}")));
    found
}

/// `own` is the traffic of the driver's call, also where that is refused.
fn traffic(
    case: &Case,
    own: &[Transfer],
    expected: &[Transfer],
    made: &[Transfer],
) -> Result<(), &'static str> {
    let has = |all: &[Transfer], one: &Transfer| all.iter().any(|each| each.is_like(one));
    let are_alike = |one: &[Transfer], other: &[Transfer]| {
        one.len() == other.len() && one.iter().zip(other).all(|(one, other)| one.is_like(other))
    };
    let only = |effect: Effect, all: &[Transfer]| {
        Vec::from_iter(all.iter().filter(|transfer| transfer.effect == effect).cloned())
    };
    if !are_alike(&only(Effect::Sends, made), &only(Effect::Sends, expected)) {
        return Err("its writes are not the driver's");
    }

    let taken = only(Effect::Takes, made);
    let is_write = case.method.verb == Verb::Write;
    let is_harmless = if is_write {
        taken.iter().all(|read| has(own, read) || has(expected, read))
    } else {
        are_alike(&taken, &only(Effect::Takes, expected))
    };
    if !is_harmless {
        return Err("a read of its own has an effect");
    }

    // A read before the piece may have cleared a flag in its replies, and an SPI frame may carry the
    // answer to the frame before it.
    let is_piece = |piece: &[Transfer]| {
        let mut later = piece.iter().zip(expected).skip(1);
        let has_cleared = is_write && !taken.is_empty();
        are_alike(piece, expected)
            && (has_cleared || later.all(|(one, other)| one.reply == other.reply))
    };
    if !expected.is_empty() && !made.windows(expected.len()).any(is_piece) {
        return Err("the driver's traffic is not whole in it");
    }
    Ok(())
}

/// What may end otherwise after a call that does not go through, since the command has read all the
/// same: the flags beside the settings that it has read, and a watchdog that any transfer starts.
fn left_open<'r>(
    rig: &'r Rig,
    case: &Case,
    driven: &Driven,
    expected: &[Transfer],
) -> BTreeSet<&'r str> {
    let mut open = BTreeSet::new();
    if expected.is_empty() {
        open.insert(WATCHDOG);
    }
    if expected.is_empty() || driven.is_refused() {
        for field in case.settings.iter().flat_map(|(at, _)| rig.part.settings[*at].pieces()) {
            let register = &rig.part[field.register];
            if register.layout.clears() {
                open.insert(register.name.as_str());
            }
        }
    }
    open
}
