//! The Cargo features of `regsmith-devices` that choose its parts.

use std::collections::{BTreeMap, BTreeSet};
use std::process::Command;

use regsmith_codegen::built_in;
use regsmith_codegen::compile::compile_all;
use regsmith_codegen::location::Location;
use serde_json::Value as Json;

type Features = BTreeMap<String, BTreeSet<String>>;

/// Those of the manifest, less the ones that it passes on to the runtime.
fn declared() -> Features {
    let arguments = ["metadata", "--format-version=1", "--no-deps", "--offline"];
    let output = Command::new(env!("CARGO")).args(arguments).output().unwrap();
    let metadata: Json = serde_json::from_slice(&output.stdout).unwrap();
    let mut packages = metadata["packages"].as_array().unwrap().iter();
    let package = packages.find(|package| package["name"] == "regsmith-devices").unwrap();

    let mut features: Features = serde_json::from_value(package["features"].clone()).unwrap();
    features.retain(|name, enabled| !enabled.contains(&format!("regsmith/{name}")));
    features
}

/// The modules that these features add to those that are always built.
fn added_by(features: &[&str]) -> Vec<String> {
    let modules = |features: &[&str]| -> BTreeSet<String> {
        let compiled = built_in::compile(|name| features.contains(&name)).unwrap();
        compiled.parts.iter().map(|part| part.module.clone()).collect()
    };
    modules(features).difference(&modules(&[])).cloned().collect()
}

#[test]
fn each_subfolder_and_each_part_in_one_has_a_feature() {
    let mut needed = Features::new();
    for file in Location::built_in(|_| true) {
        let Some(folder) = built_in::subfolder(&file) else { continue };
        for part in compile_all(std::slice::from_ref(&file)).unwrap().parts {
            needed.entry(folder.to_owned()).or_default().insert(part.module.clone());
            needed.insert(part.module.clone(), BTreeSet::new());
        }
    }

    let declared = declared();
    for (name, enabled) in &needed {
        let enabled_list = Vec::from_iter(enabled);
        assert!(
            declared.get(name) == Some(enabled),
            "generated/Cargo.toml needs the feature `{name} = {enabled_list:?}`"
        );
    }
    for name in declared.keys() {
        assert!(needed.contains_key(name), "the feature `{name}` is for no part and no folder");
    }
}

#[test]
fn a_parts_feature_builds_no_other_part_of_its_folder_or_family() {
    assert_eq!(added_by(&["bq7692006", "sht31"]), ["bq7692006", "sht31"]);
}

#[test]
fn a_folders_feature_builds_its_parts_and_no_others() {
    assert_eq!(added_by(&["power"]), Vec::from_iter(declared()["power"].clone()));
}
