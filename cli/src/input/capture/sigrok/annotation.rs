//! What a decoder says of a stretch of samples.

use crate::input::capture::message::Moment;

pub struct Annotation<'t> {
    pub at: Moment,
    /// Where it starts, in any unit. The two halves of an SPI transfer have the same.
    pub position: Option<f64>,
    /// The decoder's name, or that of its instance.
    pub decoder: &'t str,
    /// Its row or its class, if the format has those.
    pub row: Option<&'t str>,
    pub text: &'t str,
}
