//! One call of a procedure.

use regsmith_codegen::lowered::Subject;
use regsmith_codegen::model::indices;

use crate::interpreter::Arguments;

#[derive(Clone)]
pub struct Call<'a> {
    pub subject: Subject,
    pub arguments: Arguments<'a>,
    /// The element of each array that it means.
    pub position: usize,
    /// The positions of the settings that it asks for.
    pub asked: Vec<usize>,
}

impl<'a> Call<'a> {
    /// For the element at a position, in arrays of these lengths.
    pub fn new(
        subject: Subject,
        counts: &[u32],
        position: usize,
        arguments: Arguments<'a>,
    ) -> Self {
        let arguments = Arguments { indices: indices(counts, position), ..arguments };
        Self { subject, arguments, position, asked: Vec::new() }
    }

    /// The same for a procedure that takes nothing else.
    pub fn plain(subject: Subject, counts: &[u32], position: usize) -> Self {
        Self::new(subject, counts, position, Arguments::default())
    }
}
