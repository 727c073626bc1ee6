//! The readings that an action keeps: what each serves, and that each is there when it is used.

use std::collections::BTreeSet;

use crate::diagnostic::Diagnostic;
use crate::model::{Access, Action, FieldId, Lasts, Origin, Part, Step, Test, flattened};
use crate::resolve::resolver::Resolver;
use crate::syntax::Text;

type Origins = BTreeSet<Origin>;

/// Follows an action's steps.
#[derive(Default)]
struct Readings {
    kept: Origins,
    /// Those whose last `keep` is under a `when` that has ended.
    doubtful: Origins,
    /// Those that nothing has used since their `keep`.
    unused: Origins,
    /// The `rc` flags that a poll has read without keeping them.
    polled: BTreeSet<FieldId>,

    /// Those of them that a later step tests.
    lost: BTreeSet<FieldId>,
    never_used: Origins,
    used_in_doubt: Origins,
    rivals: Option<[Origin; 2]>,
    /// All that formulas and conditions read by themselves.
    fresh: Origins,
}

impl Readings {
    fn follow(&mut self, part: &Part, steps: &[Step]) {
        for step in steps {
            self.compute(part, &part.origins(&Vec::from_iter(step.formulas())));
            if matches!(step, Step::Poll { .. } | Step::Expect { reads_anew: true, .. }) {
                self.fresh.extend(tested(part, step));
            } else {
                self.take(&tested(part, step));
            }

            self.follow_flags(part, step);

            if let Some(name) = step.kept() {
                self.kept.insert(name);
                self.unused.insert(name);
                self.doubtful.remove(&name);
            }
            if let Step::When(_, inner) = step {
                self.follow_branch(part, inner);
            }
        }
    }

    /// A poll clears the `rc` flags that it tests, so a later reading does not have them.
    fn follow_flags(&mut self, part: &Part, step: &Step) {
        let flags = step.tests().filter_map(Test::field);
        let flags = flags.filter(|flag| part[*flag].access == Access::ReadClears);
        match step {
            Step::Poll { keeps, .. } => {
                self.polled
                    .extend(flags.filter(|flag| *keeps != Some(Origin::Register(flag.register))));
            }
            _ => self.lost.extend(flags.filter(|flag| self.polled.contains(flag))),
        }
    }

    fn follow_branch(&mut self, part: &Part, steps: &[Step]) {
        let (kept, doubtful) = (self.kept.clone(), self.doubtful.clone());
        self.follow(part, steps);
        self.kept = kept;
        self.doubtful = doubtful;

        for step in flattened(steps) {
            if let Some(name) = step.kept() {
                self.doubtful.insert(name);
                self.never_used.extend(self.unused.take(&name));
            }
        }
    }

    fn compute(&mut self, part: &Part, origins: &Origins) {
        self.rivals = self.rivals.or(part.rivals(&(origins - &self.kept)));
        self.take(origins);
    }

    fn take(&mut self, origins: &Origins) {
        self.unused.retain(|origin| !origins.contains(origin));
        self.used_in_doubt.extend(origins & &self.doubtful);
        self.fresh.extend(origins - &self.kept);
    }
}

/// The readings that a step's conditions look at. A latched flag is in the driver's memory.
fn tested(part: &Part, step: &Step) -> Origins {
    let is_latched = |test: &&Test| {
        test.field().is_some_and(|field| part.lasts(field).is_some_and(Lasts::is_latched))
    };
    step.tests().filter(|test| !is_latched(test)).filter_map(Test::origin).collect()
}

/// Lets a kept command serve the one that it stands for, unless `later` steps name it itself.
fn name_stand_ins(part: &Part, steps: &mut [Step], mut later: Origins) {
    for step in steps.iter_mut().rev() {
        if let Step::Keep { from, name, .. } = step
            && let Origin::Command(id) = *from
            && let Some(meant) = part[id].stands_for
            && !later.contains(from)
        {
            *name = Origin::Command(meant);
        }
        if let Step::When(_, inner) = step {
            name_stand_ins(part, inner, later.clone());
        }
        for step in flattened([&*step]) {
            later.extend(part.named_by(step));
        }
    }
}

impl Resolver<'_> {
    pub(super) fn readings(&mut self, action: &mut Action, name: &Text) {
        let returned = self.part.origins(&self.part.returned(action));
        name_stand_ins(&self.part, &mut action.steps, returned.clone());
        self.renew_late_expects(&mut action.steps, &returned, name);

        let part = &self.part;
        let mut readings = Readings::default();
        readings.follow(part, &action.steps);
        readings.compute(part, &returned);
        let problem = |title: String| Diagnostic::new(title, name.span);

        for origin in &readings.used_in_doubt {
            let kept = part.names_of(*origin).0;
            let problem = problem(format!("`{kept}` is kept only sometimes, and used after that"));
            let help = "keep it before the `when`, or move what uses it under the same `when`";
            self.sink.report(problem.help(help));
        }
        for origin in &(&readings.unused | &readings.never_used) - &readings.used_in_doubt {
            let kept = part.names_of(origin).0;
            self.sink.report(problem(format!("no later step uses the kept `{kept}`")));
        }
        if let Some(rivals) = readings.rivals {
            let [first, second] = rivals.map(|origin| part.names_of(origin).0);
            let title = format!("this reads `{first}` and `{second}` at one address, in a row");
            let help = "add the step `keep: NAME` for the one that is ready first";
            self.sink.report(problem(title).help(help));
        }
        for flag in readings.lost {
            let problem = problem(format!(
                "a poll clears `{}` before a later step tests it",
                part.path(flag)
            ));
            self.sink.warn(
                problem.help(format!("add `keep: {}` to the poll", part[flag.register].name)),
            );
        }
        self.check_inputs(&readings.fresh, name.span);
    }

    /// A register can be kept for a formula, and then be changed by a step whose effect an `expect`
    /// checks. That `expect` reads anew, as it did before a condition could take a kept reading.
    fn renew_late_expects(&mut self, steps: &mut [Step], returned: &Origins, name: &Text) {
        let formulas = Vec::from_iter(steps.iter().flat_map(Step::formulas));
        let computed = &self.part.origins(&formulas) | returned;

        let (mut recent, mut old) = (Origins::new(), Origins::new());
        for step in steps {
            match step {
                Step::Keep { from: from @ Origin::Register(_), .. } if computed.contains(from) => {
                    old.remove(from);
                    recent.insert(*from);
                }
                Step::Expect { any, reads_anew } if any.len() == 1 => {
                    let mut origins = any[0].iter().filter_map(Test::origin);
                    let Some(origin) = origins.find(|origin| old.contains(origin)) else {
                        continue;
                    };
                    *reads_anew = true;

                    let kept = self.part.names_of(origin).0;
                    let title =
                        format!("`expect` reads `{kept}` again, and formulas take the kept one");
                    let help = "to test the kept reading, put `expect` right after `keep`; to test \
                                a new one, use `poll`";
                    self.sink.warn(Diagnostic::new(title, name.span).help(help));
                }
                Step::Keep { from: Origin::Register(_), .. }
                | Step::Read(_)
                | Step::Expect { .. } => {}
                _ => {
                    old.append(&mut recent);
                    old.retain(|origin| step.kept() != Some(*origin));
                }
            }
        }
    }
}
