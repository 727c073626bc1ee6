//! The fields that have a place in the order of a `Config`'s writes.

use std::collections::HashMap;

use super::stages::{self, Stage};
use super::{Config, Order, Row};
use crate::lowered::settings::{direction, scaled_order, split_order};
use crate::lowered::values::ranks;
use crate::lowered::{Detour, Group, Guard, Rank, Tighter};
use crate::model::{Content, FieldId, Mapping, Part, Setting, max_code};

const LIMIT: [Stage; 2] = [Stage::Tighten, Stage::Loosen];
const LEAD: [Stage; 2] = [Stage::TightenLead, Stage::LoosenLead];

/// With the rows come the positions of the groups that need a search.
pub(super) fn rows(part: &Part, config: &Config) -> (Vec<Row>, Vec<usize>) {
    let mut single = Vec::new();
    let mut lasts = 0;
    for (at, setting) in part.config_settings() {
        if config.member(at).is_none() {
            single.extend(of_setting(part, config, at, setting.last.then_some(Stage::Last(lasts))));
        }
        lasts += usize::from(setting.last);
    }

    let mut searches = Vec::new();
    let mut grouped = Vec::new();
    for (at, group) in config.groups.iter().enumerate() {
        let position = single.iter().position(|row| row.fields == group.selector.as_slice());
        let selector = position.map(|position| single.remove(position));
        if let Some(rows) = of_group(part, config, group, selector.as_ref()) {
            grouped.extend(rows.into_iter().map(|row| Row { is_named: false, ..row }));
        } else {
            grouped.extend(selector);
            searches.push(at);
        }
    }
    ([merged(config, single), grouped].concat(), searches)
}

/// Makes one row of those in a slot that have the same stage whichever way they go.
fn merged(config: &Config, rows: Vec<Row>) -> Vec<Row> {
    let mut merged: Vec<Row> = Vec::new();
    let mut positions = HashMap::new();
    for row in rows {
        if row.falling == row.rising && row.limit.is_none() {
            let key = (config.slot(row.fields[0].register), row.rising);
            let position = *positions.entry(key).or_insert(merged.len());
            if let Some(earlier) = merged.get_mut(position) {
                earlier.is_named &= row.is_named;
                earlier.fields.extend(row.fields);
                continue;
            }
            merged.push(Row { order: Order::Bits, ..row });
        } else {
            merged.push(row);
        }
    }
    merged
}

/// The row of a setting that is no member of a group.
fn of_setting(part: &Part, config: &Config, at: usize, last: Option<Stage>) -> Option<Row> {
    let setting = &part.settings[at];
    let fields = setting.pieces();
    let reloads = !part[fields[0].register].reloads.is_empty() && !setting.is_coupled;
    let is_named = !config.calibrated.contains(&at);
    if setting.limit {
        let stages = if reloads { [Stage::Reload, Stage::LoosenReload] } else { LIMIT };
        let row = match part.mapping(setting.content) {
            // It tightens as it goes on.
            _ if setting.content == Content::Flag => switch(setting, [stages[1], stages[0]]),
            Some(mapping) if setting.readable => limit(part, config, fields, mapping, stages),
            _ => Row::new(fields, [Stage::Between; 2]),
        };
        return Some(Row { limit: Some(at), is_named, ..row });
    }
    if reloads {
        return Some(Row { is_named, ..Row::new(fields, [Stage::Reload; 2]) });
    }
    if setting.content == Content::Flag {
        let stages = stages::of_switch(part, &config.guards, setting, last)?;
        let is_moved =
            |guard: &Guard| guard.tested == fields[0] && matches!(guard.detour, Detour::Always(_));
        return Some(Row {
            is_named: !config.guards.iter().any(is_moved),
            ..switch(setting, stages)
        });
    }
    Some(Row { is_named, ..Row::new(fields, [last?; 2]) })
}

fn switch(setting: &Setting, [off, on]: [Stage; 2]) -> Row {
    let fields = setting.fields.clone();
    let Some(mode) = &setting.switch else {
        return Row::new(fields, if setting.inverted { [on, off] } else { [off, on] });
    };
    Row { order: Order::Switch(mode.is_on.clone()), ..Row::new(fields, [off, on]) }
}

/// The row of a limit whose joined code is in `fields`.
fn limit(
    part: &Part,
    config: &Config,
    fields: Vec<FieldId>,
    mapping: &Mapping,
    stages: [Stage; 2],
) -> Row {
    if let Some(float) = mapping.float {
        return Row {
            order: Order::Float(float, mapping.limits.round),
            ..Row::new(fields, stages)
        };
    }

    let ranks = ranks(part, mapping);
    let is_in_order =
        fields.is_sorted_by(|high, low| config.lsb(part, *high) > config.lsb(part, *low));
    match direction(mapping, &ranks) {
        Some(tighter) if is_in_order => Row::toward(fields, tighter, stages),
        _ => {
            Row { order: Order::Ranks { code: fields.clone(), ranks }, ..Row::new(fields, stages) }
        }
    }
}

/// The rows of a group, if one order is safe from every state. `as_setting` is the row that its selector
/// has as a setting.
///
/// Each field moves to the tighter of its old and its new code, and only then does any loosen. The
/// selector, or the high part of a split value, is first to tighten and last to loosen.
fn of_group(
    part: &Part,
    config: &Config,
    group: &Group,
    as_setting: Option<&Row>,
) -> Option<Vec<Row>> {
    let settings: Vec<&Setting> = group.settings(part).collect();
    if settings.iter().any(|setting| !setting.readable) {
        let fields = group.written(part).into_iter();
        return Some(fields.map(|field| Row::new(vec![field], [Stage::Between; 2])).collect());
    }
    if let [only] = settings[..]
        && (group.is_free || group.selector.is_none())
        && config.is_in_one_slot(&only.pieces())
    {
        return Some(vec![limit(part, config, only.pieces(), part.mapping(only.content)?, LIMIT)]);
    }
    let Some(selector) = group.selector else {
        return of_split(part, settings[0]);
    };
    if !settings.iter().all(|setting| config.is_in_one_slot(&setting.fields)) {
        return None;
    }

    let mut rows = Vec::new();
    if !group.written(part).contains(&selector) {
        for setting in settings {
            let ranks = ranks(part, part.mapping(setting.content)?);
            let order = Order::Ranks { code: setting.pieces(), ranks };
            rows.push(Row { order, ..Row::new(setting.fields.clone(), LIMIT) });
        }
        return Some(rows);
    }

    let (tighter, mappings) = scaled_order(part, selector, &settings)?;
    let lead = Row::toward(vec![selector], tighter, LEAD);
    if let Some(as_setting) = as_setting {
        // A selector that is a limit itself must tighten the same way.
        let as_limit = Row::toward(vec![selector], tighter, LIMIT);
        let is_alike =
            (as_setting.falling, as_setting.rising) == (as_limit.falling, as_limit.rising);
        if !is_alike || !matches!(as_setting.order, Order::Bits) {
            return None;
        }
    }
    rows.push(Row { limit: as_setting.and_then(|row| row.limit), ..lead });
    for (setting, mapping) in settings.iter().zip(mappings) {
        rows.push(limit(part, config, setting.fields.clone(), &mapping, LIMIT));
    }
    Some(rows)
}

fn of_split(part: &Part, setting: &Setting) -> Option<Vec<Row>> {
    let order = split_order(part, setting)?;
    let (lead, rest) = setting.fields.split_first()?;
    let mut rows = vec![Row::toward(vec![*lead], order.lead, LEAD)];
    if order.is_signed {
        // The codes with the sign bit come before the others.
        let half = max_code(part[*lead].width) / 2;
        let positive = Rank { first: 0, last: half, place: half + 1, step: 1 };
        let negative = Rank { first: half + 1, last: 2 * half + 1, place: 0, step: 1 };
        rows[0].order = Order::Ranks { code: vec![*lead], ranks: vec![positive, negative] };
    }
    for field in rest {
        rows.push(Row::toward(vec![*field], order.rest, LIMIT));
    }
    Some(rows)
}

impl Row {
    fn new(fields: Vec<FieldId>, [falling, rising]: [Stage; 2]) -> Self {
        Self { fields, order: Order::Bits, falling, rising, limit: None, is_named: true }
    }

    /// One whose bits tighten it if they move one way.
    fn toward(fields: Vec<FieldId>, tighter: Tighter, [tighten, loosen]: [Stage; 2]) -> Self {
        match tighter {
            Tighter::Lower => Self::new(fields, [tighten, loosen]),
            Tighter::Higher => Self::new(fields, [loosen, tighten]),
        }
    }
}
