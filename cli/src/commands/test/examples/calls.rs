//! Makes the calls of an example, and compares their writes with its `sends`.

use regsmith_codegen::Error;
use regsmith_codegen::formula::Kind;
use regsmith_codegen::lowered::{Input, Subject};
use regsmith_codegen::model::{
    Callee, Claim, CommandId, Content, Example, Invocation, Printed, Topic, counts, show_bytes,
};
use regsmith_codegen::settings::Request;
use regsmith_codegen::values::Converter;

use super::chip::put;
use super::trial::{Mismatch, NEEDS_ADDRESS};
use crate::calls::Call;
use crate::commands::encode::perform::Performer;
use crate::interpreter::Arguments;
use crate::values::board::Board;
use crate::writes::Transfer;

pub fn make<'a>(
    performer: &mut Performer<'a>,
    board: &Board<'a>,
    example: &Example,
) -> Result<(), Mismatch> {
    set(performer, board, &example.set)
        .map_err(|error| Mismatch::refused(example, "set", &error))?;
    if let Some(invocation) = &example.run {
        run(performer, board, invocation)
            .map_err(|error| Mismatch::refused(example, "run", &error))?;
    }
    Ok(())
}

/// One setting goes by its setter, which writes even what the chip holds already. Several go as
/// `encode` has them, with one write for those that share a register.
fn set<'a>(performer: &mut Performer<'a>, board: &Board<'a>, set: &[Claim]) -> Result<(), Error> {
    let mut requests = Vec::new();
    for claim in set {
        let Topic::Setting(index) = claim.topic else { continue };
        let setting = &board.part.settings[index];
        let input = match claim.value {
            Printed::Flag(_) => Input::Flag,
            Printed::Name(..) => Input::Name,
            Printed::Quantity { .. } => Input::Quantity,
            Printed::Whole(_) | Printed::Bytes(_) => {
                Input::Number { signed: setting.content == Content::Number { signed: true } }
            }
        };

        let value = raw(claim, board.part.kind_of(setting.content))?;
        let name = claim.name.clone();
        requests.push(Request { index, setting, name, position: claim.position, input, value });
    }

    match &requests[..] {
        [] => Ok(()),
        [one] => performer.make(Call::of_setter(one)),
        several => performer.set_all(several),
    }
}

fn raw(claim: &Claim, kind: Option<&Kind>) -> Result<i128, Error> {
    claim.value.raw(kind.unwrap_or(&Kind::COUNT)).ok_or_else(|| out_of_range(claim))
}

fn out_of_range(claim: &Claim) -> Error {
    Error::plain(format!("`{}` is out of range for `{}`", claim.text, claim.name))
}

fn run<'a>(
    performer: &mut Performer<'a>,
    board: &Board<'a>,
    invocation: &Invocation,
) -> Result<(), Error> {
    let part = board.part;
    let mut arguments = Arguments::default();
    let (subject, counts) = match invocation.callee {
        Callee::Action(at) => {
            let parameters = &part.actions[at].arguments;
            arguments.values = parameters.iter().map(|each| each.default.unwrap_or(0)).collect();
            for claim in &invocation.with {
                let Topic::Argument(at) = claim.topic else { continue };
                if let Printed::Bytes(bytes) = &claim.value {
                    arguments.bytes.insert(at, bytes.clone());
                } else {
                    arguments.values[at] = raw(claim, Some(parameters[at].domain.kind()))?;
                }
            }
            (Subject::Action(at), part.actions[at].counts.clone())
        }
        Callee::Command(id) => {
            arguments.bits = vec![input(board, id, &invocation.with)?];
            (Subject::Command(id), counts(&part[id].repeats))
        }
    };

    performer.make(Call::new(subject, &counts, invocation.position, arguments))
}

/// The little-endian input of a command. A quantity goes to a step, as in the field's setter.
fn input(board: &Board<'_>, command: CommandId, with: &[Claim]) -> Result<Vec<u8>, Error> {
    let Some(layout) = &board.part[command].input else { return Ok(Vec::new()) };
    let mut bits = layout.reset.clone();
    for claim in with {
        let Topic::Input(at) = claim.topic else { continue };
        let field = &layout.fields[at];
        if matches!(claim.value, Printed::Quantity { .. }) {
            let raw = raw(claim, board.part.kind_of(field.content))?;
            let step = Converter::on(board).encode(field.content, raw);
            field.set(&mut bits, step.ok_or_else(|| out_of_range(claim))?.0);
        } else {
            put(&mut bits, layout, field, &claim.value);
        }
    }
    Ok(bits)
}

pub fn compare_writes(
    performer: &Performer<'_>,
    board: &Board<'_>,
    example: &Example,
) -> Option<Mismatch> {
    let expected = example.sends.as_ref()?;
    let found = match Transfer::all(board, &performer.listing.writes) {
        Ok(transfers) => {
            let frames: Vec<_> = transfers.into_iter().flat_map(|each| each.frames).collect();
            if frames == *expected {
                return None;
            }
            show_frames(&frames)
        }
        Err(_) => NEEDS_ADDRESS.to_owned(),
    };
    let name = "sends".to_owned();
    Some(Mismatch { span: example.span, name, expected: show_frames(expected), found })
}

/// As a description writes them.
fn show_frames(frames: &[Vec<u8>]) -> String {
    format!("[{}]", frames.iter().map(|frame| show_bytes(frame)).collect::<Vec<_>>().join(", "))
}
