//! Lists the descriptions in this folder, so that adding one needs no other change.

use std::path::Path;
use std::{env, error, fs};

fn main() -> Result<(), Box<dyn error::Error>> {
    println!("cargo::rerun-if-changed=.");
    let mut entries = Vec::new();
    for entry in fs::read_dir(".")? {
        let name = entry?.file_name().to_string_lossy().into_owned();
        if !name.starts_with('.')
            && [".yaml", ".yml"].iter().any(|end| name.to_lowercase().ends_with(end))
        {
            let path = format!("concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/\", {name:?})");
            entries.push(format!("({:?}, include_bytes!({path})),", format!("devices/{name}")));
        }
    }
    entries.sort();
    Ok(fs::write(
        Path::new(&env::var("OUT_DIR")?).join("files.rs"),
        format!("[{}]", entries.concat()),
    )?)
}
