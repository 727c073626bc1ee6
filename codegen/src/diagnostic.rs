//! Problems in a source: what, where, and how to mend it.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use crate::source::Span;
use crate::sources::{Excerpt, Sources};
use crate::suggest::advice;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Diagnostic {
    span: Span,
    title: String,
    label: Option<String>,
    also: Option<Box<(Span, String)>>,
    help: Option<String>,
    warning: bool,
}

impl Diagnostic {
    pub fn new(title: impl Into<String>, span: Span) -> Self {
        Self { span, title: title.into(), label: None, also: None, help: None, warning: false }
    }

    pub fn label(self, label: impl Into<String>) -> Self {
        Self { label: Some(label.into()), ..self }
    }

    /// Shows the other place of a conflict.
    pub fn also(self, span: Span, label: impl Into<String>) -> Self {
        Self { also: Some(Box::new((span, label.into()))), ..self }
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    pub fn suggest<'a>(self, typed: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        Self { help: advice(typed, known).or(self.help), ..self }
    }

    pub fn span(&self) -> Span {
        self.span
    }

    pub fn title(&self) -> &str {
        &self.title
    }

    /// Its title and its help, for input that has no place to show.
    pub fn in_one_line(&self) -> String {
        match &self.help {
            Some(help) => format!("{}; {help}", self.title),
            None => self.title.clone(),
        }
    }

    /// Adds a line to its help.
    pub(crate) fn advise(&mut self, advice: &str) {
        let help = self.help.get_or_insert_default();
        if !help.ends_with(advice) {
            *help = format!("{help}\n{advice}").trim_start().to_owned();
        }
    }

    /// The places that it shows.
    pub(crate) fn spans(&self) -> impl Iterator<Item = Span> {
        std::iter::once(self.span).chain(self.also.as_ref().map(|also| also.0))
    }

    pub(crate) fn is_warning(&self) -> bool {
        self.warning
    }

    /// Its line and its title, for another message to quote.
    pub(crate) fn brief(&self, sources: &Sources) -> String {
        let line = sources.line(self.span);
        format!("{}:{}: {}", line.file, line.number, self.title)
    }

    /// The same problem in the text that its source was made from.
    pub fn moved(self, origin: impl Fn(Span) -> Span) -> Self {
        let also = self.also.map(|also| Box::new((origin(also.0), also.1)));
        Self { span: origin(self.span), also, ..self }
    }
}

/// Collects a run's problems.
#[derive(Debug, Default)]
pub struct Sink {
    diagnostics: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
}

impl Sink {
    /// Notes a likely mistake, which does not stop the run. Its help says how to silence it.
    pub fn warn(&mut self, diagnostic: Diagnostic) {
        self.warnings.push(Diagnostic { warning: true, ..diagnostic });
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// Reports a problem, for a caller that gives up on what it was making.
    pub fn reject<T>(&mut self, diagnostic: Diagnostic) -> Option<T> {
        self.report(diagnostic);
        None
    }

    /// Reports the error, if there is one.
    pub fn ok<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        match result {
            Ok(value) => Some(value),
            Err(diagnostic) => self.reject(diagnostic),
        }
    }

    /// Adds to the help of the errors after the first `earlier`, where their place `suits`.
    pub fn advise(&mut self, earlier: usize, suits: impl Fn(Span) -> bool, advice: &str) {
        for problem in self.diagnostics.iter_mut().skip(earlier) {
            if suits(problem.span) {
                problem.advise(advice);
            }
        }
    }

    /// The places of the errors after the first `earlier`.
    pub(crate) fn places(&self, earlier: usize) -> impl Iterator<Item = Span> {
        self.diagnostics.iter().skip(earlier).map(|problem| problem.span)
    }

    /// How many errors there are.
    pub fn count(&self) -> usize {
        self.diagnostics.len()
    }

    /// The errors.
    pub fn finish(self) -> Vec<Diagnostic> {
        in_file_order(self.diagnostics)
    }

    pub fn into_warnings(self) -> Vec<Diagnostic> {
        in_file_order(self.warnings)
    }
}

/// The parts of a family meet the same problems, which are listed once.
fn in_file_order(mut diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
    diagnostics.sort();
    diagnostics.dedup();
    diagnostics
}

fn renderer(color: bool) -> Renderer {
    if color { Renderer::styled() } else { Renderer::plain() }
}

pub fn render_plain(message: &str, color: bool) -> String {
    renderer(color).render(&[Group::with_title(Level::ERROR.primary_title(message))])
}

pub fn render(sources: &Sources, diagnostic: &Diagnostic, color: bool) -> String {
    let level = if diagnostic.warning { Level::WARNING } else { Level::ERROR };
    let mut group = Group::with_title(level.primary_title(&diagnostic.title));
    let primary = (AnnotationKind::Primary, diagnostic.span, diagnostic.label.as_deref());
    group = match diagnostic.also.as_deref() {
        None => show(sources, group, &[primary]),
        Some((span, label)) => {
            let other = (AnnotationKind::Context, *span, Some(label.as_str()));
            let is_near = span.start.abs_diff(diagnostic.span.start) < REACH;
            if is_near && sources.are_in_one_file(*span, diagnostic.span) {
                show(sources, group, &[primary, other])
            } else {
                show(sources, show(sources, group, &[primary]), &[other])
            }
        }
    };

    let help = diagnostic.help.iter().map(|help| Level::HELP.message(help));
    renderer(color).render(&[group.elements(help)])
}

/// Two places this far apart, in bytes, get a snippet each; a longer line gets none.
const REACH: usize = 4096;

type Mark<'a> = (AnnotationKind, Span, Option<&'a str>);

/// Hands the renderer only the lines that it shows, so its time does not grow with the file.
fn show<'a>(sources: &'a Sources, group: Group<'a>, marks: &[Mark<'a>]) -> Group<'a> {
    let from = marks.iter().map(|mark| mark.1.start).min().unwrap_or(0);
    let to = marks.iter().map(|mark| mark.1.end).max().unwrap_or(0);
    let Excerpt { first, text, offset } = sources.excerpt((from..to).into());
    if text.len() > 2 * REACH {
        let origin = Origin::path(first.file).line(first.number);
        return group.element(origin.char_column(from - offset + 1));
    }

    let inside = |at: usize| text.floor_char_boundary(at - offset);
    let annotations = marks
        .iter()
        .map(|(kind, span, label)| kind.span(inside(span.start)..inside(span.end)).label(*label));
    group.element(
        Snippet::source(text).path(first.file).line_start(first.number).annotations(annotations),
    )
}
