//! Proves that values rise or fall with their codes, so that one order of writes is safe from every
//! state.

use std::collections::BTreeSet;

use crate::lowered::values::{Rank, ranks};
use crate::model::{
    Decoded, Entry, FieldId, Mapping, Meaning, Part, Round, Run, Setting, max_code,
};

/// The most bits of a split value for which an order is proved code by code.
const PROVED_BITS: u32 = 12;

/// Which codes of a field make every value that it scales tighter.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Tighter {
    Lower,
    Higher,
}

/// How the pieces of a split value tighten it.
pub struct SplitOrder {
    /// The most significant piece.
    pub lead: Tighter,
    /// Whether that is two's complement.
    pub is_signed: bool,
    /// Each of the others.
    pub rest: Tighter,
}

/// Which way the joined codes of a limit tighten it, if they all go one way.
pub fn direction(mapping: &Mapping, ranks: &[Rank]) -> Option<Tighter> {
    let top = max_code(mapping.width + mapping.selector_width);
    let mut codes = BTreeSet::from([0, top]);
    for rank in ranks {
        codes.extend([rank.first.saturating_sub(1), rank.first, rank.last, top.min(rank.last + 1)]);
    }
    codes.extend(
        mapping.entries.iter().flat_map(|entry| [entry.first, entry.last.saturating_add(1)]),
    );
    codes.retain(|code| *code <= top);

    // A change to a mode has no direction if the chip may hold another code without a rank.
    let unranked = codes.iter().filter(|code| Rank::find(ranks, **code).is_none());
    let unranked: Vec<Decoded> = unranked.map(|code| mapping.decode(*code)).collect();
    let has_mode = unranked.iter().any(|meaning| matches!(meaning, Decoded::Name(_)));
    if ranks.is_empty() || has_mode && unranked.iter().any(|meaning| *meaning != unranked[0]) {
        return None;
    }

    let places = codes.iter().map(|code| Rank::find(ranks, *code).unwrap_or(u64::MAX));
    if places.clone().is_sorted() {
        Some(Tighter::Lower)
    } else {
        places.rev().is_sorted().then_some(Tighter::Higher)
    }
}

/// Proves that a selector tightens all of `settings` one way, and that the codes of each have one
/// order under all of its own. With that way comes a mapping of each setting that has this order.
pub fn scaled_order(
    part: &Part,
    selector: FieldId,
    settings: &[&Setting],
) -> Option<(Tighter, Vec<Mapping>)> {
    let mut mappings = Vec::new();
    let mut ordered = Vec::new();
    for setting in settings {
        let mapping = part.mapping(setting.content)?;
        let mut candidates = (0..=part[selector].max()).map(|code| alone(mapping, code));
        ordered.push(candidates.find(|candidate| orders_all(part, mapping, candidate))?);
        mappings.push(mapping);
    }
    Some((lead_order(&mappings, part[selector].width, true)?, ordered))
}

/// A mapping's own codes under one code of its selector, as if it had none.
fn alone(mapping: &Mapping, selector: u64) -> Mapping {
    let mut alone = Mapping { selector_width: 0, reset: None, ..mapping.under(selector) };
    for Entry { first, last, .. } in &mut alone.entries {
        (*first, *last) = (mapping.split(*first).1, mapping.split(*last).1);
    }
    alone
}

/// Whether the order that codes have in `candidate` is theirs under every code of the selector.
fn orders_all(part: &Part, mapping: &Mapping, candidate: &Mapping) -> bool {
    let bare = ranks(part, candidate);
    let joined = ranks(part, mapping);
    if bare.is_empty() || joined.is_empty() {
        return false;
    }
    // Where runs interleave, the codes between their ends matter too.
    let mut codes = turning_points(mapping);
    codes.extend(bare.iter().flat_map(|rank| [rank.first, rank.last]));

    (0..=max_code(mapping.selector_width)).all(|selector| {
        let place = |ranks: &[Rank], code| Rank::find(ranks, code).unwrap_or(u64::MAX);
        let both =
            |code: &u64| (place(&bare, *code), place(&joined, selector << mapping.width | code));
        let mut places: Vec<(u64, u64)> = codes.iter().map(both).collect();
        places.sort_unstable();
        places
            .windows(2)
            .all(|pair| pair[0].1 == pair[1].1 || pair[0].0 < pair[1].0 && pair[0].1 < pair[1].1)
    })
}

/// The own codes at which a line or a run of steps starts or ends under any selector, and their
/// neighbours. What holds at all of them holds between them.
fn turning_points(mapping: &Mapping) -> BTreeSet<u64> {
    let top = max_code(mapping.width);
    let mut ends = vec![0, top];
    ends.extend(mapping.entries.iter().flat_map(|entry| [entry.first, entry.last]));
    for selector in 0..=max_code(mapping.selector_width) {
        for run in mapping.under(selector).sorted_steps().unwrap_or_default() {
            ends.extend([run.code, run.code_at(run.last_index)]);
        }
    }
    let codes = ends.into_iter().map(|code| mapping.split(code).1);
    codes.flat_map(|code| [code.saturating_sub(1), code, top.min(code + 1)]).collect()
}

/// Proves an order for the pieces of a split value without a selector.
pub fn split_order(part: &Part, setting: &Setting) -> Option<SplitOrder> {
    let mapping = part.mapping(setting.content)?;
    if let Some(tighter) = whole_line(mapping) {
        return Some(SplitOrder { lead: tighter, is_signed: mapping.signed, rest: tighter });
    }

    let [lead, _] = setting.fields[..] else { return None };
    let tighter = lead_order(&[mapping], part[lead].width, true)?;
    let rest = direction(mapping, &ranks(part, mapping))?;
    let has_modes = mapping.entries.iter().any(|entry| matches!(entry.meaning, Meaning::Name(_)));
    (rest == tighter && !has_modes).then_some(SplitOrder { lead: tighter, is_signed: false, rest })
}

/// Which way a value tightens, if a setter may choose every code and they lie on one line. The
/// line of a signed one starts at the lowest negative code.
fn whole_line(mapping: &Mapping) -> Option<Tighter> {
    let mut runs = mapping.choices();
    runs.sort_by_key(Run::lowest);
    let count: u64 = runs.iter().map(|run| run.last_index + 1).sum();
    let is_line = match runs[..] {
        [_] => !mapping.signed,
        [low, high] if mapping.signed => {
            let half = 1 << (mapping.width - 1);
            let negative = if low.falling { high } else { low };
            low.falling == high.falling
                && low.highest() < high.lowest()
                && negative.has_code(half)
                && negative.last_index + 1 == half
        }
        _ => false,
    };
    if !is_line || count != 1 << (mapping.width + mapping.selector_width) {
        return None;
    }
    let rises = runs[0].falling == (mapping.limits.round == Round::Up);
    Some(if rises { Tighter::Lower } else { Tighter::Higher })
}

/// Proves an order for a setter's change of one value, where `lead` stands above the rest of each
/// joined code: a selector, or the high part of a split value.
///
/// A split value with steps around it must be written within one run of them. For that one, it is
/// enough that the order holds between documented codes.
pub fn setter_order(part: &Part, lead: FieldId, settings: &[&Setting]) -> Option<Tighter> {
    let mut mappings = Vec::new();
    for setting in settings {
        if setting.fields.iter().any(|field| field.register != lead.register) {
            mappings.extend(part.mapping(setting.content));
        }
    }
    let any_old = !settings.iter().all(|setting| setting.has_steps() && setting.selector.is_none());
    lead_order(&mappings, part[lead].width, any_old)
}

/// The lead goes first if its code moves the tighter way, and last if not. On the way, each value
/// then has the tighter lead over a code from one of its ends. That is safe if it is no looser than
/// that end, and if a setter could have chosen it.
fn lead_order(mappings: &[&Mapping], lead_width: u32, any_old: bool) -> Option<Tighter> {
    [Tighter::Lower, Tighter::Higher].into_iter().find(|tighter| {
        mappings.iter().all(|mapping| is_monotonic(mapping, lead_width, *tighter, any_old))
    })
}

fn is_monotonic(mapping: &Mapping, lead_width: u32, tighter: Tighter, any_old: bool) -> bool {
    if !mapping.signed
        && let Some(of_line) = whole_line(mapping)
    {
        return of_line == tighter;
    }
    let rest_width = mapping.width + mapping.selector_width - lead_width;
    let rests = if mapping.selector_width > 0 {
        turning_points(mapping)
    } else if mapping.width <= PROVED_BITS {
        (0..1 << rest_width).collect()
    } else {
        return false;
    };

    // Under each code of a selector, a setter chooses among that code's steps alone.
    let selectors = 0..=max_code(mapping.selector_width);
    let steps = selectors.map(|selector| mapping.under(selector).sorted_steps());
    let Some(steps) = steps.collect::<Option<Vec<_>>>() else { return false };
    let is_chosen =
        |code: u64| steps[mapping.split(code).0 as usize].iter().any(|run| run.has_code(code));

    let mut leads: Vec<u64> = (0..1 << lead_width).collect();
    if tighter == Tighter::Higher {
        leads.reverse();
    }
    if !any_old {
        leads.retain(|lead| rests.iter().any(|rest| is_chosen(lead << rest_width | rest)));
    }

    let lower_is_tighter = mapping.limits.round != Round::Up;
    rests.into_iter().all(|rest| {
        let codes: Vec<u64> = leads.iter().map(|lead| lead << rest_width | rest).collect();
        let loosest = codes.last().map(|code| mapping.decode(*code));
        codes.windows(2).all(|pair| {
            let is_within = match (mapping.decode(pair[0]), mapping.decode(pair[1])) {
                (Decoded::Value(value), Decoded::Value(next)) => {
                    value == next || (value < next) == lower_is_tighter
                }
                (value, next) => value == next,
            };
            let is_as_it_was =
                mapping.selector_width > 0 && Some(mapping.decode(pair[0])) == loosest;
            !any_old && !is_chosen(pair[1]) || is_within && (is_as_it_was || is_chosen(pair[0]))
        })
    })
}
