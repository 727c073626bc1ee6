//! A settings file, as written.

use super::description::Format;
use super::node::Node;
use super::read::{Named, Read, Spanned};
use super::{format, yaml};
use crate::diagnostic::{Diagnostic, Sink};
use crate::source::{Source, Text};

record! {
    /// A regsmith settings file: values for the settings of one part.
    pub struct SettingsFile {
        /// The version of the format.
        pub _format: Format,
        /// The part that the settings are for: a built-in one, `FILE` or `FILE:PART`. A path is
        /// relative to this file.
        pub part: Text,
        /// What the circuit decides, by name, such as `shunt: 2 mΩ`.
        pub board: Named<Text>,
        /// The value of each setting, by name, such as `charge_voltage: 4.1 V`.
        pub settings: Spanned<Named<Text>>,
    }
}

/// Whether a text is meant as a settings file, even if it has mistakes.
pub fn is_settings_file(source: &Source) -> bool {
    // Most files are descriptions, and a large one is not worth parsing twice.
    if source.text.contains("\ndevice:") {
        return false;
    }
    yaml::load(source).is_ok_and(|root| format::holds_settings(&root))
}

impl SettingsFile {
    pub fn parse(source: &Source, sink: &mut Sink) -> Option<Self> {
        let root = sink.ok(yaml::load(source))?;
        if !format::holds_settings(&root) {
            let help = "one has the keys `format`, `part` and `settings`, and no `device`";
            return sink
                .reject(Diagnostic::new("this is not a settings file", root.span()).help(help));
        }
        sink.ok(format::check_format(&root))?;

        let file = Self::read(&root, sink)?;
        // A file that was cut short here would otherwise pass, and set nothing.
        if sink.count() == 0 && matches!(root.get("settings"), Some(Node::Text(_))) {
            let problem = Diagnostic::new("`settings` has no value", file.settings.span);
            sink.report(
                problem.help("list the settings under it, or write `settings: {}` for none"),
            );
        }
        Some(file)
    }
}
