//! Finds the code at which a simulated chip gives a reading.

use alloc::string::String;
use alloc::vec::Vec;

use super::chip::Chip;
use super::device::Device;
use super::lookup::{self, LookupError, Problem};
use super::table::Field;

/// How many codes are tried at even distances, before the search narrows down.
const SAMPLES: i128 = 256;

/// A field that a measurement rises or falls with.
#[derive(Debug)]
pub struct Knob {
    /// Its register or command, without an index.
    pub owner: &'static str,
    /// The indices of an array's element.
    pub indices: Vec<usize>,
    /// Where it is in its register, or in its command's output.
    pub field: Field,
    /// For a command: whether its output is big-endian.
    pub output_is_big_endian: Option<bool>,
}

impl Knob {
    fn codes(&self) -> (i128, i128) {
        let count = 1_i128 << self.field.width;
        if self.field.signed { (-count / 2, count / 2 - 1) } else { (0, count - 1) }
    }

    fn turn(&self, device: &mut Device, code: i128) -> Result<(), LookupError> {
        let indices = self.indices.iter().map(|index| alloc::format!("[{index}]"));
        let name = String::from(self.owner) + &indices.collect::<String>();
        let Some(is_big_endian) = self.output_is_big_endian else {
            let cell = lookup::register(device.part, &device.memory, name.as_str().into())?;
            self.field.bits().set(&mut device.memory.cells[cell].bytes, code as u64);
            return Ok(());
        };
        let sites = device.responders.iter().map(|it| (&it.command.site, it.code));
        let at = lookup::element(sites, "command", &name)?;
        let response = &mut device.responders[at].response;
        let reorder = |bytes: &mut [u8]| {
            if is_big_endian {
                bytes.reverse()
            }
        };
        reorder(response);
        self.field.bits().set(response, code as u64);
        reorder(response);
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
    let Some(pair) = points.windows(2).find(|it| (it[0].1 < wanted) != (it[1].1 < wanted)) else {
        return points.into_iter().min_by_key(miss).map(|point| (point, point.1 == wanted));
    };
    let is_on_first_side =
        |code| read(code).is_some_and(|it| (it < wanted) == (pair[0].1 < wanted));
    let ends = narrow(pair[0].0, pair[1].0, &is_on_first_side).into_iter().filter_map(point);
    ends.chain([pair[1]]).min_by_key(miss).map(|point| (point, true))
}

/// Gives the first of `knobs` the code at which `read` comes nearest to `wanted`. Further ones,
/// such as the bits below the point, then refine that. `read` gets a faultless copy of the chip.
pub fn vary(
    chip: &Chip,
    measurement: &str,
    knobs: &[Knob],
    wanted: i128,
    read: impl Fn(Chip) -> Option<i128>,
) -> Result<(), LookupError> {
    let turned = |device: &mut Device, codes: &[i128]| {
        knobs.iter().zip(codes).try_for_each(|(knob, code)| knob.turn(device, *code))
    };
    let mut calm = chip.device().undisturbed();
    turned(&mut calm, &[0])?;
    let probe = |codes: &[i128]| {
        let mut device = calm.clone();
        turned(&mut device, codes).ok()?;
        read(Chip::of(device))
    };
    let found = knobs.first().and_then(|knob| nearest(knob.codes(), wanted, |code| probe(&[code])));
    let Some(((first, value), true)) = found else {
        return Err(Problem::NoSuchReading.of(measurement));
    };
    let mut best = (alloc::vec![first], value.abs_diff(wanted));
    for (at, [coarse, fine]) in knobs.array_windows().enumerate() {
        let (lowest, highest) = coarse.codes();
        let Some(&last) = best.0.get(at).filter(|_| best.1 > 0) else { break };
        let earlier = best.0[..at].to_vec();
        for near in (last - 1).max(lowest)..=(last + 1).min(highest) {
            let codes = |code| [&earlier[..], &[near, code]].concat();
            if let Some(((code, value), _)) = nearest(fine.codes(), wanted, |it| probe(&codes(it)))
                && value.abs_diff(wanted) <= best.1
            {
                best = (codes(code), value.abs_diff(wanted));
            }
        }
    }
    turned(&mut chip.device(), &best.0)
}
