//! Makes every decision for a part, each after those that it rests on.

use super::actions::{Sequencer, action_procedures};
use super::calculation::Calculator;
use super::charger::battery_procedures;
use super::config::ConfigProcedures;
use super::measurements::{factory, load_factory, simulated_inputs};
use super::pins::pin_procedures;
use super::registers::{Transfers, burst_procedures, command_procedure, page_procedure};
use super::settings::{SettingProcedures, setters};
use super::status::{WatchdogSteps, event_procedures, tables};
use super::streams::{fifo_procedures, memory_procedures};
use super::{
    Charger, Config, Conversion, Lowered, Measure, Memory, RegisterProcedures, ReplyFetch, Subject,
};
use crate::model::{Action, CommandId, FifoId, Outcome, Part};

pub fn lower(part: Part) -> Lowered {
    let memory = Memory::new(&part);
    let transfers = Transfers { part: &part, memory: &memory };
    let config = Config::new(transfers);

    // What has formulas adds its calculations.
    let mut calculator = Calculator::new(&part);
    let mut measures = Vec::new();
    for (at, measurement) in part.measurements.iter().enumerate() {
        measures.push(Measure::new(transfers, &mut calculator, &measurement.name, &[at], &[]));
    }
    let mut sample_measures = Vec::new();
    for sample in &part.samples {
        sample_measures.push(Measure::new(
            transfers,
            &mut calculator,
            &sample.name,
            &sample.members,
            &sample.held,
        ));
    }
    let returned = |action: &Action| match action.result {
        Some(Outcome::Measurement(at)) => Some(measures[at].calculation),
        Some(Outcome::Sample(at)) => Some(sample_measures[at].calculation),
        Some(Outcome::Setting(_)) | None => None,
    };
    let (actions, action_steps) = action_procedures(transfers, &mut calculator, returned);
    let mut setter_steps = Vec::new();
    for setting in &part.settings {
        let sequencer = Sequencer::new(transfers, &mut calculator, &setting.name);
        setter_steps.push(sequencer.sequence(&setting.before, &setting.after));
    }
    let mut streams = Vec::new();
    for at in 0..part.fifos.len() {
        streams.extend(fifo_procedures(transfers, &mut calculator, FifoId(at)));
    }
    for at in 0..part.memories.len() {
        streams.extend(memory_procedures(transfers, &mut calculator, &action_steps, at));
    }
    let conversions =
        part.mappings.iter().map(|mapping| Conversion::new(mapping, &mut calculator)).collect();
    let watchdog = WatchdogSteps::new(transfers, &mut calculator);
    let factory = factory(transfers, &calculator.calculations);

    // The procedures, in the order in which a driver lists its methods.
    let mut procedures = Vec::new();
    let mut all_setters = Vec::new();
    for (index, steps) in setter_steps.iter().enumerate() {
        let setters = setters(transfers, config.as_ref(), index);
        let setting = SettingProcedures { transfers, watchdog: &watchdog, index, steps };
        procedures.extend(setting.getter());
        procedures.extend(setters.iter().map(|setter| setting.setter(setter)));
        all_setters.push(setters);
    }
    for (at, measure) in measures.iter().enumerate() {
        procedures.extend(measure.procedure(&part, Subject::Measurement(at)));
    }
    for (at, measure) in sample_measures.iter().enumerate() {
        procedures.extend(measure.procedure(&part, Subject::Sample(at)));
    }
    procedures.extend(load_factory(transfers, &factory));
    if let Some(config) = &config {
        let writer = ConfigProcedures { transfers, config, watchdog: &watchdog };
        procedures.extend(writer.all(&setter_steps));
    }
    let feed = watchdog.feed_procedure();
    let charger = config.as_ref().and_then(|config| Charger::new(&part, config));
    if let Some(charger) = &charger {
        procedures.extend(charger.procedures(&part));
        procedures.extend(battery_procedures(&part, charger, &feed));
    }
    procedures.push(feed);
    procedures.extend(page_procedure(&part));
    let (tables, table_procedures) = tables(transfers);
    procedures.extend(table_procedures);
    procedures.extend(event_procedures(transfers));
    procedures.extend(actions);
    procedures.extend(burst_procedures(transfers));
    procedures
        .extend((0..part.commands.len()).map(|at| command_procedure(transfers, CommandId(at))));
    procedures.extend(streams);
    procedures.extend(pin_procedures(&part));

    Lowered {
        procedures,
        register_procedures: part
            .register_ids()
            .map(|id| RegisterProcedures::new(transfers, id))
            .collect(),
        conversions,
        reply_fetch: ReplyFetch::new(&part),
        setters: all_setters,
        measures,
        sample_measures,
        simulated_inputs: simulated_inputs(&part),
        calculations: calculator.calculations,
        factors: calculator.factors,
        factory,
        tables,
        config,
        charger,
        memory,
        part,
    }
}
