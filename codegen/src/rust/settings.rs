//! The getter and the setters of a setting.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::code::{Code, Raw, decimal, ident};
use super::convert::{self, Encoding, Input};
use super::docs::{self, BUS_FAILS, Docs};
use super::driver::Driver;
use super::latches::ends_a_state;
use super::layout::clears;
use super::plans;
use super::print::Printer;
use super::reads::{local, require, tested};
use crate::escape;
use crate::model::{Field, FieldId, Part, Register, RegisterId, Setting};
use crate::names::affix;

/// The author's words, then the fields, the range and the default.
pub fn setting_docs(part: &Part, setting: &Setting) -> Docs {
    let place =
        |id: &_| format!("{} at {}", escape::code(&part.path(*id)), part.show_address(part[id.register].address));
    let fields: Vec<_> = setting.fields.iter().map(place).collect();
    let (range, default) = (docs::range(part, setting.content), docs::default(part.show_default(setting)));
    let docs = Docs::plain(&setting.doc).add(format!("In {}.{range}{default}", fields.join(" and ")));
    docs.text(&part.show_caveats(setting).join(" "))
}

impl Driver<'_> {
    pub fn setting(&self, setting: &Setting, out: &mut Printer) {
        let part = self.part;
        if setting.readable {
            let (body, value, fallible) = self.get(setting);
            let errors = if fallible { "If the bus fails, or the code has no documented meaning." } else { BUS_FAILS };
            self.method(&setting_docs(part, setting).errors(errors), &setting.name, &quote!(), &value, &body, out);
        }
        if setting.writable {
            for input in convert::inputs(part, setting.content, part.width(&setting.fields), setting.inverted) {
                self.setter(setting, &input, out);
            }
        }
    }

    fn setter(&self, setting: &Setting, input: &Input, out: &mut Printer) {
        let (part, parameter) = (self.part, &input.parameter);
        let mapping = part.mapping(setting.content);
        let mut docs = setting_docs(part, setting);
        let mut errors = vec!["the bus fails".to_owned()];
        let mut value = quote!(());
        if let (Encoding::Quantity(_), Some(mapping)) = (&input.encoding, mapping) {
            docs = docs.add(format!("Sets {}, and returns it.", docs::rounding(mapping.limits.round)));
            value = parameter.clone();
        }
        if !input.suffix.is_empty() {
            docs = docs.add("Selects a mode in place of a quantity.");
        }
        if !matches!(input.encoding, Encoding::Always { .. }) {
            errors.push("the value is out of range".to_owned());
        }
        if !setting.requires.is_empty() {
            errors.push("the precondition does not hold".to_owned());
        }
        let plan = setting.planned.then(|| part.setter_plan(setting));
        let others = plan.iter().flat_map(|plan| &plan.members).filter(|member| member.name != setting.name);
        let others: Vec<_> = others.map(|member| format!("`{}`", member.name)).collect();
        if !others.is_empty() {
            docs = docs.add(format!(
                "It shares a range with {}. Only steps that keep that exactly as it is are in range.",
                others.join(" and ")
            ));
        }

        let restored = setting.limit.then(|| self.settings_restored());
        let body = match (&plan, &input.encoding) {
            (Some(plan), _) => {
                let (refuse, request) = (quote!(return Err(Error::OutOfRange)), plans::request_type(plan));
                let ask = plans::ask(part, plan, setting, input, &quote!(request), &refuse);
                let (link, name, wait) = (self.link(), plans::setter_plan_name(setting), self.wait());
                let apply = quote!(#link.apply::<{ plans::#name.needs() }, _, _>(&plans::#name, &request) #wait?);
                let finish =
                    match (&input.encoding, plan.member(setting), mapping.and_then(|mapping| mapping.kind.as_ref())) {
                        (Encoding::Quantity(_), Some(index), Some(kind)) => {
                            let index = decimal(index as u64);
                            let step = convert::quantity_of(kind, &quote!(steps[#index]), true);
                            quote!(let steps = #apply; #restored Ok(#step))
                        }
                        (Encoding::Quantity(Some(encode)), ..) => quote!(#apply; #restored Ok(#encode?.1)),
                        _ => quote!(#apply; Ok(())),
                    };
                quote!(let mut request = <#request>::EMPTY; #ask #finish)
            }
            (None, Encoding::Always { code, joined }) => self.write(setting, code, *joined),
            (None, Encoding::Number { refused, code }) => {
                let write = self.write(setting, code, false);
                quote!(if #refused { return Err(Error::OutOfRange); } #write)
            }
            (None, Encoding::Quantity(encode)) => {
                let write = self.write(setting, &convert::encoded(mapping), true);
                quote!(let (code, step) = #encode?; #write?; #restored Ok(step))
            }
        };
        let docs = docs.errors(format!("If {}.", errors.join(", or ")));
        self.method(
            &docs,
            &affix("set_", &setting.name, input.suffix),
            &quote!(, value: #parameter),
            &value,
            &body,
            out,
        );
    }

    /// Checks the precondition and makes one masked write, whose result is the last expression.
    fn write(&self, setting: &Setting, code: &Code, joined: bool) -> TokenStream {
        let part = self.part;
        let pieces = if joined { setting.pieces() } else { setting.fields.clone() };
        let (id, fields) = (pieces[0].register, pieces.iter().map(|id| &part[*id]).collect::<Vec<_>>());
        let (raw, method, wait) = (Raw::of(&part[id].layout), ident(&part[id].method), self.wait());
        let (mask, bits) = (raw.mask(&fields), raw.placed(&fields, code));
        if setting.requires.is_empty() {
            return self.update(id, &pieces, &bits);
        }
        let tested = tested([&setting.requires]);
        let (read, check, old) = (
            self.read(&tested),
            require(part, &setting.requires, &quote!(Error::Precondition)),
            local(&part[id].method),
        );
        match tested.iter().any(|field| field.register == id) {
            true => quote!(#read #check self.#method().update_from(#old, #mask, #bits) #wait),
            false => [read, check, self.update(id, &pieces, &bits)].into_iter().collect(),
        }
    }

    /// An expression that writes `bits` to some fields, through the runtime's one shared body if it can.
    pub fn update(&self, id: RegisterId, ids: &[FieldId], bits: &impl ToTokens) -> TokenStream {
        let fields: &[&Field] = &ids.iter().map(|id| &self.part[*id]).collect::<Vec<_>>();
        let Register { layout, method, page, .. } = &self.part[id];
        let (method, mask, wait) = (ident(method), Raw::of(layout).mask(fields), self.wait());
        let is_plain = layout.len() == 1
            && page.is_none()
            && !clears(layout)
            && !ids.iter().any(|id| ends_a_state(self.part, *id));
        let written = || fields.iter().fold(0, |mask, field| mask | field.max() << field.lsb);
        if is_plain && u64::from(layout.write_rules().preserve[0]) & !written() != 0 {
            quote!(self.#method().update_byte(#mask, #bits) #wait.map_err(Error::Bus))
        } else {
            quote!(self.#method().update(#mask, #bits) #wait)
        }
    }
}
