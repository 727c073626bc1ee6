//! Entries that a base may gain in a later release. One that does not fit a file which extends that
//! base is dropped with a warning, since the file was sound when it was written.

use super::description::Description;
use super::node::Node;
use super::read::Read;
use super::shape::Shape;
use crate::diagnostic::Sink;
use crate::source::Span;
use crate::sources::Sources;

#[derive(Clone, Debug)]
pub struct Heritable<T> {
    pub value: T,
    pub span: Span,
    /// Whether it is written in a base.
    pub is_inherited: bool,
}

impl<T: Read> Read for Heritable<T> {
    fn read(node: &Node, sink: &mut Sink) -> Option<Self> {
        Some(Self { value: T::read(node, sink)?, span: node.span(), is_inherited: false })
    }

    fn shape() -> Shape {
        T::shape()
    }
}

impl<T> Heritable<T> {
    fn mark(&mut self, device: Span, sources: &Sources) {
        self.is_inherited = !sources.are_in_one_file(self.span, device);
    }
}

pub(super) fn mark_inherited(description: &mut Description, sources: &Sources) {
    let device = description.device.span;
    for register in description.registers.0.iter_mut().filter_map(|item| item.value.as_mut()) {
        for name in &mut register.reloads {
            name.mark(device, sources);
        }
        for restriction in &mut register.restrictions {
            restriction.mark(device, sources);
        }
    }

    for setting in description.settings.0.iter_mut().filter_map(|item| item.value.as_mut()) {
        for text in setting.0.gates.iter_mut().chain(&mut setting.0.always) {
            text.mark(device, sources);
        }
        for restriction in &mut setting.0.restrictions {
            restriction.mark(device, sources);
        }
    }

    for measurement in description.measurements.0.iter_mut().filter_map(|item| item.value.as_mut())
    {
        if let Some(requires) = &mut measurement.0.requires {
            requires.mark(device, sources);
        }
    }

    if let Some(simulation) = &mut description.simulation {
        let senses = simulation.senses.0.iter_mut().filter_map(|item| item.value.as_mut());
        for entry in simulation.straps.iter_mut().chain(senses) {
            entry.mark(device, sources);
        }
        for rule in simulation.rules.0.iter_mut().filter_map(|item| item.value.as_mut()) {
            rule.mark(device, sources);
        }
    }
}
