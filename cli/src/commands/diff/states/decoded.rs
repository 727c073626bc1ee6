//! Takes the bits back out of what `decode --json` and `read --json` print.

use regsmith_codegen::Error;
use regsmith_codegen::model::{CommandId, Layout, counts, element_names};
use serde_json::Value as Json;

use crate::commands::decode::Explanation;
use crate::contents::Contents;
use crate::input::dump::Registers;
use crate::values::board::Board;
use crate::values::reading::Bits;

/// `name` is that of the file.
pub fn read(name: &str, json: &Json, registers: &Registers<'_>) -> Result<Contents, Error> {
    let part = registers.part;
    let refuse = |what: &str| {
        let part = &part.name;
        Error::plain(format!("{name} is not what `regsmith decode {part} --json` prints: {what}"))
    };
    if json["part"] != part.name {
        return Err(refuse(&format!("its `part` is {}", json["part"])));
    }

    let mut contents = Contents::default();
    for register in json["registers"].as_array().into_iter().flatten() {
        let name = register["name"].as_str().unwrap_or_default();
        let id = registers
            .named(name)
            .ok_or_else(|| refuse(&format!("there is no register `{name}`")))?;
        let bits = bits(&registers[id].register.layout, register);
        contents
            .values
            .insert(id, bits.ok_or_else(|| refuse(&format!("{name} has no `raw` that fits it")))?);
    }

    for (at, command) in part.commands.iter().enumerate() {
        let Some(layout) = &command.output else { continue };
        let names = element_names(&command.name, &counts(&command.repeats));
        for (position, name) in names.into_iter().enumerate() {
            // One that was read only in part has no `raw`.
            if let Some(bits) = bits(layout, &json["outputs"][&name]) {
                let id = command.stands_for.unwrap_or(CommandId(at));
                contents.outputs.insert((id, position), (name, bits));
            }
        }
    }

    // Values come from the bits alone, and `read` leaves those out for a value that is named.
    let explanation = Explanation::new(&Board::bare(part), registers, &contents);
    let settings = explanation.settings.iter().map(|(name, _)| name);
    let derived =
        Vec::from_iter(settings.chain(explanation.measurements.iter().map(|(name, _)| name)));
    for key in ["settings", "measurements"] {
        let mut shown = json[key].as_object().into_iter().flat_map(|values| values.keys());
        if let Some(lacking) = shown.find(|name| !derived.contains(name)) {
            return Err(Error::plain(format!(
                "{name} has `{lacking}`, but not the bits that give it; \
                 save a `read` with `all` among its names"
            )));
        }
    }
    Ok(contents)
}

fn bits(layout: &Layout, reading: &Json) -> Option<Bits> {
    let raw = &reading["raw"];
    let digits = match raw.as_str() {
        Some(text) => text.strip_prefix("0x")?.to_owned(),
        None => format!("{:01$X}", raw.as_u64()?, 2 * layout.len()),
    };
    if digits.len() != 2 * layout.len() {
        return None;
    }
    let byte = |at: usize| u8::from_str_radix(digits.get(2 * at..2 * at + 2)?, 16).ok();
    let mut bits = Bits::whole((0..layout.len()).rev().map(byte).collect::<Option<_>>()?);

    // A capture may have shown only a write of the register.
    for shown in reading["fields"].as_array().into_iter().flatten() {
        if let Some(field) = layout.named_fields().find(|field| shown["name"] == field.name)
            && shown.get("needs").is_some()
            && shown.get("code").is_none()
        {
            field.fill(&mut bits.known, false);
        }
    }
    Some(bits)
}
