//! Writes a test for each I²C part that puts every setting of its driver beside `decode` and
//! `encode`.

use serde_json::Value as Json;

use super::part::Part;

pub fn tests(parts: &[Part]) -> String {
    let mut code = String::new();
    for part in parts {
        let name = part.export["part"].as_str().unwrap();
        let has_one_address = part.export["i2c_address"].is_number();
        // These differ from the BQ7692000 only in their bus.
        let is_repeat = ["BQ76920", "BQ7692006"].contains(&name);
        let has_settings = part.export["settings"].get(0).is_some();

        if part.home == "regsmith_devices" && has_one_address && has_settings && !is_repeat {
            code += &test(part.home, name, &part.export);
        } else if part.module() == "meter" {
            code += &test(part.home, "chips/meter.yaml", &part.export);
        }
    }
    code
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
        if setting["in_config"] != true {
            continue;
        }

        let mut methods = vec![name.clone()];
        if setting["enum"].is_string() && setting["quantity"].is_string() {
            methods.push(format!("{name}_mode"));
        }
        for method in methods {
            code += &format!(
                "bench.setter({name:?}, |config, json| \
                 Some(config.{method}(FromJson::from_json(json)?)));\n"
            );
        }
    }
    code + "bench.mixtures(); }\n"
}
