//! The fields of a register or a payload, and their values, as JSON.

use regsmith_codegen::formula::Rational;
use regsmith_codegen::lowered::Lowered;
use regsmith_codegen::model::{
    Content, Entry, Field, Freedom, Layout, Meaning, Part, Repeat, Selector,
};
use serde_json::{Value as Json, json};

use super::lists::list;
use crate::values::value::{merged, number, placed};

pub fn layout(part: &Lowered, owner: &str, layout: &Layout) -> Json {
    let field = |field: &Field| {
        let selector = field.selector.map(|selector| match selector {
            Selector::Local(index) => format!("{owner}.{}", layout.fields[index].name),
            Selector::Remote(field) => part.path(field),
        });
        let keys = json!({
            "name": field.name,
            "msb": field.msb(),
            "lsb": field.lsb,
            "access": field.access.keyword(),
            "doc": field.doc,
            "reset": layout.reset_code(field),
            "fault": field.fault,
            "protects": field.protects,
            "consecutive": field.consecutive.then_some(true),
            "reads_as": field.reads_as,
            "idle": field.idle,
            "example": field.example,
            "cleared_by": field.cleared_by.map(|other| part.path(other)),
            "copied": field.is_copied.then_some(true),
            "depends_on": selector,
            "selector": field.freedom.map(|freedom| match freedom {
                Freedom::Free => "free",
                Freedom::Fixed => "fixed",
            }),
        });
        merged(keys, content(part, field.content))
    };
    json!({
        "width": layout.width,
        "byte_order": layout.order.keyword(),
        "fields": list(layout.named_fields(), field),
    })
}

pub fn content(part: &Lowered, content: Content) -> Json {
    let mapping = match content {
        Content::Flag => return json!({ "type": "bool" }),
        Content::Number { signed } => return json!({ "type": "number", "signed": signed }),
        Content::Bytes => return json!({ "type": "bytes" }),
        Content::Coded(id) => &part[id],
    };
    let entry = |entry: &Entry| {
        let (selector, first) = mapping.split(entry.first);
        let (_, last) = mapping.split(entry.last);
        let codes = json!({
            "selector": (mapping.selector_width > 0).then_some(selector),
            "first": first,
            "last": last,
        });

        let meaning = match entry.meaning {
            Meaning::Value { .. } if let Some(scaling) = &mapping.scaling => {
                json!({ "formula": scaling.text_of(entry.first) })
            }
            Meaning::Value { first, step, .. } => {
                json!({ "value": first.to_f64(), "step": step.to_f64() })
            }
            Meaning::Name(variant) => json!({ "label": part.variants(mapping)[variant].name }),
            Meaning::Reserved => json!({ "reserved": true }),
        };
        merged(codes, merged(meaning, json!({ "doc": entry.doc })))
    };

    let range =
        if mapping.scaling.is_some() { None } else { mapping.kind.as_ref().zip(mapping.range()) };
    json!({
        "type": "values",
        "signed": mapping.signed,
        "enum": mapping.names.map(|id| &part[id].type_name),
        "bcd": mapping.bcd.then_some(true),
        "float": mapping.float.map(|float| float.format.keyword()),
        "float_unit": mapping.float_unit().map(Rational::to_f64),
        "quantity": mapping.outer_kind().map(|kind| &kind.type_name),
        "unit": mapping.outer_kind().map(|kind| &kind.symbol),
        "min": range.map(|(kind, (min, _))| number(kind, min)),
        "max": range.map(|(kind, (_, max))| number(kind, max)),
        "round": mapping.range().map(|_| mapping.limits.round.name()),
        "values": list(&mapping.entries, entry),
    })
}

/// The keys of all that has an address.
pub fn site(part: &Part, name: &str, address: u32, repeats: &[Repeat], doc: &str) -> Json {
    let repeats = list(repeats, |repeat| json!({ "count": repeat.count, "stride": repeat.stride }));
    let keys = merged(json!({ "name": name }), placed(part, address));
    merged(keys, json!({ "repeats": repeats, "doc": doc }))
}
