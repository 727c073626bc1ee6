//! Makes words of letters, and lines of words.

use hayro_interpret::kurbo::Point;

use super::drawing::{Letter, Turn};
use crate::input::datasheet::facts::Place;
use crate::input::datasheet::page::{Extent, Line, Run, Word};
use crate::input::datasheet::spelling::{self, RAISED_DIGITS};

// Each as a share of the letters' size.
/// The least gap between two words, and the least where a space is drawn too.
const GAP: f64 = 0.17;
const SPACE: f64 = 0.06;
/// The least gap between two runs.
const WIDE_GAP: f64 = 0.8;
/// How far a word may stand above or below its line.
const SWAY: f64 = 0.45;

/// Its lengths are those on a page that is turned to make it upright.
#[derive(Clone)]
pub struct PlacedWord {
    word: Word,
    pub turn: Turn,
    baseline: f64,
    size: f64,
    /// Its middle, on the page as that is read.
    pub centre: Point,
    pub place: Place,
}

/// The words of page `number`, which is read once `upright` is undone.
pub fn words(letters: &[Letter], upright: Turn, number: usize) -> Vec<PlacedWord> {
    let mut words: Vec<PlacedWord> = Vec::new();
    let mut follows_space = false;
    for letter in letters {
        if letter.text.trim().is_empty() {
            follows_space = true;
            continue;
        }
        match words.last_mut() {
            Some(word) if word.goes_on_with(letter, follows_space) => word.push(letter),
            _ => words.push(PlacedWord::of(letter)),
        }
        follows_space = false;
    }

    for placed in &mut words {
        placed.word.text = spelling::plain(&placed.word.text);
        let centre = Point::new(placed.word.extent.middle(), placed.baseline - 0.3 * placed.size);
        placed.centre = upright.undo() * placed.turn.undo().inverse() * centre;
    }
    words.retain(|placed| !placed.word.text.is_empty());

    words.sort_by(|one, other| one.centre.y.total_cmp(&other.centre.y));
    let mut line = 0;
    let mut end = f64::NEG_INFINITY;
    for word in &mut words {
        if word.centre.y > end {
            line += 1;
            end = word.centre.y + SWAY * word.size;
        }
        word.place = Place { line, page: Some(number) };
    }
    words
}

/// From top to bottom, for each way in which words are turned.
pub fn lines(mut words: Vec<PlacedWord>) -> Vec<Line> {
    words.sort_by(|one, other| {
        one.turn.cmp(&other.turn).then(one.baseline.total_cmp(&other.baseline))
    });

    let mut lines = Vec::new();
    let mut rest = &mut words[..];
    while let Some(first) = rest.first() {
        let is_beside = |word: &&PlacedWord| {
            let sway = SWAY * word.size.max(first.size).min(1.5 * word.size.min(first.size));
            word.turn == first.turn && word.baseline - first.baseline <= sway
        };
        let count = rest.iter().take_while(is_beside).count().max(1);
        let (words, below) = rest.split_at_mut(count);
        lines.extend(line(words));
        rest = below;
    }
    lines
}

fn line(words: &mut [PlacedWord]) -> Option<Line> {
    words.sort_by(|one, other| one.word.extent.left.total_cmp(&other.word.extent.left));

    let mut runs: Vec<Vec<Word>> = Vec::new();
    for placed in words.iter() {
        let word = placed.word.clone();
        let Some((last, run)) = runs.last_mut().and_then(|run| Some((run.last()?.clone(), run)))
        else {
            runs.push(vec![word]);
            continue;
        };

        // Some make a word bold by drawing it twice.
        if last.text == word.text && last.extent.contains(word.extent.middle()) {
            continue;
        }
        if word.extent.left - last.extent.right < WIDE_GAP * placed.size {
            run.push(word);
        } else {
            runs.push(vec![word]);
        }
    }

    let longest = words.iter().max_by_key(|placed| placed.word.text.len())?;
    let runs = runs.iter().map(|words| Run::of(words)).collect();
    Line::new(longest.place, runs, longest.baseline, longest.size)
}

impl PlacedWord {
    fn of(letter: &Letter) -> Self {
        let extent = Extent { left: letter.origin.x, right: letter.origin.x + letter.width };
        Self {
            word: Word { text: letter.text.clone(), extent },
            turn: letter.turn,
            baseline: letter.origin.y,
            size: letter.size,
            centre: Point::ZERO,
            place: Place::default(),
        }
    }

    fn goes_on_with(&self, letter: &Letter, follows_space: bool) -> bool {
        let size = self.size.max(letter.size);
        let gap = (letter.origin.x - self.word.extent.right) / size;
        let most = if follows_space { SPACE } else { GAP };
        letter.turn == self.turn
            && (letter.origin.y - self.baseline).abs() < 0.6 * size
            && (-0.35..most).contains(&gap)
    }

    /// What is raised is an exponent or a footnote's mark, and must not join a number or a name.
    fn push(&mut self, letter: &Letter) {
        let is_raised =
            self.baseline - letter.origin.y > 0.2 * self.size && letter.size < 0.95 * self.size;
        let text = &mut self.word.text;
        match letter.text.chars().next() {
            _ if !is_raised || text.ends_with('(') => text.push_str(&letter.text),
            Some('[') => text.push('('),
            Some(']') => text.push(')'),
            Some(digit @ '0'..='9') => text.push(RAISED_DIGITS[usize::from(digit as u8 - b'0')]),
            Some('a'..='z') if text.ends_with(char::is_uppercase) => {}
            Some('n' | 'x') if text.ends_with(char::is_numeric) => text.extend(["^", &letter.text]),
            _ => text.push_str(&letter.text),
        }

        self.word.extent.right = letter.origin.x + letter.width;
        if letter.size > self.size {
            (self.size, self.baseline) = (letter.size, letter.origin.y);
        }
    }
}
