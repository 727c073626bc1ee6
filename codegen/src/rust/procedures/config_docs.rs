//! The docs of the methods that take or give a `Config`.

use crate::lowered::{Instruction, Lowered, Subject};
use crate::model::Setting;
use crate::rust::source::docs::Docs;

/// The gates that pass `test`, as a doc names them. `None` if there are none.
fn gate_names(part: &Lowered, test: impl Fn(&Setting) -> bool) -> Option<String> {
    let mut names = Vec::new();
    for gate in &part.config.as_ref()?.gates {
        let setting = &part.settings[gate.setting];
        if test(setting) {
            names.push(format!("`{}`", setting.name));
        }
    }
    (!names.is_empty()).then(|| names.join(" or "))
}

pub fn apply(part: &Lowered) -> Docs {
    let mut docs = Docs::new(
        "Writes the settings of `config`. What tightens a limit goes before what loosens one.",
    );
    if let Some(gates) = gate_names(part, |gate| gate.in_config) {
        docs = docs.add(format!(
            "If `config` turns {gates} off, that is written first, and also if the rest is \
             refused. It goes on only after what it gates."
        ));
    }
    docs.add(
        "It writes nothing else if a precondition does not hold, or a setting left out could not \
         be kept.",
    )
}

pub fn verify(part: &Lowered) -> Docs {
    let mut docs = Docs::new(
        "Whether the chip still has the settings of `config`, which a watchdog or a reset can take \
         away.",
    );
    if part.settings.iter().any(|setting| setting.in_config && !setting.readable) {
        docs = docs.add("It is false if `config` names a setting that cannot be read back.");
    }
    if part.memory.taken_over.is_some() {
        docs = docs.add(
            "After a reset, pins rule some settings until the first write, whatever the registers \
             show. If `config` names one of those, and a chip that has just been reset would seem \
             to have all of it, this is false until this driver has applied a `Config`. To mend a \
             later reset, call `maintain`.",
        );
    }
    docs
}

pub fn maintain(part: &Lowered) -> Docs {
    let feed = part.procedure(Subject::FeedWatchdog);
    let feeds = feed.is_some_and(|feed| !matches!(feed.body[..], [Instruction::Return(_)]));
    let start = if feeds { "Feeds the watchdog, and restores" } else { "Restores" };
    let mut docs = Docs::new(format!(
        "{start} the settings of `config` if the chip has lost them. True if it had to."
    ))
    .add(
        "Call it at start-up, and then at short intervals. It fails as `apply` does, and with \
         `Error::NotKept` if the chip does not have the settings afterwards.",
    );
    if let Some(gates) = gate_names(part, |_| true) {
        docs = docs.add(format!(
            "If it fails on a bus that works, it does not leave {gates} on above a limit that \
             `config` names and that the switch gates."
        ));
    }
    docs
}

pub fn differences() -> Docs {
    Docs::new("The settings of `config` that the chip does not have. It writes none.").add(
        "One that cannot be read back is always among them. One that a pin still rules after a \
         reset is not, if its register shows the value.",
    )
}

pub fn refusal() -> Docs {
    Docs::new(
        "The setting for which `apply` would refuse `config` as the chip is now, and why. It writes \
         none.",
    )
}

pub fn read_config(part: &Lowered) -> Docs {
    let readbacks = part.config.as_ref().map(|config| config.readbacks(part)).unwrap_or_default();
    let mut left_out = Vec::new();
    for (at, setting) in part.settings.iter().enumerate() {
        if setting.writable && !readbacks.iter().any(|readback| readback.setting == at) {
            left_out.push(format!("`{}`", setting.name));
        }
    }

    let mut docs = Docs::new(
        "The settings that the chip has, as a `Config` that restores them. It changes none, and \
         keeps any events that its reads clear.",
    );
    if !left_out.is_empty() {
        docs = docs.add(format!("It always leaves out {}.", left_out.join(", ")));
    }
    docs.add(
        "A code that no setter can choose is `Error::UnknownCode` if it has no meaning, and else \
         `Error::OutOfRange`. If a reset leaves such a code, its setting is left out instead.",
    )
}
