//! Tries sequences until some break a rule, and gives the shortest.

use std::mem::discriminant;

use regsmith_codegen::lowered::Lowered;

use super::boards::specimens;
use super::calls::{Call, Cell, Mishap, Turn};
use super::driver::Drivers;
use super::invent::Inventor;
use super::random::Random;
use super::record::Record;
use super::report::{Finding, Report, Untried};
use super::run::{Run, mishaps, mishaps_at};
use super::shorten::{length, shorten};
use super::specimen::Specimen;

#[derive(Clone, Copy, Debug)]
pub struct Options {
    pub seed: u64,
    pub sequences: u64,
}

/// The calls of an ordinary sequence.
const CALLS: usize = 8;
/// The search ends once it has shortened so many sequences that break a rule.
const FINDINGS: usize = 5;
/// Each step takes a copy of all registers, so a part with more would take minutes.
const MOST_REGISTERS: u32 = 10_000;

/// `observe` sees each call that breaks no rule.
pub fn search(
    part: &Lowered,
    drivers: &dyn Drivers,
    options: Options,
    observe: &mut dyn FnMut(&Record<'_>),
) -> Report {
    let mut report = Report::new(options.seed);
    if !part.has_bus() {
        return report.untried(Untried::NoBus);
    }
    if part.registers.iter().map(|register| register.elements()).sum::<u32>() > MOST_REGISTERS {
        return report.untried(Untried::TooLarge(MOST_REGISTERS));
    }

    let mut specimens = specimens(part, &mut Random(options.seed));
    specimens.retain(|specimen| Run::new(specimen, drivers).is_some());
    let inventors: Vec<_> = specimens.iter().map(Inventor::new).collect();
    if specimens.is_empty() {
        return report.untried(Untried::NoBoard);
    }
    if !inventors.iter().all(Inventor::has_calls) {
        return report.untried(Untried::NoCalls);
    }
    report.note_specimens(&specimens);

    let mut found = Vec::new();
    let mut seeds = Random(options.seed ^ Random::named("sequences").bits());
    while report.sequences < options.sequences && found.len() < FINDINGS {
        let mut random = Random(seeds.bits());
        let at = random.below(specimens.len());
        let nth = report.sequences;
        report.sequences += 1;

        let (specimen, inventor) = (&specimens[at], &inventors[at]);
        let (report, observe) = (&mut report, &mut *observe);
        let mut explorer = Explorer { specimen, inventor, drivers, random, report, observe };
        // A `Config` has many steps, so only one sequence in ten may sweep one.
        let result = match nth % 10 {
            9 => explorer.sweep(true),
            3 | 6 => explorer.sweep(false),
            _ => explorer.roam(),
        };
        if let Err(turns) = result {
            let turns = shorten(specimen, drivers, turns);
            found.push((Finding::new(specimen, drivers, &turns), length(&turns)));
        }
    }

    // A guarantee goes before a rule that has no number.
    let has_number = |finding: &Finding| finding.rule.number().is_some();
    found.sort_by_key(|(finding, length)| (!finding.as_ref().is_some_and(has_number), *length));
    report.finding = found.into_iter().find_map(|(finding, _)| finding);
    report
}

/// The turns of a sequence up to the one that breaks a rule.
type Broken = Vec<Turn>;

struct Explorer<'e, 'a> {
    specimen: &'a Specimen<'a>,
    inventor: &'e Inventor<'a>,
    drivers: &'e dyn Drivers,
    random: Random,
    report: &'e mut Report,
    observe: &'e mut dyn FnMut(&Record<'_>),
}

/// A run, and its turns so far.
struct Sequence<'a> {
    run: Run<'a>,
    turns: Vec<Turn>,
}

impl<'a> Explorer<'_, 'a> {
    /// A long sequence, in which some calls have a mishap.
    fn roam(&mut self) -> Result<(), Broken> {
        let start = self.inventor.start(&mut self.random);
        let Some(mut sequence) = self.replay(&start)? else { return Ok(()) };
        let cell = self.cell(&sequence);

        let mut last = Vec::new();
        for _ in 0..CALLS {
            for turn in self.inventor.pause(&mut self.random) {
                self.play(&mut sequence, turn)?;
            }
            // Firmware mostly repeats itself, above all after an error.
            if last.len() != 1 || !self.random.percent(20) {
                last = self.inventor.calls(&sequence.run.image(), cell, &mut self.random);
            }
            for call in &last {
                if let Some(turn) = self.inventor.prelude(call, &mut self.random) {
                    self.play(&mut sequence, turn)?;
                }
                let is_unlucky = last.len() == 1 && self.random.percent(30);
                let mishap = if is_unlucky { self.any_mishap(&sequence, call) } else { None };
                self.play(&mut sequence, Turn::Call(call.clone(), mishap))?;
            }
        }
        self.ending().into_iter().try_for_each(|turn| self.play(&mut sequence, turn).map(drop))
    }

    /// A short one, which is run again for each mishap of its second call. That call is then
    /// repeated in some of the runs.
    fn sweep(&mut self, with_config: bool) -> Result<(), Broken> {
        let start = self.inventor.start(&mut self.random);
        let Some(mut sequence) = self.replay(&start)? else { return Ok(()) };
        let cell = self.cell(&sequence);

        let mut record = None;
        for _ in 0..2 {
            for turn in self.inventor.pause(&mut self.random) {
                self.play(&mut sequence, turn)?;
            }
            let image = sequence.run.image();
            let call = if with_config {
                let calls = self.inventor.calls(&image, cell, &mut self.random);
                self.random.pick(&calls).clone()
            } else {
                self.inventor.single(&image, &mut self.random)
            };
            record = self.play(&mut sequence, Turn::Call(call, None))?;
        }
        let Some(record) = record else { return Ok(()) };

        sequence.turns.pop();
        for mishap in mishaps(&record, self.drivers) {
            let mut turns = sequence.turns.clone();
            turns.push(Turn::Call(record.call.clone(), Some(mishap)));
            if self.random.percent(30) {
                turns.push(Turn::Call(record.call.clone(), None));
            }
            turns.extend(self.ending());
            self.replay(&turns)?;
        }
        Ok(())
    }

    fn cell(&mut self, sequence: &Sequence<'_>) -> Option<Cell> {
        if !self.drivers.has_guard() || !self.random.percent(35) {
            return None;
        }
        self.inventor.requests.cell(&sequence.run.image(), &mut self.random)
    }

    /// Firmware takes the events at the end, so that a lost one shows.
    fn ending(&self) -> Option<Turn> {
        self.specimen.part.events.as_ref().map(|_| Turn::Call(Call::TakeEvents, None))
    }

    /// Each kind is as likely as any other that the call can have.
    fn any_mishap(&mut self, sequence: &Sequence<'_>, call: &Call) -> Option<Mishap> {
        let turns = [&sequence.turns[..], &[Turn::Call(call.clone(), None)]].concat();
        let mut all = mishaps_at(self.specimen, self.drivers, &turns, sequence.turns.len());
        let mut kinds = Vec::new();
        for mishap in &all {
            if !kinds.contains(&discriminant(&mishap.kind)) {
                kinds.push(discriminant(&mishap.kind));
            }
        }

        let kind = *kinds.get(self.random.below(kinds.len().max(1)))?;
        all.retain(|mishap| discriminant(&mishap.kind) == kind);
        Some(*self.random.pick(&all))
    }

    fn replay(&mut self, turns: &[Turn]) -> Result<Option<Sequence<'a>>, Broken> {
        let Some(run) = Run::new(self.specimen, self.drivers) else { return Ok(None) };
        let mut sequence = Sequence { run, turns: Vec::new() };
        for turn in turns {
            self.play(&mut sequence, turn.clone())?;
        }
        Ok(Some(sequence))
    }

    fn play(
        &mut self,
        sequence: &mut Sequence<'a>,
        turn: Turn,
    ) -> Result<Option<Record<'a>>, Broken> {
        let judged = sequence.run.play(&turn);
        let has_mishap = matches!(turn, Turn::Call(_, Some(_)));
        sequence.turns.push(turn);
        let Some(judged) = judged else { return Ok(None) };

        self.report.calls += 1;
        self.report.mishaps += u64::from(has_mishap);
        if judged.breach.is_some() {
            return Err(sequence.turns.clone());
        }
        (self.observe)(&judged.record);
        Ok(Some(judged.record))
    }
}
