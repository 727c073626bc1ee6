//! A result that is exactly zero, whole or on a step is that, in a driver and in `decode`. Expected
//! values come from integer arithmetic.

use core::time::Duration;

use regsmith_cli::commands::decode;
use regsmith_cli::contents::Input;
use regsmith_cli::output::answer::Format;
use regsmith_cli::part;
use regsmith_cli::values::board::Board;
use serde_json::Value as Json;

use self::jumps::Jumps;

regsmith_macros::device!("suite/measurements/jumps.yaml");

fn decoded(registers: &[(&str, u64)]) -> Json {
    thread_local! {
        static PART: regsmith_codegen::lowered::Lowered =
            part::load("suite/measurements/jumps.yaml").unwrap();
    }
    let pairs: Vec<_> = registers.iter().map(|(name, code)| format!("{name}={code:#x}")).collect();
    let inputs = pairs.iter().map(|pair| Input::Argument(pair)).collect();
    let text = PART.with(|part| {
        decode::run(&Board::new(part, &[]).unwrap(), inputs, None, Format::Json).unwrap().text
    });
    serde_json::from_str(&text).unwrap()
}

/// Holds measurements to what is expected of them, in the driver and in `decode`.
macro_rules! assert_both_give {
    ($registers:expr, $($name:ident: $expected:expr),+ $(,)?) => {
        let chip = jumps::simulator();
        for (register, code) in $registers {
            chip.poke(register, code).unwrap();
        }
        let mut driver = Jumps::new(chip);
        let decoded = decoded(&$registers);
        $(
            let expected: Option<i64> = $expected;
            let at = format!("{} at {:?}", stringify!($name), $registers);
            assert_eq!(driver.$name().ok(), expected, "{at}");
            let shown = decoded["measurements"][stringify!($name)]["value"].as_f64();
            assert_eq!(shown, expected.map(|whole| whole as f64), "decode of {at}");
        )+
    };
}

#[test]
fn whole_result_stays_whole_through_roots_and_logarithms() {
    let powers = (5..16).map(|twos| 1 << twos).chain([100, 125, 343, 1000, 10_000, 64_000, 65_025]);
    for n in (0..30_i64).chain(powers.flat_map(|n| [n - 1, n, n + 1])) {
        let if_positive = |value: i64| if n > 0 { Some(value) } else { None };
        assert_both_give!(
            [("COUNT", n as u64)],
            root: Some(n.isqrt()),
            root_of_difference: Some(n),
            cube_root: (0..=40_i64).rfind(|root| root.pow(3) <= n),
            octave: n.checked_ilog2().map(i64::from),
            decade: if_positive((0..6).find(|tens| 10_i64.pow(*tens) >= n).unwrap().into()),
            there_and_back: if_positive(n),
            half: if_positive((n + 1) / 2),
            is_odd: if_positive(n % 2),
            is_thousand: if_positive((n == 1000).into()),
            is_loud: if_positive((n >= 100).into()),
            half_octave: (n * n).checked_ilog2().map(i64::from),
        );
    }
}

#[test]
fn zero_has_every_power_that_is_not_negative() {
    for (write, expected) in [(0, None), (1, None), (2, Some(1)), (3, Some(0)), (6, Some(0))] {
        assert_both_give!([("COUNT", 0), ("RING", write << 8)], any_power: expected);
    }
    assert_both_give!([("COUNT", 9), ("RING", 5 << 8)], any_power: Some(27));
}

#[test]
fn rounded_log2_and_floor_are_exact_in_64_bits() {
    for n in [0, 1, 2, 3, (1 << 60) - 1, 1 << 60, (1 << 60) + 1, 3 << 61, u64::MAX] {
        assert_both_give!(
            [("WIDE", n), ("COUNT", 5)],
            top_bit: n.checked_ilog2().map(i64::from),
            bits_needed: n.checked_sub(1).map(|below| (64 - below.leading_zeros()).into()),
            wide_third: Some(5),
        );
    }
}

#[test]
fn remainder_counts_a_ring_and_has_the_sign_of_its_divisor() {
    for (write, read, n) in [(2, 30, 0), (30, 2, 7), (16, 16, 100), (0, 1, 132), (31, 0, 65_535)] {
        let (value, divisor): (i64, i64) = (n - 100, write - 16);
        let rest = (value * divisor.signum()).checked_rem_euclid(divisor.abs());
        assert_both_give!(
            [("RING", (write << 8 | read) as u64), ("COUNT", n as u64)],
            entries: Some((write + 32 - read) % 32),
            by_reading: rest.map(|rest| rest * divisor.signum()),
        );
    }
}

#[test]
fn table_that_the_board_scales_is_exact_in_a_formula() {
    for code in 0..128 {
        assert_both_give!([("DIVIDER", code)], ticks: Some(24_000 / (code as i64 + 3)));

        let chip = jumps::simulator();
        chip.poke("DIVIDER", code).unwrap();
        Jumps::new(chip.clone()).pulse(Duration::from_millis(3)).unwrap();
        assert_eq!(chip.peek("PULSE").unwrap(), 36_000 / (code + 3));
    }
}

#[test]
fn field_formula_that_is_whole_stays_whole() {
    let chip = jumps::simulator();
    for code in 0..16 {
        chip.poke("SCALE", code as u64 * 0x11).unwrap();
        let scale = Jumps::new(chip.clone()).scale().read().unwrap();
        assert_eq!((scale.digits(), scale.root()), (code, 2 * code + 1 + code % 3));
    }
}
