//! The start of a sequence, and its next turns.

use std::time::Duration;

use regsmith_codegen::formula::FormulaId;
use regsmith_codegen::model::{Access, Decoded, Domain, Origin, Parameter, counts, max_code};

use super::requests::Requests;
use super::values::number_in;
use crate::search::calls::{Argument, Call, Cell, Method, Preset, Turn};
use crate::search::random::Random;
use crate::search::specimen::{Bits, Patch, Specimen, sampled};

pub struct Inventor<'a> {
    specimen: &'a Specimen<'a>,
    pub requests: Requests<'a>,
    /// The calls that change no setting by its name, in groups of one kind. They lack arguments.
    others: Vec<Vec<Call>>,
}

impl<'a> Inventor<'a> {
    pub fn new(specimen: &'a Specimen<'a>) -> Self {
        let part = specimen.part;
        let mut getters = Vec::new();
        for (at, element) in specimen.elements.iter().enumerate() {
            if element.setting.readable {
                getters.push(Call::Get(at));
            }
        }

        let mut tables = Vec::from_iter((0..part.states.len()).map(Call::State));
        tables.extend(part.status.as_ref().map(|_| Call::Status));
        let events = part.events.iter().flat_map(|_| [Call::TakeEvents, Call::PeekEvents]);

        // Only an action can give a measurement of several readings at one address.
        let has_method = |formulas: &[FormulaId]| {
            let is_record = |origin: &Origin| matches!(origin, Origin::Record(_));
            part.can_read_at_once(formulas) && !part.origins(formulas).iter().any(is_record)
        };
        let mut measurements = Vec::new();
        for (at, measurement) in part.measurements.iter().enumerate() {
            if has_method(&[measurement.formula]) {
                let elements = sampled(&measurement.counts).into_iter();
                measurements.extend(elements.map(|nth| Call::Measure(at, nth)));
            }
        }
        for (at, sample) in part.samples.iter().enumerate() {
            if has_method(&part.formulas_of(sample)) {
                let elements = sampled(&sample.counts).into_iter();
                measurements.extend(elements.map(|nth| Call::Sample(at, nth)));
            }
        }

        let mut actions = Vec::new();
        for (at, action) in part.actions.iter().enumerate() {
            let mut written =
                part.reached_by(action).into_iter().flat_map(|step| part.written_by(step));
            if action.is_private || written.any(|field| specimen.may_misread(field.register)) {
                continue;
            }
            actions.extend(
                sampled(&action.counts).iter().map(|nth| Call::Action(at, *nth, Vec::new())),
            );
        }

        let (mut reads, mut event_reads, mut changes) = (Vec::new(), Vec::new(), Vec::new());
        for id in part.register_ids().filter(|id| part[*id].layout.readable) {
            for nth in sampled(&counts(&part[id].repeats)) {
                let list = if part[id].layout.clears() { &mut event_reads } else { &mut reads };
                list.push(Call::Read(id, nth));
                if part[id].layout.writable && !specimen.may_misread(id) {
                    changes.push(Call::Modify(id, nth, Vec::new()));
                }
            }
        }

        let mut others = vec![getters, tables, events.collect(), measurements, actions.clone()];
        others.extend([actions, reads, event_reads, changes]);
        others.retain(|calls| !calls.is_empty());
        Self { specimen, requests: Requests::new(specimen), others }
    }

    /// Whether the driver has any method that is tried.
    pub fn has_calls(&self) -> bool {
        !self.others.is_empty() || !self.requests.writable.is_empty()
    }

    /// Some chips start with other straps, or with what other software has left.
    pub fn start(&self, random: &mut Random) -> Vec<Turn> {
        let specimen = self.specimen;
        let mut turns = Vec::new();
        for strap in &specimen.part.simulation.straps {
            if random.percent(60) {
                turns.push(Turn::Strap(*strap, random.bits() & specimen.part[*strap].max()));
            }
        }

        if random.percent(55) {
            let (share, is_wild) = (*random.pick(&[20, 60, 100]), random.percent(40));
            let mut presets = Vec::new();
            for (at, patch) in specimen.patches.iter().enumerate() {
                if random.percent(if patch.is_written { share } else { share / 2 }) {
                    presets.push(Preset { patch: at, code: self.code(patch, is_wild, random) });
                }
            }
            turns.push(Turn::Holds(presets));
        }
        turns
    }

    /// Unless it `is_wild`, it tries for a code that means something.
    fn code(&self, patch: &Patch, is_wild: bool, random: &mut Random) -> u64 {
        let part = self.specimen.part;
        let mapping = patch.field.and_then(|id| part.mapping(part[id].content));
        let mut code = 0;
        for _ in 0..10 {
            code = random.bits() & max_code(patch.bits.width);
            let meaning = mapping.map(|mapping| mapping.decode(code));
            if is_wild || !matches!(meaning, Some(Decoded::Reserved | Decoded::Undocumented)) {
                break;
            }
        }
        code
    }

    /// What happens between two calls.
    pub fn pause(&self, random: &mut Random) -> Vec<Turn> {
        let specimen = self.specimen;
        let mut turns = Vec::new();
        if random.percent(4) {
            turns.push(Turn::Reset);
        } else if random.percent(15) {
            let timeouts = specimen.part.watchdog.iter().flat_map(|watchdog| &watchdog.timeouts);
            let mut times = Vec::from_iter(timeouts.map(|(_, time)| *time));
            times.push(Duration::from_secs(1));
            turns.push(Turn::Wait(*random.pick(&times)));
        }
        if !self.requests.tested.is_empty() && random.percent(20) {
            turns.push(self.holds(&[*random.pick(&self.requests.tested)], random));
        }
        while !specimen.events.is_empty() && random.percent(35) {
            turns.push(Turn::Raise(random.below(specimen.events.len())));
        }
        turns
    }

    /// What the chip may come to hold just before a call: any code for a getter to decode.
    pub fn prelude(&self, call: &Call, random: &mut Random) -> Option<Turn> {
        let Call::Get(at) = call else { return None };
        let own = &self.specimen.elements[*at].own;
        random.percent(60).then(|| self.holds(own, random))
    }

    /// Any codes in some fields.
    fn holds(&self, fields: &[Bits], random: &mut Random) -> Turn {
        let mut presets = Vec::new();
        for (at, patch) in self.specimen.patches.iter().enumerate() {
            if fields.contains(&patch.bits) {
                presets.push(Preset { patch: at, code: self.code(patch, true, random) });
            }
        }
        Turn::Holds(presets)
    }

    /// One call, or a call with a `Config` between the questions about it.
    pub fn calls(&self, image: &[u8], cell: Option<Cell>, random: &mut Random) -> Vec<Call> {
        let requests = &self.requests;
        if let Some(cell) = cell
            && random.percent(75)
        {
            return vec![requests.guarded(cell, image, random)];
        }
        if requests.writable.is_empty() || !self.others.is_empty() && random.percent(35) {
            return vec![self.other(image, random)];
        }
        if !requests.has_config || random.percent(35) {
            return vec![requests.setter(image, random)];
        }

        let request = requests.request(image, random);
        let method = *random.pick(&[Method::Apply, Method::Maintain]);
        let mut methods = vec![method];
        if random.percent(20) {
            methods =
                vec![Method::Verify, Method::Differences, Method::Refusal, method, Method::Verify];
        }
        methods.into_iter().map(|method| Call::Config(method, request.clone(), None)).collect()
    }

    /// A call with no `Config`, in which each setter is as likely as any other.
    pub fn single(&self, image: &[u8], random: &mut Random) -> Call {
        let requests = &self.requests;
        if requests.writable.is_empty() || !self.others.is_empty() && random.percent(35) {
            return self.other(image, random);
        }
        requests.setter_of(*random.pick(&requests.writable), image, random)
    }

    fn other(&self, image: &[u8], random: &mut Random) -> Call {
        let kind = random.pick(&self.others);
        self.completed(random.pick(kind), image, random)
    }

    fn completed(&self, call: &Call, image: &[u8], random: &mut Random) -> Call {
        let specimen = self.specimen;
        match *call {
            Call::Action(at, element, _) => {
                let parameters = specimen.part.actions[at].arguments.iter();
                Call::Action(
                    at,
                    element,
                    parameters.map(|own| self.argument(own, random)).collect(),
                )
            }
            Call::Modify(id, element, _) => {
                let layout = &specimen.part[id].layout;
                let mut bits =
                    image[specimen.registers.start(id, element)..][..layout.len()].to_vec();
                if let Some(field) = layout.fields.get(random.below(layout.fields.len().max(1)))
                    && field.access == Access::ReadWrite
                {
                    Bits::of(field, 0).put(&mut bits, random.bits());
                }
                Call::Modify(id, element, bits)
            }
            _ => call.clone(),
        }
    }

    fn argument(&self, parameter: &Parameter, random: &mut Random) -> Argument {
        if let Domain::Bytes { min, max } = parameter.domain {
            let len = random.between(min.into(), max.min(min + 40).into());
            return Argument::Bytes(random.bytes(len as usize));
        }
        Argument::Number(number_in(self.specimen.part, &parameter.domain, random))
    }
}
