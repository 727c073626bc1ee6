//! The steps around a setting's write, and whether a `Config` can still name that setting.

use crate::diagnostic::Diagnostic;
use crate::model::{FieldId, Given, Mapping, Part, Restriction, Setting, Step, Test, flattened};
use crate::resolve::actions::Place;
use crate::resolve::resolver::Resolver;

impl Resolver<'_> {
    pub fn setter_steps(&mut self) {
        for (at, (span, written)) in self.written_settings.clone().into_iter().enumerate() {
            let counts = &self.part.settings[at].counts;
            self.counts = if counts.is_empty() { None } else { Some(counts.clone()) };
            let before = self.steps(&written.before, Place::around_setting(false));
            let after = self.steps(&written.after, Place::around_setting(true));
            self.counts = None;

            let setting = &mut self.part.settings[at];
            setting.before = before;
            setting.after = after;

            let pieces = setting.pieces();
            let writes_it = |step: &Step| match step {
                Step::WriteWhole(id, _) => pieces.iter().any(|piece| piece.register == *id),
                _ => assignments(step).iter().any(|(field, _)| pieces.contains(field)),
            };
            if setting.has_steps() && !setting.writable {
                let title = "`before` and `after` are for a setting that can be written";
                self.sink.report(Diagnostic::new(title, span));
            } else if setting.steps().any(writes_it) {
                let problem = Diagnostic::new("these steps write the setting itself", span);
                self.sink.report(problem.help("to restore its neighbours, name their fields"));
            }
        }

        self.mark_config_settings();
    }

    fn mark_config_settings(&mut self) {
        for (at, (span, _)) in self.written_settings.iter().enumerate() {
            let setting = &self.part.settings[at];
            let in_config = fits_a_config(&self.part, setting);
            if (setting.gate || setting.last || setting.standalone) && !in_config {
                let title =
                    "`gate`, `last` and `standalone` are for a setting that a `Config` can name";
                let help = "this one is in an array, or its steps wait or leave something changed";
                self.sink.report(Diagnostic::new(title, *span).help(help));
            }
            self.part.settings[at].in_config = in_config;
        }
    }
}

fn assignments(step: &Step) -> &[(FieldId, Given)] {
    if let Step::Write(fields) = step { fields } else { &[] }
}

/// A `Config` runs the steps around each write of the register. So they must need no delay, be
/// the same for all of that register, and leave every register of the `Config` as they found it.
fn fits_a_config(part: &Part, setting: &Setting) -> bool {
    if !setting.writable || !setting.counts.is_empty() {
        return false;
    }

    // A `Config` checks the board when it is built, and has no code by then for a calibrated value.
    let is_calibrated = part.mapping(setting.content).is_some_and(Mapping::needs_factory);
    if is_calibrated && setting.restrictions.iter().any(Restriction::is_on_board) {
        return false;
    }

    let is_here =
        |field: &FieldId| setting.pieces().iter().any(|piece| piece.register == field.register);
    let writable = || part.settings.iter().filter(|other| other.writable);
    let neighbours = || writable().filter(|other| other.fields.iter().any(is_here));
    let is_paired = |setting: &Setting| part[setting.fields[0]].cleared_by.is_some();
    if part[setting.fields[0].register].layout.is_paired && !neighbours().all(is_paired) {
        return false;
    }
    if !setting.has_steps() {
        return true;
    }

    let written = |step: &Step| part.written_by(step);
    // A `restore` that runs only sometimes does not count.
    let is_restored = |field: &FieldId| {
        let writes_it = |step: &Step| written(step).contains(field);
        let last = setting.after.iter().rfind(|step| flattened([*step]).into_iter().any(writes_it));
        last.is_some_and(|step| assignments(step).contains(&(*field, Given::Saved)))
    };
    let is_planned = |field: &FieldId| {
        let tested = writable().flat_map(Setting::preconditions).flatten().filter_map(Test::field);
        let mut fields = writable().flat_map(Setting::pieces).chain(tested);
        fields.any(|planned| planned.register == field.register)
    };
    let disturbs = |field: FieldId| is_here(&field) || is_planned(&field) && !is_restored(&field);
    let agrees = |other: &Setting| {
        !other.has_steps() || other.before == setting.before && other.after == setting.after
    };

    !part.waits(setting.steps())
        && !setting.steps().flat_map(written).any(disturbs)
        && neighbours().all(agrees)
}
