//! Seeded pairs of whole `Config`s, with a bus fault or a chip reset at every transfer between
//! them.

mod sheets;

use std::ops::RangeInclusive;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use regsmith::Error;
use regsmith::sim::{BusError, Chip, Moment, Transfer};

use super::sequences::sheets::{self as first_sheets, Image, Sheet, code, word};
use super::sequences::{image, poke_byte};
use crate::executor::block_on;
use sheets::Limit;

type Outcome<T> = Result<T, Error<BusError>>;

struct Subject<B> {
    chip: fn() -> Chip,
    limits: Vec<Limit<B>>,
    empty: B,
    /// Names the switches, by the bits of a number. Bit 0 is the gate.
    switches: fn(B, u32) -> B,
    sheet: &'static Sheet,
    /// A register that can take more than two writes, and how many. It has a precondition and its
    /// switch, or else the gate, a limit and a setting that goes last.
    crowded: Option<(u32, usize)>,
    /// The limits that may pass through other values than their old and new ones.
    coupled: &'static [&'static str],
    /// Whether each code that the datasheet rules out for a setter is one that the chip held
    /// before.
    codes_are_allowed: fn(&Image, &Image) -> bool,
    apply: [fn(Chip, B) -> Outcome<()>; 2],
    maintain: fn(Chip, B) -> Outcome<bool>,
}

/// Whether each field, by its address and bits, is within the codes that a setter may choose or is
/// as it was.
fn within(now: &Image, old: &Image, fields: &[(usize, u8, u8, RangeInclusive<i32>)]) -> bool {
    fields.iter().all(|(address, msb, lsb, codes)| {
        let own = code(now, *address, *msb, *lsb);
        codes.contains(&own) || own == code(old, *address, *msb, *lsb)
    })
}

/// Either current is as it was, or has a code from 1 up that stays within 500 mA.
fn bq21061_currents(now: &Image, old: &Image) -> bool {
    let range = |image: &Image| code(image, 0x14, 7, 7);
    let was = |address, msb| {
        let own = code(now, address, msb, 0);
        own == code(old, address, msb, 0) && (own == 0 || range(now) == range(old))
    };
    let charge =
        was(0x13, 7) || (1..=[255, 200][range(now) as usize]).contains(&code(now, 0x13, 7, 0));
    charge && (was(0x14, 4) || code(now, 0x14, 4, 0) >= 1)
}

fn random_image(random: &mut TestRng) -> Image {
    std::array::from_fn(|_| random.next_u32() as u8)
}

/// The chip before a log, and after each of its writes.
fn states(start: Image, log: &[Transfer]) -> Vec<Image> {
    let mut states = vec![start];
    for transfer in log {
        if let Transfer::Write { address, data } = transfer {
            let mut next = states[states.len() - 1];
            next[*address as usize..][..data.len()].copy_from_slice(data);
            states.push(next);
        }
    }
    states
}

impl<B: Copy> Subject<B> {
    /// A `Config` that names every limit, and what it asks of each.
    fn whole_config(&self, random: &mut TestRng) -> (B, Vec<Option<i32>>) {
        loop {
            // One image serves all limits, so that those which share a range have one in common.
            let wanted = random_image(random);
            if let Some(config) = self
                .limits
                .iter()
                .try_fold(self.empty, |config, limit| (limit.ask)(config, &wanted))
            {
                return ((self.switches)(config, random.next_u32()), self.values(&wanted));
            }
        }
    }

    fn values(&self, image: &Image) -> Vec<Option<i32>> {
        self.limits.iter().map(|limit| (limit.value)(image)).collect()
    }

    fn chip_holding(&self, image: &Image) -> Chip {
        let chip = (self.chip)();
        (0_u8..).zip(image).for_each(|(address, byte)| poke_byte(&chip, address, *byte));
        // A BQ25798 takes its cell count from the board, and no other part has the field.
        _ = chip.set("CELL", 0);
        chip
    }

    /// The limits that are looser in `image` than in `bound`.
    fn looser(&self, image: &Image, bound: &Image) -> Vec<&str> {
        let looseness = |limit: &Limit<B>, image| match (limit.value)(image) {
            Some(value) if limit.higher_is_tighter => -value,
            Some(value) => value,
            None => i32::MAX,
        };
        let looser =
            self.limits.iter().filter(|limit| looseness(limit, image) > looseness(limit, bound));
        looser.map(|limit| limit.name).collect()
    }

    /// Guarantees 11 and 12, and the gate's turn.
    fn judge(&self, states: &[Image], new: &Image) {
        let old = &states[0];
        let is_on = |image: &Image| self.sheet.is_charging(image);
        // Feeding a watchdog may write a trigger, or a register back as it is.
        let held = |mut image: Image| {
            self.sheet.triggers.iter().for_each(|(at, mask)| image[usize::from(*at)] &= !mask);
            image
        };
        for (at, now) in states.iter().enumerate().skip_while(|(_, now)| held(**now) == held(*old))
        {
            let [than_old, than_new] = [old, new].map(|bound| self.looser(now, bound));
            assert!(
                than_old.is_empty() || than_new.is_empty(),
                "write {at}: {than_old:?} and {than_new:?}"
            );
            assert!((self.codes_are_allowed)(now, old), "write {at}");
            for limit in self.limits.iter().filter(|limit| !self.coupled.contains(&limit.name)) {
                let is_an_end =
                    [old, new].iter().any(|end| (limit.value)(end) == (limit.value)(now));
                assert!(is_an_end, "write {at}: {}", limit.name);
            }
            assert!(is_on(new) || !is_on(now), "charging did not go off first");
            assert!(
                is_on(old) || !is_on(now) || self.values(now) == self.values(new),
                "charging did not go on last"
            );
        }
    }

    /// Runs `test` on a chip's image, a `Config`, the image that it gives, and the transfers on the
    /// way.
    fn for_pairs(&self, count: usize, test: impl Fn(&Image, B, &Image, &[Transfer])) {
        let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &[11; 32]);
        let mut chip = (self.chip)();
        for case in 0..count {
            // Most start from the last `Config`, and some from any bytes at all.
            if case % 4 == 3 {
                chip = self.chip_holding(&random_image(&mut random));
            }
            let old = image(&chip);
            let (config, wanted) = self.whole_config(&mut random);
            (self.apply[case % 2])(chip.clone(), config).unwrap();
            let log = chip.take_log();
            let new = *states(old, &log).last().unwrap();
            assert_eq!(self.values(&image(&chip)), wanted, "case {case}");
            test(&old, config, &new, &log);
        }
    }

    fn holds_between_whole_configs(&self) {
        self.for_pairs(400, |old, _, new, log| {
            self.judge(&states(*old, log), new);
            let written = log.iter().filter_map(|it| {
                if let Transfer::Write { address, .. } = it { Some(*address) } else { None }
            });
            for address in written.clone() {
                let most = self
                    .crowded
                    .filter(|(crowded, _)| *crowded == address)
                    .map_or(2, |(_, most)| most);
                assert!(
                    written.clone().filter(|other| *other == address).count() <= most,
                    "{log:02X?}"
                );
            }
        });
    }

    fn holds_with_a_fault_at_every_transfer(&self) {
        self.for_pairs(8, |old, config, new, log| {
            for (nth, moment) in
                (0..log.len()).flat_map(|nth| [(nth, Moment::Before), (nth, Moment::After)])
            {
                let chip = self.chip_holding(old);
                chip.fail_transfer(nth, moment);
                assert_eq!(
                    (self.apply[nth % 2])(chip.clone(), config),
                    Err(Error::Bus(BusError::Injected))
                );
                self.judge(&states(*old, &chip.take_log()), new);
                self.is_mended(&chip, config, new);
            }
        });
    }

    /// A reset takes the chip outside both ends by itself. What the driver owes is to notice, and a
    /// safe way back.
    fn holds_with_a_reset_at_every_transfer(&self) {
        self.for_pairs(8, |old, config, new, _| {
            let calm = self.chip_holding(old);
            (self.maintain)(calm.clone(), config).unwrap();
            let log = calm.take_log();
            let last_write =
                log.iter().rposition(|it| matches!(it, Transfer::Write { .. })).unwrap();
            for nth in 0..log.len() {
                let chip = self.chip_holding(old);
                chip.reset_at_transfer(nth, Moment::After);
                let result = (self.maintain)(chip.clone(), config);
                let is_lost = self.values(&image(&chip)) != self.values(new);
                assert!(matches!(result, Ok(true) | Err(Error::NotKept)), "{result:?}");
                // A reset during the last reads may come after its registers have been looked at.
                assert!(
                    !is_lost || result.is_err() || nth > last_write,
                    "a reset at {nth} went unnoticed"
                );

                let defaults = image(&(self.chip)());
                for now in states(defaults, &chip.take_log()[nth + 1..]) {
                    assert!(
                        [old, &defaults].iter().any(|held| (self.codes_are_allowed)(&now, held)),
                        "a reset at {nth}"
                    );
                }
                self.is_mended(&chip, config, new);
            }
        });
    }

    /// `maintain` takes the chip from wherever it was left to `new`, within the guarantees.
    fn is_mended(&self, chip: &Chip, config: B, new: &Image) {
        chip.clear_faults();
        chip.take_log();
        let left = image(chip);
        (self.maintain)(chip.clone(), config).unwrap();
        let states = states(left, &chip.take_log());
        assert_eq!(self.values(&image(chip)), self.values(new));
        self.judge(&states, &states[states.len() - 1]);
    }
}

macro_rules! tests {
    ($(
        $part:ident::{$blocking:ident, $asynch:ident}:
        $sheet:ident, $crowded:expr, $coupled:expr, $switches:expr, $codes:expr;
    )*) => {$(
        mod $part {
            use regsmith_devices::$part::*;

            use super::*;

            fn subject() -> Subject<ConfigBuilder> {
                Subject {
                    chip: simulator,
                    limits: sheets::$part(),
                    empty: Config::builder(),
                    switches: $switches,
                    sheet: &first_sheets::$sheet,
                    crowded: $crowded,
                    coupled: $coupled,
                    codes_are_allowed: $codes,
                    apply: [
                        |chip, config| $blocking::new(chip).apply(&config.build()),
                        |chip, config| block_on($asynch::new(chip).apply(&config.build())),
                    ],
                    maintain: |chip, config| $blocking::new(chip).maintain(&config.build()),
                }
            }

            #[test]
            fn limits_hold_together_between_whole_configs() {
                subject().holds_between_whole_configs();
            }

            #[test]
            fn limits_hold_together_with_a_bus_fault_at_every_transfer() {
                subject().holds_with_a_fault_at_every_transfer();
            }

            #[test]
            fn reset_at_any_transfer_is_noticed_and_mended_safely() {
                subject().holds_with_a_reset_at_every_transfer();
            }
        }
    )*};
}

fn bit(number: u32, at: u32) -> bool {
    number >> at & 1 == 1
}

fn bq2425x_codes(now: &Image, old: &Image) -> bool {
    within(now, old, &[(2, 7, 2, 0..=47)])
}

fn bq25798_codes(now: &Image, old: &Image) -> bool {
    let words = [(0x01, 0x7FF, 300..=499), (0x03, 0x1FF, 5..=500), (0x06, 0x1FF, 10..=330)];
    words.iter().all(|(address, mask, codes)| {
        let own = word(now, *address) & mask;
        codes.contains(&own) || own == word(old, *address) & mask
    }) && within(now, old, &[(0, 5, 0, 0..=54), (8, 5, 0, 1..=50), (9, 4, 0, 1..=25)])
}

tests! {
    bq21088::{Bq21088, Bq21088Async}: BQ21088, None, &[],
        |config, n| {
            let source = if bit(n, 1) { SysMode::Normal } else { SysMode::BatteryOnly };
            config.charging_enabled(bit(n, 0)).system_source(source).ts_enabled(bit(n, 2))
                .dppm_enabled(bit(n, 3))
        },
        |now, old| within(now, old, &[(3, 6, 0, 0..=115)]);
    bq21061::{Bq21061, Bq21061Async}: BQ21061, Some((0x1D, 4)),
        &["charge_current", "precharge_current"],
        |config, n| {
            let source = if bit(n, 1) { PmidMode::Normal } else { PmidMode::BatteryOnly };
            let mode = if bit(n, 2) { LdoSwitchConfig::Ldo } else { LdoSwitchConfig::LoadSwitch };
            config.charging_enabled(bit(n, 0)).system_source(source).ldo_mode(mode)
                .ldo_enabled(bit(n, 3))
        },
        |now, old| bq21061_currents(now, old) && within(now, old,
            &[(0x12, 6, 0, 0..=100), (0x15, 5, 1, 1..=31)]);
    bq25121a::{Bq25121a, Bq25121aAsync}: BQ25121A, Some((0x07, 4)), &[],
        |config, n| config.charging_enabled(bit(n, 0)).high_impedance_enabled(bit(n, 1))
            .ldo_enabled(bit(n, 2)),
        |now, old| within(now, old, &[(5, 7, 1, 0..=105), (9, 2, 0, 2..=7)]);
    bq24250::{Bq24250, Bq24250Async}: BQ2425X, Some((0x01, 3)), &[],
        |config, n| config.charging_enabled(bit(n, 0)).high_impedance_enabled(bit(n, 1))
            .ts_enabled(bit(n, 2)),
        bq2425x_codes;
    bq24251::{Bq24251, Bq24251Async}: BQ2425X, None, &[],
        |config, n| config.charging_enabled(bit(n, 0)).watchdog_enabled(bit(n, 1))
            .termination_enabled(bit(n, 2)),
        bq2425x_codes;
    bq25798::{Bq25798, Bq25798Async}: BQ25798, None, &[],
        |config, n| config.charging_enabled(bit(n, 0)).termination_enabled(bit(n, 1))
            .ts_enabled(bit(n, 2)),
        bq25798_codes;
}
