//! Compares what codes mean: values, sign, the order of a value's pieces, and `inverted`.
//!
//! Where the datasheet's words can be read in several ways, a description that follows any of them
//! is right.

mod formulas;
mod holders;
mod lines;
mod lists;
mod places;
mod scope;
mod switches;
mod words;

use regsmith_codegen::compile::Stated;

use super::findings::{Aspect, Findings};
use super::matching::Match;
use holders::Holder;
use places::{Located, Places};
use scope::{Scope, Verdict};

pub fn compare(stated: &Stated, matches: &[Match], findings: &mut Findings) {
    let places = Places::new(matches);
    let holders = holders::all(stated);
    for holder in &holders {
        places.compare_order(holder, findings);

        let mut is_compared = false;
        if let Some(located) = places.locate(holder) {
            sign(holder, &holders, &located, findings);
            is_compared = values(holder, &located, &places, findings);
        }
        if holder.has_quantities() {
            findings.coverage.quantities += 1;
            findings.coverage.values += usize::from(is_compared);
            if !is_compared {
                findings.values_not_compared.push(holder.name.clone());
            }
        }
    }
    switches::compare(stated, &places, findings);
}

/// Whether there was anything to compare with.
fn values(holder: &Holder, located: &Located, places: &Places, findings: &mut Findings) -> bool {
    let claims = &located.claims;
    let selector = holder.selector.map(|selector| places.selector(selector));
    let selector = selector.unwrap_or_default();

    // What is said of one code of the selector must hold there. What is said with no such
    // condition need hold only under some code, unless the selector just picks among ranges or
    // the text has a step for each of its codes.
    let mut each = Verdict::Unknown;
    let mut some = Verdict::Unknown;
    for case in &holder.cases {
        let scope = Scope { holder, case, claims, selector: &selector };
        let verdict = lists::compare(&scope).and(lines::compare(&scope));
        let verdict = match verdict {
            Verdict::Differs { described, printed } => {
                let described = format!("{described}{}", scope.condition());
                Verdict::Differs { described, printed }
            }
            other => other,
        };
        let has_each_step = holder.selector.is_some() && scope.count_steps() == holder.cases.len();
        if scope.is_named() || holder.has_disjoint_cases() || has_each_step {
            each = each.and(verdict);
        } else {
            some = some.or(verdict);
        }
    }
    if !matches!(each, Verdict::Unknown) {
        some = Verdict::Unknown;
    }

    match each.and(some) {
        Verdict::Agrees => true,
        Verdict::Differs { described, printed } if located.is_sure => {
            let printed = located.place.states(printed);
            findings.differ(&holder.name, Aspect::Values, (described, holder.span), printed);
            true
        }
        _ => false,
    }
}

fn sign(holder: &Holder, all: &[Holder], located: &Located, findings: &mut Findings) {
    let Some(is_signed) = located.claims.is_signed else { return };
    let Some(ours) = holder.is_signed else { return };
    if !located.is_sure || holder.width == 1 {
        return;
    }

    // A second field on the same bits, or a setting, may give the other view.
    let has_view = |other: &Holder| other.is_signed != Some(ours) && other.shares_bits(holder);
    findings.coverage.sign += 1;
    if ours != is_signed && !all.iter().any(has_view) {
        let show = |is_signed| String::from(if is_signed { "signed" } else { "unsigned" });
        let printed = located.place.states(show(is_signed));
        findings.differ(&holder.name, Aspect::Sign, (show(ours), holder.span), printed);
    }
}
