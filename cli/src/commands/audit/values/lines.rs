//! Compares a value with a stated step, offset, default and range.

use super::formulas::{Linear, is_same};
use super::holders::{Meaning, Run};
use super::scope::{Scope, Verdict};
use crate::input::datasheet::values::{Quantity, Step};

/// A run of the description's codes with its line.
type Stretch<'a> = (&'a Run, Linear);

pub fn compare(scope: &Scope) -> Verdict {
    let steps = steps(scope);
    let mut stretches = Vec::new();
    for run in &scope.case.runs {
        if let Meaning::Values(line) = run.meaning {
            stretches.push((run, line));
        }
    }
    if steps.is_empty() || stretches.is_empty() {
        return Verdict::Unknown;
    }

    let is_sloped = |(run, line): &&Stretch| line.step != 0.0 && run.first < run.last;
    let sloped: Vec<Linear> = stretches.iter().filter(is_sloped).map(|(_, line)| *line).collect();
    let verdict = if sloped.is_empty() {
        listed(&stretches, &steps, scope)
    } else {
        formulas(&sloped, &steps, scope)
    };
    match verdict {
        Verdict::Agrees => {
            verdict.and(clamps(&stretches, &sloped, scope)).and(range(&stretches, scope))
        }
        other => other,
    }
}

/// Those that may be meant for this case.
fn steps<'a>(scope: &Scope<'a>) -> Vec<&'a Step> {
    let all = scope.claims.steps.iter().filter(|step| scope.has_unit(&step.size));
    let meets = |step: &Step| scope.meets(step.condition.as_ref());
    let named: Vec<&Step> = all.clone().filter(|step| meets(step) == Some(true)).collect();
    if named.is_empty() { all.filter(|step| meets(step).is_none()).collect() } else { named }
}

/// The offsets that may go with a step.
fn offsets<'a>(step: &'a Step, scope: &Scope<'a>) -> Vec<&'a Quantity> {
    let stated = scope.claims.offsets.iter().chain(&step.offset);
    stated.filter(|offset| scope.has_unit(offset)).collect()
}

fn formulas(lines: &[Linear], steps: &[&Step], scope: &Scope) -> Verdict {
    let mut each = Verdict::Unknown;
    let mut some = Verdict::Unknown;
    for line in lines {
        each = each.and(formula(*line, steps, scope));
        some = some.or(formula(*line, steps, scope));
    }

    // The text may give a formula for each stretch, or only one of them in a form that is read.
    let formulas = steps.iter().filter(|step| step.offset.is_some()).count();
    if formulas >= lines.len() { each } else { some }
}

fn formula(line: Linear, steps: &[&Step], scope: &Scope) -> Verdict {
    let holder = scope.holder;
    let is_same_step =
        |step: &&&Step| step.size.stands_for(line.step.abs()) || step.size.stands_for(line.step);
    let same: Vec<&&Step> = steps.iter().filter(is_same_step).collect();
    if same.is_empty() {
        let sizes: Vec<&Quantity> = steps.iter().map(|step| &step.size).collect();
        let described = format!("steps of {}", holder.show(line.step));
        return Verdict::Differs { described, printed: format!("steps of {}", either(&sizes)) };
    }
    if !scope.case.has_offset {
        return Verdict::Agrees;
    }

    let stands_for = |quantity: &Quantity, value: f64| {
        quantity.stands_for(value)
            || (quantity.value().to_f64() - value).abs() < 1e-6 * line.step.abs()
    };
    let offsets: Vec<&Quantity> = same.iter().flat_map(|step| offsets(step, scope)).collect();
    if offsets.iter().any(|offset| stands_for(offset, line.offset)) {
        return Verdict::Agrees;
    }

    // A default, or a range that takes every code, tells the offset too.
    let at_reset = holder.reset.map(|code| holder.value(line, code));
    let defaults: Vec<&Quantity> =
        scope.claims.defaults.iter().filter(|default| scope.has_unit(default)).collect();
    let is_default =
        at_reset.is_some_and(|value| defaults.iter().any(|default| stands_for(default, value)));
    let mut starts = Vec::new();
    for (low, high) in scope.claims.ranges.iter().filter(|(low, _)| scope.has_unit(low)) {
        let span = line.step * (2_f64.powi(holder.width as i32) - 1.0);
        if holder.is_signed == Some(false) && high.stands_for(low.value().to_f64() + span) {
            starts.push(low);
        }
    }

    let described = format!("an offset of {}", holder.show(line.offset));
    // A default that confirms the description makes a stated offset doubtful.
    let is_doubtful = is_default && holder.cases.len() == 1;
    if !offsets.is_empty() && !is_doubtful {
        Verdict::Differs { described, printed: format!("an offset of {}", either(&offsets)) }
    } else if !offsets.is_empty() {
        Verdict::Unknown
    } else if is_default || starts.iter().any(|start| stands_for(start, line.offset)) {
        Verdict::Agrees
    } else if !starts.is_empty() {
        Verdict::Differs { described, printed: format!("a range from {}", either(&starts)) }
    } else if let (Some(value), [_, ..], [_]) = (at_reset, &defaults[..], &holder.cases[..]) {
        let described = format!("{} after a reset", holder.show(value));
        Verdict::Differs { described, printed: format!("a default of {}", either(&defaults)) }
    } else {
        Verdict::Agrees
    }
}

/// For a description that lists each value where the datasheet has a formula.
fn listed(stretches: &[Stretch], steps: &[&Step], scope: &Scope) -> Verdict {
    let mut verdict = Verdict::Unknown;
    for step in steps {
        for offset in offsets(step, scope) {
            let size = step.size.value().to_f64();
            let stated = Linear { offset: offset.value().to_f64(), step: size };
            verdict = verdict.or(on_line(stretches, stated, scope));
        }
    }
    verdict
}

fn on_line(stretches: &[Stretch], stated: Linear, scope: &Scope) -> Verdict {
    let holder = scope.holder;
    for (index, (run, line)) in stretches.iter().enumerate() {
        let ours = holder.value(*line, run.first);
        let printed = holder.value(stated, run.first);
        // A chip may hold the codes at either end to one value, and code 0 is often special.
        let neighbours = [index.checked_sub(1), Some(index + 1)].into_iter().flatten();
        let mut neighbours = neighbours.filter_map(|index| stretches.get(index));
        let is_clamped = run.first < run.last || neighbours.any(|(_, other)| other == line);
        if !is_clamped && run.first != 0 && (ours - printed).abs() > 0.1 * stated.step.abs() {
            let show = |value| format!("{} at code {}", holder.show(value), run.first);
            return Verdict::Differs { described: show(ours), printed: show(printed) };
        }
    }
    if stretches.len() > 2 { Verdict::Agrees } else { Verdict::Unknown }
}

/// Codes beyond the end of a formula may share one value, which the formula must reach.
fn clamps(stretches: &[Stretch], sloped: &[Linear], scope: &Scope) -> Verdict {
    let [line] = *sloped else { return Verdict::Unknown };
    let holder = scope.holder;
    for (run, own) in stretches {
        let ends = [run.first, run.last].map(|code| holder.value(line, code));
        let reach = 1.001 * line.step.abs();
        let is_reached =
            (ends[0].min(ends[1]) - reach..=ends[0].max(ends[1]) + reach).contains(&own.offset);
        let is_listed = scope.claims.listed.contains_key(&run.first);
        if own.step == 0.0 && run.first < run.last && !is_reached && !is_listed {
            let described = format!("{} at code {}", holder.show(own.offset), run.first);
            let printed = format!("its steps give {} there", holder.show(ends[0]));
            return Verdict::Differs { described, printed };
        }
    }
    Verdict::Unknown
}

/// A description may leave out some of the stated range, but must not let firmware go beyond it.
fn range(stretches: &[Stretch], scope: &Scope) -> Verdict {
    let Scope { holder, claims, .. } = scope;
    let Some((min, max)) = holder.limits else { return Verdict::Unknown };
    // Each scale of a selector has its own ends, and a sentence seldom tells them apart.
    if !holder.has_disjoint_cases() || claims.steps.iter().any(|step| step.condition.is_some()) {
        return Verdict::Unknown;
    }
    if scope.count_steps() > claims.ranges.len().max(1) {
        return Verdict::Unknown;
    }

    let mut ends = Vec::new();
    for (run, line) in stretches {
        ends.extend([run.first, run.last].map(|code| holder.value(*line, code).clamp(min, max)));
    }

    let ranges =
        claims.ranges.iter().filter(|(low, high)| scope.has_unit(low) && scope.has_unit(high));
    let bottoms: Vec<&Quantity> = ranges
        .clone()
        .map(|(one, other)| if one.value() < other.value() { one } else { other })
        .collect();
    let mut tops: Vec<&Quantity> = ranges.flat_map(|(one, other)| [one, other]).collect();
    tops.extend(claims.maxima.iter().filter(|top| scope.has_unit(top)));

    let is_beyond = |end: f64, bound: &Quantity, sign: f64| {
        sign * (end - bound.value().to_f64()) > 0.0 && !bound.stands_for(end)
    };
    let top = tops.into_iter().max_by_key(|top| top.value());
    let bottom = bottoms.into_iter().min_by_key(|bottom| bottom.value());
    for end in ends {
        let (words, bound) = match (top, bottom) {
            (Some(top), _) if is_beyond(end, top, 1.0) => ("up to", top),
            // Writing 0 often turns something off.
            (_, Some(bottom)) if is_beyond(end, bottom, -1.0) && !is_same(end, 0.0) => {
                ("down to", bottom)
            }
            _ => continue,
        };
        let described = format!("{words} {}", holder.show(end));
        return Verdict::Differs { described, printed: format!("{words} {bound}") };
    }
    Verdict::Unknown
}

fn either(quantities: &[&Quantity]) -> String {
    let mut texts: Vec<String> = Vec::new();
    for text in quantities.iter().map(|quantity| quantity.to_string()) {
        if !texts.contains(&text) {
            texts.push(text);
        }
    }
    texts.join(" or ")
}
