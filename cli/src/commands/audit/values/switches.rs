//! Compares `inverted` with what the datasheet says that a bit's codes turn on.

use regsmith_codegen::compile::Stated;
use regsmith_codegen::model::{Content, Setting};

use super::places::Places;
use super::words;
use crate::commands::audit::findings::{Aspect, Findings};
use crate::input::datasheet::values::switch;

/// A setting with one of these in its name may be on while what its bit enables is off.
const CONTRARY: [&str; 16] = [
    "bypass",
    "disable",
    "down",
    "hiz",
    "idle",
    "ignore",
    "impedance",
    "inhibit",
    "mask",
    "mute",
    "off",
    "ship",
    "shutdown",
    "sleep",
    "standby",
    "suspend",
];

pub fn compare(stated: &Stated, places: &Places, findings: &mut Findings) {
    for (name, _) in stated.description.settings.iter() {
        let mut settings = stated.part.settings.iter();
        let Some(setting) = settings.find(|setting| setting.name == name.text) else { continue };
        if setting.content != Content::Flag || setting.switch.is_some() {
            continue;
        }
        let Some(share) = places.field(&setting.fields) else { continue };
        let Some(printed) = switch(share.field, share.home) else { continue };
        if share.field.is_centred || !turns_on(setting, &printed.subject) {
            continue;
        }

        findings.coverage.inverted += 1;
        if setting.inverted != printed.is_inverted {
            let described = format!("on at {}", u8::from(!setting.inverted));
            let printed = share.field.place.states(printed.words);
            findings.differ(&setting.name, Aspect::Inverted, (described, name.span), printed);
        }
    }
}

/// Whether a setting's name says that it enables the thing that these words are about.
fn turns_on(setting: &Setting, subject: &str) -> bool {
    let is_enabling = |word: &String| matches!(&**word, "enabled" | "enable" | "en" | "on");
    let mut name = words::of(&setting.name);
    let count = name.len();
    name.retain(|word| !is_enabling(word));
    let is_contrary = |word: &String| CONTRARY.iter().any(|other| words::are_akin(word, other));
    if name.len() == count && !setting.gate || name.iter().any(is_contrary) {
        return false;
    }

    // `out_of_audio` is the `OOA` of a datasheet.
    let initials: String = name.iter().filter_map(|word| word.chars().next()).collect();
    let is_named = |word: &String| {
        word.len() >= 3 && initials.contains(&**word)
            || word.len() > 1 && name.iter().any(|own| words::are_akin(own, word))
    };
    words::of(subject).iter().any(is_named)
}
