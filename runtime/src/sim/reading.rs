//! Finds the code at which a simulated chip gives a reading.

use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;

use super::chip::Chip;
use super::device::{Device, Reading};
use super::field::SensedField;
use super::lookup::{self, LookupError, Problem};
use super::memory::is_among;
use super::table::Condition;

/// How many codes are tried at even distances, before the search narrows down.
const SAMPLES: i128 = 256;

impl SensedField {
    fn codes(&self) -> (i128, i128) {
        if let Some(format) = self.float {
            return ((-format.last_place()).into(), format.last_place().into());
        }
        let count = 1_i128 << self.field.width;
        if self.field.signed { (-count / 2, count / 2 - 1) } else { (0, count - 1) }
    }

    fn name(&self) -> String {
        let indices = self.indices.iter().map(|index| alloc::format!("[{index}]"));
        String::from(self.owner) + &indices.collect::<String>()
    }

    /// Its cell, unless it is in a command.
    fn cell(&self, device: &Device) -> Result<Option<usize>, LookupError> {
        if self.output_is_big_endian.is_some() {
            return Ok(None);
        }
        lookup::register(device.part, &device.memory, self.name().as_str().into()).map(Some)
    }

    fn set(&self, device: &mut Device, code: i128) -> Result<(), LookupError> {
        let code = self.float.map_or(code, |format| format.code_at(code as i32).into());
        if let Some(cell) = self.cell(device)? {
            device.memory.cells[cell].sense(&self.field, code as u64);
            return Ok(());
        }

        let sites = device.responders.iter().map(|responder| &responder.command.site);
        let named = &device.responders[lookup::element(sites, "command", &self.name())?];
        let (stands_for, element) = named.result();
        let is_big_endian = self.output_is_big_endian == Some(true);
        for responder in &mut device.responders {
            if responder.result() != (stands_for, element) {
                continue;
            }
            if is_big_endian {
                responder.response.reverse();
            }
            self.field.bits().set(&mut responder.response, code as u64);
            if is_big_endian {
                responder.response.reverse();
            }
        }
        Ok(())
    }
}

/// A code, and the reading that it gives.
type Point = (i128, i128);

/// The nearest point, and whether `wanted` lies between two of them.
fn nearest(
    (lowest, highest): (i128, i128),
    wanted: i128,
    read: impl Fn(i128) -> Option<i128>,
) -> Option<(Point, bool)> {
    // The two neighbouring codes at which `holds` turns false, from one at which it is true.
    let narrow = |mut yes: i128, mut no: i128, holds: &dyn Fn(i128) -> bool| {
        while yes.abs_diff(no) > 1 {
            let middle = yes.midpoint(no);
            if holds(middle) { yes = middle } else { no = middle }
        }
        [yes, no]
    };

    let mut codes: Vec<i128> =
        (0..SAMPLES).map(|nth| lowest + (highest - lowest) * nth / (SAMPLES - 1)).collect();
    let has_value = |code| read(code).is_some();
    for pair in codes.clone().windows(2) {
        match (has_value(pair[0]), has_value(pair[1])) {
            (true, false) => codes.push(narrow(pair[0], pair[1], &has_value)[0]),
            (false, true) => codes.push(narrow(pair[1], pair[0], &has_value)[0]),
            _ => {}
        }
    }
    codes.sort_unstable();
    codes.dedup();

    let point = |code: i128| Some((code, read(code)?));
    let points: Vec<Point> = codes.into_iter().filter_map(point).collect();
    let miss = |point: &Point| point.1.abs_diff(wanted);
    let Some(pair) = points.windows(2).find(|pair| (pair[0].1 < wanted) != (pair[1].1 < wanted))
    else {
        return points.into_iter().min_by_key(miss).map(|point| (point, point.1 == wanted));
    };
    // One code amid the others may stand for "no result".
    let is_on_first_side = |code| {
        let value = read(code).or_else(|| read(code + 1));
        value.is_some_and(|value| (value < wanted) == (pair[0].1 < wanted))
    };
    let ends = narrow(pair[0].0, pair[1].0, &is_on_first_side).into_iter().filter_map(point);
    ends.chain([pair[1]]).min_by_key(miss).map(|point| (point, true))
}

/// Codes for the first inputs, and the value that they give.
struct Fit {
    codes: Vec<i128>,
    value: i128,
    /// If not, the value is the end of the range.
    is_in_range: bool,
}

impl Reading {
    fn set(&self, device: &mut Device, codes: &[i128]) -> Result<(), LookupError> {
        for (input, code) in self.inputs.iter().zip(codes) {
            input.set(device, *code)?;
        }
        Ok(())
    }

    /// Whether it and `other` set the same bits, so that only one of them can hold.
    fn shares_input_with(&self, other: &Self) -> bool {
        let place = |input: &SensedField| (input.name(), input.field.lsb);
        self.inputs
            .iter()
            .any(|input| other.inputs.iter().any(|theirs| place(theirs) == place(input)))
    }

    /// A copy of the chip on which the measurement can be tried: it shows all that it senses, and
    /// has what the measurement requires.
    fn trial_chip(&self, device: &Device) -> Device {
        let mut trial = device.undisturbed();
        for cell in &mut trial.memory.cells {
            if cell.is_converted {
                cell.convert();
            }
        }
        for (field, any) in self.requires {
            if !is_among(trial.memory.code(*field), any) {
                trial.memory.set(*field, any[0].0);
            }
        }
        trial
    }

    /// Searches the first input. Further ones, such as the bits below the point, then refine that.
    fn fit(&self, trial: &Device) -> Option<Fit> {
        let read = |codes: &[i128]| {
            let mut device = trial.clone();
            self.set(&mut device, codes).ok()?;
            (self.read)(device)
        };
        let miss = |value: i128| value.abs_diff(self.wanted);

        let ((first, value), is_in_range) =
            nearest(self.inputs.first()?.codes(), self.wanted, |code| read(&[code]))?;
        let mut best = Fit { codes: alloc::vec![first], value, is_in_range };

        for (at, [coarse, fine]) in self.inputs.array_windows().enumerate() {
            if best.value == self.wanted || best.codes.len() <= at {
                break;
            }
            let (lowest, highest) = coarse.codes();
            let (earlier, last) = (best.codes[..at].to_vec(), best.codes[at]);
            for near in (last - 1).max(lowest)..=(last + 1).min(highest) {
                let codes = |code| [&earlier[..], &[near, code]].concat();
                if let Some(((code, value), _)) =
                    nearest(fine.codes(), self.wanted, |code| read(&codes(code)))
                    && miss(value) <= miss(best.value)
                {
                    best = Fit { codes: codes(code), value, is_in_range };
                }
            }
        }
        Some(best)
    }
}

impl Device {
    /// Finds new codes for the readings in `cells` whose scale has changed, as it does with a
    /// range. One that is now out of range stops at the end of it.
    pub fn sense_again(&mut self, cells: &[usize]) {
        for at in 0..self.readings.len() {
            let reading = self.readings[at].clone();
            if !reading.cells.iter().any(|cell| cells.contains(cell)) {
                continue;
            }

            let trial = reading.trial_chip(self);
            if (reading.read)(trial.clone()) != Some(reading.found)
                && let Some(fit) = reading.fit(&trial)
                && reading.set(self, &fit.codes).is_ok()
            {
                self.readings[at].found = fit.value;
            }
        }
    }

    /// A test has given a cell codes of its own, which are to stay.
    pub fn forget_readings(&mut self, cell: usize) {
        self.readings.retain(|reading| !reading.cells.contains(&cell));
    }
}

/// Gives `inputs` the codes at which `read` comes nearest to `wanted`. `read` gets a faultless copy
/// of the chip, on which `requires` holds.
pub fn vary(
    chip: &Chip,
    measurement: &str,
    inputs: &[SensedField],
    requires: Condition,
    wanted: i128,
    read: impl Fn(Chip) -> Option<i128> + 'static,
) -> Result<(), LookupError> {
    let mut device = chip.device();
    let mut cells = Vec::new();
    for input in inputs {
        cells.extend(input.cell(&device)?);
    }
    let inputs = inputs.to_vec();
    let read = Rc::new(move |device| read(Chip::of(device)));
    let mut reading = Reading { inputs, cells, requires, wanted, found: 0, read };

    let mut trial = reading.trial_chip(&device);
    reading.set(&mut trial, &[0])?;
    let Some(Fit { codes, value, is_in_range: true }) = reading.fit(&trial) else {
        return Err(Problem::NoSuchReading.of(measurement));
    };

    reading.set(&mut device, &codes)?;
    reading.found = value;
    device.readings.retain(|earlier| !earlier.shares_input_with(&reading));
    device.readings.push(reading);
    device.follow_state();
    Ok(())
}
