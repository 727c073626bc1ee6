//! The writes that meet some requests or that an action makes, and the values that the chip then
//! has.

use regsmith_codegen::Error;
use regsmith_codegen::formula::FormulaId;
use regsmith_codegen::lowered::{Lowered, Subject, WriteRule};
use regsmith_codegen::model::{Command, FieldId, Step, Test};

use super::chip::{FromReset, Write};
use super::perform::{Codes, Performer};
use super::plan::Plan;
use super::request::{Request, Wanted, is_fact};
use crate::input::dump::Registers;
use crate::values::board::{self, Board};
use crate::values::conversion;
use crate::values::value::{Value, hex};

pub struct Encoding<'a> {
    pub writes: Vec<Write<'a>>,
    pub settings: Vec<Applied<'a>>,
    pub warnings: Vec<String>,
}

pub struct Applied<'a> {
    pub name: String,
    pub value: Value<'a>,
    /// What was asked for, if that is no step.
    pub asked: Option<Value<'a>>,
}

impl<'a> Encoding<'a> {
    /// What a `Config` can name goes as one. The other settings follow in the order given, unless
    /// that one turns the gate on.
    pub fn of_settings(
        board: &Board<'a>,
        registers: &'a Registers<'a>,
        requests: &[Request<'a>],
    ) -> Result<Self, Error> {
        let part = board.part;
        let mut performer =
            Performer { board, chip: FromReset::new(registers), warnings: Vec::new() };
        for request in requests.iter().filter(|request| !request.setting.writable) {
            let encoder =
                part.conversion(request.setting.content).and_then(|it| it.encoder.as_ref());
            let code = match request.wanted {
                Wanted::Code(code) | Wanted::Joined(code) => Some(code),
                Wanted::Quantity(raw) => {
                    encoder.and_then(|it| conversion::encode(it, raw)).map(|it| it.0)
                }
            };
            code.into_iter()
                .for_each(|code| performer.chip.assume(request.setting.fields[0], code));
        }
        let writable = requests.iter().filter(|request| request.setting.writable);
        let (together, apart): (Vec<_>, Vec<_>) = writable.partition(|it| it.setting.in_config);
        let turns_on = |it: &&Request<'_>| {
            it.setting.is_gate()
                && matches!(it.wanted, Wanted::Code(code) if it.setting.is_on(code))
        };
        let (before, after) =
            apart.split_at(if together.iter().any(turns_on) { apart.len() } else { 0 });
        performer.set_each(before)?;
        if let Some(config) = &part.config {
            performer.chip.position = 0;
            performer.apply(Plan::standing(part, config), &together)?;
        }
        performer.set_each(after)?;
        let Performer { mut chip, mut warnings, .. } = performer;
        let mut settings = Vec::new();
        for Request { setting, name, position, asked, .. } in requests {
            chip.position = *position;
            let Some(value) = Value::of_setting(board, setting, |it| Some(chip.code(it))) else {
                continue;
            };
            let asked = match (&value, *asked) {
                (Value::Quantity(kind, step), Some(raw)) if kind.to_raw(*step) != Some(raw) => {
                    Some(Value::Quantity(kind, kind.value_of(raw)))
                }
                _ => None,
            };
            settings.push(Applied { name: name.clone(), value, asked });
        }
        chip.position = 0;
        let standing = part.config_settings().filter(|(_, setting)| setting.always.is_some());
        let standing: Vec<FieldId> =
            standing.flat_map(|(_, setting)| setting.fields.clone()).collect();
        warnings.extend(guesses(part, &chip, requests, &standing));
        warnings.extend(overrides(board, &chip, requests));
        Ok(Self { writes: chip.writes, settings, warnings })
    }

    /// For a command with no input.
    pub fn of_command(
        registers: &'a Registers<'a>,
        command: &'a Command,
        arguments: &[String],
    ) -> Result<Self, Error> {
        let name = &command.name;
        if command.has_input() || !command.repeats.is_empty() || !arguments.is_empty() {
            return Err(Error::plain(format!(
                "`encode` gives {name} no input and no index; name an action that runs it"
            )));
        }
        let mut chip = FromReset::new(registers);
        chip.run(command, Vec::new())?;
        Ok(Self { writes: chip.writes, settings: Vec::new(), warnings: Vec::new() })
    }

    /// For the action at `index`, with `name=value` arguments.
    pub fn of_action(
        board: &Board<'a>,
        registers: &'a Registers<'a>,
        index: usize,
        arguments: &[String],
    ) -> Result<Self, Error> {
        let part = board.part;
        let action = &part.actions[index];
        if !action.counts.is_empty() {
            return Err(Error::plain(format!(
                "`{}` takes an index, which `encode` cannot give",
                action.name
            )));
        }
        let written: Vec<FieldId> =
            action.all_steps().flat_map(|step| part.written_by(step)).collect();
        let scalings =
            written.iter().filter_map(|it| part.mapping(part[*it].content)?.scaling.as_ref());
        let formulas: Vec<FormulaId> = action
            .all_steps()
            .flat_map(Step::formulas)
            .chain(scalings.map(|it| it.formula))
            .collect();
        board.require(&action.name, &formulas)?;
        let values = board::read(part, "argument", &action.arguments, arguments)?;
        let values = values.into_iter().zip(&action.arguments).map(|(value, own)| {
            let takes = part.show_domain(&own.domain);
            value.ok_or_else(|| {
                Error::plain(format!("`{}` needs `{}=VALUE`: {takes}", action.name, own.name))
            })
        });
        let codes = Codes::of_arguments(Error::gather(values)?);
        let mut performer =
            Performer { board, chip: FromReset::new(registers), warnings: Vec::new() };
        performer.call(Subject::Action(index), codes)?;
        let Performer { chip, mut warnings, .. } = performer;
        warnings.extend(guesses(part, &chip, &[], &written));
        Ok(Self { writes: chip.writes, settings: Vec::new(), warnings })
    }
}

/// Where the result rests on bits whose reset value is unknown. A driver would read them; here they
/// count as 0.
fn guesses(
    part: &Lowered,
    chip: &FromReset<'_>,
    requests: &[Request<'_>],
    assigned: &[FieldId],
) -> Vec<String> {
    let written = chip.written();
    let is_asked = |field: &FieldId| {
        requests.iter().any(|Request { setting, wanted, index, .. }| {
            let is_member = part.config.as_ref().is_some_and(|it| it.member(*index).is_some());
            let brings_selector = match wanted {
                Wanted::Code(_) => false,
                Wanted::Joined(_) => true,
                Wanted::Quantity(_) => !is_member,
            };
            setting.fields.contains(field) || brings_selector && setting.selector == Some(*field)
        })
    };
    let groups = part.config.iter().flat_map(|config| &config.groups);
    let free: Vec<FieldId> = groups.filter(|it| it.is_free).filter_map(|it| it.selector).collect();
    let is_free = |field: &FieldId| free.contains(field);
    let chosen = requests.iter().flat_map(|Request { setting, .. }| {
        setting
            .fields
            .iter()
            .copied()
            .chain(setting.selector.filter(|field| is_asked(field) || is_free(field)))
    });
    let around =
        requests.iter().flat_map(|it| it.setting.steps()).flat_map(|it| part.written_by(it));
    let chosen: Vec<FieldId> = chosen
        .chain(around)
        .chain(assigned.iter().copied())
        .chain(part.paging.map(|it| it.field))
        .collect();
    let mut warnings = Vec::new();
    for id in &written {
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
        let hit = part.settings.iter().filter(|setting| {
            (setting.writable || is_fact(part, setting)) && setting.fields.iter().any(is_hit)
        });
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
                && !(is_free(field) && written.contains(&field.register))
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
fn overrides(board: &Board<'_>, chip: &FromReset<'_>, requests: &[Request<'_>]) -> Vec<String> {
    let part = board.part;
    let is_asked =
        |field: FieldId| requests.iter().any(|request| request.setting.fields.contains(&field));
    let holds = |test: &Test| {
        if let Test::Board(test) = test {
            return board.meets(test) == Some(true);
        }
        let known =
            test.field().filter(|field| is_asked(*field) || part.reset_code(&[*field]).is_some());
        known.is_some_and(|field| test.accepts(chip.code(field)))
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
