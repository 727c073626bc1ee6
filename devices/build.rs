//! Lists the descriptions in this folder and its subfolders, so that adding one needs no other
//! change.

use std::path::Path;
use std::{env, error, fs, io};

/// Each name is relative to this folder, with `/` between its parts.
fn files(folder: &str, endings: &[&str]) -> io::Result<Vec<String>> {
    let mut names = Vec::new();
    for entry in fs::read_dir(format!("./{folder}"))? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if name.starts_with('.') {
            continue;
        }
        if folder.is_empty() && entry.file_type()?.is_dir() {
            names.extend(files(&format!("{name}/"), endings)?);
        } else if endings.iter().any(|end| name.to_lowercase().ends_with(end)) {
            names.push(format!("{folder}{name}"));
        }
    }
    Ok(names)
}

/// Writes an array of each file's name and bytes.
fn embed(endings: &[&str], output: &str) -> Result<(), Box<dyn error::Error>> {
    let mut names = files("", endings)?;
    names.sort();

    let mut entries = String::new();
    for name in names {
        let path = format!("concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/\", {name:?})");
        entries += &format!("({:?}, include_bytes!({path})),", format!("devices/{name}"));
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join(output), format!("[{entries}]"))?)
}

fn main() -> Result<(), Box<dyn error::Error>> {
    println!("cargo::rerun-if-changed=.");
    embed(&[".yaml", ".yml"], "files.rs")?;
    embed(&[".former"], "former.rs")
}
