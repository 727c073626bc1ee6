//! The signatures of a setting on pins.

use quote::quote;

use crate::escape;
use crate::lowered::Input;
use crate::model::{Part, PinSetting};
use crate::names::affix;
use crate::rust::driver::signature::Signature;
use crate::rust::settings::arguments::Argument;
use crate::rust::source::docs::{self, Docs};
use crate::rust::values::types::value_type;

pub fn getter(part: &Part, setting: &PinSetting) -> Signature {
    let names: Vec<_> = setting.pins.iter().map(|pin| escape::code(&part[*pin].name)).collect();
    let range = docs::range(part, setting.content());
    let docs = Docs::plain(&setting.doc)
        .add(format!("On {}.{range}", names.join(" and ")))
        .add("It tells what the pins are driven to.");
    let (value, _) = value_type(part, setting.content(), setting.pins.len() as u32);
    Signature::new(&setting.name, docs, value)
}

pub fn setter(part: &Part, setting: &PinSetting, input: Input) -> Signature {
    let Argument { suffix, type_name, .. } = Argument::of_pin_setting(part, setting, input);
    let mut docs = Docs::new(format!("Sets [`Self::{}`].", setting.name));
    let mut value = quote!(());
    if input == Input::Quantity
        && let Some(mapping) = part.mapping(setting.content())
    {
        let rounding = docs::rounding(mapping.limits.round);
        docs = docs.add(format!("It takes {rounding}, and returns that."));
        value = type_name.clone();
    }
    Signature::new(&affix("set_", &setting.name, suffix), docs, value).taking("value", type_name)
}
