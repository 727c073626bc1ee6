//! Fields in LINEAR11 and `f32`. Expected values come from the formats' definitions, worked out in
//! exact fractions, and from the standard library's `f32`.

use core::time::Duration;

use embedded_hal_mock::eh1::i2c::{Mock, Transaction};
use num_rational::BigRational as Exact;
use num_traits::ToPrimitive;
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use regsmith::Error;
use regsmith::units::{Current, Frequency, Ratio, Voltage};
use regsmith_cli::commands::encode::EncodeFormat;
use regsmith_cli::commands::{decode, encode};
use regsmith_cli::contents::Input;
use regsmith_cli::output::answer::Format;
use regsmith_cli::part;
use regsmith_cli::values::board::Board;
use regsmith_codegen::model::Decoded;
use regsmith_tests::sequencer::{self, Config, Gain, ReadFan, Sequencer, TonDelay, VinOn, VinOv};
use serde_json::{Value as Json, json};

const CHIP: &str = "chips/sequencer.yaml";

fn write(bytes: &[u8]) -> Transaction {
    Transaction::write(0x5C, bytes.to_vec())
}

fn read(address: u8, bytes: &[u8]) -> Transaction {
    Transaction::write_read(0x5C, vec![address], bytes.to_vec())
}

fn on_bus(expected: &[Transaction], calls: impl FnOnce(&mut Sequencer<Mock>)) {
    let mut driver = Sequencer::new(Mock::new(expected));
    calls(&mut driver);
    driver.release().done();
}

/// The number in a LINEAR11 code, in 65,536ths.
fn linear11(code: u16) -> i128 {
    let signed =
        |bits: u16, width: u32| i128::from(bits) - i128::from(bits >> (width - 1) << width);
    signed(code & 0x7FF, 11) << (signed(code >> 11, 5) + 16)
}

/// That number times `top / bottom`, to the nearest whole one.
fn raw(code: u16, top: i128, bottom: i128) -> i64 {
    (2 * linear11(code) * top + 65_536 * bottom).div_euclid(2 * 65_536 * bottom) as i64
}

/// A float times `factor`, to the nearest whole number, if a narrow type holds that.
fn narrow(number: Exact, factor: i32) -> Option<i32> {
    let half = Exact::new(1.into(), 2.into());
    let whole = (number * Exact::from_integer(factor.into()) + half).floor().to_i32()?;
    if whole > i32::MIN && whole < i32::MAX { Some(whole) } else { None }
}

/// Half of them have an exponent that a driver's types can show.
fn f32_codes(count: usize) -> Vec<u32> {
    let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &[21; 32]);
    let special = [0.0, -0.0, f32::NAN, f32::INFINITY, f32::NEG_INFINITY, f32::MAX, 1e-45, -1e-45];
    let mut codes = special.map(f32::to_bits).to_vec();
    for _ in 0..count / 2 {
        let near_one = random.next_u32() & 0x807F_FFFF | (104 + random.next_u32() % 36) << 23;
        codes.extend([random.next_u32(), near_one]);
    }
    codes
}

#[test]
fn linear11_setting_has_the_bytes_of_pmbus() {
    let expected =
        [write(&[0x55, 0xC0, 0xD3]), write(&[0x35, 0x00, 0xD2]), read(0x55, &[0xC0, 0xD3])];
    on_bus(&expected, |driver| {
        let [eight, fifteen] = [8, 15].map(Voltage::from_volts);
        assert_eq!(driver.set_overvoltage_limit(fifteen), Ok(fifteen));
        assert_eq!(driver.set_turn_on_voltage(eight), Ok(eight));
        assert_eq!(driver.overvoltage_limit(), Ok(fifteen));
        assert_eq!(driver.set_turn_on_voltage(Voltage::from_volts(17)), Err(Error::OutOfRange));
    });
}

#[test]
fn f32_setting_has_the_bytes_of_ieee_754() {
    let bytes = [0x55, 0x30, 0xF2, 0x40];
    let expected = [write(&[&[0xD0], &bytes[..]].concat()), read(0xD0, &bytes)];
    on_bus(&expected, |driver| {
        let gain = Ratio::from_ppm(7_568_400);
        assert_eq!(driver.set_gain(gain), Ok(gain));
        assert_eq!(driver.gain(), Ok(gain));
    });
}

#[test]
fn nan_and_infinity_are_no_value() {
    for number in [f32::NAN, f32::INFINITY, f32::NEG_INFINITY] {
        let bytes = number.to_le_bytes();
        on_bus(&[read(0xD0, &bytes), read(0xD0, &bytes), read(0xD1, &[0; 4])], |driver| {
            assert!(matches!(driver.gain(), Err(Error::UnknownCode(_))));
            assert_eq!(driver.current(), Err(Error::NoValue));
        });
    }
}

#[test]
fn step_compares_values_and_writes_as_a_setter_does() {
    let gain = [&[0xD0], &100.1_f32.to_le_bytes()[..]].concat();
    for twelve_volts in [[0x0C, 0x00], [0x00, 0xD3]] {
        let expected = [read(0x55, &twelve_volts), write(&[0x35, 0x00, 0xD2]), write(&gain)];
        on_bus(&expected, |driver| driver.restore().unwrap());
    }
    on_bus(&[read(0x55, &[0x01, 0xD3])], |driver| {
        assert_eq!(driver.restore(), Err(Error::Unexpected));
    });
    on_bus(&[read(0x88, &[0x0E, 0x00]), write(&[0x55, 0xC0, 0xD3])], |driver| {
        driver.track(Voltage::from_millivolts(1010)).unwrap();
    });
}

#[test]
fn every_linear11_code_reads_as_its_nearest_value() {
    let part = part::load(CHIP).unwrap();
    let volts = part.mapping(part.settings[1].content).unwrap();
    let chip = sequencer::simulator();
    let mut driver = Sequencer::new(chip.clone());
    for code in 0..=u16::MAX {
        let microvolts = i32::try_from(raw(code, 1_000_000, 1)).ok();
        let expected = microvolts.map(Voltage::from_microvolts);
        assert_eq!(VinOv::from_bits(code).v().ok(), expected, "{code:#x}");
        chip.poke("READ_VIN", code.into()).unwrap();
        assert_eq!(driver.input_voltage().ok(), expected, "{code:#x}");
        let in_model = microvolts.map_or(Decoded::Undocumented, |raw| Decoded::Value(raw.into()));
        assert_eq!(volts.decode(code.into()), in_model, "{code:#x}");

        let nanos = u64::try_from(raw(code, 1_000_000, 1)).ok();
        assert_eq!(
            TonDelay::from_bits(code).t().ok(),
            nanos.map(Duration::from_nanos),
            "{code:#x}"
        );
        let speed = Frequency::from_microhertz(raw(code, 1_000_000, 60));
        assert_eq!(ReadFan::from_bits(code).speed(), Ok(speed), "{code:#x}");
    }
}

#[test]
fn request_at_and_beside_every_linear11_step_rounds_as_its_setting_says() {
    let mut steps: Vec<i64> = (0..=u16::MAX).map(|code| raw(code, 1_000_000, 1)).collect();
    steps.retain(|step| i32::try_from(*step).is_ok());
    steps.sort_unstable();
    steps.dedup();

    for [below, above] in steps.array_windows().copied() {
        for request in [below, below + 1, below + (above - below) / 2 - 1, above - 1] {
            let voltage = Voltage::from_microvolts(request as i32);
            let mut limit = VinOv::default();
            assert_eq!(limit.set_v(voltage).unwrap().microvolts(), below as i32);
            assert_eq!(raw(limit.bits(), 1_000_000, 1), below);

            let up = if request == below { below } else { above };
            let step =
                VinOn::default().set_v(voltage).ok().map(|step| i64::from(step.microvolts()));
            let is_allowed = (4_000_000..=16_000_000).contains(&request);
            assert_eq!(step, is_allowed.then_some(up), "{request}");

            if (0..655_000_000).contains(&request) {
                let nearest = if request == above - 1 { above } else { below };
                let step = TonDelay::default().set_t(Duration::from_nanos(request as u64));
                assert_eq!(step, Ok(Duration::from_nanos(nearest as u64)), "{request}");
            }
        }
    }
}

#[test]
fn f32_code_reads_as_its_nearest_value() {
    for code in f32_codes(20_000) {
        let ppm = Exact::from_float(f32::from_bits(code)).and_then(|k| narrow(k, 1_000_000));
        assert_eq!(Gain::from_bits(code).k().ok(), ppm.map(Ratio::from_ppm), "{code:#x}");
    }
}

#[test]
fn request_gets_the_f32_that_its_decimal_parses_to() {
    let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &[22; 32]);
    for _ in 0..20_000 {
        let ppm = random.next_u32().cast_signed() >> (1 + random.next_u32() % 31);
        let mut gain = Gain::default();
        let step = gain.set_k(Ratio::from_ppm(ppm)).unwrap();

        let parsed: f32 = format!("{ppm}e-6").parse().unwrap();
        assert_eq!(gain.bits(), parsed.to_bits(), "{ppm}");
        assert_eq!(gain.k(), Ok(step));
    }
}

#[test]
fn formula_takes_the_exact_number_of_an_f32() {
    let chip = sequencer::simulator();
    let mut driver = Sequencer::new(chip.clone());
    let mut values = 0;
    for [sense, gain] in f32_codes(4000).array_windows().copied() {
        chip.poke("SENSE", sense.into()).unwrap();
        chip.poke("GAIN", gain.into()).unwrap();
        let [i, k] = [sense, gain].map(|code| Exact::from_float(f32::from_bits(code)));
        let expected = i.zip(k).and_then(|(i, k)| narrow(i * k, 1000));

        let got = driver.current().ok().map(Current::microamps);
        assert_eq!(got.is_some(), expected.is_some(), "{sense:#x} times {gain:#x}");
        assert!(got.zip(expected).is_none_or(|(got, expected)| got.abs_diff(expected) <= 1));
        values += usize::from(got.is_some_and(|got| got != 0));
    }
    assert!(values > 300, "{values}");
}

#[test]
fn config_tightens_first_whatever_the_codes_are() {
    let [six, eight, twelve, fifteen] = [6, 8, 12, 15].map(Voltage::from_volts);
    // 12 V as 12 times 1 has a lower code than 8 V, and 7 V as 7 times 1 has one too.
    let reads = [read(0x35, &[0x07, 0x00]), read(0x55, &[0x0C, 0x00])];
    let cases = [
        (six, eight, [write(&[0x55, 0x00, 0xD2]), write(&[0x35, 0x00, 0xCB])]),
        (twelve, fifteen, [write(&[0x35, 0x00, 0xD3]), write(&[0x55, 0xC0, 0xD3])]),
    ];
    for (turn_on, limit, writes) in cases {
        let config = Config::builder().turn_on_voltage(turn_on).overvoltage_limit(limit).build();
        on_bus(&[reads.clone(), writes].concat(), |driver| driver.apply(&config).unwrap());
    }
}

#[test]
fn simulated_reading_is_as_fine_as_its_format() {
    let chip = sequencer::simulator();
    let mut driver = Sequencer::new(chip.clone());
    for (wanted, shown) in [(12_500, 12_500_000), (-3_300, -3_300_781), (0, 0)] {
        sequencer::simulate::input_voltage(&chip, Voltage::from_millivolts(wanted)).unwrap();
        assert_eq!(driver.input_voltage(), Ok(Voltage::from_microvolts(shown)));
    }
    sequencer::simulate::current(&chip, Current::from_microamps(-123_456)).unwrap();
    assert_eq!(driver.current(), Ok(Current::from_microamps(-123_456)));
}

#[test]
fn command_line_reads_and_writes_both_formats() {
    let part = part::load(CHIP).unwrap();
    let board = Board::bare(&part);
    let inputs = ["VIN_OV=0xD3C0", "GAIN=0x40200000", "SENSE=0xC1200000"].map(Input::Argument);
    let text = decode::run(&board, inputs.into(), None, Format::Json).unwrap().text;
    let decoded: Json = serde_json::from_str(&text).unwrap();
    assert_eq!(decoded["settings"]["overvoltage_limit"]["value"], 15.0);
    assert_eq!(decoded["settings"]["gain"]["value"], 2.5);
    assert_eq!(decoded["measurements"]["current"]["value"], -0.025);

    let nan = decode::run(&board, vec![Input::Argument("GAIN=0x7FC00000")], None, Format::Json);
    let decoded: Json = serde_json::from_str(&nan.unwrap().text).unwrap();
    assert_eq!(decoded["settings"]["gain"]["label"], "no value");

    let cases = [
        ("overvoltage_limit=15.01V", json!([0xC0, 0xD3])),
        ("overvoltage_limit=0.9775390625V", json!([0xE9, 0xB3])),
        ("gain=7.5684", json!([0x55, 0x30, 0xF2, 0x40])),
    ];
    for (request, bytes) in cases {
        let text = encode::run(&board, &[request.to_owned()], EncodeFormat::Json).unwrap().text;
        let encoded: Json = serde_json::from_str(&text).unwrap();
        assert_eq!(encoded["writes"][0]["bytes"], bytes, "{request}");
    }
}
