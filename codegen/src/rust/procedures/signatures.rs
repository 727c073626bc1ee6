//! The signature that a procedure's subject gives its method.

use proc_macro2::TokenStream;
use quote::quote;

use super::config_docs;
use crate::lowered::{ChargerMethod, Input, Lowered, Procedure, Subject};
use crate::model::{Direction, counts};
use crate::rust::actions;
use crate::rust::bus::awake;
use crate::rust::config::setting_enum::setting_type;
use crate::rust::driver::flavor::Driver;
use crate::rust::driver::signature::Signature;
use crate::rust::formulas::measurements;
use crate::rust::registers::{bursts, commands};
use crate::rust::settings::arguments::Argument;
use crate::rust::settings::docs::{setter_docs, setting_docs};
use crate::rust::settings::pins as pin_settings;
use crate::rust::settings::value::{decoded, setter_name};
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::pin_parameter;
use crate::rust::status::events;
use crate::rust::status::states::Lookup;
use crate::rust::streams::{fifos, memories};
use crate::rust::values::types::type_of;

impl Driver<'_> {
    pub fn signature(self, procedure: &Procedure) -> Signature {
        let part = self.part;
        let nothing = || quote!(());
        let with_config = |name: &str, docs: Docs, value: TokenStream| {
            Signature::new(name, docs, value).taking("config", quote!(&Config))
        };

        let mut signature = match procedure.subject {
            Subject::Getter(at) => {
                let setting = &part.settings[at];
                let (_, value) = decoded(part, setting);
                Signature::new(&setting.name, setting_docs(part, setting), value)
                    .indexed(&setting.counts)
            }
            Subject::Setter(at, input) => setter(part, at, input),
            Subject::Measurement(at) => measurements::of_measurement(part, at),
            Subject::Sample(at) => measurements::of_sample(&part.samples[at]),
            Subject::LoadFactory => Signature::new("load_factory_", Docs::NONE, nothing()),
            Subject::Apply => with_config("apply", config_docs::apply(part), nothing()),
            Subject::Verify => with_config("verify", config_docs::verify(part), quote!(bool)),
            Subject::Maintain => {
                with_config(&part.maintain, config_docs::maintain(part), quote!(bool))
            }
            Subject::Differences => {
                let setting = setting_type(part);
                let value = quote!(impl ::core::iter::Iterator<Item = #setting> + use<B, F>);
                with_config(&part.config_names.differences, config_docs::differences(), value)
            }
            Subject::Refusal => {
                let setting = setting_type(part);
                let value = quote!(Option<regsmith::Refusal<#setting>>);
                with_config(&part.config_names.refusal, config_docs::refusal(), value)
            }
            Subject::ReadConfig => Signature::new(
                &part.config_names.read_config,
                config_docs::read_config(part),
                quote!(Config),
            ),
            Subject::ReadSlots => with_config("read_slots_", Docs::NONE, nothing())
                .taking("slots", quote!(&mut plan::Slots))
                .taking("purpose", quote!(rt::Read)),
            Subject::WriteSlots => with_config("write_slots_", Docs::NONE, nothing())
                .taking("slots", quote!(&mut plan::Slots)),
            Subject::WriteSlot(at) => slot_writer(part, at),
            Subject::CloseGates => with_config("close_gates", Docs::NONE, nothing()),
            Subject::FeedWatchdog => Signature::new("feed_watchdog", Docs::NONE, nothing()),
            Subject::Table(at) => Lookup::new(part, &part.tables[at]).signature,
            Subject::TakeEvents => events::take(part),
            Subject::PeekEvents => events::peek(part),
            Subject::Action(at) => actions::signature(part, &part.actions[at]),
            Subject::ReadBurst(at) => bursts::read_burst(part, &part.bursts[at], procedure),
            Subject::WriteBurst(at) => bursts::write_burst(part, &part.bursts[at]),
            Subject::Command(id) => {
                commands::signature(part, &part[id]).indexed(&counts(&part[id].repeats))
            }
            Subject::Memory(at, method) => memories::signature(at, method),
            Subject::Fifo(id, method) => fifos::signature(part, id, method),
            Subject::TurnPage => Signature::new("select", Docs::NONE, nothing()),
            Subject::PinGetter(at) => pin_settings::getter(part, &part.pin_settings[at]),
            Subject::PinSetter(at, input) => {
                pin_settings::setter(part, &part.pin_settings[at], input)
            }
            Subject::Awake(pin) => return awake::signature(self, &part[pin]),
            Subject::Charger(method) => charger_method(part, method),
        };
        for pin in procedure.subject.pins(part) {
            let is_read = part[pin].direction == Direction::Output;
            let of = if is_read { quote!(InputPin) } else { quote!(OutputPin) };
            let of = quote!(&mut impl regsmith::embedded_hal::digital::#of);
            signature.parameters.push((pin_parameter(part, pin), of));
        }
        if !procedure.subject.waits(part) {
            return signature;
        }
        let hal = self.hal();
        signature.taking("delay", quote!(&mut impl #hal::delay::DelayNs))
    }
}

fn setter(part: &Lowered, index: usize, input: Input) -> Signature {
    let setting = &part.settings[index];
    let name = setter_name(part, setting, input);
    let of = Argument::of_setting(part, setting, input).type_name;
    let value = if input == Input::Quantity { of.clone() } else { quote!(()) };
    let docs = setter_docs(part, index, input, &name);
    Signature::new(&name, docs, value).taking("value", of).indexed(&setting.counts)
}

/// The last two are private, and their names end in `_` as that of a slot's writer does.
fn charger_method(part: &Lowered, method: ChargerMethod) -> Signature {
    let new = |name: &str, value: TokenStream| Signature::new(name, Docs::NONE, value);
    match method {
        ChargerMethod::Number(at) => {
            let setting = &part.settings[at];
            let of = part.kind_of(setting.content).map(type_of);
            new(&setting.name, quote!(Option<#of>))
        }
        ChargerMethod::CellLimits => new("cell_limits", quote!(regsmith::CellLimits)),
        ChargerMethod::LowerEarlyCurrents => {
            new("lower_precharge_and_trickle", quote!(())).taking("value", quote!(Current))
        }
        ChargerMethod::BatteryCurrent => {
            new("charging_current_", quote!(Current)).taking("value", quote!(Current))
        }
        ChargerMethod::BatteryVoltage => {
            new("charging_voltage_", quote!(Voltage)).taking("value", quote!(Voltage))
        }
    }
}

/// Its name ends in `_`, as no description's does but a keyword's.
fn slot_writer(part: &Lowered, index: usize) -> Signature {
    let has_pairs =
        part.config.as_ref().is_some_and(|config| !config.slots[index].pairs.is_empty());
    Signature::new(&format!("write_slot{index}_"), Docs::NONE, quote!(()))
        .taking(if has_pairs { "config" } else { "_" }, quote!(&Config))
        .taking("value", quote!(plan::Word))
}
