//! Writes the code with which tests call the methods of generated drivers by name.

mod agreement;
mod api;
mod methods;
mod part;
mod tables;
mod types;

use std::path::Path;
use std::{error, fs};

/// `seeded` is the folder of the seeded parts.
pub fn write(out_dir: &Path, seeded: &Path) -> Result<(), Box<dyn error::Error>> {
    let parts = part::all(seeded)?;
    fs::write(out_dir.join("agreement.rs"), agreement::tests(&parts))?;

    let mut modules = types::built_in_impls();
    let mut all = String::new();
    for part in &parts {
        let api = api::Api::read(part)?;
        if api.methods.is_empty() {
            continue;
        }
        modules += &tables::module(part, &api);
        all += &format!("{}::PART, ", part.module());
        let catalog = tables::catalog(part, &api);
        fs::write(out_dir.join(format!("{}.json", part.module())), catalog.to_string())?;
    }
    modules += &format!("pub const ALL: &[Part] = &[{all}];\n");
    Ok(fs::write(out_dir.join("methods.rs"), modules)?)
}
