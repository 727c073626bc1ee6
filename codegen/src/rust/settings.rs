//! The getter and the setters of a setting.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

use super::arguments::{Argument, Check};
use super::code::{Raw, join};
use super::conditions::{holds, latch};
use super::flavor::{Driver, Method};
use super::indices::Indices;
use super::literals::{ident, local};
use super::print::Printer;
use super::sequences::Given;
use super::setting_docs::{setter_docs, setting_docs};
use super::transfers::{byte_call, note_limit, write_call};
use super::values::{bind_board, board_argument, decode, type_of, value_type};
use crate::lowered::{self, Input, Lowered, Operation, Route, Setter, Write};
use crate::model::{FieldId, Mapping, Part, Selector, Setting, Test};
use crate::names::affix;

/// A setting's value, from the variables that hold its registers, and its type.
pub fn decoded(part: &Part, setting: &Setting) -> (TokenStream, TokenStream) {
    let width = part.width(&setting.fields);
    let variable = |id: FieldId| local(&part[id.register].method);
    let (type_name, is_fallible) = value_type(part, setting.content, width);
    let value = if is_one_field(part, setting) {
        let register = variable(setting.fields[0]);
        let getter = ident(&part[setting.fields[0]].method);
        let not = setting.inverted.then(|| quote!(!));
        quote!(#not #register.#getter())
    } else if let Some(switch) = &setting.switch {
        holds(part, &Test::Field(setting.fields[0], switch.is_on.clone()))
    } else {
        let codes = setting.pieces().into_iter().map(|id| {
            let value = variable(id);
            (
                Raw::of(&part[id.register].layout).get(&quote!(#value.bits), &[&part[id]]),
                part[id].width,
            )
        });
        decode(part, setting.content, width, join(codes.collect()).xor(setting.inverted.into()))
    };
    let check = is_fallible.then(|| quote!(?));
    (quote!(#value #check), type_name)
}

/// Whether a setting is just what one field's own getter gives.
fn is_one_field(part: &Part, setting: &Setting) -> bool {
    let [id] = setting.fields[..] else { return false };
    let field = &part[id];
    field.content == setting.content
        && setting.switch.is_none()
        && board_argument(part, field.content).is_none()
        && !matches!(field.selector, Some(Selector::Remote(_)))
        && field.selector.map(|selector| selector.field(id.register)) == setting.selector
}

/// A method that is one call on the bus, and so reads the same in both drivers.
pub fn one_call(method: Method, out: &mut Printer) {
    let Method { name, docs, parameters, value, body } = method;
    let name = ident(&name);
    // At its caller, a constant request folds to its code. Left to itself, the optimiser takes the
    // calls after a few `?` for cold, and keeps them.
    out.item(
        &docs,
        quote! {
            #[inline(always)]
            pub fn #name(&mut self #parameters) -> call::reply!(#value) { #body }
        },
    );
}

/// The methods of a setting that are one call on the bus.
pub fn shared(part: &Lowered, index: usize, out: &mut Printer) {
    let setting = &part.settings[index];
    if let Some(id) = part.accessors[index].single_read {
        let method = ident(&part[id].method);
        let variable = local(&part[id].method);
        let (value, mut type_name) = decoded(part, setting);
        if let Some(mapping) = part.mapping(setting.content)
            && let Some((kind, names)) = mapping.kind.as_ref().zip(mapping.names)
        {
            let types = [type_of(kind), ident(&part[names].type_name).to_token_stream()];
            type_name = quote!(#(#types)|*);
        }
        let body = quote!(self.#method().get(|#variable| Ok(#value)));
        one_call(Method::new(&setting.name, setting_docs(part, setting), type_name, body), out);
    }
    for setter in &part.accessors[index].setters {
        let writer = SetterWriter::new(part, index, setter);
        let Some(write) = writer.single_write() else { continue };
        let code = &|from, width| writer.given().code(part, from, width);
        let on_bus = byte_call(part, &quote!(bus), write, code);
        let write = write_call(part, write, code);
        let restored = writer.note_limit(&quote!(memory));
        let body = match &writer.argument.check {
            Check::None => write,
            Check::Refused(test) => quote!(call::set!(rt::unless(#test), () => #write)),
            Check::Encoded(encode) if restored.is_empty() => quote! {
                let encoded = #encode;
                call::set!(encoded, code => #write)
            },
            Check::Encoded(encode) => quote! {
                let encoded = #encode;
                let Self { bus, memory } = self;
                let write = call::set!(encoded, code => #on_bus);
                call::map(write, move |result| result.inspect(|_| { #restored }))
            },
        };
        one_call(writer.method(body), out);
    }
}

struct SetterWriter<'a> {
    part: &'a Lowered,
    index: usize,
    setter: &'a Setter,
    argument: Argument,
}

impl<'a> SetterWriter<'a> {
    fn new(part: &'a Lowered, index: usize, setter: &'a Setter) -> Self {
        let argument = Argument::of_setting(part, &part.settings[index], setter.input);
        Self { part, index, setter, argument }
    }

    /// Whether a successful call counts towards the end of a report of lost settings.
    fn restores(&self) -> bool {
        self.setter.input == Input::Quantity && self.part.memory.lost_limits.contains(&self.index)
    }

    /// Whether its first call may have to read such a report.
    fn drains(&self) -> bool {
        self.restores() && !self.part.upkeep.before_first_limit.is_empty()
    }

    /// Statements that note a successful call in `memory`, if it counts.
    fn note_limit(&self, memory: &TokenStream) -> TokenStream {
        if self.restores() { note_limit(self.part, self.index, memory) } else { quote!() }
    }

    /// Its write, if it is one call. A register's handle borrows the memory, so nothing can follow
    /// it.
    fn single_write(&self) -> Option<&'a Write> {
        let lowered::Method::Masked { checks, writes } = &self.setter.method else { return None };
        let ([], [Operation::Write(write)]) = (&checks[..], &writes[..]) else { return None };
        let setting = &self.part.settings[self.index];
        let needs_board = board_argument(self.part, setting.content).is_some();
        let is_restricted = !setting.restrictions.is_empty();
        if !setting.counts.is_empty() || setting.has_steps() || needs_board || is_restricted {
            return None;
        }
        if self.drains() || self.restores() && write.route != Route::Byte {
            return None;
        }
        Some(write)
    }

    fn method(&self, body: TokenStream) -> Method {
        let name = affix("set_", &self.part.settings[self.index].name, self.argument.suffix);
        let type_name = &self.argument.type_name;
        Method {
            docs: setter_docs(self.part, self.index, self.setter, &name),
            name,
            parameters: quote!(, value: #type_name),
            value: if self.setter.input == Input::Quantity {
                type_name.clone()
            } else {
                quote!(())
            },
            body,
        }
    }

    fn given(&self) -> Given<'_> {
        let setter = Some((&self.argument.code, self.part.width(&self.setter.fields)));
        Given { setter, ..Given::default() }
    }
}

impl Driver<'_> {
    /// The methods of a setting that take several steps.
    pub fn setting(self, index: usize, out: &mut Printer) {
        let part = self.part;
        let setting = &part.settings[index];
        let accessors = &part.accessors[index];
        let indices = Indices::of(&setting.counts);
        if let Some(reads) = accessors.getter.as_ref().filter(|_| accessors.single_read.is_none()) {
            let statements = reads.iter().map(|read| self.read(read));
            let (value, type_name) = decoded(part, setting);
            let board = bind_board(part, setting.content);
            let body = quote!(#(#statements)* #board Ok(#value));
            let method = Method::new(&setting.name, setting_docs(part, setting), type_name, body);
            self.method(method.indexed(&indices), out);
        }
        let writers = accessors.setters.iter().map(|setter| SetterWriter::new(part, index, setter));
        for writer in writers.filter(|writer| writer.single_write().is_none()) {
            let mut method = writer.method(quote!());
            method.body = self.setter_steps(&writer, &method.value);
            method.parameters.extend(part.waits(setting.steps()).then(|| self.delay_parameter()));
            self.method(method.indexed(&indices), out);
        }
    }

    /// Statements that make a setter's `value` its code, unless that is out of range on this board.
    fn encode(self, writer: &SetterWriter<'_>) -> TokenStream {
        let part = self.part;
        let content = part.settings[writer.index].content;
        let code = match &writer.argument.check {
            Check::None => quote!(),
            Check::Refused(test) => quote!(if #test { return Err(Error::OutOfRange); }),
            Check::Encoded(encode) => {
                let needs_factory = part.mapping(content).is_some_and(Mapping::needs_factory);
                let load = needs_factory.then(|| self.operations(&[Operation::LoadFactory]));
                let board = bind_board(part, content);
                quote!(#load #board let (code, step) = #encode?;)
            }
        };
        let on_board = self.statements(&part.restrictions[writer.index].on_board, writer.given());
        quote!(#code #on_board)
    }

    /// Statements that refuse `value` if the board or the calibration would make a setter do so.
    pub fn admit(self, index: usize, input: Input) -> TokenStream {
        let part = self.part;
        let content = part.settings[index].content;
        if input == Input::Quantity
            && let Some(mapping) = part.mapping(content)
            && mapping.sorted_steps().is_none()
        {
            // Its steps interleave, so it has no encoder.
            let count = format_ident!("count_{}", mapping.name);
            return quote!(convert::#count(value, &self.board).ok_or(Error::OutOfRange)?;);
        }

        let setters = part.accessors[index].setters.iter().filter(|setter| setter.input == input);
        setters.map(|setter| self.encode(&SetterWriter::new(part, index, setter))).collect()
    }

    /// A statement that reads the reports from power-on, unless firmware has set a limit by now.
    fn before_first_limit(self) -> TokenStream {
        let reads = self.operations(&self.part.upkeep.before_first_limit);
        let any_latch = self.part.upkeep.losses.first().map(|flag| latch(self.part, *flag));
        quote!(if !#any_latch.has_limits(&self.memory) { #reads })
    }

    /// The body of a setter whose result is of type `of`.
    fn setter_steps(self, writer: &SetterWriter<'_>, of: &TokenStream) -> TokenStream {
        let part = self.part;
        let setting = &part.settings[writer.index];
        let restored = writer.note_limit(&quote!(&mut self.memory));
        let result = if writer.setter.input == Input::Quantity { quote!(step) } else { quote!(()) };
        let result = quote!(#restored Ok(#result));
        let drain = writer.drains().then(|| self.before_first_limit());
        let (start, writes) = match &writer.setter.method {
            lowered::Method::Masked { checks, writes } => {
                let on_chip = &part.restrictions[writer.index].on_chip;
                let on_chip = self.statements(on_chip, writer.given());
                let checks = self.operations(checks);
                let writes = self.statements(writes, writer.given());
                (self.encode(writer), quote!(#on_chip #checks #writes))
            }
            lowered::Method::Ranged(ranged) => self.ranged(setting, ranged),
            lowered::Method::AsConfig => {
                let steps = self.as_config(writer.index, &writer.argument);
                return quote!(#drain #steps #result);
            }
        };
        let around = &part.surroundings[writer.index];
        let sequence = self.sequence(around, Given::default(), &writes, (result, of));
        quote!(#start #drain #sequence)
    }
}
