//! The arguments of an action.

use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::model::{Content, Domain, Mapping, Parameter};
use crate::names::{Scope, Words};
use crate::number::parse_integer;
use crate::resolve::resolver::Resolver;
use crate::resolve::values::rows::Subject;
use crate::syntax::{self, ArgumentOrLike, Arguments, Text};

impl<'a> Resolver<'a> {
    /// The arguments, and the sample whose struct brings them.
    pub fn arguments(
        &mut self,
        action: &Words,
        written: Option<&'a Arguments>,
    ) -> Option<(Vec<Parameter>, Option<usize>)> {
        let named = match written {
            None => return Some((Vec::new(), None)),
            Some(Arguments::Sample(name)) => return self.members(name),
            Some(Arguments::Named(named)) => named,
        };
        self.check_count(named, "arguments");

        let mut idents = Scope::default();
        let mut arguments = Vec::new();
        for (name, ArgumentOrLike(written)) in named.iter().take(limits::NAMED_FORMULAS) {
            let Some(ident) = self.symbol(name) else { continue };
            let Some((domain, is_rounded)) = self.argument(action, name, written) else { continue };
            idents.claim([ident.clone()], name.span, self.sink);
            let name = name.text.clone();
            arguments.push(Parameter {
                name,
                ident,
                doc: written.doc.clone(),
                domain,
                default: None,
                is_rounded,
            });
        }

        if arguments.len() < named.0.len() {
            return None;
        }
        Some((arguments, None))
    }

    fn members(&mut self, name: &Text) -> Option<(Vec<Parameter>, Option<usize>)> {
        let Some(at) = self.sample_at(name) else {
            let known = self.source.samples.iter().map(|(name, _)| &*name.text);
            let problem = Diagnostic::new(format!("there is no sample `{name}`"), name.span);
            return self.sink.reject(problem.suggest(&name.text, known));
        };

        let sample = &self.part.samples[at?];
        let mut domains = Vec::new();
        for member in &sample.members {
            domains.push(self.part.measurements[*member].domain.clone());
        }
        for held in &sample.held {
            let names = self.part.mapping(held.content).filter(|mapping| mapping.kind.is_none());
            domains.push(match names.and_then(|mapping| mapping.names) {
                Some(names) => Domain::Names(names),
                None if held.content == Content::Flag => Domain::Flag,
                None => {
                    let title = format!("`{}` in this sample cannot be an argument", held.text);
                    let help = "beside its measurements, such a sample holds only flags and enums";
                    return self.sink.reject(Diagnostic::new(title, name.span).help(help));
                }
            });
        }

        let arguments = self.part.names_in(sample).zip(domains).map(|(name, domain)| Parameter {
            name: name.to_owned(),
            ident: name.to_owned(),
            doc: String::new(),
            domain,
            default: None,
            is_rounded: false,
        });
        Some((arguments.collect(), at))
    }

    fn byte_lengths(
        &mut self,
        name: &Text,
        written: &syntax::Argument,
        max: u32,
    ) -> Option<Domain> {
        let syntax::Argument { like: None, unit: None, max: None, values: None, .. } = written
        else {
            let title = "an argument with `bytes` can have only a `min` and a `doc` beside that";
            return self.sink.reject(Diagnostic::new(title, name.span));
        };

        let min = written.min.as_ref().map_or(Ok(0), |min| parse_integer(&min.text));
        match min {
            Ok(min) if max > 0 && (0..=max.into()).contains(&min) => {
                Some(Domain::Bytes { min: min as u32, max })
            }
            _ => {
                let problem = Diagnostic::new(format!("no length fits `{name}`"), name.span);
                let help = "`bytes` is the most, from 1 up, and `min` is the fewest";
                self.sink.reject(problem.help(help))
            }
        }
    }

    /// Its values, and whether what it is like rounds them.
    fn argument(
        &mut self,
        action: &Words,
        name: &Text,
        written: &'a syntax::Argument,
    ) -> Option<(Domain, bool)> {
        let problem = |title: &str| Diagnostic::new(title, name.span);
        let is_number = written.unit.is_some() || written.min.is_some() || written.max.is_some();
        if let Some(most) = written.bytes {
            return Some((self.byte_lengths(name, written, *most)?, false));
        }

        let (content, width) = match (&written.like, &written.values) {
            (None, None) => {
                let kind = self.stated_kind(written.unit.as_ref())?;
                return Some((self.domain(name, kind, [&written.min, &written.max], None)?, false));
            }
            (Some(like), None) if !is_number => match self.setting_at(like) {
                Some(at) => {
                    let setting = &self.part.settings[at?];
                    (setting.content, self.part.width(&setting.fields))
                }
                None => {
                    let field = self.indexed(|this| this.field_at(like)).0?;
                    (self.part[field].content, self.part[field].width)
                }
            },
            (None, Some(values)) if !is_number => {
                let words = Words::of(name, self.sink)?;
                let plain = Subject::plain(name, &words, limits::CODE_BITS);
                let id = self.mapping(values, &Subject { owner: Some(action.clone()), ..plain })?;
                if self.part[id].kind.is_some() {
                    let problem = problem("an argument's `values` are names");
                    return self.sink.reject(problem.help("give a quantity its `unit`"));
                }
                (Content::Coded(id), 0)
            }
            _ => {
                let title =
                    "an argument is `like` a field, has `values`, or has a `unit`, `min` and `max`";
                return self.sink.reject(problem(title));
            }
        };

        let domain = match content {
            Content::Flag => Some(Domain::Flag),
            Content::Number { signed } => Some(Domain::of_bits(width, signed)),
            Content::Coded(id) => match self.part[id].outer_kind() {
                Some(kind) => Some(Domain::of(kind)),
                None => self.part[id].names.map(Domain::Names),
            },
            Content::Bytes => Some(Domain::Bytes { min: width / 8, max: width / 8 }),
        };

        let has_gaps = |mapping: &Mapping| {
            let steps: u64 = mapping.choices().iter().map(|run| run.last_index + 1).sum();
            mapping.scaling.is_some()
                || mapping.range().is_some_and(|(min, max)| max.abs_diff(min) >= steps)
        };
        Some((domain?, self.part.mapping(content).is_some_and(has_gaps)))
    }
}
