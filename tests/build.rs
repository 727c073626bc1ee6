//! Compiles the made-up chips and the frozen descriptions.

fn main() -> Result<(), regsmith_codegen::Error> {
    regsmith_codegen::build("frozen")?;
    regsmith_codegen::build("chips")
}
