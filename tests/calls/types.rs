//! How the types of a driver's arguments and results appear in a transcript.

use serde_json::{Value as Json, json};

use super::api::{Api, Declared, Quantity, Typed};

/// The runtime's quantities that some driver takes or gives, with their decimals and getters.
const QUANTITIES: [(&str, u32, &str); 14] = [
    ("Acceleration", 6, "micro_g"),
    ("Angle", 6, "microdegrees"),
    ("Charge", 9, "nanoamp_hours"),
    ("Current", 6, "microamps"),
    ("Frequency", 6, "microhertz"),
    ("Kelvin", 3, "millikelvins"),
    ("MagneticFluxDensity", 12, "picoteslas"),
    ("Power", 9, "nanowatts"),
    ("Illuminance", 6, "microlux"),
    ("Pressure", 6, "micropascals"),
    ("Ratio", 4, "ppm"),
    ("Resistance", 6, "microohms"),
    ("Temperature", 3, "millicelsius"),
    ("Voltage", 6, "microvolts"),
];

/// Makes the runtime's quantities `Plain`.
pub fn built_in_impls() -> String {
    let line = |(name, _, getter): &(&str, u32, &str)| {
        format!("quantity!(regsmith::units::{name}, from_{getter}, {getter});\n")
    };
    QUANTITIES.iter().map(line).collect()
}

/// Makes the types of the module `part` `Plain`.
pub fn impls(api: &Api) -> String {
    let mut code = String::new();
    for (name, declared) in &api.types {
        code += &match declared {
            Declared::Enum(variants) => format!("names!(part::{name}, {});\n", variants.join(", ")),
            Declared::Record(fields) => {
                let names: Vec<_> = fields.iter().map(|field| field.name.as_str()).collect();
                format!("record!(part::{name}, {});\n", names.join(", "))
            }
            Declared::Layout { .. } => format!("layout!(part::{name});\n"),
            Declared::Quantity(Quantity { getter, .. }) => {
                format!("quantity!(part::{name}, from_{getter}, {getter});\n")
            }
        };
    }
    code
}

/// Tells the recorder which words a parameter takes: one, or one for each field of a struct.
pub fn words(api: &Api, Typed { name, of }: &Typed) -> Vec<Json> {
    if let Some((element, count)) = of.strip_prefix('[').and_then(|of| of.split_once(';')) {
        let count = count.trim_matches([' ', ']']).parse().expect("an array has a length");
        let element = Typed { name: name.clone(), of: element.to_owned() };
        return vec![words(api, &element); count].concat();
    }

    let number = |decimals: u32| json!({ "kind": "quantity", "decimals": decimals });
    let mut word = match (api.declared(of), of.as_str()) {
        (Some(Declared::Record(fields)), _) => {
            return fields.iter().flat_map(|field| words(api, field)).collect();
        }
        (Some(Declared::Enum(_)), _) => json!({ "kind": "name" }),
        (Some(Declared::Layout { bytes, .. }), _) => json!({ "kind": "bits", "bytes": bytes }),
        (Some(Declared::Quantity(quantity)), _) => number(quantity.decimals),
        (None, "bool") => json!({ "kind": "flag" }),
        (None, "usize") => json!({ "kind": "index" }),
        (None, "&[u8]") => json!({ "kind": "bytes" }),
        (None, "&Config") => json!({ "kind": "config" }),
        (None, "Duration") => number(9),
        (None, integer)
            if let Some(Ok(bits)) = integer.strip_prefix(['i', 'u']).map(str::parse::<u32>) =>
        {
            json!({ "kind": "integer", "bits": bits })
        }
        (None, path) => {
            let last = path.rsplit("::").next();
            let Some((_, decimals, _)) = QUANTITIES.iter().find(|(name, ..)| Some(*name) == last)
            else {
                panic!("a transcript has no form for `{name}: {of}`; add one to calls/types.rs");
            };
            number(*decimals)
        }
    };
    word["name"] = json!(name);
    word["type"] = json!(of);
    vec![word]
}
