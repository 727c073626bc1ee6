//! The writes that meet some requests or that an action makes, and the values that the chip then
//! has.

use regsmith_codegen::Error;
use regsmith_codegen::lowered::Subject;
use regsmith_codegen::model::{CommandId, Domain, FieldId};
use regsmith_codegen::settings::Request;
use regsmith_codegen::values::code_for;

use super::listing::{Listing, refuse_calibrated};
use super::perform::Performer;
use super::warnings::{guesses, overrides};
use crate::calls::Call;
use crate::input::dump::Registers;
use crate::part::from_reset::FromReset;
use crate::values::board::Board;
use crate::values::value::Value;
use crate::writes::Write;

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

impl<'a> Applied<'a> {
    /// What the chip has for a request.
    fn of(board: &Board<'a>, chip: &FromReset<'_>, request: &Request<'_>) -> Option<Self> {
        let value =
            Value::of_setting(board, request.setting, |field| chip.code(field, request.position))?;
        let asked = value.asked_by(request);
        Some(Self { name: request.name.clone(), value, asked })
    }
}

impl<'a> Encoding<'a> {
    pub fn of_settings(
        board: &'a Board<'a>,
        registers: &'a Registers<'a>,
        requests: &[Request<'a>],
    ) -> Result<Self, Error> {
        let part = board.part;
        Error::gather(requests.iter().map(|request| refuse_calibrated(part, request.setting)))?;

        let mut facts = Vec::new();
        for Request { setting, input, value, .. } in requests {
            if !setting.writable {
                facts.extend(
                    code_for(board, setting, *input, *value).map(|code| (setting.fields[0], code)),
                );
            }
        }

        let mut performer = Performer::new(board, registers, &facts);
        performer.set_all(requests)?;

        let Listing { chip, writes, mut warnings, .. } = performer.listing;
        let settings =
            requests.iter().filter_map(|request| Applied::of(board, &chip, request)).collect();
        let mut standing = Vec::new();
        for (_, setting) in part.config_settings().filter(|(_, setting)| setting.always.is_some()) {
            standing.extend(&setting.fields);
        }
        warnings.extend(guesses(part, &writes, requests, &standing));
        warnings.extend(overrides(board, &chip, requests));
        Ok(Self { writes, settings, warnings })
    }

    /// For a command with no input.
    pub fn of_command(
        board: &'a Board<'a>,
        registers: &'a Registers<'a>,
        id: CommandId,
        arguments: &[String],
    ) -> Result<Self, Error> {
        let command = &board.part[id];
        if command.has_input() || !command.repeats.is_empty() || !arguments.is_empty() {
            let name = &command.name;
            return Err(Error::plain(format!(
                "`encode` gives {name} no input and no index; name an action that runs it"
            )));
        }

        let mut performer = Performer::new(board, registers, &[]);
        performer.make(Call::plain(Subject::Command(id), &[], 0))?;
        Ok(Self { writes: performer.listing.writes, settings: Vec::new(), warnings: Vec::new() })
    }

    /// For the action at `index`, on the element at `position` of its arrays, with `name=value`
    /// arguments.
    pub fn of_action(
        board: &'a Board<'a>,
        registers: &'a Registers<'a>,
        (index, position): (usize, usize),
        arguments: &[String],
    ) -> Result<Self, Error> {
        let part = board.part;
        let action = &part.actions[index];
        if let Some(bytes) =
            action.arguments.iter().find(|each| matches!(each.domain, Domain::Bytes { .. }))
        {
            let (action, bytes) = (&action.name, &bytes.name);
            return Err(Error::plain(format!(
                "`encode` cannot give `{action}` the bytes of `{bytes}`"
            )));
        }

        let mut performer = Performer::new(board, registers, &[]);
        performer.make(Call::of_action(board, (index, position), arguments)?)?;

        let steps = part.reached_by(action);
        let written: Vec<FieldId> = steps.iter().flat_map(|step| part.written_by(step)).collect();
        let Listing { writes, mut warnings, .. } = performer.listing;
        warnings.extend(guesses(part, &writes, &[], &written));
        Ok(Self { writes, settings: Vec::new(), warnings })
    }
}
