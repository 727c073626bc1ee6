//! The built-in, the made-up and the seeded parts, as a user sees them.

use std::error;
use std::path::Path;

use regsmith_cli::commands::{export, generate};
use regsmith_cli::part;
use regsmith_codegen::rust;
use serde_json::Value as Json;

pub struct Part {
    /// The crate that has its module.
    pub home: &'static str,
    /// A seeded part has no transcript.
    pub is_seeded: bool,
    /// What `regsmith export` prints.
    pub export: Json,
    /// What `regsmith generate` writes.
    pub code: String,
    /// The names of the driver's `bus_mut` and the like.
    pub accessors: [String; 4],
}

impl Part {
    pub fn module(&self) -> &str {
        self.export["module"].as_str().unwrap()
    }

    pub fn driver(&self) -> &str {
        self.export["type"].as_str().unwrap()
    }
}

pub fn all(seeded: &Path) -> Result<Vec<Part>, Box<dyn error::Error>> {
    let built_in = part::all_built_in()?;
    let made_up = generate::load(&["chips".into()])?.parts;
    let seeded = generate::load(&[seeded.to_owned()])?.parts;

    let mut parts = Vec::new();
    for (home, is_seeded, compiled) in [
        ("regsmith_devices", false, built_in),
        ("regsmith_tests", false, made_up),
        ("regsmith_tests", true, seeded),
    ] {
        for part in &compiled {
            let export = serde_json::from_str(&export::run(part))?;
            let names = part.accessors.clone();
            let accessors = [names.bus_mut, names.i2c_address, names.board, names.calibration];
            parts.push(Part { home, is_seeded, export, code: rust::file(part)?, accessors });
        }
    }
    Ok(parts)
}
