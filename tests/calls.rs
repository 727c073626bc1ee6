//! Writes a test for each I²C part that puts every setting of its driver beside `decode` and
//! `encode`.

use regsmith_cli::commands::{export, list};
use regsmith_cli::part;
use regsmith_codegen::Error;
use serde_json::Value as Json;

pub fn tests() -> Result<String, Error> {
    let list = list::run()?;
    let names = list
        .lines()
        .filter(|line| line.contains("I²C 0x"))
        .filter_map(|line| line.split(' ').next())
        // These differ from the BQ7692000 only in their bus.
        .filter(|name| !["BQ76920", "BQ7692006"].contains(name));
    let parts = names
        .map(|name| ("regsmith_devices", name))
        .chain([("regsmith_tests", "chips/meter.yaml")]);
    parts
        .map(|(home, name)| {
            Ok(test(home, name, &serde_json::from_str(&export::run(&part::load(name)?)).unwrap()))
        })
        .collect()
}

fn test(home: &str, name: &str, part: &Json) -> String {
    let text = |json: &Json| json.as_str().unwrap().to_owned();
    let items = |json: &Json| json.as_array().unwrap().clone();
    let module = text(&part["module"]);
    let driver = text(&part["type"]);
    let mut code = String::new();
    for names in items(&part["enums"]) {
        let arm = |variant: &Json| {
            format!("{} => Some(Self::{}),", variant["name"], text(&variant["variant"]))
        };
        let arms: String = items(&names["variants"]).iter().map(arm).collect();
        code += &format!(
            "impl FromJson for {home}::{module}::{} {{
                fn from_json(json: &Json) -> Option<Self> {{ match json[\"label\"].as_str()? {{ {arms} _ => None }} }}
            }}\n",
            text(&names["name"])
        );
    }
    let (board, given, arguments) = if part["takes_board"] == true {
        let shunt = "regsmith::units::Resistance::from_milliohms(5)";
        let board = format!("{home}::{module}::Board");
        let constant = format!("const BOARD: {board} = {board}::builder().shunt({shunt}).build();");
        (constant, "BOARD", r#"&["shunt=5mΩ"]"#)
    } else {
        (String::new(), "", "&[]")
    };
    code += &format!(
        "#[test] fn {module}_agrees_with_its_driver() {{
            use {home}::{module}::{{Config, {driver} as Driver}};
            {board}
            let mut bench = Bench::new({name:?}, {arguments}, Config::builder({given}),
                |config, bus| Driver::new(bus, {given}).apply(&config.try_build()?));\n"
    );
    // A setter is tried with the values that its getter was.
    for setting in items(&part["settings"]).iter().filter(|setting| setting["readable"] == true) {
        let name = text(&setting["name"]);
        // What a calibration scales is a measurement to `decode`, and unknown to `encode`.
        if items(&part["measurements"]).iter().any(|measurement| measurement["name"] == name) {
            continue;
        }
        code += &format!("bench.getter({name:?}, |bus| Driver::new(bus, {given}).{name}());\n");
        let mode = (setting["enum"].is_string() && setting["quantity"].is_string())
            .then(|| format!("{name}_mode"));
        for method in
            [name.clone()].into_iter().chain(mode).filter(|_| setting["in_config"] == true)
        {
            code += &format!(
                "bench.setter({name:?}, |config, json| \
                 Some(config.{method}(FromJson::from_json(json)?)));\n"
            );
        }
    }
    code + "bench.mixtures(); }\n"
}
