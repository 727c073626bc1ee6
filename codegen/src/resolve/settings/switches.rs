//! Switches whose on and off are codes of a mode.

use crate::diagnostic::Diagnostic;
use crate::model::{Content, Setting, Switch, is_among};
use crate::resolve::conditions::merged;
use crate::resolve::resolver::Resolver;
use crate::syntax::{self, Text};

impl Resolver<'_> {
    /// Applies `enabled` and `disabled`.
    pub fn switch(
        &mut self,
        setting: &mut Setting,
        name: &Text,
        written: &syntax::Setting,
    ) -> Option<()> {
        let problem = |title: &str| Diagnostic::new(title, name.span);
        let (on, off) = match (&written.enabled, &written.disabled) {
            (None, None) => return Some(()),
            (Some(on), Some(off)) => (on, off),
            _ => return self.sink.reject(problem("a switch needs both `enabled` and `disabled`")),
        };

        let field = self.part[setting.fields[0]].clone();
        if setting.pieces().len() > 1 || setting.inverted || field.cleared_by.is_some() {
            return self.sink.reject(problem(
                "`enabled` and `disabled` are for one `field`, with no `depends_on`, `cleared_by` \
                 or `inverted`",
            ));
        }

        let is_on: Vec<_> = on.0.iter().map(|text| self.own_codes(&field, text)).collect();
        let is_on = is_on.into_iter().collect::<Option<Vec<_>>>()?.concat();
        let code = self.one_code(&field, off)?;
        if is_among(code, &is_on) {
            return self.sink.reject(Diagnostic::new("this code also means on", off.span));
        }

        let codes = [code, is_on.first()?.0];
        setting.switch = Some(Switch { codes, is_on: merged(is_on) });
        setting.content = Content::Flag;
        Some(())
    }
}
