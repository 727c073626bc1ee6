//! Leaves out of a sequence all that it does not need to break a rule.

use super::calls::{Call, Preset, Turn};
use super::driver::Drivers;
use super::run::{Run, first_breach, mishaps_at};
use super::specimen::Specimen;

/// Its calls, its mishaps, the settings that it names, and all else. The earlier counts for more.
pub fn length(turns: &[Turn]) -> [usize; 4] {
    let mut length = [0; 4];
    for turn in turns {
        match turn {
            Turn::Call(call, mishap) => {
                length[0] += 1;
                length[1] += usize::from(mishap.is_some());
                length[2] += call.request().len();
            }
            Turn::Holds(presets) => length[3] += presets.len().max(1),
            _ => length[3] += 1,
        }
    }
    length
}

/// In the result, no one turn, mishap, setting or preset can be left out.
pub fn shorten(specimen: &Specimen<'_>, drivers: &dyn Drivers, turns: Vec<Turn>) -> Vec<Turn> {
    let mut shortener = Shortener { specimen, drivers, turns: turns.clone(), has_number: false };
    shortener.take(&turns);
    loop {
        let before = length(&shortener.turns);
        shortener.start_later();
        for at in (0..shortener.turns.len()).rev() {
            shortener.leave_out(at);
        }
        for at in (0..shortener.turns.len()).rev() {
            shortener.thin_out(at);
        }
        if length(&shortener.turns) == before {
            return shortener.turns;
        }
    }
}

struct Shortener<'a> {
    specimen: &'a Specimen<'a>,
    drivers: &'a dyn Drivers,
    turns: Vec<Turn>,
    /// Whether they break one of the numbered guarantees, which no other rule may then replace.
    has_number: bool,
}

impl Shortener<'_> {
    /// Takes other turns if they are shorter, and still break a rule. A change moves the steps, so
    /// the last mishap is also tried at every other.
    fn offer(&mut self, mut turns: Vec<Turn>) -> bool {
        if length(&turns) >= length(&self.turns) {
            return false;
        }
        if self.take(&turns) {
            return true;
        }

        let is_unlucky = |turn: &Turn| matches!(turn, Turn::Call(_, Some(_)));
        let Some(at) = turns.iter().rposition(is_unlucky) else { return false };
        for other in mishaps_at(self.specimen, self.drivers, &turns, at) {
            if let Turn::Call(_, Some(mishap)) = &mut turns[at]
                && mishap.kind == other.kind
            {
                *mishap = other;
                if self.take(&turns) {
                    return true;
                }
            }
        }
        false
    }

    fn take(&mut self, turns: &[Turn]) -> bool {
        let Some((last, rule)) = first_breach(self.specimen, self.drivers, turns) else {
            return false;
        };
        if self.has_number && rule.number().is_none() {
            return false;
        }
        (self.turns, self.has_number) = (turns[..=last].to_vec(), rule.number().is_some());
        true
    }

    /// Tries to put what the first calls have left in the chip in the place of those calls.
    fn start_later(&mut self) {
        for first in (1..self.turns.len()).rev() {
            let Some(mut run) = Run::unjudged(self.specimen, self.drivers) else { return };
            let mut start = self.turns[..first].to_vec();
            for turn in &start {
                run.play(turn);
            }

            start.retain(|turn| matches!(turn, Turn::Strap(..)));
            let image = run.image();
            let patches = self.specimen.patches.iter().enumerate();
            let presets =
                patches.map(|(at, patch)| Preset { patch: at, code: patch.bits.get(&image) });
            start.push(Turn::Holds(presets.collect()));
            if self.offer([&start, &self.turns[first..]].concat()) {
                return;
            }
        }
    }

    /// Tries without a turn, or else without its mishap.
    fn leave_out(&mut self, at: usize) {
        let mut turns = self.turns.clone();
        if at >= turns.len() {
            return;
        }
        let turn = turns.remove(at);
        if !self.offer(turns.clone())
            && let Turn::Call(call, Some(_)) = turn
        {
            turns.insert(at, Turn::Call(call, None));
            self.offer(turns);
        }
    }

    /// Tries without some of a turn's settings or presets: first many at a time, and then each.
    fn thin_out(&mut self, at: usize) {
        let mut count = self.entries(at).div_ceil(2);
        while count > 0 {
            let mut first = 0;
            while first < self.entries(at) {
                let end = self.entries(at).min(first + count);
                if !self.offer(self.without(at, first..end)) {
                    first = end;
                }
            }
            count /= 2;
        }
    }

    fn entries(&self, at: usize) -> usize {
        match self.turns.get(at) {
            Some(Turn::Holds(presets)) => presets.len(),
            Some(Turn::Call(Call::Config(_, request, _), _)) => request.len(),
            _ => 0,
        }
    }

    /// Calls that have the same `Config` lose the same settings.
    fn without(&self, at: usize, entries: std::ops::Range<usize>) -> Vec<Turn> {
        let mut turns = self.turns.clone();
        if let Turn::Holds(presets) = &mut turns[at] {
            presets.drain(entries);
            return turns;
        }

        let Turn::Call(changed, _) = &self.turns[at] else { return turns };
        for turn in &mut turns {
            if let Turn::Call(Call::Config(_, request, _), _) = turn
                && *request == changed.request()
            {
                request.drain(entries.clone());
            }
        }
        turns
    }
}
