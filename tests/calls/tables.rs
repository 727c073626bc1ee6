//! Writes a module for each part, which makes its drivers and has a table of their methods.

use serde_json::{Value as Json, json};

use super::api::{Api, Function};
use super::methods::Flavor;
use super::part::Part;
use super::types;

/// A way to make a driver.
struct Constructor {
    /// The first word after `driver` in a transcript.
    bus: String,
    /// The call, after the driver's name.
    code: String,
}

pub fn module(part: &Part, api: &Api) -> String {
    let (home, module) = (part.home, part.module());
    let has_pins_only = api.method("with_transport").is_none();

    let mut arms = String::new();
    for constructor in constructors(part, api) {
        arms += &arm(part, api, &constructor, false);
        if !has_pins_only {
            arms += &arm(part, api, &constructor, true);
        }
    }

    let simulator = if has_pins_only {
        "None"
    } else if is_strapped(part) {
        "Some(part::simulator(arguments.take()?))"
    } else {
        "Some(part::simulator())"
    };

    let test = if part.is_seeded {
        "fn plays_its_recording_back() { crate::seeded::check(&PART) }"
    } else {
        "fn gives_its_transcript() { crate::check(&PART) }"
    };

    format!(
        "mod {module} {{
            use {home}::{module} as part;
            use super::*;

            {impls}
            {builders}

            fn driver(bus: &str, is_async: bool, arguments: &mut Arguments) -> Option<Methods> {{
                let wire = arguments.wire.clone();
                match (bus, is_async) {{ {arms} _ => None }}
            }}

            pub const PART: Part = Part {{
                name: {module:?},
                catalog: include_str!(concat!(env!(\"OUT_DIR\"), \"/{module}.json\")),
                has_async: {has_async},
                driver,
                simulator: |arguments| {simulator},
            }};

            #[test]
            {test}

            #[test]
            fn keeps_its_guarantees() {{ crate::guarantees::check(&PART) }}
        }}\n",
        impls = types::impls(api),
        builders = board(api) + &config(api),
        has_async = !has_pins_only,
    )
}

/// What the recorder knows of a part.
pub fn catalog(part: &Part, api: &Api) -> Json {
    let buses: Vec<_> =
        constructors(part, api).into_iter().map(|constructor| constructor.bus).collect();
    // An SPI driver has all the methods that another has.
    let widest = if buses.iter().any(|bus| bus == "spi") { "spi" } else { &buses[0] };

    let mut methods = Vec::new();
    for method in (Flavor { api, is_async: false }).methods(widest) {
        let words: Vec<_> =
            method.parameters.iter().flat_map(|parameter| types::words(api, parameter)).collect();
        methods.push(json!({ "name": method.name, "family": method.family, "words": words }));
    }

    let named = |functions: &[Function]| {
        let mut all = Vec::new();
        for setter in setters(functions) {
            let mut word = types::words(api, &setter.parameters[0]).remove(0);
            word["name"] = json!(setter.name);
            all.push(word);
        }
        all
    };
    json!({
        "buses": buses,
        "methods": methods,
        "board": named(&api.board),
        "config": named(&api.config),
        "config_takes_board": config_builder(api).is_some_and(|start| !start.parameters.is_empty()),
        "export": part.export,
    })
}

fn is_strapped(part: &Part) -> bool {
    part.export["i2c_straps"].get(0).is_some()
}

/// Each of a part's own buses, or else a transport, or else its pins.
fn constructors(part: &Part, api: &Api) -> Vec<Constructor> {
    if api.method("with_transport").is_none() {
        return wirings(api);
    }

    let has_i2c = part.export["i2c_address"].is_number() || is_strapped(part);
    let mut ways = Vec::new();
    if has_i2c {
        ways.push(("i2c", "new"));
    }
    if !part.export["spi"].is_null() {
        ways.push(("spi", if has_i2c { "new_spi" } else { "new" }));
    }
    if ways.is_empty() {
        ways.push(("transport", "with_transport"));
    }

    let with_board = api.methods.iter().find(|method| {
        ["self", "mutself"].contains(&method.receiver.as_str())
            && method.parameters.iter().any(|parameter| parameter.of == "Board")
    });
    let constructor = |(bus, name): (&str, &str)| {
        let mut code = format!("{name}(wire");
        for parameter in &api.method(name).unwrap().parameters[1..] {
            code += if parameter.of == "Board" {
                ", board(&arguments.board)?"
            } else {
                ", arguments.take()?"
            };
        }
        code += ")";
        if let Some(method) = with_board {
            code += &format!(".{}(board(&arguments.board)?)", method.name);
        }
        Constructor { bus: bus.to_owned(), code }
    };
    ways.into_iter().map(constructor).collect()
}

/// All the pins that the driver drives, with each set of those that it reads. The first has all.
fn wirings(api: &Api) -> Vec<Constructor> {
    let mut wirings = vec![Vec::new()];
    for method in api.methods.iter().filter(|method| method.receiver == "self") {
        let Some(pin) = method.name.strip_prefix("with_") else { continue };
        let without = wirings.clone();
        for wiring in &mut wirings {
            wiring.push(pin);
        }
        if method.generics.contains("InputPin") {
            wirings.extend(without);
        }
    }

    let constructor = |pins: Vec<&str>| {
        let wired: String =
            pins.iter().map(|pin| format!(".with_{pin}(wire.pin({pin:?}))")).collect();
        Constructor { bus: format!("pins:{}", pins.join(",")), code: format!("new(){wired}") }
    };
    wirings.into_iter().map(constructor).collect()
}

/// A small function for each method compiles faster than one `match` of them all.
fn arm(part: &Part, api: &Api, constructor: &Constructor, is_async: bool) -> String {
    let mut table = String::new();
    for method in (Flavor { api, is_async }).methods(&constructor.bus) {
        table += &format!(
            "({:?}, |driver, arguments| {{ {} Some(result.show()) }}),\n",
            method.name, method.code
        );
    }

    let Constructor { bus, code } = constructor;
    let driver = format!("{}{}", part.driver(), if is_async { "Async" } else { "" });
    format!("({bus:?}, {is_async}) => Some(by_name(part::{driver}::{code}, &[{table}])),\n")
}

fn setters(builder: &[Function]) -> impl Iterator<Item = &Function> {
    builder
        .iter()
        .filter(|function| function.receiver.ends_with("self") && function.parameters.len() == 1)
}

/// Goes on from `builder` with each `name=value` of `pairs`, and builds.
fn build(functions: &[Function]) -> String {
    let arm = |setter: &Function| format!("{0:?} => builder.{0}(value_of(value)?),\n", setter.name);
    let arms: String = setters(functions).map(arm).collect();
    format!(
        "for (name, value) in pairs {{ builder = match name.as_str() {{ {arms} _ => return None }}; }}
        builder.try_build().ok()"
    )
}

fn board(api: &Api) -> String {
    if api.board.is_empty() {
        return String::new();
    }
    format!(
        "fn board(pairs: &[Pair]) -> Option<part::Board> {{
            let mut builder = part::Board::builder();
            {}
        }}\n",
        build(&api.board)
    )
}

fn config_builder(api: &Api) -> Option<&Function> {
    api.config.iter().find(|function| function.name == "builder" && function.receiver.is_empty())
}

fn config(api: &Api) -> String {
    let Some(start) = config_builder(api) else { return String::new() };
    let board = if start.parameters.is_empty() { "" } else { "board(&board_pairs)?" };

    // Each `Config` that a transcript builds or reads is also held against its own copy.
    let reopens =
        |function: &&Function| function.receiver == "&self" && function.result == "->ConfigBuilder";
    let reopen = &api.config.iter().find(reopens).unwrap().name;
    let check = format!("assert_eq!(config.{reopen}().build(), *config);");

    let mut shown = String::new();
    for getter in api.config.iter().filter(|function| function.result.starts_with("->Option<")) {
        // A getter whose name has given way ends in `_`, and its setting does not.
        let name = &getter.name;
        let has_own_name = setters(&api.config).any(|setter| setter.name == *name);
        let setting = if has_own_name { name } else { name.trim_end_matches('_') };
        shown += &format!(
            "words.extend(self.{name}().map(|value| format!(\"{setting}={{}}\", value.show())));\n"
        );
    }
    format!(
        "fn check_copy(config: &part::Config) {{ {check} }}

        impl Show for part::Config {{
            fn show(&self) -> String {{
                check_copy(self);
                let mut words = Vec::new();
                {shown}
                format!(\"[{{}}]\", words.join(\" \"))
            }}
        }}

        fn config(arguments: &mut Arguments) -> Option<part::Config> {{
            let (board_pairs, pairs) = arguments.take_config()?;
            let pairs = &pairs;
            let mut builder = part::Config::builder({board});
            {}.inspect(check_copy)
        }}\n",
        build(&api.config)
    )
}
