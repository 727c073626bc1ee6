//! The writes that meet some requests, with their page selects, and the values that the chip then
//! has.

use std::collections::BTreeMap;

use super::plan::Plan;
use super::request::{Request, Wanted};
use crate::value::{Value, hex, reordered};
use regsmith_codegen::Error;
use regsmith_codegen::lowered::{Config, Lowered, WriteRule};
use regsmith_codegen::model::{FieldId, Part, Register, RegisterId, Setting, Test};

pub struct Encoding<'a> {
    pub writes: Vec<Write<'a>>,
    pub settings: Vec<Applied<'a>>,
    pub warnings: Vec<String>,
}

pub struct Write<'a> {
    pub register: &'a Register,
    /// Little-endian.
    pub bytes: Vec<u8>,
}

pub struct Applied<'a> {
    pub name: &'a str,
    pub value: Value<'a>,
    /// What was asked for, if that is no step.
    pub asked: Option<Value<'a>>,
}

impl Write<'_> {
    pub fn wire(&self) -> Vec<u8> {
        reordered(&self.bytes, self.register.layout.order)
    }
}

/// A chip that starts from reset and takes writes.
struct FromReset<'a> {
    part: &'a Part,
    written: BTreeMap<RegisterId, Vec<u8>>,
    page: Option<u32>,
    writes: Vec<Write<'a>>,
}

impl FromReset<'_> {
    fn bytes(&self, id: RegisterId) -> Vec<u8> {
        let layout = &self.part[id].layout;
        let at_reset =
            || if layout.readable { layout.reset.clone() } else { WriteRule::of(layout).idle };
        self.written.get(&id).cloned().unwrap_or_else(at_reset)
    }

    fn write(&mut self, id: RegisterId, bytes: &[u8]) {
        let part = self.part;
        if let Some((page, select)) =
            part[id].page.zip(part.page_select).filter(|(page, _)| self.page != Some(*page))
        {
            let update = WriteRule::of(&part[select.register].layout).update(&[&part[select]]);
            let mut bytes = update.over(&self.bytes(select.register));
            part[select].set(&mut bytes, page.into());
            self.store(select.register, bytes);
            self.page = Some(page);
        }
        self.store(id, WriteRule::of(&part[id].layout).write_back().over(bytes));
    }

    fn store(&mut self, id: RegisterId, bytes: Vec<u8>) {
        self.page =
            self.page.filter(|_| self.part.page_select.is_none_or(|select| select.register != id));
        self.written.insert(id, bytes.clone());
        self.writes.push(Write { register: &self.part[id], bytes });
    }
}

impl<'a> Encoding<'a> {
    pub fn new(
        part: &'a Lowered,
        config: &Config,
        requests: Vec<Request<'a>>,
    ) -> Result<Self, Error> {
        let plan = Plan::new(part, config, &requests);
        let mut chip = FromReset { part, written: BTreeMap::new(), page: None, writes: Vec::new() };
        let writes = plan
            .writes(|id| chip.bytes(id))
            .map_err(|error| refusal(part, config, &requests, error))?;
        writes.into_iter().for_each(|(id, bytes)| chip.write(id, &bytes));

        let applied = |Request { setting, wanted, .. }: &Request<'a>| {
            let value = Value::of_setting(part, setting, |field| {
                Some(part[field].get(&chip.bytes(field.register)))
            })?;
            let asked = match (&value, *wanted) {
                (Value::Quantity(kind, step), Wanted::Quantity(raw)) if *step != raw => {
                    Some(Value::Quantity(kind, raw))
                }
                _ => None,
            };
            Some(Applied { name: &setting.name, value, asked })
        };
        let settings = requests.iter().filter_map(applied).collect();
        let mut warnings = guesses(&chip, config, &plan, &requests);
        warnings.extend(overrides(&chip, &requests));
        Ok(Self { writes: chip.writes, settings, warnings })
    }
}

/// Where the result rests on bits whose reset value is unknown. A driver would read them; here they
/// count as 0.
fn guesses(
    chip: &FromReset<'_>,
    config: &Config,
    plan: &Plan<'_>,
    requests: &[Request<'_>],
) -> Vec<String> {
    let part = chip.part;
    let is_asked = |field: &FieldId| plan.names(*field);
    let is_free = |field: &FieldId| {
        config.groups.iter().any(|group| group.is_free && group.selector == Some(*field))
    };
    let chosen = requests.iter().flat_map(|Request { setting, .. }| {
        setting
            .fields
            .iter()
            .copied()
            .chain(setting.selector.filter(|field| is_asked(field) || is_free(field)))
    });
    let chosen: Vec<FieldId> = chosen.chain(part.page_select).collect();
    let mut warnings = Vec::new();
    for id in chip.written.keys() {
        let layout = &part[*id].layout;
        let preserved = WriteRule::of(layout).preserved;
        let mut unknown: Vec<u8> =
            preserved.iter().zip(&layout.known).map(|(bits, known)| bits & !known).collect();
        chosen
            .iter()
            .filter(|field| field.register == *id)
            .for_each(|field| part[*field].fill(&mut unknown, false));
        if unknown.iter().all(|bits| *bits == 0) {
            continue;
        }
        let is_hit = |field: &FieldId| field.register == *id && part[*field].get(&unknown) != 0;
        let hit = part
            .settings
            .iter()
            .filter(|setting| setting.writable && setting.fields.iter().any(is_hit));
        let hit =
            hit.map(|setting| format!("`{}`", setting.name)).collect::<Vec<_>>().join(" and ");
        let remedy = if hit.is_empty() {
            "read the register first to keep them".to_owned()
        } else {
            format!("give {hit} too")
        };
        warnings.push(format!(
            "the bits {} of {} have no known reset value and are written as 0; {remedy}",
            hex(&unknown),
            part[*id].name
        ));
    }
    for Request { setting, .. } in requests {
        let is_open = |field: &FieldId| {
            part.reset_code(&[*field]).is_none()
                && !is_asked(field)
                && !(is_free(field) && chip.written.contains_key(&field.register))
        };
        let consulted =
            setting.selector.into_iter().chain(setting.requires.iter().filter_map(Test::field));
        warnings.extend(consulted.filter(is_open).map(|field| {
            format!(
                "`{}` is right only if {} is 0, and its reset value is unknown",
                setting.name,
                part.path(field)
            )
        }));
    }
    warnings
}

/// The settings that the chip will override, where that concerns a request.
fn overrides(chip: &FromReset<'_>, requests: &[Request<'_>]) -> Vec<String> {
    let part = chip.part;
    let is_asked =
        |field: FieldId| requests.iter().any(|request| request.setting.fields.contains(&field));
    let holds = |test: &Test| {
        let known =
            test.field().filter(|field| is_asked(*field) || part.reset_code(&[*field]).is_some());
        known.is_some_and(|field| test.accepts(part[field].get(&chip.bytes(field.register))))
    };
    let mut warnings = Vec::new();
    for setting in &part.settings {
        let Some(when) = setting.overridden_when.iter().find(|when| when.iter().all(holds)) else {
            continue;
        };
        if setting.fields.iter().copied().chain(when.iter().filter_map(Test::field)).any(is_asked) {
            warnings.push(format!(
                "the chip overrides `{}` while {}",
                setting.name,
                part.show_condition(when)
            ));
        }
    }
    warnings
}

fn refusal(
    part: &Part,
    config: &Config,
    requests: &[Request<'_>],
    error: regsmith::Error,
) -> Error {
    let asked = || requests.iter().map(|request| request.setting);
    let reasons: Vec<String> = match error {
        regsmith::Error::Precondition => {
            let guarded = asked().filter(|setting| !setting.requires.is_empty());
            let needs = |setting: &Setting| {
                format!(
                    "`{}` can change only while {}",
                    setting.name,
                    part.show_condition(&setting.requires)
                )
            };
            guarded.map(needs).collect()
        }
        regsmith::Error::OutOfRange => (config.groups.iter())
            .filter_map(|group| Some((group.selector?, &group.members)))
            .filter(|(selector, _)| asked().any(|setting| setting.pieces().contains(selector)))
            .map(|(selector, members)| {
                let names: Vec<_> = members
                    .iter()
                    .map(|it| format!("`{}`", part.settings[it.setting].name))
                    .collect();
                format!(
                    "{} scales {}, and none of its allowed codes gives the values asked for while \
                     the rest stay as they are",
                    part.path(selector),
                    names.join(" and ")
                )
            })
            .collect(),
        _ => Vec::new(),
    };
    let reason = if reasons.is_empty() { error.to_string() } else { reasons.join("; ") };
    Error::plain(format!("these settings cannot be reached from reset: {reason}"))
}
