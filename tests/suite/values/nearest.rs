//! A setting that rounds to the nearest step takes a request up to half a step beyond its ends,
//! however its code is spread over registers.

use regsmith::Error;
use regsmith::units::{Current, Voltage};
use regsmith_cli::commands::encode::{self, EncodeFormat};
use regsmith_cli::part;
use regsmith_cli::values::board::Board;

use self::trimmer::{Config, Trimmer};

regsmith_macros::device!("suite/values/nearest.yaml");

fn encoded(request: &str) -> Option<String> {
    let part = part::load("suite/values/nearest.yaml").unwrap();
    let answer = encode::run(&Board::bare(&part), &[request.to_owned()], EncodeFormat::C);
    Some(answer.ok()?.text)
}

#[test]
fn split_value_takes_half_a_step_beyond_its_ends() {
    let cases = [(989, None), (990, Some(1000)), (21_469, Some(21_460)), (21_470, None)];
    for (request, step) in cases {
        let (value, expected) =
            (Voltage::from_millivolts(request), step.map(Voltage::from_millivolts));
        let mut driver = Trimmer::new(trimmer::simulator());
        assert_eq!(driver.set_level(value), expected.ok_or(Error::OutOfRange));
        assert_eq!(Config::builder().level(value).try_build().is_ok(), step.is_some());
        assert_eq!(encoded(&format!("level={request}mV")).is_some(), step.is_some());
    }
    let writes = encoded("level=21.469V").unwrap();
    assert!(writes.contains("0x03") && writes.contains("0xFF"), "{writes}");
}

#[test]
fn value_with_a_range_bit_does_too() {
    let cases = [(499, None), (500, Some(1)), (65_999, Some(64)), (66_000, None)];
    for (request, step) in cases {
        let mut driver = Trimmer::new(trimmer::simulator());
        let set = driver.set_drive_current(Current::from_microamps(request));
        assert_eq!(set, step.map(Current::from_milliamps).ok_or(Error::OutOfRange));
        assert_eq!(encoded(&format!("drive_current={request}µA")).is_some(), step.is_some());
    }
}
