//! The BQ21061's charge and precharge currents, which one bit scales, against a model of its
//! datasheet.
//!
//! Currents here are counted in steps of 1.25 mA. The registers are ICHG_CTRL and PCHRGCTRL.

use std::convert::Infallible;

use regsmith::units::Current;
use regsmith::{Error, Transport};
use regsmith_devices::bq21061::{Bq21061, Config};

const STEP: i32 = 1_250;
const CHARGE: usize = 0;
const PRECHARGE: usize = 1;

/// The charge and the precharge current. The wide range doubles both, and ends at 500 mA.
fn currents([ichg, pchrg]: [u8; 2]) -> [i32; 2] {
    let scale = 1 + i32::from(pchrg >> 7);
    [(i32::from(ichg) * scale).min(400), i32::from(pchrg & 0x1F) * scale]
}

/// The highest of each current in the narrow and in the wide range.
const TOPS: [[i32; 2]; 2] = [[255, 31], [400, 62]];

/// The highest current not above `request` among the ranges that hold the other current exactly.
fn expected(before: [i32; 2], which: usize, request: i32) -> Option<i32> {
    let other = before[1 - which];
    let ranges = [1, 2]
        .into_iter()
        .zip(TOPS)
        .filter(|(scale, tops)| other % scale == 0 && other <= tops[1 - which]);
    let in_reach = ranges.clone().any(|(_, tops)| request <= tops[which] * STEP);
    let best = ranges.map(|(scale, tops)| (request / STEP / scale * scale).min(tops[which])).max();
    best.filter(|best| in_reach && *best >= 1)
}

/// The two registers, with the highest currents that they have passed through. It is quicker than a
/// simulator.
struct Registers {
    bytes: [u8; 2],
    peaks: [i32; 2],
    writes: [u8; 2],
}

impl Registers {
    fn new(bytes: [u8; 2]) -> Self {
        Self { bytes, peaks: currents(bytes), writes: [0; 2] }
    }

    fn check(&self, start: [u8; 2], wanted: [i32; 2], most_writes: [u8; 2]) {
        let before = currents(start);
        assert_eq!(currents(self.bytes), wanted, "from {start:02X?}");
        assert_eq!(
            self.peaks,
            [0, 1].map(|at| before[at].max(wanted[at])),
            "from {start:02X?} to {wanted:?}"
        );
        assert_eq!(self.bytes[1] & 0x60, start[1] & 0x60, "reserved bits");
        let are_few = self.writes[0] <= most_writes[0] && self.writes[1] <= most_writes[1];
        assert!(are_few, "from {start:02X?} to {wanted:?}");
    }
}

impl Transport for Registers {
    type Error = Infallible;

    fn read(&mut self, address: u32, data: &mut [u8]) -> Result<(), Infallible> {
        // `apply` reads the watchdog's flag too.
        data[0] = if address < 0x13 { 0 } else { self.bytes[address as usize - 0x13] };
        Ok(())
    }

    fn write(&mut self, address: u32, data: &[u8]) -> Result<(), Infallible> {
        self.bytes[address as usize - 0x13] = data[0];
        self.writes[address as usize - 0x13] += 1;
        let now = currents(self.bytes);
        self.peaks = [0, 1].map(|at| self.peaks[at].max(now[at]));
        Ok(())
    }
}

fn set(start: [u8; 2], which: usize, request: i32) {
    let mut registers = Registers::new(start);
    let mut charger = Bq21061::with_transport(&mut registers);
    let current = Current::from_microamps(request);
    let result = if which == CHARGE {
        charger.set_charge_current(current)
    } else {
        charger.set_precharge_current(current)
    };
    let mut wanted = currents(start);
    let step = expected(wanted, which, request);
    let applied = step.map(|step| Current::from_microamps(step * STEP)).ok_or(Error::OutOfRange);
    assert_eq!(result, applied, "{request} µA from {start:02X?}");
    match step {
        Some(step) => wanted[which] = step,
        None => assert_eq!(registers.writes, [0, 0]),
    }
    registers.check(start, wanted, [1, 1]);
}

/// Every range and precharge code, with one reserved bit set.
fn precharge_states() -> impl Iterator<Item = u8> {
    (0x20..0x40).chain(0xA0..0xC0)
}

#[test]
fn every_charge_current_from_every_precharge_current_keeps_it() {
    for pchrg in precharge_states() {
        for steps in 0..=401 {
            // What matters of the old charge current is whether it is low or high, so the codes
            // take turns.
            let ichg = (steps * 37 + i32::from(pchrg) * 11) as u8;
            set([ichg, pchrg], CHARGE, steps * STEP);
            set([!ichg, pchrg], CHARGE, steps * STEP + STEP - 1);
        }
    }
}

#[test]
fn every_precharge_current_from_every_charge_current_keeps_it() {
    for (ichg, range) in (0..=255).flat_map(|ichg| [(ichg, 0x40), (ichg, 0xC0)]) {
        for steps in 0..=63 {
            let code = (steps * 5 + i32::from(ichg) * 3) as u8 & 0x1F;
            set([ichg, range | code], PRECHARGE, steps * STEP);
        }
    }
}

#[test]
fn every_state_goes_to_either_range_without_overshoot() {
    // Each pair fits only one range.
    let targets = [[1, 31], [255, 1], [400, 2], [2, 62]];
    let configs = targets.map(|target| {
        let [charge, precharge] = target.map(|steps| Current::from_microamps(steps * STEP));
        Config::builder().charge_current(charge).precharge_current(precharge).build()
    });
    for start in (0..=255).flat_map(|ichg| precharge_states().map(move |pchrg| [ichg, pchrg])) {
        let at = usize::from(start[0] & 1 ^ start[1] & 1) + if start[1] < 0x80 { 2 } else { 0 };
        let mut registers = Registers::new(start);
        Bq21061::with_transport(&mut registers).apply(&configs[at]).unwrap();
        // The range and the precharge current may move opposite ways, with ICHG between them.
        registers.check(start, targets[at], [1, 2]);
    }
}
