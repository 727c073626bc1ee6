//! What the docs say of a setting. Its getter has the facts, and the other methods point there.

use crate::escape;
use crate::lowered::{Input, Lowered};
use crate::model::{FieldId, Part, Setting};
use crate::names::affix;
use crate::rust::source::docs::{self, Docs};

/// The author's words, then the fields, the range and the default.
pub fn setting_docs(part: &Part, setting: &Setting) -> Docs {
    let place = |id: &FieldId| {
        format!("{} {}", escape::code(&part.path(*id)), part.show_place(part[id.register].address))
    };
    let fields: Vec<_> = setting.fields.iter().map(place).collect();
    let range = docs::range(part, setting.content);
    let default = docs::default(part.show_default(setting));
    let caveats = escape::line(&part.show_caveats(setting).join(" "));
    let facts = format!("In {}.{range}{default} {caveats}", fields.join(" and "));
    Docs::plain(&setting.doc).add(facts.trim_end())
}

/// The method of the blocking driver that has a setting's docs.
pub fn documented_by(setting: &Setting) -> String {
    if setting.readable { setting.name.clone() } else { affix("set_", &setting.name, "") }
}

pub fn setter_docs(part: &Lowered, index: usize, input: Input, name: &str) -> Docs {
    let setting = &part.settings[index];
    let source = documented_by(setting);
    let subject = if source == name { "it".to_owned() } else { format!("[`Self::{source}`]") };
    let quantities = part.mapping(setting.content).filter(|mapping| mapping.kind.is_some());
    let mut text = match quantities {
        Some(mapping) if input == Input::Quantity => {
            format!("Sets {subject} to {}, and returns that.", docs::rounding(mapping.limits.round))
        }
        Some(_) => format!("Sets {subject} to a mode."),
        None => format!("Sets {subject}."),
    };

    let group = part.config.as_ref().and_then(|config| config.member(index));
    let mut others = Vec::new();
    for member in group.iter().flat_map(|(group, _)| &group.members) {
        if member.setting != index {
            others.push(format!("`{}`", part.settings[member.setting].name));
        }
    }
    if !others.is_empty() && input == Input::Quantity {
        text += &format!(
            " It shares a range with {}. Only steps that keep that exactly as it is are in range.",
            others.join(" and ")
        );
    }
    if !setting.requires.is_empty() {
        text += " It is `Error::Precondition` unless the setting may change now.";
    }
    for restriction in &setting.restrictions {
        let error = if restriction.is_on_board() { "OutOfRange" } else { "Precondition" };
        let rule = escape::line(&part.show_restriction(setting, restriction));
        text += &format!(" {rule}, and is `Error::{error}` otherwise.");
    }
    if source == name { setting_docs(part, setting).add(text) } else { Docs::new(text) }
}
