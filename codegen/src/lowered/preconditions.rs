//! What must hold for a field to change in a `Config`.

use crate::model::{FieldId, Part, Setting, Test, is_among};

/// A field that may change only while all of `tests` hold.
#[derive(Clone, Debug)]
pub struct Guard {
    pub field: FieldId,
    pub tests: Vec<GuardTest>,
}

#[derive(Clone, Debug)]
pub struct GuardTest {
    pub field: FieldId,
    /// Inclusive ranges of codes. With none, it never holds.
    pub any: Vec<(u64, u64)>,
    /// One of those codes that the field may take for the time of the change, if it is named.
    pub meanwhile: Option<u64>,
}

impl GuardTest {
    pub fn accepts(&self, code: u64) -> bool {
        is_among(code, &self.any)
    }
}

pub(super) fn guards(part: &Part, setting: &Setting) -> Vec<Guard> {
    let test = |test: &Test| {
        let Test::Field(field, any) = test else { return None };
        Some(GuardTest {
            field: *field,
            any: any.clone(),
            meanwhile: meanwhile(part, *field, test),
        })
    };
    let tests: Vec<GuardTest> = setting.requires.iter().filter_map(test).collect();
    let guarded = setting.pieces().into_iter().filter(|_| !tests.is_empty());
    let mut guards: Vec<Guard> =
        guarded.map(|field| Guard { field, tests: tests.clone() }).collect();
    // A name that exists under only some selectors brings its selector along. If that is fixed,
    // nothing lets it.
    let brings_selector = part.mapping(setting.content).is_some_and(|it| !it.names_keep_codes);
    if let Some(field) = setting.selector.filter(|field| brings_selector && part.is_fixed(*field)) {
        guards.push(Guard {
            field,
            tests: vec![GuardTest { field, any: Vec::new(), meanwhile: None }],
        });
    }
    guards
}

/// A code that meets a test, if the field is a switch or a mode that can safely pass through it.
fn meanwhile(part: &Part, field: FieldId, test: &Test) -> Option<u64> {
    let setting = part.settings.iter().find(|it| it.in_config && it.pieces() == [field])?;
    if setting.limit || setting.last || setting.is_coupled || !setting.requires.is_empty() {
        return None;
    }
    let codes = match part.mapping(setting.content) {
        Some(mapping) => part.variants(mapping).iter().map(|variant| variant.code).collect(),
        None if setting.gate => vec![setting.code_for(false)],
        None if setting.switch.is_some() => vec![setting.code_for(false), setting.code_for(true)],
        None if part[field].width == 1 => vec![0, 1],
        None => Vec::new(),
    };
    codes.into_iter().find(|code| test.accepts(*code))
}
