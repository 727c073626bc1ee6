//! What the statements of one procedure are printed with: its subject, and its codes.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::variables::computed;
use crate::lowered::{CodeFrom, Input, Instruction, Lowered, Procedure, Subject};
use crate::model::{Content, Domain, FieldId, Parameter};
use crate::rust::config::fields::Fields;
use crate::rust::driver::flavor::Driver;
use crate::rust::settings::arguments::Argument;
use crate::rust::source::code::Code;
use crate::rust::source::literals::{argument, hex};

/// Prints the body of one procedure.
pub struct Body<'a> {
    pub(super) driver: Driver<'a>,
    pub(super) part: &'a Lowered,
    /// `None` for a piece of a register's procedures.
    pub(super) subject: Option<Subject>,
    pub(super) instructions: &'a [Instruction],
    /// The type of what it returns.
    pub(super) value: TokenStream,
    /// The setter whose value is in the variable `value`.
    pub(super) setter: Option<GivenSetter>,
    pub(super) arguments: &'a [Parameter],
    /// If it takes a `Config`.
    pub(super) fields: Option<Fields>,
}

pub(super) struct GivenSetter {
    pub content: Content,
    pub argument: Argument,
    /// How many bits its code has.
    pub width: u32,
}

impl GivenSetter {
    pub fn new(part: &Lowered, setting: usize, input: Input) -> Option<Self> {
        let setter = part.setters[setting].iter().find(|setter| setter.input == input)?;
        let setting = &part.settings[setting];
        let argument = Argument::of_setting(part, setting, input);
        Some(Self { content: setting.content, argument, width: part.width(&setter.fields) })
    }

    fn on_pins(part: &Lowered, setting: usize, input: Input) -> Self {
        let setting = &part.pin_settings[setting];
        let argument = Argument::of_pin_setting(part, setting, input);
        Self { content: setting.content(), argument, width: setting.pins.len() as u32 }
    }
}

impl<'a> Body<'a> {
    /// `value` is the type of what the procedure returns.
    pub fn new(driver: Driver<'a>, procedure: &'a Procedure, value: &TokenStream) -> Self {
        let part = driver.part;
        let piece = Self::of_piece(driver, &procedure.body);
        let mut body = Self { subject: Some(procedure.subject), value: value.clone(), ..piece };
        match procedure.subject {
            Subject::Setter(setting, input) => body.setter = GivenSetter::new(part, setting, input),
            Subject::PinSetter(setting, input) => {
                body.setter = Some(GivenSetter::on_pins(part, setting, input));
            }
            Subject::Action(at) => body.arguments = &part.actions[at].arguments,
            Subject::Memory(at, _) => body.arguments = &part.memories[at].arguments,
            Subject::Apply
            | Subject::Verify
            | Subject::Maintain
            | Subject::CloseGates
            | Subject::ReadSlots
            | Subject::WriteSlot(_) => {
                body.fields = part.config.as_ref().map(|config| Fields::new(part, config));
            }
            _ => {}
        }
        body
    }

    /// For a piece of a register's procedures, which works on the variable `seen`.
    pub fn of_piece(driver: Driver<'a>, instructions: &'a [Instruction]) -> Self {
        Self {
            driver,
            part: driver.part,
            subject: None,
            instructions,
            value: quote!(()),
            setter: None,
            arguments: &[],
            fields: None,
        }
    }

    /// An expression that borrows the driver's memory.
    pub(super) fn memory(&self) -> TokenStream {
        if self.subject.is_some() { quote!(&self.memory) } else { quote!(seen.memory) }
    }

    pub(super) fn memory_mut(&self) -> TokenStream {
        if self.subject.is_some() { quote!(&mut self.memory) } else { quote!(seen.memory) }
    }

    /// The expression of a code of `width` bits.
    pub(super) fn code(&self, from: CodeFrom, width: u32) -> Code {
        let variable = |name: Ident| Code::atom(quote!(#name), width);
        match (from, &self.setter) {
            (CodeFrom::Setter(_), Some(setter)) if setter.width == width => {
                setter.argument.code.clone()
            }
            (CodeFrom::Setter(below), Some(setter)) => {
                setter.argument.code.clone().slice(below, width)
            }
            (CodeFrom::Setter(_), None) => variable(format_ident!("code")),
            (CodeFrom::Constant(code), _) => Code::atom(hex(code), width),
            (CodeFrom::Computed(number), _) => variable(computed(number)),
            (CodeFrom::Saved(number), _) => variable(format_ident!("saved{number}")),
            (CodeFrom::Page | CodeFrom::Request(_), _) => Code::atom(quote!(value), 32).cast(width),
            (CodeFrom::Argument(at), _) => {
                let name = argument(self.part, &self.arguments[at]);
                if matches!(self.arguments[at].domain, Domain::Bytes { .. }) {
                    return variable(name);
                }
                Code::cast_from(&quote!(#name), width)
            }
            (CodeFrom::Slot(id), _) => {
                let field = self.field(id);
                Code::atom(quote!(#field.of(value)), 64)
            }
        }
    }

    /// The constant that stands for a field of the `Config`.
    pub(super) fn field(&self, id: FieldId) -> Option<TokenStream> {
        self.fields.as_ref().map(|fields| fields.path(id))
    }
}
