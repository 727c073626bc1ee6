//! A part that is loaded once, and the commands that work on it.

use super::decode::{self, DecodeFormat, Input};
use super::design::{self, Series};
use super::dump::Radix;
use super::encode::{self, EncodeFormat};
use super::{export, part};
use crate::error::Error;
use crate::model::Part;

pub struct Chip(Part);

/// A command's result, and what the user should know before trusting it.
#[derive(Debug)]
pub struct Answer {
    pub text: String,
    pub warnings: Vec<String>,
}

impl Chip {
    /// Takes a built-in part's name, `FILE` or `FILE:PART`.
    pub fn load(argument: &str) -> Result<Self, Error> {
        part::load(argument).map(Self)
    }

    pub fn export(&self) -> String {
        format!("{:#}\n", export::part(&self.0))
    }

    /// `radix` is for numbers that show none.
    pub fn decode(&self, inputs: Vec<Input<'_>>, radix: Option<Radix>, format: DecodeFormat) -> Result<Answer, Error> {
        decode::run(self.with_registers()?, inputs, radix, format)
    }

    /// Takes `name=value` arguments. With none, it lists the settings.
    pub fn encode(&self, arguments: &[String], format: EncodeFormat) -> Result<Answer, Error> {
        encode::run(self.with_registers()?, arguments, format)
    }

    /// Solves `equation` for what `values` leave out. With no values it is described, and with no equation all are
    /// listed. Without a `series`, each kind of component has its usual one.
    pub fn design(
        &self,
        equation: Option<&str>,
        values: &[String],
        series: Option<Series>,
        json: bool,
    ) -> Result<String, Error> {
        design::run(&self.0, equation, values, series, json)
    }

    fn with_registers(&self) -> Result<&Part, Error> {
        let Self(part) = self;
        if part.registers.is_empty() { Err(Error::plain(format!("{} has no registers", part.name))) } else { Ok(part) }
    }
}
