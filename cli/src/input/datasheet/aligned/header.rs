//! The lines that name a table's columns.

use crate::input::datasheet::addresses::marked;
use crate::input::datasheet::facts::Place;
use crate::input::datasheet::header::{Column, Header, Layout, Role, number, role, usual_role};
use crate::input::datasheet::numbers::bits;
use crate::input::datasheet::page::{Block, CHARACTER, Cell, Extent, Line, Run, TableRow};
use crate::input::pattern::pattern;

const LONGEST: usize = 200;

/// The most lines that a header has.
const LINES: usize = 3;

/// How many lines under a header are looked at for columns that it does not name.
const SAMPLE: usize = 12;

#[derive(Clone, Debug)]
pub struct Head {
    pub header: Header,
    pub layout: Layout,
    /// Whether there is one space between cells, as in text that is copied from a viewer.
    pub is_packed: bool,
    /// How many lines it takes.
    pub count: usize,
}

impl Head {
    /// The header that `blocks` start with.
    pub fn read(blocks: &[Block]) -> Option<Self> {
        let first = blocks.first()?.as_row()?;
        let mut lines = vec![&*first];
        lines.extend(blocks[1..].iter().take(LINES - 1).map_while(Block::as_line));
        let has_key = pattern!(
            r"(?i)\b(?:bits?|addr(?:ess)?|offset|hex|position|field|reg(?:ister)?|index|name|",
            r"location|pointer|reset|default|por)\b|位|地址|ビット|アドレス|",
            r"(?:^| )[a-z]{0,3}(?:7|3|15|31)\b.* [a-z]{0,3}(?:4|0|8|12|16|24)\b"
        );
        if first.text.len() > LONGEST || !has_key.is_match(&first.text) {
            return None;
        }

        let mut head = (1..=lines.len()).rev().find_map(|count| Self::of(&lines[..count]))?;
        head.add_unnamed(&blocks[head.count..]);
        Some(head)
    }

    /// Its names as cells, where they stand.
    pub fn row(&self, place: Place) -> TableRow {
        let columns = self.header.columns.iter();
        TableRow::new(
            place,
            columns.map(|column| Cell::new(place, &column.name, column.extent)).collect(),
        )
    }

    fn of(lines: &[&Line]) -> Option<Self> {
        // All lines but the fullest have only the words of a header.
        let main = lines.iter().copied().rev().max_by_key(|line| line.runs.len())?;
        let runs = numbers_apart(main);
        let is_ruler = runs.iter().filter(|run| number(&run.text).is_some()).count() > 3;
        let mut stacks: Vec<Vec<(usize, Run)>> = Vec::new();
        for (index, line) in lines.iter().enumerate() {
            let is_main = std::ptr::eq(*line, main);
            if index > 0 && line.baseline - lines[index - 1].baseline > 2.1 * line.size {
                return None;
            }
            for run in numbers_apart(line) {
                let is_over = line.baseline < main.baseline
                    && run.words.len() <= 2
                    && role(&run.text).is_some();
                if !is_main && !is_over && !is_header_word(&run.text, is_ruler) {
                    return None;
                }
                add(&mut stacks, index, run, is_main.then_some(&runs));
            }
        }
        stacks.sort_by(|one, other| one[0].1.extent.left.total_cmp(&other[0].1.extent.left));

        let is_packed = stacks.len() == 1;
        let runs: Vec<Run> = stacks.iter().map(|stack| joined(stack)).collect();
        let has_bits = runs.iter().any(|run| role(&run.text) == Some(Role::Bits));
        let mut columns: Vec<Column> = runs.iter().flat_map(|run| columns(run, has_bits)).collect();
        add_bits(&mut columns);

        let known = columns.iter().filter(|column| role(&column.name).is_some()).count();
        let header = Header::new(columns)?;
        let layout = header.layout()?;
        let is_header = match layout {
            Layout::Grid => {
                let has_address =
                    header.columns.iter().any(|column| marked(&column.name).is_some());
                !has_address && header.columns.len() <= header.numbered().count() + known + 2
            }
            _ if header.columns.iter().any(|column| is_data(&column.name)) => false,
            _ if is_packed => known > 2 && known == header.columns.len() && lines.len() == 1,
            Layout::Glossary => known == header.columns.len(),
            _ if header.has(Role::Name) => true,
            _ => known == header.columns.len() && header.columns[0].role != Role::Text,
        };
        is_header.then_some(Self { header, layout, is_packed, count: lines.len() })
    }

    /// Under `Bit` and `Description` alone, rows may still have a name and several texts.
    fn add_unnamed(&mut self, below: &[Block]) {
        let name = pattern!(r"^[A-Za-z][^\s:=]*(?:\s[^\s:=]+){0,3}$|^\w+\[[0-9:]+\]$");
        let is_row = |line: &&Line| match &line.runs[..] {
            [first, second, ..] => bits(&first.text).is_some() && name.is_match(&second.text),
            _ => false,
        };

        let lines = below.iter().take(SAMPLE).map_while(Block::as_line);
        let fullest = lines.filter(is_row).max_by_key(|line| line.runs.len());
        let columns = &mut self.header.columns;
        let is_bare = columns.iter().all(|column| matches!(column.role, Role::Bits | Role::Text));
        if is_bare
            && let Some(row) = fullest
            && row.runs.len() > columns.len()
        {
            let names = ["Bit", "Name"].into_iter().chain(std::iter::repeat("Description"));
            *columns =
                names.zip(&row.runs).map(|(name, run)| Column::named(name, run.extent)).collect();
        }
    }
}

/// The line's runs, with each number of a ruler in one of its own.
pub fn numbers_apart(line: &Line) -> Vec<Run> {
    let mut runs = Vec::new();
    for run in &line.runs {
        let mut numbers = Vec::new();
        let mut rest = &run.words[..];
        while let Some(first) = rest.first() {
            let count = if first.text.eq_ignore_ascii_case("bit") { rest.len().min(2) } else { 1 };
            numbers.push(Run::of(&rest[..count]));
            rest = &rest[count..];
        }

        let counted = numbers.iter().filter(|run| number(&run.text).is_some()).count();
        if counted > 1 && counted + 2 >= numbers.len() && number(&run.text).is_none() {
            runs.append(&mut numbers);
        } else {
            runs.push(run.clone());
        }
    }
    runs
}

fn is_header_word(text: &str, is_of_ruler: bool) -> bool {
    let rest = pattern!(
        r"(?i)^(?:\(?(?:[ml]sb|hex|dec\.?|decimal|binary|val|no\.|#|i/f|serial|i ?[2²] ?c)\)?|“\w+”)$"
    );
    let is_short = text.split(' ').count() <= 2;
    rest.is_match(text)
        || is_short && usual_role(text).is_some()
        || is_of_ruler && number(text).is_some()
}

/// Whether a text belongs in a row, and not in a header.
fn is_data(text: &str) -> bool {
    text.len() >= 36 || pattern!(r"^(?:0x)?[0-9][0-9A-F:–-]*[hb]?$|=|\.\.\.\.").is_match(text)
}

/// Puts a run under those that it overlaps. Words over two columns of the main line join both.
fn add(stacks: &mut Vec<Vec<(usize, Run)>>, line: usize, run: Run, main: Option<&Vec<Run>>) {
    let is_over = |stack: &Vec<(usize, Run)>| {
        stack.iter().any(|(other, above)| *other != line && above.extent.overlaps(run.extent))
    };
    let Some(at) = stacks.iter().position(is_over) else { return stacks.push(vec![(line, run)]) };

    if stacks[at].iter().all(|(other, _)| *other != line) {
        return stacks[at].push((line, run));
    }
    let mut beside = stacks[at].clone();
    beside.retain(|(other, _)| *other != line && main.is_none());
    beside.push((line, run));
    stacks.push(beside);
}

fn joined(stack: &[(usize, Run)]) -> Run {
    let words: Vec<_> = stack.iter().flat_map(|(_, run)| run.words.clone()).collect();
    let mut run = Run::of(&words);
    if let [.., (_, lowest)] = stack
        && stack.len() > 1
    {
        run.extent = lowest.extent;
        run.words.clear();
    }
    run
}

/// Before `Field`, `Type` and `Reset` stand the bits, even under no word.
fn add_bits(columns: &mut Vec<Column>) {
    let has = |role| columns.iter().any(|column| column.role == role);
    let is_usual = has(Role::Access) && has(Role::Reset) && !has(Role::Bits) && !has(Role::Address);
    if is_usual && columns[0].name.eq_ignore_ascii_case("field") {
        let right = (columns[0].extent.left - 6.0 * CHARACTER).max(CHARACTER);
        columns.insert(0, Column::named("Bit", Extent { left: right - CHARACTER, right }));
    }
}

/// One run may hold the names of several columns that stand close together.
fn columns(run: &Run, has_bits: bool) -> Vec<Column> {
    let whole = vec![Column::named(&run.text, run.extent)];
    let is_two = !has_bits && pattern!("(?i)^bits? (field|name)$").is_match(&run.text);
    if run.words.len() < 2 || !is_two && usual_role(&run.text).is_some() {
        return whole;
    }

    let mut columns = Vec::new();
    let mut rest = &run.words[..];
    while let Some(first) = rest.first() {
        let starts = columns.is_empty() && !has_bits && usual_role(&first.text) == Some(Role::Bits);
        let longest = if starts { 1 } else { rest.len().min(3) };
        let mut phrases = (1..=longest).rev().map(|count| Run::of(&rest[..count]));
        let Some(phrase) = phrases.find(|phrase| usual_role(&phrase.text).is_some()) else {
            return whole;
        };
        columns.push(Column::named(&phrase.text, phrase.extent));
        rest = &rest[phrase.words.len()..];
    }

    // `Register Function` is one column, and `Type Reset` two.
    let is_phrase = matches!(&columns[..], [first, _] if first.role == Role::Register);
    if is_phrase { whole } else { columns }
}
