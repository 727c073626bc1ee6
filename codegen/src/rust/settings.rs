//! The getter and the setters of a setting.

use proc_macro2::TokenStream;
use quote::quote;

use super::arguments::{Argument, Check};
use super::code::{Raw, join};
use super::flavor::{Driver, Method};
use super::literals::{ident, local};
use super::print::Printer;
use super::setting_docs::{setter_docs, setting_docs};
use super::transfers::{byte_call, dismiss, write_call};
use super::values::{decode, value_type};
use crate::lowered::{self, Input, Lowered, Route, Setter, Write};
use crate::model::{FieldId, Part, Selector, Setting};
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
            let types = [&*kind.type_name, &part[names].type_name].map(ident);
            type_name = quote!(#(#types)|*);
        }
        let body = quote!(self.#method().get(|#variable| Ok(#value)));
        one_call(Method::new(&setting.name, setting_docs(part, setting), type_name, body), out);
    }
    for setter in &part.accessors[index].setters {
        let writer = SetterWriter::new(part, index, setter);
        let Some(write) = writer.single_write() else { continue };
        let on_bus = byte_call(part, &quote!(bus), write, Some(&writer.argument.code));
        let write = writer.write(write);
        let restored = dismiss(part, writer.losses(), &quote!(memory));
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
        let setting = &part.settings[index];
        let width = part.width(&setting.fields);
        let argument = Argument::new(part, setting.content, width, setter.input, setting.inverted);
        Self { part, index, setter, argument }
    }

    /// The reports of lost settings that a successful call ends.
    fn losses(&self) -> &'a [FieldId] {
        let is_limit = self.part.settings[self.index].limit && self.setter.input == Input::Quantity;
        if is_limit { &self.part.upkeep.losses } else { &[] }
    }

    /// Its write, if it is one call. A register's handle borrows the memory, so nothing can follow
    /// it.
    fn single_write(&self) -> Option<&'a Write> {
        let lowered::Method::Masked { checks, writes } = &self.setter.method else { return None };
        let ([], [write]) = (&checks[..], &writes[..]) else { return None };
        (write.route == Route::Byte || self.losses().is_empty()).then_some(write)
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

    /// The write of the fields that one register has.
    fn write(&self, write: &Write) -> TokenStream {
        let Self { part, setter, argument, .. } = self;
        if write.fields.len() == setter.fields.len() {
            return write_call(part, write, Some(&argument.code));
        }
        let below = setter.fields.iter().rev().take_while(|field| field.register != write.register);
        let below = below.map(|field| part[*field].width).sum();
        let own = argument.code.clone().slice(below, part.width(&write.fields));
        write_call(part, write, Some(&own))
    }
}

impl Driver<'_> {
    /// The methods of a setting that take several steps.
    pub fn setting(self, index: usize, out: &mut Printer) {
        let part = self.part;
        let setting = &part.settings[index];
        let accessors = &part.accessors[index];
        if let Some(reads) = accessors.getter.as_ref().filter(|_| accessors.single_read.is_none()) {
            let statements = reads.iter().map(|read| self.read(read));
            let (value, type_name) = decoded(part, setting);
            let body = quote!(#(#statements)* Ok(#value));
            self.method(
                Method::new(&setting.name, setting_docs(part, setting), type_name, body),
                out,
            );
        }
        let writers = accessors.setters.iter().map(|setter| SetterWriter::new(part, index, setter));
        for writer in writers.filter(|writer| writer.single_write().is_none()) {
            let steps = self.setter_steps(&writer);
            let restored = self.dismiss(writer.losses());
            let result =
                if writer.setter.input == Input::Quantity { quote!(step) } else { quote!(()) };
            self.method(writer.method(quote!(#steps #restored Ok(#result))), out);
        }
    }

    fn setter_steps(self, writer: &SetterWriter<'_>) -> TokenStream {
        let (checks, writes) = match &writer.setter.method {
            lowered::Method::Masked { checks, writes } => (self.operations(checks), writes),
            lowered::Method::Ranged(ranged) => {
                return self.ranged(&self.part.settings[writer.index], ranged);
            }
            lowered::Method::AsConfig => return self.as_config(writer.index, &writer.argument),
        };
        let code = match &writer.argument.check {
            Check::None => quote!(),
            Check::Refused(test) => quote!(if #test { return Err(Error::OutOfRange); }),
            Check::Encoded(encode) => quote!(let (code, step) = #encode?;),
        };
        let writes = writes.iter().map(|write| writer.write(write));
        let wait = self.wait();
        quote!(#code #checks #(#writes #wait?;)*)
    }
}
