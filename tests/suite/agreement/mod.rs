//! `decode` and `encode` against the generated drivers, on every code of every setting. `calls.rs`
//! writes the tests.

mod bus;
mod values;

use std::fmt::Debug;

use bus::Bus;
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use regsmith::Error;
use regsmith_cli::commands::encode::EncodeFormat;
use regsmith_cli::commands::{decode, encode, export};
use regsmith_cli::contents::Input;
use regsmith_cli::output::answer::Format;
use regsmith_cli::part;
use regsmith_cli::values::board::Board;
use regsmith_codegen::lowered::Lowered;
use serde_json::{Value as Json, json};
use values::FromJson;

use crate::traces::recorder::Recorder;

include!(concat!(env!("OUT_DIR"), "/agreement.rs"));

/// Puts a value into a `Config`'s builder, if it is of the method's type.
type Setter<B> = fn(B, &Json) -> Option<B>;

struct Bench<B> {
    chip: Lowered,
    board: Vec<String>,
    model: Json,
    reset: Bus,
    /// What `decode` gave for each code of the last getter's setting.
    decoded: Vec<Json>,
    builder: B,
    apply: fn(B, Recorder<Bus>) -> Result<(), Error>,
    /// Each setter so far, with all the values that it was tried with.
    setters: Vec<(&'static str, Setter<B>, Vec<Json>)>,
}

fn named<'a>(list: &'a Json, name: &str) -> &'a Json {
    list.as_array().unwrap().iter().find(|item| item["name"] == name).unwrap()
}

impl<B: Copy> Bench<B> {
    fn new(
        part: &str,
        board: &[&str],
        builder: B,
        apply: fn(B, Recorder<Bus>) -> Result<(), Error>,
    ) -> Self {
        let chip = part::load(part).unwrap();
        let model = serde_json::from_str(&export::run(&chip)).unwrap();
        Self {
            reset: Bus::at_reset(&model),
            board: board.iter().map(ToString::to_string).collect(),
            model,
            chip,
            builder,
            apply,
            decoded: Vec::new(),
            setters: Vec::new(),
        }
    }

    fn board(&self) -> Board<'_> {
        Board::new(&self.chip, &self.board).unwrap()
    }

    /// For each joined code of a setting, a chip that holds it and what `decode` makes of that.
    fn codes(&self, name: &str) -> Vec<(Bus, Json)> {
        let setting = named(&self.model["settings"], name);
        let paths =
            [&setting["depends_on"]].into_iter().chain(setting["fields"].as_array().unwrap());
        let mut bits = Vec::new();
        for (register, field) in paths.filter_map(|path| path.as_str()?.split_once('.')) {
            let register = named(&self.model["registers"], register);
            let [lsb, msb] =
                ["lsb", "msb"].map(|end| named(&register["fields"], field)[end].as_u64().unwrap());
            bits.extend((lsb..=msb).map(|bit| (register, bit)));
        }
        let state = |code: u64| {
            let bus = self.reset.copy();
            bits.iter()
                .enumerate()
                .for_each(|(at, (register, bit))| bus.set_bit(register, *bit, code >> at & 1 == 1));
            let mut pairs: Vec<_> = bits.iter().map(|(register, _)| bus.pair(register)).collect();
            pairs.dedup();
            let inputs = pairs.iter().map(|pair| Input::Argument(pair)).collect();
            let text = decode::run(&self.board(), inputs, None, Format::Json).unwrap().text;
            (bus, serde_json::from_str::<Json>(&text).unwrap()["settings"][name].take())
        };
        (0..1 << bits.len()).map(state).collect()
    }

    fn getter<T: FromJson + PartialEq + Debug>(
        &mut self,
        name: &str,
        get: fn(Bus) -> Result<T, Error>,
    ) {
        let codes = self.codes(name);
        self.decoded = codes.iter().map(|(_, decoded)| decoded.clone()).collect();
        for (bus, decoded) in codes {
            match get(bus) {
                Err(Error::UnknownCode(_)) => {
                    assert!(
                        decoded["reserved"] == true || decoded["undocumented"] == true,
                        "{name}: {decoded}"
                    );
                }
                got => assert_eq!(
                    got.ok(),
                    Some(T::from_json(&decoded).expect(name)),
                    "{name}: {decoded}"
                ),
            }
        }
    }

    /// Asks for the value of each code of the last getter, and for a little more and less than
    /// some.
    fn setter(&mut self, name: &'static str, set: Setter<B>) {
        let mut values = self.decoded.clone();
        values.dedup();
        let quantities: Vec<_> =
            values.iter().filter(|value| value["unit"].is_string()).cloned().collect();
        for quantity in quantities.iter().step_by(16).chain(quantities.last()) {
            let near =
                |more: f64| ((quantity["value"].as_f64().unwrap() + more) * 1e6).round() / 1e6;
            values.extend(
                [1e-3, -1e-3].map(|more| json!({ "value": near(more), "unit": quantity["unit"] })),
            );
        }
        values.retain(|value| set(self.builder, value).is_some());
        let accepted = values.iter().filter(|value| self.compare(&[(name, set, value)])).count();
        assert!(accepted > 0, "no value of {name} can be set");
        self.setters.push((name, set, values));
    }

    /// Several settings at once, where the order of the writes matters.
    fn mixtures(&self) {
        let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &[7; 32]);
        let mut accepted = 0;
        // One refusal spoils a mixture, so a part with many settings takes fewer of them.
        let odds = (self.setters.len() as u32 / 20).max(3);
        for _ in 0..60 {
            let mut requests: Vec<(&str, Setter<B>, &Json)> = Vec::new();
            for (name, set, values) in &self.setters {
                if random.next_u32().is_multiple_of(odds)
                    && requests.iter().all(|(other, ..)| other != name)
                {
                    requests.push((name, *set, &values[random.next_u32() as usize % values.len()]));
                }
            }
            accepted += usize::from(!requests.is_empty() && self.compare(&requests));
        }
        assert!(accepted >= 5, "only {accepted} mixtures could be set");
    }

    /// Both refuse, or both make the same writes in the same order, which a mixture's trace then
    /// shows. Returns whether they accepted.
    fn compare(&self, requests: &[(&str, Setter<B>, &Json)]) -> bool {
        let argument = |(name, _, json): &(&str, _, &Json)| match json["label"].as_str() {
            Some(label) => format!("{name}={label}"),
            None => {
                format!("{name}={} {}", json["value"], json["unit"].as_str().unwrap_or_default())
            }
        };
        let arguments: Vec<String> = requests.iter().map(argument).collect();
        let answer = encode::run(&self.board(), &arguments, EncodeFormat::Json).ok();
        let json = answer.map(|answer| serde_json::from_str::<Json>(&answer.text).unwrap());
        let encoded = json.as_ref().map(|json| {
            let bus = self.reset.copy();
            for write in json["writes"].as_array().unwrap() {
                let bytes: Vec<u8> = serde_json::from_value(write["bytes"].clone()).unwrap();
                bus.store(write["address"].as_u64().unwrap(), &bytes);
            }
            bus.writes()
        });
        let bus = Recorder::new(self.reset.copy());
        let config =
            requests.iter().fold(self.builder, |config, (_, set, json)| set(config, json).unwrap());
        let mut applied = (self.apply)(config, bus.clone()).ok().map(|()| bus.inner.writes());
        // After a reload the driver restores what it read. `encode` cannot, where the strap decides
        // that. This bus has zeros there, which the BQ25798's 0x00 and 0x01 otherwise get only for
        // the lowest system voltage.
        if let (Some(applied), Some(encoded)) = (&mut applied, &encoded)
            && self.chip.name == "BQ25798"
        {
            applied.retain(|write @ ((_, address), bytes)| {
                *address > 0x01 || bytes.iter().any(|byte| *byte != 0) || encoded.contains(write)
            });
        }
        assert_eq!(encoded, applied, "{arguments:?}");
        if let Some(json) = json
            && requests.len() > 1
        {
            let transfers = bus.trace(&self.board());
            for (name, set) in json["settings"].as_object().unwrap() {
                let mut shown = transfers.iter().filter_map(|it| it["settings"].get(name));
                let last = shown.next_back().expect(name);
                assert_eq!(
                    [&last["value"], &last["label"]],
                    [&set["value"], &set["label"]],
                    "{name}"
                );
            }
        }
        applied.is_some()
    }
}
