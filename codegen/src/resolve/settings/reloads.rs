//! Registers whose writes make the chip reload other settings.

use crate::diagnostic::Diagnostic;
use crate::model::{FieldId, RegisterId, Step, Test};
use crate::resolve::resolver::Resolver;
use crate::syntax::Text;

impl Resolver<'_> {
    pub fn reloads(&mut self) {
        let written = std::mem::take(&mut self.written_reloads);
        let reloading: Vec<RegisterId> = written.iter().map(|(id, _)| *id).collect();
        for (id, names) in written {
            for name in names {
                let setting = self.heritable(name, "give `reloads` again", |this, name| {
                    this.reloaded_setting(name, &reloading)
                });
                self.part.registers[id.0].reloads.extend(setting);
            }

            let is_guarded = self.heritable(&names[0], "write `reloads: none`", |this, name| {
                let Some(help) = this.unguarded_write(id) else { return Some(()) };
                let title =
                    format!("a write of `{}` would lose what it reloads", this.part[id].name);
                this.sink.reject(Diagnostic::new(title, name.span).help(help))
            });
            if is_guarded.is_none() {
                self.part.registers[id.0].reloads.clear();
            }
        }
    }

    fn reloaded_setting(&mut self, name: &Text, reloading: &[RegisterId]) -> Option<usize> {
        let at = self.config_setting(name)?;
        let setting = &self.part.settings[at];
        let help = if setting.fields.iter().any(|field| reloading.contains(&field.register)) {
            "it is in a register with `reloads`, so writing it again would reload again"
        } else if !setting.readable {
            "it cannot be read, so the driver cannot tell what to write again"
        } else if self.part[setting.fields[0]].cleared_by.is_some() {
            "it is in a pair of a set and a clear register"
        } else if setting.is_gate() || setting.last {
            "a gate, or a setting that goes `last`, would act before the driver can write it again"
        } else {
            return Some(at);
        };
        let title = format!("`{name}` cannot be restored after a reload");
        self.sink.reject(Diagnostic::new(title, name.span).help(help))
    }

    /// Only `apply` and the setters restore what is reloaded. This names any other way in which the
    /// driver would write the register.
    fn unguarded_write(&self, id: RegisterId) -> Option<String> {
        let part = &self.part;
        let is_here = |field: &FieldId| field.register == id;
        let layout = &part[id].layout;
        if !layout.readable || layout.is_paired || !part[id].repeats.is_empty() {
            return Some("`reloads` is for a single register that can be read back".to_owned());
        }
        if part.paging.is_some_and(|paging| is_here(&paging.field)) {
            return Some("the driver writes this register to reach others".to_owned());
        }
        if let Some(watchdog) = &part.watchdog
            && watchdog.fed_when.iter().filter_map(Test::field).any(|field| is_here(&field))
        {
            return Some("the driver writes this register to feed the watchdog".to_owned());
        }

        for setting in &part.settings {
            let is_misplaced = !setting.in_config || setting.is_gate() || setting.last;
            if setting.writable && is_misplaced && setting.pieces().iter().any(is_here) {
                return Some(format!(
                    "`{}` is a gate, goes `last` or cannot be in a `Config`; make it `read_only`",
                    setting.name
                ));
            }
        }

        let writes_here = |step: &Step| match step {
            Step::Write(fields) => fields.iter().any(|(field, _)| is_here(field)),
            Step::Rewrite(register) | Step::WriteWhole(register, _) => *register == id,
            _ => false,
        };
        let around_settings = part.settings.iter().flat_map(|setting| setting.steps());
        let sets_here = |step: &Step| part.written_by(step).iter().any(is_here);
        if part.all_steps().any(writes_here) || around_settings.into_iter().any(sets_here) {
            let help = "a step writes it; only an action may, and only through a setting";
            return Some(help.to_owned());
        }
        None
    }
}
