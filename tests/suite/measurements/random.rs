//! Random formulas, which `formulas.rs` writes. The exact values are those of `decode`, which
//! evaluates a formula as it is written and shares no arithmetic with a driver.

use num_rational::BigRational as Exact;
use regsmith::Error;
use regsmith::sim::{BusError, Chip};
use regsmith::units::{Resistance, Voltage};
use regsmith_cli::commands::decode;
use regsmith_cli::commands::export;
use regsmith_cli::contents::Input;
use regsmith_cli::output::answer::Format;
use regsmith_cli::part;
use regsmith_cli::values::board::Board;
use serde_json::Value as Json;

use super::{Random, Stated, declined, whole};

include!(concat!(env!("OUT_DIR"), "/random.rs"));

type Driver = mixer::Mixer<Chip, regsmith::OverTransport>;
type Method = fn(&mut Driver) -> Result<Voltage, Error<BusError>>;
const METHODS: &[Method] = &include!(concat!(env!("OUT_DIR"), "/random_table.rs"));

#[test]
fn random_formula_is_within_its_stated_error() {
    let part = part::load(concat!(env!("OUT_DIR"), "/random.yaml")).unwrap();
    let model: Json = serde_json::from_str(&export::run(&part)).unwrap();
    let mut random = Random::new();
    let [mut values, mut refusals] = [0, 0];
    for _ in 0..150 {
        let chip = mixer::simulator();
        let pairs = [("A", 16), ("B", 16), ("C", 40), ("D", 8)].map(|(register, bits)| {
            let code = random.code(bits);
            chip.poke(register, code).unwrap();
            format!("{register}={code:#x}")
        });
        let microohms = random.within(100, 10_000_000);
        let n = random.within(-5, 1000);
        let board = mixer::Board::builder().r(Resistance::from_microohms(microohms)).n(n as i16);
        let mut driver = Driver::with_transport(chip, board.build());
        let board = Board::new(&part, &[format!("r={microohms}µΩ"), format!("n={n}")]).unwrap();
        let inputs = pairs.iter().map(|pair| Input::Argument(pair)).collect();
        let decoded = decode::run(&board, inputs, None, Format::Json).unwrap().text;
        let decoded: Json = serde_json::from_str(&decoded).unwrap();
        for (method, facts) in METHODS.iter().zip(model["measurements"].as_array().unwrap()) {
            let volts = decoded["measurements"][facts["name"].as_str().unwrap()]["value"].as_f64();
            // A float is exact to a millionth of the driver's unit.
            let exact = volts
                .and_then(Exact::from_float)
                .map(|volts| (volts * whole(1_000_000_000_000_i64)).round() / whole(1_000_000));
            let stated = match facts["accuracy"].as_str().unwrap() {
                "nearest" => Stated::Nearest,
                "one_unit" => Stated::OneUnit,
                _ => Stated::OneUnitOrBillionth,
            };
            let got = method(&mut driver).map(Voltage::microvolts);
            values += usize::from(got.is_ok());
            let outcome = std::panic::catch_unwind(|| declined(got, exact, 32, stated));
            let failed = |_| panic!("{} with {pairs:?}, {microohms} µΩ and {n}", facts["value"]);
            refusals += usize::from(outcome.unwrap_or_else(failed));
        }
    }
    assert!(values > 6000 && refusals < values / 100, "{values} values, {refusals} declined");
}
