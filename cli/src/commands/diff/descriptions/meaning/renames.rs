//! Finds the registers and fields that only have a new name. The old part then gets that name too,
//! so that all which refers to them compares as equal.

use regsmith_codegen::lowered::{Lowered, lower};
use regsmith_codegen::model::{Field, Part, Register};

use crate::commands::diff::descriptions::change::{Change, Effect};

/// The old part under the new names, and a change for each of those.
pub fn apply(old: &Part, new: &Part) -> (Lowered, Vec<Change>) {
    let mut part = old.clone();
    let mut changes = Vec::new();
    for at in 0..part.registers.len() {
        if let Some(name) = new_register_name(&part.registers[at], &part.registers, &new.registers)
        {
            changes.push(change("register", name, &part.registers[at].name, name));
            name.clone_into(&mut part.registers[at].name);
        }

        let register = &mut part.registers[at];
        let Some(same) = new.registers.iter().find(|other| other.name == register.name) else {
            continue;
        };
        let fields = &mut register.layout.fields;
        for at in 0..fields.len() {
            if let Some(name) = new_field_name(&fields[at], fields, &same.layout.fields) {
                let path = format!("{}.{name}", same.name);
                changes.push(change("field", &path, &fields[at].name, name));
                name.clone_into(&mut fields[at].name);
            }
        }
    }
    (lower(part), changes)
}

fn new_register_name<'a>(
    register: &Register,
    old: &[Register],
    new: &'a [Register],
) -> Option<&'a str> {
    if new.iter().any(|other| other.name == register.name) {
        return None;
    }
    let place = (register.address, register.page);
    let mut there = new.iter().filter(|other| (other.address, other.page) == place);
    Some(&there.find(|other| old.iter().all(|known| known.name != other.name))?.name)
}

fn new_field_name<'a>(field: &Field, old: &[Field], new: &'a [Field]) -> Option<&'a str> {
    if field.reserved || new.iter().any(|other| other.name == field.name) {
        return None;
    }
    let bits = (field.lsb, field.width);
    let mut there = new.iter().filter(|other| !other.reserved && (other.lsb, other.width) == bits);
    Some(&there.find(|other| old.iter().all(|known| known.name != other.name))?.name)
}

fn change(kind: &str, path: &str, old: &str, new: &str) -> Change {
    Change {
        effect: Effect::Other,
        kind: kind.to_owned(),
        name: path.to_owned(),
        fields: Vec::new(),
        property: Some("name".to_owned()),
        old: Some(old.to_owned()),
        new: Some(new.to_owned()),
    }
}
