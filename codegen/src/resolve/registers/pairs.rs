//! Bits that one register sets and another clears.

use super::map::DraftRegister;
use crate::diagnostic::Diagnostic;
use crate::model::{Access, Content, FieldId, RegisterId, Setting};
use crate::resolve::references::find_field;
use crate::resolve::resolver::Resolver;
use crate::source::{Span, Text};

impl<'a> Resolver<'a> {
    pub fn pairs(&mut self, drafts: &[DraftRegister<'a>]) {
        for (register, drafted) in drafts.iter().enumerate() {
            for (index, field) in drafted.draft.fields.iter().enumerate() {
                if let Some(path) = &field.written.cleared_by {
                    self.pair(FieldId { register: RegisterId(register), index }, path);
                }
            }
        }
    }

    fn pair(&mut self, set: FieldId, path: &Text) -> Option<()> {
        let clear = self.field_at(path)?;
        let part = &self.part;
        let is_shared = |id: RegisterId| {
            part[id].same_as.is_some()
                || part.registers.iter().any(|other| other.same_as == Some(id))
        };
        let suits = |id: FieldId| {
            part[id].content == Content::Flag
                && part[id].access.is_writable()
                && part[id.register].repeats.is_empty()
                && !is_shared(id.register)
        };
        if !(suits(set) && suits(clear))
            || set.register == clear.register
            || !matches!(part[set].access, Access::ReadWrite | Access::Write)
        {
            let help = "an `rw` or `w` bit is cleared by a bit of another register; neither has \
                        `values`, is in an array, or is `like` another";
            let problem = Diagnostic::new(format!("`{path}` cannot clear this field"), path.span);
            return self.sink.reject(problem.help(help));
        }

        let layout = &mut self.part.registers[set.register.0].layout;
        layout.is_paired = true;
        layout.fields[set.index].cleared_by = Some(clear);

        // Whatever the datasheet calls it, it holds no event to take.
        let layout = &mut self.part.registers[clear.register.0].layout;
        layout.is_paired = true;
        layout.fields[clear.index].access = Access::Trigger;
        Some(())
    }

    /// Warns of a switch in a register `X_SET`, beside an `X_CLR` that has the same field.
    pub fn warn_of_a_pair(&mut self, setting: &Setting, span: Span) {
        let [id] = setting.fields[..] else { return };
        let field = &self.part[id];
        let name = self.part[id.register].name.to_uppercase();
        let is_plain_switch = setting.writable && setting.content == Content::Flag;
        if !is_plain_switch || field.cleared_by.is_some() || setting.switch.is_some() {
            return;
        }
        let Some(stem) = name.strip_suffix("SET") else { return };

        let other = self.part.registers.iter().find(|other| {
            matches!(other.name.to_uppercase().strip_prefix(stem), Some("CLR" | "CLEAR"))
                && find_field(&other.layout, &field.name).is_some()
        });
        if let Some(other) = other {
            let title = "this turns off by writing 0, which a set register ignores";
            self.sink.warn(Diagnostic::new(title, span).help(format!(
                "give the field `cleared_by: {}.{}`; if 0 does turn it off, give the setting \
                 `enabled: 1` and `disabled: 0`",
                other.name, field.name
            )));
        }
    }
}
