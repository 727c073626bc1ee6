//! What a call may touch: the settings that take part in it, and the bits that its steps write.

use std::collections::BTreeSet;

use regsmith_codegen::model::{FieldId, Step, Test};

use super::goals::Goals;
use crate::search::calls::{Asked, Call, Method, Request};
use crate::search::record::Record;
use crate::search::specimen::{Specimen, Value};

/// A number here is a position among the specimen's elements.
pub struct Scope<'a> {
    specimen: &'a Specimen<'a>,
    /// With the settings that every `Config` has.
    pub request: Request,
    pub goals: Goals,
    /// The settings that may change, if only for a moment.
    pub involved: BTreeSet<usize>,
    /// Those that the call's guard may lower.
    pub lowered: BTreeSet<usize>,
    /// The settings whose steps may run.
    stepped: BTreeSet<usize>,
    /// The bits that steps, a change of page or the watchdog's food may give any code.
    pub free: Vec<u8>,
    /// Those, and the bits of the settings that may change.
    pub movable: Vec<u8>,
    /// The closing steps that may run.
    pub closing: Vec<&'a Step>,
    pub has_steps: bool,
    /// Whether any of those steps can fail on a bus that works.
    pub steps_may_fail: bool,
}

impl<'a> Scope<'a> {
    pub fn new(record: &Record<'a>) -> Self {
        let specimen = record.specimen;
        let request = request(specimen, &record.call);
        let mut scope = Self {
            specimen,
            goals: Goals::new(specimen, &request, &record.old),
            request,
            involved: BTreeSet::new(),
            lowered: BTreeSet::new(),
            stepped: BTreeSet::new(),
            free: specimen.registers.routing.clone(),
            movable: Vec::new(),
            closing: Vec::new(),
            has_steps: false,
            steps_may_fail: false,
        };

        match &record.call {
            Call::Action(at, element, _) => {
                let action = &specimen.part.actions[*at];
                scope.add_steps(&action.steps, &action.after, *element);
            }
            call if call.changes_settings() => scope.add_settings(record),
            // It writes nothing, but answers for all that `apply` would write.
            Call::Config(Method::Refusal, ..) => scope.involve_request(),
            _ => {}
        }

        scope.movable = scope.free.clone();
        if record.call.changes_settings() {
            scope.let_settings_move();
        }
        for (clearer, target) in &specimen.registers.pairs {
            if target.any(&scope.movable) {
                clearer.fill(&mut scope.movable, true);
            }
        }
        scope
    }

    fn let_settings_move(&mut self) {
        let specimen = self.specimen;
        for at in &self.involved {
            let element = &specimen.elements[*at];
            for bits in &element.own {
                bits.fill(&mut self.movable, true);
            }
            if let (Some(bits), Some(field)) = (element.selector, element.setting.selector)
                && !specimen.part.is_fixed(field)
                && specimen.writer_of(bits).is_none()
            {
                bits.fill(&mut self.movable, true);
            }
        }
    }

    fn involve_request(&mut self) {
        let named = self.request.iter().map(|(at, _)| at).chain(self.goals.of.keys());
        self.involved = self.with_reloads(named.copied().collect());
    }

    fn add_settings(&mut self, record: &Record<'_>) {
        let specimen = self.specimen;
        self.involve_request();

        let is_maintain = record.call.method() == Some(Method::Maintain);
        if record.call.guard().is_some() {
            self.add_cell();
        }
        if is_maintain || record.call.guard().is_some() {
            self.add_feeding();
            // A call that is cut short may have been on its way out of a refusal.
            if record.answer().is_none() {
                self.involved.extend(&specimen.gates);
            }
        }

        self.involved = self.with_reloads(self.involved.clone());
        self.add_steps_around(&self.involved.clone());
        for at in &self.involved {
            if specimen.elements[*at].is_pulse {
                for bits in &specimen.elements[*at].own {
                    bits.fill(&mut self.free, true);
                }
            }
        }
    }

    fn add_cell(&mut self) {
        let specimen = self.specimen;
        for limit in specimen.cell.iter().flatten() {
            let writers = specimen.elements[*limit].own.iter();
            for writer in writers.filter_map(|bits| specimen.writer_of(*bits)) {
                self.lowered.insert(writer);
                if let Some(selector) = specimen.elements[writer].selector {
                    self.lowered.extend(specimen.scaled_by(selector));
                }
            }
        }
        self.involved.extend(&self.lowered);
    }

    fn add_feeding(&mut self) {
        let part = self.specimen.part;
        for action in part.actions.iter().filter(|action| action.name == "feed_watchdog") {
            self.add_steps(&action.steps, &[], 0);
        }
        for test in part.watchdog.iter().flat_map(|watchdog| &watchdog.fed_when) {
            if let Test::Field(field, _) = test {
                self.set_free(*field, 0);
            }
        }
    }

    /// Some settings, with all that their writes reload, and the gates of those.
    fn with_reloads(&self, mut settings: BTreeSet<usize>) -> BTreeSet<usize> {
        let specimen = self.specimen;
        let mut left = Vec::from_iter(settings.iter().copied());
        while let Some(at) = left.pop() {
            let starts = specimen.elements[at].pieces().map(|bits| bits.start);
            for reloaded in starts.flat_map(|start| specimen.reloaded_by(start)) {
                let gates = specimen.gates.iter().copied();
                let gates = gates.filter(|gate| specimen.is_gated_by(reloaded, *gate));
                left.extend(gates.chain([reloaded]).filter(|other| settings.insert(*other)));
            }
        }
        settings
    }

    /// A `Config` runs a setting's steps around each write of its register.
    fn add_steps_around(&mut self, settings: &BTreeSet<usize>) {
        let specimen = self.specimen;
        for at in &specimen.with_steps {
            let element = &specimen.elements[*at];
            let near = specimen.joined_with(element.own[0].start);
            let shares_a_register = |other: &usize| {
                specimen.elements[*other].pieces().any(|bits| near.contains(&bits.start))
            };
            let runs = settings.contains(at)
                || element.setting.in_config && settings.iter().any(shares_a_register);
            if runs && self.stepped.insert(*at) {
                self.add_steps(&element.setting.before, &element.setting.after, element.index);
            }
        }
    }

    fn add_steps(&mut self, body: &'a [Step], closing: &'a [Step], element: usize) {
        let specimen = self.specimen;
        let part = specimen.part;
        self.has_steps = true;
        self.closing.extend(part.reached(closing));

        for step in part.reached(body.iter().chain(closing)) {
            for field in part.written_by(step) {
                self.set_free(field, element);
            }
            let is_plain = matches!(step, Step::Write(_) | Step::Rewrite(_) | Step::Read(_));
            self.steps_may_fail |= !is_plain || step.formulas().next().is_some();
            match step {
                Step::RunAction(at, _) => {
                    self.closing.extend(part.reached(&part.actions[*at].after))
                }
                Step::WriteWhole(id, bytes) => {
                    self.free[specimen.registers.start(*id, element)..][..bytes.len()].fill(0xFF);
                }
                Step::Set(position, _) => self.add_setter(*position, element),
                _ => {}
            }
        }
    }

    /// For a step that calls the setter of the setting at a position in the part.
    fn add_setter(&mut self, position: usize, index: usize) {
        let specimen = self.specimen;
        let own = specimen.part.settings[position].pieces();
        let mut settings = BTreeSet::new();
        for (at, element) in specimen.elements.iter().enumerate() {
            let is_scaled = element.setting.selector.is_some_and(|field| own.contains(&field));
            if element.position == position || is_scaled {
                settings.insert(at);
            }
        }

        let settings = self.with_reloads(settings);
        for at in &settings {
            for field in specimen.elements[*at].setting.pieces() {
                self.set_free(field, index);
            }
        }
        self.add_steps_around(&settings);
    }

    fn set_free(&mut self, field: FieldId, element: usize) {
        self.specimen.registers.bits(field, element).fill(&mut self.free, true);
    }

    pub fn asked(&self, element: usize) -> Option<Asked> {
        self.request.iter().find(|(at, _)| *at == element).map(|(_, asked)| *asked)
    }

    /// Whether steps may give a setting any value.
    pub fn is_free(&self, element: usize) -> bool {
        self.specimen.elements[element].pieces().any(|bits| bits.any(&self.free))
    }
}

fn request(specimen: &Specimen<'_>, call: &Call) -> Request {
    let mut request = call.request();
    if call.method().is_none() {
        return request;
    }

    for (at, element) in specimen.elements.iter().enumerate() {
        if let Some(code) = element.setting.always
            && element.setting.in_config
            && request.iter().all(|(named, _)| *named != at)
        {
            match element.decode(code) {
                Value::Number(number) => request.push((at, Asked::Number(element.raw(number)))),
                Value::Name(variant) => request.push((at, Asked::Name(variant))),
                Value::Unknown(_) => {}
            }
        }
    }
    request
}
