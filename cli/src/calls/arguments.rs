//! The calls of actions, commands and memories, from `name=value` arguments.

use std::collections::BTreeMap;

use regsmith_codegen::Error;
use regsmith_codegen::diagnostic::Diagnostic;
use regsmith_codegen::formula::FormulaId;
use regsmith_codegen::lowered::{MemoryMethod, Subject};
use regsmith_codegen::model::{CommandId, Content, Domain, Field, Layout, Parameter, Part, counts};
use regsmith_codegen::number::parse_bytes;
use regsmith_codegen::settings::{Assignment, position};
use regsmith_codegen::values::Converter;

use super::call::Call;
use crate::interpreter::Arguments;
use crate::values::assignment;
use crate::values::board::Board;
use crate::values::value::put_wire;

impl<'a> Call<'a> {
    /// For the action at `index`, on the element at `position` of its arrays.
    pub fn of_action(
        board: &Board<'a>,
        (index, position): (usize, usize),
        typed: &[String],
    ) -> Result<Self, Error> {
        let part = board.part;
        let action = &part.actions[index];
        let steps = part.reached_by(action);
        let mut formulas: Vec<FormulaId> = steps.iter().flat_map(|step| step.formulas()).collect();
        for field in steps.iter().flat_map(|step| part.written_by(step)) {
            if let Some(mapping) = part.mapping(part[field].content)
                && let Some(scaling) = &mapping.scaling
            {
                formulas.push(scaling.formula);
            }
        }
        board.require(&action.name, &formulas)?;

        let arguments = read(part, &action.name, &action.arguments, typed)?;
        Ok(Self::new(Subject::Action(index), &action.counts, position, arguments))
    }

    /// Each field of the input is an argument. A block with no fields is `bytes`.
    pub fn of_command(
        board: &Board<'a>,
        (id, position): (CommandId, usize),
        typed: &[String],
    ) -> Result<Self, Error> {
        let part = board.part;
        let command = &part[id];
        let bits = if let Some(layout) = &command.input {
            input(board, &command.method, layout, typed)?
        } else {
            let block =
                command.input_block.map(|max| parameter("bytes", Domain::Bytes { min: 0, max }));
            let mut given = read(part, &command.method, block.as_slice(), typed)?;
            given.bytes.remove(&0).unwrap_or_default()
        };

        let arguments = Arguments { bits: vec![bits], ..Arguments::default() };
        Ok(Self::new(Subject::Command(id), &counts(&command.repeats), position, arguments))
    }

    /// A write takes `offset` and `bytes`. A read or an erase takes `offset` and `length`.
    pub fn of_memory(
        part: &Part,
        (at, method): (usize, MemoryMethod),
        name: &str,
        typed: &[String],
    ) -> Result<Self, Error> {
        let size = part.memories[at].size;
        let offset = parameter("offset", Domain::Whole { min: 0, max: i128::from(size) - 1 });
        let extent = match method {
            MemoryMethod::Write => parameter("bytes", Domain::Bytes { min: 1, max: size }),
            _ => parameter("length", Domain::Whole { min: 1, max: size.into() }),
        };

        let mut arguments = read(part, name, &[offset, extent], typed)?;
        arguments.bits.extend(arguments.bytes.remove(&1));
        Ok(Self::new(Subject::Memory(at, method), &[], 0, arguments))
    }
}

fn parameter(name: &str, domain: Domain) -> Parameter {
    let (name, ident, doc) = (name.to_owned(), String::new(), String::new());
    Parameter { name, ident, doc, domain, default: None, is_rounded: false }
}

/// What is typed for each of some parameters. Fails if one has neither that nor a default.
fn assign(
    part: &Part,
    callee: &str,
    parameters: &[Parameter],
    typed: &[String],
) -> Result<Vec<Option<Assignment>>, Error> {
    let names: Vec<&str> = parameters.iter().map(|parameter| &*parameter.name).collect();
    let assigned = assignment::each_of(&names, "argument", typed)?;

    let mut missing = Vec::new();
    for (given, Parameter { name, domain, default, .. }) in assigned.iter().zip(parameters) {
        if given.is_none() && default.is_none() {
            missing.push(format!("`{callee}` needs `{name}=VALUE`: {}", part.show_domain(domain)));
        }
    }
    if missing.is_empty() { Ok(assigned) } else { Err(Error::several(missing)) }
}

fn read<'a>(
    part: &Part,
    callee: &str,
    parameters: &[Parameter],
    typed: &[String],
) -> Result<Arguments<'a>, Error> {
    let (mut values, mut bytes) = (Vec::new(), BTreeMap::new());
    for (given, parameter) in assign(part, callee, parameters, typed)?.iter().zip(parameters) {
        let mut value = parameter.default.unwrap_or(0);
        if let Some(given) = given {
            if let Domain::Bytes { .. } = parameter.domain {
                bytes.insert(values.len(), read_bytes(part, given, parameter)?);
            } else {
                value = given.parameter(part, parameter).map_err(|problem| given.error(problem))?;
            }
        }
        values.push(value);
    }
    Ok(Arguments { values, bytes, ..Arguments::default() })
}

/// In wire order.
fn read_bytes(part: &Part, given: &Assignment, parameter: &Parameter) -> Result<Vec<u8>, Error> {
    let bytes = parse_bytes(&given.value).map_err(|problem| given.error(problem))?;
    if let Domain::Bytes { min, max } = parameter.domain
        && !(min as usize..=max as usize).contains(&bytes.len())
    {
        let title = format!("`{}` takes {}", parameter.name, part.show_domain(&parameter.domain));
        return Err(given.error(Diagnostic::new(title, given.value.span)));
    }
    Ok(bytes)
}

/// The little-endian input of a command. A field that is left out has its default.
fn input(
    board: &Board<'_>,
    callee: &str,
    layout: &Layout,
    typed: &[String],
) -> Result<Vec<u8>, Error> {
    let part = board.part;
    let mut parameters = Vec::new();
    for field in layout.named_fields() {
        let default = layout.reset_code(field).map(i128::from);
        parameters.push(Parameter { default, ..parameter(&field.name, domain_of(part, field)) });
    }

    let mut bits = layout.reset.clone();
    let assigned = assign(part, callee, &parameters, typed)?;
    for ((given, parameter), field) in assigned.iter().zip(&parameters).zip(layout.named_fields()) {
        let Some(given) = given else { continue };
        if field.content == Content::Bytes {
            put_wire(&mut bits, field, &read_bytes(part, given, parameter)?, layout.order);
        } else {
            let code = code(board, field, given, parameter);
            field.set(&mut bits, code.map_err(|problem| given.error(problem))?);
        }
    }
    Ok(bits)
}

/// A field whose scale another one chooses takes its code.
fn domain_of(part: &Part, field: &Field) -> Domain {
    let len = field.width / 8;
    match (field.content, part.mapping(field.content)) {
        (Content::Flag, _) => Domain::Flag,
        (Content::Bytes, _) => Domain::Bytes { min: len, max: len },
        (_, Some(mapping)) if field.selector.is_none() => {
            match (mapping.outer_kind(), mapping.names) {
                (Some(kind), _) => Domain::of(kind),
                (None, Some(names)) => Domain::Names(names),
                (None, None) => Domain::of_bits(field.width, false),
            }
        }
        (content, _) => Domain::of_bits(field.width, content == Content::Number { signed: true }),
    }
}

/// A quantity goes to a step, as in the field's setter.
fn code(
    board: &Board<'_>,
    field: &Field,
    given: &Assignment,
    parameter: &Parameter,
) -> Result<u64, Diagnostic> {
    let part = board.part;
    let mapping = part.mapping(field.content);
    let Some(mapping) =
        mapping.filter(|mapping| mapping.kind.is_some() && field.selector.is_none())
    else {
        return Ok(given.parameter(part, parameter)? as u64);
    };

    let modes = part.variants(mapping);
    let names: Vec<&str> = modes.iter().map(|mode| &*mode.name).collect();
    if let Some(at) = position(&given.value.text, &names) {
        return Ok(modes[at].code);
    }

    match Converter::on(board).encode(field.content, given.parameter(part, parameter)?) {
        Some((code, _)) => Ok(code),
        None => {
            let title = format!("`{}` is out of range for `{}`", given.value, field.name);
            let range = mapping.show_range().unwrap_or_default();
            Err(Diagnostic::new(title, given.value.span).help(format!("it takes {range}")))
        }
    }
}
