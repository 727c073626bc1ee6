//! A line of words, and where they stand.

use crate::input::datasheet::facts::{Place, Stated};

/// The width that a character of plain text is taken to have. Its line is twice as high.
pub const CHARACTER: f64 = 5.0;

/// A stretch across the page.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Extent {
    pub left: f64,
    pub right: f64,
}

#[derive(Clone, Debug)]
pub struct Word {
    pub text: String,
    pub extent: Extent,
}

/// Words with no more than a space between them.
#[derive(Clone, Debug)]
pub struct Run {
    pub text: String,
    pub extent: Extent,
    pub words: Vec<Word>,
}

/// A line that is not blank.
#[derive(Clone, Debug)]
pub struct Line {
    pub place: Place,
    /// Its runs, with a space between them.
    pub text: String,
    pub runs: Vec<Run>,
    pub baseline: f64,
    /// Of its letters.
    pub size: f64,
    /// Whether it is a Markdown heading, or set larger than the prose.
    pub is_title: bool,
    pub follows_blank: bool,
    /// The widest ruling line between it and the line above.
    pub rule_above: Option<Extent>,
}

impl Extent {
    /// That of a cell which has only a number among its row's.
    pub fn nth(index: usize, count: usize) -> Self {
        let width = 10.0 * CHARACTER;
        Self { left: index as f64 * width, right: (index + count) as f64 * width }
    }

    pub fn middle(self) -> f64 {
        self.left.midpoint(self.right)
    }

    pub fn width(self) -> f64 {
        self.right - self.left
    }

    pub fn contains(self, point: f64) -> bool {
        (self.left..self.right).contains(&point)
    }

    /// How much the two share. It is less than 0 by the gap between them.
    pub fn shared(self, other: Self) -> f64 {
        self.right.min(other.right) - self.left.max(other.left)
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.shared(other) > 0.0
    }

    pub fn union(self, other: Self) -> Self {
        Self { left: self.left.min(other.left), right: self.right.max(other.right) }
    }
}

impl Run {
    pub fn of(words: &[Word]) -> Self {
        let texts: Vec<&str> = words.iter().map(|word| &*word.text).collect();
        let extent = words.iter().map(|word| word.extent).reduce(Extent::union);
        Self { text: texts.join(" "), extent: extent.unwrap_or_default(), words: words.to_vec() }
    }

    /// Plain text that starts at `left`.
    pub fn typed(text: &str, mut left: f64) -> Self {
        let mut words = Vec::new();
        for word in text.split_whitespace() {
            let right = left + word.chars().count() as f64 * CHARACTER;
            words.push(Word { text: word.to_owned(), extent: Extent { left, right } });
            left = right + CHARACTER;
        }
        Self::of(&words)
    }

    /// The same words at the start of a cell, drawn together if they are too wide for it.
    pub fn within(mut self, cell: Extent) -> Self {
        let scale = (0.9 * cell.width() / self.extent.width().max(CHARACTER)).min(1.0);
        let moved = |at: f64| cell.left + 0.05 * cell.width() + (at - self.extent.left) * scale;
        for word in &mut self.words {
            word.extent = Extent { left: moved(word.extent.left), right: moved(word.extent.right) };
        }
        Self::of(&self.words)
    }

    /// A run for each word.
    pub fn split(&self) -> Vec<Self> {
        self.words.chunks(1).map(Self::of).collect()
    }
}

impl Line {
    pub fn new(place: Place, mut runs: Vec<Run>, baseline: f64, size: f64) -> Option<Self> {
        runs.retain(|run| !run.text.is_empty());
        if runs.is_empty() {
            return None;
        }
        let text = runs.iter().map(|run| &*run.text).collect::<Vec<_>>().join(" ");
        let (is_title, follows_blank, rule_above) = (false, true, None);
        Some(Self { place, text, runs, baseline, size, is_title, follows_blank, rule_above })
    }

    /// The same line with some of its runs.
    pub fn with(&self, runs: &[Run]) -> Option<Self> {
        Self::new(self.place, runs.to_vec(), self.baseline, self.size)
    }

    pub fn extent(&self) -> Extent {
        self.runs.iter().map(|run| run.extent).reduce(Extent::union).unwrap_or_default()
    }

    pub fn stated(&self) -> Stated<String> {
        self.place.states(self.text.clone())
    }

    /// The same with a tab between its runs, as a cell has it.
    pub fn tabbed(&self) -> Stated<String> {
        self.place.states(self.runs.iter().map(|run| &*run.text).collect::<Vec<_>>().join("\t"))
    }
}
