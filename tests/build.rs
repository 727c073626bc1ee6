//! Compiles the made-up chips.

fn main() -> Result<(), regsmith_codegen::Error> {
    regsmith_codegen::build("chips")
}
