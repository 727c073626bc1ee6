//! Which settings a switch gates.

use crate::diagnostic::Diagnostic;
use crate::model::Content;
use crate::resolve::resolver::Resolver;
use crate::syntax::Text;

impl Resolver<'_> {
    pub fn gates(&mut self) {
        for (at, (_, written)) in self.written_settings.clone().into_iter().enumerate() {
            for name in &written.gates {
                let gated = self.heritable(name, "give `gates` again", |this, name| {
                    this.gated_setting(at, name)
                });
                self.part.settings[at].gates.extend(gated);
            }
        }
    }

    fn gated_setting(&mut self, gate: usize, name: &Text) -> Option<usize> {
        let switch = &self.part.settings[gate];
        let can_go_off = switch.in_config || self.part.closing_action(switch).is_some();
        if switch.content != Content::Flag || !can_go_off {
            let title = "`gates` is for a switch that a `Config` can name";
            let help = "or for a `read_only` one, if an action does nothing but turn it off";
            let problem = Diagnostic::new(title, self.written_settings[gate].0);
            return self.sink.reject(problem.help(help));
        }

        let at = self.config_setting(name)?;
        let (_, written) = self.written_settings[at];
        if written.gate || written.last || !written.gates.is_empty() {
            let problem = Diagnostic::new(format!("`{name}` cannot be gated"), name.span);
            let help = "a gate, and a setting that goes `last`, have their own place in the order";
            return self.sink.reject(problem.help(help));
        }
        Some(at)
    }

    /// The position of a setting that a `Config` can name.
    pub fn config_setting(&mut self, name: &Text) -> Option<usize> {
        let Some(found) = self.setting_at(name) else {
            let known = self.source.settings.iter().map(|(known, _)| &*known.text);
            let problem = Diagnostic::new(format!("there is no setting `{name}`"), name.span);
            return self.sink.reject(problem.suggest(&name.text, known));
        };
        let at = found?;
        if !self.part.settings[at].in_config {
            let problem = Diagnostic::new(format!("a `Config` cannot name `{name}`"), name.span);
            let help =
                "it is read-only or in an array, or its steps wait or leave something changed";
            return self.sink.reject(problem.help(help));
        }
        Some(at)
    }
}
