//! Prints the public items of the crates whose rustdoc JSON files are named, one on each line.

fn main() -> Result<(), public_api::Error> {
    for json in std::env::args().skip(1) {
        let api = public_api::Builder::from_rustdoc_json(json)
            .omit_blanket_impls(true)
            .omit_auto_trait_impls(true);
        api.build()?.items().for_each(|item| println!("{item}"));
    }
    Ok(())
}
