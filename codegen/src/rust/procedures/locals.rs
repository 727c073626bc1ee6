//! The statements that bind a procedure's locals, and the expressions of what it returns.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::Body;
use super::variables::{computed, look, variable};
use crate::lowered::{Binding, Instruction, Look, ResultEncoding, Subject, Value};
use crate::model::{Content, Mapping, Outcome, RegisterId, Setting, max_code};
use crate::rust::config::builder::method_name;
use crate::rust::config::plan::{member_name, readback};
use crate::rust::formulas::calculations::call_in_driver;
use crate::rust::formulas::measurements::measured;
use crate::rust::registers::commands::frame;
use crate::rust::settings::arguments::Check;
use crate::rust::settings::value::decoded;
use crate::rust::source::code::{Code, Raw};
use crate::rust::source::literals::{argument, count, ident, local};
use crate::rust::status::states::Lookup;
use crate::rust::values::types::{bind_board, board_argument, quantity_of, widened};

impl Body<'_> {
    pub(super) fn bind(&self, binding: &Binding) -> TokenStream {
        let part = self.part;
        let mutable = self.is_assigned(binding).then(|| quote!(mut));
        match binding {
            Binding::Flag(flag, predicate) => {
                let (name, holds) = (variable(*flag), self.holds(predicate));
                quote!(let #mutable #name = #holds;)
            }
            Binding::Encoded => self.encode(&quote!(code)),
            Binding::Scaled => {
                let count =
                    self.setter_mapping().map(|scaled| format_ident!("count_{}", scaled.name));
                quote!(convert::#count(value, &self.board).ok_or(Error::OutOfRange)?;)
            }
            Binding::Chosen(registers) => self.choose(registers),
            Binding::Computed(at, codes) => self.compute(*at, codes),
            Binding::Saved(number, field) => {
                let name = format_ident!("saved{number}");
                let register = &part[field.register];
                let value = local(&register.method);
                let code = Raw::of(&register.layout).get(&quote!(#value.bits), &[&part[*field]]);
                quote!(let #name = #code;)
            }
            Binding::StandIn(id, meant) => {
                let (given, value) = (local(&part[*id].method), local(&part[*meant].method));
                let of = part[*meant].output.as_ref().map(|layout| ident(&layout.type_name));
                quote!(let #value = #of::from_bits(#given.bits);)
            }
            Binding::Kept(number, origin) => {
                let (kept, value) =
                    (format_ident!("kept{number}"), local(part.names_of(*origin).1));
                quote!(let #kept = #value;)
            }
            Binding::Recalled(number, origin) => {
                let (kept, value) =
                    (format_ident!("kept{number}"), local(part.names_of(*origin).1));
                quote!(let #value = #kept;)
            }
            Binding::Look(id, to, from) => {
                let (to, from) = (look(part, *id, *to), look(part, *id, *from));
                quote!(let #mutable #to = #from;)
            }
            Binding::Answer(at, look) => {
                let table = &part.tables[*at];
                let Lookup { steps, answer, .. } = Lookup::new(part, table);
                if table.settled.is_empty() {
                    return quote!(#steps let #mutable answer = #answer;);
                }
                let names = table.settled.iter().map(|id| local(&part[*id].method));
                let types = table.settled.iter().map(|id| ident(&part[*id].layout.type_name));
                let value = self.answer(*at, *look);
                quote! {
                    let value = |#(#names: #types),*| { #steps #answer };
                    let #mutable answer = #value;
                }
            }
            Binding::NoneRaised => {
                let bytes = count(part.memory.bits.div_ceil(8) as usize);
                quote!(let mut raised = [0; #bytes];)
            }
            Binding::Frame(id) => {
                let frame = frame(part, &part[*id]);
                quote!(let command = #frame;)
            }
            Binding::ConfigOfSetter => self.config_of_setter(),
            Binding::AppliedStep => self.applied_step(),
            Binding::ConfigToRead => readback::config_to_read(part),
            Binding::Slots => quote!(let slots = &mut plan::idle();),
            Binding::Calibrated(setting) => self.calibrate(*setting).unwrap_or_default(),
            Binding::Plan => quote!(plan::prepare(config, slots).map_err(|(_, error)| error)?;),
            Binding::Verdict => quote!(let verdict = plan::verdict(config, slots);),
        }
    }

    /// Only flags, reads and answers change in place. Any other local is bound anew.
    pub(super) fn assign(&self, binding: &Binding) -> TokenStream {
        match binding {
            Binding::Flag(flag, predicate) => {
                let (name, holds) = (variable(*flag), self.holds(predicate));
                quote!(#name = #holds;)
            }
            Binding::Answer(at, look) => {
                let value = self.answer(*at, *look);
                quote!(answer = #value;)
            }
            Binding::Look(id, to, from) => {
                let (to, from) = (look(self.part, *id, *to), look(self.part, *id, *from));
                quote!(#to = #from;)
            }
            _ => self.bind(binding),
        }
    }

    fn is_assigned(&self, binding: &Binding) -> bool {
        let assigns = |instruction: &&Instruction| match (instruction, binding) {
            (Instruction::Assign(Binding::Flag(assigned, _)), Binding::Flag(flag, _)) => {
                assigned == flag
            }
            (Instruction::Assign(Binding::Look(assigned, to, _)), Binding::Look(id, look, _)) => {
                (assigned, to) == (id, look)
            }
            (Instruction::Assign(Binding::Answer(..)), Binding::Answer(..)) => true,
            _ => false,
        };
        Instruction::all_of(self.instructions).iter().any(assigns)
    }

    /// The expression of a procedure's `Result`, after any statements.
    pub(super) fn result(&self, value: Value) -> TokenStream {
        let part = self.part;
        match value {
            Value::Nothing | Value::Filled => quote!(Ok(())),
            Value::Constant(holds) => quote!(Ok(#holds)),
            Value::Flag(flag) => {
                let name = variable(flag);
                quote!(Ok(#name))
            }
            Value::Step => quote!(Ok(step)),
            Value::Setting(at) => self.decode(&part.settings[at]),
            Value::SettingOfAction(at) => match &part.actions[at].result {
                Some(Outcome::Setting(setting)) => self.decode(setting),
                _ => quote!(Ok(())),
            },
            Value::PinSetting(at) => self.pin_setting(&part.pin_settings[at]),
            Value::Calculated { calculation, sample } => {
                measured(part, calculation, sample.map(|at| &part.samples[at]))
            }
            Value::Available(at) => {
                let call = call_in_driver(part, &part.calculations[at]);
                quote!(#call.map(usize::from).ok_or(Error::Unexpected))
            }
            Value::Taken => quote!(Ok(taken_)),
            Value::Answer => quote!(Ok(answer)),
            Value::Output => quote!(Ok(output)),
            Value::Contents(id) if part[id].output.is_some() => quote!(Ok(rt::counted(&output))),
            Value::Contents(_) => quote!(Ok(rt::block(&output))),
            Value::OutputAsNumber(at) if part.variants_of(part.settings[at].content).is_empty() => {
                quote!(Ok(Some(output)))
            }
            Value::OutputAsNumber(_) => quote!(Ok(output.value())),
            Value::NoNumber => quote!(Ok(None)),
            Value::Zero(at) => {
                let zero = self.quantity(at, 0);
                quote!(Ok(#zero))
            }
            Value::CellLimits => self.cell_limits(),
            Value::Burst(at) => {
                let name = ident(&part.bursts[at].type_name);
                let fields = part.bursts[at].registers.iter().map(|id| {
                    let (field, value) = (ident(&part[*id].method), local(&part[*id].method));
                    if field == value { quote!(#field) } else { quote!(#field: #value) }
                });
                quote!(Ok(#name { #(#fields),* }))
            }
            Value::TakenEvents => quote!(Ok(rt::take_events(&mut self.memory))),
            Value::PendingEvents(true) => {
                quote!(Ok(regsmith::Events::pending(&self.memory, &raised)))
            }
            Value::PendingEvents(false) => quote!(Ok(regsmith::Events::pending(&self.memory, &[]))),
            Value::Differences => {
                quote!(Ok(plan::differences(config, slots).into_iter().flatten()))
            }
            Value::Refusal => quote!(Ok(rt::refusal_of(plan::prepare(config, slots)))),
            Value::Config => readback::config_of_slots(part),
        }
    }

    /// For an action that takes a sample: statements that name the arguments which it uses.
    pub(super) fn unpack_sample(&self) -> TokenStream {
        let Some(Subject::Action(at)) = self.subject else { return quote!() };
        let action = &self.part.actions[at];
        let mut statements = quote!();
        for (parameter, is_used) in action.arguments.iter().zip(self.part.uses_arguments(action)) {
            if is_used && action.takes.is_some() {
                let (name, field) = (argument(self.part, parameter), ident(&parameter.ident));
                statements.extend(quote!(let #name = value.#field;));
            }
        }
        statements
    }

    /// The position of the setting whose setter this is.
    fn own_setting(&self) -> Option<usize> {
        if let Some(Subject::Setter(at, _)) = self.subject { Some(at) } else { None }
    }

    pub(super) fn setter_mapping(&self) -> Option<&Mapping> {
        self.part.mapping(self.setter.as_ref()?.content)
    }

    fn decode(&self, setting: &Setting) -> TokenStream {
        let board = bind_board(self.part, setting.content);
        let (value, _) = decoded(self.part, setting);
        quote!(#board Ok(#value))
    }

    /// Statements that bind the setter's step, and its code to the pattern `code`.
    fn encode(&self, code: &TokenStream) -> TokenStream {
        let Some(setter) = &self.setter else { return quote!() };
        let Check::Encoded(encode) = &setter.argument.check else { return quote!() };
        let board = bind_board(self.part, setter.content);
        quote!(#board let (#code, step) = #encode?;)
    }

    fn choose(&self, registers: &[RegisterId]) -> TokenStream {
        let values = registers.iter().map(|id| local(&self.part[*id].method));
        let choose = self.own_setting().map(|at| ident(&self.part.settings[at].name));
        let wide = self.setter_mapping().and_then(|mapping| mapping.kind.as_ref()).map(widened);
        quote! {
            let old = (#(#values,)*);
            let (new, step) = scales::#choose(old, #wide).ok_or(Error::OutOfRange)?;
        }
    }

    fn compute(&self, at: usize, codes: &[(usize, ResultEncoding)]) -> TokenStream {
        let part = self.part;
        let calculation = &part.calculations[at];
        let call = call_in_driver(part, calculation);
        let names = codes.iter().map(|(number, _)| computed(*number));
        let names = if codes.len() == 1 { quote!(#(#names)*) } else { quote!((#(#names),*)) };
        let mut statements = quote!(let #names = #call.ok_or(Error::OutOfRange)?;);

        for ((number, encoding), output) in codes.iter().zip(&calculation.outputs) {
            let name = computed(*number);
            match *encoding {
                ResultEncoding::Bits(width) if output.want.allowed[0].0 < 0 => {
                    let code = Code::cast_from(&quote!(#name), width).and(max_code(width));
                    statements.extend(quote!(let #name = #code;));
                }
                ResultEncoding::None | ResultEncoding::Bits(_) => {}
                ResultEncoding::Mapping(id) => {
                    let encode = format_ident!("encode_{}", part[id].name);
                    let board = board_argument(part, Content::Coded(id));
                    statements.extend(bind_board(part, Content::Coded(id)));
                    statements.extend(quote!(let (#name, _) = convert::#encode(#name #board)?;));
                }
            }
        }
        statements
    }

    /// The answer of a table, from one read of each of its settled registers.
    fn answer(&self, table: usize, read: Look) -> TokenStream {
        let reads = self.part.tables[table].settled.iter().map(|id| look(self.part, *id, read));
        quote!(value(#(#reads),*))
    }

    fn config_of_setter(&self) -> TokenStream {
        let Some(Subject::Setter(at, input)) = self.subject else { return quote!() };
        let method = method_name(self.part, &self.part.settings[at], input);
        let needs_board = self.part.config.as_ref().is_some_and(|config| config.needs_board);
        let board = needs_board.then(|| quote!(, self.board));
        quote!(let config = &builder(rt::Builder::EMPTY #board).#method(value).try_build()?;)
    }

    /// Only the member of a group can get another step than its encoder gives.
    fn applied_step(&self) -> TokenStream {
        if let Some(setting) = self.own_setting()
            && let Some(config) = &self.part.config
            && config.member(setting).is_some()
            && let Some(mapping) = self.setter_mapping()
            && let Some(kind) = &mapping.kind
        {
            let member = member_name(self.part, setting);
            let step = if mapping.scaling.is_some() {
                let quantity = format_ident!("quantity_{}", mapping.name);
                quote!(convert::#quantity(raw, &self.board).ok_or(Error::OutOfRange)?)
            } else {
                quantity_of(kind, &quote!(raw), true)
            };
            return quote! {
                let raw = plan::#member.outcome(slots).ok_or(Error::OutOfRange)?;
                let step = #step;
            };
        }
        self.encode(&quote!(_))
    }
}
